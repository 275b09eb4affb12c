//! The real solutions in a box are those of the whole answer.

use itertools::{Itertools, izip};
use mpencil::faer::Mat;
use mpencil::{Block, Options, Solution, c64, solve_sparse, solve_system, sweep};

use crate::pencils::*;
use crate::separable::*;

const ALL: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

pub fn within(bounds: &[[f64; 2]]) -> Options<'_> {
    let mut options = Options::default();
    (options.bounds, options.trace) = (Some(bounds), true);
    options
}

/// The real, finite points inside, in the order of the list.
pub fn inside(solution: &Solution, bounds: &[[f64; 2]]) -> Vec<(Vec<c64>, usize)> {
    let holds = |lambda: &[c64]| {
        lambda[0] == c64::ONE
            && izip!(bounds, &lambda[1..]).all(|(ends, z)| z.im == 0.0 && (ends[0]..=ends[1]).contains(&z.re))
    };
    let pairs = solution.eigenpairs.iter().filter(|pair| holds(&pair.lambda));
    pairs.map(|pair| (pair.lambda.clone(), pair.multiplicity)).collect()
}

#[track_caller]
pub fn check(found: &Solution, expected: &[(Vec<c64>, usize)]) {
    assert_eq!((&found.doubt, found.eigenpairs.len()), (&None, expected.len()));
    for (lambda, multiplicity) in expected {
        let (pair, angle) = crate::judge::nearest(found, lambda);
        assert!(angle < 1e-7 && pair.multiplicity == *multiplicity, "{lambda:?} is {angle:e} from {pair:?}");
        let limit = if *multiplicity == 1 { 1e-13 } else { 1e-11 };
        assert!(pair.lambda.iter().all(|z| z.im == 0.0) && pair.backward_error < limit, "{pair:?}");
    }
}

pub fn random_box(r: usize, draw: &mut Draw) -> Vec<[f64; 2]> {
    let mut end =
        |sign: f64| if draw.below(4) == 0 { sign * f64::INFINITY } else { sign * 3.0 * draw.uniform() };
    (0..r).map(|_| [end(-1.0), end(1.0)]).collect()
}

fn first_step(solution: &Solution) -> &'static str {
    solution.trace.iter().find(|step| step.closed > 0).map_or("", |step| step.name)
}

#[test]
fn every_kind_of_problem_has_the_real_points_of_its_whole_answer() {
    let mut draw = Draw(1);
    let powers = [vec![0, 0], vec![1, 0], vec![0, 1], vec![1, 1], vec![2, 0], vec![0, 2]];
    for _ in 0..3 {
        let pencils = [
            vec![draw.family("real", 1, 20)],
            vec![draw.family("real", 2, 4)],
            vec![draw.family("real", 2, 40)],
            vec![draw.family("toeplitz", 2, 14)],
            vec![draw.family("uniform", 3, 4)],
            vec![draw.real(3, 25, 25), draw.real(3, 20, 20)],
            vec![draw.with_curve(2, 7, 2)],
        ];
        let quadratics = [draw.real(6, 4, 4), draw.real(6, 3, 3)];
        let polynomial = quadratics.iter().map(|own| Block::polynomial(&powers, &refs(own))).collect_vec();
        for system in pencils.iter().map(|own| blocks(own)).chain([polynomial]) {
            let whole = solve_system(&system, &Options::default()).unwrap();
            let r = whole.eigenpairs[0].lambda.len() - 1;
            for bounds in [vec![ALL; r], random_box(r, &mut draw)] {
                check(&solve_system(&system, &within(&bounds)).unwrap(), &inside(&whole, &bounds));
            }
        }
    }
}

#[test]
fn complex_data_have_their_real_solutions_found_along_the_axis() {
    let mut draw = Draw(2);
    for _ in 0..8 {
        let real = draw.family("real", 2, 56);
        let turned = transform(&real, &[draw.unitary(57), draw.unitary(56), Mat::identity(3, 3)]);
        let expected = inside(&solve(&real), &[ALL; 2]);
        for found in [real, turned].map(|pencil| solve_with(&pencil, &within(&[ALL; 2]))) {
            check(&found, &expected);
            assert_eq!(first_step(&found), "real axis");
        }
    }
    check(&solve_with(&draw.family("complex", 2, 50), &within(&[ALL; 2])), &[]);
}

