//! The factors of one matrix: dense or sparse, and in real arithmetic if it is real.

use std::sync::Arc;

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::solvers::{Lblt, PartialPivLu, Solve};
use faer::sparse::SparseColMatRef;
use faer::sparse::linalg::LuError;
use faer::sparse::linalg::cholesky::supernodal::SupernodalLdltRef;
use faer::sparse::linalg::cholesky::{LdltRef, SymbolicCholeskyRaw};
use faer::sparse::linalg::lu::{LuRef, NumericLu};
use faer::{Conj, Mat, Par, Side};

use super::matrix::{from_planes, planes};
use super::pattern::Pattern;
use crate::linalg::Scalar;
use crate::{Error, Result, c64};

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// LU, with row exchanges.
    General,
    /// LDLᴴ, which gives the inertia. That of a sparse matrix has no pivoting.
    Hermitian,
}

pub enum Factors {
    Real(Stored<f64>),
    Complex(Stored<c64>),
}

pub enum Stored<T: Scalar> {
    Lu(PartialPivLu<T>),
    Lblt(Lblt<T>),
    SparseLu(Arc<Pattern>, Box<NumericLu<usize, T>>),
    SparseLdl(Arc<Pattern>, Vec<T>),
}

fn refused() -> Error {
    Error::OutOfMemory("the factors of a sparse matrix need memory that the system refused".into())
}

fn buffer(need: StackReq) -> Result<MemBuffer> {
    MemBuffer::try_new(need).map_err(|_| refused())
}

impl<T: Scalar> Stored<T> {
    pub fn dense(matrix: &Mat<T>, form: Form) -> Self {
        match form {
            Form::General => Self::Lu(matrix.partial_piv_lu()),
            Form::Hermitian => Self::Lblt(matrix.lblt(Side::Lower)),
        }
    }

    /// `None` if there is no pivot.
    pub fn sparse(pattern: &Arc<Pattern>, values: &[T], form: Form) -> Result<Option<Self>> {
        let (matrix, serial) = (SparseColMatRef::new(pattern.symbolic(), values), Par::Seq);
        if form == Form::General {
            let (symbolic, mut numeric) = (&pattern.general()?.symbolic, Box::new(NumericLu::new()));
            let mut scratch = buffer(symbolic.factorize_numeric_lu_scratch::<T>(serial, Default::default()))?;
            let stack = MemStack::new(&mut scratch);
            return match symbolic.factorize_numeric_lu(
                &mut numeric,
                matrix,
                serial,
                stack,
                Default::default(),
            ) {
                Ok(_) => Ok(Some(Self::SparseLu(pattern.clone(), numeric))),
                Err(LuError::SymbolicSingular { .. }) => Ok(None),
                Err(LuError::Generic(_)) => Err(refused()),
            };
        }
        let symbolic = &pattern.hermitian()?.symbolic;
        let mut lower = vec![T::from(0.0); symbolic.len_val()];
        let mut scratch = buffer(symbolic.factorize_numeric_ldlt_scratch::<T>(serial, Default::default()))?;
        let (stack, plain) = (MemStack::new(&mut scratch), Default::default());
        let found = symbolic
            .factorize_numeric_ldlt(&mut lower, matrix, Side::Lower, plain, serial, stack, Default::default())
            .is_ok();
        Ok(found.then(|| Self::SparseLdl(pattern.clone(), lower)))
    }

