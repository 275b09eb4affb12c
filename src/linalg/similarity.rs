//! Changes of a square matrix's states: their units, and the subspace that some vectors reach.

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

/// An orthonormal basis of the starts and of all that products of the matrices make of them. `zero` gives, for the length
/// of a vector, the most that the basis may leave of it.
pub fn reached(matrices: &[MatRef<c64>], starts: MatRef<c64>, zero: impl Fn(f64) -> f64) -> Mat<c64> {
    let candidate = |own: Vec<c64>| (zero(vector::norm(&own)) + f64::MIN_POSITIVE, own);
    let unit =
        |mut own: Vec<c64>| if vector::normalize(&mut own) > 0.0 { Some(candidate(own)) } else { None };
    let mut waiting = starts.col_iter().filter_map(|own| unit(own.iter().copied().collect())).collect_vec();
    let mut basis = Vec::<Vec<c64>>::new();
    let remove = |own: &mut Vec<c64>, old: &Vec<c64>| {
        let along = vector::inner(old, own);
        vector::add_multiple(own, -along, old);
    };
    while basis.len() < starts.nrows() {
        // The one that is most clearly new goes first.
        waiting.retain(|(least, own)| vector::norm(own) > *least);
        let Some(k) =
            waiting.iter().map(|(least, own)| vector::norm(own) / least).position_max_by(f64::total_cmp)
        else {
            break;
        };
        let mut new = waiting.swap_remove(k).1;
        basis.iter().for_each(|old| remove(&mut new, old));
        vector::normalize(&mut new);
        for (least, mut image) in matrices.iter().map(|matrix| candidate(vector::apply(*matrix, &new))) {
            basis.iter().chain(&basis).for_each(|old| remove(&mut image, old));
            waiting.push((least, image));
        }
        waiting.iter_mut().for_each(|(_, own)| remove(own, &new));
        basis.push(new);
    }
    Mat::from_fn(starts.nrows(), basis.len(), |i, j| basis[j][i])
}
