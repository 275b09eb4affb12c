//! The Krylov route: a count of the solutions in a disc of one coordinate μ, and guesses of them.
//!
//! The μ are the eigenvalues of a pencil of operator determinants. Shifted to the disc's centre and inverted, it
//! can be applied in O(n³), and those in the disc are its largest eigenvalues.

mod arnoldi;
mod operator;

use itertools::Itertools;

use crate::linalg::vector::{self, ONE, abs};
use crate::precision::SHARP;
use crate::problem::{Guess, System};
use crate::runtime::Context;
use crate::{Result, c64};
use arnoldi::{Arnoldi, Outcome};
use operator::Operator;

/// The first centre is this share of the target's size away from it, as the target may be an eigenvalue.
const FIRST_OFFSET: f64 = 1e-10;
/// If one is too near even so, the centre moves away by this share of the radius, so many times at the most.
const MOVE: (f64, usize) = (0.01, 3);
/// The steps for k eigenvalues that are spread over the plane are about `STEPS.0 + STEPS.1 · k`.
const STEPS: (f64, f64) = (60.0, 4.5);
/// Eigenvalues within this share of the radius of each other may have their eigenvectors mixed.
const MIXED: f64 = 1e-3;

#[derive(Clone)]
pub struct Disc {
    pub parameter: usize,
    pub centre: c64,
    pub radius: f64,
    /// The solutions in it, with multiplicity.
    pub count: usize,
    pub guesses: Vec<Guess>,
}

pub struct Counter<'a> {
    pub system: &'a System,
    pub parameter: usize,
    pub target: c64,
    pub wanted: usize,
    /// The work that is worth spending.
    pub budget: f64,
    /// The centre, and the iteration there.
    state: Option<(c64, Operator, Arnoldi)>,
}

impl<'a> Counter<'a> {
    /// `None` unless the route takes the system, and so many eigenvalues should cost less than the `budget`.
    pub fn new(
        system: &'a System,
        parameter: usize,
        target: c64,
        wanted: usize,
        budget: f64,
    ) -> Option<Self> {
        let (steps, size) = (STEPS.0 + STEPS.1 * wanted as f64, system.count());
        let work = Operator::work(system, steps)? + steps * steps * (4.0 * size + 200.0 * steps);
        let serves = work < budget && 2.0 * steps < size && abs(target) < SHARP.recip();
        serves.then_some(Self { system, parameter, target, wanted, budget, state: None })
    }

    /// A disc with so many solutions nearest the target, if their count can be established.
    pub fn disc(&mut self, need: usize, context: &Context) -> Result<Option<Disc>> {
        let mut offset = FIRST_OFFSET * (1.0 + abs(self.target));
        for _ in 0..MOVE.1 {
            if self.state.is_none() {
                let centre = self.target + context.random.phase() * offset;
                let operator = Operator::new(self.system, self.parameter, centre, context)?;
                self.state = operator.map(|operator| (centre, operator, Arnoldi::new(self.budget)));
            }
            let Some((centre, operator, arnoldi)) = &mut self.state else { break };
            match arnoldi.enclose(operator, need, *centre - self.target, context)? {
                Outcome::Counted(radius) => return self.guesses(radius, context),
                Outcome::Lopsided(radius) => (offset, self.state) = (MOVE.0 * radius, None),
                Outcome::Unsettled => break,
            }
        }
        Ok(None)
    }

    fn guesses(&self, radius: f64, context: &Context) -> Result<Option<Disc>> {
        let Some((centre, operator, arnoldi)) = &self.state else { return Ok(None) };
        let Some(pairs) = arnoldi.pairs(radius, context)? else { return Ok(None) };
        let mut guesses: Vec<Guess> = Vec::new();
        for (offset, vector) in &pairs {
            context.poll()?;
            let mixed = pairs.iter().filter(|(other, _)| abs(other - offset) <= MIXED * radius).count();
            for other in operator.other_coordinates(vector, *offset, mixed, context) {
                let mut lambda = [ONE, other, other][..=self.system.r].to_vec();
                lambda[self.parameter] = centre + offset;
                let guess = Guess::new(lambda);
                let known = |earlier: &Guess| {
                    vector::angle(&earlier.lambda, &guess.lambda)
                        <= SHARP.sqrt() * MIXED * radius / (1.0 + radius)
                };
                if !guesses.iter().any(known) {
                    guesses.push(guess);
                }
            }
        }
        let finite = guesses.into_iter().filter(|guess| guess.lambda.iter().all(|z| z.is_finite()));
        Ok(Some(Disc {
            parameter: self.parameter,
            centre: *centre,
            radius,
            count: pairs.len(),
            guesses: finite.collect_vec(),
        }))
    }
}
