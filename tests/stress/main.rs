//! Seeded hard problems, built from chosen solutions. No answer may be wrong, and few may be in doubt.
//!
//! | Variable | Meaning | Default |
//! |---|---|---|
//! | `MPENCIL_STRESS_COUNT` | how many problems; a tenth as many more get a box | 600 |
//! | `MPENCIL_STRESS_SEED` | the first seed | 0 |
//! | `MPENCIL_STRESS_FAMILY` | the one family to draw from | each in turn |
//! | `MPENCIL_STRESS_VERBOSE` | if set, print the matrices and points of what is wrong or flagged | |
//! | `MPENCIL_STRESS_TRACE` | if set, print what each step of the solver cost and closed, and name the slow problems | |
//!
//! A family and a seed fix a problem, so a count of 1 repeats it.

mod boxes;
mod case;
mod chains;
mod counted;
mod describe;
mod design;
mod disguise;
mod draws;
mod evidence;
mod factors;
mod families;
mod fault;
mod first_order;
mod infinity;
mod integers;
#[allow(dead_code)]
#[path = "../solver/judge.rs"]
mod judge;
mod large;
mod linearized;
mod low_rank;
mod matching;
mod near_low_rank;
mod nearest;
#[path = "../solver/pencils.rs"]
mod pencils;
mod problem;
mod proofs;
mod rules;
mod spoiled;
mod sweeps;
mod tally;
mod truth;
mod verdict;
mod wide;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};
use std::{env, thread};

use itertools::Itertools;

use families::{FAMILIES, draw_trial};
use tally::{Counts, Outcome, Tally, flag_limit};

/// Problems whose condition numbers are all below this should seldom be flagged.
const TAME: f64 = 1e12;
/// With the trace, problems that take longer than this are named.
const SLOW: Duration = Duration::from_secs(1);

/// Solves and judges one problem, and prints it if it is wrong, flagged or renumbered.
fn run(family: &str, seed: u64, trace: bool) -> Outcome {
    let start = Instant::now();
    let trial = draw_trial(family, seed);
    let drawn = Instant::now();
    let answers = catch_unwind(AssertUnwindSafe(|| trial.solve(trace)));
    let solving = drawn.elapsed();
    let verdict = answers.as_ref().map_or(Err("a panic".into()), |answers| verdict::check(&trial, answers));
    let answers = answers.unwrap_or_default();
    let certified = answers.first().and_then(|answer| answer.as_ref().ok()).filter(|_| trial.certify);
    let opinion = || certified.map_or(Ok(()), |solution| proofs::second_opinion(&trial.steps[0], solution));
    let lost = verdict.clone().ok().flatten();
    let fault = verdict.and_then(|_| opinion()).err();
    let doubt =
        answers.iter().find_map(|a| a.as_ref().map_or_else(|e| Some(e.to_string()), |s| s.doubt.clone()));

    let (wrong, flagged) = (fault.is_some(), fault.is_none() && doubt.is_some());
    let word = match (wrong, &doubt) {
        (false, Some(_)) => "flagged",
        (false, None) => "renumbered",
        (true, Some(_)) => "WRONG though flagged",
        (true, None) => "WRONG",
    };
    let renumbered = lost.is_some();
    if let Some(reason) = fault.or(doubt).or(lost) {
        let more = env::var_os("MPENCIL_STRESS_VERBOSE").map(|_| describe::details(&trial, &answers));
        println!(
            "seed {seed} {family} [{}] {word}: {reason}{}",
            describe::summary(&trial),
            more.unwrap_or_default()
        );
    }
    if trace && solving > SLOW {
        println!("seed {seed} {family} [{}] took {solving:.1?}", describe::summary(&trial));
    }
    Outcome {
        wrong,
        flagged,
        renumbered,
        tame: trial.steps.iter().all(|case| case.truth.condition() < TAME),
        proved: trial.certify.then(|| certified.is_some_and(|solution| solution.proved)),
        solving,
        time: start.elapsed(),
        trace: answers.into_iter().flatten().flat_map(|solution| solution.trace).collect(),
    }
}

