//! The roots of a polynomial from its values at as many nodes b, by Aberth's iteration on
//! p(μ) / (lead · Π(μ − b_j)) = 1 + Σ w_j / (μ − b_j), where w_j = p(b_j) / (lead · Π'(b_j − b_k)).

use crate::lanes::{Cx, Doubles, MOST_LANES, Mask, vectorized};
use crate::linalg::wide::Wide;
use crate::linalg::{self, ldexp};
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// Floating-point operations for one root against one node, in an update and in a weight.
pub const UPDATE_FLOPS: f64 = 43.0;
const WEIGHT_FLOPS: f64 = 8.0;
/// Sweeps in one round. What has not converged by then gains more from new nodes.
const SWEEPS: usize = 40;
/// After a step this short on the sphere, cubic convergence leaves nothing but rounding.
const CONVERGED: f64 = 1e-7;
/// The longest step on the sphere, times √N. Longer ones let nodes run away on shift and Toeplitz pencils.
const LONGEST_STEP: f64 = 2.0;
/// Roots stay within this of zero, so that products of their differences stay in range. In random
/// coordinates a true root is further out once in a billion.
const FURTHEST: f64 = 1e9;
/// A sum below this share of its terms is lost in rounding.
const LOST: f64 = 4.0 * f64::EPSILON;
/// A slope above this share of the sum's terms is more than noise. Below it, a node of tiny weight in a
/// region where the sum is lost would pass for an accurate root.
const SLOPE_IS_KNOWN: f64 = 1e-7;
/// Weights more than this many bits below the largest are raised to that, so their squares stay normal.
const WEIGHT_RANGE: f64 = 300.0;

/// Where a round left a root.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub value: c64,
    /// The distance on the sphere by which a unit relative error in the weights moves it. Infinite if the
    /// iteration did not converge.
    pub condition: f64,
}

#[derive(Clone, Copy)]
pub struct Node {
    place: c64,
    weight: c64,
    weight_square: f64,
    root: c64,
}

pub struct Secular {
    /// The 1 of the equation, scaled as the weights are.
    constant: f64,
    nodes: Vec<Node>,
}

/// The numbers of up to one batch of roots, and their places. Spare lanes repeat the first.
#[inline(always)]
fn gather<V: Doubles>(
    indices: impl Iterator<Item = usize> + Clone,
    value: impl Fn(usize) -> c64,
) -> (V, Cx<V>) {
    let (mut numbers, mut values) = (V::splat(0.0), Cx::real(0.0));
    for (lane, index) in indices.cycle().take(V::WIDTH).enumerate() {
        numbers.lanes_mut()[lane] = index as f64;
        values.set(lane, value(index));
    }
    (numbers, values)
}

/// Π (b_i − b_k) over all k ≠ i, for the batch of i that starts at `first`.
fn node_products<V: Doubles>(places: &[c64], first: usize, count: usize) -> [Wide; MOST_LANES] {
    vectorized!({
        let (numbers, node) = gather::<V>(first..count.min(first + V::WIDTH), |i| places[i]);
        let (one, mut exponent, mut k) = (Cx::<V>::real(1.0), V::splat(0.0), V::splat(0.0));
        let mut product = one;
        // Eight factors cannot leave the range of a double.
        for chunk in places.chunks(8) {
            let mut part = one;
            for &other in chunk {
                // A node's difference from itself is zero, and counts as one.
                let Cx { re, im } = node - Cx::splat(other);
                part = part * Cx { re: re + (one.re - one.re.unless_equal(numbers, k)), im };
                k = k + V::splat(1.0);
            }
            product = (product * part).shed_exponent(&mut exponent);
        }
        Wide::unpack(product, exponent)
    })
}

impl Secular {
    /// `places` holds the nodes, at which p / lead has these `values`, and then the roots that are known.
    pub fn new<V: Doubles>(places: &[c64], values: &[Wide], context: &Context) -> Result<Self> {
        let count = values.len();
        let flops = WEIGHT_FLOPS * (count * places.len()) as f64;
        let work = Work { tasks: count.div_ceil(V::WIDTH), flops, progress: 0.0 };
        let products =
            context.map(work, || (), |(), task, _| node_products::<V>(places, task * V::WIDTH, count))?;
        let weight = |i: usize| {
            let weight = values[i].over(products[i / V::WIDTH][i % V::WIDTH]);
            // Two nodes in one place have no weights. Any will part them, and the count judges the result.
            if weight.mantissa.is_finite() { weight } else { Wide { mantissa: c64::ONE, exponent: 0.0 } }
        };
        let weights: Vec<Wide> = (0..count).map(weight).collect();
        let largest = weights.iter().map(|weight| weight.exponent).fold(0.0, f64::max);
        let node = |(&place, weight): (&c64, &Wide)| {
            let weight =
                linalg::scale(weight.mantissa, (weight.exponent - largest).max(-WEIGHT_RANGE) as i32);
            Node { place, weight, weight_square: weight.norm_sqr(), root: place }
        };
        let constant = ldexp(1.0, -largest.min(WEIGHT_RANGE) as i32);
        Ok(Self { constant, nodes: places.iter().zip(&weights).map(node).collect() })
    }

