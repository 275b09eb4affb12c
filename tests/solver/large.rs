//! A few eigenvalues of large and sparse systems.

use std::f64::consts::PI;
use std::time::Duration;

use itertools::Itertools;
use mpencil::faer::{Mat, Scale, Side};
use mpencil::{
    Eigenpair, Error, Options, Solution, SparseBlock, c64, solve_sparse, solve_system, sweep_sparse,
};

use crate::pencils::*;
use crate::separable::*;

type Solver<'a> = &'a dyn Fn(&Options) -> mpencil::Result<Solution>;

fn near(wanted: usize, target: impl Into<c64>) -> Options<'static> {
    options(|o| (o.wanted, o.target, o.trace) = (Some(wanted), target.into(), true))
}

fn last(pair: &Eigenpair) -> c64 {
    pair.lambda[pair.lambda.len() - 1]
}

/// The solution comes by this way alone, and has the values nearest the target, each as often as its multiplicity.
fn check(solution: &Solution, way: &str, values: impl IntoIterator<Item = c64>, options: &Options) {
    let ways = solution.trace.iter().filter(|step| step.depth == 0).map(|step| step.name).collect_vec();
    assert_eq!((ways, Some(solution.eigenpairs.len())), (vec![way], options.wanted));
    let counted = way != "subspace walk" && !options.skip_count;
    assert!(
        solution
            .doubt
            .as_ref()
            .map_or(counted, |doubt| !counted && doubt.starts_with("nearer ones may exist"))
    );
    let distance = |z: c64| (z - options.target).norm();
    let found = solution.eigenpairs.iter().flat_map(|pair| vec![distance(last(pair)); pair.multiplicity]);
    for (own, expected) in found.zip(values.into_iter().map(distance).sorted_by(f64::total_cmp)) {
        assert!(
            (own - expected).abs() <= 1e-8 * (expected + options.target.norm()) + 1e-14,
            "{own} for {expected}"
        );
    }
    assert!(solution.eigenpairs.iter().all(|pair| pair.backward_error < 1e-14));
}

fn all_values(pencils: &[Pencil]) -> Vec<c64> {
    let all = solve_system(&blocks(pencils), &Options::default()).unwrap();
    all.eigenpairs.iter().map(last).collect()
}

fn differences(equations: &[Equation], n: usize) -> Vec<Vec<Sparse>> {
    equations.iter().map(|equation| equation.differences(n)).collect()
}

fn check_indices(pencils: &[Pencil], solution: &Solution) {
    for pair in &solution.eigenpairs {
        let below = |pencil: &Pencil| {
            let values =
                combine(pencil, pair.lambda.iter().copied()).self_adjoint_eigenvalues(Side::Lower).unwrap();
            values.iter().filter(|value| **value < -1e-7).count()
        };
        assert_eq!(pair.index, Some(pencils.iter().map(below).collect()));
    }
}

#[test]
fn a_definite_system_has_the_nearest_of_all_with_their_indices() {
    let mut draw = Draw(1);
    let mut hermitian = |size: f64, shift: f64| {
        let a = draw.gaussian(1, 20, 20).remove(0);
        (&a + a.adjoint()) * Scale(c64::from(size)) + Mat::<c64>::identity(20, 20) * Scale(c64::from(shift))
    };
    let random = [[1.0, 1.0], [-1.0, 1.0]]
        .map(|[a, b]| vec![hermitian(1.0, 0.0), hermitian(0.02, a), hermitian(0.02, b)]);
    for pencils in
        [densely(&differences(&membrane(), 22)), densely(&differences(&intervals(3), 8)), random.into()]
    {
        let values = all_values(&pencils);
        for (wanted, target) in [(9, c64::ZERO), (4, values[values.len() / 3]), (3, c64::new(-1e6, 5.0))] {
            let solution = solve_system(&blocks(&pencils), &near(wanted, target)).unwrap();
            check(&solution, "definite walk", values.iter().copied(), &near(wanted, target));
            check_indices(&pencils, &solution);
        }
    }
}

