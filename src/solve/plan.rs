//! Which attempt comes next, given what the ledger lacks.

use Attempt::*;

use super::effort;
use super::search::Search;
use crate::ledger::Ledger;
use crate::precision::MARGIN;
use crate::problem::System;
use crate::routes::kronecker;
use crate::runtime::Context;
use crate::{Error, Method, Result};

/// Up to this N the joint eigenproblem is faster than the homotopy (`cargo bench --bench routes`).
const JOINT_IS_FASTER: f64 = 60.0;
/// With several blocks, its determinants take twice the work for each parameter. Up to so many they are cheap.
const JOINT_BLOCKS: usize = 6;
/// From this n on, the rank tests cost the resultant under a fiftieth, and go first.
const RANK_FIRST: usize = 70;
/// From this n on, a look for a block triangular form costs little beside the eigenvalues, and goes first.
const BLOCKS_FIRST: usize = 32;
/// Directions that the resultant looks from at the most.
const DIRECTIONS: usize = 16;
/// How many of them may find little that is new: few as a rule, as the pencil is then likely degenerate, but
/// more when most of a large spectrum is there, as any other route would start again from nothing.
const POOR_DIRECTIONS: (usize, usize) = (2, 8);
/// The solutions of a large spectrum. When it lacks no more than a tenth as many, the search is thorough.
const LARGE: usize = 600;
/// More open solutions than this make a hole.
const FEW: usize = 12;
/// The work of a tenth of a second.
const TRIFLE: f64 = 2e9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attempt {
    /// The roots of the resultant from a new direction, less those that are known.
    Resultant {
        thorough: bool,
    },
    /// Guesses beside the ill-conditioned solutions.
    Neighbours {
        thorough: bool,
    },
    /// The solutions of a pencil nearby, followed back.
    Nearby,
    /// The Kronecker route for simple solutions.
    Joint,
    /// The same for multiple ones, with rounding taken to be this many times its estimate.
    Clusters {
        margin: f64,
    },
    /// Whether every λ is a solution, or none is isolated.
    Rank,
    /// The components, from slices.
    Survey,
    /// The pencil that is left beside a hypersurface.
    Quotient,
    /// The multiple points that Newton's method has come near.
    Sightings,
    /// A new homotopy. The next two finish the paths that it leaves open.
    Paths,
    Endgame,
    Descent,
    /// The modes of a Hermitian definite pencil.
    Hermitian,
    /// The diagonal blocks of a one-parameter problem, each on its own.
    Blocks,
    /// The eigenvalues that QZ gives several times over.
    Semisimple,
    /// The staircases at infinity and at zero.
    Axes,
    /// QZ's other eigenvalues.
    Qz,
    /// QZ in the units of each tropical root.
    OtherUnits,
    /// What is left of QZ's eigenvalues, to be listed without evidence.
    Leads,
    /// The solutions of some blocks of a tall system, passing over so many of the cheapest.
    Subsystem {
        skipped: usize,
    },
    /// Those of the single block that is their product.
    Product,
    /// The test on the whole of a tall problem.
    Test,
}

impl Attempt {
    /// Whether it is made whatever has been spent: an answer cannot be listed or judged without it.
    fn is_essential(self) -> bool {
        matches!(self, Rank | Survey | Quotient | Hermitian | Blocks | Semisimple | Axes | Qz | Leads | Test)
            || matches!(self, Subsystem { .. } | Product)
    }

    /// The route that it belongs to.
    pub fn method(self) -> Option<Method> {
        match self {
            Resultant { .. } => Some(Method::Resultant),
            Joint | Clusters { .. } | Hermitian | Blocks | Semisimple | Axes | Qz | OtherUnits => {
                Some(Method::Kronecker)
            }
            Paths | Endgame | Descent => Some(Method::Homotopy),
            Neighbours { .. } | Nearby | Rank | Survey | Quotient | Sightings | Leads | Test => None,
            Subsystem { .. } | Product => None,
        }
    }
}

