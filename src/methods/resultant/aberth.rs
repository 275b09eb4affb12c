//! The roots of a polynomial from its values at as many nodes b, by Aberth's iteration on
//! p(μ) / (lead · Π(μ − b_j)) = 1 + Σ w_j / (μ − b_j), where w_j = p(b_j) / (lead · Π'(b_j − b_k)).
//!
//! The early sweeps need few digits, and run in single precision.

use super::nodes::Roots;
use crate::lanes::{Cx, Doubles, Lanes, MOST_LANES, Mask, Real, vectorized};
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
/// A step also ends the iteration if it is below this share of the distance to the next root, and Newton's method
/// would leave less than the tolerance.
const CLEAR: f64 = 0.05;
/// The terms that are summed apart, which keeps the rounding of a long sum small.
const CHUNK: usize = 128;
/// How far on the sphere a root is moved off another.
const OFF: f64 = 1e-5;
/// A root leaves its conjugate to itself once a step is this share of its distance from the real axis.
const PARTS: f64 = 0.6;
/// Single precision takes weights up to this, beside the 1 of the equation.
const ROUGH_RANGE: f64 = 1e9;
/// The longest step on the sphere, times √N. Longer ones let nodes run away on shift and Toeplitz pencils.
const LONGEST_STEP: f64 = 2.0;
/// Roots stay within this of zero, so that products of their differences stay in range. In random
/// coordinates a true root is further out once in a billion.
const FURTHEST: f64 = 1e9;
/// A sum below so many units of roundoff of its terms is lost.
const LOST: f64 = 4.0;
/// A node of tiny weight has a zero beside it wherever the other terms' sum is mere noise, and that would pass for an
/// accurate root. The sum is more than noise above this share of its terms: in single and in double precision.
const SUM_IS_KNOWN: (f64, f64) = (1e-3, 1e-5);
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
struct Node<T> {
    place: [T; 2],
    weight: [T; 2],
    weight_square: T,
    root: [T; 2],
}

pub struct Secular<T = f64> {
    /// The 1 of the equation, scaled as the weights are.
    constant: f64,
    nodes: Vec<Node<T>>,
}

fn parts<T: Real>(z: c64) -> [T; 2] {
    [T::of(z.re), T::of(z.im)]
}

fn whole<T: Real>([re, im]: [T; 2]) -> c64 {
    c64::new(re.into(), im.into())
}

#[inline(always)]
fn spread<V: Lanes>([re, im]: [V::Real; 2]) -> Cx<V> {
    Cx { re: V::broadcast(re), im: V::broadcast(im) }
}

/// The numbers of up to one batch of roots, and their places. Spare lanes repeat the first.
#[inline(always)]
fn gather<V: Lanes>(
    indices: impl Iterator<Item = usize> + Clone,
    value: impl Fn(usize) -> c64,
) -> (V, Cx<V>) {
    let (mut numbers, mut values) = (V::splat(0.0), Cx::real(0.0));
    for (lane, index) in indices.cycle().take(V::WIDTH).enumerate() {
        numbers.lanes_mut()[lane] = Real::of(index as f64);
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
            Node {
                place: parts(place),
                weight: parts(weight),
                weight_square: weight.norm_sqr(),
                root: parts(place),
            }
        };
        let constant = ldexp(1.0, -largest.min(WEIGHT_RANGE) as i32);
        Ok(Self { constant, nodes: places.iter().zip(&weights).map(node).collect() })
    }

    /// The same in the precision of these lanes, if its range will do.
    pub fn rounded<V: Lanes>(&self) -> Option<Secular<V::Real>> {
        let node = |node: &Node<f64>| Node {
            place: node.place.map(Real::of),
            weight: node.weight.map(Real::of),
            weight_square: Real::of(node.weight_square),
            root: node.root.map(Real::of),
        };
        (self.constant * ROUGH_RANGE >= 1.0)
            .then(|| Secular { constant: self.constant, nodes: self.nodes.iter().map(node).collect() })
    }
}

impl<T: Real> Secular<T> {
    /// Iterates from `starts`, one for each node, but for those that have a finite condition already. Conjugates move as one.
    pub fn solve<V: Lanes<Real = T>>(
        mut self,
        starts: &Roots,
        mut conditions: Vec<f64>,
        tolerance: f64,
        context: &Context,
    ) -> Result<Vec<Estimate>> {
        self.nodes.iter_mut().zip(&starts.values).for_each(|(node, start)| node.root = parts(*start));
        let count = starts.values.len();
        let longest = LONGEST_STEP / (count as f64).sqrt();
        let mut twins = vec![None; count];
        (0..count).for_each(|i| starts.mirror_of[i].into_iter().for_each(|own| twins[own] = Some(i)));
        let mut active: Vec<usize> =
            (0..count).filter(|&i| starts.mirror_of[i].is_none() && conditions[i].is_infinite()).collect();
        for _ in 0..SWEEPS {
            if active.is_empty() {
                break;
            }
            let flops = UPDATE_FLOPS * (active.len() * self.nodes.len() * size_of::<T>()) as f64 / 8.0;
            let work = Work { tasks: active.len().div_ceil(V::WIDTH), flops, progress: 0.0 };
            let updates =
                context.map(work, || (), |(), task, _| self.update::<V>(&active[task * V::WIDTH..]))?;
            let mut still = Vec::with_capacity(active.len());
            for (position, &i) in active.iter().enumerate() {
                let (update, lane) = (&updates[position / V::WIDTH], position % V::WIDTH);
                let [re, im, condition, nearness] = update.values.each_ref().map(|own| own[lane].into());
                let (root, step, lost) =
                    (whole(self.nodes[i].root), c64::new(re, im), update.lost >> lane & 1 == 1);
                // One that sits on another root or node has no step, and is moved off it.
                let stuck = !lost && !step.is_finite();
                let step = if stuck { c64::cis(i as f64) * (OFF * (1.0 + root.norm_sqr())) } else { step };
                let (square, next_square) = (1.0 + root.norm_sqr(), 1.0 + (root - step).norm_sqr());
                let length = (step.norm_sqr() / (square * next_square)).sqrt();
                let next = root - if length > longest { shortened(root, step, longest) } else { step };
                let (moves, share) =
                    (!lost && next.norm_sqr() < FURTHEST * FURTHEST, step.norm_sqr() * nearness);
                let converged = length < CONVERGED.max(LOST * T::UNIT)
                    || (!stuck && share < CLEAR * CLEAR && length * length * share < tolerance * tolerance);
                if lost || converged {
                    conditions[i] = condition / square;
                }
                if moves {
                    self.nodes[i].root = parts(next);
                    still.extend((!converged).then_some(i));
                    let parts = |_: &mut usize| !converged && step.norm_sqr() > (PARTS * root.im).powi(2);
                    still.extend(twins[i].take_if(parts));
                }
                if let Some(twin) = twins[i] {
                    (self.nodes[twin].root, conditions[twin]) =
                        (parts(whole(self.nodes[i].root).conj()), conditions[i]);
                }
            }
            active = still;
        }
        let estimate = |(node, condition): (&Node<T>, f64)| Estimate { value: whole(node.root), condition };
        Ok(self.nodes.iter().zip(conditions).map(estimate).collect())
    }

