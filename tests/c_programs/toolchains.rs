//! A toolchain counts as present only if it works, and a skip names what is missing.

use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::{env, fs};

use crate::program::{root, scratch};

const MPI_PROBE: &str = r#"#include <mpi.h>
#include <stdio.h>
int main(void) {
    int size = 0;
    MPI_Init(NULL, NULL);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    printf("one of %d ranks\n", size);
    return MPI_Finalize();
}
"#;

/// What a command prints, or else why it failed, in one line.
pub fn attempt(command: &mut Command) -> Result<String, String> {
    let output = command.output().map_err(|error| error.to_string())?;
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).into());
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    let line = complaint.lines().find(|line| line.contains("error")).or(complaint.lines().next());
    Err(line.map_or(output.status.to_string(), String::from))
}

/// Builds an MPI program under this name, and runs it on two ranks.
fn try_mpi([compiler, launcher]: &[String; 2], name: &str) -> Result<(), String> {
    let (source, executable) = (scratch(&format!("{name}.c")), scratch(name));
    fs::write(&source, MPI_PROBE).unwrap();
    // An earlier run's program must not pass for this compiler's.
    _ = fs::remove_file(&executable);
    attempt(Command::new(compiler).arg(source).arg("-o").arg(&executable))
        .and_then(|_| fs::metadata(&executable).map_err(|_| "it wrote no file".into()))
        .map_err(|cause| format!("{compiler} cannot build a program with mpi.h ({cause})"))?;
    let printed = attempt(Command::new(launcher).args(["-n", "2"]).arg(executable))
        .map_err(|cause| format!("{launcher} cannot start two ranks ({cause})"))?;
    // The launcher of another MPI starts two programs of one rank each.
    match printed.matches("one of 2 ranks").count() {
        2 => Ok(()),
        _ => Err(format!("{launcher} does not join two ranks of a program from {compiler}")),
    }
}

/// The compiler and launcher of an MPI that works: those of MPICC and MPIEXEC, or Debian's MPICH, or the default
/// ones. Otherwise, what is wrong with each.
pub fn mpi() -> Result<[String; 2], String> {
    let pairs = match (env::var("MPICC"), env::var("MPIEXEC")) {
        (Ok(compiler), Ok(launcher)) => vec![[compiler, launcher]],
        _ => [".mpich", ""].map(|end| [format!("mpicc{end}"), format!("mpiexec{end}")]).into(),
    };
    let mut faults = Vec::new();
    for pair in pairs {
        match try_mpi(&pair, "mpi_probe") {
            Ok(()) => return Ok(pair),
            Err(fault) => faults.push(fault),
        }
    }
    Err(faults.join(", and "))
}

/// A tool that is this shell script. A child writes it: a file that this process held open could leak into another
/// thread's child, and then could not be run.
fn fake(name: &str, script: &str) -> String {
    let path = scratch(name);
    attempt(Command::new("sh").args(["-c", r#"printf '#!/bin/sh\n%s\n' "$0" >"$1""#, script]).arg(&path))
        .unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn an_mpi_that_is_installed_but_does_not_work_is_named() {
    let headless = fake("headless", "echo 'fatal error: mpi.h: No such file' >&2; exit 1");
    let compiler = fake("compiler", r#": >"$3""#);
    let stranger = fake("stranger", "echo one of 1 ranks; echo one of 1 ranks");
    for (tools, words) in [
        ([&headless[..], "true"], "headless cannot build a program with mpi.h (fatal error: mpi.h"),
        (["true", "true"], "it wrote no file"),
        ([&compiler, "false"], "false cannot start two ranks"),
        ([&compiler, &stranger], "stranger does not join two ranks"),
    ] {
        let fault = try_mpi(&tools.map(String::from), "fake_mpi_probe").unwrap_err();
        assert!(fault.contains(words), "{fault}");
    }
}

#[test]
fn a_language_whose_tool_is_absent_fails_or_does_nothing_is_named() {
    let languages =
        [("cpp", "CXX"), ("fortran", "FC"), ("octave", "OCTAVE"), ("julia", "JULIA"), ("python", "PYTHON")];
    for ((language, variable), tool) in itertools::iproduct!(languages, ["./absent", "false", "true"]) {
        let mut probe = Command::new("sh");
        let output =
            probe.arg(root().join("packaging/probe.sh")).arg(language).env(variable, tool).output().unwrap();
        let lack = String::from_utf8(output.stdout).unwrap();
        assert_eq!((output.status.code(), lack.lines().count()), (Some(1), 1), "{language}: {lack}");
        assert!(lack.contains(&format!("({tool})")), "{language}: {lack}");
    }
}
