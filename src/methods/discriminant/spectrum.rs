//! The eigenvalues ν at given values of μ.

use faer::Mat;
use faer::linalg::solvers::Solve;
use itertools::Itertools;

use crate::lanes::eigenvalues::diagonalize;
use crate::lanes::{Cx, Doubles, dispatch};
use crate::linalg::random::Random;
use crate::linalg::vector::{ONE, ZERO, abs};
use crate::linalg::wide::Wide;
use crate::linalg::{Scalar, ldexp, size};
use crate::precision::UNIT;
use crate::problem::Curve;
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// Up to this order, a matrix in each lane fits the cache, and is faster than faer's blocked method on one.
const IN_LANES: usize = 128;
/// Those of the balancing, at the most.
const SWEEPS: usize = 24;

/// What det M has beside its simple factors in ν. Those are left out of the discriminant.
#[derive(Clone, Default)]
pub struct Layout {
    /// At a general μ, the eigenvalues that are simple; and the multiplicities of the other finite ones, descending.
    pub simple: usize,
    pub repeated: Vec<usize>,
    /// The values of μ at which every ν is an eigenvalue, with their radii.
    pub lines: Vec<(c64, f64)>,
    /// The roots of det M(σ, μ) that belong to those factors, with multiplicity.
    pub spare: Vec<c64>,
}

pub struct Spectrum {
    /// θ for the simple factors. They are NaN if the iteration failed.
    pub values: Vec<c64>,
    /// θ for the repeated ones.
    pub repeated: Vec<c64>,
    /// Those factors of det M(σ, μ).
    lead: Wide,
}

/// Π (a − b)² over the pairs.
pub fn discriminant(values: &[c64]) -> Wide {
    let root = Wide::product(values.iter().tuple_combinations().map(|(a, b)| a - b));
    root.times(root)
}

impl Spectrum {
    pub fn discriminant(&self) -> Wide {
        discriminant(&self.values).times_power(self.lead, 2 * self.values.len().saturating_sub(1))
    }
}

#[derive(Clone)]
pub struct Sampler<'a> {
    pub curve: Curve<'a>,
    /// σ.
    pub shift: c64,
    pub layout: Layout,
    /// Those of the columns in ν.
    degrees: Vec<usize>,
    /// What each entry of a companion is changed by, against the largest.
    blur: Option<Mat<c64>>,
}

/// A matrix with the eigenvalues θ / `unit`, and det M(σ, μ).
struct Companion<T> {
    matrix: Mat<T>,
    unit: f64,
    lead: Wide,
}

impl<'a> Sampler<'a> {
    pub fn new(curve: Curve<'a>, shift: c64, layout: Layout) -> Self {
        Self { degrees: curve.degrees(0), curve, shift, layout, blur: None }
    }

    /// One whose values differ by what rounding does: to the data, and in the eigensolver, which goes by norms.
    pub fn shaken(curve: &Curve<'a>, shift: c64, layout: Layout, random: &Random) -> Self {
        let own = Self::new(curve.shaken(random), shift, layout);
        Self {
            blur: Some(Mat::from_fn(own.order(), own.order(), |_, _| random.gaussian(false) * UNIT)),
            ..own
        }
    }

    pub fn order(&self) -> usize {
        self.degrees.iter().sum()
    }

    /// Those of one spectrum.
    pub fn flops(&self) -> f64 {
        let [n, order] = [self.degrees.len(), self.order()].map(|size| size as f64);
        5e4 + 16.0 * n * n * (n + order) + 45.0 * order.powi(3)
    }

    pub fn nu(&self, theta: c64) -> c64 {
        self.shift + theta.inv()
    }

    pub fn spectra(&self, nodes: &[c64], context: &Context) -> Result<Vec<Spectrum>> {
        dispatch!(context.isa, spectra_in_lanes(self, nodes, context))
    }

    /// At one node for each lane at the most.
    pub fn batch<V: Doubles>(&self, nodes: &[c64]) -> Vec<Spectrum> {
        let n = self.order();
        if n > IN_LANES {
            let real = |mu: &c64| self.curve.system.real && self.shift.im == 0.0 && mu.im == 0.0;
            return nodes
                .iter()
                .map(|mu| if real(mu) { self.alone::<f64>(*mu) } else { self.alone::<c64>(*mu) })
                .collect();
        }
        let (companions, mut lanes) =
            (nodes.iter().map(|mu| self.companion::<c64>(*mu)).collect_vec(), Cx::<V>::zeros(n * n));
        for (lane, own) in companions.iter().enumerate() {
            for j in 0..n {
                own.matrix
                    .col_as_slice(j)
                    .iter()
                    .enumerate()
                    .for_each(|(i, z)| lanes[j * n + i].set(lane, *z));
            }
        }
        diagonalize(&mut lanes, n);
        let values = |lane: usize| (0..n).map(|k| lanes[k * n + k].get(lane)).collect();
        companions
            .iter()
            .zip(nodes)
            .enumerate()
            .map(|(lane, (own, mu))| self.sorted(values(lane), own, *mu))
            .collect()
    }

    fn alone<T: Scalar>(&self, mu: c64) -> Spectrum {
        let own = self.companion::<T>(mu);
        let values = own.matrix.is_all_finite().then(|| own.matrix.eigenvalues().ok()).flatten();
        self.sorted(values.unwrap_or_else(|| vec![f64::NAN.into(); self.order()]), &own, mu)
    }

