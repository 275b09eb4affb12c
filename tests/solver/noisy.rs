//! The option `noise`: planted Kronecker structures under errors of a known size, and operator determinants.

use mpencil::faer::{Mat, Scale};
use mpencil::{Error, Method, Options, Share, Solution, c64};

use super::pencils::{Draw, Pencil, block_diagonal, blocks, options, refs, solve_with, transform};

fn noisy(noise: f64) -> Options<'static> {
    options(|o| (o.noise, o.below_normal_rank) = (noise, true))
}

/// An m × n block with these numbers on the diagonal and above it, in each of the two matrices.
fn bidiagonal(m: usize, n: usize, bands: [[f64; 2]; 2]) -> Pencil {
    let entry =
        |[on, above]: [f64; 2], i: usize, j: usize| on * f64::from(i == j) + above * f64::from(i + 1 == j);
    bands.map(|band| Mat::from_fn(m, n, |i, j| entry(band, i, j).into())).to_vec()
}

fn jordan(value: f64, length: usize) -> Pencil {
    bidiagonal(length, length, [[value, 1.0], [-1.0, 0.0]])
}

fn infinite(length: usize) -> Pencil {
    bidiagonal(length, length, [[1.0, 0.0], [0.0, 1.0]])
}

fn wide(index: usize) -> Pencil {
    bidiagonal(index, index + 1, [[1.0, 0.0], [0.0, 1.0]])
}

fn tall(index: usize) -> Pencil {
    wide(index).iter().map(|a| a.transpose().to_owned()).collect()
}

/// The blocks in random orthonormal bases, with errors of about this 2-norm.
fn disguised(parts: &[Pencil], real: bool, noise: f64, draw: &mut Draw) -> Pencil {
    let pencil = block_diagonal(parts);
    let mut random = |m, n| if real { draw.real(1, m, n) } else { draw.gaussian(1, m, n) }.remove(0);
    let (m, n) = pencil[0].shape();
    let bases = [random(m, m).qr().compute_Q(), random(n, n).qr().compute_Q(), Mat::identity(2, 2)];
    let spoil = |a: Mat<c64>| {
        let error = random(m, n);
        let size = noise * a.singular_values().unwrap()[0] / error.singular_values().unwrap()[0];
        a + error * Scale(c64::from(size))
    };
    transform(&pencil, &bases).into_iter().map(spoil).collect()
}

/// Each eigenvalue to one decimal, with its multiplicity and its number of chains.
fn summary(solution: &Solution, n: usize) -> Vec<(f64, usize, usize)> {
    let place = |lambda: &[c64]| match lambda[0].re {
        0.0 => f64::INFINITY,
        _ if lambda[1].im.abs() > 0.05 => f64::NAN,
        _ => (10.0 * lambda[1].re).round() / 10.0,
    };
    let general = n - solution.normal_rank;
    solution
        .eigenpairs
        .iter()
        .map(|pair| (place(&pair.lambda), pair.multiplicity, pair.nullity - general))
        .collect()
}

#[test]
fn a_noisy_kronecker_structure_is_found_or_doubted() {
    let (mut draw, mut doubted) = (Draw(1), 0);
    for trial in 0..400 {
        let (noise, real) = ([1e-16, 1e-12, 1e-9, 1e-6][trial % 4], trial % 8 < 4);
        let (mut parts, mut expected) = (vec![wide(draw.below(5))], Vec::new());
        for value in [-2.5, -1.0, 0.0, 0.5, 3.0, f64::INFINITY] {
            let lengths: Vec<usize> =
                (0..draw.below(5).saturating_sub(2)).map(|_| 1 + draw.below(3)).collect();
            parts.extend(
                lengths.iter().map(|&k| if value.is_finite() { jordan(value, k) } else { infinite(k) }),
            );
            expected.extend((!lengths.is_empty()).then(|| (value, lengths.iter().sum(), lengths.len())));
        }
        parts.extend((0..1 + draw.below(2)).map(|_| tall(1 + draw.below(4))));
        let pencil = disguised(&parts, real, noise, &mut draw);
        let (solution, n) = (mpencil::solve(&refs(&pencil), &noisy(noise)).unwrap(), pencil[0].ncols());
        if solution.doubt.is_some() {
            doubted += 1;
            continue;
        }
        assert_eq!((solution.normal_rank, summary(&solution, n)), (n - 1, expected), "trial {trial}");
        for pair in &solution.eigenpairs {
            assert!(pair.backward_error <= 1e-13f64.max(100.0 * noise), "trial {trial}: {pair:?}");
            assert!(!real || pair.lambda[1].im == 0.0, "trial {trial}");
        }
    }
    assert!(doubted <= 8, "{doubted} were in doubt");
}