#[test]
fn modes_are_found_by_their_indices() {
    let pencils = differences(&membrane(), 60);
    let indices = [59, 59, 0, 0, 7, 31, 0, 0];
    let solution = solve_sparse(&sparse_blocks(&pencils), &{
        let mut own = Options::default();
        own.indices = Some(&indices);
        own
    });
    let solution = solution.unwrap();
    check_indices(&densely(&pencils), &solution);
    assert_eq!(
        solution.eigenpairs.iter().flat_map(|pair| pair.index.clone().unwrap()).collect_vec(),
        indices
    );
}

#[test]
fn a_parameter_that_ignores_a_block_is_still_counted() {
    let (n, scalar) = (500, |value: f64| band(1, |_| [0.0, value, 0.0]));
    let string =
        vec![band(n, |_| [-1.0, -3.0, -1.0]), band(n, |_| [0.0, 1.0, 0.0]), band(n, |_| [0.0, -1.0, 0.0])];
    let pencils = [string, vec![scalar(-5.0), scalar(1.0), scalar(0.0)]];
    let values = (1..=n).map(|k| c64::from(2.0 - 2.0 * (PI * k as f64 / (n + 1) as f64).cos()));
    check(
        &solve_sparse(&sparse_blocks(&pencils), &near(3, 0.0)).unwrap(),
        "definite walk",
        values,
        &near(3, 0.0),
    );
}

#[test]
fn one_parameter_has_its_multiplicities_at_any_target_and_in_any_units() {
    let mut draw = Draw(2);
    for (sizes, drift) in [([30, 30], 0.0), ([31, 26], 0.03)] {
        let (pencil, values) = grid(sizes, drift);
        let units = (0..2 * values.len()).map(|_| (40.0 * draw.uniform()).round().exp2()).collect_vec();
        let scaled = |a: &Sparse| {
            let entries = a
                .triplet_iter()
                .map(|own| (own.row, own.col, own.val * units[2 * own.row] * units[2 * own.col + 1]));
            sparse(values.len(), entries)
        };
        let pencils = [pencil.iter().map(scaled).collect_vec(), pencil];
        for (pencil, target) in pencils.iter().cartesian_product([0.0, values[1], values[40] + 1e-9, 1.234]) {
            let solution = solve_sparse(&[sparse_pencil(pencil)], &near(6, target)).unwrap();
            check(&solution, "shift and invert", values.iter().map(c64::from), &near(6, target));
            assert!(
                solution
                    .eigenpairs
                    .iter()
                    .all(|pair| pair.lambda[1].im == 0.0 && pair.nullity == pair.multiplicity)
            );
        }
    }
    let square = solve_sparse(&[sparse_pencil(&grid([30, 30], 0.0).0)], &near(4, 0.0)).unwrap().eigenpairs;
    assert_eq!(square.iter().map(|pair| pair.index.clone().unwrap()[0]).collect_vec(), [0, 1, 3, 4]);
}

#[test]
fn a_polynomial_is_shifted_and_the_count_can_be_skipped() {
    let (terms, values) = damped_string(2000);
    for (target, skip_count) in
        [c64::new(0.0, 100.0), values[20]].into_iter().cartesian_product([false, true])
    {
        let mut options = near(7, target);
        options.skip_count = skip_count;
        check(
            &solve_sparse(&[sparse_polynomial(&terms)], &options).unwrap(),
            "shift and invert",
            values.clone(),
            &options,
        );
        options.tolerance = 1e-30;
        assert!(
            solve_sparse(&[sparse_polynomial(&terms)], &options)
                .unwrap()
                .doubt
                .unwrap()
                .contains("tolerance")
        );
    }
}

