//! Problems from applications, here and by the fastest function of MultiParEig that finds all their finite solutions.
//! `MULTIPAREIG` names its folder. Arguments pick the cases whose names contain them.

mod support;

use std::time::Duration;

use itertools::Itertools;
use mpencil::faer::Mat;
use mpencil::{Block, c64};
use support::octave::{require_peer, run, run_within, write_matrices};
use support::pencils::{Draw, Pencil, blocks, options};
use support::practice::{self, Problem};
use support::{in_words, side_by_side, wanted};

/// Seconds for which a solve is repeated here. The script does the same for the peer.
const BUDGET: f64 = 1.0;
/// Seconds after which a call is given up, on either side.
const PATIENCE: f64 = 60.0;
/// The peer's ways with two singular pencils.
const SINGULAR: [&str; 3] = ["twopareig singular=1 rrqr=1", "twopareig singular=1", "singtwopar"];

/// Seconds, and the number of finite solutions.
type Figures = (f64, usize);

fn time_here(blocks: &[Block]) -> Figures {
    let options =
        options(|o| (o.finite_only, o.time_limit) = (true, Some(Duration::from_secs_f64(PATIENCE))));
    let mut solution = None;
    let [seconds] =
        side_by_side(BUDGET, [&mut || solution = Some(mpencil::solve_system(blocks, &options).unwrap())]);
    let solution = solution.unwrap();
    if let Some(doubt) = &solution.doubt {
        eprintln!("the next row is incomplete: {doubt}");
    }
    (seconds, solution.eigenpairs.iter().map(|pair| pair.multiplicity).sum())
}

fn time_call(call: &str, limit: f64) -> Option<Figures> {
    run_within(limit, "time_practice.m", call).map(|figures| (figures[0], figures[1] as usize))
}

/// The fastest call among those whose count is nearest to `finite`. One that is outrun is not waited for.
fn fastest<'a>(calls: &[&'a str], finite: usize) -> Option<(&'a str, Figures)> {
    let mut best: Option<(&str, Figures)> = None;
    let merit = |(seconds, count): Figures| (count.abs_diff(finite), seconds);
    for &call in calls {
        let to_beat = best.filter(|(_, (_, count))| *count == finite).map(|(_, (seconds, _))| seconds);
        let limit = to_beat.map_or(PATIENCE, |seconds| seconds + 3.0 * BUDGET);
        let Some(figures) = time_call(call, limit) else { continue };
        if best.is_none_or(|(_, least)| merit(figures) < merit(least)) {
            best = Some((call, figures));
        }
    }
    best
}

fn print_row(name: &str, (seconds, count): Figures, there: Option<(&str, Figures)>) {
    let rest = match there {
        Some((call, (its_seconds, its_count))) => {
            format!(
                "{} | {:.1} | {count} | {its_count} | `{call}`",
                in_words(its_seconds),
                its_seconds / seconds
            )
        }
        None => format!("no answer | | {count} | |"),
    };
    println!("| {name} | {} | {rest} |", in_words(seconds));
}

/// The peer takes `input`, or else the problem's own matrices.
fn compare(name: &str, problem: &Problem, input: Option<Pencil>, calls: &[&str]) {
    if wanted(name) {
        write_matrices(&input.unwrap_or_else(|| problem.matrices.concat()));
        print_row(name, time_here(&problem.blocks()), fastest(calls, problem.finite));
    }
}

fn delays() {
    for (n, rank) in [(10, 10), (20, 20), (20, 2), (30, 1)] {
        let problem = practice::delay(n, rank, &mut Draw(1));
        let pencils = practice::linearized_delay(&problem).matrices.concat();
        let calls: &[&str] = if rank == n { &["twopareig"] } else { &SINGULAR };
        compare(&format!("delay, n = {n}, rank {rank}"), &problem, Some(pencils), calls);
    }
}

