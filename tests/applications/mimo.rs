//! H2 reduction with several inputs and outputs.

use itertools::iproduct;
use mpencil::applications::{Model, Models, Time, h2_reduce_mimo};
use mpencil::faer::linalg::solvers::{DenseSolveCore, Solve};
use mpencil::faer::{Mat, MatRef, Scale};
use mpencil::{Options, Result};

use crate::support::*;

pub struct Plant {
    a: Mat<f64>,
    b: Mat<f64>,
    c: Mat<f64>,
    time: Time,
}

/// The X with A X + X Bᵀ + F = 0.
fn sylvester(a: &Mat<f64>, b: &Mat<f64>, f: Mat<f64>) -> Mat<f64> {
    let ((m, n), unit) = (f.shape(), |n: usize| Mat::<f64>::identity(n, n));
    let x = (unit(n).kron(a) + b.kron(unit(m)))
        .partial_piv_lu()
        .solve(Mat::from_fn(m * n, 1, |k, _| -f[(k % m, k / m)]));
    Mat::from_fn(m, n, |i, j| x[(i + m * j, 0)])
}

impl Plant {
    pub fn new(a: Mat<f64>, b: Mat<f64>, c: Mat<f64>) -> Self {
        Self { a, b, c, time: Time::Continuous }
    }

    /// Resonances and lags over two decades.
    pub fn drawn(n: usize, inputs: usize, outputs: usize, seed: usize) -> Self {
        let (mut a, sizes) = (Mat::zeros(n, n), random(n, seed));
        (0..n).for_each(|k| a[(k, k)] = -10f64.powf(sizes[k]));
        for k in (0..n / 3).map(|k| 2 * k) {
            let (size, rate) = (a[(k, k)], 0.03 * a[(k, k)] * -a[(k + 1, k + 1)]);
            (a[(k, k)], a[(k, k + 1)], a[(k + 1, k)], a[(k + 1, k + 1)]) = (rate, size, -size, rate);
        }
        let turn = matrix(n, n, seed).qr().compute_Q();
        Self::new(
            &turn * a * turn.transpose(),
            matrix(n, inputs, (seed, "B")),
            matrix(outputs, n, (seed, "C")),
        )
    }

    pub fn reduce(&self, order: usize, options: &Options) -> Result<Models> {
        h2_reduce_mimo(self.a.as_ref(), self.b.as_ref(), self.c.as_ref(), self.time, order, options)
    }

    fn model(&self, model: &Model, order: usize) -> Self {
        let all = MatRef::from_column_major_slice(
            &model.realization,
            order,
            order + self.b.ncols() + self.c.nrows(),
        );
        let (a, rest) = all.split_at_col(order);
        let (b, c) = rest.split_at_col(self.b.ncols());
        Self::new(a.to_owned(), b.to_owned(), c.transpose().to_owned())
    }

    pub fn at(&self, s: f64) -> Mat<f64> {
        &self.c
            * (Mat::<f64>::identity(self.a.nrows(), self.a.nrows()) * Scale(s) - &self.a)
                .partial_piv_lu()
                .solve(&self.b)
    }

    fn cross(&self, other: &Self) -> Mat<f64> {
        sylvester(&self.a, &other.a, &self.b * other.b.transpose())
    }

    fn transposed(&self) -> Self {
        let [a, b, c] = [&self.a, &self.c, &self.b].map(|own| own.transpose().to_owned());
        Self::new(a, b, c)
    }

    /// Infinite if the other is not stable.
    fn distance(&self, other: &Self) -> f64 {
        let inner =
            |x: &Self, y: &Self| (&x.c * x.cross(y) * y.c.transpose()).diagonal().column_vector().sum();
        let stable = other.a.eigenvalues().is_ok_and(|poles| poles.iter().all(|pole| pole.re < 0.0));
        if stable {
            (inner(self, self) - 2.0 * inner(self, other) + inner(other, other)).sqrt()
        } else {
            f64::INFINITY
        }
    }

    fn projected(&self, [v, w]: [Mat<f64>; 2]) -> Self {
        let [v, w] = [v, w].map(|own| own.qr().compute_thin_Q());
        let left = (w.transpose() * &v).partial_piv_lu().inverse() * w.transpose();
        Self::new(&left * &self.a * &v, left * &self.b, &self.c * v)
    }

    fn truncated(&self, order: usize) -> Self {
        let [p, q] = [self, &self.transposed()].map(|own| {
            let svd = own.cross(own).svd().unwrap();
            Mat::from_fn(svd.U().nrows(), svd.U().nrows(), |i, j| svd.U()[(i, j)] * svd.S()[j].sqrt())
        });
        let svd = (q.transpose() * &p).svd().unwrap();
        self.projected([p * svd.V().subcols(0, order), q * svd.U().subcols(0, order)])
    }

