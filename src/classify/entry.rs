//! Evidence that a place accounts for some of the solutions. Only this folder can make any.

use crate::problem::Point;
use crate::verdict::Doubt;

/// What a place that is accounted for means to the caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Solution,
    /// It solves a problem with more solutions, and has yet to be tested on this one.
    Untested,
    /// It failed that test.
    Rejected,
    /// It is at infinity, which a polynomial problem leaves out.
    Infinite,
    OnComponent,
}

/// A place, with evidence that it accounts for so many of the solutions.
#[derive(Clone)]
pub struct Entry {
    pub point: Point,
    weight: usize,
    pub(super) fate: Fate,
    /// What is unsure about it, beside its weight.
    pub(super) doubt: Option<Doubt>,
}

impl Entry {
    pub(super) fn new(point: Point, fate: Fate) -> Self {
        Self { weight: point.multiplicity.max(1), point, fate, doubt: None }
    }

    /// A point that is taken at its word.
    #[cfg(test)]
    pub fn assumed(point: Point, fate: Fate) -> Self {
        Self::new(point, fate)
    }

    pub(super) fn with_doubt(self, doubt: Option<Doubt>) -> Self {
        Self { doubt, ..self }
    }

    pub fn weight(&self) -> usize {
        self.weight
    }

    pub fn fate(&self) -> Fate {
        self.fate
    }

    pub fn doubt(&self) -> Option<&Doubt> {
        self.doubt.as_ref()
    }

    /// Whether the ends of paths could account for it too, without giving its place.
    pub fn is_hidden(&self) -> bool {
        matches!(self.fate, Fate::Infinite | Fate::OnComponent)
    }

    /// For a real system, the same evidence holds at the conjugate.
    pub fn conjugate(&self) -> Self {
        Self { point: self.point.conjugate(), doubt: self.doubt.clone(), ..*self }
    }

    /// A solution of one problem may be no more than a candidate for another.
    pub fn reopen(&mut self) {
        self.fate = Fate::Untested;
    }
}
