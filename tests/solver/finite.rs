//! The reductions that make the cost follow the finite solutions.

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Solution, c64};

use crate::judge::*;
use crate::pencils::*;
use crate::structures::low_rank;

/// A sure answer whose pairs solve each block, and in which this step closed something.
#[track_caller]
fn closed_by(name: &str, pencils: &[Pencil], finite_only: bool) -> Solution {
    let settings = options(|o| (o.finite_only, o.trace) = (finite_only, true));
    let solution = mpencil::solve_system(&blocks(pencils), &settings).unwrap();
    assert_eq!(solution.doubt, None);
    for pair in &solution.eigenpairs {
        let mut rest = &pair.x[..];
        for pencil in pencils {
            let x = rest.split_off(..pencil[0].ncols()).unwrap();
            assert!(backward_error(pencil, &pair.lambda, x) < 1e-14);
        }
    }
    assert!(solution.trace.iter().any(|step| step.name == name && step.closed > 0), "{:?}", solution.trace);
    solution
}

/// In other bases of the rows and the columns.
fn hidden(pencil: &Pencil, draw: &mut Draw) -> Pencil {
    let (p, q) = (draw.unitary(pencil[0].nrows()), draw.unitary(pencil[0].ncols()));
    pencil.iter().map(|a| &p * a * &q).collect()
}

/// A square pencil in which only λr has a part in the first `divided` columns.
fn with_factor(r: usize, n: usize, divided: usize, draw: &mut Draw) -> Pencil {
    let mut pencil = draw.real(r + 1, n, n);
    pencil[..r].iter_mut().for_each(|a| a.subcols_mut(0, divided).fill(c64::ZERO));
    pencil
}

#[test]
fn blocks_shrink_to_the_rank_of_their_parameters() {
    for (seed, (n, ranks)) in (0..4).cartesian_product([(8, [1, 1]), (12, [2, 3]), (40, [3, 4])]) {
        let solution = closed_by("shrink", &low_rank(n, ranks, &mut Draw(seed)), true);
        assert_eq!(structure(&solution), [vec![(1, 1); 2 * ranks[0] * ranks[1]], vec![]]);
    }
}

#[test]
fn a_delay_is_solved_along_an_axis_at_the_degree_of_its_finite_solutions() {
    for (seed, (n, rank)) in (0..3).cartesian_product([(5, 5), (12, 12), (14, 2)]) {
        let problem = crate::practice::delay(n, rank, &mut Draw(seed));
        let solution = mpencil::solve_system(&problem.blocks(), &options(|o| o.trace = true)).unwrap();
        let on_axis = solution.trace.iter().filter(|step| step.name == "resultant on an axis");
        assert_eq!((&solution.doubt, on_axis.map(|step| step.closed).sum()), (&None, 2 * n * rank));
        assert_eq!(solution.eigenpairs.iter().map(|pair| pair.multiplicity).sum::<usize>(), problem.finite);
    }
}

#[test]
fn infinity_is_a_line_or_two_points_beside_the_finite_solutions() {
    for seed in 0..4 {
        let solution = closed_by("infinity apart", &low_rank(9, [2, 3], &mut Draw(seed)), false);
        assert_eq!(structure(&solution), [vec![(1, 1); 12], vec![(1, 1)]]);
        assert_eq!(solution.components[0].nullity, 16);
        let solution = closed_by("infinity apart", &low_rank(6, [3, 4], &mut Draw(seed)), false);
        assert_eq!(structure(&solution), [[vec![(1, 1); 23], vec![(4, 4), (9, 9)]].concat(), vec![]]);
    }
}

#[test]
fn a_factor_of_one_block_gives_multiple_points_on_its_plane() {
    for mut draw in (0..4).map(Draw) {
        let pencils = [(5, 3), (4, 0)].map(|(n, divided)| with_factor(2, n, divided, &mut draw));
        let solution = closed_by("factor", &pencils.map(|pencil| hidden(&pencil, &mut draw)), true);
        assert_eq!(structure(&solution), [[vec![(1, 1); 8], vec![(3, 3); 4]].concat(), vec![]]);
        assert!(solution.eigenpairs.iter().all(|pair| (pair.lambda[2] == c64::ZERO) == (pair.nullity == 3)));
    }
}

