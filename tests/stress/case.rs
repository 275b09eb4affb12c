//! What every family yields: the matrices that the solver gets, the question, and what is true of them.

use std::time::Duration;

use itertools::Itertools;
use mpencil::{Block, Component, Options, Solution, c64};

use crate::infinity::Infinity;
use crate::judge::monomial;
use crate::pencils::{Pencil, binomial, options, refs};

/// The multiple of a first-order sensitivity that is allowed.
pub const MARGIN: f64 = 100.0;
/// A relative change beyond this is past the reach of a first-order bound.
pub const LINEAR: f64 = 0.3;

/// A problem that takes longer is cut off, and so counts as flagged.
const PATIENCE: Duration = Duration::from_secs(20);

/// One block of a system.
#[derive(Clone)]
pub struct Equation {
    /// `None` for a pencil.
    pub exponents: Option<Vec<Vec<u32>>>,
    pub matrices: Pencil,
}

impl Equation {
    /// What multiplies each matrix in M(λ).
    pub fn weights(&self, lambda: &[c64]) -> Vec<c64> {
        let monomials = |all: &Vec<Vec<u32>>| all.iter().map(|e| monomial(e, &lambda[1..])).collect();
        self.exponents.as_ref().map_or_else(|| lambda.to_vec(), monomials)
    }

    /// The powers of λ1, …, λr in each term.
    pub fn powers(&self) -> Vec<Vec<u32>> {
        let count = self.matrices.len();
        let linear = || (0..count).map(|k| (1..count).map(|i| u32::from(i == k)).collect()).collect();
        self.exponents.clone().unwrap_or_else(linear)
    }

    pub fn transposed(&self) -> Self {
        let matrices = self.matrices.iter().map(|a| a.transpose().to_owned()).collect();
        Self { exponents: self.exponents.clone(), matrices }
    }

    fn block(&self) -> Block<'_> {
        match &self.exponents {
            Some(exponents) => Block::polynomial(exponents, &refs(&self.matrices)),
            None => Block::pencil(&refs(&self.matrices)),
        }
    }
}

/// A chosen solution, scaled so that its largest coordinate, `chart`, is 1.
#[derive(Clone)]
pub struct Point {
    pub lambda: Vec<c64>,
    pub chart: usize,
    pub multiplicity: usize,
    pub nullity: usize,
    /// How far each coordinate may be off, with the margin.
    pub radius: Vec<f64>,
    /// The same for the mean of a multiple solution's parts, if no other solution is within `berth`.
    pub mean_radius: Vec<f64>,
    pub berth: Vec<f64>,
    /// The forms that meet in it, which in a sweep are the same at every step.
    pub name: Vec<(usize, usize)>,
}

impl Point {
    pub fn simple(lambda: Vec<c64>, chart: usize, radius: Vec<f64>) -> Self {
        let (mean_radius, berth) = (radius.clone(), radius.clone());
        Self { lambda, chart, multiplicity: 1, nullity: 1, radius, mean_radius, berth, name: vec![] }
    }

    /// A simple one, from its coordinates and their radii in any chart.
    pub fn finite(lambda: &[c64], radii: &[f64]) -> Self {
        let chart = lambda.iter().map(|z| z.norm()).position_max_by(f64::total_cmp).unwrap();
        let own = lambda.iter().map(|z| z / lambda[chart]).collect_vec();
        let radius = |k: usize| (radii[k] + own[k].norm() * radii[chart]) / lambda[chart].norm();
        let radius = (0..own.len()).map(|k| if k == chart { 0.0 } else { radius(k) }).collect();
        Self::simple(own, chart, radius)
    }

    /// Its coordinates with λ0 = 1.
    pub fn affine(&self) -> Vec<c64> {
        self.lambda.iter().map(|z| z / self.lambda[0]).collect()
    }
}

/// What is known of a component.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub dimension: usize,
    pub degree: usize,
    pub nullity: usize,
}

impl Shape {
    pub fn of(component: &Component) -> Self {
        Self { dimension: component.dimension, degree: component.degree(), nullity: component.nullity }
    }
}

/// The right and left minimal indices and the chains at infinity, each ascending.
pub type Indices = [Vec<usize>; 3];

#[derive(Clone)]
pub struct Truth {
    /// Those of a polynomial include the ones at infinity.
    pub points: Vec<Point>,
    pub components: Vec<Shape>,
    /// The fewest finite ones that there can be, with multiplicity, where a count tells more than the points do.
    pub least: usize,
    /// The most isolated solutions that there can be, with multiplicity.
    pub most: usize,
    pub normal_rank: usize,
    pub structure: Option<Indices>,
}