fn low_ranks() {
    let calls = ["multipareig singular=1 rrqr=1", "multipareig singular=1"];
    compare("updating, 30 masses, 2 springs", &practice::updating(30, 2, &mut Draw(1)), None, &SINGULAR);
    compare("updating, 10 masses, 3 springs", &practice::updating(10, 3, &mut Draw(1)), None, &calls);
    compare("updating, 6 masses, 4 springs", &practice::updating(6, 4, &mut Draw(1)), None, &calls);
    compare("feedback, 2 × 2", &practice::feedback(2, 2, &mut Draw(1)), None, &calls);
    for n in [4, 5] {
        compare(&format!("diagonal, n = {n}"), &practice::diagonal(n, &mut Draw(1)), None, &calls);
    }
    for (n, [j, k]) in [(20, [2, 3]), (40, [3, 5])] {
        let problem = practice::low_rank(n, [j, k], &mut Draw(1));
        compare(&format!("low rank, n = {n}, ranks {j} and {k}"), &problem, None, &SINGULAR);
    }
}

fn polynomials() {
    for n in [10, 14] {
        let problem = practice::square_quadratic(n, &mut Draw(1));
        compare(
            &format!("quadratic, two {n} × {n}"),
            &problem,
            None,
            &["quad_twopareig rrqr=1", "quad_twopareig"],
        );
    }
    for n in [10, 20] {
        let problem = practice::rectangular_quadratic(n, &mut Draw(1));
        let calls = ["rect_quad_multipareig rrqr=1", "rect_quad_multipareig", "rect_quad_twopareig rrqr=1"];
        compare(&format!("quadratic, {} × {n}", n + 1), &problem, None, &calls);
    }
    for n in [6, 10] {
        let problem = practice::linearized(&practice::square_quadratic(n, &mut Draw(1)));
        compare(&format!("linearized, two {n} × {n}"), &problem, None, &SINGULAR);
    }
    for length in [8, 10] {
        let series = Draw(1).real(1, length, 1);
        let problem = practice::arma(&series[0].col(0).iter().map(|y| y.re).collect_vec());
        compare(&format!("ARMA(1,1), {length} values"), &problem, Some(series), &["arma11 rrqr=1", "arma11"]);
    }
}

/// The peer's own examples, with their options. It also lists points of a line of solutions, which we give whole.
fn flutter() {
    for (k, call) in
        [(1, "twopareig singular=1 rankeps=1e-9"), (2, "twopareig singular=1 rrqr=1 rankeps=1e-10")]
    {
        let name = format!("flutter, demo_flutter{k}");
        if wanted(&name) {
            let numbers = run("read_flutter.m", &format!("demo_flutter{k}"));
            let entries = numbers.iter().tuples().map(|(&re, &im)| c64::new(re, im)).collect_vec();
            let n = (entries.len() / 3).isqrt();
            let pencil: Pencil =
                entries.chunks(n * n).map(|a| Mat::from_fn(n, n, |i, j| a[i + n * j])).collect();
            let conjugate = pencil.iter().map(|a| a.conjugate().to_owned()).collect();
            let pencils = [pencil, conjugate];
            write_matrices(&pencils.concat());
            print_row(
                &name,
                time_here(&blocks(&pencils)),
                time_call(call, PATIENCE).map(|figures| (call, figures)),
            );
        }
    }
}

fn linearizations() {
    println!("\n| two quadratic blocks | as polynomials | linearized | ratio | finite solutions |");
    println!("|---|--:|--:|--:|--:|");
    for n in [3, 6, 10, 20].into_iter().filter(|n| wanted(&format!("linearized, two {n} × {n}"))) {
        let problem = practice::square_quadratic(n, &mut Draw(1));
        let [(direct, count), (linear, its_count)] =
            [&problem, &practice::linearized(&problem)].map(|form| time_here(&form.blocks()));
        let [first, second] = [direct, linear].map(in_words);
        println!("| {n} × {n} | {first} | {second} | {:.1} | {count} and {its_count} |", linear / direct);
    }
}

fn main() {
    require_peer();
    println!("| problem | mpencil | MultiParEig | ratio | finite here | finite there | its fastest call |");
    println!("|---|--:|--:|--:|--:|--:|---|");
    delays();
    low_ranks();
    polynomials();
    flutter();
    linearizations();
}
