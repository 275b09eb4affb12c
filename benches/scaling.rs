//! mpencil beside itself: threads, shapes, batches, long series, and the time and memory of large problems.

mod support;

use std::env;
use std::process::Command;

use mpencil::applications::{arma, delay_margins, realize2};
use mpencil::faer::Mat;
use mpencil::{Block, Method, Solution, c64};
use support::pencils::{Draw, binomial, blocks, options, refs, solve, solve_with};
use support::structures::plant;
use support::{in_words, side_by_side, wanted, worst_error};

/// Holds "family r n" in a child process, which solves just that, so that its peak memory can be read.
const CHILD: &str = "MPENCIL_BENCH_CHILD";

fn threads() {
    println!("\n| n | one thread | default | speed-up |\n|--:|--:|--:|--:|");
    for n in [3, 10, 15, 20, 30, 40, 60] {
        let (pencil, alone) = (Draw(1).family("real", 2, n), options(|o| o.threads = Some(1)));
        let [one, all] = side_by_side(
            0.1 * n as f64,
            [&mut || drop(solve_with(&pencil, &alone)), &mut || drop(solve(&pencil))],
        );
        println!("| {n} | {} | {} | {:.2} |", in_words(one), in_words(all), one / all);
    }
}

fn shapes() {
    println!("\n| pencil | time | beside | time | ratio |\n|---|--:|---|--:|--:|");
    let row = |name: &str, other: &str, [time, reference]: [f64; 2]| {
        println!(
            "| {name} | {} | {other} | {} | {:.2} |",
            in_words(time),
            in_words(reference),
            time / reference
        );
    };
    let (mut draw, kronecker) = (Draw(2), options(|o| o.method = Method::Kronecker));
    let (tall, square) = (draw.planted(2, 60, 40, 5).0, draw.family("complex", 2, 40));
    row(
        "60 × 40, five solutions",
        "41 × 40",
        side_by_side(2.0, [&mut || drop(solve(&tall)), &mut || drop(solve(&square))]),
    );
    let real = draw.with_curve(2, 30, 3);
    for (family, curve) in [("complex", draw.mixed(&real)), ("real", real)] {
        let generic = draw.family(family, 2, 30);
        let times =
            side_by_side(3.0, [&mut || drop(solve(&curve)), &mut || drop(solve_with(&generic, &kronecker))]);
        row(&format!("31 × 30 with a cubic, {family}"), "Kronecker route, generic", times);
    }
    let (tall, gaussian) = (plant(400, &mut draw).0, draw.family("real", 1, 400));
    let (wide, zeros) =
        (tall.iter().map(|a| a.transpose().to_owned()).collect(), options(|o| o.below_normal_rank = true));
    for (name, pencil) in [("3 × 2", tall), ("2 × 3", wide)] {
        let times =
            side_by_side(4.0, [&mut || drop(solve_with(&pencil, &zeros)), &mut || drop(solve(&gaussian))]);
        row(&format!("the zeros of a {name} plant with 400 states"), "Gaussian, 400 × 400", times);
    }
    let small: Vec<_> = (0..20_000).map(|_| draw.family("real", 2, 3)).collect();
    let batch: Vec<_> = small.iter().map(refs).collect();
    let mut together = || drop(mpencil::solve_batch(&batch, &options(|_| ())));
    let times = side_by_side(3.0, [&mut together, &mut || drop(small.iter().map(solve).collect::<Vec<_>>())]);
    row("a batch of 20,000 of 4 × 3", "one call each", times);
}

fn proofs() {
    println!("\n| pencil | n | plain | with certify | ratio |\n|---|--:|--:|--:|--:|");
    for (family, n) in itertools::iproduct!(["real", "complex"], [20, 40, 60]) {
        let (pencil, certify) = (Draw(1).family(family, 2, n), options(|o| o.certify = true));
        let [plain, proved] = side_by_side(
            0.1 * n as f64,
            [&mut || drop(solve(&pencil)), &mut || assert!(solve_with(&pencil, &certify).proved)],
        );
        println!("| {family} | {n} | {} | {} | {:.1} |", in_words(plain), in_words(proved), proved / plain);
    }
}

fn critical() {
    println!("\n| A and B | n | critical points | two Gaussian blocks | ratio |\n|---|--:|--:|--:|--:|");
    for (family, n) in itertools::iproduct!(["real", "complex"], [20, 60]) {
        let (mut draw, defaults) = (Draw(5), options(|_| ()));
        let [mut own, first, second] =
            [(); 3].map(|()| if family == "real" { draw.real(3, n, n) } else { draw.gaussian(3, n, n) });
        own[1] = -Mat::<c64>::identity(n, n);
        let (block, system) = (Block::pencil(&refs(&own)), [first, second]);
        let count = |solution: mpencil::Result<Solution>| solution.unwrap().eigenpairs.len();
        let [time, reference] = side_by_side(
            0.1 * n as f64,
            [
                &mut || assert_eq!(count(mpencil::critical_points(&block, 1, &defaults)), n * (n - 1)),
                &mut || assert_eq!(count(mpencil::solve_system(&blocks(&system), &defaults)), n * n),
            ],
        );
        println!(
            "| {family} | {n} | {} | {} | {:.1} |",
            in_words(time),
            in_words(reference),
            time / reference
        );
    }
}

