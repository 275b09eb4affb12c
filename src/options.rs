//! What the caller can choose.

use std::time::Duration;

use crate::c64;
use crate::error::{Result, require};
use crate::precision::NONZERO_BEYOND;

/// The default for [`Options::tolerance`]. Simple solutions refine to 1e-16 and multiple ones to about
/// 1e-13, so this leaves a margin above both.
pub const DEFAULT_TOLERANCE: f64 = 1e-10;

/// A way of finding candidates. Refinement and classification are the same for all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fastest route for the size, and the others if it does not confirm the count.
    #[default]
    Auto,
    /// The joint eigenproblem of the Kronecker determinants. It takes finite solution sets.
    Kronecker,
    /// The roots of a resultant. It takes two parameters, in one block or two square ones, and finds simple solutions.
    Resultant,
    /// Continuation from a problem with known solutions. It takes every problem.
    Homotopy,
}

/// Which eigenvectors an answer has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Vectors {
    /// The right ones.
    #[default]
    Right,
    /// None: each [`x`](crate::Eigenpair::x) is empty.
    None,
    /// The [left ones](crate::Eigenpair::y) too.
    Both,
}

/// One of several parts of a solve, for [`merge`](crate::merge) to join.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    /// Which part, counted from 0.
    pub index: usize,
    /// How many parts there are.
    pub count: usize,
}

/// Settings of one call. Start from [`Options::default`] and set fields.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The route to take.
    pub method: Method,
    /// The most threads to use, the caller's included. `None`: the cores available.
    pub threads: Option<usize>,
    /// Seeds every random choice.
    pub seed: u64,
    /// The largest backward error that counts as a solution.
    pub tolerance: f64,
    /// The most bytes to use. `None`: what the machine or its container has.
    pub memory_limit: Option<u64>,
    /// Called on the calling thread with the fraction done. Returning `true` cancels the call.
    pub progress: Option<&'a dyn Fn(f64) -> bool>,
    /// Where every λ is a solution, find instead where the rank falls below its usual value.
    pub below_normal_rank: bool,
    /// Follow only this share of the homotopy's paths.
    pub share: Option<Share>,
    /// List only so many distinct finite eigenvalues, the nearest to `target` first.
    pub wanted: Option<usize>,
    /// The coordinate that is to be near the target, from 1 to r. `None`: the last.
    pub target_parameter: Option<usize>,
    /// See `wanted`.
    pub target: c64,
    /// r coordinates. With `wanted`, the eigenvalues nearest this point in the Euclidean distance are listed, and
    /// `target` and `target_parameter` are not used.
    pub target_point: Option<&'a [c64]>,
    /// With `wanted`, spare the work of showing that no nearer eigenvalue was passed over. The answer then has a doubt,
    /// unless that took no work.
    pub skip_count: bool,
    /// List the modes of a definite system that have these [indices](crate::Eigenpair::index), in this order. Each
    /// has r numbers, one index after the other.
    pub indices: Option<&'a [usize]>,
    /// Try to prove the answer: see [`Solution::proved`](crate::Solution::proved).
    pub certify: bool,
    /// Say nothing of infinity, as for a polynomial problem.
    pub finite_only: bool,
    /// Which eigenvectors to give.
    pub vectors: Vectors,
    /// The *box*: the lower and the upper end for each parameter, which may be infinite. Only the real, finite and
    /// isolated solutions inside it are listed.
    pub bounds: Option<&'a [[f64; 2]]>,
    /// After this long the call returns what it has, with a doubt.
    pub time_limit: Option<Duration>,
    /// Record each step of the solve in [`Solution::trace`](crate::Solution::trace).
    pub trace: bool,
    /// Give [`Solution::structure`](crate::Solution::structure). It takes one block in one parameter.
    pub structure: bool,
    /// The size of the errors in each matrix, against its 2-norm; 0 if they are only its rounding. Ranks are then
    /// decided by norms. It needs `below_normal_rank`, and takes one pencil in one parameter. With `finite_only` it
    /// also takes r square pencils in r parameters, and lists the eigenvalues of their operator determinants.
    pub noise: f64,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            threads: None,
            seed: 0,
            tolerance: DEFAULT_TOLERANCE,
            memory_limit: None,
            progress: None,
            below_normal_rank: false,
            share: None,
            wanted: None,
            target_parameter: None,
            target: c64::ZERO,
            target_point: None,
            skip_count: false,
            indices: None,
            certify: false,
            finite_only: false,
            vectors: Vectors::Right,
            bounds: None,
            time_limit: None,
            trace: false,
            structure: false,
            noise: 0.0,
        }
    }
}

