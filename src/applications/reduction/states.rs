//! Units for a plant's states, in which each is about as easy to reach as to observe.
//!
//! Balancing A alone would not do. It leaves the units of separate parts free, and for a flow along a pipe it
//! makes b and c huge beside the transfer function.

use faer::linalg::solvers::Solve;
use faer::{Mat, MatRef, Scale};
use itertools::Itertools;

use crate::c64;
use crate::linalg::{self, ldexp, similarity, vector};
use crate::precision::MARGIN;

/// Sweeps over the entries, and rounds of responses. The second round mends the pivots of the first.
const SWEEPS: usize = 20;
const ROUNDS: usize = 2;
/// Responses are taken at so many rates at the most, which are this ratio apart.
const RATES: (usize, f64) = (12, 100.0);

/// The plant 2^gain C(sI − 2^frequency A)⁻¹B, with no entry much above 1 if it is continuous.
pub struct States {
    pub a: Mat<f64>,
    /// B and Cᵀ, by columns.
    pub b: Vec<c64>,
    pub c: Vec<c64>,
    pub frequency: i32,
    pub gain: i32,
    pub discrete: bool,
}

fn bits(value: f64) -> Option<i32> {
    linalg::exponent(value.into())
}

impl States {
    pub fn as_given([a, b, c]: [MatRef<f64>; 3], discrete: bool) -> Self {
        let [b, c] =
            [b, c.transpose()].map(|own| own.col_iter().flat_map(|v| v.iter().map(c64::from)).collect());
        Self { a: a.to_owned(), b, c, frequency: 0, gain: 0, discrete }
    }

    /// In units of these powers of two.
    pub fn scaled(&self, units: &[i32]) -> Self {
        let (n, mut b, mut c) = (units.len(), self.b.clone(), self.c.clone());
        let size = |(i, j): (usize, usize)| Some(bits(self.a[(i, j)])? + units[j] - units[i]);
        let top =
            (0..n).cartesian_product(0..n).filter_map(size).max().filter(|_| !self.discrete).unwrap_or(0);
        let a = Mat::from_fn(n, n, |i, j| ldexp(self.a[(i, j)], units[j] - units[i] - top));
        let gain = vector::shift_entries(&mut b, |i| -units[i % n])
            + vector::shift_entries(&mut c, |i| units[i % n]);
        Self { a, b, c, frequency: self.frequency + top, gain: self.gain + gain, ..*self }
    }

    pub fn balanced(&self) -> Self {
        // These first units let the responses be computed.
        let mut states = self.scaled(&similarity::evening(self.a.nrows(), |i, j| bits(self.a[(i, j)])));
        for _ in 0..ROUNDS {
            let [reach, sight] = states.responses();
            let unit = |(reach, sight): (&f64, &f64)| Some((bits(*reach)? - bits(*sight)?) / 2);
            let units = reach.iter().zip(&sight).map(unit).collect_vec();
            // A state that nothing reaches, or that is never seen, matters only for stability.
            for (i, j) in (0..units.len()).cartesian_product(0..units.len()) {
                if units[i].is_none() != units[j].is_none() {
                    states.a[(i, j)] = 0.0;
                }
            }
            for all in [&mut states.b, &mut states.c] {
                all.iter_mut()
                    .zip(units.iter().cycle())
                    .filter(|own| own.1.is_none())
                    .for_each(|own| *own.0 = c64::ZERO);
            }
            states = states.scaled(&units.into_iter().map(|unit| unit.unwrap_or(0)).collect_vec());
        }
        states
    }

    /// About the square roots of the diagonals of the two Gramians, from the states' responses at some real rates.
    fn responses(&self) -> [Vec<f64>; 2] {
        let (n, fastest) = (self.a.nrows(), self.fastest());
        let (identity, mut sizes) = (Mat::<f64>::identity(n, n), [vec![0.0; n], vec![0.0; n]]);
        let [b, c] = [&self.b, &self.c].map(|v| Mat::from_fn(n, v.len() / n, |i, j| v[i + n * j].re));
        let first = if self.discrete { RATES.1.powi(RATES.0 as i32 / 3) } else { fastest };
        let mut last = [b.clone(), c.clone()];
        for rate in std::iter::successors(Some(first), |rate| Some(rate / RATES.1)).take(RATES.0) {
            let (own, weight) = if self.discrete { (1.0 + rate, 1.0 - rate) } else { (rate, 1.0) };
            let factors = (&identity * Scale(own) - &self.a * Scale(weight)).partial_piv_lu();
            let solved = [factors.solve(&b), factors.solve_transpose(&c)];
            for (sizes, solved) in sizes.iter_mut().zip(&solved).filter(|(_, solved)| solved.is_all_finite())
            {
                sizes
                    .iter_mut()
                    .zip(solved.row_iter())
                    .for_each(|(size, x)| *size = (rate.sqrt() * x.norm_max()).max(*size));
            }
            // Below the slowest pole, nothing changes.
            let settled = |(new, old): (&Mat<f64>, &Mat<f64>)| {
                (0..n).all(|i| (new.row(i) - old.row(i)).norm_max() <= 0.5 * old.row(i).norm_max())
            };
            if rate < first && solved.iter().zip(&last).all(settled) {
                break;
            }
            last = solved;
        }
        // Where the inflows of a state cancel, it is still taken to be as large as one of them would make it.
        for (sizes, a) in sizes.iter_mut().zip([self.a.as_ref(), self.a.transpose()]) {
            for ((_, i), j) in (0..SWEEPS).cartesian_product(0..n).cartesian_product(0..n) {
                sizes[i] = (a[(i, j)].abs() * sizes[j] / (MARGIN * fastest)).max(sizes[i]);
            }
        }
        sizes
    }

    /// About the spectral radius of the moduli of A, which no change of units alters.
    fn fastest(&self) -> f64 {
        let n = self.a.nrows();
        let (moduli, mut x) = (Mat::from_fn(n, n, |i, j| self.a[(i, j)].abs()), Mat::full(n, 1, 1.0));
        let growths = (0..2 * SWEEPS).map(|_| {
            x = &moduli * &x;
            let size = x.norm_max().max(f64::MIN_POSITIVE);
            x *= Scale(size.recip());
            size.ln()
        });
        let radius = (growths.collect_vec()[SWEEPS..].iter().sum::<f64>() / SWEEPS as f64).exp();
        if self.discrete { radius.max(1.0) } else { radius }
    }
}
