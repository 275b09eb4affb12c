//! The real points of a plane curve f(λ1, λ2) = 0, from its equation.
//!
//! A closed loop lies within the box of its turning points, where the tangent is horizontal or vertical. A branch
//! that runs to infinity need have none, so the curve is also cut with lines through the origin.
//! An irreducible curve whose equation is not real has only isolated real points, which are not sought.

use std::f64::consts::PI;

use faer::{Mat, MatRef};

use super::contour::zero_lines;
use super::points::{Points, REAL_WITHIN, check_limits, finite_solutions, if_real, manner, median, spaced};
use crate::error::require;
use crate::precision::SHARP;
use crate::runtime::memory;
use crate::{Equation, Error, Options, Result, c64};

/// The grid's nodes on each axis: about one for each pixel.
const SAMPLES: usize = 501;
/// The grid then takes less than a second.
const HIGHEST_DEGREE: u32 = 1000;
/// The turning points take up to 2 degree² paths, which is about 0.2 s at this degree.
const HIGHEST_SOLVED_DEGREE: u32 = 12;
/// The lines through the origin.
const CUTS: usize = 12;
/// An open curve keeps the turns within this many times their median distance from their middle, and the cuts
/// within that many times their median distance from the origin. Both only choose a view.
const TURNS_WITHIN: f64 = 10.0;
const CUTS_WITHIN: f64 = 2.0;
/// A parabola runs to infinity in a double direction, which the errors of its equation may split into a complex
/// pair. So a direction counts as real sooner than a point does.
const DIRECTION_REAL_WITHIN: f64 = 16.0 * REAL_WITHIN;

/// The powers of λ1 and λ2, and the coefficient, of each term.
type Polynomial = Vec<([u32; 2], f64)>;

/// The real branches of the curve within the limits, which are the lower and the upper end of each axis. Each
/// branch is a line of points, and ends with a point of NaN. A loop that is smaller than a pixel may be missed.
///
/// # Errors
/// For bad limits, or an equation that is zero, not finite or not in λ0, λ1 and λ2.
pub fn plane_curve_points(equation: &Equation, limits: [[f64; 2]; 2]) -> Result<Points> {
    check_limits(&limits)?;
    let f = real_form(equation)?;
    memory::reserve_beside(16.0 * (SAMPLES * SAMPLES) as f64, || "the grid of a curve".into())?;
    let [x, y] = limits.map(|ends| spaced(ends, SAMPLES));
    let row = |y: &f64| {
        let mut in_x = vec![0.0; degree(&f) as usize + 1];
        f.iter().for_each(|&([i, j], c)| in_x[i as usize] += c * y.powi(j as i32));
        x.iter().map(|x| in_x.iter().rfold(0.0, |sum, c| sum * x + c)).collect()
    };
    let lines = zero_lines(&x, &y, &y.iter().map(row).collect::<Vec<_>>());
    let points = lines.into_iter().flat_map(|line| line.into_iter().chain([[f64::NAN; 2]]));
    Ok(Points { points: points.map(Vec::from).collect(), cropped: false })
}

/// Real points of the curve that a view of it should hold. Above degree 12 they are only samples, which can miss a
/// small loop. Of the options, it reads `threads`, `seed`, `memory_limit` and `progress`.
///
/// # Errors
/// As for [`plane_curve_points`], and for bad options or cancellation.
pub fn plane_curve_landmarks(equation: &Equation, options: &Options) -> Result<Points> {
    options.check()?;
    let f = real_form(equation)?;
    if degree(&f) == 0 {
        return Ok(Points::default());
    }
    let top: Polynomial = f.iter().filter(|([i, j], _)| i + j == degree(&f)).copied().collect();
    let slopes = vec![top.iter().map(|&([_, j], c)| ([j, 0], c)).collect()];
    // The half step avoids the axes and the diagonals, which are often asymptotes.
    let directions = (0..CUTS).map(|k| (PI * (k as f64 + 0.5) / CUTS as f64).sin_cos());
    let along = |(y, x): (f64, f64)| {
        vec![f.iter().map(|&([i, j], c)| ([i + j, 0], c * x.powi(i as i32) * y.powi(j as i32))).collect()]
    };
    let mut problems: Vec<(usize, Vec<Polynomial>)> = vec![(1, slopes)];
    problems.extend(directions.clone().map(|direction| (1, along(direction))));
    if (2..=HIGHEST_SOLVED_DEGREE).contains(&degree(&f)) {
        problems.extend([0, 1].map(|axis| (2, vec![f.clone(), derivative(&f, axis)])));
    }
    let solve = |k: usize, options: &Options| common_zeros(problems[k].0, &problems[k].1, options);
    let found = finite_solutions(problems.len(), [2, 1, 2], &manner(options), solve)?;

    let real = |points: &[Vec<c64>]| points.iter().filter_map(|point| if_real(point)).collect::<Vec<_>>();
    let on_line = |((y, x), roots): ((f64, f64), &Vec<_>)| {
        real(roots).into_iter().map(move |t| vec![t[0] * x, t[0] * y])
    };
    let cuts: Vec<_> = directions.zip(&found[1..=CUTS]).flat_map(on_line).collect();
    let turns = real(&found[CUTS + 1..].concat());
    // The terms of the highest degree vanish in the directions in which the curve runs to infinity.
    let is_open = top.iter().all(|([i, _], _)| *i > 0)
        || found[0].iter().any(|slope| slope[0].im.abs() <= DIRECTION_REAL_WITHIN * slope[0].norm());
    Ok(if is_open {
        near_ones(turns, cuts)
    } else {
        Points { points: [turns, cuts].concat(), cropped: false }
    })
}

