//! The eigenvalues of a block triangular matrix in one parameter, from those of its diagonal blocks.
//!
//! What lies above the blocks changes the eigenvectors only, however ill-conditioned it makes the whole in norm.

use itertools::Itertools;

use super::chains::Chains;
use super::entry::Entry;
use super::examiner::Examiner;
use crate::Result;
use crate::linalg::graph::{DiagonalBlock, partition};
use crate::linalg::vector::{self, ONE};
use crate::problem::{Point, discs};
use crate::refine::residuals::errors;
use crate::refine::substitution::Form;
use crate::runtime::Work;

impl Examiner<'_> {
    /// The entry of a block of order 1 of a pencil, if its eigenvalue is clear of both axes.
    pub fn scalar(&self, block: &DiagonalBlock) -> Option<Entry> {
        let (system, ([i], [j])) = (self.square.whole, (&block.rows[..], &block.columns[..])) else {
            return None;
        };
        let [a, b] = system.is_pencil().then(|| [0, 1].map(|k| system.terms[k].matrix[(*i, *j)]))?;
        let mut point =
            Point { error: 0.0, condition: 1.0, simple: true, ..Point::new(vec![b, -a], vec![ONE]) };
        vector::normalize_any(&mut point.lambda);
        point.set_radius(1.0);
        point.is_sharp().then(|| self.entry(point))
    }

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
        let (mut entries, mut simple) = (Vec::new(), Vec::new());
        for group in partition(found.len(), gap, meet)? {
            self.context.poll()?;
            let (index, point) = &found[sharpest(&group)];
            if group.len() == 1 && point.multiplicity == 1 {
                simple.extend((!(point.simple && known(point))).then_some((*index, point)));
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
        let form = Form::new(system, blocks);
        let work =
            Work { tasks: simple.len(), flops: 8.0 * (simple.len() * system.n.pow(2)) as f64, progress: 0.5 };
        let points =
            self.context.map(work, || (), |(), k, _| form.extended(simple[k].0, simple[k].1.clone()))?;
        let errors = errors(system, &points.iter().collect_vec(), self.context)?;
        entries.extend(
            points.into_iter().zip(errors).map(|(point, error)| self.entry(Point { error, ..point })),
        );
        Ok(entries)
    }
}
