//! The last solutions of a system of pencils from all the others, by the Euler–Jacobi formula.
//!
//! With J the Jacobian's determinant, Σ g/J over all solutions vanishes for each polynomial g of degree m − r − 1 in λ
//! and m_k − n_k in each x_k. So the known solutions give the moments of the k that are missing. For g = u_i·ℓ·v_j, with
//! random u and v and two linear forms ℓ, those make a pencil of order k whose eigenvectors pick out one solution each.

use std::ops::Range;

use faer::linalg::matmul::matmul;
use faer::linalg::solvers::Solve;
use faer::{Accum, Mat, Par};
use itertools::Itertools;

use crate::lanes::jacobian::Jacobian;
use crate::lanes::program::Program;
use crate::lanes::{Cx, Doubles, MOST_LANES, dispatch, vectorized, write_lane};
use crate::linalg::vector::{self, ONE};
use crate::linalg::wide::Wide;
use crate::linalg::{self, Scalar};
use crate::problem::{Guess, Point, System};
use crate::runtime::{Context, Random, Work};
use crate::{Result, c64};

/// The sums that are made apart, and the points in one matrix product.
const TASKS: usize = 8;
const CHUNK: usize = 64;
/// Fewer polynomials than this would be mere products, whose moduli vary far more.
const NARROWEST: usize = 4;

/// Whether the degrees allow it.
pub fn takes(system: &System) -> bool {
    system.is_pencil() && system.m >= system.r + 2
}

/// Random real polynomials, built up a degree at a time. Each of a level is a sum over some coordinates of
/// (λ, x), times a number and a polynomial of the level before.
struct Family {
    width: usize,
    levels: Vec<Level>,
}

/// The coordinates; and for each polynomial and coordinate, the polynomial of the level before and the number.
type Level = (Range<usize>, Vec<(usize, f64)>);

impl Family {
    fn new(width: usize, degrees: impl Iterator<Item = Range<usize>>, random: &Random) -> Self {
        let term = |_| {
            (
                (random.uniform() * width as f64) as usize,
                (0.5 + random.uniform()).copysign(random.uniform() - 0.5),
            )
        };
        let level = |range: Range<usize>| (range.clone(), (0..width * range.len()).map(term).collect());
        Self { width, levels: degrees.map(level).collect() }
    }

    #[inline(always)]
    fn evaluate<V: Doubles>(&self, point: &[Cx<V>], values: &mut Vec<Cx<V>>, spare: &mut Vec<Cx<V>>) {
        values.fill(Cx::real(1.0));
        for (range, terms) in &self.levels {
            for (sum, terms) in spare.iter_mut().zip(terms.chunks_exact(range.len())).take(self.width) {
                *sum = Cx::real(0.0);
                for (coordinate, &(source, factor)) in point[range.clone()].iter().zip(terms) {
                    *sum = sum.plus(coordinate.times(V::splat(factor)), values[source]);
                }
            }
            std::mem::swap(values, spare);
        }
    }
}

/// Guesses for those that are not `known`, which must be simple. Of two conjugates only one may be given.
pub fn missing(system: &System, known: &[&Point], context: &Context) -> Result<Vec<Guess>> {
    let (count, width) = (system.count() as usize - known.len(), system.r + 1);
    // Conjugates add up to twice a real part.
    let times = |point: &Point| if system.real { 1.0 + vector::side(&point.lambda) } else { 1.0 };
    let (points, times): (Vec<&Point>, Vec<f64>) =
        known.iter().map(|&point| (point, times(point))).filter(|own| own.1 > 0.0).unzip();
    let determinants = dispatch!(context.isa, determinants(system, &points, context))?;
    let least = determinants.iter().map(|own| own.exponent).fold(f64::INFINITY, f64::min);
    let weight =
        |(own, times): (&Wide, f64)| linalg::scale(times / own.mantissa, (least - own.exponent) as i32);
    let weights = determinants.iter().zip(times).map(weight).collect_vec();
    let moments = dispatch!(context.isa, moments(system, &points, &weights, count, context))?;
    context.spend(30.0 * (count as f64).powi(3));
    let selectors = if system.real { selectors::<f64>(&moments) } else { selectors::<c64>(&moments) };
    let places = moments.subrows(2 * count, width) * selectors;
    let guesses = places.col_iter().map(|lambda| lambda.iter().copied().collect_vec());
    let finite = |lambda: &Vec<c64>| vector::norm(lambda).is_normal();
    Ok(guesses.filter(finite).map(Guess::new).collect())
}

