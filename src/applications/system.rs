//! A transfer function in units near 1: its H2 norm, its error against a model, and the equations of its
//! stationary models.

use itertools::{Itertools, iproduct};

use super::equations::Equations;
use super::jet::{self, Jet, convolve};
use super::routh;
use super::stationary::Fit;
use crate::linalg::{self, ldexp};
use crate::{Error, Result};

/// The caller's system is 2^gain b(t)/a(t) with t = s/2^frequency. b has one coefficient fewer than a.
pub struct System {
    pub b: Vec<f64>,
    pub a: Vec<f64>,
    pub frequency: i32,
    pub gain: i32,
}

impl System {
    /// Brings the geometric mean of the poles, and the largest coefficient of b, near 1.
    pub fn scaled(b: &[f64], a: &[f64]) -> Result<Self> {
        let (n, exponent) = (a.len() - 1, |c: f64| linalg::exponent(c.into()));
        let lead = exponent(a[0]).unwrap_or(0);
        let frequency = (f64::from(exponent(a[n]).unwrap_or(lead) - lead) / n as f64).round() as i32;
        let b = [&vec![0.0; n - b.len()], b].concat();
        let top =
            b.iter().zip(1..).filter_map(|(&c, k)| Some(exponent(c)? - frequency * k)).max().unwrap_or(0);
        let a = a.iter().zip(0..).map(|(&c, k)| ldexp(c, -lead - frequency * k)).collect_vec();
        if !a.iter().all(|c| c.is_finite()) {
            return Err(Error::NotFinite("the poles span more than the range of a double".into()));
        }
        let b = b.iter().zip(1..).map(|(&c, k)| ldexp(c, -top - frequency * k)).collect();
        Ok(Self { b, a, frequency, gain: top - lead })
    }

    pub fn norm(&self) -> Result<f64> {
        let unstable = "the system is not stable: its denominator has a root whose real part is not negative";
        let coordinates = routh::coordinates(jet::constants(&self.a), vec![jet::constants(&self.b)])
            .ok_or_else(|| Error::InvalidArgument(unstable.into()))?;
        Ok(jet::dot(&coordinates[0], &coordinates[0]).value.sqrt())
    }

    /// Rows are the powers of s, descending, and λk is the coefficient of s^(r − k) in â.
    pub fn equations(&self, r: usize) -> Equations {
        let n = self.b.len();
        let mut equations = Equations::new(n + r, n + 1, r);
        iproduct!(0..n, 0..=r).for_each(|(i, k)| equations.add((i + k, 0), &[k], self.b[i]));
        iproduct!(0..=n, 0..r).for_each(|(i, j)| equations.add((i + j, 1 + j), &[], -self.a[i]));
        for (j, k, l) in iproduct!(0..n - r, 0..=r, 0..=r) {
            equations.add((j + k + l, 1 + r + j), &[k, l], if (k + l) % 2 == 0 { -1.0 } else { 1.0 });
        }
        equations
    }

    /// The error (bâ − ab̂)/(aâ) with the best b̂, or `None` if â is not stable.
    pub fn fit(&self, p: &[Jet]) -> Option<Fit> {
        let (a, a_hat, r) = (jet::constants(&self.a), jet::monic(p), p.len());
        routh::coordinates(a_hat.clone(), Vec::new())?;
        let shifted =
            |j: usize| [&vec![Jet::default(); j][..], &a, &vec![Jet::default(); r - 1 - j]].concat();
        let numerators = (0..r).map(shifted).chain([convolve(&jet::constants(&self.b), &a_hat)]).collect();
        let mut columns = routh::coordinates(convolve(&a, &a_hat), numerators)?;
        let target = columns.pop()?;
        Some(Fit::least_squares(columns, target))
    }
}
