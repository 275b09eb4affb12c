//! Two ways to group indices: by distance, and by the pattern of a matrix.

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
    let needs: Vec<Vec<usize>> =
        rows_of.iter().map(|rows| rows.iter().map(|&i| owner[i]).collect()).collect();
    let mut needed_by = vec![Vec::new(); n];
    (0..n).for_each(|j| needs[j].iter().for_each(|&k| needed_by[k].push(j)));
    let reach = |edges: &[Vec<usize>], column: usize| {
        let (mut seen, mut stack) = (vec![false; n], vec![column]);
        while let Some(j) = stack.pop() {
            stack.extend(edges[j].iter().filter(|&&k| !std::mem::replace(&mut seen[k], true)));
        }
        seen
    };
    let (mut blocks, mut placed) = (Vec::new(), vec![false; n]);
    while let Some(j) = placed.iter().position(|placed| !placed) {
        let (before, after) = (reach(&needs, j), reach(&needed_by, j));
        let columns: Vec<usize> = (0..n).filter(|&k| before[k] && after[k]).collect();
        columns.iter().for_each(|&k| placed[k] = true);
        let rows = (0..n).filter(|&i| before[owner[i]] && after[owner[i]]).collect();
        blocks.push((before.iter().filter(|needed| **needed).count(), DiagonalBlock { rows, columns }));
    }
    blocks.sort_by_key(|(needed, _)| *needed);
    blocks.into_iter().map(|(_, block)| block).collect()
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
