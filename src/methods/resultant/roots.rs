//! The rounds that find the roots of p: evaluate at the nodes, solve, and move the nodes to the results.

use std::f64::consts::{LN_2, TAU};

use itertools::Itertools;

use super::aberth::Secular;
use super::determinant::{Determinant, Pair};
use super::nodes::{self, Grid, Roots};
use crate::lanes::{Doubles, MOST_LANES};
use crate::linalg::vector::abs;
use crate::linalg::wide::Wide;
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// A guess that Newton's method moves further than this came from a root lost in rounding, and is given up.
pub const LEASH: f64 = 0.03;
/// Rounds from the first nodes. Two or three do; what is open after more is lost in rounding.
const ROUNDS: usize = 8;
/// Rounds from nodes that are already close.
const NEARBY_ROUNDS: usize = 2;
/// A root with a smaller condition needs no further round: values of p are good to about 1e-13.
const SETTLED: f64 = 100.0;
/// From this many roots on, |p| is first surveyed at so many places.
const SURVEY_FROM: usize = 70;
const SURVEY: usize = 15;
/// If log |p| varies by more than this there, nodes follow the roots' density, on so many cells per unit.
const UNEVEN: f64 = 14.0;
const CELLS: f64 = 7.0;
/// Two roots are conjugate if they miss that by this share of their distance from the real axis.
const CONJUGATE: f64 = 1e-4;
/// Among so few nodes, those within this share of their distance from their roots are moved apart.
const FEW: usize = 24;
const HEAP: f64 = 0.05;
/// Beyond the mean of some roots, in all but one frame in thousands.
const FAR: f64 = 100.0;

/// What is known by its values, which come from determinants of observability.
pub trait Polynomial<V>: Sync {
    /// That of the largest determinant.
    fn order(&self) -> usize;

    fn degree(&self) -> usize;

    /// The operations of one value.
    fn flops(&self) -> f64;

    /// Its value at one node in each lane. At `None`, its leading coefficient.
    fn at(&self, determinant: &mut Determinant<V>, nodes: &[Option<c64>]) -> [Wide; MOST_LANES];
}

impl<V: Doubles> Polynomial<V> for Pair {
    fn order(&self) -> usize {
        self.n
    }

    fn degree(&self) -> usize {
        self.degree()
    }

    fn flops(&self) -> f64 {
        Self::flops(self.n)
    }

    fn at(&self, determinant: &mut Determinant<V>, nodes: &[Option<c64>]) -> [Wide; MOST_LANES] {
        determinant.evaluate(self, nodes)
    }
}

pub struct RootFinder<'a, V> {
    polynomial: &'a dyn Polynomial<V>,
    /// Roots that are known, and divided out.
    known: Vec<c64>,
    /// Whether p has real coefficients, so that conjugate nodes share an evaluation.
    real: bool,
    lead: Option<Wide>,
    progress: f64,
    context: &'a Context<'a>,
}

impl<'a, V: Doubles> RootFinder<'a, V> {
    pub fn new(
        polynomial: &'a dyn Polynomial<V>,
        known: Vec<c64>,
        real: bool,
        progress: f64,
        context: &'a Context,
    ) -> Self {
        Self { polynomial, known, real, lead: None, progress, context }
    }

    /// Finds the `count` roots that are not known.
    pub fn find(mut self, count: usize) -> Result<Roots> {
        let nodes = self.first_nodes(count)?;
        // Starts off the nodes break the symmetry, without which a pair could never become two real roots.
        let turn = c64::new(1.0, 0.3 / (count as f64).sqrt());
        let starts = nodes.values.iter().map(|node| node * turn).collect();
        let values = self.iterate(nodes, starts, ROUNDS)?;
        Ok(self.paired(values))
    }

    /// Finds the root next to each node, which lies about `reach` away on the sphere.
    pub fn find_near(mut self, nodes: &Roots, reach: f64) -> Result<Vec<c64>> {
        let mut copy = Roots { values: nodes.values.clone(), mirror_of: nodes.mirror_of.clone() };
        // Nodes in one heap, as at a multiple root, would see nothing that far off.
        for (i, &node) in
            nodes.values.iter().enumerate().filter(|_| !self.known.is_empty() && nodes.values.len() <= FEW)
        {
            let reach = reach * (1.0 + node.norm_sqr());
            if nodes.values[..i].iter().any(|other| abs(other - node) < HEAP * reach) {
                copy.values[i] += self.context.random.phase() * reach;
            }
        }
        let starts = copy.values.clone();
        self.iterate(copy, starts, NEARBY_ROUNDS)
    }

    /// The mean of the `count` roots that are not known, from the logarithm of their factor of p far out.
    pub fn mean(mut self, count: usize) -> Result<c64> {
        let values = (0..4).map(|k| c64::I.powu(k) * FAR * count as f64).collect_vec();
        let nodes = Roots { mirror_of: vec![None; values.len()], values };
        let values_at = self.evaluate(&nodes)?;
        let sum = |(value, &place): (Wide, &c64)| {
            let known: c64 = self.known.iter().map(|root| (place - root).ln()).sum();
            let logarithm = value.mantissa.ln() + LN_2 * value.exponent - known - count as f64 * place.ln();
            -place * c64::new(logarithm.re, logarithm.im - TAU * (logarithm.im / TAU).round())
        };
        let sums = values_at.into_iter().zip(&nodes.values).map(sum);
        Ok(sums.sum::<c64>() / (4 * count) as f64)
    }

