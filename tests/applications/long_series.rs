//! Both fits on long series, against grids with local polishing.

use std::f64::consts::PI;

use itertools::{Itertools, iproduct};
use mpencil::applications::{arma11, realize2};
use mpencil::faer::{Mat, Scale, Side, mat};
use mpencil::{Options, c64};

use crate::support::*;

/// Noise of this size on a signal, which is a function of the index.
fn noisy(length: usize, size: f64, signal: impl Fn(f64) -> f64) -> Vec<f64> {
    random(length, size.to_bits()).iter().enumerate().map(|(k, e)| signal(k as f64) + size * e).collect()
}

fn arma_process(length: usize, alpha: f64, gamma: f64) -> Vec<f64> {
    let mut y = 0.0;
    let step = |e: &[f64]| {
        y = e[1] + gamma * e[0] - alpha * y;
        y
    };
    random(length + 1, gamma.to_bits()).windows(2).map(step).collect()
}

/// The squares that the best combination of the columns leaves of y.
pub fn leftover(mut columns: Vec<Vec<f64>>, y: Vec<f64>) -> f64 {
    columns.push(y);
    for (i, j) in (0..columns.len()).tuple_combinations() {
        let (basis, along) =
            (columns[i].clone(), dot(&columns[i], &columns[j]) / dot(&columns[i], &columns[i]));
        columns[j].iter_mut().zip(basis).for_each(|(entry, basis)| *entry -= along * basis);
    }
    columns.last().map_or(0.0, |rest| dot(rest, rest))
}

/// Runs the recursion for e. It is linear in its first value, and in α unless that is given.
fn arma_cost(y: &[f64], alpha: Option<f64>, gamma: f64) -> f64 {
    let run = |first: f64, [past, present]: [f64; 2]| {
        let mut e = vec![first];
        // The offset keeps a decaying e from the slow subnormal numbers.
        (1..y.len()).for_each(|k| e.push(past * y[k - 1] + present * y[k] + 1e-100 - gamma * e[k - 1]));
        e
    };
    let free = [run(1.0, [0.0; 2])].into_iter().chain(alpha.is_none().then(|| run(0.0, [1.0, 0.0])));
    leftover(free.collect(), run(0.0, [alpha.unwrap_or(0.0), 1.0]))
}

/// Points of (−1, 1) that crowd towards its ends as the features of a cost do.
fn graded(count: usize, length: usize) -> impl Iterator<Item = f64> + Clone {
    let reach = 0.5 * (20.0 * length as f64).ln();
    (0..count).map(move |k| (reach * ((2 * k + 1) as f64 / count as f64 - 1.0)).tanh())
}

#[test]
fn no_grid_beats_an_arma_fit_or_has_a_turn_that_it_lacks() {
    for (length, stride) in [(1_000, 1), (10_000, 4)] {
        let cases = [
            random(length, 0),
            arma_process(length, -0.8, 0.4),
            arma_process(length, 0.9, 0.91),
            arma_process(length, 0.3, -1.0),
            arma_process(length, -1.0, -0.998),
            noisy(length, 1.0, |k| 0.1 * k),
            noisy(length, 0.01, |k| (0.05 * k).sin()),
            noisy(length, 2.0, |k| if k % 400.0 == 7.0 { 1e3 } else { 0.0 }),
        ];
        for (y, unit) in cases.iter().step_by(stride).zip([1.0, 1e120, 1e-120].into_iter().cycle()) {
            let found = arma11(&y.iter().map(|y| unit * y).collect_vec(), &Options::default()).unwrap();
            let (best, least) = (&found.models[0].parameters, found.models[0].cost / (unit * unit));
            assert!(found.is_global() && best[1].abs() <= 1.0, "{found:?}");
            agree(&[arma_cost(y, Some(best[0]), best[1])], &[least], 1e-9);
            let profile = |gamma: f64| arma_cost(y, None, gamma.clamp(-1.0, 1.0));
            let grid = graded(150, length).chain([1.0]).map(|gamma| (gamma, profile(gamma)));
            let grid = [(-1.0, profile(-1.0))].into_iter().chain(grid).collect_vec();
            for (before, at, after) in grid.iter().tuple_windows() {
                let listed =
                    found.models.iter().any(|model| (before.0..after.0).contains(&model.parameters[1]));
                assert!(listed || (at.1 - before.1) * (after.1 - at.1) > 0.0, "a turn at {at:?}");
            }
            let start = grid.iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap().0;
            assert!(descend(|p| profile(p[0]), vec![start]).1 >= least * (1.0 - 1e-9));
        }
    }
}

