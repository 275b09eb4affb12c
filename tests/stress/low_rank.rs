//! Pencils whose parameters act through matrices of low rank, each with the count of its finite solutions.

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::{Mat, Scale};

use crate::case::{Case, Scope, Shape};
use crate::counted::{pencil, posed, short};
use crate::infinity::Infinity;
use crate::pencils::{Draw, Pencil, binomial};

/// The permanent: the ways to give each block a parameter of its own, and one of the rows that has it.
pub fn assignments(ranks: &[Vec<usize>]) -> usize {
    let orders = (0..ranks.len()).permutations(ranks.len());
    orders.map(|order| ranks.iter().zip(order).map(|(own, k)| own[k]).product::<usize>()).sum()
}

/// A0 − s·`mass` + Σ λi Ai is to be singular at r values of s.
fn placing(label: &str, terms: &Pencil, mass: &Mat<c64>, count: usize, draw: &mut Draw) -> Case {
    let block = |k: usize| {
        let (mut own, s) = (terms.clone(), k as f64 + draw.below(200) as f64 / 256.0);
        own[0] -= mass * Scale(c64::from(s));
        pencil(own)
    };
    posed(label, (0..terms.len() - 1).map(block).collect(), count)
}

/// r springs of a chain of masses.
fn updating(r: usize, draw: &mut Draw) -> Case {
    let n = r + 1 + draw.below(10 - 2 * r + 1);
    let spring = |k: usize| {
        let end = |i: usize| f64::from(i == k) - f64::from(i == k + 1);
        Mat::from_fn(n, n, |i, j| c64::from(end(i) * end(j)))
    };
    let mut weight = || c64::from(1.0 + draw.below(256) as f64 / 256.0);
    let stiffness = (0..n).fold(Mat::zeros(n, n), |sum, k| sum + spring(k) * Scale(weight()));
    let mass = Mat::from_fn(n, n, |i, j| if i == j { 0.5 * weight() } else { c64::ZERO });
    let mut springs = (0..n - 1).collect_vec();
    let unknown = (0..r).map(|_| spring(springs.swap_remove(draw.below(springs.len()))));
    let terms = [stiffness].into_iter().chain(unknown).collect();
    placing("updating", &terms, &mass, (1..=r).product(), draw)
}

/// The diagonal that gives a matrix a spectrum. At infinity every determinant is λ1 ⋯ λr.
fn diagonal(r: usize, complex: bool, draw: &mut Draw) -> Case {
    let unit = |k: usize| Mat::from_fn(r, r, |i, j| c64::from(f64::from(i == k && j == k)));
    let terms = [short(r, r, complex, draw)].into_iter().chain((0..r).map(unit)).collect();
    let case = placing("diagonal", &terms, &Mat::identity(r, r), (1..=r).product(), draw);
    let (spaces, points) = if r == 2 { (0, 2) } else { (r, 0) };
    let components = Some(vec![Shape { dimension: r - 2, degree: 1, nullity: 1 }; spaces]);
    Case { scope: Scope::Apart(Infinity { components, points: Some(vec![(1, 1); points]) }), ..case }
}

/// Static output feedback. The count is the degree of a Grassmannian.
fn feedback(complex: bool, draw: &mut Draw) -> Case {
    let (inputs, outputs, count) = draw.pick(&[(2, 2, 2), (2, 2, 2), (1, 2, 1), (3, 1, 1)]);
    let n = inputs * outputs + draw.below(2);
    let [a, b, c] = [(n, n), (n, inputs), (outputs, n)].map(|(m, n)| short(m, n, complex, draw));
    let gains = (0..inputs).cartesian_product(0..outputs).map(|(i, j)| b.col(i) * c.row(j));
    placing("feedback", &[a].into_iter().chain(gains).collect(), &Mat::identity(n, n), count, draw)
}

fn of_ranks((m, n): (usize, usize), ranks: &[usize], complex: bool, draw: &mut Draw) -> Pencil {
    let constant = short(m, n, complex, draw);
    let terms = ranks.iter().map(|&k| short(m, k, complex, draw) * short(k, n, complex, draw));
    [constant].into_iter().chain(terms).collect()
}

/// The case with isolated points at infinity, one for each parameter whose matrices all lose rank.
fn with_points_at_infinity(case: Case, points: [(usize, usize); 2]) -> Case {
    let points = Some(points.into_iter().filter(|point| point.0 > 0).collect());
    Case { scope: Scope::Apart(Infinity { components: Some(vec![]), points }), ..case }
}

