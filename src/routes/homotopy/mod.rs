//! The homotopy route, for any r and any degrees. Its memory grows with the answer alone.
//!
//! The solutions of t·G(λ) + (1 − t)·M(λ) are followed from t = 1, where those of the random system G are
//! known, to t = 0. Every isolated solution of M is the end of as many paths as its multiplicity, and the
//! other paths end on curves or surfaces.

mod endgame;
pub mod series;
mod start;
mod tracker;

use faer::{Mat, MatRef};
use itertools::Itertools;

use super::Cluster;
use crate::classify::distinct::overlaps;
use crate::lanes::program::Program;
use crate::linalg::vector::{ONE, ZERO};
use crate::pencil::substitute::substitute;
use crate::pencil::{Point, System, Term};
use crate::refine::newton;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, Share, c64};
use start::Start;
use tracker::{Homotopy, Itinerary};

/// The pace of each try at a path: full, and then ever slower for those that collided or failed early.
const PACES: [f64; 3] = [1.0, 0.4, 0.12];
/// A path that fails below this t is nearing a singular end, which a slower pace would not help.
const NEAR_THE_END: f64 = 1e-5;

/// The bytes that each thread needs for its series, beside a Jacobian of size m.
pub fn workspace(m: f64, terms: f64) -> f64 {
    8.0 * COMPLEX * (m + 3.0) * (4.0 * terms + 12.0)
}

/// Paths followed to their ends.
pub struct Paths {
    homotopy: Homotopy,
    /// The ends at regular solutions, all distinct.
    pub regular: Vec<Point>,
    /// The other paths, where the endgame begins.
    others: Vec<Point>,
    /// Paths that did not get so far.
    missing: usize,
}

/// What became of the paths that did not end at regular solutions.
pub struct SingularEnds {
    pub clusters: Vec<Cluster>,
    pub lost: usize,
}

impl Paths {
    /// Follows every path, or one share of them.
    pub fn follow(system: &System, share: Option<Share>, progress: f64, context: &Context) -> Result<Self> {
        let start = Start::new(system, &context.random);
        let Share { index, count } = share.unwrap_or(Share { index: 0, count: 1 });
        let guesses = start.solutions(context)?;
        let mut missing = system.count() as usize - guesses.len();
        let guesses = guesses.into_iter().skip(index).step_by(count).collect();
        let starts = newton::refine(&start.system, guesses, 0.01 * progress, context)?;
        let homotopy = between(&start.system, system);
        let mut ends: Vec<Option<Point>> = vec![None; starts.len()];
        let mut waypoints = ends.clone();
        let stops = [ONE, endgame::FIRST_RADIUS.into(), ZERO];
        let mut pending: Vec<usize> = (0..starts.len()).collect();
        for pace in PACES {
            let progress = if pace == PACES[0] { progress } else { 0.1 * progress };
            let itinerary = Itinerary { stops: &stops, pace, polish: false, progress };
            let tracks =
                homotopy.track(&pending.iter().map(|&i| &starts[i]).collect_vec(), itinerary, context)?;
            let (mut again, mut arrived, mut points) = (Vec::new(), Vec::new(), Vec::new());
            for (&i, mut track) in pending.iter().zip(tracks) {
                (waypoints[i], ends[i]) = (track.samples.pop(), None);
                match track.end {
                    Ok(point) => {
                        arrived.push(i);
                        points.push(point);
                    }
                    Err(t) => again.extend((t > NEAR_THE_END).then_some(i)),
                }
            }
            for (i, point) in
                arrived.into_iter().zip(newton::refine(system, points, 0.2 * progress, context)?)
            {
                ends[i] = point.is_regular().then_some(point);
            }
            let (owners, points): (Vec<usize>, Vec<&Point>) =
                ends.iter().enumerate().filter_map(|(i, end)| Some((i, end.as_ref()?))).unzip();
            again.extend(overlaps(&points, false).into_iter().flat_map(|(a, b)| [owners[a], owners[b]]));
            pending = again.into_iter().sorted_unstable().dedup().collect();
            if pending.is_empty() {
                break;
            }
        }
        pending.iter().for_each(|&i| ends[i] = None);
        let unfinished = waypoints.into_iter().zip(&ends).filter(|(_, end)| end.is_none());
        let others = unfinished.map(|(waypoint, _)| waypoint).collect_vec();
        missing += others.iter().filter(|waypoint| waypoint.is_none()).count();
        let others = others.into_iter().flatten().collect();
        Ok(Self { homotopy, regular: ends.into_iter().flatten().collect(), others, missing })
    }

    /// Runs the endgame on the other paths. Those that end where `system` leaves solutions out are dropped.
    pub fn singular_ends(&self, system: &System, context: &Context) -> Result<SingularEnds> {
        let ends = endgame::finish(&self.homotopy, &self.others, system.infinity.as_deref(), context)?;
        Ok(SingularEnds { lost: ends.lost + self.missing, ..ends })
    }
}

/// The homotopy t·start + (1 − t)·target.
fn between(start: &System, target: &System) -> Homotopy {
    let extend = |term: &Term, powers: [u32; 2]| Term {
        exponents: [&term.exponents[..], &powers].concat(),
        ..term.clone()
    };
    let terms = start
        .terms
        .iter()
        .map(|term| extend(term, [1, 0]))
        .chain(target.terms.iter().map(|term| extend(term, [0, 1])));
    Homotopy { program: Program::new(&terms.collect_vec()), degrees: target.degrees.clone() }
}

/// Follows simple solutions of `system` on the span of `from` while that moves to the span of `to`. The
/// system has as many rows as make those slices square. `None` if a path fails or two collide.
pub fn move_slice(
    system: &System,
    (from, to): (MatRef<c64>, MatRef<c64>),
    points: &[Point],
    context: &Context,
) -> Result<Option<Vec<Point>>> {
    let width = from.ncols();
    let both =
        Mat::from_fn(
            from.nrows(),
            2 * width,
            |i, j| if j < width { from[(i, j)] } else { to[(i, j - width)] },
        );
    // λ = t·from·u + (1 − t)·to·u, so each power of a coordinate brings the same power of t or of 1 − t.
    let terms = substitute(system, both.as_ref(), |exponents| {
        let (first, second) = exponents.split_at(width);
        first
            .iter()
            .zip(second)
            .map(|(a, b)| a + b)
            .chain([first.iter().sum(), second.iter().sum()])
            .collect()
    });
    let homotopy = Homotopy { program: Program::new(&Term::list(terms)), degrees: system.degrees.clone() };
    let target = system.restrict(to);
    for pace in &PACES[1..] {
        let itinerary = Itinerary { stops: &[ONE, ZERO], pace: *pace, polish: false, progress: 0.01 };
        let tracks = homotopy.track(&points.iter().collect_vec(), itinerary, context)?;
        let Ok(ends) = tracks.into_iter().map(|track| track.end).collect() else { continue };
        let ends = newton::refine(&target, ends, 0.0, context)?;
        if ends.iter().all(Point::is_regular) && overlaps(&ends.iter().collect_vec(), false).is_empty() {
            return Ok(Some(ends));
        }
    }
    Ok(None)
}
