//! The resultant's route: from one direction after another, with the solutions that are known divided out.

use faer::Mat;
use itertools::Itertools;

use super::rim::Rim;
use crate::budget::{effort, memory};
use crate::case::{Case, Offer, Route, Stage};
use crate::methods::neighbours::Places;
use crate::methods::{homotopy, resultant};
use crate::precision::{CONTRACTS, SHARP};
use crate::problem::{Guess, Point, System, discs};
use crate::refine::newton;
use crate::{Method, Result};

/// Directions that the resultant looks from at the most: on the pencil, and on one nearby.
const DIRECTIONS: (usize, usize) = (16, 3);
/// How many of them may find little that is new: few as a rule, as the pencil is then likely degenerate, but
/// more when most of a large spectrum is there, as any other route would start again from nothing.
const POOR_DIRECTIONS: (usize, usize) = (2, 8);
/// The solutions of a large spectrum. When it lacks no more than a tenth as many, the search is thorough.
const LARGE: usize = 600;
/// A polynomial with fewer solutions takes the homotopy a millisecond.
const POLYNOMIAL: f64 = 20.0;
/// More open solutions than this make a hole.
const FEW: usize = 12;
/// Of the guesses that fail, so many are tried again without a leash; or one in so many, if that is more.
const UNLEASHED: usize = 16;

#[derive(Clone, Copy)]
enum Next {
    Direction { thorough: bool },
    Neighbours { thorough: bool },
    Nearby,
}

#[derive(Default)]
pub struct Resultant {
    next: Option<Next>,
    /// Whether that waits for the multiple points to be sought.
    waits: bool,
    /// What had been found before each direction, and whether another is promising.
    directions: Vec<usize>,
    promising: bool,
    /// The weight of the multiple points that the last direction divided out.
    multiple: usize,
    tried_nearby: bool,
    rim: Rim,
}

impl Resultant {
    pub fn takes(system: &System) -> bool {
        system.r == 2
    }

    /// Whether it is the default for this case. A polynomial's companion must be cheaper than its paths.
    pub fn leads(case: &Case) -> bool {
        let system = case.whole();
        let cheap = || system.count() >= POLYNOMIAL && effort::root(system) <= effort::path(system);
        Self::takes(system) && case.pattern.is_none() && case.is_free() && (system.is_pencil() || cheap())
    }

    pub fn new(case: &Case) -> Option<Self> {
        (Self::leads(case) || case.context().options.method == Method::Resultant)
            .then(|| Self { next: Some(Next::Direction { thorough: false }), ..Self::default() })
    }

    fn multiple(case: &Case) -> usize {
        case.ledger.entries().iter().map(|entry| entry.weight()).filter(|weight| *weight > 1).sum()
    }

    /// With a multiple point divided out, it starts afresh.
    fn restarts(&self, case: &Case) -> bool {
        Self::multiple(case) > self.multiple && !case.has_components() && case.ledger.hidden() == 0
    }

    /// Another direction, unless too many have been poor.
    fn turn(&mut self, case: &Case) -> Option<Next> {
        let (found, total, count) = (case.ledger.found(), case.ledger.total(), self.directions.len());
        let after = self.directions[1..].iter().chain([&found]);
        let poor =
            self.directions.iter().zip(after).filter(|(before, after)| 4 * **after < 3 * **before + total);
        let close = total >= LARGE && 3 * found > 2 * total;
        let patience = if close { POOR_DIRECTIONS.1 } else { POOR_DIRECTIONS.0 };
        if !self.promising || count >= DIRECTIONS.0 || poor.count() >= patience {
            return None;
        }
        let wide = close && !paths_are_cheap(case) && count == 2 && case.ledger.open() > FEW;
        Some(match wide && !std::mem::replace(&mut self.tried_nearby, true) {
            true => Next::Nearby,
            false => Next::Direction { thorough: total >= LARGE && case.ledger.open() <= LARGE / 10 },
        })
    }

    fn look(&mut self, thorough: bool, case: &mut Case) -> Result<()> {
        let roots =
            case.ledger.entries().iter().flat_map(|entry| std::iter::repeat_n(&entry.point, entry.weight()));
        let guesses = resultant::candidates(case.system(), &roots.collect_vec(), case.context())?;
        if thorough {
            self.rim.revisit(&guesses, case);
        }
        let places = guesses.iter().map(|guess| guess.lambda.clone()).collect_vec();
        let failed = case.refine_some(guesses, false)?;
        // A multiple point blurs its guesses beyond their leashes, and draws Newton's method from afar.
        if case.ledger.open() > 0
            && (case.clues.sightings.is_empty() || failed.len() > places.len() / 2 + UNLEASHED)
        {
            let sample = failed.iter().step_by(failed.len().div_ceil(UNLEASHED).clamp(1, UNLEASHED));
            case.refine(sample.map(|&k| Guess::new(places[k].clone())).collect(), false)?;
        }
        Ok(())
    }
}

