//! The ARMA(1,1) fit and the second-order realization.

use itertools::Itertools;
use mpencil::Options;
use mpencil::applications::{arma11, realize2};

use crate::support::*;

/// The least ‖e‖² whose filtered values are `output`, by the normal equations.
fn least_squares(taps: &[f64], output: Vec<f64>) -> f64 {
    let entry = |i: usize, j: usize| taps.get(i.abs_diff(j)..).map_or(0.0, |shifted| dot(taps, shifted));
    let gram = (0..output.len()).map(|i| (0..output.len()).map(|j| entry(i, j)).collect()).collect();
    dot(&solve_definite(gram, output.clone()), &output)
}

fn arma_cost(y: &[f64], p: &[f64]) -> f64 {
    least_squares(&[p[1], 1.0], y.windows(2).map(|w| w[1] + p[0] * w[0]).collect())
}

fn realization_cost(y: &[f64], p: &[f64]) -> f64 {
    let taps = [p[1], p[0], 1.0];
    least_squares(&taps, y.windows(3).map(|w| dot(w, &taps)).collect())
}

/// The gradient and the Hessian's entries 00, 01 and 11, by central differences.
fn derivatives(cost: impl Fn(&[f64]) -> f64, p: &[f64]) -> ([f64; 2], [f64; 3]) {
    const STEP: f64 = 1e-5;
    let at = |i: f64, j: f64| cost(&[p[0] + i * STEP, p[1] + j * STEP]);
    let gradient = [at(1.0, 0.0) - at(-1.0, 0.0), at(0.0, 1.0) - at(0.0, -1.0)];
    let mixed = (at(1.0, 1.0) - at(1.0, -1.0) - at(-1.0, 1.0) + at(-1.0, -1.0)) / 4.0;
    let pure = |i: f64, j: f64| at(i, j) - 2.0 * at(0.0, 0.0) + at(-i, -j);
    (gradient.map(|g| g / (2.0 * STEP)), [pure(1.0, 0.0), mixed, pure(0.0, 1.0)].map(|h| h / (STEP * STEP)))
}

#[track_caller]
fn is_stationary(cost: impl Fn(&[f64]) -> f64, model: &mpencil::applications::Model) {
    agree(&[cost(&model.parameters)], &[model.cost], 1e-9);
    let (gradient, _) = derivatives(cost, &model.parameters);
    assert!(gradient[0].hypot(gradient[1]) < 1e-6, "{model:?} has the gradient {gradient:?}");
}

#[test]
fn the_arma_example_has_its_three_stationary_points_in_any_units() {
    for unit in [1.0, -1e140, 1e-140] {
        let found = arma11(&ARMA_SERIES.map(|y| unit * y), &Options::default()).unwrap();
        assert_eq!((found.models.len(), found.doubt), (3, None));
        agree(&found.models[0].parameters, &[-0.523358, 0.0476192], SIX_DIGITS);
        let costs = [found.models[0].cost / (unit * unit), found.models[0].relative_cost];
        agree(&costs, &[13.850842, 13.850842 / arma_cost(&ARMA_SERIES, &[0.0, 0.0])], 1e-7);
    }
}

#[test]
fn the_realization_example_has_its_eleven_stationary_points_in_any_units() {
    for unit in [1.0, -1e140, 1e-140] {
        let found = realize2(&REALIZATION_SERIES.map(|y| unit * y), &Options::default()).unwrap();
        assert_eq!((found.models.len(), found.doubt), (11, None));
        agree(&found.models[0].parameters, &[0.600768, -0.265716], SIX_DIGITS);
        agree(
            &[found.models[0].cost / (unit * unit), found.models[10].relative_cost],
            &[0.0399131, 1.0],
            SIX_DIGITS,
        );
    }
}

