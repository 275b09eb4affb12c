//! The points where eigenvalues meet.

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Block, Options, Solution, c64, critical_points};

use crate::boxes::{check, inside, random_box, within};
use crate::judge::{check_points, structure};
use crate::pencils::*;

/// A − νI + μB.
fn standard(a: Mat<c64>, b: Mat<c64>) -> Pencil {
    let unit = -Mat::<c64>::identity(a.nrows(), a.nrows());
    vec![a, unit, b]
}

fn drawn(n: usize, real: bool, draw: &mut Draw) -> Pencil {
    let mut both = if real { draw.real(2, n, n) } else { draw.gaussian(2, n, n) };
    standard(both.remove(0), both.remove(0))
}

fn points(block: &Block, options: &Options) -> Solution {
    let solution = critical_points(block, 1, options).unwrap();
    assert_eq!(solution.doubt, None);
    solution
}

fn of_pencil(pencil: &Pencil) -> Solution {
    let solution = points(&Block::pencil(&refs(pencil)), &Options::default());
    check_points(pencil, &solution, 1e-12);
    solution
}

/// Σ c ν^i μ^j.
fn scalar(terms: &[(f64, u32, u32)], parameter: usize) -> Solution {
    let matrices = terms.iter().map(|term| Mat::full(1, 1, term.0.into())).collect_vec();
    let exponents = terms.iter().map(|term| vec![term.1, term.2]).collect_vec();
    critical_points(&Block::polynomial(&exponents, &refs(&matrices)), parameter, &Options::default()).unwrap()
}

#[test]
fn a_general_matrix_has_n_times_n_less_one_double_eigenvalues() {
    let mut draw = Draw(1);
    for (n, real) in (1..12).chain([24]).cartesian_product([true, false]) {
        let pencil = drawn(n, real, &mut draw);
        let solution = of_pencil(&pencil);
        assert_eq!(structure(&solution), [vec![(1, 1); n * (n - 1)], vec![]]);
        for pair in solution.eigenpairs.iter().step_by(n) {
            let values = (&pencil[0] + &pencil[2] * Scale(pair.lambda[2])).eigenvalues().unwrap();
            let near = values.iter().filter(|z| (*z - pair.lambda[1]).norm() < 1e-5 * (1.0 + z.norm()));
            assert_eq!(near.count(), 2);
        }
    }
}

#[test]
fn the_branches_of_uncoupled_parts_cross() {
    let mut draw = Draw(2);
    for (p, q) in [(1, 1), (2, 3), (4, 4), (1, 7)] {
        let parts = block_diagonal(&[drawn(p, true, &mut draw), drawn(q, true, &mut draw)]);
        let mixed = transform(&parts, &[draw.unitary(p + q), draw.unitary(p + q), Mat::identity(3, 3)]);
        let expected = [vec![(1, 1); p * (p - 1) + q * (q - 1)], vec![(2, 2); p * q]].concat();
        assert_eq!(structure(&of_pencil(&mixed))[0], expected);
    }
}

#[test]
fn a_singular_point_has_its_intersection_number() {
    for (i, j) in [(2, 1), (3, 1), (2, 2), (2, 3), (2, 4), (3, 4)] {
        for (parameter, weight) in [(1, (i - 1) * j), (2, (j - 1) * i)] {
            let solution = scalar(&[(1.0, i, 0), (-1.0, 0, j)], parameter);
            let expected = Vec::from_iter((weight > 0).then_some((weight as usize, 1)));
            assert_eq!((&structure(&solution)[0], &solution.doubt), (&expected, &None), "ν^{i} = μ^{j}");
            assert!(
                solution.eigenpairs.iter().all(|pair| pair.lambda[1].norm() + pair.lambda[2].norm() < 1e-6)
            );
        }
    }
    // The branches of νμ = 1 meet only at infinity.
    assert_eq!(scalar(&[(1.0, 1, 1), (-1.0, 0, 0)], 1).dimension(), None);
}

#[test]
fn eigenvalues_that_meet_at_infinity_when_the_parameter_is_zero_are_accounted_for() {
    let quadratic = [(-1.0, 0, 0), (-1.0, 0, 3), (-1.0, 1, 3), (-1.0, 2, 1)];
    let cubic = [(1.0, 0, 0), (1.0, 0, 4), (-1.0, 1, 2), (1.0, 2, 1), (1.0, 3, 1)];
    for (terms, count) in [(&quadratic[..], 5), (&cubic[..], 8)] {
        let solution = scalar(terms, 1);
        assert_eq!((&structure(&solution)[0], &solution.doubt), (&vec![(1, 1); count], &None));
    }
}

#[test]
fn a_spin_has_two_exceptional_points_of_its_whole_order() {
    for n in 2..=5 {
        let hop =
            |i: usize, j: usize| f64::from(i.abs_diff(j) == 1) * ((i.max(j) * (n - i.max(j))) as f64).sqrt();
        let gain = |i: usize, j: usize| c64::new(0.0, f64::from(i == j) * (n as f64 - 1.0 - 2.0 * i as f64));
        let solution =
            of_pencil(&standard(Mat::from_fn(n, n, |i, j| hop(i, j).into()), Mat::from_fn(n, n, gain)));
        assert_eq!(structure(&solution)[0], [(n * (n - 1) / 2, 1); 2]);
        assert!(solution.eigenpairs.iter().all(|pair| (pair.lambda[2].norm() - 1.0).abs() < 1e-8));
    }
}

