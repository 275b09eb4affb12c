//! Newton's method for a critical point, on a small Schur complement.
//!
//! Bordered by two vectors on each side, M is regular near the point, and det M is a multiple of the determinant φ of
//! a 2 × 2 complement S. One factorization gives φ's Taylor series. Where ∂φ/∂ν vanishes, φ is a function g of μ alone.
//! A simple critical point is a simple root of g, and a crossing a double one.

use faer::linalg::solvers::Solve;
use faer::{Mat, Scale};
use itertools::Itertools;

use crate::c64;
use crate::linalg::random::Random;
use crate::linalg::vector::{self, ONE, ZERO, abs};
use crate::precision::{CONTRACTS, MARGIN, UNIT, VANISHES, ZERO_WITHIN};
use crate::problem::{Curve, Monomial};

const STEPS: usize = 16;
/// The orders in ν and μ of the series.
const ORDERS: [[u32; 2]; 10] =
    [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2], [3, 0], [2, 1], [1, 2], [0, 3]];
/// Those that a step takes.
const IN_A_STEP: usize = 7;

/// Where the method has come to rest.
pub struct Rest {
    /// ν and μ, and how far rounding moves them.
    pub place: [c64; 2],
    pub radii: [f64; 2],
    pub x: Vec<c64>,
    /// Whether it is a double root of g.
    pub crossing: bool,
    pub nullity: usize,
    /// About the factor by which the method contracts on that disc.
    pub blur: f64,
}

/// About one place, in units of its own size.
struct Series {
    units: [f64; 2],
    /// The right vectors, the left ones at the place itself, and S.
    right: Vec<Mat<c64>>,
    left: Mat<c64>,
    complement: Vec<Mat<c64>>,
    determinant: [c64; ORDERS.len()],
}

/// The places in [`ORDERS`] of the pairs of orders that add up to this one.
fn splits(k: usize) -> impl Iterator<Item = (usize, usize)> {
    let fits = move |&(i, j): &(usize, usize)| (0..2).all(|v| ORDERS[i][v] + ORDERS[j][v] == ORDERS[k][v]);
    (0..=k).cartesian_product(0..=k).filter(fits)
}

/// M over its size, with these left and right borders.
fn bordered(curve: &Curve, weights: &[c64], [left, right]: &[Mat<c64>; 2]) -> Mat<c64> {
    let (n, k) = left.shape();
    let mut matrix = Mat::zeros(n + k, n + k);
    (0..n).for_each(|j| curve.add_column(weights, j, matrix.col_as_slice_mut(j)));
    matrix.submatrix_mut(0, n, n, k).copy_from(left);
    matrix.submatrix_mut(n, 0, k, n).copy_from(right.adjoint());
    matrix
}

