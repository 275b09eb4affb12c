//! The counts of a run, by family and by the steps of the solver.

use std::collections::BTreeMap;
use std::time::Duration;

use itertools::Itertools;
use mpencil::Step;

/// The share of all problems that may be flagged.
const FLAGGED: f64 = 0.01;
/// From this many problems on, the share itself is held to that. Its standard error is then below 0.05%.
const LONG_RUN: usize = 50_000;
/// How seldom a shorter run may fail by chance, if the true share is at the limit.
const FALSE_ALARM: f64 = 1e-3;

/// The most of so many problems that may be flagged.
pub fn flag_limit(problems: usize) -> usize {
    if problems >= LONG_RUN {
        return (FLAGGED * problems as f64).ceil() as usize - 1;
    }
    // The binomial distribution's quantile.
    let (mut limit, mut mass) = (0, (1.0 - FLAGGED).powi(problems as i32));
    let mut tail = 1.0 - mass;
    while tail > FALSE_ALARM {
        mass *= (problems - limit) as f64 / (limit + 1) as f64 * FLAGGED / (1.0 - FLAGGED);
        (limit, tail) = (limit + 1, tail - mass);
    }
    limit
}

/// How one problem ended.
pub struct Outcome {
    pub wrong: bool,
    pub flagged: bool,
    /// Whether a sweep changed a number where that is no fault.
    pub renumbered: bool,
    pub tame: bool,
    /// `None` if no proof was asked for.
    pub proved: Option<bool>,
    pub solving: Duration,
    /// With drawing and judging.
    pub time: Duration,
    pub trace: Vec<Step>,
}

#[derive(Clone, Default)]
pub struct Counts {
    pub problems: usize,
    pub wrong: usize,
    pub flagged: usize,
    pub renumbered: usize,
    pub tame: usize,
    pub tame_flagged: usize,
    pub certified: usize,
    pub proved: usize,
    solving: Duration,
    time: Duration,
}

impl Counts {
    const HEADINGS: [&str; 9] = [
        "problems",
        "right",
        "proved",
        "flagged",
        "tame",
        "tame flagged",
        "wrong",
        "solving (s)",
        "in all (s)",
    ];

    fn add(&mut self, outcome: &Outcome) {
        self.problems += 1;
        self.wrong += usize::from(outcome.wrong);
        self.flagged += usize::from(outcome.flagged);
        self.renumbered += usize::from(outcome.renumbered);
        self.tame += usize::from(outcome.tame);
        self.tame_flagged += usize::from(outcome.tame && outcome.flagged);
        self.certified += usize::from(outcome.proved.is_some());
        self.proved += usize::from(outcome.proved == Some(true));
        self.solving += outcome.solving;
        self.time += outcome.time;
    }

    fn print(&self, name: &str) {
        let Self { problems, wrong, flagged, tame, tame_flagged, proved, solving, time, .. } = *self;
        let counts = [problems, problems - flagged - wrong, proved, flagged, tame, tame_flagged, wrong];
        let times = [solving, time].map(|time| time.as_secs_f64());
        println!("{name:14}{:>13}{:>13.2}", counts.iter().format(""), times.iter().format(""));
    }
}

/// What the steps of one name did.
#[derive(Default)]
struct Work {
    runs: usize,
    time: Duration,
    closed: usize,
    /// The problems in which they closed something.
    helped: usize,
}

#[derive(Default)]
pub struct Tally {
    pub all: Counts,
    families: BTreeMap<&'static str, Counts>,
    steps: BTreeMap<&'static str, Work>,
}

impl Tally {
    pub fn add(&mut self, family: &'static str, outcome: &Outcome) {
        self.all.add(outcome);
        self.families.entry(family).or_default().add(outcome);
        for (name, steps) in outcome.trace.iter().into_group_map_by(|step| step.name) {
            let (work, closed) =
                (self.steps.entry(name).or_default(), steps.iter().map(|s| s.closed).sum::<usize>());
            work.runs += steps.len();
            work.time += steps.iter().map(|step| step.time).sum();
            work.closed += closed;
            work.helped += usize::from(closed > 0);
        }
    }

    pub fn print_families(&self, order: impl Iterator<Item = &'static str>) {
        println!("\n{:14}{:>13}", "family", Counts::HEADINGS.iter().format(""));
        order
            .filter_map(|name| self.families.get_key_value(name))
            .for_each(|(name, counts)| counts.print(name));
        self.all.print("all");
    }

    pub fn print_steps(&self) {
        println!("\n{:32}{:>13}", "step", ["runs", "time (s)", "closed", "in problems"].iter().format(""));
        for (name, Work { runs, time, closed, helped }) in
            self.steps.iter().sorted_by_key(|step| step.1.time).rev()
        {
            println!("{name:32}{runs:>13}{:>13.3}{closed:>13}{helped:>13}", time.as_secs_f64());
        }
        println!("A step's time includes the steps inside it.");
    }
}

#[test]
fn the_flag_limit_is_a_binomial_quantile_and_then_under_one_percent() {
    assert_eq!([1, 600, 100_000].map(flag_limit), [1, 15, 999]);
    assert!((550..600).contains(&flag_limit(LONG_RUN - 1)));
}
