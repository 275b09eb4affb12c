//! Coordinates in which the parameters of square pencils act through matrices of low rank.
//!
//! A column x has few parameters if A1 x, …, Ar x span little. Such an x is a null vector on a whole linear space at
//! infinity, so it is an eigenvector on any line there. The forms that it depends on become the new parameters. They only
//! propose: the ranks are then decided as in any other coordinates.

use faer::{Mat, Scale};
use itertools::Itertools;

use super::matrix::Matrix;
use crate::linalg::dense::{self, Singular};
use crate::linalg::noisy::{Noisy, add_multiple};
use crate::linalg::vector;
use crate::precision::{EXACT, MARGIN, SHARP, UNIT};
use crate::problem::pure_power;
use crate::runtime::Random;
use crate::{Result, c64};

/// A form must be at this angle from those before it.
const APART: f64 = 1e-3;

/// For each eigenvector of A1, …, Ar on a line, the forms that it depends on, if they are fewer than r.
fn forms_of(terms: &[Mat<c64>], random: &Random) -> Result<Vec<Vec<Vec<c64>>>> {
    let combined = || terms.iter().map(|term| term * Scale(random.gaussian(false))).reduce(|a, b| a + b);
    let quotient = combined().zip(combined()).map(|(a, b)| dense::solve(a.as_ref(), b.as_ref()));
    let Some(eigen) = quotient.filter(Mat::is_all_finite).and_then(|quotient| quotient.eigen().ok()) else {
        return Ok(Vec::new());
    };
    let (images, mut found) = (terms.iter().map(|term| term * eigen.U()).collect_vec(), Vec::new());
    for j in (0..eigen.U().ncols()).filter(|_| eigen.U().is_all_finite()) {
        let singular =
            Singular::of(Mat::from_fn(terms[0].nrows(), terms.len(), |i, k| images[k][(i, j)]).as_ref())?;
        let rank = singular.values.iter().filter(|value| **value > SHARP * singular.values[0]).count();
        let form = |k: usize| vector::conjugate(singular.vectors.col_as_slice(k));
        found.extend((rank < terms.len()).then(|| (0..rank).map(form).collect_vec()));
    }
    Ok(found)
}

/// The T for which (λ1, …, λr) = Tu, if two blocks share such forms. Each block is given as A1, …, Ar.
pub fn find(blocks: &[Vec<Mat<c64>>], random: &Random) -> Result<Option<Mat<c64>>> {
    let [first, second, ..] = blocks else { return Ok(None) };
    let (r, n, own) = (first.len(), first[0].ncols(), forms_of(first, random)?);
    let others =
        if own.iter().any(|forms| forms.len() == 1) { forms_of(second, random)? } else { Vec::new() };
    let alike = |forms: &[Vec<c64>], all: &[Vec<Vec<c64>>]| {
        let same = |other: &&Vec<Vec<c64>>| other.len() == 1 && vector::angle(&other[0], &forms[0]) <= SHARP;
        all.iter().filter(same).count()
    };
    // Where every entry is a parameter of its own, any basis parts the parameters among the columns.
    let merit = |forms: &Vec<Vec<c64>>| match forms.len() {
        1 => alike(forms, &own) * alike(forms, &others),
        count => usize::from(count * n == r),
    };
    let best = own.iter().map(|forms| (merit(forms), forms)).filter(|(merit, _)| *merit > 0);
    let (mut rows, mut basis) = (Vec::<Vec<c64>>::new(), Vec::<Vec<c64>>::new());
    let mut take = |form: &[c64]| {
        let mut rest = form.to_vec();
        basis.iter().for_each(|other| vector::add_multiple(&mut rest, -vector::inner(other, form), other));
        if vector::normalize(&mut rest) > APART && rows.len() < r {
            let largest = form[vector::largest(form)];
            rows.push(form.iter().map(|z| z / largest).collect());
            basis.push(rest);
        }
        rows.len()
    };
    let forms = best.sorted_by_key(|(merit, _)| std::cmp::Reverse(*merit)).flat_map(|(_, forms)| forms);
    if forms.map(|form| take(form)).last().is_none() {
        return Ok(None);
    }
    (0..r).for_each(|i| _ = take(&(0..r).map(|k| f64::from(k == i).into()).collect_vec()));
    let real = rows.iter().flatten().all(|z| z.im.abs() <= EXACT);
    let forms = Mat::from_fn(r, r, |i, j| if real { rows[i][j].re.into() } else { rows[i][j] });
    Ok(Some(dense::solve(forms.as_ref(), Mat::identity(r, r).as_ref())))
}

/// A pencil in u. The entries of T are themselves uncertain, and so must not be so small that they could be zeros.
pub fn change(matrix: &Matrix, map: &Mat<c64>, random: &Random) -> Matrix {
    let (r, real) =
        (map.ncols(), matrix.real && map.col_iter().all(|column| column.iter().all(|z| z.im == 0.0)));
    let mut changed =
        Matrix { monomials: matrix.monomials[..1].to_vec(), terms: matrix.terms[..1].to_vec(), real };
    for ((powers, term), j) in matrix.monomials.iter().zip(&matrix.terms).skip(1).cartesian_product(0..r) {
        let (i, size) = (powers.iter().position_max().unwrap_or(0), map.col(j).norm_max());
        if vector::abs(map[(i, j)]) > EXACT * size {
            let weight = Noisy::new(map[(i, j)], [(); 2].map(|()| random.phase() * (MARGIN * UNIT * size)));
            let sums = changed.term(&pure_power(r - 1, j, 1)).iter_mut();
            sums.zip(term).for_each(|(sum, column)| add_multiple(sum, weight, column));
        }
    }
    changed
}
