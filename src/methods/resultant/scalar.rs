//! The solutions as common zeros of two scalar polynomials, whose resultant takes O(n²) for a value.
//!
//! For two blocks those are their determinants. For one they are two maximal minors, which have as many other common
//! zeros again; a third minor tells those apart. Coefficients are accurate only while the polynomials' moduli vary
//! little over the unit sphere, so they are tried against the matrices first.

use itertools::Itertools;

use super::bivariate::{Bivariate, at_nodes};
use super::determinant::{Determinant, Pair};
use super::roots::{Polynomial, RootFinder};
use crate::lanes::{Cx, Doubles, MOST_LANES, vectorized};
use crate::linalg::wide::Wide;
use crate::linalg::{exponent, ldexp};
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// Two values of the resultant agree if they do to this share.
const AGREES: f64 = 1e-5;
/// The nodes at which they must, and a relative change of those that only changes the roundings.
const TRIALS: [c64; 4] =
    [c64::new(0.13, 0.17), c64::new(-0.9, 0.6), c64::new(0.8, -0.7), c64::new(-2.3, -4.1)];
const NUDGE: f64 = 1e-14;
/// From this order on, the roots of the minors' resultant cost less than those of p, though they are twice as many.
const OWN_ROOTS_FROM: usize = 50;
/// The step of the differences that give ν.
const STEP: f64 = 1e-6;
/// Newton's steps on the two polynomials, from a root with three digits or more.
const NEWTON_STEPS: usize = 3;
/// A common zero is a solution if the third minor has a zero within this.
const ON_THIRD: f64 = 1e-3;
/// Stands in for s = 0.
const FAR: f64 = 1.0 / (1u64 << 60) as f64;

/// Two polynomials, of which the first has no higher degree; and for one block, the third minor.
struct Scalars(Vec<Bivariate>);

/// The pairs that give the polynomials, each with its vectors b.
type Sources<'a> = Vec<(&'a Pair, Vec<c64>)>;

/// (μ, ν) of the solutions, with one of each conjugate pair; or `None` if scalars are not accurate enough.
pub fn solutions<V: Doubles>(pair: &Pair, real: bool, context: &Context) -> Result<Option<Vec<[c64; 2]>>> {
    let (single, by_p) = (pair.divisors.is_empty(), pair.divisors.is_empty() && pair.n < OWN_ROOTS_FROM);
    let sources: Sources = match single {
        true => vec![(
            pair,
            (0..pair.n * if by_p { 1 } else { 2 }).map(|_| context.random.gaussian(real)).collect(),
        )],
        false => {
            pair.divisors.iter().sorted_by_key(|block| block.n).map(|block| (block, Vec::new())).collect()
        }
    };
    let Some(scalars) = Scalars::of::<V>(&sources, real, context)? else { return Ok(None) };
    let polynomial: &dyn Polynomial<V> = if by_p { pair } else { &scalars };
    // The other common zeros lie much as the solutions do, so the cheaper values serve for the nodes.
    let finder = |polynomial| RootFinder::new(polynomial, Vec::new(), real, 0.3, context).with_few_digits();
    let nodes = finder(&scalars).nodes(Polynomial::<V>::degree(&scalars), polynomial.degree())?;
    let roots = finder(polynomial).find_from(nodes)?;
    let roots = roots.without_mirrors().into_iter().flatten().collect_vec();
    let flops = 3.0 * Polynomial::<V>::flops(&scalars) * roots.len() as f64;
    let batches = context.map(
        Work { tasks: roots.len().div_ceil(V::WIDTH), flops, progress: 0.1 },
        || Cx::<V>::zeros(7 * scalars.room()),
        |space, task, _| scalars.complete(&roots[task * V::WIDTH..], space),
    )?;
    Ok(Some(batches.into_iter().flatten().flatten().collect()))
}

/// The resultant at the unit vectors of these nodes, without coefficients in μ.
fn by_matrices<V: Doubles>(sources: &Sources, nodes: &[Option<c64>], context: &Context) -> Result<Vec<Wide>> {
    let (first, last) = (sources[0].0.n, sources[sources.len() - 1].0.n);
    let flops = 1.5 * Pair::flops(last) * (sources.len() * nodes.len()) as f64;
    let batches = context.map(
        Work { tasks: nodes.len().div_ceil(V::WIDTH), flops, progress: 0.0 },
        || Determinant::<V>::new(last),
        |determinant, task, _| {
            let lines = sources
                .iter()
                .map(|(pair, inputs)| at_nodes(determinant, pair, inputs, &nodes[task * V::WIDTH..]));
            let mut lines = lines.concat();
            let (f, g) = lines.split_at_mut(first + 1);
            let (value, exponent) = euclid(f, &mut g[..=last]);
            Wide::unpack(value, exponent)
        },
    )?;
    Ok(batches.iter().flat_map(|batch| &batch[..V::WIDTH]).copied().collect())
}

