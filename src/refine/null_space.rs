//! Gauss–Newton on M(λ)X = 0, for a point with several null vectors. It converges quadratically there,
//! however large the multiplicity.

use faer::Mat;
use faer::linalg::solvers::SolveLstsq;
use itertools::Itertools;

use crate::linalg::binomial;
use crate::linalg::dense::{Singular, complement};
use crate::linalg::vector::{self, ONE};
use crate::precision::{MARGIN, ROUNDING, SHARP};
use crate::problem::{Meeting, System};
use crate::{Result, c64};

const STEPS: usize = 4;

/// The place near `lambda` where the blocks have as many null vectors as they nearly have there, if one has
/// several. The count is the least multiplicity that those imply.
pub fn refine(system: &System, lambda: Vec<c64>) -> Result<Option<Meeting>> {
    refine_to(system, lambda, &mut Vec::new())
}

/// The same for so many null vectors of each block. Counts that are lacking are added.
pub fn refine_to(system: &System, mut lambda: Vec<c64>, counts: &mut Vec<usize>) -> Result<Option<Meeting>> {
    for _ in 0..STEPS {
        let chart = vector::complete(&lambda).subcols(1, system.r).to_owned();
        // Each row is a residual and then its slopes, over the size of its block.
        let (mut rows, mut reached) = (Vec::new(), true);
        for (k, block) in system.singles().iter().enumerate() {
            let (matrix, size) = (block.at(&lambda), block.size(&lambda));
            let Singular { values, vectors } = Singular::of(matrix.as_ref())?;
            if counts.len() == k {
                counts.push(
                    values.iter().filter(|value| **value <= MARGIN * MARGIN * SHARP * size).count().max(1),
                );
            }
            let rank = block.n - counts[k];
            reached &= values[rank] <= MARGIN * ROUNDING * size;
            let left = complement((&matrix * vectors.subcols(0, rank)).as_ref());
            for j in rank..block.n {
                let residuals = left.adjoint() * (&matrix * vectors.col(j));
                let slopes = left.adjoint() * block.gradient(&lambda, vectors.col_as_slice(j)) * &chart;
                let row = |i: usize| {
                    [&residuals[i]].into_iter().chain(slopes.row(i).iter()).map(|z| z / size).collect_vec()
                };
                rows.extend((0..left.ncols()).map(row));
            }
        }
        if counts.iter().all(|&count| count < 2) {
            break;
        }
        let qr = Mat::from_fn(rows.len(), system.r, |i, k| rows[i][k + 1]).qr();
        let change = qr.solve_lstsq(Mat::from_fn(rows.len(), 1, |i, _| rows[i][0]));
        if !change.is_all_finite() {
            break;
        }
        vector::add_multiple(&mut lambda, -ONE, (chart * change).col_as_slice(0));
        vector::normalize(&mut lambda);
        if reached {
            let accuracy = f64::EPSILON / Singular::of(qr.thin_R())?.values[system.r - 1];
            let blocks = system.singles().iter().map(System::codimension).zip(counts.iter());
            let count: f64 =
                blocks.map(|(codimension, count)| binomial(count + codimension - 1, codimension)).product();
            return Ok(Some(Meeting { lambda, count: count as usize, accuracy }));
        }
    }
    Ok(None)
}
