//! Polynomial problems.

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Block, Error, Method, Solution, c64};

use crate::judge::*;
use crate::pencils::*;

fn solve_polynomial(exponents: &[Vec<u32>], matrices: &Pencil, method: Method) -> Solution {
    let solution =
        mpencil::solve_polynomial(exponents, &refs(matrices), &options(|o| o.method = method)).unwrap();
    assert_eq!(solution.doubt, None);
    for pair in solution.eigenpairs.iter().chain(solution.components.iter().flat_map(|c| &c.witnesses)) {
        let weights = exponents.iter().map(|e| monomial(e, &pair.lambda[1..])).collect_vec();
        assert!(pair.lambda[0] == c64::ONE && backward_error(matrices, &weights, &pair.x) < 1e-13);
    }
    solution
}

fn dense(r: usize, degree: u32) -> Vec<Vec<u32>> {
    (0..r).map(|_| 0..=degree).multi_cartesian_product().filter(|e| e.iter().sum::<u32>() <= degree).collect()
}

/// A column of scalar polynomials, each given as its terms.
fn column(equations: &[&[(f64, [u32; 2])]]) -> Solution {
    let terms =
        equations.iter().enumerate().flat_map(|(row, terms)| terms.iter().map(move |term| (row, term)));
    let entry = |row: usize, value: f64| {
        Mat::from_fn(equations.len(), 1, |i, _| c64::from(if i == row { value } else { 0.0 }))
    };
    let (exponents, matrices): (Vec<_>, _) =
        terms.map(|(row, (value, e))| (e.to_vec(), entry(row, *value))).unzip();
    solve_polynomial(&exponents, &matrices, Method::Auto)
}

#[test]
fn dense_problems_have_all_their_solutions() {
    let mut draw = Draw(19);
    for ((degree, r), n) in [2, 3].into_iter().cartesian_product(1..=3).cartesian_product([1, 4]) {
        let exponents = dense(r, degree);
        for matrices in
            [draw.real(exponents.len(), n + r - 1, n), draw.gaussian(exponents.len(), n + r - 1, n)]
        {
            for method in [Method::Auto, Method::Homotopy] {
                let solution = solve_polynomial(&exponents, &matrices, method);
                assert_eq!(
                    solution.eigenpairs.len(),
                    (degree as usize).pow(r as u32) * binomial(n + r - 1, r)
                );
                check_distinct(&solution);
            }
        }
    }
}

#[test]
fn the_resultant_takes_polynomials_with_columns_of_any_degrees() {
    for (seed, degree, square) in itertools::iproduct!(0..4, [2, 3], [false, true]) {
        let (mut draw, exponents) = (Draw(seed), dense(2, degree));
        let random = if seed % 2 == 0 { Draw::real } else { Draw::gaussian };
        let mut block = || {
            let mut matrices = random(&mut draw, exponents.len(), if square { 4 } else { 5 }, 4);
            // Column j has the degree j, or the highest.
            for (e, a) in exponents.iter().zip(&mut matrices).filter(|_| seed >= 2) {
                (0..e.iter().sum::<u32>() as usize).for_each(|j| a.col_mut(j).fill(c64::ZERO));
            }
            matrices
        };
        let all = (0..=usize::from(square)).map(|_| block()).collect_vec();
        let blocks = all.iter().map(|matrices| Block::polynomial(&exponents, &refs(matrices))).collect_vec();
        let [own, other] = [Method::Resultant, Method::Homotopy]
            .map(|method| mpencil::solve_system(&blocks, &options(|o| o.method = method)).unwrap());
        assert_eq!(
            (own.method, &own.doubt, own.eigenpairs.len()),
            (Method::Resultant, &None, other.eigenpairs.len())
        );
        assert!(other.eigenpairs.iter().all(|pair| nearest(&own, &pair.lambda).1 < 1e-10));
    }
}