/// The terms at λ0 = 1 that are not zero, scaled to be real. There are none if that cannot be done.
fn real_form(equation: &Equation) -> Result<Polynomial> {
    let Equation { exponents, coefficients } = equation;
    require!(
        exponents.len() == coefficients.len() && exponents.iter().all(|powers| powers.len() == 3),
        "a plane curve's equation must have three exponents for each coefficient"
    );
    if let Some(t) = coefficients.iter().position(|c| !c.is_finite()) {
        return Err(Error::not_finite(
            &format!("coefficients({})", t + 1),
            coefficients[t].is_nan(),
            "counted",
        ));
    }
    let highest = exponents.iter().map(|powers| powers[1].saturating_add(powers[2])).max().unwrap_or(0);
    require!(highest <= HIGHEST_DEGREE, "a term has degree {highest}; it must be at most {HIGHEST_DEGREE}");
    let largest =
        coefficients.iter().copied().max_by(|a, b| a.norm().total_cmp(&b.norm())).unwrap_or_default();
    require!(largest != c64::ZERO, "every coefficient is 0, so the equation is that of no curve");
    let size = largest.norm();
    let scaled: Vec<c64> = coefficients.iter().map(|c| c / size / (largest / size)).collect();
    let terms = exponents.iter().zip(if_real(&scaled).unwrap_or_default());
    Ok(terms.filter(|(_, c)| *c != 0.0).map(|(powers, c)| ([powers[1], powers[2]], c)).collect())
}

fn degree(f: &Polynomial) -> u32 {
    f.iter().map(|([i, j], _)| i + j).max().unwrap_or(0)
}

fn derivative(f: &Polynomial, axis: usize) -> Polynomial {
    let lowered = |&(mut powers, c): &([u32; 2], f64)| {
        powers[axis] = powers[axis].checked_sub(1)?;
        Some((powers, c * f64::from(powers[axis] + 1)))
    };
    f.iter().filter_map(lowered).collect()
}

/// Polynomials in the first r parameters, as the rows of a polynomial problem with one column.
fn common_zeros(r: usize, rows: &[Polynomial], options: &Options) -> Result<crate::Solution> {
    let terms = rows.iter().enumerate().flat_map(|(row, f)| f.iter().map(move |term| (row, term)));
    let column =
        |row: usize, c: f64| Mat::from_fn(rows.len(), 1, |i, _| c64::from(if i == row { c } else { 0.0 }));
    let (exponents, matrices): (Vec<_>, Vec<_>) =
        terms.map(|(row, (powers, c))| (powers[..r].to_vec(), column(row, *c))).unzip();
    let matrices: Vec<MatRef<c64>> = matrices.iter().map(Mat::as_ref).collect();
    crate::solve_polynomial(&exponents, &matrices, options)
}

/// The landmarks of a curve that runs to infinity, and so can turn, or be cut, very far out.
fn near_ones(turns: Vec<Vec<f64>>, cuts: Vec<Vec<f64>>) -> Points {
    let offsets = [0, 1].map(|axis| {
        let middle = median(turns.iter().map(|turn| turn[axis])).unwrap_or(0.0);
        within(turns.iter().map(|turn| (turn[axis] - middle).abs()).collect(), TURNS_WITHIN)
    });
    let near_turns: Vec<bool> = offsets[0].iter().zip(&offsets[1]).map(|(x, y)| *x && *y).collect();
    let near_cuts = within(cuts.iter().map(|cut| cut[0].hypot(cut[1])).collect(), CUTS_WITHIN);
    let cropped = near_turns.contains(&false);
    let all = turns.into_iter().zip(near_turns).chain(cuts.into_iter().zip(near_cuts));
    Points { points: all.filter_map(|(point, near)| near.then_some(point)).collect(), cropped }
}

/// Which distances are at most a multiple of the median of those that are more than rounding.
fn within(distances: Vec<f64>, factor: f64) -> Vec<bool> {
    let largest = distances.iter().copied().fold(0.0, f64::max);
    let usual = median(distances.iter().copied().filter(|distance| *distance > SHARP * largest));
    distances.iter().map(|distance| usual.is_none_or(|usual| *distance <= factor * usual)).collect()
}
