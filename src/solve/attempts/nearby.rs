//! Ill-conditioned solutions from a pencil nearby. A small random change caps the condition numbers, so the
//! resultant finds all of that pencil's; only those that match no known point are followed back.

use faer::Mat;
use itertools::Itertools;

use crate::precision::{CONTRACTS, SHARP};
use crate::problem::{Point, System, discs};
use crate::refine::newton;
use crate::routes::{homotopy, neighbours, resultant};
use crate::solve::memory;
use crate::solve::search::Search;
use crate::{Method, Result};

/// Directions of the resultant for the pencil nearby.
const DIRECTIONS: usize = 3;

impl Search<'_> {
    pub fn by_nearby_pencil(&mut self) -> Result<()> {
        let (system, context) = (self.system, self.context);
        memory::reserve(Method::Homotopy, system, context)?;
        let changed = |a: &Mat<_>| {
            let size = SHARP * a.norm_l2() / a.ncols() as f64;
            Mat::from_fn(a.nrows(), a.ncols(), |i, j| a[(i, j)] + context.random.gaussian(false) * size)
        };
        let (nearby, mut found) = (System { real: false, ..system.map(changed) }, Vec::<Point>::new());
        for _ in 0..DIRECTIONS {
            if found.len() < self.ledger.total() {
                let guesses = resultant::candidates(&nearby, &found.iter().collect_vec(), context)?;
                found.extend(
                    newton::refine(&nearby, guesses, 0.1, context)?.into_iter().filter(|point| point.simple),
                );
                let repeats =
                    discs::overlaps(&found.iter().collect_vec(), false).into_iter().map(|(a, b)| a.max(b));
                repeats.sorted().rev().dedup().for_each(|k| drop(found.swap_remove(k)));
            }
        }
        let known = self.ledger.points();
        let unmatched = |point: &&Point| match neighbours::nearest(&point.lambda, &known, 2)[..] {
            [(first, _), (second, _)] => first > CONTRACTS.powi(4) * second,
            _ => true,
        };
        let guesses =
            homotopy::follow(&nearby, system, &found.iter().filter(unmatched).collect_vec(), context)?;
        self.refine(guesses.into_iter().flatten().collect(), false)
    }
}