    fn iterate(&mut self, mut nodes: Roots, mut starts: Vec<c64>, rounds: usize) -> Result<Vec<c64>> {
        let (mut roots, mut open): (_, Vec<usize>) = (nodes.values.clone(), (0..starts.len()).collect());
        for _ in 0..rounds {
            let values = self.evaluate(&nodes)?;
            let places = [&nodes.values[..], &self.known].concat();
            let estimates =
                Secular::new::<V>(&places, &values, self.context)?.solve::<V>(&starts, self.context)?;
            let mut estimates = estimates.into_iter();
            open.retain(|&i| {
                let Some(estimate) = estimates.next() else { return false };
                roots[i] = estimate.value;
                let settled = estimate.condition < SETTLED;
                self.known.extend(settled.then_some(estimate.value));
                !settled
            });
            if open.is_empty() {
                break;
            }
            starts = open.iter().map(|&i| roots[i]).collect();
            nodes = self.paired(starts.clone());
        }
        Ok(roots)
    }

    /// By how much log |p| strays from that of so many evenly spread roots, at a few places.
    pub fn unevenness(&mut self, count: usize, offset: f64) -> Result<f64> {
        let heights = self.heights(nodes::even(SURVEY, false, offset).values, count)?;
        Ok(heights.into_iter().minmax().into_option().map_or(0.0, |(low, high)| high - low))
    }

    fn first_nodes(&mut self, count: usize) -> Result<Roots> {
        let offset = TAU * self.context.random.uniform();
        if count >= SURVEY_FROM {
            let range = self.unevenness(count, offset)?;
            if range > UNEVEN {
                let grid = Grid::new(((CELLS * range) as usize).min(count), self.real);
                return Ok(grid.nodes(&self.heights(grid.middles(), count)?, count));
            }
        }
        Ok(nodes::even(count, self.real, offset))
    }

    /// log |p| less the known roots' part, and less what `count` evenly spread roots would give.
    fn heights(&mut self, places: Vec<c64>, count: usize) -> Result<Vec<f64>> {
        let nodes = Roots { mirror_of: vec![None; places.len()], values: places };
        let values = self.evaluate(&nodes)?;
        let height = |(value, place): (Wide, &c64)| {
            let known: f64 = self.known.iter().map(|root| (place - root).norm_sqr().ln()).sum();
            let squares = value.mantissa.norm_sqr().ln() - known - count as f64 * place.norm_sqr().ln_1p();
            0.5 * squares + LN_2 * value.exponent
        };
        Ok(values.into_iter().zip(&nodes.values).map(height).collect())
    }

    /// Makes nearly conjugate values exactly so, if p is real.
    fn paired(&self, mut values: Vec<c64>) -> Roots {
        let mut mirror_of = vec![None; values.len()];
        if self.real {
            let order = (0..values.len()).sorted_unstable_by(|&i, &j| values[i].re.total_cmp(&values[j].re));
            let mut unpaired: Vec<usize> = order.collect();
            while let Some(i) = unpaired.pop() {
                let (mirror, reach) = (values[i].conj(), CONJUGATE * values[i].im.abs());
                let mut near = unpaired.iter().rev().take_while(|&&j| mirror.re - values[j].re <= reach);
                if let Some(back) = near.position(|&j| abs(values[j] - mirror) < reach) {
                    let j = unpaired.remove(unpaired.len() - 1 - back);
                    values[i.max(j)] = values[i.min(j)].conj();
                    mirror_of[i.max(j)] = Some(i.min(j));
                }
            }
        }
        Roots { values, mirror_of }
    }

    /// p / lead at the nodes.
    fn evaluate(&mut self, nodes: &Roots) -> Result<Vec<Wide>> {
        let places: Vec<Option<c64>> =
            self.lead.is_none().then_some(None).into_iter().chain(nodes.without_mirrors()).collect();
        let (polynomial, share) =
            (self.polynomial, places.len() as f64 / (self.polynomial.degree() + 1) as f64);
        let flops = polynomial.flops() * places.len() as f64;
        let work =
            Work { tasks: places.len().div_ceil(V::WIDTH), flops, progress: self.progress * share.min(1.0) };
        let batches = self.context.map(
            work,
            || Determinant::<V>::new(polynomial.order()),
            |determinant, task, _| polynomial.at(determinant, &places[task * V::WIDTH..]),
        )?;
        let mut results = batches.iter().flat_map(|batch| &batch[..V::WIDTH]).copied();
        let lead = *self.lead.get_or_insert_with(|| results.next().unwrap_or_default());
        let mut values: Vec<Wide> = Vec::with_capacity(nodes.values.len());
        for mirror in &nodes.mirror_of {
            values.push(match *mirror {
                Some(source) => Wide { mantissa: values[source].mantissa.conj(), ..values[source] },
                None => results.next().unwrap_or_default().over(lead),
            });
        }
        Ok(values)
    }
}
