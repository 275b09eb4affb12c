//! The one loop: ask the ledger what is missing, make the next attempt, and enter what it shows.

use std::collections::HashSet;

use super::attempts::Run;
use super::plan::{Attempt, Plan};
use super::{effort, memory};
use crate::classify::{Examiner, Membership, tall};
use crate::ledger::{Account, Ledger};
use crate::problem::{Guess, Point, Square, System};
use crate::routes::qz::Spectrum;
use crate::runtime::Context;
use crate::{Error, Result};

/// What a search is for.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    /// What counts as a solution of a tall system.
    pub tolerance: f64,
    /// Whether it is no part of another, and so sets the work that is allowed.
    pub outermost: bool,
    /// On a slice, the components are known already: whether there are any, and how far they are.
    pub components: Option<(bool, Membership<'a>)>,
}

impl Scope<'_> {
    pub fn whole(context: &Context) -> Self {
        Self { tolerance: context.options.tolerance, outermost: true, components: None }
    }

    pub fn inner(self) -> Self {
        Self { outermost: false, ..self }
    }
}

/// A ledger, and what one attempt leaves for the next.
pub struct Search<'a> {
    pub ledger: Ledger,
    /// The system that routes work on.
    pub system: &'a System,
    pub examiner: Examiner<'a>,
    pub scope: Scope<'a>,
    pub context: &'a Context<'a>,
    /// The last homotopy.
    pub run: Option<Run>,
    /// With one parameter, the QZ form; and a guess for every eigenvalue, from that or from the blocks.
    pub spectrum: Option<Spectrum>,
    pub all_guesses: Vec<Guess>,
    /// Solutions that Newton's method reached and could not show to be simple.
    pub sightings: Vec<Point>,
    /// What is left of the pencil beside its hypersurface.
    pub quotient: Option<System>,
    /// The best account of some of the blocks, where none has been conclusive.
    pub partial: Option<Account>,
    /// The points whose neighbours have been sought, by the bits of their radii.
    pub visited: HashSet<u64>,
}

pub fn search(system: &System, scope: Scope, context: &Context) -> Result<Account> {
    let square = Square::new(system, &context.random);
    finish(Search::new(&square, scope, context))
}

/// Goes on from whatever the ledger has.
pub fn finish(mut search: Search) -> Result<Account> {
    let (system, context) = (search.examiner.square.whole, search.context);
    let mut plan = Plan::new(system, context)?;
    let mut start = context.spent();
    while let Some(attempt) = plan.next(&search) {
        let (before, spent) = (search.ledger.found(), context.spent());
        search.allow(start, if attempt == Attempt::Survey { effort::SURVEY } else { 1.0 });
        match search.attempt(attempt) {
            Err(Error::TooLarge(reason)) if plan.is_past_first() => search.ledger.mark_refusal(reason),
            result => result?,
        }
        start += if attempt == Attempt::Survey { context.spent() - spent } else { 0.0 };
        search.allow(start, 1.0);
        if search.ledger.found() > before || !plan.is_past_first() {
            search.ledger.method = attempt.method().unwrap_or(search.ledger.method);
        }
    }
    Ok(search.ledger.close(system))
}

impl<'a> Search<'a> {
    pub fn new(square: &'a Square, scope: Scope<'a>, context: &'a Context) -> Self {
        let system = &*square.projected;
        let ledger = Ledger::new(match system.m < system.square_rows() {
            // Such a system has the total of the one that it is reduced to, and is open until then.
            _ if system.is_reducible() => 1,
            true => 0,
            false => system.count() as usize,
        });
        let (examiner, visited) = (Examiner::new(square, context), HashSet::new());
        Self {
            ledger,
            system,
            examiner,
            scope,
            context,
            run: None,
            spectrum: None,
            all_guesses: Vec::new(),
            sightings: Vec::new(),
            quotient: None,
            partial: None,
            visited,
        }
    }

    /// Sets the work that may be done since `start`, to a multiple of the usual.
    fn allow(&self, start: f64, times: f64) {
        if self.scope.outermost {
            let usual = effort::allowance(self.system, self.ledger.open(), self.context.options.method);
            self.context.allow(start + times * usual);
        }
    }

    fn attempt(&mut self, attempt: Attempt) -> Result<()> {
        let whole = self.examiner.square.whole;
        if let Some(method) = attempt.method() {
            memory::reserve(method, whole, self.context)?;
        }
        match attempt {
            Attempt::Resultant { thorough } => self.by_resultant(thorough),
            Attempt::Neighbours { thorough } => self.by_neighbours(thorough),
            Attempt::Nearby => self.by_nearby_pencil(),
            Attempt::Joint => self.by_joint_eigenproblem(),
            Attempt::Clusters { margin } => self.by_schur_clusters(margin),
            Attempt::Rank => self.by_rank(),
            Attempt::Survey => memory::holding(whole, self.context, || self.by_slices()),
            Attempt::Quotient => self.by_quotient(),
            Attempt::Sightings => self.by_sightings(),
            Attempt::Paths => self.by_paths(None),
            Attempt::Endgame => self.by_endgame(),
            Attempt::Descent => self.by_descent(),
            Attempt::Hermitian => self.by_hermitian_modes(),
            Attempt::Blocks => self.by_blocks(),
            Attempt::Semisimple => self.by_semisimple_clusters(),
            Attempt::Axes => self.by_staircases(),
            Attempt::Qz => self.by_qz(),
            Attempt::OtherUnits => self.by_other_units(),
            Attempt::Leads => self.keep_leads(),
            Attempt::Subsystem { skipped } => self.by_subsystem(skipped),
            Attempt::Product => self.by_product(),
            Attempt::Test => tall::test(whole, &mut self.ledger, self.scope.tolerance, self.context),
        }
    }
}
