//! Multiple points, from the places where Newton's method came to a solution that is not simple.

use itertools::Itertools;

use crate::Result;
use crate::classify::clusters::{coincide, point_of};
use crate::linalg::random::Random;
use crate::linalg::{size, vector};
use crate::precision::{DISC, MARGIN, SHARP, TWOFOLD_COST, ZERO_WITHIN};
use crate::problem::{Guess, Point};
use crate::refine::local::Equations;
use crate::refine::polish::{STEPS, Sample, partner, polish};
use crate::refine::scaled::Scaled;
use crate::refine::{newton, null_space};
use crate::solve::search::Search;

/// Sightings that may lead nowhere before the rest are left alone.
const FAILURES: usize = 4;
/// The most open solutions that are sought one by one.
const FEW: usize = 24;

impl Search<'_> {
    pub fn by_sightings(&mut self) -> Result<()> {
        let mut sightings = std::mem::take(&mut self.sightings);
        sightings.sort_by(|a, b| a.error.total_cmp(&b.error));
        let (mut single, mut failures) = (Vec::new(), 0);
        while !sightings.is_empty() && self.ledger.open() > 0 && failures < FAILURES {
            self.context.poll()?;
            let centre = sightings[0].lambda.clone();
            let near = sightings
                .extract_if(.., |point| vector::angle(&point.lambda, &centre) <= ZERO_WITHIN * SHARP)
                .collect_vec();
            if !self.enter_null_space(&near[0])? {
                failures += 1;
                single.extend(near);
            }
        }
        single.append(&mut sightings);
        if single.is_empty() {
            return Ok(());
        }
        let work =
            (2 * STEPS * self.ledger.open()) as f64 * self.examiner.equations()?.effort() * TWOFOLD_COST;
        if (1..=FEW).contains(&self.ledger.open()) && self.context.affords(MARGIN * work) {
            self.context.spend(work);
            self.enter_members(&single)?;
        }
        Ok(())
    }

    /// Enters the point there if it has several null vectors, with the least weight that those imply.
    fn enter_null_space(&mut self, sighting: &Point) -> Result<bool> {
        let Some(meeting) = null_space::refine(self.system, sighting.lambda.clone())? else {
            return Ok(false);
        };
        // Nothing but the nullity bears out the weight, so that must be decided at a place known to rounding.
        let Some(point) = point_of(&meeting).filter(|_| meeting.accuracy <= MARGIN * DISC) else {
            return Ok(false);
        };
        if self.ledger.knows(&point)
            || point.lambda.iter().any(|z| *z != vector::ZERO && size(*z) < SHARP.sqrt())
        {
            return Ok(false);
        }
        let entry = self
            .examiner
            .cluster(point, meeting.count, false, &|point| self.distance_to_components(point))?;
        let entry = entry.filter(|entry| !entry.is_hidden() && entry.doubt.is_none());
        Ok(entry.map(|entry| self.ledger.enter(self.system, vec![entry])).is_some())
    }

    /// Seeks all that is open as the regular solutions of a faintly changed problem, each beside another.
    fn enter_members(&mut self, sightings: &[Point]) -> Result<()> {
        let (square, open) = (self.examiner.square, self.ledger.open());
        // Newton's method only halves the distance to a double point, which is cheaper in double precision.
        let guesses = sightings.iter().take(2 * open).cloned().map(Guess::from).collect();
        let sightings = newton::refine(self.system, guesses, 0.0, self.context)?;
        let equations = Equations::fading(square.exact(), Vec::new(), &Random::new(0));
        let mirrored = sightings.iter().filter(|_| self.system.real).map(Point::conjugate).collect_vec();
        let start = |point: &Point| Scaled::new(square.exact(), &point.lambda, &square.lift(point));
        let mut starts = sightings.iter().chain(&mirrored).take(2 * open).map(start).collect_vec();
        let mut members: Vec<Sample> = Vec::new();
        starts.reverse();
        while let Some(start) = starts.pop().filter(|_| members.len() < open) {
            let Some((sample, _)) = polish(&equations, start, 2 * STEPS, &|| self.context.poll())? else {
                continue;
            };
            let regular = !(0..sample.exact.mantissas.len()).any(|k| sample.exact.is_zero(k));
            if regular
                && !self.ledger.knows(&sample.point)
                && !members.iter().any(|other| coincide(square.exact(), &sample, other))
            {
                starts.extend(partner(&equations, sample.exact.clone()));
                members.push(sample);
            }
        }
        if members.len() == open {
            let samples = members.iter().map(|sample| (sample, false)).collect_vec();
            let (mut entries, _) = self.classify_samples(&samples, false)?;
            entries.retain(|entry| !entry.is_hidden() && entry.doubt.is_none());
            self.enter_last(entries, false);
        }
        Ok(())
    }
}
