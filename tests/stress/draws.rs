//! Random choices.

use mpencil::c64;
use mpencil::faer::Mat;

use crate::judge::length;
use crate::pencils::Draw;

impl Draw {
    pub fn chance(&mut self, probability: f64) -> bool {
        self.uniform() < probability
    }

    pub fn between(&mut self, low: i32, high: i32) -> i32 {
        low + self.below((high - low + 1) as usize) as i32
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn number(&mut self, complex: bool) -> c64 {
        if complex { self.complex() } else { self.complex().re.into() }
    }

    pub fn nonzero(&mut self, largest: i32) -> f64 {
        f64::from(self.between(1, largest)).copysign(self.uniform() - 0.5)
    }

    /// About 2^−k for k in the range. The prime keeps it from being a ratio of two minors of V.
    pub fn gap(&mut self, low: i32, high: i32) -> f64 {
        [37.0, 43.0, 53.0][self.below(3)] * 0.5f64.powi(5 + self.between(low, high))
    }

    /// A size in the range, with a density that falls like its power −(1 + `steepness`).
    pub fn size(&mut self, low: usize, high: usize, steepness: f64) -> usize {
        let [a, b] = [low, high + 1].map(|end| (end as f64).powf(-steepness));
        ((a + (b - a) * self.uniform()).powf(-1.0 / steepness) as usize).clamp(low, high)
    }

    /// A unitary matrix, real unless `complex`, by Gram–Schmidt run twice.
    pub fn orthonormal(&mut self, n: usize, complex: bool) -> Mat<c64> {
        let mut columns: Vec<Vec<c64>> = Vec::new();
        for _ in 0..n {
            let mut v: Vec<c64> = (0..n).map(|_| self.number(complex)).collect();
            for u in columns.iter().chain(&columns) {
                let along: c64 = u.iter().zip(&v).map(|(u, v)| u.conj() * v).sum();
                v.iter_mut().zip(u).for_each(|(v, u)| *v -= along * u);
            }
            let size = length(&v);
            columns.push(v.iter().map(|z| z / size).collect());
        }
        Mat::from_fn(n, n, |i, j| columns[j][i])
    }
}
