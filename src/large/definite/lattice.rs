//! The eigenvalues that have been found by their indices, as starts for their neighbours.

use std::collections::{HashMap, VecDeque};

use itertools::{Itertools, izip};

use super::indexed::{Definite, Indexed};
use crate::large::system::Pair;
use crate::runtime::Context;
use crate::{Result, c64};

/// The vectors that are kept for each block. A walk's frontier has fewer different indices.
const KEPT: usize = 32;

pub struct Lattice<'a> {
    pub definite: &'a Definite<'a>,
    pub points: HashMap<Vec<usize>, Vec<c64>>,
    /// The λ that was found last.
    last: Vec<c64>,
    /// For each block, the latest eigenvector with each number, the oldest first.
    vectors: Vec<VecDeque<(usize, Vec<c64>)>>,
    /// The modes of a sweep's last step.
    earlier: HashMap<Vec<usize>, Pair>,
}

impl<'a> Lattice<'a> {
    pub fn new(definite: &'a Definite<'a>, earlier: HashMap<Vec<usize>, Pair>) -> Self {
        let vectors = vec![VecDeque::new(); definite.system.r()];
        Self { definite, points: HashMap::new(), last: definite.origin(), vectors, earlier }
    }

    /// Extrapolates from the longest row of known neighbours along an axis.
    fn guess(&self, index: &[usize]) -> Vec<c64> {
        let row = |(k, way): (usize, isize)| {
            let known = (1..=3).map_while(|steps| {
                let mut other = index.to_vec();
                other[k] = other[k].checked_add_signed(way * steps)?;
                self.points.get(&other)
            });
            known.collect_vec()
        };
        let row =
            (0..index.len()).cartesian_product([-1, 1]).map(row).max_by_key(Vec::len).unwrap_or_default();
        let weights: &[f64] = [&[][..], &[1.0], &[2.0, -1.0], &[3.0, -3.0, 1.0]][row.len()];
        let coordinate = |i: usize| izip!(&row, weights).map(|(point, weight)| point[i] * weight).sum();
        if row.is_empty() { self.last.clone() } else { (0..index.len()).map(coordinate).collect() }
    }

    pub fn find(&mut self, index: &[usize], context: &Context) -> Result<Option<Indexed>> {
        let blocks = &self.definite.system.blocks;
        let (lambda, probes) = match self.earlier.remove(index) {
            Some(Pair { lambda, x }) => {
                (lambda, izip!(blocks, x).map(|(block, x)| Some(block.probe(x))).collect())
            }
            None => {
                let kept = izip!(blocks, &self.vectors, index).map(|(block, all, j)| {
                    all.iter().find(|(number, _)| number == j).map(|(_, x)| block.probe(x.clone()))
                });
                (self.guess(index), kept.collect())
            }
        };
        let found = self.definite.find(index, lambda, probes, context)?;
        if let Some(Indexed { lambda, probes, .. }) = &found {
            self.points.insert(index.to_vec(), lambda.clone());
            self.last = lambda.clone();
            // With one block, no number comes twice.
            for (all, j, probe) in izip!(&mut self.vectors, index, probes).filter(|_| index.len() > 1) {
                all.retain(|(number, _)| number != j);
                all.push_back((*j, probe.x.clone()));
                all.drain(..all.len().saturating_sub(KEPT));
            }
        }
        Ok(found)
    }
}
