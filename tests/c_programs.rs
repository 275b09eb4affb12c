//! The library as C sees it: every program of `c_tests/` and `examples_c/`, and the manual's example.
//!
//! A program passes if it exits with 0 and leaves stderr empty. These comment lines in it change how it is run:
//! `// No valgrind: <reason>`, `// Not linked: <reason>` and `// Needs glibc: <reason>`.
//! `MPENCIL_VALGRIND=1` runs each under valgrind as well, and `MPENCIL_NO_SKIP=1` makes a skip a failure.
//! `MPENCIL_C_TESTS` names the programs of `c_tests/` to run, with spaces between, and `MPENCIL_RUNNER` an emulator.
#![cfg(unix)]

#[path = "c_programs/abi.rs"]
mod abi;
#[path = "c_programs/examples.rs"]
mod examples;
#[path = "c_programs/program.rs"]
mod program;
#[path = "c_programs/toolchains.rs"]
mod toolchains;

use std::sync::Mutex;
use std::{env, fs, panic, thread};

use itertools::Itertools;
use program::{Program, root, skip};

const GLIBC: bool = cfg!(all(target_os = "linux", target_env = "gnu"));

fn c_tests() -> Vec<Program> {
    if let Ok(names) = env::var("MPENCIL_C_TESTS") {
        return names.split_whitespace().map(|name| Program::new(format!("c_tests/{name}.c"))).collect();
    }
    let paths = fs::read_dir(root().join("c_tests")).unwrap().map(|entry| entry.unwrap().path());
    let sources = paths.filter(|path| path.extension().is_some_and(|extension| extension == "c"));
    sources.sorted().map(Program::new).filter(|program| program.text.contains("int main(")).collect()
}

fn check(program: &Program) {
    if let (false, Some(reason)) = (GLIBC, program.directive("Needs glibc")) {
        return skip(&format!("{}, which needs glibc: {reason}", program.name));
    }
    let printed = program.run(&[]);
    // These print only failures, so anything else came from the library.
    if program.text.contains("#include \"support/") {
        assert_eq!(printed, "", "the library printed in {}", program.name);
    }
}

#[test]
fn every_c_test_passes_and_the_library_prints_nothing() {
    let programs = c_tests();
    assert!(!programs.is_empty(), "c_tests/ holds no program");
    let (queue, failed) = (Mutex::new(programs.iter()), Mutex::new(Vec::new()));
    let next = || queue.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from).min(4) {
            scope.spawn(|| {
                while let Some(program) = next() {
                    if panic::catch_unwind(|| check(program)).is_err() {
                        failed.lock().unwrap().push(&program.name);
                    }
                }
            });
        }
    });
    let failed = failed.into_inner().unwrap();
    assert!(failed.is_empty(), "these failed: {failed:?}");
}

#[test]
fn the_measurement_of_callback_gaps_runs() {
    let table = Program::new("c_tests/measure/callback_gaps.c").run(&["4", "Kronecker"]);
    assert_eq!(table.lines().filter(|row| row.contains("longest stretch")).count(), 2, "{table}");
}