impl Series {
    /// It takes so many of the orders.
    fn new(curve: &Curve, place: [c64; 2], borders: &[Mat<c64>; 2], orders: usize) -> Self {
        let ((n, k), units) = (borders[0].shape(), place.map(|z| 1.0 + abs(z)));
        let size = curve.size(&curve.weights(place, [0, 0]));
        let weights = |order: &[u32; 2]| {
            let factor = units[0].powi(order[0] as i32) * units[1].powi(order[1] as i32) / size;
            curve.weights(place, *order).into_iter().map(|weight| weight * factor).collect_vec()
        };
        let weights = ORDERS[..orders].iter().map(weights).collect_vec();
        let factors = bordered(curve, &weights[0], borders).partial_piv_lu();
        let last = Mat::from_fn(n + k, k, |i, j| c64::from(f64::from(i == n + j)));
        let (first, left) = (factors.solve(&last), factors.solve_adjoint(&last).subrows(0, n).to_owned());
        let (mut right, mut complement) =
            (vec![first.subrows(0, n).to_owned()], vec![first.subrows(n, k).to_owned()]);
        let mut images = Vec::<Vec<Mat<c64>>>::new();
        for order in 1..orders {
            if let Some(x) = right.get(images.len()) {
                let image =
                    |term: &Monomial| if term.powers == [0, 0] { Mat::new() } else { &term.matrix * x };
                images.push(curve.terms.iter().map(image).collect());
            }
            let mut side = Mat::<c64>::zeros(n + k, k);
            for (i, j) in splits(order).filter(|(i, _)| *i > 0) {
                for (weight, image) in
                    weights[i].iter().zip(&images[j]).filter(|own| *own.0 != ZERO && own.1.ncols() > 0)
                {
                    (0..k).for_each(|c| {
                        vector::add_multiple(side.col_as_slice_mut(c), -weight, image.col_as_slice(c))
                    });
                }
            }
            complement
                .push(Mat::from_fn(k, k, |i, j| vector::inner(left.col_as_slice(i), side.col_as_slice(j))));
            if order < if orders > IN_A_STEP { 6 } else { 4 } {
                factors.solve_in_place(&mut side);
                right.push(side.subrows(0, n).to_owned());
            }
        }
        let s = &complement;
        let coefficient = |order: usize| match k {
            _ if order >= orders => ZERO,
            1 => s[order][(0, 0)],
            _ => splits(order).map(|(i, j)| s[i][(0, 0)] * s[j][(1, 1)] - s[i][(0, 1)] * s[j][(1, 0)]).sum(),
        };
        Self { units, determinant: std::array::from_fn(coefficient), right, left, complement }
    }

    fn borders(&self) -> [Mat<c64>; 2] {
        [&self.left, &self.right[0]].map(|own| {
            let mut basis = own.clone();
            vector::orthonormalize(&mut basis);
            basis
        })
    }

    /// How fast the vectors turn, which bounds the growth of the series.
    fn rate(&self) -> f64 {
        ((self.right[1].norm_l2() + self.right[2].norm_l2()) / self.right[0].norm_l2()).max(1.0)
    }

    /// What rounding changes S, φ and φ's gradient by.
    fn noise(&self) -> [f64; 3] {
        let own = UNIT * self.left.norm_l2() * self.right[0].norm_l2();
        let [s, by_nu, by_mu] = [0, 1, 2].map(|k| self.complement[k].norm_l2());
        match self.left.ncols() {
            1 => [own, own, 2.0 * own * self.rate()],
            _ => [own, own * (s + own), own * (by_nu + by_mu + 2.0 * s * self.rate())],
        }
    }

    /// The end of a last step, with its radii, in these units.
    fn rest(&self, curve: &Curve, from: [c64; 2], step: [c64; 2], radii: [f64; 2]) -> Rest {
        let radii = [0, 1].map(|k| radii[k] * self.units[k]);
        let place = curve.snap([0, 1].map(|k| from[k] + step[k] * self.units[k]), radii);
        let [a, b] = [0, 1].map(|k| Scale((place[k] - from[k]) / self.units[k]));
        let [s, right] = [&self.complement, &self.right].map(|own| &own[0] + &own[1] * a + &own[2] * b);
        let slope = (0..2).map(|k| self.complement[k + 1].norm_l2() * radii[k] / self.units[k]).sum::<f64>();
        let vanishes = s.nrows() == 2 && s.norm_l2() <= ZERO_WITHIN * self.noise()[0] + slope;
        let row = usize::from(s.nrows() == 2 && s.row(1).norm_l2() > s.row(0).norm_l2());
        let mut weights = if vanishes || s.nrows() == 1 { [ONE, ZERO] } else { [s[(row, 1)], -s[(row, 0)]] };
        vector::normalize_any(&mut weights);
        let x = vector::apply(right.as_ref(), &weights);
        Rest { place, radii, x, crossing: false, nullity: 1 + usize::from(vanishes), blur: 0.0 }
    }
}

/// Where a guess of ν and μ leads. Two points that are close together may both be given.
pub fn converge(curve: &Curve, guess: [c64; 2], random: &Random) -> Vec<Rest> {
    let n = curve.system.n;
    let general = [(); 2].map(|()| random.frame(n, n.min(2), false));
    let (borders, mut other) = (Series::new(curve, guess, &general, 1).borders(), None);
    let first = follow(curve, guess, borders.clone(), &mut other);
    first.into_iter().chain(other.and_then(|other| follow(curve, other, borders, &mut None))).collect()
}

