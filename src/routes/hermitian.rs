//! All the modes of a Hermitian definite pencil, from one decomposition.

use crate::case::{Case, Offer, Route, Stage};
use crate::linalg::dense::is_hermitian;
use crate::methods::hermitian::modes;
use crate::{Method, Result};

pub struct Hermitian {
    tried: bool,
}

impl Hermitian {
    pub fn new(case: &Case) -> Option<Self> {
        let system = case.whole();
        let pencil = system.r == 1 && system.is_pencil() && case.allows(Method::Kronecker);
        (pencil && system.terms.iter().all(|term| is_hermitian(term.matrix.as_ref())))
            .then_some(Self { tried: false })
    }
}

impl Route<'_> for Hermitian {
    fn offer(&self, case: &Case) -> Option<Offer> {
        (!self.tried && case.lacks_points())
            .then(|| Offer::essential("hermitian", Stage::Shortcut).by(Method::Kronecker))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        self.tried = true;
        let Some(modes) = modes(case.whole()) else { return Ok(()) };
        case.context().advance(0.5)?;
        case.ledger.enter_unmirrored(case.examiner.modes(modes)?);
        Ok(())
    }
}
