//! The delays at which x′ = A x + B x(t − τ) is stable.
//!
//! A root iω of det(s − A − B e^(−sτ)) needs a z = e^(−iθ) with det(iω − A − Bz) = 0, and then recurs at every τ with
//! ωτ = θ + 2πk. It crosses the axis in the same direction at each of them: that in which the eigenvalues of A + Bz do
//! as θ grows. Counting from τ = 0 gives the unstable roots at any delay.

mod intervals;
mod part;

use std::f64::consts::TAU;

use faer::MatRef;
use itertools::Itertools;

use super::checks::{order_of, settings};
use super::deadline::Deadline;
use crate::error::require;
use crate::linalg::dense::complex;
use crate::precision::SHARP;
use crate::problem::require_finite;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::verdict::{Doubt, Verdict};
use crate::{Options, Result};
pub use part::Crossing;
use part::Part;

/// How the stability of a system depends on its delay.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Delays {
    /// In ascending order of their least delays.
    pub crossings: Vec<Crossing>,
    /// The ends of each interval of delays in which it is stable, ascending. The first starts at 0.
    pub intervals: Vec<[f64; 2]>,
    /// Why crossings may be missing, which would make the intervals wrong; or why intervals may be.
    pub doubt: Option<String>,
}

impl Delays {
    /// The least delay at which the system is not stable. It is infinite if there is none.
    pub fn margin(&self) -> f64 {
        self.crossings.first().map_or(f64::INFINITY, |first| first.delay)
    }
}

/// Every frequency at which a root of x′ = A x + B x(t − τ) reaches the imaginary axis, and the delays at which it is stable.
///
/// ```
/// use mpencil::faer::mat;
///
/// // x′ = −x(t − τ) is stable below π/2.
/// let found = mpencil::applications::delay_margins(mat![[0.0]].as_ref(), mat![[-1.0]].as_ref(), &Default::default())?;
/// assert!(found.doubt.is_none() && (found.margin() - std::f64::consts::FRAC_PI_2).abs() < 1e-14);
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// If the system is not stable without delay; for bad input, too little memory or cancellation.
pub fn delay_margins(a: MatRef<f64>, b: MatRef<f64>, options: &Options) -> Result<Delays> {
    let (n, deadline) = (order_of(a)?, Deadline::after(options.time_limit));
    require!(b.shape() == (n, n), "B is {} x {}; it must be {n} x {n}, as A is", b.nrows(), b.ncols());
    let context = Context::new(&settings(options)?)?;
    context.reserve(40.0 * COMPLEX * (n as f64).powi(2), || format!("a system of {n} states"))?;
    require_finite(a, "A")?;
    require_finite(b, "B")?;
    let parts = Part::all([a, b].map(complex), &context)?;
    parts.iter().try_for_each(Part::require_stable)?;
    let (mut crossings, mut verdict) = (Vec::<Crossing>::new(), Verdict::default());
    for (k, part) in parts.iter().enumerate() {
        let share = |done: f64| (k as f64 + 0.99 * done) / parts.len() as f64;
        let report = |done: f64| options.progress.is_some_and(|outer| outer(share(done)));
        let own = Options {
            progress: options.progress.map(|_| &report as _),
            time_limit: deadline.remaining(),
            ..context.options
        };
        if deadline.has_passed() {
            break;
        }
        for new in part.crossings(&own, &mut verdict)? {
            let same = |old: &&mut Crossing| {
                (old.frequency / new.frequency - 1.0).abs()
                    + (old.delay - new.delay).abs() * new.frequency / TAU
                    <= SHARP
            };
            match crossings.iter_mut().find(same) {
                Some(old) => old.direction += new.direction,
                None => crossings.push(new),
            }
        }
    }
    let crossings = crossings.into_iter().sorted_by(|a, b| a.delay.total_cmp(&b.delay)).collect_vec();
    let (intervals, cause) = intervals::stable(&crossings);
    verdict.suspect(cause.map(Doubt::Fit));
    let doubt = deadline.doubt().as_ref().or(verdict.doubt()).map(Doubt::to_string);
    context.finish(Delays { crossings, intervals, doubt })
}
