//! What is asked of a system. The caller's question and every question on the way go through the same loop.

use std::sync::Arc;

use crate::classify::Membership;
use crate::ledger::Account;
use crate::methods::krylov::Disc;
use crate::methods::resultant::strip::Strip;
use crate::problem::{Bounds, Guess, System, Variables};
use crate::runtime::Context;
use crate::{Result, Share, c64};

/// The loop. It is a value, as the steps that it takes pose problems of their own.
pub type Solver = fn(&System, Question, &Context) -> Result<Account>;

/// Which of the solutions are sought.
#[derive(Clone)]
pub enum Extent {
    All,
    /// So many whose coordinate is nearest to a target, in balanced units. More may be found.
    Nearest {
        parameter: usize,
        target: c64,
        wanted: usize,
    },
    /// Those in a disc, which have been counted.
    Disc(Disc),
    /// The real ones in a box, in balanced units. More may be found.
    Real(Bounds),
    /// Those near the real axis of a frame, which have been counted.
    Strip(Arc<Strip>),
    /// The simple ones at the ends of a share of the homotopy's paths.
    Share(Share),
    /// The simple ones near the guesses that each share has found.
    Merge(Vec<Vec<Guess>>),
}

#[derive(Clone)]
pub struct Question<'a> {
    pub extent: Extent,
    /// Where every λ is a solution, whether to find instead where the rank falls further.
    pub below_normal_rank: bool,
    /// What counts as a solution of a tall system.
    pub tolerance: f64,
    /// Whether it is no part of another, and so sets the work that is allowed.
    pub outermost: bool,
    /// On a slice, the components are known already: whether there are any, and how far they are.
    pub components: Option<(bool, Membership<'a>)>,
    /// Whether the system, or one that it is a step towards, is a slice with its planes as further blocks. Its own
    /// slices must then have fewer parameters, or they might lead back to the system that was cut.
    pub with_planes: bool,
    /// Whether the system is one that was shrunk, so that a second look would find nothing.
    pub shrunk: bool,
    /// The parameters on whose planes nothing need be listed, as those are known to be components.
    pub planes: Variables,
    pub solver: Solver,
}

impl Question<'_> {
    /// All the solutions of a problem that takes this one's place.
    pub fn instead(&self) -> Self {
        Self { extent: Extent::All, below_normal_rank: false, shrunk: false, planes: 0, ..*self }
    }

    /// All those of a problem that is one step towards this one.
    pub fn inner(&self) -> Self {
        Self { outermost: false, ..self.instead() }
    }

    /// Whether the answer is to rest on an account of every solution.
    pub fn is_whole(&self) -> bool {
        matches!(self.extent, Extent::All | Extent::Nearest { .. } | Extent::Real(_))
    }

    pub fn ask(self, system: &System, context: &Context) -> Result<Account> {
        (self.solver)(system, self, context)
    }
}
