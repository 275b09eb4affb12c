//! Where the first round puts its nodes.
//!
//! A round loses as many digits as |p| / Π|μ − b| varies, so nodes should lie as densely as the roots. Mostly
//! that is evenly on the Riemann sphere. Otherwise the density is read off log |p|, whose Laplacian it is.

use std::f64::consts::{PI, TAU};

use itertools::Itertools;

use crate::c64;

/// The share of a turn between two nodes of a Fibonacci spiral.
const GOLDEN: f64 = 0.381_966_011_250_105_2;

#[derive(Clone)]
pub struct Roots {
    pub values: Vec<c64>,
    /// For a root that is exactly the conjugate of an earlier one, that one.
    pub mirror_of: Vec<Option<usize>>,
}

impl Roots {
    /// With no regard to conjugates.
    pub fn apart(values: Vec<c64>) -> Self {
        Self { mirror_of: vec![None; values.len()], values }
    }

    /// With conjugates in the places where `other` has them.
    pub fn mirrored_like(mut values: Vec<c64>, other: &Self) -> Self {
        for (i, own) in other.mirror_of.iter().enumerate() {
            values[i] = own.map_or(values[i], |own| values[own].conj());
        }
        Self { values, mirror_of: other.mirror_of.clone() }
    }

    /// As nodes, those that are no conjugates of earlier ones.
    pub fn without_mirrors(&self) -> Vec<Option<c64>> {
        let own = self.values.iter().zip(&self.mirror_of).filter(|(_, mirror)| mirror.is_none());
        own.map(|(value, _)| Some(*value)).collect()
    }
}

/// The point of the Riemann sphere at this height above the real circle and this longitude.
fn on_sphere(height: f64, longitude: f64) -> c64 {
    let across = c64::from_polar((1.0 - height * height).sqrt(), longitude);
    c64::new(across.re, height) / (1.0 - across.im)
}

/// Adds the conjugates of the first values until there are `count`.
fn mirrored(mut values: Vec<c64>, count: usize) -> Roots {
    let own = values.len();
    (0..count - own).for_each(|k| values.push(values[k].conj()));
    Roots { values, mirror_of: (0..count).map(|k| k.checked_sub(own)).collect() }
}

/// A Fibonacci spiral; for real p, on one hemisphere and mirrored.
pub fn even(count: usize, real: bool, offset: f64) -> Roots {
    let node =
        |k: usize| on_sphere(1.0 - (2 * k + 1) as f64 / count as f64, TAU * GOLDEN * k as f64 + offset);
    mirrored((0..if real { count.div_ceil(2) } else { count }).map(node).collect(), count)
}

/// Cells of equal angles, in rings from pole to pole around the real circle.
pub struct Grid {
    rings: usize,
    sectors: usize,
    real: bool,
}

impl Grid {
    pub fn new(cells: usize, real: bool) -> Self {
        let rings = 2 * (cells as f64 / 8.0).sqrt().ceil() as usize;
        Self { rings, sectors: 2 * rings, real }
    }

    fn polar_angle(&self, ring: f64) -> f64 {
        PI * ring / self.rings as f64
    }

    /// The middles of the cells, ring by ring; for real p, those of one hemisphere.
    pub fn middles(&self) -> Vec<c64> {
        let middle = |cell: usize| {
            let (ring, sector) = ((cell / self.sectors) as f64, (cell % self.sectors) as f64);
            on_sphere(self.polar_angle(ring + 0.5).cos(), TAU * (sector + 0.5) / self.sectors as f64)
        };
        (0..self.rings * self.sectors / if self.real { 2 } else { 1 }).map(middle).collect()
    }

    /// The number of roots in a cell, by the flux out of it. `heights` is log |p| less what it would be for
    /// evenly spread roots, at the middles.
    fn roots_in(&self, cell: usize, heights: &[f64], count: usize) -> f64 {
        let (ring, sector, width) = (cell / self.sectors, cell % self.sectors, TAU / self.sectors as f64);
        let step = self.polar_angle(1.0);
        let [top, middle, bottom] = [0.0, 0.5, 1.0].map(|part| self.polar_angle(ring as f64 + part));
        // No flux passes a pole, or the real circle of a real p.
        let rise =
            |other: Option<usize>| other.and_then(|k| heights.get(k)).map_or(0.0, |h| h - heights[cell]);
        let beside = |turn: usize| rise(Some(ring * self.sectors + (sector + turn) % self.sectors));
        let flux = (rise(cell.checked_sub(self.sectors)) * top.sin()
            + rise(Some(cell + self.sectors)) * bottom.sin())
            * width
            / step
            + (beside(1) + beside(self.sectors - 1)) * step / (width * middle.sin());
        flux / TAU + count as f64 * (top.cos() - bottom.cos()) / (2.0 * self.sectors as f64)
    }

    /// `count` nodes, as many in each cell as it has roots: a Fibonacci spiral, stretched along and across the rings.
    pub fn nodes(&self, heights: &[f64], count: usize) -> Roots {
        let own = if self.real { count.div_ceil(2) } else { count };
        let cells = (0..heights.len()).map(|cell| self.roots_in(cell, heights, count)).collect_vec();
        let rings = Shares::of(cells.chunks_exact(self.sectors).map(|ring| ring.iter().sum()));
        let sectors =
            cells.chunks_exact(self.sectors).map(|ring| Shares::of(ring.iter().copied())).collect_vec();
        let edges = (0..=self.rings).map(|ring| self.polar_angle(ring as f64).cos()).collect_vec();
        let node = |k: usize| {
            let (ring, down) = rings.locate((k as f64 + 0.5) / own as f64);
            let (sector, along) = sectors[ring].locate(((k as f64 + 0.5) * GOLDEN).fract());
            let height = edges[ring] + (edges[ring + 1] - edges[ring]) * down;
            on_sphere(height, TAU * (sector as f64 + along) / self.sectors as f64)
        };
        mirrored((0..own).map(node).collect(), count)
    }
}

/// The running sums of some amounts, from 0 to 1. A negative amount is made up by the next.
struct Shares(Vec<f64>);

impl Shares {
    fn of(amounts: impl ExactSizeIterator<Item = f64> + Clone) -> Self {
        let (total, count): (f64, _) = (amounts.clone().sum(), amounts.len() as f64);
        let (mut sums, mut sum) = (vec![0.0], 0.0);
        for amount in amounts {
            sum += if total > 0.0 && total.is_finite() { amount / total } else { count.recip() };
            sums.push(sum.clamp(sums[sums.len() - 1], 1.0));
        }
        Self(sums)
    }

    /// The amount in which this share falls, and how far into it.
    fn locate(&self, share: f64) -> (usize, f64) {
        let k = self.0.partition_point(|sum| *sum <= share).min(self.0.len() - 1) - 1;
        (k, ((share - self.0[k]) / (self.0[k + 1] - self.0[k])).min(1.0))
    }
}
