//! The theorems, in both directions: on pencils with a planted solution, and on tall ones with none.

use itertools::Itertools;
use mpencil::kronecker::{
    self, Block, Scaling, commuting_matrices, decompose, determinants, operator_determinants,
};
use mpencil::{Options, c64, solve};

use crate::support::*;

const SEEDS: std::ops::Range<u32> = 0..4;

fn commutator(a: &[Matrix]) -> Matrix {
    kronecker::commutator(a[0].as_ref(), a[1].as_ref()).unwrap()
}

fn block(a: &[Matrix], which: Block) -> Matrix {
    kronecker::block(a[0].as_ref(), a[1].as_ref(), which).unwrap()
}

/// The matrices λi Mj − λj Mi, each above the next.
fn linked(operators: &[Matrix], lambda: &[c64]) -> Matrix {
    let pencil = |(i, j): (usize, usize)| times(lambda[i], &operators[j]) - times(lambda[j], &operators[i]);
    stack(&(0..lambda.len()).tuple_combinations().map(pencil).collect_vec().iter().collect_vec())
}

/// Checks that `space` is the line of x ⊗ … ⊗ x, by its factor.
#[track_caller]
fn is_power_of(space: &Matrix, x: &Matrix, r: usize) {
    assert_eq!(space.ncols(), 1);
    let factor = decompose(space.col_as_slice(0), x.nrows(), r, 1e-9).unwrap().unwrap();
    same(times(x[(0, 0)] / factor[0], &column(factor)), x);
}

#[test]
fn the_commutator_loses_rank_exactly_when_the_pencil_does_and_on_a_decomposable_vector() {
    for (seed, (m, n)) in SEEDS.cartesian_product([(3, 2), (4, 3), (6, 3)]) {
        let (a, _, x) = planted(m, n, 1, seed);
        is_power_of(&null_space(&commutator(&a)), &x, 2);
        assert_eq!(null_space(&commutator(&pencil(m, n, 1, seed))).ncols(), 0);
    }
}

#[test]
fn the_linked_pencils_of_delta_have_the_solutions_of_the_problem_and_no_others() {
    for (seed, (m, n, r)) in SEEDS.cartesian_product([(4, 2, 2), (5, 3, 2), (5, 2, 3)]) {
        let (a, lambda, x) = planted(m, n, r, seed);
        let deltas = operator_determinants(&views(&a)).unwrap();
        vanishes(linked(&deltas, &lambda) * tensor_power(&x, r));
        if r == 2 {
            is_power_of(&null_space(&linked(&deltas, &lambda)), &x, r);
            let without = operator_determinants(&views(&pencil(m, n, r, seed))).unwrap();
            assert_eq!(solve(&views(&without[..2]), &Options::default()).unwrap().dimension(), None);
        }
    }
}

#[test]
fn the_compressions_make_the_commutator_antidiagonal_and_the_anticommutator_diagonal() {
    for (m, n, a, b) in pairs() {
        let anti = kronecker::anticommutator(a.as_ref(), b.as_ref()).unwrap();
        let (pair, left, right) = ([a, b], compressions(m), compressions(n).map(|t| transpose(&t)));
        let delta = commutator(&pair);
        let blocks =
            [Block::Anticommutator11, Block::Commutator12, Block::Commutator21, Block::Anticommutator22];
        for ((i, j), which) in (0..2).cartesian_product(0..2).zip(blocks) {
            let (kept, lost) = if i == j { (&anti, &delta) } else { (&delta, &anti) };
            same(&left[i] * kept * &right[j], block(&pair, which));
            vanishes(&left[i] * lost * &right[j]);
        }
    }
}

#[test]
fn the_lower_block_loses_rank_exactly_when_the_commutator_does_and_on_a_compressed_square() {
    for (seed, (m, n)) in SEEDS.cartesian_product([(3, 2), (4, 3), (6, 3)]) {
        let ((a, _, x), [v, _]) = (planted(m, n, 1, seed), compressions(n));
        is_power_of(&(transpose(&v) * null_space(&block(&a, Block::Commutator21))), &x, 2);
        assert_eq!(null_space(&block(&pencil(m, n, 1, seed), Block::Commutator21)).ncols(), 0);
    }
}

