//! Zeros, delay margins, and the state space of a transfer matrix.

use itertools::{Itertools, iproduct};

use super::arguments::{array, check_array, output, plant, real_matrix, size};
use super::guard::{guard, guard_with_options};
use super::options::mpencil_options;
use super::solution::{Owner, deliver, mpencil_solution};
use super::status::{self, MPENCIL_OK};
use crate::error::require;
use crate::runtime::memory;
use crate::{Options, Result, applications, views};

/// How the stability of a system depends on its delay. The library allocates it, and may add fields;
/// mpencil_delays_free releases it. An array of length 0 is NULL.
#[repr(C)]
pub struct mpencil_delays {
    /// The least delay at which the system is not stable; infinite if there is none.
    pub margin: f64,
    /// The number of crossings, which are in ascending order of their least delays.
    pub count: i64,
    /// count: the omega > 0 at which roots reach the imaginary axis.
    pub frequency: *const f64,
    /// count: the least delay at which they do. It recurs with the period 2 pi / omega.
    pub delay: *const f64,
    /// count: the pairs of roots that become unstable there as the delay grows, less those that become stable. It is 0
    /// where they only touch the axis.
    pub direction: *const i64,
    /// The number of intervals of delays in which the system is stable.
    pub interval_count: i64,
    /// 2 x interval_count: their ends, ascending. The first starts at 0.
    pub intervals: *const f64,
}

/// Finds every frequency at which a root of x' = A x + B x(t - tau) reaches the imaginary axis, and the delays at which
/// the system is stable. a and b are n x n, and A + B must be stable.
///
/// options may be NULL. If the status is negative, *delays is NULL, and otherwise the caller frees *delays. Under
/// MPENCIL_INCOMPLETE the message says whether crossings may be missing, which would make the margin too large.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_delay_margins(
    n: i64,
    a: *const f64,
    lda: i64,
    b: *const f64,
    ldb: i64,
    options: *const mpencil_options,
    delays: *mut *mut mpencil_delays,
) -> i32 {
    let body = |options: Result<Options>| unsafe {
        let (output, options, n) = (output(delays, "delays")?, options?, size(n, "n")?);
        let found = applications::delay_margins(
            real_matrix((a, lda), [n, n], "a")?,
            real_matrix((b, ldb), [n, n], "b")?,
            &options,
        )?;
        let each = || found.crossings.iter();
        let owner = Owner::new(|arrays| mpencil_delays {
            margin: found.margin(),
            count: found.crossings.len() as i64,
            frequency: arrays.real(each().map(|own| own.frequency)),
            delay: arrays.real(each().map(|own| own.delay)),
            direction: arrays.signed(each().map(|own| own.direction)),
            interval_count: found.intervals.len() as i64,
            intervals: arrays.real(found.intervals.iter().flatten().copied()),
        });
        *output = owner.into_raw();
        Ok(status::of_doubt(found.doubt.as_deref()))
    };
    unsafe { guard_with_options(options, body) }
}

/// Releases the delays and all that they point to. Accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_delays_free(delays: *mut mpencil_delays) {
    unsafe { Owner::free(delays) }
}

/// Finds the finite zeros of the plant E x' = A x + B u, y = C x + D u, of any shape and in either kind of time.
///
/// b is n x inputs, c is outputs x n, and d is outputs x inputs. d may be NULL for zero, and e for the identity. The
/// solution is that of [A - sE, B; C, D] with below_normal_rank and finite_only. So each eigenvalue is (1, s), and each
/// vector a state and then an input, which together keep the output zero. A left vector ends with an output direction.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_zeros(
    n: i64,
    inputs: i64,
    outputs: i64,
    a: *const f64,
    lda: i64,
    b: *const f64,
    ldb: i64,
    c: *const f64,
    ldc: i64,
    d: *const f64,
    ldd: i64,
    e: *const f64,
    lde: i64,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver([n.saturating_add(outputs), n.saturating_add(inputs), 1], options, solution, |options| {
            let [a, b, c] = plant([n, inputs, outputs], [(a, lda), (b, ldb), (c, ldc)])?;
            let optional = |own: (*const f64, i64), shape, name| {
                (!own.0.is_null()).then(|| real_matrix(own, shape, name)).transpose()
            };
            let (d, e) =
                (optional((d, ldd), [c.nrows(), b.ncols()], "d")?, optional((e, lde), [a.nrows(); 2], "e")?);
            applications::zeros(a, b, c, d, e, options)
        })
    }
}

/// A transfer matrix in state space.
///
/// numerators and denominators are length x outputs x inputs: each entry's coefficients by descending powers, after
/// leading zeros. With several entries, the states that no input reaches or no output sees are taken out, to rounding. There
/// are at most N = (length-1)*outputs*inputs. *n gets their number, and system gets [A B; C D] in its first n+outputs
/// rows and n+inputs columns. It must have room for N+inputs columns, and lds must be at least N+outputs. An error
/// writes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_state_space(
    length: i64,
    inputs: i64,
    outputs: i64,
    numerators: *const f64,
    denominators: *const f64,
    system: *mut f64,
    lds: i64,
    n: *mut i64,
) -> i32 {
    guard(|| unsafe {
        let extents @ [length, outputs, inputs] =
            [size(length, "length")?, size(outputs, "outputs")?, size(inputs, "inputs")?];
        let (above, below) =
            (array(numerators, &extents, "numerators")?, array(denominators, &extents, "denominators")?);
        let most = above.len() - outputs * inputs;
        require!(lds >= (most + outputs) as i64, "lds is {lds}; it must be at least {}", most + outputs);
        check_array(system, &[lds as usize, most + inputs], "system")?;
        check_array(n, &[1], "n")?;
        memory::reserve_beside(400.0 * (most as f64).powi(2), || format!("a plant of {most} states"))?;
        let entries = above.chunks(length).zip(below.chunks(length)).map(<[_; 2]>::from).collect_vec();
        let matrices = views::state_space(&entries, outputs)?;
        let states = matrices[0].nrows();
        for (matrix, (top, left)) in matrices.iter().zip(iproduct!([0, states], [0, states])) {
            for (i, j) in iproduct!(0..matrix.nrows(), 0..matrix.ncols()) {
                system.add(top + i + (left + j) * lds as usize).write(matrix[(i, j)]);
            }
        }
        n.write(states as i64);
        Ok(MPENCIL_OK)
    })
}
