//! The examples and the manual do what they say.

use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};

use crate::program::{Program, launch, root, scratch, skip, succeed};
use crate::toolchains::mpi;

#[test]
fn the_demo_prints_the_six_eigenvalues_of_the_paper() {
    let table = Program::new("examples_c/demo.c").run(&[]);
    let printed = [
        ["-1.1025", "0.0630"],
        ["-1.0000", "0.0000"],
        ["-0.8627 - 0.1011i", "1.2215 - 0.8717i"],
        ["-0.8627 + 0.1011i", "1.2215 + 0.8717i"],
        ["-0.0674", "0.2755"],
        ["1.1714", "-1.5777"],
    ];
    for [first, second] in printed {
        assert!(table.lines().any(|row| row.contains(first) && row.contains(second)), "{first}:\n{table}");
    }
}

#[test]
fn the_example_of_the_manual_prints_what_the_manual_says() {
    let page = fs::read_to_string(root().join("docs/c.md")).unwrap();
    let block = |fence: &str| page.split_once(fence).unwrap().1.split_once("```").unwrap().0;
    let source = scratch("manual.c");
    fs::write(&source, block("```c\n")).unwrap();
    assert_eq!(Program::new(source).run(&[]), block("```text\n"));
}

#[test]
fn the_membrane_has_the_tabulated_values_and_the_modes_of_the_manual() {
    let printed = Program::new("examples_c/membrane.c").run(&[]);
    let page = fs::read_to_string(root().join("docs/systems.md")).unwrap();
    assert!(page.contains(&format!("```text\n{printed}```")), "{printed}");
}

#[test]
fn the_table_of_options_has_a_row_for_each_field_of_the_header() {
    let mut awk = Command::new("awk");
    awk.args(["-f", "packaging/header-items.awk", "include/mpencil.h"]).current_dir(root());
    let items = String::from_utf8(succeed(&mut awk).stdout).unwrap();
    let offered = items.lines().filter(|item| !item.ends_with(" reserved"));
    let fields = offered.filter_map(|item| item.strip_prefix("field mpencil_options ")?.split(' ').next());
    // These two are no settings, and only C has them.
    let options: Vec<_> = fields.filter(|field| !["size", "user"].contains(field)).collect();

    let page = fs::read_to_string(root().join("docs/options.md")).unwrap();
    let rows: Vec<_> = page.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    assert!(options.contains(&"tolerance"));
    assert_eq!(rows, options);
}

#[test]
fn the_progress_bar_fills_and_an_interrupt_cancels_the_solve() {
    let program = Program::new("examples_c/progress.c");
    let printed = program.run(&["6"]);
    assert!(printed.contains("100%") && printed.contains("21 eigenvalues"), "{printed}");

    // This size would take minutes. The bar's first bracket shows that the solve has begun.
    let mut child = launch(&program.compile()).arg("300").stdout(Stdio::piped()).spawn().unwrap();
    let (mut stdout, mut byte, mut rest) = (child.stdout.take().unwrap(), [0], String::new());
    while byte != *b"[" {
        stdout.read_exact(&mut byte).unwrap();
    }
    // SAFETY: kill takes no pointer, and the child has not been waited for, so the id is still its own.
    assert_eq!(unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGINT) }, 0);
    stdout.read_to_string(&mut rest).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(128 + libc::SIGINT), "{rest}");
    assert!(rest.contains("Cancelled") && !rest.contains("100%"), "{rest}");
}

#[test]
fn two_mpi_ranks_share_the_paths_and_merge_all_solutions() {
    let [compiler, launcher] = match mpi() {
        Ok(tools) => tools,
        Err(lack) => return skip(&format!("the MPI example, as {lack}")),
    };
    let executable = Program::new("examples_c/mpi_shares.c").compile_with(Command::new(compiler));
    let output = succeed(Command::new(launcher).args(["-n", "2"]).arg(executable).args(["5", "3"]));
    let printed = String::from_utf8(output.stdout).unwrap();
    // There are C(7, 3) = 35 paths.
    for line in ["rank 0 found 18", "rank 1 found 17", "35 eigenvalues, complete"] {
        assert!(printed.contains(line), "{printed}");
    }
}
