//! The time limit, and the progress of work that is not one sweep over the solutions.

use std::cell::RefCell;
use std::time::Duration;

use mpencil::{Options, Solution};

use crate::judge::*;
use crate::pencils::*;
use crate::structures::*;

fn is_late(solution: &Solution) -> bool {
    solution.doubt.as_ref().is_some_and(|doubt| doubt.contains("time_limit"))
}

/// Solves with a callback that lets the time run out when the fraction reaches `stop`.
fn stopped_at(pencil: &Pencil, stop: f64) -> Solution {
    const LIMIT: Duration = Duration::from_millis(1500);
    let waited = std::cell::Cell::new(false);
    let progress = |fraction: f64| {
        if fraction >= stop && !waited.replace(true) {
            std::thread::sleep(LIMIT);
        }
        false
    };
    let mut settings: Options = options(|o| (o.time_limit, o.threads) = (Some(LIMIT), Some(1)));
    settings.progress = Some(&progress);
    mpencil::solve(&refs(pencil), &settings).unwrap()
}

#[test]
fn no_time_gives_an_empty_answer_in_doubt_and_ample_time_changes_nothing() {
    let mut draw = Draw(40);
    for pencil in [draw.family("real", 1, 9), draw.family("real", 2, 6), draw.with_curve(3, 3, 1)] {
        let limited = |seconds| options(|o| o.time_limit = Some(Duration::from_secs(seconds)));
        let late = mpencil::solve(&refs(&pencil), &limited(0)).unwrap();
        assert!(is_late(&late) && late.eigenpairs.is_empty());
        assert_eq!(solve_with(&pencil, &limited(u64::MAX)), solve(&pencil));
        let batch = mpencil::solve_batch(&[refs(&pencil), refs(&pencil)], &limited(0)).unwrap();
        let sweep = mpencil::sweep(&vec![blocks(std::slice::from_ref(&pencil)); 2], &limited(0)).unwrap();
        assert!(batch.iter().chain(&sweep).all(|answer| is_late(answer.as_ref().unwrap())));
    }
}

#[test]
fn what_was_found_in_time_is_listed() {
    let mut draw = Draw(41);
    for (pencil, stop) in [(draw.family("complex", 3, 16), 0.4), (draw.family("complex", 2, 40), 0.7)] {
        let (solution, total) = (stopped_at(&pencil, stop), solve(&pencil).eigenpairs.len());
        check_points(&pencil, &solution, 1e-14);
        let count = solution.eigenpairs.len();
        assert!(is_late(&solution) && (1..total).contains(&count), "{count} of {total}");
    }
}

#[test]
fn progress_is_at_one_only_when_all_is_done() {
    let mut draw = Draw(42);
    let tall = draw.planted(1, 3000, 12, 2).0;
    for pencil in
        [with_feature("double", 2, 10, &mut draw), draw.with_curve(3, 4, 2), plant(60, &mut draw).0, tall]
    {
        let fractions = RefCell::new(Vec::new());
        let progress = |fraction| (fractions.borrow_mut().push(fraction), false).1;
        let mut settings = Options::default();
        settings.progress = Some(&progress);
        solve_with(&pencil, &settings);
        let fractions = fractions.take();
        let (last, before) = fractions.split_last().unwrap();
        assert!(fractions.is_sorted() && *last == 1.0 && before.iter().all(|fraction| *fraction <= 0.99));
    }
}
