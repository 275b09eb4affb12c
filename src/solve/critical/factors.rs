//! The factors of det M on which every point is critical: those that are repeated, and those without ν.
//!
//! Three lines show them, each a problem in one parameter. Only if there are any is the whole curve split into its
//! components.

use itertools::Itertools;

use crate::classify::components::Part;
use crate::linalg::vector::abs;
use crate::methods::discriminant::{Layout, Sampler};
use crate::precision::FIRM;
use crate::problem::{Curve, Point, discs};
use crate::question::Question;
use crate::runtime::Context;
use crate::verdict::{Doubt, Verdict};
use crate::{Result, c64};

pub struct Factors<'a> {
    pub curve: Curve<'a>,
    question: Question<'static>,
    /// Two values of σ, each with its layout.
    pub views: [(c64, Layout); 2],
    /// That on the number of eigenvalues.
    pub verdict: Verdict,
    pub parts: Vec<Part>,
    pub doubt_of_parts: Option<Doubt>,
    pub rank_loss: usize,
}

impl<'a> Factors<'a> {
    pub fn new(curve: Curve<'a>, question: Question<'static>) -> Self {
        let (views, verdict, parts, doubt_of_parts, rank_loss) = Default::default();
        Self { curve, question, views, verdict, parts, doubt_of_parts, rank_loss }
    }

    /// Along the three lines.
    pub fn look(&mut self, context: &Context) -> Result<()> {
        let (curve, question) = (&self.curve, &self.question);
        let general =
            || c64::from_polar(0.7 + 0.6 * context.random.uniform(), 0.6 + 2.0 * context.random.uniform());
        let along =
            |variable: usize, value: c64| question.clone().ask(&curve.slice(variable, value), context);
        let (shifts, across) = ([general(), general()], along(0, general())?);
        let multiplicities = across.points().chain(&across.leads).map(|point| point.multiplicity.max(1));
        let (simple, repeated): (Vec<_>, Vec<_>) = multiplicities.sorted().rev().partition(|own| *own == 1);
        self.verdict.suspect(across.doubt().cloned());
        let lines = [along(1, shifts[0])?, along(1, shifts[1])?];
        self.rank_loss = across.rank_loss;
        self.views = [0, 1].map(|k| {
            let simple = if across.rank_loss > 0 { 0 } else { simple.len() };
            let mut layout = Layout { simple, repeated: repeated.clone(), ..Layout::default() };
            for point in lines[k].points() {
                let shared = lines[1 - k].points().any(|other| discs::meet(point, other, false));
                let ((mu, radii), spare) =
                    (point.affine(), shared || (point.multiplicity > 1 && !repeated.is_empty()));
                layout.lines.extend(shared.then_some((mu[0], radii[0])));
                layout.spare.extend(std::iter::repeat_n(mu[0], usize::from(spare) * point.multiplicity));
            }
            (shifts[k], layout)
        });
        Ok(())
    }

    pub fn are_any(&self) -> bool {
        let layout = &self.views[0].1;
        self.rank_loss > 0 || !layout.spare.is_empty() || !layout.repeated.is_empty()
    }

    /// The views that take every eigenvalue for a simple one. `None` if det M is zero, or on a line in this range of μ.
    pub fn without_any(&self, [lower, upper]: [f64; 2]) -> Option<[(c64, Layout); 2]> {
        let crosses = |&(mu, radius): &(c64, f64)| abs(mu - mu.re.clamp(lower, upper)) <= radius;
        let plain = |(shift, own): &(c64, Layout)| {
            (*shift, Layout { simple: own.simple + own.repeated.iter().sum::<usize>(), ..Layout::default() })
        };
        (self.rank_loss == 0 && !self.views[0].1.lines.iter().any(crosses))
            .then(|| self.views.each_ref().map(plain))
    }

    /// Finds the curve's components, and keeps the critical ones.
    pub fn split(&mut self, context: &Context) -> Result<()> {
        let (curve, whole) = (&self.curve, self.question.clone().ask(self.curve.system, context)?);
        (self.doubt_of_parts, self.rank_loss) = (whole.doubt().cloned(), whole.rank_loss);
        let sampler = Sampler::new(curve.clone(), self.views[0].0, self.views[0].1.clone());
        let is_critical = |witness: &Point| {
            let [nu, mu] = curve.place(witness).0;
            if whole.rank_loss > 0
                || sampler.layout.lines.iter().any(|(own, _)| abs(own - mu) <= FIRM * (1.0 + abs(mu)))
            {
                return Ok(true);
            }
            let spectrum = sampler.spectra(&[mu], context)?.remove(0);
            let [simple, repeated] = [spectrum.values, spectrum.repeated].map(|all| {
                all.iter().map(|theta| abs(sampler.nu(*theta) - nu)).fold(f64::INFINITY, f64::min)
            });
            Ok::<_, crate::Error>(repeated < simple)
        };
        for part in whole.parts {
            if is_critical(&part.witnesses[0])? {
                self.parts.push(part);
            }
        }
        let unseen = Doubt::UncountedCritical(
            "a factor of the determinant is so nearly repeated that it is too close to call",
        );
        self.doubt_of_parts = self.doubt_of_parts.take().or(self.parts.is_empty().then_some(unseen));
        Ok(())
    }
}
