//! The few eigenvalues nearest a target.

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Block, Error, Method, Options, Solution, c64, solve_system};

use crate::pencils::*;

fn few(blocks: &[Block], wanted: usize, parameter: usize, target: c64) -> Solution {
    let near =
        options(|o| (o.wanted, o.target_parameter, o.target) = (Some(wanted), Some(parameter), target));
    let solution = solve_system(blocks, &near).unwrap();
    assert_eq!(solution.doubt, None);
    assert!(solution.eigenpairs.iter().all(|pair| pair.backward_error < 1e-14));
    solution
}

/// Compares the distances with those of some known values of the coordinate.
fn assert_nearest(solution: &Solution, values: &[c64], wanted: usize, parameter: usize, target: c64) {
    let distances = values.iter().map(|value| (value - target).norm()).sorted_by(f64::total_cmp).take(wanted);
    for (pair, distance) in solution.eigenpairs.iter().zip_eq(distances) {
        let own = (pair.lambda[parameter] - target).norm();
        assert!((own - distance).abs() <= 1e-9 * (distance + target.norm()), "{own} for {distance}");
    }
}

fn finite(solution: &Solution, parameter: usize) -> Vec<c64> {
    solution
        .eigenpairs
        .iter()
        .filter(|pair| pair.lambda[0].re == 1.0)
        .map(|pair| pair.lambda[parameter])
        .collect()
}

fn diagonal(values: &[f64]) -> Mat<c64> {
    Mat::from_fn(values.len(), values.len(), |i, j| c64::from(values[i] * f64::from(i == j)))
}

#[test]
fn they_are_the_first_of_all_for_any_target_and_units() {
    let mut draw = Draw(1);
    for (shapes, real) in
        [&[(24, 24), (27, 27)][..], &[(46, 45)]].into_iter().cartesian_product([false, true])
    {
        let pencil = |&(m, n): &(usize, usize)| {
            let plain = if real { draw.real(3, m, n) } else { draw.gaussian(3, m, n) };
            let entry = |k: usize, i: usize, j: usize| {
                plain[k][(i, j)] * 1e3f64.powi((k + i % 3) as i32 - (j % 4) as i32)
            };
            (0..3).map(|k| Mat::from_fn(m, n, |i, j| entry(k, i, j))).collect()
        };
        let pencils: Vec<Pencil> = shapes.iter().map(pencil).collect();
        let all = solve_system(&blocks(&pencils), &Options::default()).unwrap();
        for (wanted, parameter) in [(1, 1), (4, 2), (7, 1)] {
            let values = finite(&all, parameter);
            let own = values[values.len() / 2];
            for target in [c64::ZERO, own, own * (1.0 + 1e-9)] {
                let solution = few(&blocks(&pencils), wanted, parameter, target);
                assert_nearest(&solution, &values, wanted, parameter, target);
                assert_eq!(solution.method, Method::Kronecker, "all were found first");
                let nearly_real = |pair: &&mpencil::Eigenpair| {
                    real && pair.lambda.iter().all(|z| z.im.abs() < 1e-9 * z.norm())
                };
                assert!(solution.eigenpairs.iter().filter(nearly_real).all(|pair| pair.lambda[1].im == 0.0));
            }
        }
    }
}

#[test]
fn solutions_that_share_the_coordinate_or_coincide_are_not_passed_over() {
    // The blocks say λ1 = a and λ2 − λ1 = b, so that λ2 = a + b. The first a is double.
    let (n, mut draw) = (30, Draw(2));
    let a = (0..n).map(|k| k.max(1) as f64).collect_vec();
    let b = (0..n).map(|k| k as f64).collect_vec();
    let [zero, one] = [0.0, 1.0].map(|value| diagonal(&vec![value; n]));
    let mut hidden =
        |pencil: Pencil| transform(&pencil, &[draw.unitary(n), draw.unitary(n), Mat::identity(3, 3)]);
    let pencils = [hidden(vec![diagonal(&a), -&one, zero]), hidden(vec![diagonal(&b), one.clone(), -&one])];
    let solution = few(&blocks(&pencils), 6, 2, c64::ZERO);
    let found = solution
        .eigenpairs
        .iter()
        .map(|pair| (pair.lambda[2].re.round() as i32, pair.lambda[1].re.round() as i32, pair.multiplicity));
    assert_eq!(
        found.sorted().collect_vec(),
        [(1, 1, 2), (2, 1, 2), (2, 2, 1), (3, 1, 2), (3, 2, 1), (3, 3, 1)]
    );
}

