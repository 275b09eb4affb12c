//! Gaussian elimination on one tall matrix in each lane.
//!
//! Lanes share a pivot wherever it is large enough for them, since one exchange then serves them all.

use super::{Cx, Doubles, Lanes, Mask, Real, vectorized};

/// See [`Pivots`]: in double and in single precision, which has
/// more lanes to serve. From 0.1 to 1 made no difference to accuracy up to n = 60, and larger shares cost more exchanges.
const PIVOT_SHARE: (f64, f64) = (0.1, 0.04);
/// Columns eliminated between two passes over the rest of the matrix.
const PANEL: usize = 4;

/// Covers the lanes with few rows, each a good pivot for the lanes it is chosen for.
pub struct Pivots {
    serves: Vec<Mask>,
    pending: Mask,
    /// A pivot serves a lane if its square is this share of the largest.
    share: f64,
}

impl Pivots {
    pub fn new(size: usize, share: f64) -> Self {
        Self { serves: Vec::with_capacity(size), pending: 0, share }
    }

    /// Starts a choice among the first `count` of every `stride`-th entry.
    #[inline(always)]
    pub fn consider<V: Lanes>(&mut self, entries: &[Cx<V>], stride: usize, count: usize) {
        let mut largest = V::splat(0.0);
        for i in 0..count {
            largest = entries[i * stride].square().max(largest);
        }
        let enough = largest * V::splat(self.share);
        self.serves.clear();
        for i in 0..count {
            let serves = !entries[i * stride].square().below(enough) & V::ALL;
            self.serves.push(serves);
            if serves == V::ALL {
                break;
            }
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
            pivots: Pivots::new(
                rows,
                if V::Real::UNIT > f64::EPSILON { PIVOT_SHARE.1 } else { PIVOT_SHARE.0 },
            ),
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
                let (own, other) = self.entries[k * stride..].split_at_mut(offset * stride);
                for (a, b) in own.iter_mut().zip(&mut other[..self.columns]) {
                    (*a, *b) = (b.select(lanes, *a), a.select(lanes, *b));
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
        // With registers for two rows' multipliers, the panel is read half as often.
        let paired = if V::MANY_REGISTERS { below.len() / (2 * stride) * (2 * stride) } else { 0 };
        let (pairs, singles) = below.split_at_mut(paired);
        for pair in pairs.chunks_exact_mut(2 * stride) {
            let (upper, lower) = pair.split_at_mut(stride);
            subtract_panel([&mut upper[first..], &mut lower[first..]], u);
        }
        for row in singles.chunks_exact_mut(stride) {
            subtract_panel([&mut row[first..]], u);
        }
    }

    /// That of the first `columns` rows of PA, times that of P, with its binary exponent apart.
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
            // Two rows at a time, so that their sums overlap.
            let (stride, mut i) = (self.stride, 1);
            while i + 1 < self.rows {
                let (known, rows) = (i.min(self.columns), &self.entries[i * stride..]);
                let [first, second] = Cx::two_dots([&rows[..known], &rows[stride..][..known]], v);
                (v[i], v[i + 1]) = (v[i] - first, v[i + 1] - second);
                if i < self.columns {
                    v[i + 1] = v[i + 1].minus(rows[stride + i], v[i]);
                }
                i += 2;
            }
            if i < self.rows {
                v[i] = v[i] - Cx::dot(self.entries[i * stride..][..i.min(self.columns)].iter().zip(&*v));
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
            let (stride, columns, mut i) = (self.stride, self.columns, self.columns);
            if i % 2 == 1 {
                i -= 1;
                v[i] = v[i] * self.entries[i * stride + i];
            }
            while i > 0 {
                let (upper, lower) = (&self.entries[(i - 2) * stride..], &self.entries[(i - 1) * stride..]);
                let [first, second] = Cx::two_dots([&upper[i..columns], &lower[i..columns]], &v[i..]);
                v[i - 1] = (v[i - 1] - second) * lower[i - 1];
                v[i - 2] = (v[i - 2] - first).minus(upper[i - 1], v[i - 1]) * upper[i - 2];
                i -= 2;
            }
        })
    }
}

/// Each row starts with its multipliers, and loses those multiples of the panel's rows from the entries after them.
#[inline(always)]
fn subtract_panel<V: Lanes, const ROWS: usize>(rows: [&mut [Cx<V>]; ROWS], u: [&[Cx<V>]; PANEL]) {
    let width = u[0].len();
    let l: [[Cx<V>; PANEL]; ROWS] = std::array::from_fn(|i| std::array::from_fn(|k| rows[i][k]));
    let rows = rows.map(|row| &mut row[PANEL..][..width]);
    for j in 0..width {
        for i in 0..ROWS {
            let mut entry = rows[i][j];
            for k in 0..PANEL {
                entry = entry.minus(l[i][k], u[k][j]);
            }
            rows[i][j] = entry;
        }
    }
}
