//! Multiple points, and small degenerate pencils of every kind.

use mpencil::faer::{Mat, Scale};
use mpencil::{Method, Solution, c64};
use serde_json::Value;

use crate::judge::*;
use crate::pencils::*;

/// The solution is `reference` in the coordinates of `change`.
fn check_same(reference: &Solution, solution: &Solution, change: &[Mat<c64>; 3], name: &str) {
    assert_eq!(structure(solution), structure(reference), "{name}");
    for pair in &solution.eigenpairs {
        let (same, distance) = nearest(reference, &apply(&change[2], &pair.lambda));
        assert!(
            distance < 1e-7 && (same.multiplicity, same.nullity) == (pair.multiplicity, pair.nullity),
            "{name}"
        );
    }
}

/// `cases/` holds integer pencils whose ideals of maximal minors were decomposed over the rationals.
#[test]
fn exact_cases_get_their_known_answers() {
    let files =
        [include_str!("cases/r1.jsonl"), include_str!("cases/r2.jsonl"), include_str!("cases/r3.jsonl")];
    let list = |value: &Value| value.as_array().unwrap().clone();
    let whole = |value: &Value| value.as_u64().unwrap() as usize;
    for line in files.iter().flat_map(|file| file.lines()) {
        let case: Value = serde_json::from_str(line).unwrap();
        let matrix = |a: &Value| {
            Mat::from_fn(list(a).len(), list(&a[0]).len(), |i, j| a[i][j].as_f64().unwrap().into())
        };
        let (pencil, name): (Pencil, _) = (list(&case["a"]).iter().map(matrix).collect(), &case["name"]);
        let solution = solve(&pencil);
        check_points(&pencil, &solution, 1e-11);
        let components: Vec<_> =
            list(&case["components"]).iter().map(|c| (whole(&c[0]), whole(&c[1]))).collect();
        assert_eq!(structure(&solution)[1], components, "{name}");
        assert_eq!(solution.eigenpairs.len(), list(&case["points"]).len(), "{name}");
        let square = pencil[0].nrows() + 2 == pencil[0].ncols() + pencil.len();
        for point in list(&case["points"]) {
            let number = |z: &Value| c64::new(z[0].as_f64().unwrap(), z[1].as_f64().unwrap());
            let lambda: Vec<c64> = list(&point["lambda"]).iter().map(number).collect();
            let (pair, distance) = nearest(&solution, &lambda);
            assert!(distance < 1e-9 && (pair.lambda[0] == c64::ZERO) == (lambda[0] == c64::ZERO), "{name}");
            let cap = if square { usize::MAX } else { 2 };
            assert_eq!(pair.multiplicity.min(cap), whole(&point["multiplicity"]).min(cap), "{name}");
            assert_eq!(
                (pair.nullity, pair.condition.is_finite()),
                (whole(&point["nullity"]), pair.multiplicity == 1),
                "{name}"
            );
        }
    }
}

/// Sparse, with small whole entries, and often with a repeated or a triangular block.
fn draw_degenerate(draw: &mut Draw) -> Pencil {
    let (r, n, density) = (1 + draw.below(3), 2 + draw.below(3), 0.15 + 0.4 * draw.uniform());
    let m = n + draw.below(r + 1);
    let entry = |draw: &mut Draw| {
        if draw.uniform() < density { [-2.0, -1.0, 1.0, 2.0][draw.below(4)] } else { 0.0 }.into()
    };
    let mut pencil = draw.entries(r + 1, m, n, entry);
    match draw.below(4) {
        0 if r < 3 => return block_diagonal(&[pencil, draw.entries(r + 1, 1, 1, entry)]),
        1 if r < 3 && n == 2 => return block_diagonal(&[pencil.clone(), pencil]),
        2 => pencil.iter_mut().for_each(|a| a.submatrix_mut(n / 2, 0, m - n / 2, n / 2).fill(c64::ZERO)),
        _ => {}
    }
    pencil
}

