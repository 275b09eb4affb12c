//! Multiple eigenvalues of a pencil in one parameter, in O(n²) for each that they weigh.
//!
//! With bases X and Y of the deflating subspaces of some eigenvalues, the small pencil Y M(λ) X has those, to second
//! order in the errors of the bases. About their mean it is N + θI. They are one eigenvalue if rounding the entries of
//! M could make the trace of every power of N vanish, and its nullity is then that of N.

use std::cell::OnceCell;

use faer::linalg::solvers::{DenseSolveCore, Solve};
use faer::{ColRef, Mat, Scale};
use itertools::Itertools;

use super::clusters::tidy;
use super::entry::Entry;
use super::exact;
use super::examiner::Examiner;
use crate::linalg::dense::Singular;
use crate::linalg::graph::partition;
use crate::linalg::modulus;
use crate::linalg::subspaces::subspaces;
use crate::linalg::vector::{self, ZERO, abs};
use crate::precision::{EXACT, FIRM, MARGIN, NONZERO_BEYOND, ROUNDING, UNIT, VANISHES, ZERO_WITHIN};
use crate::problem::{Point, System};
use crate::refine::remainder::{Remainder, may_be_one};
use crate::{Result, c64};

/// The groups that fail may weigh so many times as much as all the eigenvalues, which keeps the work to O(n³).
const FAILURES: usize = 4;

/// The pencil on the subspaces of a group.
struct Restriction<'a> {
    lambda: Vec<c64>,
    /// X, and the Y for which Y M X is N + θI.
    right: Mat<c64>,
    left: Mat<c64>,
    offsets: Mat<c64>,
    /// The squares of the uncertain sizes of each term's entries.
    sizes: &'a [Mat<f64>; 2],
}

fn squares(matrix: &Mat<c64>) -> Mat<f64> {
    Mat::from_fn(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)].norm_sqr())
}

impl<'a> Restriction<'a> {
    fn new(
        system: &System,
        sizes: &'a [Mat<f64>; 2],
        mut lambda: Vec<c64>,
        right: Mat<c64>,
        left: Mat<c64>,
    ) -> Self {
        let (count, right) = (right.ncols(), right.qr().compute_thin_Q());
        let left = left.adjoint().qr().compute_thin_Q().adjoint().to_owned();
        let [a, b] = [0, 1].map(|i| &left * (&system.terms[i].matrix * &right));
        let at = |lambda: &[c64]| &a * Scale(lambda[0]) + &b * Scale(lambda[1]);
        let (mut inverse, mut offsets) = (Mat::new(), Mat::new());
        // The second round is in the chart of the mean.
        for _ in 0..2 {
            let tangent = vector::tangent(&lambda);
            inverse = at(&tangent).partial_piv_lu().inverse();
            offsets = &inverse * at(&lambda);
            let mean = offsets.diagonal().column_vector().sum() / count as f64;
            (0..count).for_each(|k| offsets[(k, k)] -= mean);
            vector::add_multiple(&mut lambda, -mean, &tangent);
            vector::normalize(&mut lambda);
        }
        Self { lambda, right, left: inverse * left, offsets, sizes }
    }

    /// The root mean square of the change of the trace of P·N under rounding. It is taken entry by entry of M, so a
    /// graded matrix gets no allowance for the errors that mixing its entries has made.
    fn change(&self, power: &Mat<c64>) -> f64 {
        let (columns, tangent) = (&self.right * &self.offsets * power, vector::tangent(&self.lambda));
        let own = &self.right * power;
        let variance = |i: usize| {
            let response = (&own * Scale(self.lambda[i]) - &columns * Scale(tangent[i])) * &self.left;
            let of_column = |j: usize| -> f64 {
                self.sizes[i]
                    .col_as_slice(j)
                    .iter()
                    .zip(response.row(j).iter())
                    .map(|(size, z)| size * z.norm_sqr())
                    .sum()
            };
            (0..response.nrows()).map(of_column).sum::<f64>()
        };
        UNIT * (variance(0) + variance(1)).sqrt()
    }

    /// The same for the singular values of N.
    fn level(&self) -> f64 {
        let [a, b] = [0, 1].map(|i| squares(&self.left) * (&self.sizes[i] * squares(&self.right)));
        let [first, second] = [0, 1].map(|i| self.lambda[i].norm_sqr());
        let of_slope = (&a * Scale(second) + &b * Scale(first)) * squares(&self.offsets);
        UNIT * ((first * a.sum() + second * b.sum() + of_slope.sum()) / a.nrows() as f64).sqrt()
    }

    /// A power that is down to this `level` is the last to be tried.
    fn is_nilpotent(&self, level: f64) -> bool {
        let mut power = self.offsets.clone();
        for exponent in 2..=self.offsets.nrows() {
            let length = power.norm_l2();
            if length == 0.0 || (exponent > 2 && length <= VANISHES * level) {
                break;
            }
            power *= Scale(c64::from(length.recip()));
            let change = self.change(&power);
            power = power * &self.offsets;
            let trace = modulus(power.diagonal().column_vector().sum());
            if trace > VANISHES * exponent as f64 * change || trace.is_nan() {
                return false;
            }
        }
        true
    }
}

