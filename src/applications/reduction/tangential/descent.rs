//! Descent along the step of two-sided interpolation (Gugercin, Antoulas and Beattie, 2008). That step is the gradient
//! in the metric of H2 itself, so a short enough one lowers the error, and every iterate is stable.

use faer::linalg::solvers::Solve;
use faer::{Mat, MatRef, Scale};

use super::cascade::{Cascade, gramian};
use crate::applications::deadline::Deadline;
use crate::applications::reduction::plant::Plant;
use crate::linalg::dense::real;
use crate::linalg::vector;
use crate::precision::ROUNDING;
use crate::runtime::Context;
use crate::{Result, c64};

/// Steps at the most, and those that are taken whatever has been spent.
const STEPS: (usize, usize) = (600, 12);
/// The least and the most length of a step, where interpolation's is 1.
const LENGTHS: (f64, f64) = (1e-5, 64.0);
/// The work on a model's own matrices, over the cube of its order; and that whatever the order.
const OVERHEAD: (f64, f64) = (3e3, 3e5);

/// Where a descent has ended.
#[derive(Clone)]
pub struct Minimum {
    pub cascade: Cascade,
    pub error: f64,
    pub stationary: bool,
}

impl Minimum {
    pub fn at(plant: &Plant, cascade: Cascade, context: &Context) -> Self {
        let order = cascade.order() as f64;
        context.spend(plant.work() * order + OVERHEAD.0 * order.powi(3) + OVERHEAD.1);
        Self { error: cascade.leaves(plant, &plant.coordinates), cascade, stationary: false }
    }

    /// It ends when two steps running gain less than this share of the error.
    pub fn descend(
        mut self,
        plant: &Plant,
        gain: f64,
        context: &Context,
        deadline: &Deadline,
    ) -> Result<Self> {
        let (mut length, mut idle) = (1.0, 0);
        for _ in (0..STEPS.0)
            .take_while(|&step| (step < STEPS.1 || context.affords(0.0)) && !deadline.has_passed())
        {
            context.poll()?;
            context.spend(plant.work() * (self.cascade.order() as f64).powi(2));
            let ([e, a, c], before, from) = (step(plant, &self.cascade), self.error, self.cascade.clone());
            let after = |length: f64| {
                let mass = Mat::<f64>::identity(from.order(), from.order()) + &e * Scale(length);
                let moved = Cascade::new(
                    mass.partial_piv_lu().solve(&from.a + &a * Scale(length)),
                    &from.c + &c * Scale(length),
                );
                moved.map(|cascade| Self::at(plant, cascade, context)).filter(|own| own.error < before)
            };
            let mut first = after(length);
            while first.is_none() && length > LENGTHS.0 {
                length /= 3.0;
                first = after(length);
            }
            self = first.unwrap_or(self);
            // Lengths that differ from step to step keep it from zigzagging.
            for factor in [2.5, 0.4] {
                let other = Some(length * factor).filter(|own| *own <= LENGTHS.1).and_then(after);
                if let Some(other) = other.filter(|other| other.error < self.error) {
                    (self, length) = (other, length * factor);
                    break;
                }
            }
            idle = if before - self.error > gain * before + ROUNDING * plant.norm() { 0 } else { idle + 1 };
            self.stationary = idle > 1 || self.error == before;
            if self.stationary {
                break;
            }
        }
        Ok(self)
    }
}

/// The changes of E, A and C in C(sE − A)⁻¹B.
fn step(plant: &Plant, own: &Cascade) -> [Mat<f64>; 3] {
    let (Cascade { z, t, seen, .. }, states) = (own, plant.order() * plant.outputs);
    let b = own.project(plant, &mut plant.coordinates.clone());
    // The Gramian between the plant's states and the model's, and what the outputs see of it.
    let mut cross =
        -(MatRef::from_column_major_slice(&plant.coordinates, states, plant.inputs()) * b.adjoint());
    let mut shown = Mat::<c64>::zeros(plant.outputs, own.order());
    for k in (0..own.order()).rev() {
        let shift = plant.shifted(-t[(k, k)].conj());
        for (i, x) in cross.col_as_slice_mut(k).chunks_exact_mut(plant.order()).enumerate() {
            shown[(i, k)] = shift.solve_one(x);
        }
        let solved = cross.col_as_slice(k).to_vec();
        (0..k).for_each(|j| vector::add_multiple(cross.col_as_slice_mut(j), -t[(j, k)].conj(), &solved));
    }
    let square = gramian(t, &t.conjugate().to_owned(), &b * b.adjoint());
    let mut columns: Vec<c64> = (0..own.order()).flat_map(|k| cross.col_as_slice(k)).copied().collect();
    let (miss, back) = (
        z * (own.project(plant, &mut columns) - &square),
        square.partial_piv_lu().solve(z.adjoint().to_owned()),
    );
    [&miss * &back, -(miss * t.adjoint() * &back), (shown - seen * square) * back].map(real)
}
