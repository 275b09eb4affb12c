//! Arnoldi's method, with evidence that it has passed nothing over.
//!
//! Eigenvalues θ = 1/δ of the disc are locked as they converge, and each new run starts from a Gaussian vector v,
//! with them deflated. A run gives T V = V H + h w eᵀ. If T had another eigenvalue θ, with the left eigenvector
//! y, then |yᴴv| ≤ ‖v‖ h |eᵀ(θ − H)⁻¹e₁| for any T, normal or not. The left side is below ε with probability ε²,
//! or ε if v is real. So once that is [`UNLIKELY`] all over the disc, the count of the locked ones is complete.

use std::f64::consts::TAU;

use faer::linalg::matmul::matmul;
use faer::{Accum, Col, Mat, MatRef, Par, Scale};
use itertools::Itertools;

use crate::linalg::qz::Qz;
use crate::linalg::subspaces::right_subspace;
use crate::linalg::vector::{ZERO, abs, dot};
use crate::linalg::{Scalar, reciprocal, worse};
use crate::precision::{EXACT, MARGIN, SHARP, UNLIKELY};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, c64};

/// An eigenvalue so many times nearer to the centre than the rim is drowns the others in its rounding errors.
pub const LOPSIDED: f64 = 1e5;
/// The rim lies in a gap of this share of the mean gap if one comes soon, and of [`LOPSIDED`]⁻¹ of the radius at the least.
const GAP: f64 = 0.1;
/// The rim is sampled evenly so many times, and beside each Ritz value.
const SAMPLES: usize = 64;
/// The longest run, unless more are wanted than that could give.
const LONGEST: usize = 800;

/// About the steps for so many eigenvalues that are spread over the plane.
pub fn steps(wanted: usize) -> f64 {
    60.0 + 4.5 * wanted as f64
}

pub struct Task<T> {
    /// The disc is to hold so many nearest to the target.
    pub need: usize,
    /// The centre less the target.
    pub offset: c64,
    /// That of the first run, which then counts nothing.
    pub start: Option<Col<T>>,
    /// Whether to show that nothing was passed over.
    pub count: bool,
}

pub enum Outcome {
    /// The nearest are locked and, if they were to be counted, all that is within this radius.
    Enclosed(f64),
    /// The centre is too near an eigenvalue, for a disc of about this radius.
    Lopsided(f64),
    /// Those that had converged are locked.
    Unsettled,
}

/// A real operator has real vectors.
pub struct Arnoldi<T> {
    size: usize,
    /// The residual at which a subspace is locked, over the θ of the rim.
    accuracy: f64,
    budget: f64,
    /// Orthonormal, the locked vectors first.
    basis: Vec<Col<T>>,
    /// T times each of them in that basis, for all but the last of a run.
    images: Vec<Vec<c64>>,
    /// The θ of the locked ones.
    locked: Vec<c64>,
    /// Of the run that counted: its Schur form, and the length of its first vector.
    outside: Option<(Qz, f64)>,
    /// The latest estimate of the disc's radius, and of the operator's norm.
    pub radius: f64,
    pub norm: f64,
}

impl<T: Scalar> Arnoldi<T> {
    pub fn new(size: usize, accuracy: f64, budget: f64) -> Self {
        Self {
            size,
            accuracy,
            budget,
            basis: Vec::new(),
            images: Vec::new(),
            locked: Vec::new(),
            outside: None,
            radius: 0.0,
            norm: 0.0,
        }
    }

