//! Bad input gets an error that names its cause.

use mpencil::kronecker::{self, Scaling, Transform, commuting_matrices, determinants, operator_determinants};
use mpencil::{Error, Options, Result, c64, faer::MatRef};

use crate::support::*;

#[track_caller]
fn refused<T>(result: Result<T>, kind: fn(String) -> Error, cause: &str) {
    let error = result.err().expect("an error");
    assert!(error == kind(error.to_string()) && error.to_string().contains(cause), "{error:?}");
}

#[test]
fn entries_that_are_not_finite_are_refused_in_the_input_and_in_the_result() {
    let mut a = pencil(3, 2, 2, 0);
    let large: Vec<_> = a.iter().map(|a| times(1e200, a)).collect();
    refused(determinants(&views(&large), Scaling::Integer), Error::NotFinite, "overflows");
    refused(operator_determinants(&views(&large)), Error::NotFinite, "overflows");
    a[1][(2, 0)].im = f64::NAN;
    refused(determinants(&views(&a), Scaling::Integer), Error::NotFinite, "A1(3,1) is NaN");
    refused(kronecker::commutator(a[0].as_ref(), a[1].as_ref()), Error::NotFinite, "A1(3,1) is NaN");
    refused(kronecker::decompose(a[1].col_as_slice(0), 3, 1, 0.1), Error::NotFinite, "z(3)");
}

#[test]
fn sizes_that_overflow_or_exceed_the_memory_are_refused() {
    let one = c64::from(1.0);
    let ones = |m, n, r: usize| vec![MatRef::from_repeated_ref(&one, m, n); r + 1];
    refused(determinants(&ones(200, 100, 60), Scaling::Integer), Error::TooLarge, "overflows");
    refused(determinants(&ones(9000, 9000, 2), Scaling::Integer), Error::TooLarge, "memory");
    refused(operator_determinants(&ones(1, 1, 200)), Error::TooLarge, "memory");
    refused(kronecker::transform(Transform::Commutation, usize::MAX), Error::TooLarge, "overflows");
    refused(kronecker::decompose(&[one], 2, 64, 0.1), Error::TooLarge, "overflows");
}

#[test]
fn shapes_that_do_not_fit_are_refused() {
    let (a, options) = (pencil(4, 2, 2, 0), Options::default());
    refused(determinants(&views(&a[..1]), Scaling::Integer), Error::InvalidArgument, "at least two");
    refused(kronecker::commutator(a[0].as_ref(), a[1].transpose()), Error::InvalidArgument, "A1 is 2 x 4");
    refused(
        commuting_matrices(&views(&a), Scaling::Integer, None, &options),
        Error::InvalidArgument,
        "m is 4",
    );
    refused(kronecker::decompose(a[0].col_as_slice(0), 3, 2, 0.1), Error::InvalidArgument, "z has 4");
}

#[test]
fn a_singular_gamma_is_refused_even_where_rounding_hides_it() {
    let commuting =
        |a: &[Matrix], alpha| commuting_matrices(&views(a), Scaling::Orthogonal, alpha, &Options::default());
    let (a, lambda, _) = planted(4, 3, 2, 0);
    let through_a_solution = [lambda[1], -lambda[0], 0.0.into()];
    refused(commuting(&a, Some(&through_a_solution)), Error::InvalidArgument, "singular");
    let proportional = [0.1, 0.7, 1.3].map(|factor| times(factor, &a[0]));
    refused(commuting(&proportional, None), Error::Unsupported, "infinite");
}
