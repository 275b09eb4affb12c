//! The nearest eigenvalues of any r square blocks. Nothing counts them.
//!
//! A projection on small subspaces gives the first. From each that is found, the walk goes on to its neighbours: to
//! those that are nearer to the target, and to those whose way from it passes within reach of the list.

mod neighbours;
mod seeds;

use std::collections::BTreeMap;
use std::rc::Rc;

use faer::Mat;
use itertools::{Itertools, izip};

use super::block::{Block, Form, is_real};
use super::newton::{self, Converged};
use super::regular;
use super::shortlist::Shortlist;
use super::system::{Pair, System};
use crate::linalg::random::Random;
use crate::linalg::vector::{self, abs};
use crate::runtime::{Context, Work};
use crate::{Result, c64};
use neighbours::Neighbour;

/// The guesses that are taken from one projection, and the projections while the list is not full.
const SEEDS: (usize, usize) = (12, 4);
/// Newton's method starts at most `STARTS.0 + STARTS.1 · r · wanted` times.
const STARTS: (usize, usize) = (200, 10);
/// A known eigenvalue within this share of the gaps around a guess is the one that it leads to.
const KNOWN: f64 = 0.3;

/// An eigenvalue whose neighbours wait.
struct Parent {
    pair: Pair,
    rows: Vec<Vec<c64>>,
    response: Mat<c64>,
    /// For each block, the least t of a neighbour.
    gaps: Vec<f64>,
}

enum Guess {
    Seed(Pair),
    /// With its λ, and the block that changes.
    Step(Rc<Parent>, Vec<c64>, usize, Neighbour),
}

struct Walk<'a> {
    system: &'a System,
    list: &'a mut Shortlist,
    context: &'a Context<'a>,
    /// Each λ that has been found, with its radii.
    known: Vec<(Vec<c64>, Vec<f64>)>,
    /// By the bits of their distance, and their number.
    queue: BTreeMap<(u64, usize), Guess>,
    queued: usize,
    starts: usize,
}

/// Fills the list. The `earlier` eigenpairs are those of a problem nearby.
pub fn nearest(system: &System, list: &mut Shortlist, earlier: &[Pair], context: &Context) -> Result<()> {
    let (centre, wanted) = (list.goal.centre.clone(), list.goal.wanted);
    let (starts, vectors) = (STARTS.0 + STARTS.1 * system.r() * wanted, 40.0 + 12.0 * wanted as f64);
    let mut walk =
        Walk { system, list, context, known: Vec::new(), queue: BTreeMap::new(), queued: 0, starts };
    earlier.iter().for_each(|pair| walk.push(Guess::Seed(pair.clone())));
    for round in 0..SEEDS.1 {
        let mut point = centre.clone();
        if round > 0 {
            let found = walk.known.iter().map(|(lambda, _)| vector::norm(lambda)).reduce(f64::max);
            let size = found.unwrap_or(1e3_f64.powi(round as i32 + 1 - SEEDS.1 as i32));
            vector::add_multiple(&mut point, size.into(), &context.random.direction(centre.len(), false));
        }
        let Some(base) = regular::near(system, &point, vectors, context)? else { break };
        let distance = |pair: &Pair| walk.list.goal.distance(&pair.lambda);
        let seeds = seeds::around(system, &base, context)?
            .into_iter()
            .sorted_by(|a, b| distance(a).total_cmp(&distance(b)));
        drop(base);
        let work = Block::reserve(&system.blocks, Form::General, false, vectors, context)?;
        context.expect(system.r(), 4.0 * wanted as f64 * work);
        seeds.take(SEEDS.0).for_each(|pair| walk.push(Guess::Seed(pair)));
        walk.run()?;
        if walk.list.reach().is_finite() {
            break;
        }
    }
    Ok(())
}

/// Whether no other eigenvalue is within rounding of this one.
pub fn is_simple(system: &System, found: &Converged, random: &Random) -> Result<bool> {
    let nullity = |(k, block)| Ok(neighbours::line(block, found, k, random)?.nullity);
    Ok(system.blocks.iter().enumerate().map(nullity).product::<Result<usize>>()? == 1)
}

