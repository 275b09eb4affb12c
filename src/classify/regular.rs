//! The distinct regular solutions of a system with m = n + r − 1, gathered from any routes. As many as a
//! general system has are all of them.

use std::collections::HashSet;

use super::distinct::distinct;
use crate::Result;
use crate::pencil::{Point, System};
use crate::refine::newton;
use crate::routes::{kronecker, neighbours, resultant};
use crate::runtime::Context;

/// Directions that the resultant looks from at the most.
const DIRECTIONS: usize = 16;
/// How many of them may find little that is new: few as a rule, as the pencil is then likely degenerate, but
/// more when most of a large spectrum is there, as any other route would start again from nothing.
const POOR_DIRECTIONS: (usize, usize) = (2, 8);
/// The solutions of a large spectrum.
const LARGE: usize = 600;
/// When a large spectrum lacks no more than this, the search from the neighbours is thorough.
const FEW: usize = 60;
/// It then starts from this many points beside each of the resultant's failed guesses.
const BESIDE: usize = 3;

pub struct Regular<'a> {
    pub points: Vec<Point>,
    /// The solutions of a general system.
    pub count: usize,
    system: &'a System,
    /// The points whose neighbours have been sought, known by the bits of their condition numbers.
    visited: HashSet<u64>,
    context: &'a Context<'a>,
}

impl<'a> Regular<'a> {
    pub fn new(system: &'a System, context: &'a Context) -> Self {
        Self { points: Vec::new(), count: system.count() as usize, system, visited: HashSet::new(), context }
    }

    pub fn is_complete(&self) -> bool {
        self.points.len() == self.count
    }

    pub fn add(&mut self, mut points: Vec<Point>) {
        points.retain(Point::is_regular);
        points.append(&mut self.points);
        self.points = distinct(self.system, points);
    }

    fn refine_and_add(&mut self, guesses: Vec<Point>) -> Result<()> {
        let share = 0.7 * (guesses.len() as f64 / self.count as f64).sqrt().min(1.0);
        self.add(newton::refine(self.system, guesses, share, self.context)?);
        Ok(())
    }

    pub fn seek_by_resultant(&mut self) -> Result<()> {
        let mut poor = 0;
        for _ in 0..DIRECTIONS {
            let before = self.points.len();
            let guesses = resultant::candidates(self.system, &self.points, self.context)?;
            let thorough = self.count >= LARGE && self.count - before <= FEW;
            // Even a guess that fails shows roughly where a hole is.
            for guess in guesses.iter().filter(|_| thorough) {
                for (_, point) in neighbours::nearest(guess, &self.points, BESIDE) {
                    self.visited.remove(&point.condition.to_bits());
                }
            }
            self.refine_and_add(guesses)?;
            self.fill_holes(thorough)?;
            poor += usize::from(4 * self.points.len() < 3 * before + self.count);
            let close = self.count >= LARGE && 3 * self.points.len() > 2 * self.count;
            if self.points.len() >= self.count
                || poor >= if close { POOR_DIRECTIONS.1 } else { POOR_DIRECTIONS.0 }
            {
                break;
            }
        }
        Ok(())
    }

    pub fn seek_by_joint_eigenproblem(&mut self) -> Result<()> {
        let guesses = kronecker::candidates(self.system, self.context)?;
        self.refine_and_add(guesses.unwrap_or_default())?;
        self.fill_holes(false)
    }

    /// Works inwards from the ill-conditioned solutions for as long as that finds more.
    fn fill_holes(&mut self, thorough: bool) -> Result<()> {
        while (self.count / 2..self.count).contains(&self.points.len()) {
            let before = self.points.len();
            let rim = self.points.iter().filter(|point| self.visited.insert(point.condition.to_bits()));
            let guesses =
                neighbours::candidates(rim, &self.points, self.system.real, thorough, self.context)?;
            self.refine_and_add(guesses)?;
            if self.points.len() <= before {
                break;
            }
        }
        Ok(())
    }
}
