//! What the benchmarks share: the tests' pencils, and timing.
#![allow(dead_code)]

pub mod octave;
#[path = "../../tests/solver/pencils.rs"]
pub mod pencils;
pub mod plot;
#[path = "../../tests/solver/practice.rs"]
pub mod practice;
#[path = "../../tests/solver/separable.rs"]
pub mod separable;
#[path = "../../tests/solver/structures.rs"]
pub mod structures;

use std::time::Instant;

/// Times the calls in turn, round after round for about `budget` seconds, and returns the least time of
/// each. Taking turns puts all of them under the same noise.
pub fn side_by_side<const K: usize>(budget: f64, mut calls: [&mut dyn FnMut(); K]) -> [f64; K] {
    let (mut least, start) = ([f64::INFINITY; K], Instant::now());
    loop {
        for (call, least) in calls.iter_mut().zip(&mut least) {
            let before = Instant::now();
            call();
            *least = least.min(before.elapsed().as_secs_f64());
        }
        if start.elapsed().as_secs_f64() > budget {
            return least;
        }
    }
}

pub fn in_words(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    format!("{value:.*} {unit}", usize::from(value < 100.0))
}

/// Whether the command line asks for this case: it names none, or a part of this one's name.
pub fn wanted(name: &str) -> bool {
    let mut filters = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).peekable();
    filters.peek().is_none() || filters.any(|filter| name.contains(&filter))
}

pub fn worst_error(solution: &mpencil::Solution) -> f64 {
    solution.eigenpairs.iter().map(|pair| pair.backward_error).fold(0.0, f64::max)
}

/// That of this process so far, in words.
pub fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok());
    peak.map_or("unknown".into(), |kib| format!("{:.0} MB", kib * 1024e-6))
}
