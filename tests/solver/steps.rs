//! Each step of the solver has a problem that it serves, and a line in the manual.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use itertools::Itertools;
use mpencil::faer::Mat;
use mpencil::{Block, Method, Options, Step, c64};

use crate::pencils::*;
use crate::structures::*;

fn trace(blocks: &[Block], change: impl FnOnce(&mut Options<'static>)) -> Vec<Step> {
    let mut settings = options(change);
    settings.trace = true;
    mpencil::solve_system(blocks, &settings).unwrap().trace
}

/// Of the steps with this name, the one that closed the most.
#[track_caller]
fn takes(name: &str, pencils: &[Pencil], change: impl FnOnce(&mut Options<'static>)) -> Step {
    let steps = trace(&blocks(pencils), change);
    let own = steps.iter().filter(|step| step.name == name).max_by_key(|step| step.closed);
    own.unwrap_or_else(|| panic!("{name} is not among {steps:?}")).clone()
}

#[track_caller]
fn closes(name: &str, weight: usize, pencils: &[Pencil], change: impl FnOnce(&mut Options<'static>)) {
    assert_eq!(takes(name, pencils, change).closed, weight, "{name}");
}

#[test]
fn a_general_problem_takes_one_route() {
    let mut draw = Draw(1);
    for (r, n, name) in [(1, 9, "eigendecomposition"), (2, 6, "resultant"), (3, 3, "kronecker")] {
        let steps = trace(&blocks(&[draw.family("complex", r, n)]), |_| ());
        let seen = steps
            .iter()
            .filter(|step| !["rank", "infinity apart"].contains(&step.name))
            .map(|step| (step.name, step.depth, step.closed, step.open))
            .collect_vec();
        assert_eq!(seen, [(name, 0, binomial(n + r - 1, r), 0)]);
    }
    assert!(solve(&draw.family("real", 2, 3)).trace.is_empty());
}

#[test]
fn one_parameter_has_a_step_for_each_structure() {
    let mut draw = Draw(2);
    closes("hermitian", 16, &[matrix("grid", 16, &mut draw)], |_| ());
    closes("triangular form", 40, &[matrix("triangular", 40, &mut draw)], |_| ());
    closes("staircase at infinity", 72, &[plant(70, &mut draw).0], |_| ());
    let long = block_diagonal(&[chain(5, None), chain(1, Some(3.0))]);
    closes("staircase", 6, &[disguised(&long, true, &mut draw)], |_| ());
    let descriptor = block_diagonal(&[chain(3, None), draw.gaussian(2, 2, 2)]);
    takes("structure", &[disguised(&descriptor, false, &mut draw)], |o| o.structure = true);
    let wide = disguised(&block_diagonal(&[right_block(2), draw.gaussian(2, 3, 3)]), false, &mut draw);
    closes("rank drop", 5, &[wide], |o| o.below_normal_rank = true);
    let grcar = [matrix("grcar", 100, &mut draw)];
    for name in ["chains on the axes", "qz", "qz: double-double", "qz: unconfirmed"] {
        takes(name, &grcar, |_| ());
    }
    let quadratic = draw.real(3, 100, 100);
    let steps = trace(&[Block::polynomial(&[vec![0], vec![1], vec![2]], &refs(&quadratic))], |_| ());
    assert!(steps.iter().any(|step| (step.name, step.closed) == ("companion pencil", 200)));
}

#[test]
fn several_parameters_have_a_step_for_each_structure() {
    let mut draw = Draw(3);
    closes("multiple points", 2, &[with_feature("double", 2, 12, &mut draw)], |_| ());
    assert_eq!(takes("quotient", &[with_feature("flat", 2, 12, &mut draw)], |_| ()).open, 0);
    closes("tall test", 10, &[draw.planted(2, 8, 4, 2).0], |_| ());
    let double = [with_feature("double", 2, 3, &mut draw)];
    closes("kronecker clusters", 2, &double, |o| o.method = Method::Kronecker);
    closes("descent", 2, &double, |o| o.method = Method::Homotopy);
    let twice = draw.gaussian(3, 2, 2);
    let repeated = block_diagonal(&[twice.clone(), twice, draw.gaussian(3, 3, 2)]);
    assert!(takes("endgame", &[draw.mixed(&repeated)], |o| o.method = Method::Homotopy).closed > 0);
    closes("shrink", 64, &low_rank(8, [1, 2], &mut draw), |o| o.finite_only = true);
    let curve = [draw.gaussian(3, 3, 3)];
    let steps = trace(&blocks(&curve), |_| ()).iter().map(|step| (step.name, step.depth)).collect_vec();
    assert_eq!(steps[..3], [("rank", 0), ("survey", 0), ("eigendecomposition", 1)]);
    let mut hilbert = draw.family("shift", 2, 14);
    hilbert[0] = Mat::from_fn(15, 14, |i, j| c64::from(1.0 / (1 + i + j) as f64));
    takes("neighbours", &[hilbert], |_| ());
}

#[test]
fn systems_and_other_questions_go_through_the_same_loop() {
    let mut draw = Draw(4);
    let [square, other, wide] = [(3, 3), (2, 2), (2, 3)].map(|(m, n)| draw.gaussian(3, m, n));
    closes("binding blocks", 6, &[square.clone(), other.clone(), wide], |_| ());
    takes("subsystem", &[square.clone(), other.clone(), draw.gaussian(3, 2, 2)], |_| ());
    let large = [draw.family("complex", 2, 60)];
    for name in ["arnoldi", "newton"] {
        assert!(takes(name, &large, |o| o.wanted = Some(3)).closed >= 3);
    }
    takes("certify", &[square, other], |o| o.certify = true);
}

/// The string literals of the files that offer steps, on the lines that name one.
fn names_in(folder: &Path, names: &mut BTreeSet<String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let Ok(text) = fs::read_to_string(&path) else {
            names_in(&path, names);
            continue;
        };
        let naming = |line: &&str| {
            ["Offer::new(", "Offer::essential(", "step(\"", "let name = "]
                .iter()
                .any(|sign| line.contains(sign))
                || ["Next::", "Way::"].iter().any(|sign| line.trim_start().starts_with(sign))
        };
        let lines = text
            .lines()
            .filter(naming)
            .filter(|_| ["Offer", "context.step(", "enum Way"].iter().any(|sign| text.contains(sign)));
        names.extend(lines.flat_map(|line| line.split('"').skip(1).step_by(2)).map(String::from));
    }
}

#[test]
fn the_manual_lists_the_steps() {
    let (root, mut names) = (Path::new(env!("CARGO_MANIFEST_DIR")), BTreeSet::new());
    names_in(&root.join("src"), &mut names);
    let manual = fs::read_to_string(root.join("docs/trace.md")).unwrap();
    let (_, table) = manual.split_once("## The steps").unwrap();
    let cells = table.lines().filter_map(|line| line.strip_prefix("| `")?.split('|').next());
    let listed = cells.flat_map(|cell| cell.split('`').step_by(2)).filter(|name| !name.is_empty());
    assert_eq!(listed.map(String::from).collect::<BTreeSet<_>>(), names);
}
