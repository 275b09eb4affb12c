//! The last few steps of a sweep and the trail of each eigenvalue through them, all in the units of one step.

use itertools::Itertools;

use crate::Solution;
use crate::linalg::vector;
use crate::problem::{Point, Problem, System};
use crate::runtime::memory::COMPLEX;
use crate::solve::convert::Converter;

/// The steps that are remembered. Extrapolation through them is cubic.
pub const DEPTH: usize = 4;
/// The steps that an eigenvalue may be absent from, as in a multiple point or on a curve, and keep its number.
const ABSENCES: usize = 2;
/// Units serve until the squared norm of a row, a column or a term has changed by this factor.
const DRIFT: f64 = 4.0;

/// One eigenvalue through the steps.
#[derive(Default)]
pub struct Trail {
    /// Given out once it is listed.
    branch: Option<usize>,
    /// Where it was in each step, from the last one back.
    places: Vec<Option<Point>>,
}

impl Trail {
    /// Its places with their ages. If it has been simple, those where it met others are left out.
    pub fn known(&self) -> impl Iterator<Item = (usize, &Point)> + Clone {
        let simple = self.places.iter().flatten().any(|point| point.multiplicity == 1);
        let places = self.places.iter().enumerate().filter_map(|(age, point)| Some((age, point.as_ref()?)));
        places.filter(move |(_, point)| !simple || point.multiplicity == 1)
    }

    /// Its place in the last step.
    pub fn last(&self) -> Option<&Point> {
        self.places.first()?.as_ref()
    }
}

/// What a step has shown.
pub struct Seen {
    pub points: Vec<Point>,
    /// For each point, the trail that it continues.
    pub continued: Vec<Option<usize>>,
    /// For each eigenpair of the answer, its point.
    pub origins: Vec<usize>,
    /// Whether the points are as many as the problem can have.
    pub whole: bool,
}

#[derive(Default)]
pub struct History {
    /// From the last one back, and `None` for one that is unlike those after it.
    steps: Vec<Option<Converter>>,
    /// The last one, if only its degrees are unlike the next one's.
    pub other_degrees: Option<Converter>,
    /// The problem whose units everything is in, and the sizes of its rows, columns and terms in them.
    base: Option<(Converter, Vec<f64>)>,
    pub trails: Vec<Trail>,
    /// The numbers that have been given out.
    branches: usize,
    /// Whether the last step had all its solutions, and whether they were as many as there can be.
    sound: bool,
    pub whole: bool,
}

impl History {
    pub fn is_sound(&self) -> bool {
        self.sound
    }

    pub fn bytes(&self) -> f64 {
        let entries = |system: &System| {
            3 * system.terms.len() * system.m * system.n + self.trails.len() * (system.n + system.r + 16)
        };
        self.base.as_ref().map_or(0.0, |(base, _)| COMPLEX * ((DEPTH + 2) * entries(&base.system)) as f64)
    }

    /// The system of so many steps before the last.
    pub fn system(&self, age: usize) -> Option<&System> {
        Some(&self.steps.get(age)?.as_ref()?.system)
    }

    /// The next problem in the units of the last, if they still balance it, and otherwise in its own.
    pub fn convert(&self, blocks: Vec<Problem>) -> Converter {
        let Some((base, sizes)) = &self.base else { return Converter::new(blocks) };
        let converter = Converter::like(blocks, Some(base));
        let near = |(new, old): (f64, &f64)| new <= DRIFT * old && *old <= DRIFT * new;
        let own = profile(&converter.system);
        if !converter.has_units_of(base) || (own.len() == sizes.len() && own.into_iter().zip(sizes).all(near))
        {
            return converter;
        }
        Converter::new(converter.into_blocks())
    }

    /// Brings everything into the units of the next step.
    pub fn rebase(&mut self, next: &Converter) {
        let unlike = |last: &&Converter| last.has_shapes_of(next) && !last.is_like(next);
        let last = self.steps.first().and_then(Option::as_ref).or(self.other_degrees.as_ref()).filter(unlike);
        self.other_degrees = last.map(|last| Converter::like(last.clone().into_blocks(), Some(next)));
        match self.base.as_ref().map(|(base, _)| base) {
            Some(base) if base.has_units_of(next) && base.is_like(next) => return,
            Some(base) if base.system.r == next.system.r => {
                let points = self.trails.iter_mut().flat_map(|trail| trail.places.iter_mut().flatten());
                points.for_each(|point| next.adopt(base, point));
            }
            _ => self.trails.clear(),
        }
        for step in &mut self.steps {
            let alike = step.take().filter(|step| step.is_like(next));
            *step = alike.map(|step| Converter::like(step.into_blocks(), Some(next)));
        }
        self.base = Some((next.clone(), profile(&next.system)));
    }

    /// Takes a step in, and numbers its eigenvalues.
    pub fn record(&mut self, converter: Converter, mut solution: Solution, seen: Seen) -> Solution {
        self.trails.iter_mut().for_each(|trail| trail.places.insert(0, None));
        let trail_of = |(point, trail): (Point, Option<usize>)| {
            let trail = trail.unwrap_or_else(|| {
                self.trails.push(Trail { branch: None, places: vec![None] });
                self.trails.len() - 1
            });
            self.trails[trail].places[0] = Some(point);
            trail
        };
        let trails = seen.points.into_iter().zip(seen.continued).map(trail_of).collect_vec();
        for (pair, origin) in solution.eigenpairs.iter_mut().zip(seen.origins) {
            let branch = &mut self.trails[trails[origin]].branch;
            self.branches += usize::from(branch.is_none());
            pair.branch = Some(*branch.get_or_insert(self.branches - 1));
        }
        self.trails.retain_mut(|trail| {
            trail.places.truncate(DEPTH);
            trail.places.iter().take(ABSENCES + 1).any(Option::is_some)
        });
        self.steps.insert(0, Some(converter));
        self.steps.truncate(DEPTH);
        self.other_degrees = None;
        (self.sound, self.whole) = (solution.doubt.is_none(), seen.whole);
        solution
    }
}

/// The squared norms of each block's rows, columns and terms.
fn profile(system: &System) -> Vec<f64> {
    let mut sizes = Vec::new();
    for block in system.singles() {
        let mut lines = vec![0.0; block.m + block.n];
        for (term, j) in block.terms.iter().cartesian_product(0..block.n) {
            let column = term.matrix.col_as_slice(j);
            lines.iter_mut().zip(column).for_each(|(size, z)| *size += z.norm_sqr());
            lines[block.m + j] += vector::inner(column, column).re;
        }
        sizes.extend(lines.into_iter().chain(block.terms.iter().map(|term| term.norm * term.norm)));
    }
    sizes
}
