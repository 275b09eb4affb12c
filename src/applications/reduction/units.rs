//! From the units and the continuous time in which a plant is searched, back to the caller's.

use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, Scale};
use itertools::Itertools;

use crate::applications::jet::convolve;
use crate::c64;
use crate::linalg::{self, ldexp};

/// The caller's plant is 2^gain G(s / 2^frequency), or that in discrete time.
#[derive(Clone, Copy)]
pub struct Units {
    pub frequency: i32,
    pub gain: i32,
    pub discrete: bool,
}

impl Units {
    /// An H2 norm in the caller's units. Its square is an integral over the frequency.
    pub fn norm(self, value: f64) -> f64 {
        ldexp(
            value * f64::from(1 + self.frequency.rem_euclid(2)).sqrt(),
            self.gain + self.frequency.div_euclid(2),
        )
    }

    /// A section's numerator, denominator and mirrored denominator, in the caller's variable and units. A discrete
    /// model is √2 G((z − 1)/(z + 1))/(z + 1).
    pub fn polynomials(self, own: Vec<f64>, factor: Vec<f64>, image: Vec<f64>) -> [Vec<f64>; 3] {
        let scaled = |p: Vec<f64>, gain: i32| {
            p.into_iter().zip(0..).map(|(c, k)| ldexp(c, gain + k * self.frequency)).collect_vec()
        };
        let [own, factor, image] = [scaled(own, self.gain), scaled(factor, 0), scaled(image, 0)];
        if !self.discrete {
            return [own, factor, image];
        }
        let lead: f64 = factor.iter().sum();
        let in_z = |p: &[f64]| match *p {
            [a] => vec![a / lead],
            [a, b] => [a + b, b - a].map(|c| c / lead).to_vec(),
            [a, b, c, ..] => [a + b + c, 2.0 * (c - a), a - b + c].map(|c| c / lead).to_vec(),
            [] => Vec::new(),
        };
        [convolve(&[0.0, 2f64.sqrt()], &in_z(&own[1..])), in_z(&factor), in_z(&image)]
    }

    /// How many times the terms of the denominator exceed its value, at the mirror image of a pole.
    pub fn sensitivity(self, denominator: &[f64], node: c64, nodes: &[c64]) -> f64 {
        let own = |node: c64| linalg::scale(node, self.frequency);
        let (s, poles) = (own(node), nodes.iter().map(|other| -own(*other).conj()));
        // In discrete time the point is z = (1 + s)/(1 − s), and both are taken times (1 − s)^r.
        let (above, below) =
            if self.discrete { ((1.0 + s).norm(), (1.0 - s).norm()) } else { (s.norm(), 1.0) };
        let gap = |pole: c64| (s - pole).norm() * if self.discrete { 2.0 / (1.0 - pole).norm() } else { 1.0 };
        let horner = |(sum, power): (f64, f64), (c, gap): (&f64, f64)| {
            ((sum * above + c.abs() * power * below) / gap, power * below / gap)
        };
        denominator[1..].iter().zip(poles.map(gap)).fold((1.0, 1.0), horner).0
    }

    /// A, B and C.
    pub fn realization(self, [a, b, c]: [Mat<f64>; 3]) -> [Mat<f64>; 3] {
        let half = self.frequency.div_euclid(2);
        let [a, b, c] = [(a, self.frequency), (b, self.gain + self.frequency - half), (c, half)]
            .map(|(own, shift)| Mat::from_fn(own.nrows(), own.ncols(), |i, j| ldexp(own[(i, j)], shift)));
        if !self.discrete {
            return [a, b, c];
        }
        let identity = Mat::<f64>::identity(a.nrows(), a.nrows());
        let inverse = (&identity - a).partial_piv_lu().inverse();
        [&inverse * Scale(2.0) - identity, inverse * b * Scale(2f64.sqrt()), c]
    }
}
