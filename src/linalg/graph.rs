//! Two ways to group indices: by distance, and by the pattern of a matrix.

use itertools::Itertools;

use crate::Result;

/// Splits 0..count at the widest gaps of single linkage, until `whole` accepts a group or it has one member.
pub fn partition(
    count: usize,
    distance: impl Fn(usize, usize) -> f64,
    mut whole: impl FnMut(&[usize]) -> Result<bool>,
) -> Result<Vec<Vec<usize>>> {
    // In the order of Prim's algorithm, each group of single linkage is a run.
    let mut order: Vec<usize> = (0..count).collect();
    let mut gaps = vec![f64::INFINITY; count];
    for k in 1..count {
        (k..count).for_each(|i| gaps[i] = gaps[i].min(distance(order[k - 1], order[i])));
        let nearest = (k..count).fold(k, |best, i| if gaps[i] < gaps[best] { i } else { best });
        order.swap(k, nearest);
        gaps.swap(k, nearest);
    }
    let (mut groups, mut runs) = (Vec::new(), Vec::from_iter((count > 0).then_some(0..count)));
    while let Some(run) = runs.pop() {
        match (run.start + 1..run.end).max_by(|&a, &b| gaps[a].total_cmp(&gaps[b])) {
            Some(cut) if !whole(&order[run.clone()])? => runs.extend([cut..run.end, run.start..cut]),
            _ => groups.push(order[run].to_vec()),
        }
    }
    Ok(groups)
}

/// The rows and columns of a diagonal block.
pub struct DiagonalBlock {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

/// The diagonal blocks of the finest block upper triangular form of an n × n pattern, in order. There are
/// none if every matrix of the pattern is singular.
pub fn triangular_blocks(n: usize, present: impl Fn(usize, usize) -> bool) -> Vec<DiagonalBlock> {
    let rows_of: Vec<Vec<usize>> = (0..n).map(|j| (0..n).filter(|&i| present(i, j)).collect()).collect();
    let Some(owner) = matching(&rows_of) else { return Vec::new() };
    // A column needs those that own its rows. A block is what one column both needs and is needed by.
    // Tarjan's algorithm lists each after all that it needs.
    let (mut blocks, mut waiting, mut path) = (Vec::new(), Vec::new(), Vec::<(usize, usize, usize)>::new());
    let (mut low, mut owned) = (vec![None; n], vec![0; n]);
    (0..n).for_each(|i| owned[owner[i]] = i);
    for root in 0..n {
        let mut next = low[root].is_none().then_some(root);
        loop {
            if let Some(j) = next {
                // A column, its place among those that wait for a block, and how many of its rows have been seen.
                path.push((j, waiting.len(), 0));
                low[j] = Some(waiting.len());
                waiting.push(j);
            }
            let Some((j, place, seen)) = path.last_mut() else { break };
            while let Some(other) = rows_of[*j].get(*seen).and_then(|&i| low[owner[i]]) {
                (low[*j], *seen) = (low[*j].min(Some(other)), *seen + 1);
            }
            next = rows_of[*j].get(*seen).map(|&i| owner[i]);
            if next.is_none() {
                if low[*j] == Some(*place) {
                    let columns = waiting.drain(*place..).sorted_unstable().collect_vec();
                    columns.iter().for_each(|&k| low[k] = Some(usize::MAX));
                    let rows = columns.iter().map(|&k| owned[k]).sorted_unstable().collect();
                    blocks.push(DiagonalBlock { rows, columns });
                }
                path.pop();
            }
        }
    }
    blocks
}

/// A distinct column for each row, by breadth-first augmenting paths.
fn matching(rows_of: &[Vec<usize>]) -> Option<Vec<usize>> {
    let n = rows_of.len();
    let (mut owner, mut owned) = (vec![None; n], vec![None; n]);
    for start in 0..n {
        let (mut reached_from, mut queue) = (vec![None; n], std::collections::VecDeque::from([start]));
        let mut row = 'search: loop {
            let column = queue.pop_front()?;
            for &i in &rows_of[column] {
                if reached_from[i].is_none() {
                    reached_from[i] = Some(column);
                    let Some(other) = owner[i] else { break 'search Some(i) };
                    queue.push_back(other);
                }
            }
        };
        while let Some(i) = row {
            owner[i] = reached_from[i];
            row = owned[reached_from[i]?].replace(i);
        }
    }
    owner.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::random::Random;

    #[test]
    fn the_blocks_are_triangular_and_none_splits_further() {
        let random = Random::new(1);
        for n in (1..14).cycle().take(300) {
            let present: Vec<bool> =
                (0..n * n).map(|k| (k + 1) % n == k / n || random.uniform() < 0.12).collect();
            let blocks = triangular_blocks(n, |i, j| present[i * n + j]);
            let of_row = |i: usize| blocks.iter().position(|block| block.rows.contains(&i)).unwrap();
            let of_column = |j: usize| blocks.iter().position(|block| block.columns.contains(&j)).unwrap();
            assert!((0..n * n).all(|k| !present[k] || of_row(k / n) <= of_column(k % n)));
            // In a block that does not split, any k of its columns but all meet more than k of its rows.
            for DiagonalBlock { rows, columns } in &blocks {
                let met = |some: &[&usize]| {
                    rows.iter().filter(|&i| some.iter().any(|&j| present[i * n + j])).count()
                };
                let mut subsets =
                    columns.iter().powerset().filter(|some| (1..columns.len()).contains(&some.len()));
                assert!(rows.len() == columns.len() && subsets.all(|some| met(&some) > some.len()));
            }
        }
    }
}