    fn interpolated(&self, start: Self) -> Self {
        (0..25).fold(start, |model, _| {
            self.projected([self.cross(&model), self.transposed().cross(&model.transposed())])
        })
    }
}

#[test]
fn no_truncation_or_local_search_beats_the_model_or_its_bound() {
    for (seed, (inputs, outputs)) in [(2, 2), (1, 3), (3, 1), (2, 4), (5, 3)].into_iter().enumerate() {
        let plant = Plant::drawn(9, inputs, outputs, seed);
        for order in 1..=if inputs.min(outputs) == 1 { 2 } else { 4 } {
            let found = plant.reduce(order, &Options::default()).unwrap();
            let (best, own) = (&found.models[0], plant.model(&found.models[0], order));
            assert!(found.is_global() || (order > 1 && inputs.min(outputs) > 1), "{:?}", found.doubt);
            assert!(found.lower_bound <= best.cost && found.lower_bound > 0.2 * best.cost);
            agree(&[plant.distance(&own)], &[best.cost], 1e-8);
            let searches = (0..6).map(|k| plant.interpolated(Plant::drawn(order, inputs, outputs, 9 + k)));
            for other in searches.chain([plant.truncated(order)]) {
                assert!(plant.distance(&other) >= best.cost * (1.0 - 1e-8), "seed {seed}, order {order}");
            }
            let (numerators, denominator) = best.parameters.split_at(order * inputs * outputs);
            for ((j, i), numerator) in iproduct!(0..inputs, 0..outputs).zip(numerators.chunks(order)) {
                let entry = value(numerator, 2.0.into()) / value(denominator, 2.0.into());
                assert!((entry - own.at(2.0)[(i, j)]).norm() < 1e-11);
            }
        }
    }
}

#[test]
fn discrete_time_and_the_units_of_the_states_change_no_cost() {
    for (seed, (inputs, outputs), order) in iproduct!(0..2, [(2, 3), (3, 2), (1, 2)], 1..=2) {
        let (plant, unit) = (Plant::drawn(7, inputs, outputs, seed), Mat::<f64>::identity(7, 7));
        let inverse = (&unit - &plant.a).partial_piv_lu().inverse();
        let [up, down] = [9.0, -9.0].map(|decades| {
            Mat::from_fn(7, 7, |i, j| f64::from(i == j) * 10f64.powf(decades * random(7, seed)[i]))
        });
        let (a, b) =
            (&down * &inverse * (unit + &plant.a) * &up, down * inverse * &plant.b * Scale(2f64.sqrt()));
        let discrete = Plant { a, b, c: &plant.c * up, time: Time::Discrete };
        let [first, second] =
            [&plant, &discrete].map(|own| own.reduce(order, &Options::default()).unwrap().models.remove(0));
        agree(&[second.cost], &[first.cost], 1e-8);
        let expected = plant.model(&first, order).at(1.0 / 3.0) * Scale(2f64.sqrt() / 3.0);
        assert!((discrete.model(&second, order).at(2.0) - &expected).norm_max() < 1e-4 * expected.norm_max());
    }
}

#[test]
fn inputs_that_act_alike_close_the_gap_as_one_would() {
    let (one, options) = (Plant::drawn(8, 1, 3, 2), Options::default());
    let two = Plant { b: &one.b * Mat::from_fn(1, 2, |_, j| [0.6, -0.8][j]), ..Plant::drawn(8, 1, 3, 2) };
    let [first, second] = [one, two].map(|plant| plant.reduce(2, &options).unwrap());
    assert!(first.is_global() && second.is_global());
    agree(&[second.models[0].cost], &[first.models[0].cost], 1e-9);
}

#[test]
fn bad_plants_are_refused_with_their_cause() {
    let (plant, options) = (|| Plant::drawn(5, 2, 2, 1), Options::default());
    let twice = Plant::new(
        Mat::<f64>::identity(2, 2).kron(plant().a),
        Mat::full(2, 1, 1.0).kron(plant().b),
        Mat::full(1, 2, 1.0).kron(plant().c),
    );
    refuses(twice.reduce(6, &options), "minimal order, which is 5");
    refuses(Plant { a: -plant().a, ..plant() }.reduce(1, &options), "split off its unstable part");
    refuses(
        Plant { b: Mat::zeros(4, 2), ..plant() }.reduce(1, &options),
        "B is 4 x 2; it must have A's 5 rows",
    );
    refuses(Plant { c: Mat::zeros(2, 5), ..plant() }.reduce(1, &options), "zero, as C is");
}
