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
use crate::runtime::memory::COMPLEX;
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

/// What the best circle has shown of a path.
#[derive(Clone)]
pub struct Estimate {
    /// The end. Its count is the length of the cycle.
    pub end: Meeting,
    /// The path on that circle, and its radius.
    pub departure: (Point, f64),
    /// For each coordinate, its largest power that does not vanish with t, over its size on the circle.
    pub lasting: Vec<f64>,
}

impl Estimate {
    /// The end, if it is found to half the digits.
    pub fn sharp(&self) -> Option<&Meeting> {
        (self.end.accuracy <= SHARP).then_some(&self.end)
    }
}

/// One for each path from `starts`, at the first radius, that some circle has closed.
pub fn finish(homotopy: &Homotopy, starts: &[&Point], context: &Context) -> Result<Vec<Option<Estimate>>> {
    let bytes =
        |point: &&Point| COMPLEX * (point.lambda.len() + point.x.len()) as f64 + size_of::<Point>() as f64;
    let each_loop: f64 = starts.iter().map(bytes).sum();
    context
        .reserve_beside((SAMPLES + 6) as f64 * each_loop, || format!("the ends of {} paths", starts.len()))?;
    let mut ends: Vec<Option<Estimate>> = vec![None; starts.len()];
    let mut active = starts.iter().map(|&start| start.clone()).enumerate().collect_vec();
    let (mut from, mut radius) = (FIRST_RADIUS, FIRST_RADIUS);
    let track = |active: &[(usize, Point)], stops: &[c64]| {
        let itinerary = Itinerary { stops, pace: PACE, polish: true, floor: 0.0, progress: 0.05 };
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
            let (end, lasting) = mean(&cycle.iter().flat_map(|&k| &loops[k]).collect_vec());
            let accuracy =
                |&k: &usize| ends[active[k].0].as_ref().map_or(f64::INFINITY, |old| old.end.accuracy);
            let so_far = cycle.iter().map(accuracy).fold(0.0, f64::max);
            for (path, point) in cycle.into_iter().map(|k| &active[k]) {
                // A usable estimate stands once a smaller circle does little better.
                finished[*path] = end.accuracy <= EXACT || (so_far <= SHARP && end.accuracy > 0.1 * so_far);
                if end.accuracy < so_far {
                    ends[*path] = Some(Estimate {
                        end: end.clone(),
                        departure: (point.clone(), radius),
                        lasting: lasting.clone(),
                    });
                }
            }
        }
        active.retain(|(path, _)| !finished[*path]);
        if active.is_empty() {
            break;
        }
        (from, radius) = (radius, radius * SHRINK);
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

/// The mean of a cycle's values in one affine chart, with the largest negative power as its accuracy; and what is
/// [lasting](Estimate::lasting).
fn mean(samples: &[&Vec<c64>]) -> (Meeting, Vec<f64>) {
    let (count, chart) = (samples.len(), samples[0]);
    let coefficient = |power: usize| {
        let mut sum = vec![ZERO; chart.len()];
        for (k, sample) in samples.iter().enumerate() {
            let turn = c64::cis(TAU * (power * k % count) as f64 / count as f64);
            vector::add_multiple(&mut sum, turn / vector::inner(chart, sample), sample);
        }
        sum
    };
    let mut powers = (0..=2 * count / SAMPLES).map(coefficient).collect_vec();
    let lasting = |i: usize| {
        let size: f64 =
            samples.iter().map(|sample| vector::abs(sample[i] / vector::inner(chart, sample))).sum();
        powers.iter().map(|power| vector::abs(power[i])).fold(0.0, f64::max) / size
    };
    let lasting = (0..chart.len()).map(lasting).collect();
    let mut lambda = powers.swap_remove(0);
    let size = vector::normalize(&mut lambda);
    let accuracy = powers.iter().map(|power| vector::norm(power) / size).fold(0.0, f64::max);
    (Meeting { lambda, count: count / SAMPLES, accuracy }, lasting)
}
