//! Lower bounds on the distance of a series y from the solutions of a recurrence.
//!
//! Let T(a) apply the taps a. For any multipliers λ, the vector u = T(a)ᵀλ is orthogonal to every solution, so
//! the distance is at least y·u / ‖u‖. With λ fixed, u is linear in a, so the taps at which that bound exceeds
//! a level form a convex set: over a polygon it is least at a corner. The λ that is best at the centre makes
//! the bound exact there, in value and slope. Errors in λ only weaken it.

use std::array::from_fn;
use std::ops::{Add, Div, Mul, Sub};

use super::cells::Taps;
use crate::applications::series::whitening::{Column, Innovations, columns};

/// Cells are bounded so many at a time, since each step of one has to wait for a division in the last.
pub const BATCH: usize = 4;

#[derive(Clone, Copy)]
struct Batch([f64; BATCH]);

impl From<f64> for Batch {
    fn from(value: f64) -> Self {
        Self([value; BATCH])
    }
}

macro_rules! entrywise {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Batch {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|k| self.0[k].$method(other.0[k])))
            }
        }
    )*};
}
entrywise!(Add add, Sub sub, Mul mul, Div div);

/// The bound from one λ, for the combinations of three sets of taps: a centre and two changes.
pub struct Bound {
    /// The distance at the centre.
    pub distance: f64,
    /// ‖λ‖ over that distance: by how much errors in the taps are magnified.
    pub sensitivity: f64,
    /// The products of the three u with y, and with each other.
    along: [f64; 3],
    gram: [[f64; 3]; 3],
}

impl Bound {
    pub fn at(&self, weights: [f64; 3]) -> f64 {
        let dot = |row: [f64; 3]| (0..3).map(|k| row[k] * weights[k]).sum::<f64>();
        let bound = dot(self.along) / dot(self.gram.map(dot)).sqrt();
        if bound.is_finite() { bound.max(0.0) } else { 0.0 }
    }

    /// The slope of the bound at a point, to second order. A cut across it through the centre follows a level
    /// line where the cost slopes, and otherwise shortens the cell in the direction that spoils the bound.
    pub fn slope(&self, weights: [f64; 3]) -> [f64; 3] {
        let g = &self.gram;
        let loss =
            |i: usize| (1..3).map(|j| (g[i][j] - g[i][0] * g[0][j] / g[0][0]) * weights[j]).sum::<f64>();
        from_fn(|i| if i == 0 { 0.0 } else { self.along[i] - g[0][i] - loss(i) })
    }
}

pub struct Bounds<'a> {
    y: &'a [f64],
    /// The columns of the factors, with the weighted innovations in place of their weights.
    factors: Vec<Column<Batch>>,
}

impl<'a> Bounds<'a> {
    pub fn new(y: &'a [f64]) -> Self {
        Self { y, factors: Vec::new() }
    }

    /// The bounds for up to [`BATCH`] cells, in O(N).
    pub fn of(&mut self, cells: &[[Taps; 3]]) -> Vec<Bound> {
        let zero = Batch::from(0.0);
        let taps: [[Batch; 3]; 3] =
            from_fn(|i| from_fn(|j| Batch(from_fn(|cell| cells[cell % cells.len()][i][j]))));
        let apply = |taps: &[Batch; 3], to: [Batch; 3]| taps[0] * to[0] + taps[1] * to[1] + taps[2] * to[2];

        let (mut innovations, mut cost) = (Innovations::new(), zero);
        self.factors.clear();
        for (y, column) in self.y.windows(3).zip(columns(taps[0])) {
            let innovation =
                innovations.next(apply(&taps[0], [y[0].into(), y[1].into(), y[2].into()]), &column);
            let weight = innovation * column.weight;
            cost = cost + innovation * weight;
            self.factors.push(Column { weight, ..column });
        }

        // Back substitution gives λ from its end. Two zeros before it complete the u.
        let (mut recent, mut size, mut along, mut gram) = ([zero; 3], zero, [zero; 3], [[zero; 3]; 3]);
        let before = Column { weight: zero, below: [zero; 2] };
        for (k, &y) in self.y.iter().enumerate().rev() {
            let column = self.factors.get(k.wrapping_sub(2)).unwrap_or(&before);
            let lambda = column.weight - column.below[1] * recent[1] - column.below[0] * recent[2];
            (recent, size) = ([recent[1], recent[2], lambda], size + lambda * lambda);
            let u = [apply(&taps[0], recent), apply(&taps[1], recent), apply(&taps[2], recent)];
            for i in 0..3 {
                along[i] = along[i] + u[i] * y.into();
                for j in 0..=i {
                    gram[i][j] = gram[i][j] + u[i] * u[j];
                }
            }
        }

        let bound = |cell: usize| Bound {
            distance: cost.0[cell].sqrt(),
            sensitivity: (size.0[cell] / (cost.0[cell] + f64::MIN_POSITIVE)).sqrt(),
            along: along.map(|sum| sum.0[cell]),
            gram: from_fn(|i| from_fn(|j| gram[i.max(j)][i.min(j)].0[cell])),
        };
        (0..cells.len()).map(bound).collect()
    }
}
