//! A matrix in compressed columns.

use super::vector::ZERO;
use crate::c64;

/// The rows of each column ascend.
#[derive(Clone)]
pub struct Sparse {
    pub starts: Vec<usize>,
    pub rows: Vec<usize>,
    pub values: Vec<c64>,
}

impl Sparse {
    /// `column` appends the entries of one, in any order. Repeated ones add up, and zeros are left out.
    pub fn gather(columns: usize, mut column: impl FnMut(usize, &mut Vec<(usize, c64)>)) -> Self {
        let (mut matrix, mut entries) =
            (Self { starts: vec![0], rows: Vec::new(), values: Vec::new() }, Vec::new());
        for j in 0..columns {
            entries.clear();
            column(j, &mut entries);
            entries.sort_by_key(|entry| entry.0);
            for like in entries.chunk_by(|a, b| a.0 == b.0) {
                let sum: c64 = like.iter().map(|entry| entry.1).sum();
                if sum != ZERO {
                    matrix.rows.push(like[0].0);
                    matrix.values.push(sum);
                }
            }
            matrix.starts.push(matrix.rows.len());
        }
        matrix
    }

    pub fn ncols(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn column(&self, j: usize) -> impl Iterator<Item = (usize, c64)> {
        let places = self.starts[j]..self.starts[j + 1];
        self.rows[places.clone()].iter().copied().zip(self.values[places].iter().copied())
    }

    /// Each row, column and value.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, c64)> {
        (0..self.ncols()).flat_map(|j| self.column(j).map(move |(i, z)| (i, j, z)))
    }

    /// The product of a square one with a vector.
    pub fn times(&self, x: &[c64]) -> Vec<c64> {
        let (mut image, mut entries) = (vec![ZERO; x.len()], self.rows.iter().zip(&self.values));
        for (factor, ends) in x.iter().zip(self.starts.windows(2)) {
            for (&i, z) in entries.by_ref().take(ends[1] - ends[0]) {
                image[i] += z * factor;
            }
        }
        image
    }

    pub fn get(&self, i: usize, j: usize) -> c64 {
        let first = self.starts[j];
        self.rows[first..self.starts[j + 1]].binary_search(&i).map_or(ZERO, |k| self.values[first + k])
    }
}
