//! The search for components, from the largest dimension down.
//!
//! A random linear space of codimension d cuts the components of dimension d in isolated points, their
//! witnesses. Each such slice is a smaller problem, for the same loop.

use faer::Mat;
use itertools::Itertools;

use super::search::{Scope, Search, search};
use super::transport::Transport;
use super::{far_lines, memory, subsystems};
use crate::classify::components::{self, kind};
use crate::classify::equation::equation;
use crate::classify::rank;
use crate::ledger::{Doubt, Entry, Fate, Part};
use crate::linalg::dense::Singular;
use crate::linalg::vector::{self, ZERO};
use crate::precision::{EXACT, MARGIN, SHARP, WITNESS};
use crate::problem::substitute::turn_to_infinity;
use crate::problem::{Block, Point, Split, System};
use crate::refine::least_squares::{self, Held};
use crate::refine::local::Equations;
use crate::runtime::Context;
use crate::{Method, Result, c64};

/// Slices drawn for one dimension before a doubt stands.
const SLICES: usize = 3;

/// What one slice shows.
struct Level {
    parts: Vec<Part>,
    quotient: Option<System>,
    doubt: Option<Doubt>,
    method: Method,
}

impl Search<'_> {
    pub fn by_rank(&mut self) -> Result<()> {
        let (system, context) = (self.examiner.square.whole, self.context);
        // One isolated solution rules out both.
        let isolated = self.ledger.points().iter().any(|point| point.simple);
        let (ranks, doubt) = match isolated {
            true => (system.singles().iter().map(|block| block.n).collect(), None),
            false => rank::normal_ranks(system, context)?,
        };
        let loss = system.n - ranks.iter().sum::<usize>();
        let binding =
            system.singles().iter().zip(&ranks).positions(|(block, rank)| *rank == block.n).collect_vec();
        if binding.is_empty() {
            self.ledger.enter_no_isolated_points();
            self.ledger.enter_rank_loss(loss);
            self.ledger.enter_components(vec![everywhere(system, &ranks, context)?], doubt);
        } else if loss > 0 || subsystems::is_reducible(system) {
            doubt.into_iter().for_each(|doubt| self.ledger.suspect(doubt));
            if loss > 0 {
                self.by_binding_blocks(&binding)?;
                self.ledger.enter_rank_loss(loss);
            }
        } else if system.r == 1 {
            self.ledger.enter_components(Vec::new(), doubt);
        } else if let Some(doubt) = doubt {
            self.ledger.suspect(doubt);
        } else if self.ledger.total() > 0
            && !isolated
            && rank::independent_rows(system, context)?.len() < system.square_rows()
        {
            self.ledger.enter_no_isolated_points();
        }
        Ok(())
    }

    pub fn by_slices(&mut self) -> Result<()> {
        let (mut parts, mut doubt) = (Vec::new(), None);
        if self.ledger.leaves_no_room(self.system) {
            self.ledger.enter_components(parts, doubt);
            return Ok(());
        }
        for dimension in (1..self.system.r).rev().filter(|_| self.scope.components.is_none()) {
            let mut level = self.cut(dimension, &parts)?;
            for _ in 1..SLICES {
                if level.doubt.is_some() {
                    level = self.cut(dimension, &parts)?;
                }
            }
            parts.append(&mut level.parts);
            self.quotient = self.quotient.take().or(level.quotient);
            doubt = doubt.or(level.doubt.map(|cause| Doubt::OnSlice { dimension, cause: Box::new(cause) }));
            if self.ledger.method == Method::Auto {
                self.ledger.method = level.method;
            }
        }
        let missing = self.ledger.total() == 0
            && parts.is_empty()
            && !self.system.affine
            && self.scope.components.is_none();
        self.ledger.enter_components(parts, doubt.or(missing.then_some(Doubt::NoComponent)));
        let fates =
            self.ledger.entries().iter().map(|entry| Ok(self.simple_entry(entry.point.clone())?.fate));
        let fates: Vec<Fate> = fates.collect::<Result<_>>()?;
        self.ledger.entries_to_test().zip(fates).for_each(|((_, fate, _), new)| *fate = new);
        Ok(())
    }

    pub fn has_components(&self) -> bool {
        self.scope.components.map_or(!self.ledger.parts().is_empty(), |(any, _)| any)
    }

    pub fn distance_to_components(&self, point: &Point) -> Result<f64> {
        match self.scope.components {
            Some((_, known)) => known(point),
            None => self.distance(self.ledger.parts(), point),
        }
    }

    fn distance(&self, parts: &[Part], point: &Point) -> Result<f64> {
        let mut least = f64::INFINITY;
        for part in parts.iter().sorted_by_key(|part| part.equation.is_none()) {
            if least > EXACT {
                let transport =
                    Transport::new(self.examiner.square.whole, self.witness_tolerance(), self.context);
                let carry =
                    &|from: &Mat<c64>, to: &Mat<c64>, points: &[Point]| transport.carry(from, to, points);
                least = least.min(components::distance(part, point, carry, self.context)?);
            }
        }
        Ok(least)
    }

    /// The entry for a simple point. A curve that rounding has broken leaves such points, each within its
    /// own disc of the curve.
    pub fn simple_entry(&self, point: Point) -> Result<Entry> {
        let blunt = point.radius > SHARP && !point.is_sharp();
        if blunt && self.distance_to_components(&point)? <= point.radius {
            return Ok(Entry::new(point, Fate::OnComponent));
        }
        Ok(self.examiner.entry(point))
    }

    /// Only a tall problem's components may be as inexact as the caller allows.
    fn witness_tolerance(&self) -> f64 {
        if self.examiner.square.whole.is_tall() { self.scope.tolerance } else { 0.0 }.max(EXACT / MARGIN)
    }

    /// The components of one dimension, from one random slice, given those of higher dimensions.
    fn cut(&self, dimension: usize, higher: &[Part]) -> Result<Level> {
        let (system, context, tolerance) =
            (self.examiner.square.whole, self.context, self.witness_tolerance());
        memory::reserve_slice(system, system.r - dimension, context)?;
        let slice = system.random_slice(system.r + 1 - dimension, &context.random);
        // Where the slice keeps infinity on an axis, the exact zeros there show a repeated component at once.
        let turn = if system.affine {
            Mat::identity(slice.ncols(), slice.ncols())
        } else {
            turn_to_infinity(&slice)
        };
        let mut upright = &slice * &turn;
        upright.row_mut(0).subcols_mut(1, slice.ncols() - 1).fill(ZERO);
        let known = |point: &Point| self.distance(higher, &lifted(&upright, point));
        let account = search(
            &system.restrict(upright.as_ref()),
            Scope { tolerance, outermost: false, components: Some((!higher.is_empty(), &known)) },
            context,
        )?;
        let mut doubt = account.doubt_of_full_rank();
        let (mut parts, equations) = (Vec::new(), Equations::new(system));
        let mut found = account
            .points
            .into_iter()
            .map(|point| {
                (
                    witness(system, lifted(&upright, &point)),
                    if system.affine { point } else { lifted(&turn, &point) },
                )
            })
            .collect_vec();
        found.retain(|(witness, _)| !system.affine || witness.lambda[0] != ZERO);
        // Too few independent rows must have components, and a tall problem's are held to the tolerance.
        let in_question = self.ledger.total() > 0 && !system.is_tall();
        let near = found.extract_if(.., |(witness, _)| in_question && !confirm(&equations, witness)).count();
        doubt = doubt.or((near > 0 && !found.is_empty()).then_some(Doubt::NearComponent));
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
        let transport = Transport::new(carrier, tolerance, context);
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
            let refuted = equations.map(|equation| far_lines::refute(system, equation, context));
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
            method: account.method,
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
        && vector::angle(&witness.lambda, &start) <= witness.radius.max(SHARP)
}

/// A point of a slice without its noise.
fn witness(system: &System, mut point: Point) -> Point {
    let radius = point.radius;
    point.error = system.error(&point);
    system.flush(&mut point, |_, z| vector::abs(z) <= radius);
    point
}

/// The one component of a system that every λ solves.
fn everywhere(system: &System, ranks: &[usize], context: &Context) -> Result<Part> {
    let mut witness =
        Point { error: 0.0, ..Point::new(context.random.direction(system.r + 1, false), Vec::new()) };
    for (Block { system: block, columns, .. }, rank) in system.blocks().zip(ranks) {
        // Any m + 1 columns are dependent, so a wide matrix needs no more.
        witness.x.extend(
            Singular::of(block.at(&witness.lambda).subcols(0, block.n.min(block.m + 1)))?.last_vector(),
        );
        witness.x.resize(columns.end, ZERO);
        witness.nullity = witness.nullity.saturating_mul(block.n - rank);
    }
    Ok(Part {
        dimension: system.r,
        witnesses: vec![witness],
        section: (Mat::new(), Vec::new()),
        equation: None,
    })
}
