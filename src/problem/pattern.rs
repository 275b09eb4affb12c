//! A count of the finite solutions from the monomials that each column has.
//!
//! A column of degree d is covered by d sets of parameters, if each of its monomials takes at most one factor from
//! each set. Of all systems that the same sets cover, none has more isolated finite solutions than one whose entries are
//! products of random affine forms on those sets. That has one for each way to make r independent forms vanish. This is
//! the linear-product bound of Verschelde and Haegemans, for matrices. Only exact zeros enter, so it leaves out no
//! solution, however large.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;

use super::System;
use crate::linalg::vector::ZERO;

/// Bit i − 1 stands for λi.
pub type Variables = u64;

/// The most steps that the sets, or the count, may take.
const STEPS: usize = 2_000_000;

#[derive(Clone)]
pub struct Pattern {
    /// For each block and each column, its sets.
    pub sets: Vec<Vec<Vec<Variables>>>,
    pub count: usize,
}

/// Gives `item` a partner that `fits`, moving those of others if need be (Kuhn's augmenting path).
fn augment(
    item: usize,
    owners: &mut [Option<usize>],
    seen: &mut [bool],
    fits: &impl Fn(usize, usize) -> bool,
) -> bool {
    if let Some(place) = (0..owners.len()).find(|&place| owners[place].is_none() && fits(item, place)) {
        owners[place] = Some(item);
        return true;
    }
    (0..owners.len()).any(|place| {
        let open = fits(item, place) && !std::mem::replace(&mut seen[place], true);
        let moved = open && owners[place].is_some_and(|other| augment(other, owners, seen, fits));
        owners[place] = if moved { Some(item) } else { owners[place] };
        moved
    })
}

/// Whether random forms on these sets of r parameters are independent.
pub fn are_independent(sets: &[Variables], r: usize) -> bool {
    let (mut owners, fits) = (vec![None; r], |k: usize, i: usize| sets[k] >> i & 1 == 1);
    (0..sets.len()).all(|k| augment(k, &mut owners, &mut vec![false; r], &fits))
}

/// Few and small sets that cover these exponents of λ0, …, λr.
fn cover(monomials: &[&[u32]], degree: usize) -> Vec<Variables> {
    let mut sets: Vec<Variables> = vec![0; degree];
    for exponents in monomials.iter().sorted_by_key(|exponents| exponents[0]) {
        let powers = exponents[1..].iter().enumerate();
        let factors = powers.flat_map(|(i, &power)| std::iter::repeat_n(i, power as usize)).collect_vec();
        let mut owners = vec![None; degree];
        let fits = |k: usize, place: usize| sets[place] >> factors[k] & 1 == 1;
        let left = (0..factors.len()).filter(|&k| !augment(k, &mut owners, &mut vec![false; degree], &fits));
        let left = left.collect_vec();
        let free = owners.iter().positions(Option::is_none).sorted_by_key(|&place| sets[place].count_ones());
        free.zip(left).for_each(|(place, k)| sets[place] |= 1 << factors[k]);
    }
    sets
}

/// The sets whose forms vanish together where a block of codimension 1 or 2 loses rank, and in how many ways.
fn ways(columns: &[Vec<Variables>], codimension: usize) -> Vec<(Vec<Variables>, f64)> {
    let (totals, mut ways) = (columns.iter().flatten().copied().counts(), BTreeMap::new());
    if codimension == 1 {
        return totals.into_iter().sorted().map(|(set, count)| (vec![set], count as f64)).collect();
    }
    // Two columns have a form each, or one has two. That is half of all ordered pairs, and of each column's own.
    for counts in columns.iter().map(|sets| sets.iter().copied().counts()).chain([totals]) {
        for ((a, first), (b, second)) in counts.iter().cartesian_product(&counts) {
            *ways.entry(vec![*a.min(b), *a.max(b)]).or_insert(0.0) += 0.5 * (first * second) as f64;
        }
    }
    ways.into_iter().collect()
}

impl Pattern {
    /// That of a square system whose infinity is left out, if it counts fewer solutions than the degrees do, but some.
    pub fn of(system: &System) -> Option<Self> {
        let (r, top) = (system.r, system.degrees.iter().copied().max()? as usize);
        let plain = system.is_square() && system.singles().iter().all(|block| block.codimension() <= 2);
        let affordable = system.terms.len() * top * top <= STEPS;
        if !(system.affine && plain && affordable && (2..=Variables::BITS as usize).contains(&r)) {
            return None;
        }
        let of_block = |block: &System| {
            let mut known = HashMap::new();
            let of_column = |j: usize| {
                let present =
                    block.terms.iter().filter(|term| term.matrix.col_as_slice(j).iter().any(|z| *z != ZERO));
                let (monomials, degree) =
                    (present.map(|term| &term.exponents[..]).collect_vec(), block.degrees[j]);
                let key = (monomials.iter().map(|exponents| exponents.to_vec()).collect_vec(), degree);
                known.entry(key).or_insert_with(|| cover(&monomials, degree as usize)).clone()
            };
            (0..block.n).map(of_column).collect_vec()
        };
        let sets = system.singles().iter().map(of_block).collect_vec();
        if sets.iter().flatten().flatten().all(|set| set.count_ones() as usize == r) {
            return None;
        }
        let (mut partial, mut steps) = (BTreeMap::from([(Vec::new(), 1.0)]), 0);
        for (columns, block) in sets.iter().zip(system.singles()) {
            let (ways, mut next) = (ways(columns, block.codimension()), BTreeMap::new());
            steps += partial.len() * ways.len() * r;
            (steps <= STEPS).then_some(())?;
            for ((before, so_far), (own, count)) in partial.iter().cartesian_product(&ways) {
                let chosen: Vec<Variables> = before.iter().chain(own).copied().sorted_unstable().collect();
                if are_independent(&chosen, r) {
                    *next.entry(chosen).or_insert(0.0) += so_far * count;
                }
            }
            partial = next;
        }
        let count: f64 = partial.values().sum();
        (count > 0.0 && count < system.count().min(1e15)).then_some(Self { sets, count: count as usize })
    }

    /// The least count of a square system's finite solutions that its zeros give.
    pub fn least_count(system: &System) -> f64 {
        Self::of(system).map_or(system.count(), |pattern| pattern.count as f64)
    }
}
