//! The polynomial that vanishes on an irreducible component of dimension r − 1.

use std::f64::consts::TAU;

use faer::Mat;
use itertools::Itertools;

use super::components::Carry;
use crate::linalg::dense::Singular;
use crate::linalg::vector::{self, ONE, ZERO, abs};
use crate::linalg::{binomial, multinomial};
use crate::precision::{SHARP, ZERO_WITHIN};
use crate::problem::{Point, System, monomial};
use crate::runtime::memory::COMPLEX;
use crate::runtime::{Context, Work};
use crate::{Equation, Result, c64};

/// The most coefficients that are fitted, which takes a few seconds: a curve of degree 43.
const MOST_FITTED: f64 = 1000.0;
/// The most determinants that are interpolated: a curve of degree 255, or a surface of degree 39.
const MOST_DETERMINANTS: f64 = 65536.0;

/// The equation of the component with these witnesses on `slice`, if it is not too large or too uncertain.
pub fn equation(
    system: &System,
    carry: Carry,
    slice: &Mat<c64>,
    witnesses: &[Point],
    context: &Context,
) -> Result<Option<Equation>> {
    let (degree, r) = (witnesses.len(), system.r);
    let whole = system.is_single() && degree == system.degrees.iter().sum::<u32>() as usize;
    let coefficients = if whole && (degree as f64 + 1.0).powi(r as i32) <= MOST_DETERMINANTS {
        Some(interpolate_determinant(system, degree, context)?)
    } else if binomial(degree + r, r) <= MOST_FITTED {
        fit(system, carry, slice, witnesses, context)?
    } else {
        None
    };
    Ok(coefficients.map(|(mut coefficients, error)| {
        let largest = coefficients[vector::largest(&coefficients)];
        let flush = |part: f64| if part.abs() <= error { 0.0 } else { part };
        coefficients
            .iter_mut()
            .for_each(|z| *z = c64::new(flush((*z / largest).re), flush((*z / largest).im)));
        Equation { exponents: monomials(r, degree), coefficients }
    }))
}

/// The exponents of the monomials of a degree in r + 1 variables, in descending lexicographic order.
fn monomials(r: usize, degree: usize) -> Vec<Vec<u32>> {
    let exponents =
        |factors: Vec<usize>| (0..=r).map(|v| factors.iter().filter(|f| **f == v).count() as u32).collect();
    (0..=r).combinations_with_replacement(degree).map(exponents).collect()
}

/// The null vector of the monomials' values at the component's points on random lines, and its error.
fn fit(
    system: &System,
    carry: Carry,
    slice: &Mat<c64>,
    witnesses: &[Point],
    context: &Context,
) -> Result<Option<(Vec<c64>, f64)>> {
    let (degree, r) = (witnesses.len(), slice.nrows() - 1);
    let monomials = monomials(r, degree);
    // On no more lines than the degree, the product of the lines would fit as well.
    let lines = (degree + 3).max(2 * monomials.len() / degree + 2);
    let entries = (lines * degree * monomials.len()) as f64;
    context.reserve(8.0 * COMPLEX * entries, || format!("the equation of a component of degree {degree}"))?;
    let mut samples = Vec::new();
    for _ in 0..2 * lines {
        if samples.len() < lines * degree {
            let line = system.random_slice(2, &context.random);
            let points = carry(slice, &line, witnesses)?;
            samples.extend(points.iter().flatten().map(|point| vector::apply(line.as_ref(), &point.lambda)));
        }
    }
    // With these weights every row has unit length.
    let weights =
        monomials.iter().map(|e| multinomial(e.iter().map(|&power| power as usize)).sqrt()).collect_vec();
    let value = |i: usize, k: usize| monomial(&monomials[k], &samples[i]) * weights[k];
    let singular = Singular::of(Mat::from_fn(samples.len(), monomials.len(), value).as_ref())?;
    let [.., next, least] = singular.values[..] else { return Ok(None) };
    let error = 4.0 * least.max(f64::EPSILON * singular.values[0]) / next;
    let coefficients = singular.last_vector().iter().zip(weights).map(|(z, weight)| z * weight).collect();
    Ok((error <= ZERO_WITHIN * SHARP).then_some((coefficients, error.min(SHARP / ZERO_WITHIN))))
}

/// det M(λ), after projection to n rows, from its values at roots of unity; and its error.
fn interpolate_determinant(system: &System, degree: usize, context: &Context) -> Result<(Vec<c64>, f64)> {
    let (square, side) = (system.project(system.n, &context.random), degree + 1);
    let roots = (0..side).map(|k| c64::cis(TAU * k as f64 / side as f64)).collect_vec();
    let strides = (0..system.r).map(|v| side.pow(v as u32)).collect_vec();
    let tasks = side.pow(system.r as u32);
    // The logarithms and two stages of the transform, and then the exponents of the equation.
    let bytes =
        3.0 * COMPLEX * tasks as f64 + binomial(degree + system.r, system.r) * (4 * system.r + 64) as f64;
    context.reserve_beside(bytes, || format!("the equation of a component of degree {degree}"))?;
    let work = Work { tasks, flops: 3.0 * (tasks * system.n.pow(3)) as f64, progress: 0.5 };
    let logarithms = context.map(
        work,
        || (),
        |(), index, _| {
            let lambda = [ONE]
                .into_iter()
                .chain(strides.iter().map(|stride| roots[index / stride % side]))
                .collect_vec();
            log_determinant(square.at(&lambda))
        },
    )?;
    let largest = logarithms.iter().map(|z| z.re).fold(f64::MIN, f64::max);
    let mut values =
        logarithms.iter().map(|z| if z.is_finite() { (z - largest).exp() } else { ZERO }).collect_vec();
    for &stride in &strides {
        let transform = |index: usize| {
            let power = index / stride % side;
            (0..side)
                .map(|k| values[index - power * stride + k * stride] * roots[k * power % side].conj())
                .sum()
        };
        values = (0..tasks).map(transform).collect();
    }
    let place = |e: &Vec<u32>| {
        e[1..].iter().zip(&strides).map(|(&power, stride)| power as usize * stride).sum::<usize>()
    };
    Ok((
        monomials(system.r, degree).iter().map(|e| values[place(e)]).collect(),
        8.0 * f64::EPSILON * system.n as f64,
    ))
}

/// A logarithm of the determinant, which may itself leave the range of a double.
fn log_determinant(matrix: Mat<c64>) -> c64 {
    let lu = matrix.partial_piv_lu();
    let order = lu.P().arrays().0;
    let inversions = order.iter().tuple_combinations().filter(|(a, b)| a > b).count();
    let pivots = || lu.U().diagonal().column_vector().iter();
    let phase: c64 = pivots().map(|z| z / abs(*z)).product();
    c64::new(
        pivots().map(|z| abs(*z).ln()).sum(),
        if inversions % 2 == 0 { phase.arg() } else { (-phase).arg() },
    )
}
