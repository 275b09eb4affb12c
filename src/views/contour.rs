//! The zero lines of a function that is known on a grid, by marching squares.
//!
//! A line crosses each edge whose ends differ in sign, where the linear interpolant vanishes. Each cell pairs the
//! crossings on its four edges, and the pairs are then joined into lines.

use std::collections::BTreeMap;

/// The column and row of a node.
type Node = (usize, usize);
/// Two neighbouring nodes, in ascending order.
type Edge = [Node; 2];

/// `values[j][i]` belongs to (`x[i]`, `y[j]`). A closed line ends with its first point. No line enters a cell that
/// has a value which is not finite.
pub(super) fn zero_lines(x: &[f64], y: &[f64], values: &[Vec<f64>]) -> Vec<Vec<[f64; 2]>> {
    // A function that only touches zero has no line, whichever side its zeros are counted on.
    if !values.iter().flatten().any(|&value| value < 0.0) {
        return Vec::new();
    }
    let value = |(i, j): Node| values[j][i];
    let mut links = BTreeMap::<Edge, Vec<Edge>>::new();
    for (j, i) in itertools::iproduct!(1..y.len(), 1..x.len()) {
        for pair in crossings([(i - 1, j - 1), (i, j - 1), (i, j), (i - 1, j)], value).chunks_exact(2) {
            links.entry(pair[0]).or_default().push(pair[1]);
            links.entry(pair[1]).or_default().push(pair[0]);
        }
    }
    let place = |[a, b]: Edge| {
        let share = value(a) / (value(a) - value(b));
        [x[a.0] + share * (x[b.0] - x[a.0]), y[a.1] + share * (y[b.1] - y[a.1])]
    };
    joined(links).into_iter().map(|line| line.into_iter().map(place).collect()).collect()
}

/// The edges of a cell that lines cross, in pairs. The corners go round the cell.
fn crossings(corners: [Node; 4], value: impl Fn(Node) -> f64) -> Vec<Edge> {
    let values = corners.map(value);
    if !values.iter().all(|value| value.is_finite()) {
        return Vec::new();
    }
    let sides = (0..4).map(|k| (k, (k + 1) % 4)).filter(|&(k, l)| (values[k] > 0.0) != (values[l] > 0.0));
    let mut edges: Vec<Edge> =
        sides.map(|(k, l)| [corners[k].min(corners[l]), corners[k].max(corners[l])]).collect();
    // At a saddle, the lines cut off the two corners whose sign is not that of the centre.
    if edges.len() == 4 && (values.iter().sum::<f64>() > 0.0) != (values[0] > 0.0) {
        edges.rotate_right(1);
    }
    edges
}

/// The paths of a graph in which no edge of the grid has more than two links: the open ones, and then the loops.
fn joined(mut links: BTreeMap<Edge, Vec<Edge>>) -> Vec<Vec<Edge>> {
    let ends = links.iter().filter(|(_, next)| next.len() == 1).map(|(edge, _)| edge);
    let starts: Vec<Edge> = ends.chain(links.keys()).copied().collect();
    let mut lines = Vec::new();
    for mut here in starts {
        let mut line = vec![here];
        while let Some(next) = links.get_mut(&here).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|edge| *edge != here);
            line.push(next);
            here = next;
        }
        if line.len() > 1 {
            lines.push(line);
        }
    }
    lines
}
