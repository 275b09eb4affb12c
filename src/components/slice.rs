//! The components of one dimension, from one random slice: its solutions are confirmed as witnesses, sorted into
//! irreducible components, and given their equations.

use faer::Mat;
use itertools::Itertools;

use super::far_lines;
use super::transport::Transport;
use crate::budget::memory;
use crate::classify::Membership;
use crate::classify::clusters::is_in_focus;
use crate::classify::components::{self, Part, kind};
use crate::classify::equation::equation;
use crate::ledger::Account;
use crate::linalg::vector::{self, ZERO};
use crate::precision::{FIRM, SHARP, WITNESS};
use crate::problem::substitute::turn_upright;
use crate::problem::{Pattern, Point, Split, System};
use crate::question::Question;
use crate::refine::least_squares::{self, Held};
use crate::refine::local::Equations;
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Method, Result, c64};

/// What one slice shows.
pub struct Level {
    pub parts: Vec<Part>,
    pub quotient: Option<System>,
    pub doubt: Option<Doubt>,
    pub method: Method,
}

pub struct Slicer<'a> {
    pub system: &'a System,
    /// What a slice is asked.
    pub question: Question<'a>,
    /// Whether a component would be an exception. Too few independent rows must have some, and a tall problem's
    /// are held to the tolerance.
    pub in_question: bool,
    pub context: &'a Context<'a>,
}