/// Whether the homotopy costs only a few directions, as it does for two blocks and for a polynomial.
fn paths_are_cheap(case: &Case) -> bool {
    case.is_free() && !(case.whole().is_single() && case.whole().is_pencil())
}

impl Route<'_> for Resultant {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let stage = if self.waits { Stage::Sequel } else { Stage::Main };
        Some(match self.next {
            _ if !case.lacks_points() => return None,
            _ if self.restarts(case) => Offer::new("resultant", Stage::Main, 0.0).by(Method::Resultant),
            Some(Next::Direction { .. }) => Offer::new("resultant", stage, 0.0).by(Method::Resultant),
            Some(Next::Neighbours { .. }) => Offer::new("neighbours", stage, 0.0),
            Some(Next::Nearby) => Offer::new("nearby pencil", stage, 0.0),
            None => return None,
        })
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        if self.restarts(case) {
            (self.next, self.directions) = (Some(Next::Direction { thorough: false }), Vec::new());
        }
        let (before, total) = (case.ledger.found(), case.ledger.total());
        (self.multiple, self.waits) = (Self::multiple(case), false);
        let neighbours = match self.next.take() {
            Some(Next::Direction { thorough }) => {
                self.directions.push(before);
                self.look(thorough, case)?;
                let (found, sighted) = (case.ledger.found(), !case.clues.sightings.is_empty());
                self.promising = match paths_are_cheap(case) {
                    true if !case.whole().is_pencil() => 8 * found >= 7 * total && found > before,
                    true => 2 * found >= total && self.directions.len() <= POOR_DIRECTIONS.0,
                    false => found > 0 || (self.directions.len() == 1 && sighted),
                };
                // A multiple point shows when a new direction adds nothing, or when it spoils most of the first.
                self.waits = sighted && case.is_free() && (found == before || 2 * found < total);
                (self.promising || case.whole().is_pencil()).then_some(thorough)
            }
            Some(Next::Neighbours { thorough }) => {
                self.rim.advance(thorough, case)?;
                (case.ledger.found() > before).then_some(thorough)
            }
            _ => by_nearby_pencil(case).map(|()| None)?,
        };
        // For a few, a second direction costs far less than a look round every neighbour.
        let few = self.directions.len() == 1 && case.ledger.open() <= FEW;
        self.next = match neighbours.filter(|_| Rim::exists(case) && !few) {
            Some(thorough) => Some(Next::Neighbours { thorough }),
            None => self.turn(case),
        };
        Ok(())
    }
}

/// A small random change caps the condition numbers, so the resultant finds all of that pencil's solutions. Only
/// those that match no known point are followed back.
fn by_nearby_pencil(case: &mut Case) -> Result<()> {
    let (system, context) = (case.system(), case.context());
    if let Err(refusal) = memory::reserve(Method::Homotopy, system, context) {
        case.ledger.mark_refusal(refusal.to_string());
        return Ok(());
    }
    let changed = |a: &Mat<_>| {
        let size = SHARP * a.norm_l2() / a.ncols() as f64;
        Mat::from_fn(a.nrows(), a.ncols(), |i, j| a[(i, j)] + context.random.gaussian(false) * size)
    };
    let (nearby, mut found) = (System { real: false, ..system.map(changed) }, Vec::<Point>::new());
    for _ in 0..DIRECTIONS.1 {
        if found.len() < case.ledger.total() {
            let guesses = resultant::candidates(&nearby, &found.iter().collect_vec(), context)?;
            found.extend(
                newton::refine(&nearby, guesses, 0.1, context)?.into_iter().filter(|point| point.simple),
            );
            let repeats =
                discs::overlaps(&found.iter().collect_vec(), false).into_iter().map(|(a, b)| a.max(b));
            repeats.sorted().rev().dedup().for_each(|k| drop(found.swap_remove(k)));
        }
    }
    let known = Places::of(&case.ledger.points());
    let unmatched = |point: &&Point| match known.nearest(&point.lambda, 2)[..] {
        [(first, _), (second, _)] => first > CONTRACTS.powi(4) * second,
        _ => true,
    };
    let guesses = homotopy::follow(&nearby, system, &found.iter().filter(unmatched).collect_vec(), context)?;
    case.refine(guesses.into_iter().flatten().collect(), false)
}
