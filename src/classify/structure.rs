//! The minimal indices of a pencil and its chains at infinity, given what they must add up to.
//!
//! Each step of a staircase magnifies the noise of the last, so it may run past the end of a long singular block and
//! take in an eigenvalue. The solve has counted the eigenvalues another way, so only a staircase that leaves just so
//! many is believed.

use super::exact::{self, Counts};
use crate::linalg::noisy::{Noisy, add_multiple};
use crate::linalg::staircase::{Rows, Staircase};
use crate::precision::NONZERO_BEYOND;
use crate::problem::System;
use crate::runtime::Context;
use crate::runtime::memory::NOISY;
use crate::{Result, Structure, c64};

/// The general points that a staircase starts from, if that from infinity fails. The noise grows least from one
/// that is far from every eigenvalue.
const POINTS: usize = 3;

/// The normal rank, and the eigenvalues with multiplicity. A polynomial's solve has not counted those at infinity.
pub struct Sums {
    pub rank: usize,
    pub finite: usize,
    pub infinite: Option<usize>,
}

/// `None` if it is too close to call.
pub fn of(pencil: &System, sums: Sums, context: &Context) -> Result<Option<Structure>> {
    let Sums { rank, finite, infinite } = sums;
    let exact = Counts::of(pencil, context)?;
    // Rounding may move an eigenvalue off infinity, or lengthen a singular block at the cost of a chain.
    let regular = pencil.m == rank && pencil.n == rank;
    let same = infinite.map_or(regular || exact::is_short(pencil), |infinite| infinite == exact.infinite());
    if same && (exact.rank, exact.finite()) == (rank, finite) {
        return Ok(Some(exact.structure));
    }
    context.reserve_beside(6.0 * NOISY * (pencil.m * pencil.n) as f64, || "the staircase".into())?;
    // These are by columns, and so the rows of the transpose.
    let (columns, poll) = (pencil.noisy_matrices(), &|| context.poll());
    let by_rows =
        |lines: &Rows<Noisy>| (0..pencil.m).map(|i| lines.iter().map(|line| line[i]).collect()).collect();
    let [a, b]: [Rows<Noisy>; 2] =
        [0, 1].map(|i| if pencil.m > pencil.n { columns[i].clone() } else { by_rows(&columns[i]) });
    let (right, left) = (pencil.n - rank, pencil.m - rank);

    let mut form = Staircase::new(a.clone(), b.clone(), poll)?;
    let infinite_chains = form.sweep()?.0;
    let weight: usize = infinite_chains.iter().sum();
    let sound = infinite.is_none_or(|infinite| infinite == weight) && form.weakest >= NONZERO_BEYOND;
    let Some(singular) = rank.checked_sub(finite + weight).filter(|&rest| sound && (rest == 0 || !regular))
    else {
        return Ok(None);
    };
    if right + left <= 1 || singular <= 1 && right.min(left) == 0 {
        let indices = |count: usize| (1..=count).map(|k| if k == count { singular } else { 0 }).collect();
        return Ok(Some(Structure {
            right_indices: indices(right),
            left_indices: indices(left),
            infinite_chains,
        }));
    }
    for attempt in 0..=POINTS {
        let mut slope = b.clone();
        if attempt > 0 {
            let weight = Noisy::exact(context.random.phase() * c64::from((attempt as f64 - 2.0).exp2()));
            slope.iter_mut().zip(&a).for_each(|(sum, row)| add_multiple(sum, weight, row));
        }
        let mut form = Staircase::new(a.clone(), slope, poll)?;
        let Structure { mut right_indices, mut left_indices, .. } = form.reduce()?;
        if pencil.m > pencil.n {
            std::mem::swap(&mut right_indices, &mut left_indices);
        }
        let found = (right_indices.len(), right_indices.iter().chain(&left_indices).sum());
        if found == (right, singular) && form.weakest >= NONZERO_BEYOND {
            return Ok(Some(Structure { right_indices, left_indices, infinite_chains }));
        }
    }
    Ok(None)
}
