//! False claims, and enclosures against exact fractions.

use faer::{Mat, c64};
use itertools::Itertools;

use super::*;

struct Draw(u64);

impl Draw {
    /// From −bound to bound.
    fn integer(&mut self, bound: i64) -> i64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as i64 % (2 * bound + 1) - bound
    }
}

type Terms = Vec<(Vec<u32>, Mat<c64>)>;

fn block<'a>(terms: &'a Terms, zeros: &'a [i32]) -> [ExactEquation<'a>; 1] {
    let (m, n) = terms[0].1.shape();
    [ExactEquation {
        terms: terms.iter().map(|(e, a)| (&e[..], a.as_ref())).collect(),
        rows: &zeros[..m],
        columns: &zeros[..n],
    }]
}

fn enclose(terms: &Terms, affine: bool, lambda: &[c64], x: &[c64]) -> Option<Vec<f64>> {
    Checker::new(&block(terms, &[0; 9]), &vec![0; lambda.len()], affine)?.enclose(lambda, x)
}

fn scalar(coefficients: &[f64]) -> Terms {
    coefficients.iter().zip(0..).map(|(c, e)| (vec![0, e], Mat::full(1, 1, c64::from(c)))).collect()
}

fn root(terms: &Terms, guess: f64) -> Option<f64> {
    Some(enclose(terms, true, &[c64::ONE, guess.into()], &[c64::ONE])?[1])
}

/// Whether |value − p/q| ≤ radius, in integers. Each conversion rounds against the claim.
fn holds(value: f64, radius: f64, p: i64, q: i64) -> bool {
    let unit = 2f64.powi(90);
    let miss = ((value * unit) as i128 * i128::from(q) - (i128::from(p) << 90)).abs();
    miss + i128::from(q.abs()) <= ((radius * unit) as i128).saturating_mul(q.abs().into())
}