#[test]
fn a_large_eigenvalue_beside_long_blocks_hides_nothing_in_silence() {
    let (mut draw, mut sure) = (Draw(11), 0);
    for trial in 0..90 {
        let (noise, large) = ([1e-16, 1e-12, 1e-8][trial % 3], (2 + draw.below(60)) as f64);
        let [chain, right, left] = [(); 3].map(|()| 1 + draw.below(9));
        let parts = [jordan(0.1, 1), jordan(large, 1), infinite(chain), wide(right), tall(left)];
        let pencil = disguised(&parts, trial % 2 == 0, noise, &mut draw);
        let (solution, n) = (mpencil::solve(&refs(&pencil), &noisy(noise)).unwrap(), pencil[0].ncols());
        if solution.doubt.is_none() {
            let weights: Vec<usize> = solution.eigenpairs.iter().map(|pair| pair.multiplicity).collect();
            assert_eq!((solution.normal_rank, weights), (n - 1, vec![1, 1, chain]), "trial {trial}");
            sure += 1;
        }
    }
    assert!(sure >= 60, "{sure} were sure");
}

#[test]
fn the_tolerance_alone_neither_lowers_the_rank_nor_joins_eigenvalues() {
    let pencil = disguised(&[jordan(2.0, 2), wide(1), tall(1)], true, 1e-8, &mut Draw(2));
    let exact = solve_with(&pencil, &options(|o| (o.tolerance, o.below_normal_rank) = (1e-4, true)));
    assert_eq!((exact.normal_rank, exact.eigenpairs.len()), (5, 5));
    let declared = solve_with(&pencil, &noisy(1e-8));
    assert_eq!((declared.normal_rank, summary(&declared, 5)), (4, vec![(2.0, 2, 1)]));
    assert!((declared.eigenpairs[0].lambda[1] - 2.0).norm() < 1e-6);
}

#[test]
fn eigenvalues_are_joined_within_the_noise_and_doubted_at_its_edge() {
    let answer = |gap: f64| {
        let pencil = disguised(&[jordan(1.0, 1), jordan(1.0 + gap, 1)], true, 0.0, &mut Draw(3));
        let solution = mpencil::solve(&refs(&pencil), &noisy(1e-8)).unwrap();
        solution.doubt.is_none().then_some(solution.eigenpairs.len())
    };
    assert_eq!([1e-8, 5e-7, 1e-5].map(answer), [Some(1), None, Some(2)]);
}

#[test]
fn two_chains_whose_scatter_overlaps_are_not_taken_for_one() {
    let mut draw = Draw(12);
    for trial in 0..20 {
        let parts = [jordan(-0.008, 4), jordan(-0.0065, 3), jordan(2.0, 1), wide(3), tall(2)];
        let pencil = disguised(&parts, trial % 2 == 0, 1e-12, &mut draw);
        let solution = mpencil::solve(&refs(&pencil), &noisy(1e-12)).unwrap();
        assert!(solution.doubt.is_some() || solution.eigenpairs.len() == 3, "trial {trial}");
    }
}

#[test]
fn a_rank_at_the_edge_of_the_noise_is_doubted() {
    let pencil = disguised(&[jordan(2.0, 1), wide(1), tall(1)], false, 1e-6, &mut Draw(4));
    let doubts =
        (0..40).filter_map(|k| mpencil::solve(&refs(&pencil), &noisy(1e-6 * 0.8f64.powi(k))).unwrap().doubt);
    assert!(doubts.filter(|doubt| doubt.contains("a rank is too close to call")).count() >= 3);
}

