//! The solution structs. Each heads a larger allocation that owns its arrays.

use std::ffi::c_char;
use std::ptr;

use super::guard::guard_with_box;
use super::options::{method_code, mpencil_options};
use super::{arguments, mpencil_complex, status};
use crate::{Component, Eigenpair, Options, Result, Solution, Step, c64};

/// One irreducible curve, surface, ... of solutions.
#[repr(C)]
pub struct mpencil_component {
    /// 1 for a curve, and r when every lambda is a solution.
    pub dimension: i64,
    /// The number of points in which a general linear space of complementary dimension cuts it.
    pub degree: i64,
    /// The dimension of the null space of M at a general point of the component.
    pub nullity: i64,
    /// (r+1) x degree: where a random linear space cuts it.
    pub points: *const mpencil_complex,
    /// n x degree: a null vector of unit length at each of those points.
    pub vectors: *const mpencil_complex,
    /// The terms of the homogeneous polynomial that vanishes on it; 0 unless dimension is r-1, and for a
    /// polynomial that is too large or too ill-conditioned to find.
    pub equation_terms: i64,
    /// (r+1) x equation_terms: the powers of lambda_0 to lambda_r, in descending lexicographic order.
    pub equation_exponents: *const i64,
    /// equation_terms coefficients, the largest of which is 1.
    pub equation_coefficients: *const mpencil_complex,
}

/// One step of a solve: a route, a reduction or a test. It never grows.
#[repr(C)]
pub struct mpencil_step {
    /// What was done, in ASCII. Names may change between releases.
    pub name: *const c_char,
    /// 0 for the caller's problem, and one more for a problem that the step before it at a lesser depth posed.
    pub depth: i64,
    /// The time that it took, with the steps inside it.
    pub seconds: f64,
    /// The solutions of its problem that it accounted for, with multiplicity.
    pub closed: i64,
    /// Those that it left unaccounted for.
    pub open: i64,
}

/// The solution set. The library allocates it, and may add fields; mpencil_solution_free releases it.
/// Arrays are column-major, and one of length 0 is NULL.
#[repr(C)]
pub struct mpencil_solution {
    /// The rows of each matrix; for a system, their sum over the blocks.
    pub m: i64,
    /// The columns of each matrix; for a system, their sum over the blocks.
    pub n: i64,
    /// The number of parameters.
    pub r: i64,
    /// Of the solution set: -1 empty, 0 finite, 1 with curves, ..., r every lambda.
    pub dimension: i64,
    /// The number of distinct isolated eigenvalues.
    pub count: i64,
    /// (r+1) x count. A finite eigenvalue has lambda_0 = 1; one at infinity has lambda_0 = 0 and its largest
    /// entry 1. The finite ones come first, in ascending order of the real parts of lambda_1, ..., lambda_r
    /// and then of the imaginary parts. With wanted, the nearest to the target come first.
    pub eigenvalues: *const mpencil_complex,
    /// n x count, each of unit length with its largest entry real and positive. NULL with MPENCIL_VECTORS_NONE.
    pub eigenvectors: *const mpencil_complex,
    /// count: algebraic when m = n+r-1. For a taller pencil, 1 exactly when the solution is simple.
    pub multiplicity: *const i64,
    /// count: the dimension of the null space of M(lambda).
    pub nullity: *const i64,
    /// count: |M(lambda) x| / sum of |lambda_i| |A_i|, in the Frobenius norm, on the caller's matrices.
    pub backward_error: *const f64,
    /// count: times the backward error, about the angle to the true eigenvalue. Infinite for a multiple one.
    pub condition: *const f64,
    /// The number of irreducible components of dimension 1 or more.
    pub component_count: i64,
    /// component_count of them, by dimension and then by degree.
    pub components: *const *const mpencil_component,
    /// The MPENCIL_METHOD_* of the route that gave the answer; AUTO if none was needed.
    pub method: i64,
    /// The rank of M at a general lambda.
    pub normal_rank: i64,
    /// r+1: where there is no solution, the closest miss that was met. Otherwise NULL.
    pub closest_eigenvalue: *const mpencil_complex,
    /// n: its vector, or NULL.
    pub closest_eigenvector: *const mpencil_complex,
    /// Its backward error, which is the tolerance at which it would count; or 0.
    pub closest_backward_error: f64,
    /// count, from mpencil_sweep, and otherwise NULL: an eigenvalue has the number of the one that it continues.
    /// Numbers are given out from 0.
    pub branch: *const i64,
    /// count, with certify, and otherwise NULL: a simple solution of the caller's numbers, and no other listed
    /// one's, provably lies within this distance in every coordinate. Infinite where the proof fails.
    pub radius: *const f64,
    /// 1: those are provably all the solutions, or all in the box. A failed proof does not change the status.
    pub proved: i64,
    /// m x count, with MPENCIL_VECTORS_BOTH, and otherwise NULL: y^H M(lambda) = 0, in the form of the eigenvectors.
    /// The part of a block that has no such vector, as a wide one may not, is zero.
    pub left_vectors: *const mpencil_complex,
    /// block_count x count, if wanted or indices was set and the system is definite; otherwise NULL. For each block, how
    /// many eigenvalues of the Hermitian matrix M(lambda) lie below its zero one.
    pub index: *const i64,
    /// With trace, the number of steps that the solve took. Otherwise 0.
    pub step_count: i64,
    /// step_count of them, in the order in which they began.
    pub steps: *const mpencil_step,
    /// 1: the option structure was set, and the lists below are known. Otherwise they are empty.
    pub has_structure: i64,
    /// The dimension of the right null space of M at a general lambda.
    pub right_index_count: i64,
    /// The right minimal indices, ascending: the degrees of a minimal polynomial basis of that space.
    pub right_indices: *const i64,
    /// The dimension of the left null space of M at a general lambda.
    pub left_index_count: i64,
    /// The left minimal indices, ascending.
    pub left_indices: *const i64,
    /// The number of Jordan chains at infinity. A polynomial's are those of its reversal at zero.
    pub infinite_chain_count: i64,
    /// Their lengths, ascending.
    pub infinite_chains: *const i64,
}

