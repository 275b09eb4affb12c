//! A part of a regular pencil in one parameter in triangular form, for eigenvalues that have no eigenvectors to speak of.

use faer::Mat;

use crate::c64;
use crate::linalg::modulus;
use crate::linalg::subspaces::right_subspace;
use crate::linalg::vector::{self, ONE};
use crate::precision::FIRM;
use crate::problem::Guess;

/// With the orthonormal points g and h, left·M(g)·right is I, and left·M(h)·right is the upper triangle.
pub struct Remainder {
    pub frame: [[c64; 2]; 2],
    pub left: Mat<c64>,
    pub right: Mat<c64>,
    pub triangle: Mat<c64>,
}

impl Remainder {
    /// Of some points round the sphere, the frame whose g is furthest from these eigenvalues.
    pub fn frame_for(lambdas: &[&[c64]]) -> [[c64; 2]; 2] {
        let point = |k: u32| {
            let (sine, cosine) = (0.1 + 0.195 * f64::from(k)).sin_cos();
            [c64::from(cosine), c64::from_polar(sine, 2.4 * f64::from(k) + 0.9)]
        };
        let distance = |g: &[c64; 2]| lambdas.iter().map(|lambda| vector::chord(g, lambda).to_bits()).min();
        let g = (0..8).map(point).max_by_key(distance).unwrap_or([ONE; 2]);
        [g, vector::tangent(&g)]
    }

    /// The eigenvalue at a place of the diagonal.
    pub fn eigenvalue(&self, k: usize) -> Vec<c64> {
        let [g, h] = self.frame;
        Guess::new((0..2).map(|i| h[i] - self.triangle[(k, k)] * g[i]).collect()).lambda
    }

    pub fn guesses(&self) -> Vec<Guess> {
        let guess = |k: usize| {
            let mut x = vector::apply(
                self.right.as_ref(),
                right_subspace(self.triangle.as_ref(), &[k]).col_as_slice(0),
            );
            vector::normalize_any(&mut x);
            Guess { x, ..Guess::new(self.eigenvalue(k)) }
        };
        (0..self.triangle.nrows()).map(guess).collect()
    }

    /// The triangle at λ.
    pub fn at(&self, lambda: &[c64]) -> Mat<c64> {
        let [along, across] = self.frame.map(|point| vector::inner(&point, lambda));
        let mut triangle = &self.triangle * faer::Scale(across);
        (0..triangle.nrows()).for_each(|k| triangle[(k, k)] += along);
        triangle
    }
}

/// Whether some eigenvalues could be one that rounding has scattered: their power sums about the mean nearly vanish.
pub fn may_be_one<'a>(lambdas: impl Iterator<Item = &'a [c64]> + Clone) -> bool {
    let Some(first) = lambdas.clone().next() else { return false };
    let tangent = vector::tangent(first);
    let mut offsets: Vec<c64> =
        lambdas.map(|lambda| vector::inner(&tangent, lambda) / vector::inner(first, lambda)).collect();
    let mean = offsets.iter().sum::<c64>() / offsets.len() as f64;
    offsets.iter_mut().for_each(|offset| *offset -= mean);
    let (spread, mut powers) = (offsets.iter().map(|z| modulus(*z)).fold(0.0, f64::max), offsets.clone());
    (1..offsets.len()).all(|_| {
        powers.iter_mut().zip(&offsets).for_each(|(power, offset)| *power *= offset);
        modulus(powers.iter().sum()) <= FIRM.sqrt() * spread
    })
}