/// Two square blocks, with ranks j and k up to their orders. The count is the mixed area of their Newton polygons.
pub fn two_squares(largest: usize, complex: bool, draw: &mut Draw) -> Case {
    let sizes = [(); 2].map(|()| {
        let n = 2 + draw.below(largest - 1);
        [1 + draw.below(n.min(4)), 1 + draw.below((n - 1).min(4)), n]
    });
    let polygons = sizes.map(|[j, k, n]| [j, k, n.min(j + k)]);
    let twice = |[j, k, n]: [usize; 3]| 2 * j * k - (j + k - n).pow(2);
    let sum = [0, 1, 2].map(|i| polygons[0][i] + polygons[1][i]);
    let blocks = sizes.map(|[j, k, n]| pencil(of_ranks((n, n), &[j, k], complex, draw)));
    let case = posed("ranks", blocks.into(), (twice(sum) - twice(polygons[0]) - twice(polygons[1])) / 2);
    let nullities = [0, 1].map(|i| sizes.iter().map(|own| own[2] - own[i]).product());
    if sizes == polygons { with_points_at_infinity(case, nullities.map(|k| (k, k))) } else { case }
}

/// One block of n + 1 rows, with ranks j and k.
pub fn rectangle(largest: usize, complex: bool, draw: &mut Draw) -> Case {
    let n = 2 + draw.below(largest - 1);
    let ranks = [1 + draw.below(n), 1 + draw.below(n - 1)];
    let blocks = vec![pencil(of_ranks((n + 1, n), &ranks, complex, draw))];
    if ranks[0] + ranks[1] <= n {
        return posed("ranks", blocks, ranks[0] * ranks[1]);
    }
    let points = ranks.map(|k| ((n - k) * (n - k + 1) / 2, n - k));
    with_points_at_infinity(posed("ranks", blocks, binomial(n + 1, 2) - points[0].0 - points[1].0), points)
}

/// r square blocks or one rectangle, whose ranks add up to no more than the rows.
fn several_ranks(r: usize, complex: bool, draw: &mut Draw) -> Case {
    let square = r == 3 && draw.chance(0.5);
    let mut ranks =
        || (0..r).map(|_| 1 + usize::from(draw.chance(if square { 0.2 } else { 0.6 }))).collect_vec();
    let ranks = (0..if square { r } else { 1 }).map(|_| ranks()).collect_vec();
    let block = |own: &Vec<usize>| {
        let m = own.iter().sum::<usize>() + draw.below(3);
        pencil(of_ranks((m, if square { m } else { m + 1 - r }), own, complex, draw))
    };
    let count = if square { assignments(&ranks) } else { ranks[0].iter().product() };
    posed("ranks", ranks.iter().map(block).collect(), count)
}

/// Blocks with some rows and some columns without parameters. The more numerous are lost from the order.
fn constant_lines(complex: bool, draw: &mut Draw) -> Case {
    let conditions = draw.pick(&[&[2][..], &[1, 1], &[1, 1], &[3], &[2, 1], &[1, 1, 1], &[4], &[2, 2]]);
    let (r, mut count) = (conditions.iter().sum::<usize>(), 1);
    let block = |&c: &usize| {
        let (order, [rows, columns]) = (1 + draw.below([5, 3, 2][r - 2]), [4, 3].map(|k| draw.below(k)));
        let n = order + rows.max(columns);
        let mut terms = (0..=r).map(|_| short(n + c - 1, n, complex, draw)).collect_vec();
        for a in &mut terms[1..] {
            a.subrows_mut(0, rows).fill(c64::ZERO);
            a.subcols_mut(0, columns).fill(c64::ZERO);
        }
        count *= binomial(order + c - 1, c);
        pencil(terms)
    };
    let blocks = conditions.iter().map(block).collect();
    posed("constant lines", blocks, count)
}

pub fn draw(draw: &mut Draw) -> Case {
    let (r, complex) = (draw.pick(&[2, 2, 3, 3, 3, 3, 4]), draw.chance(0.4));
    match draw.below(10) {
        0 => updating(r, draw),
        1 => diagonal(r, complex, draw),
        2 => feedback(complex, draw),
        3 | 4 => two_squares(9, complex, draw),
        5 | 6 => rectangle(9, complex, draw),
        7 => several_ranks(r.max(3), complex, draw),
        _ => constant_lines(complex, draw),
    }
}
