use faer::Mat;

use super::*;
use crate::c64;
use crate::classify::{Entry, Fate};
use crate::problem::{Point, System};
use crate::verdict::Doubt;

fn system(n: usize, real: bool) -> System {
    let parts = [vec![1, 0], vec![0, 1]].map(|exponents| (exponents, Mat::identity(n, n)));
    System { real, ..System::new(1, vec![1; n], parts.to_vec()) }
}

fn entry(lambda: c64, multiplicity: usize) -> Entry {
    let mut point =
        Point::new(crate::problem::Guess::new(vec![c64::ONE, lambda]).lambda, vec![c64::ONE, c64::ZERO]);
    (point.radius, point.simple, point.multiplicity) = (1e-12, multiplicity == 1, multiplicity);
    Entry::assumed(point, Fate::Solution)
}

fn doubt(total: usize, real: bool, fill: impl FnOnce(&mut Ledger, &System)) -> Option<Doubt> {
    let system = system(total, real);
    let mut ledger = Ledger::new(Total::of(&system));
    fill(&mut ledger, &system);
    ledger.close(&system).doubt().cloned()
}

#[test]
fn it_starts_open_and_counts_a_point_once() {
    assert!(matches!(doubt(2, false, |_, _| ()), Some(Doubt::Open { open: 2, .. })));
    let twice = |ledger: &mut Ledger, system: &System| {
        ledger.enter(system, vec![entry(c64::I, 1), entry(c64::I + 1e-13, 1)])
    };
    assert!(matches!(doubt(2, false, twice), Some(Doubt::Open { open: 1, .. })));
    assert_eq!(doubt(2, true, twice), None);
}

#[test]
fn a_cluster_does_not_rule_out_a_component() {
    let double = |ledger: &mut Ledger, system: &System| ledger.enter(system, vec![entry(c64::ONE, 2)]);
    assert!(matches!(doubt(2, false, double), Some(Doubt::NotSurveyed { .. })));
    let surveyed = |ledger: &mut Ledger, system: &System| {
        double(ledger, system);
        ledger.enter_components(Vec::new(), None);
    };
    assert_eq!(doubt(2, false, surveyed), None);
}

#[test]
fn a_clusters_conjugate_needs_evidence_of_its_own() {
    let one = |ledger: &mut Ledger, system: &System| ledger.enter(system, vec![entry(c64::I, 2)]);
    assert!(matches!(doubt(4, true, one), Some(Doubt::Open { open: 2, .. })));
}

#[test]
fn an_untested_point_is_still_open() {
    let untested = Entry::assumed(entry(c64::ONE, 1).point, Fate::Untested);
    assert!(matches!(
        doubt(1, false, |ledger, system| ledger.enter(system, vec![untested])),
        Some(Doubt::Open { .. })
    ));
}

#[test]
fn an_excess_is_never_listed_and_never_forgotten() {
    let system = system(2, false);
    let mut ledger = Ledger::new(Total::of(&system));
    ledger.enter(&system, vec![entry(c64::ONE, 1), entry(c64::I, 2)]);
    ledger.enter(&system, vec![entry(-c64::ONE, 1)]);
    let account = ledger.close(&system);
    assert_eq!((account.entries.len(), account.doubt()), (2, Some(&Doubt::Excess { found: 3, total: 2 })));
}

#[test]
fn what_a_child_left_open_is_open_in_its_parent() {
    let (small, large) = (system(2, false), system(5, false));
    let child = || {
        let mut child = Ledger::new(Total::of(&small));
        child.enter(&small, vec![entry(c64::ONE, 1)]);
        child.close(&small)
    };
    let mut parent = Ledger::new(Total::of(&large));
    parent.enter_difference(&[child()], &[]);
    assert_eq!(parent.open(), 5);
    parent.adopt(child());
    assert_eq!((parent.source(), parent.total(), parent.open()), (Source::Children, 2, 1));
    assert!(parent.close(&large).doubt().is_some());
}

#[test]
fn a_count_in_a_disc_takes_no_point_outside() {
    let disc = crate::methods::krylov::Disc {
        parameter: 1,
        centre: c64::ONE,
        radius: 0.5,
        count: 1,
        guesses: Vec::new(),
    };
    let (system, mut ledger) = (system(2, false), Ledger::new(Total::of_disc(&disc)));
    ledger.enter(&system, vec![entry(c64::I, 1)]);
    assert_eq!(ledger.open(), 1);
    ledger.enter(&system, vec![entry(c64::new(1.2, 0.0), 1)]);
    assert_eq!(ledger.close(&system).doubt(), None);
}
