//! The lowest modes of large systems, beside MultiParEig and SciPy. `MULTIPAREIG` names the former's folder. Arguments
//! pick the cases whose names contain them.

mod support;

use std::fs;
use std::path::Path;
use std::process::Command;

use itertools::Itertools;
use mpencil::{Options, Solution, c64, solve_sparse, solve_system};
use support::octave::{SCRATCH, require_peer, run_within, write_matrices};
use support::pencils::{Pencil, blocks, options};
use support::separable::{self, Sparse, densely, sparse_blocks, sparse_polynomial};
use support::{in_words, side_by_side, wanted};

/// Seconds for which a solve is repeated here. The scripts do the same for the peers.
const BUDGET: f64 = 1.0;
/// Seconds after which a call of the peer is given up.
const PATIENCE: f64 = 60.0;

fn lowest(count: usize, target: c64, skip_count: bool) -> Options<'static> {
    options(|o| (o.wanted, o.target, o.skip_count) = (Some(count), target, skip_count))
}

fn time(solve: impl Fn() -> mpencil::Result<Solution>) -> (f64, Solution) {
    let mut solution = None;
    let [seconds] = side_by_side(
        BUDGET,
        [&mut || {
            solution = None;
            solution = Some(solve().unwrap());
        }],
    );
    (seconds, solution.expect("it has run"))
}

/// Whether the distances from the target agree, to what rounding leaves of a fine discretization.
fn agree(solution: &Solution, target: c64, theirs: &[f64]) -> bool {
    let own = solution
        .eigenpairs
        .iter()
        .map(|pair| (pair.lambda[pair.lambda.len() - 1] - target).norm())
        .collect_vec();
    own.len() == theirs.len() && own.iter().zip(theirs).all(|(a, b)| (a - b).abs() <= 1e-5 * b)
}

/// The peer gets the blocks without their boundary rows, as it needs.
fn beside_peer(
    name: &str,
    pencils: &[Pencil],
    count: usize,
    calls: &[&str],
    solve: impl Fn(&Options) -> mpencil::Result<Solution>,
) {
    let inner = |pencil: &Pencil| {
        let kept = (0..pencil[0].nrows()).filter(|&i| pencil[1].row(i).norm_max() > 0.0).collect_vec();
        let part = |a: &mpencil::faer::Mat<c64>| {
            mpencil::faer::Mat::from_fn(kept.len(), kept.len(), |i, j| a[(kept[i], kept[j])])
        };
        pencil.iter().map(part).collect_vec()
    };
    write_matrices(&pencils.iter().flat_map(inner).collect());
    let [(seconds, solution), (uncounted, _)] =
        [false, true].map(|skip| time(|| solve(&lowest(count, c64::ZERO, skip))));
    let mut best: Option<(&str, f64)> = None;
    for &call in calls {
        let limit = best.map_or(PATIENCE, |(_, least)| least + 5.0 * BUDGET);
        match run_within(limit, "time_lowest.m", &format!("{call} {count}")) {
            Some(figures) if !agree(&solution, c64::ZERO, &figures[1..]) => {
                eprintln!("{call} has other eigenvalues, in {:.2} s", figures[0])
            }
            Some(figures) if best.is_none_or(|(_, least)| figures[0] < least) => {
                best = Some((call, figures[0]))
            }
            _ => {}
        }
    }
    let there = best.map_or("no answer | | |".into(), |(call, its)| {
        format!("{} | {:.0} | {:.0} | `{call}`", in_words(its), its / seconds, its / uncounted)
    });
    let counted = if solution.doubt.is_none() { "yes" } else { "no" };
    println!("| {name} | {count} | {} | {counted} | {} | {there} |", in_words(seconds), in_words(uncounted));
}

