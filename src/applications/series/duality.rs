//! Lower bounds on a cost that is the least ‖e‖ under linear conditions T(a)e = …, where T(a) applies the taps a.
//!
//! For any multipliers λ, let u = T(a)ᵀλ. The conditions fix e·u, so ‖e‖ is at least e·u / ‖u‖. With λ fixed, both u and
//! e·u are linear in a, so the taps at which that bound exceeds a level form a convex set: over a polygon it is least at
//! a corner. The λ that is best at the centre makes the bound exact there, in value and slope. Errors in λ only weaken it.

use std::array::from_fn;
use std::ops::{Add, Div, Mul, Sub};

use super::cells::Taps;
use super::whitening::Column;

/// Cells are bounded so many at a time, since each step of one has to wait for a division in the last.
pub const BATCH: usize = 4;

#[derive(Clone, Copy)]
pub struct Batch(pub [f64; BATCH]);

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
    /// The products of the three u with e, and with each other.
    along: [f64; 3],
    gram: [[f64; 3]; 3],
}

impl Bound {
    pub fn at(&self, weights: [f64; 3]) -> f64 {
        let dot = |row: [f64; 3]| (0..3).map(|k| row[k] * weights[k]).sum::<f64>();
        let bound = dot(self.along) / dot(self.gram.map(dot)).sqrt();
        if bound.is_finite() { bound.max(0.0) } else { 0.0 }
    }

    /// Half the derivatives of the squared distance at the centre, along the two changes.
    pub fn gradient(&self) -> [f64; 2] {
        [1, 2].map(|i| self.along[i] - self.gram[0][i])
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

/// The centres and the changes of up to [`BATCH`] cells.
pub fn batched(cells: &[[Taps; 3]]) -> [[Batch; 3]; 3] {
    from_fn(|i| from_fn(|j| Batch(from_fn(|cell| cells[cell % cells.len()][i][j]))))
}

#[inline(always)]
pub fn apply(taps: &[Batch; 3], to: [Batch; 3]) -> Batch {
    taps[0] * to[0] + taps[1] * to[1] + taps[2] * to[2]
}

/// λ from its end, by back substitution. The columns have the weighted innovations in place of their weights.
pub fn multipliers(factors: &[Column<Batch>]) -> impl Iterator<Item = Batch> {
    factors.iter().rev().scan([Batch::from(0.0); 2], |later, column| {
        let lambda = column.weight - column.below[1] * later[0] - column.below[0] * later[1];
        *later = [later[1], lambda];
        Some(lambda)
    })
}

/// The sums that the bounds of a batch are made of.
pub struct Products {
    /// Those of the three u with a series.
    pub along: [Batch; 3],
    size: Batch,
    gram: [[Batch; 3]; 3],
}

impl Products {
    /// λ and the series run from their ends.
    pub fn new(
        taps: &[[Batch; 3]; 3],
        lambda: impl Iterator<Item = Batch>,
        series: impl Iterator<Item = f64>,
    ) -> Self {
        let zero = Batch::from(0.0);
        let (mut recent, mut size, mut along, mut gram) = ([zero; 3], zero, [zero; 3], [[zero; 3]; 3]);
        // Two zeros before λ complete the u.
        for (lambda, y) in lambda.chain([zero; 2]).zip(series) {
            (recent, size) = ([recent[1], recent[2], lambda], size + lambda * lambda);
            let u = [apply(&taps[0], recent), apply(&taps[1], recent), apply(&taps[2], recent)];
            for i in 0..3 {
                along[i] = along[i] + u[i] * y.into();
                for j in 0..=i {
                    gram[i][j] = gram[i][j] + u[i] * u[j];
                }
            }
        }
        Self { along, size, gram }
    }

    /// Those of so many cells, whose centres have these squared distances.
    pub fn bounds(&self, cost: Batch, count: usize) -> Vec<Bound> {
        let bound = |cell: usize| Bound {
            distance: cost.0[cell].sqrt(),
            sensitivity: (self.size.0[cell] / (cost.0[cell] + f64::MIN_POSITIVE)).sqrt(),
            along: self.along.map(|sum| sum.0[cell]),
            gram: from_fn(|i| from_fn(|j| self.gram[i.max(j)][i.min(j)].0[cell])),
        };
        (0..count).map(bound).collect()
    }
}
