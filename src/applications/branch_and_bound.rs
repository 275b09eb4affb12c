//! Branch and bound. The cells with the least bounds are split first, so whenever the search ends, the least bound
//! of an open cell holds for every model that has not been ruled out.

use std::collections::BTreeMap;

use super::deadline::Deadline;
use crate::Result;

/// A cell that may hold a better model.
pub struct Open<C> {
    /// No model in it costs less. It must not be negative.
    pub bound: f64,
    /// Of cells with one bound, that with the least of this goes first. It must not be negative either.
    pub rank: f64,
    pub cell: C,
}

/// A space of models, and the best of them so far.
pub trait Branching {
    type Cell;
    /// The order of cells that agree in bound and rank.
    const NEWEST_FIRST: bool;

    /// Cells that cover the space.
    fn roots(&self) -> Vec<Self::Cell>;
    /// The bound from which a cell holds nothing that is worth finding. It never rises.
    fn level(&self) -> f64;
    /// Whether the work and the memory allow another round, while so many cells are open.
    fn affords(&self, open: usize) -> bool;
    /// Takes some cells with their bounds, the least first, and returns the parts of them that stay open.
    fn split(&mut self, cells: impl Iterator<Item = (f64, Self::Cell)>) -> Result<Vec<Open<Self::Cell>>>;
}

/// A cost that no model is below. It is the last level, unless the search was cut short.
pub fn lower_bound<B: Branching>(space: &mut B, deadline: &Deadline) -> Result<f64> {
    let (mut open, mut made) = (BTreeMap::new(), 0usize);
    let mut new: Vec<_> =
        space.roots().into_iter().map(|cell| Open { bound: 0.0, rank: 0.0, cell }).collect();
    loop {
        for Open { bound, rank, cell } in new {
            made += 1;
            // Bits order numbers that are not negative.
            open.insert((bound.to_bits(), rank.to_bits(), if B::NEWEST_FIRST { !made } else { made }), cell);
        }
        let least = open.keys().next().map_or(f64::INFINITY, |key| f64::from_bits(key.0));
        if least >= space.level() || !space.affords(open.len()) || deadline.has_passed() {
            return Ok(least.min(space.level()));
        }
        let cells = std::iter::from_fn(|| open.pop_first());
        new = space.split(cells.map(|(key, cell)| (f64::from_bits(key.0), cell)))?;
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    /// The cost 1 + |x − 0.3| on [0, 1], with so many cells left to split.
    struct Valley {
        best: f64,
        splits: usize,
    }

    impl Branching for Valley {
        type Cell = [f64; 2];
        const NEWEST_FIRST: bool = false;

        fn roots(&self) -> Vec<[f64; 2]> {
            vec![[0.0, 1.0]]
        }

        fn level(&self) -> f64 {
            self.best - 1e-6
        }

        fn affords(&self, _: usize) -> bool {
            self.splits > 0
        }

        fn split(&mut self, mut cells: impl Iterator<Item = (f64, [f64; 2])>) -> Result<Vec<Open<[f64; 2]>>> {
            let (_, [low, high]) = cells.next().unwrap();
            let middle = low.midpoint(high);
            let cost = 1.0 + (middle - 0.3).abs();
            (self.best, self.splits) = (self.best.min(cost), self.splits - 1);
            let open = |cell| Open { bound: cost - (middle - low), rank: 0.0, cell };
            Ok([[low, middle], [middle, high]].map(open).into())
        }
    }

    #[test]
    fn the_bound_is_true_wherever_the_search_ends_and_tight_if_it_is_finished() {
        let bound =
            |splits, limit| lower_bound(&mut Valley { best: 2.0, splits }, &Deadline::after(limit)).unwrap();
        assert!((0..100).all(|splits| bound(splits, None) <= 1.0));
        assert!(bound(3, None) < 0.99 && bound(100, None) >= 1.0 - 1e-6);
        assert_eq!(bound(100, Some(Duration::ZERO)), 0.0);
    }
}
