//! Cauchy's endgame, for paths that end where the Jacobian is singular.
//!
//! Near t = 0 such a path is a power series in t^(1/c), and c loops around 0 close it. Its end is then the
//! mean of its values on those loops. One loop of every path gives all the values, as the c paths of a cycle
//! continue one another. If the circle holds another branch point, negative powers appear in the values'
//! Fourier series, so these measure the error, and the circle shrinks until they vanish.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::SingularEnds;
use super::tracker::{Homotopy, Itinerary, Track};
use crate::classify::distinct::overlaps;
use crate::linalg::vector::{self, ZERO, abs};
use crate::pencil::Point;
use crate::routes::Cluster;
use crate::runtime::Context;
use crate::{Result, c64};

/// Values on one loop. The mean is off by the radius over the next branch point's, to this power.
const SAMPLES: usize = 16;
/// The first radius, the factor from each to the next, and their number. On the last, 1e-12, rounding
/// leaves few digits.
pub const FIRST_RADIUS: f64 = 4e-3;
const SHRINK: f64 = 0.14;
const CIRCLES: usize = 12;
/// Paths that are this close on the first circle are one path followed twice, so another has been missed.
const SAME_PATH: f64 = 1e-12;
/// An estimate with this error cannot be bettered.
const CONVERGED: f64 = 5e-14;
/// One with this error is kept if a smaller circle does worse, or if the path is lost.
const USABLE: f64 = 1e-8;
/// Steps are short, as a path that changed cycles would spoil its whole cycle.
const PACE: f64 = 0.3;
/// A path is leaving for infinity if the distance to it falls as a power of t above the first figure, and
/// that power has changed by less than the second over the last two radii.
const DIVERGING: (f64, f64) = (0.01, 0.02);
/// That is believed only below this radius, as a path to a large finite solution looks the same at first.
const DIVERGING_BELOW: f64 = 1e-7;

struct Path {
    point: Point,
    best: Option<Cluster>,
    /// The logarithm of the distance to infinity at each radius.
    heights: Vec<f64>,
    finished: bool,
}

impl Path {
    fn diverges(&self) -> bool {
        let powers =
            self.heights.iter().rev().tuple_windows().map(|(later, earlier)| (later - earlier) / SHRINK.ln());
        let powers = powers.take(3).collect_vec();
        powers.len() == 3
            && powers.iter().all(|p| *p > DIVERGING.0 && (p - powers[0]).abs() < DIVERGING.1 * powers[0])
    }
}

