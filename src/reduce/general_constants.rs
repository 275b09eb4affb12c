//! A count of the finite solutions from the same system with random constant terms.
//!
//! The pairs of constant terms and solutions form an irreducible set. So no choice of those terms gives more isolated
//! solutions than a random one, and one that gives as many simple solutions has no other, not even on a curve. That spares
//! the search for components, which in many parameters costs far more than the solutions.

use faer::Mat;
use itertools::Itertools;

use crate::Result;
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::ledger::Account;
use crate::methods::homotopy;
use crate::problem::{System, pure_power};
use crate::question::Question;
use crate::runtime::Random;

/// With fewer parameters or paths, the search for components is cheap.
const LEAST: (usize, usize) = (3, 20);

pub struct GeneralConstants {
    tried: bool,
}

impl GeneralConstants {
    pub fn new(case: &Case) -> Option<Self> {
        let (system, many) = (case.whole(), case.ledger.total() >= LEAST.1 && case.question.outermost);
        super::shrink::stage(case)
            .filter(|_| system.affine && system.r >= LEAST.0 && many)
            .map(|_| Self { tried: false })
    }
}

/// Each column's constants are as large as its largest term.
fn with_random_constants(block: &System, random: &Random) -> System {
    let mut parts = block.parts(Clone::clone);
    parts.retain(|(exponents, _)| exponents[1..].iter().any(|&power| power > 0));
    let length = |j: usize| block.terms.iter().map(|term| term.matrix.col(j).norm_l2()).fold(0.0, f64::max);
    let sizes: Vec<f64> = (0..block.n).map(|j| length(j) / (block.m as f64).sqrt()).collect();
    parts.push((
        pure_power(block.r, 0, 0),
        Mat::from_fn(block.m, block.n, |_, j| random.gaussian(false) * sizes[j]),
    ));
    System::homogenized(block.r, &parts)
}

impl<'a> Reduction<'a> for GeneralConstants {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let ready = !self.tried && case.clues.followed && case.lacks_points() && case.ledger.lacks_survey();
        let plain = || case.ledger.found() > 0 && case.ledger.points().iter().all(|point| point.simple);
        (ready && plain()).then(|| Offer::new("general constants", Stage::Structure, 0.0))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        self.tried = true;
        let system = case.whole().map_blocks(|block| with_random_constants(block, &case.context().random));
        // By Bertini's theorem it has no components.
        let question =
            Question { components: Some((false, &|_| Ok(f64::INFINITY))), ..case.question.inner() };
        Ok(Some(vec![Child { system, question }]))
    }

    fn lift(&mut self, case: &mut Case<'a>, children: &[System], answers: Vec<Account>) -> Result<()> {
        let finite = |case: &Case| case.ledger.entries().iter().filter(|entry| !entry.is_hidden()).count();
        let (general, points) = (&answers[0], answers[0].points().collect_vec());
        if general.doubt_of_full_rank().is_some() || points.iter().any(|point| !point.simple) {
            return Ok(());
        }
        // Its solutions lead to all of this system's, by far fewer paths.
        if finite(case) < points.len() && children[0].degrees == case.whole().degrees {
            let guesses = homotopy::follow(&children[0], case.whole(), &points, case.context())?;
            case.refine(guesses.into_iter().flatten().collect(), false)?;
        }
        if finite(case) == points.len() {
            case.ledger.enter_beyond([(general, 1)]);
            case.ledger.enter_components(Vec::new(), None);
        }
        Ok(())
    }
}
