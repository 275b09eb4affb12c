//! The entries of a Hermitian definite pencil. Each eigenvalue has an interval that rounding and its residual
//! move it in. Those whose intervals overlap are one point, if rounding alone could nearly join them.

use faer::Mat;
use itertools::Itertools;

use super::entry::Entry;
use super::examiner::Examiner;
use crate::linalg::modulus;
use crate::linalg::vector::{self, ZERO};
use crate::methods::hermitian::Modes;
use crate::precision::{DISC, MARGIN, ROUNDING, SHARP};
use crate::problem::Point;
use crate::{Result, c64};

/// An eigenvalue μ, and how far rounding the data and its own residual could move it.
struct Interval {
    centre: f64,
    rounding: f64,
    residual: f64,
}

impl Examiner<'_> {
    pub fn modes(&self, Modes { definite: (k, sign), vectors, factor }: Modes) -> Result<Vec<Entry>> {
        let system = self.square.whole;
        let (n, [a, b]) = (system.n, [1 - k, k].map(|i| &system.terms[i].matrix * &vectors));
        let form =
            |images: &Mat<c64>, j: usize| vector::inner(vectors.col_as_slice(j), images.col_as_slice(j)).re;
        let centres = (0..n).map(|j| form(&a, j) / (sign * form(&b, j))).collect_vec();
        let mut residuals = Mat::from_fn(n, n, |i, j| a[(i, j)] - b[(i, j)] * (sign * centres[j]));
        factor.solve_lower_triangular_in_place(&mut residuals);
        self.context.poll()?;
        let moduli = Mat::from_fn(n, n, |i, j| modulus(vectors[(i, j)]));
        let [of_a, of_b] = [1 - k, k].map(|i| {
            let mut sizes = Mat::<f64>::zeros(n, n);
            system.terms[i].entries().for_each(|(i, j, _, size)| sizes[(i, j)] = size);
            let images = sizes * &moduli;
            (0..n).map(|j| DISC * (moduli.col(j).transpose() * images.col(j))).collect_vec()
        });
        let interval = |j: usize| Interval {
            centre: centres[j],
            rounding: of_a[j] + centres[j].abs() * of_b[j],
            residual: residuals.col(j).norm_l2(),
        };
        let intervals = (0..n).map(interval).collect_vec();

        let edge = |j: usize, side: f64| {
            intervals[j].centre + side * (intervals[j].rounding + intervals[j].residual)
        };
        let mut groups: Vec<(Vec<usize>, f64)> = Vec::new();
        for j in (0..n).sorted_by(|&i, &j| edge(i, -1.0).total_cmp(&edge(j, -1.0))) {
            match groups.last_mut().filter(|(_, end)| edge(j, -1.0) <= *end) {
                Some((members, end)) => (_, *end) = (members.push(j), end.max(edge(j, 1.0))),
                None => groups.push((vec![j], edge(j, 1.0))),
            }
        }
        let mut entries = Vec::new();
        for (members, end) in groups {
            let explained = |&j: &usize| intervals[j].residual <= MARGIN * intervals[j].rounding;
            let (start, mean) = (
                edge(members[0], -1.0),
                members.iter().map(|&j| centres[j]).sum::<f64>() / members.len() as f64,
            );
            if !members.iter().all(explained) && (members.len() > 1 || end - start > SHARP * mean.abs()) {
                continue;
            }
            let centre = if start <= 0.0 && end >= 0.0 { 0.0 } else { mean };
            let j =
                members.iter().copied().min_by_key(|&j| (centres[j] - centre).abs().to_bits()).unwrap_or(0);
            let (length, stretch) = (centre.hypot(1.0), vectors.col(j).norm_l2());
            let (mut lambda, mut radii) = (vec![ZERO; 2], [0.0; 2]);
            (lambda[1 - k], lambda[k]) = (length.recip().into(), (-sign * centre / length).into());
            radii[k] = (end - centre).max(centre - start) / length;
            let mut point = Point::new(lambda, vectors.col(j).iter().map(|z| z / stretch).collect());
            point.set_radii(radii);
            let residual = (0..n).map(|i| a[(i, j)] * point.lambda[1 - k] + b[(i, j)] * point.lambda[k]);
            let size = system.size(&point.lambda);
            point.error = vector::norm(&residual.collect_vec()) / (stretch * size);
            (point.multiplicity, point.nullity, point.simple) =
                (members.len(), members.len(), members.len() == 1);
            if point.simple {
                // The left null vector is x itself, and the slope of xᴴMx along the tangent follows from XᴴBX = I.
                let response = stretch * stretch / length;
                point.condition = response * size;
                let response = response * system.weighted_norm(&point.x);
                point.sensitivity = point.lambda.iter().rev().map(|z| modulus(*z) * response).collect();
            }
            let limit = if point.simple { ROUNDING } else { MARGIN * DISC };
            entries.extend((point.error <= limit).then(|| self.entry(point)));
        }
        Ok(entries)
    }
}
