//! Units for the states of a square matrix.

use itertools::Itertools;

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
