//! The outputs of a call that solves many problems, each with a status of its own.

use std::{ptr, slice};

use super::arguments::{check_array, size};
use super::guard::guard_with_box;
use super::options::mpencil_options;
use super::solution::{Owner, mpencil_solution, to_c};
use super::status::{self, MPENCIL_INCOMPLETE, MPENCIL_OK};
use crate::verdict::Doubt;
use crate::{Options, Result, Solution};

/// A solution for C, and its doubt.
pub(super) struct Answer(Box<Owner<mpencil_solution>>, Option<String>);

impl Answer {
    /// `sizes` are m, n and r.
    pub fn new(solution: Solution, sizes: [i64; 3]) -> Self {
        Self(to_c(&solution, sizes), solution.doubt)
    }
}

/// Runs a solver of `count` problems under the guard. `names` are those of the count and of one problem.
pub(super) unsafe fn deliver_many(
    (count, names): (i64, [&str; 2]),
    r: i64,
    options: *const mpencil_options,
    solutions: *mut *mut mpencil_solution,
    statuses: *mut i32,
    solver: impl FnOnce(usize, &Options) -> Result<Vec<Result<Answer>>>,
) -> i32 {
    let mut written: &mut [i32] = &mut [];
    let body = |options: Result<Options>| {
        let count = check_array(solutions, &[size(count, names[0])?], "solutions")?;
        let solutions = unsafe { slice::from_raw_parts_mut(solutions, count) };
        solutions.fill(ptr::null_mut());
        written =
            unsafe { slice::from_raw_parts_mut(statuses, check_array(statuses, &[count], "statuses")?) };
        let answers = solver(count, &options?)?;
        // A caller may expect the lack of a count, so that must hide no other message.
        let (mut overall, mut told, uncounted) = (MPENCIL_OK, false, Doubt::Uncounted.to_string());
        for (index, result) in answers.into_iter().enumerate() {
            let message;
            (written[index], message) = match result {
                Ok(Answer(solution, doubt)) => {
                    solutions[index] = solution.into_raw();
                    (if doubt.is_some() { MPENCIL_INCOMPLETE } else { MPENCIL_OK }, doubt)
                }
                Err(error) => (status::of_error(&error), Some(error.to_string())),
            };
            if let Some(message) = message.filter(|own| overall == MPENCIL_OK || !(told || *own == uncounted))
            {
                told = message != uncounted;
                let message = format!("{} {} (counted from 1): {message}", names[1], index + 1);
                overall = status::record(MPENCIL_INCOMPLETE, &message);
            }
        }
        Ok(overall)
    };
    let overall = unsafe { guard_with_box(options, r, body) };
    if overall < 0 {
        written.fill(overall);
    }
    overall
}