#[test]
fn the_condition_bounds_the_error_of_a_simple_eigenvalue() {
    let mut draw = Draw(5);
    for _ in 0..20 {
        let pencil = disguised(&[jordan(3.0, 1), infinite(2), wide(2), tall(2)], false, 1e-9, &mut draw);
        let pair = &solve_with(&pencil, &noisy(1e-9)).eigenpairs[0];
        let angle = (pair.lambda[1] - 3.0).norm() / 10.0;
        assert!(angle <= 1e-9 * pair.condition && pair.condition < 1e3, "{angle:e}, {pair:?}");
    }
}

#[test]
fn a_large_pencil_has_its_multiplicities_in_any_unit_of_lambda() {
    let mut parts: Vec<Pencil> = (0..170).map(|k| jordan(0.1 * f64::from(k - 85), 1)).collect();
    parts.extend([jordan(0.5, 2), infinite(3), infinite(1), wide(2), tall(3)]);
    let mut pencil = disguised(&parts, true, 0.0, &mut Draw(6));
    pencil.iter_mut().zip([1e150, 1e140]).for_each(|(a, unit)| *a *= Scale(c64::from(unit)));
    let pairs = solve_with(&pencil, &noisy(1e-16)).eigenpairs;
    assert_eq!((pairs.len(), pairs[170].multiplicity, pairs[170].lambda[0].re), (171, 4, 0.0));
    for (k, pair) in (0..170).zip(&pairs) {
        assert!((pair.lambda[1] / 1e10 - 0.1 * f64::from(k - 85)).norm() < 1e-10, "{k}");
        assert_eq!((pair.multiplicity, pair.nullity), if k == 90 { (3, 3) } else { (1, 2) });
    }
}

#[test]
fn zero_matrices_and_constant_columns_are_taken() {
    let zero = bidiagonal(2, 3, [[0.0; 2]; 2]);
    let solution = solve_with(&zero, &noisy(1e-8));
    assert_eq!((solution.normal_rank, solution.eigenpairs.len()), (0, 0));
    for (bands, value) in [([[1.0, 0.0], [0.0, 0.0]], f64::INFINITY), ([[0.0, 0.0], [1.0, 0.0]], 0.0)] {
        assert_eq!(summary(&solve_with(&bidiagonal(2, 3, bands), &noisy(1e-8)), 3), [(value, 2, 2)]);
    }
    let mut pencil = Draw(7).real(2, 3, 3);
    pencil[1].col_mut(0).fill(c64::ZERO);
    let mut finite = noisy(1e-15);
    finite.finite_only = true;
    let (pairs, whole) = (solve_with(&pencil, &finite).eigenpairs, super::pencils::solve(&pencil).eigenpairs);
    assert_eq!((pairs.len(), whole.len()), (2, 3));
    for (pair, other) in pairs.iter().zip(&whole) {
        assert!((pair.lambda[1] - other.lambda[1]).norm() < 1e-12 && pair.backward_error < 1e-14);
    }
}

/// The pencil of Σ λ^i μ^j A_ij, i + j ≤ 2, in the unknowns x, λx and μx.
fn linearized(terms: &Pencil) -> Pencil {
    let n = terms[0].nrows();
    let (mut pencil, unit) = (vec![Mat::zeros(3 * n, 3 * n); 3], Mat::<c64>::identity(n, n));
    for (term, (k, column)) in terms.iter().zip([(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)]) {
        pencil[k].submatrix_mut(0, column * n, n, n).copy_from(term);
    }
    for k in 1..3 {
        pencil[0].submatrix_mut(k * n, k * n, n, n).copy_from(-&unit);
        pencil[k].submatrix_mut(k * n, 0, n, n).copy_from(&unit);
    }
    pencil
}

fn of_determinants(pencils: &[Pencil]) -> Solution {
    let mut options = noisy(f64::EPSILON);
    options.finite_only = true;
    let solution = mpencil::solve_system(&blocks(pencils), &options).unwrap();
    assert_eq!(solution.doubt, None);
    solution
}