/// The eigenvectors of the pencil in the first two square blocks; for real ones, one of each conjugate pair.
fn selectors<T: Scalar>(moments: &Mat<c64>) -> Mat<c64> {
    let count = moments.ncols();
    let [first, second] =
        [0, count].map(|top| Mat::from_fn(count, count, |i, j| T::narrow(moments[(top + i, j)])));
    let quotient = first.partial_piv_lu().solve(second);
    let Some(eigen) = quotient.is_all_finite().then(|| quotient.eigen().ok()).flatten() else {
        return Mat::zeros(count, 0);
    };
    let kept = (0..count).filter(|&k| !T::IS_REAL || eigen.S()[k].im >= 0.0).collect_vec();
    Mat::from_fn(count, kept.len(), |i, k| eigen.U()[(i, kept[k])])
}

fn load<V: Doubles>(lanes: &mut [Cx<V>], points: &[&Point]) {
    for (lane, point) in points.iter().cycle().take(V::WIDTH).enumerate() {
        write_lane(lanes, lane, &point.lambda);
        write_lane(&mut lanes[point.lambda.len()..], lane, &point.x);
    }
}

fn determinants<V: Doubles>(system: &System, points: &[&Point], context: &Context) -> Result<Vec<Wide>> {
    let program = Program::of(system);
    let flops = Jacobian::<V>::flops(&program) * points.len() as f64;
    let batches: Vec<[Wide; MOST_LANES]> = context.map(
        Work { tasks: points.len().div_ceil(V::WIDTH), flops, progress: 0.1 },
        || (Jacobian::<V>::new(&program), Cx::zeros(system.r + 1 + system.n)),
        |(jacobian, point), task, _| {
            load(point, &points[task * V::WIDTH..]);
            jacobian.evaluate(point);
            jacobian.factor_matrix(point);
            jacobian.factor_border();
            vectorized!({
                let (value, exponent) = jacobian.determinant();
                Wide::unpack(value, exponent)
            })
        },
    )?;
    Ok(batches.iter().flat_map(|batch| &batch[..V::WIDTH]).copied().take(points.len()).collect())
}

