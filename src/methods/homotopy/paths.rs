//! All the paths of one homotopy.

use itertools::Itertools;

use super::descent::{self, Departure, End, Fall};
use super::endgame::Estimate;
use super::start::Start;
use super::tracker::{Homotopy, Itinerary};
use super::{endgame, products};
use crate::linalg::vector::{self, ONE, ZERO};
use crate::precision::{EXACT, SHARP, TWOFOLD_COST};
use crate::problem::discs::overlaps;
use crate::problem::{Guess, Pattern, Point, Square, System, Term};
use crate::refine::local::Equations;
use crate::refine::newton;
use crate::refine::scaled::Scaled;
use crate::runtime::memory::COMPLEX;
use crate::runtime::{Context, Work};
use crate::{Result, Share};

/// The pace of each try at a path: full, and then ever slower for those that collided or failed early.
pub(super) const PACES: [f64; 3] = [1.0, 0.4, 0.12];
/// A path that fails below this t is nearing a singular end, which a slower pace would not help.
const NEAR_THE_END: f64 = 1e-5;

/// From so many columns on, single precision pays for quadratic blocks too. Higher powers leave it too few digits.
const LARGE: usize = 32;

/// Two paths this close at their waypoints are one path followed twice.
const SAME_PATH: f64 = SHARP;

/// The bytes that each thread needs for its series, beside a Jacobian of size m. So many `products` give
/// the monomials of the terms.
pub fn workspace(m: f64, terms: f64, products: f64) -> f64 {
    8.0 * COMPLEX * ((m + 3.0) * (4.0 * terms + 12.0) + 8.0 * products)
}

/// Paths followed for as far as double precision carries them.
pub struct Paths {
    start: System,
    homotopy: Homotopy,
    /// Each path at the endgame's first radius, or before that if it got no further; unless it shares that
    /// point with another.
    pub waypoints: Vec<Option<Point>>,
    /// The t of each waypoint.
    times: Vec<f64>,
    /// How many have neither a waypoint nor an end.
    pub lost: usize,
}