#[test]
fn an_optimum_on_the_boundary_is_first_even_where_the_cost_is_flat_elsewhere() {
    // For one spike, α = γ gives the cost 1 at every γ. Only near ±1 do the ends of the series lower it.
    for (length, size) in iproduct!([12, 100, 1_000], [0.0, 1e-12, 1e-9]) {
        let y = noisy(length, size, |k| f64::from(k == (length / 2) as f64));
        let found = arma11(&y, &Options::default()).unwrap();
        assert!(found.is_global() && found.models[0].parameters[1].abs() == 1.0, "{found:?}");
        agree(&[found.models[0].cost], &[arma_cost(&y, None, 1.0)], 1e-6);
    }
}

#[test]
fn a_shallow_turn_is_listed_where_two_pieces_meet() {
    // After a large spike, the values (g, 1) take about (1 − γ²)(g − γ)² from its square.
    for g in [0.498, 0.5, 0.502] {
        let y = [&[0.0; 100][..], &[1e4, g, 1.0], &[0.0; 100]].concat();
        let found = arma11(&y, &Options::default()).unwrap();
        assert!(found.models.iter().any(|model| (model.parameters[1] - g).abs() < 1e-3), "{found:?}");
    }
}

/// The powers of a root, counted from the end at which they are largest.
fn powers(root: c64, length: usize) -> Vec<c64> {
    let ratio = if root.norm() > 1.0 { root.inv() } else { root };
    let next = |power: &c64| Some(if power.norm_sqr() < 1e-100 { c64::ZERO } else { power * ratio });
    let mut powers = std::iter::successors(Some(c64::ONE), next).take(length).collect_vec();
    if root.norm() > 1.0 {
        powers.reverse();
    }
    powers
}

/// The distance from the span of two geometric series, whose ratios must differ.
fn realization_cost(y: &[f64], p: &[f64]) -> f64 {
    let spread = c64::from(p[0] * p[0] / 4.0 - p[1]).sqrt();
    let [first, second] = [spread, -spread].map(|spread| powers(spread - p[0] / 2.0, y.len()));
    let second = second.iter().map(|z| if spread.im == 0.0 { z.re } else { z.im }).collect();
    leftover(vec![first.iter().map(|z| z.re).collect(), second], y.to_vec())
}

#[test]
fn no_grid_beats_the_realization_of_a_long_series() {
    for length in [65, 120] {
        let n = length as f64;
        let radii = graded(24, length).flat_map(|z| [z, 1.0 / z]);
        let real = radii.clone().tuple_combinations().map(|(a, b)| vec![-a - b, a * b]);
        let angles = (1..2 * length).map(|k| PI * k as f64 / (2.0 * n));
        let complex =
            iproduct!(radii.filter(|&r| r > 0.0), angles).map(|(r, t)| vec![-2.0 * r * t.cos(), r * r]);
        let grid = real.chain(complex).collect_vec();
        let cases = [
            noisy(length, 0.3, |k| (-2.0 * k / n).exp() * (0.7 * k).cos()),
            noisy(length, 1e-7, |k| (-k / n).exp() * (2.9 * k).sin()),
            noisy(length, 0.01, |k| (-k / n).exp() - 2.0 * (-9.0 * k / n).exp()),
            noisy(length, 0.001, |k| (-k / n).exp()),
            noisy(length, 2.0, |k| (4.0 * k / n).exp() * (0.2 * k).cos()),
            noisy(length, 0.02, |k| 0.8f64.powf(k) + 0.7f64.powf(n - k)),
            noisy(length, 0.1, |k| k.cos() + (2.0 * k).cos()),
            random(length, 1),
            random(length, 2),
        ];
        for y in cases {
            let (found, cost) =
                (realize2(&y, &Options::default()).unwrap(), |p: &[f64]| realization_cost(&y, p));
            assert_eq!(found.doubt, None);
            agree(&[cost(&found.models[0].parameters)], &[found.models[0].cost], 1e-6);
            let starts = grid.iter().map(|p| (cost(p), p)).k_smallest_by(3, |a, b| a.0.total_cmp(&b.0));
            for (_, start) in starts {
                assert!(descend(cost, start.clone()).1 >= found.models[0].cost * (1.0 - 1e-6), "{found:?}");
            }
        }
    }
}

