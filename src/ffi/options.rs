//! The options struct, in whichever size the caller compiled it.

use std::cell::OnceCell;
use std::ffi::c_void;
use std::time::Duration;
use std::{mem, ptr, slice};

use super::arguments::{array, size};
use super::{float_mode, mpencil_complex};
use crate::error::require;
use crate::{DEFAULT_TOLERANCE, Error, Method, Options, Result, Share, Vectors, c64};

/// The fastest route for the size, and the others if it does not confirm the count.
pub const MPENCIL_METHOD_AUTO: i32 = 0;
/// The joint eigenproblem of the Kronecker determinants. It takes finite solution sets.
pub const MPENCIL_METHOD_KRONECKER: i32 = 1;
/// The roots of a resultant. It takes two parameters, in a pencil or two square ones, and finds simple solutions.
pub const MPENCIL_METHOD_RESULTANT: i32 = 2;
/// Continuation from a problem with known solutions. It takes every problem.
pub const MPENCIL_METHOD_HOMOTOPY: i32 = 3;

/// The right eigenvectors.
pub const MPENCIL_VECTORS_RIGHT: i32 = 0;
/// No eigenvectors: `eigenvectors` is NULL.
pub const MPENCIL_VECTORS_NONE: i32 = 1;
/// The left eigenvectors too, in `left_vectors`.
pub const MPENCIL_VECTORS_BOTH: i32 = 2;

const VECTORS: [(i32, Vectors); 3] = [
    (MPENCIL_VECTORS_RIGHT, Vectors::Right),
    (MPENCIL_VECTORS_NONE, Vectors::None),
    (MPENCIL_VECTORS_BOTH, Vectors::Both),
];
const METHODS: [(i32, Method); 4] = [
    (MPENCIL_METHOD_AUTO, Method::Auto),
    (MPENCIL_METHOD_KRONECKER, Method::Kronecker),
    (MPENCIL_METHOD_RESULTANT, Method::Resultant),
    (MPENCIL_METHOD_HOMOTOPY, Method::Homotopy),
];
/// No release will have a larger struct, so a larger size is garbage, and is not read.
const LARGEST_SIZE: i64 = 512;
/// The same for the length of a list in it.
const LONGEST_LIST: i64 = 10_000_000;

