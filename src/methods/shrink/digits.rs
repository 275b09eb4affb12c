//! Keeps a rank that small entries determine, when the matrix is rounded.
//!
//! Eliminations add large entries to small ones. A pivot of a term may then be a difference that double-double knows
//! well and that rounding would lose, with the large solutions that rest on it. It gets a column of its own.

use faer::Mat;
use itertools::Itertools;

use super::matrix::{Columns, Matrix, rounded, times};
use crate::Result;
use crate::linalg::dense::least_singular_value;
use crate::linalg::noisy::{Echelon, Noisy};
use crate::precision::{FIRM, NONZERO_BEYOND, UNIT, ZERO_WITHIN};
use crate::runtime::Context;

/// The combination of the columns that gives such a pivot, if there is one.
pub fn buried(columns: &Columns, context: &Context) -> Result<Option<Vec<Noisy>>> {
    let plain = |matrix: Mat<_>| {
        matrix.nrows() >= matrix.ncols() && least_singular_value(matrix.as_ref()) > FIRM * matrix.norm_l2()
    };
    if columns.len() < 2 || plain(rounded(columns)) {
        return Ok(None);
    }
    let (mut echelon, mut first) = (Echelon::of(columns.clone(), &|| context.poll())?, None);
    while let Some((_, column)) = echelon.pivots.pop() {
        context.poll()?;
        let weights = echelon.null_vector(column);
        let is_buried = |(i, entry): (usize, &Noisy)| {
            let parts =
                weights.iter().zip(columns).map(|(weight, own)| weight.value.size() * own[i].value.size());
            let (share, significance) = (entry.value.size() / parts.sum::<f64>(), entry.significance());
            share < FIRM && significance > NONZERO_BEYOND * (share / UNIT).max(1.0)
        };
        if times(columns, &weights).iter().enumerate().any(is_buried) {
            first = Some(weights);
        }
    }
    Ok(first)
}

fn has(term: &Columns, j: usize) -> bool {
    term[j].iter().any(|z| z.significance() > ZERO_WITHIN)
}

/// The same among the columns that have a term, with their places.
fn buried_in(term: &Columns, context: &Context) -> Result<Option<(Vec<usize>, Vec<Noisy>)>> {
    let places = (0..term.len()).filter(|&j| has(term, j)).collect_vec();
    let weights = buried(&places.iter().map(|&j| term[j].clone()).collect(), context)?;
    Ok(weights.map(|weights| (places, weights)))
}

/// Whether any term with parameters has such a pivot. Its null vectors are then too blurred for a further change of basis.
pub fn has_buried(matrix: &Matrix, context: &Context) -> Result<bool> {
    matrix.terms[1..]
        .iter()
        .map(|term| buried_in(term, context))
        .process_results(|mut all| all.any(|own| own.is_some()))
}

/// Changes the columns, and gives none a term that it lacked. Returns whether every rank then survives rounding.
pub fn expose(matrix: &mut Matrix, context: &Context) -> Result<bool> {
    let n = matrix.shape().1;
    for k in 1..matrix.terms.len() {
        for round in 0.. {
            let Some((places, weights)) = buried_in(&matrix.terms[k], context)? else { break };
            let weighed = places.iter().zip(&weights).map(|(&j, weight)| (j, weight.value.size()));
            let weighed = weighed.sorted_by(|a, b| b.1.total_cmp(&a.1)).collect_vec();
            // Weights this small mend only the last digits, and may be left out.
            let strong =
                weighed.iter().filter(|own| own.1 > FIRM * weighed[0].1).map(|own| own.0).collect_vec();
            let covers =
                |j: usize, other: usize| matrix.terms.iter().all(|term| has(term, j) || !has(term, other));
            let place = strong.iter().find(|&&j| strong.iter().all(|&other| covers(j, other)));
            let Some(&place) = place.filter(|_| round < n) else { return Ok(false) };
            let mut vector = vec![Noisy::default(); n];
            places.iter().zip(weights).filter(|own| covers(place, *own.0)).for_each(|(&j, z)| vector[j] = z);
            matrix.terms.iter_mut().for_each(|term| term[place] = times(term, &vector));
        }
    }
    Ok(true)
}
