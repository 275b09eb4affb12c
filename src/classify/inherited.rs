//! Evidence that comes from another problem's ledger: from one with the same finite solutions, or from infinity alone.

use itertools::Itertools;

use super::entry::Entry;
use super::examiner::Examiner;
use crate::Result;
use crate::linalg::dense::{self, Singular};
use crate::precision::{DISC, EXACT, MARGIN, ROUNDING};
use crate::problem::Point;
use crate::refine::gauss_newton;

impl Examiner<'_> {
    /// Gives a point of a square system an x, and returns whether it is a solution to rounding.
    pub fn give_vector(&self, point: &mut Point) -> Result<bool> {
        let system = self.square.whole;
        point.x.clear();
        for block in system.singles() {
            self.context.poll()?;
            let matrix = block.at(&point.lambda);
            let (null, left_out) = dense::null_space(matrix.as_ref(), 1, &self.context.random);
            match left_out <= ROUNDING * block.size(&point.lambda) {
                true => point.x.extend(null.col_as_slice(0)),
                false => point.x.extend(Singular::of(matrix.as_ref())?.last_vector()),
            }
        }
        point.error = system.error(point);
        Ok(point.error <= EXACT)
    }

    /// The entry for a point whose multiplicity and nullity a reduced problem has shown, if it solves this one.
    /// Rounding these data might blur it, where they have that problem's structure only to rounding.
    pub fn inherited(&self, mut point: Point) -> Result<Option<Entry>> {
        if !self.give_vector(&mut point)? {
            return Ok(None);
        }
        if point.multiplicity == 1 {
            let mut assessed = point.clone();
            gauss_newton::assess(self.square.whole, &mut assessed);
            (point.condition, point.sensitivity) = (assessed.condition, assessed.sensitivity);
        }
        Ok(Some(self.entry(Point { simple: false, ..point })))
    }

    /// The nullity of the system at a point, unless it is too close to call.
    pub fn nullity(&self, point: &Point) -> Result<Option<usize>> {
        let chains = self.chains(point, 0)?;
        Ok(Some(chains.nullity).filter(|nullity| *nullity > 0 && chains.doubt_of_nullity().is_none()))
    }

    /// The entries for isolated solutions whose multiplicities nothing has counted. If they are known to weigh so much
    /// `together`, the heaviest needs no derivatives; nor do the others, if their nullities imply all of that.
    pub fn weigh_all(
        &self,
        points: &[Point],
        together: Option<usize>,
        most: usize,
    ) -> Result<Option<Vec<Entry>>> {
        let first: Vec<_> = points.iter().map(|point| self.chains(point, 0)).try_collect()?;
        if first.iter().any(|chains| chains.nullity == 0 || chains.doubt_of_nullity().is_some()) {
            return Ok(None);
        }
        let mut weights = first.iter().map(|chains| chains.least).collect_vec();
        if together != Some(weights.iter().sum()) {
            let heaviest = together.and(weights.iter().position_max());
            for k in (0..points.len()).filter(|&k| Some(k) != heaviest) {
                let Some(length) = self.chains(&points[k], most)?.sure_length() else { return Ok(None) };
                weights[k] = length;
            }
            if let Some(together) = together {
                let (Some(k), Some(rest)) = (heaviest, together.checked_sub(weights.iter().sum())) else {
                    return Ok(None);
                };
                weights[k] += rest;
            }
        }
        let mut entries = Vec::new();
        for ((point, chains), multiplicity) in points.iter().zip(&first).zip(weights) {
            let mut entry = self.described(Point { multiplicity, ..point.place() }, chains)?;
            if multiplicity == 1 {
                gauss_newton::assess(self.square.whole, &mut entry.point);
            }
            entries.push(entry);
        }
        Ok(entries.iter().all(|entry| entry.point.error <= MARGIN * DISC).then_some(entries))
    }
}
