//! A parameter that divides several columns of a square block, and so its determinant.

use faer::Mat;
use itertools::Itertools;

use super::System;
use crate::linalg::vector::ZERO;

pub struct Factor {
    pub block: usize,
    pub parameter: usize,
    pub columns: Vec<usize>,
    /// If every block has the factor, those of the others. Its plane is then a component, and all are divided.
    others: Vec<Self>,
}

impl Factor {
    /// One that every block has, or else that with the most columns, if it has two. Infinity must be left out.
    pub fn of(system: &System) -> Option<Self> {
        let square = system.stack.iter().enumerate().filter(|(_, block)| block.m == block.n && block.affine);
        let factor = |((block, own), parameter): ((usize, &System), usize)| {
            let without = own.terms.iter().filter(|term| term.exponents[parameter] == 0).collect_vec();
            let divisible = |&j: &usize| {
                own.degrees[j] > 0
                    && without.iter().all(|term| term.matrix.col_as_slice(j).iter().all(|z| *z == ZERO))
            };
            Self { block, parameter, columns: (0..own.n).filter(divisible).collect(), others: Vec::new() }
        };
        let factors =
            square.cartesian_product(1..=system.r).map(factor).filter(|factor| !factor.columns.is_empty());
        let mut factors = factors.collect_vec();
        let shared =
            |i: usize| factors.iter().filter(|factor| factor.parameter == i).count() == system.stack.len();
        let best = factors.iter().map(|factor| (shared(factor.parameter), factor.columns.len())).enumerate();
        let (k, (shared, _)) =
            best.filter(|(_, merit)| *merit > (false, 1)).max_by_key(|(_, merit)| *merit)?;
        let best = factors.remove(k);
        factors.retain(|other| shared && other.parameter == best.parameter);
        Some(Self { others: factors, ..best })
    }

    /// The system with those columns divided.
    pub fn divide(&self, system: &System) -> System {
        let mut blocks = system.stack.clone();
        for factor in self.others.iter().chain([self]) {
            blocks[factor.block] = factor.divide_block(&blocks[factor.block]);
        }
        System::stacked(blocks)
    }

    fn divide_block(&self, own: &System) -> System {
        let mut parts = Vec::new();
        for (term, divided) in own.terms.iter().cartesian_product([false, true]) {
            let mut exponents = term.exponents.clone();
            let Some(power) = exponents[self.parameter].checked_sub(divided.into()) else { continue };
            exponents[self.parameter] = power;
            let kept = |j: usize| self.columns.binary_search(&j).is_ok() == divided;
            parts.push((
                exponents,
                Mat::from_fn(own.m, own.n, |i, j| if kept(j) { term.matrix[(i, j)] } else { ZERO }),
            ));
        }
        System { real: own.real, ..System::homogenized(own.r, &parts) }
    }

    /// The other blocks where the parameter is zero, in the other parameters.
    pub fn on_plane(&self, system: &System) -> System {
        let restricted = |block: &System| {
            let terms = block.terms.iter().filter(|term| term.exponents[self.parameter] == 0);
            let without =
                |exponents: &[u32]| [&exponents[..self.parameter], &exponents[self.parameter + 1..]].concat();
            let parts = terms.map(|term| (without(&term.exponents), term.matrix.clone())).collect_vec();
            System { real: block.real, ..System::homogenized(block.r - 1, &parts) }
        };
        let others = system.stack.iter().enumerate().filter(|(k, _)| *k != self.block);
        System::stacked(others.map(|(_, block)| restricted(block)).collect())
    }
}