#[test]
fn a_solution_on_an_edge_is_inside() {
    let mut draw = Draw(3);
    let diagonal =
        |shift: f64| Mat::from_fn(6, 6, |i, j| c64::from(f64::from(i == j) * (shift * i as f64 - 1.0)));
    for _ in 0..20 {
        let mixing = [draw.unitary(6), draw.unitary(6), Mat::identity(2, 2)];
        let pencil = transform(&vec![diagonal(1.0), diagonal(0.0)], &mixing);
        for (ends, count) in [([0.0, 3.0], 4), ([2.0, 2.0], 1), ([2.000001, 2.999999], 0)] {
            let found = solve_with(&pencil, &within(&[ends]));
            assert_eq!((found.eigenpairs.len(), inside(&found, &[ends]).len()), (count, count));
        }
    }
}

#[test]
fn wanted_certify_and_sweeps_take_a_box() {
    let (mut draw, bounds) = (Draw(4), [[-2.0, f64::INFINITY], [-1.5, 2.0]]);
    let (pencil, change) = (draw.family("real", 2, 30), draw.family("real", 2, 30));
    let expected = inside(&solve(&pencil), &bounds);
    let [mut few, mut proved] = [within(&bounds); 2];
    (few.wanted, few.target, proved.certify) = (Some(3), 0.5.into(), true);
    let distance = |own: &(Vec<c64>, usize)| (own.0[2].re - 0.5).abs();
    let nearest = expected.iter().cloned().k_smallest_by(3, |a, b| distance(a).total_cmp(&distance(b)));
    check(&solve_with(&pencil, &few), &nearest.collect_vec());
    let certified = solve_with(&pencil, &proved);
    check(&certified, &expected);
    assert!(certified.proved);

    let step = |k: u32| izip!(&pencil, &change).map(|(a, b)| a + b * (1e-3 * f64::from(k))).collect_vec();
    let steps = (0..6).map(|k| vec![step(k)]).collect_vec();
    let swept = sweep(&steps.iter().map(|own| blocks(own)).collect_vec(), &within(&bounds)).unwrap();
    for (solution, step) in izip!(swept, &steps) {
        let solution = solution.unwrap();
        check(&solution, &inside(&solve(&step[0]), &bounds));
        assert!(solution.eigenpairs.iter().map(|pair| pair.branch.unwrap()).all_unique());
    }
}

#[test]
fn a_large_problem_stays_sparse() {
    let (matrices, values) = grid([47, 38], 0.05);
    let ends = [[0.2, 0.7]];
    let found = solve_sparse(&[sparse_pencil(&matrices)], &within(&ends)).unwrap();
    let expected = values.iter().filter(|value| (0.2..0.7).contains(*value));
    check(&found, &expected.map(|value| (vec![c64::ONE, value.into()], 1)).collect_vec());
    assert_eq!(first_step(&found), "shift and invert");

    let (pencils, bounds) =
        (membrane().iter().map(|own| own.differences(24)).collect_vec(), [ALL, [5.0, 90.0]]);
    let whole = solve_system(&blocks(&densely(&pencils)), &Options::default()).unwrap();
    let found = solve_sparse(&sparse_blocks(&pencils), &within(&bounds)).unwrap();
    check(&found, &inside(&whole, &bounds));
    assert_eq!(first_step(&found), "definite walk");
}

#[test]
fn a_bad_box_is_refused_by_name() {
    let pencil = Draw(5).family("real", 2, 3);
    for (bounds, words) in
        [(vec![ALL, [1.0, f64::NAN]], "NaN"), (vec![[2.0, 1.0], ALL], "above"), (vec![ALL], "r is 2")]
    {
        let error = mpencil::solve(&refs(&pencil), &within(&bounds)).unwrap_err();
        assert!(error.to_string().contains(words) && error.to_string().contains("box"), "{error}");
    }
}