    fn solve(&self, sides: &mut Mat<T>, adjoint: bool) -> Result<()> {
        let (count, serial) = (sides.ncols(), Par::Seq);
        match self {
            Self::Lu(factors) if adjoint => factors.solve_adjoint_in_place(sides),
            Self::Lu(factors) => factors.solve_in_place(sides),
            Self::Lblt(factors) => factors.solve_in_place(sides),
            Self::SparseLu(pattern, numeric) => {
                let symbolic = &pattern.general()?.symbolic;
                let need = symbolic.solve_in_place_scratch::<T>(count, serial);
                let mut scratch =
                    buffer(need.or(symbolic.solve_transpose_in_place_scratch::<T>(count, serial)))?;
                let (factors, stack) = (LuRef::new_unchecked(symbolic, numeric), MemStack::new(&mut scratch));
                match adjoint {
                    true => {
                        factors.solve_transpose_in_place_with_conj(Conj::Yes, sides.as_mut(), serial, stack)
                    }
                    false => factors.solve_in_place_with_conj(Conj::No, sides.as_mut(), serial, stack),
                }
            }
            Self::SparseLdl(pattern, lower) => {
                let symbolic = &pattern.hermitian()?.symbolic;
                let mut scratch = buffer(symbolic.solve_in_place_scratch::<T>(count, serial))?;
                let stack = MemStack::new(&mut scratch);
                LdltRef::new(symbolic, lower).solve_in_place_with_conj(
                    Conj::No,
                    sides.as_mut(),
                    serial,
                    stack,
                );
            }
        }
        Ok(())
    }

    /// Numbers with the signs of the eigenvalues, for the Hermitian form.
    fn signs(&self) -> Result<Vec<f64>> {
        let real = |z: &T| Into::<c64>::into(*z).re;
        Ok(match self {
            Self::Lblt(factors) => {
                let mut signs: Vec<f64> = factors.B_diag().column_vector().iter().map(real).collect();
                // The pivoting takes a 2 × 2 block only if it is indefinite.
                for (k, _) in
                    factors.B_subdiag().column_vector().iter().enumerate().filter(|own| *own.1 != 0.0.into())
                {
                    signs[k..k + 2].copy_from_slice(&[-1.0, 1.0]);
                }
                signs
            }
            Self::SparseLdl(pattern, lower) => match pattern.hermitian()?.symbolic.raw() {
                SymbolicCholeskyRaw::Simplicial(own) => {
                    own.col_ptr()[..own.ncols()].iter().map(|&k| real(&lower[k])).collect()
                }
                SymbolicCholeskyRaw::Supernodal(own) => {
                    let nodes = (0..own.n_supernodes())
                        .map(|k| SupernodalLdltRef::new(own, lower).supernode(k).val());
                    nodes.flat_map(|node| (0..node.ncols()).map(move |j| real(&node[(j, j)]))).collect()
                }
            },
            Self::Lu(_) | Self::SparseLu(..) => vec![f64::NAN],
        })
    }
}

impl Factors {
    /// The solutions for these right sides. They are not finite if a pivot is zero.
    pub fn solve(&self, sides: &[&[c64]], adjoint: bool) -> Result<Vec<Vec<c64>>> {
        match self {
            Self::Real(stored) => {
                let mut columns = planes(sides);
                stored.solve(&mut columns, adjoint).map(|()| from_planes(&columns, sides))
            }
            Self::Complex(stored) => {
                let mut columns = Mat::from_fn(sides[0].len(), sides.len(), |i, j| sides[j][i]);
                stored.solve(&mut columns, adjoint)?;
                Ok((0..sides.len()).map(|j| columns.col_as_slice(j).to_vec()).collect())
            }
        }
    }

    pub fn solve_one(&self, side: &[c64], adjoint: bool) -> Result<Vec<c64>> {
        Ok(self.solve(&[side], adjoint)?.remove(0))
    }

    /// The number of negative eigenvalues, in the Hermitian form and if no pivot is zero.
    pub fn negatives(&self) -> Result<Option<usize>> {
        let signs = match self {
            Self::Real(stored) => stored.signs(),
            Self::Complex(stored) => stored.signs(),
        }?;
        let regular = signs.iter().all(|sign| sign.is_finite() && *sign != 0.0);
        Ok(regular.then(|| signs.iter().filter(|sign| **sign < 0.0).count()))
    }
}
