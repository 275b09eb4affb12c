//! The deflating subspaces of a [`Cut`], for any groups of its eigenvalues.

use std::ops::Range;

use faer::linalg::solvers::Solve;
use faer::{Mat, MatRef};
use itertools::Itertools;

use super::cut::Cut;
use crate::linalg::qz::Qz;
use crate::linalg::subspaces::subspaces;
use crate::linalg::vector::abs;
use crate::precision::ROUNDING;
use crate::runtime::Context;
use crate::{Result, c64};

/// Up to this order QZ is used. Beyond it, the Schur form of G⁻¹B is much the quicker, if less accurate.
const BY_QZ: usize = 160;

/// left·G·right is I, and left·B·right is the triangle.
pub struct Form<'a> {
    pub cut: &'a Cut,
    left: Mat<c64>,
    right: Mat<c64>,
    triangle: Mat<c64>,
}

/// Some eigenvalues, with bases X and Y for which YGX is I and YBX is tI + N.
pub struct Group {
    /// Their places in the form, ascending.
    pub members: Vec<usize>,
    pub t: c64,
    pub offsets: Mat<c64>,
    /// X in all the kept columns, and Y in the rows of the core. The part of X in the core is orthonormal.
    pub right: Mat<c64>,
    pub left: Mat<c64>,
    /// The norm of B − tG, roughly; and against that, what the bases leave in the parts that were cut off.
    pub size: f64,
    pub residual: f64,
    /// The change of B − tG that must be allowed for: the noise of the cut, or more if the bases show more.
    pub noise: f64,
    /// How far a unit change of it moves t.
    pub condition: f64,
}

impl Group {
    /// The error of t, to first order.
    pub fn error(&self) -> f64 {
        self.noise * self.condition
    }

    /// That error against the distance from infinity.
    pub fn drift(&self) -> f64 {
        (self.error() / abs(self.t)).min(f64::INFINITY)
    }
}

impl<'a> Form<'a> {
    /// `None` if the iteration fails.
    pub fn of(cut: &'a Cut, context: &Context) -> Result<Option<Self>> {
        let ([g, b], poll) = (&cut.core, &|| context.poll());
        if g.nrows() == 0 {
            return Ok(Some(Self { cut, left: Mat::new(), right: Mat::new(), triangle: Mat::new() }));
        }
        if g.nrows() <= BY_QZ {
            return Ok(Qz::of(b.as_ref(), g.as_ref(), poll)?.map(|Qz { mut s, t, q, z, .. }| {
                let mut left = q.adjoint().to_owned();
                t.solve_upper_triangular_in_place(&mut left);
                t.solve_upper_triangular_in_place(&mut s);
                Self { cut, left, right: z, triangle: s }
            }));
        }
        let mut quotient = b.clone();
        g.solve_upper_triangular_in_place(&mut quotient);
        Ok(Qz::schur(quotient.as_ref(), poll)?.map(|Qz { s, z, .. }| {
            let mut left = z.clone();
            g.adjoint().solve_lower_triangular_in_place(&mut left);
            Self { cut, left: left.adjoint().to_owned(), right: z, triangle: s }
        }))
    }

    pub fn eigenvalues(&self) -> Vec<c64> {
        self.triangle.diagonal().column_vector().iter().copied().collect()
    }

    /// Many groups cost far less together than apart.
    pub fn groups(&self, lists: Vec<Vec<usize>>, context: &Context) -> Result<Vec<Group>> {
        let (cut, (places, width)) = (self.cut, side_by_side(lists.iter().map(Vec::len)));
        let (mut v, mut w) = (Mat::zeros(self.left.nrows(), width), Mat::zeros(width, self.left.nrows()));
        for (members, own) in lists.iter().zip(&places) {
            context.poll()?;
            let (right, left) = subspaces(self.triangle.as_ref(), members);
            let qr = right.qr();
            v.get_mut(.., own.clone()).copy_from(qr.compute_thin_Q());
            w.get_mut(own.clone(), ..).copy_from(qr.thin_R() * left);
        }
        let (x, y, tv) = (&self.right * &v, w * &self.left, &self.triangle * &v);
        let ([gx, bx], below, beside) =
            (cut.core.each_ref().map(|a| a * &x), &cut.below * &x, &y * &cut.beside);
        let part = |matrix: &Mat<c64>, k: usize| matrix.get(.., places[k].clone()).to_owned();
        // One step of Rayleigh's quotient mends what the form has lost.
        let restricted = |k: usize| {
            let s = part(&v, k).adjoint() * part(&tv, k);
            let defect = part(&bx, k) - part(&gx, k) * &s;
            (s + y.get(places[k].clone(), ..) * &defect, defect.norm_l2())
        };
        let restricted = (0..lists.len()).map(restricted).collect_vec();
        let lifted = cut.lift(x.as_ref(), |head| {
            for ((s, _), own) in restricted.iter().zip(&places) {
                s.partial_piv_lu().rsolve_in_place(head.get_mut(.., own.clone()));
            }
        });
        let group = |(k, members): (usize, Vec<usize>)| {
            let (mut offsets, defect) = restricted[k].clone();
            let (count, left) = (members.len() as f64, y.get(places[k].clone(), ..).to_owned());
            let t = trace(offsets.as_ref()) / count;
            (0..members.len()).for_each(|i| offsets[(i, i)] -= t);
            let size = cut.lambda(t).map(abs).iter().sum::<f64>().max(0.25 * (1.0 + abs(t)));
            let of_left = beside.get(places[k].clone(), ..).norm_l2() / left.norm_l2();
            let residual = of_left.max(part(&below, k).norm_l2() / count.sqrt());
            let noise = (cut.noise.max(ROUNDING) * size).max(residual).max(defect / count.sqrt());
            let (right, residual) = (part(&lifted, k), residual / size);
            let condition = (right.norm_l2() * left.norm_l2() / count).min(f64::INFINITY);
            Group { members, t, offsets, right, left, size, residual, noise, condition }
        };
        Ok(lists.into_iter().enumerate().map(group).collect())
    }
}

pub fn trace(matrix: MatRef<c64>) -> c64 {
    matrix.diagonal().column_vector().sum()
}

/// The places of parts of these lengths, and their sum.
pub fn side_by_side(lengths: impl Iterator<Item = usize>) -> (Vec<Range<usize>>, usize) {
    let mut end = 0;
    let place = |length: usize| {
        end += length;
        end - length..end
    };
    (lengths.map(place).collect(), end)
}
