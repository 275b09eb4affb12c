//! The indices of eigenpairs that were found without them.

use itertools::Itertools;

use super::definite::Definite;
use crate::runtime::Context;
use crate::{Result, Solution};

/// Gives every eigenpair its index, or else none.
pub fn attach(definite: &Definite, solution: &mut Solution, context: &Context) -> Result<()> {
    let (system, pairs) = (definite.system, &mut solution.eigenpairs);
    if pairs.iter().all(|pair| pair.index.is_some()) {
        return Ok(());
    }
    let way = if definite.is_rising() { 1.0 } else { -1.0 };
    let order = (0..pairs.len())
        .sorted_by(|&a, &b| (way * pairs[a].lambda[1].re).total_cmp(&(way * pairs[b].lambda[1].re)))
        .collect_vec();
    let index_of =
        |k: usize| system.pair_in(&pairs[k]).map_or(Ok(None), |pair| definite.index_of(pair, context));
    let mut indices: Option<Vec<Vec<usize>>> = None;
    // With one parameter and none passed over, the indices follow each other. The last one shows whether any was.
    if system.r() == 1
        && let Some(first) = index_of(order[0])?
    {
        let next = |index: &mut usize, k: &usize| {
            Some(vec![std::mem::replace(index, *index + pairs[*k].multiplicity)])
        };
        let all = order.iter().scan(first[0], next).collect_vec();
        let whole = solution.doubt.is_none() || index_of(order[order.len() - 1])?.as_ref() == all.last();
        indices = whole.then_some(all);
    }
    if indices.is_none() {
        indices = order.iter().map(|k| index_of(*k)).process_results(|all| all.collect())?;
    }
    order.into_iter().zip(indices.unwrap_or_default()).for_each(|(k, index)| pairs[k].index = Some(index));
    Ok(())
}
