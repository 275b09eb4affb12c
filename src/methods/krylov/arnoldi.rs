//! Arnoldi's method, with evidence that it has passed nothing over.
//!
//! Eigenvalues θ = 1/δ of the disc are locked as they converge, and each new run starts from a Gaussian vector v,
//! with them deflated. A run gives T V = V H + h w eᵀ. If T had another eigenvalue θ, with the left eigenvector
//! y, then |yᴴv| ≤ ‖v‖ h |eᵀ(θ − H)⁻¹e₁| for any T, normal or not. The left side is below ε with probability ε².
//! So once the right side is below [`UNLIKELY`] all over the disc, the count of the locked ones is complete.

use std::f64::consts::TAU;

use faer::linalg::matmul::matmul;
use faer::{Accum, Col, Mat, MatRef, Par, Scale};
use itertools::Itertools;

use super::operator::Operator;
use crate::linalg::qz::Qz;
use crate::linalg::subspaces::right_subspace;
use crate::linalg::vector::{ONE, ZERO, abs};
use crate::linalg::{reciprocal, worse};
use crate::precision::{EXACT, MARGIN, UNLIKELY};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, c64};

/// The residual at which a subspace is locked, over the θ of the rim.
const LOCKED: f64 = 1e-8;
/// An eigenvalue so many times nearer to the centre than the rim is drowns the others in its rounding errors.
const LOPSIDED: f64 = 1e5;
/// The rim lies in a gap of this share of the mean gap, or of [`LOPSIDED`]⁻¹ of the radius if that is more.
const GAP: f64 = 0.1;
/// The rim is sampled evenly so many times, and beside each Ritz value.
const SAMPLES: usize = 64;
/// The longest run.
const LONGEST: usize = 800;

/// A δ, and its eigenvector.
pub type Pair = (c64, Col<c64>);

pub enum Outcome {
    /// All that is within this radius is locked.
    Counted(f64),
    /// The centre is too near an eigenvalue, for a disc of about this radius.
    Lopsided(f64),
    Unsettled,
}

pub struct Arnoldi {
    /// Orthonormal, the locked vectors first.
    basis: Vec<Col<c64>>,
    /// T times each of them in that basis, for all but the last of a run.
    images: Vec<Vec<c64>>,
    /// The θ of the locked ones.
    locked: Vec<c64>,
    budget: f64,
}

impl Arnoldi {
    pub fn new(budget: f64) -> Self {
        Self { basis: Vec::new(), images: Vec::new(), locked: Vec::new(), budget }
    }

