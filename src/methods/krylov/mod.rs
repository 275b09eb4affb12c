//! The Krylov route: a count of the solutions in a disc of one coordinate μ, and guesses of them.
//!
//! The μ are the eigenvalues of a pencil of operator determinants. Shifted to the disc's centre and inverted, it
//! can be applied in O(n³), and those in the disc are its largest eigenvalues.

pub mod arnoldi;
mod operator;

use itertools::Itertools;

use crate::linalg::reciprocal;
use crate::linalg::subspaces::right_subspace;
use crate::linalg::vector::{ONE, abs};
use crate::precision::SHARP;
use crate::problem::{Guess, System};
use crate::runtime::Context;
use crate::{Result, c64};
use arnoldi::{Arnoldi, Outcome, Task};
use operator::Operator;

/// The first centre is this share of the target's size away from it, as the target may be an eigenvalue.
const FIRST_OFFSET: f64 = 1e-10;
/// If one is too near even so, the centre moves away by this share of the radius, so many times at the most.
const MOVE: (f64, usize) = (0.01, 3);
/// Guesses need no more than this accuracy.
const ACCURACY: f64 = 1e-8;
/// A count may take this multiple of its expected work, however little patience there is.
const OVERRUN: f64 = 8.0;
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
    state: Option<(c64, Operator, Arnoldi<c64>)>,
}

impl<'a> Counter<'a> {
    /// `None` unless the route takes the system, and so many eigenvalues should cost less than the `budget`.
    pub fn new(
        system: &'a System,
        parameter: usize,
        target: c64,
        wanted: usize,
        [budget, patience]: [f64; 2],
    ) -> Option<Self> {
        let (steps, size) = (arnoldi::steps(wanted), system.count());
        let work = Operator::work(system, steps)? + steps * steps * (4.0 * size + 200.0 * steps);
        let serves = work < budget && 2.0 * steps < size && abs(target) < SHARP.recip();
        let budget = budget.min(patience.max(OVERRUN * work));
        serves.then_some(Self { system, parameter, target, wanted, budget, state: None })
    }

    /// A disc with so many solutions nearest the target, if their count can be established.
    pub fn disc(&mut self, need: usize, context: &Context) -> Result<Option<Disc>> {
        let mut offset = FIRST_OFFSET * (1.0 + abs(self.target));
        for _ in 0..MOVE.1 {
            if self.state.is_none() {
                let centre = self.target + context.random.phase() * offset;
                let operator = Operator::new(self.system, self.parameter, centre, context)?;
                self.state = operator.map(|operator| {
                    let arnoldi = Arnoldi::new(operator.size(), ACCURACY, self.budget);
                    (centre, operator, arnoldi)
                });
            }
            let Some((centre, operator, arnoldi)) = &mut self.state else { break };
            let task = Task { need, offset: *centre - self.target, start: None, count: true };
            match arnoldi.enclose(&|vector| operator.apply(vector, context), task, context)? {
                Outcome::Enclosed(radius) => return self.guesses(radius, context),
                Outcome::Lopsided(radius) => (offset, self.state) = (MOVE.0 * radius, None),
                Outcome::Unsettled => break,
            }
        }
        Ok(None)
    }

    fn guesses(&self, radius: f64, context: &Context) -> Result<Option<Disc>> {
        let Some((centre, operator, arnoldi)) = &self.state else { return Ok(None) };
        let Some(form) = arnoldi.schur(context)? else { return Ok(None) };
        let inside = (0..form.s.nrows()).filter(|&k| abs(form.s[(k, k)]) * radius > 1.0);
        let vectors = |k: usize| {
            arnoldi.expand((&form.z * right_subspace(form.s.as_ref(), &[k])).as_ref(), operator.size())
        };
        let pairs = inside.map(|k| (reciprocal(form.s[(k, k)]), vectors(k).col(0).to_owned())).collect_vec();
        let mut points: Vec<Vec<c64>> = Vec::new();
        for (offset, vector) in &pairs {
            context.poll()?;
            let mixed = pairs.iter().filter(|(other, _)| abs(other - offset) <= MIXED * radius).count();
            for other in operator.other_coordinates(vector, *offset, mixed, context) {
                let mut lambda = vec![ONE, other, other];
                lambda[self.parameter] = centre + offset;
                let known = |earlier: &Vec<c64>| {
                    let size =
                        |i: usize| if i == self.parameter { radius } else { abs(other) + radius.min(1.0) };
                    (1..3).all(|i| abs(earlier[i] - lambda[i]) <= SHARP.sqrt() * MIXED * size(i))
                };
                if !points.iter().any(known) {
                    points.push(lambda);
                }
            }
        }
        let finite =
            points.into_iter().map(Guess::new).filter(|guess| guess.lambda.iter().all(|z| z.is_finite()));
        Ok(Some(Disc {
            parameter: self.parameter,
            centre: *centre,
            radius,
            count: pairs.len(),
            guesses: finite.collect_vec(),
        }))
    }
}
