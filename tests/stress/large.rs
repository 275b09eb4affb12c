//! Blocks of up to 60 columns with simple solutions: P diag(l_1, …, l_m) V, for random linear forms l_i, a unitary
//! P and a V with orthonormal columns. They are formed in double precision, so the radii go by norms.
//!
//! Where the forms of a set S vanish, z = Vx is zero outside S and orthogonal to the columns that complete V. A
//! change δM moves the point by l_i(δλ) = −(Pᴴ δM x)_i / z_i for each i in S.

use itertools::Itertools;
use mpencil::faer::Mat;

use crate::case::{Case, Equation, MARGIN, Point, Scope, Truth};
use crate::judge::length;
use crate::pencils::Draw;
use crate::wide::*;

struct Block {
    forms: Vec<Row>,
    /// The conjugates of the columns that complete V.
    complement: Vec<Row>,
    norms: Vec<f64>,
    equation: Equation,
}

impl Block {
    fn new(r: usize, (n, conditions): (usize, usize), complex: bool, draw: &mut Draw) -> Self {
        let m = n + conditions - 1;
        let forms = Mat::from_fn(m, r + 1, |_, _| draw.number(complex));
        let [p, u] = [(); 2].map(|()| draw.orthonormal(m, complex));
        let matrices =
            (0..=r).map(|k| &p * Mat::from_fn(m, n, |i, j| forms[(i, k)] * u[(i, j)])).collect_vec();
        Self {
            forms: forms.row_iter().map(|row| row.iter().map(|&z| wide(z)).collect()).collect(),
            complement: (n..m).map(|j| u.col(j).iter().map(|z| wide(z.conj())).collect()).collect(),
            norms: matrices.iter().map(Mat::norm_l2).collect(),
            equation: Equation { exponents: None, matrices },
        }
    }

    /// The moduli of z on these rows, for an x of unit length.
    fn support(&self, rows: &[usize]) -> Vec<f64> {
        let columns = self.complement.iter().map(|w| rows.iter().map(|&i| w[i]).collect()).collect_vec();
        let z = null_vector(&columns).iter().map(|z| z.rounded()).collect_vec();
        z.iter().map(|entry| entry.norm() / length(&z)).collect()
    }
}

/// The solution at which the given rows of each block vanish.
fn point(blocks: &[Block], rows: &[Vec<usize>]) -> Point {
    let chosen = || blocks.iter().zip(rows);
    let forms = chosen().flat_map(|(block, rows)| rows.iter().map(|&i| block.forms[i].clone())).collect_vec();
    let raw = null_vector(&forms).iter().map(|z| z.rounded()).collect_vec();
    let chart = raw.iter().map(|z| z.norm()).position_max_by(f64::total_cmp).unwrap();
    let lambda = raw.iter().map(|z| z / raw[chart]).collect_vec();
    let shifts = chosen().flat_map(|(block, rows)| {
        let size: f64 = block.norms.iter().zip(&lambda).map(|(norm, z)| norm * z.norm()).sum();
        block.support(rows).into_iter().map(move |z| MARGIN * f64::EPSILON * size / z)
    });
    let mut radius = vec![0.0; lambda.len()];
    for (place, shift) in shifts.enumerate() {
        let mut fixed = forms.clone();
        fixed[place] = (0..lambda.len()).map(|k| wide(f64::from(k == chart))).collect();
        let direction = null_vector(&fixed);
        let slope = dot(&forms[place], &direction).rounded().norm();
        radius
            .iter_mut()
            .zip(&direction)
            .for_each(|(sum, along)| *sum += shift * along.rounded().norm() / slope);
    }
    Point::simple(lambda, chart, radius)
}

pub fn draw(draw: &mut Draw) -> Case {
    // The columns and the conditions of each block.
    let shapes = match draw.below(10) {
        0..5 => vec![(draw.between(9, 60) as usize, 1)],
        5..8 => vec![(draw.size(6, 60, 1.5), 2)],
        8 => vec![(draw.size(6, 60, 1.5), 1), (draw.size(6, 30, 2.0), 1)],
        _ => vec![(draw.size(5, 12, 3.0), 3)],
    };
    let (r, complex) = (shapes.iter().map(|shape| shape.1).sum(), draw.chance(0.5));
    let blocks = shapes.iter().map(|&shape| Block::new(r, shape, complex, draw)).collect_vec();
    let choices = shapes.iter().map(|&(n, conditions)| (0..n + conditions - 1).combinations(conditions));
    let points = choices.multi_cartesian_product().map(|rows| point(&blocks, &rows)).collect_vec();
    let normal_rank = shapes.iter().map(|shape| shape.0).sum();
    Case {
        blocks: blocks.into_iter().map(|block| block.equation).collect(),
        units: vec![1.0; r + 1],
        exact: false,
        label: format!("{} unitary", if complex { "complex" } else { "real" }),
        scope: Scope::Whole,
        truth: Truth {
            least: 0,
            most: points.len(),
            points,
            components: vec![],
            normal_rank,
            structure: None,
        },
    }
}