/// A C struct, followed by the arrays that it points into.
#[repr(C)]
pub(super) struct Owner<T> {
    head: T,
    arrays: Arrays,
}

#[derive(Default)]
pub(super) struct Arrays {
    complex: Vec<Vec<c64>>,
    real: Vec<Vec<f64>>,
    whole: Vec<Vec<i64>>,
    components: Vec<mpencil_component>,
    pointers: Vec<*const mpencil_component>,
    text: Vec<Vec<u8>>,
    steps: Vec<Vec<mpencil_step>>,
}

// SAFETY: the pointers lead into the arrays that move with them.
unsafe impl<T> Send for Owner<T> {}

fn keep<T>(store: &mut Vec<Vec<T>>, values: Vec<T>) -> *const T {
    if values.is_empty() {
        return ptr::null();
    }
    store.push(values);
    store[store.len() - 1].as_ptr()
}

impl Arrays {
    pub fn real(&mut self, values: impl Iterator<Item = f64>) -> *const f64 {
        keep(&mut self.real, values.collect())
    }

    pub fn signed(&mut self, values: impl Iterator<Item = i64>) -> *const i64 {
        keep(&mut self.whole, values.collect())
    }

    fn whole(&mut self, values: impl Iterator<Item = usize>) -> *const i64 {
        self.signed(values.map(|value| value as i64))
    }

    /// The eigenvalues and the eigenvectors, as columns.
    fn pairs(&mut self, pairs: &[Eigenpair]) -> [*const c64; 2] {
        let parts: [fn(&Eigenpair) -> &[c64]; 2] = [|pair| &pair.lambda, |pair| &pair.x];
        parts.map(|part| {
            let mut columns =
                Vec::with_capacity(pairs.first().map_or(0, |pair| part(pair).len()) * pairs.len());
            pairs.iter().for_each(|pair| columns.extend_from_slice(part(pair)));
            keep(&mut self.complex, columns)
        })
    }

    fn steps(&mut self, trace: &[Step]) -> *const mpencil_step {
        let step = |step: &Step| mpencil_step {
            name: keep(&mut self.text, [step.name.as_bytes(), &[0]].concat()).cast(),
            depth: step.depth as i64,
            seconds: step.time.as_secs_f64(),
            closed: step.closed as i64,
            open: step.open as i64,
        };
        keep(&mut self.steps, trace.iter().map(step).collect())
    }

    fn component(&mut self, component: &Component) -> mpencil_component {
        let [points, vectors] = self.pairs(&component.witnesses);
        let exponents = component.equation.iter().flat_map(|equation| equation.exponents.iter().flatten());
        let coefficients =
            component.equation.as_ref().map_or(Vec::new(), |equation| equation.coefficients.clone());
        mpencil_component {
            dimension: component.dimension as i64,
            degree: component.degree() as i64,
            nullity: component.nullity as i64,
            points,
            vectors,
            equation_terms: coefficients.len() as i64,
            equation_exponents: self.whole(exponents.map(|&power| power as usize)),
            equation_coefficients: keep(&mut self.complex, coefficients),
        }
    }
}

