//! From the crossings to the delays at which no root is unstable.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::part::Crossing;
use crate::precision::EXACT;
use crate::verdict::fit::FitDoubt;

/// The intervals that are listed at the most, and the crossings that are passed.
const MOST: (usize, usize) = (1000, 1_000_000);

/// Those intervals, and why they may not be all.
pub fn stable(crossings: &[Crossing]) -> (Vec<[f64; 2]>, Option<FitDoubt>) {
    if crossings.is_empty() {
        return (vec![[0.0, f64::INFINITY]], None);
    }
    // The count follows a line with this slope, so it can never again fall by as much as one turn of every crossing.
    let slope: f64 = crossings.iter().map(|own| own.direction as f64 * own.frequency / TAU).sum();
    let most: i64 = crossings.iter().map(|own| own.direction.abs()).sum();
    let recurrences = |&Crossing { frequency, delay, direction }: &Crossing| {
        (0..).map(move |k: i32| (delay + f64::from(k) * TAU / frequency, direction))
    };
    let (mut intervals, mut unstable, mut last) = (Vec::new(), 0, 0.0);
    for (delay, direction) in crossings.iter().map(recurrences).kmerge_by(|a, b| a.0 < b.0).take(MOST.1) {
        if unstable == 0 && delay - last > EXACT * delay {
            intervals.push([last, delay]);
        }
        (unstable, last) = (unstable + direction, delay);
        if unstable < 0 {
            return (
                intervals,
                Some(FitDoubt::Crossings("more roots become stable than were unstable".into())),
            );
        } else if slope > 0.0 && unstable >= most {
            return (intervals, None);
        } else if intervals.len() == MOST.0 {
            break;
        }
    }
    let doubt = FitDoubt::Intervals(intervals.len());
    (intervals, Some(doubt))
}
