//! The entry point for critical points.

use super::blocks::{Block, read_for_one_lambda};
use crate::error::require;
use crate::runtime::Context;
use crate::{Method, Options, Result, Solution};

/// The finite points at which λ[`parameter`] is a multiple eigenvalue of one square block in two parameters: where
/// det M and its derivative by that parameter both vanish. A crossing of two branches has multiplicity 2. A repeated
/// factor of det M, or one without that parameter, is a component.
///
/// ```
/// use mpencil::{Block, Options, c64, faer::Mat};
///
/// // The eigenvalues ±√μ of [0 1; μ 0] meet at μ = 0.
/// let matrix = |rows: [[f64; 2]; 2]| Mat::from_fn(2, 2, |i, j| c64::from(rows[i][j]));
/// let [a, unit, b] = [[[0.0, 1.0], [0.0, 0.0]], [[-1.0, 0.0], [0.0, -1.0]], [[0.0, 0.0], [1.0, 0.0]]].map(matrix);
/// let block = Block::pencil(&[a.as_ref(), unit.as_ref(), b.as_ref()]);
/// let pairs = mpencil::critical_points(&block, 1, &Options::default())?.eigenpairs;
/// assert!(pairs.len() == 1 && pairs[0].lambda[2].norm() < 1e-15);
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`](crate::solve); and if the block is not square, or the parameter is not 1 or 2.
pub fn critical_points(block: &Block, parameter: usize, options: &Options) -> Result<Solution> {
    let context = Context::new(options)?;
    require!(matches!(parameter, 1 | 2), "parameter is {parameter}; it must be 1 or 2");
    let others = [
        ("a method", options.method != Method::Auto),
        ("share_count", options.share.is_some_and(|share| share.count > 1)),
        ("indices", options.indices.is_some()),
        ("below_normal_rank", options.below_normal_rank),
        ("structure", options.structure),
        ("noise", options.noise > 0.0),
    ];
    for (name, set) in others {
        require!(!set, "critical points cannot be combined with {name}");
    }
    let problem = read_for_one_lambda(std::slice::from_ref(block), &context)?.remove(0);
    let (m, n, r) = (problem.m, problem.n, problem.r);
    require!(r == 2, "the block has {r} parameters; critical points take 2");
    require!(m == n, "the block is {m} x {n}; critical points take a square one");
    options.parameter(r)?;
    context.finish(crate::solve::critical_points(problem, parameter, &context)?.trimmed(options.vectors))
}