impl<T> Owner<T> {
    pub fn new(head: impl FnOnce(&mut Arrays) -> T) -> Box<Self> {
        let mut arrays = Arrays::default();
        Box::new(Self { head: head(&mut arrays), arrays })
    }

    pub fn into_raw(self: Box<Self>) -> *mut T {
        Box::into_raw(self).cast()
    }

    /// Releases what [`Self::into_raw`] gave, and accepts NULL.
    pub unsafe fn free(head: *mut T) {
        if !head.is_null() {
            drop(unsafe { Box::from_raw(head.cast::<Self>()) });
        }
    }
}

pub(super) fn to_c(solution: &Solution, [m, n, r]: [i64; 3]) -> Box<Owner<mpencil_solution>> {
    Owner::new(|arrays| {
        let (pairs, miss) = (&solution.eigenpairs, &solution.closest_miss);
        let ([eigenvalues, eigenvectors], closest) = (arrays.pairs(pairs), arrays.pairs(miss.as_slice()));
        arrays.components = solution.components.iter().map(|component| arrays.component(component)).collect();
        arrays.pointers = arrays.components.iter().map(ptr::from_ref).collect();
        let structure = solution.structure.clone().unwrap_or_default();
        mpencil_solution {
            m,
            n,
            r,
            dimension: solution.dimension().map_or(-1, |dimension| dimension as i64),
            count: pairs.len() as i64,
            eigenvalues,
            eigenvectors,
            multiplicity: arrays.whole(pairs.iter().map(|pair| pair.multiplicity)),
            nullity: arrays.whole(pairs.iter().map(|pair| pair.nullity)),
            backward_error: arrays.real(pairs.iter().map(|pair| pair.backward_error)),
            condition: arrays.real(pairs.iter().map(|pair| pair.condition)),
            component_count: arrays.pointers.len() as i64,
            components: if arrays.pointers.is_empty() { ptr::null() } else { arrays.pointers.as_ptr() },
            method: method_code(solution.method),
            normal_rank: solution.normal_rank as i64,
            closest_eigenvalue: closest[0],
            closest_eigenvector: closest[1],
            closest_backward_error: miss.as_ref().map_or(0.0, |miss| miss.backward_error),
            branch: arrays.whole(pairs.iter().flat_map(|pair| pair.branch)),
            radius: arrays.real(pairs.iter().flat_map(|pair| pair.radius)),
            proved: solution.proved.into(),
            left_vectors: keep(
                &mut arrays.complex,
                pairs.iter().flat_map(|pair| pair.y.iter().flatten().copied()).collect(),
            ),
            index: arrays.whole(pairs.iter().flat_map(|pair| pair.index.iter().flatten().copied())),
            step_count: solution.trace.len() as i64,
            steps: arrays.steps(&solution.trace),
            has_structure: solution.structure.is_some().into(),
            right_index_count: structure.right_indices.len() as i64,
            right_indices: arrays.whole(structure.right_indices.into_iter()),
            left_index_count: structure.left_indices.len() as i64,
            left_indices: arrays.whole(structure.left_indices.into_iter()),
            infinite_chain_count: structure.infinite_chains.len() as i64,
            infinite_chains: arrays.whole(structure.infinite_chains.into_iter()),
        }
    })
}

/// Runs a solver under the guard, and hands its answer to the caller. `sizes` are m, n and r.
pub(super) unsafe fn deliver(
    sizes: [i64; 3],
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
    solver: impl FnOnce(&Options) -> Result<Solution>,
) -> i32 {
    unsafe { deliver_sized(sizes[2], options, solution, |options| Ok((solver(options)?, sizes))) }
}

/// The same for a solver that also gives the sizes.
pub(super) unsafe fn deliver_sized(
    r: i64,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
    solver: impl FnOnce(&Options) -> Result<(Solution, [i64; 3])>,
) -> i32 {
    unsafe {
        guard_with_box(options, r, |options| {
            let output = arguments::output(solution, "solution")?;
            let (answer, sizes) = solver(&options?)?;
            *output = to_c(&answer, sizes).into_raw();
            Ok(status::of_doubt(answer.doubt.as_deref()))
        })
    }
}

/// Releases a solution and all that it points to. Accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_solution_free(solution: *mut mpencil_solution) {
    unsafe { Owner::free(solution) }
}
