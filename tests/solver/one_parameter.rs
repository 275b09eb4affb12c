//! One parameter: long chains, singular blocks, and the Kronecker structure.

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Error, Solution, c64};

use crate::judge::*;
use crate::pencils::*;
use crate::structures::*;

/// The finite eigenvalues are these, with these multiplicities.
fn check_finite(solution: &Solution, expected: &[(f64, usize)], tolerance: f64) {
    let finite = solution.eigenpairs.iter().filter(|pair| pair.lambda[0] != c64::ZERO).collect_vec();
    assert_eq!(finite.len(), expected.len(), "{finite:?}");
    for (pair, &(value, multiplicity)) in finite.iter().zip(expected) {
        let close = (pair.lambda[1] - value).norm() <= tolerance * value.abs().max(1.0);
        assert!(close && pair.multiplicity == multiplicity, "{value}: {pair:?}");
    }
}

fn singular(pencil: &Pencil) -> Solution {
    solve_with(pencil, &options(|o| (o.below_normal_rank, o.structure) = (true, true)))
}

#[test]
fn a_chain_at_infinity_does_not_swallow_the_roots_of_a_quadratic() {
    let terms = [[4000, -5000, 0, 13000], [-18001, -27001, 22000, 30999], [-9000, -9000, 8999, 8999]]
        .map(|entries| Mat::from_fn(2, 2, |i, j| c64::from(f64::from(entries[2 * i + j]))))
        .to_vec();
    let solution =
        mpencil::solve_polynomial(&[vec![0], vec![1], vec![2]], &refs(&terms), &options(|_| ())).unwrap();
    assert_eq!(solution.doubt, None);
    check_finite(&solution, &[(4000.0, 1), (13000.0, 1)], 1e-8);
}

#[test]
fn exact_data_have_their_eigenvalues_and_structure_beside_long_blocks() {
    for seed in 0..40 {
        let mut draw = Draw(seed);
        let [mut right, mut left, mut infinite] =
            [0, 0, 1].map(|least| (0..draw.below(3)).map(|_| least + draw.below(14)).collect_vec());
        let mut parts = vec![chain(1, Some(13.0)), chain(2, Some(14.0)), chain(1, Some(3600.0))];
        parts.extend(right.iter().map(|&k| right_block(k)));
        parts.extend(left.iter().map(|&k| left_block(k)));
        parts.extend(infinite.iter().map(|&k| chain(k, None)));
        let pencil = disguised(&block_diagonal(&parts), true, &mut draw);
        let solution = singular(&pencil);
        check_points(&pencil, &solution, 1e-12);
        check_finite(&solution, &[(13.0, 1), (14.0, 2), (3600.0, 1)], 1e-6);
        [&mut right, &mut left, &mut infinite].into_iter().for_each(|list| list.sort_unstable());
        let found = solution.structure.unwrap();
        assert_eq!((found.right_indices, found.left_indices, found.infinite_chains), (right, left, infinite));
    }
}

#[test]
fn rounded_data_have_their_structure_beside_short_blocks() {
    for seed in 0..20 {
        let parts = [
            chain(2, Some(-0.5)),
            chain(1, Some(0.75)),
            chain(3, None),
            chain(1, None),
            right_block(2),
            left_block(1),
            left_block(3),
        ];
        let solution = singular(&disguised(&block_diagonal(&parts), false, &mut Draw(seed)));
        check_finite(&solution, &[(-0.5, 2), (0.75, 1)], 1e-9);
        let found = solution.structure.unwrap();
        assert_eq!(
            [found.right_indices, found.left_indices, found.infinite_chains],
            [vec![2], vec![1, 3], vec![1, 3]]
        );
    }
}

#[test]
fn rounded_data_lose_no_eigenvalue_in_silence() {
    for seed in 0..60 {
        let mut draw = Draw(seed);
        let (length, value) = (2 + draw.below(14), [3.0, 13.0, 40.0][draw.below(3)]);
        let long = [chain(length, None), left_block(length), right_block(length)][seed as usize % 3].clone();
        let pencil = disguised(&block_diagonal(&[chain(1, Some(value)), long]), true, &mut draw);
        // A factor that rounds the entries, but keeps their zeros.
        let pencil = pencil.iter().map(|a| a * Scale(c64::from(std::f64::consts::PI))).collect();
        let solution = mpencil::solve(&refs(&pencil), &options(|o| o.below_normal_rank = true)).unwrap();
        if solution.doubt.is_none() && value.powi(length as i32) < 1e10 {
            check_finite(&solution, &[(value, 1)], 1e-3);
        }
        assert!(solution.doubt.is_none() || value.powi(length as i32) > 1e6, "{seed}: {:?}", solution.doubt);
    }
}

#[test]
fn short_jordan_chains_need_no_homotopy() {
    for seed in 0..10 {
        let mut draw = Draw(seed);
        let chains = [(2, 0.5), (2, 0.5), (3, 0.5)].map(|(length, value)| chain(length, Some(value)));
        let pencil = block_diagonal(&[&chains[..], &[draw.gaussian(2, 24, 24)]].concat());
        let solution = solve_with(&disguised(&pencil, false, &mut draw), &options(|o| o.trace = true));
        assert_eq!(structure(&solution)[0], [vec![(1, 1); 24], vec![(7, 3)]].concat());
        assert!(solution.trace.iter().all(|step| !step.name.starts_with("homotopy")), "{:?}", solution.trace);
    }
}

#[test]
fn a_large_singular_pencil_has_its_multiplicities() {
    for exact in [true, false] {
        let mut draw = Draw(21);
        let regular = draw.real(2, 60, 60);
        let mut parts = vec![regular.clone(), chain(2, Some(0.25)), chain(3, None), chain(3, None)];
        parts.extend((0..39).flat_map(|_| [draw.real(2, 2, 3), draw.real(2, 3, 2)]));
        let pencil = block_diagonal(&parts);
        let pencil = if exact { pencil } else { disguised(&pencil, false, &mut draw) };
        let solution = solve_with(&pencil, &options(|o| o.below_normal_rank = true));
        let multiplicities = solution.eigenpairs.iter().map(|pair| pair.multiplicity).sorted().collect_vec();
        assert_eq!((multiplicities, solution.normal_rank), ([vec![1; 60], vec![2, 6]].concat(), 224));
        assert!(solve(&regular).eigenpairs.iter().all(|pair| nearest(&solution, &pair.lambda).1 < 1e-8));
    }
}

#[test]
fn a_plant_has_the_zeros_that_no_output_sees() {
    for (states, wide) in [30, 70, 120].into_iter().cartesian_product([false, true]) {
        let (pencil, zeros) = plant(states, &mut Draw(states as u64));
        let pencil = if wide { pencil.iter().map(|a| a.transpose().to_owned()).collect() } else { pencil };
        let solution = solve_with(&pencil, &options(|o| (o.below_normal_rank, o.finite_only) = (true, true)));
        check_points(&pencil, &solution, 1e-13);
        assert_eq!(solution.eigenpairs.len(), states / 10);
        assert!(solve(&zeros).eigenpairs.iter().all(|pair| nearest(&solution, &pair.lambda).1 < 1e-9));
    }
}

#[test]
fn the_structure_is_refused_for_two_parameters() {
    let result = mpencil::solve(&refs(&Draw(1).family("real", 2, 3)), &options(|o| o.structure = true));
    assert!(matches!(result, Err(Error::InvalidArgument(message)) if message.contains("one parameter")));
}
