//! ARMA(p, q), against a plain recursion on grids.

use itertools::{Itertools, iproduct};
use mpencil::Options;
use mpencil::applications::arma;

use crate::long_series::leftover;
use crate::support::*;

/// The recursion for e is linear in its first values, and in the α unless they are given.
fn cost(y: &[f64], p: usize, alpha: Option<&[f64]>, gamma: &[f64]) -> f64 {
    let unit = |length: usize, k: usize| (0..length).map(|i| f64::from(i == k)).collect_vec();
    let run = |mut e: Vec<f64>, weights: &[f64]| {
        for k in p..y.len() {
            let past: f64 = gamma.iter().zip(e.iter().rev()).map(|(gamma, e)| gamma * e).sum();
            e.push(weights.iter().zip(y[..=k].iter().rev()).map(|(a, y)| a * y).sum::<f64>() + 1e-100 - past);
        }
        e
    };
    let (q, mut free) = (gamma.len(), (0..gamma.len()).map(|j| run(unit(gamma.len(), j), &[])).collect_vec());
    free.extend((1..=p).filter(|_| alpha.is_none()).map(|i| run(vec![0.0; q], &unit(p + 1, i))));
    leftover(free, run(vec![0.0; q], &[&[1.0], alpha.unwrap_or(&[])].concat()))
}

fn process(length: usize, gamma: [f64; 2], seed: usize) -> Vec<f64> {
    let mut y = vec![0.0; 2];
    for (k, e) in random(length + 2, seed).windows(3).enumerate() {
        y.push(e[2] + gamma[0] * e[1] + gamma[1] * e[0] + 1.1 * y[k + 1] - 0.5 * y[k]);
    }
    y.split_off(2)
}

#[test]
fn no_grid_beats_a_fit() {
    let (filters, mut on_boundary) = ([[0.4, 0.3], [-1.1, 0.5], [-2.0, 1.0], [0.0, -1.0]], 0);
    for (seed, (length, p, q)) in
        iproduct!([11, 40, 150], [0, 1, 2, 5], 0..=2).filter(|own| own.1 + own.2 > 0).enumerate()
    {
        let y = process(length, filters[seed % 4], seed);
        let found = arma(&y, p, q, &Options::default()).unwrap();
        let (best, (alpha, gamma)) = (&found.models[0], found.models[0].parameters.split_at(p));
        assert!(found.is_global() && found.complete == (q < 2) && gamma.len() == q, "{found:?}");
        agree(
            &[cost(&y, p, Some(alpha), gamma), cost(&y, p, None, gamma), found.lower_bound],
            &[best.cost; 3],
            1.1e-6,
        );
        let profile = |u: &[f64]| match u.iter().map(|u| u.clamp(-1.0, 1.0)).collect_vec()[..] {
            [first, second] => cost(&y, p, None, &[first * (1.0 + second), second]),
            ref own => cost(&y, p, None, own),
        };
        let grid = (0..q).map(|_| (-10..=10).map(|k| f64::from(k) / 10.0)).multi_cartesian_product();
        for start in grid.sorted_by_cached_key(|u| profile(u).to_bits()).take(3) {
            assert!(descend(profile, start).1 >= best.cost * (1.0 - 1e-6), "seed {seed}: {found:?}");
        }
        if let [first, second] = *gamma {
            let margin = (1.0 - second).min(1.0 + second - first.abs());
            assert!(margin > -1e-15);
            on_boundary += usize::from(margin < 1e-9);
        }
    }
    assert!((1..12).contains(&on_boundary));
}

#[test]
fn a_long_series_gives_its_process_in_any_units() {
    for (q, unit) in [(1, 1e100), (2, 1e-100)] {
        let y = process(10_000, [0.4, 0.3 * (q - 1) as f64], q).iter().map(|y| y * unit).collect_vec();
        let found = arma(&y, 2, q, &Options::default()).unwrap();
        assert!(found.is_global());
        agree(&found.models[0].parameters, &[-1.1, 0.5, 0.4, 0.3][..2 + q], 0.12);
    }
}

#[test]
fn a_series_that_obeys_a_recurrence_gets_it_and_no_claim() {
    let found =
        arma(&(0..30).map(|k| (0.3 * f64::from(k)).sin()).collect_vec(), 3, 2, &Options::default()).unwrap();
    assert!(found.doubt.unwrap().contains("does not determine") && found.models[0].relative_cost < 1e-26);
}

#[test]
fn bad_orders_are_refused_with_their_cause() {
    for (p, q, cause) in
        [(1, 3, "q is 3"), (0, 0, "both 0"), (6, 1, "at least 13"), (usize::MAX, 1, "at least")]
    {
        refuses(arma(&ARMA_SERIES, p, q, &Options::default()), cause);
    }
}
