//! The cost of a recurrence: the distance of the series from its solutions, to which every T(a)ᵀλ is orthogonal.

use crate::applications::jet::{self, Jet};
use crate::applications::series::branching::Filters;
use crate::applications::series::cells::Taps;
use crate::applications::series::duality::{Batch, Bound, Products, apply, batched, multipliers};
use crate::applications::series::squares;
use crate::applications::series::whitening::{Column, Innovations, columns, shortest_inputs};
use crate::applications::stationary::Fit;

/// The residual y − z for the nearest z that a filter of order 1 or 2 maps to zero.
pub fn misfit(y: &[f64], filter: &[Jet]) -> Fit {
    let filtered = jet::convolve(filter, &jet::constants(y))[filter.len() - 1..y.len()].to_vec();
    Fit { residual: shortest_inputs(filter, vec![filtered]).remove(0), linear: Vec::new() }
}

pub struct Recurrences<'a> {
    y: &'a [f64],
    size: f64,
    /// The columns of the factors, with the weighted innovations in place of their weights.
    factors: Vec<Column<Batch>>,
}

impl<'a> Recurrences<'a> {
    pub fn new(y: &'a [f64]) -> Self {
        Self { y, size: squares(y).sqrt(), factors: Vec::new() }
    }
}

impl Filters for Recurrences<'_> {
    const INVERTIBLE: bool = false;

    fn sizes(&self) -> (usize, f64, f64) {
        (self.y.len(), 1.0, self.size)
    }

    fn bounds(&mut self, cells: &[[Taps; 3]]) -> Vec<Bound> {
        let taps = batched(cells);
        let (mut innovations, mut cost) = (Innovations::new(), Batch::from(0.0));
        self.factors.clear();
        for (y, column) in self.y.windows(3).zip(columns(taps[0])) {
            let innovation =
                innovations.next(apply(&taps[0], [y[0].into(), y[1].into(), y[2].into()]), &column);
            let weight = innovation * column.weight;
            cost = cost + innovation * weight;
            self.factors.push(Column { weight, ..column });
        }
        Products::new(&taps, multipliers(&self.factors), self.y.iter().rev().copied())
            .bounds(cost, cells.len())
    }

    fn fit(&self, filter: &[Jet]) -> Fit {
        misfit(self.y, filter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::applications::deadline::Deadline;
    use crate::applications::realize2;
    use crate::applications::series::branching::{Optimum, STEPS, optimum};
    use crate::runtime::Random;

    fn noise(length: usize, seed: u64) -> Vec<f64> {
        let random = Random::new(seed);
        (0..length).map(|_| random.uniform() - 0.5).collect()
    }

    fn search(y: &[f64], allowed: f64) -> Optimum {
        optimum(Recurrences::new(y), [0.0, 0.0, 1.0], allowed, &Options::default(), &Deadline::after(None))
            .unwrap()
    }

    #[test]
    fn the_optimum_is_the_first_of_all_stationary_points() {
        for seed in 0..12 {
            let (y, options) = (noise(5 + seed as usize % 4, seed), Options::default());
            let least = realize2(&y, &options).unwrap().models[0].cost.sqrt();
            let found = search(&y, STEPS);
            assert!(
                found.doubt().is_none()
                    && found.bound <= least
                    && (found.distance / least - 1.0).abs() < 1e-9
            );
        }
    }

    #[test]
    fn a_search_that_is_cut_short_says_so_and_its_bound_is_true() {
        let y = noise(300, 1);
        let least = search(&y, STEPS).distance;
        for allowed in [0.0, 1e5, 5e5] {
            let found = search(&y, allowed);
            assert!(found.bound <= least && least <= found.distance * (1.0 + 1e-12));
            assert!(found.doubt().unwrap().to_string().contains("% below the first"));
        }
    }
}
