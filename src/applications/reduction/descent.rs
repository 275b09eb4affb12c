//! Damped Newton steps on the error, in the logarithms of the denominator's factors. Every iterate is stable.

use faer::linalg::solvers::Solve;
use faer::{Mat, Side};
use itertools::{Itertools, izip};

use super::plant::Plant;
use super::sections::{Section, nodes_after};
use crate::applications::deadline::Deadline;
use crate::linalg::vector;
use crate::precision::{ROUNDING, SHARP};
use crate::runtime::Context;
use crate::{Result, c64};

/// Steps at the most, and those that are taken whatever has been spent.
const STEPS: (usize, usize) = (200, 12);
/// The least and the most damping, as shares of the Hessian's diagonal.
const DAMPING: (f64, f64) = (1e-14, 1e6);
/// The difference that gives second derivatives, as a share of a factor's damping ratio.
const DIFFERENCE: f64 = 1e-6;
/// A point is stationary if a full Newton step is shorter than this.
const SETTLED: f64 = 1e-5;

/// Where a descent has ended.
#[derive(Clone)]
pub struct Minimum {
    pub nodes: Vec<c64>,
    pub error: f64,
    pub stationary: bool,
}

pub fn descend(plant: &Plant, nodes: Vec<c64>, context: &Context, deadline: &Deadline) -> Result<Minimum> {
    let (order, rounding) = (nodes.len() as f64, ROUNDING * plant.norm());
    let mut current = Minimum { error: plant.error(&nodes), nodes, stationary: false };
    let (mut damping, mut idle) = (1e-3, 0);
    for _ in
        (0..STEPS.0).take_while(|&step| (step < STEPS.1 || context.affords(0.0)) && !deadline.has_passed())
    {
        context.poll()?;
        context.spend(plant.work() * order * (order + 2.0) * (2.0 * order.log2() + 6.0));
        let sections = Section::all(&current.nodes);
        let local = Quadratic::at(plant, &sections);
        let length = |step: &[f64]| step.iter().fold(0.0, |most: f64, entry| most.max(entry.abs()));
        let full = local.step(DAMPING.0).map_or(f64::INFINITY, |step| length(&step));
        current.stationary = full < SETTLED;
        if full < SHARP * SHARP.sqrt() || idle > 2 {
            break;
        }
        let before = current.error;
        while damping < DAMPING.1 {
            if let Some(step) = local.step(damping).filter(|step| length(step) <= 1.0) {
                let nodes = nodes_after(&sections, &step);
                let error = plant.error(&nodes);
                if error <= current.error + rounding {
                    (current.nodes, current.error, damping) = (nodes, error, (damping / 16.0).max(DAMPING.0));
                    break;
                }
            }
            damping *= 4.0;
        }
        idle = if before - current.error > rounding { 0 } else { idle + 1 };
    }
    Ok(current)
}

/// Half the squared error to second order, with each unknown scaled by the length of its derivative.
struct Quadratic {
    scales: Vec<f64>,
    gradient: Mat<f64>,
    hessian: Mat<f64>,
}

impl Quadratic {
    fn at(plant: &Plant, sections: &[Section]) -> Self {
        let slopes = |sections: &[Section]| {
            let mut columns = Vec::new();
            derivatives(plant, sections, plant.coordinates.clone(), &mut columns);
            columns
        };
        let error =
            plant.remainder(&plant.coordinates, &sections.iter().flat_map(|s| s.nodes()).collect_vec());
        let along = |columns: &[Vec<c64>]| {
            columns.iter().map(|column| vector::inner(&error, column).re).collect_vec()
        };
        let columns = slopes(sections);
        let (gradient, mut bends) = (along(&columns), Vec::new());
        // The products of first derivatives are exact, as they may be far larger than the rest.
        for (k, section) in sections.iter().enumerate() {
            let node = section.nodes()[0];
            let size = DIFFERENCE * node.re / node.norm();
            for step in &[[size, 0.0], [0.0, size]][..section.degree()] {
                let mut moved = sections.to_vec();
                moved[k] = section.moved(step);
                bends.push(
                    along(&slopes(&moved))
                        .iter()
                        .zip(&gradient)
                        .map(|(new, old)| (new - old) / size)
                        .collect_vec(),
                );
            }
        }
        let scales =
            columns.iter().map(|column| vector::norm(column) + f64::MIN_POSITIVE.sqrt()).collect_vec();
        let entry = |i: usize, j: usize| {
            // Of the two differences, that of the smaller derivative has the smaller rounding error.
            let bend = if scales[j] <= scales[i] { bends[i][j] } else { bends[j][i] };
            (vector::inner(&columns[i], &columns[j]).re + bend) / scales[i] / scales[j]
        };
        let count = columns.len();
        let (hessian, gradient) =
            (Mat::from_fn(count, count, entry), Mat::from_fn(count, 1, |i, _| gradient[i] / scales[i]));
        Self { scales, gradient, hessian }
    }

    /// The step to the minimum, if the damped Hessian is definite.
    fn step(&self, damping: f64) -> Option<Vec<f64>> {
        let mut hessian = self.hessian.clone();
        (0..hessian.nrows()).for_each(|i| hessian[(i, i)] += damping);
        let step = hessian.llt(Side::Lower).ok()?.solve(&self.gradient);
        step.is_all_finite()
            .then(|| self.scales.iter().enumerate().map(|(i, scale)| -step[(i, 0)] / scale).collect())
    }
}

/// Appends the derivatives of the error by some sections, given what all the others leave.
fn derivatives(plant: &Plant, sections: &[Section], rest: Vec<c64>, columns: &mut Vec<Vec<c64>>) {
    let leave =
        |sections: &[Section]| plant.remainder(&rest, &sections.iter().flat_map(|s| s.nodes()).collect_vec());
    let [section] = *sections else {
        let (first, second) = sections.split_at(sections.len() / 2);
        derivatives(plant, first, leave(second), columns);
        return derivatives(plant, second, leave(first), columns);
    };
    let (error, shifts) =
        (leave(sections), section.nodes().into_iter().map(|node| plant.shifted(node)).collect_vec());
    let combined = |sign: f64, factor: f64| {
        izip!(&rest, &error).map(|(rest, error)| (rest + error * sign) * factor).collect_vec()
    };
    match section {
        Section::Single(a) => {
            let mut column = combined(1.0, a);
            shifts[0].solve(&mut column);
            columns.push(column);
        }
        // With φ = â(A)/â(−A), they are a A (1 + φ)/â(−A) and b (1 − φ)/â(−A).
        Section::Double(a, b) => {
            let (mut first, mut second) = (combined(1.0, a), combined(-1.0, b));
            shifts[1].solve(&mut first);
            let mut twice = first.clone();
            shifts[0].solve(&mut twice);
            vector::add_multiple(&mut first, shifts[0].node, &twice);
            shifts.iter().for_each(|shift| shift.solve(&mut second));
            columns.extend([first, second]);
        }
    }
}
