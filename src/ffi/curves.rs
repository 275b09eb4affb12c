//! The real points of curves of solutions, for plots.

use super::arguments::{self, array, output, size};
use super::guard::guard_with_options;
use super::mpencil_complex;
use super::options::mpencil_options;
use super::solution::Owner;
use super::status::MPENCIL_OK;
use super::system::{self, mpencil_block};
use crate::runtime::Context;
use crate::views::{self, Points};
use crate::{Equation, Options, Result};

/// Real points of a curve, for a plot. The library allocates it, and may add fields; mpencil_points_free
/// releases it.
#[repr(C)]
pub struct mpencil_points {
    /// The coordinates of a point, which are lambda_1 to lambda_axes at lambda_0 = 1.
    pub axes: i64,
    /// The number of points.
    pub count: i64,
    /// axes x count, column-major. NULL if count is 0.
    pub points: *const f64,
    /// 1: these are the landmarks of a plane curve, and leave out turns that lie far beyond them.
    pub cropped: i64,
}

/// Finds points under the guard, and hands them to the caller.
unsafe fn deliver(
    axes: i64,
    options: *const mpencil_options,
    points: *mut *mut mpencil_points,
    find: impl FnOnce(&Options) -> Result<Points>,
) -> i32 {
    let body = |options: Result<Options>| {
        let output = unsafe { output(points, "points") }?;
        let context = Context::new(&options?)?;
        let found = find(&context.options)?;
        let owner = Owner::new(|arrays| mpencil_points {
            axes,
            count: found.points.len() as i64,
            points: arrays.real(found.points.iter().flatten().copied()),
            cropped: found.cropped.into(),
        });
        *output = owner.into_raw();
        Ok(MPENCIL_OK)
    };
    unsafe { guard_with_options(options, body) }
}

unsafe fn equation(
    terms: i64,
    exponents: *const i64,
    coefficients: *const mpencil_complex,
    options: &Options,
) -> Result<Equation> {
    let terms = size(terms, "terms")?;
    let coefficients = unsafe { array(coefficients, &[terms], "coefficients") }?;
    let exponents = unsafe { arguments::exponents(exponents, 3, terms, options) }?;
    Ok(Equation { exponents, coefficients: coefficients.to_vec() })
}

/// The real branches of a plane curve within limits. Each is a line of points, and ends with a point of NaN.
///
/// terms, exponents (3 x terms) and coefficients are the equation of a component for r = 2. limits has the lower
/// and the upper end of lambda_1, and then those of lambda_2. Isolated real points are left out, and so may be a
/// loop that spans less than a 500th of the limits. If the status is negative, *points is NULL, and otherwise
/// the caller frees *points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_plane_curve_points(
    terms: i64,
    exponents: *const i64,
    coefficients: *const mpencil_complex,
    limits: *const f64,
    options: *const mpencil_options,
    points: *mut *mut mpencil_points,
) -> i32 {
    unsafe {
        deliver(2, options, points, |options| {
            let (equation, ends) =
                (equation(terms, exponents, coefficients, options)?, array(limits, &[4], "limits")?);
            views::plane_curve_points(&equation, [[ends[0], ends[1]], [ends[2], ends[3]]])
        })
    }
}

/// Real points of a plane curve that a view should hold: its turning points, and where lines through the origin
/// cut it. The arguments are as for mpencil_plane_curve_points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_plane_curve_landmarks(
    terms: i64,
    exponents: *const i64,
    coefficients: *const mpencil_complex,
    options: *const mpencil_options,
    points: *mut *mut mpencil_points,
) -> i32 {
    unsafe {
        deliver(2, options, points, |options| {
            views::plane_curve_landmarks(&equation(terms, exponents, coefficients, options)?, options)
        })
    }
}

/// Real points all along the curves of a system within limits, in no order. It needs no equation, but solves
/// 100 slices for each axis.
///
/// r, which is at least 2, block_count and blocks are as for mpencil_solve_system. axes is from 1 to r, and limits
/// is 2 x axes: the lower and the upper end of lambda_1, lambda_2, and so on. A slice that cannot be solved is
/// passed over. points is as for mpencil_plane_curve_points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_space_curve_points(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_block,
    axes: i64,
    limits: *const f64,
    options: *const mpencil_options,
    points: *mut *mut mpencil_points,
) -> i32 {
    unsafe {
        deliver(axes, options, points, |options| {
            let (blocks, ..) = system::read(r, block_count, blocks, options)?;
            let limits = array(limits.cast::<[f64; 2]>(), &[size(axes, "axes")?], "limits")?;
            views::space_curve_points(&blocks, limits, options)
        })
    }
}

/// Real points of the curves of a system that a view should hold.
///
/// witnesses is (r+1) x witness_count: the `points` of the curves' components, which give the scale at which to
/// look. The other arguments are as for mpencil_space_curve_points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_space_curve_landmarks(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_block,
    axes: i64,
    witness_count: i64,
    witnesses: *const mpencil_complex,
    options: *const mpencil_options,
    points: *mut *mut mpencil_points,
) -> i32 {
    unsafe {
        deliver(axes, options, points, |options| {
            let (blocks, ..) = system::read(r, block_count, blocks, options)?;
            let (length, count) = (r as usize + 1, size(witness_count, "witness_count")?);
            let witnesses: Vec<_> = array(witnesses, &[length, count], "witnesses")?.chunks(length).collect();
            views::space_curve_landmarks(&blocks, size(axes, "axes")?, &witnesses, options)
        })
    }
}

/// Releases the points. Accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_points_free(points: *mut mpencil_points) {
    unsafe { Owner::free(points) }
}
