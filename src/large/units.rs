//! Powers of two that balance the rows and the columns of a large block, and the way back to the caller's units.

use itertools::{Itertools, izip};

use super::block::Matrix;
use crate::c64;
use crate::linalg::vector::{self, shift_entries};
use crate::linalg::{exponent, ldexp, scale};

/// Each sweep halves the imbalance, which is at most the range of a double.
const SWEEPS: usize = 24;
/// The most steps of a least-squares fit.
const FITS: usize = 100;
/// Lines within so many binary digits of the largest are left as they are.
const EVEN: i32 = 4;

pub struct Units {
    rows: Vec<i32>,
    columns: Vec<i32>,
    /// The Frobenius norm of each of the caller's terms in the parameters' units, over 2^`common`.
    norms: Vec<f64>,
    common: i32,
}

/// A block whose rows and columns have been chosen, while the parameters' units wait for the other blocks.
pub struct Draft {
    pub exponents: Vec<Vec<u32>>,
    terms: Vec<Matrix>,
    rows: Vec<i32>,
    columns: Vec<i32>,
    /// The exponent of each term's largest entry, with those.
    tops: Vec<Option<i32>>,
}

fn top(term: &Matrix, shift: impl Fn(usize, usize) -> i32) -> Option<i32> {
    let mut top = None;
    term.each(|i, j, z| top = top.max(exponent(z).map(|own| own + shift(i, j))));
    top
}

/// The units of the rows and the columns that bring the exponents of each term's entries nearest to each other, in the
/// least-squares sense. It takes some steps of conjugate gradients, and so leaves a slow drift of the units alone.
fn fitted(terms: &[Matrix]) -> [Vec<i32>; 2] {
    let (n, mut entries) = (terms[0].order(), Vec::new());
    for (k, term) in terms.iter().enumerate() {
        term.each(|i, j, z| entries.extend(exponent(z).map(|own| ([i, n + j, 2 * n + k], f64::from(own)))));
    }
    let gather = |value: &dyn Fn(&[usize; 3], f64) -> f64| {
        let mut sums = vec![0.0; 2 * n + terms.len()];
        for (places, own) in &entries {
            let value = value(places, *own);
            places.iter().for_each(|&place| sums[place] += value);
        }
        sums
    };
    let dot = |a: &[f64], b: &[f64]| izip!(a, b).map(|(a, b)| a * b).sum::<f64>();
    let (counts, mut residual) = (gather(&|_, _| 1.0), gather(&|_, own| -own));
    let (mut units, mut direction, mut before) = (vec![0.0; counts.len()], vec![0.0; counts.len()], 1.0);
    for _ in 0..FITS {
        let mean = izip!(&residual, &counts).map(|(sum, count)| sum / count.max(1.0)).collect_vec();
        if mean.iter().all(|own| own.abs() < 0.01) {
            break;
        }
        let size = dot(&mean, &residual);
        izip!(&mut direction, mean).for_each(|(own, mean)| *own = mean + *own * size / before);
        let image = gather(&|places, _| places.iter().map(|&place| direction[place]).sum());
        let step = size / dot(&direction, &image);
        izip!(&mut units, &direction).for_each(|(unit, own)| *unit += step * own);
        izip!(&mut residual, image).for_each(|(sum, own)| *sum -= step * own);
        before = size;
    }
    [0, n].map(|first| units[first..first + n].iter().map(|unit| unit.round() as i32).collect())
}

impl Draft {
    /// Ruiz's iteration, in which each term counts alike. The rows and columns of a Hermitian block go together.
    pub fn new(exponents: Vec<Vec<u32>>, terms: Vec<Matrix>, hermitian: bool) -> Self {
        let n = terms[0].order();
        let (mut rows, mut columns, mut sweeps) = (vec![0; n], vec![0; n], 0);
        loop {
            let tops = terms.iter().map(|term| top(term, |i, j| rows[i] + columns[j])).collect_vec();
            let (mut by_row, mut by_column) = (vec![None; n], vec![None; n]);
            for (term, top) in terms.iter().zip(&tops) {
                term.each(|i, j, z| {
                    let own = exponent(z).zip(*top).map(|(own, top)| own + rows[i] + columns[j] - top);
                    (by_row[i], by_column[j]) = (by_row[i].max(own), by_column[j].max(own));
                });
            }
            sweeps += 1;
            if sweeps == SWEEPS || by_row.iter().chain(&by_column).flatten().all(|own| *own >= -EVEN) {
                return Self { exponents, terms, rows, columns, tops };
            }
            // The largest entries of a sparse matrix leave a similarity open, which may put it far from normal.
            if sweeps == 1 && !hermitian && terms.iter().all(|term| matches!(term, Matrix::Sparse(_))) {
                [rows, columns] = fitted(&terms);
                continue;
            }
            izip!(&mut columns, &by_column).for_each(|(unit, own)| *unit -= own.unwrap_or(0) / 2);
            let by_row = if hermitian { by_column } else { by_row };
            izip!(&mut rows, by_row).for_each(|(unit, own)| *unit -= own.unwrap_or(0) / 2);
        }
    }

