//! Changes of a square matrix's states: their units, and the subspace that a vector reaches.

use faer::{Mat, MatRef};
use itertools::Itertools;

use super::vector;
use crate::c64;

const SWEEPS: usize = 20;

/// Powers of two in which each row has about the largest entry of its column. `bits` gives the exponent of an entry.
pub fn evening(n: usize, bits: impl Fn(usize, usize) -> Option<i32>) -> Vec<i32> {
    let mut units = vec![0; n];
    for (_, i) in (0..SWEEPS).cartesian_product(0..n) {
        let row = (0..n).filter_map(|j| Some(bits(i, j)? + units[j] - units[i])).max();
        let column = (0..n).filter_map(|j| Some(bits(j, i)? + units[i] - units[j])).max();
        units[i] += row.zip(column).map_or(0, |(row, column)| (row - column) / 2);
    }
    units
}

/// An orthonormal basis of a unit vector and of all that products of the matrices make of it, but for parts below `zero`.
pub fn reached(matrices: &[MatRef<c64>], start: &[c64], zero: f64) -> Mat<c64> {
    let (mut basis, mut waiting) = (Vec::<Vec<c64>>::new(), vec![start.to_vec()]);
    let remove = |own: &mut Vec<c64>, old: &Vec<c64>| {
        let along = vector::inner(old, own);
        vector::add_multiple(own, -along, old);
    };
    // The one that is most clearly new goes first.
    while let Some(k) = waiting
        .iter()
        .map(|own| vector::norm(own))
        .position_max_by(f64::total_cmp)
        .filter(|_| basis.len() < start.len())
    {
        let mut new = waiting.swap_remove(k);
        basis.iter().for_each(|old| remove(&mut new, old));
        vector::normalize(&mut new);
        for mut image in matrices.iter().map(|matrix| vector::apply(*matrix, &new)) {
            basis.iter().chain(&basis).for_each(|old| remove(&mut image, old));
            waiting.push(image);
        }
        waiting.iter_mut().for_each(|own| remove(own, &new));
        waiting.retain(|own| vector::norm(own) > zero);
        basis.push(new);
    }
    Mat::from_fn(start.len(), basis.len(), |i, j| basis[j][i])
}
