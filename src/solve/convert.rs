//! Points and polynomials between balanced units and the caller's.

use itertools::{Itertools, izip};

use crate::error::require;
use crate::linalg;
use crate::linalg::vector::{self, ONE, ZERO, abs, shift_entries};
use crate::precision::SHARP;
use crate::problem::{Bounds, PlacedBlock, Point, Problem, System, Units};
use crate::{Equation, Error, Result, c64};

#[derive(Clone)]
pub struct Converter {
    pub system: System,
    blocks: Vec<Problem>,
    /// Those of each block.
    units: Vec<Units>,
}

impl Converter {
    /// Beside a polynomial, a pencil has its solutions at infinity left out too.
    pub fn new(blocks: Vec<Problem>) -> Self {
        Self::like(blocks, None)
    }

    /// The same in the units of another problem, if that has these sizes.
    pub fn like(mut blocks: Vec<Problem>, other: Option<&Self>) -> Self {
        if blocks.iter().any(|block| block.affine) {
            blocks = blocks.into_iter().map(Problem::into_affine).collect();
        }
        let shape = |block: &Problem| (block.m, block.n, block.r, block.affine);
        let alike = other.filter(|other| other.blocks.iter().map(shape).eq(blocks.iter().map(shape)));
        let units = alike.map_or_else(|| Units::of(&blocks), |other| other.units.clone());
        Self::in_units(blocks, units)
    }

    /// The blocks must be all affine, or none.
    pub fn in_units(blocks: Vec<Problem>, units: Vec<Units>) -> Self {
        let system =
            System::stacked(blocks.iter().zip(&units).map(|(block, units)| block.system(units)).collect());
        Self { system, blocks, units }
    }

    /// Each block as the caller gave it, with its units.
    pub fn given(&self) -> impl Iterator<Item = (&Problem, &Units)> {
        self.blocks.iter().zip(&self.units)
    }

    pub fn into_blocks(self) -> Vec<Problem> {
        self.blocks
    }

    pub fn has_units_of(&self, other: &Self) -> bool {
        self.units == other.units
    }

    /// Whether the two systems have the same sizes and degrees, so that one can be moved into the other.
    pub fn is_like(&self, other: &Self) -> bool {
        self.system.degrees == other.system.degrees && self.has_shapes_of(other)
    }

    pub fn has_shapes_of(&self, other: &Self) -> bool {
        let shape = |block: &System| (block.m, block.n, block.r, block.affine);
        let [own, others] = [self, other].map(|converter| converter.system.singles().iter().map(shape));
        own.eq(others)
    }

    /// Brings a point from another problem's units into these. Its x is kept if the two have the same shapes,
    /// unless it lies at infinity and their degrees differ.
    pub fn adopt(&self, from: &Self, point: &mut Point) {
        let shift =
            shift_entries(&mut point.lambda, |i| from.units[0].parameters[i] - self.units[0].parameters[i]);
        point.radii.clear();
        let lost = !self.has_shapes_of(from) || (point.lambda[0] == ZERO && !self.is_like(from));
        if point.x.is_empty() || lost {
            point.x.clear();
            vector::normalize(&mut point.lambda);
            return;
        }
        let (parts, blocks) =
            (self.system.split(&mut point.x), from.system.singles().iter().zip(self.system.singles()));
        let size = linalg::exponent(point.lambda[0]).unwrap_or(0);
        let mantissa = linalg::scale(point.lambda[0], -size);
        for (x, (before, block), old, new) in izip!(parts, blocks, &from.units, &self.units) {
            // A column that loses a degree loses a factor λ0, which its entry of x takes up.
            let lost = |j: usize| before.degrees[j] as i32 - block.degrees[j] as i32;
            (0..x.len()).filter(|&j| lost(j) != 0).for_each(|j| x[j] *= mantissa.powi(lost(j)));
            shift_entries(x, |j| {
                old.columns[j] - new.columns[j] + shift * before.degrees[j] as i32 + size * lost(j)
            });
        }
        self.system.normalize(point);
    }

    /// A balanced λ as the caller would write it, to three digits.
    pub fn in_words(&self, lambda: &[c64]) -> String {
        let mut lambda = lambda.to_vec();
        shift_entries(&mut lambda, |i| self.units[0].parameters[i]);
        let divisor = if lambda[0] == ZERO { lambda[vector::largest(&lambda)] } else { lambda[0] };
        format!(
            "({})",
            lambda.iter().map(|z| format!("{:.2e}", z * linalg::reciprocal(divisor) + ZERO)).join(", ")
        )
    }

