//! Bad input, progress and cancellation.

use std::cell::RefCell;

use itertools::iproduct;
use mpencil::applications::{Models, arma11, h2_reduce, realize2};
use mpencil::{Error, Options, Result, Share};

use crate::support::*;

const FITS: [fn(&Options) -> Result<Models>; 3] = [
    |options| h2_reduce(FOURTH_ORDER.0, FOURTH_ORDER.1, 2, options),
    |options| arma11(&ARMA_SERIES, options),
    |options| realize2(&REALIZATION_SERIES, options),
];
const LONG_FIT: fn(&Options) -> Result<Models> = |options| realize2(&random(300, 0), options);

#[test]
fn bad_input_is_refused_with_its_cause() {
    let (options, (b, a)) = (Options::default(), FOURTH_ORDER);
    let cases = [
        (h2_reduce(b, a, 4, &options), "order is 4"),
        (h2_reduce(b, a, 0, &options), "order is 0"),
        (h2_reduce(a, a, 2, &options), "not strictly proper"),
        (h2_reduce(&[0.0], a, 2, &options), "numerator is zero"),
        (h2_reduce(b, &[], 2, &options), "denominator is zero"),
        (h2_reduce(b, &[1.0, f64::NAN, 1.0], 1, &options), "denominator(2) is NaN"),
        (h2_reduce(b, &[1.0, 1.0, 1.0, 2.0], 1, &options), "not stable"),
        (h2_reduce(b, &[1.0, 1.0, 1.0, 1.0], 1, &options), "not stable"),
        (h2_reduce(b, &[1.0, 1.0, 0.0], 1, &options), "not stable"),
        (arma11(&[1.0, 2.0], &options), "at least 3"),
        (arma11(&[1.0, 2.0, f64::INFINITY], &options), "y(3) is infinite"),
        (arma11(&ARMA_SERIES.map(|y| y * 1e200), &options), "overflows"),
        (realize2(&[1.0, 2.0, 3.0], &options), "at least 4"),
        (realize2(&[0.0; 5], &options), "y is zero"),
    ];
    for (result, cause) in cases {
        refuses(result, cause);
    }
}

#[test]
fn a_share_or_too_little_memory_is_refused() {
    let (mut shared, mut cramped) = (Options::default(), Options::default());
    (shared.share, cramped.memory_limit) = (Some(Share { index: 0, count: 2 }), Some(100));
    for fit in FITS.into_iter().chain([LONG_FIT]) {
        assert!(matches!(fit(&shared), Err(Error::InvalidArgument(_))));
        assert!(matches!(fit(&cramped), Err(Error::TooLarge(_))));
    }
}

#[test]
fn progress_rises_to_one_and_can_cancel_at_any_stage() {
    // A long realization reports the share that it has spent of all the work that it may do.
    let stages =
        iproduct!(FITS, [0.0, 0.035, 0.5, 1.0, 2.0]).chain(iproduct!([LONG_FIT], [0.0, 1e-9, 1.0, 2.0]));
    for (fit, stop) in stages {
        let seen = RefCell::new(Vec::new());
        let progress = |fraction: f64| {
            seen.borrow_mut().push(fraction);
            fraction >= stop
        };
        let mut options = Options::default();
        options.progress = Some(&progress);
        let (outcome, seen) = (fit(&options).err(), seen.borrow());
        assert!(seen.is_sorted() && seen[0] >= 0.0);
        if stop > 1.0 {
            assert_eq!((outcome, seen.last()), (None, Some(&1.0)));
        } else {
            assert_eq!(
                (outcome, seen.iter().filter(|&&fraction| fraction >= stop).count()),
                (Some(Error::Cancelled), 1)
            );
        }
    }
}

#[test]
fn a_solve_in_doubt_claims_no_optimum() {
    // No solution in floating point meets this tolerance, so the solver leaves them out and says so.
    let mut options = Options::default();
    options.tolerance = 1e-30;
    for fit in FITS {
        assert!(fit(&options).unwrap().doubt.unwrap().contains("may be missing"));
    }
}