#[test]
fn a_curve_of_high_powers_is_whole_unless_it_splits() {
    for degree in [12, 30, 50] {
        let (exponents, terms) =
            ([vec![0, 0], vec![degree, 0], vec![0, degree]], Draw(degree.into()).real(3, 1, 1));
        let solution = solve_polynomial(&exponents, &terms, Method::Auto);
        assert_eq!(structure(&solution), [vec![], vec![(1, degree as usize)]]);
    }
    // λ1⁸ = 4 λ2² is two quartics.
    assert_eq!(structure(&column(&[&[(1.0, [8, 0]), (-4.0, [0, 2])]]))[1], [(1, 4), (1, 4)]);
}

#[test]
fn columns_of_lower_degree_give_fewer_solutions_in_any_basis_and_units() {
    let (mut draw, exponents) = (Draw(20), dense(3, 2));
    let mut matrices = draw.real(exponents.len(), 6, 4);
    for (e, a) in exponents.iter().zip(&mut matrices) {
        (0..e.iter().sum::<u32>() as usize).for_each(|j| a.col_mut(j).fill(c64::ZERO));
    }
    // The degrees are 0, 1, 2, 2, and h_3 of them is 1 + 4 + 12 + 32.
    let reference = solve_polynomial(&exponents, &matrices, Method::Auto);
    assert_eq!(reference.eigenpairs.len(), 49);
    let (units, basis) = ([1e5, 1e-3, 30.0].map(c64::from), draw.unitary(4));
    let changed =
        exponents.iter().zip(&matrices).map(|(e, a)| a * &basis * Scale(monomial(e, &units))).collect();
    let solution = solve_polynomial(&exponents, &changed, Method::Auto);
    assert_eq!(solution.eigenpairs.len(), 49);
    for pair in &solution.eigenpairs {
        let lambda = [c64::ONE]
            .into_iter()
            .chain(pair.lambda[1..].iter().zip(units).map(|(z, u)| z * u))
            .collect_vec();
        assert!(nearest(&reference, &lambda).1 < 1e-9);
    }
}

#[test]
fn solutions_at_infinity_are_left_out() {
    let mut draw = Draw(21);
    let bilinear = [vec![0, 0], vec![1, 0], vec![0, 1], vec![1, 1]];
    assert_eq!(solve_polynomial(&bilinear, &draw.real(4, 5, 4), Method::Auto).eigenpairs.len(), 20);
    let parallel = column(&[&[(1.0, [1, 1]), (-1.0, [0, 0])], &[(1.0, [1, 1]), (-2.0, [0, 0])]]);
    assert_eq!(parallel.dimension(), None);
}

#[test]
fn a_large_solution_is_told_from_infinity() {
    for large in [1e2, 5e3, 1e6] {
        // A hyperbola, and a line that is nearly its asymptote.
        let solution = column(&[
            &[(1.0, [1, 1]), (1.0, [0, 1]), (-1.0, [0, 0])],
            &[(1.0, [0, 1]), (-1.0 / large, [0, 0])],
        ]);
        assert_eq!(solution.eigenpairs.len(), 1);
        assert!((solution.eigenpairs[0].lambda[1] / (large - 1.0) - 1.0).norm() < 1e-9);
    }
}

#[test]
fn solutions_that_span_many_decades_are_all_found() {
    let expand = |roots: &[f64]| {
        let times = |p: Vec<f64>, root: &f64| {
            [&[0.0], &p[..]].concat().iter().zip(p.iter().chain([&0.0])).map(|(a, b)| a - root * b).collect()
        };
        roots.iter().fold(vec![1.0], times)
    };
    for roots in [&[1e-9, 3e-9, 7e-9, 1.0, 2e8, 5e8, 9e8][..], &[1e-12, -1e-6, 1.0, 1e6, -1e12, 1e18]] {
        let (exponents, matrices): (Vec<_>, Pencil) = expand(roots)
            .into_iter()
            .zip(0..)
            .map(|(c, k)| (vec![k], Mat::from_fn(1, 1, |_, _| c.into())))
            .unzip();
        let solution = solve_polynomial(&exponents, &matrices, Method::Auto);
        assert_eq!(structure(&solution)[0], vec![(1, 1); roots.len()]);
        assert!(
            roots.iter().all(|root| solution
                .eigenpairs
                .iter()
                .any(|pair| (pair.lambda[1] / root - 1.0).norm() < 1e-7))
        );
    }
}

