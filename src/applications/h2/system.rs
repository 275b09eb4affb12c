//! A transfer function in units near 1: its H2 norm, its error against a model, and the equations of its
//! stationary models.

use faer::Mat;
use itertools::{Itertools, iproduct};

use super::routh;
use crate::applications::checks::refuse_overflow;
use crate::applications::equations::Equations;
use crate::applications::findings::Findings;
use crate::applications::jet::{self, Jet, convolve};
use crate::applications::reduction::Units;
use crate::applications::stationary::Fit;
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

    /// A, b and c of a realization.
    pub fn companion(&self) -> (Mat<f64>, Vec<f64>, Vec<f64>) {
        let n = self.b.len();
        let a = Mat::from_fn(
            n,
            n,
            |i, j| if i == 0 { -self.a[j + 1] / self.a[0] } else { f64::from(i == j + 1) },
        );
        (a, (0..n).map(|i| f64::from(i == 0) / self.a[0]).collect(), self.b.clone())
    }

    /// Models of this system, as those of the caller's.
    pub fn unscaled(&self, mut found: Findings) -> Result<Findings> {
        let (frequency, gain) = (self.frequency, self.gain);
        let units = Units { frequency, gain, discrete: false };
        for model in &mut found.models {
            let order = model.parameters.len() / 2;
            let (numerator, denominator) = model.parameters.split_at_mut(order);
            numerator.iter_mut().zip(1..).for_each(|(c, k)| *c = ldexp(*c, gain + frequency * k));
            denominator.iter_mut().zip(0..).for_each(|(c, k)| *c = ldexp(*c, frequency * k));
            (model.cost, model.realization) = (units.norm(model.cost), Vec::new());
        }
        refuse_overflow(&found.models)?;
        Ok(Findings { lower_bound: units.norm(found.lower_bound), ..found })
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
