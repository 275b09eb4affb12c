//! An eigenpair of a large system, with what rounding does to it.

use faer::Mat;
use itertools::{Itertools, izip};

use super::system::{Pair, System};
use crate::c64;
use crate::linalg::vector::{self, abs};
use crate::linalg::{dense, size};
use crate::precision::{MARGIN, UNIT};

#[derive(Clone)]
pub struct Mode {
    pub pair: Pair,
    /// How far rounding may have moved each coordinate.
    pub radii: Vec<f64>,
    /// For each block, the change of each coordinate for a unit of backward error.
    pub sensitivity: Vec<Vec<f64>>,
    /// 0 if it is not known.
    pub multiplicity: usize,
    /// That of each block.
    pub nullities: Vec<usize>,
    pub index: Option<Vec<usize>>,
}

/// The inverse of a matrix with these rows, which may be of any size. It is not finite if they are dependent.
pub fn inverse(rows: &[Vec<c64>]) -> Mat<c64> {
    let r = rows.len();
    let largest =
        |entries: &mut dyn Iterator<Item = c64>| entries.map(size).fold(f64::MIN_POSITIVE, f64::max);
    let heights = rows.iter().map(|row| largest(&mut row.iter().copied())).collect_vec();
    let even = Mat::from_fn(r, r, |k, i| rows[k][i] / heights[k]);
    let inverse = dense::solve(even.as_ref(), Mat::identity(r, r).as_ref());
    Mat::from_fn(r, r, |i, k| inverse[(i, k)] / heights[k])
}

impl Mode {
    /// A simple one. Changes E_k of the blocks move λ by `response` times the y_kᴴE_k x_k.
    pub fn new(system: &System, pair: Pair, y: &[Vec<c64>], response: &Mat<c64>) -> Self {
        let (r, mut sensitivity) = (system.r(), Vec::new());
        let mut radii = vec![0.0; r];
        for (k, (block, units, x, y)) in izip!(&system.blocks, &system.units, &pair.x, y).enumerate() {
            let weights = block.at(&pair.lambda);
            let noise =
                UNIT * block.exposure(&weights, y, x) + abs(vector::inner(y, &block.times(&weights, x)));
            (0..r).for_each(|i| radii[i] += MARGIN * noise * response[(i, k)].norm());
            let leverage = units.leverage(&weights, y, x);
            sensitivity.push((0..r).map(|i| leverage * response[(i, k)].norm()).collect());
        }
        Self { pair, radii, sensitivity, multiplicity: 1, nullities: vec![1; r], index: None }
    }

    /// Whether rounding could bring it to this point, which has these radii.
    pub fn reaches(&self, lambda: &[c64], radii: &[f64]) -> bool {
        izip!(&self.pair.lambda, &self.radii, lambda, radii)
            .all(|(a, own, b, other)| (a - b).norm() <= own + other)
    }

    /// Whether the two are one eigenvalue. Indices decide that, where both have them.
    pub fn is_same(&self, other: &Self) -> bool {
        let Some((own, others)) = self.index.as_ref().zip(other.index.as_ref()) else {
            return self.reaches(&other.pair.lambda, &other.radii);
        };
        izip!(own, &self.nullities, others, &other.nullities)
            .all(|(a, width, b, other)| *a < b + other && *b < a + width)
    }

    pub fn conjugate(&self) -> Self {
        let Pair { lambda, x } = &self.pair;
        let pair =
            Pair { lambda: vector::conjugate(lambda), x: x.iter().map(|x| vector::conjugate(x)).collect() };
        Self { pair, ..self.clone() }
    }

    /// For real blocks: makes it real if it is so to rounding.
    pub fn snap(&mut self) {
        if izip!(&self.pair.lambda, &self.radii).all(|(z, radius)| z.im.abs() <= *radius) {
            self.pair.lambda.iter_mut().for_each(|z| z.im = 0.0);
            self.pair.x.iter_mut().for_each(|x| make_real(x));
        }
    }
}

/// Turns the largest entry real, and drops the imaginary parts.
pub fn make_real(x: &mut [c64]) {
    let largest = x[vector::largest(x)];
    let turn = largest.conj() / abs(largest);
    x.iter_mut().for_each(|z| *z = (*z * turn).re.into());
    vector::normalize(x);
}
