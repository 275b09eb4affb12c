//! Every real stationary point of the cost, from interpolants of its gradient on patches of the plane of recurrences.
//!
//! Three squares cover that plane. The cost changes fastest along their axes, where roots lie on the unit circle, so
//! patches first halve towards those. A patch is split until its interpolants show that the gradient has no zero on
//! it, or that Newton's method with a fixed Hessian contracts on all of it. The last terms stand for the error.

use std::array::from_fn;
use std::f64::consts::PI;

use itertools::{Itertools, iproduct};

use super::recurrences::Recurrences;
use crate::Result;
use crate::applications::deadline::Deadline;
use crate::applications::series::branching::Filters;
use crate::applications::series::cells::{Taps, taps_of};
use crate::applications::series::duality::BATCH;
use crate::applications::stationary::NOISE;
use crate::runtime::{Context, Work};

/// The nodes along a side.
const NODES: usize = 12;
/// The patches that may be tried for each value of the series.
const PATCHES: usize = 500;
/// The error of the gradient, as a step within a patch, at which a zero is taken.
const ACCURACY: f64 = 3e-3;
/// The most that Newton's method may leave of a distance, and its steps.
const CONTRACTION: (f64, usize) = (0.6, 40);

/// Coefficients of products of Chebyshev polynomials.
#[derive(Clone, Copy)]
struct Series([[f64; NODES]; NODES]);

fn places() -> impl Iterator<Item = (usize, usize)> {
    iproduct!(0..NODES, 0..NODES)
}

impl Series {
    fn new(entry: impl Fn(usize, usize) -> f64) -> Self {
        Self(from_fn(|i| from_fn(|j| entry(i, j))))
    }

    fn transposed(&self) -> Self {
        Self::new(|i, j| self.0[j][i])
    }

    fn derivative(&self, axis: usize) -> Self {
        let (own, mut slope) = (if axis == 0 { *self } else { self.transposed() }, [[0.0; NODES]; NODES + 1]);
        for i in (1..NODES).rev() {
            slope[i - 1] = from_fn(|j| slope[i + 1][j] + 2.0 * i as f64 * own.0[i][j]);
        }
        let slope = Self::new(|i, j| if i == 0 { 0.5 * slope[0][j] } else { slope[i][j] });
        if axis == 0 { slope } else { slope.transposed() }
    }

    /// The most that it differs from its constant term.
    fn spread(&self) -> f64 {
        self.0.iter().flatten().skip(1).map(|c| c.abs()).sum()
    }

    /// Without the terms that are lost in its error, which the last ones show; that error as a series; and its degree.
    fn chopped(&self) -> (Self, Self, usize) {
        let size = |(i, j): (usize, usize)| self.0[i][j].abs();
        let noise = 2.0 * places().filter(|(i, j)| i.max(j) + 2 >= NODES).map(size).fold(0.0, f64::max);
        let kept = places().filter(|&(i, j)| i + j <= 1 || size((i, j)) > noise);
        let [rows, columns, degree] =
            kept.fold([0; 3], |[a, b, c], (i, j)| [a.max(i), b.max(j), c.max(i + j)]);
        let ahead = |i: usize, j: usize| f64::from(i <= rows + 1 && j <= columns + 1 && i + j <= degree + 1);
        (Self::new(|i, j| ahead(i, j) * self.0[i][j]), Self::new(|i, j| ahead(i, j) * noise), degree)
    }

    fn at(&self, point: [f64; 2]) -> f64 {
        let [first, second] = point.map(|x| from_fn::<_, NODES, _>(|k| (k as f64 * x.acos()).cos()));
        places().map(|(i, j)| self.0[i][j] * first[i] * second[j]).sum()
    }
}

#[derive(Clone, Copy)]
struct Patch {
    /// The weight that is 1 on its square; the other two follow it in turn.
    square: usize,
    sides: [[f64; 2]; 2],
}

enum Outcome {
    Empty,
    Zero(Taps, i32),
    Split(usize),
    /// The cost is flat to rounding.
    Blurred,
}

impl Patch {
    fn taps(&self, point: [f64; 2]) -> Taps {
        let mut weights = [1.0; 3];
        for (k, [low, high]) in self.sides.into_iter().enumerate() {
            weights[(self.square + 1 + k) % 3] = 0.5 * (low * (1.0 - point[k]) + high * (1.0 + point[k]));
        }
        taps_of(weights)
    }

    /// That of each component of the gradient.
    fn interpolants(&self, recurrences: &mut Recurrences) -> [Series; 2] {
        let cosines: [f64; 2 * NODES - 2] = from_fn(|k| (PI * k as f64 / (NODES - 1) as f64).cos());
        let [first, second] = [0, 1].map(|k| {
            taps_of(from_fn(|own| {
                f64::from(own == (self.square + 1 + k) % 3) * (self.sides[k][1] - self.sides[k][0])
            }))
        });
        let nodes = places().map(|(i, j)| [self.taps([cosines[i], cosines[j]]), first, second]).collect_vec();
        let values = nodes
            .chunks(BATCH)
            .flat_map(|own| recurrences.bounds(own))
            .map(|own| own.gradient())
            .collect_vec();
        let weight = |k: usize| if k.is_multiple_of(NODES - 1) { 0.5 } else { 1.0 };
        let basis = Series::new(|i, k| {
            2.0 / (NODES - 1) as f64 * weight(i) * weight(k) * cosines[i * k % cosines.len()]
        });
        let pass = |own: Series| Series::new(|j, i| (0..NODES).map(|k| basis.0[i][k] * own.0[k][j]).sum());
        [0, 1].map(|k| pass(pass(Series::new(|i, j| values[i * NODES + j][k]))))
    }

