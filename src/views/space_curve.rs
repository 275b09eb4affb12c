//! The real points of curves that have no equation, from slices of their problem.
//!
//! With one parameter fixed, the curves become isolated eigenvalues of a problem in the others.

use std::f64::consts::PI;

use faer::{Mat, MatRef, Scale};

use super::points::{Points, check_limits, finite_solutions, if_real, manner, median, spaced};
use crate::api::read_blocks;
use crate::error::require;
use crate::runtime::Context;
use crate::{Block, Error, Options, Result, c64};

/// The slices across each axis of a view: enough for the dots to read as a line.
const SLICES: usize = 100;
/// Those that look for the curve. They crowd around zero, and thin out to 25 times the scale of its witnesses.
const PROBES: usize = 40;

/// Real points all along the curves of a system, within the limits. Those are the lower and the upper end of λ1,
/// λ2, … for as many axes as are to be drawn. Of the options, it reads `threads`, `seed`, `memory_limit`,
/// `progress`, `tolerance` and `below_normal_rank`.
///
/// # Errors
/// As for [`solve_system`](crate::solve_system), and for bad limits, more axes than parameters, or one parameter.
pub fn space_curve_points(blocks: &[Block], limits: &[[f64; 2]], options: &Options) -> Result<Points> {
    let r = parameters(blocks, limits.len(), options)?;
    check_limits(limits)?;
    let levels: Vec<_> = limits.iter().map(|ends| spaced(*ends, SLICES)).collect();
    let mut points = real_slices(blocks, r, &levels, options)?;
    points.retain(|point| point.iter().zip(limits).all(|(x, [low, high])| (low..=high).contains(&x)));
    Ok(Points { points, cropped: false })
}

/// Real points that a view of those curves should hold. They are samples, which can miss a small loop.
/// `witnesses` are some λ on the curves, which give the scale at which to look.
///
/// # Errors
/// As for [`space_curve_points`], and for a witness that is not r + 1 finite numbers.
pub fn space_curve_landmarks(
    blocks: &[Block],
    axes: usize,
    witnesses: &[&[c64]],
    options: &Options,
) -> Result<Points> {
    let r = parameters(blocks, axes, options)?;
    for (k, lambda) in (1..).zip(witnesses) {
        require!(lambda.len() == r + 1, "witness {k} has {} entries; it must have r + 1", lambda.len());
        if let Some(entry) = lambda.iter().find(|entry| !entry.is_finite()) {
            return Err(Error::not_finite(&format!("an entry of witness {k}"), entry.is_nan(), "counted"));
        }
    }
    let scale = |axis: usize| {
        let sizes = witnesses.iter().map(|lambda| lambda[axis].norm() / lambda[0].norm());
        median(sizes.filter(|size| size.is_finite())).filter(|size| *size > 0.0).unwrap_or(1.0)
    };
    let scales: Vec<f64> = (1..=axes).map(scale).collect();
    let probe = |k: usize| (PI * ((k as f64 + 0.5) / PROBES as f64 - 0.5)).tan();
    let levels: Vec<_> = scales.iter().map(|scale| (0..PROBES).map(|k| scale * probe(k)).collect()).collect();
    let mut points = real_slices(blocks, r, &levels, options)?;
    // A curve that reaches the last slices is taken to run to infinity, and only its nearer half is kept.
    let distance = |point: &Vec<f64>| point.iter().zip(&scales).map(|(x, s)| x.abs() / s).fold(0.0, f64::max);
    if points.iter().any(|point| distance(point) >= probe(PROBES - 2)) {
        let middle = median(points.iter().map(distance));
        points.retain(|point| Some(distance(point)) <= middle);
    }
    Ok(Points { points, cropped: false })
}

/// Checks the blocks, so that a fault in them is not taken for a slice that failed, and gives their r.
fn parameters(blocks: &[Block], axes: usize, options: &Options) -> Result<usize> {
    read_blocks(blocks, &Context::new(options)?)?;
    let r = blocks[0].parameters();
    require!(r >= 2, "r is {r}; a curve is sliced in two parameters or more");
    require!((1..=r).contains(&axes), "axes is {axes}; it must be from 1 to r, which is {r}");
    Ok(r)
}

/// The real points at which λ\[axis + 1\] is one of `levels[axis]`, with a coordinate for each axis.
fn real_slices(blocks: &[Block], r: usize, levels: &[Vec<f64>], options: &Options) -> Result<Vec<Vec<f64>>> {
    let slices: Vec<(usize, f64)> =
        levels.iter().enumerate().flat_map(|(axis, levels)| levels.iter().map(move |&t| (axis, t))).collect();
    let solve = |k: usize, options: &Options| {
        let parts: Vec<_> = blocks.iter().map(|block| Slice::of(block, slices[k])).collect();
        crate::solve_system(&parts.iter().map(Slice::block).collect::<Vec<_>>(), options)
    };
    let (m, n) = blocks.iter().map(|block| block.matrices[0].shape()).max().unwrap_or_default();
    let Options { tolerance, below_normal_rank, .. } = *options;
    let options = Options { tolerance, below_normal_rank, ..manner(options) };
    let mut points = Vec::new();
    for (found, &(axis, t)) in
        finite_solutions(slices.len(), [m, n, r - 1], &options, solve)?.into_iter().zip(&slices)
    {
        for mut point in found {
            point.insert(axis, t.into());
            points.extend(if_real(&point).map(|point| point[..levels.len()].to_vec()));
        }
    }
    Ok(points)
}

/// A block in the other parameters, with one of them fixed.
struct Slice {
    matrices: Vec<Mat<c64>>,
    exponents: Option<Vec<Vec<u32>>>,
}

impl Slice {
    fn of(block: &Block, (axis, t): (usize, f64)) -> Self {
        let mut matrices: Vec<Mat<c64>> = block.matrices.iter().map(|a| a.to_owned()).collect();
        let mut exponents = block.exponents.clone();
        if let Some(exponents) = &mut exponents {
            for (a, powers) in matrices.iter_mut().zip(exponents) {
                *a *= Scale(c64::from(t.powi(powers.remove(axis) as i32)));
            }
        } else {
            let fixed = matrices.remove(axis + 1);
            matrices[0] += fixed * Scale(c64::from(t));
        }
        Self { matrices, exponents }
    }

    fn block(&self) -> Block<'_> {
        let matrices: Vec<MatRef<c64>> = self.matrices.iter().map(Mat::as_ref).collect();
        Block { matrices, exponents: self.exponents.clone() }
    }
}
