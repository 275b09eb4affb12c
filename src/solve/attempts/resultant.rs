//! The resultant's guesses, and those beside the solutions that it leaves ill-conditioned.

use itertools::Itertools;

use crate::Result;
use crate::problem::Guess;
use crate::routes::{neighbours, resultant};
use crate::solve::search::Search;

/// A thorough search starts again from this many points beside each of the resultant's guesses.
const BESIDE: usize = 3;
/// Of those that fail, so many are tried again without a leash; or one in so many, if that is more.
const UNLEASHED: usize = 16;

impl Search<'_> {
    pub fn by_resultant(&mut self, thorough: bool) -> Result<()> {
        let known = self.ledger.points();
        let roots =
            self.ledger.entries().iter().flat_map(|entry| std::iter::repeat_n(&entry.point, entry.weight));
        let guesses = resultant::candidates(self.system, &roots.collect_vec(), self.context)?;
        // Even a guess that fails shows roughly where a hole is.
        for guess in guesses.iter().filter(|_| thorough) {
            for (_, point) in neighbours::nearest(&guess.lambda, &known, BESIDE) {
                self.visited.remove(&point.radius.to_bits());
            }
        }
        let places = guesses.iter().map(|guess| guess.lambda.clone()).collect_vec();
        let failed = self.refine_some(guesses, false)?;
        // A multiple point blurs its guesses beyond their leashes, and draws Newton's method from afar.
        if self.ledger.open() > 0
            && (self.sightings.is_empty() || failed.len() > places.len() / 2 + UNLEASHED)
        {
            let sample = failed.iter().step_by(failed.len().div_ceil(UNLEASHED).clamp(1, UNLEASHED));
            self.refine(sample.map(|&k| Guess::new(places[k].clone())).collect(), false)?;
        }
        Ok(())
    }

    pub fn by_neighbours(&mut self, thorough: bool) -> Result<()> {
        let known = self.ledger.points();
        let rim = known
            .iter()
            .copied()
            .filter(|point| self.system.r > 1 && self.visited.insert(point.radius.to_bits()));
        let guesses = neighbours::candidates(rim, &known, self.system.real, thorough, self.context)?;
        self.refine(guesses, false)
    }
}
