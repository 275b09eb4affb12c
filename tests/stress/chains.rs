//! Long chains in one parameter: a Kronecker or Smith form with integer entries, mixed either exactly by
//! unimodular matrices, or by unitary ones and then rounded.
//!
//! Exact data have one right answer at infinity and for the singular part, so no chain excuses the loss of a finite
//! eigenvalue. Rounded data are kept only if rounding leaves every eigenvalue, infinity too, apart from the others.

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::Mat;

use crate::case::{Case, Equation, Indices, MARGIN, Point, Scope, Shape, Trial, Truth};
use crate::evidence::pivots;
use crate::integers::{Integers, Scalar, product};
use crate::pencils::{Draw, Pencil, combine};
use crate::wide::{Wide, wide};

/// The relative error that a simple eigenvalue of exact data may have, however sensitive it is.
const FOUR_DIGITS: f64 = 1e-4;
/// Integers up to this leave half the digits of a double unused.
const SMALL: i64 = 1 << 26;
/// The largest order of a pencil.
const ORDER: usize = 60;
/// The largest product of a polynomial's degree and rank, which keeps its exact structure cheap.
const WEIGHT: usize = 24;

/// A finite eigenvalue a + bi with the lengths of its Jordan chains. Unless b = 0, its conjugate is one too.
struct Root {
    a: i64,
    b: i64,
    chains: Vec<usize>,
}

/// The form before mixing. A polynomial takes from `indices` only how many null vectors it has.
struct Form {
    roots: Vec<Root>,
    indices: Indices,
}

/// Between `least` and `most` lengths in the range, ascending.
fn lengths([least, most]: [i32; 2], [low, high]: [i32; 2], draw: &mut Draw) -> Vec<usize> {
    (0..draw.between(least, most)).map(|_| draw.between(low, high) as usize).sorted().collect()
}

impl Form {
    fn new(family: &str, polynomial: bool, exact: bool, draw: &mut Draw) -> Self {
        let (jordan, big) = (family == "long-jordan", !polynomial && draw.chance(0.04));
        let longest = if big {
            28
        } else if exact {
            12
        } else {
            8
        };
        let (reach, unit) = match (exact && !jordan, polynomial) {
            (true, true) => (30, draw.pick(&[1, 10, 100, 1000])),
            (true, false) => (draw.pick(&[5, 50, 50, 1000]), 1),
            (false, _) => (if big { 8 } else { 3 }, 1),
        };
        let mut roots = Vec::<Root>::new();
        for k in 0..draw.between(1, if big { 16 } else { 4 }) {
            let a = i64::from(draw.between(-reach, reach)) * unit;
            let b = if unit == 1 && draw.chance(0.2) { draw.between(1, 3).into() } else { 0 };
            let chains = match (jordan && (k == 0 || draw.chance(0.4)), draw.chance(0.1)) {
                (true, _) => {
                    lengths([1, 3], [1 + i32::from(k == 0), if k == 0 { longest.min(10) } else { 3 }], draw)
                }
                (false, true) => lengths([1, 2], [1, 2], draw),
                (false, false) => vec![1],
            };
            if roots.iter().all(|root| (root.a, root.b) != (a, b)) {
                roots.push(Root { a, b, chains });
            }
        }
        let mut indices = [vec![], vec![], lengths([0, 1], [1, if jordan { 3 } else { 8 }], draw)];
        if family == "long-infinite" {
            indices[2] =
                [lengths([1, 1], [3, longest], draw), lengths([0, 2], [1, longest / 2], draw)].concat();
        } else if family == "long-singular" {
            for &side in draw.pick(&[&[0][..], &[1], &[0, 1]]) {
                indices[side] = lengths([1, 1], [3, longest], draw);
                if draw.chance(0.3) {
                    indices[side].push(draw.below(4));
                }
            }
        }
        indices.iter_mut().for_each(|list| list.sort_unstable());
        Self { roots, indices }
    }

    /// Adds the singular blocks, with λ^`power` for λ and indices of at most `longest`.
    fn append_singular(&self, matrix: &mut Integers, power: usize, longest: usize) {
        let entry = |i: usize, j: usize| match j.checked_sub(i) {
            Some(0) => [vec![0; power], vec![1]].concat(),
            Some(1) => vec![-1],
            _ => vec![],
        };
        self.indices[0].iter().map(|&k| k.min(longest)).for_each(|k| matrix.append(k, k + 1, entry));
        self.indices[1]
            .iter()
            .map(|&k| k.min(longest))
            .for_each(|k| matrix.append(k + 1, k, |i, j| entry(j, i)));
    }