#[test]
fn arma_fits_list_every_turn_of_a_grid_after_the_best_invertible_model() {
    let mut verdicts = Vec::new();
    for seed in 0..24 {
        let y = random(3 + seed, seed);
        let found = arma11(&y, &Options::default()).unwrap();
        let (best, on_boundary) = (&found.models[0], found.models[0].parameters[1].abs() == 1.0);
        agree(&[arma_cost(&y, &best.parameters)], &[best.cost], 1e-9);
        let inside = &found.models[usize::from(on_boundary)..];
        inside.iter().for_each(|model| is_stationary(|p| arma_cost(&y, p), model));
        // The cost is a parabola in α.
        let profile = |gamma: f64| {
            let [left, middle, right] = [-1.0, 0.0, 1.0].map(|alpha| arma_cost(&y, &[alpha, gamma]));
            middle - (right - left).powi(2) / (8.0 * (left + right - 2.0 * middle))
        };
        let grid =
            (-400..=400).map(|k| f64::from(k) / 200.0).map(|gamma| (gamma, profile(gamma))).collect_vec();
        for (before, (gamma, cost), after) in grid.iter().tuple_windows() {
            let listed = found.models.iter().any(|model| (model.parameters[1] - gamma).abs() <= 0.005);
            assert!(listed || (cost - before.1) * (after.1 - cost) > 0.0, "seed {seed}: a turn at {gamma}");
        }
        assert!(found.is_global() && best.parameters[1].abs() <= 1.0, "seed {seed}: {found:?}");
        assert!(grid.iter().all(|(gamma, cost)| gamma.abs() > 1.0 || *cost >= best.cost - 1e-12));
        verdicts.push(on_boundary);
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

#[test]
fn realizations_list_every_kind_of_stationary_point_and_no_local_search_beats_them() {
    for seed in 0..14 {
        let y = random(5 + seed % 7, seed);
        let (found, cost) = (realize2(&y, &Options::default()).unwrap(), |p: &[f64]| realization_cost(&y, p));
        assert_eq!(found.doubt, None);
        found.models.iter().for_each(|model| is_stationary(cost, model));
        let mut reached = 0;
        for start in (0..40).map(|k| random(2, (seed, k)).iter().map(|x| 2.0 * x).collect_vec()) {
            // Newton's method stops at saddles and maxima too.
            let (mut p, mut length) = (start, f64::INFINITY);
            for _ in 0..30 {
                let ([g0, g1], [h00, h01, h11]) = derivatives(cost, &p);
                let step = [h11 * g0 - h01 * g1, h00 * g1 - h01 * g0].map(|x| x / (h00 * h11 - h01 * h01));
                length = step[0].hypot(step[1]);
                (0..2).for_each(|k| p[k] -= step[k] * (0.3 / length).min(1.0));
            }
            let near = |q: &[f64]| (p[0] - q[0]).hypot(p[1] - q[1]) < 1e-4;
            assert!(
                length > 1e-7 || found.models.iter().any(|model| near(&model.parameters)),
                "{seed}: {p:?}"
            );
            reached += usize::from(length <= 1e-7);
        }
        assert!(reached > 0);
        assert!((0..6).all(|k| descend(cost, random(2, (k, seed))).1 >= found.models[0].cost - 1e-12));
    }
}

#[test]
fn a_series_of_some_length_has_the_list_that_the_first_release_gave() {
    let y = (0..22).map(|k| f64::from(k * k * k % 17 - 8)).collect_vec();
    let found = realize2(&y, &Options::default()).unwrap();
    assert_eq!((found.models.len(), found.complete), (37, true));
    agree(&[found.models[0].cost, found.models[24].cost], &[303.975683121, 533.133229869], 1e-10);
}

#[test]
fn a_series_of_order_two_is_recovered_exactly() {
    for (y, alpha) in
        [([1.0, 1.0, 2.0, 3.0, 5.0, 8.0], [-1.0, -1.0]), ([1.0, 2.0, 3.0, 4.0, 5.0, 6.0], [-2.0, 1.0])]
    {
        let found = realize2(&y, &Options::default()).unwrap();
        assert!(found.is_global() && found.models[0].relative_cost < 1e-26);
        agree(&found.models[0].parameters, &alpha, 1e-12);
    }
}

#[test]
fn a_geometric_series_gets_one_of_its_exact_models_and_no_claim() {
    for fit in [arma11, realize2] {
        let found = fit(&[1.0, 0.3, 0.09, 0.027, 0.0081, 0.00243], &Options::default()).unwrap();
        assert!(!found.is_global() && found.models[0].relative_cost < 1e-26);
        agree(&found.models[0].parameters[..1], &[-0.3], 1e-12);
    }
}

#[test]
fn a_cost_that_is_least_at_infinity_has_no_global_optimum() {
    let y = [1.0, 2.0, 4.0, 8.0, 16.0, 7.0];
    let found = realize2(&y, &Options::default()).unwrap();
    assert!(realization_cost(&y, &[1e6, -2e6]) < found.models[0].cost);
    assert!(found.doubt.unwrap().contains("without bound"));
}

#[test]
fn a_realization_whose_list_is_in_doubt_gets_its_optimum_from_the_bound() {
    // A last value near zero puts stationary points near infinity.
    let y = [0.0, 1.0, 1.0, 3.0, 0.0, 1e-16];
    let found = realize2(&y, &Options::default()).unwrap();
    assert!(found.is_global() && !found.complete, "{found:?}");
    let plain = realize2(&y.map(f64::round), &Options::default()).unwrap();
    assert!(plain.complete);
    agree(&found.models[0].parameters, &plain.models[0].parameters, 1e-9);
    agree(&[found.lower_bound], &[plain.models[0].cost], 2e-6);
    assert!(found.models[1].cost > 1.001 * found.models[0].cost);
}

#[test]
fn asked_for_one_realization_it_gives_the_first_of_the_whole_list() {
    let y = (0..12).map(|k| f64::from(k * k).sin()).collect_vec();
    let mut one = Options::default();
    one.wanted = Some(1);
    let [all, best] = [Options::default(), one].map(|options| realize2(&y, &options).unwrap());
    assert!(all.complete && all.models.len() > 1);
    assert!(best.is_global() && !best.complete && best.models.len() == 1);
    agree(&best.models[0].parameters, &all.models[0].parameters, 1e-9);
}
