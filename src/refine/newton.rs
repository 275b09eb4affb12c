//! Newton's method on many candidates of a square system, one in each lane.
//!
//! A pass factors the Jacobian once and takes chord steps with it. A point is settled when it solves the
//! system to rounding and the factorization was made close enough to it to give its condition number. It is
//! simple if the method also contracts on its disc. All this is normwise, in balanced units.

use crate::lanes::jacobian::Jacobian;
use crate::lanes::program::Program;
use crate::lanes::{Cx, Doubles, dispatch, length, read_lane, vectorized, write_lane};
use crate::linalg::vector;
use crate::precision::{CONTRACTS, DISC, MARGIN, ROUNDING, UNIT, is_simple, rounding};
use crate::problem::{Guess, Point, System};
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// Passes before a candidate is given up. A good one needs one, and an ill-conditioned one three.
const PASSES: usize = 7;
/// Chord steps in one pass; more would cost as much as a new factorization.
const CHORD_STEPS: usize = 6;
/// Steps end below this backward error, or when they no longer contract.
const FLOOR: f64 = 0.5 * UNIT;
/// Further steps for a graded system, which converge the small entries of x that the caller's units magnify.
const GRADED_STEPS: usize = 2;
/// The Jacobian holds for the result while condition × distance moved is below this. Near a curve of
/// solutions that product is 1 or more, however regular the Jacobian looks from a little way off.
const JACOBIAN_HOLDS: f64 = CONTRACTS * CONTRACTS;

/// Refines each guess. Those that do not settle, or that leave their leash, come back with an infinite
/// condition number.
pub fn refine(system: &System, guesses: Vec<Guess>, progress: f64, context: &Context) -> Result<Vec<Point>> {
    dispatch!(context.isa, refine_in_lanes(system, guesses, progress, context))
}

fn refine_in_lanes<V: Doubles>(
    system: &System,
    guesses: Vec<Guess>,
    mut progress: f64,
    context: &Context,
) -> Result<Vec<Point>> {
    let program = Program::of(system);
    let (mut start, probe) =
        (context.random.direction(system.n, false), context.random.direction(system.m, false));
    system.split(&mut start).for_each(|part| _ = vector::normalize(part));
    let leashes: Vec<f64> = guesses.iter().map(|guess| guess.leash).collect();
    let centres: Vec<c64> = guesses.iter().flat_map(|guess| &guess.lambda).copied().collect();
    let mut points: Vec<Point> = guesses.into_iter().map(|guess| Point::new(guess.lambda, guess.x)).collect();
    let mut pending: Vec<usize> = (0..points.len()).collect();
    for _ in 0..PASSES {
        let flops = (Jacobian::<V>::flops(&program) + 6.0 * program.flops()) * pending.len() as f64;
        let work =
            Work { tasks: pending.len().div_ceil(V::WIDTH), flops, progress: std::mem::take(&mut progress) };
        let results = context.map_in_time(
            work,
            || Pass::<V>::new(system, &program, &start, &probe),
            |pass, task, _| pass.run(pending[task * V::WIDTH..].iter().take(V::WIDTH).map(|&i| &points[i])),
        )?;
        for (&index, point) in pending.iter().zip(results.into_iter().flatten()) {
            points[index] = point;
        }
        pending.retain(|&i| {
            let centre = &centres[i * (system.r + 1)..][..=system.r];
            points[i].condition == f64::INFINITY
                && points[i].error.is_finite()
                && (leashes[i].is_infinite() || vector::angle(centre, &points[i].lambda) <= leashes[i])
        });
        if pending.is_empty() {
            break;
        }
    }
    Ok(points)
}

struct Pass<'a, V: Doubles> {
    system: &'a System,
    /// Stands in for an unknown x.
    start: &'a [c64],
    /// Its images, once they are known.
    start_images: Vec<Cx<V>>,
    /// A random right-hand side, whose solution estimates the norm of the Jacobian's inverse.
    probe: &'a [c64],
    jacobian: Jacobian<'a, V>,
    point: Vec<Cx<V>>,
    best: Vec<Cx<V>>,
    step: Vec<Cx<V>>,
    responses: Vec<Cx<V>>,
    sensitivity: Vec<V>,
    /// The size of each block at the best point.
    sizes: Vec<V>,
}

