//! Gaussian elimination on one tall matrix in each lane.
//!
//! Lanes share a pivot wherever it is large enough for them, since one exchange then serves them all.

use super::{Cx, Doubles, Lanes, Mask, vectorized};

/// A pivot serves a lane if its square is this share of the largest. From 0.1 to 1 made no difference to
/// accuracy up to n = 60, and larger shares cost more exchanges.
const PIVOT_SHARE: f64 = 0.25;
/// Columns eliminated between two passes over the rest of the matrix.
const PANEL: usize = 4;

/// Covers the lanes with few rows, each a good pivot for the lanes it is chosen for.
pub struct Pivots {
    serves: Vec<Mask>,
    pending: Mask,
}

impl Pivots {
    pub fn new(size: usize) -> Self {
        Self { serves: Vec::with_capacity(size), pending: 0 }
    }

    /// Starts a choice among the first `count` of every `stride`-th entry.
    #[inline(always)]
    pub fn consider<V: Lanes>(&mut self, entries: &[Cx<V>], stride: usize, count: usize) {
        let mut largest = V::splat(0.0);
        for i in 0..count {
            largest = entries[i * stride].square().max(largest);
        }
        let enough = largest * V::splat(PIVOT_SHARE);
        self.serves.clear();
        for i in 0..count {
            self.serves.push(!entries[i * stride].square().below(enough) & V::ALL);
        }
        self.pending = V::ALL;
    }

    /// The next pivot and its lanes.
    #[inline(always)]
    pub fn next(&mut self) -> Option<(usize, Mask)> {
        if self.pending == 0 {
            return None;
        }
        let (mut best, mut most) = (0, 0);
        for (i, serves) in self.serves.iter().enumerate() {
            let count = (serves & self.pending).count_ones();
            if count > most {
                (best, most) = (i, count);
            }
        }
        let lanes = self.serves[best] & self.pending;
        self.pending &= !lanes;
        Some((best, lanes))
    }
}

/// PA = LU for the first `columns` columns. L is square, and the identity beyond those.
pub struct Lu<V> {
    /// By rows of `stride` entries. The diagonal holds the reciprocals of the pivots.
    pub entries: Vec<Cx<V>>,
    rows: usize,
    columns: usize,
    stride: usize,
    exchanges: Vec<(usize, usize, Mask)>,
    pivots: Pivots,
}

impl<V: Lanes> Lu<V> {
    pub fn new(rows: usize, columns: usize, stride: usize) -> Self {
        let exchanges = Vec::with_capacity(2 * columns);
        Self {
            entries: Cx::zeros(rows * stride),
            rows,
            columns,
            stride,
            exchanges,
            pivots: Pivots::new(rows),
        }
    }

    pub fn factor(&mut self) {
        vectorized!({
            self.exchanges.clear();
            for first in (0..self.columns).step_by(PANEL) {
                let end = self.columns.min(first + PANEL);
                for k in first..end {
                    self.eliminate(k, end);
                }
                if end < self.columns {
                    self.update_rest(first);
                }
            }
        })
    }

    /// Eliminates column k, updating the columns before `end`.
    #[inline(always)]
    fn eliminate(&mut self, k: usize, end: usize) {
        let stride = self.stride;
        self.pivots.consider(&self.entries[k * stride + k..], stride, self.rows - k);
        while let Some((offset, lanes)) = self.pivots.next() {
            if offset > 0 {
                self.exchanges.push((k, k + offset, lanes));
                for j in 0..self.columns {
                    Cx::exchange(&mut self.entries, k * stride + j, (k + offset) * stride + j, lanes);
                }
            }
        }
        let (above, below) = self.entries.split_at_mut((k + 1) * stride);
        let pivot_row = &mut above[k * stride..];
        let inverse = pivot_row[k].as_pivot().recip();
        pivot_row[k] = inverse;
        for row in below.chunks_exact_mut(stride) {
            let multiplier = row[k] * inverse;
            row[k] = multiplier;
            Cx::subtract_multiple(&mut row[k + 1..end], multiplier, &pivot_row[k + 1..end]);
        }
    }

    /// Applies the full panel that starts at `first` to the columns after it.
    #[inline(always)]
    fn update_rest(&mut self, first: usize) {
        let (stride, end, width) = (self.stride, first + PANEL, self.columns - first - PANEL);
        let (panel, below) = self.entries[first * stride..].split_at_mut(PANEL * stride);
        for i in 1..PANEL {
            let (above, row) = panel.split_at_mut(i * stride);
            for k in 0..i {
                let multiplier = row[first + k];
                Cx::subtract_multiple(&mut row[end..][..width], multiplier, &above[k * stride + end..]);
            }
        }
        let u: [&[Cx<V>]; PANEL] = std::array::from_fn(|k| &panel[k * stride + end..][..width]);
        for row in below.chunks_exact_mut(stride) {
            let l: [Cx<V>; PANEL] = std::array::from_fn(|k| row[first + k]);
            let row = &mut row[end..][..width];
            for j in 0..width {
                let mut entry = row[j];
                for k in 0..PANEL {
                    entry = entry.minus(l[k], u[k][j]);
                }
                row[j] = entry;
            }
        }
    }

    /// That of a square matrix, with its binary exponent apart.
    #[inline(always)]
    pub fn determinant(&self) -> (Cx<V>, V)
    where
        V: Doubles,
    {
        let (mut value, mut exponent, mut negative) = (Cx::<V>::real(1.0), V::splat(0.0), 0);
        for k in 0..self.columns {
            value = (value * self.entries[k * self.stride + k].recip()).shed_exponent(&mut exponent);
        }
        for (_, _, lanes) in &self.exchanges {
            negative ^= lanes;
        }
        ((Cx::real(0.0) - value).select(negative, value), exponent)
    }

    /// v ← L⁻¹Pv.
    pub fn forward(&self, v: &mut [Cx<V>]) {
        vectorized!({
            for &(i, j, lanes) in &self.exchanges {
                Cx::exchange(v, i, j, lanes);
            }
            for i in 1..self.rows {
                let row = &self.entries[i * self.stride..][..i.min(self.columns)];
                v[i] = v[i] - Cx::dot(row.iter().zip(&*v));
            }
        })
    }

    /// v ← (L⁻¹P)ᵀv.
    pub fn forward_transposed(&self, v: &mut [Cx<V>]) {
        vectorized!({
            for i in (1..self.rows).rev() {
                let factor = v[i];
                Cx::subtract_multiple(v, factor, &self.entries[i * self.stride..][..i.min(self.columns)]);
            }
            for &(i, j, lanes) in self.exchanges.iter().rev() {
                Cx::exchange(v, i, j, lanes);
            }
        })
    }

    /// v ← U⁻¹v, on the first `columns` entries.
    pub fn backward(&self, v: &mut [Cx<V>]) {
        vectorized!({
            for i in (0..self.columns).rev() {
                let row = &self.entries[i * self.stride..][i..self.columns];
                v[i] = (v[i] - Cx::dot(row[1..].iter().zip(&v[i + 1..self.columns]).rev())) * row[0];
            }
        })
    }
}
