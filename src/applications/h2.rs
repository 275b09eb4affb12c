//! Optimal H2 reduction of b/a, of order n, to b̂/â, of order r.
//!
//! At a stationary point the error has double zeros at the mirror images of the poles of the model:
//! b(s)â(s) − a(s)b̂(s) = â(−s)²q(s), with deg q < n − r. That is an (n + r) × (n + 1) problem in the r
//! coefficients of the monic â, with the vector (1, b̂, q). The optimum is attained, and is such a point.

use itertools::{Itertools, iproduct};

use super::equations::Equations;
use super::jet::{self, Jet, convolve};
use super::search::{Search, exponent_of, real_parameters};
use super::stationary::{Cost, Fit};
use super::{Model, Models, routh};
use crate::error::require;
use crate::linalg::{self, binomial, ldexp};
use crate::{Error, Options, Result};

/// Every stable stationary model of the given order, for a stable, strictly proper, continuous-time system.
///
/// Coefficients are by descending powers of s, and leading zeros are ignored. The parameters of a model are
/// the `order` coefficients of its numerator and then the `order + 1` of its monic denominator. Its cost is
/// the H2 norm of the error.
///
/// # Errors
/// If the system is zero, unstable or not strictly proper, or `order` is not from 1 to n − 1; and as for
/// [`solve_polynomial`](crate::solve_polynomial).
pub fn h2_reduce(numerator: &[f64], denominator: &[f64], order: usize, options: &Options) -> Result<Models> {
    let (b, a) = (significant(numerator, "numerator")?, significant(denominator, "denominator")?);
    let (n, r) = (a.len() - 1, order);
    require!(
        b.len() <= n,
        "the system is not strictly proper: its numerator has degree {} and its denominator {n}",
        b.len() - 1
    );
    require!((1..n).contains(&r), "order is {r}; it must be at least 1 and below the system's, which is {n}");
    let mut search = Search::new(binomial(r + 2, 2) * (n + r + 4) as f64 * (n + 1) as f64, options)?;
    let system = System::scaled(b, a)?;
    let norm = system.norm()?;
    let cost = Cost { fit: &|p| system.fit(p), size: norm, unit: 0.0 };
    for guess in search.solve(&system.equations(r), 0.95)?.iter().filter_map(real_parameters) {
        search.verify(&cost, &guess)?;
    }
    search.finish(|point| {
        let System { frequency, gain, .. } = system;
        let b_hat = point.linear.iter().zip(1..).map(|(&c, k)| ldexp(c, gain + frequency * k));
        let a_hat = point.p.iter().zip(1..).map(|(&c, k)| ldexp(c, frequency * k));
        // The square of the norm is an integral over the frequency.
        let error =
            ldexp(ldexp(point.squares, frequency.rem_euclid(2)).sqrt(), gain + frequency.div_euclid(2));
        let parameters = b_hat.chain([1.0]).chain(a_hat).collect();
        Model { parameters, cost: error, relative_cost: point.squares.sqrt() / norm }
    })
}

/// The coefficients from the first that is not zero.
fn significant<'a>(coefficients: &'a [f64], name: &str) -> Result<&'a [f64]> {
    exponent_of(coefficients, name)?;
    Ok(&coefficients[coefficients.iter().take_while(|&&c| c == 0.0).count()..])
}

/// The caller's system is 2^gain b(t)/a(t) with t = s/2^frequency. b has one coefficient fewer than a.
struct System {
    b: Vec<f64>,
    a: Vec<f64>,
    frequency: i32,
    gain: i32,
}

impl System {
    /// Brings the geometric mean of the poles, and the largest coefficient of b, near 1.
    fn scaled(b: &[f64], a: &[f64]) -> Result<Self> {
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

    fn norm(&self) -> Result<f64> {
        let unstable = "the system is not stable: its denominator has a root whose real part is not negative";
        let coordinates = routh::coordinates(jet::constants(&self.a), vec![jet::constants(&self.b)])
            .ok_or_else(|| Error::InvalidArgument(unstable.into()))?;
        Ok(jet::dot(&coordinates[0], &coordinates[0]).value.sqrt())
    }

    /// Rows are the powers of s, descending, and λk is the coefficient of s^(r − k) in â.
    fn equations(&self, r: usize) -> Equations {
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
    fn fit(&self, p: &[Jet]) -> Option<Fit> {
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
