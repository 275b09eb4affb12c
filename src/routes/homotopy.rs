//! The homotopy's route: one [`Run`] after another, each with its endgame and its descent.

use super::resultant::Resultant;
use super::run::Run;
use crate::budget::effort;
use crate::case::{Case, Offer, Route, Stage};
use crate::precision::TWOFOLD_COST;
use crate::question::Extent;
use crate::verdict::Doubt;
use crate::{Method, Result, Share};

/// The homotopies that may be drawn.
const DRAWS: usize = 6;

pub struct Homotopy {
    share: Option<Share>,
    drawn: usize,
    /// What had been found and spent before the last.
    before: (usize, f64),
    /// The last, while it has steps to come; and the work of its descent, once its endgame is over.
    run: Option<(Run, Option<f64>)>,
}

impl Homotopy {
    pub fn new(case: &Case) -> Option<Self> {
        let share = if let Extent::Share(share) = case.question.extent { Some(share) } else { None };
        case.allows(Method::Homotopy).then_some(Self { share, drawn: 0, before: (0, 0.0), run: None })
    }
}

impl Route<'_> for Homotopy {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let system = case.whole();
        let offer = match &self.run {
            _ if self.share.is_some() => {
                (self.drawn == 0).then(|| Offer::essential("homotopy", Stage::Main))?
            }
            _ if !case.lacks_points() => return None,
            Some((_, None)) => Offer::new("endgame", Stage::Sequel, 0.0),
            Some((_, Some(work))) => Offer::new("descent", Stage::Fallback, *work),
            None => {
                // One that closed nothing is drawn again only if it cost next to nothing.
                let (found, spent) = (case.ledger.found(), case.context().spent());
                let barren =
                    self.drawn > 0 && found == self.before.0 && spent - self.before.1 > effort::TRIFLE;
                let main = self.drawn == 0 && !(case.is_free() && system.r == 1 || Resultant::leads(case));
                let stage = if main { Stage::Main } else { Stage::Fallback };
                let name = if self.drawn == 0 { "homotopy" } else { "homotopy: again" };
                let cost = (self.drawn < DRAWS && !barren)
                    .then(|| case.ledger.total() as f64 * effort::path(system))?;
                Offer::new(name, stage, cost)
            }
        };
        Some(offer.by(Method::Homotopy))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        match self.run.take() {
            Some((mut run, None)) => {
                run.endgame(case)?;
                let work = run.effort(case)? * TWOFOLD_COST;
                self.run = Some((run, Some(work)));
            }
            Some((mut run, Some(work))) if case.context().affords(work) => run.descend(case)?,
            Some(_) => {}
            None => {
                (self.drawn, self.before) = (self.drawn + 1, (case.ledger.found(), case.context().spent()));
                self.run = Some((Run::new(self.share, case)?, None));
                case.clues.followed = true;
                case.ledger.suspect(self.share.map(|Share { index, count }| Doubt::Share { index, count }));
            }
        }
        Ok(())
    }
}
