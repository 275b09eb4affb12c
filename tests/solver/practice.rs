//! Problems as applications pose them, with few finite solutions for their sizes; for the tests and the benchmarks.
#![allow(dead_code)]

use std::iter::once;

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Block, Options, Solution, c64};

use super::pencils::{Draw, Pencil, combine, refs, solve};

/// The terms 1, λ, μ, λ², λμ, μ².
pub const QUADRATIC: [[u32; 2]; 6] = [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]];

pub struct Problem {
    pub matrices: Vec<Pencil>,
    /// Those of each block, or none for a pencil.
    pub exponents: Vec<Option<Vec<Vec<u32>>>>,
    /// The number of finite solutions, with multiplicity.
    pub finite: usize,
}

impl Problem {
    fn of_pencils(matrices: Vec<Pencil>, finite: usize) -> Self {
        Self { exponents: vec![None; matrices.len()], matrices, finite }
    }

    fn of_polynomials(matrices: Vec<Pencil>, exponents: &[[u32; 2]], finite: usize) -> Self {
        Self { exponents: vec![Some(rows(exponents)); matrices.len()], matrices, finite }
    }

    pub fn blocks(&self) -> Vec<Block<'_>> {
        let block = |(matrices, exponents): (_, &Option<Vec<_>>)| match exponents {
            Some(exponents) => Block::polynomial(exponents, &refs(matrices)),
            None => Block::pencil(&refs(matrices)),
        };
        self.matrices.iter().zip(&self.exponents).map(block).collect()
    }

    pub fn solve(&self, options: &Options) -> Solution {
        mpencil::solve_system(&self.blocks(), options).unwrap()
    }
}

fn rows(exponents: &[[u32; 2]]) -> Vec<Vec<u32>> {
    exponents.iter().map(Vec::from).collect()
}

fn factorial(n: usize) -> usize {
    (1..=n).product()
}

fn random(m: usize, n: usize, draw: &mut Draw) -> Mat<c64> {
    draw.real(1, m, n).remove(0)
}

/// The matrix that is made of these rows of n × n matrices.
fn tiled<const K: usize>(tiles: [[&Mat<c64>; K]; K]) -> Mat<c64> {
    let n = tiles[0][0].nrows();
    Mat::from_fn(K * n, K * n, |i, j| tiles[i / n][j / n][(i % n, j % n)])
}

/// x′ = A x + B x(t − τ) has a root λ on the imaginary axis only if (λ, exp(−λτ)) solves this. B has the given rank.
/// Each eigenvalue of A is a solution n − rank times, at μ = 0.
pub fn delay(n: usize, rank: usize, draw: &mut Draw) -> Problem {
    let (identity, over_root) = (Mat::identity(n, n), |k: usize| Scale(c64::from(1.0 / (k as f64).sqrt())));
    let a = random(n, n, draw) * over_root(n) - &identity;
    let b = random(n, rank, draw) * random(rank, n, draw) * over_root(n * rank);
    Problem {
        matrices: vec![vec![a.clone(), -&identity, b.clone()], vec![b, a, identity]],
        exponents: vec![None, Some(rows(&[[0, 0], [0, 1], [1, 1]]))],
        finite: n * (n + rank),
    }
}

/// A [`delay`] as two pencils, of the orders n and 2n.
pub fn linearized_delay(delay: &Problem) -> Problem {
    let [b, a, i] = &delay.matrices[1][..] else { panic!("this is no delay") };
    let o = &Mat::zeros(a.nrows(), a.nrows());
    let second = [[[b, o], [o, &-i]], [[o, i], [o, o]], [[a, o], [i, o]]].map(tiled).to_vec();
    Problem::of_pencils(vec![delay.matrices[0].clone(), second], delay.finite)
}

/// The λ at which (A + Σ λi terms[i], mass) has r eigenvalues that it has at a random λ: the least, after `skip`.
fn inverse(a: Mat<c64>, mass: Mat<c64>, terms: Pencil, skip: usize, draw: &mut Draw) -> Vec<Pencil> {
    let truth = &a + combine(&terms, terms.iter().map(|_| (0.2 + 0.8 * draw.uniform()).into()));
    let spectrum = solve(&vec![truth, -&mass]).eigenpairs.into_iter().map(|pair| pair.lambda[1]);
    let chosen = spectrum.sorted_by(|s, t| s.re.total_cmp(&t.re)).skip(skip).take(terms.len());
    chosen.map(|s| once(&a - &mass * Scale(s)).chain(terms.clone()).collect()).collect()
}