#[test]
fn a_long_series_of_order_two_is_recovered_with_or_without_noise() {
    type Signal = fn(f64) -> f64;
    let cases: [(Signal, [f64; 2]); 4] = [
        (|k| 0.999f64.powf(k) * (0.3 * k).cos(), [-1.998 * 0.3f64.cos(), 0.998001]),
        (|k| 1.0005f64.powf(k) + (-0.99f64).powf(k), [-0.0105, -0.990495]),
        (|k| 0.5f64.powf(k) - 0.25f64.powf(k), [-0.75, 0.125]),
        (|k| 1.0 + k / 1024.0, [-2.0, 1.0]),
    ];
    for ((signal, alpha), size) in iproduct!(cases, [0.0, 1e-6]) {
        let y = noisy(5_000, size, signal);
        let found = realize2(&y, &Options::default()).unwrap();
        assert!(found.is_global() && found.models[0].cost <= 2_000.0 * size * size + 1e-18, "{found:?}");
        agree(&found.models[0].parameters, &alpha, 1e-11 + 100.0 * size);
    }
}

#[test]
fn a_long_series_without_one_best_realization_gets_no_claim() {
    let geometric = realize2(&noisy(3_000, 0.0, |k| 1.001f64.powf(k)), &Options::default()).unwrap();
    agree(&geometric.models[0].parameters, &[-1.001, 0.0], 1e-12);
    assert!(geometric.doubt.unwrap().contains("has order 1"));
    let last_is_off = noisy(300, 0.0, |k| 0.9f64.powf(k) + f64::from(k == 299.0));
    let found = realize2(&last_is_off, &Options::default()).unwrap();
    assert!(found.models[0].relative_cost < 1e-20 && found.doubt.unwrap().contains("without bound"));
}

#[test]
fn a_series_of_up_to_200_values_has_all_its_stationary_points() {
    for (length, size) in [(25, 1.0), (65, 0.01), (110, 0.3), (200, 2.0)] {
        let y = noisy(length, size, |k| (-2.0 * k / length as f64).exp() * (0.7 * k).cos());
        let found = realize2(&y, &Options::default()).unwrap();
        assert!(found.complete && found.is_global(), "{length}: {:?}", found.doubt);
        // On the projective plane, the minima and the maxima outnumber the saddles by one.
        let index = |p: &Vec<f64>| {
            // The steps are fitted to the Hessian, which may be far from round.
            let (mut axes, mut sign) =
                (Mat::<f64>::identity(2, 2) * Scale(1e-6 * (1.0 + p[0].hypot(p[1]))), 0.0);
            for _ in 0..5 {
                let at = |i: f64, j: f64| {
                    realization_cost(&y, &[0, 1].map(|k| p[k] + i * axes[(k, 0)] + j * axes[(k, 1)]))
                };
                let pure =
                    |i: f64, j: f64| (at(i, j) - 2.0 * at(0.0, 0.0) + at(-i, -j)) / (1e-11 * dot(&y, &y));
                let mixed = 0.25 * (pure(1.0, 1.0) - pure(1.0, -1.0));
                let eigen = mat![[pure(1.0, 0.0), mixed], [mixed, pure(0.0, 1.0)]]
                    .self_adjoint_eigen(Side::Lower)
                    .unwrap();
                axes = &axes
                    * Mat::from_fn(2, 2, |i, j| eigen.U()[(i, j)] / eigen.S()[j].abs().max(1e-2).sqrt());
                sign = (eigen.S()[0] * eigen.S()[1]).signum();
            }
            sign as i32
        };
        assert_eq!(found.models.iter().map(|model| index(&model.parameters)).sum::<i32>(), 1, "{length}");
        // Each real quadratic factor of the series is a maximum.
        let companion = Mat::from_fn(length - 1, length - 1, |i, j| {
            if i == 0 { -y[j + 1] / y[0] } else { f64::from(i == j + 1) }
        });
        let real = companion.eigenvalues().unwrap().iter().filter(|z| z.im == 0.0).count();
        let maxima = found.models.iter().filter(|model| model.relative_cost > 1.0 - 1e-12).count();
        assert_eq!(maxima, (length - 1 - real) / 2 + real * real.saturating_sub(1) / 2, "{length}");
    }
}
