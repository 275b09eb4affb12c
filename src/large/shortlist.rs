//! What the caller wants the eigenvalues near to, and the nearest so far.

use itertools::{Itertools, izip};

use super::mode::Mode;
use super::system::System;
use crate::linalg::vector::ZERO;
use crate::linalg::{ldexp, scale};
use crate::precision::MARGIN;
use crate::{Options, Result, c64};

/// In balanced units.
#[derive(Clone)]
pub struct Goal {
    pub centre: Vec<c64>,
    /// What each coordinate counts for in the distance. With a target for one of them, the others have 0.
    pub weights: Vec<f64>,
    pub wanted: usize,
}

impl Goal {
    pub fn of(system: &System, options: &Options) -> Result<Self> {
        let (r, units) = (system.r(), &system.parameters);
        let (parameter, largest) = (options.parameter(r)? - 1, units.iter().max().unwrap_or(&0));
        let coordinate = |i: usize| match options.target_point {
            Some(point) => (scale(point[i], -units[i]), ldexp(1.0, units[i] - largest)),
            None if i == parameter => (scale(options.target, -units[i]), 1.0),
            None => (ZERO, 0.0),
        };
        let (centre, weights) = (0..r).map(coordinate).unzip();
        Ok(Self { centre, weights, wanted: options.wanted.unwrap_or(usize::MAX).min(Self::count(system)) })
    }

    /// The most eigenvalues that there can be.
    pub fn count(system: &System) -> usize {
        system.blocks.iter().map(|block| block.n * block.degree() as usize).fold(1, usize::saturating_mul)
    }

    /// The weighted coordinates of a − b.
    pub fn between(&self, a: &[c64], b: &[c64]) -> Vec<c64> {
        izip!(a, b, &self.weights).map(|(a, b, weight)| (a - b) * weight).collect()
    }

    pub fn distance(&self, lambda: &[c64]) -> f64 {
        self.between(lambda, &self.centre).iter().fold(0.0, |sum, z| z.norm().hypot(sum))
    }
}

/// The nearest distinct modes, in order, and no more than are wanted.
pub struct Shortlist {
    pub goal: Goal,
    pub modes: Vec<Mode>,
}

impl Shortlist {
    pub fn new(goal: &Goal) -> Self {
        Self { goal: goal.clone(), modes: Vec::new() }
    }

    /// The distance within which a mode would enter.
    pub fn reach(&self) -> f64 {
        self.modes
            .get(self.goal.wanted - 1)
            .map_or(f64::INFINITY, |last| self.goal.distance(&last.pair.lambda))
    }

    /// How far rounding moves that distance, by the estimate without its margin.
    pub fn blur(&self) -> f64 {
        let radii = self.modes.get(self.goal.wanted - 1).into_iter().flat_map(|last| &last.radii);
        izip!(radii, &self.goal.weights).map(|(radius, weight)| radius * weight / MARGIN).sum()
    }

    /// Returns whether the list has a new eigenvalue. Of two views of one, that with the higher multiplicity stays.
    pub fn enter(&mut self, mode: Mode) -> bool {
        if let Some((k, known)) = self.modes.iter().find_position(|known| known.is_same(&mode)) {
            if known.multiplicity < mode.multiplicity {
                self.modes[k] = mode;
            }
            return false;
        }
        let distance = self.goal.distance(&mode.pair.lambda);
        let place = self.modes.partition_point(|known| self.goal.distance(&known.pair.lambda) <= distance);
        self.modes.insert(place, mode);
        self.modes.truncate(self.goal.wanted);
        place < self.goal.wanted
    }
}
