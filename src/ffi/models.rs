//! The applications: one call from data to models.

use super::arguments::{Layout, array, output, plant, size};
use super::guard::guard_with_options;
use super::options::mpencil_options;
use super::solution::Owner;
use super::status;
use crate::applications::{self, Models, Time};
use crate::error::require;
use crate::{Options, Result};

/// The real stationary points of a cost, best first. The library allocates it, and may add fields;
/// mpencil_models_free releases it. An array of length 0 is NULL.
#[repr(C)]
pub struct mpencil_models {
    /// The number of models.
    pub count: i64,
    /// The number of parameters in each.
    pub parameter_count: i64,
    /// parameter_count x count, column-major.
    pub parameters: *const f64,
    /// count, ascending.
    pub cost: *const f64,
    /// count: the cost over that of the zero model. For mpencil_h2_reduce, the relative H2 error.
    pub relative_cost: *const f64,
    /// 1: the first is the global optimum, as the list is complete or as its cost is within a factor 1 + 1e-4 of
    /// lower_bound. 0: the status is MPENCIL_INCOMPLETE, and mpencil_last_error says why.
    pub global: i64,
    /// No model of this order has a lower cost; 0 if nothing is known.
    pub lower_bound: f64,
    /// 1: the list has every stationary point.
    pub complete: i64,
    /// order x (order+inputs+outputs) x count, from a reduction in state space, and otherwise NULL: each model's A, B,
    /// and C transposed. At high orders these are accurate where the coefficients cannot be.
    pub realizations: *const f64,
}

/// Runs a fit under the guard, and hands its models to the caller.
unsafe fn deliver(
    parameter_count: i64,
    options: *const mpencil_options,
    models: *mut *mut mpencil_models,
    fit: impl FnOnce(&Options) -> Result<Models>,
) -> i32 {
    let body = |options: Result<Options>| {
        let output = unsafe { output(models, "models") }?;
        let found = fit(&options?)?;
        let each = || found.models.iter();
        let owner = Owner::new(|arrays| mpencil_models {
            count: found.models.len() as i64,
            parameter_count,
            parameters: arrays.real(each().flat_map(|model| model.parameters.iter().copied())),
            cost: arrays.real(each().map(|model| model.cost)),
            relative_cost: arrays.real(each().map(|model| model.relative_cost)),
            global: found.is_global().into(),
            lower_bound: found.lower_bound,
            complete: found.complete.into(),
            realizations: arrays.real(each().flat_map(|model| model.realization.iter().copied())),
        });
        *output = owner.into_raw();
        Ok(status::of_doubt(found.doubt.as_deref()))
    };
    unsafe { guard_with_options(options, body) }
}

fn time(discrete: i64) -> Result<Time> {
    require!(matches!(discrete, 0 | 1), "discrete is {discrete}; it must be 0 or 1");
    Ok(if discrete == 1 { Time::Discrete } else { Time::Continuous })
}

/// Finds the stable stationary models in the H2 reduction of a stable, strictly proper, continuous-time
/// system to a lower order.
///
/// Coefficients are by descending powers of s, and leading zeros are ignored. A model's 2*order+1 parameters
/// are its numerator (order) and then its monic denominator (order+1). Its cost is the H2 norm of the error.
/// options may be NULL. If the status is negative, *models is NULL, and otherwise the caller frees *models.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_h2_reduce(
    numerator_length: i64,
    numerator: *const f64,
    denominator_length: i64,
    denominator: *const f64,
    order: i64,
    options: *const mpencil_options,
    models: *mut *mut mpencil_models,
) -> i32 {
    unsafe {
        deliver(order.saturating_mul(2).saturating_add(1), options, models, |options| {
            let b = array(numerator, &[size(numerator_length, "numerator_length")?], "numerator")?;
            let a = array(denominator, &[size(denominator_length, "denominator_length")?], "denominator")?;
            applications::h2_reduce(b, a, size(order, "order")?, options)
        })
    }
}

