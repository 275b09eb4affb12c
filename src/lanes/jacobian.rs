//! The linearization of M(λ)x = 0 at one point in each lane, for a square system.
//!
//! Steps are orthogonal to λ and to each part of x, so the Jacobian is the square matrix [M Qx, (∂M x) Qλ], where
//! the Q span those complements. Each block of M Qx is factored alone, which also yields x when only λ is known.
//! That leaves r rows in all, for λ.

use super::lu::Lu;
use super::program::Program;
use super::{Cx, Doubles, Lanes, length, vectorized};

/// The reflector I − u·vᵀ whose columns but the last span the complement of a vector.
struct Chart<V> {
    u: Vec<Cx<V>>,
    v: Vec<Cx<V>>,
}

impl<V: Lanes> Chart<V> {
    fn new(size: usize) -> Self {
        Self { u: Cx::zeros(size), v: Cx::zeros(size) }
    }

    #[inline(always)]
    fn center(&mut self, point: &[Cx<V>]) {
        let last = point.len() - 1;
        let (size, tail) = (length(point), point[last].as_pivot());
        let modulus = tail.square().sqrt();
        self.u.copy_from_slice(point);
        self.u[last] = tail.times(V::splat(1.0) + size / modulus);
        let factor = V::splat(1.0) / (size * (size + modulus));
        for (v, u) in self.v.iter_mut().zip(&self.u) {
            *v = u.conj().times(factor);
        }
    }

    /// The determinant of those columns and the vector, over its length.
    #[inline(always)]
    fn phase(&self) -> Cx<V> {
        let tail = self.u[self.u.len() - 1];
        tail.times(V::splat(1.0) / tail.square().sqrt())
    }

    /// The step with these coordinates in the complement.
    #[inline(always)]
    fn expand(&self, coordinates: &[Cx<V>], step: &mut [Cx<V>]) {
        let along = Cx::dot(self.v.iter().zip(coordinates));
        step[..coordinates.len()].copy_from_slice(coordinates);
        step[coordinates.len()] = Cx::real(0.0);
        Cx::subtract_multiple(step, along, &self.u);
    }
}

/// A point is λ followed by x, in one slice.
pub struct Jacobian<'a, V: Lanes> {
    pub program: &'a Program<V::Real>,
    r: usize,
    /// The program's slots. Variables after λ are the caller's to set.
    pub slots: Vec<Cx<V>>,
    /// The A_k x of the last residual.
    pub images: Vec<Cx<V>>,
    pub residual: Vec<Cx<V>>,
    slopes: Vec<Cx<V>>,
    lambda_chart: Chart<V>,
    /// For each block, Qx and the factors of M Qx.
    factors: Vec<(Chart<V>, Lu<V>)>,
    /// The r columns for λ, after elimination.
    border: Vec<Cx<V>>,
    /// The rows that elimination leaves; those rows of the border; and those of a residual.
    left: Vec<usize>,
    corner: Lu<V>,
    tail: Vec<Cx<V>>,
}

impl<'a, V: Lanes> Jacobian<'a, V> {
    pub fn new(program: &'a Program<V::Real>) -> Self {
        let (m, blocks) = (program.m, program.blocks.iter());
        let left: Vec<usize> =
            blocks.clone().flat_map(|block| block.rows.clone().skip(block.columns.len() - 1)).collect();
        let shapes = blocks.map(|block| (block.rows.len(), block.columns.len()));
        let r = left.len();
        Self {
            program,
            r,
            slots: Cx::zeros(program.slot_count()),
            images: Cx::zeros(program.image_count()),
            residual: Cx::zeros(m),
            slopes: Cx::zeros(program.slot_count()),
            lambda_chart: Chart::new(r + 1),
            factors: shapes.map(|(m, n)| (Chart::new(n), Lu::new(m, n - 1, n))).collect(),
            border: Cx::zeros(r * m),
            left,
            corner: Lu::new(r, r, r),
            tail: Cx::zeros(r),
        }
    }

    /// Floating-point operations in one factorization.
    pub fn flops(program: &Program<V::Real>) -> f64 {
        let shapes = program.blocks.iter().map(|block| (block.rows.len() as f64, block.columns.len() as f64));
        shapes.map(|(m, n)| 8.0 * m * n * (m / 3.0 + 3.0)).sum::<f64>() + program.flops()
    }

    /// Sets `residual` to M(λ)x.
    pub fn evaluate(&mut self, point: &[Cx<V>]) {
        self.program.images(&point[self.r + 1..], &mut self.images);
        self.evaluate_by_images(point);
    }

    /// The same where `images` are those of x already.
    pub fn evaluate_by_images(&mut self, point: &[Cx<V>]) {
        vectorized!({
            self.slots[..=self.r].copy_from_slice(&point[..=self.r]);
            self.program.evaluate_monomials(&mut self.slots);
            self.residual.fill(Cx::real(0.0));
            self.program.combine(&self.slots, &self.images, &mut self.residual);
        })
    }

    /// The backward error of the point last evaluated.
    #[inline(always)]
    pub fn error(&self, point: &[Cx<V>]) -> V {
        self.program.error(&self.slots, &point[self.r + 1..], &self.residual)
    }

    /// Factors M Qx at the point last evaluated.
    pub fn factor_matrix(&mut self, point: &[Cx<V>]) {
        vectorized!({
            for (block, (chart, matrix)) in self.program.blocks.iter().zip(&mut self.factors) {
                let x = &point[self.r + 1..][block.columns.clone()];
                chart.center(x);
                // u is x but for its last entry, so M u is nearly the residual.
                let rest = x[x.len() - 1] - chart.u[x.len() - 1];
                for (i, row) in matrix.entries.chunks_exact_mut(x.len()).enumerate() {
                    let along = rest * block.last(&self.slots, i) - self.residual[block.rows.start + i];
                    for (entry, v) in row.iter_mut().zip(&chart.v) {
                        *entry = along * *v;
                    }
                    block.add_row(&self.slots, i, row);
                }
                matrix.factor();
            }
        })
    }

