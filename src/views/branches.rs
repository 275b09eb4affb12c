//! The eigenvalues of a sweep, as a table of steps by branches.

use faer::Mat;

use crate::error::require;
use crate::runtime::memory;
use crate::{Result, c64};

/// The [`branch`](crate::Eigenpair::branch) of an eigenvalue, and its λ0, …, λr.
pub type Numbered<'a> = (usize, &'a [c64]);

/// The number of columns of [`branch_table`].
pub fn branch_count(steps: &[Vec<Numbered>]) -> usize {
    steps.iter().flatten().map(|(branch, _)| branch.saturating_add(1)).max().unwrap_or(0)
}

/// λ\[parameter\] / λ0, with a row for each step and a column for each branch. Both parts of an entry are NaN where
/// the branch is absent or at infinity.
///
/// # Errors
/// If `parameter` is not from 1 to r, or the table does not fit in memory.
pub fn branch_table(steps: &[Vec<Numbered>], parameter: usize) -> Result<Mat<c64>> {
    let (rows, columns) = (steps.len(), branch_count(steps));
    let bytes = size_of::<c64>() as f64 * rows as f64 * columns as f64;
    memory::reserve_beside(bytes, || format!("a table of {rows} x {columns} entries"))?;
    let mut table = Mat::full(rows, columns, c64::new(f64::NAN, f64::NAN));
    for (row, step) in steps.iter().enumerate() {
        for &(branch, lambda) in step {
            let r = lambda.len().saturating_sub(1);
            require!(
                (1..=r).contains(&parameter),
                "parameter is {parameter}; it must be from 1 to r, which is {r}"
            );
            if lambda[0] != c64::ZERO {
                table[(row, branch)] = lambda[parameter] / lambda[0];
            }
        }
    }
    Ok(table)
}
