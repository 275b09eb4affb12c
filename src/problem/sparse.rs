//! The caller's sparse matrices, checked and copied.

use faer::Mat;
use itertools::Itertools;

use super::input::{Problem, require_exponents};
use super::system::pure_power;
use crate::error::require;
use crate::linalg::sparse::Sparse;
use crate::{Error, Result, c64};

/// As a [`Problem`].
pub struct SparseProblem {
    pub m: usize,
    pub n: usize,
    pub r: usize,
    pub terms: Vec<(Vec<u32>, Sparse)>,
    pub affine: bool,
}

/// Appends the entries of a column of a term. Their rows must have been checked.
pub type Reader<'a> = &'a dyn Fn(usize, usize, &mut Vec<(usize, c64)>);

impl SparseProblem {
    /// Without exponents it is a pencil.
    pub fn read([m, n, count]: [usize; 3], exponents: Option<&[Vec<u32>]>, reader: Reader) -> Result<Self> {
        require!(count > 0, "no matrix was given");
        require!(m > 0 && n > 0, "A0 is {m} x {n}; m and n must be at least 1");
        require!(exponents.is_some() || count > 1, "one matrix was given; a pencil needs at least two");
        let r = exponents.map_or(Ok(count - 1), |exponents| require_exponents(exponents, count))?;
        let powers =
            |k: usize| exponents.map_or_else(|| pure_power(r, k, 1), |all| [&[0], &all[k][..]].concat());
        let mut terms = Vec::new();
        for like in (0..count).into_group_map_by(|&k| powers(k)).into_values().sorted() {
            let mut fault = None;
            let matrix = Sparse::gather(n, |j, entries| {
                for &k in &like {
                    let first = entries.len();
                    reader(k, j, entries);
                    let bad = entries[first..].iter().find(|(_, z)| !z.is_finite());
                    fault = fault.or(bad.map(|&(i, z)| (k, i, j, z.is_nan())));
                }
            });
            if let Some((k, i, j, nan)) = fault {
                return Err(Error::not_finite(
                    &format!("A{k}({},{})", i + 1, j + 1),
                    nan,
                    "row and column counted",
                ));
            }
            if let Some((i, j, _)) = matrix.entries().find(|(.., z)| !z.is_finite()) {
                return Err(Error::NotFinite(format!(
                    "A{}({},{}) overflows when its repeated entries are added up (row and column counted from 1)",
                    like[0],
                    i + 1,
                    j + 1
                )));
            }
            terms.push((powers(like[0]), matrix));
        }
        Ok(Self { m, n, r, terms, affine: exponents.is_some() })
    }

    /// The caller has made sure of the memory.
    pub fn dense(&self) -> Problem {
        let dense = |(exponents, sparse): &(Vec<u32>, Sparse)| {
            let mut matrix = Mat::zeros(self.m, self.n);
            sparse.entries().for_each(|(i, j, z)| matrix[(i, j)] = z);
            (exponents.clone(), matrix)
        };
        Problem::new((self.m, self.n, self.r), self.terms.iter().map(dense).collect(), self.affine)
    }
}