    #[inline(always)]
    fn forward(program: &Program<V::Real>, factors: &[(Chart<V>, Lu<V>)], column: &mut [Cx<V>]) {
        for (block, (_, matrix)) in program.blocks.iter().zip(factors) {
            matrix.forward(&mut column[block.rows.clone()]);
        }
    }

    /// The change to x, from a residual that has been eliminated.
    #[inline(always)]
    fn backward(&mut self, x: &mut [Cx<V>]) {
        for (block, (chart, matrix)) in self.program.blocks.iter().zip(&self.factors) {
            let head = &mut self.residual[block.rows.start..][..block.columns.len() - 1];
            matrix.backward(head);
            chart.expand(head, &mut x[block.columns.clone()]);
        }
    }

    /// The change to x alone that zeroes all but r rows of the residual, which it consumes.
    pub fn solve_for_vector(&mut self, step: &mut [Cx<V>]) {
        vectorized!({
            Self::forward(self.program, &self.factors, &mut self.residual);
            step[..=self.r].fill(Cx::real(0.0));
            self.backward(&mut step[self.r + 1..]);
        })
    }

    /// Completes the factorization with the columns for λ at the point last evaluated.
    pub fn factor_border(&mut self) {
        vectorized!({
            let (program, r) = (self.program, self.r);
            self.lambda_chart.center(&self.slots[..=r]);
            for (j, column) in self.border.chunks_exact_mut(program.m).enumerate() {
                self.slopes[..=program.variables].fill(Cx::real(0.0));
                self.slopes[j] = Cx::real(1.0);
                Cx::subtract_multiple(&mut self.slopes, self.lambda_chart.v[j], &self.lambda_chart.u);
                for (k, &(slot, variable)) in program.products.iter().enumerate() {
                    self.slopes[program.variables + 1 + k] = (self.slopes[slot] * self.slots[variable])
                        .plus(self.slots[slot], self.slopes[variable]);
                }
                column.fill(Cx::real(0.0));
                program.combine(&self.slopes, &self.images, column);
                Self::forward(program, &self.factors, column);
                for (i, &row) in self.left.iter().enumerate() {
                    self.corner.entries[i * r + j] = column[row];
                }
            }
            self.corner.factor();
        })
    }

    /// The determinant, with its binary exponent apart, in bases whose own with the unit vectors λ and x are 1.
    #[inline(always)]
    pub fn determinant(&self) -> (Cx<V>, V)
    where
        V: Doubles,
    {
        let (mut value, mut exponent) = self.corner.determinant();
        value = value * self.lambda_chart.phase().conj();
        for (chart, matrix) in &self.factors {
            let (own, shift) = matrix.determinant();
            (value, exponent) = (value * own * chart.phase().conj(), exponent + shift);
        }
        (value, exponent)
    }

    /// Sets `lambda` to the change that zeroes `tail`, and leaves its coordinates there.
    #[inline(always)]
    fn solve_corner(&mut self, lambda: &mut [Cx<V>]) {
        self.corner.forward(&mut self.tail);
        self.corner.backward(&mut self.tail);
        self.lambda_chart.expand(&self.tail, lambda);
    }

    /// Sets `step` to J⁻¹ times the residual, which it consumes.
    pub fn solve(&mut self, step: &mut [Cx<V>]) {
        vectorized!({
            Self::forward(self.program, &self.factors, &mut self.residual);
            for (entry, &row) in self.tail.iter_mut().zip(&self.left) {
                *entry = self.residual[row];
            }
            let (lambda, x) = step.split_at_mut(self.r + 1);
            self.solve_corner(lambda);
            for (column, factor) in self.border.chunks_exact(self.program.m).zip(&self.tail) {
                Cx::subtract_multiple(&mut self.residual, *factor, column);
            }
            self.backward(x);
        })
    }

    /// Calls `visit` with each block and row, and the change of λ under a unit change of that row of the
    /// residual. This spends the factorization, and (r + 1)² entries of `scratch`.
    #[inline(always)]
    pub fn responses(&mut self, scratch: &mut [Cx<V>], mut visit: impl FnMut(usize, usize, &[Cx<V>])) {
        let (program, m, r) = (self.program, self.program.m, self.r);
        for (row, &own) in self.border.chunks_exact_mut(m).zip(&self.left) {
            row.fill(Cx::real(0.0));
            row[own] = Cx::real(1.0);
            for (block, (_, matrix)) in program.blocks.iter().zip(&self.factors) {
                if block.rows.contains(&own) {
                    matrix.forward_transposed(&mut row[block.rows.clone()]);
                }
            }
        }
        let (response, units) = scratch.split_at_mut(r + 1);
        for (j, unit) in units.chunks_exact_mut(r + 1).take(r).enumerate() {
            self.tail.fill(Cx::real(0.0));
            self.tail[j] = Cx::real(1.0);
            self.solve_corner(unit);
        }
        for (k, block) in program.blocks.iter().enumerate() {
            for i in block.rows.clone() {
                for (coordinate, change) in response.iter_mut().enumerate() {
                    *change = Cx::real(0.0);
                    for j in 0..r {
                        *change = change.plus(self.border[j * m + i], units[j * (r + 1) + coordinate]);
                    }
                }
                visit(k, i, response);
            }
        }
    }
}
