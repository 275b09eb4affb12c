//! Circles of imports among the members of a folder: its files, its subfolders as wholes, and its `mod.rs`.

use std::collections::{BTreeMap, BTreeSet};

use crate::imports::Crate;

/// For each folder below `src` that has circles, a line with all the imports that lie on one.
pub fn circles(sources: &Crate) -> Vec<String> {
    let mut folders = BTreeMap::<String, BTreeSet<(&str, &str)>>::new();
    for (user, used) in sources.imports() {
        let shared = user.iter().zip(&used).take_while(|(a, b)| a == b).count();
        let [from, to] = [&user, &used].map(|module| module.get(shared).copied().unwrap_or("mod"));
        if shared > 0 {
            folders.entry(user[..shared].join("/")).or_default().insert((from, to));
        }
    }
    let line = |(folder, edges): (&String, &BTreeSet<(&str, &str)>)| {
        let circular = edges.iter().filter(|(from, to)| reaches(edges, to, from));
        let circular = circular.map(|(from, to)| format!("{from} -> {to}")).collect::<Vec<_>>();
        (!circular.is_empty()).then(|| format!("{folder}: {}", circular.join(", ")))
    };
    folders.iter().filter_map(line).collect()
}

fn reaches(edges: &BTreeSet<(&str, &str)>, start: &str, goal: &str) -> bool {
    let mut reached = BTreeSet::from([start]);
    while let Some((_, to)) = edges.iter().find(|(from, to)| reached.contains(from) && !reached.contains(to))
    {
        reached.insert(to);
    }
    reached.contains(goal)
}

/// The circles of a made-up crate with these files in its one folder, `f`.
fn circles_of(files: &[(&str, &str)]) -> Vec<String> {
    let names = files.iter().map(|(name, _)| format!("f/{name}.rs")).collect::<Vec<_>>();
    let sources = names.iter().zip(files).map(|(name, (_, text))| (&name[..], *text));
    circles(&Crate::new(sources.chain([("lib.rs", "mod f; pub use f::Outer; pub use faer::c64;")])))
}

/// Whether this text of `a` imports from `b`, which imports from `a`.
fn closes_a_circle(a: &str) -> bool {
    let root = "mod a; pub mod b; pub use b::{B, B as Outer, b}; use b::Private; use std::fmt::Foreign;";
    let found = circles_of(&[("mod", root), ("a", a), ("b", "use super::a::A;")]);
    assert!(found.is_empty() || found == ["f: a -> b, b -> a"], "{a}: {found:?}");
    !found.is_empty()
}

#[test]
fn a_circle_is_seen_through_every_form_of_path() {
    for a in [
        "use super::b::B;",
        "use crate::f::b::B;",
        "use crate::{c64, f::{a::{}, b::{B,},},};",
        "use super::B;",
        "use super::b;",
        "use super::Private;",
        "use crate::Outer as Mine;",
        "use super::b::{self}; fn g() { b::g() }",
        "use crate::f as own; fn g() { own::B::new() }",
        "fn g() -> impl Sized + use<> { super::b::g::<u8>() }",
        "fn g<'a>() { h('\"', '\\'', \"//\\\\\", r#\"\"\"#, Vec::<super::B>::new()) }",
        "macro_rules! m { () => { $crate::f::B } }",
        "impl super::B { fn g() {} }",
        "mod inner { use super::super::B; }",
        "#[cfg(test)] mod tests { fn g() {} } use super::B;",
        "#[cfg(any(test, windows))] use super::B;",
    ] {
        assert!(closes_a_circle(a), "{a}");
    }
}

#[test]
fn comments_strings_tests_and_foreign_names_are_no_imports() {
    for a in [
        "/// [`super::B`]\n/* super::B */ fn g() {}",
        "const S: &str = \"\\\" super::B\";",
        "#[cfg(test)] mod checks { use super::*; use crate::f::B; }",
        "use super::Foreign; use crate::c64; use other::b::B;",
        "mod inner { use super::B; } struct B;",
        "fn g(a: A) { a.method_from_b() }",
    ] {
        assert!(!closes_a_circle(a), "{a}");
    }
    let root = ("mod", "mod a; mod tests; #[cfg(test)] mod checks; use tests::T; use checks::C;");
    let back = "use super::Own;";
    assert!(circles_of(&[root, ("a", ""), ("tests", back), ("checks", back)]).is_empty());
}

#[test]
fn a_child_may_use_its_parent_only_if_the_parent_does_not_use_it() {
    let with = |root| circles_of(&[("mod", root), ("a", "use super::Own;")]);
    assert!(with("pub mod a; struct Own;").is_empty());
    for root in [
        "mod a; pub use a::A;",
        "mod a; use self::a::A;",
        "mod a; fn g() { a::g() }",
        "#[cfg_attr(unix, path = \"a.rs\")] mod chosen; use chosen::A;",
    ] {
        assert_eq!(with(root), ["f: a -> mod, mod -> a"], "{root}");
    }
}

#[test]
fn a_subfolder_is_one_member_and_has_circles_of_its_own() {
    let files = [
        ("mod", "mod a; mod b; mod c; mod sub; use a::A;"),
        ("a", "use super::{b::B, c::C};"),
        ("b", "use super::sub::X;"),
        ("c", ""),
        ("sub/mod", "mod x; mod y; mod z; pub use x::X;"),
        ("sub/x", "use super::y::Y;"),
        ("sub/y", "use super::X;"),
        ("sub/z", "use crate::f::a::A;"),
    ];
    assert_eq!(circles_of(&files), ["f: a -> b, b -> sub, sub -> a", "f/sub: x -> y, y -> x"]);
}

#[test]
#[should_panic(expected = "name each item")]
fn a_star_cannot_hide_a_circle() {
    closes_a_circle("use super::*;");
}
