//! Results that go into the caller's buffers, after a query of their size.

use faer::Mat;

use super::arguments::check_array;
use super::mpencil_complex;
use super::status::MPENCIL_OK;
use crate::Result;
use crate::error::require;

/// The arguments with which the caller receives matrices of one size.
pub(super) struct Buffer {
    pub name: &'static str,
    pub data: *mut mpencil_complex,
    pub capacity: i64,
    pub rows: *mut i64,
    pub columns: *mut i64,
}

/// Checks that an array of `capacity` elements holds as many as the product of `extents`.
pub(super) fn check_room<T>(data: *mut T, capacity: i64, extents: &[usize], name: &str) -> Result<()> {
    let needed = check_array(data, extents, name)?;
    require!(capacity >= needed as i64, "capacity is {capacity}, but {name} needs {needed} entries");
    Ok(())
}

impl Buffer {
    /// Stores the shape and, unless the call is a query, the `count` matrices. An error stores nothing.
    pub unsafe fn fill(
        self,
        (rows, columns): (usize, usize),
        count: usize,
        compute: impl FnOnce() -> Result<Vec<Mat<mpencil_complex>>>,
    ) -> Result<i32> {
        check_array(self.rows, &[1], "rows")?;
        check_array(self.columns, &[1], "columns")?;
        if !self.data.is_null() {
            check_room(self.data, self.capacity, &[rows, columns, count], self.name)?;
            for (k, matrix) in compute()?.iter().enumerate().filter(|_| rows > 0) {
                for j in 0..columns {
                    let column = matrix.col_as_slice(j);
                    unsafe { self.data.add((k * columns + j) * rows).copy_from(column.as_ptr(), rows) };
                }
            }
        }
        unsafe {
            self.rows.write(rows as i64);
            self.columns.write(columns as i64);
        }
        Ok(MPENCIL_OK)
    }
}
