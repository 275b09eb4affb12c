//! Linear changes of the parameters, λ = Tu, which also restrict a system to a line or a plane.

use std::collections::BTreeMap;

use faer::{Mat, MatRef};

use super::{System, pure_power};
use crate::c64;
use crate::linalg::dense::complement;
use crate::linalg::vector::{self, ONE, ZERO};
use crate::runtime::Random;

/// A polynomial, as the coefficient for each list of exponents.
pub type Polynomial = BTreeMap<Vec<u32>, c64>;
/// The same with matrices as coefficients.
pub type MatrixPolynomial = BTreeMap<Vec<u32>, Mat<c64>>;

/// The product of linear forms in this many variables.
pub fn product<'a>(variables: usize, forms: impl IntoIterator<Item = &'a Vec<c64>>) -> Polynomial {
    forms.into_iter().fold(Polynomial::from([(vec![0; variables], ONE)]), |so_far, form| {
        let mut next = Polynomial::new();
        for (exponents, coefficient) in so_far {
            for (v, factor) in form.iter().enumerate().filter(|(_, factor)| **factor != ZERO) {
                let mut raised = exponents.clone();
                raised[v] += 1;
                *next.entry(raised).or_default() += coefficient * factor;
            }
        }
        next
    })
}

/// M(Tu), with each list of exponents of u passed through `rename` and like terms added.
pub fn substitute(
    system: &System,
    map: MatRef<c64>,
    rename: impl Fn(Vec<u32>) -> Vec<u32>,
) -> MatrixPolynomial {
    let forms: Vec<Vec<c64>> = map.row_iter().map(|row| row.iter().copied().collect()).collect();
    let mut sums = MatrixPolynomial::new();
    for term in &system.terms {
        let factors =
            forms.iter().zip(&term.exponents).flat_map(|(form, &e)| std::iter::repeat_n(form, e as usize));
        for (exponents, coefficient) in product(map.ncols(), factors) {
            let sum = sums.entry(rename(exponents)).or_insert_with(|| Mat::zeros(system.m, system.n));
            for j in 0..system.n {
                vector::add_multiple(sum.col_as_slice_mut(j), coefficient, term.matrix.col_as_slice(j));
            }
        }
    }
    sums
}

/// A slice in coordinates of which only the first has a λ0, and the unitary change that gives them.
pub fn turn_upright(frame: &Mat<c64>) -> (Mat<c64>, Mat<c64>) {
    let mut first: Vec<c64> = frame.row(0).iter().map(c64::conj).collect();
    vector::normalize(&mut first);
    let turn = vector::complete(&first);
    let mut upright = frame * &turn;
    upright.row_mut(0).subcols_mut(1, frame.ncols() - 1).fill(ZERO);
    (upright, turn)
}

impl System {
    /// A random linear space with this many homogeneous coordinates, as orthonormal columns. If infinity is
    /// left out, only the first has a λ0, so that infinity stays where it is.
    pub fn random_slice(&self, width: usize, random: &Random) -> Mat<c64> {
        let frame = random.frame(self.r + 1, width, false);
        if self.affine { turn_upright(&frame).0 } else { frame }
    }

    /// The system with a further block for each equation of a slice, which keeps its own terms as they are.
    pub fn with_planes(&self, frame: MatRef<c64>, random: &Random) -> Self {
        let normals = complement(frame);
        let plane = |k: usize| {
            let phase = random.phase();
            let part = |i: usize| (pure_power(self.r, i, 1), Mat::full(1, 1, normals[(i, k)].conj() * phase));
            Self { affine: self.affine, ..Self::new(self.r, vec![1], (0..=self.r).map(part).collect()) }
        };
        Self::stacked(self.singles().iter().cloned().chain((0..normals.ncols()).map(plane)).collect())
    }

    /// The system on such a slice, in its coordinates.
    pub fn restrict(&self, frame: MatRef<c64>) -> Self {
        self.map_blocks(|block| {
            let parts = substitute(block, frame, |exponents| exponents).into_iter().collect();
            Self {
                affine: block.affine,
                row_units: block.row_units.clone(),
                graded: block.graded,
                ..Self::new(frame.ncols() - 1, block.degrees.clone(), parts)
            }
        })
    }
}