/// The sums of weight × f × v_j, in column j. The rows have for f each ℓ·u_i, for one ℓ and then the other, and then each λ_i·u_0.
fn moments<V: Doubles>(
    system: &System,
    points: &[&Point],
    weights: &[c64],
    count: usize,
    context: &Context,
) -> Result<Mat<c64>> {
    let (split, width) = (system.r + 1, count.max(NARROWEST));
    let of_vectors = system.blocks().flat_map(|block| {
        std::iter::repeat_n(
            split + block.columns.start..split + block.columns.end,
            block.system.m - block.system.n,
        )
    });
    let degrees = of_vectors.chain(std::iter::repeat_n(0..split, system.m - system.r - 2)).collect_vec();
    let [u, v] =
        [0, 1].map(|k| Family::new(width, degrees.iter().skip(k).step_by(2).cloned(), &context.random));
    let forms = [(); 2].map(|()| context.random.direction(split, true));
    let (rows, share) =
        (2 * count + split, points.len().div_ceil(TASKS).max(CHUNK).next_multiple_of(V::WIDTH));
    let terms: usize = degrees.iter().map(Range::len).sum();
    let flops = 8.0 * (points.len() * width * (rows + terms)) as f64;
    let sum_of = |first: usize| {
        let (mut point, mut spare) = (Cx::<V>::zeros(split + system.n), Cx::<V>::zeros(width));
        let (mut us, mut vs, mut fs) = (spare.clone(), spare.clone(), Cx::<V>::zeros(rows));
        let (mut left, mut right, mut sum) =
            (Mat::zeros(CHUNK, rows), Mat::zeros(CHUNK, count), Mat::zeros(rows, count));
        let end = points.len().min(first + share);
        for start in (first..end).step_by(CHUNK) {
            let length = CHUNK.min(end - start);
            for offset in (0..length).step_by(V::WIDTH) {
                let (lanes, mut weight) = (V::WIDTH.min(length - offset), Cx::<V>::real(0.0));
                load(&mut point, &points[start + offset..]);
                (0..lanes).for_each(|lane| weight.set(lane, weights[start + offset + lane]));
                let (point, us, vs, fs, spare, u, v, forms) =
                    (&point, &mut us, &mut vs, &mut fs, &mut spare, &u, &v, &forms);
                let (fs, vs) = vectorized!({
                    u.evaluate(point, us, spare);
                    v.evaluate(point, vs, spare);
                    for (form, fs) in forms.iter().zip(fs.chunks_exact_mut(count)) {
                        let mut factor = Cx::real(0.0);
                        for (coefficient, coordinate) in form.iter().zip(point) {
                            factor = factor.plus(Cx::splat(*coefficient), *coordinate * weight);
                        }
                        for (f, u) in fs.iter_mut().zip(&*us) {
                            *f = factor * *u;
                        }
                    }
                    for (f, coordinate) in fs[2 * count..].iter_mut().zip(point) {
                        *f = weight * us[0] * *coordinate;
                    }
                    (fs, vs)
                });
                for (matrix, values) in [(&mut left, &fs[..]), (&mut right, &vs[..count])] {
                    for (j, value) in values.iter().enumerate() {
                        let column = matrix.col_as_slice_mut(j)[offset..][..lanes].iter_mut();
                        column.enumerate().for_each(|(lane, entry)| *entry = value.get(lane));
                    }
                }
            }
            matmul(
                &mut sum,
                Accum::Add,
                left.subrows(0, length).transpose(),
                right.subrows(0, length),
                ONE,
                Par::Seq,
            );
        }
        sum
    };
    let work = Work { tasks: points.len().div_ceil(share), flops, progress: 0.1 };
    let sums = context.map(work, || (), |(), task, _| sum_of(task * share))?;
    let sum = sums.into_iter().reduce(|a, b| a + b).unwrap_or_else(|| Mat::zeros(rows, count));
    Ok(if system.real { Mat::from_fn(rows, count, |i, j| sum[(i, j)].re.into()) } else { sum })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::methods::homotopy::Paths;
    use crate::problem::pure_power;
    use crate::runtime::Isa;

    #[test]
    fn any_few_solutions_follow_from_the_others() {
        let mut context = Context::new(&Options::default()).unwrap();
        let shapes: [&[(usize, usize)]; 4] = [&[(5, 5)], &[(6, 5)], &[(7, 4)], &[(5, 4), (3, 3)]];
        for shapes in shapes {
            let r: usize = shapes.iter().map(|(m, n)| m - n + 1).sum();
            let block = |&(m, n): &(usize, usize)| {
                let term = |i: usize| {
                    (pure_power(r, i, 1), Mat::from_fn(m, n, |_, _| context.random.gaussian(false)))
                };
                System::new(r, vec![1; n], (0..=r).map(term).collect())
            };
            let system = System::stacked(shapes.iter().map(block).collect());
            let ends = Paths::follow(&system, None, None, 0.0, &context).unwrap().1;
            let points = ends.iter().map(|end| end.as_ref().unwrap()).collect_vec();
            for (isa, count) in Isa::available().cartesian_product([1, points.len() / 6 + 1]) {
                context.isa = isa;
                let guesses = missing(&system, &points[count..], &context).unwrap();
                let found = |point: &&Point| {
                    guesses.iter().any(|guess| vector::angle(&guess.lambda, &point.lambda) < 1e-8)
                };
                assert!(guesses.len() == count && points[..count].iter().all(found), "{isa:?}, {shapes:?}");
            }
        }
    }
}
