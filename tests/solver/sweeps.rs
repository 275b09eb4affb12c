//! Sweeps: each step's answer, and the numbers of its branches.

use std::cell::RefCell;

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Block, Error, Method, Options, Solution, c64, solve_system, sweep};

use crate::judge::nearest;
use crate::pencils::*;

/// The systems A + tB.
fn line(a: &[Pencil], b: &[Pencil], values: impl IntoIterator<Item = f64>) -> Vec<Vec<Pencil>> {
    let block =
        |a: &Pencil, b: &Pencil, t: f64| a.iter().zip(b).map(|(a, b)| a + b * Scale(c64::from(t))).collect();
    values.into_iter().map(|t| a.iter().zip(b).map(|(a, b)| block(a, b, t)).collect()).collect()
}

fn swept(steps: &[Vec<Pencil>], options: &Options) -> Vec<Solution> {
    let steps = steps.iter().map(|step| blocks(step)).collect_vec();
    sweep(&steps, options).unwrap().into_iter().map(Result::unwrap).collect()
}

/// Insists that each step has the answer that it gets alone, and no number twice.
fn as_alone(steps: &[Vec<Pencil>], options: &Options) -> Vec<Solution> {
    let solutions = swept(steps, options);
    for (step, solution) in steps.iter().zip(&solutions) {
        let alone = solve_system(&blocks(step), options).unwrap();
        let outline = |s: &Solution| {
            (s.eigenpairs.len(), s.components.iter().map(|c| (c.dimension, c.degree())).collect_vec())
        };
        assert_eq!((outline(solution), &solution.doubt), (outline(&alone), &alone.doubt));
        for pair in &alone.eigenpairs {
            let (own, distance) = nearest(solution, &pair.lambda);
            assert!(distance < 1e-8 && (own.multiplicity, own.nullity) == (pair.multiplicity, pair.nullity));
            assert_eq!((pair.branch, own.lambda[0]), (None, pair.lambda[0]));
        }
        assert!(solution.eigenpairs.iter().map(|pair| pair.branch.unwrap()).all_unique());
    }
    solutions
}

/// λ1 of a branch in each step, where it is present.
fn branch(solutions: &[Solution], number: usize) -> Vec<Option<c64>> {
    let own = |s: &Solution| {
        s.eigenpairs.iter().find(|pair| pair.branch == Some(number)).map(|pair| pair.lambda[1])
    };
    solutions.iter().map(own).collect()
}

fn matrix<const N: usize>(rows: [[f64; N]; N]) -> Mat<c64> {
    Mat::from_fn(N, N, |i, j| rows[i][j].into())
}

/// The steps of the eigenproblem of A + tB.
fn standard(a: Mat<c64>, b: Mat<c64>, values: &[f64]) -> Vec<Vec<Pencil>> {
    let n = a.nrows();
    line(&[vec![a, -Mat::<c64>::identity(n, n)]], &[vec![b, Mat::zeros(n, n)]], values.iter().copied())
}

#[test]
fn long_and_uneven_steps_end_on_the_branches_of_short_ones() {
    let mut draw = Draw(1);
    let shapes: [(usize, &[(usize, usize)]); 4] =
        [(1, &[(9, 9)]), (2, &[(5, 4)]), (2, &[(3, 3), (4, 4)]), (3, &[(5, 3)])];
    for (r, shapes) in shapes {
        let [a, b] = [(); 2].map(|()| shapes.iter().map(|&(m, n)| draw.gaussian(r + 1, m, n)).collect_vec());
        let fine = swept(&line(&a, &b, (0..=200).map(|k| k as f64 / 100.0)), &Options::default());
        for method in [Method::Auto, Method::Kronecker] {
            let steps = line(&a, &b, [0.0, 0.01, 0.7, 0.7, 0.69, 0.4, 0.45, 2.0]);
            for pair in &as_alone(&steps, &options(|o| o.method = method))[7].eigenpairs {
                assert_eq!(nearest(&fine[200], &pair.lambda).0.branch, pair.branch, "{shapes:?}");
            }
        }
    }
}