impl Paths {
    /// Follows every path, or one share of them. Returns the end of each too, if Newton's method settles there.
    pub fn follow(
        system: &System,
        pattern: Option<&Pattern>,
        share: Option<Share>,
        progress: f64,
        context: &Context,
    ) -> Result<(Self, Vec<Option<Point>>)> {
        let (start, guesses) = match pattern {
            Some(pattern) => products::start(system, pattern, context)?,
            None => {
                let start = Start::new(system, &context.random);
                let guesses = start.solutions(
                    |small, context| Ok(Self::follow(small, None, None, 0.0, context)?.1),
                    context,
                )?;
                (start.system, guesses)
            }
        };
        let Share { index, count } = share.unwrap_or(Share { index: 0, count: 1 });
        let guesses = guesses.into_iter().skip(index).step_by(count).collect();
        let starts = newton::refine(&start, guesses, 0.01 * progress, context)?;
        let homotopy = between(&start, system);
        // A pattern leaves many singular ends as a rule, and the endgame is the quicker way to those.
        let floor = if pattern.is_some() { NEAR_THE_END } else { 0.0 };
        let mut ends = plain_ends(&homotopy, system, &starts, floor, 0.9 * progress, context)?;
        let (mut waypoints, mut times) = (vec![None; ends.len()], vec![endgame::FIRST_RADIUS; ends.len()]);
        let stops = [ONE, endgame::FIRST_RADIUS.into(), ZERO];
        let mut pending: Vec<usize> = ends.iter().positions(Option::is_none).collect();
        for pace in PACES {
            if pending.is_empty() || (pace < PACES[0] && !context.affords(0.0)) {
                break;
            }
            let progress = if pace == PACES[0] { progress } else { 0.1 * progress };
            let itinerary = Itinerary { stops: &stops, pace, polish: false, floor, progress };
            let tracks =
                homotopy.track(&pending.iter().map(|&i| &starts[i]).collect_vec(), itinerary, context)?;
            let (mut again, mut arrived, mut points) = (Vec::new(), Vec::new(), Vec::new());
            for (&i, mut track) in pending.iter().zip(tracks) {
                waypoints[i] = track.samples.pop().map(|point| Point { radius: SAME_PATH, ..point });
                (ends[i], times[i]) = (None, endgame::FIRST_RADIUS);
                match track.end {
                    Ok(point) => {
                        arrived.push(i);
                        points.push(Guess::from(point));
                    }
                    Err((t, last)) => {
                        again.extend((t > NEAR_THE_END).then_some(i));
                        if waypoints[i].is_none() {
                            (waypoints[i], times[i]) = (last.map(|point| Point { radius: 0.0, ..point }), t);
                        }
                    }
                }
            }
            let refined = context.unhurried(|| newton::refine(system, points, 0.2 * progress, context))?;
            for (i, point) in arrived.into_iter().zip(refined) {
                ends[i] = point.condition.is_finite().then_some(point);
            }
            // Two open paths that have become one show it only at full accuracy.
            pending.retain(|&i| waypoints[i].is_some() && !ends[i].as_ref().is_some_and(|end| end.simple));
            pending.retain(|&i| times[i] == endgame::FIRST_RADIUS);
            let stay = Itinerary { stops: &stops[1..2], pace, polish: true, floor: 0.0, progress: 0.0 };
            let rough = pending.iter().flat_map(|&i| &waypoints[i]).collect_vec();
            for (&i, track) in pending.iter().zip(homotopy.track(&rough, stay, context)?) {
                match track.end {
                    // A pattern's systems all share solutions at infinity. A path that is there so soon has strayed.
                    Ok(point) if pattern.is_some() && vector::abs(point.lambda[0]) <= EXACT => {
                        waypoints[i] = None
                    }
                    Ok(point) => waypoints[i] = Some(Point { radius: SAME_PATH, ..point }),
                    Err(_) => again.push(i),
                }
                again.extend(waypoints[i].is_none().then_some(i));
            }
            again.extend(collisions(&waypoints, |_| true));
            again.extend(collisions(&ends, |end| end.simple));
            pending = again.into_iter().sorted_unstable().dedup().collect();
        }
        collisions(&waypoints, |_| true).into_iter().for_each(|i| waypoints[i] = None);
        collisions(&ends, |end| end.simple).into_iter().for_each(|i| ends[i] = None);
        let lost =
            waypoints.iter().zip(&ends).filter(|(waypoint, end)| waypoint.is_none() && end.is_none()).count();
        Ok((Self { start, homotopy, waypoints, times, lost }, ends))
    }

    /// The limits of some paths that have waypoints, by Cauchy's endgame. It is quick, but sees nothing that
    /// happens below its last circle.
    pub fn estimate_ends(&self, paths: &[usize], context: &Context) -> Result<Vec<Option<Estimate>>> {
        let arrived = |i: &usize| self.times[*i] == endgame::FIRST_RADIUS;
        let starts = paths.iter().filter(|i| arrived(i)).flat_map(|&i| &self.waypoints[i]).collect_vec();
        let mut ends = endgame::finish(&self.homotopy, &starts, context)?.into_iter();
        Ok(paths.iter().map(|i| arrived(i).then(|| ends.next()?).flatten()).collect())
    }

