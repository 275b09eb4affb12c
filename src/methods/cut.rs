//! A pencil A + λB of matrices of norm 1, cut down to its normal rank and rid of infinity, by ranks against that norm.
//!
//! With G the pencil at a general point, the cut drops the null vectors of G on both sides. That leaves a regular
//! pencil B − tG, in which t = 0 stands for an infinite λ. It has every eigenvalue of the whole, and others that
//! depend on the point. The true ones are those whose vectors the parts of B that were cut off annihilate
//! (Hochstenbach, Mehl and Plestenjak, "Solving singular generalized eigenvalue problems", part II).

use faer::linalg::solvers::ColPivQr;
use faer::{Mat, MatRef, Scale};
use itertools::Itertools;

use super::deflation::{Stairs, widened};
use super::reflectors::Reflectors;
use crate::linalg::{Scalar, vector};
use crate::precision::{UNIT, ZERO_WITHIN};
use crate::runtime::Context;
use crate::{Result, c64};

/// The most that the noise may grow by in one factorization, or in one step along a chain.
const GROWTH: f64 = 1e4;
/// A gap this wide between pivots is clear. Under heavy noise there is no room for it, and a narrower one serves.
const WIDE: f64 = 1e3;
/// A pivot is clearly not zero from this multiple of the largest that is.
const CLEAR_OF_ZERO: f64 = 4.0;
/// The most that one term may outweigh the other by in G. The noise of the larger hides as much of the smaller.
const SKEW: f64 = 64.0;

/// The QR factorization of the adjoint with its pivots, unless the matrix is zero, which faer cannot take.
fn factored<T: Scalar>(matrix: MatRef<T>) -> Option<(ColPivQr<T>, Vec<f64>)> {
    let qr = (matrix.norm_max() > UNIT * UNIT).then(|| matrix.adjoint().to_owned().col_piv_qr())?;
    let pivots = qr.thin_R().diagonal().column_vector().iter().map(|&z| vector::abs(z.into())).collect_vec();
    Some((qr, pivots))
}

/// What A and B show apart: the least that the normal rank can be, and the ratio of their median pivots. One large
/// eigenvalue sets the norm of A, but not the size of λ at which the other blocks are well conditioned.
pub fn ends<T: Scalar>(pencil: &[Mat<T>; 2], noise: f64) -> (usize, f64) {
    let [(first, a), (second, b)] = pencil.each_ref().map(|matrix| {
        let mut decisions = Decisions::new(noise, matrix.nrows().max(matrix.ncols()));
        let pivots = factored(matrix.as_ref()).map_or_else(Vec::new, |(_, pivots)| pivots);
        let rank = decisions.rank(&pivots);
        (if decisions.clear { rank } else { 0 }, pivots[..rank].get(rank / 2).copied().unwrap_or(1.0))
    });
    (first.max(second), (a / b).clamp(SKEW.recip(), SKEW))
}

/// The rank decisions of one cut.
struct Decisions {
    /// What the caller has declared, and the largest pivot that has been dropped.
    noise: f64,
    dropped: f64,
    clear: bool,
}

impl Decisions {
    fn new(noise: f64, order: usize) -> Self {
        Self { noise, dropped: UNIT * (order as f64).sqrt(), clear: true }
    }

    /// An orthonormal basis of what counts as the null space.
    fn null_space<T: Scalar>(&mut self, matrix: MatRef<T>) -> Mat<T> {
        match factored(matrix) {
            Some((qr, pivots)) => Reflectors::of_pivoted(&qr).columns_from(self.rank(&pivots)),
            None => Mat::identity(matrix.ncols(), matrix.ncols()),
        }
    }

    /// The rank at the widest gap that keeps no pivot within the noise, and drops none that it cannot have grown to.
    fn rank(&mut self, pivots: &[f64]) -> usize {
        let least = [&[1.0], pivots, &[0.0]].concat();
        // faer's pivots below about 1e-8 come in no order.
        let mut pivots = least.clone();
        (1..pivots.len()).rev().for_each(|k| pivots[k - 1] = pivots[k - 1].max(pivots[k]));
        let zero = ZERO_WITHIN * self.noise;
        let ceiling = (GROWTH * self.dropped).min(0.1 * self.dropped.sqrt()).max(zero);
        let most = pivots[1..].iter().take_while(|pivot| **pivot > zero).count();
        let gap = |k: &usize| pivots[*k] / pivots[k + 1].max(self.dropped).max(self.noise);
        let cuts = (0..=most).filter(|k| pivots[k + 1] <= ceiling);
        let rank = cuts.max_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(most);
        self.dropped = self.dropped.max(pivots[rank + 1]);
        let wide = WIDE.min(2.0 * self.dropped.powf(-0.25));
        self.clear &=
            least[..=rank].iter().all(|pivot| *pivot >= (wide * self.dropped).max(CLEAR_OF_ZERO * zero));
        rank
    }
}