impl Slicer<'_> {
    /// The solutions on a slice, in its coordinates, beside `any` components that are `known`.
    fn solve(
        &self,
        slice: &Mat<c64>,
        any: bool,
        known: Membership,
    ) -> Result<(Vec<Point>, Option<Doubt>, Method)> {
        let (system, on_slice) = (self.system, |point: &Point| known(&lifted(slice, point)));
        let outcome =
            |account: Account| (account.doubt_of_full_rank(), account.method, account.into_points());
        // A change of the parameters would give every column every monomial. Further blocks keep the pattern.
        if !system.is_single() && !self.question.with_planes && Pattern::of(system).is_some() {
            let (planes, back) =
                (system.with_planes(slice.as_ref(), &self.context.random), slice.adjoint().to_owned());
            let question =
                Question { components: Some((any, known)), with_planes: true, ..self.question.inner() };
            let (doubt, method, points) = outcome(question.ask(&planes, self.context)?);
            let lowered = |point: Point| Point { x: point.x[..system.n].to_vec(), ..lifted(&back, &point) };
            if doubt != Some(Doubt::SharedBySome) {
                return Ok((points.into_iter().map(lowered).collect(), doubt, method));
            }
        }
        let question = Question { components: Some((any, &on_slice)), ..self.question.inner() };
        let (doubt, method, points) = outcome(question.ask(&system.restrict(slice.as_ref()), self.context)?);
        Ok((points, doubt, method))
    }

    /// Those of `higher` dimensions are known already.
    pub fn cut(&self, dimension: usize, higher: &[Part]) -> Result<Level> {
        let Self { system, in_question, context, .. } = *self;
        memory::reserve_slice(system, system.r - dimension, context)?;
        let slice = system.random_slice(system.r + 1 - dimension, &context.random);
        // Where the slice keeps infinity on an axis, the exact zeros there show a repeated component at once.
        let turned = (!system.affine).then(|| turn_upright(&slice));
        let upright = turned.as_ref().map_or(&slice, |(upright, _)| upright);
        let whole = Transport::new(system, self.question.clone(), context);
        let (found, mut doubt, method) =
            self.solve(upright, !higher.is_empty(), &|point| whole.distance(higher, point))?;
        let (mut parts, equations) = (Vec::new(), Equations::new(system));
        let on_slice = |point: Point| match &turned {
            Some((_, turn)) => lifted(turn, &point),
            None => point,
        };
        let both = |point: Point| (witness(system, lifted(upright, &point)), on_slice(point));
        let mut found = found.into_iter().map(both).collect_vec();
        found.retain(|(witness, _)| !system.affine || witness.lambda[0] != ZERO);
        let near = found.extract_if(.., |(witness, _)| in_question && !confirm(&equations, witness)).count();
        doubt = doubt.or((near > 0 && !found.is_empty()).then_some(Doubt::NearComponent));
        // A multiple witness may be too blurred to be known as a point of a hypersurface that it lies on.
        let surfaces = higher.iter().filter(|part| part.equation.is_some()).cloned().collect_vec();
        for (witness, _) in found.iter().filter(|_| !surfaces.is_empty()) {
            doubt = doubt.or((whole.distance(&surfaces, witness)? <= FIRM && is_in_focus(&witness.lambda))
                .then_some(Doubt::NearComponent));
        }
        let on_line =
            found.iter().map(|(witness, _)| witness).filter(|_| dimension + 1 == system.r && doubt.is_none());
        let split = Split::of(system, &on_line.collect_vec(), &context.random);
        let carrier = split.as_ref().map_or(system, |split| &split.block);
        let lower = |points: &[Point]| {
            points
                .iter()
                .map(|p| split.as_ref().map_or_else(|| p.clone(), |split| split.lower(p)))
                .collect_vec()
        };
        let transport = Transport::new(carrier, self.question.clone(), context);
        let carry = &|from: &Mat<c64>, to: &Mat<c64>, points: &[Point]| transport.carry(from, to, points);
        for (_, alike) in
            &found.into_iter().sorted_by_key(|(_, point)| kind(point)).chunk_by(|(_, point)| kind(point))
        {
            let (witnesses, alike): (Vec<Point>, Vec<Point>) = alike.unzip();
            let part = |group: &Vec<usize>, wanted: bool| {
                let [witnesses, points] =
                    [&witnesses, &alike].map(|all| group.iter().map(|&i| all[i].clone()).collect_vec());
                let equation =
                    if wanted { equation(carrier, carry, &slice, &lower(&points), context)? } else { None };
                Ok(Part { dimension, witnesses, section: (slice.clone(), points), equation })
            };
            let groups =
                components::group(carrier, &slice, &lower(&alike), carry, context)?.unwrap_or_default();
            let mut own: Vec<Part> =
                groups.iter().map(|group| part(group, dimension + 1 == system.r)).try_collect()?;
            let equations = own.iter().filter(|_| groups.len() > 1).flat_map(|part| &part.equation);
            let refuted =
                equations.map(|equation| far_lines::refute(system, equation, &self.question, context));
            if own.is_empty() || refuted.process_results(|mut all| all.any(|refuted| refuted))? {
                doubt = doubt.or(Some(Doubt::Ungrouped(alike.len())));
                own = vec![part(&(0..alike.len()).collect(), false)?];
            }
            parts.append(&mut own);
        }
        Ok(Level {
            parts,
            quotient: split.filter(|_| in_question).map(|split| split.quotient),
            doubt,
            method,
        })
    }
}

/// A point of a slice, in the coordinates of the system.
fn lifted(slice: &Mat<c64>, point: &Point) -> Point {
    let lambda = vector::apply(slice.as_ref(), &point.lambda);
    Point { lambda, radii: Vec::new(), sensitivity: Vec::new(), ..point.clone() }
}

/// Whether a point of a slice solves the system itself to rounding. The slice mixes the terms, and so hides
/// those that are small but decide.
fn confirm(equations: &Equations, witness: &mut Point) -> bool {
    let (start, error) = (witness.lambda.clone(), least_squares::error(equations, witness));
    let mut reaches = |held: Held| least_squares::minimize_across(equations, witness, held) <= WITNESS;
    (error <= WITNESS || reaches(Held::Lambda) || reaches(Held::Zeros))
        && vector::angle(&witness.lambda, &start) <= witness.radius.clamp(SHARP, SHARP.sqrt())
}

/// A point of a slice without its noise.
fn witness(system: &System, mut point: Point) -> Point {
    let radius = point.radius;
    point.error = system.error(&point);
    system.flush(&mut point, |_, z| vector::abs(z) <= radius);
    point
}
