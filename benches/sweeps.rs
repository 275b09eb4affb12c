//! Sweeps beside their steps one by one, and sweeps and the nearest few beside the peer. `MULTIPAREIG` names its
//! folder. Arguments pick the cases whose names contain them.

mod support;

use itertools::Itertools;
use mpencil::faer::{Mat, Scale};
use mpencil::{Block, Options, Vectors, c64, solve_system, sweep};
use support::pencils::{Draw, Pencil, blocks, options};
use support::{in_words, octave, side_by_side, wanted};

/// Seconds for which a measurement is repeated.
const BUDGET: f64 = 1.0;

fn complete_sweep(steps: &[Vec<Block>], options: &Options) {
    assert!(sweep(steps, options).unwrap().iter().all(|step| step.as_ref().unwrap().doubt.is_none()));
}

/// Real Gaussian problems that turn into others, by a hundredth of the eigenvalues' spacing in the plane each step.
fn rotations() {
    println!("| problem | eigenvalues | a step of the sweep | a step alone | ratio |\n|---|--:|--:|--:|--:|");
    let cases = [
        ("r = 1, n = 60", 1, 1, 60, 60),
        ("r = 2, n = 30", 2, 1, 30, 465),
        ("r = 3, n = 8", 3, 1, 8, 120),
        ("20 × 20", 2, 2, 20, 400),
    ];
    for (name, r, count, n, total) in cases.into_iter().filter(|case| wanted(&format!("rotation {}", case.0)))
    {
        let mut draw = Draw(1);
        let ends = (0..count).map(|_| [(); 2].map(|()| draw.real(r + 1, n + r - count, n))).collect_vec();
        let step = |k: i32| {
            let (sine, cosine) = (0.01 * f64::from(k) / f64::from(total).sqrt()).sin_cos();
            let turn =
                |(a, b): (&Mat<c64>, &Mat<c64>)| a * Scale(c64::from(cosine)) + b * Scale(c64::from(sine));
            ends.iter().map(|[a, b]| a.iter().zip(b).map(turn).collect()).collect()
        };
        let pencils: Vec<Vec<Pencil>> = (0..100).map(step).collect();
        let steps = pencils.iter().map(|step| blocks(step)).collect_vec();
        let mut alone = || steps.iter().for_each(|step| drop(solve_system(step, &Options::default())));
        let times = side_by_side(BUDGET, [&mut || complete_sweep(&steps, &Options::default()), &mut alone]);
        let [here, there] = times.map(|seconds| in_words(seconds / 100.0));
        println!("| {name} | {total} | {here} | {there} | {:.1} |", times[1] / times[0]);
    }
}

/// (L0 + ω²M + λL1 + λ²L2 + Σ ξj Rj) u = 0 with ξj² + λ² + (ω/cj)² = 0. A solid's Rj has a factor λ too.
fn plate(beside: &str) {
    let numbers = octave::run("time_plate.m", beside);
    let [with, without, low, high, n, waves] = numbers[..6].try_into().unwrap();
    let (n, (speeds, entries)) = (n as usize, numbers[6..].split_at(waves as usize));
    let given =
        entries.chunks_exact(n * n).map(|a| Mat::from_fn(n, n, |i, j| c64::from(a[i + n * j]))).collect_vec();
    let r = 1 + speeds.len();
    let power = |own: u32, wave: usize, its: u32| {
        (0..r).map(|i| if i == 0 { own } else { its * u32::from(i == wave) }).collect_vec()
    };
    let coupled = (1..r).map(|wave| power(u32::from(r > 2), wave, 1));
    let exponents = (0..3).map(|own| power(own, 0, 0)).chain(coupled).collect_vec();
    let one = Mat::full(1, 1, c64::ONE);
    let varying = |k: i32| {
        let square = (low + (high - low) * f64::from(k) / 199.0).powi(2);
        let outside = speeds.iter().map(|speed| Mat::full(1, 1, c64::from(square / (speed * speed))));
        [&given[0] + &given[1] * Scale(c64::from(square))].into_iter().chain(outside).collect_vec()
    };
    let constants = (0..200).map(varying).collect_vec();
    let steps = constants.iter().map(|own| {
        let matrices = [&own[0]].into_iter().chain(&given[2..]).map(Mat::as_ref).collect_vec();
        let outside = (1..r).map(|wave| {
            Block::polynomial(
                &[power(0, 0, 0), power(2, 0, 0), power(0, wave, 2)],
                &[own[wave].as_ref(), one.as_ref(), one.as_ref()],
            )
        });
        [Block::polynomial(&exponents, &matrices)].into_iter().chain(outside).collect_vec()
    });
    let steps = steps.collect_vec();
    let plain = options(|o| o.vectors = Vectors::None);
    let ours = side_by_side(2.0 * BUDGET, [&mut || complete_sweep(&steps, &plain)])[0] / 200.0;
    let [here, there, plain] = [ours, with, without].map(in_words);
    println!("| {beside} | {here} | {there} | {:.0} | {plain} | {:.0} |", with / ours, without / ours);
}

fn nearest() {
    println!(
        "\n| system | mpencil | twopareigs | ratio | error here | error there |\n|---|--:|--:|--:|--:|--:|"
    );
    for n in [100, 300].into_iter().filter(|n| wanted(&format!("nearest {n}"))) {
        let mut draw = Draw(n as u64);
        let pencils = [(); 2].map(|()| draw.gaussian(3, n, n));
        let mut error = f64::NAN;
        let [ours] = side_by_side(
            BUDGET,
            [&mut || {
                let solution = solve_system(&blocks(&pencils), &options(|o| o.wanted = Some(10))).unwrap();
                assert_eq!(solution.doubt, None);
                error = support::worst_error(&solution);
            }],
        );
        let [peer, _, its_error] = octave::time_peer("twopareigs", &pencils.concat());
        println!(
            "| {n} × {n} | {} | {} | {:.0} | {error:.0e} | {its_error:.0e} |",
            in_words(ours),
            in_words(peer),
            peer / ours
        );
    }
}

fn main() {
    octave::require_peer();
    rotations();
    println!(
        "\n| beside | mpencil | peer | ratio | peer, no eigenvectors | ratio |\n|---|--:|--:|--:|--:|--:|"
    );
    ["Water", "Teflon"].into_iter().filter(|beside| wanted(&format!("plate {beside}"))).for_each(plate);
    nearest();
}
