//! The same problems here and in MultiParEig or LAPACK under Octave, in one run. `MULTIPAREIG` names its folder.
//! Arguments pick the cases whose names contain them.

mod support;

use std::fs;
use std::path::Path;

use itertools::Itertools;
use mpencil::applications::{Models, arma11, realize2};
use mpencil::faer::Mat;
use mpencil::{Options, Solution, c64};
use support::octave::{Figures, SCRATCH, require_peer, run, time_peer};
use support::pencils::{Draw, Pencil, blocks, refs};
use support::plot::{self, Line};
use support::structures::{FEATURES, MATRICES, matrix, with_feature};
use support::{in_words, side_by_side, wanted, worst_error};

/// Examples 14 and 17 of Hochstenbach, Košir and Plestenjak, arXiv 2212.01867.
const ARMA: [f64; 12] =
    [2.4130, 1.0033, 1.2378, -0.72191, -0.81745, -2.2918, 0.18213, 0.073557, 0.55248, 2.0180, 2.6593, 1.1791];
const REALIZATION: [f64; 10] =
    [0.69582, 0.68195, -0.24647, 0.50437, -0.23207, 0.34559, -0.19628, 0.20553, -0.17737, 0.11543];
/// Seconds for which a solve is repeated here. The script does the same for the peer.
const BUDGET: f64 = 1.0;

fn time_pencil(pencil: &Pencil) -> Figures {
    time_solve(|| mpencil::solve(&refs(pencil), &Options::default()).unwrap())
}

fn time_solve(solve: impl Fn() -> Solution) -> Figures {
    let (solution, [seconds]) = (solve(), side_by_side(BUDGET, [&mut || drop(solve())]));
    if let Some(doubt) = &solution.doubt {
        eprintln!("the next row is incomplete: {doubt}");
    }
    [seconds, solution.eigenpairs.iter().map(|pair| pair.multiplicity as f64).sum(), worst_error(&solution)]
}

/// The cells for LAPACK's eigenproblem with as many eigenvalues.
fn beside_lapack([seconds, count, _]: Figures, complex: bool) -> String {
    let its = run("time_lapack.m", &format!("{count} {}", u8::from(complex)))[0];
    format!(" {} | {:.1} |", in_words(its), its / seconds)
}

/// `more` are further cells.
fn print_row(name: &str, ours: Figures, peer: Figures, more: &str) {
    let error =
        |figures: Figures| if figures[2].is_nan() { String::new() } else { format!("{:.0e}", figures[2]) };
    let count =
        if ours[1] == peer[1] { ours[1].to_string() } else { format!("{} (peer: {})", ours[1], peer[1]) };
    let (times, ratio) = ([ours[0], peer[0]].map(in_words), peer[0] / ours[0]);
    println!(
        "| {name} | {count} | {} | {} | {ratio:.0} | {} | {} |{more}",
        times[0],
        times[1],
        error(ours),
        error(peer)
    );
}

fn time_features() {
    println!("\n| feature | n | mpencil | over Gaussian | MultiParEig | ratio | error here | error there |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for (name, n) in FEATURES.into_iter().cartesian_product([40, 60]) {
        if wanted(&format!("feature {name}, n = {n}")) {
            let pencil = with_feature(name, 2, n, &mut Draw(n as u64));
            let [plain, _, _] = time_pencil(&Draw(n as u64).family("complex", 2, n));
            let ([ours, _, error], [peer, _, its_error]) =
                (time_pencil(&pencil), time_peer("rect_multipareig", &pencil));
            let [here, there] = [ours, peer].map(in_words);
            println!(
                "| {name} | {n} | {here} | {:.1} | {there} | {:.0} | {error:.0e} | {its_error:.0e} |",
                ours / plain,
                peer / ours
            );
        }
    }
}

