//! The reasons why an answer may not be whole.

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Doubt {
    #[error(
        "{open} of {total} solutions are unaccounted for{place}: they are multiple, on a curve, or too ill-conditioned for the routes that were tried{refusal}"
    )]
    Open { open: usize, total: usize, place: String, refusal: String },
    #[error(
        "{found} solutions were found where there are {total}: some are too close together to tell whether they are distinct"
    )]
    Excess { found: usize, total: usize },
    #[error(
        "{open} of the {total} eigenvalues nearest the target could not be resolved, and finding all would take too long"
    )]
    Nearest { open: usize, total: usize },
    #[error("nearer ones may exist: the eigenvalues around the target were not counted")]
    Uncounted,
    #[error(
        "some of the eigenvalues are too close together, or too ill-conditioned, to tell their multiplicities"
    )]
    Blurred,
    #[error(
        "{open} of {total} critical points are unaccounted for: they are too close together, or too ill-conditioned"
    )]
    Critical { open: usize, total: usize },
    #[error("the critical points could not be counted: {0}")]
    UncountedCritical(&'static str),
    #[error("whether a solution in the box is real is too close to call")]
    NearlyReal,
    #[error("others may exist: the solutions in the box were not counted")]
    UncountedBox,
    #[error("the eigenvalue with the index {0:?} was not found")]
    Index(Vec<usize>),
    #[error("the search for curves of solutions was not made{refusal}")]
    NotSurveyed { refusal: String },
    #[error("{decision} is too close to call: a pivot is {significance:.0} times its change under rounding")]
    Rank { decision: &'static str, significance: f64 },
    #[error("whether every λ is a solution is too close to call: all of a random slice is")]
    NormalRank,
    #[error("time_limit was reached{}", if *.open > 0 { format!(" with {} solutions unaccounted for", .open) } else { String::new() })]
    TimeLimit { open: usize },
    #[error(
        "the entries are short enough to be exact, and then there are {exact} {what} eigenvalues; rounding showed {found}"
    )]
    ExactCount { what: &'static str, found: usize, exact: usize },
    #[error("the rank is so near to falling all around an eigenvalue that it may not be one")]
    Shadowed,
    #[error("a solution is not real, and yet too ill-conditioned to be told from its conjugate")]
    NoConjugate,
    #[error(
        "the finite solutions are all listed, but not the multiplicities of {0} points at infinity; finite_only leaves those out"
    )]
    AtInfinity(usize),
    #[error("at this level of noise, {0} is too close to call")]
    Noise(&'static str),
    #[error("the Kronecker structure is too close to call")]
    Structure,
    #[error("some points are on a component to rounding, and others nearly")]
    NearComponent,
    #[error("too few equations are independent for an isolated solution, yet no component was found")]
    NoComponent,
    #[error("a curve or surface of degree {0} was found, but not whether it splits into several")]
    Ungrouped(usize),
    #[error(
        "some blocks share a curve that the others lack, and the system is too large to search that curve for solutions"
    )]
    SharedBySome,
    #[error("on a slice for components of dimension {dimension}, {cause}")]
    OnSlice { dimension: usize, cause: Box<Doubt> },
    #[error("a near-solution with backward error {error:.1e} is not isolated at this tolerance")]
    NotIsolated { error: f64 },
    #[error("a solution is left out because it is beyond the range of a double; rescale the parameters")]
    OutOfRange,
    #[error("the backward error of a solution, {error:.1e}, is above the tolerance, {tolerance:.1e}")]
    AboveTolerance { error: f64, tolerance: f64 },
    #[error("the solution is multiple, on a curve, or nearly so: its condition is {0:.1e}")]
    NotSimple(f64),
    #[error("this is share {index} of {count} (counted from 0); merge them for the answer")]
    Share { index: usize, count: usize },
    #[error(
        "{found} of {total} simple solutions are there; the shares had different seeds or are not all there, or the pencil is degenerate"
    )]
    UnevenShares { found: usize, total: usize },
    #[error(
        "share {missing} of {count} is missing (counted from 0); {found} of {total} simple solutions are there"
    )]
    MissingShare { missing: String, count: usize, found: usize, total: usize },
    #[error(transparent)]
    Fit(super::fit::FitDoubt),
}

impl Doubt {
    pub fn of_nullity(significance: Option<f64>) -> Option<Self> {
        Self::of_rank("the nullity at a multiple eigenvalue", significance)
    }

    /// The doubt of a decision, if a pivot had this significance.
    pub fn of_rank(decision: &'static str, significance: Option<f64>) -> Option<Self> {
        significance.map(|significance| Self::Rank { decision, significance })
    }
}
