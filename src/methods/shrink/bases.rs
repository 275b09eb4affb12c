//! A basis in which each column has few monomials.
//!
//! From the whole space, each term in turn confines x to its null space, unless that would leave nothing new. What
//! remains gives columns without all those terms. Terms of a high degree go first, so the columns' degrees fall.

use itertools::Itertools;

use super::matrix::{Columns, Matrix, echelon, may_be_dependent, null_space, rounded, times, transposed};
use crate::Result;
use crate::linalg::noisy::Noisy;
use crate::runtime::Context;

/// Changes the columns, and returns whether any lacks a term. `None` if a rank is too close to call.
pub fn adapt(matrix: &mut Matrix, context: &Context) -> Result<Option<bool>> {
    let suspects = (0..matrix.terms.len()).filter(|&k| may_be_dependent(&rounded(&matrix.terms[k])));
    let rank = |&k: &usize| (matrix.monomials[k].iter().sum::<u32>(), matrix.monomials[k].clone());
    let (mut suspects, n) = (suspects.sorted_by_key(rank).rev().collect_vec(), matrix.shape().1);
    // The new columns with the terms that each lacks, and by columns the forms that vanish on them all.
    let (mut chosen, mut lacking, mut forms) = (Columns::new(), Vec::new(), None::<Columns>);
    while chosen.len() < n {
        let (mut space, mut new, mut absent) = (None::<Columns>, Vec::new(), Vec::new());
        for k in suspects.clone() {
            let term = &matrix.terms[k];
            let images = |space: &Columns| space.iter().map(|x| times(term, x)).collect();
            let Some(null) = null_space(space.as_ref().map_or_else(|| term.clone(), images), context)? else {
                return Ok(None);
            };
            let within = |space: &Columns| null.iter().map(|weights| times(space, weights)).collect();
            let null: Columns = space.as_ref().map_or_else(|| null.clone(), within);
            let independent = match &forms {
                Some(forms) => {
                    let Some(echelon) = echelon(null.iter().map(|x| times(forms, x)).collect(), context)?
                    else {
                        return Ok(None);
                    };
                    echelon.pivots.iter().map(|pivot| pivot.1).collect_vec()
                }
                None => (0..null.len()).collect(),
            };
            if !independent.is_empty() {
                (space, new) = (Some(null), independent);
                absent.push(k);
            } else if space.is_none() {
                suspects.retain(|&other| other != k);
            }
        }
        let Some(space) = space else { break };
        chosen.extend(new.iter().map(|&k| space[k].clone()));
        lacking.resize(chosen.len(), absent);
        if chosen.len() < n {
            let Some(rest) =
                null_space(transposed(&chosen), context)?.filter(|rest| rest.len() + chosen.len() == n)
            else {
                return Ok(None);
            };
            forms = Some(transposed(&rest));
        }
    }
    let Some(places) = matrix.exchange_columns(&chosen, context)? else { return Ok(None) };
    for (j, absent) in places.into_iter().zip(lacking) {
        absent.into_iter().for_each(|k| matrix.terms[k][j].fill(Noisy::default()));
    }
    Ok(Some(!chosen.is_empty()))
}

/// Gives it as many columns that one parameter divides as it can have, and returns their number.
pub fn show_factor(matrix: &mut Matrix, context: &Context) -> Result<usize> {
    for i in 0..matrix.monomials[0].len() {
        let without = matrix.monomials.iter().positions(|powers| powers[i] == 0).collect_vec();
        let stacked = |j: usize| without.iter().flat_map(|&k| &matrix.terms[k][j]).copied().collect_vec();
        let stacked = (0..matrix.shape().1).map(stacked).collect_vec();
        if !may_be_dependent(&rounded(&stacked)) {
            continue;
        }
        let Some(null) = null_space(stacked, context)?.filter(|null| !null.is_empty()) else { continue };
        if let Some(places) = matrix.exchange_columns(&null, context)? {
            without
                .iter()
                .cartesian_product(places)
                .for_each(|(&k, j)| matrix.terms[k][j].fill(Noisy::default()));
            return Ok(null.len());
        }
    }
    Ok(0)
}
