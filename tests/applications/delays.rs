//! Delay margins, against closed forms and a scan of the frequencies.

use std::f64::consts::{FRAC_PI_2, TAU};

use itertools::Itertools;
use mpencil::applications::{Delays, delay_margins};
use mpencil::faer::linalg::solvers::Solve;
use mpencil::faer::{Mat, Scale, mat};
use mpencil::{Error, Options, c64};

use crate::support::*;

#[track_caller]
fn margins(a: &Mat<f64>, b: &Mat<f64>) -> Delays {
    let found = delay_margins(a.as_ref(), b.as_ref(), &Options::default()).unwrap();
    assert_eq!(found.doubt, None);
    found
}

#[test]
fn a_scalar_system_has_its_closed_form_in_any_units() {
    for (a, b, unit) in [(0.0, -1.0, 1.0), (-1.0, -2.0, 1e-9), (0.5, -3.0, 1e12)] {
        let (found, frequency) = (margins(&mat![[a * unit]], &mat![[b * unit]]), f64::sqrt(b * b - a * a));
        let (own, delay) = (found.crossings[0], f64::acos(-a / b) / frequency / unit);
        agree(&[own.frequency, own.delay, found.margin()], &[frequency * unit, delay, delay], 1e-13);
        assert_eq!((found.crossings.len(), own.direction, found.intervals), (1, 1, vec![[0.0, own.delay]]));
    }
    for (a, b) in [(-2.0, 1.0), (-1.0, -1.0), (-1.0, 0.0)] {
        let found = margins(&mat![[a]], &mat![[b]]);
        assert_eq!((found.margin(), found.intervals), (f64::INFINITY, vec![[0.0, f64::INFINITY]]));
    }
}

#[test]
fn an_oscillator_loses_and_regains_stability() {
    // x″ + 0.1x′ + x = −0.3x(t − τ).
    let found = margins(&mat![[0.0, 1.0], [-1.0, -0.1]], &mat![[0.0, 0.0], [-0.3, 0.0]]);
    let [up, down] = [1.0, -1.0].map(|sign| {
        let frequency = (0.995 + sign * (0.995f64.powi(2) - 0.91).sqrt()).sqrt();
        move |k: f64| ((0.1 * frequency).atan2(frequency * frequency - 1.0) + k * TAU) / frequency
    });
    assert_eq!(found.crossings.iter().map(|own| own.direction).collect_vec(), [1, -1]);
    agree(found.intervals.as_flattened(), &[0.0, up(0.0), down(0.0), up(1.0), down(1.0), up(2.0)], 1e-12);
}

#[test]
fn a_root_that_only_touches_the_axis_leaves_intervals_without_end() {
    let (a, b) = (mat![[0.0, 1.0], [-1.0, -1.0]], mat![[0.0, 0.0], [0.0, -1.0]]);
    let found = delay_margins(a.as_ref(), b.as_ref(), &Options::default()).unwrap();
    agree(&found.intervals[1], &[0.5 * TAU, 1.5 * TAU], 1e-9);
    assert!(found.crossings[0].direction == 0 && found.doubt.unwrap().contains("first 1000 intervals"));
}

#[test]
fn agents_in_a_ring_cross_in_pairs() {
    let n = 30;
    let ring =
        Mat::from_fn(n, n, |i, j| if i == j { -2.1 } else { f64::from([1, n - 1].contains(&i.abs_diff(j))) });
    let found = margins(&Mat::zeros(n, n), &ring);
    for (k, own) in found.crossings.iter().rev().enumerate() {
        let gain = 2.1 - 2.0 * (TAU * k as f64 / n as f64).cos();
        agree(&[own.frequency, own.delay], &[gain, FRAC_PI_2 / gain], 1e-12);
        assert_eq!(own.direction, if k % (n / 2) == 0 { 1 } else { 2 });
    }
    let second = margins(
        &Mat::<f64>::identity(n, n).kron(mat![[0.0, 1.0], [0.0, 0.0]]),
        &ring.kron(mat![[0.0, 0.0], [1.0, 2.0]]),
    );
    assert_eq!(
        [&found, &second].map(|own| own.crossings.iter().map(|own| own.direction).sum::<i64>()),
        [30; 2]
    );
}

