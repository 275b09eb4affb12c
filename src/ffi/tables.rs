//! Answers in other forms: the branches of a sweep as a table, and a model with its direct term.

use super::arguments::{array, check_array, size};
use super::buffer::Buffer;
use super::guard::guard;
use super::mpencil_complex;
use super::status::MPENCIL_OK;
use crate::error::require;
use crate::runtime::memory;
use crate::views::{self, Numbered};

/// lambda[parameter] in a sweep, as a table with a row for each step and a column for each branch.
///
/// counts has the `count` of each step, or 0 for one that failed. eigenvalues and branch have the arrays of those
/// names, step after step; an array of length 0 may be NULL. parameter is from 1 to r. table has room for
/// capacity entries and gets *rows x *columns, column-major. Both parts of an entry are NaN where the branch is
/// absent or at infinity. If table is NULL, only *rows and *columns are set. An error writes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_branch_table(
    r: i64,
    steps: i64,
    counts: *const i64,
    eigenvalues: *const mpencil_complex,
    branch: *const i64,
    parameter: i64,
    table: *mut mpencil_complex,
    capacity: i64,
    rows: *mut i64,
    columns: *mut i64,
) -> i32 {
    guard(|| unsafe {
        let length = size(r, "r")?.saturating_add(1);
        require!(
            (1..=r).contains(&parameter),
            "parameter is {parameter}; it must be from 1 to r, which is {r}"
        );
        require!(steps >= 0, "steps is {steps}; it must not be negative");
        let counts = if steps == 0 { &[] } else { array(counts, &[steps as usize], "counts")? };
        none_negative(counts, "counts")?;
        let total = counts.iter().fold(0usize, |sum, &count| sum.saturating_add(count as usize));
        let (values, numbers) = match total {
            0 => (&[][..], &[][..]),
            _ => (array(eigenvalues, &[length, total], "eigenvalues")?, array(branch, &[total], "branch")?),
        };
        none_negative(numbers, "branch")?;
        let _lists = memory::keep(32.0 * (total + counts.len()) as f64, || format!("{total} eigenvalues"))?;
        let mut all = numbers.iter().map(|&number| number as usize).zip(values.chunks(length));
        let steps: Vec<Vec<Numbered>> =
            counts.iter().map(|&count| all.by_ref().take(count as usize).collect()).collect();
        let shape = (steps.len(), views::branch_count(&steps));
        // A query, too, gives only a shape that an array can have.
        check_array(std::ptr::dangling::<mpencil_complex>(), &[shape.0, shape.1], "table")?;
        let buffer = Buffer { name: "table", data: table, capacity, rows, columns };
        buffer.fill(shape, 1, || Ok(vec![views::branch_table(&steps, parameter as usize)?]))
    })
}

fn none_negative(values: &[i64], name: &str) -> crate::Result<()> {
    for (index, value) in values.iter().enumerate() {
        require!(*value >= 0, "{name}[{index}] is {value}; it must not be negative");
    }
    Ok(())
}

/// The transfer function of a reduced model, with the direct term d of its plant.
///
/// parameters are the 2*order+1 of one model of mpencil_h2_reduce or mpencil_h2_reduce_state_space. numerator and
/// denominator get order+1 coefficients each, by descending powers. An error writes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_transfer_function(
    order: i64,
    parameters: *const f64,
    d: f64,
    numerator: *mut f64,
    denominator: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let order = size(order, "order")?;
        let parameters = array(parameters, &[order.saturating_mul(2).saturating_add(1)], "parameters")?;
        check_array(numerator, &[order + 1], "numerator")?;
        check_array(denominator, &[order + 1], "denominator")?;
        let [above, below] = views::transfer_function(parameters, d)?;
        numerator.copy_from(above.as_ptr(), order + 1);
        denominator.copy_from(below.as_ptr(), order + 1);
        Ok(MPENCIL_OK)
    })
}
