//! Evidence from the best cut of a noisy pencil. Each of its eigenvalues is entered: as a solution, or as one that the
//! cut has made.

use faer::Mat;
use itertools::Itertools;

use super::entry::{Entry, Fate};
use super::look::Look;
use super::{looks, scatter};
use crate::linalg::Scalar;
use crate::linalg::dense::Singular;
use crate::linalg::vector::{self, ZERO, abs};
use crate::methods::cut::Cut;
use crate::methods::deflating::Group;
use crate::methods::joint::{self, Joint};
use crate::precision::{EXACT, MARGIN, ROUNDING};
use crate::problem::{Point, System};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Result, c64};

pub struct Findings {
    pub cut: Cut,
    pub entries: Vec<Entry>,
    pub doubt: Option<Doubt>,
}

pub fn findings<T: Scalar>(system: &System, tolerance: f64, context: &Context) -> Result<Findings> {
    looks::reserve(system, 0, 0, context)?;
    let joint = Joint::<T>::of(system, context)?;
    let Look { cut, groups, mut doubt, .. } = looks::best(system, &joint, tolerance, context)?;
    let mut points = Vec::new();
    if system.is_single() {
        for group in &groups {
            let (nullity, x, clear) = scatter::eigenvectors(group)?;
            doubt = doubt.or((!clear).then_some(Doubt::Noise("the nullity of an eigenvalue")));
            points.push(of_pencil(system, &cut, joint.norms, group, nullity, &x));
        }
    } else {
        for (group, (lambda, errors)) in groups.iter().zip(joint.coordinates(&cut, &groups)) {
            context.poll()?;
            points.push(of_blocks(system, group, lambda, &errors, context)?);
        }
    }
    let (mut entries, admitted) = (Vec::new(), context.options.admitted());
    for mut point in points {
        let error = system.error(&point);
        doubt = doubt.or((error > admitted).then_some(Doubt::AboveTolerance { error, tolerance: admitted }));
        // No better x is to be sought, which would be one that every λ has.
        point.error = (2.0 * error).max(EXACT);
        entries.push(Entry::new(point, Fate::Solution));
    }
    let mut rest = cut.core[0].nrows() - groups.iter().map(|group| group.members.len()).sum::<usize>();
    if system.affine {
        rest += cut.weight();
    } else if let Some(chains) = cut.nullities.first() {
        let (x, nullity) = (cut.columns.col_as_slice(0).to_vec(), system.n - cut.rank + chains);
        let mut point = Point { x, multiplicity: cut.weight(), nullity, ..Point::on_axis(0) };
        point.error = (2.0 * system.error(&point)).max(EXACT);
        entries.push(Entry::new(point, Fate::Solution));
    }
    if rest > 0 {
        // They have no place of their own, and get that of the cut, where no eigenvalue is.
        let mut lambda =
            [vec![ZERO; system.r - 1], vec![cut.point[0] / joint.norms[0], cut.point[1] / joint.norms[1]]]
                .concat();
        vector::normalize(&mut lambda);
        entries.push(Entry::new(Point { multiplicity: rest, ..Point::disc(lambda, 0.0) }, Fate::Rejected));
    }
    Ok(Findings { cut, entries, doubt })
}

/// The point of a group, for one block. `x` is in the kept columns.
fn of_pencil(system: &System, cut: &Cut, norms: [f64; 2], group: &Group, nullity: usize, x: &[c64]) -> Point {
    let mut lambda = cut.lambda(group.t).iter().zip(norms).map(|(z, norm)| z / norm).collect_vec();
    let (length, mut x) = (vector::normalize(&mut lambda), vector::apply(cut.columns.as_ref(), x));
    vector::normalize(&mut x);
    x.iter_mut().zip(&system.degrees).filter(|(_, degree)| **degree == 0).for_each(|(z, _)| *z *= lambda[0]);
    let (stretch, tangent) = (vector::normalize(&mut x), vector::tangent(&lambda));
    // The angle by which a unit residual turns λ.
    let turn = group.condition * abs(cut.point[0]) / (norms[0] * norms[1] * length);
    let (multiplicity, nullity) = (group.members.len(), system.n - cut.rank + nullity);
    let mut point = Point { multiplicity, nullity, ..Point::new(lambda, x) };
    point.set_radii(tangent.map(|z| 0.5 * MARGIN * abs(z) * turn * group.noise / length));
    if multiplicity == 1 {
        point.sensitivity = tangent.map(|z| abs(z) * turn * stretch).to_vec();
    }
    point
}

/// The same for several blocks, from a λ with these errors.
fn of_blocks(
    system: &System,
    group: &Group,
    mut lambda: Vec<c64>,
    errors: &[f64],
    context: &Context,
) -> Result<Point> {
    let multiplicity = group.members.len();
    if multiplicity == 1 {
        lambda = joint::polished(system, lambda, errors, context);
    }
    let length = vector::normalize(&mut lambda);
    let mut point = Point { multiplicity, ..Point::new(lambda, Vec::new()) };
    point.set_radii(errors.iter().map(|error| 0.5 * MARGIN * error / length));
    if multiplicity == 1 {
        let residual = group.noise / group.size * system.size(&point.lambda);
        point.sensitivity = errors.iter().map(|error| error / (length * residual)).collect();
    }
    let mut snapped = point.clone();
    give_vectors(system, &mut point)?;
    if multiplicity > 1 && snapped.snap() && snapped.lambda[0] != ZERO {
        give_vectors(system, &mut snapped)?;
        if snapped.error <= point.error.max(ROUNDING) {
            return Ok(snapped);
        }
    }
    Ok(point)
}

/// Sets x and its error, and the nullity as far as the radius tells.
fn give_vectors(system: &System, point: &mut Point) -> Result<()> {
    for block in system.singles() {
        let matrix: Mat<c64> = block.at(&point.lambda);
        let (singular, zero) =
            (Singular::of(matrix.as_ref())?, point.radius.max(EXACT) * block.size(&point.lambda));
        point.nullity *= singular.nullity(zero).max(1);
        point.x.extend(singular.last_vector());
    }
    point.error = system.error(point);
    Ok(())
}