#[test]
fn a_stiff_rod_with_a_late_sensor_has_one_crossing() {
    for n in [30, 50, 70] {
        let a = Mat::from_fn(n, n, |i, j| [-2.0, 1.0, 0.0][i.abs_diff(j).min(2)] * (n * n) as f64);
        let b = Mat::from_fn(n, n, |i, j| -30.0 * n as f64 * f64::from((i, j) == (n / 3, n / 2)));
        let found = margins(&a, &b);
        let own = found.crossings[0];
        let shifted = Mat::<c64>::identity(n, n) * Scale(c64::new(0.0, own.frequency)) - complex(&a);
        let gain = shifted.partial_piv_lu().solve(complex(&b))[(n / 2, n / 2)];
        assert!(found.crossings.len() == 1 && (gain - c64::cis(own.frequency * own.delay)).norm() < 1e-11);
    }
}

#[test]
fn the_crossings_are_those_of_a_scan_of_the_frequencies() {
    let mut crossings = 0;
    for seed in 0..200 {
        let n = if seed % 50 == 0 { 16 } else { 1 + seed % 7 };
        let rank = if seed % 2 == 0 { n } else { 1 + seed / 2 % n };
        let (mut a, b) =
            (matrix(n, n, (seed, 0)), matrix(n, rank, (seed, 1)) * matrix(rank, n, (seed, 2)) * Scale(2.0));
        let shift = (&a + &b).eigenvalues().unwrap().iter().map(|z| z.re).fold(f64::MIN, f64::max) + 0.05;
        (0..n).for_each(|k| a[(k, k)] -= shift);
        let found = margins(&a, &b);
        // The eigenvalues of (iω − A)⁻¹B are the 1/z. Those outside the unit circle are the crossings above ω.
        let loops = |frequency: f64| {
            let shifted = Mat::<c64>::identity(n, n) * Scale(c64::new(0.0, frequency)) - complex(&a);
            shifted.partial_piv_lu().solve(complex(&b)).eigenvalues().unwrap()
        };
        for frequency in (1..=300).map(|k| (f64::from(k) / 300.0).powi(2) * (a.norm_l2() + b.norm_l2())) {
            let above =
                found.crossings.iter().filter(|own| own.frequency > frequency).map(|own| own.direction);
            assert_eq!(
                loops(frequency).iter().filter(|z| z.norm() > 1.0).count() as i64,
                above.sum::<i64>(),
                "seed {seed}"
            );
        }
        for own in &found.crossings {
            assert!(
                loops(own.frequency).iter().any(|z| (z - c64::cis(own.frequency * own.delay)).norm() < 1e-9),
                "seed {seed}"
            );
        }
        let units = random(n, seed).iter().map(|own| 1e8f64.powf(*own)).collect_vec();
        let [a, b] = [a, b].map(|own| Mat::from_fn(n, n, |i, j| own[(i, j)] * units[i] / units[j]));
        let delays = |found: &Delays| found.crossings.iter().map(|own| own.delay).collect_vec();
        agree(&delays(&margins(&a, &b)), &delays(&found), 1e-8);
        crossings += found.crossings.len();
    }
    assert!(crossings > 200, "{crossings}");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let mut options = Options::default();
    for (a, b, cause) in [
        (mat![[1.0]], mat![[-0.5]], "check the sign of B"),
        (Mat::zeros(2, 2), mat![[-1.0, 1.0], [1.0, -1.0]], "on the imaginary axis"),
        (Mat::zeros(2, 2), mat![[-1.0]], "it must be 2 x 2"),
        (Mat::zeros(2, 1), mat![[-1.0]], "square"),
        (mat![[-1.0]], mat![[f64::NAN]], "B(1,1) is NaN"),
    ] {
        refuses(delay_margins(a.as_ref(), b.as_ref(), &options), cause);
    }
    let run = |options: &Options| delay_margins(mat![[0.0]].as_ref(), mat![[-1.0]].as_ref(), options);
    options.time_limit = Some(std::time::Duration::from_nanos(1));
    assert!(run(&options).unwrap().doubt.unwrap().contains("time_limit"));
    options.progress = Some(&|_| true);
    assert_eq!(run(&options), Err(Error::Cancelled));
}