#[test]
fn the_determinants_of_a_linearization_have_the_solutions_of_its_polynomials() {
    let exponents = [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]].map(Vec::from);
    let mut draw = Draw(8);
    for (n, real) in [(1, true), (2, false), (3, true), (5, true)] {
        let terms = [(); 2].map(|()| if real { draw.real(6, n, n) } else { draw.gaussian(6, n, n) });
        let polynomials = terms.each_ref().map(|terms| mpencil::Block::polynomial(&exponents, &refs(terms)));
        let expected = mpencil::solve_system(&polynomials, &Options::default()).unwrap().eigenpairs;
        let pairs = of_determinants(&terms.each_ref().map(linearized)).eigenpairs;
        assert_eq!((pairs.len(), expected.len()), (4 * n * n, 4 * n * n));
        for (pair, other) in pairs.iter().zip(&expected) {
            let near = |i: usize| {
                (pair.lambda[i] - other.lambda[i]).norm() <= 1e-10 * (1.0 + other.lambda[i].norm())
            };
            assert!(near(1) && near(2) && pair.backward_error < 1e-14, "{pair:?}");
        }
    }
}

#[test]
fn the_determinants_have_an_eigenvalue_where_a_shared_line_is_crossed() {
    // The lines λ = 1 and λ = 2, against λ = 1 and μ = 3.
    let diagonal = |d: [f64; 2]| Mat::from_fn(2, 2, |i, j| c64::from(d[i] * f64::from(i == j)));
    let system = [[[1.0, 2.0], [-1.0, -1.0], [0.0, 0.0]], [[1.0, 3.0], [-1.0, 0.0], [0.0, -1.0]]];
    let pairs = of_determinants(&system.map(|block| block.map(diagonal).to_vec())).eigenpairs;
    assert_eq!(pairs.iter().map(|pair| pair.nullity).collect::<Vec<_>>(), [2, 1]);
    for (pair, lambda) in pairs.iter().zip([1.0, 2.0]) {
        assert!((pair.lambda[1] - lambda).norm() + (pair.lambda[2] - 3.0).norm() < 1e-13);
    }
}

#[test]
fn what_noise_cannot_serve_is_refused() {
    let refused = |result: mpencil::Result<Solution>, words: &str| {
        assert!(
            matches!(&result, Err(Error::InvalidArgument(message)) if message.contains(words)),
            "{result:?}"
        );
    };
    let (pencil, square) = (jordan(1.0, 2), Draw(9).real(3, 2, 2));
    type Change = fn(&mut Options);
    let changes: [(Change, _); 7] = [
        (|o| o.noise = -1.0, "noise is -1"),
        (|o| o.noise = 1.0, "noise is 1"),
        (|o| o.noise = f64::NAN, "noise is NaN"),
        (|o| o.below_normal_rank = false, "noise needs below_normal_rank"),
        (|o| o.structure = true, "structure"),
        (|o| o.method = Method::Homotopy, "method"),
        (|o| o.share = Some(Share { index: 0, count: 2 }), "share_count"),
    ];
    for (change, words) in changes {
        let mut options = noisy(1e-8);
        change(&mut options);
        refused(mpencil::solve(&refs(&pencil), &options), words);
    }
    let options = noisy(1e-8);
    refused(mpencil::solve(&refs(&square), &options), "here there are 1 in 2");
    refused(mpencil::solve_system(&blocks(&[square.clone(), square.clone()]), &options), "finite_only");
    refused(
        mpencil::solve_polynomial(&[vec![0], vec![1], vec![2]], &refs(&square), &options),
        "takes pencils",
    );
    refused(mpencil::merge(&refs(&pencil), &[Vec::new()], &options), "no shares");
}

#[test]
fn each_step_of_a_sweep_allows_for_the_noise() {
    let pencils = [1.0, 1.1, 1.2].map(|value| [disguised(&[jordan(value, 2)], true, 1e-8, &mut Draw(10))]);
    let steps = mpencil::sweep(&pencils.each_ref().map(|step| blocks(step)), &noisy(1e-8)).unwrap();
    for (step, value) in steps.into_iter().zip([1.0, 1.1, 1.2]) {
        assert_eq!(summary(&step.unwrap(), 2), [(value, 2, 1)]);
    }
}
