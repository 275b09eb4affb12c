//! The QZ route for one parameter. It proposes every eigenvalue, each with a small backward error in the units
//! that it is given, however ill-conditioned it is.

use faer::Scale;
use itertools::Itertools;

use crate::Result;
use crate::linalg::qz::Qz;
use crate::linalg::vector;
use crate::precision::MARGIN;
use crate::problem::{Guess, System};
use crate::refine::remainder::Remainder;
use crate::runtime::Context;

pub struct Spectrum {
    form: Qz,
    /// A polynomial's have no x.
    pub guesses: Vec<Guess>,
}

impl Spectrum {
    /// `None` if the iteration fails, or meets a pencil that is singular to rounding.
    pub fn of(system: &System, context: &Context) -> Result<Option<Self>> {
        let [a, b] = system.linearize();
        let Some(form) = Qz::of(a.as_ref(), b.as_ref(), &|| context.poll())? else { return Ok(None) };
        let mut guesses = Vec::with_capacity(a.nrows());
        for k in 0..a.nrows() {
            context.poll()?;
            let mut lambda = vec![form.t[(k, k)], -form.s[(k, k)]];
            vector::normalize_any(&mut lambda);
            let mut guess = Guess::new(lambda);
            if system.is_pencil() {
                guess.x = form
                    .null_vectors([guess.lambda[0], guess.lambda[1]], &[k], false)
                    .col_as_slice(0)
                    .to_vec();
            }
            guesses.push(guess);
        }
        Ok(guesses
            .iter()
            .all(|guess| vector::norm(&guess.lambda).is_finite())
            .then_some(Self { form, guesses }))
    }

    /// The whole of a pencil in triangular form.
    pub fn into_triangular(self) -> Remainder {
        let Self { form: Qz { s, t, q, z, .. }, guesses } = self;
        let frame = Remainder::frame_for(&guesses.iter().map(|guess| &guess.lambda[..]).collect_vec());
        let [divisor, mut triangle] = frame.map(|[a, b]| &s * Scale(a) + &t * Scale(b));
        let mut left = q.adjoint().to_owned();
        divisor.solve_upper_triangular_in_place(&mut triangle);
        divisor.solve_upper_triangular_in_place(&mut left);
        Remainder { frame, left, right: z, triangle }
    }
}

/// The binary exponents near which the eigenvalues of a polynomial gather: the tropical roots, where the two
/// largest of ‖A_k‖ |λ|^k are equal. Those that would give the same view are given once.
pub fn tropical_roots(system: &System) -> Vec<i32> {
    let mut heights = vec![f64::NEG_INFINITY; system.degrees.iter().max().map_or(0, |&d| d as usize + 1)];
    for term in &system.terms {
        let height = &mut heights[term.exponents[1] as usize];
        *height = height.max(term.matrix.norm_max().log2());
    }
    let corners = heights.into_iter().enumerate().filter(|(_, height)| height.is_finite()).collect_vec();
    let (mut roots, mut rest) = (Vec::new(), &corners[..]);
    while let [(degree, height), later @ ..] = rest {
        let roots_with = later.iter().map(|(other, its)| (height - its) / (other - degree) as f64);
        let Some((next, root)) = roots_with.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        if roots.last().is_none_or(|last| root > f64::from(*last) + MARGIN) {
            roots.push(root.round() as i32);
        }
        rest = &later[next..];
    }
    roots
}
