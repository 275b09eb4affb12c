//! The least-squares realization: least ‖y − z‖² with z(k+2) + α1 z(k+1) + α2 z(k) = 0.
//!
//! Read a series as the polynomial Σ y(k) s^k, and let a(s) = s² + α1 s + α2. The best z leaves a residual
//! y − z that a divides. The point is stationary if the shortest recurrence of z divides it once more:
//!
//! - z of order 2: y − z = a²g, a cubic (N − 2) × (N − 3) problem in (α1, α2) with the vector (1, g).
//! - z of order 1: y − z = a1²h, the same problem in one parameter, and a is a1 times a factor of h.
//! - z = 0: a is a factor of y.

use itertools::{Itertools, iproduct};

use super::Models;
use super::equations::Equations;
use super::jet::{self, Jet};
use super::search::{Search, real_parameters, real_points};
use super::series::{Series, shortest_inputs, squares};
use super::stationary::{Cost, Fit, ROUNDING};
use crate::{Eigenpair, Error, Options, Result};

/// The series is one of the polynomials whose roots are needed, and the solver takes degrees up to 200.
const LONGEST: usize = 200;

/// Every real stationary point (α1, α2) of ‖y − z‖², where z(k+2) + α1 z(k+1) + α2 z(k) = 0.
///
/// Points where z has order 1 or is zero are listed too. The zero model has z = 0.
///
/// # Errors
/// If y is zero or has fewer than 4 or more than 200 values; and as for
/// [`solve_polynomial`](crate::solve_polynomial).
pub fn realize2(y: &[f64], options: &Options) -> Result<Models> {
    if y.len() > LONGEST {
        return Err(Error::TooLarge(format!("length is {}; the most is {LONGEST}", y.len())));
    }
    // Ten monomials, each with a matrix of less than N × N.
    let mut search = Search::new(10.0 * (y.len() as f64).powi(2), options)?;
    let series = Series::new(y, 4)?;
    let (y, total) = (&series.y[..], squares(&series.y));
    let cost = Cost { fit: &|p| Some(fit(y, p)), size: total.sqrt(), unit: 1.0 };
    let noise = ROUNDING * cost.size;

    let first_order = search.solve(&equations(y, 1), 0.03)?.eigenpairs;
    let exact = |p: &Vec<f64>| fit(y, &jet::constants(p)).squares().sqrt() <= noise;
    if let Some(p) = first_order.iter().filter_map(real_parameters).find(exact) {
        search.suspect("the series has order 1, so a whole line of second-order models fits it exactly");
        search.verify(&cost, &[p[0], 0.0])?;
    } else {
        let mut guesses = degenerate_points(y, &first_order, &mut search)?;
        let at_infinity = least_at_infinity(y, &mut search)?;
        guesses.extend(real_points(&search.solve(&equations(y, 2), 0.97)?));
        guesses.iter().try_for_each(|guess| search.verify(&cost, guess))?;
        if search.best().is_none_or(|best| best.squares.sqrt() > at_infinity.sqrt() + noise) {
            search.suspect("the least cost is only approached as the parameters grow without bound");
        }
    }
    search.finish(|point| series.model(point.p.clone(), point.squares, total))
}

/// The residual y − z for the recurrence with these coefficients, of any order.
fn fit(y: &[f64], p: &[Jet]) -> Fit {
    let a = jet::monic(p);
    let filtered = jet::convolve(&a, &jet::constants(y));
    let [residual] = shortest_inputs(&a, [&filtered[p.len()..y.len()]]);
    Fit { residual, linear: Vec::new() }
}

/// The recurrence of order d, applied to a²g − y.
fn equations(y: &[f64], d: usize) -> Equations {
    let (rows, unknowns) = (y.len() - d, y.len() - 2 * d);
    let mut equations = Equations::new(rows, 1 + unknowns, d);
    iproduct!(0..rows, 0..=d).for_each(|(i, k)| equations.add((i, 0), &[k], -y[i + d - k]));
    for (j, k, p, q) in iproduct!(0..unknowns, 0..=d, 0..=d, 0..=d) {
        if let Some(i) = (j + d + k).checked_sub(p + q).filter(|&i| i < rows) {
            equations.add((i, 1 + j), &[k, p, q], 1.0);
        }
    }
    equations
}

/// The roots of a polynomial with ascending coefficients.
fn roots(coefficients: &[f64], search: &mut Search, until: f64) -> Result<Vec<Eigenpair>> {
    let mut polynomial = Equations::new(1, 1, 1);
    coefficients.iter().enumerate().for_each(|(power, &c)| polynomial.add((0, 0), &vec![1; power], c));
    Ok(search.solve(&polynomial, until)?.eigenpairs)
}

/// The stationary points at which z has order 1 or is zero.
fn degenerate_points(y: &[f64], first_order: &[Eigenpair], search: &mut Search) -> Result<Vec<Vec<f64>>> {
    let mut points = Vec::new();
    for (pair, p) in first_order.iter().filter_map(|pair| Some((pair, real_parameters(pair)?))) {
        // Rounding in place of a zero coefficient would make up roots, near zero or near infinity.
        let h = pair.x[1..].iter().map(|z| z.re).collect_vec();
        let noise = ROUNDING * squares(&h).sqrt();
        let h = h.into_iter().map(|c| if c.abs() <= noise { 0.0 } else { c }).collect_vec();
        let others = roots(&h, search, 0.03)?;
        points.extend(
            others.iter().filter_map(real_parameters).map(|root| vec![p[0] - root[0], -p[0] * root[0]]),
        );
    }
    let zeros = roots(y, search, 0.04)?;
    for (index, zero) in zeros.iter().enumerate() {
        let root = zero.lambda[1];
        if root.im > 0.0 {
            points.push(vec![-2.0 * root.re, root.norm_sqr()]);
        } else if root.im == 0.0 {
            let partners =
                zeros[index + usize::from(zero.multiplicity == 1)..].iter().filter_map(real_parameters);
            points.extend(partners.map(|other| vec![-root.re - other[0], root.re * other[0]]));
        }
    }
    Ok(points)
}

/// The least limit of the cost as (α1, α2) grows. There the last value is fitted exactly and the others by a
/// recurrence of order 1, or the last two exactly and the others by zero.
fn least_at_infinity(y: &[f64], search: &mut Search) -> Result<f64> {
    let (shorter, by_zero) = (&y[..y.len() - 1], squares(&y[..y.len() - 2]));
    if by_zero == 0.0 {
        return Ok(0.0);
    }
    let points = search.solve(&equations(shorter, 1), 0.07)?;
    let costs = real_points(&points).map(|p| fit(shorter, &jet::constants(&p)).squares());
    Ok(costs.fold(by_zero, f64::min))
}
