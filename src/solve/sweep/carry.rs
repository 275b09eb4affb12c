//! Multiple points that last from step to step, as symmetry or a pattern of zeros makes them.

use super::branches::Courses;
use crate::Result;
use crate::classify::clusters::{point_of, with_weight};
use crate::ledger::{Entry, Fate};
use crate::linalg::vector;
use crate::precision::{SHARP, TWOFOLD_COST, UNIT};
use crate::problem::{Meeting, Point, System, discs};
use crate::refine::null_space;
use crate::runtime::{Pulse, Work};
use crate::solve::search::Search;

impl Search<'_> {
    /// Seeks each multiple point of the last step with the weight that it had.
    pub fn by_carried_clusters(&mut self, courses: &Courses) -> Result<()> {
        let (system, mut sought) = (self.system, Vec::<&Point>::new());
        for (trail, forecast) in courses.history.trails.iter().zip(&courses.forecasts) {
            let mirrors =
                |other: &&Point| vector::angle(&vector::conjugate(&other.lambda), &forecast.lambda) <= SHARP;
            if forecast.multiplicity > 1
                && trail.last().is_some()
                && !(system.real && sought.iter().any(mirrors))
            {
                sought.push(forecast);
            }
        }
        if sought.is_empty() || self.ledger.open() == 0 {
            return Ok(());
        }
        let flops = TWOFOLD_COST * self.examiner.equations()?.effort() * sought.len() as f64;
        let work = Work { tasks: sought.len(), flops, progress: 0.3 };
        let found = self.context.map(work, || (), |(), k, pulse| locate(system, sought[k], pulse))?;
        for (forecast, found) in sought.into_iter().zip(found) {
            let entry = match found? {
                Some(point) if point.multiplicity > 1 => Some(self.examiner.entry(point)),
                Some(place) if self.ledger.open() >= forecast.multiplicity => {
                    self.weigh(place, forecast.multiplicity)?
                }
                _ => None,
            };
            let Some(entry) = entry else { continue };
            let mirrored = system.real && !discs::meet(&entry.point, &entry.point, true);
            let mirror = mirrored.then(|| Entry { point: entry.point.conjugate(), ..entry.clone() });
            self.ledger.enter(system, [entry].into_iter().chain(mirror).collect());
        }
        Ok(())
    }

    /// The entry at a place whose derivatives are not enough, so that the components must be known.
    fn weigh(&mut self, place: Point, weight: usize) -> Result<Option<Entry>> {
        if self.ledger.lacks_survey() {
            self.by_rank()?;
        }
        if self.ledger.lacks_survey() {
            self.by_slices()?;
        }
        if self.ledger.open() < weight {
            return Ok(None);
        }
        let entry =
            self.examiner.cluster(place, weight, false, &|point| self.distance_to_components(point))?;
        Ok(entry.filter(|entry| entry.doubt.is_none() && entry.fate != Fate::OnComponent))
    }
}

/// The multiple point near a forecast, or else its place alone.
fn locate(system: &System, forecast: &Point, pulse: &Pulse) -> Result<Option<Point>> {
    // Where Gauss–Newton has no hold, the place may still be the one that it was.
    let meeting = null_space::refine_to(system, forecast.lambda.clone(), forecast.nullity)?
        .unwrap_or(Meeting { lambda: forecast.lambda.clone(), count: 1, accuracy: UNIT });
    let Some(place) = point_of(&meeting) else { return Ok(None) };
    Ok(with_weight(system, place.clone(), forecast.multiplicity, &|| pulse.poll())?.or(Some(place)))
}
