//! A closed ledger.

use super::total::Total;
use crate::classify::Entry;
use crate::classify::components::Part;
use crate::problem::Point;
use crate::verdict::{Doubt, Verdict};
use crate::{Method, c64};

pub struct Account {
    /// The isolated solutions.
    pub entries: Vec<Entry>,
    /// Solutions that are listed without evidence of their multiplicity, and account for nothing.
    pub leads: Vec<Point>,
    /// For a sweep to follow: the entries at infinity, and roughly where each path that left for it was last seen.
    pub infinite: [Vec<Point>; 2],
    pub parts: Vec<Part>,
    /// Points that failed the test on the whole of a tall problem, once refined there.
    pub misses: Vec<Point>,
    /// How far the normal rank is below n. For a single block, any loss makes every λ a solution.
    pub rank_loss: usize,
    pub method: Method,
    /// A λ near which something is unaccounted for.
    pub gap: Option<Vec<c64>>,
    pub(super) total: Total,
    /// The weight at infinity and on components, and that of the points which failed their test.
    pub(super) hidden: usize,
    pub(super) rejected: usize,
    pub(super) verdict: Verdict,
}

impl Account {
    pub fn points(&self) -> impl Iterator<Item = &Point> {
        self.entries.iter().map(|entry| &entry.point)
    }

    pub fn into_points(self) -> Vec<Point> {
        self.entries.into_iter().map(|entry| entry.point).collect()
    }

    /// Every point that has an x.
    pub fn all_points_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        let witnesses = self.parts.iter_mut().flat_map(|part| &mut part.witnesses);
        let listed = self.entries.iter_mut().map(|entry| &mut entry.point).chain(&mut self.leads);
        listed.chain(&mut self.misses).chain(witnesses)
    }

    pub fn hidden(&self) -> usize {
        self.hidden
    }

    pub fn doubt(&self) -> Option<&Doubt> {
        self.verdict.doubt()
    }

    /// The doubt, for a problem that was posed so as to have full normal rank.
    pub fn doubt_of_full_rank(&self) -> Option<Doubt> {
        self.doubt().cloned().or((self.rank_loss > 0).then_some(Doubt::NormalRank))
    }

    pub fn suspect(&mut self, doubt: impl Into<Option<Doubt>>) {
        self.verdict.suspect(doubt);
    }
}
