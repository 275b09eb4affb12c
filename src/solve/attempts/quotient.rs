//! The isolated solutions beside a hypersurface, from the smaller pencil that is left when it is split off.

use crate::Result;
use crate::precision::{EXACT, MARGIN};
use crate::problem::Guess;
use crate::solve::search::{Search, search};

impl Search<'_> {
    pub fn by_quotient(&mut self) -> Result<()> {
        let Some(quotient) = self.quotient.take() else { return Ok(()) };
        let account = search(&quotient, self.scope.inner(), self.context)?;
        let simple = account.points.iter().filter(|point| point.multiplicity == 1);
        // Of two conjugates, the ledger adds the second.
        let upper = |guess: &Guess| (guess.lambda[1] * guess.lambda[0].conj()).im >= 0.0 || !self.system.real;
        self.refine(simple.map(|point| Guess::new(point.lambda.clone())).filter(upper).collect(), false)?;
        self.ledger.method = account.method;
        if account.doubt().is_some() {
            return Ok(());
        }
        let mut hidden = self.ledger.total() - quotient.count() as usize + account.hidden;
        let mut entries = Vec::new();
        let balanced = self.ledger.found() - self.ledger.hidden() + hidden == self.ledger.total();
        for point in account.points.iter().filter(|point| !balanced && !self.ledger.knows(point)) {
            if point.multiplicity > 1 {
                let membership = |point: &_| self.distance_to_components(point);
                let entry = self.examiner.cluster(point.place(), point.multiplicity, false, &membership)?;
                hidden +=
                    entry.iter().filter(|entry| entry.is_hidden()).map(|entry| entry.weight).sum::<usize>();
                entries.extend(entry.filter(|entry| !entry.is_hidden()));
            } else if self.distance_to_components(point)? <= MARGIN * (point.radius + EXACT) {
                hidden += 1;
            }
        }
        self.ledger.enter(self.system, entries);
        self.ledger.enter_hidden_ends(hidden);
        Ok(())
    }
}
