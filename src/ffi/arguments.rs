//! Sizes and pointers from C, checked before anything is read through them.

use std::{ptr, slice};

use faer::MatRef;

use crate::budget::memory;
use crate::error::require;
use crate::runtime::Context;
use crate::{Error, Options, Result, c64};

/// A size that must be at least 1.
pub(super) fn size(value: i64, name: &str) -> Result<usize> {
    require!(value >= 1, "{name} is {value}; it must be at least 1");
    usize::try_from(value).map_err(|_| Error::TooLarge(format!("{name} is {value}, which overflows")))
}

/// Checks a pointer to as many elements as the product of `extents`.
pub(super) fn check_array<T>(pointer: *const T, extents: &[usize], name: &str) -> Result<usize> {
    require!(!pointer.is_null(), "{name} is NULL");
    require!(pointer.is_aligned(), "{name} is not aligned to {} bytes", align_of::<T>());
    let length = extents.iter().try_fold(1usize, |product, &extent| product.checked_mul(extent));
    length.filter(|length| *length <= isize::MAX as usize / size_of::<T>()).ok_or_else(|| {
        let bytes = extents.iter().fold(size_of::<T>() as f64, |product, &extent| product * extent as f64);
        Error::TooLarge(format!("{name} would span {bytes:.2e} bytes, which overflows"))
    })
}

pub(super) unsafe fn array<'a, T>(pointer: *const T, extents: &[usize], name: &str) -> Result<&'a [T]> {
    let length = check_array(pointer, extents, name)?;
    Ok(unsafe { slice::from_raw_parts(pointer, length) })
}

/// Where a call returns an object. It is set to NULL at once, and stays so on any error.
pub(super) unsafe fn output<'a, T>(pointer: *mut *mut T, name: &str) -> Result<&'a mut *mut T> {
    check_array(pointer, &[1], name)?;
    unsafe {
        pointer.write(ptr::null_mut());
        Ok(&mut *pointer)
    }
}

/// The shape of column-major matrices.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub m: usize,
    pub n: usize,
    pub lda: usize,
}

impl Layout {
    pub fn new(m: i64, n: i64, lda: i64) -> Result<Self> {
        let (rows, columns) = (size(m, "m")?, size(n, "n")?);
        require!(lda >= m, "lda is {lda}; it must be at least m, which is {m}");
        Ok(Self { m: rows, n: columns, lda: size(lda, "lda")? })
    }

    pub unsafe fn matrix<'a, T>(self, pointer: *const T, name: &str) -> Result<MatRef<'a, T>> {
        check_array(pointer, &[self.lda, self.n], name)?;
        Ok(unsafe { MatRef::from_raw_parts(pointer, self.m, self.n, 1, self.lda as isize) })
    }

    /// The matrices of an lda × n × count array.
    pub unsafe fn stack<'a, T>(
        self,
        pointer: *const T,
        count: usize,
        options: &Options,
    ) -> Result<Vec<MatRef<'a, T>>> {
        check_array(pointer, &[self.lda, self.n, count], "a")?;
        // Even the list of so many matrices might not fit.
        if count > 1000 {
            memory::admit(self.m, self.n, 1, Some(count), &Context::new(options)?)?;
        }
        (0..count).map(|k| unsafe { self.matrix(pointer.add(k * self.lda * self.n), "a") }).collect()
    }
}

/// A real matrix of this shape, with its leading dimension, whose name is ld and its own.
pub(super) unsafe fn real_matrix<'a>(
    (pointer, stride): (*const f64, i64),
    [m, n]: [usize; 2],
    name: &str,
) -> Result<MatRef<'a, f64>> {
    require!(
        stride >= m as i64,
        "ld{name} is {stride}; it must be at least the rows of {name}, which are {m}"
    );
    unsafe { Layout { m, n, lda: stride as usize }.matrix(pointer, name) }
}

/// A, B and C, for so many states, inputs and outputs.
pub(super) unsafe fn plant<'a>(
    [n, inputs, outputs]: [i64; 3],
    [a, b, c]: [(*const f64, i64); 3],
) -> Result<[MatRef<'a, f64>; 3]> {
    let (n, inputs, outputs) = (size(n, "n")?, size(inputs, "inputs")?, size(outputs, "outputs")?);
    unsafe {
        Ok([
            real_matrix(a, [n, n], "a")?,
            real_matrix(b, [n, inputs], "b")?,
            real_matrix(c, [outputs, n], "c")?,
        ])
    }
}

/// The matrices A0 to Ar of an lda × n × (r + 1) array.
pub(super) unsafe fn pencil<'a, T>(
    m: i64,
    n: i64,
    r: i64,
    a: *const T,
    lda: i64,
    options: &Options,
) -> Result<Vec<MatRef<'a, T>>> {
    let layout = Layout::new(m, n, lda)?;
    unsafe { layout.stack(a, size(r, "r")?.saturating_add(1), options) }
}

/// The lists of exponents in an r × terms array.
pub(super) unsafe fn exponents(
    pointer: *const i64,
    r: usize,
    terms: usize,
    options: &Options,
) -> Result<Vec<Vec<u32>>> {
    let powers = unsafe { array(pointer, &[r, terms], "exponents") }?;
    // A system in r parameters has r + 1 terms at the least, each with its exponents.
    let bytes = 100.0 * r as f64 * (r as f64 + terms as f64);
    Context::new(options)?.reserve(bytes, || format!("a problem with {r} parameters"))?;
    for (k, power) in powers.iter().enumerate() {
        let (i, t) = (k % r + 1, k / r + 1);
        require!(
            *power >= 0,
            "exponents({i},{t}) is {power}; it must not be negative (row and column counted from 1)"
        );
    }
    let narrow = |term: &[i64]| term.iter().map(|&power| u32::try_from(power).unwrap_or(u32::MAX)).collect();
    Ok(powers.chunks(r).map(narrow).collect())
}

/// The eigenvalues of each share, of so many coordinates each. No share has more than `most`.
pub(super) unsafe fn shares(
    share_count: i64,
    counts: *const i64,
    eigenvalues: *const c64,
    coordinates: usize,
    most: f64,
) -> Result<Vec<Vec<Vec<c64>>>> {
    let counts = unsafe { array(counts, &[size(share_count, "share_count")?], "counts") }?;
    for (index, count) in counts.iter().enumerate() {
        require!(
            *count >= 0 && *count as f64 <= most,
            "counts[{index}] is {count}; it must be from 0 to {most}"
        );
    }
    let total = counts.iter().fold(0usize, |sum, &count| sum.saturating_add(count as usize));
    let values =
        if total == 0 { &[] } else { unsafe { array(eigenvalues, &[coordinates, total], "eigenvalues") }? };
    let mut columns = values.chunks(coordinates).map(<[_]>::to_vec);
    Ok(counts.iter().map(|&count| columns.by_ref().take(count as usize).collect()).collect())
}
