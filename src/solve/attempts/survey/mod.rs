//! The search for components, from the largest dimension down.
//!
//! A random linear space of codimension d cuts the components of dimension d in isolated points, their
//! witnesses. Each such slice is a smaller problem, for the same loop.

mod far_lines;
mod slice;
mod transport;

use faer::Mat;
use itertools::Itertools;

use crate::classify::components;
use crate::ledger::{Doubt, Entry, Fate, Part};
use crate::precision::{EXACT, MARGIN, SHARP};
use crate::problem::Point;
use crate::solve::search::Search;
use crate::{Method, Result, c64};
use transport::Transport;

/// Slices drawn for one dimension before a doubt stands.
const SLICES: usize = 3;

impl Search<'_> {
    pub fn by_slices(&mut self) -> Result<()> {
        let (mut parts, mut doubt) = (Vec::new(), None);
        if self.ledger.leaves_no_room(self.system) {
            self.ledger.enter_components(parts, doubt);
            return Ok(());
        }
        for dimension in (1..self.system.r).rev().filter(|_| self.scope.components.is_none()) {
            let mut level = self.cut(dimension, &parts)?;
            for _ in 1..SLICES {
                if level.doubt.is_some() {
                    level = self.cut(dimension, &parts)?;
                }
            }
            parts.append(&mut level.parts);
            self.quotient = self.quotient.take().or(level.quotient);
            doubt = doubt.or(level.doubt.map(|cause| Doubt::OnSlice { dimension, cause: Box::new(cause) }));
            if self.ledger.method == Method::Auto {
                self.ledger.method = level.method;
            }
        }
        let missing = self.ledger.total() == 0
            && parts.is_empty()
            && !self.system.affine
            && self.scope.components.is_none();
        self.ledger.enter_components(parts, doubt.or(missing.then_some(Doubt::NoComponent)));
        let fates =
            self.ledger.entries().iter().map(|entry| Ok(self.simple_entry(entry.point.clone())?.fate));
        let fates: Vec<Fate> = fates.collect::<Result<_>>()?;
        self.ledger.entries_to_test().zip(fates).for_each(|((_, fate, _), new)| *fate = new);
        Ok(())
    }

    pub fn has_components(&self) -> bool {
        self.scope.components.map_or(!self.ledger.parts().is_empty(), |(any, _)| any)
    }

    pub fn distance_to_components(&self, point: &Point) -> Result<f64> {
        match self.scope.components {
            Some((_, known)) => known(point),
            None => self.distance(self.ledger.parts(), point),
        }
    }

    fn distance(&self, parts: &[Part], point: &Point) -> Result<f64> {
        let mut least = f64::INFINITY;
        for part in parts.iter().sorted_by_key(|part| part.equation.is_none()) {
            if least > EXACT {
                let transport =
                    Transport::new(self.examiner.square.whole, self.witness_tolerance(), self.context);
                let carry =
                    &|from: &Mat<c64>, to: &Mat<c64>, points: &[Point]| transport.carry(from, to, points);
                least = least.min(components::distance(part, point, carry, self.context)?);
            }
        }
        Ok(least)
    }

    /// The entry for a simple point. A curve that rounding has broken leaves such points, each within its
    /// own disc of the curve.
    pub fn simple_entry(&self, point: Point) -> Result<Entry> {
        let blunt = point.radius > SHARP && !point.is_sharp();
        if blunt && self.distance_to_components(&point)? <= point.radius {
            return Ok(Entry::new(point, Fate::OnComponent));
        }
        Ok(self.examiner.entry(point))
    }

    /// Only a tall problem's components may be as inexact as the caller allows.
    fn witness_tolerance(&self) -> f64 {
        if self.examiner.square.whole.is_tall() { self.scope.tolerance } else { 0.0 }.max(EXACT / MARGIN)
    }
}