    fn pencil(&self) -> Integers {
        let mut matrix = Integers::default();
        for &Root { a, b, ref chains } in &self.roots {
            let width = if b == 0 { 1 } else { 2 };
            let entry = |i: usize, j: usize| match (i == j, i / width == j / width) {
                (true, _) => vec![a, -1],
                (false, true) => vec![if i < j { b } else { -b }],
                (false, false) => vec![i64::from(j == i + width)],
            };
            chains.iter().for_each(|k| matrix.append(k * width, k * width, entry));
        }
        let infinite = |i, j| vec![i64::from(i == j), i64::from(j == i + 1)];
        self.indices[2].iter().for_each(|&k| matrix.append(k, k, infinite));
        self.append_singular(&mut matrix, 1, usize::MAX);
        matrix
    }

    /// A diagonal matrix between polynomial factors of determinant 1, which lengthen the chains at infinity.
    fn polynomial(&self, shears: usize, draw: &mut Draw) -> Integers {
        let least = self.roots.iter().map(|root| root.chains.len()).max().unwrap();
        let size = if self.roots[0].a.abs() > 30 { self.roots.len() } else { 1 + draw.below(4) };
        let mut diagonal: Vec<Scalar> = vec![vec![1]; size.max(least)];
        let factors =
            self.roots.iter().flat_map(|root| root.chains.iter().map(move |&k| (root.a, root.b, k)));
        for ((a, b, k), i) in factors.zip((0..diagonal.len()).cycle()) {
            let factor = if b == 0 { vec![a, -1] } else { vec![a * a + b * b, -2 * a, 1] };
            for _ in 0..k {
                // Beyond this the draw is refused anyway, and the product could overflow.
                if diagonal[i].iter().all(|c| c.abs() <= SMALL) {
                    diagonal[i] = product(&diagonal[i], &factor);
                } else {
                    return Integers::default();
                }
            }
        }
        let mut matrix = Integers::default();
        diagonal.iter().for_each(|entry| matrix.append(1, 1, |_, _| entry.clone()));
        self.append_singular(&mut matrix, 1 + draw.below(3), 1 + draw.below(2));
        for _ in 0..shears {
            matrix.mix(draw);
            if draw.chance(0.5) {
                matrix.shear(1, draw);
            } else {
                matrix = matrix.transposed();
                matrix.shear(1, draw);
                matrix = matrix.transposed();
            }
        }
        matrix
    }
}

/// P A Q for each coefficient A, formed in double-double and rounded once.
fn rotated(matrices: &Pencil, complex: bool, draw: &mut Draw) -> Pencil {
    let (m, n) = matrices[0].shape();
    let [p, q] = [m, n].map(|size| draw.orthonormal(size, complex));
    let [p, q] = [p, q].map(|u| Mat::from_fn(u.nrows(), u.ncols(), |i, j| wide(u[(i, j)])));
    let rotate = |a: &Mat<c64>| {
        let terms =
            |i, j| (0..n).filter(|&k| a[(i, k)] != c64::ZERO).map(|k| wide(a[(i, k)]) * q[(k, j)]).sum();
        let right = Mat::<Wide>::from_fn(m, n, terms);
        Mat::from_fn(m, n, |i, j| (0..m).map(|k| p[(i, k)] * right[(k, j)]).sum::<Wide>().rounded())
    };
    matrices.iter().map(rotate).collect()
}

/// The largest ratio, on a circle about a point, of the data's uncertainty to the least change that lowers the rank.
fn exposure(matrices: &Pencil, rank: usize, point: &Point, radius: f64) -> f64 {
    let degree = matrices.len() as u32 - 1;
    let at = |angle: f64| {
        let mut lambda = point.lambda.clone();
        lambda[1 - point.chart] += c64::from_polar(radius, angle);
        let weights = (0..=degree).map(|k| lambda[0].powu(degree - k) * lambda[1].powu(k)).collect_vec();
        let size: f64 = matrices.iter().zip(&weights).map(|(a, w)| a.norm_l2() * w.norm()).sum();
        MARGIN * f64::EPSILON * size / pivots(combine(matrices, weights))[rank - 1]
    };
    [0.0, 1.6, 3.1, 4.7].map(at).into_iter().fold(0.0, f64::max)
}

