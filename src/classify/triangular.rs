//! The eigenvalues of a block triangular matrix in one parameter, from those of its diagonal blocks.
//!
//! What lies above the blocks changes the eigenvectors only, however ill-conditioned it makes the whole in norm.

use itertools::Itertools;

use super::chains::Chains;
use super::entry::Entry;
use super::examiner::Examiner;
use crate::linalg::graph::{DiagonalBlock, partition};
use crate::linalg::lu::Lu;
use crate::linalg::twofold::Twofold;
use crate::linalg::vector::{self, ZERO, abs};
use crate::linalg::{exponent, scale};
use crate::problem::{Point, System, discs};
use crate::{Result, c64};

impl Examiner<'_> {
    /// `found` has the entries of the blocks, each with the index of its own. Simple ones that are `known` are
    /// left out.
    pub fn triangular(
        &self,
        blocks: &[DiagonalBlock],
        found: Vec<(usize, Entry)>,
        known: &dyn Fn(&Point) -> bool,
    ) -> Result<Vec<Entry>> {
        let system = self.square.whole;
        let found = found.into_iter().map(|(index, entry)| (index, entry.point)).collect_vec();
        let gap = |a: usize, b: usize| vector::angle(&found[a].1.lambda, &found[b].1.lambda);
        let sharpest =
            |group: &[usize]| *group.iter().min_by_key(|&&k| found[k].1.radius.to_bits()).unwrap_or(&0);
        let meet = |group: &[usize]| {
            Ok(group.iter().all(|&k| discs::meet(&found[sharpest(group)].1, &found[k].1, false)))
        };
        let mut entries = Vec::new();
        for group in partition(found.len(), gap, meet)? {
            self.context.poll()?;
            let (index, point) = &found[sharpest(&group)];
            if group.len() == 1 && point.multiplicity == 1 {
                if !(point.simple && known(point)) {
                    entries.push(self.entry(extended(system, blocks, *index, point.clone())));
                }
                continue;
            }
            let multiplicity = group.iter().map(|&k| found[k].1.multiplicity).sum();
            let mut point = Point { multiplicity, simple: false, sensitivity: Vec::new(), ..point.clone() };
            // Each member must be at the point, within the change that the rank decision allows.
            let radii = (0..2).map(|i| group.iter().map(|&k| found[k].1.radius_of(i)).fold(0.0, f64::max));
            point.set_radii(radii.collect_vec());
            self.equations()?;
            let chains = Chains::at(system, &point, 0, &|| self.context.poll())?;
            if chains.nullity > 0 {
                chains.describe(system, &mut point)?;
                point.nullity = point.nullity.min(multiplicity);
                let doubt = chains.doubt_of_nullity();
                entries.push(self.entry(point).with_doubt(doubt));
            }
        }
        Ok(entries)
    }
}

/// A simple eigenvalue of one block, with the eigenvector and the sensitivities that it has in the whole.
fn extended(system: &System, blocks: &[DiagonalBlock], index: usize, mut point: Point) -> Point {
    let (matrix, own) = (system.at(&point.lambda), &blocks[index]);
    let solve = |block: &DiagonalBlock, side: Vec<c64>, transposed: bool| {
        let entries = block.rows.iter().flat_map(|&i| block.columns.iter().map(move |&j| (i, j)));
        let side = side.into_iter().map(Twofold::from).collect_vec();
        let solved = Lu::<c64>::new(entries.map(|place| matrix[place]).collect()).solve(&side, transposed);
        solved.into_iter().map(|z| z.high).collect_vec()
    };
    // A vector may grow from block to block, beyond the range of a double.
    let place = |v: &mut [c64], places: &[usize], values: &[c64]| {
        places.iter().zip(values).for_each(|(&k, z)| v[k] = *z);
        if let Some(shift) = values.iter().filter_map(|z| exponent(*z)).max().filter(|shift| *shift > 0) {
            v.iter_mut().for_each(|z| *z = scale(*z, -shift));
        }
    };
    let (mut right, mut left) = (vec![ZERO; system.n], vec![ZERO; system.n]);
    place(&mut right, &own.columns, &point.x);
    for block in blocks[..index].iter().rev() {
        let side =
            block.rows.iter().map(|&i| -matrix.row(i).iter().zip(&right).map(|(a, x)| a * x).sum::<c64>());
        let values = solve(block, side.collect(), false);
        place(&mut right, &block.columns, &values);
    }
    // The block is singular to rounding, so one step of inverse iteration gives its left null vector.
    place(&mut left, &own.rows, &solve(own, vector::conjugate(&point.x), true));
    for block in &blocks[index + 1..] {
        let side = block.columns.iter().map(|&j| -vector::dot(matrix.col_as_slice(j), &left));
        let values = solve(block, side.collect(), true);
        place(&mut left, &block.rows, &values);
    }
    vector::normalize_any(&mut right);
    let tangent = vector::tangent(&point.lambda);
    let slope = vector::dot(&left, &vector::apply(system.gradient(&point.lambda, &right).as_ref(), &tangent));
    let weighted = system.weighted_norm(&left);
    point.sensitivity = tangent.map(|z| abs(z) * (weighted / slope.norm()).min(f64::MAX.sqrt())).to_vec();
    point.error = vector::norm(&vector::apply(matrix.as_ref(), &right)) / system.size(&point.lambda);
    point.x = right;
    point
}