/// The stiffnesses of r springs that give a chain of n masses r measured frequencies.
pub fn updating(n: usize, r: usize, draw: &mut Draw) -> Problem {
    let spring = |k: usize| {
        let stretch = |i: usize| f64::from(i == k) - f64::from(i == k + 1);
        Mat::from_fn(n, n, |i, j| c64::from(stretch(i) * stretch(j)))
    };
    let mut springs: Pencil = (0..n).map(spring).collect();
    let stiffness = combine(&springs, (0..n).map(|_| (1.0 + draw.uniform()).into()));
    let mass = Mat::from_fn(n, n, |i, j| if i == j { (1.0 + draw.uniform()).into() } else { c64::ZERO });
    let unknown = (1..=r).map(|k| springs.remove(draw.below(n - k))).collect();
    Problem::of_pencils(inverse(stiffness, mass, unknown, 1, draw), factorial(r))
}

/// The static output feedbacks that place all inputs × outputs poles. Their number is a Grassmannian's degree.
pub fn feedback(inputs: usize, outputs: usize, draw: &mut Draw) -> Problem {
    let n = inputs * outputs;
    let (a, b, c) = (random(n, n, draw), draw.real(inputs, n, 1), draw.real(outputs, 1, n));
    let terms = b.iter().cartesian_product(&c).map(|(b, c)| b * c).collect();
    let hooks: usize = (0..inputs).cartesian_product(0..outputs).map(|(i, j)| i + j + 1).product();
    Problem::of_pencils(inverse(a, Mat::identity(n, n), terms, 0, draw), factorial(n) / hooks)
}

/// The diagonal matrices that, added to A, give it a chosen spectrum.
pub fn diagonal(n: usize, draw: &mut Draw) -> Problem {
    let terms = (0..n).map(|k| Mat::from_fn(n, n, |i, j| f64::from(i == k && j == k).into())).collect();
    Problem::of_pencils(inverse(random(n, n, draw), Mat::identity(n, n), terms, 0, draw), factorial(n))
}

/// Two square blocks whose parameters act through matrices of these ranks.
pub fn low_rank(n: usize, ranks: [usize; 2], draw: &mut Draw) -> Problem {
    Problem::of_pencils(super::structures::low_rank(n, ranks, draw), 2 * ranks[0] * ranks[1])
}

/// Two n × n blocks with the terms [`QUADRATIC`].
pub fn square_quadratic(n: usize, draw: &mut Draw) -> Problem {
    Problem::of_polynomials(vec![draw.real(6, n, n), draw.real(6, n, n)], &QUADRATIC, 4 * n * n)
}

/// One (n + 1) × n block with the terms [`QUADRATIC`].
pub fn rectangular_quadratic(n: usize, draw: &mut Draw) -> Problem {
    Problem::of_polynomials(vec![draw.real(6, n + 1, n)], &QUADRATIC, 2 * n * (n + 1))
}

/// A [`square_quadratic`] as pencils of order 3n, for the vectors [x; λx; μx].
pub fn linearized(quadratic: &Problem) -> Problem {
    let pencil = |terms: &Pencil| {
        let [c, x, y, xx, xy, yy] = &terms[..] else { panic!("this is no quadratic") };
        let (i, o) = (&Mat::identity(c.nrows(), c.nrows()), &Mat::zeros(c.nrows(), c.nrows()));
        vec![
            tiled([[c, x, y], [o, &-i, o], [o, o, &-i]]),
            tiled([[o, xx, xy], [i, o, o], [o, o, o]]),
            tiled([[o, o, yy], [o, o, o], [i, o, o]]),
        ]
    };
    Problem::of_pencils(quadratic.matrices.iter().map(pencil).collect(), quadratic.finite)
}

/// The stationary points (α, γ) of an ARMA(1,1) fit to y, with the eigenvector [1; f; ∂f/∂α; ∂f/∂γ].
pub fn arma(y: &[f64]) -> Problem {
    let k = y.len() - 1;
    let [mut one, mut alpha, mut gamma, mut square] = [(); 4].map(|_| Mat::zeros(3 * k + 2, 3 * k + 1));
    for (i, j) in (0..k).cartesian_product(0..k) {
        let [same, beside] = [0, 1].map(|gap| c64::from(f64::from(i.abs_diff(j) == gap)));
        for at in [0, k, 2 * k].map(|start| (start + i, start + j + 1)) {
            (one[at], gamma[at], square[at]) = (same, beside, same);
        }
        (one[(2 * k + i, j + 1)], gamma[(2 * k + i, j + 1)]) = (beside, 2.0 * same);
    }
    for i in 0..k {
        let [now, before] = [y[i + 1], y[i]].map(c64::from);
        (one[(i, 0)], alpha[(i, 0)], one[(k + i, 0)], one[(3 * k, i + 1)]) = (-now, -before, -before, before);
        for at in [(3 * k, k + i + 1), (3 * k + 1, 2 * k + i + 1)] {
            (one[at], alpha[at]) = (now, before);
        }
    }
    let exponents = [[0, 0], [1, 0], [0, 1], [0, 2]];
    Problem::of_polynomials(vec![vec![one, alpha, gamma, square]], &exponents, 14 * y.len() - 21)
}
