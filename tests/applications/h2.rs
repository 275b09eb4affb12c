//! H2 reduction.

use itertools::Itertools;
use mpencil::applications::{Model, Models, h2_reduce};
use mpencil::{Options, c64};

use crate::support::*;

fn reduce(b: &[f64], a: &[f64], order: usize) -> Models {
    h2_reduce(b, a, order, &Options::default()).unwrap()
}

#[track_caller]
fn optimum(b: &[f64], a: &[f64], order: usize) -> Model {
    let found = reduce(b, a, order);
    assert_eq!(found.doubt, None);
    assert!(found.models.is_sorted_by_key(|model| model.cost));
    found.models[0].clone()
}

/// The H2 norm, by the midpoint rule in the angle whose tangent is the frequency.
fn norm(transfer: impl Fn(c64) -> c64) -> f64 {
    const NODES: usize = 4000;
    let frequency = |k: usize| ((k as f64 + 0.5) / NODES as f64 * std::f64::consts::FRAC_PI_2).tan();
    let terms = (0..NODES).map(frequency).map(|w| transfer(c64::new(0.0, w)).norm_sqr() * (1.0 + w * w));
    (terms.sum::<f64>() / (2 * NODES) as f64).sqrt()
}

#[test]
fn the_fourth_order_system_has_its_reference_errors_in_any_units() {
    let (b, a) = FOURTH_ORDER;
    for (order, error) in [(1, 0.426825), (2, 0.0392904), (3, 0.00130472)] {
        let plain = optimum(b, a, order);
        agree(&[plain.relative_cost], &[error], SIX_DIGITS);
        for (speed, gain) in [(1e3, 1.0), (1e-3, -7.0), (1e30, 1e-150)] {
            // gain H(s / speed), with coefficient k counted from the leading one of the denominator.
            let scaled = |c: &[f64], first: i32, factor: f64| {
                c.iter().zip(first..).map(|(c, k)| factor * c * f64::powi(speed, k)).collect_vec()
            };
            let model = optimum(&scaled(b, 3, -3.0 * gain), &scaled(a, 0, -3.0), order);
            let (b_hat, a_hat) = plain.parameters.split_at(order);
            agree(&model.parameters, &[scaled(b_hat, 1, gain), scaled(a_hat, 0, 1.0)].concat(), 1e-8);
            let expected = [plain.relative_cost, plain.cost * f64::abs(gain) * speed.sqrt()];
            agree(&[model.relative_cost, model.cost], &expected, 1e-10);
        }
    }
}

#[test]
fn the_seventh_order_system_has_its_reference_errors() {
    let b = [2.0, 11.5, 57.75, 178.625, 345.5, 323.625, 94.5];
    let a = [1.0, 10.0, 46.0, 130.0, 239.0, 280.0, 194.0, 60.0];
    let errors = [2, 3, 4].map(|order| optimum(&b, &a, order).relative_cost);
    agree(&errors, &[0.235913, 0.117101, 0.00819867], SIX_DIGITS);
}

#[test]
fn random_systems_get_true_errors_that_no_local_search_beats() {
    for (seed, order) in (0..8).cartesian_product(1..=2) {
        let draws = random(5, (seed, "poles"));
        let pairs = [0, 2].map(|k| c64::new(-0.6 - 0.4 * draws[k], 2.1 + 2.0 * draws[k + 1]));
        let poles = [pairs[0], pairs[0].conj(), pairs[1], pairs[1].conj(), (-draws[4].exp()).into()];
        let (b, a) = (random(5 - seed % 3, seed), with_roots(&poles));
        let system = |s: c64| value(&b, s) / value(&a, s);
        let (found, whole) = (reduce(&b, &a, order), norm(system));
        assert_eq!(found.doubt, None);
        for model in &found.models {
            let (b_hat, a_hat) = model.parameters.split_at(order);
            assert!(a_hat.iter().all(|c| *c > 0.0));
            let error = norm(|s| system(s) - value(b_hat, s) / value(a_hat, s));
            agree(&[model.cost, model.relative_cost], &[error, error / whole], 1e-6);
        }
        // With the best numerator, the model's squared norm is this, from the values at its mirrored poles.
        let captured = |a_hat: &[f64]| match *a_hat {
            [pole] => 2.0 * pole * system(pole.into()).norm_sqr(),
            [a1, a2] => {
                let root = c64::from(a1 * a1 / 4.0 - a2).sqrt();
                let (s, t) = (a1 / 2.0 + root, a1 / 2.0 - root);
                let (even, odd) =
                    ((system(s) - system(t)) / (s - t), (s * system(s) - t * system(t)) / (s - t));
                2.0 * a1 * (a2 * even.norm_sqr() + odd.norm_sqr())
            }
            _ => unreachable!(),
        };
        let error =
            |logs: &[f64]| (whole * whole - captured(&logs.iter().map(|x| x.exp()).collect_vec())).sqrt();
        let start = |k: usize| random(order, (seed, k)).iter().map(|x| 3.0 * x).collect();
        let minima = (0..20).map(|k| descend(error, start(k)).1).collect_vec();
        agree(&[minima.into_iter().fold(f64::INFINITY, f64::min)], &[found.models[0].cost], 1e-6);
    }
}