/// The ends of the paths from `starts`, at the first radius: one cluster for each path, less those on the zeros of `infinity`.
pub fn finish(
    homotopy: &Homotopy,
    starts: &[Point],
    infinity: Option<&[c64]>,
    context: &Context,
) -> Result<SingularEnds> {
    let path =
        |start: &Point| Path { point: start.clone(), best: None, heights: Vec::new(), finished: false };
    let mut paths = starts.iter().map(path).collect_vec();
    let (mut active, mut from, mut radius) = ((0..paths.len()).collect_vec(), FIRST_RADIUS, FIRST_RADIUS);
    let track = |paths: &[Path], active: &[usize], stops: &[c64]| {
        let itinerary = Itinerary { stops, pace: PACE, polish: true, progress: 0.05 };
        homotopy.track(&active.iter().map(|&i| &paths[i].point).collect_vec(), itinerary, context)
    };
    for _ in 0..CIRCLES {
        let arrivals = track(&paths, &active, &[from.into(), radius.into()])?;
        active = active
            .into_iter()
            .zip(arrivals)
            .filter_map(|(i, track)| {
                paths[i].point = track.end.ok()?;
                let height = infinity.map(|form| abs(vector::dot(form, &paths[i].point.lambda)).ln());
                paths[i].heights.extend(height);
                Some(i)
            })
            .collect();
        if from == radius {
            let discs =
                active.iter().map(|&i| Point { radius: SAME_PATH, ..paths[i].point.clone() }).collect_vec();
            let twins = overlaps(&discs.iter().collect_vec(), false)
                .into_iter()
                .map(|(a, _)| active[a])
                .collect_vec();
            active.retain(|i| !twins.contains(i));
        }
        let circle =
            (0..=SAMPLES).map(|k| c64::from_polar(radius, TAU * (k % SAMPLES) as f64 / SAMPLES as f64));
        let loops = track(&paths, &active, &circle.collect_vec())?;
        let values = |track: Track| match track.end {
            Ok(end) => track.samples.into_iter().chain([end]).map(|point| point.lambda).collect(),
            Err(_) => Vec::new(),
        };
        let loops = loops.into_iter().map(values).collect_vec();
        let departures = active.iter().map(|&i| &paths[i].point.lambda[..]).collect_vec();
        for cycle in cycles(&departures, &loops) {
            let estimate = mean(&cycle.iter().flat_map(|&k| &loops[k]).collect_vec());
            let best_of =
                |k: &usize| paths[active[*k]].best.as_ref().map_or(f64::INFINITY, |best| best.accuracy);
            let so_far = cycle.iter().map(best_of).fold(0.0, f64::max);
            let finished =
                estimate.accuracy <= CONVERGED || (so_far <= USABLE && estimate.accuracy > 0.1 * so_far);
            for path in cycle.iter().map(|&k| active[k]) {
                paths[path].finished = finished;
                if estimate.accuracy < so_far {
                    paths[path].best = Some(estimate.clone());
                }
            }
        }
        active.retain(|&i| !(paths[i].finished || radius < DIVERGING_BELOW && paths[i].diverges()));
        if active.is_empty() {
            break;
        }
        (from, radius) = (radius, radius * SHRINK);
    }
    let mut ends = SingularEnds { clusters: Vec::new(), lost: 0 };
    for path in paths {
        let diverges =
            path.diverges() && FIRST_RADIUS * SHRINK.powi(path.heights.len() as i32 - 1) < DIVERGING_BELOW;
        match path.best.filter(|best| best.accuracy <= USABLE) {
            Some(end) => ends.clusters.push(end),
            None => ends.lost += usize::from(!diverges),
        }
    }
    Ok(ends)
}

/// The cycles of paths in which each one's loop ends where the next departs. A failed loop is empty.
fn cycles(departures: &[&[c64]], loops: &[Vec<Vec<c64>>]) -> Vec<Vec<usize>> {
    let mut free = (0..departures.len()).collect_vec();
    let mut successor = |samples: &Vec<Vec<c64>>| {
        let [.., before, end] = &samples[..] else { return None };
        let distances = free.iter().map(|&k| vector::angle(departures[k], end));
        let (place, distance) = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        (distance <= 0.01 * vector::angle(before, end) + CONVERGED).then(|| free.swap_remove(place))
    };
    let mut next = loops.iter().map(&mut successor).collect_vec();
    let mut cycles = Vec::new();
    for first in 0..next.len() {
        let mut cycle = std::iter::successors(Some(first), |&k| next[k].take()).collect_vec();
        if cycle.len() > 1 && cycle.pop() == Some(first) {
            cycles.push(cycle);
        }
    }
    cycles
}

/// The mean of a cycle's values in one affine chart, with the largest negative power as its accuracy.
fn mean(samples: &[&Vec<c64>]) -> Cluster {
    let (count, chart) = (samples.len(), samples[0]);
    let coefficient = |power: usize| {
        let mut sum = vec![ZERO; chart.len()];
        for (k, sample) in samples.iter().enumerate() {
            let turn = c64::cis(TAU * (power * k % count) as f64 / count as f64);
            vector::add_multiple(&mut sum, turn / vector::inner(chart, sample), sample);
        }
        sum
    };
    let mut lambda = coefficient(0);
    let size = vector::normalize(&mut lambda);
    let negative = (1..=2 * count / SAMPLES).map(|power| vector::norm(&coefficient(power)) / size);
    Cluster { lambda, count: 1, accuracy: negative.fold(0.0, f64::max) }
}
