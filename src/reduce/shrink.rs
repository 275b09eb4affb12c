//! A system whose infinity is left out, as a smaller or sparser one with the same finite solutions.

use faer::Mat;
use itertools::Itertools;

use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::ledger::Account;
use crate::linalg::vector;
use crate::methods::shrink::{may_shrink, may_shrink_otherwise, shrink};
use crate::problem::{Point, System};
use crate::question::Question;
use crate::{Method, Result, c64};

/// From so many solutions on, a look by norms costs the resultant under a fiftieth, and goes first.
const FIRST: f64 = 400.0;

/// When to look for structure. With one parameter, the eigenvalue at infinity costs no more than any other.
pub(super) fn stage(case: &Case) -> Option<Stage> {
    let system = case.whole();
    let early = system.r > 2 || !system.is_pencil() || system.count() >= FIRST || case.pattern.is_some();
    (system.r > 1
        && system.is_square()
        && case.question.components.is_none()
        && case.allows(Method::Homotopy))
    .then_some(if early { Stage::Shortcut } else { Stage::Structure })
}

/// Whether there may be any. Other parameters take eigenvalues to find, so the resultant is tried before those.
pub(super) fn is_suspect(case: &Case, stage: &mut Option<Stage>) -> Result<bool> {
    let (system, first) = (case.whole(), stage.take() == Some(Stage::Shortcut));
    if may_shrink(system) {
        return Ok(true);
    }
    if first && system.r == 2 && system.is_pencil() && system.count() < FIRST * FIRST.sqrt() {
        *stage = Some(Stage::Structure);
        return Ok(false);
    }
    may_shrink_otherwise(system, case.context())
}

pub struct Shrink {
    /// Until it has been tried.
    stage: Option<Stage>,
    parameters: Option<Mat<c64>>,
}

impl Shrink {
    pub fn new(case: &Case) -> Option<Self> {
        let stage = stage(case).filter(|_| case.whole().affine && !case.question.shrunk)?;
        Some(Self { stage: Some(stage), parameters: None })
    }

    fn in_own_parameters(&self, point: &Point) -> Point {
        let Some(map) = &self.parameters else { return point.clone() };
        let mut lambda = [&point.lambda[..1], &vector::apply(map.as_ref(), &point.lambda[1..])].concat();
        let stretch = map.norm_l2().max(1.0) / vector::normalize(&mut lambda);
        Point { lambda, radius: point.radius * stretch, radii: Vec::new(), ..point.clone() }
    }
}

impl<'a> Reduction<'a> for Shrink {
    fn offer(&self, case: &Case) -> Option<Offer> {
        Some(Offer::essential("shrink", case.afresh(self.stage.filter(|_| case.lacks_points())?)))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        let shrunk =
            if is_suspect(case, &mut self.stage)? { shrink(case.whole(), case.context())? } else { None };
        let question = Question { shrunk: true, ..case.question.instead() };
        Ok(shrunk.map(|shrunk| {
            self.parameters = shrunk.parameters;
            let planes = if self.parameters.is_none() { case.question.planes } else { 0 };
            vec![Child { system: shrunk.system, question: Question { planes, ..question } }]
        }))
    }

    fn lift(&mut self, case: &mut Case<'a>, children: &[System], mut answers: Vec<Account>) -> Result<()> {
        let account = &mut answers[0];
        if account.rank_loss > 0 {
            return Ok(());
        }
        let parts = std::mem::take(&mut account.parts);
        let parts =
            if self.parameters.is_none() || parts.is_empty() { case.inherit_parts(parts)? } else { None };
        let points = account.points().map(|point| self.in_own_parameters(point)).collect_vec();
        case.inherit(points, children[0].real, parts.as_deref().unwrap_or_default())?;
        case.ledger.method = account.method;
        // What lies on a component is accounted for only together with it.
        if parts.is_some() {
            case.ledger.enter_beyond([(&*account, 1)]);
        }
        case.conclude(account.doubt(), parts);
        Ok(())
    }
}
