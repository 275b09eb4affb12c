//! Multiple points that last from step to step, as symmetry or a pattern of zeros makes them.

use super::super::search::Search;
use super::branches::Courses;
use crate::Result;
use crate::classify::clusters::point_of;
use crate::ledger::Entry;
use crate::linalg::vector::{self, ZERO};
use crate::precision::{SHARP, UNIT};
use crate::problem::{Meeting, Point, discs};
use crate::refine::null_space;

impl Search<'_> {
    /// Seeks each multiple point of the last step with the weight that it had.
    pub fn by_carried_clusters(&mut self, courses: &Courses) -> Result<()> {
        for (trail, forecast) in courses.history.trails.iter().zip(&courses.forecasts) {
            let known = |point: &&Point| vector::angle(&point.lambda, &forecast.lambda) <= SHARP;
            if trail.last().is_none()
                || forecast.multiplicity == 1
                || forecast.multiplicity > self.ledger.open()
                || self.ledger.points().iter().any(known)
            {
                continue;
            }
            if self.ledger.lacks_survey() {
                self.by_rank()?;
            }
            if self.ledger.lacks_survey() {
                self.by_slices()?;
            }
            // Where Gauss–Newton has no hold, the place may still be the one that it was.
            let meeting = null_space::refine_to(self.system, forecast.lambda.clone(), forecast.nullity)?
                .unwrap_or(Meeting { lambda: forecast.lambda.clone(), count: 1, accuracy: UNIT });
            let Some(point) = point_of(&meeting).filter(|point| !self.ledger.knows(point)) else { continue };
            let membership = |point: &_| self.distance_to_components(point);
            let entry = self.examiner.cluster(point, forecast.multiplicity, false, &membership)?;
            let mut entries = Vec::from_iter(entry.filter(|entry| {
                entry.doubt.is_none() && (!entry.is_hidden() || entry.point.lambda[0] == ZERO)
            }));
            if let [entry] = &entries[..]
                && self.system.real
                && !discs::meet(&entry.point, &entry.point, true)
            {
                entries.push(Entry { point: entry.point.conjugate(), ..entry.clone() });
            }
            self.ledger.enter(self.system, entries);
        }
        Ok(())
    }
}
