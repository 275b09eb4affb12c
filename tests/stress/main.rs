//! Seeded hard problems, built from chosen solutions. No answer may be wrong, and few may be in doubt.
//!
//! | Variable | Meaning | Default |
//! |---|---|---|
//! | `MPENCIL_STRESS_COUNT` | how many problems | 600 |
//! | `MPENCIL_STRESS_SEED` | the first seed | 0 |
//! | `MPENCIL_STRESS_FAMILY` | the one family to draw from | each in turn |
//! | `MPENCIL_STRESS_VERBOSE` | if set, print the matrices and points of what is wrong or flagged | |

mod families;
#[allow(dead_code)]
#[path = "../solver/judge.rs"]
mod judge;
#[path = "../solver/pencils.rs"]
mod pencils;
mod problem;
mod truth;
mod verdict;
mod wide;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{env, thread};

use itertools::Itertools;
use mpencil::{Eigenpair, Solution};

use families::{Design, FAMILIES};
use pencils::{Draw, options, refs};
use problem::Problem;
use truth::Truth;
use verdict::{check, expected, show};

/// Problems whose condition numbers are all below this should seldom be flagged.
const TAME: f64 = 1e12;
const COLUMNS: [&str; 7] = ["problems", "right", "proved", "flagged", "tame", "tame flagged", "wrong"];

fn draw_problem(family: &str, seed: u64) -> (Problem, Truth) {
    let mut draw = Draw(Draw(seed).uniform().to_bits());
    loop {
        let Some(design) = Design::new(family, &mut draw) else { continue };
        let problem = Problem::new(family, design, &mut draw);
        if let Some(truth) = Truth::new(&problem) {
            return (problem, truth);
        }
    }
}

fn details(problem: &Problem, truth: &Truth, solution: Option<&Solution>) -> String {
    let matrices = problem.exponents.iter().zip(&problem.matrices).map(|(powers, a)| {
        let mut rows =
            a.row_iter().map(|row| row.iter().map(|z| format!("{:e}{:+e}i", z.re, z.im)).join(", "));
        format!("matrix {powers:?} [{}]", rows.join("; "))
    });
    let chosen = truth.points.iter().map(|point| {
        let relative =
            point.radius.iter().zip(&point.lambda).map(|(s, z)| format!("{:.0e}", s / z.norm())).join(" ");
        format!(
            "expected {} x{}, relative radii {relative} with λ{} fixed",
            show(&expected(problem, point)),
            point.multiplicity,
            point.chart
        )
    });
    let pairs = solution.iter().flat_map(|solution| &solution.eigenpairs);
    let listed = pairs.map(|pair| format!("returned {} x{}", show(&pair.lambda), pair.multiplicity));
    matrices.chain(chosen).chain(listed).map(|line| format!("\n    {line}")).join("")
}

/// Where the checker, which knows nothing of how the answer was found, contradicts it.
fn second_opinion(problem: &Problem, truth: &Truth, solution: &Solution) -> Option<String> {
    let (pairs, (m, n)) = (&solution.eigenpairs, problem.matrices[0].shape());
    if solution.proved
        && !(solution.components.is_empty() && (problem.design.polynomial || pairs.len() == truth.most))
    {
        return Some("the proof leaves no room for all that is listed".into());
    }
    if problem.design.polynomial || !problem.exact || m + 1 != n + problem.design.r {
        return None;
    }
    // In exact data, no simple solution can be proved at a multiple point or on a component.
    let witnesses = solution.components.iter().flat_map(|component| &component.witnesses);
    let (matrices, certify) =
        (refs(&problem.matrices), options(|o| (o.threads, o.certify) = (Some(1), true)));
    let mut singular = pairs.iter().filter(|pair| pair.multiplicity > 1).chain(witnesses);
    let simple = singular.find(|pair| {
        let refined = mpencil::refine(&matrices, &pair.lambda, Some(&pair.x), &certify);
        let same = |other: &Eigenpair| {
            other.lambda.iter().zip(&pair.lambda).all(|(a, b)| (a - b).norm() <= 1e-12 * b.norm())
        };
        refined.is_ok_and(|own| {
            own.eigenpairs.iter().any(|other| same(other) && other.radius.is_some_and(f64::is_finite))
        })
    });
    simple.map(|pair| format!("{} is proved to be simple", show(&pair.lambda)))
}