    /// A side that could hide a feature. Those of the first weight are 1/N wide, and the others' down to 1/N² where it is small.
    fn coarse(&self, length: usize) -> Option<usize> {
        let (place, least) = (|k: usize| (self.square + 1 + k) % 3, (length as f64).recip());
        let distance = |k: usize| self.sides[k][0].abs().min(self.sides[k][1].abs());
        let first = (0..2).find(|k| place(*k) == 0).map_or(1.0, distance);
        let feature = |k: usize| distance(k).max(least * if place(k) == 0 { 1.0 } else { first + least });
        (0..2).find(|&k| self.sides[k][1] - self.sides[k][0] > feature(k))
    }

    fn examine(&self, recurrences: &mut Recurrences) -> Outcome {
        if let Some(axis) = self.coarse(recurrences.sizes().0) {
            return Outcome::Split(axis);
        }
        let raw = self.interpolants(recurrences);
        let chopped = raw.map(|own| own.chopped());
        let (gradient, errors) = (chopped.map(|own| own.0), chopped.map(|own| own.1));
        let most = |own: &Series| own.0[0][0].abs() + own.spread();
        let [[a, b], [c, d]] = gradient.map(|own| [own.0[1][0], own.0[0][1]]);
        let inverse = [[d, -b], [-c, a]].map(|row| row.map(|entry| entry / (a * d - b * c)));
        let combined =
            |[x, y]: [f64; 2], of: &[Series; 2]| Series::new(|i, j| x * of[0].0[i][j] + y * of[1].0[i][j]);
        let (steps, blurs) = (
            inverse.map(|row| combined(row, &gradient)),
            inverse.map(|row| combined(row.map(f64::abs), &errors)),
        );
        let excludes = |(own, error): (&Series, &Series)| own.0[0][0].abs() > own.spread() + most(error);
        if gradient.iter().zip(&errors).chain(steps.iter().zip(&blurs)).any(excludes) {
            return Outcome::Empty;
        }
        let contracts = |k: usize| {
            let left = |axis: usize| {
                let slope = steps[k].derivative(axis);
                (slope.0[0][0] - f64::from(k == axis)).abs()
                    + slope.spread()
                    + most(&blurs[k].derivative(axis))
            };
            most(&blurs[k]) <= ACCURACY && left(0) + left(1) <= CONTRACTION.0
        };
        if contracts(0) && contracts(1) {
            let next = |x: [f64; 2]| [0, 1].map(|k| (x[k] - steps[k].at(x)).clamp(-1.0, 1.0));
            let x = (0..CONTRACTION.1).fold([0.0; 2], |x, _| next(x));
            let vanishes = steps.iter().all(|step| step.at(x).abs() <= 2.0 * ACCURACY);
            return if vanishes {
                Outcome::Zero(self.taps(x), (a * d - b * c).signum() as i32)
            } else {
                Outcome::Empty
            };
        }
        let bend = |own: Series| {
            places().filter(|(i, j)| i + j > 1).map(|(i, j)| own.0[i][j].abs() * (i * i) as f64).sum::<f64>()
        };
        let blurred = |(_, error, degree): &(Series, Series, usize)| {
            *degree <= 1 && error.0[0][0] <= NOISE * recurrences.sizes().2.powi(2)
        };
        if chopped.iter().all(blurred) {
            return Outcome::Blurred;
        }
        // Each component counts against its own size.
        let [along, across] = [false, true].map(|turned| {
            raw.iter()
                .map(|own| bend(if turned { own.transposed() } else { *own }) / own.spread())
                .sum::<f64>()
        });
        Outcome::Split(usize::from(across > along))
    }
}

/// The taps near each stationary point, perhaps more than once, with the sign of its Hessian's determinant; and whether
/// those are all.
pub fn stationary(y: &[f64], context: &Context, deadline: &Deadline) -> Result<(Vec<(Taps, i32)>, bool)> {
    let halves = [[-1.0, 0.0], [0.0, 1.0]];
    let mut open =
        iproduct!(0..3, halves, halves).map(|(square, a, b)| Patch { square, sides: [a, b] }).collect_vec();
    let (mut found, mut tried, mut whole) = (Vec::new(), 0, true);
    while !open.is_empty() && tried <= PATCHES * y.len() && !deadline.has_passed() {
        let patches = open.drain(..open.len().min(PATCHES)).collect_vec();
        tried += patches.len();
        let work = Work {
            tasks: patches.len(),
            flops: (300 * NODES * NODES * y.len() * patches.len()) as f64,
            progress: 0.05,
        };
        let outcomes = context.map(work, || Recurrences::new(y), |own, k, _| patches[k].examine(own))?;
        for (mut patch, outcome) in patches.into_iter().zip(outcomes) {
            match outcome {
                Outcome::Empty => {}
                Outcome::Blurred => whole = false,
                Outcome::Zero(taps, index) => found.push((taps, index)),
                Outcome::Split(axis) => {
                    let [low, high] = patch.sides[axis];
                    for half in [[low, low.midpoint(high)], [low.midpoint(high), high]] {
                        patch.sides[axis] = half;
                        open.push(patch);
                    }
                }
            }
        }
    }
    Ok((found, whole && open.is_empty()))
}
