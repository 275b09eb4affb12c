//! The points of an answer in the caller's units: normal forms, backward errors and condition numbers.
//! Exponents are kept apart from the numbers until the end, since the two may differ by more than the range of a
//! double.

use std::borrow::Cow;

use faer::{Mat, Scale};
use itertools::Itertools;

use crate::linalg::dense::Singular;
use crate::linalg::vector::{self, ONE, ZERO, abs, shift_entries};
use crate::linalg::{self, ldexp};
use crate::precision::{EXACT, MARGIN};
use crate::problem::{Point, Problem, System, Term, Units};
use crate::refine::residuals::residuals;
use crate::runtime::Context;
use crate::solve::convert::Converter;
use crate::{Eigenpair, Result, c64};

/// The points in normal form, each with the backward error and the condition of its worst block.
pub fn eigenpairs(
    converter: &Converter,
    mut points: Vec<Point>,
    context: &Context,
) -> Result<Vec<Eigenpair>> {
    let mut pairs: Vec<Eigenpair> = Vec::new();
    for ((problem, units), block) in converter.given().zip(converter.system.blocks()) {
        let parts = match converter.system.is_single() {
            true => points.iter_mut().map(|point| std::mem::take(&mut point.x)).collect(),
            false => points.iter().map(|point| point.x[block.columns.clone()].to_vec()).collect(),
        };
        let own = Measure::new(problem, block.system, units).eigenpairs(&points, parts, context)?;
        if pairs.is_empty() {
            pairs = own;
            continue;
        }
        for (pair, own) in pairs.iter_mut().zip(own) {
            pair.x.extend(own.x);
            pair.backward_error = pair.backward_error.max(own.backward_error);
            pair.condition = pair.condition.max(own.condition);
        }
    }
    Ok(pairs)
}

/// A block as the caller gave it, and as the solver sees it.
struct Measure<'a> {
    problem: &'a Problem,
    system: &'a System,
    units: &'a Units,
    /// Whether a pencil's columns all have one unit, so that x needs no conversion.
    plain_columns: bool,
}

impl<'a> Measure<'a> {
    fn new(problem: &'a Problem, system: &'a System, units: &'a Units) -> Self {
        Self { problem, system, units, plain_columns: !problem.affine && units.columns.iter().all_equal() }
    }

    /// The points with these parts of x in normal form, with backward errors measured on the caller's matrices. The error is
    /// infinite where λ overflows.
    fn eigenpairs(
        &self,
        points: &[Point],
        parts: Vec<Vec<c64>>,
        context: &Context,
    ) -> Result<Vec<Eigenpair>> {
        let (terms, common) = self.measuring_terms();
        let (mut pairs, scaled): (Vec<Eigenpair>, Vec<Scaled>) =
            points.iter().zip(parts).map(|(point, x)| self.eigenpair(point, x)).unzip();
        let arguments =
            scaled.iter().zip(&pairs).map(|(scaled, pair)| (&scaled.lambda[..], &pair.x[..])).collect_vec();
        let residuals = residuals(&terms, &arguments, context)?;
        for ((pair, scaled), mut residual) in pairs.iter_mut().zip(scaled).zip(residuals) {
            // These units may magnify the errors of a vector that was only as good as the balanced ones asked.
            if residual.error() > EXACT.max(scaled.error)
                && residual.error().is_finite()
                && self.system.m >= self.system.n
            {
                context.poll()?;
                let sum = terms.iter().map(|term| &term.matrix * Scale(term.weight(&scaled.lambda)));
                let matrix = sum.reduce(|a, b| a + b).unwrap_or_else(Mat::new);
                let mut x =
                    Singular::of((&matrix * Scale(c64::from(residual.size.recip()))).as_ref())?.last_vector();
                normal_form(&mut x);
                let length = vector::norm(&vector::apply(matrix.as_ref(), &x));
                if MARGIN * length < residual.length {
                    (pair.x, residual.length) = (x, length);
                }
            }
            pair.backward_error = if residual.error().is_nan() { f64::INFINITY } else { residual.error() };
            if pair.condition.is_finite() {
                pair.condition =
                    ldexp(pair.condition * residual.size, scaled.condition_exponent + common).min(f64::MAX);
            }
        }
        Ok(pairs)
    }