#[test]
fn a_long_string_needs_no_memory_for_all_its_modes() {
    let n = 400;
    let stiffness = Mat::from_fn(n, n, |i, j| c64::from([2.0, -1.0, 0.0][i.abs_diff(j).min(2)]));
    let unit = Mat::<c64>::identity(n, n);
    let frequency = |k: usize| 2.0 * (std::f64::consts::FRAC_PI_2 * k as f64 / (n + 1) as f64).sin();
    let negative = &unit * Scale(-c64::ONE);
    let squares = (1..=n).map(|k| c64::from(frequency(k).powi(2))).collect_vec();
    let pencil = [Block::pencil(&[stiffness.as_ref(), negative.as_ref()])];
    assert_nearest(&few(&pencil, 5, 1, c64::from(1.0)), &squares, 5, 1, c64::from(1.0));
    let quadratic = [Block::polynomial(&[vec![0], vec![2]], &[stiffness.as_ref(), unit.as_ref()])];
    let roots =
        (1..=n).flat_map(|k| [1.0, -1.0].map(|sign| c64::new(0.0, sign * frequency(k)))).collect_vec();
    assert_nearest(&few(&quadratic, 4, 1, c64::new(0.0, 0.5)), &roots, 4, 1, c64::new(0.0, 0.5));

    let pencils = [(); 2].map(|()| Draw(3).gaussian(3, 60, 60)).into_iter().enumerate();
    let pencils = pencils
        .map(|(k, mut pencil)| {
            pencil.rotate_left(k);
            pencil
        })
        .collect_vec();
    let mut limited = options(|o| (o.memory_limit, o.threads) = (Some(25_000_000), Some(1)));
    assert!(matches!(solve_system(&blocks(&pencils), &limited), Err(Error::TooLarge(_))));
    limited.wanted = Some(3);
    assert_eq!(
        solve_system(&blocks(&pencils), &limited).map(|s| (s.eigenpairs.len(), s.doubt)),
        Ok((3, None))
    );
}

#[test]
fn where_there_is_no_cheaper_way_all_are_found_and_the_finite_ones_chosen() {
    let mut draw = Draw(4);
    let mut infinite = draw.gaussian(2, 4, 4);
    infinite[1].col_mut(0).fill(c64::ZERO);
    for pencil in [draw.gaussian(4, 5, 3), draw.planted(2, 7, 4, 3).0, draw.with_curve(2, 4, 1), infinite] {
        let (values, target) = (finite(&solve(&pencil), 1), c64::new(0.3, -0.1));
        for wanted in [2, usize::MAX] {
            assert_nearest(
                &few(&[Block::pencil(&refs(&pencil))], wanted, 1, target),
                &values,
                wanted,
                1,
                target,
            );
        }
    }
}

#[test]
fn bad_options_are_named() {
    let pencil = Draw(5).gaussian(3, 3, 2);
    let faults: [(Options, &str); 4] = [
        (options(|o| o.wanted = Some(0)), "wanted is 0"),
        (options(|o| o.target_parameter = Some(0)), "target_parameter is 0"),
        (options(|o| o.target_parameter = Some(3)), "target_parameter is 3"),
        (options(|o| o.target = c64::new(0.0, f64::NAN)), "must be finite"),
    ];
    for (options, words) in faults {
        let result = mpencil::solve(&refs(&pencil), &options);
        assert!(matches!(&result, Err(Error::InvalidArgument(text)) if text.contains(words)), "{result:?}");
    }
}

#[test]
fn a_target_that_dwarfs_the_eigenvalues_still_orders_them() {
    for (unit, reach) in [(1.0, 1e16), (1.0, 1e20), (1e-17, 1.0), (1e-100, 1e200), (1e100, 1e308)] {
        let pencil = vec![diagonal(&[unit, 3.0 * unit, -2.0 * unit]), diagonal(&[-1.0; 3])];
        let directions = [(c64::ONE, [3.0, 1.0]), (-c64::ONE, [-2.0, 1.0]), (c64::new(0.6, 0.8), [3.0, 1.0])];
        for (direction, expected) in directions {
            let found = finite(&few(&[Block::pencil(&refs(&pencil))], 2, 1, direction * reach), 1);
            assert!(
                found.iter().zip_eq(expected).all(|(z, own)| (z / unit - own).norm() < 1e-14),
                "{found:?}"
            );
        }
    }
}

#[test]
fn levels_that_crowd_below_a_continuum_are_counted() {
    // The blocks say λ1 = a and λ2 − λ1 = b. The a crowd below 10, as the levels of an atom do, and go on beyond it.
    let (n, mut draw) = (60, Draw(6));
    let a = (1..=n)
        .map(|k| if k <= 12 { 10.0 - 8.0 / (k * k) as f64 } else { 9.94 + 0.02 * (k - 12) as f64 })
        .collect_vec();
    let b = (0..n).map(|k| (k * k) as f64 * 7.93).collect_vec();
    let [zero, one] = [0.0, 1.0].map(|value| diagonal(&vec![value; n]));
    let mut hidden =
        |pencil: Pencil| transform(&pencil, &[draw.unitary(n), draw.unitary(n), Mat::identity(3, 3)]);
    let pencils = [hidden(vec![diagonal(&a), -&one, zero]), hidden(vec![diagonal(&b), one.clone(), -&one])];
    let solution = few(&blocks(&pencils), 5, 2, c64::ZERO);
    assert_nearest(&solution, &a.iter().map(c64::from).collect_vec(), 5, 2, c64::ZERO);
    assert_eq!(solution.method, Method::Kronecker, "all were found first");
}
