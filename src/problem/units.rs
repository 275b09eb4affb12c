//! Units for rows, columns and parameters, in powers of two, so that changing them rounds nothing.

use faer::Mat;
use itertools::Itertools;

use super::{Point, System};
use crate::c64;
use crate::linalg::{self, ldexp, vector};

/// Units that differ by no more than this many bits are left as the caller has them.
pub(super) const LEAVE_ALONE: f64 = 2.0;

/// Entry (i, j) of the term with exponents e is multiplied by 2^(rows[i] + columns[j] + e·parameters).
#[derive(Clone, PartialEq)]
pub struct Units {
    pub rows: Vec<i32>,
    pub columns: Vec<i32>,
    pub parameters: Vec<i32>,
}

impl Units {
    /// Whether they change nothing that matters.
    pub fn are_even(&self) -> bool {
        !self.are_graded() && self.parameters.iter().all(|unit| f64::from(unit.abs()) <= LEAVE_ALONE)
    }

    /// A point of a system in these units, in those that the system came from. It has yet to be examined.
    pub fn point_back(&self, system: &System, point: Point) -> Point {
        let radii = (0..=system.r).map(|i| point.radius_of(i)).collect_vec();
        let mut back = Point::new(point.lambda, point.x);
        let shift = vector::shift_entries(&mut back.lambda, |i| self.parameters[i]);
        vector::shift_entries(&mut back.x, |j| self.columns[j] + shift * system.degrees[j] as i32);
        let length = vector::norm(&back.lambda);
        system.normalize(&mut back);
        back.set_radii(
            radii.iter().zip(&self.parameters).map(|(radius, unit)| ldexp(radius / length, unit - shift)),
        );
        back
    }

    /// The same in place, with all else that is known of the point.
    pub fn bring_back(&self, system: &System, point: &mut Point) {
        let Point { lambda, x, radii, radius, .. } = self.point_back(system, point.clone());
        let stretch = |i: usize| radii[i] / point.radius_of(i).max(f64::MIN_POSITIVE);
        let sensitivity =
            point.sensitivity.iter().enumerate().map(|(i, change)| change * stretch(i)).collect();
        *point = Point { lambda, x, radii, radius, sensitivity, ..*point };
    }

    /// A term in these units.
    pub fn apply(&self, exponents: &[u32], matrix: &Mat<c64>) -> (Vec<u32>, Mat<c64>) {
        let shift = self.of_term(exponents);
        let entry =
            |i: usize, j: usize| linalg::scale(matrix[(i, j)], shift + self.rows[i] + self.columns[j]);
        (exponents.to_vec(), Mat::from_fn(matrix.nrows(), matrix.ncols(), entry))
    }

    pub fn of_term(&self, exponents: &[u32]) -> i32 {
        exponents.iter().zip(&self.parameters).map(|(&e, unit)| e as i32 * unit).sum()
    }

    pub fn largest_row(&self) -> i32 {
        self.rows.iter().copied().max().unwrap_or(0)
    }

    /// The rows' factors over the largest, or nothing if all are equal.
    pub fn row_weights(&self) -> Vec<f64> {
        let largest = self.largest_row();
        let unequal = if self.rows.iter().all_equal() { &[][..] } else { &self.rows };
        unequal.iter().map(|unit| ldexp(1.0, unit - largest)).collect()
    }

    pub fn are_graded(&self) -> bool {
        let spread = |units: &[i32]| units.iter().minmax().into_option().map_or(0, |(low, high)| high - low);
        f64::from(spread(&self.rows) + spread(&self.columns)) > 2.0 * LEAVE_ALONE
    }
}
