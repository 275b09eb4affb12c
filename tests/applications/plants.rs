//! H2 reduction from state space.

use itertools::Itertools;
use mpencil::applications::{Model, Models, Time, h2_reduce, h2_reduce_state_space};
use mpencil::faer::linalg::solvers::DenseSolveCore;
use mpencil::faer::{Mat, Scale, mat};
use mpencil::{Options, Result, c64};

use crate::support::*;

#[derive(Clone)]
struct Plant {
    a: Mat<f64>,
    b: Mat<f64>,
    c: Mat<f64>,
    time: Time,
}

impl Plant {
    fn new(a: Mat<f64>, b: &[f64], c: &[f64]) -> Self {
        let [b, c] = [b, c].map(|v| Mat::from_fn(v.len(), 1, |i, _| v[i]));
        Self { a, b, c, time: Time::Continuous }
    }

    /// From poles and residues, with one of each conjugate pair.
    fn modal(modes: &[(c64, c64)]) -> Self {
        let (mut a, mut b, mut c) = (Mat::zeros(2 * modes.len(), 2 * modes.len()), Vec::new(), Vec::new());
        for (pole, residue) in modes {
            let (k, size) = (b.len(), 1 + usize::from(pole.im != 0.0));
            a.submatrix_mut(k, k, size, size)
                .copy_from(mat![[pole.re, pole.im], [-pole.im, pole.re]].submatrix(0, 0, size, size));
            b.extend(&[size as f64, 0.0][..size]);
            c.extend(&[residue.re, residue.im][..size]);
        }
        Self::new(a.submatrix(0, 0, b.len(), b.len()).to_owned(), &b, &c)
    }

    fn in_basis(&self, basis: &Mat<f64>, inverse: &Mat<f64>) -> Self {
        Self { a: inverse * &self.a * basis, b: inverse * &self.b, c: basis.transpose() * &self.c, ..*self }
    }

    fn turned(&self, seed: usize) -> Self {
        let n = self.a.nrows();
        let entries = random(n * n, (seed, "turn"));
        let basis = Mat::from_fn(n, n, |i, j| entries[i + n * j]).qr().compute_Q();
        self.in_basis(&basis, &basis.transpose().to_owned())
    }

    fn badly_scaled(&self, seed: usize) -> Self {
        let units = random(self.a.nrows(), (seed, "units"));
        let [basis, inverse] = [20.0, -20.0].map(|decades| {
            Mat::from_fn(units.len(), units.len(), |i, j| f64::from(i == j) * 10f64.powf(decades * units[i]))
        });
        self.in_basis(&basis, &inverse)
    }

    /// The discrete plant with the same least errors.
    fn discrete(&self) -> Self {
        let identity = Mat::<f64>::identity(self.a.nrows(), self.a.nrows());
        let inverse = (&identity - &self.a).partial_piv_lu().inverse();
        Self {
            a: &inverse * (identity + &self.a),
            b: inverse * &self.b * Scale(2f64.sqrt()),
            c: self.c.clone(),
            time: Time::Discrete,
        }
    }

    fn reduce(&self, order: usize) -> Result<Models> {
        h2_reduce_state_space(
            self.a.as_ref(),
            self.b.col_as_slice(0),
            self.c.col_as_slice(0),
            self.time,
            order,
            &Options::default(),
        )
    }

    #[track_caller]
    fn optimum(&self, order: usize) -> (Model, f64) {
        let Models { models, doubt, lower_bound, .. } = self.reduce(order).unwrap();
        assert_eq!(doubt, None);
        assert!(
            models.is_sorted_by_key(|model| model.cost)
                && (lower_bound..=1.0001 * lower_bound).contains(&models[0].cost)
        );
        (models[0].clone(), lower_bound)
    }

    fn at(&self, s: f64) -> f64 {
        let shifted = Mat::<f64>::identity(self.a.nrows(), self.a.nrows()) * Scale(s) - &self.a;
        (self.c.transpose() * shifted.partial_piv_lu().inverse() * &self.b)[(0, 0)]
    }
}

fn fourth_order() -> Plant {
    let a = Mat::from_fn(4, 4, |i, j| if i == 0 { -FOURTH_ORDER.1[j + 1] } else { f64::from(i == j + 1) });
    Plant::new(a, &[1.0, 0.0, 0.0, 0.0], &[0.0, 0.0, 1.0, 4.0])
}