#[test]
fn eigenvalues_that_cross_keep_their_numbers_even_at_a_step() {
    let (a, b) = (matrix([[0.0, 0.0], [0.0, 0.0]]), matrix([[1.0, 3.0], [0.0, -1.0]]));
    for values in [&[-1.0, -0.5, 0.0, 0.5, 1.0][..], &[-1.0, 1.0], &[-0.5, 0.0, 0.25]] {
        let solutions = as_alone(&standard(a.clone(), b.clone(), values), &Options::default());
        for (value, t) in branch(&solutions, 0).into_iter().zip(values).filter(|(_, t)| **t != 0.0) {
            assert!((value.unwrap() - t).norm() < 1e-14, "{values:?}");
        }
    }
}

#[test]
fn eigenvalues_that_veer_do_not_cross() {
    let (a, b) = (matrix([[0.0, 0.05], [0.05, 0.0]]), matrix([[1.0, 0.0], [0.0, -1.0]]));
    let solutions = as_alone(&standard(a, b, &[-0.2, -0.13, -0.06, 0.03, 0.1, 0.3]), &Options::default());
    assert!(branch(&solutions, 0).iter().all(|value| value.unwrap().re < 0.0));
}

#[test]
fn real_eigenvalues_meet_and_leave_the_axis_as_exact_conjugates() {
    let (a, b) = (matrix([[0.0, 1.0], [0.0, 0.0]]), matrix([[0.0, 0.0], [1.0, 0.0]]));
    for values in [[1.0, 0.5, 0.0, -0.5, -1.0], [1.0, 0.6, 0.1, -0.3, -1.0]] {
        let solutions = as_alone(&standard(a.clone(), b.clone(), &values), &Options::default());
        let [first, second] = [0, 1].map(|number| branch(&solutions, number));
        assert_eq!(first[4].unwrap().conj(), second[4].unwrap());
        assert!(first[3].unwrap().im * first[4].unwrap().im > 0.0);
    }
}

#[test]
fn a_forecast_that_falls_on_the_conjugate_is_not_believed() {
    // ±i/√t at t = 1, 4 and 9: the straight line through the first two values of one meets the other.
    let (a, b) = (
        vec![matrix([[0.0, -1.0], [1.0, 0.0]]), matrix([[1.0, 0.0], [0.0, 0.0]])],
        matrix([[0.0, 0.0], [0.0, 1.0]]),
    );
    for scale in [1e-3, 1.0, 1e3] {
        let steps = line(
            std::slice::from_ref(&a),
            &[vec![Mat::zeros(2, 2), b.clone()]],
            [1.0, 4.0, 9.0, 16.0].map(|t| t * scale),
        );
        assert!(branch(&swept(&steps, &Options::default()), 0).iter().all(|value| value.unwrap().im < 0.0));
    }
}

#[test]
fn the_count_may_fall_and_come_back() {
    let mut draw = Draw(2);
    let (a, b) = (draw.with_curve(2, 4, 1), draw.gaussian(3, 5, 4));
    let solutions = as_alone(&line(&[a], &[b], (-3..=3).map(|k| 1e-3 * f64::from(k))), &Options::default());
    assert_eq!(solutions.iter().map(|s| s.eigenpairs.len()).collect_vec(), [10, 10, 10, 6, 10, 10, 10]);
    for number in 0..10 {
        let values = branch(&solutions, number);
        assert!((values[2].unwrap() - values[4].unwrap()).norm() < 0.2 * (1.0 + values[2].unwrap().norm()));
    }
    // The last root of 1 + λ + tλ² passes through infinity.
    let numbers =
        [-0.02, -0.01, 0.0, 0.01].map(|t| [1.0, 1.0, t].map(|value| Mat::full(1, 1, c64::from(value))));
    let steps = numbers
        .each_ref()
        .map(|a| vec![Block::polynomial(&[vec![0], vec![1], vec![2]], &a.each_ref().map(Mat::as_ref))]);
    let solutions = sweep(&steps, &Options::default()).unwrap().into_iter().map(Result::unwrap).collect_vec();
    assert!(branch(&solutions, 0).iter().all(|value| (value.unwrap() + 1.0).norm() < 0.05));
    assert_eq!(solutions.iter().map(|s| s.eigenpairs.len()).collect_vec(), [2, 2, 1, 2]);
}

