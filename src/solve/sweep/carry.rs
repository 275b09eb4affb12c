//! Multiple points that last from step to step, as symmetry or a pattern of zeros makes them.

use super::super::search::Search;
use super::branches::Courses;
use crate::Result;
use crate::classify::clusters::point_of;
use crate::ledger::Entry;
use crate::linalg::vector::ZERO;
use crate::precision::UNIT;
use crate::problem::{Meeting, discs};
use crate::refine::null_space;

impl Search<'_> {
    /// Seeks each multiple point of the last step with the weight that it had.
    pub fn by_carried_clusters(&mut self, courses: &Courses) -> Result<()> {
        let Some(before) = courses.history.system(0) else { return Ok(()) };
        for (trail, forecast) in courses.history.trails.iter().zip(&courses.forecasts) {
            let Some(last) =
                trail.last().filter(|_| (2..=self.ledger.open()).contains(&forecast.multiplicity))
            else {
                continue;
            };
            if self.ledger.lacks_survey() {
                self.by_rank()?;
            }
            if self.ledger.lacks_survey() {
                self.by_slices()?;
            }
            // With one null vector there is no way to its place, unless that has not changed.
            let mut meeting = Meeting { lambda: forecast.lambda.clone(), count: 1, accuracy: UNIT };
            if last.nullity > 1 {
                let mut counts = Vec::new();
                null_space::refine_to(before, last.lambda.clone(), &mut counts)?;
                meeting = null_space::refine_to(self.system, meeting.lambda.clone(), &mut counts)?
                    .unwrap_or(meeting);
            }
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