#[test]
fn the_linked_pencils_of_gamma_have_the_solutions_of_the_problem_and_no_others() {
    for (seed, (m, n)) in SEEDS.cartesian_product([(4, 2), (5, 3), (6, 4)]) {
        let ((a, lambda, x), [v, _]) = (planted(m, n, 2, seed), compressions(n));
        let gammas = determinants(&views(&a), Scaling::Orthogonal).unwrap();
        is_power_of(&(transpose(&v) * null_space(&linked(&gammas, &lambda))), &x, 2);
        let without = determinants(&views(&pencil(m, n, 2, seed)), Scaling::Orthogonal).unwrap();
        assert_eq!(solve(&views(&without[..2]), &Options::default()).unwrap().dimension(), None);
    }
}

#[test]
fn the_first_operator_determinant_vanishes_where_the_other_matrices_lose_rank() {
    for (seed, r) in SEEDS.cartesian_product(2..=4) {
        let (mut a, _, x) = planted(r + 1, 2, r - 1, seed);
        a.insert(0, random(r + 1, 2, "first"));
        let deltas = operator_determinants(&views(&a)).unwrap();
        vanishes(&deltas[0] * tensor_power(&x, r));
        assert!((&deltas[0] * tensor_power(&random(2, 1, "other"), r)).norm_l2() > 1e-3);
    }
}

#[test]
fn the_quotients_commute_and_their_joint_eigenvalues_are_all_the_solutions() {
    let shapes = [(3, 1), (2, 2), (3, 2), (2, 3), (3, 3), (2, 4)];
    for ((n, r), scaling) in shapes.into_iter().cartesian_product([Scaling::Orthogonal, Scaling::Integer]) {
        let (a, options) = (pencil(n + r - 1, n, r, 7), Options::default());
        let found = commuting_matrices(&views(&a), scaling, None, &options).unwrap();
        let (quotients, gammas) = (&found.matrices, determinants(&views(&a), scaling).unwrap());
        let (gamma, size) = (combination(&gammas, &found.alpha), gammas[0].nrows());
        quotients.iter().zip_eq(&gammas).for_each(|(quotient, own)| same(&gamma * quotient, own));
        quotients.iter().tuple_combinations().for_each(|(p, q)| same(p * q, q * p));
        let solutions = solve(&views(&a), &options).unwrap().eigenpairs;
        assert_eq!(solutions.len(), size);
        for lambda in solutions.iter().map(|pair| &pair.lambda) {
            let y = null_space(&linked(&gammas, lambda));
            let along: c64 = found.alpha.iter().zip(lambda).map(|(a, l)| a * l).sum();
            assert_eq!(y.ncols(), 1);
            (0..=r).for_each(|i| same(&quotients[i] * &y, times(lambda[i] / along, &y)));
        }
    }
}

#[test]
fn the_quotients_follow_a_change_of_units() {
    let (a, alpha, options) = (pencil(4, 3, 2, 9), [1.0, 0.0, 0.0].map(c64::from), Options::default());
    let (rows, columns, parameters) = ([1e40, 1.0, 1e-30, 7.0], [1e-20, 1.0, 1e25], [1e200, 1e150, 1e180]);
    let scaled = |k: usize| Matrix::from_fn(4, 3, |i, j| a[k][(i, j)] * rows[i] * columns[j] * parameters[k]);
    let [plain, graded] = [a.clone(), (0..3).map(scaled).collect()]
        .map(|a| commuting_matrices(&views(&a), Scaling::Integer, Some(&alpha), &options).unwrap());
    assert_eq!(graded.alpha, alpha);
    let y = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)].map(|(k, l)| columns[k] * columns[l]);
    for k in 0..3 {
        let back =
            |i: usize, j: usize| graded.matrices[k][(i, j)] * (y[i] / y[j]) * (parameters[k] / parameters[0]);
        same(Matrix::from_fn(6, 6, back), &plain.matrices[k]);
    }
}
