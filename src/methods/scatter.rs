//! Newton's method on a pencil from random starts, in single precision.
//!
//! Like Rayleigh quotient iteration it converges from nearly anywhere, in about seven steps, each a third of a step
//! along a path. Three starts for each solution find nine tenths of a general pencil's.

use itertools::Itertools;

use crate::lanes::jacobian::Jacobian;
use crate::lanes::program::Program;
use crate::lanes::{Cx, Doubles, Lanes, Mask, dispatch, length, normalize, read_lane, vectorized};
use crate::linalg::vector;
use crate::problem::{Guess, System};
use crate::runtime::{Context, Pulse, Random, Work};
use crate::{Result, c64};

/// The steps of a start: as a rule, and at the most.
const STEPS: (f64, usize) = (7.0, 13);
/// The longest step of λ, times √n. Solutions lie about that far apart.
const LONGEST: f64 = 0.9;
/// After a step this short, the error is about its square.
const CONVERGED: f64 = 0.01;
/// Results within this angle are taken for one.
const SAME: f64 = 4e-3;
/// The starts of one task. Lanes idle at its end.
const TASK: usize = 96;

/// The operations of one start.
pub fn flops(system: &System) -> f64 {
    let of_block =
        |block: &System| (block.m * block.n) as f64 * (block.m as f64 / 3.0 + 4.0 + system.r as f64);
    4.0 * STEPS.0 * system.singles().iter().map(of_block).sum::<f64>()
}

/// The distinct places that Newton's method has led to. Of conjugate solutions of a real system it keeps one.
pub struct Harvest {
    pub guesses: Vec<Guess>,
    /// The solutions that those and the known ones stand for.
    pub count: usize,
    /// Each λ that is known or found, one after another; and their numbers by a key that changes no faster than they do.
    places: Vec<c64>,
    keys: Vec<(f64, usize)>,
    real: bool,
}

impl Harvest {
    pub fn beside(known: &[&[c64]], real: bool) -> Self {
        let keys =
            known.iter().map(|lambda| key(lambda)).zip(0..).sorted_by(|a, b| a.0.total_cmp(&b.0)).collect();
        Self { guesses: Vec::new(), count: known.len(), places: known.concat(), keys, real }
    }

    /// Adds the results of about so many starts, or of those that the time limit allows.
    pub fn gather(&mut self, system: &System, starts: usize, context: &Context) -> Result<()> {
        let (results, width) = (dispatch!(context.isa, results(system, starts, context))?, system.r + 1);
        let results = results.iter().flat_map(|own| own.chunks_exact(width + system.n));
        let results =
            results.map(|point| (key(&point[..width]), point)).sorted_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut older = std::mem::take(&mut self.keys).into_iter().peekable();
        for (own, point) in results {
            let (lambda, x) = point.split_at(width);
            // The keys stay nearly in order, and hold all that are near this one.
            self.keys.extend(older.peeking_take_while(|other| other.0 <= own + SAME));
            let near = self.keys.iter().rev().take_while(|other| other.0 >= own - 2.0 * SAME);
            if !near
                .map(|other| &self.places[other.1 * width..][..width])
                .any(|other| self.meet(lambda, other))
            {
                self.count += if self.real && 1.0 - vector::dot(lambda, lambda).norm_sqr() > SAME * SAME {
                    2
                } else {
                    1
                };
                self.keys.push((own, self.places.len() / width));
                self.places.extend(lambda);
                self.guesses.push(Guess { lambda: lambda.to_vec(), x: x.to_vec(), leash: SAME });
            }
        }
        self.keys.extend(older);
        self.keys.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(())
    }

    fn meet(&self, a: &[c64], b: &[c64]) -> bool {
        let least = 1.0 - SAME * SAME;
        vector::inner(a, b).norm_sqr() > least || (self.real && vector::dot(a, b).norm_sqr() > least)
    }
}

/// It ignores phase and conjugation.
fn key(lambda: &[c64]) -> f64 {
    0.5 * (lambda[0] + lambda[1]).norm_sqr()
}

/// For each task, its points (λ, x) one after another.
fn results<V: Doubles>(system: &System, starts: usize, context: &Context) -> Result<Vec<Vec<c64>>> {
    let (program, tasks) = (Program::of(system), starts.div_ceil(TASK).next_multiple_of(2));
    let seeds = (0..tasks).map(|_| context.random.uniform().to_bits()).collect_vec();
    context.map_in_time(
        Work { tasks, flops: flops(system) * starts as f64, progress: 0.3 },
        || Jacobian::<V::Rough>::new(&program),
        |jacobian, task, pulse| {
            run(jacobian, system, starts.div_ceil(tasks), &Random::new(seeds[task]), pulse)
        },
    )
}

/// A lane that has converged or given up takes the next start.
fn run<V: Lanes>(
    jacobian: &mut Jacobian<V>,
    system: &System,
    mut starts: usize,
    random: &Random,
    pulse: &Pulse,
) -> Vec<c64> {
    let (width, longest) = (system.r + 1, LONGEST / (system.n as f64).sqrt());
    let (mut point, mut step, mut results) =
        (Cx::<V>::zeros(width + system.n), Cx::zeros(width + system.n), Vec::new());
    // The steps that each lane has left.
    let mut left = [0usize; Mask::BITS as usize];
    loop {
        for lane in 0..V::WIDTH {
            if left[lane] == 0 && starts > 0 {
                for (k, entry) in point.iter_mut().enumerate() {
                    let unit = system.terms.get(k).map_or(1.0, |term| system.terms[0].norm / term.norm);
                    entry.set(
                        lane,
                        if k < width { random.gaussian(false) * unit } else { random.in_square() },
                    );
                }
                (left[lane], starts) = (STEPS.1, starts - 1);
            }
        }
        // The last few would keep the other lanes waiting.
        if (starts == 0 && 3 * left.iter().filter(|steps| **steps > 0).count() <= V::WIDTH) || pulse.stopped()
        {
            return results;
        }
        let (converged, broken) = advance(jacobian, &mut point, &mut step, longest);
        for lane in 0..V::WIDTH {
            if left[lane] > 0 && converged >> lane & 1 == 1 {
                let mut lambda = read_lane(&point[..width], lane);
                vector::normalize(&mut lambda);
                results.extend(lambda.into_iter().chain(point[width..].iter().map(|entry| entry.get(lane))));
            }
            left[lane] = if (converged | broken) >> lane & 1 == 1 { 0 } else { left[lane].saturating_sub(1) };
        }
    }
}

/// One step. Returns the lanes that have converged, and those that have broken down.
fn advance<V: Lanes>(
    jacobian: &mut Jacobian<V>,
    point: &mut [Cx<V>],
    step: &mut [Cx<V>],
    longest: f64,
) -> (Mask, Mask) {
    vectorized!({
        let width = jacobian.program.variables;
        normalize(&mut point[..width]);
        jacobian.evaluate(point);
        jacobian.factor_matrix(point);
        jacobian.factor_border();
        jacobian.solve(step);
        let (size, share) = (length(step), V::splat(longest) / length(&step[..width]).max(V::splat(longest)));
        Cx::subtract_multiple(&mut point[..width], Cx::real(1.0).times(share), step);
        Cx::subtract_multiple(&mut point[width..], Cx::real(1.0), &step[width..]);
        jacobian.program.normalize(&mut point[width..]);
        (size.below(V::splat(CONVERGED)), !size.below(V::splat(f64::INFINITY)))
    })
}