    pub fn enclose(
        &mut self,
        apply: &dyn Fn(&Col<T>) -> Result<Col<T>>,
        task: Task<T>,
        context: &Context,
    ) -> Result<Outcome> {
        let (size, Task { need, offset, mut start, count }) = (self.size, task);
        'runs: loop {
            self.basis.truncate(self.locked.len());
            self.images.truncate(self.locked.len());
            self.outside = None;
            let gaussian = start.is_none();
            let fresh = || Col::from_fn(size, |_| T::narrow(context.random.gaussian(T::IS_REAL)));
            let start = self.append(start.take().unwrap_or_else(fresh));
            let (first, length, mut steps, mut last) =
                (self.locked.len(), start[start.len() - 1].re, 0, None);
            while steps < LONGEST.max(3 * need)
                && 2 * self.basis.len() < size
                && context.spent() < self.budget
            {
                let more = (steps / 8)
                    .max(6)
                    .max(need.saturating_sub(first + steps).min(size / 2 - self.basis.len()));
                let vectors = (self.basis.len() + more + 2 * need + 8) as f64;
                let bytes = vectors * (size_of::<T>() as f64 * size as f64 + 6.0 * COMPLEX * vectors);
                if context.reserve_beside(bytes, String::new).is_err() {
                    break;
                }
                let (residual, exhausted) = self.extend(apply, more, context)?;
                steps = self.images.len() - first;
                context.spend((size_of::<T>() * more * size * self.basis.len() + 200 * steps.pow(3)) as f64);
                let Some(form) = Qz::schur(self.projection(first).as_ref(), &|| context.poll())? else {
                    break;
                };
                let ritz = (0..steps).map(|k| form.s[(k, k)]).collect_vec();
                let offsets = self.locked.iter().chain(&ritz).map(|theta| reciprocal(*theta)).collect_vec();
                if let Some(radius) = rim(&offsets, need, offset) {
                    self.radius = radius;
                    if offsets.iter().any(|delta| LOPSIDED * abs(*delta) < radius) && steps >= 2 * need {
                        return Ok(Outcome::Lopsided(radius));
                    }
                    let inside = ritz.iter().positions(|theta| abs(*theta) * radius > 1.0).collect_vec();
                    if inside.is_empty()
                        && (!count || (gaussian && self.is_empty(&form, radius, residual, length)))
                    {
                        self.outside = Some((form, length));
                        return Ok(Outcome::Enclosed(radius));
                    }
                    if !inside.is_empty() && self.lock(&form, &inside, self.accuracy / (radius * residual)) {
                        if !count {
                            return Ok(Outcome::Enclosed(radius));
                        }
                        continue 'runs;
                    }
                } else if exhausted
                    && residual.is_finite()
                    && self.lock(&form, &(0..steps).collect_vec(), f64::MAX)
                {
                    continue 'runs;
                }
                last = Some((form, residual));
                if exhausted {
                    break;
                }
            }
            if let Some((form, residual)) = last.filter(|(form, _)| form.s.nrows() == steps) {
                self.salvage(&form, residual, need);
            }
            return Ok(Outcome::Unsettled);
        }
    }

    /// Takes so many steps. Returns the last residual, and whether the run can go no further.
    fn extend(
        &mut self,
        apply: &dyn Fn(&Col<T>) -> Result<Col<T>>,
        steps: usize,
        context: &Context,
    ) -> Result<(f64, bool)> {
        let mut residual = 0.0;
        for _ in 0..steps {
            context.advance(0.01)?;
            let image = self.append(apply(&self.basis[self.basis.len() - 1])?);
            let largest = image.iter().map(|z| abs(*z)).fold(0.0, f64::max);
            (residual, self.norm) = (image[image.len() - 1].re, self.norm.max(largest));
            self.images.push(image);
            if residual <= EXACT * largest || residual.is_nan() {
                return Ok((residual, true));
            }
        }
        Ok((residual, false))
    }

    /// Adds what is new in a vector to the basis, and returns its coordinates.
    fn append(&mut self, mut vector: Col<T>) -> Vec<c64> {
        let (mut coordinates, mut length) = (vec![ZERO; self.basis.len()], vector.norm_l2());
        for _ in 0..2 {
            for (known, coordinate) in self.basis.iter().zip(&mut coordinates) {
                let along: c64 = (known.adjoint() * &vector).into();
                add_multiple(&mut vector, T::narrow(-along), known);
                *coordinate += along;
            }
            let before = std::mem::replace(&mut length, vector.norm_l2());
            if MARGIN * length > before {
                break;
            }
        }
        vector *= Scale(T::from(length.recip()));
        self.basis.push(vector);
        coordinates.push(length.into());
        coordinates
    }

    /// T on the vectors from this one on that have images.
    fn projection(&self, first: usize) -> Mat<c64> {
        let size = self.images.len() - first;
        Mat::from_fn(size, size, |i, j| self.images[first + j].get(first + i).copied().unwrap_or(ZERO))
    }

    /// The first rows of combinations of the vectors from this one on.
    fn combine(&self, first: usize, weights: MatRef<T>, rows: usize) -> Mat<T> {
        let (mut sums, vectors) =
            (Mat::zeros(rows, weights.ncols()), &self.basis[first..first + weights.nrows()]);
        // A slab of the basis that stays in the cache.
        let mut slab = Mat::<T>::zeros(rows.min(256), vectors.len());
        for start in (0..rows).step_by(slab.nrows()) {
            let height = slab.nrows().min(rows - start);
            for (j, vector) in vectors.iter().enumerate() {
                slab.col_mut(j).subrows_mut(0, height).copy_from(vector.subrows(start, height));
            }
            matmul(
                sums.subrows_mut(start, height),
                Accum::Replace,
                slab.subrows(0, height),
                weights,
                T::from(1.0),
                Par::Seq,
            );
        }
        sums
    }

    /// The first rows of combinations of the locked vectors.
    pub fn expand(&self, weights: MatRef<c64>, rows: usize) -> Mat<c64> {
        let part = |of: fn(c64) -> c64| {
            self.combine(
                0,
                Mat::from_fn(weights.nrows(), weights.ncols(), |i, j| T::narrow(of(weights[(i, j)])))
                    .as_ref(),
                rows,
            )
        };
        let (own, imaginary) = (part(|z| z), T::IS_REAL.then(|| part(|z| z.im.into())));
        let rest = |i: usize, j: usize| {
            imaginary.as_ref().map_or(ZERO, |part| c64::I * Into::<c64>::into(part[(i, j)]))
        };
        Mat::from_fn(rows, weights.ncols(), |i, j| Into::<c64>::into(own[(i, j)]) + rest(i, j))
    }

    /// Locks the subspace of some Ritz values, if no more than this share of it is along the run's last vector.
    fn lock(&mut self, form: &Qz, members: &[usize], share: f64) -> bool {
        let (first, steps, count) = (self.locked.len(), form.s.nrows(), members.len());
        let mut frame = (&form.z * right_subspace(form.s.as_ref(), members)).qr().compute_thin_Q();
        if !frame.is_all_finite() || frame.row(steps - 1).norm_l2() > share {
            return false;
        }
        if T::IS_REAL {
            let parts =
                Mat::from_fn(steps, 2 * count, |i, j| [frame[(i, j / 2)].re, frame[(i, j / 2)].im][j % 2])
                    .col_piv_qr();
            // Unless the members are their own conjugates, their subspace has no real basis.
            if steps > count && parts.thin_R()[(count, count)].abs() > SHARP {
                return false;
            }
            let real = parts.compute_thin_Q();
            frame = Mat::from_fn(steps, count, |i, j| real[(i, j)].into());
        }
        let images = self.projection(0).subcols(first, steps) * &frame;
        let own = frame.adjoint() * images.subrows(first, steps);
        let vectors = self.combine(
            first,
            Mat::from_fn(steps, count, |i, j| T::narrow(frame[(i, j)])).as_ref(),
            self.size,
        );
        self.basis.truncate(first);
        self.basis.extend(vectors.col_iter().map(|column| column.to_owned()));
        self.images.splice(
            first..,
            (0..count).map(|k| [&images.col_as_slice(k)[..first], own.col_as_slice(k)].concat()),
        );
        self.locked.extend(members.iter().map(|&k| form.s[(k, k)]));
        true
    }

    /// Locks as many of the largest Ritz values as have converged.
    fn salvage(&mut self, form: &Qz, residual: f64, need: usize) {
        let size = |k: &usize| abs(form.s[(*k, *k)]);
        let order = (0..form.s.nrows()).sorted_by(|a, b| size(b).total_cmp(&size(a))).collect_vec();
        _ = (1..=order.len().min(need + 1)).rev().any(|count| {
            let members = order[..count].iter().copied().sorted().collect_vec();
            self.lock(form, &members, SHARP * size(&order[count - 1]) / residual)
        });
    }

    /// The Schur form of T on the locked vectors.
    pub fn schur(&self, context: &Context) -> Result<Option<Qz>> {
        let count = self.locked.len();
        if count == 0 {
            Ok(None)
        } else {
            Qz::schur(self.projection(0).submatrix(0, 0, count, count), &|| context.poll())
        }
    }

    /// A left eigenvector for θ has these conjugate coordinates on the locked vectors. This is the product of the rest
    /// of it with the Gaussian vector of the run that counted, and so about the length of that rest.
    pub fn leak(&self, theta: c64, left: &[c64]) -> f64 {
        let Some((form, length)) = &self.outside else { return 0.0 };
        let (mut shifted, mut response) = (-&form.s, form.z.row(0).adjoint().to_owned());
        (0..shifted.nrows()).for_each(|k| shifted[(k, k)] += theta);
        shifted.solve_upper_triangular_in_place(response.as_mat_mut());
        let (response, images) = (&form.z * response, &self.images[self.locked.len()..]);
        length
            * abs(images.iter().zip(response.iter()).map(|(image, weight)| dot(left, image) * weight).sum())
    }

    /// Whether a run without Ritz values in the disc shows that no eigenvalue is there, from its Schur form and the
    /// lengths of its last and first vectors. The bound is then largest on the rim. The resolvent must also be small
    /// enough there that locking and rounding cannot have carried an eigenvalue across.
    fn is_empty(&self, form: &Qz, radius: f64, residual: f64, length: f64) -> bool {
        let (steps, unlikely) = (form.s.nrows(), if T::IS_REAL { UNLIKELY * UNLIKELY } else { UNLIKELY });
        let change = self.accuracy / radius + EXACT * form.s.norm_l2();
        let even = (0..SAMPLES).map(|k| TAU * k as f64 / SAMPLES as f64);
        let mut shifted = -&form.s;
        let mut excess = |angle: f64| {
            (0..steps)
                .for_each(|k| shifted[(k, k)] = c64::from_polar(radius.recip(), angle) - form.s[(k, k)]);
            let mut response = form.z.row(0).adjoint().to_owned();
            shifted.solve_upper_triangular_in_place(response.as_mat_mut());
            let bound = residual * abs(form.z.row(steps - 1) * &response);
            length * worse(bound / unlikely, MARGIN * change * response.norm_l2())
        };
        even.chain((0..steps).map(|k| form.s[(k, k)].arg())).all(|angle| excess(angle) <= 1.0)
    }
}

fn add_multiple<T: Scalar>(sum: &mut Col<T>, factor: T, vector: &Col<T>) {
    let factor = MatRef::from_column_major_slice(std::slice::from_ref(&factor), 1, 1);
    matmul(sum.as_mat_mut(), Accum::Add, vector.as_mat(), factor, T::from(1.0), Par::Seq);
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
    let (gap, narrowest) = (GAP * (least - radii[0]) / need as f64, least / LOPSIDED);
    let edges = [least].into_iter().chain(radii.into_iter().filter(|radius| *radius > least));
    // A run that has seen nothing further out gets the least radius that will do.
    let gaps =
        edges.chain([f64::INFINITY]).tuple_windows().filter(|(inner, outer)| outer - inner > narrowest);
    // Where the eigenvalues crowd ever closer, as below a continuous spectrum, no wide gap will come.
    let width = |(inner, outer): &(f64, f64)| (outer - inner).min(gap);
    let (inner, outer) = gaps.take(need / 2 + 4).min_by(|a, b| width(b).total_cmp(&width(a)))?;
    let gap = gap.max(narrowest);
    Some(inner + (0.5 * (outer - inner)).min(gap.max(inner / MARGIN / need as f64)))
}
