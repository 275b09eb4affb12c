//! Gauss–Newton on M(λ)X = 0, for a point with several null vectors. It converges quadratically there,
//! however large the multiplicity.

use faer::Mat;
use faer::linalg::solvers::SolveLstsq;
use itertools::{Itertools, izip};

use crate::linalg::dense::{Singular, complement};
use crate::linalg::vector::{self, ONE, ZERO};
use crate::precision::{MARGIN, ROUNDING, SHARP};
use crate::problem::{Meeting, System};
use crate::{Result, c64};

const STEPS: usize = 4;

/// The place near `lambda` where the blocks have as many null vectors as they nearly have there, if one has
/// several. The count is the least multiplicity that those imply.
pub fn refine(system: &System, lambda: Vec<c64>) -> Result<Option<Meeting>> {
    let nearly = |values: &[Vec<f64>]| {
        values
            .iter()
            .map(|own| own.iter().filter(|value| **value <= MARGIN * MARGIN * SHARP).count().max(1))
            .collect()
    };
    iterate(system, lambda, &[], nearly)
}

/// The place near `lambda` where the system has this nullity, with the coordinates that are zero kept so. Those
/// can fix the place of a multiple point that has only one null vector.
pub fn refine_to(system: &System, lambda: Vec<c64>, nullity: usize) -> Result<Option<Meeting>> {
    let zeros = lambda.iter().positions(|z| *z == ZERO).collect_vec();
    iterate(system, lambda, &zeros, |values| {
        let mut counts = vec![1; values.len()];
        while counts.iter().product::<usize>() < nullity {
            let next = |k: usize| Some((values[k].iter().rev().nth(counts[k])?.to_bits(), k));
            let Some((_, k)) = (0..values.len()).filter_map(next).min() else { break };
            counts[k] += 1;
        }
        counts
    })
}

/// `choose` gives the blocks' nullities, from their singular values over their sizes.
fn iterate(
    system: &System,
    mut lambda: Vec<c64>,
    zeros: &[usize],
    choose: impl Fn(&[Vec<f64>]) -> Vec<usize>,
) -> Result<Option<Meeting>> {
    let (mut counts, free) = (Vec::new(), system.r - zeros.len());
    for _ in 0..STEPS {
        let fixed = |i: usize, k: usize| zeros.get(k).map_or(lambda[i], |&zero| f64::from(i == zero).into());
        let chart = complement(Mat::from_fn(system.r + 1, zeros.len() + 1, fixed).as_ref());
        let matrices =
            system.singles().iter().map(|block| (block.at(&lambda), block.size(&lambda))).collect_vec();
        let singulars: Vec<Singular> =
            matrices.iter().map(|(matrix, _)| Singular::of(matrix.as_ref())).try_collect()?;
        if counts.is_empty() {
            let shares = singulars
                .iter()
                .zip(&matrices)
                .map(|(own, (_, size))| own.values.iter().map(|value| value / size).collect());
            counts = choose(&shares.collect_vec());
        }
        if zeros.is_empty() && counts.iter().all(|&count| count < 2) {
            break;
        }
        // Each row is a residual and then its slopes, over the size of its block.
        let (mut rows, mut reached) = (Vec::new(), true);
        for (k, block, (matrix, size), Singular { values, vectors }) in
            izip!(0.., system.singles(), matrices, singulars)
        {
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
        let qr = Mat::from_fn(rows.len(), free, |i, k| rows[i][k + 1]).qr();
        let change = qr.solve_lstsq(Mat::from_fn(rows.len(), 1, |i, _| rows[i][0]));
        if !change.is_all_finite() {
            break;
        }
        vector::add_multiple(&mut lambda, -ONE, (chart * change).col_as_slice(0));
        zeros.iter().for_each(|&i| lambda[i] = ZERO);
        vector::normalize(&mut lambda);
        if reached {
            let least = if free == 0 { 1.0 } else { Singular::of(qr.thin_R())?.values[free - 1] };
            let accuracy = f64::EPSILON / least;
            return Ok(Some(Meeting { lambda, count: system.least_multiplicity(&counts), accuracy }));
        }
    }
    Ok(None)
}
