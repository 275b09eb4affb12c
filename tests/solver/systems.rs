//! Systems of several blocks.

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Block, Error, Method, Options, Share, Solution, c64, merge_system, solve_system};

use crate::pencils::*;

/// Insists on an answer without doubt, whose points solve each block.
fn solved(pencils: &[Pencil], options: &Options) -> Solution {
    let solution = solve_system(&blocks(pencils), options).unwrap();
    assert_eq!(solution.doubt, None);
    for pair in solution.eigenpairs.iter().chain(solution.components.iter().flat_map(|c| &c.witnesses)) {
        let mut x = pair.x.iter();
        for pencil in pencils {
            let part = Mat::from_fn(pencil[0].ncols(), 1, |_, _| *x.next().unwrap());
            let largest = pencil.iter().map(Mat::norm_l2).fold(0.0, f64::max);
            let norm = |a: &Mat<c64>| if a.norm_l2() > 0.0 { a.norm_l2() } else { largest };
            let size: f64 = pencil.iter().zip(&pair.lambda).map(|(a, z)| norm(a) * z.norm()).sum();
            let residual = (combine(pencil, pair.lambda.iter().copied()) * &part).norm_l2();
            assert!(
                (part.norm_l2() - 1.0).abs() < 1e-14
                    && residual <= (2.0 * pair.backward_error + 1e-15) * size
            );
        }
        assert!(x.next().is_none() && pair.backward_error <= options.tolerance.min(1e-7));
    }
    solution
}

fn near(a: &[c64], b: &[c64]) -> bool {
    let size = |v: &[c64]| v.iter().map(|z| z.norm()).sum::<f64>();
    (0..a.len())
        .tuple_combinations()
        .all(|(i, j)| (a[i] * b[j] - a[j] * b[i]).norm() < 1e-7 * size(a) * size(b))
}

fn same_points(a: &Solution, b: &Solution) -> bool {
    let listed = |lambda: &[c64]| b.eigenpairs.iter().any(|pair| near(&pair.lambda, lambda));
    a.eigenpairs.len() == b.eigenpairs.len() && a.eigenpairs.iter().all(|pair| listed(&pair.lambda))
}

fn hidden(pencil: &Pencil, draw: &mut Draw) -> Pencil {
    let (m, n) = pencil[0].shape();
    transform(pencil, &[draw.unitary(m), draw.unitary(n), Mat::identity(pencil.len(), pencil.len())])
}

#[test]
fn every_route_finds_the_product_of_the_degrees() {
    let mut draw = Draw(1);
    let shapes: [&[(usize, usize)]; 5] = [
        &[(1, 1), (1, 1)],
        &[(7, 7), (12, 12)],
        &[(3, 3), (4, 4), (2, 2)],
        &[(5, 4), (3, 3)],
        &[(4, 2), (3, 2)],
    ];
    for (shapes, real) in shapes.into_iter().cartesian_product([false, true]) {
        let r: usize = shapes.iter().map(|(m, n)| m + 1 - n).sum();
        let pencil =
            |&(m, n): &(usize, usize)| if real { draw.real(r + 1, m, n) } else { draw.gaussian(r + 1, m, n) };
        let pencils = shapes.iter().map(pencil).collect_vec();
        let reference = solved(&pencils, &Options::default());
        assert_eq!(
            reference.eigenpairs.len(),
            shapes.iter().map(|&(m, n)| binomial(m, n - 1)).product::<usize>()
        );
        for method in
            [Method::Kronecker, Method::Homotopy].into_iter().chain((r == 2).then_some(Method::Resultant))
        {
            let solution = solved(&pencils, &options(|o| o.method = method));
            assert!(
                same_points(&solution, &reference) && solution.method == method,
                "{shapes:?} by {method:?}"
            );
            assert!(solution.eigenpairs.iter().all(|pair| pair.backward_error < 1e-15));
        }
        for pair in reference.eigenpairs.iter().filter(|_| real) {
            let mirror = pair.lambda.iter().map(c64::conj).collect_vec();
            assert!(reference.eigenpairs.iter().any(|other| other.lambda == mirror));
        }
    }
}