/// Reduces the stable plant c (sI - A)^-1 b, or the same in z if discrete is 1, to a lower order.
///
/// a is n x n and column-major, with leading dimension lda; b and c have n entries. The models are the local minima
/// of the H2 error that were found, with parameters as for mpencil_h2_reduce. The status is MPENCIL_OK if the first
/// is within a factor 1 + 1e-4 of lower_bound; otherwise the message gives the gap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_h2_reduce_state_space(
    n: i64,
    a: *const f64,
    lda: i64,
    b: *const f64,
    c: *const f64,
    discrete: i64,
    order: i64,
    options: *const mpencil_options,
    models: *mut *mut mpencil_models,
) -> i32 {
    unsafe {
        deliver(order.saturating_mul(2).saturating_add(1), options, models, |options| {
            let states = size(n, "n")?;
            require!(lda >= n, "lda is {lda}; it must be at least n, which is {n}");
            let time = time(discrete)?;
            let (a, b, c) = (
                Layout::new(n, n, lda)?.matrix(a, "a")?,
                array(b, &[states], "b")?,
                array(c, &[states], "c")?,
            );
            applications::h2_reduce_state_space(a, b, c, time, size(order, "order")?, options)
        })
    }
}

/// mpencil_h2_reduce_state_space for the plant C (sI - A)^-1 B, where b is n x inputs and c is outputs x n.
///
/// A model's parameters are order coefficients for the numerator of each entry of its transfer matrix, by columns, and
/// then the order+1 of their monic denominator. The bound meets the cost as a rule at order 1, and at order 2 with one
/// input or one output.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_h2_reduce_mimo(
    n: i64,
    inputs: i64,
    outputs: i64,
    a: *const f64,
    lda: i64,
    b: *const f64,
    ldb: i64,
    c: *const f64,
    ldc: i64,
    discrete: i64,
    order: i64,
    options: *const mpencil_options,
    models: *mut *mut mpencil_models,
) -> i32 {
    let numerators = inputs.saturating_mul(outputs).saturating_add(1);
    unsafe {
        deliver(order.saturating_mul(numerators).saturating_add(1), options, models, |options| {
            let [a, b, c] = plant([n, inputs, outputs], [(a, lda), (b, ldb), (c, ldc)])?;
            applications::h2_reduce_mimo(a, b, c, time(discrete)?, size(order, "order")?, options)
        })
    }
}

/// Finds the best invertible ARMA(p,q) model (alpha_1..alpha_p, gamma_1..gamma_q), for q up to 2. The cost is the least
/// |e|^2 with y(k) + sum of alpha_i y(k-i) = e(k) + sum of gamma_j e(k-j), for every k that has p values before it.
///
/// length is at least 2p+1. With q = 1, every real stationary point is listed, and the time is nearly proportional to
/// length. Those have |gamma| < 1; if a model with gamma = 1 or -1 is better, it comes first. With q = 2 the optimum
/// alone is listed; no model beats its cost by more than a millionth, or than rounding. options and models are as for
/// mpencil_h2_reduce.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_arma(
    length: i64,
    y: *const f64,
    p: i64,
    q: i64,
    options: *const mpencil_options,
    models: *mut *mut mpencil_models,
) -> i32 {
    unsafe {
        deliver(p.saturating_add(q), options, models, |options| {
            require!(p >= 0 && q >= 0, "p is {p} and q is {q}; neither may be negative");
            applications::arma(array(y, &[size(length, "length")?], "y")?, p as usize, q as usize, options)
        })
    }
}

/// mpencil_arma with p = q = 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_arma11(
    length: i64,
    y: *const f64,
    options: *const mpencil_options,
    models: *mut *mut mpencil_models,
) -> i32 {
    unsafe { mpencil_arma(length, y, 1, 1, options, models) }
}

/// Finds the best second-order realization (alpha1, alpha2). The cost is the least |y - z|^2 with
/// z(k+2) + alpha1 z(k+1) + alpha2 z(k) = 0.
///
/// length is at least 4. Up to 200, every real stationary point is listed. Above, or with options.wanted = 1, the
/// optimum alone is, which is far quicker; no model beats its cost by more than a millionth, or than rounding.
/// options and models are as for mpencil_h2_reduce.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_realize2(
    length: i64,
    y: *const f64,
    options: *const mpencil_options,
    models: *mut *mut mpencil_models,
) -> i32 {
    unsafe {
        deliver(2, options, models, |options| {
            applications::realize2(array(y, &[size(length, "length")?], "y")?, options)
        })
    }
}

/// Releases the models and all that they point to. Accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_models_free(models: *mut mpencil_models) {
    unsafe { Owner::free(models) }
}
