//! The ARMA(p, q) fit: least ‖e‖² with y(k) + Σ αi y(k−i) = e(k) + Σ γj e(k−j).
//!
//! The cost is quadratic in the α, which leaves a function of the γ. One γ is scanned, and two are searched by branch and
//! bound.

mod chebyshev;
mod lags;
mod scan;

use super::Models;
use super::deadline::Deadline;
use super::findings::verdict;
use super::fitting::{Bounded, Fitting};
use super::jet;
use super::series::{Series, branching, squares};
use super::stationary::Cost;
use crate::error::require;
use crate::verdict::Doubt;
use crate::verdict::fit::FitDoubt;
use crate::{Options, Result};
use lags::{Lags, Profile};

/// [`arma`] with p = q = 1.
///
/// # Errors
/// As for that.
pub fn arma11(y: &[f64], options: &Options) -> Result<Models> {
    arma(y, 1, 1, options)
}

/// The invertible model (α1, …, αp, γ1, …, γq) with the least ‖e‖², where y(k) + Σ αi y(k−i) = e(k) + Σ γj e(k−j) for every
/// k that has p values before it. The roots of its γ may lie on the unit circle. The zero model has α = γ = 0.
///
/// With q = 1 the list has every real stationary point, all of which have |γ| < 1. If a model with γ = ±1 is better
/// than they are, it comes first. The time grows like N log N for N values. With q = 2 the list has the optimum alone, and
/// no model beats it by more than a millionth of its cost, or by more than rounding.
///
/// ```
/// let y = [2.4, 1.0, 1.2, -0.7, -0.8, -2.3, 0.2, 0.1, 0.6, 2.0, 2.7, 1.2];
/// let found = mpencil::applications::arma(&y, 2, 2, &Default::default())?;
/// assert!(found.is_global() && found.models[0].parameters.len() == 4);
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// If q is above 2, or both orders are 0; if y is zero, is not finite or has no more than 2p values; if the options are
/// invalid, memory is short, or the caller cancels.
pub fn arma(y: &[f64], p: usize, q: usize, options: &Options) -> Result<Models> {
    require!(q <= 2, "q is {q}; it must be 0, 1 or 2. A larger p can stand in for the other terms");
    require!(p > 0 || q > 0, "p and q are both 0; at least one must be positive");
    let deadline = Deadline::after(options.time_limit);
    // About five series of jets for each column, each as large as two complex numbers.
    let mut fitting = Fitting::new(10.0 * (p.min(y.len()) + 1) as f64 * y.len() as f64, options, &deadline)?;
    let series = Series::new(y, p.saturating_mul(2).saturating_add(1))?;
    let (lags, mut blurred, mut bounded) = (Lags::new(&series.y, p), false, None);
    let cost = Cost { fit: &|gamma| Some(lags.fit(&jet::monic(gamma))), size: lags.size, unit: 1.0 };
    if lags.exact || q == 0 {
        lags.exact.then(|| fitting.suspect(FitDoubt::Geometric));
        fitting.keep_first(&cost, &vec![0.0; q]);
    } else if q == 1 {
        blurred = scan::scan(&mut fitting, &cost, &lags, options.tolerance)?;
    } else if !fitting.is_late() {
        let search = |options: &Options| {
            branching::optimum(Profile::new(&lags), [0.0, 0.0, 1.0], branching::STEPS, options, &deadline)
        };
        let best = fitting.run(1.0, search)?;
        fitting.suspect(FitDoubt::NotListed);
        fitting.keep_first(&cost, &[best.taps[1] / best.taps[2], best.taps[0] / best.taps[2]]);
        bounded =
            Some(Bounded { lower_bound: series.cost(best.bound.powi(2)), optimum: verdict(best.doubt()) });
    }
    let mut found = fitting.finish(bounded, |point| {
        series.model(
            [lags.alphas(&point.linear), point.p.clone()].concat(),
            point.squares,
            squares(&series.y[p..]),
        )
    })?;
    found.list.suspect(blurred.then_some(Doubt::Fit(FitDoubt::Blurred)));
    Ok(found.report(&deadline))
}