    /// Iterates from `starts`, one for each node.
    pub fn solve<V: Doubles>(mut self, starts: &[c64], context: &Context) -> Result<Vec<Estimate>> {
        self.nodes.iter_mut().zip(starts).for_each(|(node, start)| node.root = *start);
        let longest = LONGEST_STEP / (starts.len() as f64).sqrt();
        let mut conditions = vec![f64::INFINITY; starts.len()];
        let mut active: Vec<usize> = (0..starts.len()).collect();
        for _ in 0..SWEEPS {
            let flops = UPDATE_FLOPS * (active.len() * self.nodes.len()) as f64;
            let work = Work { tasks: active.len().div_ceil(V::WIDTH), flops, progress: 0.0 };
            let updates =
                context.map(work, || (), |(), task, _| self.update::<V>(&active[task * V::WIDTH..]))?;
            let mut position = 0;
            active.retain(|&i| {
                let (update, lane) = (&updates[position / V::WIDTH], position % V::WIDTH);
                position += 1;
                let (root, step) =
                    (&mut self.nodes[i].root, c64::new(update.step[0][lane], update.step[1][lane]));
                let lost = update.lost >> lane & 1 == 1;
                let (square, next_square) = (1.0 + root.norm_sqr(), 1.0 + (*root - step).norm_sqr());
                let length = (step.norm_sqr() / (square * next_square)).sqrt();
                let next = *root - if length > longest { shortened(*root, step, longest) } else { step };
                let moves = !lost && next.norm_sqr() < FURTHEST * FURTHEST;
                if moves {
                    *root = next;
                }
                if lost || length < CONVERGED {
                    conditions[i] = update.condition[lane] / square;
                }
                moves && length >= CONVERGED
            });
            if active.is_empty() {
                break;
            }
        }
        Ok(self
            .nodes
            .iter()
            .zip(conditions)
            .map(|(node, condition)| Estimate { value: node.root, condition })
            .collect())
    }

    /// Aberth's step for the first roots of `batch`. The root's own node is multiplied out, so that it may
    /// sit on it.
    pub fn update<V: Doubles>(&self, batch: &[usize]) -> Update {
        vectorized!({
            let batch = batch.iter().copied().take(V::WIDTH);
            let (numbers, mu) = gather::<V>(batch.clone(), |i| self.nodes[i].root);
            let (zero, one) = (V::splat(0.0), V::splat(1.0));
            let (mut sum, mut slope, mut pull) =
                (Cx::<V>::real(self.constant), Cx::<V>::real(0.0), Cx::<V>::real(0.0));
            let (mut squares, mut j) = (V::splat(self.constant * self.constant), zero);
            for node in &self.nodes {
                let (to_node, to_root) = (mu - Cx::splat(node.place), mu - Cx::splat(node.root));
                let (node_square, root_square) = (to_node.square(), to_root.square());
                let both = (one / (node_square * root_square)).unless_equal(numbers, j);
                let (over_node, over_root) = (both * root_square, both * node_square);
                // The conjugate of 1/(μ − b), and w/(μ − b).
                let (u, w) = (to_node.times(over_node), Cx::<V>::splat(node.weight));
                let term = Cx { re: (w.re * u.re).plus(w.im, u.im), im: (w.im * u.re).minus(w.re, u.im) };
                sum = sum + term;
                slope.re = slope.re.plus(term.re, u.re).plus(term.im, u.im);
                slope.im = slope.im.plus(term.im, u.re).minus(term.re, u.im);
                pull = pull
                    + Cx { re: u.re.minus(to_root.re, over_root), im: u.im.minus(to_root.im, over_root) };
                squares = squares.plus(V::splat(node.weight_square), over_node);
                j = j + one;
            }
            let offset = mu - gather::<V>(batch.clone(), |i| self.nodes[i].place).1;
            let weight = gather::<V>(batch, |i| self.nodes[i].weight).1;
            let value = weight.plus(offset, sum);
            let inverse = sum.minus(offset, slope).plus(value, pull.conj()).recip();
            let noise = weight.square().plus(offset.square(), squares);
            let lost = value.square().below(noise * V::splat(LOST * LOST));
            let known = (squares * inverse.square()).below(V::splat(SLOPE_IS_KNOWN.powi(-2)));
            let condition = (noise * inverse.square()).sqrt().select(known, V::splat(f64::INFINITY));
            let step = value * inverse;
            Update { step: [step.re.unpack(), step.im.unpack()], condition: condition.unpack(), lost }
        })
    }
}

pub struct Update {
    /// The real and the imaginary parts.
    step: [[f64; MOST_LANES]; 2],
    condition: [f64; MOST_LANES],
    lost: Mask,
}

/// The step along the same great circle as `step` from `root`, but of this length on the sphere.
fn shortened(root: c64, step: c64, length: f64) -> c64 {
    // In the chart z ↦ (z − root)/(1 + root̄·z), the root is at zero and great circles through it are lines.
    let target = -step / (1.0 + root.conj() * (root - step));
    let near = target * (length / linalg::vector::abs(target));
    root - (near + root) / (1.0 - root.conj() * near)
}
