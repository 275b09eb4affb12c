//! The few eigenvalues nearest a target, without the others.
//!
//! Arnoldi's method counts the solutions in a disc around the target. That count is the total of a smaller
//! question, whose ledger only points inside the disc may enter.

use crate::budget::{effort, memory};
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::ledger::Account;
use crate::linalg::vector::abs;
use crate::methods::krylov::Counter;
use crate::problem::{Point, System};
use crate::question::{Extent, Question};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Error, Method, Result};

/// Finding all is the way out of a disc that does not balance, up to this work: some minutes.
const PATIENCE: f64 = 1e13;
/// The disc grows so many times at the most, as multiple eigenvalues leave too few distinct ones in it.
const DISCS: usize = 6;

pub struct Nearest<'a> {
    counter: Counter<'a>,
    /// The discs that may yet be counted, and the solutions that the next is to hold.
    discs: usize,
    need: usize,
    /// The count of the last, and how far from the target it reaches in every direction.
    last: (usize, f64),
    best: Option<Account>,
}

impl<'a> Nearest<'a> {
    /// The counter, if only a few are wanted and it is the cheaper way to them.
    pub fn counter(system: &'a System, question: &Question, context: &Context) -> Option<Counter<'a>> {
        let Extent::Nearest { parameter, target, wanted } = question.extent else { return None };
        let free = context.options.method == Method::Auto;
        Counter::new(
            system,
            parameter,
            target,
            wanted,
            [0.5 * effort::general(system), context.patience.get()],
        )
        .filter(|_| free)
    }

    pub fn new(case: &Case<'a>) -> Option<Self> {
        let counter = Self::counter(case.whole(), &case.question, case.context())?;
        Some(Self { discs: DISCS, need: counter.wanted, last: (0, 0.0), best: None, counter })
    }

    /// The best disc is the answer only if finding all is out of reach.
    fn give_up(&mut self, case: &mut Case) -> Result<()> {
        self.discs = 0;
        let patience = PATIENCE.min(case.context().patience.get());
        let hopeless = match memory::reserve(Method::Auto, case.whole(), case.context()) {
            Err(Error::TooLarge(_)) if self.best.is_some() => true,
            fits => fits.map(|()| effort::general(case.whole()) > patience || case.context().is_late())?,
        };
        self.best.take().filter(|_| hopeless).into_iter().for_each(|best| case.ledger.adopt(best));
        Ok(())
    }
}

impl<'a> Reduction<'a> for Nearest<'a> {
    fn offer(&self, case: &Case) -> Option<Offer> {
        (self.discs > 0 && case.lacks_points()).then(|| Offer::essential("arnoldi", Stage::Shortcut))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        self.discs -= 1;
        memory::reserve_few(case.whole(), self.counter.wanted, case.context())?;
        let child = self.counter.disc(self.need, case.context())?.map(|disc| {
            self.last = (disc.count, disc.radius - abs(disc.centre - self.counter.target));
            // The conjugate of a point need not be in the disc.
            let system = System { real: false, ..case.whole().clone() };
            Child { system, question: Question { extent: Extent::Disc(disc), ..case.question.inner() } }
        });
        Ok(Some(Vec::from_iter(child)))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], mut answers: Vec<Account>) -> Result<()> {
        let Some(mut account) = answers.pop() else { return self.give_up(case) };
        let (Counter { parameter, target, wanted, .. }, (count, reach)) = (&self.counter, self.last);
        // Those in the rim have no claim to be the nearest to the target, which is off the centre.
        let sure = |point: &&Point| abs(point.lambda[*parameter] / point.lambda[0] - target) < reach;
        let (found, stuck) = (account.points().filter(sure).count(), account.doubt().is_some());
        let open = wanted.saturating_sub(found);
        if !stuck && open == 0 {
            case.ledger.adopt(account);
            return Ok(());
        }
        self.need = count + open * count / found.max(1);
        account.suspect(Doubt::Nearest { open, total: *wanted });
        self.best = Some(account);
        if stuck || self.discs == 0 { self.give_up(case) } else { Ok(()) }
    }
}
