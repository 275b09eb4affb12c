//! The Kronecker route: the joint eigenproblem for simple solutions, and its Schur form for multiple ones.

use itertools::Itertools;

use super::resultant::Resultant;
use super::rim::Rim;
use crate::budget::effort;
use crate::case::{Case, Offer, Route, Stage};
use crate::classify::clusters::point_of;
use crate::methods::kronecker;
use crate::precision::{MARGIN, SHARP, ZERO_WITHIN};
use crate::problem::{Guess, Point, discs};
use crate::{Error, Method, Result};

/// Up to this N the joint eigenproblem is faster than the homotopy (`cargo bench --bench routes`).
const JOINT_IS_FASTER: f64 = 60.0;
/// With several blocks, its determinants take twice the work for each parameter. Up to so many they are cheap.
const JOINT_BLOCKS: usize = 6;
/// The work of the eigenproblem and of the Schur form's clusters, over N³.
const WORK: (f64, f64) = (150.0, 1e3);
/// A guess with so many others at its place is in a heap.
const HEAP: usize = 4;

pub struct Joint {
    stage: Stage,
    /// The draws that are left.
    draws: usize,
    /// While neighbours are worth a look.
    rim: Option<Rim>,
}

impl Joint {
    pub fn new(case: &Case) -> Option<Self> {
        let (system, forced) = (case.whole(), !case.is_free());
        let cheap = system.r <= if system.is_single() { system.n + 4 } else { JOINT_BLOCKS };
        let stage = match system.r {
            _ if !kronecker::takes(system) || !case.allows(Method::Kronecker) => return None,
            _ if forced || system.r == 1 => Stage::Main,
            _ if Resultant::takes(system) || case.pattern.is_some() => Stage::Fallback,
            _ if cheap && system.count() <= JOINT_IS_FASTER => Stage::Main,
            _ => return None,
        };
        Some(Self { stage, draws: if forced && system.r > 1 { 2 } else { 1 }, rim: None })
    }

    pub fn leads(case: &Case) -> bool {
        Self::new(case).is_some_and(|route| route.stage == Stage::Main)
    }
}

impl Route<'_> for Joint {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let name = if case.whole().r == 1 { "eigendecomposition" } else { "kronecker" };
        match self.draws {
            _ if !case.lacks_points() => None,
            _ if self.rim.is_some() => Some(Offer::new("neighbours", self.stage, 0.0)),
            0 => None,
            _ => Some(
                Offer::new(name, self.stage, effort::kronecker(case.whole(), WORK.0)).by(Method::Kronecker),
            ),
        }
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        let before = case.ledger.found();
        if let Some(mut rim) = self.rim.take() {
            rim.advance(false, case)?;
            self.rim = (case.ledger.found() > before).then_some(rim);
            return Ok(());
        }
        if self.stage == Stage::Fallback {
            case.context().spend(effort::kronecker(case.whole(), WORK.0));
        }
        self.draws -= 1;
        by_joint_eigenproblem(case)?;
        self.rim = Rim::exists(case).then(Rim::default);
        Ok(())
    }
}

fn by_joint_eigenproblem(case: &mut Case) -> Result<()> {
    let (system, context) = (case.system(), case.context());
    let (candidates, remainder) = kronecker::candidates(system, context)?;
    let (refined, mut rest): (Vec<_>, Vec<_>) = candidates.into_iter().partition(|point| point.simple);
    let count = refined.len();
    if count > 0 {
        case.enter_points(refined, false)?;
    }
    if let Some(remainder) = remainder {
        case.enter(case.examiner.schur_clusters(&remainder, &case.ledger.points())?);
        let upper =
            |guess: &Guess| !system.real || (guess.lambda[1] * guess.lambda[0].conj()).im >= -SHARP.sqrt();
        let left =
            case.unmatched(&remainder.guesses(), |point| point.multiplicity > 1).into_iter().filter(upper);
        rest.extend(left.map(|guess| Point::new(guess.lambda, guess.x)));
    }
    // Many that were not refined with the others are too ill-conditioned for this, and QZ is the way to them.
    if count > 0 && 8 * rest.len() > count {
        return Ok(());
    }
    if system.r == 1 && !context.affords(MARGIN * effort::newton(system, rest.len())) {
        // Those that lie in a heap are one multiple eigenvalue.
        let places =
            rest.iter().map(|point| Point { radius: ZERO_WITHIN * SHARP, ..point.place() }).collect_vec();
        let heaped = discs::overlaps(&places.iter().collect_vec(), false)
            .into_iter()
            .flat_map(<[usize; 2]>::from)
            .counts();
        let mut index = 0..;
        rest.retain(|_| index.next().and_then(|k| heaped.get(&k)).is_none_or(|near| *near < HEAP));
    }
    case.refine_while_fruitful(rest.into_iter().map(Guess::from).collect(), false)
}

pub struct Clusters {
    tried: bool,
}

impl Clusters {
    pub fn new(case: &Case) -> Option<Self> {
        (kronecker::takes(case.whole()) && case.allows(Method::Kronecker)).then_some(Self { tried: false })
    }
}

impl Route<'_> for Clusters {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let cost = effort::kronecker(case.whole(), WORK.1);
        (!self.tried && case.lacks_points())
            .then(|| Offer::new("kronecker clusters", Stage::Fallback, cost).by(Method::Kronecker))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        self.tried = true;
        if case.is_free() {
            case.context().spend(effort::kronecker(case.whole(), WORK.1));
        }
        let Some(meetings) = kronecker::clusters(case.system(), case.context())? else {
            if case.context().options.method == Method::Kronecker && case.system().r > 1 {
                return Err(Error::Unsupported(
                    "the Kronecker route takes finite solution sets, and here every combination of the \
                     determinants is singular; leave the method to its default"
                        .into(),
                ));
            }
            return Ok(());
        };
        case.clues.finite = true;
        let taken = case.taken(&meetings.iter().map(|meeting| &meeting.lambda[..]).collect_vec());
        let free =
            meetings.into_iter().enumerate().filter(|(k, _)| !taken.contains(k)).map(|(_, meeting)| meeting);
        let (single, multiple): (Vec<_>, Vec<_>) = free.partition(|meeting| meeting.count == 1);
        for (point, count) in multiple.iter().filter_map(|meeting| Some((point_of(meeting)?, meeting.count)))
        {
            if !case
                .ledger
                .entries()
                .iter()
                .any(|entry| entry.weight() >= count && discs::meet(&entry.point, &point, false))
            {
                let entry = case.examiner.cluster(point, count, false, &|_| Ok(f64::INFINITY))?;
                case.enter(entry);
            }
        }
        let open = case.ledger.open() > 0;
        case.refine(
            single.into_iter().filter(|_| open).map(|meeting| Guess::new(meeting.lambda)).collect(),
            case.system().r > 1,
        )
    }
}