#[test]
fn an_enclosure_holds_the_exact_solution_however_far_the_claim_is_off() {
    let (mut draw, mut proved, mut close) = (Draw(1), 0, 0);
    for trial in 0..3000 {
        // diag(forms) [I; 1 … 1] loses rank where two forms vanish. Row operations hide that.
        let n = 1 + trial % 4;
        let forms = (0..=n).map(|_| [(); 3].map(|()| draw.integer(20))).collect_vec();
        let mixing = Mat::from_fn(n + 1, n + 1, |i, j| {
            c64::from(if i > j { draw.integer(3) as f64 } else { f64::from(i == j) })
        });
        let term = |k: usize| {
            let plain =
                Mat::from_fn(n + 1, n, |i, j| c64::from(forms[i][k] as f64 * f64::from(i == j || i == n)));
            ((0..3).map(|i| u32::from(i == k)).collect(), &mixing * plain)
        };
        let (terms, [a, b]) = ((0..3).map(term).collect_vec(), [forms[0], forms[n]]);
        let exact = [0, 1, 2].map(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
        let off = [0.0, 1e-15, 1e-11, 1e-7, 1e-4][trial % 5];
        let mut noise = || off * draw.integer(1000) as f64 / 1000.0;
        let lambda = [0, 1, 2]
            .map(|k| c64::from(if k == 0 { 1.0 } else { exact[k] as f64 / exact[0] as f64 + noise() }));
        let x = (0..n).map(|j| c64::new(f64::from(j == 0), noise())).collect_vec();
        if let Some(radii) = enclose(&terms, false, &lambda, &x) {
            let through = forms.iter().filter(|form| (0..3).map(|k| form[k] * exact[k]).sum::<i64>() == 0);
            assert_eq!(through.count(), 2, "trial {trial}: the point is multiple");
            assert!(
                (1..3).all(|k| holds(lambda[k].re, radii[k] + 1e-26, exact[k], exact[0])),
                "trial {trial}"
            );
            close += usize::from(!holds(lambda[1].re, 0.7 * radii[1], exact[1], exact[0]));
            proved += 1;
        }
    }
    assert!(proved > 2500 && close > 1000, "{proved} and {close}");
}

#[test]
fn a_residual_that_rounds_to_zero_proves_no_exact_root() {
    // The root 1/3 is no double, though 3 · fl(1/3) − 1 is computed as 0.
    assert!(holds(1.0 / 3.0, root(&scalar(&[-1.0, 3.0]), 1.0 / 3.0).unwrap(), 1, 3));
    // Like terms cancel all but the last bit, and leave the root 2.
    let mut terms = scalar(&[1e16, 1.0]);
    terms.extend([-1.0, -1.0, -1e16].into_iter().flat_map(|c| scalar(&[c])));
    assert!(root(&terms, 0.0).is_none_or(|radius| radius >= 2.0));
}

#[test]
fn double_eigenvalues_and_points_that_are_no_solutions_are_refused() {
    for off in [0.0, 1e-16, 1e-12, 1e-8, 1e-4, 0.1] {
        assert_eq!(root(&scalar(&[1.0, -2.0, 1.0]), 1.0 + off), None);
        assert_eq!(root(&scalar(&[1.0, 0.0, 1.0]), off), None);
        for corner in [0.0, 1.0] {
            let a = Mat::from_fn(2, 2, |i, j| c64::from([[3.0, corner], [0.0, 3.0]][i][j]));
            let terms = vec![(vec![1, 0], a), (vec![0, 1], -Mat::<c64>::identity(2, 2))];
            assert_eq!(
                enclose(&terms, false, &[c64::ONE, (3.0 + off).into()], &[c64::ONE, off.into()]),
                None
            );
        }
    }
    let line = scalar(&[-1.0, 1.0]);
    assert!([f64::NAN, f64::INFINITY].into_iter().all(|guess| root(&line, guess).is_none()));
    assert_eq!(enclose(&line, true, &[c64::ONE, c64::ONE], &[c64::ZERO]), None);
    assert_eq!(enclose(&line, true, &[c64::from(2.0), c64::ONE], &[c64::ONE]), None);
}

#[test]
fn subnormal_and_huge_entries_give_a_true_enclosure_or_none() {
    let least = f64::from_bits(1);
    for (factor, guess) in [least, 1e3 * least, 2f64.powi(-540), 1.0, 2f64.powi(1020)]
        .into_iter()
        .cartesian_product([0.0, 0.3, 1.0 / 3.0])
    {
        let terms = scalar(&[-factor, 3.0 * factor]);
        assert!(root(&terms, guess).is_none_or(|radius| holds(guess, radius, 1, 3)), "{factor:e}");
        // In the right units each is proved.
        let unit = [-factor.log2() as i32];
        let blocks = [ExactEquation { rows: &unit, ..block(&terms, &[0]).into_iter().next().unwrap() }];
        let radii =
            Checker::new(&blocks, &[0, 0], true).unwrap().enclose(&[c64::ONE, guess.into()], &[c64::ONE]);
        assert!(holds(guess, radii.unwrap()[1], 1, 3));
    }
    // λ² = −2⁻¹⁰⁷⁴ and λ³ = 0 have no simple root at a real guess, whatever underflows.
    for guess in [0.0, least, 1e-200, 1e-162, 1e-110] {
        assert_eq!(
            (root(&scalar(&[least, 0.0, 1.0]), guess), root(&scalar(&[0.0, 0.0, 0.0, 1.0]), guess)),
            (None, None)
        );
    }
}

#[test]
fn a_repeated_eigenvalue_is_not_two_and_a_missing_one_shows_in_the_total() {
    let terms = scalar(&[2.0, -3.0, 1.0]);
    let points = [1.0, 1.0 + 1e-9, 2.0].map(|value| [c64::ONE, value.into()]);
    let list = points.each_ref().map(|point| (&point[..], enclose(&terms, true, point, &[c64::ONE])));
    assert!(list.iter().all(|(_, radii)| radii.is_some()));
    assert_eq!([0, 1, 2].map(|k| radius(k, &list).is_finite()), [false, false, true]);
    assert_eq!(total(&block(&terms, &[0]), true), Some(2));
    // One solution near infinity, seen from both charts.
    let (far, infinite) = ([c64::ONE, c64::from(1e17)], [c64::ZERO, c64::ONE]);
    let list = [(&far[..], Some(vec![0.0, 1e3])), (&infinite[..], Some(vec![1e-16, 0.0]))];
    assert_eq!([0, 1].map(|k| radius(k, &list)), [f64::INFINITY; 2]);
    let pencil =
        |m: usize| (0..3).map(|k| ((0..3).map(|i| u32::from(i == k)).collect(), Mat::zeros(m, 4))).collect();
    assert_eq!([4, 5, 6].map(|m| total(&block(&pencil(m), &[0; 9]), false)), [None, Some(10), None]);
}
