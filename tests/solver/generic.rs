//! Pencils with m = n + r − 1 and simple solutions, which a count confirms.

use mpencil::faer::{Mat, Scale};
use mpencil::{Method, c64};

use crate::judge::*;
use crate::pencils::*;

fn check_complete(pencil: &Pencil, method: Method) -> mpencil::Solution {
    let solution = solve_with(pencil, &options(|o| o.method = method));
    assert_eq!(structure(&solution), [vec![(1, 1); binomial(pencil[0].nrows(), pencil.len() - 1)], vec![]]);
    check_points(pencil, &solution, 1e-15);
    check_distinct(&solution);
    solution
}

#[test]
fn every_route_finds_the_same_solutions() {
    let mut draw = Draw(1);
    for family in ["real", "complex", "uniform", "shift", "toeplitz"] {
        for (r, n) in [(1, 1), (1, 9), (1, 40), (2, 1), (2, 2), (2, 7), (2, 16), (3, 5), (4, 3), (6, 2)] {
            let pencil = draw.family(family, r, n);
            let reference = check_complete(&pencil, Method::Auto);
            for method in
                [Method::Kronecker, Method::Homotopy].into_iter().chain((r == 2).then_some(Method::Resultant))
            {
                let solution = check_complete(&pencil, method);
                assert_eq!(solution.method, method);
                assert!(solution.eigenpairs.iter().all(|pair| nearest(&reference, &pair.lambda).1 < 1e-9));
            }
        }
    }
}

#[test]
fn structured_pencils_stay_on_the_resultant_route() {
    for (family, n) in [("shift", 40), ("toeplitz", 40), ("toeplitz", 56)] {
        assert_eq!(check_complete(&Draw(2).family(family, 2, n), Method::Auto).method, Method::Resultant);
    }
}

#[test]
fn real_input_gives_exactly_real_or_conjugate_solutions_in_order() {
    for (r, n) in [(1, 41), (2, 9), (3, 9)] {
        let pairs = solve(&Draw(3).family("real", r, n)).eigenpairs;
        let conjugate = |v: &[c64]| v.iter().map(c64::conj).collect::<Vec<_>>();
        assert!(
            pairs
                .iter()
                .all(|a| pairs.iter().any(|b| b.lambda == conjugate(&a.lambda) && b.x == conjugate(&a.x)))
        );
        assert!(pairs.iter().any(|pair| pair.lambda.iter().all(|z| z.im == 0.0)));
        assert!(pairs.is_sorted_by_key(|pair| pair.lambda[1].re));
    }
}

#[test]
fn rounding_does_not_order_eigenvalues_that_share_their_real_part() {
    for seed in 0..20 {
        // Those of A + iλI, for a symmetric A, lie on the imaginary axis.
        let a = Draw(seed).family("real", 1, 6).remove(0);
        let pencil = vec![&a + a.transpose(), Mat::<c64>::identity(6, 6) * Scale(c64::I)];
        let pairs = solve(&pencil).eigenpairs;
        assert!(pairs.len() == 6 && pairs.is_sorted_by_key(|pair| pair.lambda[1].im), "seed {seed}");
    }
}

#[test]
fn the_scale_of_the_entries_changes_no_eigenvalue() {
    let pencil = Draw(4).family("complex", 2, 5);
    let reference = solve(&pencil);
    for scales in [[1e300; 3], [1e-300; 3], [1e150, 1e-150, 1.0], [1e-308; 3]] {
        let scaled: Pencil = pencil.iter().zip(scales).map(|(a, s)| a * Scale(c64::from(s))).collect();
        let solution = solve(&scaled);
        assert_eq!(solution.eigenpairs.len(), 15);
        for pair in &solution.eigenpairs {
            let lambda: Vec<c64> = pair.lambda.iter().zip(scales).map(|(z, s)| z * (s / scales[0])).collect();
            assert!(nearest(&reference, &lambda).1 < 1e-12 && pair.backward_error < 1e-15);
        }
    }
}

#[test]
fn an_eigenvalue_beyond_the_range_of_a_double_is_reported_as_missing() {
    let pencil = [1e300, 1e-300].map(|entry| Mat::from_fn(1, 1, |_, _| c64::from(entry))).to_vec();
    let solution = mpencil::solve(&refs(&pencil), &options(|_| ())).unwrap();
    assert!(solution.eigenpairs.is_empty() && solution.doubt.unwrap().contains("range of a double"));
}

#[test]
fn rounding_errors_in_place_of_zeros_do_not_upset_the_balance() {
    for seed in 0..20 {
        let mut draw = Draw(seed);
        let mut entry = |i: usize, j: usize| {
            let size = if i == j || i == j + 1 { 1.0 } else { 1e-17 * f64::from(draw.uniform() < 0.2) };
            draw.complex() * size
        };
        check_complete(&(0..3).map(|_| Mat::from_fn(9, 8, &mut entry)).collect(), Method::Auto);
    }
}

#[test]
fn infinite_eigenvalues_are_told_from_large_ones() {
    for (first, finite) in [(0.0, false), (1e-11, true)] {
        let mut draw = Draw(5);
        let (mut pencil, lambda) = (draw.family("complex", 2, 6), [first.into(), c64::ONE, draw.complex()]);
        let excess = combine(&pencil, lambda);
        (0..7).for_each(|i| pencil[1][(i, 0)] -= excess[(i, 0)]);
        let solution = check_complete(&pencil, Method::Auto);
        let (pair, distance) = nearest(&solution, &lambda);
        assert!(distance < 1e-13 && (pair.lambda[0] == c64::ONE) == finite);
        assert!(finite || pair == solution.eigenpairs.last().unwrap());
    }
}

#[test]
fn the_condition_number_predicts_the_effect_of_a_perturbation() {
    let mut draw = Draw(6);
    for (r, n, graded) in [(1, 6, false), (1, 40, true), (2, 5, false), (3, 3, false), (2, 5, true)] {
        let mut pencil = draw.family("complex", r, n);
        if graded {
            pencil[1] *= Scale(c64::from(1e3));
            pencil.iter_mut().for_each(|a| (0..n).for_each(|j| a[(0, j)] *= 1e-3));
        }
        let noise = draw.gaussian(r + 1, n + r - 1, n);
        let noisy = pencil
            .iter()
            .zip(noise)
            .map(|(a, e)| a + &e * Scale(c64::from(1e-11 * a.norm_l2() / e.norm_l2())));
        let exact = solve(&pencil);
        for pair in solve(&noisy.collect()).eigenpairs {
            let estimate = pair.condition * backward_error(&pencil, &pair.lambda, &pair.x);
            let ratio = nearest(&exact, &pair.lambda).1 / estimate;
            assert!(ratio > 0.005 && ratio < 2.0, "the angle is {ratio} of its estimate");
        }
    }
}

#[test]
fn the_number_of_threads_changes_no_bit() {
    for (r, n) in [(2, 24), (3, 10)] {
        let pencil = Draw(7).family("real", r, n);
        let [one, three] = [1, 3].map(|threads| solve_with(&pencil, &options(|o| o.threads = Some(threads))));
        assert!(one == three);
    }
}
