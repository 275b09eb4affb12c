//! What one fit keeps across its solves: the progress, the verified points, and the verdict on their list.

use super::checks::{refuse_overflow, settings};
use super::deadline::Deadline;
use super::equations::Equations;
use super::findings::Findings;
use super::models::Model;
use super::stationary::{Cost, Expansion, NEARBY};
use crate::runtime::Context;
use crate::runtime::memory::{self, COMPLEX, Kept};
use crate::verdict::fit::FitDoubt;
use crate::verdict::{Doubt, Verdict};
use crate::{Component, Eigenpair, Error, Options, Result, Solution, c64};

/// Polished points that are nearer than this are one. Rounding moves a double point by about a tenth of it.
const SAME: f64 = 1e-7;
/// An entry of a unit null vector below this is zero: the solver's default tolerance.
const ABSENT: f64 = crate::DEFAULT_TOLERANCE;

pub struct Fitting<'a> {
    options: Options<'a>,
    _matrices: Kept,
    pub deadline: &'a Deadline,
    /// The progress so far, and when the fit is finished.
    done: f64,
    end: f64,
    points: Vec<Expansion>,
    list: Verdict,
}

/// A judgement of the optimum that does not rest on the list.
pub struct Bounded {
    /// In the caller's units.
    pub lower_bound: f64,
    pub optimum: Verdict,
}

impl<'a> Fitting<'a> {
    /// `entries` bounds the entries of all the matrices that the fit builds.
    pub fn new(entries: f64, options: &Options<'a>, deadline: &'a Deadline) -> Result<Self> {
        let options = settings(options)?;
        let _limit = Context::new(&options)?;
        let _matrices = memory::keep(COMPLEX * entries, || "the equations of the fit".into())?;
        Ok(Self {
            options,
            _matrices,
            deadline,
            done: 0.0,
            end: 1.0,
            points: Vec::new(),
            list: Verdict::default(),
        })
    }

    /// Leaves the progress beyond this to other work.
    pub fn end_at(&mut self, fraction: f64) {
        self.end = fraction;
    }

    /// Casts doubt on the list, and so on an optimum that rests on it.
    pub fn suspect(&mut self, cause: FitDoubt) {
        self.list.suspect(Doubt::Fit(cause));
    }

    pub fn is_in_doubt(&self) -> bool {
        !self.list.is_sure()
    }

    /// Whether the time is up, which leaves the list in doubt.
    pub fn is_late(&mut self) -> bool {
        let late = self.deadline.has_passed();
        self.list.suspect(self.deadline.doubt());
        late
    }

    /// Runs a job while the progress rises to `until`.
    pub fn run<T>(&mut self, until: f64, job: impl FnOnce(&Options) -> Result<T>) -> Result<T> {
        let (outer, from, until) = (self.options.progress, self.done, until.max(self.done));
        self.done = until;
        let report = |part: f64| outer.is_some_and(|outer| outer((from + (until - from) * part).min(until)));
        job(&Options { progress: outer.map(|_| &report as _), ..self.options })
    }

    /// The solutions, found while the progress rises to `until`; or `None` if no time is left to seek them.
    ///
    /// With several parameters, the columns after the first must be independent at every admissible point.
    pub fn solve(&mut self, equations: &Equations, until: f64) -> Result<Option<Solution>> {
        let time_limit = self.deadline.remaining();
        if self.is_late() {
            return Ok(None);
        }
        let solution = self.run(until, |options| equations.solve(&Options { time_limit, ..*options }))?;
        // Where those columns are dependent all along a component, it has no admissible point.
        let inadmissible = |component: &Component| {
            let dependent = |pair: &Eigenpair| pair.nullity > 1 || c64::norm(pair.x[0]) <= ABSENT;
            component.dimension < equations.parameters && component.witnesses.iter().all(dependent)
        };
        if !solution.components.iter().all(inadmissible) {
            self.suspect(FitDoubt::NotIsolated);
        }
        if let Some(doubt) = &solution.doubt
            && !self.is_late()
        {
            self.suspect(FitDoubt::Solve(doubt.clone()));
        }
        Ok(Some(solution))
    }

    /// The isolated ones alone.
    pub fn eigenpairs(&mut self, equations: &Equations, until: f64) -> Result<Vec<Eigenpair>> {
        Ok(self.solve(equations, until)?.map_or(Vec::new(), |solution| solution.eigenpairs))
    }

    /// Keeps the stationary point at a real solution of the equations, unless that is not admissible.
    pub fn verify(&mut self, cost: &Cost, guess: &[f64]) -> Result<()> {
        self.report(self.done)?;
        if cost.at(guess).is_none() {
            return Ok(());
        }
        let point = cost.polish(guess);
        if point.as_ref().is_none_or(|point| cost.distance(&point.p, guess) > NEARBY) {
            self.suspect(FitDoubt::Unconfirmed);
        }
        self.keep(cost, point);
        Ok(())
    }

    /// Lists first a point that is known to be the best by other means, such as one on a boundary. Rounding may
    /// not put its cost above that of the next.
    pub fn keep_first(&mut self, cost: &Cost, p: &[f64]) {
        if let Some(mut point) = cost.pin(p) {
            point.squares = self.best().map_or(point.squares, |next| next.squares.min(point.squares));
            self.points.insert(0, point);
        }
    }

    /// Raises the progress to `until`, which gives the caller a chance to cancel.
    pub fn advance(&mut self, until: f64) -> Result<()> {
        self.done = self.done.max(until);
        self.report(self.done)
    }

    pub fn keep(&mut self, cost: &Cost, point: Option<Expansion>) {
        let is_new = |point: &Expansion| self.points.iter().all(|old| cost.distance(&old.p, &point.p) > SAME);
        if let Some(point) = point.filter(is_new) {
            self.points.insert(self.points.partition_point(|old| old.squares <= point.squares), point);
        }
    }

    /// The point of least cost so far.
    pub fn best(&self) -> Option<&Expansion> {
        self.points.first()
    }

    /// Concludes, with each point converted to the caller's units. Without a bound, the optimum rests on the list.
    pub fn finish(self, bounded: Option<Bounded>, convert: impl Fn(&Expansion) -> Model) -> Result<Findings> {
        let models: Vec<Model> = self.points.iter().map(convert).collect();
        refuse_overflow(&models)?;
        self.report(self.end)?;
        let no_minimum =
            self.best().is_none_or(Expansion::curves_down).then_some(Doubt::Fit(FitDoubt::NoMinimum));
        let mut list = self.list;
        list.suspect(no_minimum.clone());
        let Bounded { lower_bound, mut optimum } = bounded.unwrap_or_else(|| Bounded {
            lower_bound: models.first().filter(|_| list.is_sure()).map_or(0.0, |best| best.cost),
            optimum: list.clone(),
        });
        optimum.suspect(no_minimum);
        Ok(Findings { models, list, optimum, lower_bound })
    }

    fn report(&self, fraction: f64) -> Result<()> {
        let cancelled = self.options.progress.is_some_and(|progress| progress(fraction));
        if cancelled { Err(Error::Cancelled) } else { Ok(()) }
    }
}