/// Settings of one call. NULL, or a zero field, means the default. Start from
/// `mpencil_options options = {.size = sizeof options};`
#[repr(C)]
pub struct mpencil_options {
    /// sizeof(mpencil_options) as the caller compiled it. If it is 0, the fields after `user` are not read.
    pub size: i64,
    /// One of MPENCIL_METHOD_*.
    pub method: i32,
    /// The most threads to use. 1: the calling thread only. Default: the cores available.
    pub threads: i32,
    /// Seeds every random choice.
    pub seed: i64,
    /// The largest backward error that counts as a solution; below 1. Default: 1e-10.
    pub tolerance: f64,
    /// The most bytes to use. Default: what the machine or its container has.
    pub memory_limit: i64,
    /// Called on the calling thread with the fraction done, which never falls. Non-zero cancels the call.
    pub progress: Option<unsafe extern "C" fn(user: *mut c_void, fraction: f64) -> i32>,
    /// Passed to `progress`.
    pub user: *mut c_void,
    /// 1: where every lambda is a solution, find instead where the rank falls below the normal rank.
    pub below_normal_rank: i64,
    /// Which share of the homotopy's paths to follow, counted from 0. See mpencil_merge.
    pub share_index: i64,
    /// The number of shares. Default: 1, the whole problem.
    pub share_count: i64,
    /// List only so many distinct finite eigenvalues, the nearest to the target first. Default: all solutions.
    pub wanted: i64,
    /// The coordinate of lambda that is to be near the target, from 1 to r. Default: r.
    pub target_parameter: i64,
    /// One number, or target_length of them. Default: 0.
    pub target: *const mpencil_complex,
    /// 1: try to prove the answer. See `radius` and `proved` in mpencil_solution.
    pub certify: i64,
    /// 1: say nothing of infinity, as for a polynomial problem.
    pub finite_only: i64,
    /// One of MPENCIL_VECTORS_*.
    pub vectors: i64,
    /// 2 x r, the lower and the upper end for each parameter, which may be infinite: list only the real, finite and
    /// isolated solutions inside. One on the edge is inside.
    pub r#box: *const f64,
    /// Seconds, after which the call returns what it has, under MPENCIL_INCOMPLETE. Default: no limit.
    pub time_limit: f64,
    /// 1: record each step of the solve. See `steps` in mpencil_solution.
    pub trace: i64,
    /// 1: give the Kronecker structure of one block in one parameter. See `has_structure` in mpencil_solution.
    pub structure: i64,
    /// The size of the errors in each matrix, against its 2-norm; below 1. Ranks are then decided by norms. It needs
    /// below_normal_rank, and takes one pencil in one parameter. With finite_only it also takes r square pencils in r
    /// parameters, and lists the eigenvalues of their operator determinants. Default: only rounding, entry by entry.
    pub noise: f64,
    /// 1: with wanted, spare the work of showing that no nearer eigenvalue was passed over. The status is then
    /// MPENCIL_INCOMPLETE, unless that took no work.
    pub skip_count: i64,
    /// The numbers at `target`. With r of them, the eigenvalues nearest that point in the Euclidean distance are
    /// listed, and target_parameter is not used. Default: 1.
    pub target_length: i64,
    /// The numbers at `indices`: r for each mode.
    pub indices_length: i64,
    /// r x modes: list the modes of a definite system that have these indices, in this order. See `index` in
    /// mpencil_solution. It cannot be combined with wanted.
    pub indices: *const i64,
}

pub(super) fn method_code(method: Method) -> i64 {
    METHODS.iter().find(|(_, known)| *known == method).map_or(0, |(code, _)| (*code).into())
}

/// A copy of the caller's struct, with zeros for the fields that it lacks; and of its indices, if it has any.
pub(super) struct Caller(mpencil_options, OnceCell<Vec<usize>>);

impl Caller {
    pub unsafe fn read(options: *const mpencil_options) -> Result<Self> {
        let mut copy: mpencil_options = unsafe { mem::zeroed() };
        if options.is_null() {
            return Ok(Self(copy, OnceCell::new()));
        }
        let size = match unsafe { options.cast::<i64>().read_unaligned() } {
            0 => mem::offset_of!(mpencil_options, below_normal_rank) as i64,
            size => size,
        };
        require!(
            (8..=LARGEST_SIZE).contains(&size) && size % 8 == 0,
            "options->size is {size}, which no release of mpencil_options has; set it to sizeof(mpencil_options)"
        );
        let bytes = unsafe { slice::from_raw_parts(options.cast::<u8>(), size as usize) };
        let (known, unknown) = bytes.split_at(bytes.len().min(size_of::<mpencil_options>()));
        require!(
            unknown.iter().all(|byte| *byte == 0),
            "options->size is {size}, and a field is set beyond the {} bytes that this release knows",
            known.len()
        );
        unsafe { ptr::copy_nonoverlapping(known.as_ptr(), (&raw mut copy).cast(), known.len()) };
        Ok(Self(copy, OnceCell::new()))
    }

    /// Calls the callback in this floating-point mode, and returns whether it cancels.
    pub unsafe fn report(&self, mode: float_mode::Mode, fraction: f64) -> bool {
        let call = |progress| unsafe { float_mode::call(mode, progress, self.0.user, fraction) };
        self.0.progress.is_some_and(|progress| call(progress) != 0)
    }