/// Draws that need what few others do. A change to a family gives its seeds other problems.
#[test]
fn rare_draws_get_right_answers() {
    let draws = [
        ("system", 42955, "a term that only the caller's units make large"),
        ("sweep", 45752, "the same in the units of an earlier step"),
        ("near-low-rank", 45314, "a solution of 2^58 beside a line at infinity"),
        ("linearized", 48047, "a point that a reduction breaks off a curve"),
        ("spread", 57807, "two points that are close only by norms"),
        ("sweep", 43301, "a branch that comes in from infinity"),
        ("sweep", 57095, "a branch that nearly goes there"),
        ("sweep", 76247, "the same, beside one that does"),
        ("sweep", 82175, "a degree that rises"),
        ("long-singular", 17944, "a drop in rank that only the caller's units blur"),
        ("system", 35546, "a curve that a reduction breaks into points"),
        ("near-low-rank", 42122, "a small row that an elimination would drown"),
        ("low-rank", 50383, "a slice of which some blocks are the system that was cut"),
        ("infinity", 8680, "a huge point that shares a neighbour's vector"),
        ("infinity", 7676, "a point of which a reduction keeps five digits"),
        ("long-infinite", 1030772, "a regular part whose rounding leaves two digits"),
        ("long-infinite", 1040008, "the same, with real data"),
        ("linearized", 1035801, "a null vector that a reduction takes away"),
        ("system", 1040798, "a point at infinity that the test on all blocks would move"),
        ("near-curve", 2016395, "conjugates whose discs meet"),
    ];
    for (family, seed, what) in draws {
        assert!(!run(family, seed, false).wrong, "{what}");
    }
}

/// The first seed, and how many there are.
fn seeds() -> (u64, u64) {
    let number = |name, default| env::var(name).map_or(default, |text| text.parse::<u64>().expect(name));
    (number("MPENCIL_STRESS_SEED", 0), number("MPENCIL_STRESS_COUNT", 600))
}

#[test]
fn no_answer_is_wrong_and_few_are_flagged() {
    let (first, count) = seeds();
    let (only, trace) =
        (env::var("MPENCIL_STRESS_FAMILY").ok(), env::var_os("MPENCIL_STRESS_TRACE").is_some());
    let names = FAMILIES.map(|family| family.0);
    let families = FAMILIES.into_iter().filter(|family| only.as_ref().is_none_or(|only| only == family.0));
    let round = families.flat_map(|(name, share)| vec![name; share]).collect_vec();
    assert!(!round.is_empty(), "the families are {names:?}");

    let (next, tally) = (AtomicU64::new(first), Mutex::new(Tally::default()));
    let work = || {
        let seeds = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for seed in seeds.take_while(|seed| seed - first < count) {
            let family = round[(seed % round.len() as u64) as usize];
            let outcome = run(family, seed, trace);
            tally.lock().unwrap().add(family, &outcome);
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });

    let tally = tally.into_inner().unwrap();
    tally.print_families(names.into_iter());
    println!(
        "A problem is tame if all its condition numbers are below {TAME:e}. Times add up over the threads."
    );
    println!("{} sweeps changed a branch's number where it is hard to follow.", tally.all.renumbered);
    if trace {
        tally.print_steps();
    }
    let Counts { problems, wrong, flagged, tame, tame_flagged, certified, proved, .. } = tally.all;
    assert_eq!(wrong, 0, "some answers are wrong");
    // The limits are for the mixture of families, which takes some rounds to show.
    if only.is_none() && problems >= 10 * round.len() {
        let limit = flag_limit(problems);
        assert!(flagged <= limit, "{flagged} of {problems} problems are flagged; the limit is {limit}");
        assert!(tame_flagged <= flag_limit(tame), "{tame_flagged} of {tame} tame problems are flagged");
        assert!(3 * proved > certified, "only {proved} of {certified} are proved");
    }
}
