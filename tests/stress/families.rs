//! The families, and the share of the problems that each has.

use crate::case::{Case, Trial};
use crate::design::Design;
use crate::pencils::Draw;
use crate::problem::Problem;
use crate::{
    chains, counted, disguise, factors, large, linearized, low_rank, near_low_rank, nearest, sweeps,
};

/// Each family with its number of problems in one round. The costly ones have fewer.
pub const FAMILIES: [(&str, usize); 22] = [
    ("plain", 3),
    ("cluster", 3),
    ("multiple", 3),
    ("spread", 3),
    ("graded", 3),
    ("infinity", 3),
    ("near-curve", 3),
    ("near-singular", 3),
    ("near-infinity", 3),
    ("curve", 3),
    ("tall", 3),
    ("system", 5),
    ("sweep", 1),
    ("wanted", 2),
    ("long-infinite", 3),
    ("long-singular", 3),
    ("long-jordan", 2),
    ("large", 1),
    ("low-rank", 3),
    ("linearized", 2),
    ("factor", 1),
    ("near-low-rank", 1),
];

/// The families of single blocks that a system is also drawn from.
const SYSTEMS: [&str; 10] = [
    "plain",
    "cluster",
    "multiple",
    "spread",
    "graded",
    "infinity",
    "near-curve",
    "near-infinity",
    "curve",
    "tall",
];

fn designed(kind: &str, system: bool, draw: &mut Draw) -> Option<Case> {
    let design = if system { Design::system(kind, draw) } else { Design::new(kind, draw) }?;
    let case = Problem::new(kind, design, draw).into_case()?;
    Some(Case { label: format!("{} {kind}", case.label), ..case })
}

/// `None` if the draw does not suit the family.
fn attempt(family: &str, draw: &mut Draw) -> Option<Trial> {
    let certified = |case| Trial { certify: true, ..Trial::of(case) };
    let disguised = |case, keep_rows, draw: &mut Draw| disguise::of(case, keep_rows, draw).map(Trial::of);
    match family {
        "system" => designed(draw.pick(&SYSTEMS), true, draw).map(certified),
        "sweep" => sweeps::draw(draw),
        "wanted" if draw.chance(0.3) => Some(nearest::ask(large::draw(draw), draw)),
        "wanted" => Some(nearest::ask(designed(draw.pick(&SYSTEMS), draw.chance(0.3), draw)?, draw)),
        "long-infinite" | "long-singular" | "long-jordan" => Some(chains::draw(family, draw)),
        "large" => Some(Trial::of(large::draw(draw))),
        "low-rank" => disguised(counted::solved(low_rank::draw(draw))?, false, draw),
        "linearized" => disguised(linearized::draw(draw)?, false, draw),
        "factor" => match factors::draw(draw)? {
            case if case.label == "delay" && draw.chance(0.3) => {
                disguised(linearized::of(case, draw)?, false, draw)
            }
            case => disguised(case, false, draw),
        },
        "near-low-rank" if draw.chance(0.2) => disguised(near_low_rank::noisy(draw)?, false, draw),
        "near-low-rank" => disguised(near_low_rank::huge(draw)?, true, draw),
        _ => designed(family, false, draw).map(certified),
    }
}

pub fn draw_trial(family: &str, seed: u64) -> Trial {
    let mut draw = Draw(Draw(seed).uniform().to_bits());
    std::iter::repeat_with(|| attempt(family, &mut draw)).flatten().next().unwrap()
}