/// Real and lightly damped modes over eight decades.
fn stiff(seed: usize) -> Vec<(c64, c64)> {
    let mode = |k: usize| {
        let [place, kind, re, im] = random(4, (seed, k))[..] else { unreachable!() };
        let size = 10f64.powf(4.0 * [-1.0, 1.0].get(k).unwrap_or(&place));
        let pole = if kind > 0.0 {
            c64::from(-size)
        } else {
            c64::from_polar(size, (-10f64.powf(2.5 * kind)).acos())
        };
        (pole, c64::new(re, if kind > 0.0 { 0.0 } else { im }) * size.powf(0.5 * (seed % 3) as f64))
    };
    (0..4 + seed % 4).map(mode).collect()
}

fn both(modes: &[(c64, c64)]) -> Vec<(c64, c64)> {
    modes
        .iter()
        .flat_map(|&(p, r)| [(p, r), (p.conj(), r.conj())].into_iter().take(1 + usize::from(p.im != 0.0)))
        .collect()
}

/// The least error with this denominator, from the plant's residues times â(p)/â(−p).
fn error(modes: &[(c64, c64)], denominator: &[f64]) -> f64 {
    let left =
        modes.iter().map(|&(p, r)| (p, r * value(denominator, p) / value(denominator, -p))).collect_vec();
    left.iter()
        .cartesian_product(&left)
        .map(|((p, r), (q, t))| -(r * t.conj() / (p + q.conj())).re)
        .sum::<f64>()
        .sqrt()
}

#[test]
fn any_realization_in_either_time_gets_the_optimum_of_the_transfer_function() {
    let plant = fourth_order();
    for order in 1..=3 {
        let algebraic = h2_reduce(FOURTH_ORDER.0, FOURTH_ORDER.1, order, &Options::default()).unwrap();
        let best = &algebraic.models[0];
        assert!(algebraic.complete && algebraic.lower_bound == best.cost);
        let forms = [plant.clone(), plant.turned(1).badly_scaled(1), plant.discrete().badly_scaled(2)];
        for form in &forms {
            let (model, _) = form.optimum(order);
            agree(&[model.cost, model.relative_cost], &[best.cost, best.relative_cost], 1e-9);
            if form.time == Time::Continuous {
                agree(&model.parameters, &best.parameters, 1e-7);
            }
            let (entries, (above, below)) = (&model.realization, model.parameters.split_at(order));
            let own = Plant::new(
                Mat::from_fn(order, order, |i, j| entries[i + order * j]),
                &entries[order * order..][..order],
                &entries[order * (order + 1)..],
            );
            let value = |coefficients: &[f64], s: f64| value(coefficients, s.into()).re;
            let [above_at, below_at] =
                [&best.parameters[..order], &best.parameters[order..]].map(|p| value(p, 1.0 / 3.0));
            agree(&[own.at(2.0)], &[value(above, 2.0) / value(below, 2.0)], 1e-11);
            if form.time == Time::Discrete {
                agree(&[own.at(2.0)], &[2f64.sqrt() / 3.0 * above_at / below_at], 1e-7);
            }
        }
    }
}

#[test]
fn stiff_plants_get_optima_and_bounds_that_no_local_search_beats() {
    for (seed, order) in (0..200).cartesian_product(1..=2) {
        let (modes, plant) = (both(&stiff(seed)), Plant::modal(&stiff(seed)));
        let (model, bound) = plant.optimum(order);
        agree(&[error(&modes, &model.parameters[order..])], &[model.cost], 1e-8);
        if seed >= 30 {
            continue;
        }
        let cost = |logs: &[f64]| {
            error(&modes, &[1.0].into_iter().chain(logs.iter().map(|x| x.exp())).collect_vec())
        };
        let start = |((p, _), (q, _)): (&(c64, c64), &(c64, c64))| match order {
            1 => vec![(p * q).norm().ln() / 2.0],
            _ => vec![(-(p + q).re).ln(), (p * q).norm().ln()],
        };
        let starts =
            modes.iter().tuple_combinations().map(start).sorted_by_cached_key(|logs| cost(logs).to_bits());
        let least = starts.take(3).map(|logs| descend(cost, logs).1).fold(f64::INFINITY, f64::min);
        assert!(least >= bound && least >= model.cost * (1.0 - 1e-7), "seed {seed}");
        // Rounding a dense matrix moves its slowest poles by 1e-8.
        let allowed = 1e-6 * error(&modes, &[1.0]) / model.cost;
        agree(
            &[
                plant.turned(seed).badly_scaled(seed).optimum(order).0.cost,
                plant.discrete().optimum(order).0.cost,
            ],
            &[model.cost; 2],
            allowed,
        );
    }
}

