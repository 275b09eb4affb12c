//! The staircase of a pencil A + λB, by elimination in O(n³): its minimal indices, its chains at infinity, and its
//! regular part (Van Dooren, 1979).
//!
//! B is first made [I, 0; 0, 0]. The rows and columns of its I are the *states*, and the others are constant. A
//! constant row that meets a constant column ends a chain at infinity, and one that is zero ends a left singular
//! block. Any other confines x, so that a state goes, and the row of that state is constant in the next round. Each
//! of these takes O(n²). The columns are the same in the transpose.

use std::ops::{Add, Mul, Sub};

use itertools::Itertools;

use super::long::Long;
use super::noisy::Noisy;
use super::residue::Residue;
use crate::precision::{SHARP, ZERO_WITHIN};
use crate::{Result, Structure, c64};

/// The numbers of an elimination. They decide what is zero.
pub trait Field: Copy + Default + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    /// Whether any pivot is as good as another.
    const EXACT: bool = false;
    fn one() -> Self;
    fn vanishes(&self) -> bool;
    fn reciprocal(self) -> Self;
    /// As a pivot.
    fn merit(&self) -> (f64, f64) {
        (0.0, 0.0)
    }
}

impl Field for Residue {
    const EXACT: bool = true;
    fn one() -> Self {
        c64::ONE.into()
    }
    fn vanishes(&self) -> bool {
        *self == Self::default()
    }
    fn reciprocal(self) -> Self {
        self.inverse()
    }
}

impl Field for Long {
    fn one() -> Self {
        c64::ONE.into()
    }
    fn vanishes(&self) -> bool {
        self.is_zero()
    }
    fn reciprocal(self) -> Self {
        self.inverse()
    }
    fn merit(&self) -> (f64, f64) {
        (0.0, self.bits())
    }
}

impl Field for Noisy {
    fn one() -> Self {
        Self::exact(c64::ONE)
    }
    fn vanishes(&self) -> bool {
        self.significance() <= ZERO_WITHIN
    }
    fn reciprocal(self) -> Self {
        self.recip()
    }
    fn merit(&self) -> (f64, f64) {
        (self.significance().min(SHARP.recip()), self.value.size())
    }
}

/// A matrix by rows.
pub type Rows<T> = Vec<Vec<T>>;
/// The entries of a row that are not zero, with their columns.
type Sparse<T> = Vec<(usize, T)>;

pub struct Staircase<'a, T> {
    /// A. Any rows below its own only follow the operations on columns.
    a: Rows<T>,
    height: usize,
    /// The row and the column of each state.
    states: Vec<(usize, usize)>,
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// The multiply-adds so far.
    pub work: f64,
    /// The least [merit](Field::merit) of a pivot, in its first figure.
    pub weakest: f64,
    poll: &'a dyn Fn() -> Result<()>,
}

fn present<T: Field>(row: &[T], columns: impl Iterator<Item = usize>, factor: T) -> Sparse<T> {
    columns.filter(|&k| !row[k].vanishes()).map(|k| (k, row[k] * factor)).collect()
}

/// Subtracts a multiple of some entries from a row, and returns the work.
fn subtract<T: Field>(row: &mut [T], factor: T, entries: &Sparse<T>) -> f64 {
    if factor.vanishes() {
        return 0.0;
    }
    entries.iter().for_each(|&(k, entry)| row[k] = row[k] - factor * entry);
    entries.len() as f64
}

/// The places in the two lists of the best entry that is not zero.
pub(super) fn pivot<T: Field>(matrix: &Rows<T>, rows: &[usize], columns: &[usize]) -> Option<(usize, usize)> {
    let entry = |(i, j): (usize, usize)| &matrix[rows[i]][columns[j]];
    let mut places =
        (0..rows.len()).rev().cartesian_product((0..columns.len()).rev()).filter(|p| !entry(*p).vanishes());
    if T::EXACT {
        return places.next();
    }
    places.map(|p| (entry(p).merit(), p)).reduce(|a, b| if b.0 > a.0 { b } else { a }).map(|(_, place)| place)
}

