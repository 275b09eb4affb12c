//! The isolated solutions beside a hypersurface, from the smaller pencil that is left when it is split off.

use crate::Result;
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::classify::Entry;
use crate::classify::clusters::is_in_focus;
use crate::ledger::Account;
use crate::problem::{Guess, System};

pub struct Quotient {
    tried: bool,
}

impl Quotient {
    pub fn new(case: &Case) -> Option<Self> {
        (case.whole().r > 1).then_some(Self { tried: false })
    }
}

impl<'a> Reduction<'a> for Quotient {
    fn offer(&self, case: &Case) -> Option<Offer> {
        (!self.tried && case.clues.quotient.is_some() && case.lacks_points())
            .then(|| Offer::essential("quotient", Stage::Structure))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        self.tried = true;
        Ok(case.clues.quotient.clone().map(|system| vec![Child { system, question: case.question.inner() }]))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], answers: Vec<Account>) -> Result<()> {
        let (account, real) = (&answers[0], case.system().real);
        let simple = account.points().filter(|point| point.multiplicity == 1);
        // Of two conjugates, the ledger adds the second.
        let upper = |guess: &Guess| (guess.lambda[1] * guess.lambda[0].conj()).im >= 0.0 || !real;
        case.refine(simple.map(|point| Guess::new(point.lambda.clone())).filter(upper).collect(), false)?;
        case.ledger.method = account.method;
        let Some(rest) = case.ledger.rest_beside([(account, 1)]) else { return Ok(()) };
        let mut entries = Vec::new();
        for point in account.points().filter(|point| !case.ledger.knows(point)) {
            entries.extend(match point.multiplicity {
                1 => case.examiner.on_component(point, &|point| case.distance_to_components(point))?,
                weight => case.cluster(point.place(), weight)?,
            });
        }
        let (mut hidden, isolated): (Vec<_>, _) = entries.into_iter().partition(|entry| entry.is_hidden());
        hidden.retain(|entry| is_in_focus(&entry.point.lambda));
        case.enter(isolated);
        // The split is one by norms, so it is evidence only if every point of the quotient is accounted for here.
        let known = account.points().filter(|point| case.ledger.knows(point)).map(|point| point.multiplicity);
        if rest + known.sum::<usize>() + hidden.iter().map(Entry::weight).sum::<usize>()
            == case.ledger.total()
        {
            case.ledger.enter_difference(&answers, &hidden);
        }
        Ok(())
    }
}
