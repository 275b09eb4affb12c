//! The route of a sweep: the solutions of the last step, moved on. That includes multiple points that last from
//! step to step, as symmetry or a pattern of zeros makes them.

use super::branches::Courses;
use crate::case::{Case, Offer, Route, Stage};
use crate::classify::clusters::{point_of, with_weight};
use crate::classify::{Entry, Fate};
use crate::linalg::vector;
use crate::precision::{SHARP, TWOFOLD_COST, UNIT};
use crate::problem::{Meeting, Point, System, discs};
use crate::refine::null_space;
use crate::runtime::{Pulse, Work};
use crate::{Method, Result};

pub struct Carried<'c, 'h> {
    /// Until they have been corrected.
    courses: Option<&'c mut Courses<'h>>,
    /// Places with their weights, whose derivatives are not enough, so that the components must be known.
    places: Vec<(Point, usize)>,
}

enum Located {
    Weighed(Entry),
    Place(Point),
    Nowhere,
}

impl<'c, 'h> Carried<'c, 'h> {
    pub fn new(courses: &'c mut Courses<'h>) -> Self {
        Self { courses: Some(courses), places: Vec::new() }
    }

    /// Seeks each multiple point of the last step with the weight that it had.
    fn seek_clusters(&mut self, courses: &Courses, case: &mut Case) -> Result<()> {
        let (system, mut sought) = (case.system(), Vec::<&Point>::new());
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
        if sought.is_empty() || case.ledger.open() == 0 {
            return Ok(());
        }
        let flops = TWOFOLD_COST * case.examiner.equations()?.effort() * sought.len() as f64;
        let work = Work { tasks: sought.len(), flops, progress: 0.3 };
        let found = case.context().map(work, || (), |(), k, pulse| locate(system, sought[k], pulse))?;
        for (forecast, found) in sought.into_iter().zip(found) {
            match found? {
                Located::Weighed(entry) => enter_with_conjugate(entry, case),
                Located::Place(place) => self.places.push((place, forecast.multiplicity)),
                Located::Nowhere => {}
            }
        }
        self.places.retain(|(_, weight)| *weight <= case.ledger.open());
        case.clues.degenerate |= !self.places.is_empty();
        Ok(())
    }
}

impl<'a> Route<'a> for Carried<'_, '_> {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let weighs = !self.places.is_empty() && case.lacks_points() && !case.ledger.lacks_survey();
        let name = if self.courses.is_some() { "sweep" } else { "sweep: multiple points" };
        (self.courses.is_some() || weighs).then(|| Offer::essential(name, Stage::Shortcut))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        if let Some(courses) = self.courses.take() {
            case.ledger.method = Method::Homotopy;
            case.enter_points(courses.correct(case.context())?, false)?;
            return self.seek_clusters(courses, case);
        }
        for (place, weight) in self.places.drain(..) {
            if weight <= case.ledger.open()
                && let Some(entry) = case.cluster(place, weight)?
                && entry.doubt().is_none()
                && entry.fate() != Fate::OnComponent
            {
                enter_with_conjugate(entry, case);
            }
        }
        Ok(())
    }
}

fn enter_with_conjugate(entry: Entry, case: &mut Case) {
    let mirror =
        (case.system().real && !discs::meet(&entry.point, &entry.point, true)).then(|| entry.conjugate());
    case.enter([entry].into_iter().chain(mirror));
}

/// The multiple point near a forecast, or else its place alone.
fn locate(system: &System, forecast: &Point, pulse: &Pulse) -> Result<Located> {
    // Where Gauss–Newton has no hold, the place may still be the one that it was.
    let meeting = null_space::refine_to(system, forecast.lambda.clone(), forecast.nullity)?
        .unwrap_or(Meeting { lambda: forecast.lambda.clone(), count: 1, accuracy: UNIT });
    let Some(place) = point_of(&meeting) else { return Ok(Located::Nowhere) };
    let entry = with_weight(system, place.clone(), forecast.multiplicity, &|| pulse.poll())?;
    Ok(entry.map_or(Located::Place(place), Located::Weighed))
}