const RESULTANT: &[Attempt] = &[Resultant { thorough: false }];
const ONE_PARAMETER: &[Attempt] = &[Hermitian, Joint, Rank, Blocks, Axes, Semisimple, Qz, OtherUnits];
const HOMOTOPY: &[Attempt] =
    &[Rank, Paths, Survey, Quotient, Endgame, Descent, Paths, Endgame, Descent, Paths, Endgame, Descent];
const CLUSTERS: &[Attempt] =
    &[Clusters { margin: MARGIN }, Clusters { margin: 1.0 }, Clusters { margin: 1e3 }];
const TALL_SYSTEM: &[Attempt] =
    &[Rank, Subsystem { skipped: 0 }, Subsystem { skipped: 1 }, Subsystem { skipped: 2 }, Product, Test];
const LAST: &[Attempt] = &[Leads, Test];

pub struct Plan {
    /// In reverse order.
    stack: Vec<Attempt>,
    forced: bool,
    /// Whether the homotopy costs only a few directions of the resultant, as it does for two blocks.
    paths_are_cheap: bool,
    /// The routes' attempts so far.
    made: usize,
    /// The last attempt, and what had been found before it.
    last: Option<(Attempt, usize)>,
    /// What had been found before each of the resultant's directions.
    directions: Vec<usize>,
    /// What had been found and spent before the last homotopy.
    homotopy: Option<(usize, f64)>,
    tried_nearby: bool,
}

impl Plan {
    pub fn new(system: &System, context: &Context) -> Result<Self> {
        let (count, resultant) = (system.count(), system.r == 2 && system.is_pencil());
        let unsupported =
            |what: &str| Err(Error::Unsupported(format!("{what}; leave the method to its default")));
        let early: &[Attempt] = if system.n >= RANK_FIRST { &[Rank] } else { &[] };
        let blocks: &[Attempt] = if system.n >= BLOCKS_FIRST { &[Blocks] } else { &[] };
        let stages: &[&[Attempt]] = match context.options.method {
            _ if system.is_reducible() => &[TALL_SYSTEM],
            _ if system.m < system.square_rows() || count == 0.0 => &[&[Rank, Survey]],
            Method::Resultant if resultant => &[early, RESULTANT, &[Rank], LAST],
            Method::Resultant => {
                return unsupported(
                    "the resultant route takes two-parameter pencils: one with more rows than columns, or two square ones",
                );
            }
            Method::Kronecker if !kronecker::takes(system) => {
                return unsupported("the Kronecker route takes pencils, and polynomials in one parameter");
            }
            Method::Kronecker if system.r == 1 => &[blocks, ONE_PARAMETER, CLUSTERS, LAST],
            Method::Kronecker => &[&[Joint, Rank, Joint], CLUSTERS, &[Survey], LAST],
            Method::Auto if system.r == 1 => &[blocks, ONE_PARAMETER, HOMOTOPY, CLUSTERS, LAST],
            Method::Auto if resultant => {
                &[early, RESULTANT, &[Rank, Survey, Quotient, Sightings], HOMOTOPY, &[Joint], CLUSTERS, LAST]
            }
            Method::Homotopy => &[HOMOTOPY, LAST],
            Method::Auto if !system.is_pencil() => &[HOMOTOPY, LAST],
            Method::Auto
                if count <= JOINT_IS_FASTER
                    && system.r <= if system.is_single() { system.n + 4 } else { JOINT_BLOCKS } =>
            {
                &[&[Joint], HOMOTOPY, CLUSTERS, LAST]
            }
            Method::Auto => &[HOMOTOPY, CLUSTERS, LAST],
        };
        let (mut stack, forced) = (stages.concat(), context.options.method != Method::Auto);
        stack.reverse();
        Ok(Self {
            stack,
            forced,
            paths_are_cheap: !(forced || system.is_single()),
            made: 0,
            last: None,
            directions: Vec::new(),
            homotopy: None,
            tried_nearby: false,
        })
    }

    /// Whether a route has been tried before this one, so that this one is a fallback.
    pub fn is_past_first(&self) -> bool {
        self.made > 1
    }