#[test]
fn a_defective_eigenvalue_is_listed_once_and_casts_doubt_only_if_it_is_wanted() {
    let n = 3000;
    let entries = (0..n).map(|i| (i, i, c64::from(i.max(1) as f64))).chain([(0, 1, c64::ONE)]);
    let pencil = [sparse(n, entries), band(n, |_| [0.0, -1.0, 0.0])];
    let solution = solve_sparse(&[sparse_pencil(&pencil)], &near(3, 1.0)).unwrap();
    let found =
        solution.eigenpairs.iter().map(|pair| (last(pair).re.round(), pair.multiplicity, pair.nullity));
    assert_eq!(found.collect_vec(), [(1.0, 2, 1), (2.0, 1, 1), (3.0, 1, 1)]);
    assert!(solution.doubt.unwrap().contains("multiplicities"));
    assert_eq!(solve_sparse(&[sparse_pencil(&pencil)], &near(3, 9.2)).unwrap().doubt, None);
}

#[test]
fn collocation_is_counted_in_two_parameters_and_walked_in_three() {
    let pencils = membrane().iter().map(|equation| equation.collocation(30)).collect_vec();
    let mut options = near(10, 0.0);
    options.skip_count = true;
    let walked = solve_system(&blocks(&pencils), &options).unwrap();
    for finite_only in [false, true] {
        (options.skip_count, options.finite_only) = (false, finite_only);
        check(
            &solve_system(&blocks(&pencils), &options).unwrap(),
            "arnoldi",
            walked.eigenpairs.iter().map(last),
            &options,
        );
    }
    // The lowest wave number is the one that MultiParEig's examples list, from multiple precision.
    let solution = solve_system(&blocks(&ellipsoid(40)), &near(5, 0.0)).unwrap();
    assert!(((last(&solution.eigenpairs[0]).re * 16.0 / 7.0).sqrt() - 2.344_589_79).abs() < 1e-7);
    assert!(solution.doubt.unwrap().starts_with("nearer ones may exist"));
}

#[test]
fn the_walk_finds_the_lowest_of_absorbing_systems() {
    let mut draw = Draw(3);
    for (equations, n) in [(membrane(), 20), (intervals(3), 8)] {
        let mut pencils = densely(&differences(&equations, n));
        pencils
            .iter_mut()
            .for_each(|pencil| (0..n).for_each(|i| pencil[0][(i, i)] += c64::I * 5.0 * draw.uniform()));
        let mut options = near(12, 0.0);
        options.skip_count = true;
        check(
            &solve_system(&blocks(&pencils), &options).unwrap(),
            "subspace walk",
            all_values(&pencils),
            &options,
        );
    }
}

#[test]
fn a_point_is_a_target_on_every_way() {
    let point = [c64::from(40.0), c64::from(70.0)];
    let distance =
        |pair: &Eigenpair| (pair.lambda[1] - point[0]).norm().hypot((pair.lambda[2] - point[1]).norm());
    for n in [6, 20] {
        let (pencils, mut options) = (differences(&membrane(), n), near(5, 0.0));
        let all = solve_sparse(&sparse_blocks(&pencils), &Options::default()).unwrap();
        assert_eq!(all, solve_system(&blocks(&densely(&pencils)), &Options::default()).unwrap());
        options.target_point = Some(&point);
        let found = solve_sparse(&sparse_blocks(&pencils), &options).unwrap().eigenpairs;
        let expected = all.eigenpairs.iter().map(distance).sorted_by(f64::total_cmp).take(5);
        assert!(found.iter().zip_eq(expected).all(|(pair, own)| (distance(pair) - own).abs() < 1e-8));
    }
}

