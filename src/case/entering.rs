//! From what a route proposes to the ledger: refine, classify, enter.

use std::collections::HashSet;

use itertools::Itertools;

use super::state::Case;
use crate::budget::effort;
use crate::classify::Entry;
use crate::classify::clusters;
use crate::classify::simple::Finding;
use crate::linalg::vector;
use crate::precision::{CONTRACTS, DISC, MARGIN, SHARP};
use crate::problem::{Guess, Point, discs};
use crate::refine::newton;
use crate::refine::polish::{Sample, partner};
use crate::{Result, c64};

/// The guesses in a sample.
const SAMPLE: usize = 4;

impl Case<'_> {
    pub fn enter(&mut self, entries: impl IntoIterator<Item = Entry>) {
        self.ledger.enter(self.system(), entries.into_iter().collect());
    }

    pub fn simple_entry(&self, point: Point) -> Result<Entry> {
        self.examiner.simple(point, &|point| self.distance_to_components(point))
    }

    /// The entry for so many solutions at a place, if the derivatives there bear that out.
    pub fn cluster(&self, place: Point, weight: usize) -> Result<Option<Entry>> {
        self.examiner.cluster(place, weight, false, &|point| self.distance_to_components(point))
    }

    /// Refines guesses. In a `thorough` search, one that fails in double precision starts again with more.
    pub fn refine(&mut self, guesses: Vec<Guess>, thorough: bool) -> Result<()> {
        self.refine_some(guesses, thorough).map(drop)
    }

    /// The same for a large matrix, where each guess costs a factorization: a sample must show that it helps.
    pub fn refine_while_fruitful(&mut self, mut guesses: Vec<Guess>, thorough: bool) -> Result<()> {
        if self.system().r == 1
            && guesses.len() > 2 * SAMPLE
            && !self.context().affords(MARGIN * effort::newton(self.system(), guesses.len()))
        {
            let (found, stride) = (self.ledger.found(), guesses.len() / SAMPLE);
            let sample = (0..SAMPLE).rev().map(|k| guesses.swap_remove(k * stride + stride / 2)).collect();
            if 2 * self.refine_some(sample, false)?.len() >= SAMPLE || self.ledger.found() == found {
                return Ok(());
            }
        }
        self.refine(guesses, thorough)
    }

    /// The same, and returns which did not come to a simple point in double precision.
    pub fn refine_some(&mut self, guesses: Vec<Guess>, thorough: bool) -> Result<Vec<usize>> {
        let share = 0.7 * (guesses.len() as f64 / self.ledger.total() as f64).sqrt().min(1.0);
        let starts = if thorough { guesses.clone() } else { Vec::new() };
        let mut points = newton::refine(self.system(), guesses, share, self.context())?;
        for (point, start) in points.iter_mut().zip(starts).filter(|(point, _)| !point.simple) {
            let x = if start.x.is_empty() { std::mem::take(&mut point.x) } else { start.x };
            *point = Point::new(start.lambda, x);
        }
        let failed = points.iter().positions(|point| !point.simple).collect();
        self.enter_refined(points, thorough).map(|()| failed)
    }

    /// Enters the results of Newton's method. Solutions that are not simple are kept as sightings.
    pub fn enter_refined(&mut self, mut points: Vec<Point>, thorough: bool) -> Result<()> {
        if self.system().r > 1 && !thorough {
            let sighted = points.iter().filter(|point| !point.simple && point.error <= SHARP);
            let sighted =
                sighted.map(|point| Point { radius: MARGIN * SHARP, ..point.clone() }).collect_vec();
            // Where several guesses led, more digits would not show a simple point.
            let pairs = discs::overlaps(&sighted.iter().collect_vec(), false).len();
            let crowds = pairs > 2 * sighted.len()
                || (pairs > 0 && self.ledger.found() > points.len() && sighted.len() == points.len());
            points.retain(|point| point.simple || !crowds);
            self.clues.sightings.extend(sighted);
        }
        self.enter_points(points, thorough)
    }

    /// Enters the simple ones. With one parameter, the blurred ones follow if they are all that is open.
    pub fn enter_points(&mut self, mut points: Vec<Point>, thorough: bool) -> Result<()> {
        // More digits are not spent on a point twice.
        points.retain(|point| !point.simple || point.is_sharp() || !self.ledger.knows(point));
        let (mut entries, mut blurred) = (Vec::with_capacity(points.len()), Vec::new());
        for finding in self.examiner.examine(points, thorough)? {
            match finding {
                Finding::Simple(point) => entries.push(self.simple_entry(point)?),
                // The exact data may be so near to a multiple root that first-order changes mean nothing there.
                Finding::Blurred(sample, true) if sample.point.radius < 1.0 => blurred.push(sample),
                _ => {}
            }
        }
        self.ledger.enter(self.system(), entries);
        if thorough && self.system().r == 1 && blurred.len() == self.ledger.open() {
            let given = blurred.iter().map(|sample| self.examiner.as_given(sample)).collect_vec();
            if discs::overlaps(&given.iter().collect_vec(), false).is_empty() {
                let (entries, left) = self
                    .classify_samples(&blurred.iter().map(|sample| (&**sample, false)).collect_vec(), true)?;
                self.enter_last(entries, left.is_empty());
            }
        }
        Ok(())
    }

    /// The entries that samples give, and the samples that give none. One that was `diverging` is not taken
    /// for a finite solution unless rounding leaves it so. Unless the samples are `counted`, one for each path
    /// or eigenvalue, some may be repeats, and the derivatives alone must show a multiplicity.
    pub fn classify_samples(
        &self,
        samples: &[(&Sample, bool)],
        counted: bool,
    ) -> Result<(Vec<Entry>, Vec<usize>)> {
        let (mut entries, mut rest, mut singles, mut left) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let findings =
            self.examiner.polish(samples.iter().map(|(sample, _)| sample.exact.clone()).collect())?;
        for (k, &(sample, _)) in samples.iter().enumerate() {
            match &findings[k] {
                Finding::Simple(point) if discs::meet(point, &sample.point, false) => {
                    entries.push(self.simple_entry(point.clone())?)
                }
                _ if self.system().affine && sample.exact.is_zero(0) => {
                    entries.extend(self.examiner.infinite(sample))
                }
                _ if rest.iter().any(|&other: &usize| {
                    clusters::coincide(self.examiner.square.exact(), sample, samples[other].0)
                }) =>
                {
                    left.push(k)
                }
                _ => rest.push(k),
            }
        }
        let membership = |point: &Point| self.distance_to_components(point);
        for (members, mean) in clusters::group(&rest.iter().map(|&k| samples[k].0).collect_vec())? {
            let entry =
                mean.filter(|_| members.len() > 1 || self.has_components()).map(|(mean, measured)| {
                    self.examiner.cluster(mean, members.len(), measured && counted, &membership)
                });
            match (entry.transpose()?.flatten(), &members[..]) {
                (Some(entry), _) => entries.push(entry),
                (None, &[single]) => singles.push(rest[single]),
                (None, _) => left.extend(members.iter().map(|&k| rest[k])),
            }
        }
        for k in singles {
            match &findings[k] {
                Finding::Blurred(sample, true)
                    if !samples[k].1
                        && self.stands_apart(&sample.point, &entries)?
                        && !self.lacks_partner(sample, samples, k)? =>
                {
                    entries.push(self.examiner.given_entry(sample));
                }
                _ => left.push(k),
            }
        }
        Ok((entries, left))
    }

    /// Whether rounding could not carry a point into a multiple one, or onto a component.
    fn stands_apart(&self, point: &Point, new: &[Entry]) -> Result<bool> {
        let mut clusters = self.ledger.entries().iter().chain(new).filter(|entry| entry.weight() > 1);
        Ok(!clusters.any(|entry| discs::meet(&entry.point, point, false))
            && self.distance_to_components(point)? > point.radius)
    }

    /// Whether the solution that blurs sample k is neither known nor among the others. Its path has then strayed,
    /// which nothing else would show if it went to infinity or to a component.
    fn lacks_partner(&self, own: &Sample, samples: &[(&Sample, bool)], k: usize) -> Result<bool> {
        if !self.system().affine && !self.has_components() {
            return Ok(false);
        }
        let start = partner(self.examiner.equations()?, own.exact.clone());
        let Some(Finding::Blurred(other, true)) = self.examiner.polish(Vec::from_iter(start))?.pop() else {
            return Ok(false);
        };
        let distance = |point: &Point| vector::angle(&point.lambda, &other.point.lambda);
        let mut rest =
            samples.iter().enumerate().filter(|(j, _)| *j != k).map(|(_, (sample, _))| &sample.point);
        let apart = distance(&own.point);
        let finite = other.point.radius_of(0) < CONTRACTS * vector::abs(other.point.lambda[0]);
        Ok(finite
            && apart > DISC
            && apart <= own.point.radius
            && !rest.any(|point| distance(point) < apart)
            && !self.ledger.knows(&other.point))
    }

    /// Enters those whose evidence stands alone. Those that are simple only as given could be parts of a
    /// cluster, so they count only if their step was `whole`: if it accounted for all that it was given.
    pub fn enter_last(&mut self, entries: Vec<Entry>, whole: bool) {
        let (last, first) = entries.into_iter().partition(|entry| entry.weight() == 1 && !entry.point.simple);
        self.ledger.enter(self.system(), first);
        self.ledger.enter_last(last, whole);
    }

    /// Of all the places that a route saw, those that are nearest to a simple entry. Their counts include it.
    pub fn taken(&self, places: &[&[c64]]) -> HashSet<usize> {
        let nearest = |point: &Point| {
            places.iter().map(|place| vector::angle(place, &point.lambda)).position_min_by(f64::total_cmp)
        };
        self.ledger.points().into_iter().filter(|point| point.simple).filter_map(nearest).collect()
    }

    /// What is left of a guess for every eigenvalue of one parameter, once each entry `among` those that
    /// they stand for has taken the nearest, as many as it weighs.
    pub fn unmatched(&self, guesses: &[Guess], among: impl Fn(&Point) -> bool) -> Vec<Guess> {
        let mut guesses = guesses.iter().collect_vec();
        let listed = self.ledger.entries().iter().filter(|entry| !entry.is_hidden() && among(&entry.point));
        let places =
            listed.map(|entry| (&entry.point.lambda[..], entry.weight())).sorted_by_key(|place| place.1);
        for (lambda, weight) in places.chain([(&[vector::ZERO, vector::ONE][..], self.ledger.hidden())]) {
            for _ in 0..weight {
                let distances = guesses.iter().map(|guess| vector::chord(&guess.lambda, lambda));
                distances.position_min_by(f64::total_cmp).map(|nearest| guesses.swap_remove(nearest));
            }
        }
        guesses.into_iter().cloned().collect()
    }
}