impl Walk<'_> {
    fn push(&mut self, guess: Guess) {
        let (Guess::Seed(Pair { lambda, .. }) | Guess::Step(_, lambda, ..)) = &guess;
        let distance = self.list.goal.distance(lambda);
        if distance.is_finite() && self.is_promising(&guess) {
            self.queued += 1;
            self.queue.insert((distance.to_bits(), self.queued), guess);
        }
    }

    fn is_promising(&self, guess: &Guess) -> bool {
        let (goal, reach) = (&self.list.goal, self.list.reach());
        let (parent, lambda, k, neighbour) = match guess {
            Guess::Seed(pair) => return goal.distance(&pair.lambda) <= reach,
            Guess::Step(parent, lambda, k, neighbour) => (parent, lambda, *k, neighbour),
        };
        let (from, way) =
            (goal.between(&parent.pair.lambda, &goal.centre), goal.between(lambda, &parent.pair.lambda));
        let mut closest = from.clone();
        let share = -vector::inner(&way, &from).re / vector::norm(&way).powi(2).max(f64::MIN_POSITIVE);
        vector::add_multiple(&mut closest, share.clamp(0.0, 1.0).into(), &way);
        let is_it = |(known, _): &(Vec<c64>, Vec<f64>)| {
            let off =
                |row: &Vec<c64>| abs(izip!(row, known, lambda).map(|(slope, a, b)| slope * (a - b)).sum());
            let gap = |j: usize| if j == k { neighbour.gap } else { parent.gaps[j] };
            parent.rows.iter().enumerate().all(|(j, row)| off(row) <= KNOWN * gap(j))
        };
        let near = goal.distance(&parent.pair.lambda) <= reach || vector::norm(&closest) <= reach;
        (near || share > 0.5) && !self.known.iter().any(is_it)
    }

    fn run(&mut self) -> Result<()> {
        while let Some((_, guess)) = self.queue.pop_first().filter(|_| self.starts > 0) {
            if !self.is_promising(&guess) {
                continue;
            }
            self.starts -= 1;
            let (r, random) = (self.system.r(), &self.context.random);
            let (pair, response) = match guess {
                Guess::Seed(pair) => {
                    let real = is_real(&pair.lambda);
                    (pair, random.frame(r, r, real))
                }
                Guess::Step(parent, lambda, k, neighbour) => {
                    let mut x = parent.pair.x.clone();
                    x[k] = neighbour.x;
                    (Pair { lambda, x }, parent.response.clone())
                }
            };
            if let Some(found) = newton::converge(self.system, pair, response, self.context)? {
                self.visit(found)?;
            }
        }
        Ok(())
    }

    fn visit(&mut self, found: Converged) -> Result<()> {
        let (mut mode, blocks) = (found.mode(self.system), &self.system.blocks);
        // One that rounding moves by its own size is at infinity, or on a curve.
        let vague = !mode.radii.iter().all(|radius| *radius < 1e-2 * (1.0 + vector::norm(&found.lambda)));
        if vague || self.known.iter().any(|(lambda, radii)| mode.reaches(lambda, radii)) {
            return Ok(());
        }
        self.known.push((found.lambda.clone(), mode.radii.clone()));
        let flops = blocks.iter().map(|block| block.work(Form::General)).sum::<Result<f64>>()?;
        let seed = self.context.random.uniform().to_bits();
        let line = |k: usize| neighbours::line(&blocks[k], &found, k, &Random::new(seed ^ k as u64));
        let lines = self.context.map(
            Work { tasks: blocks.len(), flops, progress: 0.0 },
            || (),
            |(), k, _| line(k),
        )?;
        let lines = lines.into_iter().collect::<Result<Vec<_>>>()?;
        mode.nullities = lines.iter().map(|line| line.nullity).collect();
        mode.multiplicity = mode.nullities.iter().product();
        let gaps = lines
            .iter()
            .map(|line| line.neighbours.first().map_or(f64::INFINITY, |own| abs(own.t)))
            .collect();
        let parent =
            Rc::new(Parent { pair: mode.pair.clone(), rows: found.rows, response: found.response, gaps });
        if self.list.enter(mode) {
            self.context.advance(1.0 / (self.list.goal.wanted as f64 + 2.0))?;
        }
        for (k, neighbour) in lines
            .into_iter()
            .enumerate()
            .flat_map(|(k, line)| line.neighbours.into_iter().map(move |own| (k, own)))
        {
            let mut lambda = found.lambda.clone();
            vector::add_multiple(&mut lambda, neighbour.t, parent.response.col_as_slice(k));
            self.push(Guess::Step(parent.clone(), lambda, k, neighbour));
        }
        Ok(())
    }
}
