//! For pencils with three or more parameters: most solutions from random starts, and the rest from those. What this
//! leaves open is the homotopy's.

use itertools::Itertools;

use super::kronecker::Joint;
use crate::case::{Case, Offer, Route, Stage};
use crate::methods::residues;
use crate::methods::scatter::{self, Harvest};
use crate::problem::Guess;
use crate::refine::newton;
use crate::{Method, Result};

/// Up to so many solutions, the joint eigenproblem is as fast.
const FEWEST: f64 = 25.0;
/// The starts for each solution: in the first round, and at the most.
const STARTS: (f64, f64) = (2.0, 10.0);
/// So many starts for each solution leave 1/e of those that are missing. A round that is far slower is the last.
const DECAY: (f64, f64) = (1.5, 5.0);
/// The eigenproblem of the residues takes the time of this multiple of k³ operations.
const EIGENPROBLEM: f64 = 1500.0;
/// The residues are tried on up to so many times the best number.
const REACH: usize = 3;

enum Next {
    Starts,
    Residues,
}

#[derive(Default)]
pub struct Scatter {
    begun: bool,
    /// What was open before the residues were last tried.
    before: Option<usize>,
}

impl Scatter {
    pub fn new(case: &Case) -> Option<Self> {
        let (system, plain) = (case.system(), case.is_free() && case.pattern.is_none());
        let faster = system.count() > FEWEST || !Joint::leads(case);
        (plain && system.r > 2 && residues::takes(system) && faster).then(Self::default)
    }

    /// The number of missing solutions at which one more costs as much either way.
    fn few(case: &Case) -> usize {
        let total = case.ledger.total();
        ((total as f64 * scatter::flops(case.system()) / EIGENPROBLEM).cbrt() as usize)
            .clamp(1, total / 8 + 1)
    }

    /// The residues need every known solution to be simple, and are tried again while they halve what is open.
    fn next(&self, case: &Case) -> Option<Next> {
        let (open, few) = (case.ledger.open(), Self::few(case));
        let simple = case.ledger.entries().len() == case.ledger.found();
        if !case.lacks_points() || !simple || case.clues.degenerate || case.clues.followed {
            None
        } else if !self.begun && open > few {
            Some(Next::Starts)
        } else {
            (open <= REACH * few && self.before.is_none_or(|before| 2 * open <= before))
                .then_some(Next::Residues)
        }
    }

    fn scatter(case: &mut Case) -> Result<()> {
        let (system, total, few) = (case.system(), case.ledger.total(), Self::few(case));
        let known = case.ledger.points().into_iter().map(|point| &point.lambda[..]).collect_vec();
        let (mut harvest, mut made) = (Harvest::beside(&known, system.real), 0.0);
        while harvest.count + few < total && made < STARTS.1 && !case.context().is_overdue() {
            let open = (total - harvest.count) as f64;
            let starts =
                if made == 0.0 { STARTS.0 } else { (DECAY.0 * (open / few as f64).ln()).max(DECAY.0 / 2.0) };
            harvest.gather(
                system,
                (starts * total as f64) as usize >> usize::from(system.real),
                case.context(),
            )?;
            made += starts;
            if total.saturating_sub(harvest.count) as f64 > open * (-starts / DECAY.1).exp() {
                break;
            }
        }
        // Far too few or too many will not close the ledger.
        if harvest.count.abs_diff(total) <= REACH * few || case.context().is_overdue() {
            enter(harvest.guesses, 0.5, case)
        } else {
            Ok(())
        }
    }
}

/// Enters those that come to plainly simple points. The paths are the way to any other.
fn enter(guesses: Vec<Guess>, progress: f64, case: &mut Case) -> Result<()> {
    let (system, context) = (case.system(), case.context());
    let mut points = context.unhurried(|| newton::refine(system, guesses, progress, context))?;
    points.retain(|point| point.simple);
    case.enter_points(points, false)
}

impl Route<'_> for Scatter {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let name = match self.next(case)? {
            Next::Starts => "random starts",
            Next::Residues => "residues",
        };
        Some(Offer::new(name, Stage::Shortcut, 0.0).by(Method::Homotopy))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        let next = self.next(case);
        self.begun = true;
        if let Some(Next::Starts) = next {
            return Self::scatter(case);
        }
        self.before = Some(case.ledger.open());
        enter(residues::missing(case.system(), &case.ledger.points(), case.context())?, 0.1, case)
    }
}