    /// The caller's λ, as a unit vector in balanced units. `name` is for messages.
    pub fn lambda_in(&self, lambda: &[c64], name: &str) -> Result<Vec<c64>> {
        let own = balanced(lambda, &self.units[0].parameters, name)?;
        require!(
            !self.system.affine || lambda[0] != ZERO,
            "{name} is at infinity, which a polynomial leaves out; λ0 must not be 0"
        );
        Ok(own)
    }

    /// The caller's value of one coordinate of a finite λ, in balanced units.
    pub fn coordinate_in(&self, value: c64, index: usize) -> c64 {
        linalg::scale(value, self.units[0].parameters[0] - self.units[0].parameters[index])
    }

    pub fn bounds_in(&self, given: &[[f64; 2]]) -> Bounds {
        let units = &self.units[0].parameters;
        Bounds::new(given, units[1..].iter().map(|unit| unit - units[0]))
    }

    /// The units of block k's part of x at a balanced λ: a factor, and a power of two. A polynomial's columns have
    /// been raised to their degrees by λ0.
    fn column_unit(&self, k: usize, j: usize, lambda: &[c64]) -> (c64, i32) {
        let degree = if self.system.affine { self.system.singles()[k].degrees[j] } else { 0 };
        let size = linalg::exponent(lambda[0]).unwrap_or(0);
        (linalg::scale(lambda[0], -size).powu(degree), self.units[k].columns[j] + size * degree as i32)
    }

    /// The caller's x in balanced units, at a balanced λ.
    pub fn vector_in(&self, x: &[c64], lambda: &[c64]) -> Result<Vec<c64>> {
        require!(x.len() == self.system.n, "x has {} entries; it must have {}", x.len(), self.system.n);
        let part = |(k, block): (usize, PlacedBlock)| {
            let (factors, units): (Vec<_>, Vec<_>) =
                (0..block.system.n).map(|j| self.column_unit(k, j, lambda)).unzip();
            let own = balanced(&x[block.columns], &units, "x");
            let mut own =
                own.map_err(|error| if self.system.is_single() { error } else { error.in_block(k) })?;
            izip!(&mut own, factors).for_each(|(z, factor)| *z /= factor);
            vector::normalize(&mut own);
            Ok(own)
        };
        self.system.blocks().enumerate().map(part).flatten_ok().collect()
    }

    /// Block k's part of x in the caller's units, of no particular length.
    pub fn vector_out(&self, k: usize, x: &mut [c64], lambda: &[c64]) {
        x.iter_mut().enumerate().for_each(|(j, z)| *z *= self.column_unit(k, j, lambda).0);
        shift_entries(x, |j| self.column_unit(k, j, lambda).1);
    }

    /// Which entry of that part is the largest in the caller's units, of those that are not noise.
    pub fn largest_out(&self, k: usize, x: &[c64], lambda: &[c64]) -> usize {
        let noise = SHARP.sqrt() * vector::norm(x);
        let mut x = x.iter().map(|&z| if abs(z) > noise { z } else { ZERO }).collect_vec();
        self.vector_out(k, &mut x, lambda);
        vector::largest(&x)
    }

    pub fn equation(&self, mut equation: Equation) -> Equation {
        shift_entries(&mut equation.coefficients, |k| -self.units[0].of_term(&equation.exponents[k]));
        let largest = vector::largest(&equation.coefficients);
        let divisor = equation.coefficients[largest];
        equation.coefficients.iter_mut().for_each(|z| *z = *z / divisor + ZERO);
        equation.coefficients[largest] = ONE;
        equation
    }
}

fn balanced(values: &[c64], units: &[i32], name: &str) -> Result<Vec<c64>> {
    require!(
        values.len() == units.len(),
        "{name} has {} entries; it must have {}",
        values.len(),
        units.len()
    );
    if let Some(i) = values.iter().position(|z| !z.is_finite()) {
        return Err(Error::NotFinite(format!("entry {} of {name} is not finite (counted from 1)", i + 1)));
    }
    require!(values.iter().any(|z| *z != ZERO), "{name} is zero; it must have a nonzero entry");
    let mut values = values.to_vec();
    shift_entries(&mut values, |i| -units[i]);
    vector::normalize(&mut values);
    Ok(values)
}
