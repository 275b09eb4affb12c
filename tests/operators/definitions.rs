//! Each operator against its definition by Kronecker products.

use itertools::Itertools;
use mpencil::c64;
use mpencil::kronecker::{
    Scaling, anticommutator, commutator, decompose, determinants, operator_determinants,
};

use crate::support::*;

/// (m, n, r): square, tall and wide, and with m < r.
const SHAPES: [(usize, usize, usize); 10] = [
    (3, 3, 1),
    (4, 2, 1),
    (4, 3, 2),
    (2, 3, 2),
    (1, 2, 2),
    (4, 2, 3),
    (5, 3, 3),
    (2, 2, 3),
    (5, 2, 4),
    (4, 3, 4),
];

fn parity(order: &[usize]) -> f64 {
    order.iter().tuple_combinations().map(|(a, b)| if a < b { 1.0 } else { -1.0 }).product()
}

/// The determinant of r identical block rows, without Ai and without a sign.
fn unsigned_delta(a: &[Matrix], i: usize) -> Matrix {
    let orders = (0..a.len()).filter(|&k| k != i).permutations(a.len() - 1);
    let term =
        |order: Vec<usize>| times(parity(&order), &order.iter().fold(identity(1), |p, &k| kron(&p, &a[k])));
    orders.map(term).reduce(|sum, term| sum + term).unwrap()
}

fn place(tuple: &[usize], base: usize) -> usize {
    tuple.iter().fold(0, |place, digit| place * base + digit)
}

fn multisets(n: usize, r: usize) -> Vec<Vec<usize>> {
    (0..n).combinations_with_replacement(r).sorted_by_key(|set| !set.iter().all_equal()).collect()
}

/// One row for each tuple, with `weight` at every ordering of it.
fn compression(
    tuples: &[Vec<usize>],
    base: usize,
    r: usize,
    weight: fn(&[usize]) -> f64,
    unit: bool,
) -> Matrix {
    let mut matrix = Matrix::zeros(tuples.len(), base.pow(r as u32));
    for (row, tuple) in tuples.iter().enumerate() {
        let orders = tuple.iter().copied().permutations(r).unique().collect_vec();
        let length = if unit { (orders.len() as f64).sqrt() } else { 1.0 };
        orders.iter().for_each(|order| matrix[(row, place(order, base))] = (weight(order) / length).into());
    }
    matrix
}

#[test]
fn the_commutator_and_the_anticommutator_are_as_defined() {
    for (_, _, a, b) in pairs() {
        same(commutator(a.as_ref(), b.as_ref()).unwrap(), kron(&a, &b) - kron(&b, &a));
        same(anticommutator(a.as_ref(), b.as_ref()).unwrap(), kron(&a, &b) + kron(&b, &a));
    }
}

#[test]
fn delta_and_gamma_are_as_defined_for_one_to_four_parameters() {
    for (m, n, r) in SHAPES {
        let a = pencil(m, n, r, 0);
        let deltas = operator_determinants(&views(&a)).unwrap();
        (0..=r).for_each(|i| same(&deltas[i], times((-1f64).powi(i as i32), &unsigned_delta(&a, i))));
        for (scaling, unit) in [(Scaling::Orthogonal, true), (Scaling::Integer, false)] {
            let u = compression(&(0..m).combinations(r).collect_vec(), m, r, parity, unit);
            let v = compression(&multisets(n, r), n, r, |_| 1.0, unit);
            let gammas = determinants(&views(&a), scaling).unwrap();
            gammas.iter().zip_eq(&deltas).for_each(|(gamma, delta)| same(gamma, &u * delta * transpose(&v)));
        }
    }
}

#[test]
fn for_two_parameters_delta_is_cyclic_and_gamma_its_compression() {
    let (a, [_, u], [v, _]) = (pencil(4, 3, 2, 1), compressions(4), compressions(3));
    let deltas = operator_determinants(&views(&a)).unwrap();
    let gammas = determinants(&views(&a), Scaling::Orthogonal).unwrap();
    for (i, j, k) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
        same(&deltas[i], kron(&a[j], &a[k]) - kron(&a[k], &a[j]));
        same(&gammas[i], times(2.0, &(&u * kron(&a[j], &a[k]) * transpose(&v))));
    }
}

#[test]
fn beyond_two_parameters_both_corrections_are_needed() {
    let (m, n, r) = (5, 3, 3);
    let ((a, lambda, x), columns) = (planted(m, n, r, 2), multisets(n, r));
    let y = column(columns.iter().map(|set| set.iter().map(|&j| x[(j, 0)]).product::<c64>()));
    let rows = (0..m).combinations(r).collect_vec();
    let residual = |gammas: &[Matrix]| {
        ((times(lambda[0], &gammas[1]) - times(lambda[1], &gammas[0])) * &y).norm_l2()
            / (&gammas[1] * &y).norm_l2()
    };
    let mut gammas = determinants(&views(&a), Scaling::Integer).unwrap();
    assert!(residual(&gammas) < 1e-13);
    gammas[1] = -&gammas[1];
    assert!(residual(&gammas) > 0.1, "without the sign");
    let retained = |delta: &Matrix| {
        Matrix::from_fn(rows.len(), columns.len(), |i, j| delta[(place(&rows[i], m), place(&columns[j], n))])
    };
    let sorted_only = operator_determinants(&views(&a)).unwrap().iter().map(retained).collect_vec();
    assert!(residual(&sorted_only) > 0.1, "without the sum over orderings");
}

#[test]
fn a_tensor_power_gives_its_factor_back_at_any_scale_and_other_vectors_do_not() {
    for ((n, r), scale) in (1..=4).cartesian_product(1..=4).cartesian_product([1.0, 1e-300, 1e300]) {
        let z = tensor_power(&random(n, 1, r), r);
        let x = decompose(times(scale, &z).col_as_slice(0), n, r, 1e-13).unwrap().unwrap();
        same(tensor_power(&times(f64::powf(scale, -1.0 / r as f64), &column(x)), r), &z);
        if n > 1 && r > 1 {
            let near = &z + times(1e-6 * z.norm_l2(), &random(z.nrows(), 1, 0));
            let verdicts =
                [1e-8, 1e-3].map(|limit| decompose(near.col_as_slice(0), n, r, limit).unwrap().is_some());
            assert_eq!(verdicts, [false, true]);
        }
    }
    let verdict = |z: [f64; 4]| decompose(&z.map(c64::from), 2, 2, 1e-10).unwrap();
    assert_eq!(verdict([0.0; 4]), Some(vec![c64::from(0.0); 2]));
    assert_eq!(verdict([0.0, 0.0, 0.0, 4.0]), Some(vec![0.0.into(), 2.0.into()]));
    assert_eq!([verdict([0.0, 1.0, 1.0, 0.0]), verdict([1.0, 2.0, 3.0, 6.0])], [None, None]);
}