#[test]
fn multiple_points_and_curves_are_reported_as_for_pencils() {
    let tangent = column(&[&[(1.0, [0, 1]), (-1.0, [3, 0])], &[(1.0, [0, 1])]]);
    assert_eq!(structure(&tangent), [vec![(3, 1)], vec![]]);
    // (x² − y)(x − 2) and (x² − y)(y − 3).
    let first = [(1.0, [3, 0]), (-2.0, [2, 0]), (-1.0, [1, 1]), (2.0, [0, 1])];
    let solution = column(&[&first, &[(1.0, [2, 1]), (-3.0, [2, 0]), (-1.0, [0, 2]), (3.0, [0, 1])]]);
    assert_eq!(structure(&solution), [vec![(1, 1)], vec![(1, 2)]]);
    assert!(nearest(&solution, &[1.0, 2.0, 3.0].map(c64::from)).1 < 1e-14);
    assert!(
        relative_value(solution.components[0].equation.as_ref().unwrap(), &[1.0, 5.0, 25.0].map(c64::from))
            < 1e-12
    );
}

#[test]
fn no_basis_or_unit_changes_the_answer_for_sparse_problems() {
    let mut doubts = 0;
    for seed in 0..300 {
        let mut draw = Draw(seed);
        let (r, n) = (1 + draw.below(2), 1 + draw.below(3));
        let (m, exponents) = (n + r - 1, dense(r, 2));
        let entry =
            |draw: &mut Draw| c64::from(f64::from(draw.uniform() < 0.4) * (draw.below(5) as f64 - 2.0));
        let matrices = draw.entries(exponents.len(), m, n, entry);
        let units = (0..r).map(|_| c64::from(10f64.powf(6.0 * draw.uniform() - 3.0))).collect_vec();
        let (left, right) = (draw.unitary(m), draw.unitary(n));
        let changed =
            exponents.iter().zip(&matrices).map(|(e, a)| &left * a * &right * Scale(monomial(e, &units)));
        let [plain, other] = [matrices.clone(), changed.collect()].map(|matrices| {
            mpencil::solve_polynomial(&exponents, &refs(&matrices), &options(|_| ())).unwrap()
        });
        if plain.doubt.is_some() || other.doubt.is_some() {
            doubts += 1;
        } else {
            assert_eq!(structure(&plain), structure(&other), "seed {seed}");
        }
    }
    assert!(doubts < 6, "{doubts} in doubt");
}

#[test]
fn a_tall_problem_keeps_its_planted_solution() {
    let (mut draw, exponents) = (Draw(22), dense(2, 2));
    let (mut matrices, lambda) = (draw.gaussian(6, 7, 3), [vec![c64::ONE], draw.vector(2)].concat());
    let excess = combine(&matrices, exponents.iter().map(|e| monomial(e, &lambda[1..])));
    (0..7).for_each(|i| matrices[0][(i, 1)] -= excess[(i, 1)]);
    let solution = solve_polynomial(&exponents, &matrices, Method::Auto);
    assert!(solution.eigenpairs.len() == 1 && nearest(&solution, &lambda).1 < 1e-13);
}

#[test]
fn a_constant_matrix_is_solved_nowhere_or_everywhere() {
    let mut draw = Draw(23);
    for (m, dimension) in [(2, Some(2)), (3, None), (4, None), (6, None)] {
        assert_eq!(solve_polynomial(&[vec![0, 0]], &draw.real(1, m, 3), Method::Auto).dimension(), dimension);
    }
}

#[test]
fn a_route_that_cannot_take_a_polynomial_says_so() {
    let matrices = Draw(24).real(10, 4, 2);
    for method in [Method::Kronecker, Method::Resultant] {
        let result =
            mpencil::solve_polynomial(&dense(3, 2), &refs(&matrices), &options(|o| o.method = method));
        assert!(matches!(result, Err(Error::Unsupported(_))));
    }
}
