//! From the caller's (A, B, C) to a [`Plant`] in continuous time, with its poles around 1.
//!
//! The Schur form is that of (1 − A)⁻¹, refined until it is right to rounding. Poles over eight decades then lose
//! four digits, where the form of A itself would cost the slowest eight. A discrete plant stands for the continuous
//! one with the matrix (A − 1)(A + 1)⁻¹, which has the same H2 norms.

use faer::linalg::solvers::Solve;
use faer::{Mat, MatRef, Scale};
use itertools::Itertools;

use super::plant::Plant;
use super::states::States;
use super::units::Units;
use crate::applications::deadline::Deadline;
use crate::linalg::dense::complex;
use crate::linalg::qz::Qz;
use crate::linalg::subspaces::subspaces;
use crate::linalg::twofold::{Twofold, product};
use crate::linalg::vector::{self, abs};
use crate::linalg::{self, ldexp};
use crate::precision::{EXACT, MARGIN, ROUNDING, SHARP};
use crate::runtime::{Context, Work};
use crate::{Error, Result, c64};

const REFINEMENTS: usize = 2;
/// As good as infinite, for an eigenvalue of the resolvent.
const LARGE: f64 = 1e30;

pub struct Input {
    pub plant: Plant,
    pub units: Units,
    /// An estimate of the H2 distance that rounding has put between the two plants.
    pub noise: f64,
}

fn scaled(a: &Mat<f64>, shift: i32) -> Mat<f64> {
    Mat::from_fn(a.nrows(), a.ncols(), |i, j| ldexp(a[(i, j)], shift))
}

fn invalid(message: &str) -> Error {
    Error::InvalidArgument(message.into())
}

impl Input {
    /// The entries must be finite. The caller's own units for the states are tried too, unless ours do well.
    /// The deadline interrupts it.
    pub fn new(
        matrices: [MatRef<f64>; 3],
        discrete: bool,
        context: &Context,
        deadline: &Deadline,
    ) -> Result<Self> {
        deadline.interrupt()?;
        let given = States::as_given(matrices, discrete);
        let first = Self::of(given.balanced(), context, deadline);
        let doubt = |input: &Result<Self>| {
            input.as_ref().map_or(f64::INFINITY, |input| input.noise / input.plant.norm())
        };
        if doubt(&first) <= SHARP {
            return first;
        }
        let second = Self::of(given.scaled(&vec![0; matrices[0].nrows()]), context, deadline);
        context.poll()?;
        deadline.interrupt()?;
        if doubt(&second) < doubt(&first).min(SHARP.sqrt()) { second } else { first }
    }

    fn of(states: States, context: &Context, deadline: &Deadline) -> Result<Self> {
        deadline.interrupt()?;
        let States { a, b, c, mut frequency, mut gain, discrete } = states;
        let n = a.nrows();
        let identity = Mat::<f64>::identity(n, n);
        let (above, below) = if discrete { (&a - &identity, &a + &identity) } else { (a.clone(), identity) };
        let reach = |a: &Mat<f64>, b: &Mat<f64>| {
            let quotient = a.partial_piv_lu().solve(b);
            quotient.is_all_finite().then(|| linalg::exponent(quotient.norm_max().into())).flatten()
        };
        let centre =
            reach(&below, &above).zip(reach(&above, &below)).map_or(0, |(high, low)| (high - low) / 2);
        frequency += centre;
        context.advance(0.02)?;
        let inverse = resolvent(&a, (&above, &below), centre, discrete);
        let units = Units { frequency, gain, discrete };
        // The resolvent has been taken at a pole.
        if !inverse.is_all_finite() {
            return Err(unstable(pole(c64::from(LARGE), frequency, discrete), false, discrete));
        }

        // The transposed plant is the same, and has other rounding errors.
        let work =
            Work { tasks: 2, flops: 800.0 * (n as f64).powi(3), progress: if n > 300 { 0.6 } else { 0.1 } };
        let both = context.map(
            work,
            || (),
            |(), k, pulse| {
                let poll = || pulse.poll().and_then(|()| deadline.interrupt());
                match k {
                    0 => triangular([a.as_ref(), inverse.as_ref()], [&b, &c], (units, centre), &poll),
                    _ => triangular([a.transpose(), inverse.transpose()], [&c, &b], (units, centre), &poll)
                        .map(Plant::transposed),
                }
            },
        )?;
        let (mut plant, twin) =
            both.into_iter().process_results(|mut both| both.next_tuple())?.expect("two tasks");
        let (norm, difference) = (plant.norm(), plant.distance(&twin));
        if !(norm + difference).is_finite() {
            return Err(Error::NotFinite("the plant's H2 norm is beyond the range of a double".into()));
        }
        if norm <= MARGIN * difference {
            return Err(invalid(
                "the transfer function is zero, to rounding: the output sees no state that the input reaches",
            ));
        }
        let shift = vector::shift_entries(&mut plant.coordinates, |_| 0);
        gain += shift - frequency;
        let noise = ldexp(MARGIN * (difference + ROUNDING * (n as f64).sqrt() * norm), -shift);
        Ok(Self { plant, units: Units { gain, ..units }, noise })
    }
}

