//! Gauss–Newton on one point of a system of any shape: the nearby minimum of ‖M(λ)x‖ over unit λ and x.

use faer::linalg::solvers::{Qr, SolveLstsq};
use faer::{ColRef, Mat};

use crate::c64;
use crate::linalg::vector::{self, ONE};
use crate::precision::{ROUNDING, SHARP};
use crate::problem::{Point, System};

/// Enough for the linear convergence at a multiple point, which gains a bit a step at the least.
const STEPS: usize = 100;
/// Halvings of a step that does not lower the error.
const HALVINGS: usize = 10;
/// Above rounding, a minimum is reached when a step leaves this share of the error.
const MINIMUM: f64 = 1.0 - 64.0 * SHARP;
/// A point is hopeless when a step leaves this share of an error that is still too large.
const HOPELESS: f64 = 0.8;

/// The factored Jacobian in the complements of λ and x.
struct Linearization {
    lambda_chart: Mat<c64>,
    x_chart: Mat<c64>,
    qr: Qr<c64>,
    residual: Vec<c64>,
}

impl Linearization {
    fn at(system: &System, point: &Point) -> Self {
        let (m, n, r) = (system.m, system.n, system.r);
        let chart = |v: &[c64]| vector::complete(v).subcols(1, v.len() - 1).to_owned();
        let (lambda_chart, matrix) = (chart(&point.lambda), system.at(&point.lambda));
        let unknowns = system.square_rows();
        let mut x_chart = Mat::zeros(n, unknowns - r);
        for (k, block) in system.blocks().enumerate() {
            let (first, width) = (block.columns.start, block.system.n);
            x_chart
                .submatrix_mut(first, first - k, width, width - 1)
                .copy_from(chart(&point.x[block.columns]));
        }
        let mut jacobian = Mat::zeros(m + unknowns, unknowns);
        jacobian
            .submatrix_mut(0, 0, m, r)
            .copy_from(system.gradient(&point.lambda, &point.x) * &lambda_chart);
        jacobian.submatrix_mut(0, r, m, unknowns - r).copy_from(&matrix * &x_chart);
        // These rows make the least-squares problem regular, and pick the shortest step.
        let damping = ROUNDING * system.size(&point.lambda);
        (0..unknowns).for_each(|j| jacobian[(m + j, j)] = damping.into());
        let mut residual = vector::apply(matrix.as_ref(), &point.x);
        residual.resize(jacobian.nrows(), vector::ZERO);
        Self { lambda_chart, x_chart, qr: jacobian.qr(), residual }
    }

    /// The changes to subtract from λ and from x.
    fn step(&self) -> (Vec<c64>, Vec<c64>) {
        let solution = self.qr.solve_lstsq(ColRef::from_slice(&self.residual).as_mat());
        let (lambda, x) = solution.col_as_slice(0).split_at(self.lambda_chart.ncols());
        (vector::apply(self.lambda_chart.as_ref(), lambda), vector::apply(self.x_chart.as_ref(), x))
    }
}

/// Moves the point to the minimum and sets its error. Stops early if that will not fall below `wanted`.
pub fn minimize(system: &System, mut point: Point, wanted: f64) -> Point {
    point.error = system.error(&point);
    for _ in 0..STEPS {
        let (lambda_step, x_step) = Linearization::at(system, &point).step();
        let moved = |halvings: usize| {
            let (mut next, factor) = (point.clone(), -ONE * 0.5f64.powi(halvings as i32));
            vector::add_multiple(&mut next.lambda, factor, &lambda_step);
            vector::add_multiple(&mut next.x, factor, &x_step);
            system.normalize(&mut next);
            next.error = system.error(&next);
            next
        };
        let tries = if point.error <= ROUNDING { 1 } else { HALVINGS };
        let Some(next) = (0..tries).map(moved).find(|next| next.error < point.error) else { break };
        let left = next.error / point.error;
        let finished = point.error <= ROUNDING || left > if next.error > wanted { HOPELESS } else { MINIMUM };
        point = next;
        if finished {
            break;
        }
    }
    point
}

/// Sets the point's condition number, radius and sensitivities.
pub fn assess(system: &System, point: &mut Point) {
    let linearization = Linearization::at(system, point);
    let mut inverse = linearization.qr.compute_thin_Q().adjoint().to_owned();
    linearization.qr.thin_R().solve_upper_triangular_in_place(&mut inverse);
    let response = &linearization.lambda_chart * inverse.submatrix(0, 0, system.r, system.m);
    let size = system.size(&point.lambda);
    point.condition = inverse.norm_l2() * size;
    point.set_radius(response.norm_l2() * size);
    point.sensitivity = response.row_iter().map(|row| system.weighted_norm(row.iter())).collect();
}