/// Solves and judges one problem, and says which of [`COLUMNS`] it counts in.
fn run(family: &str, seed: u64) -> [bool; 7] {
    let (problem, truth) = draw_problem(family, seed);
    let (matrices, options) =
        (refs(&problem.matrices), options(|o| (o.threads, o.certify) = (Some(1), true)));
    let outcome = catch_unwind(AssertUnwindSafe(|| match problem.design.polynomial {
        true => mpencil::solve_polynomial(&problem.exponents, &matrices, &options),
        false => mpencil::solve(&matrices, &options),
    }));
    let (solution, doubt) = match &outcome {
        Ok(Ok(solution)) => (Some(solution), solution.doubt.clone()),
        Ok(Err(error)) => (None, Some(error.to_string())),
        Err(_) => (None, None),
    };
    let fault =
        if outcome.is_ok() { check(&problem, &truth, solution).err() } else { Some("a panic".into()) };
    let fault = fault.or_else(|| second_opinion(&problem, &truth, solution?));
    let (wrong, tame) = (fault.is_some(), truth.condition < TAME);
    let flagged = doubt.is_some() && !wrong;
    let word = if flagged {
        "flagged"
    } else if doubt.is_some() {
        "WRONG though flagged"
    } else {
        "WRONG"
    };
    if let Some(reason) = fault.or(doubt) {
        let more = env::var_os("MPENCIL_STRESS_VERBOSE").map(|_| details(&problem, &truth, solution));
        let (shape, condition, more) = (problem.shape(), truth.condition, more.unwrap_or_default());
        println!("seed {seed} {family} [{shape}, condition {condition:.0e}] {word}: {reason}{more}");
    }
    [true, !flagged && !wrong, solution.is_some_and(|s| s.proved), flagged, tame, tame && flagged, wrong]
}

#[test]
fn no_answer_is_wrong_and_few_are_flagged() {
    let number = |name, default| env::var(name).map_or(default, |text| text.parse::<u64>().expect(name));
    let (first, count) = (number("MPENCIL_STRESS_SEED", 0), number("MPENCIL_STRESS_COUNT", 600));
    let only = env::var("MPENCIL_STRESS_FAMILY").ok();
    let families =
        FAMILIES.into_iter().filter(|name| only.as_ref().is_none_or(|only| only == name)).collect_vec();
    assert!(!families.is_empty(), "the families are {FAMILIES:?}");

    let (next, table) = (AtomicU64::new(first), Mutex::new(vec![[0; 7]; families.len() + 1]));
    let work = || {
        let seeds = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for seed in seeds.take_while(|seed| seed - first < count) {
            let family = (seed % families.len() as u64) as usize;
            let counts = run(families[family], seed);
            let mut table = table.lock().unwrap();
            for (row, column) in [family, families.len()].into_iter().cartesian_product(0..COLUMNS.len()) {
                table[row][column] += usize::from(counts[column]);
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });

    let table = table.into_inner().unwrap();
    println!("\n{:14}{:>14}", "family", COLUMNS.iter().format(""));
    for (name, row) in families.iter().chain(&["all"]).zip(&table) {
        println!("{name:14}{:>14}", row.iter().format(""));
    }
    println!("A problem is tame if all its condition numbers are below {TAME:e}.");
    let [problems, _, proved, _, tame, tame_flagged, wrong] = table[families.len()];
    assert_eq!(wrong, 0, "some answers are wrong");
    assert!(only.is_some() || 5 * proved > 2 * problems, "only {proved} of {problems} are proved");
    assert!(50 * tame_flagged <= tame, "{tame_flagged} of {tame} tame problems are flagged");
}