/// (1 − N D⁻¹ / 2^centre)⁻¹, for the (N, D) that is (A, 1), or (A − 1, A + 1) if the plant is discrete.
fn resolvent(a: &Mat<f64>, (above, below): (&Mat<f64>, &Mat<f64>), centre: i32, discrete: bool) -> Mat<f64> {
    let factors = (below - scaled(above, -centre)).partial_piv_lu();
    let mut inverse = factors.solve(below);
    for _ in 0..REFINEMENTS {
        let [high, low] = product(a.as_ref(), inverse.as_ref());
        let residual = |i: usize, j: usize| {
            let [high, low, own, entry, unit] =
                [high[(i, j)], low[(i, j)], inverse[(i, j)], a[(i, j)], f64::from(i == j)]
                    .map(|value| Twofold::from(c64::from(value)));
            let (image, share) = (high + low, ldexp(1.0, -centre));
            let (side, above, below) =
                if discrete { (entry + unit, image - own, image + own) } else { (unit, image, own) };
            (side - below + above.scaled(share)).high.re
        };
        let change = factors.solve(Mat::from_fn(a.nrows(), a.nrows(), residual));
        inverse += change;
    }
    inverse
}

fn triangular(
    [a, inverse]: [MatRef<f64>; 2],
    [b, c]: [&[c64]; 2],
    (units, centre): (Units, i32),
    poll: &dyn Fn() -> Result<()>,
) -> Result<Plant> {
    let n = a.nrows();
    let Some(Qz { s, z, .. }) = Qz::schur(complex(inverse).as_ref(), poll)? else {
        return Err(Error::NoConvergence("the plant's poles did not converge".into()));
    };
    let (blur, size) = (MARGIN * ROUNDING * inverse.norm_l2(), a.norm_l2());
    for k in (0..n).sorted_by_key(|&k| std::cmp::Reverse(abs(s[(k, k)] - 0.5).to_bits())) {
        // The stable half plane has become the disc with the diameter from 0 to 1.
        let (beyond, own) = (abs(s[(k, k)] - 0.5) - 0.5, pole(s[(k, k)], centre, units.discrete));
        let margin = if units.discrete { 1.0 - own.norm() } else { own.re }.abs();
        // How far rounding the entries of A moves it.
        let drift = || {
            let (right, left) = subspaces(s.as_ref(), &[k]);
            let (right, left) = (&z * right, left * z.adjoint());
            (0..n)
                .cartesian_product(0..n)
                .map(|(i, j)| abs(left[(0, i)]) * a[(i, j)].abs() * abs(right[(j, 0)]))
                .sum::<f64>()
        };
        let on_boundary =
            beyond.abs() <= blur || (margin <= EXACT * size && margin <= MARGIN * ROUNDING * drift());
        if on_boundary || beyond > 0.0 {
            return Err(unstable(
                pole(s[(k, k)], units.frequency, units.discrete),
                on_boundary,
                units.discrete,
            ));
        }
    }
    let identity = Mat::<c64>::identity(n, n);
    let mut t = -&identity;
    s.solve_upper_triangular_in_place(&mut t);
    t += &identity;
    let [b, c] = [b, c].map(|all| MatRef::from_column_major_slice(all, n, all.len() / n));
    let (mut b, c) = (z.adjoint() * b, c.transpose() * z);
    if units.discrete {
        let factor =
            (identity - &t * Scale(c64::from(ldexp(1.0, units.frequency)))) * Scale(c64::from(0.5f64.sqrt()));
        b = factor * b;
    }
    Ok(Plant::of_triangle(t.as_ref(), b.as_ref(), c.as_ref()))
}

/// The pole for an eigenvalue of the resolvent, in a unit of frequency.
fn pole(value: c64, unit: i32, discrete: bool) -> c64 {
    let above = linalg::scale(value - 1.0, unit);
    if discrete { (value + above) / (value - above) } else { above / value }
}

fn unstable(pole: c64, on_boundary: bool, discrete: bool) -> Error {
    let (letter, boundary) = if discrete { ('z', "unit circle") } else { ('s', "imaginary axis") };
    let place = if on_boundary {
        format!("on the {boundary}, to rounding,")
    } else {
        format!("beyond the {boundary},")
    };
    invalid(&format!(
        "the plant is not stable: it has a pole {place} at {letter} = {pole:.3e}; split off its unstable part, and reduce the rest"
    ))
}
