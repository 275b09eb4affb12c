//! p = det [c; cA; …; cA^(n−1)] at one node in each lane, in (2/3)n³ complex multiply-adds.
//!
//! A Gaussian similarity reduces c to β times the last unit vector. The rest of A's last row is then the c
//! of a problem one smaller, and p = ± β0^n β1^(n−1) ⋯ β(n−1).

use crate::c64;
use crate::lanes::lu::Pivots;
use crate::lanes::{Cx, Doubles, MOST_LANES, Mask, vectorized};
use crate::linalg::wide::Wide;

/// See [`Pivots`]. Nothing corrects what growth costs here.
const PIVOT_SHARE: f64 = 0.25;

/// [A; c] = B0 + μ B1, by rows, with the entries of B0 and B1 side by side.
pub struct Pair {
    pub n: usize,
    pub entries: Vec<[c64; 2]>,
    /// The places of entries that have another degree, with their coefficients from the highest power of μ down.
    pub curved: Vec<(usize, Vec<c64>)>,
    /// The pairs whose determinants p is divided by.
    pub divisors: Vec<Pair>,
}

impl Pair {
    /// Appends an entry with these coefficients, from the constant on.
    pub fn push(&mut self, coefficients: &[c64]) {
        let linear = <[c64; 2]>::try_from(coefficients).ok();
        if linear.is_none() && coefficients.iter().any(|z| *z != c64::ZERO) {
            self.curved.push((self.entries.len(), coefficients.iter().rev().copied().collect()));
        }
        self.entries.push(linear.unwrap_or_default());
    }

    fn is_real(&self) -> bool {
        self.entries.iter().flatten().chain(self.curved.iter().flat_map(|own| &own.1)).all(|z| z.im == 0.0)
    }

    /// That of p, for a pencil. It is a little more for a polynomial.
    pub fn degree(&self) -> usize {
        self.n * (self.n + 1) / 2 - self.divisors.iter().map(Self::degree).sum::<usize>()
    }

    /// Floating-point operations in one evaluation.
    pub fn flops(n: usize) -> f64 {
        let n = n as f64;
        8.0 * n * n * (2.0 * n / 3.0 + 1.0)
    }
}

impl Wide {
    #[inline(always)]
    pub fn unpack<V: Doubles>(mantissas: Cx<V>, exponents: V) -> [Self; MOST_LANES] {
        let [re, im, exponents] = [mantissas.re.unpack(), mantissas.im.unpack(), exponents.unpack()];
        std::array::from_fn(|lane| Self { mantissa: c64::new(re[lane], im[lane]), exponent: exponents[lane] })
    }
}

pub struct Determinant<V> {
    /// A and then c, by rows.
    matrix: Vec<Cx<V>>,
    pivots: Pivots,
    /// Those of the last elimination: a step's `last`, the index that it was exchanged with, and the lanes.
    exchanges: Vec<(usize, usize, Mask)>,
    /// The lanes in which a β has been zero.
    vanished: Mask,
}

impl<V: Doubles> Determinant<V> {
    pub fn new(n: usize) -> Self {
        Self {
            matrix: Cx::zeros((n + 1) * n),
            pivots: Pivots::new(n, PIVOT_SHARE),
            exchanges: Vec::with_capacity(2 * n),
            vanished: 0,
        }
    }

    /// Whether p is zero or mere rounding at two places, as it is everywhere if there is a curve.
    pub fn is_lost(&mut self, pair: &Pair) -> bool {
        let mut agrees = |mu: c64| {
            let [value, twin, ..] = self.evaluate(pair, &[Some(mu), Some(mu * (1.0 + 1e-12))]);
            (value.over(twin).narrow() - 1.0).norm() < 1e-2
        };
        !(agrees(c64::new(0.31, 0.57)) || agrees(c64::new(-1.3, -0.9))) || self.vanished == V::ALL
    }

