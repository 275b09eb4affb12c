//! The truth of a problem whose number of finite solutions is known from theory.
//!
//! So many distinct simple solutions are all there are, wherever the guesses for them came from. Each is confirmed
//! by Newton's method here. Where the solver's guesses fall short, a general problem nearby supplies more.

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::{Mat, Scale};

use crate::case::{Case, Equation, Point, Scope, Trial, Truth};
use crate::first_order::settle;
use crate::infinity::Infinity;
use crate::pencils::{Draw, Pencil};

/// Numbers of about ten bits, whose sums and products of a few are exact.
pub fn short(m: usize, n: usize, complex: bool, draw: &mut Draw) -> Mat<c64> {
    let round = |z: c64| c64::new((256.0 * z.re).round(), (256.0 * z.im).round()) / 256.0;
    Mat::from_fn(m, n, |_, _| round(draw.number(complex)))
}

pub fn pencil(matrices: Pencil) -> Equation {
    Equation { exponents: None, matrices }
}

/// An exact problem with so many finite solutions, of which none is known yet.
pub fn posed(label: &str, blocks: Vec<Equation>, count: usize) -> Case {
    let normal_rank = blocks.iter().map(|block| block.matrices[0].ncols()).sum();
    let truth =
        Truth { points: vec![], components: vec![], least: count, most: count, normal_rank, structure: None };
    let (units, scope) = (vec![1.0; blocks[0].powers()[0].len() + 1], Scope::Apart(Infinity::default()));
    Case { blocks, units, exact: true, label: label.into(), scope, truth }
}

/// With an error of this size in every entry.
pub fn disturbed(case: &Case, size: f64, draw: &mut Draw) -> Case {
    let (mut case, complex) = (case.clone(), case.complex());
    for a in case.blocks.iter_mut().flat_map(|block| &mut block.matrices) {
        *a += Mat::from_fn(a.nrows(), a.ncols(), |_, _| draw.number(complex)) * Scale(c64::from(size));
    }
    case
}

fn lacking(case: &Case) -> Option<usize> {
    case.truth.least.checked_sub(case.truth.points.iter().map(|point| point.multiplicity).sum())
}

/// Adds the new solutions that these guesses lead to, and returns whether all are known then.
pub fn gather(case: &mut Case, guesses: impl IntoIterator<Item = Vec<c64>>) -> bool {
    let same = |a: &Point, b: &Point| {
        let close = |(y, z): (c64, c64)| (y - z).norm() <= 1e-3 * z.norm().max(1.0);
        a.affine().into_iter().zip(b.affine()).all(close)
    };
    for point in guesses.into_iter().filter_map(|guess| settle(&case.blocks, &guess)) {
        if !case.truth.points.iter().any(|known| same(known, &point)) {
            case.truth.points.push(point);
        }
    }
    lacking(case).expect("more solutions than the theory allows") == 0
}

/// The case with all its points. `None` if some are too close or too sensitive to confirm.
pub fn solved(mut case: Case) -> Option<Case> {
    for size in [0.0, 1e-3, 1e-6] {
        let near = Case { scope: Scope::Finite, ..disturbed(&case, size, &mut Draw(1)) };
        let pairs = Trial::of(near).solve(false).into_iter().flatten().flat_map(|answer| answer.eigenpairs);
        if gather(&mut case, pairs.map(|pair| pair.lambda).collect_vec()) {
            return Some(case);
        }
    }
    None
}
