//! Left vectors, no vectors, derivatives, and work on a system at one λ.

use itertools::{Itertools, izip};
use mpencil::faer::Mat;
use mpencil::{Block, Options, Solution, Vectors, c64, solve_sparse, solve_system};

use crate::judge::{angle, backward_error, length, nearest};
use crate::pencils::*;
use crate::separable::*;

fn check_left(pencils: &[Pencil], solution: &Solution) {
    assert!(!solution.eigenpairs.is_empty());
    for pair in &solution.eigenpairs {
        let mut rest = &pair.y.as_ref().unwrap()[..];
        for pencil in pencils {
            let part = rest.split_off(..pencil[0].nrows()).unwrap();
            let adjoint = pencil.iter().map(|a| a.adjoint().to_owned()).collect();
            let weights = pair.lambda.iter().map(c64::conj).collect_vec();
            assert!((length(part) - 1.0).abs() < 1e-14 && backward_error(&adjoint, &weights, part) < 1e-13);
        }
        assert!(rest.is_empty());
    }
}

#[test]
fn the_choice_of_vectors_changes_nothing_else() {
    let mut draw = Draw(1);
    let (plain, twice) = (draw.family("real", 2, 6), draw.gaussian(2, 3, 3));
    for pencils in [
        vec![draw.family("real", 1, 12)],
        vec![transform(&plain, &draw.units(&plain))],
        vec![draw.family("complex", 3, 3)],
        vec![draw.gaussian(3, 4, 4), draw.real(3, 5, 5)],
        vec![draw.planted(2, 9, 5, 2).0],
        vec![draw.mixed(&block_diagonal(&[twice.clone(), twice]))],
    ] {
        let [right, mut both, mut none] = [Vectors::Right, Vectors::Both, Vectors::None]
            .map(|own| solve_system(&blocks(&pencils), &options(|o| o.vectors = own)).unwrap());
        check_left(&pencils, &both);
        for (right, both, none) in izip!(&right.eigenpairs, &mut both.eigenpairs, &mut none.eigenpairs) {
            assert!(none.x.is_empty());
            (both.y, none.x) = (None, right.x.clone());
        }
        assert!(both == right && none == right);
    }
}

#[test]
fn sparse_blocks_have_left_vectors() {
    let pencils = [grid([15, 12], 0.1).0];
    let asked = options(|o| (o.wanted, o.vectors) = (Some(5), Vectors::Both));
    check_left(&densely(&pencils), &solve_sparse(&sparse_blocks(&pencils), &asked).unwrap());
}

#[test]
fn derivatives_are_those_of_differences() {
    let (mut draw, step) = (Draw(2), 1e-6);
    for shapes in [vec![(5, 5)], vec![(4, 3)], vec![(3, 3), (4, 4)], vec![(2, 2), (3, 2)]] {
        let r: usize = shapes.iter().map(|(m, n)| m - n + 1).sum();
        let [pencils, changes] =
            [(); 2].map(|()| shapes.iter().map(|&(m, n)| draw.gaussian(r + 1, m, n)).collect_vec());
        let [before, here, after] = [-step, 0.0, step].map(|t| {
            let moved = izip!(&pencils, &changes).map(|(a, b)| izip!(a, b).map(|(a, b)| a + b * t).collect());
            solve_system(&blocks(&moved.collect_vec()), &Options::default()).unwrap()
        });
        let mut places = here.eigenpairs.iter().map(|pair| pair.lambda.clone()).collect_vec();
        places.push(vec![c64::ONE; r + 1]);
        let mut slopes =
            mpencil::derivatives(&blocks(&pencils), &blocks(&changes), &places, &Options::default()).unwrap();
        assert_eq!(slopes.pop(), Some(None));
        for (lambda, slope) in izip!(places, slopes) {
            let [a, b] = [&before, &after].map(|own| &nearest(own, &lambda).0.lambda[1..]);
            for (a, b, slope) in izip!(a, b, slope.unwrap()) {
                assert!(((b - a) / (2.0 * step) - slope).norm() < 1e-6 * (1.0 + slope.norm()));
            }
        }
    }
}

#[test]
fn a_system_with_a_polynomial_is_refined_and_has_null_spaces() {
    let mut draw = Draw(3);
    let (quadratic, pencil, defaults) = (draw.gaussian(3, 3, 3), draw.gaussian(3, 2, 2), Options::default());
    let system = [
        Block::polynomial(&[vec![0, 0], vec![2, 0], vec![0, 1]], &refs(&quadratic)),
        Block::pencil(&refs(&pencil)),
    ];
    let whole = solve_system(&system, &defaults).unwrap();
    assert_eq!(whole.eigenpairs.len(), 12);
    for pair in whole.eigenpairs {
        let guess = pair.lambda.iter().map(|z| z * (1.0 + 1e-4 * draw.complex())).collect_vec();
        let refined = mpencil::refine_system(&system, &guess, None, &defaults).unwrap();
        assert!(angle(&refined.eigenpairs[0].lambda, &pair.lambda) < 1e-12);
        let bases = mpencil::null_space_system(&system, &pair.lambda, &defaults).unwrap();
        for (basis, x) in izip!(bases, [&pair.x[..3], &pair.x[3..]]) {
            assert!(basis.ncols() == 1 && angle(basis.col_as_slice(0), x) < 1e-10);
        }
        let beside = mpencil::null_space_system(&system, &guess, &defaults).unwrap();
        assert_eq!(beside.iter().map(Mat::ncols).collect_vec(), [0, 0]);
    }
}
