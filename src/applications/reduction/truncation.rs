//! Balanced truncation, for starts and for a smaller plant to search; and the bound from a Hankel matrix.

use faer::{Mat, MatRef};
use itertools::Itertools;

use super::plant::Plant;
use crate::linalg::dense::Singular;
use crate::linalg::qz::Qz;
use crate::linalg::vector;
use crate::precision::{MARGIN, ROUNDING};
use crate::runtime::memory::{self, COMPLEX};
use crate::{Result, c64};

/// The order of the Hankel matrix, beyond twice the model's.
const HANKEL: usize = 160;

pub struct Balanced<'a> {
    plant: &'a Plant,
    /// The directions of the states, by their Hankel singular values. There is a copy of A for each output.
    basis: Mat<c64>,
}

impl<'a> Balanced<'a> {
    /// One Gramian is the identity, and the plant's own nodes give a factor of the other, whose rank is n at the most.
    pub fn new(plant: &'a Plant, poll: &dyn Fn() -> Result<()>) -> Result<Self> {
        let (n, states) = (plant.order(), plant.order() * plant.outputs);
        let (mut columns, mut basis) = (Vec::new(), Mat::new());
        for (input, column) in plant.coordinates.chunks_exact(states).enumerate() {
            let mut x = column.to_vec();
            for node in plant.nodes() {
                let mut solved = x.clone();
                plant.shifted(node).solve(&mut solved);
                vector::add_multiple(&mut x, (2.0 * node.re).into(), &solved);
                columns.extend(solved.iter().map(|entry| entry * (2.0 * node.re).sqrt()));
            }
            if input % 3 == 2 || input + 1 == plant.inputs() {
                poll()?;
                let factor = MatRef::from_column_major_slice(&columns, states, columns.len() / states);
                let sizes;
                (basis, sizes) = leading(factor, n)?;
                columns =
                    (0..n).flat_map(|k| basis.col(k).iter().map(|z| z * sizes[k]).collect_vec()).collect();
            }
        }
        Ok(Self { plant, basis })
    }

    /// Its A, B and C at this order. A + Aᴴ + CᴴC is zero.
    pub fn matrices(&self, order: usize) -> [Mat<c64>; 3] {
        let (plant, (a, c), basis) = (self.plant, self.plant.matrices(), self.basis.subcols(0, order));
        let (mut small, mut seen) = (Mat::zeros(order, order), Mat::zeros(plant.outputs, order));
        for output in 0..plant.outputs {
            let part = basis.subrows(output * plant.order(), plant.order());
            small += part.adjoint() * (&a * part);
            seen.subrows_mut(output, 1).copy_from(&c * part);
        }
        [
            small,
            basis.adjoint()
                * MatRef::from_column_major_slice(&plant.coordinates, basis.nrows(), plant.inputs()),
            seen,
        ]
    }

    /// The truncation to this order, unless rounding has made it unstable.
    pub fn truncated(&self, order: usize, poll: &dyn Fn() -> Result<()>) -> Result<Option<Plant>> {
        let [a, b, c] = self.matrices(order);
        let form = Qz::schur(a.as_ref(), poll)?.filter(|form| (0..order).all(|k| form.s[(k, k)].re < 0.0));
        Ok(form.map(|Qz { s, z, .. }| {
            Plant::of_triangle(s.as_ref(), (z.adjoint() * b).as_ref(), (c * z).as_ref())
        }))
    }

    /// A small plant within this distance, and its distance.
    pub fn within(&self, distance: f64, least: usize, poll: &dyn Fn() -> Result<()>) -> Result<(Plant, f64)> {
        let orders = std::iter::successors(Some(least), |order| Some(order + 2 + order / 4));
        for order in orders.take_while(|order| 4 * order < 3 * self.plant.order()) {
            let found = self.truncated(order, poll)?.map(|small| (self.plant.distance(&small), small));
            if let Some((own, small)) = found.filter(|(own, _)| *own <= distance) {
                return Ok((small, own));
            }
        }
        Ok((self.plant.clone(), 0.0))
    }
}

/// So many left singular vectors, and the singular values.
fn leading(factor: MatRef<c64>, count: usize) -> Result<(Mat<c64>, Vec<f64>)> {
    let qr = (factor.nrows() > factor.ncols()).then(|| factor.qr());
    let Singular { values, vectors } =
        Singular::of(qr.as_ref().map_or(factor, |qr| qr.thin_R()).adjoint().to_owned().as_ref())?;
    let vectors = vectors.subcols(0, count);
    Ok((qr.map_or_else(|| vectors.to_owned(), |qr| qr.compute_thin_Q() * vectors), values))
}

/// A bound on the error of any model of this order. The Laguerre coefficients h of a model, about a real node, make
/// a block matrix w_i h_(i+j) w_j of no higher rank. With w_i² = C(2i, i)/4^i, the squared weights on each antidiagonal
/// add up to 1, so that the Frobenius norm of any part of that matrix is at most the H2 norm.
pub fn hankel_bound(plant: &Plant, order: usize, node: f64) -> Result<f64> {
    let (p, m, rows) = (plant.outputs, plant.inputs(), 2 * order + HANKEL);
    memory::reserve_beside(4.0 * COMPLEX * ((8 * rows + m) * (rows + p)) as f64, || {
        "a Hankel matrix".into()
    })?;
    let (size, shifted, mut x) = (rows.div_ceil(p), plant.shifted(node.into()), plant.coordinates.clone());
    let series: Vec<Vec<c64>> = (0..2 * size).map(|_| shifted.take(&mut x)).collect();
    let weights: Vec<f64> = (1..=size)
        .scan(1.0, |square: &mut f64, i| {
            Some(std::mem::replace(square, *square * (1.0 - 0.5 / i as f64)).sqrt())
        })
        .collect();
    let entry =
        |k: usize, l: usize| series[k / m + l / p][k % m * p + l % p] * (weights[k / m] * weights[l / p]);
    let blocks = size.min((8 * rows).div_ceil(m));
    let values = Singular::of(Mat::from_fn(blocks * m, size * p, entry).as_ref())?.values;
    Ok(values[order..].iter().map(|value| value * value).sum::<f64>().sqrt()
        - MARGIN * ROUNDING * rows as f64 * plant.norm())
}