    /// Counts a disc that holds the `need` nearest to the target. The centre is `offset` from that.
    pub fn enclose(
        &mut self,
        operator: &Operator,
        need: usize,
        offset: c64,
        context: &Context,
    ) -> Result<Outcome> {
        let size = operator.size();
        'runs: loop {
            self.basis.truncate(self.locked.len());
            self.images.truncate(self.locked.len());
            let start = self.append(Col::from_fn(size, |_| context.random.gaussian(false)));
            let (first, length, mut steps) = (self.locked.len(), start[start.len() - 1].re, 0);
            while steps < LONGEST && 2 * self.basis.len() < size && context.spent() < self.budget {
                let more = (steps / 8).max(6);
                let vectors = (self.basis.len() + more + 2 * need + 8) as f64;
                let bytes = COMPLEX * vectors * (size as f64 + 6.0 * vectors);
                if context.reserve_beside(bytes, String::new).is_err() {
                    break;
                }
                let (mut residual, mut exhausted) = (0.0, false);
                for _ in 0..more {
                    context.advance(0.01)?;
                    let image = self.append(operator.apply(&self.basis[self.basis.len() - 1], context)?);
                    (residual, steps) = (image[image.len() - 1].re, steps + 1);
                    exhausted = image.iter().any(|z| residual <= EXACT * abs(*z)) || residual.is_nan();
                    self.images.push(image);
                    if exhausted {
                        break;
                    }
                }
                context.spend((16 * more * size * self.basis.len() + 200 * steps.pow(3)) as f64);
                let Some(form) = Qz::schur(self.projection(first).as_ref(), &|| context.poll())? else {
                    break;
                };
                let ritz = (0..steps).map(|k| form.s[(k, k)]).collect_vec();
                let offsets = self.locked.iter().chain(&ritz).map(|theta| reciprocal(*theta)).collect_vec();
                if let Some(radius) = rim(&offsets, need, offset) {
                    if offsets.iter().any(|delta| LOPSIDED * abs(*delta) < radius) && steps >= 2 * need {
                        return Ok(Outcome::Lopsided(radius));
                    }
                    let inside = ritz.iter().positions(|theta| abs(*theta) * radius > 1.0).collect_vec();
                    if inside.is_empty() && is_empty(&form, radius, residual, length) {
                        return Ok(Outcome::Counted(radius));
                    }
                    if !inside.is_empty() && self.lock(&form, &inside, LOCKED / (radius * residual)) {
                        continue 'runs;
                    }
                } else if exhausted
                    && residual.is_finite()
                    && self.lock(&form, &(0..steps).collect_vec(), f64::MAX)
                {
                    continue 'runs;
                }
                if exhausted {
                    break;
                }
            }
            return Ok(Outcome::Unsettled);
        }
    }

    /// Adds what is new in a vector to the basis, and returns its coordinates.
    fn append(&mut self, mut vector: Col<c64>) -> Vec<c64> {
        let (mut coordinates, mut length) = (vec![ZERO; self.basis.len()], vector.norm_l2());
        for _ in 0..2 {
            for (known, coordinate) in self.basis.iter().zip(&mut coordinates) {
                let along = known.adjoint() * &vector;
                add_multiple(&mut vector, -along, known);
                *coordinate += along;
            }
            let before = std::mem::replace(&mut length, vector.norm_l2());
            if MARGIN * length > before {
                break;
            }
        }
        vector *= Scale(c64::from(length.recip()));
        self.basis.push(vector);
        coordinates.push(length.into());
        coordinates
    }

    /// T on the vectors from this one on that have images.
    fn projection(&self, first: usize) -> Mat<c64> {
        let size = self.images.len() - first;
        Mat::from_fn(size, size, |i, j| self.images[first + j].get(first + i).copied().unwrap_or(ZERO))
    }

    /// The combination of the vectors from this one on.
    fn combine(&self, first: usize, weights: &[c64]) -> Col<c64> {
        let mut sum = Col::zeros(self.basis[0].nrows());
        self.basis[first..]
            .iter()
            .zip(weights)
            .for_each(|(vector, weight)| add_multiple(&mut sum, *weight, vector));
        sum
    }

    /// Locks the subspace of some Ritz values, if no more than this share of it is along the run's last vector.
    fn lock(&mut self, form: &Qz, members: &[usize], share: f64) -> bool {
        let (first, steps) = (self.locked.len(), form.s.nrows());
        let frame = (&form.z * right_subspace(form.s.as_ref(), members)).qr().compute_thin_Q();
        let converged = frame.row(steps - 1).norm_l2() <= share;
        if converged {
            let images = self.projection(0).subcols(first, steps) * &frame;
            let own = frame.adjoint() * images.subrows(first, steps);
            let columns = 0..members.len();
            let vectors = columns.clone().map(|k| self.combine(first, frame.col_as_slice(k))).collect_vec();
            self.basis.splice(first.., vectors);
            self.images.splice(
                first..,
                columns.map(|k| [&images.col_as_slice(k)[..first], own.col_as_slice(k)].concat()),
            );
            self.locked.extend(members.iter().map(|&k| form.s[(k, k)]));
        }
        converged
    }

    /// The locked pairs within the radius.
    pub fn pairs(&self, radius: f64, context: &Context) -> Result<Option<Vec<Pair>>> {
        let count = self.locked.len();
        let form = Qz::schur(self.projection(0).submatrix(0, 0, count, count), &|| context.poll())?;
        Ok(form.map(|Qz { s, z, .. }| {
            let vector = |k: usize| self.combine(0, (&z * right_subspace(s.as_ref(), &[k])).col_as_slice(0));
            (0..count)
                .filter(|&k| abs(s[(k, k)]) * radius > 1.0)
                .map(|k| (reciprocal(s[(k, k)]), vector(k)))
                .collect()
        }))
    }
}

fn add_multiple(sum: &mut Col<c64>, factor: c64, vector: &Col<c64>) {
    let factor = MatRef::from_column_major_slice(std::slice::from_ref(&factor), 1, 1);
    matmul(sum.as_mat_mut(), Accum::Add, vector.as_mat(), factor, ONE, Par::Seq);
}

/// The radius of a circle that passes through a gap beyond the `need` values nearest the target.
fn rim(values: &[c64], need: usize, offset: c64) -> Option<f64> {
    let distances = |from: c64| {
        values
            .iter()
            .map(|value| abs(value - from))
            .filter(|d| d.is_finite())
            .sorted_by(f64::total_cmp)
            .collect_vec()
    };
    let (least, radii) = (distances(-offset).get(need - 1)? + abs(offset), distances(ZERO));
    let gap = (GAP * (least - radii[0]) / need as f64).max(least / LOPSIDED);
    let edges = [least].into_iter().chain(radii.into_iter().filter(|radius| *radius > least));
    // A run that has seen nothing further out gets the least radius that will do.
    let (inner, outer) =
        edges.chain([f64::INFINITY]).tuple_windows().find(|(inner, outer)| outer - inner > gap)?;
    Some(inner + (0.5 * (outer - inner)).min(gap.max(inner / MARGIN / need as f64)))
}

/// Whether a run without Ritz values in the disc shows that no eigenvalue is there, from its Schur form and the
/// lengths of its last and first vectors. The bound is then largest on the rim. The resolvent must also be small
/// enough there that locking and rounding cannot have carried an eigenvalue across.
fn is_empty(form: &Qz, radius: f64, residual: f64, length: f64) -> bool {
    let steps = form.s.nrows();
    let change = LOCKED / radius + EXACT * form.s.norm_l2();
    let even = (0..SAMPLES).map(|k| TAU * k as f64 / SAMPLES as f64);
    let excess = |angle: f64| {
        let mut shifted = -&form.s;
        (0..steps).for_each(|k| shifted[(k, k)] += c64::from_polar(radius.recip(), angle));
        let mut response = form.z.row(0).adjoint().to_owned();
        shifted.solve_upper_triangular_in_place(response.as_mat_mut());
        let bound = residual * abs(form.z.row(steps - 1) * &response);
        length * worse(bound / UNLIKELY, MARGIN * change * response.norm_l2())
    };
    even.chain((0..steps).map(|k| form.s[(k, k)].arg())).all(|angle| excess(angle) <= 1.0)
}
