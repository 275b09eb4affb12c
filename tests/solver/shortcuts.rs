//! The ways that spare factorizations: each closes the problems that it is for, and gives way on the others.

use itertools::{Itertools, iproduct};
use mpencil::faer::Mat;
use mpencil::{Block, Method, Solution, c64};

use crate::judge::*;
use crate::pencils::*;
use crate::structures::*;

fn traced(blocks: &[Block], seed: u64) -> Solution {
    let solution = mpencil::solve_system(blocks, &options(|o| (o.trace, o.seed) = (true, seed))).unwrap();
    assert_eq!(solution.doubt, None);
    solution
}

fn names(solution: &Solution) -> Vec<&str> {
    solution.trace.iter().map(|step| step.name).collect()
}

fn open_after(solution: &Solution, name: &str) -> usize {
    solution.trace.iter().find(|step| step.name == name).unwrap().open
}

fn check_blocks(pencils: &[Pencil], solution: &Solution, count: usize) {
    assert_eq!(solution.eigenpairs.len(), count);
    check_distinct(solution);
    for pair in solution.eigenpairs.iter().step_by(7) {
        let mut x = &pair.x[..];
        for pencil in pencils {
            assert!(backward_error(pencil, &pair.lambda, x.split_off(..pencil[0].ncols()).unwrap()) < 1e-15);
        }
    }
}

#[test]
fn one_direction_finds_nearly_all_of_a_dense_problem() {
    let shapes: [&[(usize, usize)]; 6] =
        [&[(17, 16)], &[(32, 31)], &[(52, 51)], &[(8, 8), (8, 8)], &[(40, 40), (3, 3)], &[(2, 2), (45, 45)]];
    for (seed, (shapes, random)) in iproduct!(shapes, [Draw::real, Draw::gaussian]).enumerate() {
        let mut draw = Draw(seed as u64);
        let pencils = shapes.iter().map(|&(m, n)| random(&mut draw, 3, m, n)).collect_vec();
        let solution = traced(&blocks(&pencils), seed as u64);
        check_blocks(&pencils, &solution, shapes.iter().map(|&(m, n)| binomial(m, m - n + 1)).product());
        assert!(open_after(&solution, "resultant") <= 4, "{shapes:?}: {:?}", solution.trace);
    }
}

/// Its roots crowd on curves, so they take several rounds, and the errors of one round must not spoil the next.
#[test]
fn one_direction_finds_most_of_a_toeplitz_pencil() {
    let open = (0..9).map(|seed| {
        let pencil = [Draw(seed).family("toeplitz", 2, 44)];
        let solution = traced(&blocks(&pencil), seed);
        check_blocks(&pencil, &solution, 990);
        open_after(&solution, "resultant")
    });
    let open = open.sorted().collect_vec();
    assert!(open[4] <= 4 && open[8] <= 99, "{open:?}");
}

#[test]
fn general_pencils_with_more_parameters_need_no_paths() {
    let shapes: [&[(usize, usize)]; 6] =
        [&[(10, 8)], &[(17, 15)], &[(9, 6)], &[(12, 3)], &[(5, 5), (4, 4), (6, 6)], &[(7, 6), (5, 5)]];
    for (seed, (shapes, random)) in iproduct!(shapes, [Draw::real, Draw::gaussian]).enumerate() {
        let (mut draw, r) = (Draw(seed as u64), shapes.iter().map(|(m, n)| m - n + 1).sum::<usize>());
        let pencils = shapes.iter().map(|&(m, n)| random(&mut draw, r + 1, m, n)).collect_vec();
        let solution = traced(&blocks(&pencils), seed as u64);
        check_blocks(&pencils, &solution, shapes.iter().map(|&(m, n)| binomial(m, m - n + 1)).product());
        assert!(names(&solution).contains(&"random starts"), "{shapes:?}: {:?}", solution.trace);
        assert!(!names(&solution).contains(&"homotopy"), "{shapes:?}: {:?}", solution.trace);
    }
}

#[test]
fn what_random_starts_leave_goes_to_the_paths() {
    for (feature, weight, parts) in [("double", 2, 0), ("nullity-two", 4, 0), ("flat", 1, 1)] {
        let pencil = [with_feature(feature, 3, 8, &mut Draw(5))];
        let solution = traced(&blocks(&pencil), 0);
        let paths = solve_with(&pencil[0], &options(|o| o.method = Method::Homotopy));
        check_points(&pencil[0], &solution, 1e-14);
        assert_eq!(structure(&solution), structure(&paths), "{feature}");
        assert_eq!((structure(&solution)[0].last().unwrap().0, solution.components.len()), (weight, parts));
    }
}

/// Unitary changes of basis hide the form, and change no eigenvalue. The estimate of its condition moves with the units.
fn check_like_mixed(pencil: &Pencil, step: &str, draw: &mut Draw) {
    let (solution, mixed) =
        (traced(&blocks(std::slice::from_ref(pencil)), 0), solve(&disguised(pencil, false, draw)));
    assert!(solution.trace.iter().all(|own| own.depth > 0 || own.name != "eigendecomposition"));
    assert_eq!((open_after(&solution, step), structure(&solution)), (0, structure(&mixed)));
    check_points(pencil, &solution, 1e-15);
    for pair in solution.eigenpairs.iter().filter(|pair| pair.multiplicity == 1) {
        let (other, distance) = nearest(&mixed, &pair.lambda);
        assert!(distance <= 1e-14 * pair.condition.max(1.0), "{step}: {distance:e} at {:?}", pair.lambda);
        assert!(step != "triangular form" || (other.condition / pair.condition).ln().abs() < 0.5);
    }
}

#[test]
fn a_permuted_block_triangle_has_the_eigenpairs_of_any_other_basis() {
    for seed in 0..6 {
        let (mut draw, n) = (Draw(seed), 36);
        let mut block = 0;
        let labels = (0..n).map(|_| (block += usize::from(draw.uniform() < 0.7), block).1).collect_vec();
        let [rows, columns] =
            [(); 2].map(|()| (0..n).sorted_by_cached_key(|_| draw.below(1 << 20)).collect_vec());
        let full = if seed % 2 == 0 { draw.real(2, n, n) } else { draw.gaussian(2, n, n) };
        let weight = |i: usize, j: usize| {
            [1.0, 0.05, 0.0][(labels[i].cmp(&labels[j]) as i32).rem_euclid(3) as usize * 2 % 3]
        };
        let entry = |a: &Mat<c64>, i: usize, j: usize| a[(i, j)] * weight(rows[i], columns[j]);
        let pencil = full.iter().map(|a| Mat::from_fn(n, n, |i, j| entry(a, i, j))).collect();
        check_like_mixed(&pencil, "triangular form", &mut draw);
    }
}

#[test]
fn zero_lines_of_the_second_matrix_are_taken_out_first() {
    for name in ["descriptor", "stokes"] {
        let mut draw = Draw(6);
        check_like_mixed(&matrix(name, 60, &mut draw), "staircase at infinity", &mut draw);
    }
}