    pub fn next(&mut self, search: &Search) -> Option<Attempt> {
        let (ledger, system) = (&search.ledger, search.examiner.square.whole);
        if ledger.open() == 0 && !ledger.lacks_survey() && !ledger.lacks_tests() {
            return None;
        }
        self.follow_up(ledger, !search.sightings.is_empty());
        // A multiple point shows when a new direction adds nothing, or when it spoils most of the first.
        if let Some((Resultant { .. }, before)) = self.last
            && (before == ledger.found() || 2 * ledger.found() < ledger.total())
            && !(self.forced || search.sightings.is_empty())
        {
            self.stack.extend([Sightings, Survey, Rank]);
        }
        let (fallback, found, context) = (self.made > 0 && !self.forced, ledger.found(), search.context);
        // A homotopy that closed nothing is drawn again only if it cost next to nothing.
        let barren =
            self.homotopy.is_some_and(|(before, spent)| found == before && context.spent() - spent > TRIFLE);
        let worthwhile = |attempt: Attempt| match attempt {
            Paths if barren => false,
            _ => !fallback || attempt.is_essential() || context.affords(effort::least(attempt, system)),
        };
        let attempt = std::iter::from_fn(|| self.stack.pop())
            .find(|&attempt| serves(attempt, ledger) && worthwhile(attempt))?;
        match attempt {
            Paths => self.homotopy = Some((found, context.spent())),
            Resultant { .. } => self.directions.push(found),
            Rank | Survey | Blocks => self.stack.retain(|later| *later != attempt),
            _ if fallback => context.spend(effort::least(attempt, system)),
            _ => {}
        }
        self.made += usize::from(attempt.method().is_some() && !matches!(attempt, Hermitian | Blocks));
        self.last = Some((attempt, found));
        Some(attempt)
    }

    /// Repeats what still gains: neighbours work inwards from the rim of a hole, and the resultant turns.
    fn follow_up(&mut self, ledger: &Ledger, sighted: bool) {
        let (found, total) = (ledger.found(), ledger.total());
        let (neighbours, turn) = match self.last {
            _ if found >= total => return,
            Some((Resultant { thorough }, _)) => (Some(thorough), true),
            // With a multiple point divided out, the resultant starts afresh.
            Some((Sightings, before)) if found > before => {
                self.directions.clear();
                return self.stack.push(Resultant { thorough: false });
            }
            Some((Joint, _)) => (Some(false), false),
            Some((Neighbours { thorough }, before)) if found > before => (Some(thorough), false),
            _ => (None, false),
        };
        let promising = match self.paths_are_cheap {
            true => 2 * found >= total && self.directions.len() <= POOR_DIRECTIONS.0,
            false => found > 0 || self.directions.len() == 1 && sighted,
        };
        if turn && promising {
            self.stack.push(Resultant { thorough: false });
        }
        // For a few, a second direction costs far less than a look round every neighbour.
        let few = self.directions.len() == 1 && total - found <= FEW;
        if let Some(thorough) = neighbours.filter(|_| 2 * found >= total && !few) {
            return self.stack.push(Neighbours { thorough });
        }
        if !self.directions.is_empty() && self.stack.pop_if(|next| matches!(next, Resultant { .. })).is_some()
        {
            let after = self.directions[1..].iter().chain([&found]);
            let poor = self
                .directions
                .iter()
                .zip(after)
                .filter(|(before, after)| 4 * **after < 3 * **before + total)
                .count();
            let close = total >= LARGE && 3 * found > 2 * total;
            if self.directions.len() < DIRECTIONS
                && poor < if close { POOR_DIRECTIONS.1 } else { POOR_DIRECTIONS.0 }
            {
                self.stack.push(Resultant { thorough: total >= LARGE && total - found <= LARGE / 10 });
                let wide =
                    close && !self.paths_are_cheap && self.directions.len() == 2 && total - found > FEW;
                self.stack
                    .extend((wide && !std::mem::replace(&mut self.tried_nearby, true)).then_some(Nearby));
            }
        }
    }
}

/// Whether an attempt could supply something that the ledger lacks.
fn serves(attempt: Attempt, ledger: &Ledger) -> bool {
    match attempt {
        Rank | Survey => ledger.lacks_survey(),
        Test => ledger.lacks_tests(),
        _ => ledger.open() > 0,
    }
}
