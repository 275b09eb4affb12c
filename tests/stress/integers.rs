//! Matrix polynomials in one parameter with integer entries, and their Kronecker structure in exact arithmetic.

use itertools::Itertools;

use crate::case::Indices;
use crate::pencils::Draw;

/// Ranks are taken modulo this prime, which lowers about one in 2e9.
const PRIME: i64 = (1 << 31) - 1;

/// Coefficients, from the constant one up.
pub type Scalar = Vec<i64>;

pub fn product(a: &[i64], b: &[i64]) -> Scalar {
    let mut c = vec![0; (a.len() + b.len()).saturating_sub(1)];
    a.iter()
        .enumerate()
        .cartesian_product(b.iter().enumerate())
        .for_each(|((i, a), (j, b))| c[i + j] += a * b);
    c
}

#[derive(Clone, Default)]
pub struct Integers {
    rows: Vec<Vec<Scalar>>,
    pub n: usize,
}

impl Integers {
    pub fn m(&self) -> usize {
        self.rows.len()
    }

    /// Adds a diagonal block.
    pub fn append(&mut self, m: usize, n: usize, entry: impl Fn(usize, usize) -> Scalar) {
        let start = self.n;
        self.n += n;
        self.rows.iter_mut().for_each(|row| row.resize(self.n, vec![]));
        let row = |i| (0..self.n).map(|j| j.checked_sub(start).map_or(vec![], |j| entry(i, j))).collect();
        self.rows.extend((0..m).map(row));
    }

    pub fn transposed(&self) -> Self {
        let rows = (0..self.n).map(|j| self.rows.iter().map(|row| row[j].clone()).collect()).collect();
        Self { rows, n: self.m() }
    }

    pub fn coefficient(&self, power: usize, i: usize, j: usize) -> i64 {
        self.rows[i][j].get(power).copied().unwrap_or(0)
    }

    pub fn degree(&self) -> usize {
        self.rows.iter().flatten().filter_map(|entry| entry.iter().rposition(|&c| c != 0)).max().unwrap_or(0)
    }

    pub fn largest(&self) -> i64 {
        self.rows.iter().flatten().flatten().map(|c| c.abs()).max().unwrap_or(0)
    }

    /// Adds ±λ^`power` times one row to another.
    pub fn shear(&mut self, power: usize, draw: &mut Draw) {
        let (m, sign) = (self.m(), draw.pick(&[-1, 1]));
        if m < 2 {
            return;
        }
        let to = draw.below(m);
        let from = self.rows[(to + 1 + draw.below(m - 1)) % m].clone();
        for (sum, term) in self.rows[to].iter_mut().zip(from) {
            sum.resize(sum.len().max(term.len() + power), 0);
            sum[power..].iter_mut().zip(term).for_each(|(sum, c)| *sum += sign * c);
        }
    }

    /// Multiplies by a constant matrix of determinant ±1 on each side.
    pub fn mix(&mut self, draw: &mut Draw) {
        for _ in 0..2 {
            (1..self.m()).for_each(|i| self.rows.swap(i, draw.below(i + 1)));
            (0..self.m() + draw.below(self.m() / 2 + 1)).for_each(|_| self.shear(0, draw));
            *self = self.transposed();
        }
    }

    /// The nullity of the block Toeplitz matrix whose block (i, j) is the coefficient `power(i − j)`.
    fn toeplitz_nullity(&self, height: usize, width: usize, power: impl Fn(usize) -> Option<usize>) -> usize {
        let row = |(a, i): (usize, usize)| {
            let entry =
                |(b, j)| a.checked_sub(b).and_then(&power).map_or(0, |k| self.coefficient(k, i, j) % PRIME);
            (0..width).cartesian_product(0..self.n).map(entry).collect_vec()
        };
        let mut rows = (0..height).cartesian_product(0..self.m()).map(row).collect_vec();
        let is_free = |&j: &usize| {
            let Some(place) = rows.iter().position(|row| row[j] != 0) else { return true };
            let pivot = rows.remove(place);
            for row in rows.iter_mut().filter(|row| row[j] != 0) {
                let factor = row[j];
                row[j..]
                    .iter_mut()
                    .zip(&pivot[j..])
                    .for_each(|(a, b)| *a = (*a * pivot[j] - b * factor) % PRIME);
            }
            false
        };
        (0..width * self.n).filter(is_free).count()
    }

    /// The null vectors with k coefficients span Σ max(0, k − ε) dimensions, over the right indices ε.
    fn right_indices(&self, rank: usize) -> Vec<usize> {
        let (mut indices, mut k) = (Vec::new(), 0);
        while indices.len() < self.n - rank {
            k += 1;
            let known: usize = indices.iter().map(|index| k - index).sum();
            indices.extend(vec![k - 1; self.toeplitz_nullity(k + self.degree(), k, Some) - known]);
        }
        indices
    }

    /// The reversal's null vectors to order k span k (n − rank) + Σ min(k, length) dimensions, over its chains.
    fn infinite_chains(&self, rank: usize) -> Vec<usize> {
        let degree = self.degree();
        let spans =
            (0..).map(|k| self.toeplitz_nullity(k, k, |d| degree.checked_sub(d)) - k * (self.n - rank));
        let reaching = spans.tuple_windows().map(|(a, b)| b - a).take_while(|&count| count > 0).collect_vec();
        let length = |chain| reaching.iter().filter(|&&count| count > chain).count();
        (0..reaching.first().copied().unwrap_or(0)).rev().map(length).collect()
    }

    /// The structure of a matrix with this normal rank.
    pub fn structure(&self, rank: usize) -> Indices {
        [self.right_indices(rank), self.transposed().right_indices(rank), self.infinite_chains(rank)]
    }
}