    /// p at each node. At `None`, its leading coefficient.
    pub fn evaluate(&mut self, pair: &Pair, nodes: &[Option<c64>]) -> [Wide; MOST_LANES] {
        let mut values = self.observability(pair, nodes);
        for divisor in &pair.divisors {
            let by = self.observability(divisor, nodes);
            values.iter_mut().zip(by).take(V::WIDTH).for_each(|(value, by)| *value = value.over(by));
        }
        values
    }

    fn observability(&mut self, pair: &Pair, nodes: &[Option<c64>]) -> [Wide; MOST_LANES] {
        self.load(pair, nodes);
        let real =
            nodes.iter().take(V::WIDTH).all(|node| node.is_some_and(|mu| mu.im == 0.0)) && pair.is_real();
        if real { self.eliminate_as::<true>(pair.n) } else { self.eliminate(pair.n) }
    }

    /// Brings A to upper Hessenberg form at each node, and c to a multiple of the last unit vector. The `columns`,
    /// one after another, undergo the same row operations. Returns [A; c] by rows, with anything below the form.
    pub fn hessenberg(&mut self, pair: &Pair, nodes: &[Option<c64>], columns: &mut [Cx<V>]) -> &[Cx<V>] {
        self.load(pair, nodes);
        self.eliminate(pair.n);
        let (n, matrix) = (pair.n, &mut self.matrix[..]);
        let mut exchanges = self.exchanges.iter().peekable();
        vectorized!({
            // The elimination has left its multipliers behind, and the columns from `last` on as they were.
            for last in (0..n).rev() {
                while let Some(&(_, index, lanes)) = exchanges.next_if(|exchange| exchange.0 == last) {
                    for j in last + 1..n {
                        Cx::exchange(matrix, index * n + j, last * n + j, lanes);
                    }
                    for column in columns.chunks_exact_mut(n) {
                        Cx::exchange(column, index, last, lanes);
                    }
                }
                let (above, rest) = matrix.split_at_mut(last * n);
                let (row, multipliers) = rest.split_at_mut(n);
                for (other, multiplier) in above.chunks_exact(n).zip(&*multipliers) {
                    Cx::subtract_multiple(&mut row[last..], Cx::real(0.0) - *multiplier, &other[last..]);
                }
                for column in columns.chunks_exact_mut(n) {
                    column[last] = column[last] + Cx::dot(multipliers[..last].iter().zip(&*column));
                }
            }
        });
        &self.matrix[..(n + 1) * n]
    }

    fn load(&mut self, pair: &Pair, nodes: &[Option<c64>]) {
        vectorized!({
            let (mut constant, mut mu) = (V::splat(0.0), Cx::<V>::real(0.0));
            for (lane, node) in nodes.iter().cycle().take(V::WIDTH).enumerate() {
                constant.lanes_mut()[lane] = f64::from(node.is_some());
                mu.set(lane, node.unwrap_or(c64::ONE));
            }
            for (entry, &[b0, b1]) in self.matrix.iter_mut().zip(&pair.entries) {
                *entry = Cx::splat(b0).times(constant).plus(mu, Cx::splat(b1));
            }
            for (place, coefficients) in &pair.curved {
                let mut sum = Cx::<V>::splat(coefficients[0]);
                for &coefficient in &coefficients[1..] {
                    sum = Cx::splat(coefficient).times(constant).plus(mu, sum);
                }
                self.matrix[*place] = sum;
            }
        })
    }

    /// Room for A of this order and then c, by rows.
    pub fn matrix(&mut self, n: usize) -> &mut [Cx<V>] {
        &mut self.matrix[..(n + 1) * n]
    }

    /// The determinant of what is there.
    pub fn eliminate(&mut self, n: usize) -> [Wide; MOST_LANES] {
        self.eliminate_as::<false>(n)
    }

