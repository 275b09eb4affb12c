//! The search for components, from the largest dimension down. Nothing else can say that there are none.

use faer::Mat;

use crate::budget::{effort, memory};
use crate::case::{Case, Offer, Route, Stage};
use crate::classify::components::Part;
use crate::components::{Slicer, Transport};
use crate::ledger::Source;
use crate::linalg::dense::Singular;
use crate::linalg::vector::ZERO;
use crate::problem::{PlacedBlock, Point, System};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Method, Result};

/// Slices drawn for one dimension before a doubt stands.
const SLICES: usize = 3;

pub struct Survey;

impl Survey {
    pub fn new(case: &Case) -> Option<Self> {
        case.question.is_whole().then_some(Self)
    }
}

impl Route<'_> for Survey {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let (ranks, ledger) = (case.ranks()?, &case.ledger);
        let reducible =
            ledger.source() == Source::Unknown || (ranks.loss() > 0 && ledger.source() != Source::Rank);
        let points_first =
            case.whole().r > 1 && case.whole().m >= case.whole().square_rows() && ranks.loss() == 0;
        let stage = match case.context().options.method {
            _ if reducible || !ledger.lacks_survey() => return None,
            // The resultant cannot take a slice, and the Kronecker route refuses what would need one.
            Method::Resultant if points_first && case.whole().count() > 0.0 => return None,
            Method::Kronecker if points_first => Stage::Last,
            _ if case.clues.degenerate => Stage::Shortcut,
            _ => Stage::Structure,
        };
        Some(Offer { allowance: effort::SURVEY, ..Offer::essential("survey", stage) })
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        let (system, context, ranks) = (case.whole(), case.context(), case.decide_ranks()?);
        let (parts, doubt) = if ranks.loss() > 0 && !case.question.below_normal_rank {
            (vec![everywhere(system, &ranks.each, context)?], ranks.doubt)
        } else if ranks.loss() > 0 || system.r == 1 {
            (Vec::new(), ranks.doubt)
        } else if case.clues.finite || case.ledger.leaves_no_room(case.system()) {
            (Vec::new(), None)
        } else {
            return memory::holding(system, context, || by_slices(case));
        };
        case.ledger.enter_components(parts, doubt);
        Ok(())
    }
}

fn by_slices(case: &mut Case) -> Result<()> {
    let (system, context, known) = (case.whole(), case.context(), case.question.components);
    let in_question = case.ledger.total() > 0 && !system.is_tall();
    let slicer = Slicer { system, question: case.slice_question(), in_question, context };
    let (mut parts, mut doubt) = (Vec::new(), None);
    for dimension in (1..system.r).rev().filter(|_| known.is_none()) {
        let mut level = slicer.cut(dimension, &parts)?;
        for _ in 1..SLICES {
            if level.doubt.is_some() {
                level = slicer.cut(dimension, &parts)?;
            }
        }
        parts.append(&mut level.parts);
        case.clues.quotient = case.clues.quotient.take().or(level.quotient);
        doubt = doubt.or(level.doubt.map(|cause| Doubt::OnSlice { dimension, cause: Box::new(cause) }));
        if case.ledger.method == Method::Auto {
            case.ledger.method = level.method;
        }
    }
    let missing = case.ledger.total() == 0 && parts.is_empty() && !system.affine && known.is_none();
    let transport = Transport::new(system, slicer.question, context);
    let membership =
        |point: &Point| known.map_or_else(|| transport.distance(&parts, point), |(_, to)| to(point));
    for entry in case.ledger.entries_to_test() {
        case.examiner.place(entry, &membership)?;
    }
    case.ledger.enter_components(parts, doubt.or(missing.then_some(Doubt::NoComponent)));
    Ok(())
}

/// The one component of a system that every λ solves.
fn everywhere(system: &System, ranks: &[usize], context: &Context) -> Result<Part> {
    let mut witness =
        Point { error: 0.0, ..Point::new(context.random.direction(system.r + 1, false), Vec::new()) };
    for (PlacedBlock { system: block, columns, .. }, rank) in system.blocks().zip(ranks) {
        // Any m + 1 columns are dependent, so a wide matrix needs no more.
        witness.x.extend(
            Singular::of(block.at(&witness.lambda).subcols(0, block.n.min(block.m + 1)))?.last_vector(),
        );
        witness.x.resize(columns.end, ZERO);
        witness.nullity = witness.nullity.saturating_mul(block.n - rank);
    }
    Ok(Part {
        dimension: system.r,
        witnesses: vec![witness],
        section: (Mat::new(), Vec::new()),
        equation: None,
    })
}
