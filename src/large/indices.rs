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
    // With one parameter and none passed over, the indices follow each other.
    let consecutive = system.r() == 1 && solution.doubt.is_none();
    let way = if definite.is_rising() { 1.0 } else { -1.0 };
    let order = (0..pairs.len())
        .sorted_by(|&a, &b| (way * pairs[a].lambda[1].re).total_cmp(&(way * pairs[b].lambda[1].re)));
    let mut indices: Vec<(usize, Vec<usize>)> = Vec::new();
    for k in order {
        let index = match (indices.last().filter(|_| consecutive), system.pair_in(&pairs[k])) {
            (Some((before, index)), _) => Some(vec![index[0] + pairs[*before].multiplicity]),
            (None, Some(pair)) => definite.index_of(pair, context)?,
            (None, None) => None,
        };
        let Some(index) = index else { return Ok(()) };
        indices.push((k, index));
    }
    indices.into_iter().for_each(|(k, index)| pairs[k].index = Some(index));
    Ok(())
}