impl<'a> Options<'a> {
    /// A maker of the same settings without the callback, which unlike them can go to another thread.
    pub(crate) fn without_progress(&self) -> impl Fn() -> Options<'a> + Send + Sync + use<'a> {
        let Self { method, threads, seed, tolerance, memory_limit, below_normal_rank, share, .. } = *self;
        let Self { wanted, target_parameter, target, certify, finite_only, time_limit, .. } = *self;
        let Self { trace, structure, noise, target_point, skip_count, indices, vectors, bounds, .. } = *self;
        move || Options {
            method,
            threads,
            seed,
            tolerance,
            memory_limit,
            below_normal_rank,
            share,
            wanted,
            target_parameter,
            target,
            certify,
            finite_only,
            time_limit,
            trace,
            structure,
            noise,
            target_point,
            skip_count,
            indices,
            vectors,
            bounds,
            progress: None,
        }
    }

    /// Whether only some of the eigenvalues are asked for.
    pub(crate) fn selects(&self) -> bool {
        self.wanted.is_some() || self.indices.is_some() || self.bounds.is_some()
    }

    /// The same settings for all of them.
    pub(crate) fn unselective(&self) -> Self {
        Self { wanted: None, indices: None, target_point: None, bounds: None, ..*self }
    }

    /// The largest backward error that is listed: the tolerance, or what the noise may cause.
    pub(crate) fn admitted(&self) -> f64 {
        self.tolerance.max(NONZERO_BEYOND * self.noise)
    }

    /// The coordinate that is to be near the target, in a problem with r parameters. It checks all that depends on r.
    pub(crate) fn parameter(&self, r: usize) -> Result<usize> {
        let parameter = self.target_parameter.unwrap_or(r);
        require!(
            (1..=r).contains(&parameter),
            "target_parameter is {parameter}; it must be from 1 to r, which is {r}"
        );
        let length = self.target_point.map_or(r, <[_]>::len);
        require!(length == r, "the target has {length} coordinates; a point has r, which is {r}");
        let Some(bounds) = self.bounds else { return Ok(parameter) };
        require!(bounds.len() == r, "the box has ends for {} parameters, but r is {r}", bounds.len());
        for (&[lower, upper], i) in bounds.iter().zip(1..) {
            require!(
                !lower.is_nan() && !upper.is_nan(),
                "an end of the box is NaN, for parameter {i} (counted from 1)"
            );
            require!(
                lower <= upper,
                "the box's ends are reversed for parameter {i} (counted from 1): {lower:?} is above {upper:?}"
            );
        }
        Ok(parameter)
    }

    pub(crate) fn check(&self) -> Result<()> {
        let tolerance = self.tolerance;
        require!(
            tolerance > 0.0 && tolerance < 1.0,
            "tolerance is {tolerance:e}; it must lie between 0 and 1"
        );
        require!(
            (0.0..1.0).contains(&self.noise),
            "noise is {:e}; it must be at least 0 and below 1",
            self.noise
        );
        require!(self.threads != Some(0), "threads is 0; it must be at least 1");
        require!(self.wanted != Some(0), "wanted is 0; it must be at least 1");
        require!(self.target.is_finite(), "target is {}; it must be finite", self.target);
        if let Some(i) = self.target_point.and_then(|point| point.iter().position(|z| !z.is_finite())) {
            require!(false, "coordinate {} of the target is not finite (counted from 1)", i + 1);
        }
        if let Some(indices) = self.indices {
            require!(!indices.is_empty(), "indices is empty; it must have r numbers for each mode");
            let others = [
                ("wanted", self.wanted.is_some()),
                ("box", self.bounds.is_some()),
                ("a method", self.method != Method::Auto),
                ("share_count", self.share.is_some_and(|share| share.count > 1)),
                ("structure", self.structure),
                ("noise", self.noise > 0.0),
            ];
            for (name, set) in others {
                require!(!set, "indices cannot be combined with {name}");
            }
        }
        if let Some(Share { index, count }) = self.share {
            require!(index < count, "share_index is {index}; it must be below share_count, which is {count}");
            for (name, set) in [("wanted", self.wanted.is_some()), ("box", self.bounds.is_some())] {
                require!(
                    count == 1 || !set,
                    "{name} is set for a share, as share_count is {count}; a merge takes it without share_count"
                );
            }
        }
        Ok(())
    }
}
