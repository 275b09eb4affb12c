//! What `certify` adds to an answer. The checker's own tests hand it false claims.

use itertools::Itertools;
use mpencil::faer::Mat;
use mpencil::{Block, Options, Solution, c64, refine, solve_polynomial, solve_system, sweep};

use crate::pencils::*;

fn certify() -> Options<'static> {
    options(|o| o.certify = true)
}

fn enclosed(solution: &Solution) -> usize {
    solution.eigenpairs.iter().filter(|pair| pair.radius.unwrap().is_finite()).count()
}

#[test]
fn general_problems_are_proved_in_any_units_and_nothing_else_changes() {
    let mut draw = Draw(1);
    let shapes: [(usize, &[(usize, usize)]); 4] =
        [(1, &[(12, 12)]), (2, &[(7, 6)]), (3, &[(5, 4), (3, 3)]), (4, &[(6, 3)])];
    for ((r, shapes), real) in shapes.into_iter().cartesian_product([false, true]) {
        let pencil = |&(m, n): &(usize, usize)| {
            let plain = if real { draw.real(r + 1, m, n) } else { draw.gaussian(r + 1, m, n) };
            plain
                .iter()
                .map(|a| Mat::from_fn(m, n, |i, j| a[(i, j)] * 1e40f64.powi((i % 4) as i32 - (j % 3) as i32)))
                .collect()
        };
        let pencils: Vec<Pencil> = shapes.iter().map(pencil).collect();
        let mut solution = solve_system(&blocks(&pencils), &certify()).unwrap();
        assert!(solution.proved, "{shapes:?}");
        for pair in &mut solution.eigenpairs {
            let size: f64 = pair.lambda.iter().map(|z| z.norm_sqr()).sum();
            assert!(pair.radius.take().unwrap() < 1e-10 * size);
        }
        solution.proved = false;
        assert_eq!(solution, solve_system(&blocks(&pencils), &Options::default()).unwrap());
    }
}

#[test]
fn what_is_not_a_whole_list_of_simple_points_is_not_proved() {
    let mut draw = Draw(2);
    let (plain, one) = (draw.gaussian(3, 4, 3), draw.gaussian(2, 3, 3));
    let cases = [
        (solve_with(&draw.with_curve(2, 4, 1), &certify()), 6),
        (solve_with(&draw.planted(2, 7, 4, 3).0, &certify()), 0),
        (solve_with(&block_diagonal(&[one.clone(), one, draw.gaussian(2, 2, 2)]), &certify()), 2),
        (solve_with(&plain, &options(|o| (o.certify, o.wanted) = (true, Some(5)))), 5),
        (refine(&refs(&plain), &solve(&plain).eigenpairs[0].lambda, None, &certify()).unwrap(), 1),
    ];
    for (solution, count) in cases {
        assert_eq!((solution.proved, enclosed(&solution), solution.doubt), (false, count, None));
    }
    let steps = sweep(&vec![vec![Block::pencil(&refs(&plain))]; 3], &certify()).unwrap();
    assert!(steps.into_iter().all(|step| step.unwrap().proved));
}

#[test]
fn the_proof_is_about_like_terms_as_given_and_not_their_rounded_sum() {
    // The constant terms add up to −3, and to −4 in floating point.
    let numbers = [1e16, -3.0, -1e16, 1.0].map(|value| Mat::full(1, 1, c64::from(value)));
    let exponents = [0, 0, 0, 1].map(|power| vec![power]);
    let solution = solve_polynomial(&exponents, &numbers.each_ref().map(Mat::as_ref), &certify()).unwrap();
    let pair = &solution.eigenpairs[0];
    assert!((pair.lambda[1] - 3.0).norm() <= pair.radius.unwrap());
}
