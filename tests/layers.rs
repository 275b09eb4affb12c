//! Imports point only downward, and form no circle inside a folder.

#[path = "layers/circles.rs"]
mod circles;
#[path = "layers/imports.rs"]
mod imports;
#[path = "layers/tokens.rs"]
mod tokens;

use std::fs;
use std::path::{Path, PathBuf};

/// The modules of `src`, from the top. A module may use those of later layers, and none of its own or before.
const LAYERS: &[&[&str]] = &[
    &["ffi", "kernels"],
    &["applications", "collocation", "views"],
    &["api"],
    &["large"],
    &["solve"],
    &["reduce", "routes"],
    &["case"],
    &["components"],
    &["question"],
    &["ledger", "budget"],
    &["classify"],
    &["methods"],
    &["refine", "kronecker"],
    &["lanes"],
    &["problem"],
    &["runtime"],
    &["linalg"],
    &["solution"],
    &["options"],
    &["precision", "error", "proof", "verdict"],
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|modules| modules.contains(&module))
}

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

fn first_word(text: &str) -> &str {
    text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
}

/// What follows `crate::` in a text, with the members of a list apart. Comments do not count.
fn imports(text: &str) -> Vec<String> {
    let code = text.lines().map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join(" ");
    let mut names = Vec::new();
    for path in code.split("crate::").skip(1) {
        let Some(list) = path.strip_prefix('{') else {
            names.push(first_word(path).into());
            continue;
        };
        let (mut depth, mut start) = (0, 0);
        for (place, mark) in list.match_indices([',', '{', '}']) {
            if depth == 0 && mark != "{" {
                names.push(first_word(&list[start..place]).into());
                start = place + 1;
            }
            depth += i32::from(mark == "{") - i32::from(mark == "}");
            if depth < 0 {
                break;
            }
        }
    }
    names.retain(|name: &String| !name.is_empty());
    names
}

/// The module that a name at the crate's root belongs to, if it is this crate's.
fn home<'a>(name: &'a str, root: &'a str) -> Option<&'a str> {
    let exports = |line: &&str| line.split(['{', '}', ',', ' ', ';', ':']).any(|word| word == name);
    let mut exported = root.split("pub use ").skip(1).filter(exports).map(first_word);
    [name].into_iter().chain(&mut exported).find(|module| layer(module).is_some())
}

#[test]
fn imports_point_only_downward() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = fs::read_to_string(folder.join("lib.rs")).unwrap();
    let (mut faults, mut seen) = (Vec::new(), 0);
    for path in sources(folder.clone()).into_iter().filter(|path| !path.ends_with("lib.rs")) {
        let (name, text) = (path.strip_prefix(&folder).unwrap(), fs::read_to_string(&path).unwrap());
        let module = first_word(name.to_str().unwrap());
        let own = layer(module).unwrap_or_else(|| panic!("{module} has no layer"));
        assert!(!text.contains("super::super"), "{name:?} must name other modules from `crate::`");
        for used in imports(&text).iter().filter_map(|import| home(import, &root)) {
            seen += 1;
            if used != module && layer(used).unwrap() <= own {
                faults.push(format!("{name:?} uses {used}"));
            }
        }
    }
    assert!(seen > 300 && faults.is_empty(), "{faults:#?}");
}

#[test]
fn imports_form_no_circle_inside_a_folder() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let read = |path: PathBuf| {
        let name = path.strip_prefix(&folder).unwrap().to_str().unwrap().replace('\\', "/");
        (name, fs::read_to_string(&path).unwrap())
    };
    let files: Vec<_> = sources(folder.clone()).into_iter().map(read).collect();
    let library = imports::Crate::new(files.iter().map(|(name, text)| (&name[..], &text[..])));
    let circles = circles::circles(&library);
    assert!(library.imports().len() > 500 && circles.is_empty(), "{circles:#?}");
}

#[test]
fn every_form_of_import_is_seen() {
    let text = "use crate::{a::{b, c}, D};\nuse crate::e::f; // crate::g\nlet x = crate::h::i(1, 2);";
    assert_eq!(imports(text), ["a", "D", "e", "h"]);
    assert_eq!(home("merge", "pub use api::{merge, refine};\npub use faer::c64;"), Some("api"));
}
