//! What one fit keeps across its solves: the progress, the verified points, and the first cause for doubt.

use super::checks::{refuse_overflow, refuse_shares};
use super::equations::Equations;
use super::stationary::{Cost, Expansion, NEARBY};
use super::{Model, Models};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Component, Eigenpair, Error, Options, Result, Solution, c64};

/// Polished points that are nearer than this are one. Rounding moves a double point by about a tenth of it.
const SAME: f64 = 1e-7;
/// An entry of a unit null vector below this is zero: the solver's default tolerance.
const ABSENT: f64 = crate::DEFAULT_TOLERANCE;

pub struct Search<'a> {
    options: Options<'a>,
    /// The progress so far, and when the search is finished.
    done: f64,
    end: f64,
    points: Vec<Expansion>,
    doubt: Option<String>,
}

impl<'a> Search<'a> {
    /// `entries` bounds the entries of all the matrices that the fit builds.
    pub fn new(entries: f64, options: &Options<'a>) -> Result<Self> {
        refuse_shares(options)?;
        Context::new(options)?.reserve(COMPLEX * entries, || "the equations of the fit".into())?;
        let options = Options {
            below_normal_rank: false,
            certify: false,
            wanted: None,
            target_parameter: None,
            ..*options
        };
        Ok(Self { options, done: 0.0, end: 1.0, points: Vec::new(), doubt: None })
    }

    /// Leaves the progress beyond this to other work.
    pub fn end_at(&mut self, fraction: f64) {
        self.end = fraction;
    }

    pub fn suspect(&mut self, cause: impl Into<String>) {
        self.doubt.get_or_insert_with(|| cause.into());
    }

    pub fn is_in_doubt(&self) -> bool {
        self.doubt.is_some()
    }

    /// Drops the doubt about the list, when the optimum is to be judged without it.
    pub fn drop_doubt(&mut self) {
        self.doubt = None;
    }

    /// Runs a job while the progress rises to `until`.
    pub fn run<T>(&mut self, until: f64, job: impl FnOnce(&Options) -> Result<T>) -> Result<T> {
        let (outer, from) = (self.options.progress, std::mem::replace(&mut self.done, until));
        let report = |part: f64| outer.is_some_and(|outer| outer((from + (until - from) * part).min(until)));
        job(&Options { progress: outer.map(|_| &report as _), ..self.options })
    }

    /// The solutions, found while the progress rises to `until`.
    ///
    /// With several parameters, the columns after the first must be independent at every admissible point.
    pub fn solve(&mut self, equations: &Equations, until: f64) -> Result<Solution> {
        let solution = self.run(until, |options| equations.solve(options))?;
        // Where those columns are dependent all along a component, it has no admissible point.
        let inadmissible = |component: &Component| {
            let dependent = |pair: &Eigenpair| pair.nullity > 1 || c64::norm(pair.x[0]) <= ABSENT;
            component.dimension < equations.parameters && component.witnesses.iter().all(dependent)
        };
        if !solution.components.iter().all(inadmissible) {
            self.suspect("the stationary points are not isolated, or nearly so: a model of lower order may fit exactly");
        }
        if let Some(doubt) = &solution.doubt {
            self.suspect(format!("stationary points may be missing: {doubt}"));
        }
        Ok(solution)
    }

    /// Keeps the stationary point at a real solution of the equations, unless that is not admissible.
    pub fn verify(&mut self, cost: &Cost, guess: &[f64]) -> Result<()> {
        self.report(self.done)?;
        if cost.at(guess).is_none() {
            return Ok(());
        }
        let point = cost.polish(guess);
        if point.as_ref().is_none_or(|point| cost.distance(&point.p, guess) > NEARBY) {
            self.suspect("a real solution is too ill-conditioned to be confirmed as a stationary point");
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

    /// Concludes, with each point converted to the caller's units.
    pub fn finish(mut self, convert: impl Fn(&Expansion) -> Model) -> Result<Models> {
        if self.best().is_none_or(Expansion::curves_down) {
            self.suspect("no minimum is among the stationary points that were found");
        }
        let models: Vec<Model> = self.points.iter().map(convert).collect();
        refuse_overflow(&models)?;
        self.report(self.end)?;
        let complete = self.doubt.is_none();
        let lower_bound = models.first().filter(|_| complete).map_or(0.0, |best| best.cost);
        Ok(Models { models, doubt: self.doubt, lower_bound, complete })
    }

    fn report(&self, fraction: f64) -> Result<()> {
        let cancelled = self.options.progress.is_some_and(|progress| progress(fraction));
        if cancelled { Err(Error::Cancelled) } else { Ok(()) }
    }
}