impl<'a, T: Field> Staircase<'a, T> {
    /// `a` may have more rows than `b`: a basis in which the x of the regular part are wanted.
    pub fn new(a: Rows<T>, mut b: Rows<T>, poll: &'a dyn Fn() -> Result<()>) -> Result<Self> {
        let (height, width) = (b.len(), b.first().map_or(0, Vec::len));
        let (mut rows, columns) = ((0..height).collect_vec(), (0..width).collect());
        let mut form = Self {
            a,
            height,
            states: Vec::new(),
            rows: Vec::new(),
            columns,
            work: 0.0,
            weakest: f64::INFINITY,
            poll,
        };
        let mut changed = vec![true; height];
        loop {
            poll()?;
            let is_zero = |i: usize| form.columns.iter().rev().all(|&j| b[i][j].vanishes());
            let constant = rows.extract_if(.., |i| changed[*i] && is_zero(*i)).collect_vec();
            form.rows.extend(constant);
            let Some((i, j)) = pivot(&b, &rows, &form.columns) else { return Ok(form) };
            let (row, column) = (rows.remove(i), form.columns.remove(j));
            form.weakest = form.weakest.min(b[row][column].merit().0);
            let inverse = b[row][column].reciprocal();
            let (of_a, of_b) = (
                present(&form.a[row], 0..form.a[row].len(), inverse),
                present(&b[row], form.columns.iter().copied(), inverse),
            );
            form.a[row].fill(T::default());
            of_a.iter().for_each(|&(k, entry)| form.a[row][k] = entry);
            for &i in &rows {
                let factor = b[i][column];
                changed[i] = !factor.vanishes();
                form.work += subtract(&mut b[i], factor, &of_b) + subtract(&mut form.a[i], factor, &of_a);
            }
            form.mix_columns(column, &of_b);
            form.states.push((row, column));
        }
    }

    /// Subtracts these multiples of a column from the others.
    fn mix_columns(&mut self, column: usize, factors: &Sparse<T>) {
        for row in self.a.iter_mut().filter(|row| !row.is_empty()) {
            let factor = row[column];
            self.work += subtract(row, factor, factors);
        }
    }

    /// Uses a constant row to take an unknown out, and drops both. Returns what that subtracted from the others.
    fn confine(&mut self, row: usize, column: usize, others: &[usize]) -> Result<Sparse<T>> {
        (self.poll)()?;
        let line = std::mem::take(&mut self.a[row]);
        self.weakest = self.weakest.min(line[column].merit().0);
        let factors = present(&line, others.iter().copied(), line[column].reciprocal());
        self.mix_columns(column, &factors);
        Ok(factors)
    }

    /// Takes out every constant row. Returns the lengths of the chains at infinity, and the left minimal indices.
    pub fn sweep(&mut self) -> Result<(Vec<usize>, Vec<usize>)> {
        let (mut chains, mut indices) = (Vec::new(), Vec::new());
        for round in 0.. {
            let mut rows = std::mem::take(&mut self.rows);
            if rows.is_empty() {
                break;
            }
            let mut free = self.states.iter().map(|state| state.1).collect_vec();
            while let Some((i, j)) = pivot(&self.a, &rows, &self.columns) {
                let column = self.columns.remove(j);
                self.confine(rows.remove(i), column, &[&self.columns[..], &free].concat())?;
                chains.push(round + 1);
            }
            while let Some((i, j)) = pivot(&self.a, &rows, &free) {
                let ((own, _), column) = (self.states.remove(j), free.remove(j));
                let factors = self.confine(rows.remove(i), column, &free)?;
                // That left −factors in the state's row of B, which the rows of the other states cancel.
                let (mut sum, mut factors) =
                    (std::mem::take(&mut self.a[own]), factors.into_iter().peekable());
                for &(row, column) in &self.states {
                    let Some((_, factor)) = factors.next_if(|(k, _)| *k == column) else { continue };
                    for &k in free.iter().chain(&self.columns).filter(|&&k| !self.a[row][k].vanishes()) {
                        sum[k] = sum[k] + factor * self.a[row][k];
                        self.work += 1.0;
                    }
                }
                self.a[own] = sum;
                self.rows.push(own);
            }
            indices.extend(rows.iter().map(|_| round));
        }
        Ok((chains, indices))
    }

    /// Takes out all but the regular part. If there is a right singular block, the basis is lost.
    pub fn reduce(&mut self) -> Result<Structure> {
        let (infinite_chains, left_indices) = self.sweep()?;
        let mut right_indices = Vec::new();
        if !self.columns.is_empty() {
            let (order, states) = (self.states.len(), &self.states);
            let columns = states.iter().map(|state| state.1).chain(self.columns.drain(..));
            self.a = columns.map(|j| states.iter().map(|state| self.a[state.0][j]).collect()).collect();
            (self.height, self.rows) = (self.a.len(), (order..self.a.len()).collect());
            self.states = (0..order).map(|k| (k, k)).collect();
            right_indices = self.sweep()?.1;
        }
        Ok(Structure { right_indices, left_indices, infinite_chains })
    }

    /// The order of what is left, or before any sweep the rank of B.
    pub fn order(&self) -> usize {
        self.states.len()
    }

    /// The F of the regular part F + λI, and its columns in the basis.
    pub fn regular_part(&self) -> (Rows<T>, Rows<T>) {
        let kept = |row: &Vec<T>| self.states.iter().map(|state| row[state.1]).collect();
        (
            self.states.iter().map(|state| kept(&self.a[state.0])).collect(),
            self.a[self.height..].iter().map(kept).collect(),
        )
    }
}

pub fn identity<T: Field>(order: usize) -> Rows<T> {
    (0..order).map(|i| (0..order).map(|j| if i == j { T::one() } else { T::default() }).collect()).collect()
}
