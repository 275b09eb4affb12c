//! Guesses beside the ill-conditioned solutions, which fill a hole in a spectrum from its rim.

use std::collections::HashSet;

use crate::Result;
use crate::case::Case;
use crate::methods::neighbours::{self, Places};
use crate::problem::Guess;

/// A thorough search starts again from this many points beside each guess.
const BESIDE: usize = 3;

/// The points whose neighbours have been sought, by the bits of their radii.
#[derive(Default)]
pub struct Rim(HashSet<u64>);

impl Rim {
    /// Whether enough is known for a hole to have a rim.
    pub fn exists(case: &Case) -> bool {
        case.system().r > 1 && 2 * case.ledger.found() >= case.ledger.total()
    }

    /// Even a guess that fails shows roughly where a hole is.
    pub fn revisit(&mut self, guesses: &[Guess], case: &Case) {
        let known = case.ledger.points();
        let places = Places::of(&known);
        for (_, k) in guesses.iter().flat_map(|guess| places.nearest(&guess.lambda, BESIDE)) {
            self.0.remove(&known[k].radius.to_bits());
        }
    }

    pub fn advance(&mut self, thorough: bool, case: &mut Case) -> Result<()> {
        let known = case.ledger.points();
        let rim = known.iter().copied().filter(|point| self.0.insert(point.radius.to_bits()));
        let guesses = neighbours::candidates(rim, &known, case.system().real, thorough, case.context())?;
        case.refine(guesses, false)
    }
}
