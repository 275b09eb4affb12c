//! Seeded random numbers. The generator (SplitMix64) is fixed here so that a seed means the same in every
//! build, which the shares of a solve rely on.

use std::cell::Cell;
use std::f64::consts::TAU;

use faer::Mat;

use crate::c64;
use crate::linalg::vector;

pub struct Random(Cell<u64>);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Cell::new(seed))
    }

    pub fn reseed(&self, seed: u64) {
        self.0.set(seed);
    }

    /// Uniform on [0, 1).
    pub fn uniform(&self) -> f64 {
        let mut z = self.0.get().wrapping_add(0x9e37_79b9_7f4a_7c15);
        self.0.set(z);
        z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Uniform on the unit circle.
    pub fn phase(&self) -> c64 {
        c64::cis(TAU * self.uniform())
    }

    /// With both parts uniform on [−1, 1).
    pub fn in_square(&self) -> c64 {
        c64::new(2.0 * self.uniform() - 1.0, 2.0 * self.uniform() - 1.0)
    }

    /// Gaussian with variance 1, real or complex.
    pub fn gaussian(&self, real: bool) -> c64 {
        loop {
            let z = self.in_square();
            let square = z.norm_sqr();
            if square > 0.0 && square < 1.0 {
                let z = z * (-square.ln() / square).sqrt();
                return if real { c64::from(z.re * std::f64::consts::SQRT_2) } else { z };
            }
        }
    }

    /// Uniform on the unit sphere.
    pub fn direction(&self, length: usize, real: bool) -> Vec<c64> {
        let mut v: Vec<c64> = (0..length).map(|_| self.gaussian(real)).collect();
        vector::normalize(&mut v);
        v
    }

    /// A random matrix with orthonormal columns.
    pub fn frame(&self, rows: usize, columns: usize, real: bool) -> Mat<c64> {
        let mut frame = Mat::from_fn(rows, columns, |_, _| self.gaussian(real));
        vector::orthonormalize(&mut frame);
        frame
    }
}
