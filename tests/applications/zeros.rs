//! The zeros of plants, and transfer matrices in state space.

use mpencil::applications::zeros;
use mpencil::faer::{ColRef, Mat, Scale, mat};
use mpencil::views::state_space;
use mpencil::{Options, Solution};

use crate::mimo::Plant;
use crate::support::*;

fn real_parts(solution: &Solution) -> Vec<f64> {
    assert_eq!(solution.doubt, None);
    solution.eigenpairs.iter().map(|pair| pair.lambda[1].re).collect()
}

#[test]
fn planted_zeros_are_found_in_any_shape_with_directions_that_block_the_output() {
    for (seed, (n, inputs, outputs)) in [(6, 1, 2), (30, 2, 3), (12, 2, 5)].into_iter().enumerate() {
        let [mut a, b, mut c, d] =
            [(n, n), (n, inputs), (outputs, n), (outputs, inputs)].map(|(m, k)| matrix(m, k, (seed, m, k)));
        // The first two states with these inputs are null vectors at −2 and at 3.
        let u = matrix(inputs, 2, seed);
        a.subcols_mut(0, 2)
            .copy_from(Mat::from_fn(n, 2, |i, j| f64::from(i == j) * [-2.0, 3.0][j]) - &b * &u);
        c.subcols_mut(0, 2).copy_from(-(&d * &u));
        let e = matrix(n, n, (seed, "E"));
        let found = zeros(
            (&e * &a).as_ref(),
            (&e * &b).as_ref(),
            c.as_ref(),
            Some(d.as_ref()),
            Some(e.as_ref()),
            &Options::default(),
        )
        .unwrap();
        agree(&real_parts(&found), &[-2.0, 3.0], 1e-10);
        for pair in &found.eigenpairs {
            let (x, u) = pair.x.split_at(n);
            assert!(
                (complex(&c) * ColRef::from_slice(x) + complex(&d) * ColRef::from_slice(u)).norm_l2() < 1e-11
            );
        }
        let wide = zeros(
            a.transpose(),
            c.transpose(),
            b.transpose(),
            Some(d.transpose()),
            None,
            &Options::default(),
        );
        agree(&real_parts(&wide.unwrap()), &[-2.0, 3.0], 1e-10);
    }
}

#[test]
fn a_transfer_matrix_gets_a_minimal_realization_with_its_zeros() {
    // [1/(s + 1), 2/(s + 1); 3/(s + 2), (s + 5)/(s + 2)] has the determinant (s − 1)/((s + 1)(s + 2)).
    let entries: [[&[f64]; 2]; 4] = [
        [&[1.0], &[1.0, 1.0]],
        [&[3.0], &[1.0, 2.0]],
        [&[0.0, 4.0], &[0.0, 2.0, 2.0]],
        [&[1.0, 5.0], &[1.0, 2.0]],
    ];
    let [a, b, c, d] = state_space(&entries, 2).unwrap();
    let found =
        zeros(a.as_ref(), b.as_ref(), c.as_ref(), Some(d.as_ref()), None, &Options::default()).unwrap();
    agree(&real_parts(&found), &[1.0], 1e-12);
    assert_eq!(a.nrows(), 2);
    let value = Plant::new(a, b, c).at(3.0) + d;
    assert!((value - mat![[0.25, 0.5], [0.6, 1.6]]).norm_max() < 1e-14);
}

#[test]
fn a_shared_denominator_of_high_degree_adds_no_zero() {
    for n in 3..=12 {
        let below = with_roots(&(1..=n).map(|k| (-0.5 - f64::from(k)).into()).collect::<Vec<_>>());
        for outputs in [1, 2] {
            let [a, b, c, _] =
                state_space(&[[&[1.0, 3.0], &below], [&[1.0, 8.0, 15.0], &below]], outputs).unwrap();
            let found = zeros(a.as_ref(), b.as_ref(), c.as_ref(), None, None, &Options::default()).unwrap();
            agree(&real_parts(&found), &[-3.0], 1e-10);
            assert_eq!(a.nrows(), n as usize);
        }
    }
}

#[test]
fn the_units_of_the_ports_decide_no_state() {
    for gain in [1.0, 1e-12, 1e12] {
        let (first, second) = ([1.0, 1.0], [1.0, 3.0, 2.0]);
        // The first row is (s + 3) [1/(s + 1), gain/(s + 2)], and the second [1/(s + 1), 2 gain/(s + 2)].
        let entries: [[&[f64]; 2]; 4] = [
            [&[1.0, 3.0], &first],
            [&[1.0, 2.0], &second],
            [&[gain, 4.0 * gain, 3.0 * gain], &second],
            [&[2.0 * gain], &[1.0, 2.0]],
        ];
        let [a, b, c, d] = state_space(&entries, 2).unwrap();
        let found =
            zeros(a.as_ref(), b.as_ref(), c.as_ref(), Some(d.as_ref()), None, &Options::default()).unwrap();
        agree(&real_parts(&found), &[-3.0], 1e-12);
        assert_eq!(a.nrows(), 2);
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let [a, b, c] = [(3, 3), (3, 2), (1, 3)].map(|(m, n)| matrix(m, n, m + n));
    let run = |d: Option<&Mat<f64>>, e: Option<&Mat<f64>>| {
        zeros(a.as_ref(), b.as_ref(), c.as_ref(), d.map(Mat::as_ref), e.map(Mat::as_ref), &Options::default())
    };
    refuses(run(Some(&b), None), "it must be 1 x 2");
    refuses(run(None, Some(&(&a * Scale(f64::INFINITY)))), "E(1,1) is infinite");
    let cases: [([&[f64]; 2], _); 3] = [
        ([&[1.0, 0.0], &[1.0]], "not proper"),
        ([&[1.0], &[0.0]], "is zero"),
        ([&[f64::NAN], &[1.0]], "not finite"),
    ];
    cases.into_iter().for_each(|(entry, cause)| refuses(state_space(&[entry], 1), cause));
}
