//! Discretized differential equations, for the tests and the benchmarks.
#![allow(dead_code)]

use std::f64::consts::{FRAC_PI_2, PI};

use itertools::Itertools;
use mpencil::collocation::{self, Term};
use mpencil::faer::Mat;
use mpencil::faer::sparse::{SparseColMat, Triplet};
use mpencil::{SparseBlock, c64};

pub type Sparse = SparseColMat<usize, c64>;

pub fn sparse(n: usize, entries: impl IntoIterator<Item = (usize, usize, c64)>) -> Sparse {
    Sparse::try_new_from_triplets(
        n,
        n,
        &entries.into_iter().map(|(i, j, z)| Triplet::new(i, j, z)).collect_vec(),
    )
    .unwrap()
}

/// It has what `entry` gives for each row, and for the columns before, at and after it.
pub fn band(n: usize, entry: impl Fn(usize) -> [f64; 3]) -> Sparse {
    let places =
        (0..n).cartesian_product(0..3).filter(|&(i, k)| (1..=n).contains(&(i + k)) && entry(i)[k] != 0.0);
    sparse(n, places.map(|(i, k)| (i, i + k - 1, entry(i)[k].into())))
}

pub fn sparse_pencil(matrices: &[Sparse]) -> SparseBlock<'_> {
    SparseBlock::pencil(&matrices.iter().map(Sparse::as_ref).collect_vec())
}

/// The terms have the powers 0, 1, … of one parameter.
pub fn sparse_polynomial(matrices: &[Sparse]) -> SparseBlock<'_> {
    let exponents = (0..matrices.len() as u32).map(|power| vec![power]).collect_vec();
    SparseBlock::polynomial(&exponents, &matrices.iter().map(Sparse::as_ref).collect_vec())
}

pub fn sparse_blocks(pencils: &[Vec<Sparse>]) -> Vec<SparseBlock<'_>> {
    pencils.iter().map(|pencil| sparse_pencil(pencil)).collect()
}

pub fn densely(pencils: &[Vec<Sparse>]) -> Vec<Vec<Mat<c64>>> {
    pencils.iter().map(|pencil| pencil.iter().map(|matrix| matrix.to_dense()).collect()).collect()
}

/// −y″ + (w0 + λ1 w1 + … + λr wr) y = 0, with y = 0 at both ends.
pub struct Equation {
    pub ends: [f64; 2],
    pub weights: Box<dyn Fn(f64) -> Vec<f64>>,
}

/// Mathieu's equations, for the modes of an elliptic membrane that are odd in both axes.
pub fn membrane() -> Vec<Equation> {
    vec![
        Equation { ends: [0.0, FRAC_PI_2], weights: Box::new(|t| vec![0.0, -1.0, 2.0 * (2.0 * t).cos()]) },
        Equation {
            ends: [0.0, 0.5f64.atanh()],
            weights: Box::new(|t| vec![0.0, 1.0, -2.0 * (2.0 * t).cosh()]),
        },
    ]
}

/// One equation on r intervals, in which λ holds the coefficients of a polynomial.
pub fn intervals(r: usize) -> Vec<Equation> {
    let equation = |k: usize| {
        let (start, sign) =
            (1.2 * k as f64 - 0.6 * r as f64, if (r - k).is_multiple_of(2) { 1.0 } else { -1.0 });
        let weights =
            move |t: f64| [t.sin()].into_iter().chain((0..r).map(|j| sign * t.powi(j as i32))).collect();
        Equation { ends: [start, start + 0.9 + 0.05 * k as f64], weights: Box::new(weights) }
    };
    (0..r).map(equation).collect()
}

impl Equation {
    pub fn differences(&self, n: usize) -> Vec<Sparse> {
        let step = (self.ends[1] - self.ends[0]) / (n + 1) as f64;
        let weights = (1..=n).map(|i| (self.weights)(self.ends[0] + step * i as f64)).collect_vec();
        let term = |k: usize| {
            let beside = -f64::from(k == 0) / (step * step);
            band(n, |i| [beside, weights[i][k] - 2.0 * beside, beside])
        };
        (0..weights[0].len()).map(term).collect()
    }

