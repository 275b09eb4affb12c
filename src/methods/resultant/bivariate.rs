//! Determinants as polynomials in μ and ν, by their coefficients.
//!
//! At one μ, a Hessenberg form gives the coefficients in ν. Those are interpolated on a few circles of μ, and each
//! coefficient is taken from the circle on which it stands out most.

use std::f64::consts::{FRAC_PI_2, PI};

use faer::Mat;
use itertools::Itertools;

use super::determinant::{Determinant, Pair};
use crate::lanes::{Cx, Doubles, read_lane, vectorized};
use crate::linalg::vector::ZERO;
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// k circles serve a degree of k² times this. They then lose about four digits of a Gaussian pencil's coefficients.
const DEGREE_OF_ONE_CIRCLE: f64 = 24.0;
/// The powers of ν whose sums run together.
const TILE: usize = 4;

/// A homogeneous polynomial in (s, t, ν), where μ = t/s.
pub struct Bivariate {
    pub degree: usize,
    /// From the highest powers of ν down, a tile at a time; within a tile, by the powers of t.
    tiles: Vec<[c64; TILE]>,
    real: bool,
}

/// The coefficients in ν, from the constant on, of det(A + νI) and then of c adj(A + νI) b for each b. They are
/// those at (s, t) = (1, μ) / |(1, μ)|, and come one polynomial after another.
pub fn at_nodes<V: Doubles>(
    determinant: &mut Determinant<V>,
    pair: &Pair,
    inputs: &[c64],
    nodes: &[Option<c64>],
) -> Vec<Cx<V>> {
    let (n, mut s) = (pair.n, V::splat(0.0));
    for (lane, node) in nodes.iter().flatten().cycle().take(V::WIDTH).enumerate() {
        s.lanes_mut()[lane] = (1.0 + node.norm_sqr()).sqrt().recip();
    }
    let mut columns = inputs.iter().map(|z| Cx::splat(*z)).collect_vec();
    let form = determinant.hessenberg(pair, nodes, &mut columns);
    vectorized!({
        // The leading minors, of which that of order k starts at k(k + 1)/2.
        let (mut minors, mut all) =
            (Cx::<V>::zeros(n * (n + 1) / 2), Cx::<V>::zeros((n + 1) * (1 + columns.len() / n)));
        let mut weights = Cx::<V>::zeros(n);
        minors[0] = Cx::real(1.0);
        for k in 0..n {
            let (earlier, later) = minors.split_at_mut((k + 1) * (k + 2) / 2);
            let next = if k + 1 < n { &mut later[..k + 2] } else { &mut all[..=n] };
            next[1..].copy_from_slice(&earlier[k * (k + 1) / 2..]);
            for i in 0..=k {
                weights[i] = form[i * n + k].times(s);
            }
            expand(form, n, s, &mut weights[..=k], earlier, next);
        }
        for (b, sum) in columns.chunks_exact(n).zip(all[n + 1..].chunks_exact_mut(n + 1)) {
            for i in 0..n {
                weights[i] = b[i] * form[n * n + n - 1].times(s);
            }
            expand(form, n, s, &mut weights, &minors, sum);
        }
        all
    })
}

/// Adds the leading minor of s times a Hessenberg `form` with another last `column`, expanded along that.
#[inline(always)]
fn expand<V: Doubles>(
    form: &[Cx<V>],
    n: usize,
    s: V,
    column: &mut [Cx<V>],
    minors: &[Cx<V>],
    sum: &mut [Cx<V>],
) {
    let mut product = Cx::real(-1.0);
    for i in (0..column.len()).rev() {
        Cx::subtract_multiple(sum, product * column[i], &minors[i * (i + 1) / 2..][..=i]);
        product = product * form[i * n + i.saturating_sub(1)].times(V::splat(0.0) - s);
    }
}

