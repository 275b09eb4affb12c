//! Multiple points, from the places where Newton's method came to a solution that is not simple.

use itertools::Itertools;

use super::resultant::Resultant;
use crate::Result;
use crate::case::{Case, Offer, Route, Stage};
use crate::classify::clusters::{coincide, point_of};
use crate::ledger::Source;
use crate::linalg::random::Random;
use crate::linalg::{size, vector};
use crate::precision::{DISC, MARGIN, SHARP, TWOFOLD_COST, ZERO_WITHIN};
use crate::problem::{Guess, Point};
use crate::refine::local::Equations;
use crate::refine::polish::{STEPS, Sample, partner, polish};
use crate::refine::scaled::Scaled;
use crate::refine::{newton, null_space};

/// Sightings that may lead nowhere before the rest are left alone.
const FAILURES: usize = 4;
/// The most open solutions that are sought one by one.
const FEW: usize = 24;
/// Up to this total, paths count the members of a multiple point in milliseconds, which is better evidence than
/// its nullity.
const COUNTABLE: usize = 50;

pub struct Sightings;

impl Sightings {
    /// The homotopy has its own way to multiple points, so this serves the routes that have none.
    pub fn new(case: &Case) -> Option<Self> {
        (Resultant::leads(case) && case.whole().is_pencil()).then_some(Self)
    }
}

impl Route<'_> for Sightings {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let in_disc = case.ledger.source() == Source::Region && case.ledger.open() > 0;
        let ready = in_disc || (case.lacks_points() && !case.ledger.lacks_survey());
        (ready && !case.clues.sightings.is_empty())
            .then(|| Offer::new("multiple points", Stage::Structure, 0.0))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        let mut sightings = std::mem::take(&mut case.clues.sightings);
        sightings.sort_by(|a, b| a.error.total_cmp(&b.error));
        let small = case.ledger.source() == Source::Degree && case.ledger.total() <= COUNTABLE;
        let (mut single, mut failures) = (Vec::new(), 0);
        while !sightings.is_empty() && case.ledger.open() > 0 && failures < FAILURES {
            case.context().poll()?;
            let centre = sightings[0].lambda.clone();
            let near = sightings
                .extract_if(.., |point| vector::angle(&point.lambda, &centre) <= ZERO_WITHIN * SHARP)
                .collect_vec();
            if small || !enter_null_space(&near[0], case)? {
                failures += 1;
                single.extend(near);
            }
        }
        single.append(&mut sightings);
        if single.is_empty() {
            return Ok(());
        }
        let work =
            (2 * STEPS * case.ledger.open()) as f64 * case.examiner.equations()?.effort() * TWOFOLD_COST;
        if (1..=FEW).contains(&case.ledger.open()) && case.context().affords(MARGIN * work) {
            case.context().spend(work);
            enter_members(&single, case)?;
        }
        Ok(())
    }
}

/// Enters the point there if it has several null vectors, with the least weight that those imply.
fn enter_null_space(sighting: &Point, case: &mut Case) -> Result<bool> {
    let Some(meeting) = null_space::refine(case.system(), sighting.lambda.clone())? else {
        return Ok(false);
    };
    // Nothing but the nullity bears out the weight, so that must be decided at a place known to rounding.
    let Some(point) = point_of(&meeting).filter(|_| meeting.accuracy <= MARGIN * DISC) else {
        return Ok(false);
    };
    if case.ledger.knows(&point) || point.lambda.iter().any(|z| *z != vector::ZERO && size(*z) < SHARP.sqrt())
    {
        return Ok(false);
    }
    let entry =
        case.examiner.by_nullity(point, meeting.count, &|point| case.distance_to_components(point))?;
    let entry = entry.filter(|entry| !entry.is_hidden() && entry.doubt().is_none());
    Ok(entry.map(|entry| case.enter([entry])).is_some())
}

/// Seeks all that is open as the regular solutions of a faintly changed problem, each beside another.
fn enter_members(sightings: &[Point], case: &mut Case) -> Result<()> {
    let (square, open) = (case.examiner.square, case.ledger.open());
    // Newton's method only halves the distance to a double point, which is cheaper in double precision.
    let guesses = sightings.iter().take(2 * open).cloned().map(Guess::from).collect();
    let sightings = newton::refine(case.system(), guesses, 0.0, case.context())?;
    let equations = Equations::fading(square.exact(), Vec::new(), &Random::new(0));
    let mirrored = sightings.iter().filter(|_| case.system().real).map(Point::conjugate).collect_vec();
    let start = |point: &Point| Scaled::new(square.exact(), &point.lambda, &square.lift(point));
    let mut starts = sightings.iter().chain(&mirrored).take(2 * open).map(start).collect_vec();
    let mut members: Vec<Sample> = Vec::new();
    starts.reverse();
    while let Some(start) = starts.pop().filter(|_| members.len() < open) {
        let Some((sample, _)) = polish(&equations, start, 2 * STEPS, &|| case.context().poll())? else {
            continue;
        };
        let regular = !(0..sample.exact.mantissas.len()).any(|k| sample.exact.is_zero(k));
        if regular
            && !case.ledger.knows(&sample.point)
            && !members.iter().any(|other| coincide(square.exact(), &sample, other))
        {
            starts.extend(partner(&equations, sample.exact.clone()));
            members.push(sample);
        }
    }
    if members.len() == open {
        let samples = members.iter().map(|sample| (sample, false)).collect_vec();
        let (mut entries, _) = case.classify_samples(&samples, false)?;
        // A member may have been found twice, and only with one null vector do the derivatives count them again.
        entries.retain(|entry| !entry.is_hidden() && entry.doubt().is_none() && entry.point.nullity == 1);
        case.enter_last(entries, false);
    }
    Ok(())
}