/// The resultant, but for a sign that depends on the degrees alone, with its binary exponent apart. It consumes both
/// polynomials, of which g is not the shorter. Only f's leading coefficient must not vanish.
fn euclid<'a, V: Doubles>(mut f: &'a mut [Cx<V>], mut g: &'a mut [Cx<V>]) -> (Cx<V>, V) {
    vectorized!({
        let (mut value, mut exponent) = (Cx::<V>::real(1.0), V::splat(0.0));
        loop {
            let (degree, mut own) = (f.len() - 1, V::splat(0.0));
            let lead = f[degree].shed_exponent(&mut own);
            for _ in degree..g.len() {
                (value, exponent) = (value * lead, exponent + own);
                value = value.shed_exponent(&mut exponent);
            }
            if degree == 0 {
                return (value, exponent);
            }
            let inverse = lead.recip().times((V::splat(0.0) - own).exp2());
            let mut top = g.len() - 1;
            // The last two terms of the quotient take one pass, as there are no others but in the first division.
            while top > degree + 1 || top == degree {
                let factor = g[top] * inverse;
                Cx::subtract_multiple(&mut g[top - degree..top], factor, f);
                top -= 1;
            }
            if top > degree {
                let high = g[top] * inverse;
                let low = g[degree].minus(high, f[degree - 1]) * inverse;
                for (entry, own) in g[1..degree].iter_mut().zip(f.windows(2)).rev() {
                    *entry = entry.minus(high, own[0]).minus(low, own[1]);
                }
                g[0] = g[0].minus(low, f[0]);
            }
            (f, g) = (&mut g[..degree], f);
            // A last remainder counts once, and not once for each entry of the divisor.
            if degree == 1 {
                g = &mut g[..1];
            }
        }
    })
}

/// The value at ν and the derivative there, both times w to the degree. w keeps them in range.
#[inline(always)]
fn horner<V: Doubles>(line: &[Cx<V>], nu: Cx<V>, w: V) -> [Cx<V>; 2] {
    let (mut value, mut slope, mut power, nu) = (Cx::real(0.0), Cx::real(0.0), V::splat(1.0), nu.times(w));
    for coefficient in line.iter().rev() {
        slope = value.plus(slope, nu);
        (value, power) = (coefficient.times(power).plus(value, nu), power * w);
    }
    [value, slope.times(w)]
}

#[inline(always)]
fn gather<V: Doubles>(places: impl Iterator<Item = [c64; 2]> + Clone) -> [Cx<V>; 2] {
    let mut lanes = [Cx::real(0.0); 2];
    for (lane, place) in places.cycle().take(V::WIDTH).enumerate() {
        lanes.iter_mut().zip(place).for_each(|(own, z)| own.set(lane, z));
    }
    lanes
}

/// (s, t) of unit length.
fn unit(mu: &c64) -> [c64; 2] {
    [c64::ONE, *mu].map(|z| z / (1.0 + mu.norm_sqr()).sqrt())
}

impl Scalars {
    /// `None` unless their resultant is more than rounding, first from the matrices and then from the coefficients.
    fn of<V: Doubles>(sources: &Sources, real: bool, context: &Context) -> Result<Option<Self>> {
        let nodes =
            [TRIALS, TRIALS.map(|node| node * (1.0 + NUDGE))].concat().into_iter().map(Some).collect_vec();
        let direct = by_matrices::<V>(sources, &nodes, context)?;
        let agree = |others: &[Wide]| {
            direct.iter().zip(others).all(|(a, b)| (a.over(*b).narrow() - 1.0).norm() < AGREES)
        };
        if !agree(&direct[TRIALS.len()..]) {
            return Ok(None);
        }
        let polynomials =
            sources.iter().map(|(pair, inputs)| Bivariate::of::<V>(pair, inputs, real, context));
        let (scalars, places) = (Self(polynomials.flatten_ok().try_collect()?), TRIALS.each_ref().map(unit));
        let values =
            places.chunks(V::WIDTH).flat_map(|own| scalars.values::<V>(own).into_iter().take(own.len()));
        Ok(agree(&values.collect_vec()).then_some(scalars))
    }

    /// Enough for the coefficients of one polynomial on a line.
    fn room(&self) -> usize {
        self.0[1].scratch()
    }

    /// The resultant at each (s, t).
    fn values<V: Doubles>(&self, places: &[[c64; 2]]) -> [Wide; MOST_LANES] {
        let (place, mut space) = (gather::<V>(places.iter().copied()), Cx::zeros(3 * self.room()));
        let [scratch, f, g] = split(&mut space, self.room());
        let (f, g) = (&mut f[..=self.0[0].degree], &mut g[..=self.0[1].degree]);
        self.0[0].restrict(place, scratch, f);
        self.0[1].restrict(place, scratch, g);
        let (value, exponent) = euclid(f, g);
        Wide::unpack(value, exponent)
    }