fn systems() {
    require_peer();
    println!(
        "| system | wanted | mpencil | counted | with skip_count | MultiParEig | ratio | with skip_count | its fastest call |"
    );
    println!("|---|--:|--:|---|--:|--:|--:|--:|---|");
    let (two, three) =
        (["twopareigs_si", "twopareigs_jd", "twopareigs"], ["threepareigs_jd", "threepareigs_si"]);
    let dense = |name: String, pencils: Vec<Pencil>, count: usize, calls: &[&str]| {
        if wanted(&name) {
            beside_peer(&name, &pencils, count, calls, |options| solve_system(&blocks(&pencils), options));
        }
    };
    for n in [30, 100, 200] {
        dense(format!("ellipsoid, collocation, {n}"), separable::ellipsoid(n), 10, &three);
    }
    for n in [30, 200] {
        let pencils = separable::membrane().iter().map(|equation| equation.collocation(n)).collect();
        dense(format!("Mathieu, collocation, {n}"), pencils, 20, &two);
    }
    let name = "Mathieu, differences, 1000";
    if wanted(name) {
        let pencils = separable::membrane().iter().map(|equation| equation.differences(1000)).collect_vec();
        beside_peer(name, &densely(&pencils), 20, &two[..2], |options| {
            solve_sparse(&sparse_blocks(&pencils), options)
        });
    }
}

fn beside_scipy(name: &str, terms: &[Sparse], count: usize, target: c64) {
    let entries = terms.iter().enumerate().flat_map(|(k, term)| {
        term.triplet_iter().flat_map(move |own| [k as f64, own.row as f64, own.col as f64, own.val.re])
    });
    let input = Path::new(SCRATCH).join("scipy-input");
    fs::write(&input, entries.flat_map(f64::to_ne_bytes).collect_vec()).unwrap();
    let mut python = Command::new("python3");
    python.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/peer/time_eigs.py")).arg(input);
    let output = python
        .args([count as f64, target.re, target.im].map(|z| z.to_string()))
        .output()
        .expect("python3 runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let figures: Vec<f64> =
        String::from_utf8_lossy(&output.stdout).split_whitespace().flat_map(str::parse).collect();
    let solve = |skip: bool| time(|| solve_sparse(&[sparse_polynomial(terms)], &lowest(count, target, skip)));
    let ((seconds, solution), (uncounted, _)) = (solve(false), solve(true));
    assert!(
        solution.doubt.is_none() && agree(&solution, target, &figures[1..]),
        "{name}: the answers differ"
    );
    let ([own, without, its], ratios) =
        ([seconds, uncounted, figures[0]].map(in_words), [seconds, uncounted].map(|own| own / figures[0]));
    println!("| {name} | {count} | {own} | {without} | {its} | {:.2} | {:.2} |", ratios[0], ratios[1]);
}

fn lines() {
    println!(
        "\n| one parameter | wanted | mpencil | with skip_count | SciPy | over SciPy | with skip_count |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let cases = [
        ("line: a grid of 120 × 100", separable::grid([120, 100], 0.0).0, 10, c64::ZERO),
        ("line: the same, inside", separable::grid([120, 100], 0.0).0, 10, c64::from(0.3)),
        ("line: 300 × 250, with drift", separable::grid([300, 250], 0.007).0, 10, c64::ZERO),
        ("line: a damped string of 10,000", separable::damped_string(10_000).0, 8, c64::new(0.0, 100.0)),
        ("line: the same of 300", separable::damped_string(300).0, 20, c64::new(0.0, 100.0)),
    ];
    for (name, terms, count, target) in cases.into_iter().filter(|case| wanted(case.0)) {
        beside_scipy(&name["line: ".len()..], &terms, count, target);
    }
}

/// It comes first, as the peak memory is that of the process.
fn growth() {
    println!("| Mathieu, differences | the lowest 100 | peak memory |\n|--:|--:|--:|");
    for n in [1000, 10_000, 100_000] {
        let pencils = separable::membrane().iter().map(|equation| equation.differences(n)).collect_vec();
        let (seconds, solution) =
            time(|| solve_sparse(&sparse_blocks(&pencils), &lowest(100, c64::ZERO, false)));
        assert_eq!((solution.eigenpairs.len(), solution.doubt), (100, None));
        println!("| {n} | {} | {} |", in_words(seconds), support::peak_memory());
    }
    println!();
}

fn main() {
    if wanted("growth") {
        growth();
    }
    systems();
    lines();
}
