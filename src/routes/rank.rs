//! What the ranks alone decide: whether every λ is a solution, whether a block sets no condition, and whether too
//! few equations are independent for any solution to be isolated.

use crate::Result;
use crate::case::{Case, Offer, Route, Stage};
use crate::ledger::{Source, Total};

/// From this n on, the rank tests cost the resultant under a fiftieth, and go first.
const FIRST: usize = 70;

pub struct Rank;

impl Rank {
    pub fn new(case: &Case) -> Option<Self> {
        case.question.is_whole().then_some(Self)
    }
}

impl Route<'_> for Rank {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let system = case.whole();
        let early =
            (system.r > 1 && system.n >= FIRST) || case.question.below_normal_rank || case.clues.degenerate;
        (case.ranks().is_none() && case.ledger.lacks_survey())
            .then(|| Offer::essential("rank", if early { Stage::Shortcut } else { Stage::Main }))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        let (system, ranks) = (case.whole(), case.decide_ranks()?);
        case.ledger.enter_rank_loss(ranks.loss());
        if let Some(evidence) = ranks.all_or_nothing(case.question.below_normal_rank) {
            case.ledger.restart(Total::of_rank(evidence));
        } else if ranks.loss() > 0 || system.r > 1 || case.ledger.source() == Source::Unknown {
            // With one parameter, the survey has the doubt, which a full count of simple points makes moot.
            case.ledger.suspect(ranks.doubt.clone());
            let isolated = case.ledger.points().iter().any(|point| point.simple);
            if case.lacks_points()
                && !isolated
                && let Some(evidence) = ranks.too_few_rows(system, case.context())?
            {
                case.ledger.restart(Total::of_rank(evidence));
            }
        }
        Ok(())
    }
}