fn time_systems() {
    println!("\n| system | solutions | mpencil | MultiParEig | ratio | error here | error there |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let sizes = [(2, 12), (2, 20), (2, 40), (3, 8), (3, 12)];
    for ((r, n), family) in sizes.into_iter().cartesian_product(["real", "complex"]) {
        let name = format!("{family}, {}", vec![n; r].iter().join(" × "));
        if wanted(&format!("system {name}")) {
            let (mut draw, random) =
                (Draw(n as u64), if family == "real" { Draw::real } else { Draw::gaussian });
            let pencils = (0..r).map(|_| random(&mut draw, r + 1, n, n)).collect_vec();
            let ours = time_solve(|| mpencil::solve_system(&blocks(&pencils), &Options::default()).unwrap());
            print_row(&name, ours, time_peer(["twopareig", "threepareig"][r - 2], &pencils.concat()), "");
        }
    }
}

fn time_matrices() {
    println!(
        "\n| matrix | n | mpencil | LAPACK | over LAPACK | over LAPACK's Gaussian | error here | error there |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for n in [100, 300] {
        let mut plain = None;
        for name in MATRICES.into_iter().filter(|name| wanted(&format!("matrix {name}, n = {n}"))) {
            let plain =
                *plain.get_or_insert_with(|| time_peer("eig", &matrix("gaussian", n, &mut Draw(1)))[0]);
            let pencil = matrix(name, n, &mut Draw(1));
            let ([ours, size, error], [peer, _, its_error]) =
                (time_pencil(&pencil), time_peer("eig", &pencil));
            let [here, there] = [ours, peer].map(in_words);
            println!(
                "| {name} | {size} | {here} | {there} | {:.2} | {:.2} | {error:.0e} | {its_error:.0e} |",
                ours / peer,
                ours / plain
            );
        }
    }
}

fn main() {
    require_peer();
    println!(
        "| problem | solutions | mpencil | MultiParEig | ratio | error here | error there | LAPACK | ratio |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|"
    );
    let mut lines = Vec::new();
    let groups: [(&str, usize, &[usize]); 7] = [
        ("real", 2, &[3, 10, 20, 40, 60]),
        ("complex", 2, &[3, 10, 20, 40, 60]),
        ("shift", 2, &[40, 60]),
        ("toeplitz", 2, &[40, 60]),
        ("real", 3, &[10, 15]),
        ("real", 4, &[12]),
        ("real", 5, &[8]),
    ];
    for (index, (family, r, sizes)) in groups.into_iter().enumerate() {
        let name = |n: usize| format!("{family}, r = {r}, n = {n}");
        let mut pair = ["mpencil", "MultiParEig"]
            .map(|who| Line { name: format!("{who}, {family}"), points: Vec::new() });
        for &n in sizes.iter().filter(|&&n| wanted(&name(n))) {
            let pencil = Draw(n as u64).family(family, r, n);
            let (ours, peer) = (time_pencil(&pencil), time_peer("rect_multipareig", &pencil));
            print_row(&name(n), ours, peer, &beside_lapack(ours, family == "complex"));
            pair[0].points.push((n as f64, ours[0]));
            pair[1].points.push((n as f64, peer[0]));
        }
        if index < 2 && wanted("plot") {
            pair[0]
                .points
                .extend([100, 140].map(|n| (n as f64, time_pencil(&Draw(1).family(family, r, n))[0])));
            lines.extend(pair);
        }
    }
    type Fit = fn(&[f64], &Options) -> mpencil::Result<Models>;
    let series: [(&str, &str, &[f64], Fit); 2] = [
        ("ARMA(1,1), 12 values", "arma11", &ARMA, arma11),
        ("realization, 10 values", "lti2", &REALIZATION, realize2),
    ];
    for (name, function, y, fit) in series.into_iter().filter(|case| wanted(case.0)) {
        let mut count = 0;
        let [seconds] =
            side_by_side(BUDGET, [&mut || count = fit(y, &Options::default()).unwrap().models.len()]);
        let column = vec![Mat::from_fn(y.len(), 1, |i, _| c64::from(y[i]))];
        print_row(name, [seconds, count as f64, f64::NAN], time_peer(function, &column), " | |");
    }
    time_features();
    time_systems();
    time_matrices();
    if wanted("plot") {
        let path = Path::new(SCRATCH).join("performance.svg");
        fs::write(&path, plot::svg(&lines)).unwrap();
        println!("\nThe plot is in {}", path.display());
    }
}
