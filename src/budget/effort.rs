//! What routes cost, and how much a problem may take before the answer is that it is beyond reach.
//!
//! Work is counted in operations of the vector kernels, of which a core does some 2e10 a second.

use crate::linalg::binomial;
use crate::methods::resultant;
use crate::problem::System;
use crate::runtime::Context;
use crate::{Error, Method, Result};

/// The work of a tenth of a second.
pub const TRIFLE: f64 = 2e9;
/// The work that may go into more eigenvalues than are wanted, where there is another way to those: some seconds.
pub const PATIENCE: f64 = 1e11;
/// The multiple of a general problem's work that is allowed.
const TIMES: f64 = 16.0;
/// What is allowed however small the problem: for a pencil, and for a polynomial, whose paths to infinity are
/// costly even when nothing is amiss.
const LEAST: (f64, f64) = (8e10, 5e12);
/// Components have no general cost. Their survey has an allowance of its own, this many times as large.
pub const SURVEY: f64 = 16.0;
/// A matrix of more than twice this order, with more than this many eigenvalues open, gets no such minimum.
/// It is far from normal as a whole, and more digits would not make it less so.
const MANY: usize = 32;

/// The sum over the blocks of a function of their rows, columns and terms. A tall block counts as its projection.
fn over_blocks(system: &System, work: impl Fn(f64, f64, f64) -> f64) -> f64 {
    let of_block = |block: &System| {
        work(block.m.min(block.square_rows()) as f64, block.n as f64, block.terms.len() as f64)
    };
    system.singles().iter().map(of_block).sum()
}

/// That of one path of a homotopy.
pub fn path(system: &System) -> f64 {
    over_blocks(system, |m, n, terms| m * n * (130.0 * n + 3e3 * terms))
}

/// That of one root of the resultant.
pub fn root(system: &System) -> f64 {
    14.0 * (resultant::order(system) as f64).powi(3)
}

pub fn paths(system: &System) -> f64 {
    system.count() * path(system)
}

/// Newton's method on so many guesses that are not very good.
pub fn newton(system: &System, guesses: usize) -> f64 {
    16.0 * guesses as f64 * over_blocks(system, |m, _, _| m.powi(3))
}

/// That of the product of several blocks, at the least.
pub fn product(system: &System) -> f64 {
    let (m, n) = system.product_shape();
    let degree = system.degrees.iter().copied().max().map_or(1.0, f64::from);
    (binomial(n as usize + system.r - 1, system.r) * degree.powi(system.r as i32) + m) * 22.0 * n.powi(3)
}

/// The work of the default route on a general problem of this size.
pub fn general(system: &System) -> f64 {
    let n = system.n as f64;
    match system.r {
        1 => 30.0 * system.count().powi(3),
        2 if system.is_pencil() => system.count() * n * n * (22.0 * n + 350.0),
        _ => paths(system),
    }
}

/// The work that a search may take while so much is open. A caller who names a route is prepared to wait.
pub fn allowance(system: &System, open: usize, method: Method) -> f64 {
    if method != Method::Auto {
        return TIMES * (LEAST.0 + paths(system)).max(allowance(system, 0, Method::Auto));
    }
    let least = match system.is_pencil() {
        true if system.r == 1 && system.n > 2 * MANY && open > MANY => 0.0,
        true => LEAST.0,
        false => LEAST.1,
    };
    least.max(TIMES * general(system))
}

/// Refuses a search for all the solutions, or for so many of them, that the caller's patience does not cover.
pub fn admit(system: &System, count: Option<f64>, context: &Context) -> Result<()> {
    let work = count.map_or(f64::INFINITY, |count| count * path(system)).min(general(system));
    match work > context.patience.get() {
        true => Err(Error::TooLarge(
            "finding all the solutions would take far longer than the wanted ones".into(),
        )),
        false => Ok(()),
    }
}

/// That of the Kronecker route, where its eigenproblem takes this multiple of N³.
pub fn kronecker(system: &System, multiple: f64) -> f64 {
    let expansions = if system.is_single() { 0.0 } else { 1e5 * (system.r as f64).exp2() };
    expansions + multiple * system.count().powi(3)
}

/// Whether so much work on some of the solutions is a trifle, or no more than finding all of them takes.
pub fn is_slight(work: f64, system: &System) -> bool {
    work <= TRIFLE.max(general(system))
}
