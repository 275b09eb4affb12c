//! The paper's route: O(N³) time and O(N²) memory.
//!
//! At a solution, Γi y = λi z for all i, where y lists the monomials of degree r in x; for several blocks, of
//! degree c_k in each x_k. If the solution set is
//! finite, a random combination Γ of the Γi is nonsingular, the Γ⁻¹Γi commute, and their joint eigenvalues
//! are the solutions. One eigendecomposition of a second combination gives every y.

mod clusters;
pub mod determinants;
mod family;

use faer::Mat;
use faer::linalg::solvers::Solve;
use itertools::Itertools;

pub use clusters::clusters;
use family::{Family, combination};

use crate::kronecker::minors::peak_entries;
use crate::linalg::Scalar;
use crate::linalg::vector;
use crate::problem::{Guess, Point, System};
use crate::refine::all_at_once;
use crate::refine::remainder::Remainder;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, c64};

/// Random rows of Γi y that λ is read from. One would do, but could be nearly orthogonal to z.
const SKETCH: usize = 6;
/// From this size, refining each eigenpair of a one-parameter pencil apart would cost more than finding them.
const TOGETHER_FROM: usize = 32;

/// Whether the route can take the system: a pencil, or a polynomial in one parameter.
pub fn takes(system: &System) -> bool {
    system.is_pencil() || system.r == 1
}

/// The bytes that the route works in for a pencil: the Γi, and a dozen matrices for the eigenproblem.
pub fn workspace(n: usize, r: usize, count: f64, single: bool) -> f64 {
    let minors = if single {
        peak_entries(n + r - 1, n, r)
    } else {
        (r * r) as f64 * count * count + 32.0 * (r as f64).exp2()
    };
    COMPLEX * ((2.0 * r as f64 + 14.0) * count * count + minors)
}

/// Candidates for simple solutions, which may be refined already. There are none if Γ is singular. Of two that
/// are conjugate solutions of a real system, only one is given. With one parameter, multiple eigenvalues may come
/// as a remainder.
pub fn candidates(system: &System, context: &Context) -> Result<(Vec<Point>, Option<Remainder>)> {
    if system.real {
        joint_eigenvalues::<f64>(system, context)
    } else {
        joint_eigenvalues::<c64>(system, context)
    }
}

fn joint_eigenvalues<T: Scalar>(
    system: &System,
    context: &Context,
) -> Result<(Vec<Point>, Option<Remainder>)> {
    let Some(family) = Family::<T>::new(system, system.real, context)? else { return Ok(Default::default()) };
    let size = family.gammas[0].nrows();
    let direction = context.random.direction(system.r + 1, system.real);
    let matrix = family.lu.solve(combination(&family.gammas, &direction));
    context.advance(0.1)?;
    let Ok(eigen) = matrix.eigen() else { return Ok(Default::default()) };
    context.advance(0.7)?;
    let rows = Mat::from_fn(SKETCH, size, |_, _| T::narrow(context.random.gaussian(system.real)));
    let sketch = |gamma: &Mat<T>| {
        let product = &rows * gamma;
        Mat::<c64>::from_fn(SKETCH, size, |i, j| product[(i, j)].into()) * eigen.U()
    };
    let sketches: Vec<Mat<c64>> = family.gammas.iter().map(sketch).collect();
    let guess = |k: usize| {
        let images: Vec<&[c64]> = sketches.iter().map(|sketch| sketch.col_as_slice(k)).collect();
        let z = images.iter().max_by(|a, b| vector::norm(a).total_cmp(&vector::norm(b)))?;
        let guess = Guess::new(images.iter().map(|image| vector::inner(z, image)).collect());
        guess.lambda.iter().all(|z| z.is_finite()).then(|| Point::new(guess.lambda, guess.x))
    };
    let guesses: Vec<Option<Point>> = (0..size).map(guess).collect();
    let upper = |k: usize| !system.real || eigen.S()[k].im >= 0.0;
    // With one parameter, y is x.
    if system.r == 1 && system.is_pencil() && size >= TOGETHER_FROM && guesses.iter().all(Option::is_some) {
        let mut points = guesses.into_iter().flatten().collect_vec();
        for (point, y) in points.iter_mut().zip(eigen.U().col_iter()) {
            point.x = y.iter().copied().collect();
            vector::normalize(&mut point.x);
        }
        let (remainder, taken) = all_at_once::refine(system, &mut points, context)?;
        let indices = (0..size).filter(|k| !taken.contains(k));
        return Ok((
            indices.zip(points).filter(|(k, _)| upper(*k)).map(|(_, point)| point).collect(),
            remainder,
        ));
    }
    Ok((
        guesses.into_iter().enumerate().filter(|(k, _)| upper(*k)).filter_map(|(_, guess)| guess).collect(),
        None,
    ))
}
