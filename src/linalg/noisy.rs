//! Numbers that know how rounding the data would change them, and the rank decisions that this allows.
//!
//! Beside its value in double-double, a number carries its first-order change under two random roundings of
//! the data. It is zero if those changes are as large as itself. No norm enters, so units play no part, and a
//! tiny entry that the data determine is not mistaken for an error.

use std::ops::{Add, Mul, Neg, Sub};

use super::size;
use super::twofold::Twofold;
use super::vector::ZERO;
use crate::precision::{NONZERO_BEYOND, SHARP, TWOFOLD, ZERO_WITHIN};
use crate::{Result, c64};

#[derive(Clone, Copy, Default)]
pub struct Noisy {
    pub value: Twofold,
    changes: [c64; 2],
    /// The error of the arithmetic itself, for a zero that no change of the data disturbs.
    error: f64,
}

impl Noisy {
    pub fn new(value: c64, changes: [c64; 2]) -> Self {
        Self { value: value.into(), changes, error: TWOFOLD * size(value) }
    }

    pub fn exact(value: c64) -> Self {
        Self::new(value, [ZERO; 2])
    }

    /// Whether it is zero by structure, so that it can be skipped.
    pub fn is_absent(&self) -> bool {
        self.error == 0.0 && self.value.high == ZERO && self.changes == [ZERO; 2]
    }

    /// The value over its uncertainty.
    pub fn significance(&self) -> f64 {
        let uncertainty = 0.5 * (size(self.changes[0]) + size(self.changes[1])) + self.error;
        self.value.size() / uncertainty.max(f64::MIN_POSITIVE)
    }

    pub fn recip(self) -> Self {
        let value = self.value.recip();
        let changes = self.changes.map(|change| -(change * value.high) * value.high);
        Self { value, changes, error: self.error * value.size() * value.size() }
    }
}

impl Add for Noisy {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let changes = [0, 1].map(|k| self.changes[k] + other.changes[k]);
        Self { value: self.value + other.value, changes, error: self.error.max(other.error) }
    }
}

impl Neg for Noisy {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, changes: self.changes.map(Neg::neg), ..self }
    }
}

impl Sub for Noisy {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Noisy {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.value, other.value);
        let changes = [0, 1].map(|k| self.changes[k] * b.high + a.high * other.changes[k]);
        Self { value: a * b, changes, error: (self.error * b.size()).max(a.size() * other.error) }
    }
}

/// y += factor·x.
pub fn add_multiple(y: &mut [Noisy], factor: Noisy, x: &[Noisy]) {
    if !factor.is_absent() {
        y.iter_mut().zip(x).filter(|(_, x)| !x.is_absent()).for_each(|(y, x)| *y = *y + factor * *x);
    }
}

/// Gaussian elimination with complete pivoting, for as long as an entry is not zero.
pub struct Echelon {
    /// The reduced columns, by which the pivots' rows were cleared.
    columns: Vec<Vec<Noisy>>,
    /// The row and the column of each pivot, in order.
    pub pivots: Vec<(usize, usize)>,
    /// The columns without a pivot.
    pub free: Vec<usize>,
    /// The significance of an entry that is neither clearly zero nor clearly not.
    pub doubtful: Option<f64>,
    /// The largest of those that were taken for zero.
    pub dropped: f64,
}

impl Echelon {
    pub fn of(mut columns: Vec<Vec<Noisy>>, poll: &dyn Fn() -> Result<()>) -> Result<Self> {
        let mut rows: Vec<usize> = (0..columns.first().map_or(0, Vec::len)).collect();
        let (mut free, mut pivots, mut doubtful) = ((0..columns.len()).collect::<Vec<_>>(), Vec::new(), None);
        loop {
            poll()?;
            // A vague pivot would blur all that follows, so size decides only among the sharp ones.
            let mut best = ((0.0, 0.0), 0, 0);
            for (b, &j) in free.iter().enumerate() {
                for (a, &i) in rows.iter().enumerate() {
                    let (entry, floor) =
                        (&columns[j][i], if best.0.0 < SHARP.recip() { 0.0 } else { best.0.1 });
                    if entry.value.size() <= floor {
                        continue;
                    }
                    let merit = (entry.significance().min(SHARP.recip()), entry.value.size());
                    if merit > best.0 {
                        best = (merit, a, b);
                    }
                }
            }
            let ((significance, _), a, b) = best;
            if significance > ZERO_WITHIN && significance < NONZERO_BEYOND {
                doubtful = Some(significance);
            }
            if significance <= (ZERO_WITHIN * NONZERO_BEYOND).sqrt() {
                return Ok(Self { columns, pivots, free, doubtful, dropped: significance });
            }
            let (row, column) = (rows.remove(a), free.remove(b));
            let inverse = -columns[column][row].recip();
            let below = rows.iter().map(|&i| (i, columns[column][i])).filter(|(_, entry)| !entry.is_absent());
            let multipliers: Vec<_> = below.map(|(i, entry)| (i, entry * inverse)).collect();
            for &j in &free {
                let (factor, other) = (columns[j][row], &mut columns[j]);
                if !factor.is_absent() {
                    multipliers.iter().for_each(|&(i, multiplier)| other[i] = other[i] + multiplier * factor);
                }
            }
            pivots.push((row, column));
        }
    }

    /// The null vector that is 1 in this free column and 0 in the others.
    pub fn null_vector(&self, free: usize) -> Vec<Noisy> {
        let (mut vector, mut sum) = (vec![Noisy::default(); self.columns.len()], self.columns[free].clone());
        vector[free] = Noisy::exact(c64::ONE);
        for &(row, column) in self.pivots.iter().rev() {
            if !sum[row].is_absent() {
                vector[column] = -sum[row] * self.columns[column][row].recip();
                add_multiple(&mut sum, vector[column], &self.columns[column]);
            }
        }
        vector
    }
}
