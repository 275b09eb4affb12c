//! A system with as many equations as unknowns, whose solutions include those of a tall one.
//!
//! Routes work on PᴴM, for a random P with n + r − 1 orthonormal columns. Any new solution is simple. But
//! forming PᴴM rounds small rows away, so evidence comes from [M, C], where the constant columns C span the
//! complement of P. That has the same solutions, and the caller's own entries.

use std::borrow::Cow;
use std::sync::OnceLock;

use faer::Mat;

use super::{Point, System, Term};
use crate::linalg::{dense, vector};
use crate::runtime::{Context, Random};
use crate::{Result, c64};

/// A system is first projected to this many times n + r − 1 rows if it has more, which bounds the size of C.
const TALLEST: usize = 8;
/// From so many rows on, a frame from Gram–Schmidt costs a good part of the eigenvalues of one parameter.
const FEW_ROWS: usize = 48;
/// The rows of a very tall system that are combined at a time.
const STRIP: usize = 512;

pub struct Square<'a> {
    pub whole: &'a System,
    pub projected: Cow<'a, System>,
    /// The system that P applies to, and P.
    projection: Option<(Cow<'a, System>, Mat<c64>)>,
    /// [M, C], and C.
    augmented: OnceLock<(System, Mat<c64>)>,
}

impl System {
    /// `rows` random combinations of the rows of a single block. Every solution stays.
    pub fn project(&self, rows: usize, random: &Random) -> Self {
        let frame = random.frame(self.m, rows, self.real);
        self.map(|matrix| frame.adjoint() * matrix)
    }

    /// If a block has far more rows than all its terms have columns, one with fewer and the same ‖M(λ)x‖.
    pub fn compressed(&self, context: &Context) -> Result<Option<Self>> {
        let (n, width) = (self.n, self.n * self.terms.len());
        if !self.is_single() || self.m <= TALLEST * width + self.r {
            return Ok(None);
        }
        let (mut triangle, height) = (Mat::zeros(width + self.r, width), STRIP.max(4 * width));
        for first in (0..self.m).step_by(height) {
            context.poll()?;
            let stacked =
                Mat::from_fn(width + height.min(self.m - first), width, |i, j| match i.checked_sub(width) {
                    None => triangle[(i, j)],
                    Some(i) => self.terms[j / n].matrix[(first + i, j % n)],
                });
            triangle.subrows_mut(0, width).copy_from(stacked.qr().thin_R());
        }
        let part =
            |(k, term): (usize, &Term)| (term.exponents.clone(), triangle.subcols(k * n, n).to_owned());
        let parts = self.terms.iter().enumerate().map(part).collect();
        Ok(Some(Self {
            real: self.real,
            affine: self.affine,
            ..Self::new(self.r, self.degrees.clone(), parts)
        }))
    }

    /// The same as [`Self::project`] for far more rows than that, where random combinations are nearly orthonormal as they are.
    fn sketch(&self, rows: usize, context: &Context) -> Result<Self> {
        let (mut parts, scale) = (self.parts(|_| Mat::zeros(rows, self.n)), (12.0 / self.m as f64).sqrt());
        for first in (0..self.m).step_by(STRIP) {
            context.poll()?;
            let height = STRIP.min(self.m - first);
            let weights =
                Mat::from_fn(rows, height, |_, _| c64::from((context.random.uniform() - 0.5) * scale));
            for ((_, sum), term) in parts.iter_mut().zip(&self.terms) {
                *sum += &weights * term.matrix.subrows(first, height);
            }
        }
        Ok(Self { real: self.real, affine: self.affine, ..Self::new(self.r, self.degrees.clone(), parts) })
    }
}

impl<'a> Square<'a> {
    /// A system that is not tall stays as it is, and so does one of several blocks.
    pub fn new(whole: &'a System, context: &Context) -> Result<Self> {
        let (rows, own, augmented) = (whole.square_rows(), Cow::Borrowed(whole), OnceLock::new());
        if whole.m <= rows || !whole.is_single() {
            return Ok(Self { whole, projected: own, projection: None, augmented });
        }
        let (random, real) = (&context.random, whole.real);
        let tall =
            if whole.m > TALLEST * rows { Cow::Owned(whole.sketch(TALLEST * rows, context)?) } else { own };
        // Only the span of P need be random.
        let frame = match rows {
            ..FEW_ROWS => random.frame(tall.m, rows, real),
            _ if tall.m < 2 * rows => dense::complement(random.frame(tall.m, tall.m - rows, real).as_ref()),
            _ => Mat::from_fn(tall.m, rows, |_, _| random.gaussian(real)).qr().compute_thin_Q(),
        };
        context.poll()?;
        let projected = Cow::Owned(tall.map(|matrix| frame.adjoint() * matrix));
        Ok(Self { whole, projected, projection: Some((tall, frame)), augmented })
    }

    /// The rows of [`Self::exact`].
    pub fn rows(&self) -> usize {
        self.projection.as_ref().map_or(self.whole.m, |(tall, _)| tall.m)
    }

    fn augmented(&self) -> Option<&(System, Mat<c64>)> {
        let (tall, frame) = self.projection.as_ref()?;
        Some(self.augmented.get_or_init(|| {
            let extra = dense::complement(frame.as_ref());
            let (m, n, width) = (tall.m, tall.n, tall.n + extra.ncols());
            let padded = |matrix: &Mat<c64>, first: usize| {
                let mut wide = Mat::zeros(m, width);
                wide.subcols_mut(first, matrix.ncols()).copy_from(matrix);
                wide
            };
            let mut parts = tall.parts(|matrix| padded(matrix, 0));
            match parts.iter_mut().find(|(exponents, _)| exponents.iter().all(|&e| e == 0)) {
                Some((_, constant)) => *constant += padded(&extra, n),
                None => parts.push((vec![0; tall.r + 1], padded(&extra, n))),
            }
            let degrees = [tall.degrees.clone(), vec![0; width - n]].concat();
            (System { real: tall.real, affine: tall.affine, ..System::new(tall.r, degrees, parts) }, extra)
        }))
    }

    /// The system that evidence comes from.
    pub fn exact(&self) -> &System {
        self.augmented().map_or(self.whole, |(system, _)| system)
    }

    /// The x of a point of the projection, as that of [`Self::exact`].
    pub fn lift(&self, point: &Point) -> Vec<c64> {
        let Some(((tall, _), (_, extra))) = self.projection.as_ref().zip(self.augmented()) else {
            return point.x.clone();
        };
        let image = vector::apply(tall.at(&point.lambda).as_ref(), &point.x);
        let rest = (0..extra.ncols()).map(|k| -vector::inner(extra.col_as_slice(k), &image));
        point.x.iter().copied().chain(rest).collect()
    }

    /// A matrix with the rows of the projection, in those of [`Self::exact`].
    pub fn lift_rows(&self, matrix: &Mat<c64>) -> Mat<c64> {
        self.projection.as_ref().map_or_else(|| matrix.clone(), |(_, frame)| frame * matrix)
    }

    /// Makes a point of [`Self::exact`] one of the projection.
    pub fn lower(&self, point: &mut Point) {
        point.x.truncate(self.whole.n);
        self.whole.split(&mut point.x).for_each(vector::normalize_any);
        point.error = self.projected.error(point);
    }
}
