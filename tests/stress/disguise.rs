//! A problem with a known truth, in other bases, parameters and units. Each entry is rounded once.

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::Mat;

use crate::case::{Case, Point, Scope};
use crate::first_order::settle;
use crate::judge::apply;
use crate::pencils::Draw;
use crate::problem::mixer;
use crate::wide::*;

/// How much more a multiple point is taken to feel the rounding of the new entries than that of its own.
const GROWTH: f64 = 1e3;

fn widened(a: &Mat<c64>) -> Mat<Wide> {
    Mat::from_fn(a.nrows(), a.ncols(), |i, j| wide(a[(i, j)]))
}

fn product(a: &Mat<Wide>, b: &Mat<Wide>) -> Mat<Wide> {
    let entry = |i, j| (0..a.ncols()).map(|k| (a[(i, k)], b[(k, j)])).map(|(a, b)| a * b).sum();
    Mat::from_fn(a.nrows(), b.ncols(), entry)
}

fn rounded(a: &Mat<Wide>, exact: &mut bool) -> Mat<c64> {
    Mat::from_fn(a.nrows(), a.ncols(), |i, j| {
        *exact &= a[(i, j)].is_double();
        a[(i, j)].rounded()
    })
}

/// The point in the parameters Tᴴλ, with boxes that hold the old ones.
fn turned(point: &Point, t: &Mat<c64>) -> Point {
    let lambda = apply(&t.adjoint().to_owned(), &point.lambda);
    let new = Point::finite(&lambda, &vec![0.0; lambda.len()]);
    let [radius, mean_radius, berth] = [&point.radius, &point.mean_radius, &point.berth]
        .map(|own| vec![4.0 * own.iter().sum::<f64>(); own.len()]);
    Point { lambda: new.lambda, chart: new.chart, radius, mean_radius, berth, ..point.clone() }
}

/// Widens a point's boxes by what rounding the case's entries adds. `None` if little is left of it.
fn widen(point: &mut Point, case: &Case) -> Option<()> {
    if point.lambda[0] == c64::ZERO {
        return Some(());
    }
    if point.multiplicity == 1 {
        let own = settle(&case.blocks, &point.lambda)?;
        let most = own.radius.iter().copied().fold(0.0, f64::max);
        let more = if own.chart == point.chart { own.radius } else { vec![2.0 * most; own.radius.len()] };
        let radius = point.radius.iter().zip(more).map(|(a, b)| a + b).collect();
        *point = Point::simple(point.lambda.clone(), point.chart, radius);
        return Some(());
    }
    let widest = |radii: &[f64]| radii.iter().copied().fold(f64::EPSILON, f64::max);
    let chain = point.multiplicity + 1 - point.nullity.min(point.multiplicity);
    let radius = widest(&point.radius) * GROWTH.powf(1.0 / chain as f64);
    let (mean, berth) = (GROWTH * widest(&point.mean_radius), widest(&point.berth) + 10.0 * radius);
    [point.radius, point.mean_radius, point.berth] =
        [radius, mean.min(radius), berth].map(|size| vec![size; point.lambda.len()]);
    (radius < 1e-2).then_some(())
}

/// With `keep_rows`, no row is added to another and the parameters stay, so a small row keeps its digits.
pub fn of(mut case: Case, keep_rows: bool, draw: &mut Draw) -> Option<Case> {
    let (r, complex) = (case.r(), case.complex());
    let pencils = case.blocks.iter().all(|block| block.exponents.is_none());
    match &case.scope {
        Scope::Apart(infinity) if pencils && draw.chance(if r == 2 { 0.5 } else { 0.2 }) => {
            case.scope = Scope::Apart(infinity.clone().completed(&case))
        }
        _ => case.scope = Scope::Finite,
    }
    // A mixture of rounded entries may cancel, and then shows a multiple point as the cluster that it is.
    let mixing = draw.pick(&["unmixed", "unitary", "unimodular"]);
    let clustered = !case.exact && case.truth.points.iter().any(|point| point.multiplicity > 1);
    let mixing = if clustered && mixing == "unimodular" { "unitary" } else { mixing };

    let (turn, mut t) = (pencils && !keep_rows && draw.chance(0.3), Mat::<c64>::identity(r + 1, r + 1));
    if turn {
        t.submatrix_mut(1, 1, r, r).copy_from(draw.orthonormal(r, complex));
        case.truth.points.iter_mut().for_each(|point| *point = turned(point, &t));
    }
    let (t, mut mixed) = (widened(&t), Vec::new());
    for block in &mut case.blocks {
        let (m, n) = block.matrices[0].shape();
        let [p, q] = [(if keep_rows { "unmixed" } else { mixing }, m), (mixing, n)]
            .map(|(kind, size)| widened(&mixer(kind, size, complex, draw)[0]));
        let mut terms = block.matrices.iter().map(|a| product(&product(&p, &widened(a)), &q)).collect_vec();
        if turn {
            let entry = |k, i, j| terms.iter().enumerate().map(|(l, a)| a[(i, j)] * t[(l, k)]).sum();
            terms = (0..=r).map(|k| Mat::from_fn(m, n, |i, j| entry(k, i, j))).collect();
        }
        block.matrices = terms.iter().map(|a| rounded(a, &mut true)).collect();
        mixed.push(terms);
    }
    let mut points = std::mem::take(&mut case.truth.points);
    points.iter_mut().try_for_each(|point| widen(point, &case))?;
    case.truth.points = points;

    let (reach, binary) = (if draw.chance(0.3) { 20.0 * draw.uniform() } else { 0.0 }, draw.chance(0.5));
    let units = |count: usize, draw: &mut Draw| {
        let powers = (0..count).map(|_| reach * (2.0 * draw.uniform() - 1.0));
        powers.map(|power| if binary { power.round() } else { power }.exp2()).collect_vec()
    };
    case.units = [vec![1.0], units(r, draw)].concat();
    for (block, terms) in case.blocks.iter_mut().zip(mixed) {
        let (m, n) = block.matrices[0].shape();
        let [rows, columns] = [m, n].map(|count| units(count, draw));
        let scaled = |(a, powers): (Mat<Wide>, Vec<u32>)| {
            let factors = powers.iter().zip(&case.units[1..]).flat_map(|(&e, &u)| vec![wide(u); e as usize]);
            let unit: Wide = factors.product();
            let a = Mat::from_fn(m, n, |i, j| a[(i, j)] * unit * wide(rows[i]) * wide(columns[j]));
            rounded(&a, &mut case.exact)
        };
        block.matrices = terms.into_iter().zip(block.powers()).map(scaled).collect();
        if m == n && draw.chance(0.3) {
            *block = block.transposed();
        }
    }
    let (field, parameters) = (if complex { "complex" } else { "real" }, if turn { " turned" } else { "" });
    Some(Case { label: format!("{field} {mixing}{parameters} {}", case.label), ..case })
}
