//! The ARMA(1,1) fit: least ‖e‖² with y(k) + α y(k−1) = e(k) + γ e(k−1).
//!
//! Let y0 be y without its last value, y1 without its first, and D = (1 + γ²)I + γJ, where J has ones beside
//! the diagonal. In an orthonormal basis of the complement of y0 whose first vector is along y1, the cost with
//! the best α is a multiple of (D⁻¹)₁₁. With w = D⁻¹e1 its derivative is −wᵀD′w, which vanishes when
//! D′w + Dv = 0 for a v with v1 = 0. That, and all rows of Dw = e1 but the first, is a quadratic problem in γ
//! alone, with no solutions but the 4N − 11 stationary points.
//!
//! The cost at 1/γ is γ² times that at γ, so it tends to 0 as γ grows, whatever the data. The optimum is
//! therefore sought among the invertible models, |γ| ≤ 1.

use faer::Mat;
use itertools::iproduct;

use super::Models;
use super::equations::Equations;
use super::jet::{self, Jet};
use super::search::{Search, real_points};
use super::series::{Series, shortest_inputs, squares};
use super::stationary::{Cost, Fit, ROUNDING};
use crate::linalg::{dense, vector};
use crate::{Options, Result, c64};

/// Every real stationary point (α, γ) of ‖e‖², where y(k) + α y(k−1) = e(k) + γ e(k−1).
///
/// The cost has no minimum over all γ, so the answer is global if its first is the best model with |γ| ≤ 1.
/// The zero model has α = γ = 0.
///
/// # Errors
/// If y is zero or has fewer than 3 values; and as for [`solve_polynomial`](crate::solve_polynomial).
pub fn arma11(y: &[f64], options: &Options) -> Result<Models> {
    // Three matrices of 2N × 2N, and four of N × N on the way.
    let mut search = Search::new(16.0 * (y.len() as f64).powi(2), options)?;
    let series = Series::new(y, 3)?;
    let (y0, y1) = (&series.y[..y.len() - 1], &series.y[1..]);
    let cost = Cost { fit: &|p| Some(fit(y0, y1, p)), size: squares(&series.y).sqrt(), unit: 1.0 };
    let at = |gamma: f64| fit(y0, y1, &[gamma.into()]).squares();
    if at(0.0).min(squares(y0)).sqrt() <= ROUNDING * cost.size {
        search.suspect(
            "the series does not determine the model: it is geometric, or zero before its last value",
        );
        search.verify(&cost, &[0.0])?;
    } else {
        for guess in real_points(&search.solve(&equations(y0, y1), 0.95)?) {
            search.verify(&cost, &guess)?;
        }
    }
    let edge = if at(1.0) <= at(-1.0) { 1.0 } else { -1.0 };
    match search.best().map(|best| (best.p[0], best.squares)) {
        Some((gamma, _)) if gamma.abs() > 1.0 => {
            search.suspect("the best stationary point has |gamma| > 1, where the cost has no minimum");
        }
        best if best.is_none_or(|(_, least)| at(edge) < least) => {
            let alpha = -fit(y0, y1, &[edge.into()]).linear[0];
            search.suspect(format!(
                "the best model with |gamma| <= 1 is not stationary: it has alpha = {alpha} and gamma = {edge}"
            ));
        }
        _ => {}
    }
    search.finish(|point| series.model(vec![-point.linear[0], point.p[0]], point.squares, squares(y1)))
}

/// The residual for p = (γ), with −α as its linear parameter.
fn fit(y0: &[f64], y1: &[f64], p: &[Jet]) -> Fit {
    let [past, present] = shortest_inputs(&jet::monic(p), [&jet::constants(y0), &jet::constants(y1)]);
    Fit::least_squares(vec![past], present)
}

/// The vector is (w, v), and the rows are those of D′w + Dv and then those of Dw.
fn equations(y0: &[f64], y1: &[f64]) -> Equations {
    let (n, size) = (y0.len(), y0.len() - 1);
    let mut data = Mat::from_fn(n, 2, |i, j| c64::from([y0, y1][j][i]));
    vector::orthonormalize(&mut data);
    let rest = dense::complement(data.as_ref());
    let basis = |i: usize, j: usize| if j == 0 { data[(i, 1)].re } else { rest[(i, j - 1)].re };
    let mut equations = Equations::new(2 * size - 1, 2 * size - 1, 1);
    for (i, j) in iproduct!(0..size, 0..size) {
        let beside = (1..n).map(|k| basis(k, i) * basis(k - 1, j) + basis(k - 1, i) * basis(k, j)).sum();
        let identity = f64::from(i == j);
        equations.add((i, j), &[], beside);
        equations.add((i, j), &[1], 2.0 * identity);
        let places = [(j > 0).then(|| (i, size + j - 1)), (i > 0).then(|| (size + i - 1, j))];
        for at in places.into_iter().flatten() {
            equations.add(at, &[], identity);
            equations.add(at, &[1], beside);
            equations.add(at, &[1, 1], identity);
        }
    }
    equations
}
