//! The rounds that find the roots of p: evaluate at the nodes, solve, and move the nodes to the results.

use std::f64::consts::{LN_2, TAU};

use itertools::Itertools;

use super::aberth::{Estimate, Secular, UPDATE_FLOPS};
use super::determinant::{Determinant, Pair};
use super::nodes::{self, Grid, Roots};
use crate::lanes::{Doubles, Lanes, MOST_LANES};
use crate::linalg::vector::abs;
use crate::linalg::wide::Wide;
use crate::precision::MARGIN;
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
/// If more than one in so many is not settled, those that are need a condition below this many times the spacing.
const MANY: usize = 50;
const BEST: f64 = 4.0;
/// From this many roots on, the first sweeps are in single precision.
const ROUGH_FROM: usize = 48;
/// Where a thousandth of the roots' spacing will do, the condition that settles one, over that spacing: in single and
/// in double precision.
const FEW_DIGITS: (f64, f64) = (300.0, 1e6);
/// Below this one, single precision has come near a root at all.
const FOUND: f64 = 1e4;
/// The error at which sweeps end: for few digits, over the spacing; and otherwise.
const TOLERANCE: (f64, f64) = (2e-4, 1e-10);
/// From this many roots on, |p| is first surveyed at so many places.
const SURVEY_FROM: usize = 70;
const SURVEY: usize = 15;
/// If log |p| varies by more than this there, nodes follow the roots' density, on so many cells per unit.
const UNEVEN: f64 = 14.0;
const CELLS: f64 = 7.0;
/// The grid may also cost this share of a sweep.
const FINER: f64 = 0.15;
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
    /// Whether a thousandth of the roots' spacing will do.
    few_digits: bool,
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
        Self { polynomial, known, real, few_digits: false, lead: None, progress, context }
    }

    pub fn with_few_digits(self) -> Self {
        Self { few_digits: true, ..self }
    }

    /// That of evenly spread roots.
    fn spacing(&self) -> f64 {
        (self.polynomial.degree() as f64).sqrt().recip()
    }

    /// Finds the `count` roots that are not known.
    pub fn find(mut self, count: usize) -> Result<Roots> {
        let nodes = self.nodes(count, count)?;
        self.find_from(nodes)
    }

    /// The same from as many nodes, which lie as densely as they do.
    pub fn find_from(mut self, nodes: Roots) -> Result<Roots> {
        let count = nodes.values.len();
        // Starts off the nodes break the symmetry, without which a pair could never become two real roots.
        let turn = c64::new(1.0, 0.3 / (count as f64).sqrt());
        let starts = Roots::apart(nodes.values.iter().map(|node| node * turn).collect());
        let values = self.iterate(nodes, starts, true)?;
        Ok(self.paired(values))
    }

    /// Finds the root next to each node, which lies about `reach` away on the sphere.
    pub fn find_near(mut self, nodes: &Roots, reach: f64) -> Result<Vec<c64>> {
        let mut copy = nodes.clone();
        // Nodes in one heap, as at a multiple root, would see nothing that far off.
        for (i, &node) in
            nodes.values.iter().enumerate().filter(|_| !self.known.is_empty() && nodes.values.len() <= FEW)
        {
            let reach = reach * (1.0 + node.norm_sqr());
            if nodes.values[..i].iter().any(|other| abs(other - node) < HEAP * reach) {
                copy.values[i] += self.context.random.phase() * reach;
            }
        }
        self.iterate(copy.clone(), copy, false)
    }

    /// The mean of the `count` roots that are not known, from the logarithm of their factor of p far out.
    pub fn mean(mut self, count: usize) -> Result<c64> {
        let values = (0..4).map(|k| c64::I.powu(k) * FAR * count as f64).collect_vec();
        let nodes = Roots::apart(values);
        let values_at = self.evaluate(&nodes)?;
        let sum = |(value, &place): (Wide, &c64)| {
            let known: c64 = self.known.iter().map(|root| (place - root).ln()).sum();
            let logarithm = value.mantissa.ln() + LN_2 * value.exponent - known - count as f64 * place.ln();
            -place * c64::new(logarithm.re, logarithm.im - TAU * (logarithm.im / TAU).round())
        };
        let sums = values_at.into_iter().zip(&nodes.values).map(sum);
        Ok(sums.sum::<c64>() / (4 * count) as f64)
    }

    /// The nodes are `far` from the roots, or else close.
    fn iterate(&mut self, mut nodes: Roots, mut starts: Roots, far: bool) -> Result<Vec<c64>> {
        let (mut roots, mut open): (_, Vec<usize>) =
            (nodes.values.clone(), (0..nodes.values.len()).collect());
        for round in 0..if far { ROUNDS } else { NEARBY_ROUNDS } {
            let estimates = self.round(&nodes, starts, far && round == 0)?;
            let (bound, mut estimates) =
                (self.settled(&estimates[..open.len()], far && round == 0), estimates.into_iter());
            open.retain(|&i| {
                let Some(estimate) = estimates.next() else { return false };
                roots[i] = estimate.value;
                let settled = estimate.condition < bound;
                self.known.extend(settled.then_some(estimate.value));
                !settled
            });
            if open.is_empty() {
                break;
            }
            starts = Roots::apart(open.iter().map(|&i| roots[i]).collect());
            nodes = self.paired(starts.values.clone());
        }
        Ok(roots)
    }

    /// The condition that settles a root. The errors of those that are divided out become those of the next round's values,
    /// so unless the `first` round settles nearly all, only the best count.
    fn settled(&self, estimates: &[Estimate], first: bool) -> f64 {
        let open = estimates.iter().filter(|estimate| estimate.condition >= SETTLED).count();
        match self.few_digits {
            true => FEW_DIGITS.1 * self.spacing(),
            false if first && MANY * open <= estimates.len() => SETTLED,
            false => BEST / (estimates.len() + self.known.len()).isqrt() as f64,
        }
    }

    /// The roots by the values at these nodes. The `first` round has the longest way to go.
    fn round(&mut self, nodes: &Roots, mut starts: Roots, first: bool) -> Result<Vec<Estimate>> {
        let (values, places) = (self.evaluate(nodes)?, [&nodes.values[..], &self.known].concat());
        let secular = Secular::new::<V>(&places, &values, self.context)?;
        let mut conditions = vec![f64::INFINITY; values.len()];
        if let Some(rough) =
            (first && values.len() >= ROUGH_FROM).then(|| secular.rounded::<V::Rough>()).flatten()
        {
            (starts, conditions) = self.roughly(rough, Roots::mirrored_like(starts.values, nodes))?;
        }
        let tolerance = if self.few_digits { TOLERANCE.0 * self.spacing() } else { TOLERANCE.1 };
        secular.solve::<V>(&starts, conditions, tolerance, self.context)
    }

    /// Better starts from sweeps in single precision, with the conditions of those that need no more.
    fn roughly(
        &self,
        secular: Secular<<V::Rough as Lanes>::Real>,
        starts: Roots,
    ) -> Result<(Roots, Vec<f64>)> {
        let (spacing, mut conditions) = (self.spacing(), vec![f64::INFINITY; starts.values.len()]);
        let estimates =
            secular.solve::<V::Rough>(&starts, conditions.clone(), TOLERANCE.0 * spacing, self.context)?;
        let mut roots = self.paired(estimates.iter().map(|estimate| estimate.value).collect());
        let below = |i: usize, bound: f64| estimates[i].condition < bound * spacing;
        let mut alone = vec![self.real; estimates.len()];
        for i in 0..estimates.len() {
            roots.mirror_of[i].take_if(|own| !(below(*own, FOUND) && below(i, FOUND)));
            roots.mirror_of[i].into_iter().for_each(|own| (alone[own], alone[i]) = (false, false));
        }
        for i in 0..estimates.len() {
            let own = roots.mirror_of[i].unwrap_or(i);
            // A conjugate that followed its root may have landed on another estimate. One of the two is then alone.
            if alone[i] {
                roots.values[i] *= c64::new(1.0, CONJUGATE * spacing * MARGIN);
            } else if self.few_digits && below(own, FEW_DIGITS.0) {
                conditions[i] = estimates[own].condition;
            }
        }
        Ok((roots, conditions))
    }

    /// By how much log |p| strays from that of so many evenly spread roots, at a few places.
    pub fn unevenness(&mut self, count: usize, offset: f64) -> Result<f64> {
        let heights = self.heights(nodes::even(SURVEY, false, offset).values, count)?;
        Ok(heights.into_iter().minmax().into_option().map_or(0.0, |(low, high)| high - low))
    }

    /// So many nodes that lie as the `count` roots that are not known do.
    pub fn nodes(&mut self, count: usize, wanted: usize) -> Result<Roots> {
        let (offset, share) = (TAU * self.context.random.uniform(), wanted as f64 / count as f64);
        if wanted >= SURVEY_FROM {
            let range = share * self.unevenness(count, offset)?;
            if range > UNEVEN {
                // Where sweeps cost more than values, a finer grid spares some.
                let cheap = FINER * UPDATE_FLOPS * (wanted * wanted) as f64 / self.polynomial.flops();
                let grid = Grid::new(((CELLS * range).max(cheap) as usize).min(wanted), self.real);
                let heights = self.heights(grid.middles(), count)?.into_iter().map(|height| share * height);
                return Ok(grid.nodes(&heights.collect_vec(), wanted));
            }
        }
        Ok(nodes::even(wanted, self.real, offset))
    }

    /// log |p| less the known roots' part, and less what `count` evenly spread roots would give.
    fn heights(&mut self, places: Vec<c64>, count: usize) -> Result<Vec<f64>> {
        let nodes = Roots::apart(places);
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
