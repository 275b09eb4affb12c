//! Which eigenvalue continues which.
//!
//! A solution continues a trail if it is much nearer to that trail's forecast than any other forecast is, in λ or
//! in x. Otherwise the trail's path is followed from the earlier problem to this one. What has no path, such as a
//! multiple point, goes by nearness.

use itertools::{Itertools, izip};

use super::forecast;
use super::history::History;
use crate::Result;
use crate::budget::effort;
use crate::ledger::Account;
use crate::linalg::vector;
use crate::methods::homotopy;
use crate::precision::{CONTRACTS, SHARP};
use crate::problem::{Guess, PlacedBlock, Point, System, discs};
use crate::refine::newton;
use crate::runtime::{Context, Work};

/// Other forecasts must be so many times further from one than its solution is.
const CLEAR: f64 = 3.0;
/// The work that a step may spend on paths whatever its size: about half a second.
const PATHS: f64 = 2e10;
/// The points nearest in λ that a forecast is compared with.
const CANDIDATES: usize = 6;
/// The forecasts of one task, and the operations that take as long as one entry of one.
const BATCH: usize = 16;
const FORECAST: f64 = 800.0;

/// The trails of a history, on their way to the next system.
pub struct Courses<'a> {
    pub history: &'a History,
    pub system: &'a System,
    pub forecasts: Vec<Point>,
    /// How far each may be off, in λ and in x.
    spreads: Vec<[f64; 2]>,
    /// Where each is known to arrive.
    arrivals: Vec<Option<Point>>,
}

/// Those that may be listed, in the order that the report knows them by, and then the others.
pub fn points_of(account: &Account) -> Vec<Point> {
    let [entries, ends] = &account.infinite;
    let same = |a: &Point, b: &Point| vector::angle(&a.lambda, &b.lambda) <= SHARP.sqrt();
    let mut places: Vec<Point> = Vec::new();
    for end in ends.iter().filter(|end| !entries.iter().any(|entry| same(entry, end))) {
        match places.iter_mut().find(|place| same(place, end)) {
            Some(place) => place.multiplicity += end.multiplicity,
            None => places.push(end.clone()),
        }
    }
    account.points().chain(&account.leads).chain(entries).cloned().chain(places).collect()
}

impl<'a> Courses<'a> {
    pub fn new(history: &'a History, system: &'a System, context: &Context) -> Result<Self> {
        let (places, trails) = (forecast::places(history, system), &history.trails);
        let flops = FORECAST * (trails.len() * (system.n + system.r)) as f64;
        let batches = context.unhurried(|| {
            context.map(
                Work { tasks: trails.len().div_ceil(BATCH), flops, progress: 0.0 },
                Vec::new,
                |scratch, task, _| {
                    let own = trails[task * BATCH..].iter().take(BATCH);
                    own.map(|trail| forecast::forecast(trail, &places, system, scratch)).collect_vec()
                },
            )
        })?;
        let (forecasts, spreads) = batches.into_iter().flatten().unzip();
        Ok(Self { history, system, arrivals: vec![None; history.trails.len()], forecasts, spreads })
    }

    /// Finds the arrivals by Newton's method. Returns all that it came to, less some conjugates.
    pub fn correct(&mut self, context: &Context) -> Result<Vec<Point>> {
        let mirrors = self.mirrors();
        let own = (0..mirrors.len()).filter(|&k| mirrors[k].is_none() && self.forecasts[k].multiplicity == 1);
        let own = own.collect_vec();
        let guess = |&k: &usize| Guess { leash: CONTRACTS, ..self.forecasts[k].clone().into() };
        let mut found = newton::refine(self.system, own.iter().map(guess).collect(), 0.5, context)?;
        for (&k, point) in own.iter().zip(&found).filter(|(_, point)| point.condition.is_finite()) {
            self.arrivals[k] = Some(point.clone());
        }
        for (k, mirror) in mirrors.into_iter().enumerate().filter_map(|(k, mirror)| Some((k, mirror?))) {
            self.arrivals[k] = self.arrivals[mirror].as_ref().map(Point::conjugate);
        }
        found.append(&mut self.confirm(context)?);
        Ok(found)
    }

