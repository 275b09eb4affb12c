//! Newton's method on the guesses that come with a question: those of a region, or of the shares of a solve.

use itertools::Itertools;

use crate::case::{Case, Offer, Route, Stage};
use crate::problem::Guess;
use crate::question::Extent;
use crate::refine::newton;
use crate::verdict::Doubt;
use crate::{Method, Result};

pub struct Seeds {
    /// Until they have been refined.
    extent: Option<Extent>,
}

impl Seeds {
    pub fn new(case: &Case) -> Option<Self> {
        let extent = &case.question.extent;
        matches!(extent, Extent::Disc(_) | Extent::Strip(_) | Extent::Merge(_))
            .then(|| Self { extent: Some(extent.clone()) })
    }
}

impl Route<'_> for Seeds {
    fn offer(&self, _: &Case) -> Option<Offer> {
        self.extent.as_ref().map(|_| Offer::essential("newton", Stage::Main))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        match self.extent.take() {
            Some(Extent::Disc(disc)) => counted(disc.guesses, Method::Kronecker, case),
            Some(Extent::Strip(strip)) => counted(strip.guesses.clone(), Method::Resultant, case),
            Some(Extent::Merge(shares)) => merge(&shares, case),
            _ => Ok(()),
        }
    }
}

fn counted(guesses: Vec<Guess>, method: Method, case: &mut Case) -> Result<()> {
    case.ledger.method = method;
    let mut points = newton::refine(case.system(), guesses, 0.5, case.context())?;
    points.retain(|point| case.ledger.covers(point));
    case.enter_refined(points, false)
}

fn merge(shares: &[Vec<Guess>], case: &mut Case) -> Result<()> {
    case.ledger.method = Method::Homotopy;
    case.refine(shares.concat(), false)?;
    let (count, found, total) = (shares.len(), case.ledger.found(), case.ledger.total());
    // Conjugates may fill in for a missing share, but its absence is a fault that the caller should hear of.
    let missing = shares.iter().take(total).positions(Vec::is_empty).join(", ");
    if !missing.is_empty() {
        case.ledger.suspect(Doubt::MissingShare { missing, count, found, total });
    } else if case.ledger.open() > 0 {
        case.ledger.suspect(Doubt::UnevenShares { found, total });
    }
    Ok(())
}