/// If it passes between two roots of g, it leaves a guess of the `other`.
fn follow(
    curve: &Curve,
    mut place: [c64; 2],
    mut borders: [Mat<c64>; 2],
    other: &mut Option<[c64; 2]>,
) -> Option<Rest> {
    let mut between = false;
    for _ in 0..STEPS {
        let series = Series::new(curve, place, &borders, IN_A_STEP);
        let ([c00, c10, c01, c20, c11, c02, c30, ..], [_, noise, slope_noise]) =
            (series.determinant, series.noise());
        let g = [c00 - c10 * c10 / (4.0 * c20), c01 - c10 * c11 / (2.0 * c20), c02 - c11 * c11 / (4.0 * c20)];
        let step_to = |b: c64| [-(c10 + c11 * b) / (2.0 * c20), b];
        let moved = |step: [c64; 2]| [0, 1].map(|k| place[k] + step[k] * series.units[k]);
        let (vertex, rate) = (-g[1] / (2.0 * g[2]), series.rate());
        let (depth, root) = (abs(g[0] + 0.5 * g[1] * vertex), (g[1] * g[1] - 4.0 * g[0] * g[2]).sqrt());
        let double = depth <= VANISHES * noise;
        let to_vertex = double || abs(root) <= CONTRACTS * abs(g[1]);
        let (step, radii, blur, bend);
        if to_vertex {
            let spread = MARGIN * slope_noise / abs(c20 * g[2]);
            (step, radii) =
                (step_to(vertex), [abs(c02) + abs(c11), abs(c20) + abs(c11)].map(|own| own * spread));
            bend = rate * (abs(c20) + abs(c11) + abs(c02)).powi(2) / abs(c20 * g[2]);
            blur = (radii[0].max(radii[1]) + abs(step[0]) + abs(step[1]))
                * bend.max(rate * (abs(c11) + abs(c02)) / abs(c20))
                * MARGIN
                * MARGIN;
        } else {
            let larger = if (g[1].conj() * root).re >= 0.0 { g[1] + root } else { g[1] - root };
            step = step_to(-2.0 * g[0] / larger);
            if between {
                other.get_or_insert(moved(step_to(-larger / (2.0 * g[2]))));
            }
            let radius = MARGIN * noise / abs(root);
            radii = [(MARGIN * slope_noise + abs(c11) * radius) / (2.0 * abs(c20)), radius];
            let bends = [rate.max(abs(c30 / c20)), abs(g[2] / root)];
            (blur, bend) = (
                (MARGIN * (radii[0] + abs(step[0])) * bends[0]).max(radii[1] * bends[1]),
                bends[0].max(bends[1]),
            );
        }
        let length = abs(step[0]) + abs(step[1]);
        if length.is_nan() || length > 1.0 {
            return None;
        }
        let ended = (length * bend).powi(2) <= UNIT || (0..2).all(|k| abs(step[k]) <= radii[k]);
        if ended && to_vertex == double {
            let mut rest = Rest { crossing: double, blur, ..series.rest(curve, place, step, radii) };
            if double {
                // At a higher singularity the terms of second order are small against those of the third.
                let third = Series::new(curve, place, &borders, ORDERS.len()).determinant[6..]
                    .iter()
                    .map(|z| abs(*z))
                    .sum::<f64>();
                rest.blur *= (third / (rate * (abs(c20) + abs(c11) + abs(c02)))).max(1.0);
                // Its disc takes in the two points that rounding could split it into.
                let split = 2.0 * (VANISHES * noise / abs(g[2])).sqrt();
                let spread = [split * abs(c11 / (2.0 * c20)), split];
                (0..2).for_each(|k| rest.radii[k] += spread[k] * series.units[k]);
            }
            return Some(rest);
        }
        (place, borders, between) = (moved(step), series.borders(), to_vertex);
    }
    None
}
