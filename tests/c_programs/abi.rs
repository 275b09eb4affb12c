//! What the library offers is what the header declares, and that is all that any release has declared.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use itertools::Itertools;

use crate::program::{library, root, skip};
use crate::toolchains::attempt;

const HEADER: &str = "include/mpencil.h";

/// A header's constants, functions and structs, each on one line. A struct is cut before its closing brace,
/// so that it is a prefix of itself with more fields.
fn declarations(path: &str) -> Vec<String> {
    let text = fs::read_to_string(root().join(path)).unwrap();
    let code: String =
        text.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, code)| code)).collect();
    let (mut all, mut lines) = (Vec::new(), code.lines());
    while let Some(line) = lines.next() {
        let end = match line {
            _ if line.starts_with("#define MPENCIL_") => "",
            _ if line.starts_with("typedef struct") => "}",
            _ if line.starts_with(char::is_alphabetic) && line.contains('(') => ");",
            _ => continue,
        };
        let whole = [line].into_iter().chain(&mut lines).take_while_inclusive(|line| !line.contains(end));
        all.push(whole.filter(|line| !line.starts_with('}')).flat_map(str::split_whitespace).join(" ") + " ");
    }
    all
}

#[test]
fn the_header_keeps_every_declaration_of_the_frozen_ones() {
    let current = declarations(HEADER);
    for (version, last_option) in
        [("0_1", "int64_t share_count; "), ("0_2", "int64_t certify; "), ("0_3", "const int64_t *indices; ")]
    {
        let frozen = declarations(&format!("c_tests/abi/mpencil_{version}.h"));
        for sample in ["#define MPENCIL_OK 0 ", last_option, "struct mpencil_solution **solution); "] {
            assert!(frozen.iter().any(|old| old.ends_with(sample)), "`{sample}` was not recognised");
        }
        for old in frozen {
            assert!(current.iter().any(|new| new.starts_with(&old)), "this has changed or gone: {old}");
        }
    }
}

#[test]
fn the_library_exports_the_functions_of_the_header_and_nothing_else() {
    if !cfg!(target_os = "linux") {
        return skip("the list of exports, which is read with GNU nm");
    }
    let nm = |file: &Path| attempt(Command::new("nm").args(["--dynamic", "--defined-only"]).arg(file));
    // The probe reads this program, so that a fault of the library is not taken for one of nm.
    if let Err(cause) = nm(&env::current_exe().unwrap()) {
        return skip(&format!("the list of exports, for want of a working GNU nm ({cause})"));
    }
    let (listing, declarations) = (nm(&library()).unwrap(), declarations(HEADER));
    let exported: BTreeSet<_> = listing.lines().filter_map(|line| line.rsplit(' ').next()).collect();
    let functions = declarations.iter().filter(|declaration| declaration.ends_with("); "));
    let declared = functions.filter_map(|function| function.split_once('(')?.0.rsplit([' ', '*']).next());
    assert!(exported.contains("mpencil_solve2"));
    assert!(exported.iter().all(|name| name.starts_with("mpencil_")), "{exported:?}");
    assert_eq!(exported, declared.collect());
}
