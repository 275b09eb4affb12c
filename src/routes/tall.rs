//! The test of a projection's solutions on the whole of a tall problem.

use crate::Result;
use crate::case::{Case, Offer, Route, Stage};
use crate::classify::tall;

pub struct TallTest;

impl TallTest {
    pub fn new(case: &Case) -> Option<Self> {
        (!case.whole().is_square()).then_some(Self)
    }
}

impl Route<'_> for TallTest {
    fn offer(&self, case: &Case) -> Option<Offer> {
        case.ledger.lacks_tests().then(|| Offer::essential("tall test", Stage::Last))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        let (system, tolerance, context) = (case.whole(), case.question.tolerance, case.context());
        let misses = tall::test(system, case.ledger.entries_to_test(), tolerance, context)?;
        case.ledger.keep_misses(misses);
        Ok(())
    }
}
