//! One square block in two parameters, as a matrix polynomial in ν and μ. Its determinant is a plane curve.

use faer::Mat;
use itertools::Itertools;

use super::{Point, System};
use crate::c64;
use crate::linalg::random::Random;
use crate::linalg::vector::{self, ONE, ZERO};
use crate::linalg::{Scalar, binomial};
use crate::precision::{UNIT, ZERO_WITHIN};

#[derive(Clone)]
pub struct Monomial {
    /// Those of ν and μ.
    pub powers: [u32; 2],
    pub matrix: Mat<c64>,
    pub norm: f64,
}

#[derive(Clone)]
pub struct Curve<'a> {
    pub system: &'a System,
    /// The places of ν and μ in λ.
    pub axes: [usize; 2],
    /// The constant one, and those that are not zero.
    pub terms: Vec<Monomial>,
}

impl<'a> Curve<'a> {
    /// ν is this coordinate of λ.
    pub fn new(system: &'a System, parameter: usize) -> Self {
        let (axes, mut terms) = ([parameter, 3 - parameter], Vec::<Monomial>::new());
        for term in &system.terms {
            let powers = axes.map(|i| term.exponents[i]);
            match terms.iter_mut().find(|own| own.powers == powers) {
                Some(own) => own.matrix += &term.matrix,
                None => terms.push(Monomial { powers, matrix: term.matrix.clone(), norm: 0.0 }),
            }
        }
        terms.iter_mut().for_each(|term| term.norm = term.matrix.norm_l2());
        terms.retain(|term| term.norm > 0.0 || term.powers == [0, 0]);
        let largest = terms.iter().map(|term| term.norm).fold(f64::MIN_POSITIVE, f64::max);
        terms.iter_mut().filter(|term| term.norm == 0.0).for_each(|term| term.norm = largest);
        Self { system, axes, terms }
    }

    /// The same with each entry changed by as much as still counts as rounding. Real data stay real.
    pub fn shaken(&self, random: &Random) -> Self {
        let mut twin = self.clone();
        for term in &self.system.terms {
            let powers = self.axes.map(|i| term.exponents[i]);
            for own in twin.terms.iter_mut().filter(|own| own.powers == powers) {
                for (i, j, _, size) in term.entries() {
                    own.matrix[(i, j)] +=
                        random.gaussian(self.system.real) * (0.25 * ZERO_WITHIN * UNIT * size);
                }
            }
        }
        twin
    }

    /// The degree of each column in ν, or in μ.
    pub fn degrees(&self, variable: usize) -> Vec<usize> {
        let degree = |j: usize| {
            let present =
                self.terms.iter().filter(|term| term.matrix.col_as_slice(j).iter().any(|z| *z != ZERO));
            present.map(|term| term.powers[variable] as usize).max().unwrap_or(0)
        };
        (0..self.system.n).map(degree).collect()
    }

    /// Those of the terms in M's Taylor coefficient of this order, about (ν, μ).
    pub fn weights(&self, place: [c64; 2], order: [u32; 2]) -> Vec<c64> {
        let factor = |term: &Monomial, k: usize| {
            let (power, order) = (term.powers[k], order[k]);
            place[k].powu(power.saturating_sub(order)) * binomial(power as usize, order as usize)
        };
        self.terms.iter().map(|term| factor(term, 0) * factor(term, 1)).collect()
    }

    /// Adds column j of that combination to a vector.
    pub fn add_column<T: Scalar>(&self, weights: &[c64], j: usize, sum: &mut [T]) {
        for (term, weight) in self.terms.iter().zip(weights).filter(|(_, weight)| **weight != ZERO) {
            let weight = T::narrow(*weight);
            sum.iter_mut()
                .zip(term.matrix.col_as_slice(j))
                .for_each(|(sum, z)| *sum += weight * T::narrow(*z));
        }
    }

    pub fn size(&self, weights: &[c64]) -> f64 {
        self.terms.iter().zip(weights).map(|(term, weight)| term.norm * weight.norm()).sum()
    }

    /// The problem in one variable, where the other has this value.
    pub fn slice(&self, variable: usize, value: c64) -> System {
        let part = |term: &Monomial| {
            (
                vec![0, term.powers[variable]],
                &term.matrix * faer::Scale(value.powu(term.powers[1 - variable])),
            )
        };
        System::homogenized(1, &self.terms.iter().map(part).collect_vec())
    }

    /// The system's point at (ν, μ), which has these radii. It may have no x.
    pub fn point(&self, place: [c64; 2], radii: [f64; 2], x: Vec<c64>) -> Point {
        let (mut lambda, mut all) = (vec![ONE; 3], [0.0; 3]);
        (0..2).for_each(|k| (lambda[self.axes[k]], all[self.axes[k]]) = (place[k], radii[k]));
        let (length, mut point) = (vector::norm(&lambda), Point::new(lambda, x));
        self.system.normalize(&mut point);
        point.set_radii(all.map(|radius| radius / length));
        point
    }

    /// ν and μ of a point, and their radii.
    pub fn place(&self, point: &Point) -> ([c64; 2], [f64; 2]) {
        let (coordinates, radii) = point.affine();
        (self.axes.map(|i| coordinates[i - 1]), self.axes.map(|i| radii[i - 1]))
    }

    /// Makes a coordinate zero, and for real data both real, if that is within their radii.
    pub fn snap(&self, place: [c64; 2], radii: [f64; 2]) -> [c64; 2] {
        let real = self.system.real && (0..2).all(|k| place[k].im.abs() <= radii[k]);
        [0, 1].map(|k| match place[k] {
            z if z.norm() <= radii[k] => ZERO,
            z if real => z.re.into(),
            z => z,
        })
    }
}
