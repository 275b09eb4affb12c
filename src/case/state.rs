//! What all the steps of one search share: the problem, the question and the ledger.

use std::cell::OnceCell;

use super::stage::Stage;
use crate::classify::Examiner;
use crate::classify::rank::Ranks;
use crate::components::Transport;
use crate::ledger::{Ledger, Source, Total};
use crate::precision::{EXACT, MARGIN};
use crate::problem::{Guess, Pattern, Point, Square, System};
use crate::question::{Extent, Question};
use crate::runtime::Context;
use crate::{Method, Result};

pub struct Case<'a> {
    pub ledger: Ledger,
    pub examiner: Examiner<'a>,
    pub question: Question<'a>,
    pub clues: Clues,
    /// What the total rests on, if it counts the finite solutions alone.
    pub pattern: Option<Pattern>,
    ranks: OnceCell<Ranks>,
}

/// What one step has come across, for another to take up.
#[derive(Default)]
pub struct Clues {
    /// Solutions that Newton's method reached and could not show to be simple.
    pub sightings: Vec<Point>,
    /// With one parameter, a guess for every eigenvalue.
    pub spectrum: Vec<Guess>,
    /// What is left of the pencil beside its hypersurface.
    pub quotient: Option<System>,
    /// Whether multiple points are to be expected, so that the ranks and the survey are best made at once.
    pub degenerate: bool,
    /// Whether a nonsingular determinant or a smaller problem has shown that the solutions are finite in number.
    pub finite: bool,
    /// Whether the paths have been followed once, as far as double precision carries them.
    pub followed: bool,
    /// Whether a far smaller problem with the same solutions has been left in doubt.
    pub hopeless: bool,
}

impl<'a> Case<'a> {
    pub fn new(square: &'a Square, question: Question<'a>, context: &'a Context) -> Self {
        let by_paths = matches!(context.options.method, Method::Auto | Method::Homotopy);
        let pattern = (by_paths && question.is_whole()).then(|| Pattern::of(square.whole)).flatten();
        let total = match (&question.extent, &pattern) {
            (Extent::Disc(disc), _) => Total::of_disc(disc),
            (Extent::Strip(strip), _) => Total::of_strip(strip),
            (_, Some(pattern)) => Total::of_pattern(pattern),
            _ => Total::of(&square.projected),
        };
        let (ledger, examiner) = (Ledger::new(total), Examiner::new(square, context));
        Self { ledger, examiner, question, clues: Clues::default(), pattern, ranks: OnceCell::new() }
    }

    /// The system as it was posed.
    pub fn whole(&self) -> &'a System {
        self.examiner.square.whole
    }

    /// The system that routes work on: a tall one's projection.
    pub fn system(&self) -> &'a System {
        &self.examiner.square.projected
    }

    pub fn context(&self) -> &'a Context<'a> {
        self.examiner.context
    }

    /// Whether the caller has left the choice of a method open.
    pub fn is_free(&self) -> bool {
        self.context().options.method == Method::Auto
    }

    pub fn allows(&self, method: Method) -> bool {
        self.is_free() || self.context().options.method == method
    }

    /// Whether all solutions of a square system are sought, and some are still open.
    pub fn lacks_points(&self) -> bool {
        let own = matches!(self.ledger.source(), Source::Degree | Source::Pattern);
        self.question.is_whole() && own && self.ledger.open() > 0 && !self.clues.hopeless
    }

    /// The stage for a reduction that starts from nothing. It waits while known multiple points may yet close the ledger.
    pub fn afresh(&self, stage: Stage) -> Stage {
        if self.clues.degenerate { stage.max(Stage::Main) } else { stage }
    }

    /// The normal ranks of the blocks, once they have been decided.
    pub fn ranks(&self) -> Option<&Ranks> {
        self.ranks.get()
    }

    pub fn decide_ranks(&self) -> Result<Ranks> {
        // One isolated solution shows that they are full.
        let ranks = match self.ledger.points().into_iter().find(|point| point.simple) {
            Some(_) => Ranks::full(self.whole()),
            None => Ranks::of(self.whole(), self.context())?,
        };
        Ok(self.ranks.get_or_init(|| ranks).clone())
    }

    /// What a slice is asked. Only a tall problem's components may be as inexact as the caller allows.
    pub fn slice_question(&self) -> Question<'a> {
        let tolerance = if self.whole().is_tall() { self.question.tolerance } else { 0.0 };
        Question { tolerance: tolerance.max(EXACT / MARGIN), ..self.question.inner() }
    }

    pub fn has_components(&self) -> bool {
        self.question.components.map_or(!self.ledger.parts().is_empty(), |(any, _)| any)
    }

    pub fn distance_to_components(&self, point: &Point) -> Result<f64> {
        match self.question.components {
            Some((_, known)) => known(point),
            None => Transport::new(self.whole(), self.slice_question(), self.context())
                .distance(self.ledger.parts(), point),
        }
    }
}