impl Examiner<'_> {
    /// The multiple eigenvalues of a remainder, beside the points that are `known`.
    pub fn schur_clusters(&self, remainder: &Remainder, known: &[&Point]) -> Result<Vec<Entry>> {
        let system = &*self.square.projected;
        let mut free = (0..remainder.triangle.nrows()).map(|k| (k, remainder.eigenvalue(k))).collect_vec();
        for point in known.iter().filter(|point| point.multiplicity == 1) {
            let distances = free.iter().map(|(_, lambda)| vector::chord(lambda, &point.lambda)).enumerate();
            let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
            nearest.filter(|(_, distance)| *distance <= MARGIN * point.radius).map(|(k, _)| free.remove(k));
        }
        let sizes = OnceCell::new();
        let size = |i: usize| {
            let mut sizes = Mat::zeros(system.m, system.n);
            system.terms[i].entries().for_each(|(i, j, _, size)| sizes[(i, j)] = size * size);
            sizes
        };
        let (mut entries, mut patience) = (Vec::new(), FAILURES * free.len());
        let gap = |a: usize, b: usize| vector::chord(&free[a].1, &free[b].1);
        partition(free.len(), gap, |group| {
            if group.len() > patience || !may_be_one(group.iter().map(|&k| &free[k].1[..])) {
                return Ok(false);
            }
            self.context.poll()?;
            let members = group.iter().map(|&k| free[k].0).sorted().collect_vec();
            let (right, left) = subspaces(remainder.triangle.as_ref(), &members);
            let (sizes, start) = (sizes.get_or_init(|| [0, 1].map(size)), free[group[0]].1.clone());
            let point = self.weigh(Restriction::new(
                system,
                sizes,
                start,
                &remainder.right * right,
                left * &remainder.left,
            ))?;
            patience -= if point.is_some() { 0 } else { group.len() };
            // The chains on an axis see entry by entry what is here mixed.
            let seen = |point: &Point| {
                (0..2).any(|i| point.lambda[i] == ZERO && known.iter().any(|old| old.lambda[i] == ZERO))
            };
            Ok(point.map(|point| entries.extend((!seen(&point)).then(|| self.entry(point)))).is_some())
        })?;
        Ok(entries)
    }

    /// The point of a restriction, if it is one.
    fn weigh(&self, restriction: Restriction) -> Result<Option<Point>> {
        let (system, Restriction { lambda, right, left, offsets, .. }) =
            (&*self.square.projected, &restriction);
        let (count, tangent) = (offsets.nrows(), vector::tangent(lambda));
        // What the errors of the bases add.
        let floor = UNIT * EXACT * left.norm_l2() * system.size(lambda);
        let radius = VANISHES * restriction.change(&Mat::identity(count, count)) / count as f64 + floor;
        if !(radius <= FIRM && offsets.is_all_finite()) {
            return Ok(None);
        }
        let mut point = Point { multiplicity: count, ..Point::new(lambda.clone(), Vec::new()) };
        point.set_radii(tangent.map(|z| abs(z) * radius));
        tidy(system, &mut point);
        let axis = point.lambda.iter().position(|z| *z == ZERO);
        // The nullity must be that of the λ that is listed.
        let mut offsets = offsets.clone();
        (0..count).for_each(|k| offsets[(k, k)] -= axis.map_or(ZERO, |i| lambda[i] / tangent[i]));
        // Exact zeros have no noise to measure against, and may hide an eigenvalue of any size. So exact counts decide.
        let chains = axis
            .map(|axis| exact::chains(self.square.whole, axis, self.context))
            .transpose()?
            .unwrap_or_default();
        let (singular, level) = (Singular::of(offsets.as_ref())?, restriction.level());
        let below = |times: f64| singular.nullity(times * level);
        point.nullity = match chains.iter().sum() {
            0 if level > floor
                && below(ZERO_WITHIN) == below(NONZERO_BEYOND)
                && restriction.is_nilpotent(level) =>
            {
                below(ZERO_WITHIN)
            }
            weight if count == weight => chains.len(),
            _ => 0,
        };
        // Independent eigenvectors must be so against the norm too, however ill-conditioned their eigenvalue is.
        let null = right * singular.last_vectors(point.nullity);
        let image = |i: usize| &system.terms[i].matrix * &null * Scale(point.lambda[i]);
        let allowed = EXACT * system.size(&point.lambda) * (point.nullity as f64).sqrt();
        if point.nullity == 0
            || (point.nullity > 1 && (image(0) + image(1)).norm_l2() > allowed)
            || (0..2).any(|i| point.radii[i] > FIRM * abs(point.lambda[i]) && axis != Some(i))
        {
            return Ok(None);
        }
        // The disc holds every member that is simple to look at, so that none is counted again on its own.
        if point.nullity == count {
            point.set_radii(tangent.map(|z| abs(z) * (radius + singular.values[0])));
        }
        point.x = vector::apply(right.as_ref(), &singular.last_vector());
        point.error = system.error(&point);
        if point.error > MARGIN * ROUNDING {
            // One step of inverse iteration mends what the bases of a long chain have left.
            let matrix = system.at(&point.lambda).partial_piv_lu();
            let mut better = point.clone();
            let side = matrix.solve_adjoint(ColRef::from_slice(&point.x));
            better.x = matrix.solve(side).iter().copied().collect();
            vector::normalize_any(&mut better.x);
            better.error = system.error(&better);
            point = if better.error < point.error { better } else { point };
        }
        Ok((point.error <= EXACT).then_some(point))
    }
}
