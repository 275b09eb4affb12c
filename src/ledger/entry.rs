//! What can be entered in a ledger, and what is read from it.

use faer::Mat;

use super::Doubt;
use crate::problem::Point;
use crate::{Equation, Method, c64};

/// What a place that is accounted for means to the caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Solution,
    /// It solves the projection of a tall problem, and has yet to be tested on the whole.
    Untested,
    /// It failed that test.
    Rejected,
    /// It is at infinity, which a polynomial problem leaves out.
    Infinite,
    OnComponent,
}

/// A place, with evidence that it accounts for `weight` of the solutions. No other entry's disc meets its own.
#[derive(Clone)]
pub struct Entry {
    pub point: Point,
    pub weight: usize,
    pub fate: Fate,
    /// What is unsure about it, beside its weight.
    pub doubt: Option<Doubt>,
}

impl Entry {
    pub fn new(point: Point, fate: Fate) -> Self {
        Self { weight: point.multiplicity, point, fate, doubt: None }
    }

    /// Whether the ends of paths could account for it too, without giving its place.
    pub fn is_hidden(&self) -> bool {
        matches!(self.fate, Fate::Infinite | Fate::OnComponent)
    }
}

/// An irreducible component, in balanced units.
#[derive(Clone)]
pub struct Part {
    pub dimension: usize,
    pub witnesses: Vec<Point>,
    /// The slice that they lie on, and the same points in its coordinates.
    pub section: (Mat<c64>, Vec<Point>),
    pub equation: Option<Equation>,
}

/// A closed ledger. Doubt can still be cast on it, but not lifted.
pub struct Account {
    pub points: Vec<Point>,
    /// Solutions that are listed without evidence of their multiplicity, and account for nothing.
    pub leads: Vec<Point>,
    /// The weight at infinity and on components.
    pub hidden: usize,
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
    pub(super) doubt: Option<Doubt>,
}

impl Account {
    pub fn doubt(&self) -> Option<&Doubt> {
        self.doubt.as_ref()
    }

    /// The doubt, for a problem that was posed so as to have full normal rank.
    pub fn doubt_of_full_rank(&self) -> Option<Doubt> {
        self.doubt.clone().or((self.rank_loss > 0).then_some(Doubt::NormalRank))
    }

    pub fn suspect(&mut self, doubt: Doubt) {
        self.doubt.get_or_insert(doubt);
    }
}
