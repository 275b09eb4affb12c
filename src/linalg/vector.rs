//! Complex vectors as slices. Entries are of moderate size, so squares neither overflow nor vanish.

use faer::{Mat, MatRef};
use itertools::Itertools;

use crate::c64;

pub const ZERO: c64 = c64::new(0.0, 0.0);
pub const ONE: c64 = c64::new(1.0, 0.0);

/// |z|, without the cost of `hypot`.
pub fn abs(z: c64) -> f64 {
    z.norm_sqr().sqrt()
}

pub fn norm(v: &[c64]) -> f64 {
    v.iter().map(c64::norm_sqr).sum::<f64>().sqrt()
}

/// Scales to unit length, and returns the length it had.
pub fn normalize(v: &mut [c64]) -> f64 {
    let length = norm(v);
    let factor = length.recip();
    v.iter_mut().for_each(|z| *z *= factor);
    length
}

/// The same for entries of any size.
pub fn normalize_any(v: &mut [c64]) {
    shift_entries(v, |_| 0);
    normalize(v);
}

/// Multiplies entry i by 2^(shift(i) − s), with the s that brings the largest near 1, and returns s.
pub fn shift_entries(v: &mut [c64], shift: impl Fn(usize) -> i32) -> i32 {
    let common =
        v.iter().enumerate().filter_map(|(i, z)| Some(super::exponent(*z)? + shift(i))).max().unwrap_or(0);
    v.iter_mut().enumerate().for_each(|(i, z)| *z = super::scale(*z, shift(i) - common));
    common
}

/// aᴴb.
pub fn inner(a: &[c64], b: &[c64]) -> c64 {
    a.iter().zip(b).map(|(a, b)| a.conj() * b).sum()
}

/// aᵀb.
pub fn dot(a: &[c64], b: &[c64]) -> c64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// y += factor·x.
pub fn add_multiple(y: &mut [c64], factor: c64, x: &[c64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y += factor * x);
}

pub fn conjugate(v: &[c64]) -> Vec<c64> {
    v.iter().map(c64::conj).collect()
}

/// 1 or −1, and the other for the conjugate of a projective point; 0 for a real one.
pub fn side(v: &[c64]) -> f64 {
    let turns = v.iter().tuple_combinations().map(|(a, b)| (a * b.conj()).im);
    turns.filter(|im| *im != 0.0).map(f64::signum).next().unwrap_or(0.0)
}

/// The index of the first entry of largest modulus.
pub fn largest(v: &[c64]) -> usize {
    let squares = v.iter().map(c64::norm_sqr).enumerate();
    squares.fold((0, 0.0), |best, next| if next.1 > best.1 { next } else { best }).0
}

/// The sine of the angle between two unit vectors: their distance as projective points.
pub fn angle(a: &[c64], b: &[c64]) -> f64 {
    let along = inner(a, b);
    a.iter().zip(b).map(|(a, b)| (b - along * a).norm_sqr()).sum::<f64>().sqrt()
}

/// The same for one parameter, accurate however small the coordinates are.
pub fn chord(a: &[c64], b: &[c64]) -> f64 {
    super::modulus(a[0] * b[1] - a[1] * b[0])
}

/// The unit vector along which a unit λ with one parameter moves.
pub fn tangent(lambda: &[c64]) -> [c64; 2] {
    [-lambda[1].conj(), lambda[0].conj()]
}

/// The product of a matrix and a vector.
pub fn apply(matrix: MatRef<c64>, v: &[c64]) -> Vec<c64> {
    let mut product = vec![ZERO; matrix.nrows()];
    for (column, factor) in matrix.col_iter().zip(v) {
        product.iter_mut().zip(column.iter()).for_each(|(sum, entry)| *sum += factor * entry);
    }
    product
}

/// Gram–Schmidt, twice over, on independent columns.
pub fn orthonormalize(matrix: &mut Mat<c64>) {
    let mut column = vec![ZERO; matrix.nrows()];
    for j in 0..matrix.ncols() {
        column.copy_from_slice(matrix.col_as_slice(j));
        for k in (0..j).chain(0..j) {
            let along = inner(matrix.col_as_slice(k), &column);
            add_multiple(&mut column, -along, matrix.col_as_slice(k));
        }
        normalize(&mut column);
        matrix.col_as_slice_mut(j).copy_from_slice(&column);
    }
}

/// A unitary matrix whose first column is the unit vector `v`; the others span its complement.
pub fn complete(v: &[c64]) -> Mat<c64> {
    let head = abs(v[0]);
    let mut u = v.to_vec();
    u[0] += if head > 0.0 { v[0] / head } else { ONE };
    Mat::from_fn(v.len(), v.len(), |i, j| match j {
        0 => v[i],
        _ => c64::from(f64::from(i == j)) - u[i] * u[j].conj() / (1.0 + head),
    })
}