    /// Finds them among the points of a step that has been solved.
    pub fn recognize(&mut self, points: &[Point], context: &Context) -> Result<()> {
        let points = points.iter().collect_vec();
        for k in 0..self.forecasts.len() {
            context.poll()?;
            let nearest = self.candidates(k, &points).min_by(|a, b| a.0.total_cmp(&b.0));
            self.arrivals[k] =
                nearest.map(|(_, j)| points[j].clone()).filter(|point| point.multiplicity == 1);
        }
        self.confirm(context).map(drop)
    }

    /// For each trail of a real system, an earlier one whose forecast is its conjugate.
    fn mirrors(&self) -> Vec<Option<usize>> {
        let mut mirrors = vec![None; self.forecasts.len()];
        if self.system.real {
            let key =
                |k: usize| self.forecasts[k].lambda.iter().flat_map(|z| [z.re, z.im.abs()].map(f64::to_bits));
            let mut order = (0..mirrors.len()).sorted_by(|&a, &b| key(a).cmp(key(b))).peekable();
            while let Some(k) = order.next() {
                let own = &self.forecasts[k].lambda;
                let mirrors_it = |&j: &usize| {
                    own.iter().any(|z| z.im != 0.0)
                        && own.iter().zip(&self.forecasts[j].lambda).all(|(a, b)| *a == b.conj())
                };
                order.next_if(mirrors_it).into_iter().for_each(|j| mirrors[j] = Some(k));
            }
        }
        mirrors
    }

    /// Keeps the arrivals that are clear, and seeks the others along paths. Returns the ends of those.
    fn confirm(&mut self, context: &Context) -> Result<Vec<Point>> {
        for k in self.unclear().into_iter().chain(self.collisions().concat()) {
            self.arrivals[k] = None;
        }
        // A solution that a higher degree brings in has no forecast to show that it is a rival.
        if self.history.other_degrees.is_some() {
            self.arrivals.fill(None);
        }
        let mut lost = self.arrivals.iter().positions(Option::is_none).collect_vec();
        let (mut followed, mut ends) = (vec![false; self.arrivals.len()], Vec::new());
        let mut work = PATHS.max(effort::general(self.system));
        context.allow(f64::INFINITY);
        while !lost.is_empty() && self.system.is_square() {
            work -= lost.len() as f64 * effort::path(self.system);
            if work < 0.0 {
                break;
            }
            lost.iter().for_each(|&k| followed[k] = true);
            ends.append(&mut self.follow(&lost, context)?);
            // A path that comes to another trail's arrival shows that the forecast of that was misleading.
            lost = self.collisions().into_iter().flatten().filter(|&k| !followed[k]).unique().collect();
        }
        // Of two trails that still come to one simple point, one has strayed: that with the older or further forecast.
        for pair in self.collisions() {
            let weakness = |k: usize| {
                let age = self.history.trails[k].known().next().map(|(age, _)| age);
                let end = self.arrivals[k].as_ref().filter(|end| end.simple)?;
                Some((age, vector::angle(&self.forecasts[k].lambda, &end.lambda).to_bits()))
            };
            if let [Some(first), Some(second)] = pair.map(weakness) {
                self.arrivals[pair[usize::from(second > first)]] = None;
            }
        }
        Ok(ends)
    }

    /// The pairs of trails whose arrivals meet.
    fn collisions(&self) -> Vec<[usize; 2]> {
        let (trails, points): (Vec<usize>, Vec<&Point>) =
            self.arrivals.iter().enumerate().filter_map(|(k, point)| Some((k, point.as_ref()?))).unzip();
        discs::overlaps(&points, false).into_iter().map(|(a, b)| [trails[a], trails[b]]).collect()
    }

    /// The trails whose arrivals could as well be another's.
    fn unclear(&self) -> Vec<usize> {
        let miss = |(forecast, spread, arrival): (&Point, &[f64; 2], &Option<Point>)| {
            let miss = arrival.as_ref().map(|arrival| self.distances(forecast, arrival));
            miss.map_or([0.0; 2], |miss| [0, 1].map(|i| miss[i].max(spread[i] / CLEAR)))
        };
        let misses = izip!(&self.forecasts, &self.spreads, &self.arrivals).map(miss).collect_vec();
        let disc =
            |(forecast, miss): (&Point, &[f64; 2])| Point::disc(forecast.lambda.clone(), CLEAR * miss[0]);
        let discs = self.forecasts.iter().zip(&misses).map(disc).collect_vec();
        let mut unclear = misses.iter().positions(|miss| miss[0].max(miss[1]) > CONTRACTS).collect_vec();
        for (a, b) in discs::overlaps(&discs.iter().collect_vec(), false) {
            let apart = self.distances(&self.forecasts[a], &self.forecasts[b]);
            unclear.extend([a, b].into_iter().filter(|&k| (0..2).all(|i| apart[i] <= CLEAR * misses[k][i])));
        }
        unclear
    }