#[test]
fn no_basis_unit_or_seed_changes_the_answer_for_new_degenerate_pencils() {
    let trials = std::env::var("MPENCIL_TRIALS").map_or(400, |text| text.parse().unwrap());
    let (mut degenerate, mut doubts) = (0, 0);
    for trial in 0..trials {
        let mut draw = Draw(trial);
        let pencil = draw_degenerate(&mut draw);
        let reference = mpencil::solve(&refs(&pencil), &options(|_| ())).unwrap();
        let [points, components] = structure(&reference);
        degenerate += u64::from(!components.is_empty() || points.iter().any(|point| point.0 > 1));
        for (k, change) in [draw.mixing(&pencil), draw.units(&pencil)].iter().enumerate() {
            let changed = transform(&pencil, change);
            let solution = mpencil::solve(&refs(&changed), &options(|o| o.seed = trial + 1)).unwrap();
            check_points(&changed, &solution, 1e-10);
            match solution.doubt.as_ref().or(reference.doubt.as_ref()) {
                Some(doubt) => {
                    println!("trial {trial}, change {k}: {doubt}");
                    doubts += 1;
                }
                None => check_same(&reference, &solution, change, &format!("trial {trial}, change {k}")),
            }
        }
    }
    assert!(2 * degenerate > trials && 100 * doubts < trials, "{degenerate} degenerate, {doubts} in doubt");
}

fn jordan(size: usize, eigenvalue: f64) -> Pencil {
    let band = |diagonal: f64, above: f64| {
        Mat::from_fn(size, size, |i, j| {
            c64::from(if i == j {
                diagonal
            } else if i + 1 == j {
                above
            } else {
                0.0
            })
        })
    };
    vec![band(-eigenvalue, 1.0), band(1.0, 0.0)]
}

#[test]
fn jordan_blocks_are_listed_once_with_their_multiplicity_and_nullity() {
    let mut draw = Draw(8);
    let blocks = [jordan(5, 1.0), jordan(3, 1.0), jordan(1, 1.0), jordan(4, -2.0), draw.real(2, 26, 26)];
    let expected = [vec![(1, 1); 26], vec![(4, 1), (9, 3)]].concat();
    assert_eq!(structure(&solve(&draw.mixed(&block_diagonal(&blocks))))[0], expected);
    let long = solve(&jordan(40, 0.5));
    assert_eq!(structure(&long)[0], [(40, 1)]);
    assert!(nearest(&long, &[c64::ONE, 0.5.into()]).1 < 1e-12);
}

#[test]
fn both_general_routes_find_a_point_that_takes_every_solution() {
    let shift = |k: usize| Mat::from_fn(7, 6, |i, j| c64::from(f64::from(i == j + k)));
    let pencil = Draw(9).mixed(&vec![Mat::zeros(7, 6), shift(0), shift(1)]);
    for method in [Method::Kronecker, Method::Homotopy] {
        assert_eq!(structure(&solve_with(&pencil, &options(|o| o.method = method))), [vec![(21, 6)], vec![]]);
    }
    let resultant = mpencil::solve(&refs(&pencil), &options(|o| o.method = Method::Resultant)).unwrap();
    assert!(resultant.doubt.is_some());
}

/// As a perturbation grows, the answer passes from the curve to all points, and between them is in doubt.
#[test]
fn a_nearly_degenerate_pencil_gets_one_whole_answer_or_a_doubt() {
    let (mut draw, mut seen) = (Draw(10), [0; 3]);
    for trial in 0..130 {
        let mut pencil = draw.with_curve(2, 4, 2);
        let size = c64::from(10f64.powf(-17.0 + 0.1 * f64::from(trial)));
        pencil.iter_mut().zip(draw.real(3, 5, 4)).for_each(|(a, noise)| *a += noise * Scale(size));
        let pencil = draw.mixed(&pencil);
        let solution = mpencil::solve(&refs(&pencil), &options(|_| ())).unwrap();
        check_points(&pencil, &solution, 1e-10);
        let answers = [[vec![(1, 1); 3], vec![(1, 2)]], [vec![(1, 1); 10], vec![]]];
        let kind = if solution.doubt.is_some() {
            Some(2)
        } else {
            answers.iter().position(|a| *a == structure(&solution))
        };
        seen[kind.unwrap_or_else(|| panic!("trial {trial}: {:?}", structure(&solution)))] += 1;
    }
    assert!(seen[0] > 20 && seen[1] > 40 && seen[2] > 0, "{seen:?}");
}
