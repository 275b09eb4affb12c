//! Square blocks in which the last parameter divides some columns, so that solutions lie on its plane.

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::linalg::solvers::Solve;
use mpencil::faer::{Mat, Scale};

use crate::case::{Case, Equation, Point, Scope, Shape};
use crate::counted::{pencil, posed, short, solved};
use crate::infinity::Infinity;
use crate::pencils::Draw;

/// The points (λ1, 0) where a block in two parameters loses rank, and another block loses so much.
fn on_plane(block: &Equation, loss: usize) -> Option<Vec<Point>> {
    let roots = block.matrices[1].partial_piv_lu().solve(&block.matrices[0]).eigenvalues().ok()?;
    let apart = roots.iter().tuple_combinations().all(|(a, b)| (a - b).norm() > 1e-2);
    let point = |root: &c64| {
        let simple = Point::finite(&[c64::ONE, -root, c64::ZERO], &[0.0, 1e-12, 1e-12]);
        Point { multiplicity: loss, nullity: loss, ..simple }
    };
    (apart && roots.iter().all(|root| root.norm() < 100.0)).then(|| roots.iter().map(point).collect())
}

/// x' = A x + B x(t − τ), with a root λ on the imaginary axis and μ = exp(−λτ).
fn delay(complex: bool, draw: &mut Draw) -> Option<Case> {
    let n = 2 + draw.below(5);
    let rank = 1 + draw.below((n - 1).min(2));
    let (a, one) = (short(n, n, complex, draw), Mat::<c64>::identity(n, n));
    let b = short(n, rank, complex, draw) * short(rank, n, complex, draw);
    let first = pencil(vec![a.clone(), &one * Scale(-c64::ONE), b.clone()]);
    let exponents = Some(vec![vec![0, 0], vec![0, 1], vec![1, 1]]);
    let points = on_plane(&first, n - rank)?;
    let mut case =
        posed("delay", vec![first, Equation { exponents, matrices: vec![b, a, one] }], n * (n + rank));
    case.truth.points = points;
    solved(case)
}

/// A general pencil in which only λr has a part in the first `divided` columns.
fn block(r: usize, order: usize, divided: usize, complex: bool, draw: &mut Draw) -> Equation {
    let mut terms = (0..=r).map(|_| short(order + divided, order + divided, complex, draw)).collect_vec();
    terms[..r].iter_mut().for_each(|a| a.subcols_mut(0, divided).fill(c64::ZERO));
    pencil(terms)
}

/// Of two pencils, one has the factor.
fn divided(complex: bool, draw: &mut Draw) -> Option<Case> {
    let [order, loss, n] = [4, 3, 5].map(|most| 1 + draw.below(most));
    let blocks = vec![block(2, order, loss, complex, draw), block(2, n, 0, complex, draw)];
    let mut case = posed("divided", blocks, (order + loss) * n);
    case.truth.points = on_plane(&case.blocks[1], loss)?;
    solved(case)
}

/// Every pencil has it, so the plane is a component.
fn plane(complex: bool, draw: &mut Draw) -> Option<Case> {
    let r = draw.pick(&[2, 2, 3]);
    let sizes = (0..r).map(|_| [8 - 2 * r, 5 - r].map(|most| 1 + draw.below(most))).collect_vec();
    let blocks = sizes.iter().map(|&[order, loss]| block(r, order, loss, complex, draw)).collect_vec();
    // The points are those of the pencils with the factor divided out.
    let mut quotients = blocks.clone();
    for (own, &[_, loss]) in quotients.iter_mut().zip(&sizes) {
        let columns = own.matrices[r].subcols(0, loss).to_owned();
        own.matrices[0].subcols_mut(0, loss).copy_from(columns);
        own.matrices[r].subcols_mut(0, loss).fill(c64::ZERO);
    }
    let mut case = solved(posed("plane", quotients, sizes.iter().map(|size| size[0]).product()))?;
    let nullity = sizes.iter().map(|size| size[1]).product();
    case.truth.components = vec![Shape { dimension: r - 1, degree: 1, nullity }];
    case.truth.most = sizes.iter().map(|[order, loss]| order + loss).product();
    let scope = Scope::Apart(Infinity { components: Some(vec![]), points: Some(vec![]) });
    Some(Case { blocks, scope, ..case })
}

pub fn draw(draw: &mut Draw) -> Option<Case> {
    draw.pick(&[delay, delay, divided, plane, plane])(draw.chance(0.4), draw)
}