    /// Aberth's step for the first roots of `batch`. The root's own node is multiplied out, so that it may
    /// sit on it.
    pub fn update<V: Lanes<Real = T>>(&self, batch: &[usize]) -> Update<T> {
        vectorized!({
            let batch = batch.iter().copied().take(V::WIDTH);
            let (numbers, mu) = gather::<V>(batch.clone(), |i| whole(self.nodes[i].root));
            let (zero, one) = (V::splat(0.0), V::splat(1.0));
            let (mut sum, mut slope, mut pull) =
                (Cx::<V>::real(self.constant), Cx::<V>::real(0.0), Cx::<V>::real(0.0));
            let (mut squares, mut j) = (V::splat(self.constant * self.constant), zero);
            let (mut nearness, mut node_nearness) = (zero, zero);
            for chunk in self.nodes.chunks(CHUNK) {
                let mut part = Cx::<V>::real(0.0);
                for node in chunk {
                    let (to_node, to_root) = (mu - spread(node.place), mu - spread(node.root));
                    let (node_square, root_square) = (to_node.square(), to_root.square());
                    let both = (one / (node_square * root_square)).unless_equal(numbers, j);
                    let (over_node, over_root) = (both * root_square, both * node_square);
                    // The conjugate of 1/(μ − b), and w/(μ − b).
                    let (u, w) = (to_node.times(over_node), spread::<V>(node.weight));
                    let term = Cx { re: (w.re * u.re).plus(w.im, u.im), im: (w.im * u.re).minus(w.re, u.im) };
                    part = part + term;
                    slope.re = slope.re.plus(term.re, u.re).plus(term.im, u.im);
                    slope.im = slope.im.plus(term.im, u.re).minus(term.re, u.im);
                    pull = pull
                        + Cx { re: u.re.minus(to_root.re, over_root), im: u.im.minus(to_root.im, over_root) };
                    squares = squares.plus(V::broadcast(node.weight_square), over_node);
                    (nearness, node_nearness) = (over_root.max(nearness), over_node.max(node_nearness));
                    j = j + one;
                }
                sum = sum + part;
            }
            let offset = mu - gather::<V>(batch.clone(), |i| whole(self.nodes[i].place)).1;
            let weight = gather::<V>(batch, |i| whole(self.nodes[i].weight)).1;
            let value = weight.plus(offset, sum);
            let inverse = sum.minus(offset, slope).plus(value, pull.conj()).recip();
            let noise = weight.square().plus(offset.square(), squares);
            let lost = value.square().below(noise * V::splat((LOST * T::UNIT).powi(2)));
            // At a zero, the sum without the nearest node's term is the slope times the distance to that.
            let stretch = (offset.square() * node_nearness).max(one);
            let share = if T::UNIT > f64::EPSILON { SUM_IS_KNOWN.0 } else { SUM_IS_KNOWN.1 };
            let known = (squares * inverse.square() * stretch).below(V::splat(share.powi(-2)));
            let condition = (noise * inverse.square()).sqrt().select(known, V::splat(f64::INFINITY));
            let step = value * inverse;
            let mut values = [[T::of(0.0); 2 * MOST_LANES]; 4];
            for (values, vector) in values.iter_mut().zip([step.re, step.im, condition, nearness]) {
                values[..V::WIDTH].copy_from_slice(vector.lanes());
            }
            Update { values, lost }
        })
    }
}

pub struct Update<T> {
    /// The step's real and imaginary parts, the condition, and one over the square of the distance to the next root.
    values: [[T; 2 * MOST_LANES]; 4],
    lost: Mask,
}

/// The step along the same great circle as `step` from `root`, but of this length on the sphere.
fn shortened(root: c64, step: c64, length: f64) -> c64 {
    // In the chart z ↦ (z − root)/(1 + root̄·z), the root is at zero and great circles through it are lines.
    let target = -step / (1.0 + root.conj() * (root - step));
    let near = target * (length / linalg::vector::abs(target));
    root - (near + root) / (1.0 - root.conj() * near)
}
