//! Rows and columns without parameters.

use itertools::Itertools;
use mpencil::c64;

use crate::judge::*;
use crate::pencils::*;
use crate::structures::low_rank;

#[test]
fn blocks_shrink_to_the_rank_of_their_parameters() {
    for (seed, (n, ranks)) in (0..4).cartesian_product([(8, [1, 1]), (12, [2, 3]), (40, [3, 4])]) {
        let pencils = low_rank(n, ranks, &mut Draw(seed));
        let settings = options(|o| (o.finite_only, o.trace) = (true, true));
        let solution = mpencil::solve_system(&blocks(&pencils), &settings).unwrap();
        assert_eq!((solution.eigenpairs.len(), &solution.doubt), (2 * ranks[0] * ranks[1], &None));
        for (pair, (k, pencil)) in solution.eigenpairs.iter().cartesian_product(pencils.iter().enumerate()) {
            assert!(backward_error(pencil, &pair.lambda, &pair.x[k * n..][..n]) < 1e-14);
        }
        assert!(
            solution.trace.iter().any(|step| step.name == "constant rows and columns" && step.closed > 0)
        );
    }
}

#[test]
fn boundary_rows_in_any_basis_leave_the_solutions_of_a_smaller_pencil() {
    for (r, n, rows) in [(2, 9, 2), (2, 30, 4), (3, 6, 3)] {
        let mut draw = Draw(n as u64);
        let mut pencil = draw.family("complex", r, n);
        pencil[1..].iter_mut().for_each(|a| a.subrows_mut(0, rows).fill(c64::ZERO));
        let (p, q) = (draw.unitary(n + r - 1), draw.unitary(n));
        let pencil = pencil.iter().map(|a| &p * a * &q).collect();
        let solution = solve_with(&pencil, &options(|o| o.finite_only = true));
        check_points(&pencil, &solution, 1e-14);
        assert_eq!(structure(&solution), [vec![(1, 1); binomial(n - rows + r - 1, r)], vec![]]);
    }
}