#[test]
fn a_repeated_factor_and_one_without_the_parameter_are_components() {
    let mut draw = Draw(3);
    let (twice, other) = (drawn(2, true, &mut draw), drawn(3, true, &mut draw));
    let line = [0.7, 0.0, 1.0].map(|value| Mat::full(1, 1, c64::from(value))).to_vec();
    for (parts, degree) in [(vec![twice.clone(), twice, other.clone()], 2), (vec![line, other], 1)] {
        let parts = block_diagonal(&parts);
        let n = parts[0].nrows();
        let mixed = transform(&parts, &[draw.unitary(n), draw.unitary(n), Mat::identity(3, 3)]);
        assert_eq!(structure(&of_pencil(&mixed)), [vec![(1, 1); 6], vec![(1, degree)]]);
        assert_eq!(points(&Block::pencil(&refs(&mixed)), &within(&[[-9.0, 9.0]; 2])).dimension(), Some(1));
    }
}

#[test]
fn a_box_and_wanted_select_among_all() {
    let (mut draw, wave) = (Draw(4), [vec![0, 0], vec![1, 0], vec![2, 0], vec![0, 1]]);
    for n in (2..14).step_by(2) {
        let crossing = block_diagonal(&[drawn(n / 2, true, &mut draw), drawn(2, true, &mut draw)]);
        let (pencil, quadratic) = (drawn(n, true, &mut draw), draw.real(4, n / 2, n / 2));
        let pencils = [&pencil, &crossing].map(|own| Block::pencil(&refs(own)));
        for block in pencils.into_iter().chain([Block::polynomial(&wave, &refs(&quadratic))]) {
            let (whole, bounds) = (points(&block, &Options::default()), random_box(2, &mut draw));
            check(&points(&block, &within(&bounds)), &inside(&whole, &bounds));
            let first = points(&block, &options(|o| o.wanted = Some(1))).eigenpairs[0].lambda[2].norm();
            assert!(whole.eigenpairs.iter().all(|pair| pair.lambda[2].norm() >= first - 1e-10));
        }
    }
}

#[test]
fn a_box_sees_eigenvalues_that_touch_it_only_where_they_meet() {
    for n in 2..=5 {
        let shift = Mat::from_fn(n, n, |i, j| c64::from(f64::from(i + 1 == j)));
        let corner = Mat::from_fn(n, n, |i, j| c64::from(f64::from(i + 1 == n && j == 0)));
        let found = points(&Block::pencil(&refs(&standard(shift, corner))), &within(&[[-10.0, 10.0]; 2]));
        check(&found, &[(vec![c64::ONE, c64::ZERO, c64::ZERO], n - 1)]);
    }
}

#[test]
fn growth_that_the_eigensolver_cannot_follow_hides_no_point() {
    let matrix = |rows: [[f64; 2]; 2]| Mat::from_fn(2, 2, |i, j| c64::from(rows[i][j]));
    let parabola = standard(matrix([[-1.0, 1.0], [1.0, 0.0]]), matrix([[0.0, 0.0], [1.0, 0.0]]));
    check(&of_pencil(&parabola), &[([1.0, -0.5, -1.25].map(c64::from).to_vec(), 1)]);
}

#[test]
fn small_integers_give_the_same_points_with_a_box() {
    let (mut draw, bounds, mut sure) = (Draw(6), [[-2.0, 1.0], [0.0, 3.0]], 0);
    for n in (2..5).cycle().take(150) {
        let mut pencil = draw.entries(3, n, n, |draw| [-1.0, 0.0, 0.0, 1.0][draw.below(4)].into());
        if draw.below(2) == 0 {
            pencil = standard(pencil.remove(0), pencil.remove(0));
        }
        let [whole, boxed] = [Options::default(), within(&bounds)]
            .map(|options| critical_points(&Block::pencil(&refs(&pencil)), 1, &options).unwrap());
        if whole.doubt.is_none() && boxed.doubt.is_none() {
            check(&boxed, &inside(&whole, &bounds.map(|[lower, upper]| [lower - 1e-9, upper + 1e-9])));
            sure += 1;
        }
    }
    assert!(sure >= 145, "{sure}");
}

#[test]
fn bad_input_is_refused_by_name() {
    let mut draw = Draw(5);
    for (pencil, parameter, words) in [
        (draw.real(3, 3, 3), 0, "must be 1 or 2"),
        (draw.real(3, 3, 3), 3, "must be 1 or 2"),
        (draw.real(3, 4, 3), 1, "square"),
        (draw.real(2, 3, 3), 1, "take 2"),
    ] {
        let error =
            critical_points(&Block::pencil(&refs(&pencil)), parameter, &Options::default()).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}