impl Truth {
    /// The largest relative componentwise condition number. It is infinite beside a multiple point or a curve.
    pub fn condition(&self) -> f64 {
        let relative = |(z, s): (&c64, &f64)| s / if *z == c64::ZERO { 1.0 } else { z.norm() };
        let radii = self.points.iter().flat_map(|p| p.lambda.iter().zip(&p.radius)).map(relative);
        let simple = self.components.is_empty() && self.points.iter().all(|p| p.multiplicity == 1);
        if simple { radii.fold(0.0, f64::max) / (MARGIN * f64::EPSILON) } else { f64::INFINITY }
    }
}

/// What is asked of infinity, and how that is known.
#[derive(Clone)]
pub enum Scope {
    /// The default question. The truth has all the solutions.
    Whole,
    /// With `finite_only`.
    Finite,
    /// The default question for pencils, of which the truth has only the finite solutions.
    Apart(Infinity),
}

/// One problem.
#[derive(Clone)]
pub struct Case {
    pub blocks: Vec<Equation>,
    /// The λ of a [`Point`] is the solver's times these.
    pub units: Vec<f64>,
    /// Whether no entry was rounded.
    pub exact: bool,
    /// How it was made, for the report.
    pub label: String,
    pub scope: Scope,
    pub truth: Truth,
}

impl Case {
    pub fn r(&self) -> usize {
        self.units.len() - 1
    }

    /// Whether only finite solutions are listed, or judged against the truth.
    pub fn polynomial(&self) -> bool {
        !matches!(self.scope, Scope::Whole) || self.blocks.iter().any(|block| block.exponents.is_some())
    }

    pub fn complex(&self) -> bool {
        let columns = self.blocks.iter().flat_map(|block| &block.matrices).flat_map(|a| a.col_iter());
        columns.flat_map(|column| column.iter()).any(|z| z.im != 0.0)
    }

    /// The number of solutions that general pencils of these shapes have.
    pub fn total(&self) -> usize {
        self.blocks.iter().map(|b| b.matrices[0].shape()).map(|(m, n)| binomial(m, m + 1 - n)).product()
    }

    /// The rows and columns of all the blocks.
    pub fn shape(&self) -> (usize, usize) {
        self.blocks.iter().map(|b| b.matrices[0].shape()).fold((0, 0), |(m, n), (i, j)| (m + i, n + j))
    }

    /// A chosen point as the solver would list it.
    pub fn expected(&self, point: &Point) -> Vec<c64> {
        let lambda = point.lambda.iter().zip(&self.units).map(|(z, unit)| z / unit).collect_vec();
        let pivot = lambda[if lambda[0] == c64::ZERO { point.chart } else { 0 }];
        lambda.iter().map(|z| z / pivot).collect()
    }
}

/// The options of the same names.
#[derive(Clone, Copy, Debug)]
pub struct Nearest {
    pub wanted: usize,
    pub parameter: usize,
    pub target: c64,
}

/// One call of the solver.
#[derive(Default)]
pub struct Trial {
    /// More than one make a sweep.
    pub steps: Vec<Case>,
    pub nearest: Option<Nearest>,
    pub below_normal_rank: bool,
    pub structure: bool,
    pub certify: bool,
}

/// An answer for each step.
pub type Answers = Vec<mpencil::Result<Solution>>;

impl Trial {
    pub fn of(case: Case) -> Self {
        Self { steps: vec![case], ..Self::default() }
    }

    fn options(&self, trace: bool) -> Options<'static> {
        options(|o| {
            (o.threads, o.certify, o.trace) = (Some(1), self.certify, trace);
            (o.below_normal_rank, o.structure) = (self.below_normal_rank, self.structure);
            o.time_limit = Some(PATIENCE);
            o.finite_only = matches!(self.steps[0].scope, Scope::Finite);
            if let Some(Nearest { wanted, parameter, target }) = self.nearest {
                (o.wanted, o.target_parameter, o.target) = (Some(wanted), Some(parameter), target);
            }
        })
    }

    pub fn solve(&self, trace: bool) -> Answers {
        self.solve_within(None, trace)
    }

    pub fn solve_within(&self, bounds: Option<&[[f64; 2]]>, trace: bool) -> Answers {
        let mut options: Options = self.options(trace);
        options.bounds = bounds;
        let steps = self.steps.iter().map(|case| case.blocks.iter().map(Equation::block).collect_vec());
        let steps = steps.collect_vec();
        if steps.len() > 1 {
            return mpencil::sweep(&steps, &options).unwrap_or_else(|error| vec![Err(error); steps.len()]);
        }
        vec![match &self.steps[0].blocks[..] {
            [Equation { exponents: None, matrices }] => mpencil::solve(&refs(matrices), &options),
            [Equation { exponents: Some(e), matrices }] => {
                mpencil::solve_polynomial(e, &refs(matrices), &options)
            }
            _ => mpencil::solve_system(&steps[0], &options),
        }]
    }
}
