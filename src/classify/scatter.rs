//! Which eigenvalues of a cut are one that noise has scattered.
//!
//! About their mean the pencil on their subspaces is N + θI. They are one if noise of the size that is allowed for
//! could make the trace of every power of N vanish. Here that is judged by norms, and in [`super::schur`] by entries.

use faer::{Mat, Scale};
use itertools::Itertools;

use crate::linalg::dense::Singular;
use crate::linalg::graph::partition;
use crate::linalg::vector::{self, abs};
use crate::linalg::worse;
use crate::methods::deflating::{Form, Group, trace};
use crate::precision::{MARGIN, ZERO_WITHIN};
use crate::runtime::Context;
use crate::{Result, c64};

/// A trace is zero up to the first multiple of the bound on its change, and is not beyond the second.
const TRACE: [f64; 2] = [0.5 * MARGIN, 0.5 * ZERO_WITHIN];
/// The drift up to which an eigenvalue is known, and that beyond which its disc says nothing.
pub const FIRM: f64 = 0.02;
pub const VAGUE: f64 = 0.1;

/// The largest trace of a power of N, against the most that the noise changes it by.
fn significance(group: &Group) -> f64 {
    let (right, left) =
        (group.right.qr().thin_R().to_owned(), group.left.adjoint().qr().thin_R().adjoint().to_owned());
    let response = |power: &Mat<c64>| (&right * power * &left).norm_l2();
    let (mut power, mut largest) = (group.offsets.clone(), 0.0);
    for exponent in 2..=group.members.len() {
        let length = power.norm_l2();
        if length == 0.0 || largest > TRACE[1] {
            break;
        }
        power *= Scale(c64::from(length.recip()));
        let own = response(&power);
        power = power * &group.offsets;
        // The second term is that of the noise in G.
        let change = exponent as f64 * group.noise * (own + response(&power) / group.size);
        largest = worse(largest, abs(trace(power.as_ref())) / change);
    }
    largest
}

/// Joins single eigenvalues into the distinct ones. Also whether no case was close.
pub fn join(form: &Form, singles: Vec<Group>, context: &Context) -> Result<(Vec<Group>, bool)> {
    let (values, mut clear) = (form.eigenvalues(), true);
    let mut joined = |members: Vec<usize>| -> Result<Option<Group>> {
        let group = form.groups(vec![members.into_iter().sorted().collect()], context)?.swap_remove(0);
        if group.drift() > VAGUE {
            return Ok(None);
        }
        let significance = significance(&group);
        clear &= significance <= TRACE[0] || significance > TRACE[1];
        Ok((significance <= TRACE[0]).then_some(group))
    };
    // Those that a chain has scattered are about 2π times their error apart.
    let value = |group: &Group| values[group.members[0]];
    let all = singles.iter().map(value).collect_vec();
    let is_loose = |group: &Group| {
        all.iter().filter(|t| abs(*t - value(group)) <= 2.0 * ZERO_WITHIN * group.error()).count() > 1
    };
    let (loose, mut groups): (Vec<_>, Vec<_>) = singles.into_iter().partition(is_loose);
    let distance = |a: usize, b: usize| abs(value(&loose[a]) - value(&loose[b]));
    let parts = partition(loose.len(), distance, |part| {
        // The sum of the squares about the mean rules out most, at no cost.
        let own = part.iter().map(|&k| &loose[k]);
        let mean = own.clone().map(value).sum::<c64>() / part.len() as f64;
        let squares: c64 = own.clone().map(|group| (value(group) - mean).powu(2)).sum();
        if abs(squares)
            > own.clone().map(|group| (group.noise * group.size.powi(3)).sqrt()).sum::<f64>() * MARGIN
        {
            return Ok(false);
        }
        Ok(joined(own.map(|group| group.members[0]).collect())?.map(|group| groups.push(group)).is_some())
    })?;
    let alone = |k: &usize| parts.iter().any(|part| part[..] == [*k]);
    groups.extend(loose.into_iter().enumerate().filter(|(k, _)| alone(k)).map(|(_, group)| group));

    // A chain of length 1 is not scattered, and lies at the centre of longer ones.
    loop {
        let discs = groups.iter().map(|group| (group.t, MARGIN * group.error())).collect_vec();
        let meet = |&(a, b): &(usize, usize)| abs(discs[a].0 - discs[b].0) <= discs[a].1 + discs[b].1;
        let known = (0..groups.len()).filter(|&k| groups[k].drift() <= FIRM).collect_vec();
        let gap = |&(a, b): &(usize, usize)| abs(discs[a].0 - discs[b].0).to_bits();
        let Some((a, b)) = known.into_iter().tuple_combinations().filter(meet).min_by_key(gap) else { break };
        let Some(group) = joined([&groups[a].members[..], &groups[b].members].concat())? else {
            return Ok((groups, false));
        };
        groups[a] = group;
        groups.swap_remove(b);
    }
    Ok((groups, clear))
}

/// The number of eigenvectors of a group, the best of them in the kept columns, and whether that number is clear.
pub fn eigenvectors(group: &Group) -> Result<(usize, Vec<c64>, bool)> {
    if group.members.len() == 1 {
        return Ok((1, group.right.col_as_slice(0).to_vec(), true));
    }
    let singular = Singular::of(group.offsets.as_ref())?;
    // The noise reaches each vector of N through its own length in the whole pencil.
    let (vectors, images): (Mat<c64>, _) = (&group.right * &singular.vectors, group.left.norm_l2());
    let below = |times: f64| {
        let zero =
            |k: &usize| singular.values[*k] <= times * group.noise * images * vectors.col(*k).norm_l2();
        (0..singular.values.len()).rev().take_while(zero).count().max(1)
    };
    let x = vector::apply(group.right.as_ref(), &singular.last_vector());
    Ok((below(TRACE[0]), x, below(TRACE[0]) == below(TRACE[1])))
}