impl<'a, V: Doubles> Pass<'a, V> {
    fn new(system: &'a System, program: &'a Program, start: &'a [c64], probe: &'a [c64]) -> Self {
        let [point, best, step] = [(); 3].map(|()| Cx::zeros(system.r + 1 + system.n));
        let (start_images, responses) = (Vec::new(), Cx::zeros((system.r + 1).pow(2)));
        let [sensitivity, sizes] =
            [system.r + 1, program.blocks.len()].map(|count| vec![V::splat(0.0); count]);
        Self {
            system,
            start,
            start_images,
            probe,
            jacobian: Jacobian::new(program),
            point,
            best,
            step,
            responses,
            sensitivity,
            sizes,
        }
    }

    fn run<'p>(&mut self, guesses: impl ExactSizeIterator<Item = &'p Point> + Clone) -> Vec<Point> {
        let (count, split) = (guesses.len(), self.system.r + 1);
        let without_vector = guesses.clone().filter(|guess| guess.x.is_empty()).count();
        for (lane, guess) in guesses.cycle().take(V::WIDTH).enumerate() {
            write_lane(&mut self.point, lane, &guess.lambda);
            write_lane(
                &mut self.point[split..],
                lane,
                if guess.x.is_empty() { self.start } else { &guess.x },
            );
        }
        if without_vector == count && !self.start_images.is_empty() {
            self.jacobian.images.copy_from_slice(&self.start_images);
            self.jacobian.evaluate_by_images(&self.point);
        } else {
            self.jacobian.evaluate(&self.point);
            if without_vector == count {
                self.start_images.clone_from(&self.jacobian.images);
            }
        }
        let [first_error, error, moved] = self.iterate(without_vector > 0);
        let [condition, lambda_condition, bend, curvature] = self.conditions();
        let rounding = rounding(&self.system.degrees);
        let result = |lane: usize| {
            let mut point =
                Point::new(read_lane(&self.best[..split], lane), read_lane(&self.best[split..], lane));
            self.system.normalize(&mut point);
            point.error = error.lanes()[lane];
            let condition = condition.lanes()[lane];
            let holds = first_error.lanes()[lane] <= rounding
                || condition * bend.lanes()[lane] * moved.lanes()[lane] < JACOBIAN_HOLDS;
            if point.error <= rounding && holds {
                point.condition = condition.min(f64::MAX);
                point.simple = is_simple(condition, curvature.lanes()[lane]);
                point.set_radius(lambda_condition.lanes()[lane]);
                point.sensitivity =
                    self.sensitivity.iter().map(|square| square.lanes()[lane].sqrt()).collect();
            }
            point
        };
        (0..count).map(result).collect()
    }

    /// Starts from the point last evaluated, and leaves the best iterate in `best`. Returns the first and the best error, and the distance moved.
    fn iterate(&mut self, needs_vector: bool) -> [V; 3] {
        vectorized!({
            let split = self.system.r + 1;
            self.jacobian.factor_matrix(&self.point);
            if needs_vector {
                self.jacobian.solve_for_vector(&mut self.step);
                Cx::subtract_multiple(&mut self.point, Cx::real(1.0), &self.step);
                self.jacobian.program.normalize(&mut self.point[split..]);
                self.jacobian.evaluate(&self.point);
            }
            self.jacobian.factor_border();
            self.best.copy_from_slice(&self.point);
            let first = self.jacobian.error(&self.point);
            // The first step is a true Newton step, and is kept even if the error grows.
            let mut best = first.select(first.below(V::splat(ROUNDING)), V::splat(f64::INFINITY));
            let (mut last, mut moved, mut finished) = (first, V::splat(0.0), 0);
            let mut spare = if self.system.graded { GRADED_STEPS } else { 0 };
            for _ in 0..CHORD_STEPS + spare {
                let distance = self.solve();
                Cx::subtract_multiple(&mut self.point, Cx::real(1.0), &self.step);
                self.jacobian.evaluate(&self.point);
                let error = self.jacobian.error(&self.point);
                let better = error.below(best.max(V::splat(2.0 * FLOOR)));
                for (kept, entry) in self.best.iter_mut().zip(&self.point) {
                    *kept = entry.select(better, *kept);
                }
                (best, moved) = (error.select(better, best), (moved + distance).select(better, moved));
                finished |= error.below(V::splat(FLOOR)) | !error.below(last * V::splat(CONTRACTS));
                last = error;
                if finished & V::ALL == V::ALL {
                    let Some(fewer) = spare.checked_sub(1) else { break };
                    spare = fewer;
                }
            }
            [first, best, moved]
        })
    }

    /// Sets `step` from the residual, less its part along x, and returns its length.
    #[inline(always)]
    fn solve(&mut self) -> V {
        self.jacobian.solve(&mut self.step);
        let split = self.system.r + 1;
        for block in &self.jacobian.program.blocks {
            let (x, change) =
                (&self.best[split..][block.columns.clone()], &mut self.step[split..][block.columns.clone()]);
            let mut along = Cx::real(0.0);
            for (x, change) in x.iter().zip(&*change) {
                along = along.plus(x.conj(), *change);
            }
            Cx::subtract_multiple(change, along, x);
        }
        length(&self.step)
    }

    /// The second Newton step over the square of a first one of length `reach`, in the direction of `step`,
    /// whose length is `size`.
    #[inline(always)]
    fn curvature(&mut self, size: V, reach: V) -> V {
        let factor = reach / size;
        for ((entry, best), change) in self.point.iter_mut().zip(&self.best).zip(&self.step) {
            *entry = *best + change.times(factor);
        }
        self.jacobian.evaluate(&self.point);
        self.solve();
        for ((change, entry), best) in self.step.iter_mut().zip(&self.point).zip(&self.best) {
            *change = *change - (*entry - *best);
        }
        length(&self.step) / (reach * reach)
    }

    /// The condition numbers of the pair and of λ alone; how much faster than M itself the Jacobian can change,
    /// as it does where a polynomial's largest terms vanish; and the curvature. Leaves the squares of the
    /// sensitivities.
    fn conditions(&mut self) -> [V; 4] {
        vectorized!({
            self.jacobian.slots[..=self.system.r].copy_from_slice(&self.best[..=self.system.r]);
            self.jacobian.program.evaluate_monomials(&mut self.jacobian.slots);
            let mut bend = V::splat(1.0);
            for (block, size) in self.jacobian.program.blocks.iter().zip(&mut self.sizes) {
                *size = block.size(&self.jacobian.slots);
                for i in block.rows.clone() {
                    self.jacobian.residual[i] = Cx::splat(self.probe[i]).times(*size);
                }
                bend = (V::splat(block.norms.iter().copied().fold(0.0, f64::max)) / *size).max(bend);
            }
            let response = self.solve();
            let pair = response * V::splat((self.system.m as f64).sqrt());
            // This bound on the curvature will do for all but ill-conditioned points.
            let mut curvature = pair * bend;
            if (curvature * curvature).below(V::splat(CONTRACTS / (MARGIN * DISC))) != V::ALL {
                // The step spans several discs, so that the second stands out from rounding.
                let reach = pair * V::splat(MARGIN * DISC);
                curvature = self.curvature(response, reach) * V::splat(MARGIN);
            }
            let (mut total, sensitivity, system) = (V::splat(0.0), &mut self.sensitivity, self.system);
            let sizes = &self.sizes;
            sensitivity.fill(V::splat(0.0));
            self.jacobian.responses(
                &mut self.responses,
                #[inline(always)]
                |block, row, response| {
                    let weight = V::splat(system.row_weight(row));
                    for (sum, change) in sensitivity.iter_mut().zip(response) {
                        total = total.plus(sizes[block] * sizes[block], change.square());
                        *sum = sum.plus(weight, change.square());
                    }
                },
            );
            [total.sqrt().max(pair), total.sqrt(), bend, curvature]
        })
    }
}
