//! A pencil's finite solutions and those at infinity, each as a problem of its own. The second is that of A1, …, Ar.

use super::shrink::{is_suspect, stage};
use crate::Result;
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::classify::components::{Part, UNCARRIED};
use crate::components::Transport;
use crate::ledger::Account;
use crate::linalg::vector::ZERO;
use crate::precision::{EXACT, FIRM, MARGIN};
use crate::problem::{Point, System};
use crate::question::Question;
use crate::verdict::Doubt;

/// With fewer solutions, all paths take less time than a look for structure in a general problem would add. They
/// cannot tell a large solution from a component at infinity, though.
const LEAST: f64 = 20.0;

pub struct Horizon {
    /// Until it has been tried.
    stage: Option<Stage>,
}

impl Horizon {
    pub fn new(case: &Case) -> Option<Self> {
        let system = case.whole();
        let stage = stage(case).filter(|_| !system.affine && case.is_free())?;
        Some(Self { stage: Some(if system.count() < LEAST { Stage::Structure } else { stage }) })
    }
}

impl<'a> Reduction<'a> for Horizon {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let infinite = |part: &Part| part.witnesses.iter().all(|witness| witness.lambda[0] == ZERO);
        let wanted = case.whole().count() >= LEAST || case.ledger.parts().iter().any(infinite);
        let stage = self.stage.filter(|_| wanted && case.lacks_points())?;
        Some(Offer::essential("infinity apart", case.afresh(stage)))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        if !is_suspect(case, &mut self.stage)? {
            return Ok(None);
        }
        let finite = case.whole().map_blocks(|block| System { affine: true, ..block.clone() });
        let infinite = case.whole().map_blocks(|block| {
            let parts =
                block.terms[1..].iter().map(|term| (term.exponents[1..].to_vec(), term.matrix.clone()));
            System { real: block.real, ..System::new(block.r - 1, block.degrees.clone(), parts.collect()) }
        });
        // The tolerance is for the caller's tall problems, and this one is tall by its nature.
        let exact = Question { tolerance: EXACT / MARGIN, ..case.question.instead() };
        let question = case.question.instead();
        Ok(Some(vec![Child { system: finite, question }, Child { system: infinite, question: exact }]))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], answers: Vec<Account>) -> Result<()> {
        let Ok([mut finite, mut infinite]) = <[Account; 2]>::try_from(answers) else { return Ok(()) };
        if finite.rank_loss > 0 {
            return Ok(());
        }
        case.ledger.method = finite.method;
        case.ledger.enter_unmirrored(std::mem::take(&mut finite.entries));
        case.ledger.keep_leads(std::mem::take(&mut finite.leads));
        let (system, mut parts) = (case.whole(), std::mem::take(&mut finite.parts));
        // A finite component goes on to infinity.
        let transport = Transport::new(system, case.slice_question(), case.context());
        let (mut points, mut more, mut unplaced) = (Vec::new(), Vec::new(), 0);
        let mut is_apart = |point: &Point, dimension: usize| {
            let larger = parts.iter().filter(|part| part.dimension > dimension).cloned().collect::<Vec<_>>();
            let distance = transport.distance(&larger, point)?;
            unplaced += usize::from(distance == UNCARRIED);
            Ok::<_, crate::Error>(distance > FIRM)
        };
        for point in infinite.points().map(|point| point.off_plane(0)) {
            points.extend(is_apart(&point, 0)?.then_some(point));
        }
        for part in infinite.parts.drain(..).map(|part| part.off_plane(0)) {
            more.extend(is_apart(&part.witnesses[0], part.dimension)?.then_some(part));
        }
        parts.append(&mut more);

        let doubt = finite.doubt().or(infinite.doubt()).cloned();
        let rest = case.ledger.rest_beside([(&finite, 1)]).filter(|_| doubt.is_none() && unplaced == 0);
        let weigh = |rest: usize| case.examiner.weigh_all(&points, parts.is_empty().then_some(rest), rest);
        let entries = rest.map(weigh).transpose()?.flatten();
        let unweighed = || Doubt::AtInfinity(points.len() + unplaced);
        let doubt = doubt.or_else(|| entries.is_none().then(unweighed));
        if let Some(entries) = entries {
            case.ledger.enter_unmirrored(entries);
            if !parts.is_empty() {
                case.ledger.enter_beyond([(&finite, 1)]);
            }
        }
        case.conclude(doubt.as_ref(), Some(parts));
        Ok(())
    }
}
