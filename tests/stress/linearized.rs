//! Polynomial blocks made into pencils, as a caller would. That keeps each finite solution, with its multiplicity and
//! its nullity.
//!
//! The pencil acts on x times each of a set of monomials. Its first rows are the polynomial, and the others say that a
//! monomial is a parameter times an earlier one.

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::Mat;

use crate::case::{Case, Equation, Point, Scope};
use crate::counted::{pencil, posed, short, solved};
use crate::design::Design;
use crate::infinity::Infinity;
use crate::pencils::Draw;
use crate::problem::Problem;

/// The most solutions that the pencils may have, those at infinity included.
const TOTAL: usize = 42;

/// The exponents of the monomials in r parameters, up to a degree.
fn monomials(r: usize, degree: u32) -> Vec<Vec<u32>> {
    let all = (0..r).map(|_| 0..=degree).multi_cartesian_product();
    all.filter(|powers| powers.iter().sum::<u32>() <= degree).collect()
}

/// The monomials so far, and for each but the first its parameter and the place of its quotient by that.
struct Tree {
    nodes: Vec<Vec<u32>>,
    edges: Vec<(usize, usize)>,
    /// Whether the first parameter of a monomial is split off, or any.
    orderly: bool,
}

impl Tree {
    /// A monomial as λk times a node.
    fn split(&mut self, powers: &[u32], draw: &mut Draw) -> (usize, usize) {
        let present = powers.iter().positions(|&power| power > 0).collect_vec();
        let Some(&first) = present.first() else { return (0, 0) };
        let (k, mut rest) = (if self.orderly { first } else { draw.pick(&present) }, powers.to_vec());
        rest[k] -= 1;
        (k + 1, self.node(rest, draw))
    }

    fn node(&mut self, powers: Vec<u32>, draw: &mut Draw) -> usize {
        self.nodes.iter().position(|node| *node == powers).unwrap_or_else(|| {
            let edge = self.split(&powers, draw);
            self.edges.push(edge);
            self.nodes.push(powers);
            self.edges.len()
        })
    }
}

fn by_columns(block: &Equation, draw: &mut Draw) -> Equation {
    let (powers, (m, n)) = (block.powers(), block.matrices[0].shape());
    let r = powers[0].len();
    let mut tree = Tree { nodes: vec![vec![0; r]], edges: vec![], orderly: draw.chance(0.5) };
    // With all the monomials of lower degrees, or only those that are needed.
    if draw.chance(0.4) {
        let degree = powers.iter().map(|powers| powers.iter().sum()).fold(1, u32::max);
        monomials(r, degree - 1).into_iter().for_each(|powers| _ = tree.node(powers, draw));
    }
    let places = powers.iter().map(|powers| tree.split(powers, draw)).collect_vec();
    let more = n * tree.edges.len();
    let mut terms = vec![Mat::<c64>::zeros(m + more, n + more); r + 1];
    for (a, (k, node)) in block.matrices.iter().zip(places) {
        terms[k].submatrix_mut(0, n * node, m, n).copy_from(a);
    }
    for ((edge, &(k, node)), j) in tree.edges.iter().enumerate().cartesian_product(0..n) {
        terms[k][(m + n * edge + j, n * node + j)] = c64::ONE;
        terms[0][(m + n * edge + j, n * (edge + 1) + j)] = -c64::ONE;
    }
    pencil(terms)
}

/// The case in pencils, by columns or by rows. `None` if they are too large.
pub fn of(mut case: Case, draw: &mut Draw) -> Option<Case> {
    for block in case.blocks.iter_mut().filter(|block| block.exponents.is_some()) {
        *block = match draw.chance(0.3) {
            true => by_columns(&block.transposed(), draw).transposed(),
            false => by_columns(block, draw),
        };
    }
    case.truth.normal_rank = case.shape().1;
    let (label, scope) = (format!("linearized {}", case.label), Scope::Apart(Infinity::default()));
    (case.total() <= TOTAL).then_some(Case { label, scope, ..case })
}

/// Polynomials with chosen solutions, all finite and of like sizes, as mixing the pencils rounds them by norms.
fn designed(draw: &mut Draw) -> Option<Case> {
    let (kind, system) =
        (draw.pick(&["plain", "cluster", "multiple", "multiple", "curve"]), draw.chance(0.6));
    let mut design = || if system { Design::system(kind, draw) } else { Design::new(kind, draw) };
    let design = std::iter::repeat_with(&mut design).flatten().find(|own| own.polynomial && own.r > 1)?;
    let case = Problem::new(kind, design, draw).into_case()?;
    let entries = case.blocks.iter().flat_map(|block| &block.matrices).flat_map(|a| a.col_iter());
    let sizes = entries.flat_map(|column| column.iter()).map(|z| z.norm()).collect_vec();
    let moderate = |point: &Point| point.lambda[0].norm() > 1e-2;
    let even =
        sizes.iter().all(|size| *size == 0.0 || (1e-3..1e4).contains(size)) && case.units.iter().all_equal();
    (even && case.truth.points.iter().all(moderate)).then(|| Case { label: kind.into(), ..case })
}

/// General quadratic blocks: two square ones, or a rectangle.
fn quadratic(draw: &mut Draw) -> Option<Case> {
    let (n, complex, square) = (1 + draw.below(3), draw.chance(0.4), draw.chance(0.5));
    let m = n + usize::from(!square);
    let block = |_| {
        let matrices = (0..6).map(|_| short(m, n, complex, draw)).collect();
        Equation { exponents: Some(monomials(2, 2)), matrices }
    };
    let blocks = (0..1 + usize::from(square)).map(block).collect();
    solved(posed("quadratic", blocks, if square { 4 * n * n } else { 2 * m * n }))
}

pub fn draw(draw: &mut Draw) -> Option<Case> {
    of(if draw.chance(0.15) { quadratic(draw) } else { designed(draw) }?, draw)
}
