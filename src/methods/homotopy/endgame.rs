//! Cauchy's endgame, for paths that end where the Jacobian is singular.
//!
//! Near t = 0 such a path is a power series in t^(1/c), and c loops around 0 close it. Its end is then the
//! mean of its values on those loops. One loop of every path gives all the values, as the c paths of a cycle
//! continue one another. If the circle holds another branch point, negative powers appear in the values'
//! Fourier series, so these measure the error, and the circle shrinks until they vanish.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::tracker::{Homotopy, Itinerary, Track};
use crate::linalg::vector::{self, ZERO};
use crate::precision::{EXACT, SHARP};
use crate::problem::{Meeting, Point};
use crate::runtime::Context;
use crate::{Result, c64};

/// Values on one loop. The mean is off by the radius over the next branch point's, to this power.
const SAMPLES: usize = 16;
/// The first radius, the factor from each to the next, and their number. On the last, 1e-12, rounding
/// leaves few digits.
pub const FIRST_RADIUS: f64 = 4e-3;
const SHRINK: f64 = 0.14;
const CIRCLES: usize = 12;
/// Steps are short, as a path that changed cycles would spoil its whole cycle.
const PACE: f64 = 0.3;

/// The end of each path from `starts`, at the first radius, if it is found to half the digits.
pub fn finish(homotopy: &Homotopy, starts: &[&Point], context: &Context) -> Result<Vec<Option<Meeting>>> {
    let mut ends: Vec<Option<Meeting>> = vec![None; starts.len()];
    let mut active = starts.iter().map(|&start| start.clone()).enumerate().collect_vec();
    let (mut from, mut radius) = (FIRST_RADIUS, FIRST_RADIUS);
    let track = |active: &[(usize, Point)], stops: &[c64]| {
        let itinerary = Itinerary { stops, pace: PACE, polish: true, progress: 0.05 };
        homotopy.track(&active.iter().map(|(_, point)| point).collect_vec(), itinerary, context)
    };
    for _ in 0..CIRCLES {
        let arrivals = active.iter().zip(track(&active, &[from.into(), radius.into()])?);
        active = arrivals.filter_map(|((path, _), track)| Some((*path, track.end.ok()?))).collect();
        let circle =
            (0..=SAMPLES).map(|k| c64::from_polar(radius, TAU * (k % SAMPLES) as f64 / SAMPLES as f64));
        let values = |track: Track| match track.end {
            Ok(end) => track.samples.into_iter().chain([end]).map(|point| point.lambda).collect(),
            Err(_) => Vec::new(),
        };
        let loops = track(&active, &circle.collect_vec())?.into_iter().map(values).collect_vec();
        let departures = active.iter().map(|(_, point)| &point.lambda[..]).collect_vec();
        let mut finished = vec![false; starts.len()];
        for cycle in cycles(&departures, &loops) {
            let estimate = mean(&cycle.iter().flat_map(|&k| &loops[k]).collect_vec());
            let paths = cycle.iter().map(|&k| active[k].0).collect_vec();
            let accuracy = |path: &usize| ends[*path].as_ref().map_or(f64::INFINITY, |end| end.accuracy);
            let so_far = paths.iter().map(accuracy).fold(0.0, f64::max);
            for path in paths {
                // A usable estimate stands once a smaller circle does little better.
                finished[path] =
                    estimate.accuracy <= EXACT || (so_far <= SHARP && estimate.accuracy > 0.1 * so_far);
                if estimate.accuracy < so_far {
                    ends[path] = Some(estimate.clone());
                }
            }
        }
        active.retain(|(path, _)| !finished[*path]);
        if active.is_empty() {
            break;
        }
        (from, radius) = (radius, radius * SHRINK);
    }
    Ok(ends.into_iter().map(|end| end.filter(|end| end.accuracy <= SHARP)).collect())
}

/// The cycles of paths in which each one's loop ends where the next departs. A failed loop is empty.
fn cycles(departures: &[&[c64]], loops: &[Vec<Vec<c64>>]) -> Vec<Vec<usize>> {
    let mut free = (0..departures.len()).collect_vec();
    let mut successor = |samples: &Vec<Vec<c64>>| {
        let [.., before, end] = &samples[..] else { return None };
        let distances = free.iter().map(|&k| vector::angle(departures[k], end));
        let (place, distance) = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        (distance <= 0.01 * vector::angle(before, end) + EXACT).then(|| free.swap_remove(place))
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
fn mean(samples: &[&Vec<c64>]) -> Meeting {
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
    Meeting { lambda, count: count / SAMPLES, accuracy: negative.fold(0.0, f64::max) }
}
