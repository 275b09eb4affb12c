//! Properties P.1 to P.16 of the commutation, projection, selection and compression matrices.

use std::f64::consts::SQRT_2;

use mpencil::kronecker::{anticommutator, commutator};

use crate::support::*;

const SIZES: std::ops::RangeInclusive<usize> = 1..=5;

fn both(a: &Matrix, b: &Matrix) -> [Matrix; 2] {
    [commutator, anticommutator].map(|operator| operator(a.as_ref(), b.as_ref()).unwrap())
}

#[test]
fn p1_k_h_and_f_are_symmetric() {
    SIZES.flat_map(khf).for_each(|matrix| same(transpose(&matrix), matrix));
}

#[test]
fn p2_k_is_an_involution_and_h_and_f_project_on_its_eigenspaces() {
    for [k, h, f] in SIZES.map(khf) {
        same(&k * &k, identity(k.nrows()));
        [&h * &k, &k * &h, &h * &h].iter().for_each(|product| same(product, &h));
        [-(&f * &k), -(&k * &f), &f * &f].iter().for_each(|product| same(product, &f));
        vanishes(&h * &f);
        vanishes(&f * &h);
    }
}

#[test]
fn p3_the_projections_add_up_to_the_identity() {
    for [_, h, f] in SIZES.map(khf) {
        same(&h + &f, identity(h.nrows()));
        same(&h * &h + &f * &f, identity(h.nrows()));
    }
}

#[test]
fn p4_k_transposes_and_h_and_f_take_the_symmetric_and_skew_parts() {
    for n in SIZES {
        let ([k, h, f], z) = (khf(n), random(n, n, 4));
        same(k * vec_of(&z), vec_of(&transpose(&z)));
        same(h * vec_of(&z), times(0.5, &vec_of(&(&z + transpose(&z)))));
        same(f * vec_of(&z), times(0.5, &vec_of(&(&z - transpose(&z)))));
    }
}

#[test]
fn p5_k_swaps_the_factors_of_a_kronecker_product() {
    for (m, n, a, b) in pairs() {
        let ([km, ..], [kn, ..]) = (khf(m), khf(n));
        same(&km * kron(&a, &b) * &kn, kron(&b, &a));
        same(&km * kron(&a, &b), kron(&b, &a) * &kn);
    }
}

#[test]
fn p6_the_commutator_swaps_the_symmetries_and_the_anticommutator_keeps_them() {
    for (m, n, a, b) in pairs() {
        let ([km, hm, fm], [kn, hn, fn_], [delta, anti]) = (khf(m), khf(n), both(&a, &b));
        same(&km * &delta, -(&delta * &kn));
        same(&hm * &delta, &delta * &fn_);
        same(&fm * &delta, &delta * &hn);
        for (left, right) in [(km, kn), (hm, hn), (fm, fn_)] {
            same(left * &anti, &anti * right);
        }
    }
}

#[test]
fn p7_the_two_sided_products_are_as_tabulated() {
    for (m, n, a, b) in pairs() {
        let (left, right, twice) = (khf(m), khf(n), times(2.0, &kron(&a, &b)));
        let (k, h, f) = (0, 1, 2);
        let [delta, anti] = both(&a, &b);
        for (operator, sign, partner) in [(&delta, -1.0, [f, h]), (&anti, 1.0, [h, f])] {
            let product = |i: usize, j: usize| &left[i] * operator * &right[j];
            same(product(k, k), times(sign, operator));
            for (own, other) in [h, f].into_iter().zip(partner) {
                same(product(k, own), times(sign, &product(other, k)));
                same(product(own, k), times(sign, &product(k, other)));
                same(product(own, other), &left[own] * &twice * &right[other]);
                vanishes(product(own, h + f - other));
            }
        }
    }
}

#[test]
fn the_symmetric_and_skew_parts_of_a_null_vector_are_null_vectors() {
    for n in 3..=5 {
        let ([delta, _], [_, h, f]) = (both(&random(2, n, "a"), &random(2, n, "b")), khf(n));
        let basis = null_space(&delta);
        assert_eq!(basis.ncols(), n * n - 4);
        vanishes(&delta * h * &basis);
        vanishes(&delta * f * &basis);
    }
}

#[test]
fn p8_the_selections_give_the_diagonal_and_the_triangles() {
    for n in SIZES {
        let ([d, l, u], z) = (selections(n), random(n, n, 8));
        let below = || (0..n).flat_map(|j| (j + 1..n).map(move |i| (i, j)));
        same(d * vec_of(&z), column((0..n).map(|i| z[(i, i)])));
        same(l * vec_of(&z), column(below().map(|(i, j)| z[(i, j)])));
        same(u * vec_of(&z), column(below().map(|(i, j)| z[(j, i)])));
    }
}

#[test]
fn p9_the_selections_make_a_permutation() {
    for [d, l, u] in SIZES.map(selections) {
        let p = stack(&[&d, &l, &u]);
        assert!(vec_of(&p).col_as_slice(0).iter().all(|z| *z == 0.0.into() || *z == 1.0.into()));
        same(transpose(&p) * &p, identity(p.ncols()));
        same(&p * transpose(&p), identity(p.ncols()));
    }
}

#[test]
fn p10_each_selection_times_its_transpose_is_a_mask() {
    use std::cmp::Ordering::{Equal, Greater, Less};
    for n in SIZES {
        for (s, side) in selections(n).iter().zip([Equal, Greater, Less]) {
            let mask = |p: usize, q: usize| f64::from(p == q && (p % n).cmp(&(p / n)) == side).into();
            same(transpose(s) * s, Matrix::from_fn(n * n, n * n, mask));
        }
    }
}

#[test]
fn p11_k_swaps_the_triangles() {
    for ([d, l, u], [k, ..]) in SIZES.map(|n| (selections(n), khf(n))) {
        same(stack(&[&d, &l, &u]) * k, stack(&[&d, &u, &l]));
    }
}

#[test]
fn p12_k_is_made_of_the_selections() {
    for ([d, l, u], [k, ..]) in SIZES.map(|n| (selections(n), khf(n))) {
        same(transpose(&d) * &d + transpose(&l) * &u + transpose(&u) * &l, k);
    }
}

#[test]
fn p13_the_diagonal_is_in_the_symmetric_part() {
    for ([d, ..], [_, h, f]) in SIZES.map(|n| (selections(n), khf(n))) {
        same(&d * h, &d);
        vanishes(d * f);
    }
}

#[test]
fn p14_the_triangles_of_the_parts_are_equal_or_opposite() {
    for ([_, l, u], [_, h, f]) in SIZES.map(|n| (selections(n), khf(n))) {
        [&l * &h, &u * &h].iter().for_each(|product| same(product, times(0.5, &(&l + &u))));
        [&l * &f, -(&u * &f)].iter().for_each(|product| same(product, times(0.5, &(&l - &u))));
    }
}

#[test]
fn p15_the_compressions_are_selections_of_the_projections() {
    for ([d, l, upper], [_, h, f], [v, u]) in SIZES.map(|n| (selections(n), khf(n), compressions(n))) {
        same(v, stack(&[&d, &times(SQRT_2, &l)]) * h);
        same(u, times(-SQRT_2, &upper) * f);
    }
}

#[test]
fn p16_the_compressions_make_an_orthogonal_matrix() {
    for t in SIZES.map(compressions).map(|[v, u]| stack(&[&v, &u])) {
        same(&t * transpose(&t), identity(t.ncols()));
        same(transpose(&t) * &t, identity(t.ncols()));
    }
}
