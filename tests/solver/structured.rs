//! Structure is used, and what is beyond reach is given up.

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Method, c64};

use crate::judge::*;
use crate::pencils::*;
use crate::structures::*;

#[test]
fn one_feature_does_not_take_a_pencil_off_the_resultant_route() {
    for (name, seed) in FEATURES.into_iter().cartesian_product(0..4) {
        let n = 18 + 2 * seed;
        let pencil = with_feature(name, 2, n, &mut Draw(seed as u64));
        let (solution, total, half) = (solve(&pencil), binomial(n + 1, 2), binomial(n / 2 + 1, 2));
        let with =
            |weight: usize, nullity: usize| [vec![(1, 1); total - weight], vec![(weight, nullity)]].concat();
        let expected = match name {
            "double" => [with(2, 1), vec![]],
            "nullity-two" => [with(3, 2), vec![]],
            "nullity-half" => [with(half, n / 2), vec![]],
            "flat" => [vec![(1, 1); total - n], vec![(1, 1)]],
            _ => [vec![(1, 1); half], vec![(1, n / 2)]],
        };
        check_points(&pencil, &solution, 1e-14);
        assert!(structure(&solution) == expected, "{name} {seed}");
        assert_eq!(solution.method, Method::Resultant, "{name} {seed}");
        for component in &solution.components {
            let equation = component.equation.as_ref().unwrap();
            assert!(component.witnesses.iter().all(|point| relative_value(equation, &point.lambda) < 1e-11));
        }
    }
}

#[test]
fn a_real_pencil_with_a_curve_keeps_exact_conjugates() {
    let solution = solve(&Draw(4).with_curve(2, 20, 3));
    assert_eq!(structure(&solution), [vec![(1, 1); binomial(18, 2)], vec![(1, 3)]]);
    for pair in &solution.eigenpairs {
        let mirror = pair.lambda.iter().map(|z| z.conj()).collect_vec();
        assert!(solution.eigenpairs.iter().any(|other| other.lambda == mirror));
    }
}

#[test]
fn matrices_from_practice_give_all_their_eigenvalues() {
    for (name, n) in MATRICES.into_iter().cartesian_product([17, 64]) {
        let pencil = matrix(name, n, &mut Draw(5));
        let solution = mpencil::solve(&refs(&pencil), &options(|_| ())).unwrap();
        check_points(&pencil, &solution, 1e-13);
        let total: usize = solution.eigenpairs.iter().map(|pair| pair.multiplicity).sum();
        assert!(
            total == pencil[0].nrows() && (solution.doubt.is_none() || (name, n) == ("grcar", 64)),
            "{name} {n}"
        );
    }
}

#[test]
fn a_hermitian_pencil_has_real_eigenvalues_with_their_multiplicities_and_conditions() {
    for (seed, definite) in (0..10).cartesian_product(0..2) {
        let mut draw = Draw(seed);
        let (values, basis) = ([-2.0, -2.0, 0.5, 0.5 + 1e-9, 1.0, 1.0, 1.0, 7.0], draw.unitary(8));
        let weights = (0..8).map(|_| 1.0 + 9.0 * draw.uniform()).collect_vec();
        let mut pencil = [true, false]
            .map(|first| {
                let entry = |i: usize, j: usize| {
                    f64::from(i == j) * weights[i] * if first { values[i] } else { -1.0 }
                };
                let product = &basis * Mat::from_fn(8, 8, |i, j| c64::from(entry(i, j))) * basis.adjoint();
                (&product + product.adjoint()) * Scale(c64::from(0.5))
            })
            .to_vec();
        pencil.rotate_left(definite);
        let solution = solve(&pencil);
        check_points(&pencil, &solution, 1e-15);
        assert_eq!(structure(&solution)[0], [(1, 1), (1, 1), (1, 1), (2, 2), (3, 3)]);
        assert!(solution.eigenpairs.iter().all(|pair| pair.lambda[1].im == 0.0));
        let general = solve_with(&pencil, &options(|o| o.method = Method::Homotopy));
        for pair in solution.eigenpairs.iter().filter(|pair| pair.multiplicity == 1) {
            let (other, distance) = nearest(&general, &pair.lambda);
            assert!(
                distance < 1e-13 && (pair.condition / other.condition).ln().abs() < 0.1,
                "{pair:?} {other:?}"
            );
        }
    }
}

#[test]
fn a_pencil_beyond_reach_is_flagged_with_what_was_found() {
    let mut pencil = Draw(1).family("shift", 2, 30);
    pencil[0] = Mat::from_fn(31, 30, |i, j| c64::from(1.0 / (1 + i + j) as f64));
    let solution = mpencil::solve(&refs(&pencil), &options(|_| ())).unwrap();
    check_points(&pencil, &solution, 1e-13);
    assert!(
        solution.doubt.unwrap().contains("of 465 solutions are unaccounted for")
            && solution.eigenpairs.len() > 200
    );
}

#[test]
fn a_hole_in_a_toeplitz_spectrum_is_filled_without_the_homotopy() {
    let pencil = Draw(60).family("toeplitz", 2, 60);
    let solution = solve(&pencil);
    check_points(&pencil, &solution, 1e-15);
    check_distinct(&solution);
    assert_eq!((solution.eigenpairs.len(), solution.method), (1830, Method::Resultant));
}