    /// Follows some trails from the last step in which they were simple.
    fn follow(&mut self, trails: &[usize], context: &Context) -> Result<Vec<Point>> {
        let start = |&k: &usize| {
            let (age, point) = self.history.trails[k].known().next()?;
            (point.multiplicity == 1 && !point.x.is_empty()).then_some((age, k, point))
        };
        let (mut arrived, mut guesses) = (Vec::new(), Vec::new());
        for (age, starts) in
            &trails.iter().filter_map(start).sorted_by_key(|start| start.0).chunk_by(|start| start.0)
        {
            let Some(from) = self.history.system(age) else { continue };
            let (trails, points): (Vec<usize>, Vec<&Point>) = starts.map(|(_, k, point)| (k, point)).unzip();
            for (k, end) in trails.into_iter().zip(homotopy::follow(from, self.system, &points, context)?) {
                arrived.extend(end.is_some().then_some(k));
                guesses.extend(end);
            }
        }
        if let Some(from) = &self.history.other_degrees {
            let last = |&k: &usize| {
                Some((k, self.history.trails[k].last().filter(|point| point.multiplicity == 1)?))
            };
            let (trails, points): (Vec<usize>, Vec<&Point>) = trails.iter().filter_map(last).unzip();
            for (k, end) in
                trails.into_iter().zip(homotopy::follow_finite(&from.system, self.system, &points, context)?)
            {
                arrived.extend(end.is_some().then_some(k));
                guesses.extend(end);
            }
        }
        let ends =
            if guesses.is_empty() { Vec::new() } else { newton::refine(self.system, guesses, 0.1, context)? };
        for (k, end) in arrived.into_iter().zip(&ends) {
            self.arrivals[k] = end.condition.is_finite().then(|| end.clone());
        }
        Ok(ends)
    }

    /// The angles between two points in λ and in x. The second is zero unless both have one x.
    fn distances(&self, a: &Point, b: &Point) -> [f64; 2] {
        let single = [a, b].iter().all(|point| point.multiplicity == 1 && !point.x.is_empty());
        let phase = vector::inner(&a.lambda, &b.lambda);
        let angle = |block: PlacedBlock| {
            let (own, other, degrees) =
                (&a.x[block.columns.clone()], &b.x[block.columns], &block.system.degrees);
            if degrees.iter().all_equal() {
                return vector::angle(own, other);
            }
            let turn = phase / vector::abs(phase);
            vector::angle(
                own,
                &other.iter().zip(degrees).map(|(z, &degree)| z * turn.powu(degree)).collect_vec(),
            )
        };
        [
            vector::angle(&a.lambda, &b.lambda),
            self.system.blocks().filter(|_| single).map(angle).fold(0.0, f64::max),
        ]
    }

    /// Some points near a trail's forecast, each with its distance in λ and x together.
    fn candidates(&self, trail: usize, points: &[&Point]) -> impl Iterator<Item = (f64, usize)> {
        let forecast = &self.forecasts[trail];
        let by_lambda =
            points.iter().map(|point| vector::angle(&forecast.lambda, &point.lambda).to_bits()).zip(0..);
        let nearest = by_lambda.k_smallest(CANDIDATES).collect_vec();
        // The spacing of the eigenvalues here stands for a right angle between eigenvectors.
        let spacing = nearest.last().map_or(0.0, |(bits, _)| f64::from_bits(*bits));
        nearest.into_iter().map(move |(_, j)| {
            let [lambda, x] = self.distances(forecast, points[j]);
            (lambda + spacing * x, j)
        })
    }

