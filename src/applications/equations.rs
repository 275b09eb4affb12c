//! A polynomial eigenvalue problem, built entry by entry, and its real solutions.

use std::collections::BTreeMap;

use faer::Mat;

use crate::{Eigenpair, Options, Result, Solution, c64, solve_polynomial};

pub struct Equations {
    rows: usize,
    columns: usize,
    pub parameters: usize,
    terms: BTreeMap<Vec<u32>, Mat<c64>>,
}

impl Equations {
    pub fn new(rows: usize, columns: usize, parameters: usize) -> Self {
        Self { rows, columns, parameters, terms: BTreeMap::new() }
    }

    /// Adds to an entry `value` times the product of the λk with k in `factors`, where λ0 = 1.
    pub fn add(&mut self, at: (usize, usize), factors: &[usize], value: f64) {
        let power = |k: usize| factors.iter().filter(|&&factor| factor == k).count() as u32;
        let term = self.terms.entry((1..=self.parameters).map(power).collect());
        term.or_insert_with(|| Mat::zeros(self.rows, self.columns))[at].re += value;
    }

    pub fn solve(&self, options: &Options) -> Result<Solution> {
        let (exponents, matrices): (Vec<_>, Vec<_>) =
            self.terms.iter().map(|(exponents, matrix)| (exponents.clone(), matrix.as_ref())).unzip();
        solve_polynomial(&exponents, &matrices, options)
    }
}

pub fn real_points(pairs: &[Eigenpair]) -> impl Iterator<Item = Vec<f64>> {
    pairs.iter().filter_map(real_parameters)
}

/// λ1, …, λr, if they are real. For a real problem the solver makes that exact.
pub fn real_parameters(pair: &Eigenpair) -> Option<Vec<f64>> {
    pair.lambda[1..].iter().map(|z| (z.im == 0.0).then_some(z.re)).collect()
}
