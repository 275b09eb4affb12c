//! Evidence that comes from another problem's ledger: from one with the same finite solutions, or from infinity alone.

use itertools::Itertools;

use super::entry::Entry;
use super::examiner::Examiner;
use super::simple::Finding;
use crate::linalg::dense::{self, Singular};
use crate::linalg::{size, vector};
use crate::precision::{CONTRACTS, DISC, EXACT, MARGIN, ROUNDING, SHARP};
use crate::problem::{Guess, Point, discs};
use crate::refine::gauss_newton;
use crate::{Result, c64};

/// Rounding scatters a point of multiplicity six by less than this.
const SCATTER: f64 = 1e-2;

/// The mean of finite points, by their multiplicities.
fn mean(points: &[&Point]) -> Point {
    let mut sum = vec![vector::ZERO; points[0].lambda.len()];
    for point in points {
        vector::add_multiple(&mut sum, point.lambda[0].finv() * point.multiplicity as f64, &point.lambda);
    }
    Point::disc(Guess::new(sum).lambda, EXACT)
}

/// Other routes must know a multiple point again, whose place has the errors of another problem.
fn widen(point: &mut Point) {
    let radii = point.lambda.iter().enumerate().map(|(i, z)| point.radius_of(i).max(SHARP * size(*z)));
    point.set_radii(radii.collect_vec());
}

impl Examiner<'_> {
    /// Whether two finite points are near in each coordinate, and the point between them is a solution too.
    fn are_joined(&self, a: &Point, b: &Point) -> Result<bool> {
        let near = |(y, z): (&c64, &c64)| {
            let [y, z] = [y * b.lambda[0], z * a.lambda[0]];
            size(y - z) < SCATTER * size(y).max(size(a.lambda[0] * b.lambda[0]))
        };
        Ok(a.lambda.iter().zip(&b.lambda).all(near) && self.give_vector(&mut mean(&[a, b]))?)
    }

    /// What these data have, entry by entry, at a simple point of another problem.
    pub fn examine_place(&self, point: &Point) -> Result<Finding> {
        let mut point = point.clone();
        if point.multiplicity > 1 || !self.give_vector(&mut point)? {
            return Ok(Finding::Nothing);
        }
        Ok(self.examine(vec![Point::new(point.lambda, point.x)], true)?.pop().unwrap_or(Finding::Nothing))
    }

    /// The entries of such parts, if each is a simple solution here that no rounding joins to another.
    fn keep_apart(&self, parts: &[Point]) -> Result<Option<Vec<Entry>>> {
        let mut found = Vec::new();
        for point in parts {
            match self.examine_place(point)? {
                Finding::Simple(own) if own.lambda[0] != vector::ZERO => found.push(own),
                _ => return Ok(None),
            }
        }
        let apart = discs::overlaps(&found.iter().collect_vec(), false).is_empty();
        let entries = found.into_iter().map(|point| self.simple(point, &|_| Ok(f64::INFINITY)));
        apart.then(|| entries.collect()).transpose()
    }

    /// A reduced problem takes its entries at their word, though they have gathered the errors of many. So it may
    /// show in parts what is one point here. Takes out all such parts, and returns the points that these data bear out.
    pub fn reunite(&self, points: &mut Vec<Point>) -> Result<Vec<Entry>> {
        let mut labels = (0..points.len()).collect_vec();
        for (i, j) in (0..points.len()).tuple_combinations() {
            let (new, old) = (labels[i], labels[j]);
            if new != old && self.are_joined(&points[i], &points[j])? {
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
        }
        let (groups, mut entries) = (labels.into_iter().zip(points.drain(..)).into_group_map(), Vec::new());
        for (_, mut group) in groups.into_iter().sorted_by_key(|group| group.0) {
            if group.len() == 1 {
                points.append(&mut group);
                continue;
            }
            if let Some(mut simple) = self.keep_apart(&group)? {
                entries.append(&mut simple);
                continue;
            }
            let (centre, weight) =
                (mean(&group.iter().collect_vec()), group.iter().map(|p| p.multiplicity).sum());
            let entry = self.cluster(centre, weight, false, &|_| Ok(f64::INFINITY))?;
            let mut entry = entry.filter(|entry| entry.weight() == weight && entry.doubt().is_none());
            entry.iter_mut().for_each(|entry| widen(&mut entry.point));
            entries.extend(entry);
        }
        Ok(entries)
    }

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
            // One that is simple only as that problem stands may be a piece of a curve that its errors have broken.
            if !point.simple && DISC * assessed.condition >= CONTRACTS {
                return Ok(None);
            }
            (point.condition, point.sensitivity) = (assessed.condition, assessed.sensitivity);
        } else {
            // That problem's errors may also have taken a null vector away.
            if point.nullity < point.multiplicity && self.may_have_more_vectors(&point)? {
                let own = self.nullity(&point)?.filter(|own| *own <= point.multiplicity);
                point.nullity = point.nullity.max(own.unwrap_or(0));
            }
            widen(&mut point);
        }
        Ok(Some(self.entry(Point { simple: false, ..point })))
    }

    /// Whether norms allow a larger nullity than the point's.
    fn may_have_more_vectors(&self, point: &Point) -> Result<bool> {
        let mut nullity = 1usize;
        for block in self.square.whole.singles() {
            self.context.poll()?;
            let singular = Singular::of(block.at(&point.lambda).as_ref())?;
            nullity = nullity.saturating_mul(singular.nullity(EXACT * block.size(&point.lambda)));
        }
        Ok(nullity > point.nullity)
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