impl Bivariate {
    /// The polynomials of [`at_nodes`].
    pub fn of<V: Doubles>(pair: &Pair, inputs: &[c64], real: bool, context: &Context) -> Result<Vec<Self>> {
        let (n, kinds) = (pair.n, 1 + inputs.len() / pair.n);
        let circles = (n as f64 / DEGREE_OF_ONE_CIRCLE).sqrt().ceil() as usize;
        let angles = (0..circles).map(|k| FRAC_PI_2 * (k as f64 + 0.5) / circles as f64).collect_vec();
        // An even number of nodes, none of them real, so that those above the axis do for a real polynomial.
        let count = (n + 1).next_multiple_of(2);
        let (own, turns) =
            (count >> usize::from(real), (0..2 * count).map(|k| c64::cis(PI * k as f64 / count as f64)));
        let turns = turns.collect_vec();
        let nodes =
            angles.iter().cartesian_product(0..own).map(|(angle, l)| Some(turns[2 * l + 1] * angle.tan()));
        let nodes = nodes.collect_vec();
        let flops = 1.5 * Pair::flops(n) * nodes.len() as f64;
        let batches = context.map(
            Work { tasks: nodes.len().div_ceil(V::WIDTH), flops, progress: 0.03 },
            || Determinant::<V>::new(n),
            |determinant, task, _| {
                let values = at_nodes(determinant, pair, inputs, &nodes[task * V::WIDTH..]);
                (0..V::WIDTH).map(|lane| read_lane(&values, lane)).collect_vec()
            },
        )?;
        let values = batches.into_iter().flatten().collect_vec();
        let fourier =
            Mat::from_fn(n + 1, own, |i, l| turns[i * (2 * l + 1) % (2 * count)].conj() / own as f64);
        // For each circle, the terms c·t^i·s^(d − i), and the logarithm of the size of each sum of them.
        let on_circle = |values: &[Vec<c64>]| {
            let values = Mat::from_fn(own, kinds * (n + 1), |l, j| values[l][j]);
            (&fourier * &values, values.col_iter().map(|column| column.norm_l2().ln()).collect_vec())
        };
        let terms = values.chunks_exact(own).take(circles).map(on_circle).collect_vec();
        let logarithms = angles.iter().map(|angle| [angle.sin().ln(), angle.cos().ln()]).collect_vec();
        let powers = |base: f64| {
            std::iter::successors(Some(1.0), |power| Some(power / base)).take(n + 1).collect_vec()
        };
        let inverses = angles.iter().map(|angle| [angle.sin(), angle.cos()].map(powers)).collect_vec();
        let coefficient = |kind: usize, i: usize, d: usize| {
            let column = kind * (n + 1) + n - d;
            let loss = |k: usize| {
                terms[k].1[column] - i as f64 * logarithms[k][0] - (d - i) as f64 * logarithms[k][1]
            };
            let k = (1..circles).fold(0, |best, k| if loss(k) < loss(best) { k } else { best });
            let value = terms[k].0[(i, column)] * (inverses[k][0][i] * inverses[k][1][d - i]);
            if real { value.re.into() } else { value }
        };
        let polynomial = |kind: usize| {
            let places = (0..=n).step_by(TILE).flat_map(|first| (0..first + TILE).map(move |i| (first, i)));
            let tile = |(first, i): (usize, usize)| {
                std::array::from_fn(|k| {
                    if (i..=n).contains(&(first + k)) { coefficient(kind, i, first + k) } else { ZERO }
                })
            };
            Self { degree: n, tiles: places.map(tile).collect(), real }
        };
        Ok((0..kinds).map(polynomial).collect())
    }

    /// The room that [`Self::restrict`] needs.
    pub fn scratch(&self) -> usize {
        self.degree + TILE
    }

    /// Sets `line` to the coefficients in ν at (s, t), from the constant on. s must not vanish.
    pub fn restrict<V: Doubles>(&self, place: [Cx<V>; 2], scratch: &mut [Cx<V>], line: &mut [Cx<V>]) {
        match self.real {
            true => self.restrict_as::<V, true>(place, scratch, line),
            false => self.restrict_as::<V, false>(place, scratch, line),
        }
    }

    fn restrict_as<V: Doubles, const REAL: bool>(
        &self,
        [s, t]: [Cx<V>; 2],
        monomials: &mut [Cx<V>],
        line: &mut [Cx<V>],
    ) {
        vectorized!({
            let (mut rising, mut falling, inverse) =
                ([Cx::<V>::real(1.0); TILE + 1], [Cx::<V>::real(1.0); TILE], s.recip());
            for k in 1..=TILE {
                rising[k] = rising[k - 1] * s;
            }
            for k in (0..TILE - 1).rev() {
                falling[k] = falling[k + 1] * inverse;
            }
            let (mut tiles, mut power) = (&self.tiles[..], Cx::<V>::real(1.0));
            for first in (0..=self.degree).step_by(TILE) {
                // Those of the tile's highest degree.
                for k in 0..TILE {
                    (monomials[first + k], power) = (power * rising[TILE - 1 - k], power * t);
                }
                let (own, rest) = tiles.split_at(first + TILE);
                let mut sums = [Cx::<V>::real(0.0); TILE];
                for (tile, monomial) in own.iter().zip(&mut *monomials) {
                    for k in 0..TILE {
                        let (sum, re) = (sums[k], V::splat(tile[k].re));
                        sums[k] = match REAL {
                            true => Cx { re: sum.re.plus(re, monomial.re), im: sum.im.plus(re, monomial.im) },
                            false => sum.plus(Cx::splat(tile[k]), *monomial),
                        };
                    }
                    *monomial = *monomial * rising[TILE];
                }
                for k in 0..TILE.min(self.degree + 1 - first) {
                    line[self.degree - first - k] = sums[k] * falling[k];
                }
                tiles = rest;
            }
        })
    }
}