fn real() {
    println!("\n| n | real solutions | their time | that of all | ratio |\n|--:|--:|--:|--:|--:|");
    for n in [40, 100, 200] {
        let (pencil, mut count) = (Draw(3).family("real", 2, n), 0);
        let real = options(|o| o.bounds = Some(&[[f64::NEG_INFINITY, f64::INFINITY]; 2]));
        let [time, all] = side_by_side(
            2.0,
            [&mut || count = solve_with(&pencil, &real).eigenpairs.len(), &mut || drop(solve(&pencil))],
        );
        println!("| {n} | {count} | {} | {} | {:.2} |", in_words(time), in_words(all), time / all);
    }
}

fn series() {
    println!("\n| fit | series | 1,000 values | 10,000 values | ratio |\n|---|---|--:|--:|--:|");
    let (mut draw, defaults) = (Draw(4), options(|_| ()));
    let noise: Vec<f64> = (0..10_000).map(|_| draw.complex().re).collect();
    let ringing = |k: usize| (-3e-4 * k as f64).exp() * (0.3 * k as f64).cos() + 0.1 * noise[k];
    let ringing: Vec<f64> = (0..noise.len()).map(ringing).collect();
    for (name, orders) in [
        ("ARMA(1,1)", Some((1, 1))),
        ("ARMA(2,1)", Some((2, 1))),
        ("ARMA(2,2)", Some((2, 2))),
        ("realization", None),
    ] {
        let fit =
            |y: &[f64]| orders.map_or_else(|| realize2(y, &defaults), |(p, q)| arma(y, p, q, &defaults));
        for (kind, y) in [("damped sinusoid in noise", &ringing), ("white noise", &noise)] {
            let run = |length: usize| assert!(fit(&y[..length]).unwrap().is_global());
            let [short, long] = side_by_side(2.0, [&mut || run(1_000), &mut || run(10_000)]);
            println!("| {name} | {kind} | {} | {} | {:.1} |", in_words(short), in_words(long), long / short);
        }
    }
}

fn delays() {
    println!("\n| states | rank of B | crossings | time |\n|--:|--:|--:|--:|");
    for (n, rank) in [(20, 20), (50, 50), (100, 100), (50, 2), (200, 2)] {
        let terms = support::practice::delay(n, rank, &mut Draw(1)).matrices.remove(0);
        let [mut a, b] =
            [(0, 1.0), (2, 2.0)].map(|(k, gain)| Mat::from_fn(n, n, |i, j| gain * terms[k][(i, j)].re));
        let shift = (&a + &b).eigenvalues().unwrap().iter().map(|z| z.re).fold(f64::MIN, f64::max) + 0.05;
        (0..n).for_each(|k| a[(k, k)] -= shift);
        let mut found = None;
        let [time] =
            side_by_side(1.0, [&mut || found = delay_margins(a.as_ref(), b.as_ref(), &options(|_| ())).ok()]);
        let count = found.filter(|own| own.doubt.is_none()).expect("the answer is whole").crossings.len();
        println!("| {n} | {rank} | {count} | {} |", in_words(time));
    }
}

fn large() {
    println!("\n| pencil | r | n | eigenvalues | time | time / n⁵ | backward error | peak memory |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for case in [
        "real 2 20",
        "real 2 40",
        "real 2 100",
        "real 2 200",
        "complex 2 20",
        "complex 2 200",
        "real 3 40",
        "real 6 10",
        "blocks 2 100",
        "ten 2 300",
    ] {
        let status = Command::new(env::current_exe().unwrap()).env(CHILD, case).status().unwrap();
        assert!(status.success(), "{case} failed");
    }
}

fn one_large(case: &str) {
    let [family, r, n] = case.split(' ').collect::<Vec<_>>()[..] else {
        panic!("{CHILD} is not \"family r n\"")
    };
    let (r, n): (usize, usize) = (r.parse().unwrap(), n.parse().unwrap());
    let (mut draw, mut error) = (Draw(3), 0.0);
    let (pencils, count) = match family {
        "blocks" => ((0..r).map(|_| draw.gaussian(r + 1, n, n)).collect(), n.pow(r as u32)),
        "ten" => (vec![draw.family("complex", r, n)], 10),
        _ => (vec![draw.family(family, r, n)], binomial(n + r - 1, r)),
    };
    let [time] = side_by_side(
        1.0,
        [&mut || {
            let options = options(|o| o.wanted = (family == "ten").then_some(count));
            let solution = mpencil::solve_system(&blocks(&pencils), &options).unwrap();
            assert_eq!((solution.eigenpairs.len(), &solution.doubt), (count, &None));
            error = worst_error(&solution);
        }],
    );
    let memory = support::peak_memory();
    let growth = if r == 2 && family != "ten" {
        format!("{:.2} ns", time * 1e9 / (n as f64).powi(5))
    } else {
        String::new()
    };
    println!("| {family} | {r} | {n} | {count} | {} | {growth} | {error:.1e} | {memory} |", in_words(time));
}

fn main() {
    if let Ok(case) = env::var(CHILD) {
        return one_large(&case);
    }
    let tables: [(&str, fn()); 8] = [
        ("threads", threads),
        ("proofs", proofs),
        ("shapes", shapes),
        ("critical", critical),
        ("real", real),
        ("series", series),
        ("delays", delays),
        ("large", large),
    ];
    tables.into_iter().filter(|(name, _)| wanted(name)).for_each(|(_, table)| table());
}