    /// The solution at each of the first roots, if there is one. A slight turn of the coordinates moves a root by ν.
    fn complete<V: Doubles>(&self, roots: &[c64], space: &mut [Cx<V>]) -> [Option<[c64; 2]>; MOST_LANES] {
        let [s, t] = gather::<V>(roots.iter().take(V::WIDTH).map(unit));
        let [scratch, f, g, f_change, g_change, f_copy, g_copy] = split(space, self.room());
        let (low, high) = (self.0[0].degree, self.0[1].degree);
        let (lines, changes) =
            ([&mut f[..=low], &mut g[..=high]], [&mut f_change[..=low], &mut g_change[..=high]]);
        let (f_copy, g_copy) = (&mut f_copy[..=low], &mut g_copy[..=high]);
        let (mu, nu, good) = vectorized!({
            let across = [Cx::real(0.0) - t.conj().times(V::splat(STEP)), s.times(V::splat(STEP))];
            for k in 0..2 {
                self.0[k].restrict([s, t], scratch, lines[k]);
                self.0[k].restrict([s + across[0], t + across[1]], scratch, changes[k]);
                Cx::subtract_multiple(changes[k], Cx::real(1.0), lines[k]);
            }
            // The resultant as it is, a step across, and turned by a step.
            let mut values = [(Cx::real(0.0), V::splat(0.0)); 3];
            for kind in 0..3 {
                for (k, copy) in [&mut *f_copy, &mut *g_copy].into_iter().enumerate() {
                    copy.copy_from_slice(lines[k]);
                    if kind > 0 {
                        Cx::subtract_multiple(&mut copy[kind - 1..], Cx::real(-1.0), changes[k]);
                    }
                }
                values[kind] = euclid(f_copy, g_copy);
            }
            let here = values[0].0.times((values[0].1 - values[1].1).max(V::splat(-1e3)).exp2());
            let turned = values[2].0.times((values[2].1 - values[1].1).max(V::splat(-1e3)).exp2());
            let inverse = (values[1].0 - here).recip();
            let (mut steps, mut nu) = (Cx::real(0.0) - here * inverse, (turned - here) * inverse);
            let w = V::splat(1.0) / (V::splat(1.0) + nu.square()).sqrt();
            for _ in 0..NEWTON_STEPS {
                let mut rows = [[Cx::real(0.0); 3]; 2];
                for k in 0..2 {
                    let ([value, slope], [change, mixed]) =
                        (horner(lines[k], nu, w), horner(changes[k], nu, w));
                    let slope = slope.plus(steps, mixed);
                    let inverse = slope.recip();
                    rows[k] = [value.plus(steps, change) * inverse, change * inverse, slope];
                }
                let step = (rows[0][0] - rows[1][0]) * (rows[0][1] - rows[1][1]).recip();
                (steps, nu) = (steps - step, (nu - rows[0][0]).plus(step, rows[0][1]));
            }
            let place = [s.plus(steps, across[0]), t.plus(steps, across[1])];
            let mut good = V::ALL;
            if let Some(third) = self.0.get(2) {
                third.restrict(place, scratch, g_copy);
                let [value, slope] = horner(g_copy, nu, w);
                good = (value * slope.recip()).times(w).square().below(V::splat(ON_THIRD * ON_THIRD));
            }
            (place[1] * place[0].recip(), nu * place[0].recip(), good)
        });
        let found = |lane: usize| lane < roots.len().min(V::WIDTH) && good >> lane & 1 == 1;
        std::array::from_fn(|lane| found(lane).then(|| [mu.get(lane), nu.get(lane)]))
    }
}

fn split<T, const PARTS: usize>(mut space: &mut [T], length: usize) -> [&mut [T]; PARTS] {
    std::array::from_fn(|_| space.split_off_mut(..length).unwrap_or_default())
}

impl<V: Doubles> Polynomial<V> for Scalars {
    fn order(&self) -> usize {
        0
    }

    fn degree(&self) -> usize {
        self.0[0].degree * self.0[1].degree
    }

    fn flops(&self) -> f64 {
        20.0 * (self.room() as f64).powi(2)
    }

    fn at(&self, _: &mut Determinant<V>, nodes: &[Option<c64>]) -> [Wide; MOST_LANES] {
        // A power of two brings (1, μ) to about unit length.
        let shifts: [i32; MOST_LANES] = std::array::from_fn(|lane| {
            let mu = nodes.get(lane).copied().flatten();
            mu.and_then(|mu| exponent((2.0 + 2.0 * mu.norm_sqr()).sqrt().into())).unwrap_or(0)
        });
        let places: [[c64; 2]; MOST_LANES] = std::array::from_fn(|lane| match nodes.get(lane) {
            Some(&Some(mu)) => [c64::ONE, mu].map(|z| z * ldexp(1.0, -shifts[lane])),
            _ => [FAR.into(), c64::ONE],
        });
        let (mut values, degree) = (self.values::<V>(&places), Polynomial::<V>::degree(self) as f64);
        values.iter_mut().zip(shifts).for_each(|(value, shift)| value.exponent += f64::from(shift) * degree);
        values
    }
}
