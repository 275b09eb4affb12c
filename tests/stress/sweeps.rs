//! Sweeps: a design whose forms move with t, and the numbers of its branches.
//!
//! One factor of each row moves, so the matrices move in a straight line. Each solution is a rational function of t,
//! and is therefore continued by the meeting of the same forms along every path, through crossings and infinity.

use itertools::Itertools;

use crate::case::{Answers, Case, Trial};
use crate::design::Design;
use crate::fault::{Verdict, require, show};
use crate::judge::angle;
use crate::pencils::Draw;
use crate::problem::Problem;
use crate::rules::Rules;
use crate::wide::{plus, wide};

/// A branch gets its number back after an absence of up to this many steps.
const ABSENCE: usize = 2;
/// A point at this angle from all the others is in no tangle.
const APART: f64 = 1e-2;
/// In a short step, no point moves by more than this angle.
const SHORT: f64 = 0.25;

/// Steps that may be uneven, repeated or turn back. One of them is t = 0, where the design is as it was drawn.
fn times(draw: &mut Draw) -> Vec<f64> {
    let (unit, even) = (0.5f64.powi(draw.between(3, 9)), draw.chance(0.5));
    let mut times = vec![0.0];
    for k in 0..draw.between(2, 6) as usize {
        times.push(
            times[k] + unit * if even { 1.0 } else { draw.pick(&[1.0, 1.0, 2.0, 3.0, 0.25, 0.0, -1.0]) },
        );
    }
    let origin = draw.pick(&times);
    times.iter().map(|t| t - origin).collect()
}

pub fn draw(draw: &mut Draw) -> Option<Trial> {
    let kind = draw.pick(&["plain", "plain", "graded", "cluster", "multiple", "infinity"]);
    let design = if draw.chance(0.3) { Design::system(kind, draw) } else { Design::new(kind, draw) }?;
    let mut speeds = design.forms.iter().map(|_| design.form(draw)).collect_vec();
    // The rows of a chain move together.
    (1..design.nodes.len()).for_each(|i| speeds[i] = speeds[0].clone());
    // Two rows of conjugates may happen to be real, and must stay alike.
    if let [.., first, second] = &design.forms[..]
        && !design.complex
        && first[0].iter().zip(&second[0]).all(|(a, b)| a.rounded() == b.rounded())
    {
        let last = speeds.len() - 1;
        speeds[last] = speeds[last - 1].clone();
    }
    // In a real problem, forms that are conjugates of each other stay.
    let is_real = |i: usize| design.forms[i][0].iter().all(|c| c.rounded().im == 0.0);
    let moving = (0..speeds.len()).filter(|&i| design.complex || is_real(i)).collect_vec();
    let (times, mixing) = (times(draw), draw.uniform().to_bits());
    let step = |t: f64| {
        let mut design = design.clone();
        moving.iter().for_each(|&i| design.forms[i][0] = plus(&design.forms[i][0], wide(t), &speeds[i]));
        let case = Problem::new(kind, design, &mut Draw(mixing)).into_case()?;
        Some(Case { label: format!("{} {kind} at t = {times:?}", case.label), ..case })
    };
    let steps = times.iter().map(|&t| step(t)).collect::<Option<_>>()?;
    (!moving.is_empty()).then(|| Trial { steps, ..Trial::default() })
}

pub fn is_short(from: &Case, to: &Case) -> bool {
    let pairs = from.truth.points.iter().cartesian_product(&to.truth.points);
    pairs.filter(|(a, b)| a.name == b.name).all(|(a, b)| angle(&a.lambda, &b.lambda) <= SHORT)
}

/// The last step at which a branch was firm.
#[derive(Clone, Copy)]
struct Seen<'a> {
    step: usize,
    branch: usize,
    name: &'a [(usize, usize)],
    apart: bool,
}

/// Every point has a number that no other has in its step. A firm one keeps it over a short step if it is apart
/// from the others at both ends, whatever it crosses in between. A step in doubt breaks the thread.
///
/// The status does not vouch for the numbers, so one that changes in a tangle, or over a long step, an absence or a
/// multiple point, is no fault. The first such change is returned.
pub fn check_branches(steps: &[Case], rules: &[Rules], answers: &Answers) -> Verdict<Option<String>> {
    let (mut before, mut lost) = (Vec::<Seen>::new(), None);
    for (step, ((case, rules), answer)) in steps.iter().zip(rules).zip(answers).enumerate() {
        let (pairs, points) = (answer.as_ref().map_or(&[][..], |s| &s.eigenpairs), &case.truth.points);
        let branches: Vec<usize> = pairs.iter().filter_map(|pair| pair.branch).collect();
        require!(branches.len() == pairs.len(), "step {step}: a point has no branch");
        require!(branches.iter().all_unique(), "step {step}: a branch is listed twice");
        if !answer.as_ref().is_ok_and(|solution| solution.doubt.is_none()) {
            before.clear();
            continue;
        }
        before.retain(|last| step - last.step <= ABSENCE + 1);
        let mut now = Vec::new();
        for (pair, branch) in pairs.iter().zip(branches) {
            let place = rules.place(pair);
            let own = (0..points.len()).filter(|&i| rules.holds(i, &place)).exactly_one().ok();
            let Some(i) = own.filter(|&i| rules.firm(i)) else { continue };
            let apart =
                points.iter().filter(|other| angle(&other.lambda, &points[i].lambda) < APART).count() == 1;
            let seen = Seen { step, branch, name: &points[i].name, apart };
            for last in before.iter().filter(|last| (last.name == seen.name) != (last.branch == branch)) {
                let change = format!("step {step}: {} has changed to branch {branch}", show(&pair.lambda));
                let clear = last.name == seen.name && last.step + 1 == step && last.apart && apart;
                require!(!(clear && is_short(&steps[last.step], case)), "{change}");
                lost.get_or_insert(change);
            }
            now.push(seen);
        }
        before.retain(|last| now.iter().all(|seen| seen.name != last.name));
        before.extend(now);
    }
    Ok(lost)
}