#[test]
fn stiff_transfer_functions_get_the_same_optima() {
    for seed in (0..40).step_by(4) {
        let modes = both(&stiff(seed));
        let poles = modes.iter().map(|mode| mode.0).collect_vec();
        let others =
            (0..poles.len()).map(|k| product(&[&poles[..k], &poles[k + 1..]].concat())).collect_vec();
        let coefficient =
            |i: usize| modes.iter().zip(&others).map(|(mode, other)| (mode.1 * other[i]).re).sum();
        let b = (0..poles.len()).map(coefficient).collect_vec();
        let found = h2_reduce(&b, &with_roots(&poles), 2, &Options::default()).unwrap();
        assert!(found.is_global() && found.models[0].cost <= 1.0001 * found.lower_bound, "seed {seed}");
        agree(&[found.models[0].cost], &[Plant::modal(&stiff(seed)).optimum(2).0.cost], 1e-6);
    }
}

#[test]
fn repeated_poles_and_idle_states_are_ordinary() {
    // For 1/(s + 1)^5 the best pole is −1/9. The last two states are not reached, or not seen.
    let a = Mat::from_fn(7, 7, |i, j| f64::from(j == i + 1 && i < 5 || (i, j) == (6, 0)) - f64::from(i == j));
    let plant = Plant::new(a, &[0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 2.0], &[1.0, 0.0, 0.0, 0.0, 0.0, 3.0, 0.0]);
    for form in [plant.badly_scaled(3), plant.turned(3)] {
        agree(&form.optimum(1).0.parameters, &[2.0 / 9.0 * 0.9f64.powi(5), 1.0, 1.0 / 9.0], 1e-8);
    }
    // A delay of 12 steps: the model r/(z − p) takes (1 − p²)p²² of it.
    let unit = |k: usize| (0..12).map(|i| f64::from(i == k)).collect_vec();
    let delay = Plant {
        time: Time::Discrete,
        ..Plant::new(Mat::from_fn(12, 12, |i, j| f64::from(i == j + 1)), &unit(0), &unit(11))
    };
    agree(&[delay.optimum(1).0.cost], &[(1.0 - (11.0f64 / 12.0).powi(11) / 12.0).sqrt()], 1e-12);
}

#[test]
fn a_high_order_gets_a_good_model_a_true_bound_and_the_gap() {
    let modes =
        (1..=9).map(|k| (c64::new(-0.05, f64::from(k)), c64::from(f64::from(k).recip()))).collect_vec();
    let found = Plant::modal(&modes).reduce(8).unwrap();
    let truncated = error(&both(&modes[4..]), &[1.0]);
    assert!(
        0.3 * truncated < found.lower_bound
            && found.lower_bound < found.models[0].cost
            && found.models[0].cost < truncated
    );
    assert!(found.doubt.unwrap().contains("a gap of"));
}

#[test]
fn bad_plants_are_refused_with_their_cause() {
    let with = |pole: c64| {
        Plant::modal(&[(pole, c64::ONE), (c64::from(-1.0), c64::ONE), (c64::from(-3.0), c64::ONE)])
    };
    let twice = |sign: f64| {
        Plant::modal(
            &[(-1.0, 1.0), (-2.0, 1.0), (-1.0, sign), (-2.0, sign)].map(|(p, r)| (p.into(), r.into())),
        )
    };
    let mut broken = fourth_order();
    broken.a[(2, 1)] = f64::NAN;
    for seed in 0..8 {
        let cases = [
            (with(c64::new(0.1, 2.0)).turned(seed).reduce(1), "beyond the imaginary axis"),
            (with(c64::new(0.0, 2.0)).turned(seed).reduce(1), "on the imaginary axis"),
            (with(c64::ZERO).turned(seed).reduce(1), "on the imaginary axis"),
            (with(c64::ZERO).turned(seed).discrete().reduce(1), "on the unit circle"),
            (with(c64::from(0.3)).discrete().reduce(1), "beyond the unit circle"),
            (twice(-1.0).turned(seed).reduce(1), "transfer function is zero"),
            (twice(1.0).turned(seed).reduce(3), "minimal order, which is 2"),
            (fourth_order().reduce(4), "order is 4"),
            (broken.reduce(1), "A(3,2) is NaN"),
        ];
        for (result, cause) in cases {
            refuses(result, cause);
        }
    }
}