    /// The terms in balanced units.
    pub fn finish(self, parameters: &[i32]) -> (Vec<Matrix>, Units) {
        let Self { exponents, mut terms, mut rows, columns, tops } = self;
        let unit =
            |powers: &Vec<u32>| izip!(powers, parameters).map(|(&power, unit)| power as i32 * unit).sum();
        let shifts: Vec<i32> = exponents.iter().map(unit).collect();
        let highest = |tops: &[Option<i32>]| {
            izip!(tops, &shifts).filter_map(|(top, shift)| Some((*top)? + shift)).max()
        };
        let given = terms.iter().map(|term| top(term, |_, _| 0)).collect_vec();
        let common = highest(&given).unwrap_or(0);
        let norm = |(term, top): (&Matrix, &Option<i32>)| {
            let (mut sum, top) = (0.0, (*top)?);
            term.each(|_, _, z| sum += scale(z, -top).norm_sqr());
            Some((sum.sqrt(), top))
        };
        let norms = terms.iter().zip(&given).map(norm).collect_vec();
        // A zero matrix counts with the norm of the largest.
        let largest = norms
            .iter()
            .flatten()
            .max_by(|a, b| (a.0.log2() + f64::from(a.1)).total_cmp(&(b.0.log2() + f64::from(b.1))));
        let norms = izip!(&norms, &shifts).map(|(own, shift)| {
            own.as_ref().or(largest).map_or(1.0, |(norm, top)| ldexp(*norm, top + shift - common).min(1e300))
        });
        let (norms, level) = (norms.collect(), highest(&tops).unwrap_or(0));
        rows.iter_mut().for_each(|unit| *unit -= level);
        izip!(&mut terms, &shifts).for_each(|(term, shift)| term.shift(|i, j| rows[i] + columns[j] + shift));
        (terms, Units { rows, columns, norms, common })
    }
}

/// For each parameter, the unit in which its powers' terms are about as large as the constant ones.
pub fn of_parameters(drafts: &[Draft], r: usize) -> Vec<i32> {
    let unit = |i: usize| {
        let ratios = drafts.iter().flat_map(|draft| {
            let pure = izip!(&draft.exponents, &draft.tops)
                .filter(|(powers, _)| powers.iter().sum::<u32>() == powers[i]);
            let pure = pure.filter_map(|(powers, top)| Some((powers[i] as i32, (*top)?)));
            pure.minmax()
                .into_option()
                .filter(|(low, high)| high.0 > low.0)
                .map(|(low, high)| (low.1 - high.1) / (high.0 - low.0))
        });
        let ratios = ratios.collect_vec();
        ratios.iter().sum::<i32>() / ratios.len().max(1) as i32
    };
    (0..r).map(unit).collect()
}

/// A length of any size, as a number and a power of two.
pub type Length = (f64, i32);

fn length(v: &[c64], shift: impl Fn(usize) -> i32) -> Length {
    let mut v = v.to_vec();
    let exponent = shift_entries(&mut v, shift);
    (vector::norm(&v), exponent)
}

impl Units {
    /// The caller's vector, of some moderate length.
    pub fn vector_out(&self, x: &[c64]) -> Vec<c64> {
        let mut x = x.to_vec();
        shift_entries(&mut x, |j| self.columns[j]);
        x
    }

    pub fn left_out(&self, y: &[c64]) -> Vec<c64> {
        let mut y = y.to_vec();
        shift_entries(&mut y, |i| self.rows[i]);
        y
    }

    pub fn vector_in(&self, x: &[c64]) -> Vec<c64> {
        let mut x = x.to_vec();
        shift_entries(&mut x, |j| -self.columns[j]);
        vector::normalize(&mut x);
        x
    }

    /// Σ|λ^e|‖A‖ ‖x‖ in the caller's units.
    fn size(&self, weights: &[c64], x: &[c64]) -> Length {
        let (length, exponent) = length(x, |j| self.columns[j]);
        (
            length * izip!(weights, &self.norms).map(|(weight, norm)| weight.norm() * norm).sum::<f64>(),
            exponent + self.common,
        )
    }

    pub fn backward_error(&self, weights: &[c64], x: &[c64], residual: &[c64]) -> f64 {
        let (above, below) = (length(residual, |i| -self.rows[i]), self.size(weights, x));
        if above.0 == 0.0 { 0.0 } else { ldexp(above.0 / below.0, above.1 - below.1) }
    }

    /// The most that yᴴMx changes, for each unit of backward error.
    pub fn leverage(&self, weights: &[c64], y: &[c64], x: &[c64]) -> f64 {
        let (left, size) = (length(y, |i| self.rows[i]), self.size(weights, x));
        ldexp(left.0 * size.0, left.1 + size.1)
    }
}
