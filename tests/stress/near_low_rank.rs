//! Near misses of a low rank, whose large solutions must not be written off as infinite.

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::Mat;

use crate::case::{Case, Point, Scope};
use crate::counted::{disturbed, gather, pencil, posed, short, solved};
use crate::infinity::Infinity;
use crate::low_rank::{assignments, rectangle, two_squares};
use crate::pencils::Draw;

/// The small entry at which the large solutions are first found. They grow as its inverse.
const MILD: f64 = 1.0 / 65536.0;

/// Each row has at most one parameter, and in the very first λ1 has a factor of 2^−30 to 2^−60.
pub fn huge(draw: &mut Draw) -> Option<Case> {
    let (r, square, complex) = (draw.pick(&[2, 2, 2, 3]), draw.chance(0.7), draw.chance(0.4));
    let mut ranks = || (0..r).map(|_| 1 + draw.below([3, 1][r - 2] + usize::from(!square))).collect_vec();
    let mut ranks = (0..if square { r } else { 1 }).map(|_| ranks()).collect_vec();
    ranks[0][0] += 1;
    let block = |own: &Vec<usize>| {
        let owners = own.iter().zip(1..).flat_map(|(&rank, k)| vec![k; rank]).collect_vec();
        let m = owners.len() + draw.below(3);
        let n = if square { m } else { m + 1 - r };
        let (constant, rows) = (short(m, n, complex, draw), short(m, n, complex, draw));
        let entry = |k, i, j| if owners.get(i) == Some(&k) { rows[(i, j)] } else { c64::ZERO };
        pencil(
            [constant]
                .into_iter()
                .chain((1..=r).map(|k| Mat::from_fn(m, n, |i, j| entry(k, i, j))))
                .collect(),
        )
    };
    let (blocks, power) = (ranks.iter().map(block).collect_vec(), draw.between(30, 60));
    let count = if square { assignments(&ranks) } else { ranks[0].iter().product() };
    let [mild, mut case] = [MILD, 0.5f64.powi(power)].map(|small| {
        let mut blocks = blocks.clone();
        blocks[0].matrices[1].row_mut(0).iter_mut().for_each(|z| *z *= small);
        posed(&format!("a solution of 2^{power}"), blocks, count)
    });
    // With three parameters the small row nearly makes curves at infinity, which take seconds and are often flagged.
    if r > 2 {
        case.scope = Scope::Finite;
    }
    let grown = |point: &Point| {
        let mut lambda = point.affine();
        if lambda[1].norm() * MILD.sqrt() > 1.0 {
            lambda[1] *= MILD * 2f64.powi(power);
        }
        lambda
    };
    gather(&mut case, solved(mild)?.truth.points.iter().map(grown)).then_some(case)
}

/// Noise of 1e-8 brings all the solutions in from infinity. Only the number of those is known.
pub fn noisy(draw: &mut Draw) -> Option<Case> {
    let clean = solved(draw.pick(&[two_squares, rectangle])(5, draw.chance(0.4), draw))?;
    let mut case = disturbed(&clean, 1e-8, draw);
    case.truth.points.clear();
    gather(&mut case, clean.truth.points.iter().map(Point::affine)).then_some(())?;
    let (total, far) = (case.total(), vec![c64::ZERO, c64::ONE, c64::ONE]);
    case.truth.points.resize(total, Point::simple(far, 1, vec![f64::INFINITY; 3]));
    (case.truth.least, case.truth.most) = (total, total);
    Some(Case { label: "ranks with noise".into(), scope: Scope::Apart(Infinity::default()), ..case })
}
