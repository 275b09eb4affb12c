//! The time limit, and the options that a fit ignores.

use std::time::Duration;

use mpencil::applications::{Models, Time, arma, arma11, h2_reduce, h2_reduce_state_space, realize2};
use mpencil::faer::Mat;
use mpencil::{Error, Options, Result};

use crate::support::*;

fn reduce_plant(order: usize, options: &Options) -> Result<Models> {
    let a = Mat::from_fn(6, 6, |i, j| if i == j { -3f64.powi(i as i32) } else { 0.0 });
    h2_reduce_state_space(
        a.as_ref(),
        &[1.0; 6],
        &[1.0, -2.0, 3.0, 5.0, -9.0, 4.0],
        Time::Continuous,
        order,
        options,
    )
}

/// Each way to an optimum.
const FITS: [fn(&Options) -> Result<Models>; 9] = [
    |options| h2_reduce(FOURTH_ORDER.0, FOURTH_ORDER.1, 2, options),
    |options| arma11(&ARMA_SERIES, options),
    |options| realize2(&REALIZATION_SERIES, options),
    |options| realize2(&random(300, 0), options),
    |options| realize2(&random(30, 0), options),
    |options| arma(&ARMA_SERIES, 2, 2, options),
    |options| crate::mimo::Plant::drawn(6, 2, 2, 0).reduce(1, options),
    |options| reduce_plant(1, options),
    |options| reduce_plant(2, options),
];

fn within(limit: Duration) -> Options<'static> {
    let mut options = Options::default();
    options.time_limit = Some(limit);
    options
}

#[test]
fn a_fit_without_time_has_no_model_and_says_why() {
    for fit in FITS {
        let found = fit(&within(Duration::from_nanos(1))).unwrap();
        assert!(found.models.is_empty() && !found.complete && found.lower_bound == 0.0);
        assert!(found.doubt.unwrap().contains("time_limit"));
    }
}

#[test]
fn ample_time_changes_nothing() {
    for fit in FITS {
        let whole = fit(&Options::default()).unwrap();
        for limit in [Duration::from_secs(1_000_000), Duration::MAX] {
            assert_eq!(fit(&within(limit)).unwrap(), whole);
        }
    }
}

#[test]
fn wherever_time_runs_out_the_fit_says_so_and_its_bound_is_true() {
    for fit in FITS {
        let whole = fit(&Options::default()).unwrap();
        let least = whole.models[0].cost;
        for limit in (0..16).map(|k| Duration::from_micros(1 << k)) {
            let found = fit(&within(limit)).unwrap();
            if found != whole {
                assert!(!found.complete && found.lower_bound <= least, "{found:?}");
                assert!(found.models.iter().all(|model| model.cost >= (1.0 - 1e-9) * whole.lower_bound));
                assert!(found.doubt.unwrap().contains("time_limit"));
            }
        }
    }
}

#[test]
fn a_fit_without_time_can_still_be_cancelled() {
    let mut options = within(Duration::from_nanos(1));
    options.progress = Some(&|_| true);
    for fit in FITS {
        assert_eq!(fit(&options), Err(Error::Cancelled));
    }
}

#[test]
fn what_only_a_solve_can_answer_is_ignored() {
    let mut options = Options::default();
    (options.trace, options.structure, options.finite_only) = (true, true, true);
    for fit in FITS {
        assert_eq!(fit(&options).unwrap(), fit(&Options::default()).unwrap());
    }
}
