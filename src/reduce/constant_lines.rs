//! Rows and columns without parameters, in any block.
//!
//! What is left without them has the same finite solutions, and a smaller total. The difference is at infinity,
//! where a polynomial problem lists nothing. Nor does a pencil, if all of infinity is one of its components.

use crate::Result;
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::ledger::Account;
use crate::linalg::vector::ZERO;
use crate::methods::constant_lines::{may_shrink, shrink};
use crate::problem::{Guess, System, Units};
use crate::question::Question;

/// From so many solutions on, the look costs a pencil under a fiftieth, and goes first.
const FIRST: f64 = 400.0;

pub struct ConstantLines {
    tried: bool,
}

impl ConstantLines {
    /// With one parameter, the eigenvalue at infinity costs no more than any other.
    pub fn new(case: &Case) -> Option<Self> {
        let system = case.whole();
        (system.r > 1 && system.is_square() && case.question.components.is_none())
            .then_some(Self { tried: false })
    }
}

impl<'a> Reduction<'a> for ConstantLines {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let stage = match case.whole() {
            _ if self.tried
                || !case.lacks_points()
                || case.context().options.method == crate::Method::Kronecker =>
            {
                return None;
            }
            system if system.affine || system.count() >= FIRST => Stage::Shortcut,
            _ => Stage::Structure,
        };
        Some(Offer::essential("constant rows and columns", stage))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        let (whole, context, mut blocks) = (case.whole(), case.context(), Vec::new());
        self.tried = true;
        let suspects: Vec<bool> = whole.singles().iter().map(may_shrink).collect();
        if !(if whole.affine { suspects.contains(&true) } else { !suspects.contains(&false) }) {
            return Ok(None);
        }
        for (block, suspect) in whole.singles().iter().zip(suspects) {
            let smaller = if suspect { shrink(block, context)? } else { None };
            let degree = |block: &System| block.degree(block.codimension());
            match smaller.filter(|smaller| degree(&smaller.block) < degree(block)) {
                Some(smaller) if whole.affine || smaller.singular_at_infinity => {
                    blocks.push(Units::around(&smaller.block, vec![0; whole.r + 1]).1);
                }
                _ if whole.affine => blocks.push(block.clone()),
                _ => return Ok(None),
            }
        }
        let (system, question) =
            (System::stacked(blocks), Question { outermost: true, ..case.question.inner() });
        let same_kind = system.is_pencil() || context.options.method != crate::Method::Resultant;
        Ok((system.count() < whole.count() && same_kind).then(|| vec![Child { system, question }]))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], answers: Vec<Account>) -> Result<()> {
        let account = &answers[0];
        if account.rank_loss > 0 {
            return Ok(());
        }
        let (simple, multiple): (Vec<_>, Vec<_>) = account
            .points()
            .filter(|point| point.lambda[0] != ZERO)
            .partition(|point| point.multiplicity == 1);
        // Of two conjugates, the ledger adds the second.
        let upper = |guess: &Guess| {
            let parts = guess.lambda.iter().map(|z| (z * guess.lambda[0].conj()).im);
            !case.whole().real || parts.max_by(|a, b| a.abs().total_cmp(&b.abs())) >= Some(0.0)
        };
        let guesses =
            simple.into_iter().map(|point| Guess::new(point.lambda.clone())).filter(upper).collect();
        case.refine(guesses, true)?;
        for point in multiple {
            case.enter(
                case.examiner.cluster(point.place(), point.multiplicity, false, &|_| Ok(f64::INFINITY))?,
            );
        }
        case.ledger.method = account.method;
        case.ledger.enter_difference(&answers, &[]);
        case.clues.finite |= case.whole().affine && account.parts.is_empty() && account.doubt().is_none();
        Ok(())
    }
}