pub struct Cut {
    /// G is the sum of A and B with these weights.
    pub point: [c64; 2],
    pub rank: usize,
    /// As for a [`Deflation`](super::deflation::Deflation).
    pub nullities: Vec<usize>,
    /// The declared noise, our rounding or the largest pivot that was dropped; and whether every rank had a clear gap.
    pub noise: f64,
    pub clear: bool,
    /// G, which is upper triangular, and B, without infinity.
    pub core: [Mat<c64>; 2],
    /// The parts of B that were cut off.
    pub below: Mat<c64>,
    pub beside: Mat<c64>,
    /// The rows of G and B that infinity took with it. Its columns come first.
    stairs: [Mat<c64>; 2],
    /// All the kept columns in the pencil's own, and the rows of the core if they were asked for.
    pub columns: Mat<c64>,
    pub rows: Mat<c64>,
}

impl Cut {
    pub fn of<T: Scalar>(
        [a, b]: &[Mat<T>; 2],
        point: [c64; 2],
        noise: f64,
        with_rows: bool,
        context: &Context,
    ) -> Result<Self> {
        let (m, n) = a.shape();
        let mut decisions = Decisions::new(noise, m.max(n));
        let mut general = a * Scale(T::narrow(point[0])) + b * Scale(T::narrow(point[1]));
        let null = decisions.null_space(general.as_ref());
        let (rank, mut slope, mut basis) = (n - null.ncols(), b.clone(), Mat::identity(n, n));
        context.advance(0.1)?;
        if rank < n {
            // The null vectors become the last columns.
            let null = null.reverse_rows().qr();
            for matrix in [&mut general, &mut slope, &mut basis] {
                let mut reversed = matrix.as_ref().reverse_cols().to_owned();
                Reflectors::of(&null).turn_columns(reversed.as_mut());
                matrix.copy_from(reversed.reverse_cols());
            }
        }
        basis.truncate(n, rank);
        general.truncate(m, rank);
        general.resize_with(m, rank + if with_rows { m } else { 0 }, |i, j| f64::from(j == rank + i).into());

        let mut stairs = Stairs::new([general, slope], basis);
        let climbed = stairs.climb(0.0, context, |rest| Some(decisions.null_space(rest)))?;
        let Stairs { mut terms, basis, nullities } = stairs;
        let done: usize = nullities.iter().sum();
        if done < rank {
            let qr = terms[0].get(done.., done..rank).qr();
            Reflectors::of(&qr).turn_rows(terms[0].get_mut(done.., rank..));
            Reflectors::of(&qr).turn_rows(terms[1].get_mut(done.., done..));
            terms[0].get_mut(done..rank, done..rank).copy_from(qr.thin_R());
        }
        Ok(Self {
            point,
            rank,
            noise: decisions.dropped.max(noise),
            clear: climbed && decisions.clear && nullities.is_sorted_by(|a, b| a >= b),
            nullities,
            core: [0, 1].map(|i| widened(terms[i].get(done..rank, done..rank))),
            below: widened(terms[1].get(rank.., done..rank)),
            beside: widened(terms[1].get(done..rank, rank..)),
            stairs: [0, 1].map(|i| widened(terms[i].get(..done, ..rank))),
            columns: widened(basis.as_ref()),
            rows: widened(terms[0].get(done..rank, rank..)),
        })
    }

    /// The multiplicity of infinity.
    pub fn weight(&self) -> usize {
        self.nullities.iter().sum()
    }

    /// The weights of A and B in B − tG.
    pub fn lambda(&self, t: c64) -> [c64; 2] {
        [-t * self.point[0], 1.0 - t * self.point[1]]
    }

    /// A basis X of the core with BX = GXS, in all the kept columns. `divide` multiplies by S⁻¹ on the right.
    pub fn lift(&self, x: MatRef<c64>, divide: impl Fn(&mut Mat<c64>)) -> Mat<c64> {
        let ([g, b], mut end) = (&self.stairs, self.weight());
        let mut whole = Mat::zeros(self.rank, x.ncols());
        whole.get_mut(end.., ..).copy_from(x);
        for nullity in self.nullities.iter().rev() {
            let (own, known) = (end - nullity..end, whole.get(end.., ..));
            let mut head = b.get(own.clone(), end..) * known;
            divide(&mut head);
            head -= g.get(own.clone(), end..) * known;
            g.get(own.clone(), own.clone()).solve_upper_triangular_in_place(&mut head);
            whole.get_mut(own, ..).copy_from(head);
            end -= nullity;
        }
        whole
    }
}
