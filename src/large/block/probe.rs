//! A vector with its images under the terms of a block, from which those under any combination follow.

use itertools::izip;

use super::Matrix;
use crate::c64;
use crate::linalg::vector::{self, ZERO};

#[derive(Clone)]
pub struct Probe {
    /// Of unit length.
    pub x: Vec<c64>,
    images: Vec<Vec<c64>>,
    /// The lengths that the images would have if nothing cancelled.
    sizes: Vec<f64>,
    /// xᴴAx for each term and the identity.
    pub own_forms: Vec<c64>,
}

/// aᴴb, in sums that do not wait for each other.
pub fn inner(a: &[c64], b: &[c64]) -> c64 {
    let ((a, rest), (b, other)) = (a.as_chunks::<2>(), b.as_chunks::<2>());
    let (mut like, mut unlike) = ([0.0; 4], [0.0; 4]);
    for ([a, c], [b, d]) in izip!(a, b) {
        let (left, right, swapped) =
            ([a.re, a.im, c.re, c.im], [b.re, b.im, d.re, d.im], [b.im, b.re, d.im, d.re]);
        for k in 0..4 {
            like[k] += left[k] * right[k];
            unlike[k] += left[k] * swapped[k];
        }
    }
    c64::new(like.iter().sum(), (unlike[0] - unlike[1]) + (unlike[2] - unlike[3]))
        + vector::inner(rest, other)
}

/// y += factor·x, at less cost for a real factor.
pub fn add_multiple(y: &mut [c64], factor: c64, x: &[c64]) {
    match factor.im == 0.0 {
        true => izip!(y, x).for_each(|(y, x)| *y += x * factor.re),
        false => vector::add_multiple(y, factor, x),
    }
}

impl Probe {
    /// `sums` are those of the entries' sizes in each column of each term.
    pub(super) fn new(terms: &[Matrix], sums: &[Vec<f64>], mut x: Vec<c64>) -> Self {
        vector::normalize(&mut x);
        let length =
            |sums: &Vec<f64>| izip!(sums, &x).map(|(sum, z)| sum * sum * z.norm_sqr()).sum::<f64>().sqrt();
        let (sizes, images) = (
            sums.iter().map(length).chain([1.0]).collect(),
            terms.iter().map(|term| term.times(&x)).collect(),
        );
        let probe = Self { images, sizes, x, own_forms: Vec::new() };
        Self { own_forms: probe.forms(&probe.x), ..probe }
    }

    pub fn image(&self, weights: &[c64]) -> Vec<c64> {
        let mut sum = vec![ZERO; self.x.len()];
        let parts =
            weights.iter().zip(self.images.iter().chain([&self.x])).filter(|(weight, _)| **weight != ZERO);
        parts.for_each(|(weight, image)| add_multiple(&mut sum, *weight, image));
        sum
    }

    /// yᴴAx for each term and the identity.
    pub fn forms(&self, y: &[c64]) -> Vec<c64> {
        self.images.iter().chain([&self.x]).map(|image| inner(y, image)).collect()
    }

    /// The length that the image would have if nothing cancelled.
    pub fn size(&self, weights: &[c64]) -> f64 {
        weights.iter().zip(&self.sizes).map(|(weight, own)| weight.norm() * own).sum()
    }

    /// The length of the image as a share of that.
    pub fn error(&self, weights: &[c64]) -> f64 {
        vector::norm(&self.image(weights)) / self.size(weights).max(f64::MIN_POSITIVE)
    }
}
