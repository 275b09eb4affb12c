//! How many solutions a ledger must account for, and where that number came from.
//!
//! No total can be made from a bare number, so none can be the sum of the entries that it is to check.

use crate::c64;
use crate::classify::exact::Counts;
use crate::classify::rank::NoIsolatedPoints;
use crate::linalg::vector::{ZERO, abs};
use crate::methods::cut::Cut;
use crate::methods::krylov::Disc;
use crate::problem::{Pattern, Point, System};

/// Far more than any route could find, with room to add to it.
const MOST: f64 = (usize::MAX / 4) as f64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    /// The degrees of the columns.
    Degree,
    /// The monomials of the columns. It counts finite solutions, and the paths that leave from so many.
    Pattern,
    /// A count of the solutions whose coordinate is in a disc.
    Region { parameter: usize, centre: c64, radius: f64 },
    /// The total of a problem that this one was reduced to.
    Children,
    /// Exact arithmetic on the data.
    Exact,
    /// Too few equations are independent for any solution to be isolated.
    Rank,
    /// The caller asks for the one solution near a guess.
    Guess,
    /// There is no count until the problem has been reduced, and it stays open until then.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Total {
    count: usize,
    source: Source,
}

impl Total {
    /// That of a system which is not tall, or has several blocks.
    pub fn of(system: &System) -> Self {
        match system.m < system.square_rows() {
            _ if system.is_reducible() => Self { count: 1, source: Source::Unknown },
            true => Self { count: 0, source: Source::Degree },
            false => Self { count: system.count().min(MOST) as usize, source: Source::Degree },
        }
    }

    pub fn of_pattern(pattern: &Pattern) -> Self {
        Self { count: pattern.count, source: Source::Pattern }
    }

    pub fn of_disc(&Disc { parameter, centre, radius, count, .. }: &Disc) -> Self {
        Self { count, source: Source::Region { parameter, centre, radius } }
    }

    /// A polynomial's is that of its finite eigenvalues.
    pub fn of_counts(counts: &Counts, affine: bool) -> Self {
        Self { count: counts.finite() + if affine { 0 } else { counts.infinite() }, source: Source::Exact }
    }

    /// The order of the regular pencil that a singular one was cut down to.
    pub fn of_cut(cut: &Cut) -> Self {
        Self { count: cut.rank, source: Source::Children }
    }

    pub fn of_rank(_: NoIsolatedPoints) -> Self {
        Self { count: 0, source: Source::Rank }
    }

    pub fn of_guess() -> Self {
        Self { count: 1, source: Source::Guess }
    }

    /// That of a problem which was reduced to the one with this total.
    pub(super) fn inherited(self) -> Self {
        Self { source: Source::Children, ..self }
    }

    pub fn count(self) -> usize {
        self.count
    }

    pub fn source(self) -> Source {
        self.source
    }

    /// Whether a solution at this point is among those that are counted.
    pub fn covers(self, point: &Point) -> bool {
        match self.source {
            Source::Region { parameter, centre, radius } => {
                point.lambda[0] != ZERO && abs(point.lambda[parameter] / point.lambda[0] - centre) < radius
            }
            Source::Pattern => point.lambda[0] != ZERO,
            _ => true,
        }
    }
}
