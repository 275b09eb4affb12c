//! The factors of TTᵀ in O(N), where T applies a filter of three taps: (Te)(k) = Σ taps(i) e(k + i).
//!
//! TTᵀ = LDLᵀ, and L has two diagonals below its ones. They come from rotations of T without square roots.
//! Forming TTᵀ would square a condition number that is N² at a double root on the unit circle.

use std::ops::{Add, Div, Mul, Sub};

use crate::applications::jet::Jet;

/// Far below the rounding of numbers near 1. Added to what may die away, it keeps that from 0 / 0 and from
/// the subnormal numbers, which are slow. Taking it off again leaves zero as it was.
const TRACE: f64 = 1e-60;

pub trait Number:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
}

impl<T: Copy + From<f64> + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>> Number
    for T
{
}

/// One column of the factors.
#[derive(Clone, Copy)]
pub struct Column<T> {
    /// The reciprocal of the entry of D.
    pub weight: T,
    pub below: [T; 2],
}

/// The columns in turn, without end. They do not depend on the length of the series.
pub fn columns<T: Number>([t0, t1, t2]: [T; 3]) -> impl Iterator<Item = Column<T>> {
    let one = T::from(1.0);
    // What earlier rows of Tᵀ leave in the next two columns is √p (1, m) and √s (0, 1).
    let rotate = move |s: T, share: T, x: T| {
        let s = s + TRACE.into();
        let p = s + share * x * x;
        let ratio = share * t0 / p;
        (p, ratio * x, ratio * s * t0)
    };
    let (mut p, mut m, mut s) = rotate(t0 * t0, one, t1);
    std::iter::repeat_with(move || {
        let weight = one / (p + t2 * t2);
        let below = [(p * m + t2 * t1) * weight, t2 * t0 * weight];
        (p, m, s) = rotate(s, p * weight, t1 - t2 * m);
        Column { weight, below }
    })
}

/// Forward substitution with L: the part of each entry of a series that the earlier ones do not predict.
#[derive(Clone, Copy)]
pub struct Innovations<T>([T; 2]);

impl<T: Number> Innovations<T> {
    pub fn new() -> Self {
        Self([0.0.into(); 2])
    }

    pub fn next(&mut self, entry: T, column: &Column<T>) -> T {
        let innovation = entry + TRACE.into() - self.0[0] - TRACE.into();
        self.0 = [self.0[1] + column.below[0] * innovation, column.below[1] * innovation];
        innovation
    }
}

/// For each output, the coordinates in an orthonormal basis of the shortest e with
/// filter(0) e(k + d) + … + filter(d) e(k) = output(k) for all k.
///
/// The order d is 2 at the most.
pub fn shortest_inputs(filter: &[Jet], mut outputs: Vec<Vec<Jet>>) -> Vec<Vec<Jet>> {
    let mut taps = [Jet::default(); 3];
    taps[..filter.len()].copy_from_slice(filter);
    taps[..filter.len()].reverse();
    let mut innovations = vec![Innovations::new(); outputs.len()];
    for (k, column) in columns(taps).take(outputs[0].len()).enumerate() {
        let scale = column.weight.sqrt();
        outputs
            .iter_mut()
            .zip(&mut innovations)
            .for_each(|(output, own)| output[k] = own.next(output[k], &column) * scale);
    }
    outputs
}
