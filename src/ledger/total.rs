//! How many solutions a ledger must account for, and where that number came from.
//!
//! No total can be made from a bare number, so none can be the sum of the entries that it is to check.

use std::sync::Arc;

use crate::c64;
use crate::classify::exact::Counts;
use crate::classify::rank::NoIsolatedPoints;
use crate::linalg::vector::{ZERO, abs};
use crate::methods::cut::Cut;
use crate::methods::discriminant::Degree;
use crate::methods::interval::Spot;
use crate::methods::krylov::Disc;
use crate::methods::resultant::strip::Strip;
use crate::problem::{Pattern, Point, System};

/// Far more than any route could find, with room to add to it.
const MOST: f64 = (usize::MAX / 4) as f64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    /// The degrees of the columns.
    Degree,
    /// The monomials of the columns. It counts finite solutions, and the paths that leave from so many.
    Pattern,
    /// A count of the solutions in a region.
    Region,
    /// The roots of a discriminant, which count critical points.
    Discriminant,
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

#[derive(Clone)]
enum Region {
    /// Where one coordinate is in it.
    Disc {
        parameter: usize,
        centre: c64,
        radius: f64,
    },
    Strip(Arc<Strip>),
}

#[derive(Clone)]
pub struct Total {
    count: usize,
    source: Source,
    region: Option<Region>,
}

impl Total {
    fn new(count: usize, source: Source) -> Self {
        Self { count, source, region: None }
    }

    /// That of a system which is not tall, or has several blocks.
    pub fn of(system: &System) -> Self {
        match system.m < system.square_rows() {
            _ if system.is_reducible() => Self::new(1, Source::Unknown),
            true => Self::new(0, Source::Degree),
            false => Self::new(system.count().min(MOST) as usize, Source::Degree),
        }
    }

    pub fn of_pattern(pattern: &Pattern) -> Self {
        Self::new(pattern.count, Source::Pattern)
    }

    pub fn of_disc(&Disc { parameter, centre, radius, count, .. }: &Disc) -> Self {
        Self { region: Some(Region::Disc { parameter, centre, radius }), ..Self::new(count, Source::Region) }
    }

    pub fn of_strip(strip: &Arc<Strip>) -> Self {
        Self { region: Some(Region::Strip(strip.clone())), ..Self::new(strip.count(), Source::Region) }
    }

    pub fn of_discriminant(degree: &Degree) -> Self {
        Self::new(degree.count, Source::Discriminant)
    }

    /// Those of its roots that are near the real axis.
    pub fn of_spots(spots: &[Spot]) -> Self {
        Self::new(spots.iter().map(|spot| spot.roots.len()).sum(), Source::Discriminant)
    }

    /// A polynomial's is that of its finite eigenvalues.
    pub fn of_counts(counts: &Counts, affine: bool) -> Self {
        Self::new(counts.finite() + if affine { 0 } else { counts.infinite() }, Source::Exact)
    }

    /// The order of the regular pencil that a singular one was cut down to.
    pub fn of_cut(cut: &Cut) -> Self {
        Self::new(cut.rank, Source::Children)
    }

    pub fn of_rank(_: NoIsolatedPoints) -> Self {
        Self::new(0, Source::Rank)
    }

    pub fn of_guess() -> Self {
        Self::new(1, Source::Guess)
    }

    /// That of a problem which was reduced to the one with this total.
    pub(super) fn inherited(self) -> Self {
        Self::new(self.count, Source::Children)
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn source(&self) -> Source {
        self.source
    }

    /// Whether a solution at this point is among those that are counted.
    pub fn covers(&self, point: &Point) -> bool {
        match self.region {
            Some(Region::Disc { parameter, centre, radius }) => {
                point.lambda[0] != ZERO && abs(point.lambda[parameter] / point.lambda[0] - centre) < radius
            }
            Some(Region::Strip(ref strip)) => strip.holds(&point.lambda),
            None => self.source != Source::Pattern || point.lambda[0] != ZERO,
        }
    }
}