#[test]
fn multiple_points_that_last_are_carried_and_those_that_part_are_not() {
    let mut draw = Draw(3);
    let twice = |pencil: Pencil| block_diagonal(&[pencil.clone(), pencil]);
    let [a, b] = [(); 2].map(|()| vec![twice(draw.real(3, 2, 2)), draw.real(3, 3, 3)]);
    let mut steps = line(&a, &b, (0..6).map(|k| 0.002 * f64::from(k)));
    steps[5][0][0][(0, 0)] += 1e-9;
    let solutions = as_alone(&steps, &Options::default());
    assert_eq!(solutions.iter().map(|s| s.eigenpairs.len()).collect_vec(), [6, 6, 6, 6, 6, 12]);
    assert!((0..6).all(|number| branch(&solutions, number).iter().all(Option::is_some)));
}

#[test]
fn seeded_degenerate_families_get_the_answers_of_their_steps() {
    let mut draw = Draw(4);
    for trial in 0..40 {
        let (r, n) = (1 + trial % 2, 2 + draw.below(2));
        let shapes = [vec![(n + r - 1, n)], vec![(2, 2); r], vec![(n + r, n)]];
        let small = |draw: &mut Draw| c64::from([0.0, 0.0, 0.0, 1.0, -1.0, 2.0][draw.below(6)]);
        let [a, b] = [(); 2]
            .map(|()| shapes[trial % 3].iter().map(|&(m, n)| draw.entries(r + 1, m, n, small)).collect_vec());
        as_alone(&line(&a, &b, (-2..=2).map(|k| 0.25 * f64::from(k))), &Options::default());
    }
}

#[test]
fn an_eigenvalue_that_enters_the_wanted_few_gets_a_new_number() {
    let steps =
        standard(matrix([[1.0, 0.0], [0.0, -2.0]]), matrix([[1.0, 0.0], [0.0, 1.0]]), &[0.0, 0.3, 0.7, 1.0]);
    for method in [Method::Auto, Method::Kronecker] {
        let solutions = as_alone(&steps, &options(|o| (o.wanted, o.method) = (Some(1), method)));
        assert_eq!(solutions.iter().flat_map(|s| s.eigenpairs[0].branch).collect_vec(), [0, 0, 1, 1]);
    }
}

#[test]
fn a_bad_step_or_another_size_spoils_no_other() {
    let mut steps = standard(
        matrix([[0.0, 0.0], [0.0, 0.0]]),
        matrix([[1.0, 0.0], [0.0, -1.0]]),
        &[-2.0, -1.0, 0.0, 1.0],
    );
    steps[2][0][0][(0, 1)] = f64::NAN.into();
    steps.extend(standard(
        matrix([[1.1, 0.0, 0.0], [0.0, -1.1, 0.0], [0.0, 0.0, 9.0]]),
        Mat::zeros(3, 3),
        &[0.0],
    ));
    let mut results =
        sweep(&steps.iter().map(|step| blocks(step)).collect_vec(), &Options::default()).unwrap();
    assert!(matches!(results.remove(2), Err(Error::NotFinite(_))));
    let solutions = results.into_iter().map(Result::unwrap).collect_vec();
    assert_eq!(
        branch(&solutions, 0).into_iter().map(|z| z.unwrap().re).collect_vec(),
        [-2.0, -1.0, 1.0, 1.1]
    );
    assert_eq!(branch(&solutions, 2), [None, None, None, Some(c64::from(9.0))]);
}

#[test]
fn progress_and_cancellation_cover_the_whole_sweep() {
    let [a, b] = [5, 6].map(|seed| [Draw(seed).real(3, 7, 6)]);
    let steps = line(&a, &b, (0..50).map(|k| 0.01 * f64::from(k)));
    let (steps, seen) = (steps.iter().map(|step| blocks(step)).collect_vec(), RefCell::new(Vec::new()));
    for (limit, threads) in [2.0, 0.5].into_iter().cartesian_product([1, 2]) {
        let progress = |fraction: f64| {
            seen.borrow_mut().push(fraction);
            fraction >= limit
        };
        let mut options: Options = options(|o| o.threads = Some(threads));
        options.progress = Some(&progress);
        assert_eq!(sweep(&steps, &options).err(), (limit < 1.0).then_some(Error::Cancelled));
        let seen = seen.take();
        assert!(seen.is_sorted() && seen.len() > 10 && (limit < 1.0 || seen.last() == Some(&1.0)));
    }
}
