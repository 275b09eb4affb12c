//! Second-order differential equations as blocks.

use super::arguments::{array, check_array, size};
use super::guard::guard;
use super::mpencil_complex;
use super::status::MPENCIL_OK;
use crate::collocation::{self, Term};
use crate::runtime::memory;

/// Stores the n Chebyshev points of an interval, ascending from start to end. n is from 3 to 10000.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_collocation_points(n: i64, start: f64, end: f64, points: *mut f64) -> i32 {
    guard(|| {
        let found = collocation::points(size(n, "n")?, [start, end])?;
        unsafe { points.copy_from(found.as_ptr(), check_array(points, &[found.len()], "points")?) };
        Ok(MPENCIL_OK)
    })
}

/// Stores the block of a second-order equation, by collocation at those points. Its eigenvectors hold y there.
///
/// Term k multiplies lambda_k, or a monomial. coefficients is n x 3 x terms: those of y, y' and y'' at the points.
/// boundary is 2 x 2 x terms: those of y and y' in the condition at the start, and then at the end. An end where all
/// terms have zeros gets no condition, and the equation holds there instead: that selects the bounded solution at a
/// regular singular point. a is n x n x terms. An error stores nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_collocation_block(
    n: i64,
    start: f64,
    end: f64,
    terms: i64,
    coefficients: *const mpencil_complex,
    boundary: *const mpencil_complex,
    a: *mut mpencil_complex,
) -> i32 {
    guard(|| {
        let (n, count) = (size(n, "n")?, size(terms, "terms")?);
        collocation::check(n, [start, end])?;
        check_array(a, &[n, n, count], "a")?;
        memory::reserve_beside(1e3 * count as f64, || format!("a block of {count} terms"))?;
        let (coefficients, boundary) = unsafe {
            (array(coefficients, &[n, 3, count], "coefficients")?, array(boundary, &[4, count], "boundary")?)
        };
        let terms = coefficients.chunks(3 * n).zip(boundary.chunks(4)).map(|(own, ends)| Term {
            coefficients: [0, 1, 2].map(|order| &own[order * n..][..n]),
            boundary: [[ends[0], ends[1]], [ends[2], ends[3]]],
        });
        for (k, matrix) in collocation::block([start, end], &terms.collect::<Vec<_>>())?.iter().enumerate() {
            (0..n).for_each(|j| unsafe {
                a.add((k * n + j) * n).copy_from(matrix.col_as_slice(j).as_ptr(), n)
            });
        }
        Ok(MPENCIL_OK)
    })
}

/// Stores the polynomial that has n values at those points, at count places of the interval. An error stores nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_collocation_interpolate(
    n: i64,
    start: f64,
    end: f64,
    values: *const mpencil_complex,
    count: i64,
    places: *const f64,
    results: *mut mpencil_complex,
) -> i32 {
    guard(|| {
        let (n, count) = (size(n, "n")?, check_array(results, &[size(count, "count")?], "results")?);
        collocation::check(n, [start, end])?;
        memory::reserve_beside(32.0 * count as f64, || format!("{count} values"))?;
        let (values, places) =
            unsafe { (array(values, &[n], "values")?, array(places, &[count], "places")?) };
        let found = collocation::interpolate([start, end], values, places)?;
        unsafe { results.copy_from(found.as_ptr(), count) };
        Ok(MPENCIL_OK)
    })
}

/// Stores the size of that polynomial's last Chebyshev coefficients, against its largest. That is about the error of a
/// mode; one that the points do not resolve has a tail near 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_collocation_tail(
    n: i64,
    values: *const mpencil_complex,
    tail: *mut f64,
) -> i32 {
    guard(|| {
        check_array(tail, &[1], "tail")?;
        let found = collocation::tail(unsafe { array(values, &[size(n, "n")?], "values") }?)?;
        unsafe { tail.write(found) };
        Ok(MPENCIL_OK)
    })
}
