//! All the roots of the discriminant, by the resultant's root finder on a rotated sphere.

use faer::Mat;
use itertools::Itertools;

use super::spectrum::Sampler;
use crate::lanes::{Doubles, MOST_LANES, dispatch};
use crate::linalg::vector::{self, ONE, ZERO};
use crate::linalg::wide::Wide;
use crate::methods::resultant::determinant::Determinant;
use crate::methods::resultant::roots::{Polynomial, RootFinder};
use crate::runtime::Context;
use crate::{Result, c64};

/// The discriminant as a polynomial in s, where (1, μ) is a multiple of the rotation of (1, s).
struct Rotated<'a> {
    sampler: &'a Sampler<'a>,
    rotation: Mat<c64>,
    total: usize,
}

impl Rotated<'_> {
    /// The multiple, and μ.
    fn place(&self, node: Option<c64>) -> (c64, c64) {
        let pair = vector::apply(self.rotation.as_ref(), &node.map_or([ZERO, ONE], |s| [ONE, s]));
        (pair[0], pair[1] / pair[0])
    }
}

impl<V: Doubles> Polynomial<V> for Rotated<'_> {
    fn order(&self) -> usize {
        0
    }

    fn degree(&self) -> usize {
        self.total
    }

    fn flops(&self) -> f64 {
        self.sampler.flops()
    }

    fn at(&self, _: &mut Determinant<V>, nodes: &[Option<c64>]) -> [Wide; MOST_LANES] {
        let (weights, places): (Vec<_>, Vec<_>) =
            nodes.iter().take(V::WIDTH).map(|node| self.place(*node)).unzip();
        let mut values = [Wide::default(); MOST_LANES];
        for (lane, spectrum) in self.sampler.batch::<V>(&places).iter().enumerate() {
            values[lane] = spectrum.discriminant().times_power(weights[lane].into(), self.total);
        }
        values
    }
}

/// Estimates of those of so many that are not `known`, which have about this size. Of two conjugates, only one may be given.
pub fn roots(
    sampler: &Sampler,
    total: usize,
    known: &[c64],
    size: f64,
    context: &Context,
) -> Result<Vec<c64>> {
    let real = sampler.curve.system.real && known.is_empty();
    let turn = context.random.frame(2, 2, real);
    let rotated =
        Rotated { sampler, rotation: Mat::from_fn(2, 2, |i, j| turn[(i, j)] * [1.0, size][i]), total };
    dispatch!(context.isa, in_lanes(&rotated, known, real, context))
}

fn in_lanes<V: Doubles>(rotated: &Rotated, known: &[c64], real: bool, context: &Context) -> Result<Vec<c64>> {
    let turn = &rotated.rotation;
    let places =
        known.iter().map(|mu| (turn[(0, 0)] * mu - turn[(1, 0)]) / (turn[(1, 1)] - turn[(0, 1)] * mu));
    let found = RootFinder::<V>::new(rotated, places.collect(), real, 0.3, context)
        .find(rotated.total - known.len())?;
    Ok(found
        .without_mirrors()
        .into_iter()
        .map(|root| rotated.place(root).1)
        .filter(|mu| mu.is_finite())
        .collect_vec())
}
