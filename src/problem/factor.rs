//! A parameter that divides several columns of a square block, and so its determinant.

use faer::Mat;
use itertools::Itertools;

use super::{System, Term};
use crate::linalg::vector::ZERO;

pub struct Factor {
    pub block: usize,
    pub parameter: usize,
    pub columns: Vec<usize>,
    /// Whether it divides a column of every block, so that its plane is a component.
    pub shared: bool,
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
            Self { block, parameter, columns: (0..own.n).filter(divisible).collect(), shared: false }
        };
        let factors =
            square.cartesian_product(1..=system.r).map(factor).filter(|factor| !factor.columns.is_empty());
        let factors = factors.collect_vec();
        let shared =
            |i: usize| factors.iter().filter(|factor| factor.parameter == i).count() == system.stack.len();
        let best = factors.iter().map(|factor| (shared(factor.parameter), factor.columns.len())).enumerate();
        let (k, (shared, _)) =
            best.filter(|(_, merit)| *merit > (false, 1)).max_by_key(|(_, merit)| *merit)?;
        factors.into_iter().nth(k).map(|factor| Self { shared, ..factor })
    }

    /// The system with those columns divided. A shared factor leaves every column, as often as it divides that.
    pub fn divide(&self, system: &System) -> System {
        let divided = |(k, own): (usize, &System)| {
            let present = |term: &Term, j: usize| term.matrix.col_as_slice(j).iter().any(|z| *z != ZERO);
            let times = |j: usize| match self.shared {
                true => own
                    .terms
                    .iter()
                    .filter(|term| present(term, j))
                    .map(|term| term.exponents[self.parameter])
                    .min(),
                false => Some(u32::from(k == self.block && self.columns.binary_search(&j).is_ok())),
            };
            let (times, mut parts) = ((0..own.n).map(|j| times(j).unwrap_or(0)).collect_vec(), Vec::new());
            for (term, &count) in own.terms.iter().cartesian_product(times.iter().unique()) {
                let mut exponents = term.exponents.clone();
                let Some(power) = exponents[self.parameter].checked_sub(count) else { continue };
                exponents[self.parameter] = power;
                let entry = |i: usize, j: usize| if times[j] == count { term.matrix[(i, j)] } else { ZERO };
                parts.push((exponents, Mat::from_fn(own.m, own.n, entry)));
            }
            System { real: own.real, ..System::homogenized(own.r, &parts) }
        };
        System::stacked(system.stack.iter().enumerate().map(divided).collect())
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
