//! The answer, in the caller's units.

use std::time::Duration;

use crate::{Method, Vectors, c64};

/// The solution set of a problem.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The isolated solutions: the finite ones first, in ascending order of the real parts of λ1, …, λr and
    /// then of the imaginary parts. With [`wanted`](crate::Options::wanted), the nearest first.
    pub eigenpairs: Vec<Eigenpair>,
    /// The irreducible curves, surfaces, … of solutions, by dimension and then by degree.
    pub components: Vec<Component>,
    /// Where there is no solution, the nearest that was met. Its backward error is the tolerance to try.
    pub closest_miss: Option<Eigenpair>,
    /// The rank of M(λ) at a general λ.
    pub normal_rank: usize,
    /// The route that gave the answer.
    pub method: Method,
    /// Why the set may be incomplete. All that is listed is a solution even then.
    pub doubt: Option<String>,
    /// With [`certify`](crate::Options::certify), whether the eigenpairs' enclosures provably hold all the solutions, or
    /// all in the [box](crate::Options::bounds).
    pub proved: bool,
    /// With [`trace`](crate::Options::trace), the steps of the solve in the order in which they began.
    pub trace: Vec<Step>,
    /// With [`structure`](crate::Options::structure), the Kronecker structure, unless that is in doubt.
    pub structure: Option<Structure>,
}

/// One step of a solve: a route, a reduction or a test.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// What was done. Names may change between releases.
    pub name: &'static str,
    /// 0 for the caller's problem, and one more for a problem that the step before it at a lesser depth posed.
    pub depth: usize,
    /// The time that it took, with the steps inside it.
    pub time: Duration,
    /// The solutions of its problem that it accounted for, with multiplicity.
    pub closed: usize,
    /// Those that it left unaccounted for.
    pub open: usize,
}

/// What the Kronecker form of a matrix in one parameter has beside its finite eigenvalues. Each list ascends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Structure {
    /// The degrees of a minimal polynomial basis of the right null space.
    pub right_indices: Vec<usize>,
    /// The same for the left null space.
    pub left_indices: Vec<usize>,
    /// The lengths of the Jordan chains at infinity. A polynomial's are those of its reversal at zero.
    pub infinite_chains: Vec<usize>,
}

impl Solution {
    /// Its memory, roughly.
    pub(crate) fn bytes(&self) -> f64 {
        let witnesses = self.components.iter().flat_map(|component| &component.witnesses);
        let pairs: usize = self.eigenpairs.iter().chain(witnesses).map(Eigenpair::bytes).sum();
        let equations = self.components.iter().filter_map(|component| component.equation.as_ref());
        let terms: usize = equations.flat_map(|own| &own.exponents).map(|powers| 64 + 4 * powers.len()).sum();
        let spare = size_of::<Eigenpair>() * (self.eigenpairs.capacity() - self.eigenpairs.len());
        (2 * size_of::<Self>() + pairs + terms + spare) as f64
    }

    /// The dimension of the solution set, or `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        let isolated = (!self.eigenpairs.is_empty()).then_some(0);
        self.components.iter().map(|component| component.dimension).max().or(isolated)
    }

    /// Without the right vectors, if none are asked for.
    pub(crate) fn trimmed(mut self, vectors: Vectors) -> Self {
        self.eigenpairs.iter_mut().filter(|_| vectors == Vectors::None).for_each(|pair| pair.x = Vec::new());
        self
    }
}

/// A point λ with a vector x such that M(λ)x = 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Eigenpair {
    /// (λ0, …, λr), with λ0 = 1, or with λ0 = 0 and its largest entry 1.
    pub lambda: Vec<c64>,
    /// Of unit length, with its largest entry real and positive; in a system, each block's part is.
    pub x: Vec<c64>,
    /// With [`Vectors::Both`], a left vector in the same form: yᴴM(λ) = 0. The part of a block that has none is zero.
    pub y: Option<Vec<c64>>,
    /// Algebraic when m = n + r − 1. For a taller problem it is 1 exactly when the solution is simple.
    pub multiplicity: usize,
    /// The dimension of the null space of M(λ).
    pub nullity: usize,
    /// ‖M(λ)x‖₂ / Σ |λi| ‖Ai‖_F, on the caller's matrices.
    pub backward_error: f64,
    /// Times the backward error, this estimates the angle to the true λ. Infinite unless λ is simple.
    pub condition: f64,
    /// In a [`sweep`](crate::sweep), the number that it shares with the eigenvalue that it continues.
    pub branch: Option<usize>,
    /// With [`certify`](crate::Options::certify): a simple solution, and no other listed one's, provably lies within
    /// this distance in every coordinate. Infinite where the proof fails.
    pub radius: Option<f64>,
    /// With [`wanted`](crate::Options::wanted) or [`indices`](crate::Options::indices), if the system is definite: for
    /// each block, how many eigenvalues of the Hermitian matrix M(λ) lie below its zero one.
    pub index: Option<Vec<usize>>,
}

impl Eigenpair {
    /// Its memory, with what the allocator adds to each list.
    fn bytes(&self) -> usize {
        let entries = self.lambda.capacity() + self.x.capacity() + self.y.as_ref().map_or(0, Vec::capacity);
        size_of::<Self>() + size_of::<c64>() * (entries + 4)
    }
}

/// One irreducible curve, surface, … of solutions.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Component {
    /// 1 for a curve, and r when every λ is a solution.
    pub dimension: usize,
    /// The dimension of the null space of M(λ) at a general point of the component.
    pub nullity: usize,
    /// Where a random linear space of complementary dimension cuts it.
    pub witnesses: Vec<Eigenpair>,
    /// The polynomial that vanishes on it, if its dimension is r − 1.
    pub equation: Option<Equation>,
}

impl Component {
    /// The number of points in which a general linear space of complementary dimension cuts it.
    pub fn degree(&self) -> usize {
        self.witnesses.len()
    }
}

/// A homogeneous polynomial in λ0, …, λr whose largest coefficient is 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equation {
    /// The powers of λ0, …, λr in every monomial of the degree, in descending lexicographic order.
    pub exponents: Vec<Vec<u32>>,
    /// One for each monomial.
    pub coefficients: Vec<c64>,
}
