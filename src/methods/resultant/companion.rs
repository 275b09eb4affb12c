//! A polynomial as a pair (A, c), by its companion form in ν.
//!
//! The states are ν^a x_j, for each a below the degree d_j of column j. Row operations bring the coefficients of the
//! ν^d_j to [I; 0]. What multiplies a state is then a polynomial in μ of degree d_j − a.

use faer::Mat;
use faer::linalg::solvers::Solve;
use itertools::Itertools;

use super::determinant::Pair;
use crate::c64;
use crate::linalg::dense::complement;
use crate::linalg::vector::{ONE, ZERO};
use crate::problem::System;
use crate::problem::substitute::substitute;

/// With λ = parameters · (1, μ − tilt·ν, ν).
pub fn pair(block: &System, parameters: &Mat<c64>, tilt: f64) -> Pair {
    let (&System { m, n, ref degrees, .. }, mut tilted) = (block, parameters.clone());
    (0..3).for_each(|i| tilted[(i, 2)] -= tilt * parameters[(i, 1)]);
    let terms = substitute(block, tilted.as_ref(), |exponents| exponents);
    let coefficient = |i: usize, j: usize, of_mu: u32, of_nu: u32| {
        terms.get(&vec![degrees[j] - of_mu - of_nu, of_mu, of_nu]).map_or(ZERO, |matrix| matrix[(i, j)])
    };
    let states = (0..n).flat_map(|j| (0..degrees[j]).map(move |a| (j, a))).collect_vec();
    let powers = states.iter().flat_map(|&(j, a)| (0..=degrees[j] - a).map(move |b| (j, a, b))).collect_vec();
    let mut leading = Mat::from_fn(m, n, |i, j| coefficient(i, j, 0, degrees[j]));
    if m > n {
        let rest = complement(leading.as_ref());
        leading.resize_with(m, m, |i, j| rest[(i, j - n)]);
    }
    let lower = Mat::from_fn(m, powers.len(), |i, k| coefficient(i, powers[k].0, powers[k].2, powers[k].1));
    let by_rows = leading.partial_piv_lu().solve(lower).transpose().to_owned();

    let mut pair = Pair { n: states.len(), entries: Vec::new(), curved: Vec::new(), divisors: Vec::new() };
    let rows = states.iter().map(|&(j, a)| (a + 1 == degrees[j]).then_some(j)).chain((n..m).map(Some));
    for (own, row) in rows.enumerate() {
        let mut rest = row.map(|i| by_rows.col_as_slice(i));
        for (state, &(j, a)) in states.iter().enumerate() {
            match &mut rest {
                Some(rest) => pair.push(rest.split_off(..=(degrees[j] - a) as usize).unwrap_or_default()),
                None => pair.push(&[if state == own + 1 { -ONE } else { ZERO }]),
            }
        }
    }
    pair
}