#[test]
fn a_sweep_keeps_the_numbers_of_branches_that_cross() {
    // Two strings, of which the second stiffens past the first.
    let n = 400;
    let pencil = |stiffness: f64| {
        let row = |i: usize| {
            [-f64::from(!i.is_multiple_of(n)), 2.0, -f64::from(i % n < n - 1)]
                .map(|z| if i < n { z } else { z * stiffness })
        };
        vec![vec![band(2 * n, row), band(2 * n, |_| [0.0, -1.0, 0.0])]]
    };
    let pencils = [0.8, 0.9, 1.0, 1.1, 1.2].map(pencil);
    let steps = pencils.iter().map(|own| sparse_blocks(own)).collect_vec();
    let answers = sweep_sparse(&steps, &near(4, 0.0)).unwrap().into_iter().map(Result::unwrap).collect_vec();
    for (answer, blocks) in answers.iter().zip(&steps) {
        let alone = solve_sparse(blocks, &near(4, 0.0)).unwrap();
        let values = alone.eigenpairs.iter().flat_map(|pair| vec![last(pair); pair.multiplicity]);
        check(answer, "shift and invert", values, &near(4, 0.0));
    }
    let branches = |step: usize| answers[step].eigenpairs.iter().flat_map(|pair| pair.branch).collect_vec();
    assert_eq!([0, 1, 4].map(branches), [[0, 1, 2, 3], [0, 1, 2, 3], [1, 0, 3, 2]]);
}

#[test]
fn the_time_limit_and_the_callback_stop_every_way() {
    let (line, definite, general) = (grid([40, 30], 0.01).0, differences(&membrane(), 500), ellipsoid(70));
    let ways: [Solver; 3] = [
        &|options| solve_sparse(&[sparse_pencil(&line)], options),
        &|options| solve_sparse(&sparse_blocks(&definite), options),
        &|options| solve_system(&blocks(&general), options),
    ];
    for way in ways {
        let (mut late, mut cancelled) = (near(10, 0.0), near(10, 0.0));
        late.time_limit = Some(Duration::from_nanos(1));
        cancelled.progress = Some(&|fraction| fraction > 0.1);
        assert!(way(&late).unwrap().doubt.unwrap().contains("time_limit"));
        assert_eq!(way(&cancelled), Err(Error::Cancelled));
    }
}

#[test]
fn bad_input_is_named() {
    let (n, good) = (2000, differences(&membrane(), 2000));
    let with = |term: Sparse| [good[0].clone(), vec![term; 3]];
    let (holed, spoiled) = (
        with(band(n, |i| [0.0, f64::from(i != 6), 0.0])),
        with(band(n, |i| [0.0, 1.0 / (i as f64 - 2.0), 0.0])),
    );
    let (square, drifting) = (grid([90, 90], 0.0).0, grid([20, 20], 0.1).0);
    let faults: [(Vec<SparseBlock>, Options, &str); 9] = [
        (sparse_blocks(&holed), near(3, 0.0), "block 2 (counted from 1): column 7 is empty"),
        (sparse_blocks(&spoiled), near(3, 0.0), "block 2 (counted from 1): A0(3,3) is infinite"),
        (
            vec![sparse_pencil(&square)],
            options(|o| (o.wanted, o.memory_limit) = (Some(3), Some(7_000_000))),
            "the copies of the matrices",
        ),
        (
            vec![sparse_pencil(&square)],
            options(|o| (o.wanted, o.memory_limit) = (Some(3), Some(10_000_000))),
            "with factors of",
        ),
        (
            sparse_blocks(&good),
            options(|o| o.memory_limit = Some(100_000_000)),
            "stays sparse only with wanted",
        ),
        (sparse_blocks(&good), options(|o| o.indices = Some(&[0, 2000])), "the index 2000 in block 2"),
        (sparse_blocks(&good), options(|o| o.indices = Some(&[0, 1, 2])), "indices has 3 numbers"),
        (vec![sparse_pencil(&drifting)], options(|o| o.indices = Some(&[0])), "not Hermitian"),
        (
            sparse_blocks(&good),
            options(|o| (o.wanted, o.target_point) = (Some(1), Some([c64::ONE; 3].as_slice()))),
            "3 coordinates",
        ),
    ];
    for (blocks, options, words) in faults {
        let message = solve_sparse(&blocks, &options).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}
