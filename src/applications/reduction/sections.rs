//! A real denominator as a product of factors of degree 1 and 2.

use itertools::Itertools;

use crate::c64;

/// Real nodes within this ratio share a factor, in which they can meet and part as conjugates.
const CLOSE: f64 = 1.5;

/// s + a, or s² + a s + b. The coefficients are positive.
#[derive(Clone, Copy)]
pub enum Section {
    Single(f64),
    Double(f64, f64),
}

impl Section {
    /// The factors for nodes that are real or in exactly conjugate pairs.
    pub fn all(nodes: &[c64]) -> Vec<Self> {
        let pairs = nodes.iter().filter(|node| node.im > 0.0);
        let mut sections = pairs.map(|node| Self::Double(2.0 * node.re, node.norm_sqr())).collect_vec();
        let mut real = nodes
            .iter()
            .filter(|node| node.im == 0.0)
            .map(|node| node.re)
            .sorted_by(f64::total_cmp)
            .peekable();
        while let Some(first) = real.next() {
            let second = real.next_if(|second| *second < CLOSE * first);
            sections.push(
                second.map_or(Self::Single(first), |second| Self::Double(first + second, first * second)),
            );
        }
        sections
    }

    /// The mirror images of its roots, the smaller first.
    pub fn nodes(self) -> Vec<c64> {
        match self {
            Self::Single(a) => vec![a.into()],
            Self::Double(a, b) => {
                let (half, size) = (0.5 * a, b.sqrt());
                let root = ((half - size) * (half + size)).abs().sqrt();
                if half < size {
                    return vec![c64::new(half, root), c64::new(half, -root)];
                }
                vec![(b / (half + root)).into(), (half + root).into()]
            }
        }
    }

    pub fn degree(self) -> usize {
        1 + usize::from(matches!(self, Self::Double(..)))
    }

    /// With the logarithms of its coefficients moved by the first entries of `step`.
    pub fn moved(self, step: &[f64]) -> Self {
        match self {
            Self::Single(a) => Self::Single(a * step[0].exp()),
            Self::Double(a, b) => Self::Double(a * step[0].exp(), b * step[1].exp()),
        }
    }
}

/// The nodes of a product once all its logarithms have moved.
pub fn nodes_after(sections: &[Section], mut step: &[f64]) -> Vec<c64> {
    sections
        .iter()
        .flat_map(|section| section.moved(step.split_off(..section.degree()).expect("one for each")).nodes())
        .collect()
}

/// How far apart two nodes are, from 0 to 1: the share of a mode with the one that a pole with the other leaves.
pub fn separation(a: c64, b: c64) -> f64 {
    (a - b).norm() / (a + b.conj()).norm()
}
