//! Balanced truncation, for starts and for a smaller plant to search; and the bound from a Hankel matrix.

use faer::Mat;

use super::plant::Plant;
use crate::linalg::dense::Singular;
use crate::linalg::qz::Qz;
use crate::linalg::vector;
use crate::precision::{MARGIN, ROUNDING};
use crate::{Result, c64};

/// The order of the Hankel matrix, beyond twice the model's.
const HANKEL: usize = 160;

pub struct Balanced<'a> {
    plant: &'a Plant,
    /// The directions of the states, by their Hankel singular values.
    basis: Mat<c64>,
}

impl<'a> Balanced<'a> {
    /// One Gramian is the identity, and the plant's own nodes give a factor of the other.
    pub fn new(plant: &'a Plant) -> Result<Self> {
        let (mut x, mut factor) = (plant.coordinates.clone(), Mat::zeros(plant.order(), plant.order()));
        for (k, node) in plant.nodes().enumerate() {
            let mut solved = x.clone();
            plant.shifted(node).solve(&mut solved);
            vector::add_multiple(&mut x, (2.0 * node.re).into(), &solved);
            vector::add_multiple(factor.col_as_slice_mut(k), (2.0 * node.re).sqrt().into(), &solved);
        }
        Ok(Self { plant, basis: Singular::of(factor.adjoint().to_owned().as_ref())?.vectors })
    }

    /// The truncation to this order, unless rounding has made it unstable.
    pub fn truncated(&self, order: usize, poll: &dyn Fn() -> Result<()>) -> Result<Option<Plant>> {
        let ((a, c), basis) = (self.plant.matrices(), self.basis.subcols(0, order));
        let small = basis.adjoint() * (a * basis);
        let form = Qz::schur(small.as_ref(), poll)?;
        Ok(form.filter(|form| (0..order).all(|k| form.s[(k, k)].re < 0.0)).map(|Qz { s, z, .. }| {
            let frame = basis * z;
            let b = vector::apply(frame.adjoint().to_owned().as_ref(), &self.plant.coordinates);
            Plant::of_triangle(s.as_ref(), b, (c * frame).transpose().to_owned().col_as_slice(0))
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

/// A bound on the error of any model of this order. The Laguerre coefficients h of a model, about a real node, make
/// a matrix w_i h_(i+j) w_j of no higher rank. With w_i² = C(2i, i)/4^i, the squared weights on each antidiagonal
/// add up to 1, so that the Frobenius norm of any part of that matrix is at most the H2 norm.
pub fn hankel_bound(plant: &Plant, order: usize, node: f64) -> Result<f64> {
    let (size, shifted, mut x) = (2 * order + HANKEL, plant.shifted(node.into()), plant.coordinates.clone());
    let series: Vec<c64> = (0..2 * size).map(|_| shifted.reduce(&mut x)).collect();
    let weights: Vec<f64> = (1..=size)
        .scan(1.0, |square: &mut f64, i| {
            Some(std::mem::replace(square, *square * (1.0 - 0.5 / i as f64)).sqrt())
        })
        .collect();
    let values =
        Singular::of(Mat::from_fn(size, size, |i, j| series[i + j] * (weights[i] * weights[j])).as_ref())?
            .values;
    Ok(values[order..].iter().map(|value| value * value).sum::<f64>().sqrt()
        - MARGIN * ROUNDING * size as f64 * plant.norm())
}
