//! Undoes a linearization.
//!
//! If the terms with parameters map a space V into a smaller one W, then the columns V and the rows that vanish on W
//! meet in a constant corner. Eliminating with its entries leaves a smaller matrix of a higher degree, which loses the
//! same rank at the same finite λ. V is the limit of Wong's second sequence: from the null space of a random combination
//! L of those terms, take in turn the images under all of them, and what L maps into those. Or else W
//! is the range of the terms of high degree.

use itertools::Itertools;

use super::digits::buried;
use super::matrix::{Columns, Matrix, echelon, may_be_dependent, null_space, rounded, times, transposed};
use crate::Result;
use crate::linalg::noisy::{Noisy, add_multiple};
use crate::precision::{NONZERO_BEYOND, SHARP};
use crate::runtime::Context;

/// The most terms that a matrix may have before a step, which may square their number.
const TERMS: usize = 64;

/// V, and the rows that vanish on W.
fn by_sequence(matrix: &Matrix, context: &Context) -> Result<Option<[Columns; 2]>> {
    let ((m, n), others) = (matrix.shape(), &matrix.terms[1..]);
    let mut general = vec![vec![Noisy::default(); m]; n];
    for term in others {
        let weight = Noisy::exact((1.0 + context.random.uniform()).into());
        general.iter_mut().zip(term).for_each(|(sum, column)| add_multiple(sum, weight, column));
    }
    if !may_be_dependent(&rounded(&general)) || buried(&general, context)?.is_some() {
        return Ok(None);
    }
    // The rows that vanish on the images so far; at first all.
    let (mut rows, mut space) = (None::<Columns>, Columns::new());
    loop {
        let seen = |rows: Columns| general.iter().map(|column| times(&rows, column)).collect();
        let rest = rows.as_deref().map(transposed).map_or_else(|| general.clone(), seen);
        let Some(next) = null_space(rest, context)? else { return Ok(None) };
        if next.len() <= space.len() {
            return Ok(rows.map(|rows| [space, rows]));
        }
        space = next;
        let images = others.iter().cartesian_product(&space).map(|(term, x)| times(term, x)).collect_vec();
        rows = null_space(transposed(&images), context)?.filter(|rows| !rows.is_empty());
        if rows.is_none() {
            return Ok(None);
        }
    }
}

/// The same for the rows of a low degree, and the columns in which those have no parameter.
fn by_degree(matrix: &Matrix, context: &Context) -> Result<Option<[Columns; 2]>> {
    for degree in 1..matrix.degree() {
        let terms = matrix.monomials.iter().zip(&matrix.terms);
        let high = terms
            .filter(|(powers, _)| powers.iter().sum::<u32>() > degree)
            .flat_map(|(_, term)| term.clone());
        let high = transposed(&high.collect_vec());
        let rows = if may_be_dependent(&rounded(&high)) { null_space(high, context)? } else { None };
        let Some(rows) = rows.filter(|rows| !rows.is_empty()) else { continue };
        let forms = transposed(&rows);
        let seen = |j: usize| matrix.terms[1..].iter().flat_map(|term| times(&forms, &term[j])).collect();
        let space = null_space((0..matrix.shape().1).map(seen).collect(), context)?;
        if let Some(space) = space.filter(|space| !space.is_empty()) {
            return Ok(Some([space, rows]));
        }
    }
    Ok(None)
}

/// The matrix without one such corner, if it has any.
pub fn without(matrix: &Matrix, context: &Context) -> Result<Option<Matrix>> {
    // A constant matrix has no degree to lower.
    if !(2..=TERMS).contains(&matrix.terms.len()) {
        return Ok(None);
    }
    let found =
        by_sequence(matrix, context)?.map_or_else(|| by_degree(matrix, context), |found| Ok(Some(found)))?;
    let Some([space, rows]) = found else { return Ok(None) };
    let mut turned = matrix.transposed();
    let Some(rows) = turned.exchange_columns(&rows, context)? else { return Ok(None) };
    let mut matrix = turned.transposed();
    let Some(columns) = matrix.exchange_columns(&space, context)? else { return Ok(None) };
    let corner = columns.iter().map(|&j| rows.iter().map(|&i| matrix.terms[0][j][i]).collect()).collect();
    let Some(mut pivots) = echelon(corner, context)?.map(|echelon| echelon.pivots) else { return Ok(None) };
    // A block keeps a row and a column.
    pivots.truncate(matrix.shape().1 - 1);
    for term in &mut matrix.terms[1..] {
        columns.iter().cartesian_product(&rows).for_each(|(&j, &i)| term[j][i] = Noisy::default());
    }
    let (mut kept_rows, mut kept_columns) =
        ((0..matrix.shape().0).collect_vec(), (0..matrix.shape().1).collect_vec());
    for (row, column) in pivots.iter().map(|&(i, j)| (rows[i], columns[j])) {
        context.poll()?;
        let pivot = matrix.terms[0][column][row];
        if pivot.significance() < NONZERO_BEYOND.max(SHARP.sqrt().recip()) {
            return Ok(None);
        }
        kept_rows.retain(|&i| i != row);
        kept_columns.retain(|&j| j != column);
        eliminate(&mut matrix, (row, column), &kept_rows, &kept_columns);
    }
    for term in &mut matrix.terms {
        *term = kept_columns.iter().map(|&j| kept_rows.iter().map(|&i| term[j][i]).collect()).collect();
    }
    matrix.prune();
    Ok((!pivots.is_empty()).then_some(matrix))
}

/// The Schur complement of a constant entry, in these rows and columns.
fn eliminate(matrix: &mut Matrix, (row, column): (usize, usize), rows: &[usize], columns: &[usize]) {
    let inverse = -matrix.terms[0][column][row].recip();
    let present = |line: &dyn Fn(&Columns, usize) -> Noisy, places: &[usize]| {
        let entries =
            |term| places.iter().map(|&k| (k, line(term, k))).filter(|(_, z)| !z.is_absent()).collect_vec();
        let all = matrix.monomials.iter().cloned().zip(matrix.terms.iter().map(entries));
        all.filter(|(_, entries)| !entries.is_empty()).collect_vec()
    };
    let (below, beside) =
        (present(&|term, i| term[column][i] * inverse, rows), present(&|term, j| term[j][row], columns));
    for ((first, multipliers), (second, factors)) in below.iter().cartesian_product(&beside) {
        let term = matrix.term(&first.iter().zip(second).map(|(a, b)| a + b).collect_vec());
        for (&(j, factor), &(i, multiplier)) in factors.iter().cartesian_product(multipliers) {
            term[j][i] = term[j][i] + multiplier * factor;
        }
    }
}
