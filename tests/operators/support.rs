//! Random matrices, and the textbook operations that the library's are held against.

use std::borrow::Borrow;
use std::hash::{DefaultHasher, Hash, Hasher};

use mpencil::faer::{Mat, MatRef};
use mpencil::kronecker::{Transform, transform};
use mpencil::{Options, c64};

pub type Matrix = Mat<c64>;

/// Rounding in sums of a few hundred products of entries near 1 stays far below this.
const ROUNDING: f64 = 1e-11;

/// Entries uniform on the square with corners ±1 ± i.
pub fn random(m: usize, n: usize, seed: impl Hash) -> Matrix {
    let uniform = |place: (usize, usize, bool)| {
        let mut hasher = DefaultHasher::new();
        (&seed, m, n, place).hash(&mut hasher);
        hasher.finish() as i64 as f64 / i64::MAX as f64
    };
    Mat::from_fn(m, n, |i, j| c64::new(uniform((i, j, false)), uniform((i, j, true))))
}

pub fn pencil(m: usize, n: usize, r: usize, seed: u32) -> Vec<Matrix> {
    (0..=r).map(|k| random(m, n, (seed, k))).collect()
}

/// A random pencil changed so that a random λ and x solve it, with those.
pub fn planted(m: usize, n: usize, r: usize, seed: u32) -> (Vec<Matrix>, Vec<c64>, Matrix) {
    let (mut a, x) = (pencil(m, n, r, seed), random(n, 1, (seed, "x")));
    let mut lambda = random(r + 1, 1, (seed, "lambda")).col_as_slice(0).to_vec();
    lambda[0] = 1.0.into();
    let residual = combination(&a, &lambda) * &x;
    a[0] -= times(1.0 / x.squared_norm_l2(), &(residual * x.adjoint().to_owned()));
    (a, lambda, x)
}

/// Every shape up to 4 × 4, with a random pair of that shape.
pub fn pairs() -> impl Iterator<Item = (usize, usize, Matrix, Matrix)> {
    (1..=4).flat_map(|m| (1..=4).map(move |n| (m, n, random(m, n, "a"), random(m, n, "b"))))
}

pub fn views(matrices: &[Matrix]) -> Vec<MatRef<'_, c64>> {
    matrices.iter().map(Mat::as_ref).collect()
}

pub fn times(factor: impl Into<c64>, a: &Matrix) -> Matrix {
    let factor = factor.into();
    Mat::from_fn(a.nrows(), a.ncols(), |i, j| factor * a[(i, j)])
}

pub fn combination(matrices: &[Matrix], weights: &[c64]) -> Matrix {
    matrices.iter().zip(weights).map(|(a, &weight)| times(weight, a)).reduce(|sum, term| sum + term).unwrap()
}

pub fn transpose(a: &Matrix) -> Matrix {
    a.transpose().to_owned()
}

pub fn identity(n: usize) -> Matrix {
    Mat::identity(n, n)
}

pub fn kron(a: &Matrix, b: &Matrix) -> Matrix {
    let (m, n) = b.shape();
    Mat::from_fn(a.nrows() * m, a.ncols() * n, |i, j| a[(i / m, j / n)] * b[(i % m, j % n)])
}

pub fn tensor_power(x: &Matrix, r: usize) -> Matrix {
    (0..r).fold(identity(1), |product, _| kron(&product, x))
}

pub fn column(entries: impl IntoIterator<Item = c64>) -> Matrix {
    let entries: Vec<c64> = entries.into_iter().collect();
    Mat::from_fn(entries.len(), 1, |i, _| entries[i])
}

pub fn vec_of(z: &Matrix) -> Matrix {
    column((0..z.ncols()).flat_map(|j| z.col_as_slice(j).to_vec()))
}

/// The matrices, each above the next.
pub fn stack(parts: &[&Matrix]) -> Matrix {
    let rows: Vec<_> = parts.iter().flat_map(|part| part.row_iter()).collect();
    Mat::from_fn(rows.len(), parts[0].ncols(), |i, j| rows[i][j])
}

fn dense(kind: Transform, n: usize) -> Matrix {
    let sparse = transform(kind, n).unwrap();
    assert!(sparse.entries.is_sorted_by(|a, b| (a.0, a.1) < (b.0, b.1)));
    let mut matrix = Mat::zeros(sparse.rows, sparse.columns);
    sparse.entries.iter().for_each(|&(i, j, value)| matrix[(i, j)] = c64::from(value));
    matrix
}

/// K, H and F.
pub fn khf(n: usize) -> [Matrix; 3] {
    [Transform::Commutation, Transform::SymmetricProjection, Transform::SkewProjection].map(|t| dense(t, n))
}

/// S_D, S_L and S_U.
pub fn selections(n: usize) -> [Matrix; 3] {
    [Transform::DiagonalSelection, Transform::LowerSelection, Transform::UpperSelection].map(|t| dense(t, n))
}

/// V and U.
pub fn compressions(n: usize) -> [Matrix; 2] {
    [Transform::SymmetricCompression, Transform::SkewCompression].map(|t| dense(t, n))
}

pub fn null_space(a: &Matrix) -> Matrix {
    mpencil::null_space(&[a.as_ref(), a.as_ref()], &[1.0.into(), 0.0.into()], &Options::default()).unwrap()
}

#[track_caller]
pub fn same(a: impl Borrow<Matrix>, b: impl Borrow<Matrix>) {
    let (a, b): (&Matrix, &Matrix) = (a.borrow(), b.borrow());
    assert_eq!(a.shape(), b.shape());
    let distance = (a - b).norm_l2();
    assert!(distance <= ROUNDING * a.norm_l2().max(1.0), "the matrices differ by {distance:e}");
}

#[track_caller]
pub fn vanishes(a: Matrix) {
    same(&a, Matrix::zeros(a.nrows(), a.ncols()));
}