    /// The same by [`descent`], for paths of the projection of `square`. One that the endgame has seen fall towards
    /// one of the coordinate `planes`, on which nothing is listed, goes on from there. There may be `curves`.
    pub fn descend(
        &self,
        square: &Square,
        paths: &[usize],
        estimates: &[Option<Estimate>],
        (planes, curves): (&[usize], bool),
        context: &Context,
    ) -> Result<Vec<End>> {
        let exact = square.exact();
        let equations = Equations::fading(exact, self.start.parts(|a| square.lift_rows(a)), &context.random);
        let scaled = |point: &Point| Scaled::new(exact, &point.lambda, &square.lift(point));
        let start = |&i: &usize| {
            let falling = estimates[i].as_ref().and_then(|Estimate { departure, lasting, .. }| {
                let axis = planes.iter().copied().find(|&axis| lasting[axis] <= SHARP.sqrt())?;
                Some((departure, Fall { axis, lasting: lasting[axis] }))
            });
            let (point, t) = match falling {
                Some(((point, t), _)) => (point, *t),
                None => (self.waypoints[i].as_ref()?, self.times[i]),
            };
            let (depth, fall) = ((t.recip() - 1.0).log2(), falling.map(|(_, fall)| fall));
            Some(Departure { point: scaled(point), depth, fall, curves })
        };
        let starts = paths.iter().flat_map(start).collect_vec();
        let (effort, mut ends) = (equations.effort() * TWOFOLD_COST, Vec::new());
        for wave in starts.chunks(starts.len().div_ceil(8).max(8)).take_while(|_| context.affords(0.0)) {
            let flops = descent::FACTORIZATIONS * effort * wave.len() as f64;
            let results = context.map(
                Work { tasks: wave.len(), flops, progress: 0.1 },
                || (),
                |(), task, pulse| descent::descend(&equations, wave[task].clone(), pulse),
            )?;
            context.spend(
                results.iter().map(|(_, steps)| *steps as f64 * effort).sum::<f64>() * descent::CORRECTIONS
                    - flops,
            );
            ends.extend(results.into_iter().map(|(end, _)| end));
        }
        ends.resize_with(starts.len(), || End::Loose);
        Ok(ends)
    }
}

/// The ends that single precision reaches, where they are simple and sharp and no other path comes there.
fn plain_ends(
    homotopy: &Homotopy,
    system: &System,
    starts: &[Point],
    floor: f64,
    progress: f64,
    context: &Context,
) -> Result<Vec<Option<Point>>> {
    let mut ends = vec![None; starts.len()];
    let quadratic =
        system.degrees.iter().all(|&degree| degree <= 2) && !system.is_single() && system.n >= LARGE;
    if !system.is_pencil() && !quadratic {
        return Ok(ends);
    }
    let itinerary = Itinerary { stops: &[ONE, ZERO], pace: PACES[0], polish: false, floor, progress };
    let tracks = homotopy.track_roughly(&starts.iter().collect_vec(), itinerary, context)?;
    let arrived =
        tracks.into_iter().enumerate().filter_map(|(i, track)| Some((i, Guess::from(track.end.ok()?))));
    let (paths, guesses): (Vec<usize>, _) = arrived.unzip();
    let refined = context.unhurried(|| newton::refine(system, guesses, 0.2 * progress, context))?;
    for (i, point) in paths.into_iter().zip(refined) {
        ends[i] = (point.simple && point.is_sharp()).then_some(point);
    }
    collisions(&ends, |_| true).into_iter().for_each(|i| ends[i] = None);
    Ok(ends)
}

/// The paths whose points meet, of those points that `count`.
fn collisions(points: &[Option<Point>], count: impl Fn(&Point) -> bool) -> Vec<usize> {
    let counted =
        points.iter().enumerate().filter_map(|(i, point)| Some((i, point.as_ref().filter(|p| count(p))?)));
    let (paths, points): (Vec<usize>, Vec<&Point>) = counted.unzip();
    overlaps(&points, false).into_iter().flat_map(|(a, b)| [paths[a], paths[b]]).collect()
}

/// The homotopy t·start + (1 − t)·target.
pub(super) fn between(start: &System, target: &System) -> Homotopy {
    let extend = |term: &Term, powers: [u32; 2]| Term {
        exponents: [&term.exponents[..], &powers].concat(),
        ..term.clone()
    };
    let terms = |(start, target): (&System, &System)| {
        let fading = start.terms.iter().map(|term| extend(term, [1, 0]));
        fading.chain(target.terms.iter().map(|term| extend(term, [0, 1]))).collect()
    };
    let blocks = start.singles().iter().zip(target.singles()).map(terms).collect();
    Homotopy { blocks, degrees: target.degrees.clone() }
}