    fn eliminate_as<const REAL: bool>(&mut self, n: usize) -> [Wide; MOST_LANES] {
        vectorized!({
            let (mut betas, mut betas_exponent) = (Cx::<V>::real(1.0), V::splat(0.0));
            let (mut value, mut exponent, mut negative) = (betas, betas_exponent, 0);
            self.exchanges.clear();
            for last in (0..n).rev() {
                negative ^= self.pivot(n, last);
                let beta = self.matrix[(last + 1) * n + last];
                self.vanished |= beta.square().below(V::splat(f64::MIN_POSITIVE));
                let beta = beta.as_pivot();
                betas = (betas * beta).shed_exponent(&mut betas_exponent);
                exponent = exponent + betas_exponent;
                value = (value * betas).shed_exponent(&mut exponent);
                self.reduce::<REAL>(n, last, beta.recip());
            }
            Wide::unpack((Cx::real(0.0) - value).select(negative, value), exponent)
        })
    }

    /// Moves a large entry of c, which is row `last` + 1, to place `last`. Returns the lanes that changed sign.
    #[inline(always)]
    fn pivot(&mut self, n: usize, last: usize) -> Mask {
        let mut changed = 0;
        self.pivots.consider(&self.matrix[(last + 1) * n..], 1, last + 1);
        while let Some((index, lanes)) = self.pivots.next() {
            if index != last {
                changed |= lanes;
                self.exchanges.push((last, index, lanes));
                for j in 0..=last {
                    Cx::exchange(&mut self.matrix, index * n + j, last * n + j, lanes);
                }
                for row in self.matrix.chunks_exact_mut(n).take(last + 2) {
                    Cx::exchange(row, index, last, lanes);
                }
            }
        }
        changed
    }

    /// The similarity, in one pass over the leading block. Row `last` becomes the next c.
    #[inline(always)]
    fn reduce<const REAL: bool>(&mut self, n: usize, last: usize, inverse: Cx<V>) {
        let (block, rest) = self.matrix.split_at_mut(last * n);
        let (next, c) = rest.split_at_mut(n);
        let multipliers = &mut c[..last];
        for entry in multipliers.iter_mut() {
            *entry = *entry * inverse;
        }
        let corner = next[last];
        Cx::subtract_multiple(next, corner, multipliers);
        let mut row = 0;
        while V::MANY_REGISTERS && row + 4 <= last {
            update_rows::<V, 4, REAL>(&mut block[row * n..], n, row, multipliers, next);
            row += 4;
        }
        while row + 2 <= last {
            update_rows::<V, 2, REAL>(&mut block[row * n..], n, row, multipliers, next);
            row += 2;
        }
        if row < last {
            update_rows::<V, 1, REAL>(&mut block[row * n..], n, row, multipliers, next);
        }
    }
}

/// Subtracts multiples of the last column from ROWS rows, and adds multiples of those rows to `next`.
#[inline(always)]
fn update_rows<V: Doubles, const ROWS: usize, const REAL: bool>(
    block: &mut [Cx<V>],
    stride: usize,
    first: usize,
    multipliers: &[Cx<V>],
    next: &mut [Cx<V>],
) {
    let width = multipliers.len();
    let ends: [Cx<V>; ROWS] = std::array::from_fn(|k| block[k * stride + width]);
    let weights: [Cx<V>; ROWS] = std::array::from_fn(|k| multipliers[first + k]);
    let mut rest = block;
    let rows: [&mut [Cx<V>]; ROWS] = std::array::from_fn(|_| {
        let (row, later) = std::mem::take(&mut rest).split_at_mut(stride);
        rest = later;
        &mut row[..width]
    });
    let next = &mut next[..width];
    for j in 0..width {
        let (multiplier, mut sum) = (multipliers[j], next[j]);
        for k in 0..ROWS {
            if REAL {
                let entry = rows[k][j].re.minus(ends[k].re, multiplier.re);
                (rows[k][j].re, sum.re) = (entry, sum.re.plus(weights[k].re, entry));
            } else {
                let entry = rows[k][j].minus(ends[k], multiplier);
                (rows[k][j], sum) = (entry, sum.plus(weights[k], entry));
            }
        }
        next[j] = sum;
    }
}