#[test]
fn a_common_factor_changes_nothing_down_to_the_true_order_and_then_no_optimum_is_claimed() {
    let real = |roots: &[f64]| with_roots(&roots.iter().map(c64::from).collect_vec());
    let (b, a) = (real(&[-1.0, -2.0]), real(&[-1.0, -2.0, -3.0, -4.0]));
    agree(&optimum(&b, &a, 1).parameters, &optimum(&[0.0, 1.0], &[0.0, 1.0, 7.0, 12.0], 1).parameters, 1e-12);
    let exact = optimum(&b, &a, 2);
    assert!(exact.relative_cost < 1e-13);
    agree(&exact.parameters[1..], &[1.0, 1.0, 7.0, 12.0], 1e-12);
    assert!(reduce(&b, &a, 3).doubt.unwrap().contains("not isolated"));
}

#[test]
fn a_multiple_pole_leaves_the_optimum_global() {
    // For 1/(s + 1)^5 and one pole −σ, H(σ) + 2σH′(σ) = 0 gives σ = 1/9.
    let a = [1.0, 5.0, 10.0, 10.0, 5.0, 1.0];
    agree(&optimum(&[1.0], &a, 1).parameters, &[2.0 / 9.0 * 0.9f64.powi(5), 1.0, 1.0 / 9.0], 1e-13);
    // For 1/(s + 1)^4 at order 3 the equations have a line of solutions, all of them unstable.
    let [second, third] = [2, 3].map(|order| reduce(&[1.0], &[1.0, 4.0, 6.0, 4.0, 1.0], order));
    assert!(second.complete && third.complete && third.models[0].cost < second.models[0].cost);
}

#[test]
fn poles_over_many_decades_do_not_hide_the_optimum() {
    let b = [0.57, 1.8, 0.73, -0.044, 0.56, -0.2];
    let a = with_roots(&[-72e3, -19e3, -5.1e3, -550.0, -410.0, -19.0].map(c64::from));
    let captured = |pole: f64| 2.0 * pole * (value(&b, pole.into()) / value(&a, pole.into())).norm_sqr();
    let grid = (-3000..8000).map(|k| 10f64.powf(f64::from(k) / 1000.0));
    let best = grid.max_by(|p, q| captured(*p).total_cmp(&captured(*q))).unwrap();
    agree(&reduce(&b, &a, 1).models[0].parameters[2..], &[best], 2e-3);
}

#[test]
fn zeros_at_the_origin_and_at_infinity_leave_the_optimum_global() {
    // s → 1/s keeps H2 norms, reverses the coefficients, and exchanges the two places.
    let a = with_roots(&[-0.5, -1.0, -1.7, -2.0, -3.0, -4.5].map(c64::from));
    let reversed = a.iter().rev().copied().collect_vec();
    for order in 1..=3 {
        let low_pass = optimum(&[1.0, 0.3], &a, order);
        agree(&[optimum(&[0.3, 1.0, 0.0, 0.0, 0.0, 0.0], &reversed, order).cost], &[low_pass.cost], 1e-9);
    }
}