    /// The caller's matrices with only the parameters' units applied, which changes no backward error, and
    /// divided by a power of two, which is returned too.
    fn measuring_terms(&self) -> (Cow<'_, [Term]>, i32) {
        let Units { rows, columns, .. } = &self.units;
        // A dense pencil in sound units is balanced by just that.
        let plain = self.system.terms.iter().all(|term| term.matrix[(0, 0)] != ZERO);
        if plain && self.plain_columns && rows.iter().all_equal() {
            return (Cow::Borrowed(&self.system.terms), -rows[0] - columns[0]);
        }
        let (terms, top) = (&self.problem.terms, self.top_degree());
        let largest = |matrix: &Mat<c64>| {
            let entries = (0..matrix.ncols()).flat_map(|j| matrix.col_as_slice(j));
            linalg::exponent(entries.fold(0.0, |most: f64, z| most.max(z.re.abs()).max(z.im.abs())).into())
        };
        let sizes = terms
            .iter()
            .map(|(exponents, matrix)| (largest(matrix), self.units.of_term(exponents)))
            .collect_vec();
        let common = sizes.iter().filter_map(|(size, unit)| Some((*size)? + unit)).max().unwrap_or(0);
        let mut list = Term::list(terms.iter().zip(&sizes).map(|((exponents, matrix), (_, unit))| {
            let mut exponents = exponents.clone();
            exponents[0] += top.saturating_sub(exponents.iter().sum());
            (
                exponents,
                Mat::from_fn(matrix.nrows(), matrix.ncols(), |i, j| {
                    linalg::scale(matrix[(i, j)], unit - common)
                }),
            )
        }));
        // A zero matrix counts with the norm of the largest, in the caller's units.
        for k in (0..list.len()).filter(|&k| sizes[k].0.is_none()) {
            let others = list.iter().zip(&sizes).filter(|(_, (size, _))| size.is_some());
            let norms = others.map(|(term, (_, unit))| ldexp(term.norm, sizes[k].1 - unit));
            list[k].norm = norms.reduce(f64::max).unwrap_or(1.0).min(1e300);
        }
        (Cow::Owned(list), common)
    }

    fn top_degree(&self) -> u32 {
        self.system.degrees.iter().copied().max().unwrap_or(0)
    }

    /// The point in normal form. Its condition still lacks the factor that [`Self::eigenpairs`] measures.
    fn eigenpair(&self, point: &Point, mut x: Vec<c64>) -> (Eigenpair, Scaled) {
        let &Point { ref sensitivity, multiplicity, nullity, error, .. } = point;
        let mut scaled = point.lambda.clone();
        let units = &self.units.parameters;
        let mut lambda = scaled.clone();
        let lambda_shift = shift_entries(&mut lambda, |i| units[i]);
        // Each coordinate's error turns λ by as much as the other coordinates have of its length.
        let turn = |(i, change): (usize, &f64)| {
            let others: f64 =
                lambda.iter().enumerate().filter(|(k, _)| *k != i).map(|(_, z)| z.norm_sqr()).sum();
            if others == 0.0 { 0.0 } else { ldexp(change * others.sqrt(), units[i] - lambda_shift).powi(2) }
        };
        let angle =
            sensitivity.iter().enumerate().map(turn).sum::<f64>().sqrt() / vector::norm(&lambda).powi(2);

        let pivot = if scaled[0] == ZERO { vector::largest(&lambda) } else { 0 };
        let (divisor, magnitude) = (scaled[pivot], linalg::exponent(scaled[pivot]).unwrap_or(0));
        let mantissa = linalg::scale(divisor, -magnitude);
        for i in 0..lambda.len() {
            let ratio = if i == pivot { ONE } else { scaled[i] / mantissa };
            lambda[i] =
                linalg::scale(ratio, if i == pivot { 0 } else { units[i] - units[pivot] - magnitude }) + ZERO;
            scaled[i] = linalg::scale(lambda[i], units[pivot] - units[i] + magnitude);
        }

        let (degrees, top) =
            (&self.system.degrees, if self.problem.affine { self.top_degree() as i32 } else { 1 });
        if self.problem.affine {
            let mut power = (0, ONE);
            for (z, &degree) in x.iter_mut().zip(degrees) {
                power = if power.0 == degree { power } else { (degree, mantissa.powu(degree)) };
                *z *= power.1;
            }
        }
        let x_shift = if self.plain_columns {
            self.units.columns[0]
        } else {
            shift_entries(&mut x, |j| self.units.columns[j] + magnitude * (degrees[j] as i32 - top))
        };
        let length = normal_form(&mut x);

        let stretch = if self.problem.affine { length } else { length * abs(mantissa) };
        let condition = if sensitivity.is_empty() { f64::INFINITY } else { (angle * stretch).min(f64::MAX) };
        let pair = Eigenpair {
            lambda,
            x,
            y: None,
            multiplicity,
            nullity,
            backward_error: f64::INFINITY,
            condition,
            branch: None,
            radius: None,
            index: None,
        };
        (pair, Scaled { lambda: scaled, error, condition_exponent: self.units.largest_row() + x_shift })
    }
}

/// Gives x unit length and a largest entry that is real and positive. Returns the length that it had.
pub fn normal_form(x: &mut [c64]) -> f64 {
    let (largest, length) = (vector::largest(x), vector::norm(x));
    let factor = x[largest].conj() / (abs(x[largest]) * length);
    x.iter_mut().for_each(|z| *z = *z * factor + ZERO);
    x[largest].im = 0.0;
    length
}

/// What the measurement of an eigenpair needs beside it.
struct Scaled {
    /// Exactly the caller's λ, in the units of the measuring terms.
    lambda: Vec<c64>,
    /// The backward error in balanced units.
    error: f64,
    condition_exponent: i32,
}
