//! A polynomial on [−1, 1] as a sum of Chebyshev polynomials, and its real roots.

use std::f64::consts::PI;

use itertools::Itertools;

/// Halving an interval this often leaves nothing of it.
const BISECTIONS: usize = 54;

pub struct Chebyshev(Vec<f64>);

impl Chebyshev {
    /// The polynomial that agrees with f at the extrema of the Chebyshev polynomial of this degree.
    pub fn interpolate(degree: usize, f: impl FnMut(f64) -> f64) -> Self {
        let cosines = (0..2 * degree).map(|k| (PI * k as f64 / degree as f64).cos()).collect_vec();
        let values = cosines[..=degree].iter().copied().map(f).collect_vec();
        let weight = |k: usize| if k.is_multiple_of(degree) { 0.5 } else { 1.0 };
        let coefficient = |j: usize| {
            let sum: f64 = (0..=degree).map(|k| weight(k) * values[k] * cosines[j * k % (2 * degree)]).sum();
            2.0 * weight(j) * sum / degree as f64
        };
        Self((0..=degree).map(coefficient).collect())
    }

    /// The mean over the angle, which is the first coefficient.
    pub fn mean(&self) -> f64 {
        self.0[0]
    }

    /// The most that the terms of this degree and above can add.
    pub fn tail(&self, degree: usize) -> f64 {
        self.0.iter().skip(degree).map(|c| c.abs()).sum()
    }

    /// Drops the last terms, while each is no larger than `noise`.
    pub fn chop(&mut self, noise: f64) {
        self.0.truncate(1 + self.0.iter().rposition(|c| c.abs() > noise).unwrap_or(0));
    }

    /// By Clenshaw's recurrence.
    pub fn at(&self, x: f64) -> f64 {
        let (b1, b2) = self.0[1..].iter().rfold((0.0, 0.0), |(b1, b2), c| (c + 2.0 * x * b1 - b2, b1));
        self.0[0] + x * b1 - b2
    }

    fn derivative(&self) -> Self {
        let degree = self.0.len() - 1;
        let mut slope = vec![0.0; degree + 2];
        (1..=degree).rev().for_each(|k| slope[k - 1] = slope[k + 1] + 2.0 * k as f64 * self.0[k]);
        slope[0] /= 2.0;
        slope.truncate(degree.max(1));
        Self(slope)
    }

    /// Where the derivative changes sign, in ascending order. It is monotone between its own turns.
    pub fn turns(&self) -> Vec<f64> {
        let slope = self.derivative();
        if slope.mean().abs() >= slope.tail(1) || slope.0.len() == 1 {
            return Vec::new();
        }
        let rises = |x: f64| slope.at(x) > 0.0;
        let bisect = |(mut left, mut right): (f64, f64)| {
            let rises_at_left = rises(left);
            for _ in 0..BISECTIONS {
                let middle = left.midpoint(right);
                *(if rises(middle) == rises_at_left { &mut left } else { &mut right }) = middle;
            }
            left
        };
        let ends = [-1.0].into_iter().chain(slope.turns()).chain([1.0]);
        ends.tuple_windows().filter(|&(left, right)| rises(left) != rises(right)).map(bisect).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_turn_of_a_wave_is_found() {
        let turns = Chebyshev::interpolate(40, |x| (10.0 * x).cos()).turns();
        assert_eq!(turns.len(), 7);
        assert!(turns.iter().zip(-3..).all(|(x, k)| (x - f64::from(k) * PI / 10.0).abs() < 1e-12));
    }
}