/// The eigenvalues with their radii, or `None` if rounding could join some that need to be apart.
///
/// With the exposure η on a circle of radius ρ, chains of length k spread by ρ η^(1/k), and their mean moves by ρ η.
fn points(form: &Form, indices: &Indices, matrices: &Pencil, exact: bool) -> Option<Vec<Point>> {
    let finite = form.roots.iter().flat_map(|root| {
        let values = [root.b, -root.b].into_iter().dedup().map(|b| c64::new(root.a as f64, b as f64));
        values.map(|z| ([c64::ONE, z], &root.chains))
    });
    let all =
        finite.chain((!indices[2].is_empty()).then_some(([c64::ZERO, c64::ONE], &indices[2]))).collect_vec();
    let rank = matrices[0].ncols() - indices[0].len();
    let point = |&(raw, chains): &([c64; 2], &Vec<usize>)| {
        let chart = usize::from(raw[1].norm() > raw[0].norm());
        let place = |raw: &[c64; 2]| raw[1 - chart] / raw[chart];
        let mut point = Point::simple(raw.map(|z| z / raw[chart]).to_vec(), chart, vec![0.0; 2]);
        (point.multiplicity, point.nullity) = (chains.iter().sum(), chains.len() + indices[0].len());
        if exact && raw[0] == c64::ZERO {
            return Some(point);
        }
        let others = all.iter().filter(|other| other.0 != raw && other.0[chart] != c64::ZERO);
        let circle = others.map(|other| (place(&other.0) - place(&raw)).norm()).fold(1.0, f64::min) / 2.0;
        let exposure = exposure(matrices, rank, &point, circle);
        let (mut spread, mut mean) =
            (circle * exposure.powf(1.0 / *chains.last()? as f64), circle * exposure);
        if exact && point.multiplicity == 1 {
            let size = if raw[1] == c64::ZERO { 1.0 } else { place(&raw).norm() };
            spread = spread.min(FOUR_DIGITS * size);
            mean = spread;
        }
        (point.radius[1 - chart], point.mean_radius[1 - chart]) = (spread, mean);
        (spread < circle / 4.0).then_some(point)
    };
    all.iter().map(point).collect()
}

fn attempt(family: &str, polynomial: bool, exact: bool, draw: &mut Draw) -> Option<Trial> {
    let form = Form::new(family, polynomial, exact, draw);
    let shears = draw.below(3) + usize::from(family == "long-infinite");
    let mut matrix = if polynomial { form.polynomial(shears, draw) } else { form.pencil() };
    if exact {
        matrix.mix(draw);
    }
    let (m, n, degree) = (matrix.m(), matrix.n, matrix.degree());
    let rank = n.checked_sub(form.indices[0].len())?;
    if degree == 0 || m.max(n) > ORDER || matrix.largest() > SMALL || (polynomial && degree * rank > WEIGHT) {
        return None;
    }
    let indices = if polynomial { matrix.structure(rank) } else { form.indices.clone() };
    let coefficient = |k| Mat::from_fn(m, n, |i, j| c64::from(matrix.coefficient(k, i, j) as f64));
    let mut matrices = (0..=degree).map(coefficient).collect_vec();
    let complex = draw.chance(0.3);
    if !exact {
        matrices = rotated(&matrices, complex, draw);
    } else if complex {
        // The last row gets i times the first, which leaves Gaussian integers.
        for (a, j) in (0..=degree).cartesian_product(0..n) {
            let first = matrices[a][(0, j)];
            matrices[a][(m - 1, j)] += first * c64::I;
        }
    }
    let mut points = points(&form, &indices, &matrices, exact)?;
    let weight: usize = points.iter().map(|p| p.multiplicity).chain(indices[..2].concat()).sum();
    assert_eq!(weight, degree * rank, "the index sum theorem fails");

    let below_normal_rank = draw.chance(if rank < n { 0.75 } else { 0.2 });
    let everywhere =
        (rank < n && !below_normal_rank).then_some(Shape { dimension: 1, degree: 1, nullity: n - rank });
    if everywhere.is_some() {
        points.clear();
    }
    let field = if complex { "complex" } else { "real" };
    let label = format!("{field} {} with indices {indices:?}", if exact { "unimodular" } else { "unitary" });
    let (most, components) = (points.iter().map(|p| p.multiplicity).sum(), everywhere.into_iter().collect());
    let truth = Truth { points, components, least: 0, most, normal_rank: rank, structure: Some(indices) };
    let exponents = polynomial.then(|| (0..=degree as u32).map(|k| vec![k]).collect());
    let case = Case {
        blocks: vec![Equation { exponents, matrices }],
        units: vec![1.0; 2],
        exact,
        label,
        scope: Scope::Whole,
        truth,
    };
    Some(Trial { below_normal_rank, structure: draw.chance(0.4), ..Trial::of(case) })
}

pub fn draw(family: &str, draw: &mut Draw) -> Trial {
    let (polynomial, exact) = (draw.chance(0.4), draw.chance(0.65));
    std::iter::repeat_with(|| attempt(family, polynomial, exact, draw)).flatten().next().unwrap()
}

#[test]
fn exact_ranks_find_the_structure_that_a_pencil_was_given() {
    let mut draw = Draw(0);
    for family in ["long-infinite", "long-singular", "long-jordan"].repeat(20) {
        let form = Form::new(family, false, false, &mut draw);
        let mut matrix = form.pencil();
        matrix.mix(&mut draw);
        if matrix.n <= 24 {
            assert_eq!(matrix.structure(matrix.n - form.indices[0].len()), form.indices);
        }
    }
}
