//! From refined candidates to the solution set: which points are distinct, multiple or on a component, and
//! whether anything is missing.

pub mod components;
pub mod distinct;
mod equation;
pub mod isolated;
mod local;
pub mod rank;
pub mod rank_drop;
mod regular;
mod singular;
pub mod snap;
pub mod tall;
mod transport;

use crate::Method;
use crate::pencil::Point;
use components::Part;

/// The solution set in balanced units.
#[derive(Default)]
pub struct Found {
    pub points: Vec<Point>,
    pub parts: Vec<Part>,
    /// The nearest point that is no solution.
    pub miss: Option<Point>,
    /// The normal rank, if it is below n, so that every λ is a solution.
    pub deficient_rank: Option<usize>,
    pub beyond: Beyond,
    /// Whether the points rest on decisions about rank or infinity, and not on a count alone.
    pub uncounted: bool,
    pub method: Method,
    pub doubt: Option<String>,
}

/// What the search for isolated points saw of curves and surfaces.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Beyond {
    #[default]
    None,
    Possible,
    Certain,
}

impl Found {
    /// Records a doubt. The first is the one that is reported.
    pub fn suspect(&mut self, doubt: impl Into<String>) {
        self.doubt.get_or_insert(doubt.into());
    }
}
