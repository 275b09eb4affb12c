//! A matrix that is the same in every lane, by rows: real, complex or sparse, whichever costs least.

use faer::Mat;

use super::{Cx, Lanes, Real};
use crate::c64;
use crate::linalg::vector::ZERO;

pub enum Entries<T> {
    Real(Vec<[T; 1]>),
    Complex(Vec<[T; 2]>),
    /// Where each row starts, and the column and value of the entries that are not zero.
    Sparse(Vec<usize>, Vec<(usize, [T; 2])>),
}

impl<T: Real> Entries<T> {
    pub fn of(matrix: &Mat<c64>) -> Self {
        let (m, n) = matrix.shape();
        let (mut dense, mut present, mut real) = (vec![ZERO; m * n], 0, true);
        for j in 0..n {
            for (entry, z) in dense.iter_mut().skip(j).step_by(n).zip(matrix.col_as_slice(j)) {
                (*entry, present, real) = (*z, present + usize::from(*z != ZERO), real && z.im == 0.0);
            }
        }
        let parts = |z: &c64| [T::of(z.re), T::of(z.im)];
        if 2 * present > m * n {
            return if real {
                Self::Real(dense.iter().map(|z| [T::of(z.re)]).collect())
            } else {
                Self::Complex(dense.iter().map(parts).collect())
            };
        }
        let (mut starts, mut entries) = (vec![0], Vec::with_capacity(present));
        for row in dense.chunks_exact(n) {
            entries.extend(row.iter().enumerate().filter(|(_, z)| **z != ZERO).map(|(j, z)| (j, parts(z))));
            starts.push(entries.len());
        }
        Self::Sparse(starts, entries)
    }

    pub fn count(&self) -> usize {
        match self {
            Self::Real(entries) => entries.len(),
            Self::Complex(entries) => entries.len(),
            Self::Sparse(_, entries) => entries.len(),
        }
    }

    /// Sets `image` to the product with x.
    #[inline(always)]
    pub fn apply<V: Lanes<Real = T>>(&self, x: &[Cx<V>], image: &mut [Cx<V>]) {
        match self {
            Self::Real(entries) => multiply(entries, x, image),
            Self::Complex(entries) => multiply(entries, x, image),
            Self::Sparse(starts, entries) => {
                for (image, bounds) in image.iter_mut().zip(starts.windows(2)) {
                    let mut sum = Cx::real(0.0);
                    for &(j, entry) in &entries[bounds[0]..bounds[1]] {
                        sum = entry.add_to(sum, x[j]);
                    }
                    *image = sum;
                }
            }
        }
    }

    /// sum + weight × the last entry of row i, in a matrix of n columns.
    #[inline(always)]
    pub fn add_last<V: Lanes<Real = T>>(&self, i: usize, n: usize, weight: Cx<V>, sum: Cx<V>) -> Cx<V> {
        match self {
            Self::Real(entries) => entries[i * n + n - 1].add_to(sum, weight),
            Self::Complex(entries) => entries[i * n + n - 1].add_to(sum, weight),
            Self::Sparse(starts, entries) => match entries[starts[i]..starts[i + 1]].last() {
                Some((j, entry)) if j + 1 == n => entry.add_to(sum, weight),
                _ => sum,
            },
        }
    }

    /// Adds to `row` a multiple of row i of the first matrices, in one pass. Returns how many it took.
    #[inline(always)]
    pub fn add_rows<V: Lanes<Real = T>>(
        matrices: &[Self],
        i: usize,
        (slots, weights): (&[Cx<V>], &[usize]),
        row: &mut [Cx<V>],
    ) -> usize {
        match matrices {
            [Self::Real(a), Self::Real(b), Self::Real(c), ..] => add_rows([a, b, c], i, slots, weights, row),
            [Self::Complex(a), Self::Complex(b), Self::Complex(c), ..] => {
                add_rows([a, b, c], i, slots, weights, row)
            }
            [Self::Real(a), ..] => add_rows([a], i, slots, weights, row),
            [Self::Complex(a), ..] => add_rows([a], i, slots, weights, row),
            [Self::Sparse(starts, entries), ..] => {
                let weight = slots[weights[0]];
                for &(j, entry) in &entries[starts[i]..starts[i + 1]] {
                    row[j] = entry.add_to(row[j], weight);
                }
                1
            }
            [] => 0,
        }
    }
}

/// An entry of a matrix, the same in every lane.
trait Entry<V>: Copy {
    /// sum + self·z.
    fn add_to(self, sum: Cx<V>, z: Cx<V>) -> Cx<V>;
}

impl<V: Lanes> Entry<V> for [V::Real; 1] {
    #[inline(always)]
    fn add_to(self, sum: Cx<V>, z: Cx<V>) -> Cx<V> {
        let factor = V::broadcast(self[0]);
        Cx { re: sum.re.plus(factor, z.re), im: sum.im.plus(factor, z.im) }
    }
}

impl<V: Lanes> Entry<V> for [V::Real; 2] {
    #[inline(always)]
    fn add_to(self, sum: Cx<V>, z: Cx<V>) -> Cx<V> {
        sum.plus(Cx { re: V::broadcast(self[0]), im: V::broadcast(self[1]) }, z)
    }
}

/// The product of a dense matrix and x, several rows at a time so that their sums overlap.
#[inline(always)]
fn multiply<V: Lanes, T: Entry<V>>(entries: &[T], x: &[Cx<V>], image: &mut [Cx<V>]) {
    let mut first = 0;
    while first + 4 <= image.len() {
        multiply_rows::<V, T, 4>(&entries[first * x.len()..], x, &mut image[first..]);
        first += 4;
    }
    match image.len() - first {
        3 => multiply_rows::<V, T, 3>(&entries[first * x.len()..], x, &mut image[first..]),
        2 => multiply_rows::<V, T, 2>(&entries[first * x.len()..], x, &mut image[first..]),
        1 => multiply_rows::<V, T, 1>(&entries[first * x.len()..], x, &mut image[first..]),
        _ => {}
    }
}

#[inline(always)]
fn multiply_rows<V: Lanes, T: Entry<V>, const ROWS: usize>(entries: &[T], x: &[Cx<V>], image: &mut [Cx<V>]) {
    let (mut rows, mut sums) = ([&entries[..x.len()]; ROWS], [Cx::<V>::real(0.0); ROWS]);
    for k in 0..ROWS {
        rows[k] = &entries[k * x.len()..][..x.len()];
    }
    for j in 0..x.len() {
        for k in 0..ROWS {
            sums[k] = rows[k][j].add_to(sums[k], x[j]);
        }
    }
    image[..ROWS].copy_from_slice(&sums);
}

#[inline(always)]
fn add_rows<V: Lanes, T: Entry<V>, const COUNT: usize>(
    matrices: [&Vec<T>; COUNT],
    i: usize,
    slots: &[Cx<V>],
    weights: &[usize],
    row: &mut [Cx<V>],
) -> usize {
    let (n, mut own, mut factors) = (row.len(), [&matrices[0][..0]; COUNT], [slots[0]; COUNT]);
    for k in 0..COUNT {
        (own[k], factors[k]) = (&matrices[k][i * n..][..n], slots[weights[k]]);
    }
    for j in 0..n {
        let mut sum = row[j];
        for k in 0..COUNT {
            sum = own[k][j].add_to(sum, factors[k]);
        }
        row[j] = sum;
    }
    COUNT
}