fn cross(a: [i64; 3], b: [i64; 3]) -> [i64; 3] {
    [0, 1, 2].map(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

/// Each block is diagonal in some basis, with small whole linear forms. So solutions coincide, lie at infinity
/// and fill lines, and counting the forms that vanish gives every multiplicity and nullity.
#[test]
fn arrangements_of_lines_have_their_exact_structure() {
    let mut draw = Draw(2);
    for trial in 0..180 {
        let form = |draw: &mut Draw| {
            std::iter::repeat_with(|| [(); 3].map(|()| draw.below(3) as i64 - 1))
                .find(|form| *form != [0; 3])
                .unwrap()
        };
        let lines = (0..2 + trial % 2)
            .map(|_| (0..=draw.below(3)).map(|_| form(&mut draw)).collect_vec())
            .collect_vec();
        let pencil = |lines: &Vec<[i64; 3]>| {
            let term = |k: usize| {
                Mat::from_fn(lines.len(), lines.len(), |i, j| {
                    c64::from(lines[i][k] as f64 * f64::from(i == j))
                })
            };
            if trial % 3 == 0 {
                (0..3).map(term).collect()
            } else {
                hidden(&(0..3).map(term).collect(), &mut draw)
            }
        };
        let solution = solved(&lines.iter().map(pencil).collect_vec(), &Options::default());

        let (same, on) = (
            |a, b| cross(a, b) == [0; 3],
            |l: [i64; 3], p: [i64; 3]| (0..3).map(|i| l[i] * p[i]).sum::<i64>() == 0,
        );
        let distinct = |all: Vec<[i64; 3]>| {
            (0..all.len())
                .filter(|&k| !all[..k].iter().any(|&other| same(other, all[k])))
                .map(|k| all[k])
                .collect_vec()
        };
        let shared =
            lines[0].iter().filter(|&&l| lines.iter().all(|block| block.iter().any(|&other| same(l, other))));
        let shared = distinct(shared.copied().collect());
        let weight = |p: [i64; 3]| {
            lines.iter().map(|block| block.iter().filter(|&&l| on(l, p)).count()).product::<usize>()
        };
        let meetings = lines.iter().flatten().tuple_combinations().map(|(&a, &b)| cross(a, b));
        let points = distinct(
            meetings.filter(|&p| p != [0; 3] && weight(p) > 0 && !shared.iter().any(|&l| on(l, p))).collect(),
        );
        assert_eq!(
            (solution.eigenpairs.len(), solution.components.len()),
            (points.len(), shared.len()),
            "{lines:?}"
        );
        for point in points {
            let lambda = point.map(|value| c64::from(value as f64));
            let pair = solution.eigenpairs.iter().find(|pair| near(&pair.lambda, &lambda)).unwrap();
            assert_eq!(
                (pair.nullity, pair.lambda[0] == c64::ZERO),
                (weight(point), point[0] == 0),
                "{lines:?}"
            );
            match lines.len() {
                2 => assert_eq!(pair.multiplicity, weight(point), "{lines:?}"),
                _ => assert_eq!(pair.multiplicity > 1, weight(point) > 1, "{lines:?}"),
            }
        }
    }
}

#[test]
fn scalar_equations_have_the_multiplicities_of_their_contact() {
    let [one, minus] = [1.0, -1.0].map(|value| Mat::full(1, 1, c64::from(value)));
    let equation = |first: [u32; 2], second: [u32; 2]| {
        Block::polynomial(&[first.to_vec(), second.to_vec()], &[one.as_ref(), minus.as_ref()])
    };
    // y = x² and y = x⁵ touch at the origin and cross at the cube roots of 1. The other five are at infinity.
    let solution =
        solve_system(&[equation([0, 1], [2, 0]), equation([0, 1], [5, 0])], &Options::default()).unwrap();
    assert_eq!(
        (solution.eigenpairs.iter().map(|pair| pair.multiplicity).collect_vec(), solution.doubt),
        (vec![1, 1, 2, 1], None)
    );
}

#[test]
fn large_blocks_that_touch_have_a_double_point_and_a_shared_factor_is_a_curve() {
    let mut draw = Draw(3);
    let mut touching = [9, 14].map(|n| draw.gaussian(3, n, n));
    for pencil in &mut touching {
        pencil[0].col_mut(0).fill(c64::ZERO);
        pencil[1].col_mut(0).fill(c64::ZERO);
        let spoiler = pencil[0].col(1).to_owned();
        pencil[1].col_mut(0).copy_from(spoiler);
    }
    let solution = solved(&touching.map(|pencil| hidden(&pencil, &mut draw)), &Options::default());
    let multiple = solution.eigenpairs.iter().filter(|pair| pair.multiplicity > 1).collect_vec();
    assert_eq!((solution.eigenpairs.len(), multiple.len(), multiple[0].multiplicity), (125, 1, 2));

    let cubic = draw.gaussian(3, 3, 3);
    let sharing = [6, 8].map(|n| block_diagonal(&[cubic.clone(), draw.gaussian(3, n, n)]));
    let solution = solved(&sharing.map(|pencil| hidden(&pencil, &mut draw)), &Options::default());
    assert_eq!(
        (solution.eigenpairs.len(), solution.components.iter().map(|c| c.degree()).collect_vec()),
        (48, vec![3])
    );
}

#[test]
fn a_curve_of_a_large_tall_system_is_listed_if_all_blocks_share_it_and_else_named_as_the_doubt() {
    let mut draw = Draw(11);
    let lines = [(); 3].map(|()| draw.gaussian(3, 1, 1));
    let mut block = |own: &[usize]| {
        let parts = own.iter().map(|&k| lines[k].clone()).chain([draw.gaussian(3, 8, 8)]).collect_vec();
        hidden(&block_diagonal(&parts), &mut draw)
    };
    let solution = solved(&[block(&[0]), block(&[0]), block(&[0])], &Options::default());
    assert_eq!((solution.eigenpairs.len(), solution.components.len()), (0, 1));
    let pairwise = [block(&[0, 1]), block(&[1, 2]), block(&[0, 2])];
    let doubt = solve_system(&blocks(&pairwise), &Options::default()).unwrap().doubt.unwrap();
    assert!(doubt.contains("share a curve"), "{doubt}");
}

#[test]
fn too_few_equations_leave_a_curve_and_a_wide_or_singular_block_sets_no_condition() {
    let mut draw = Draw(4);
    let solution = solved(&[draw.gaussian(4, 2, 2), draw.gaussian(4, 3, 3)], &Options::default());
    assert_eq!(solution.components.iter().map(|c| (c.dimension, c.degree())).collect_vec(), [(1, 6)]);

    let (binding, wide) = (draw.gaussian(3, 4, 3), draw.gaussian(3, 1, 3));
    let singular = hidden(&block_diagonal(&[draw.gaussian(3, 1, 2), draw.gaussian(3, 4, 1)]), &mut draw);
    for (free, loss) in [(wide.clone(), 2), (singular.clone(), 1)] {
        let solution = solved(&[free, binding.clone()], &Options::default());
        assert!(same_points(&solution, &solve(&binding)) && solution.normal_rank == 6 - loss);
        assert!(solution.eigenpairs.iter().all(|pair| pair.nullity == loss));
    }
    let solution = solved(&[wide, singular], &Options::default());
    assert_eq!((solution.dimension(), solution.components[0].nullity), (Some(2), 2));
}

#[test]
fn below_the_normal_rank_a_singular_block_has_the_curve_of_its_regular_part() {
    let mut draw = Draw(5);
    let (regular, other) = (draw.gaussian(3, 2, 2), draw.gaussian(3, 3, 3));
    let singular = hidden(&block_diagonal(&[regular.clone(), vec![Mat::zeros(1, 1); 3]]), &mut draw);
    let solution = solved(&[singular, other.clone()], &options(|o| o.below_normal_rank = true));
    assert!(same_points(&solution, &solved(&[regular, other], &Options::default())));
    assert!(solution.eigenpairs.iter().all(|pair| pair.nullity == 2));
}

#[test]
fn the_tolerance_decides_what_solves_a_noisy_tall_system() {
    let mut draw = Draw(6);
    for shapes in [vec![(6, 6), (5, 5), (7, 7)], vec![(7, 4), (3, 3)], vec![(2, 2), (9, 6)]] {
        let lambda = [c64::ONE, draw.complex(), draw.complex()];
        let pencil = |(m, n): (usize, usize)| {
            let mut pencil = draw.gaussian(3, m, n);
            let excess = combine(&pencil, lambda);
            (0..m).for_each(|i| pencil[0][(i, 0)] -= excess[(i, 0)] + draw.complex() * 1e-9);
            hidden(&pencil, &mut draw)
        };
        let pencils = shapes.into_iter().map(pencil).collect_vec();
        let strict = solved(&pencils, &options(|o| o.tolerance = 1e-14));
        assert!(strict.eigenpairs.is_empty() && near(&strict.closest_miss.unwrap().lambda, &lambda));
        let loose = solved(&pencils, &options(|o| o.tolerance = 1e-8));
        assert!(loose.eigenpairs.len() == 1 && near(&loose.eigenpairs[0].lambda, &lambda));
    }
}

#[test]
fn the_units_of_a_block_change_neither_points_nor_conditions() {
    let mut draw = Draw(7);
    let pencils = [draw.real(3, 4, 4), draw.real(3, 5, 5)];
    let reference = solved(&pencils, &Options::default());
    let scaled = [(0, 1e-120), (1, 1e90)]
        .map(|(k, unit)| pencils[k].iter().map(|a| a * Scale(c64::from(unit))).collect());
    let solution = solved(&scaled, &Options::default());
    assert!(same_points(&solution, &reference));
    for (a, b) in solution.eigenpairs.iter().zip(&reference.eigenpairs) {
        assert!((a.condition / b.condition).log2().abs() < 2.0);
    }
}

#[test]
fn the_condition_bounds_the_change_under_a_perturbation() {
    let mut draw = Draw(8);
    let pencils = [draw.gaussian(3, 3, 3), draw.gaussian(3, 6, 6)];
    let changed = pencils.clone().map(|pencil| {
        let change = |a: &Mat<c64>| a + draw.unitary(a.nrows()) * Scale(c64::from(1e-9 * a.norm_l2()));
        pencil.iter().map(change).collect()
    });
    let [before, after] = [pencils, changed].map(|pencils| solved(&pencils, &Options::default()).eigenpairs);
    for (a, b) in before.iter().zip(&after) {
        let [p, q] = [a, b].map(|pair| Mat::from_fn(3, 1, |i, _| pair.lambda[i]));
        let angle = (&q - &p * (p.adjoint() * &q) / p.squared_norm_l2()).norm_l2() / q.norm_l2();
        assert!((0.01..2.0).contains(&(angle / (1e-9 * a.condition))), "{angle:e} for {}", a.condition);
    }
}

#[test]
fn one_block_is_a_pencil_and_shares_merge() {
    let mut draw = Draw(9);
    let pencil = draw.real(3, 6, 5);
    assert_eq!(solved(std::slice::from_ref(&pencil), &Options::default()), solve(&pencil));
    let pencils = [draw.gaussian(4, 4, 3), draw.gaussian(4, 5, 5)];
    let share = |index: usize| {
        let solution =
            solve_system(&blocks(&pencils), &options(|o| o.share = Some(Share { index, count: 3 })));
        solution.unwrap().eigenpairs.into_iter().map(|pair| pair.lambda).collect()
    };
    let merged = merge_system(&blocks(&pencils), &[0, 1, 2].map(share), &Options::default()).unwrap();
    assert!(merged.doubt.is_none() && same_points(&merged, &solved(&pencils, &Options::default())));
}

#[test]
fn many_linear_equations_have_one_solution() {
    let mut draw = Draw(12);
    assert_eq!(
        solved(&(0..30).map(|_| draw.real(31, 1, 1)).collect_vec(), &Options::default()).eigenpairs.len(),
        1
    );
}

#[test]
fn an_error_names_its_block() {
    let mut draw = Draw(10);
    let error = |pencils: &[Pencil]| solve_system(&blocks(pencils), &Options::default()).unwrap_err();
    let (good, mut bad) = (draw.real(3, 2, 2), draw.real(3, 2, 2));
    bad[1][(1, 0)] = f64::NAN.into();
    assert!(matches!(error(&[]), Error::InvalidArgument(_)));
    assert!(error(&[good.clone(), bad]).to_string().starts_with("block 2 (counted from 1): A1(2,1) is NaN"));
    assert!(
        error(&[good, draw.real(4, 2, 2)])
            .to_string()
            .starts_with("block 2 (counted from 1): it has 3 parameters")
    );
    assert!(
        matches!(error(&vec![draw.real(61, 3, 3); 60]), Error::TooLarge(text) if text.starts_with("block "))
    );
}

#[test]
fn a_constant_column_of_either_sign_is_no_obstacle() {
    // det [±1, 1; −1, −xy] = 1 ∓ xy, beside the line x + y = 3.
    for sign in [1.0, -1.0] {
        let [constant, product] = [[[sign, 1.0], [-1.0, 0.0]], [[0.0, 0.0], [0.0, -1.0]]]
            .map(|rows| Mat::from_fn(2, 2, |i, j| c64::from(rows[i][j])));
        let line = [-3.0, 1.0, 1.0].map(|value| Mat::full(1, 1, c64::from(value)));
        let blocks = [
            Block::polynomial(&[vec![0, 0], vec![1, 1]], &[constant.as_ref(), product.as_ref()]),
            Block::pencil(&line.each_ref().map(Mat::as_ref)),
        ];
        let Solution { eigenpairs, doubt, .. } = solve_system(&blocks, &Options::default()).unwrap();
        assert_eq!((eigenpairs.len(), doubt), (2, None));
        assert!(eigenpairs.iter().all(|pair| (pair.lambda[1] * pair.lambda[2] - sign).norm() < 1e-14));
    }
}