    unsafe fn indices(&self) -> Result<Option<&[usize]>> {
        let mpencil_options { indices, indices_length, .. } = self.0;
        if indices.is_null() && indices_length == 0 {
            return Ok(None);
        }
        require!(
            indices_length <= LONGEST_LIST,
            "indices_length is {indices_length}; the most is {LONGEST_LIST}"
        );
        let given = unsafe { array(indices, &[size(indices_length, "indices_length")?], "indices") }?;
        for (k, index) in given.iter().enumerate() {
            require!(*index >= 0, "indices[{k}] is {index}; it must not be negative");
        }
        Ok(Some(self.1.get_or_init(|| given.iter().map(|&index| index as usize).collect())))
    }

    /// The box is left out unless there is an r.
    pub unsafe fn options<'a>(&'a self, r: i64, progress: &'a dyn Fn(f64) -> bool) -> Result<Options<'a>> {
        let mpencil_options {
            method,
            threads,
            seed,
            tolerance,
            memory_limit,
            below_normal_rank,
            share_index,
            share_count,
            wanted,
            target_parameter,
            target,
            certify,
            finite_only,
            vectors,
            r#box,
            time_limit,
            trace,
            structure,
            noise,
            skip_count,
            target_length,
            ..
        } = self.0;
        let unknown = || {
            Error::InvalidArgument(format!(
                "method is {method}; it must be one of MPENCIL_METHOD_*, from 0 to 3"
            ))
        };
        let counts = [
            ("threads", threads.into()),
            ("memory_limit", memory_limit),
            ("share_index", share_index),
            ("share_count", share_count),
            ("wanted", wanted),
            ("target_parameter", target_parameter),
        ];
        for (name, value) in counts {
            require!(value >= 0, "{name} is {value}; it must not be negative");
        }
        require!(
            time_limit >= 0.0,
            "time_limit is {time_limit}; it must be a number of seconds, or 0 for none"
        );
        let Some(&(_, vectors)) = VECTORS.iter().find(|(code, _)| i64::from(*code) == vectors) else {
            return Err(Error::InvalidArgument(format!(
                "vectors is {vectors}; it must be one of MPENCIL_VECTORS_*, from 0 to 2"
            )));
        };
        let bounds =
            (!r#box.is_null() && r > 0).then(|| unsafe { array(r#box.cast(), &[r as usize], "box") });
        let switches = [
            ("below_normal_rank", below_normal_rank),
            ("certify", certify),
            ("finite_only", finite_only),
            ("trace", trace),
            ("structure", structure),
            ("skip_count", skip_count),
        ];
        for (name, value) in switches {
            require!(matches!(value, 0 | 1), "{name} is {value}; it must be 0 or 1");
        }
        require!(
            (0..=LONGEST_LIST).contains(&target_length),
            "target_length is {target_length}; it must be 1 or r"
        );
        let point =
            (target_length > 1).then(|| unsafe { array(target, &[target_length as usize], "target") });
        let options = Options {
            vectors,
            bounds: bounds.transpose()?,
            skip_count: skip_count == 1,
            target_point: point.transpose()?,
            indices: unsafe { self.indices() }?,
            method: METHODS.iter().find(|(code, _)| *code == method).ok_or_else(unknown)?.1,
            threads: (threads > 0).then_some(threads as usize),
            seed: seed as u64,
            tolerance: if tolerance == 0.0 { DEFAULT_TOLERANCE } else { tolerance },
            memory_limit: (memory_limit > 0).then_some(memory_limit as u64),
            progress: self.0.progress.map(|_| progress),
            below_normal_rank: below_normal_rank == 1,
            share: Some(Share { index: share_index as usize, count: share_count.max(1) as usize }),
            certify: certify == 1,
            finite_only: finite_only == 1,
            time_limit: Duration::try_from_secs_f64(time_limit).ok().filter(|_| time_limit > 0.0),
            trace: trace == 1,
            structure: structure == 1,
            noise,
            wanted: (wanted > 0).then_some(wanted as usize),
            target_parameter: (target_parameter > 0).then_some(target_parameter as usize),
            target: if target.is_null() { c64::ZERO } else { unsafe { target.read_unaligned() } },
        };
        options.check().map(|()| options)
    }
}
