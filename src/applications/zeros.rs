//! The invariant zeros of a plant: where its system matrix falls below its usual rank.

use faer::{Mat, MatRef};

use super::checks::plant_sizes;
use crate::error::require;
use crate::problem::require_finite;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Options, Result, Solution, c64};

/// The finite zeros s of the plant E x′ = A x + B u, y = C x + D u, in either kind of time and of any shape. Without
/// D it is zero, and without E that is the identity.
///
/// They are the eigenvalues (1, s) of [A − sE, B; C, D]. Each vector is a state x and then an input u, which together
/// keep the output zero. With [`Vectors::Both`](crate::Vectors::Both), each left vector is a state and then an output direction.
/// Modes that no input reaches or no output sees are among them, where they lower the rank.
///
/// ```
/// use mpencil::faer::mat;
///
/// // (s + 3)/(s² + 3s + 2).
/// let (a, b, c) = (mat![[-3.0, -2.0], [1.0, 0.0]], mat![[1.0], [0.0]], mat![[1.0, 3.0]]);
/// let found = mpencil::applications::zeros(a.as_ref(), b.as_ref(), c.as_ref(), None, None, &Default::default())?;
/// assert!(found.eigenpairs.len() == 1 && (found.eigenpairs[0].lambda[1] + 3.0).norm() < 1e-14);
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// If the sizes disagree; and as for [`solve`](crate::solve).
pub fn zeros(
    a: MatRef<f64>,
    b: MatRef<f64>,
    c: MatRef<f64>,
    d: Option<MatRef<f64>>,
    e: Option<MatRef<f64>>,
    options: &Options,
) -> Result<Solution> {
    let [n, inputs, outputs] = plant_sizes([a, b, c])?;
    for (matrix, name, (rows, columns)) in [(d, "D", (outputs, inputs)), (e, "E", (n, n))] {
        let (own, others) = matrix.map_or((rows, columns), |own| own.shape());
        require!(
            (own, others) == (rows, columns),
            "{name} is {own} x {others}; to fit A, B and C it must be {rows} x {columns}"
        );
    }
    let bytes = 2.0 * COMPLEX * (n as f64 + outputs as f64) * (n as f64 + inputs as f64);
    let context = Context::new(options)?;
    context.reserve(bytes, || format!("a plant of {n} states"))?;
    let mut pencil = [(); 2].map(|()| Mat::<c64>::zeros(n + outputs, n + inputs));
    (0..n).for_each(|k| pencil[1][(k, k)] = -c64::ONE);
    for (matrix, name, term, [top, left]) in [
        (Some(a), "A", 0, [0, 0]),
        (Some(b), "B", 0, [0, n]),
        (Some(c), "C", 0, [n, 0]),
        (d, "D", 0, [n, n]),
        (e, "E", 1, [0, 0]),
    ] {
        let Some(matrix) = matrix else { continue };
        require_finite(matrix, name)?;
        for (i, j) in itertools::iproduct!(0..matrix.nrows(), 0..matrix.ncols()) {
            pencil[term][(top + i, left + j)] = (matrix[(i, j)] * [1.0, -1.0][term]).into();
        }
    }
    crate::solve(
        &pencil.each_ref().map(Mat::as_ref),
        &Options { below_normal_rank: true, finite_only: true, ..*options },
    )
}