#[test]
fn a_factor_of_every_block_gives_its_plane() {
    for (r, mut draw) in (2..4).cartesian_product(0..3).map(|(r, seed)| (r, Draw(seed))) {
        let pencils = (0..r).map(|_| with_factor(r, 4, 2, &mut draw)).collect_vec();
        let solution = closed_by("factor", &pencils, true);
        assert_eq!(structure(&solution), [vec![(1, 1); 1 << r], vec![(r - 1, 1)]]);
        assert_eq!(solution.components[0].nullity, 1 << r);
    }
}

#[test]
fn general_constants_count_the_gains_that_place_six_poles() {
    for mut draw in (0..2).map(Draw) {
        let [a, b, c] = [(6, 6), (6, 2), (3, 6)].map(|(m, n)| draw.real(1, m, n).remove(0));
        let gains = (0..2).cartesian_product(0..3).map(|(i, j)| b.col(i) * c.row(j)).collect_vec();
        let open = |pole: i32| &a - Mat::<c64>::identity(6, 6) * Scale(c64::from(0.7 * f64::from(pole)));
        let pencils = (-3..3).map(|pole| [vec![open(pole)], gains.clone()].concat()).collect_vec();
        assert_eq!(structure(&closed_by("general constants", &pencils, true)), [vec![(1, 1); 5], vec![]]);
    }
}

#[test]
fn a_small_row_keeps_its_huge_solutions() {
    for (seed, power) in (0..6).cartesian_product([35, 45, 55]) {
        let (mut draw, small) = (Draw(seed), 0.5f64.powi(power));
        // Two rows of each block have λ1, and two have λ2.
        let mut pencils = [(); 2].map(|()| draw.real(3, 6, 6));
        for pencil in &mut pencils {
            for (k, i) in (1..3).cartesian_product(0..6).filter(|(k, i)| i / 2 + 1 != *k) {
                pencil[k].row_mut(i).fill(c64::ZERO);
            }
        }
        pencils[0][1].row_mut(0).iter_mut().for_each(|z| *z *= small);
        let solution = closed_by("shrink", &pencils, true);
        let huge = solution.eigenpairs.iter().filter(|pair| pair.lambda[1].norm() * small > 1e-4);
        assert_eq!((solution.eigenpairs.len(), huge.count()), (8, 2));
    }
}

#[test]
fn boundary_rows_in_any_basis_leave_the_solutions_of_a_smaller_pencil() {
    for (r, n, rows) in [(2, 9, 2), (2, 30, 4), (3, 6, 3)] {
        let mut draw = Draw(n as u64);
        let mut pencil = draw.family("complex", r, n);
        pencil[1..].iter_mut().for_each(|a| a.subrows_mut(0, rows).fill(c64::ZERO));
        let pencil = hidden(&pencil, &mut draw);
        let solution = solve_with(&pencil, &options(|o| o.finite_only = true));
        check_points(&pencil, &solution, 1e-14);
        assert_eq!(structure(&solution), [vec![(1, 1); binomial(n - rows + r - 1, r)], vec![]]);
    }
}

#[test]
fn a_tiny_row_of_a_term_keeps_its_large_solutions() {
    // λ1 acts on four rows and λ2 on three others, which makes 12 solutions.
    let mut draw = Draw(7);
    for tiny in [1e-16, 1e-17, 1e-30].repeat(12) {
        let sizes = [
            [1.0; 9],
            [tiny, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0],
            [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, 0.0],
        ];
        let mut pencil = draw.real(3, 9, 8);
        for (matrix, sizes) in pencil.iter_mut().zip(sizes) {
            (0..8).for_each(|j| {
                matrix.col_as_slice_mut(j).iter_mut().zip(sizes).for_each(|(z, size)| *z *= size)
            });
        }
        assert_eq!(solve_with(&pencil, &options(|o| o.finite_only = true)).eigenpairs.len(), 12, "{tiny:e}");
    }
}

#[test]
fn a_simple_point_at_infinity_takes_no_place_in_the_count_of_the_finite_ones() {
    let rows = [[[0, 0], [0, 0], [1, 1]], [[-1, -1], [-1, 0], [0, 0]], [[0, 0], [0, 1], [0, 1]]];
    let pencil = rows.map(|own| Mat::from_fn(3, 2, |i, j| c64::from(f64::from(own[i][j])))).to_vec();
    let solution = solve_with(&pencil, &options(|o| o.finite_only = true));
    assert_eq!(crate::judge::structure(&solution)[0], [(2, 1)]);
}