    /// For each point of the step, the trail that it continues. If they are `whole`, as the last step's were,
    /// every point comes from some trail.
    pub fn assign(&self, points: &[Point], whole: bool) -> Vec<Option<usize>> {
        let (mut continued, mut taken) = (vec![None; points.len()], vec![false; self.arrivals.len()]);
        let absent = |k: usize| self.history.trails[k].last().is_none();
        let arrived = self.arrivals.iter().enumerate().filter_map(|(k, point)| Some((k, point.as_ref()?)));
        let (trails, ends): (Vec<usize>, Vec<&Point>) = arrived.unzip();
        let disc = |point: &Point| Point::disc(point.lambda.clone(), point.radius.clamp(SHARP, SHARP.sqrt()));
        let discs = points.iter().chain(ends.iter().copied()).map(disc).collect_vec();
        let met = discs::overlaps(&discs.iter().collect_vec(), false).into_iter().filter_map(|(a, b)| {
            let (j, end) = (a.min(b), a.max(b).checked_sub(points.len())?);
            Some((
                absent(trails[end]),
                vector::angle(&points.get(j)?.lambda, &ends[end].lambda).to_bits(),
                trails[end],
                j,
            ))
        });
        let mut pairs = met.sorted_unstable().map(|(_, _, k, j)| (k, j)).collect_vec();
        loop {
            for (k, j) in pairs {
                if !taken[k] && continued[j].is_none() {
                    (taken[k], continued[j]) = (true, Some(k));
                }
            }
            let free = continued.iter().positions(Option::is_none).collect_vec();
            let free_points = free.iter().map(|&j| &points[j]).collect_vec();
            let certain = whole && self.history.whole;
            // One that has gone to a simple solution which is not listed has ended.
            let seeking = (0..taken.len()).filter(|&k| {
                !taken[k] && (certain || !self.arrivals[k].as_ref().is_some_and(|end| end.simple))
            });
            let near = seeking.flat_map(|k| {
                self.candidates(k, &free_points)
                    .map(move |(distance, j)| (absent(k), distance.to_bits(), k, j))
            });
            let likely = near.filter(|&(absent, _, k, j)| {
                (certain && !absent) || self.is_likely(k, free_points[j], &taken)
            });
            pairs = likely.sorted_unstable().map(|(_, _, k, j)| (k, free[j])).collect();
            if pairs.is_empty() {
                return self.keep_finite(points, continued);
            }
        }
    }

    /// Near a polynomial's infinity, a path easily strays to the solutions there, which are not listed. So a trail that
    /// would be lost takes a point close by, unless a listed trail has come to that along its path, or from as near.
    fn keep_finite(&self, points: &[Point], mut continued: Vec<Option<usize>>) -> Vec<Option<usize>> {
        let finite = |point: &Point| point.lambda[0] != vector::ZERO;
        let listed = |point: &Point| point.multiplicity == 1 && finite(point);
        let gap = |from: &Point, j: usize| vector::angle(&from.lambda, &points[j].lambda);
        let trails = (0..self.forecasts.len()).filter(|_| self.system.affine);
        for k in trails.filter(|&k| self.history.trails[k].last().is_some_and(listed)) {
            let own = continued.iter().position(|trail| *trail == Some(k));
            if own.is_some_and(|j| finite(&points[j])) {
                continue;
            }
            let gaps = points.iter().positions(listed).map(|j| (gap(&self.forecasts[k], j), j));
            let holds = |other: usize, angle: f64, j: usize| {
                let arrived = self.arrivals[other].as_ref().is_some_and(|end| gap(end, j) <= SHARP.sqrt());
                let near = gap(&self.forecasts[other], j) <= CLEAR * angle;
                self.history.trails[other].last().is_some_and(finite) && (arrived || near)
            };
            let open = gaps.filter(|&(angle, j)| {
                angle <= CONTRACTS && !continued[j].is_some_and(|other| holds(other, angle, j))
            });
            if let Some((_, j)) = open.min_by(|a, b| a.0.total_cmp(&b.0)) {
                own.into_iter().for_each(|old| continued[old] = continued[j]);
                continued[j] = Some(k);
            }
        }
        continued
    }

    /// Whether a point is nearer to a trail's forecast than the forecasts that are still free, and has a like eigenvector.
    fn is_likely(&self, trail: usize, point: &Point, taken: &[bool]) -> bool {
        let forecast = &self.forecasts[trail];
        let [lambda, x] = self.distances(forecast, point);
        let rivals = self
            .forecasts
            .iter()
            .zip(taken)
            .filter(|(other, taken)| !**taken && vector::angle(&forecast.lambda, &other.lambda) < lambda);
        // Those that meet in a multiple point, or part there, are no rivals.
        x < std::f64::consts::FRAC_1_SQRT_2 && rivals.count() <= point.multiplicity.max(forecast.multiplicity)
    }
}
