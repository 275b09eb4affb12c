//! Numbers that carry their derivatives along two directions, and the mixed second derivative. A cost
//! written with them has an exact gradient and Hessian.

use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, Default)]
pub struct Jet {
    pub value: f64,
    pub first: [f64; 2],
    pub second: f64,
}

impl From<f64> for Jet {
    fn from(value: f64) -> Self {
        Self { value, ..Self::default() }
    }
}

impl Jet {
    /// f of this number, from f, f′ and f″ at its value.
    fn chain(self, value: f64, slope: f64, curvature: f64) -> Self {
        let second = slope * self.second + curvature * self.first[0] * self.first[1];
        Self { value, first: self.first.map(|first| slope * first), second }
    }

    pub fn sin(self) -> Self {
        let (sine, cosine) = self.value.sin_cos();
        self.chain(sine, cosine, -sine)
    }

    pub fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        self.chain(root, 0.5 / root, -0.25 / (root * self.value))
    }
}

impl Add for Jet {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let first = [0, 1].map(|k| self.first[k] + other.first[k]);
        Self { value: self.value + other.value, first, second: self.second + other.second }
    }
}

impl Sub for Jet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(other.chain(-other.value, -1.0, 0.0))
    }
}

impl Mul for Jet {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let crossed = self.first[0] * other.first[1] + self.first[1] * other.first[0];
        Self {
            value: self.value * other.value,
            first: [0, 1].map(|k| self.first[k] * other.value + self.value * other.first[k]),
            second: self.second * other.value + crossed + self.value * other.second,
        }
    }
}

impl Div for Jet {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let inverse = other.value.recip();
        self.mul(other.chain(inverse, -inverse * inverse, 2.0 * inverse.powi(3)))
    }
}

pub fn constants(values: &[f64]) -> Vec<Jet> {
    values.iter().map(|&value| value.into()).collect()
}

/// The coefficients of the monic polynomial with these after its first, by descending powers.
pub fn monic(rest: &[Jet]) -> Vec<Jet> {
    [&[1.0.into()], rest].concat()
}

pub fn dot(a: &[Jet], b: &[Jet]) -> Jet {
    a.iter().zip(b).fold(Jet::default(), |sum, (&a, &b)| sum + a * b)
}

/// Takes from `target` the multiple of `basis` that makes their first `length` entries orthogonal. The
/// entries after those only follow along.
pub fn project_out(target: &mut [Jet], basis: &[Jet], length: usize) {
    let square = dot(&basis[..length], basis);
    if square.value != 0.0 {
        let along = dot(&basis[..length], target) / square;
        target.iter_mut().zip(basis).for_each(|(target, &basis)| *target = *target - along * basis);
    }
}

/// The coefficients of the product of two polynomials.
pub fn convolve<T: Copy + Default + Add<Output = T> + Mul<Output = T>>(a: &[T], b: &[T]) -> Vec<T> {
    let mut product = vec![T::default(); a.len() + b.len() - 1];
    for (i, &factor) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, &term)| *sum = *sum + factor * term);
    }
    product
}
