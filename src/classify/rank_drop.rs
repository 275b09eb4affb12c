//! Where a matrix of low normal rank ρ loses more rank: the usual eigenvalues of a singular pencil.
//!
//! If M or its transpose has ρ columns once constant null vectors are removed, these points are its
//! solutions. Otherwise they are among the common zeros of r random ρ × ρ minors W1, …, Wr, which are the
//! solutions of the tall system that stacks W1 ⊗ I ⊗ …, I ⊗ W2 ⊗ …, and so on; the rank tells which.

use faer::Mat;
use itertools::Itertools;

use super::Found;
use super::rank::Nullity;
use crate::linalg::dense::Singular;
use crate::linalg::vector;
use crate::pencil::{Point, System};
use crate::routes::plan;
use crate::runtime::Context;
use crate::{Result, c64};

/// How far from a point the null space that every λ has is sampled.
const NEARBY: f64 = 1e-3;

/// A system of full normal rank whose solutions include the points where the rank falls below `rank` > 0.
pub fn reduced(system: &System, rank: usize, context: &Context) -> Result<System> {
    plan::admit(system.m.max(system.n), system.n, 1, Some(system.terms.len()), context)?;
    let transposed = system.with_equal_degrees().compress_rows()?.transpose().compress_rows()?;
    let (rows, columns) = (transposed.n, transposed.m);
    if columns == rank || rows == rank {
        return Ok(if columns == rank { transposed.transpose() } else { transposed });
    }
    let width = (rank as f64).powi(system.r as i32) as usize;
    plan::admit(width.saturating_mul(system.r), width, system.r, None, context)?;
    let frame = |size: usize| context.random.frame(size, rank, system.real);
    let frames = (0..system.r).map(|_| (frame(columns), frame(rows))).collect_vec();
    Ok(transposed.map(|matrix| {
        let minors = frames.iter().map(|(left, right)| left.adjoint() * matrix * right).collect_vec();
        Mat::from_fn(system.r * width, width, |row, j| {
            let (k, i) = (row / width, row % width);
            let stride = rank.pow(k as u32);
            let (a, b) = (i / stride % rank, j / stride % rank);
            if i - a * stride == j - b * stride { minors[k][(a, b)] } else { vector::ZERO }
        })
    }))
}

/// Keeps the solutions of the reduced system at which the rank of `system` is below `rank`, and gives them
/// its null vectors.
pub fn lift(system: &System, rank: usize, found: &mut Found, context: &Context) -> Result<()> {
    let mut doubt = None;
    let mut keep = |points: &mut Vec<Point>| -> Result<()> {
        for point in points.iter_mut() {
            context.poll()?;
            let (nullity, singular) = Nullity::at(system, &point.lambda, 0.1 * point.radius)?;
            doubt = doubt.take().or(nullity.doubt("whether the rank falls below the normal rank"));
            point.nullity = nullity.count;
            if nullity.count > system.n - rank {
                point.x = new_null_vector(
                    system,
                    rank,
                    &point.lambda,
                    singular.last_vectors(nullity.count).to_owned(),
                    context,
                )?;
                point.error = system.error(point);
            }
        }
        points.retain(|point| point.nullity > system.n - rank);
        Ok(())
    };
    keep(&mut found.points)?;
    for part in &mut found.parts {
        keep(&mut part.witnesses)?;
    }
    found.parts.retain(|part| !part.witnesses.is_empty());
    found.points = super::distinct::distinct(system, std::mem::take(&mut found.points));
    (found.miss, found.deficient_rank, found.doubt) = (None, Some(rank), found.doubt.take().or(doubt));
    Ok(())
}

/// The vector in the span of `null` that is furthest from the null space at a nearby general λ.
fn new_null_vector(
    system: &System,
    rank: usize,
    lambda: &[c64],
    null: Mat<c64>,
    context: &Context,
) -> Result<Vec<c64>> {
    let mut nearby = lambda.to_vec();
    vector::add_multiple(&mut nearby, NEARBY.into(), &context.random.direction(lambda.len(), false));
    let general = Singular::of(system.at(&nearby).as_ref())?;
    let overlap = Singular::of((general.last_vectors(system.n - rank).adjoint() * &null).as_ref())?;
    Ok(vector::apply(null.as_ref(), &overlap.last_vector()))
}
