//! A pencil A + λB of matrices of norm 1, cut down to its normal rank and rid of infinity, by ranks against that norm.
//!
//! With G the pencil at a general point, the cut drops the null vectors of G on both sides. That leaves a regular
//! pencil B − tG, in which t = 0 stands for an infinite λ. It has every eigenvalue of the whole, and others that
//! depend on the point. The true ones are those whose vectors the parts of B that were cut off annihilate
//! (Hochstenbach, Mehl and Plestenjak, 2023).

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

/// The rank decisions of one cut.
struct Decisions {
    /// What the caller has declared, and the largest pivot that has been dropped.
    noise: f64,
    dropped: f64,
    clear: bool,
}

impl Decisions {
    /// The rank at the widest gap that keeps no pivot within the noise, and drops none that it cannot have grown to.
    fn rank<T: Scalar>(&mut self, qr: &ColPivQr<T>) -> usize {
        let pivots = qr.thin_R().diagonal().column_vector().iter().map(|&z| vector::abs(z.into()));
        let pivots = [1.0].into_iter().chain(pivots).chain([0.0]).collect_vec();
        let zero = ZERO_WITHIN * self.noise;
        let ceiling = (GROWTH * self.dropped).min(0.1 * self.dropped.sqrt()).max(zero);
        let most = pivots[1..].iter().take_while(|pivot| **pivot > zero).count();
        let gap = |k: &usize| pivots[*k] / pivots[k + 1].max(self.dropped).max(self.noise);
        let cuts = (0..=most).filter(|k| pivots[k + 1] <= ceiling);
        let rank = cuts.max_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(most);
        self.dropped = self.dropped.max(pivots[rank + 1]);
        let wide = WIDE.min(2.0 * self.dropped.powf(-0.25));
        self.clear &= pivots[rank] >= (wide * self.dropped).max(CLEAR_OF_ZERO * zero);
        rank
    }
}

pub struct Cut {
    /// G is the sum of A and B with these weights.
    pub point: [c64; 2],
    pub rank: usize,
    /// As for a [`Deflation`](super::deflation::Deflation).
    pub nullities: Vec<usize>,
    /// The declared noise, or the largest pivot that was dropped; and whether every rank had a clear gap.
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
        let ((m, n), mut decisions) = (a.shape(), Decisions { noise, dropped: UNIT, clear: true });
        let mut general = a * Scale(T::narrow(point[0])) + b * Scale(T::narrow(point[1]));
        let qr = general.adjoint().to_owned().col_piv_qr();
        let (rank, mut slope, mut basis) = (decisions.rank(&qr), b.clone(), Mat::identity(n, n));
        context.advance(0.1)?;
        if rank < n {
            // The complement of a few null vectors takes only a few reflectors.
            let null = Reflectors::of_pivoted(&qr).columns_from(rank).reverse_rows().qr();
            for matrix in [&mut general, &mut slope, &mut basis] {
                let mut reversed = matrix.as_ref().reverse_cols().to_owned();
                Reflectors::of(&null).turn_columns(reversed.as_mut());
                matrix.copy_from(reversed.reverse_cols());
            }
        }
        drop(qr);
        basis.truncate(n, rank);
        general.truncate(m, rank);
        general.resize_with(m, rank + if with_rows { m } else { 0 }, |i, j| f64::from(j == rank + i).into());

        let mut stairs = Stairs::new([general, slope], basis);
        let climbed = stairs.climb(0.0, context, |rest| {
            let qr = rest.adjoint().to_owned().col_piv_qr();
            Some(Reflectors::of_pivoted(&qr).columns_from(decisions.rank(&qr)))
        })?;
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
