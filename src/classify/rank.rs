//! Rank decisions, which say when they are too close to call.

use crate::linalg::dense::Singular;
use crate::linalg::vector::{ONE, ZERO};
use crate::pencil::System;
use crate::runtime::Context;
use crate::{Result, c64};

/// Singular values up to this many times the noise are zero, since first-order errors come with a factor.
const NOISE_MARGIN: f64 = 100.0;
/// The least noise: that of input which has been through a few matrix products.
const LEAST_NOISE: f64 = 1e-15;
/// Singular values this many times above the zeros' bound are not zero. Those between are in doubt.
const GAP: f64 = 1e3;
/// Random points at which the normal rank is sought, beside the coordinate axes.
const PROBES: usize = 4;

#[derive(Clone, Copy)]
pub struct Nullity {
    /// In doubt, the likelier answer.
    pub count: usize,
    /// The largest singular value that counts as zero.
    pub largest_zero: f64,
    /// A singular value that is neither clearly zero nor clearly not.
    pub doubtful: Option<f64>,
}

impl Nullity {
    /// From singular values of a matrix of this size, whose relative error is `noise`.
    pub fn decide(values: &[f64], size: f64, noise: f64) -> Self {
        let zero = NOISE_MARGIN * noise.max(LEAST_NOISE);
        let relative = || values.iter().map(|value| value / size);
        let zeros = || relative().filter(|value| *value <= zero * GAP.sqrt());
        let doubtful = relative().find(|value| *value > zero && *value < zero * GAP);
        Self { count: zeros().count(), largest_zero: zeros().fold(0.0, f64::max), doubtful }
    }

    /// The nullity of M(λ), for a λ with this error, and its singular vectors.
    pub fn at(system: &System, lambda: &[c64], noise: f64) -> Result<(Self, Singular)> {
        let singular = Singular::of(system.at(lambda).as_ref())?;
        Ok((Self::decide(&singular.values, system.size(lambda), noise), singular))
    }

    /// The nullity of M at a general λ: the least of several, since a regular but far from normal pencil is
    /// singular to rounding over whole regions.
    pub fn general(system: &System, context: &Context) -> Result<Self> {
        let axis = |i: usize| (0..=system.r).map(|k| if k == i { ONE } else { ZERO }).collect();
        let probes = (0..PROBES)
            .map(|_| context.random.direction(system.r + 1, false))
            .chain((0..=system.r).map(axis));
        let mut least = Self { count: usize::MAX, largest_zero: 0.0, doubtful: None };
        let rank = |nullity: &Self| (nullity.count, nullity.doubtful.is_some() == (nullity.count == 0));
        for lambda in probes {
            context.poll()?;
            let matrix = system.at(&lambda);
            let tall = if system.m < system.n { matrix.transpose() } else { matrix.as_ref() };
            let mut nullity = Self::decide(&Singular::of(tall)?.values, system.size(&lambda), 0.0);
            nullity.count += system.n - tall.ncols();
            if rank(&nullity) < rank(&least) {
                least = nullity;
            }
            if least.doubtful.is_none() && least.count == system.n.saturating_sub(system.m) {
                break;
            }
        }
        Ok(least)
    }

    /// The doubt in words.
    pub fn doubt(&self, decision: &str) -> Option<String> {
        self.doubtful
            .map(|value| format!("{decision} is too close to call: a relative singular value is {value:.1e}"))
    }
}