    /// With its boundary rows left in.
    pub fn collocation(&self, n: usize) -> Vec<Mat<c64>> {
        let coefficients = |t: f64| {
            (self.weights)(t).into_iter().enumerate().map(|(k, w)| [w, 0.0, -f64::from(k == 0)]).collect()
        };
        collocate(self.ends, n, [true; 2], coefficients)
    }
}

/// `coefficients` has those of y, y′ and y″ in each term. At a `fixed` end y is 0, and at any other it is bounded.
fn collocate(
    ends: [f64; 2],
    n: usize,
    fixed: [bool; 2],
    coefficients: impl Fn(f64) -> Vec<[f64; 3]>,
) -> Vec<Mat<c64>> {
    let values = collocation::points(n, ends).unwrap().into_iter().map(coefficients).collect_vec();
    let column =
        |k: usize| [0, 1, 2].map(|order| values.iter().map(|own| c64::from(own[k][order])).collect_vec());
    let columns = (0..values[0].len()).map(column).collect_vec();
    let terms = columns.iter().enumerate().map(|(k, own)| Term {
        coefficients: own.each_ref().map(Vec::as_slice),
        boundary: fixed.map(|fixed| [f64::from(fixed && k == 0).into(), c64::ZERO]),
    });
    collocation::block(ends, &terms.collect_vec()).unwrap()
}

/// The ellipsoidal wave equation for the semi-axes 1, 1.5 and 2, and the modes that are even in all three. λ3 is
/// 7/16 of the square of the wave number.
pub fn ellipsoid(n: usize) -> Vec<Vec<Mat<c64>>> {
    let c = 3.0 / 1.75;
    let coefficients = |t: f64| {
        let constant = [0.0, 0.5 * (3.0 * t * t - 2.0 * (1.0 + c) * t + c), t * (t - 1.0) * (t - c)];
        vec![constant, [1.0, 0.0, 0.0], [t, 0.0, 0.0], [t * t, 0.0, 0.0]]
    };
    let parts = [([c, 4.0 / 1.75], true), ([1.0, c], false), ([0.0, 1.0], false)];
    parts.map(|(ends, fixed)| collocate(ends, n, [false, fixed], coefficients)).into()
}

/// −Δy + drift·∂y = λy on a grid of unit steps, and its eigenvalues in ascending order.
pub fn grid([width, height]: [usize; 2], drift: f64) -> (Vec<Sparse>, Vec<f64>) {
    let entries = |(x, y): (usize, usize)| {
        let i = x + width * y;
        let along = (x > 0).then(|| [(i, i - 1, -1.0 - drift), (i - 1, i, drift - 1.0)]);
        let across = (y > 0).then(|| [(i, i - width, -1.0), (i - width, i, -1.0)]);
        [(i, i, 4.0)].into_iter().chain(along.into_iter().chain(across).flatten())
    };
    let (n, places) = (width * height, (0..width).cartesian_product(0..height));
    let cosine = |k: usize, n: usize| 2.0 * (PI * (k + 1) as f64 / (n + 1) as f64).cos();
    let values = places
        .clone()
        .map(|(x, y)| 4.0 - ((1.0 - drift * drift).sqrt() * cosine(x, width) + cosine(y, height)));
    let stiffness = sparse(n, places.flat_map(entries).map(|(i, j, z)| (i, j, z.into())));
    (vec![stiffness, band(n, |_| [0.0, -1.0, 0.0])], values.sorted_by(f64::total_cmp).collect())
}

/// K + λC + λ²I for a string with Rayleigh damping, and its eigenvalues above the real axis.
pub fn damped_string(n: usize) -> (Vec<Sparse>, Vec<c64>) {
    let scale = ((n + 1) as f64).powi(2);
    let term =
        |own: f64, stiff: f64| band(n, |_| [-stiff * scale, own + 2.0 * stiff * scale, -stiff * scale]);
    let root = |k: usize| {
        let value = 4.0 * scale * (FRAC_PI_2 * k as f64 / (n + 1) as f64).sin().powi(2);
        let half = 0.1 + 5e-4 * value;
        (value > half * half).then(|| c64::new(-half, (value - half * half).sqrt()))
    };
    (vec![term(0.0, 1.0), term(0.2, 1e-3), term(1.0, 0.0)], (1..=n).filter_map(root).collect())
}