    /// The states of column j are θ^a w_j, for each a below its degree.
    fn companion<T: Scalar>(&self, mu: c64) -> Companion<T> {
        let (n, order, place) = (self.degrees.len(), self.order(), [self.shift, mu]);
        let states = (0..n).flat_map(|j| (0..self.degrees[j]).map(move |a| (j, a))).collect_vec();
        let top = self.degrees.iter().copied().max().unwrap_or(0);
        let mut weights = (0..=top).map(|k| self.curve.weights(place, [k as u32, 0])).collect_vec();
        let scale = self.curve.size(&weights[0]);
        weights.iter_mut().flatten().for_each(|weight| *weight /= scale);
        let (mut leading, mut lower) = (Mat::<T>::zeros(n, n), Mat::<T>::zeros(n, order));
        (0..n).for_each(|j| self.curve.add_column(&weights[0], j, leading.col_as_slice_mut(j)));
        for (state, &(j, a)) in states.iter().enumerate() {
            self.curve.add_column(&weights[self.degrees[j] - a], j, lower.col_as_slice_mut(state));
        }
        let factors = leading.partial_piv_lu();
        factors.solve_in_place(&mut lower);
        let root = |(state, &(j, a)): (usize, &(usize, usize))| {
            let largest = lower.col_as_slice(state).iter().map(|z| size((*z).into())).fold(0.0, f64::max);
            largest.powf(((self.degrees[j] - a) as f64).recip())
        };
        let unit = states.iter().enumerate().map(root).fold(f64::MIN_POSITIVE, f64::max);
        let mut matrix = Mat::<T>::zeros(order, order);
        for (state, &(j, a)) in states.iter().enumerate() {
            let factor = T::from(-unit.powi(a as i32 - self.degrees[j] as i32));
            let (column, solved) = (matrix.col_as_slice_mut(state), lower.col_as_slice(state));
            for (entry, &(i, b)) in column.iter_mut().zip(&states) {
                if b + 1 == self.degrees[i] {
                    *entry = factor * solved[i];
                }
            }
            if a > 0 {
                column[state - 1] = 1.0.into();
            }
        }
        let unit = unit * balance(&mut matrix);
        if let Some(blur) = &self.blur {
            matrix += Mat::from_fn(order, order, |i, j| T::narrow(blur[(i, j)]));
        }
        let rows = factors.P().arrays().0;
        let odd = rows.iter().tuple_combinations().filter(|(a, b)| a > b).count() % 2 == 1;
        let pivots = (0..n).map(|k| Into::<c64>::into(factors.U()[(k, k)]) * scale);
        Companion { matrix, unit, lead: Wide::product(pivots.chain([if odd { -ONE } else { ONE }])) }
    }

    /// The least are the infinite ones, and the tightest clusters the repeated ones.
    fn sorted<T>(&self, mut values: Vec<c64>, companion: &Companion<T>, mu: c64) -> Spectrum {
        let (Layout { simple, repeated: sizes, spare, .. }, mut repeated) = (&self.layout, Vec::new());
        values.iter_mut().for_each(|z| *z *= companion.unit);
        if values.len() > *simple {
            values.sort_by(|a, b| b.norm_sqr().total_cmp(&a.norm_sqr()));
            values.truncate(simple + sizes.iter().sum::<usize>());
        }
        for &count in sizes {
            let spread = |z: &c64| {
                values.iter().map(|other| abs(other - z)).k_smallest_by(count, f64::total_cmp).sum::<f64>()
                    / abs(*z)
            };
            let centre = values
                .iter()
                .map(|z| (spread(z), *z))
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map_or(ZERO, |own| own.1);
            values.sort_by(|a, b| abs(b - centre).total_cmp(&abs(a - centre)));
            repeated.extend(values.drain(values.len() - count..));
        }
        Spectrum {
            values,
            repeated,
            lead: companion.lead.over(Wide::product(spare.iter().map(|root| mu - root))),
        }
    }
}

/// Evens out the rows and columns by a diagonal similarity, and divides by the largest entry, which it returns.
fn balance<T: Scalar>(matrix: &mut Mat<T>) -> f64 {
    let n = matrix.nrows();
    for _ in 0..SWEEPS {
        let mut rows = vec![0.0; n];
        let mut columns = rows.clone();
        for j in 0..n {
            for (row, z) in rows.iter_mut().zip(matrix.col_as_slice(j)) {
                let square = Into::<c64>::into(*z).norm_sqr();
                (*row, columns[j]) = (*row + square, columns[j] + square);
            }
        }
        // All change at once, so each goes half the way.
        let bits =
            |(row, column): (&f64, f64)| Some((row / column).log2() / 8.0).filter(|own| own.is_finite());
        let factors =
            rows.iter().zip(columns).map(|own| ldexp(1.0, bits(own).unwrap_or(0.0) as i32)).collect_vec();
        if factors.iter().all(|factor| *factor == 1.0) {
            break;
        }
        for j in 0..n {
            matrix
                .col_as_slice_mut(j)
                .iter_mut()
                .zip(&factors)
                .for_each(|(z, own)| *z *= T::from(factors[j] / own));
        }
    }
    let entries = (0..n).flat_map(|j| matrix.col_as_slice(j));
    let largest = entries.map(|z| size((*z).into())).fold(f64::MIN_POSITIVE, f64::max);
    (0..n).for_each(|j| matrix.col_as_slice_mut(j).iter_mut().for_each(|z| *z *= T::from(largest.recip())));
    largest
}

fn spectra_in_lanes<V: Doubles>(
    sampler: &Sampler,
    nodes: &[c64],
    context: &Context,
) -> Result<Vec<Spectrum>> {
    let chunks = nodes.chunks(if sampler.order() > IN_LANES { 1 } else { V::WIDTH }).collect_vec();
    let work = Work { tasks: chunks.len(), flops: sampler.flops() * nodes.len() as f64, progress: 0.0 };
    Ok(context
        .map(work, || (), |(), task, _| sampler.batch::<V>(chunks[task]))?
        .into_iter()
        .flatten()
        .collect())
}
