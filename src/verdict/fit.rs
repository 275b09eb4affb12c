//! The reasons why a fit's list may not be whole, or its first model not the optimum.

use itertools::Itertools;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FitDoubt {
    #[error("time_limit was reached before the work was finished")]
    TimeLimit,
    /// The doubt of a solve, as its answer gives it.
    #[error("stationary points may be missing: {0}")]
    Solve(String),
    #[error("stationary points may be missing: the poles or zeros span too many orders of magnitude")]
    WideRange,
    #[error(
        "stationary points may be missing: near gamma = {gamma} the cost has a relative error of {error:.1e}, above the tolerance"
    )]
    InexactCost { gamma: f64, error: f64 },
    #[error("stationary points may be missing: in places the cost is flat to rounding")]
    Blurred,
    #[error("only minima were sought, not every stationary point")]
    NotListed,
    #[error("the stationary points are not isolated, or nearly so: a model of lower order may fit exactly")]
    NotIsolated,
    #[error("a real solution is too ill-conditioned to be confirmed as a stationary point")]
    Unconfirmed,
    #[error("no minimum is among the stationary points that were found")]
    NoMinimum,
    #[error(
        "the series does not determine the model: it obeys a recurrence of order p or less, as a geometric one does, or is zero before its last values"
    )]
    Geometric,
    #[error("the series does not determine the model: near its least, the cost is flat in gamma")]
    FlatOptimum,
    #[error("the series has order 1, so a whole line of second-order models fits it exactly")]
    FirstOrder,
    #[error("the least cost is only approached as the parameters grow without bound")]
    Unbounded,
    #[error(
        "the search reached its limit of work: the least cost may be up to {percent:.4}% below the first"
    )]
    WorkLimit { percent: f64 },
    #[error(
        "the best model found has the relative error {error:.5e}, and none can have less than {least:.5e}: a gap of {:.2}%",
        100.0 * (1.0 - .least / .error)
    )]
    Gap { error: f64, least: f64 },
    #[error("rounding leaves the plant itself uncertain by {noise:.1e}")]
    NoisyPlant { noise: f64 },
    #[error("the model's coefficients are too ill-conditioned to keep its cost; use its realization")]
    Coefficients,
    #[error("crossings may be missing: {0}")]
    Crossings(String),
    #[error(
        "the crossings are all listed, but only the first {0} intervals of stability, which may recur for ever"
    )]
    Intervals(usize),
    /// Causes that are reported together.
    #[error("{}", .0.iter().join("; "))]
    Several(Vec<FitDoubt>),
}
