//! Systems of blocks that are not square, from smaller systems with all their solutions.
//!
//! A block that always has a null vector sets no condition, and is left out. Of blocks with too many rows, some
//! make a square system. If the rest share its components, each of its isolated solutions is tested on them.
//! Otherwise the blocks are multiplied into a single tall one, which only small systems can afford.

use itertools::Itertools;

use crate::Result;
use crate::budget::{effort, memory};
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::classify::Entry;
use crate::classify::tall::admitted;
use crate::components::complete;
use crate::ledger::Account;
use crate::ledger::Source;
use crate::problem::{Point, System};
use crate::question::Question;
use crate::refine::least_squares::{self, Held};
use crate::refine::local::Equations;
use crate::verdict::Doubt;

/// Choices of blocks that are tried before their product.
const CHOICES: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Next {
    Binding,
    Choice,
    Product,
}

#[derive(Default)]
pub struct Subsystems {
    /// The choices that have been made. One more stands for the product.
    tried: usize,
    /// The blocks of the child, or none for the product.
    chosen: Vec<usize>,
    /// The best account of some of the blocks, where none has been conclusive.
    partial: Option<Account>,
}

impl Subsystems {
    pub fn new(case: &Case) -> Option<Self> {
        (!case.whole().is_single()).then(Self::default)
    }

    fn next(&self, case: &Case) -> Option<Next> {
        // Only the first choice has all the planes of a slice.
        let choices = if case.question.with_planes { 1 } else { CHOICES.min(case.whole().singles().len()) };
        match case.ranks().filter(|_| case.ledger.is_original())?.loss() {
            0 if case.ledger.source() != Source::Unknown || self.tried > choices => None,
            0 => Some(if self.tried < choices { Next::Choice } else { Next::Product }),
            _ => (!case.question.below_normal_rank).then_some(Next::Binding),
        }
    }

    /// Gives the child's points the x of every block.
    fn completed(&self, mut account: Account, case: &Case) -> Result<Account> {
        let system = case.whole();
        for point in account.all_points_mut() {
            complete(system, &self.chosen, point, case.context())?;
            if point.nullity > point.multiplicity && system.m != system.square_rows() {
                (point.multiplicity, point.simple, point.sensitivity) = (point.nullity, false, Vec::new());
            }
        }
        Ok(account)
    }
}

fn adopt_untested(mut account: Account, case: &mut Case) {
    account.entries.iter_mut().for_each(Entry::reopen);
    case.ledger.adopt(account);
}

impl<'a> Reduction<'a> for Subsystems {
    fn offer(&self, case: &Case) -> Option<Offer> {
        Some(match self.next(case)? {
            Next::Binding => Offer::essential("binding blocks", Stage::Shortcut),
            Next::Choice => Offer::essential("subsystem", Stage::Structure),
            Next::Product => Offer::essential("product", Stage::Structure),
        })
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        let (whole, context, mut question) = (case.whole(), case.context(), case.question.instead());
        let system = match self.next(case) {
            Some(Next::Binding) => {
                self.chosen = case.decide_ranks()?.binding();
                System::stacked(self.chosen.iter().map(|&k| whole.singles()[k].clone()).collect())
            }
            Some(Next::Choice) => {
                self.chosen = whole.choose_blocks(whole.r, self.tried);
                question = Question { components: None, ..question };
                // A single block has its own way with spare rows, which rounds none of them away.
                match self.chosen.iter().exactly_one() {
                    Ok(&k) => whole.singles()[k].clone(),
                    Err(_) => whole.subsystem(&self.chosen, whole.r, &context.random),
                }
            }
            // Such a slice is then solved in its own coordinates, for far less.
            _ if case.question.with_planes => return Ok(Some(Vec::new())),
            _ if context.affords(effort::product(whole)) && memory::admit_product(whole, context).is_ok() => {
                self.chosen.clear();
                let product = whole.product().reshape(Clone::clone);
                if memory::holding(whole, context, || memory::reserve_default(&product, context)).is_err() {
                    return Ok(Some(Vec::new()));
                }
                product
            }
            _ => return Ok(Some(Vec::new())),
        };
        Ok(Some(vec![Child { system, question }]))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], mut answers: Vec<Account>) -> Result<()> {
        let next = self.next(case);
        self.tried += 1;
        let Some(account) = answers.pop() else {
            if let Some(mut account) = self.partial.take() {
                account.leads.clear();
                account.suspect(Doubt::SharedBySome);
                adopt_untested(account, case);
            }
            case.ledger.suspect(Doubt::SharedBySome);
            return Ok(());
        };
        let mut account = self.completed(account, case)?;
        if next != Some(Next::Choice) {
            account.rank_loss += case.decide_ranks()?.loss();
            case.ledger.adopt(account);
            return Ok(());
        }
        let (equations, wanted) = (Equations::measured(case.whole()), admitted(case.question.tolerance));
        // A witness is a general point of its component.
        let solves = |witness: &Point| {
            least_squares::minimize(&equations, &mut witness.clone(), Held::Lambda) <= wanted
        };
        let count = account.parts.len();
        account.parts.retain(|part| part.witnesses.iter().all(solves));
        if account.parts.len() == count && (account.doubt().is_none() || case.context().is_late()) {
            adopt_untested(account, case);
        } else if self.partial.as_ref().is_none_or(|best| best.entries.len() < account.entries.len()) {
            self.partial = Some(account);
        }
        Ok(())
    }
}
