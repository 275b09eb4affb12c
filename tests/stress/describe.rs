//! A problem and its answer in words, for the report.

use itertools::Itertools;
use mpencil::Solution;

use crate::case::{Answers, Case, Equation, Nearest, Scope, Trial};
use crate::fault::show;

/// One line that says what was solved.
pub fn summary(trial: &Trial) -> String {
    let case = &trial.steps[0];
    let block = |Equation { exponents, matrices }: &Equation| {
        let degree = exponents.iter().flatten().map(|e| e.iter().sum::<u32>()).max();
        let (m, n) = matrices[0].shape();
        format!("{m}x{n} {}", degree.map_or("pencil".into(), |degree| format!("degree {degree}")))
    };
    let words = [
        Some(format!("r={} {}", case.r(), case.blocks.iter().map(block).join(" + "))),
        Some(format!("{} {}", if case.exact { "exact" } else { "rounded" }, case.label)),
        (!case.units.iter().all_equal()).then(|| "other units".into()),
        matches!(case.scope, Scope::Finite).then(|| "finite_only".into()),
        trial.below_normal_rank.then(|| "below_normal_rank".into()),
        trial.structure.then(|| "structure".into()),
        trial
            .nearest
            .map(|Nearest { wanted, parameter, target }| format!("{wanted} nearest λ{parameter} = {target}")),
        Some(format!("condition {:.0e}", case.truth.condition())),
    ];
    words.into_iter().flatten().join(", ")
}

fn step(case: &Case, solution: Option<&Solution>) -> Vec<String> {
    let mut lines = Vec::new();
    for (b, Equation { exponents, matrices }) in case.blocks.iter().enumerate() {
        for (k, a) in matrices.iter().enumerate() {
            let name = exponents.as_ref().map_or(format!("A{k}"), |all| format!("{:?}", all[k]));
            let mut rows =
                a.row_iter().map(|row| row.iter().map(|z| format!("{:e}{:+e}i", z.re, z.im)).join(", "));
            lines.push(format!("block {b} matrix {name} [{}]", rows.join("; ")));
        }
    }
    for point in &case.truth.points {
        let radii =
            point.radius.iter().zip(&point.lambda).map(|(s, z)| format!("{:.0e}", s / z.norm())).join(" ");
        let (lambda, k, nullity) = (show(&case.expected(point)), point.multiplicity, point.nullity);
        lines.push(format!(
            "expected {lambda} x{k} nullity {nullity}, relative radii {radii} with λ{} fixed",
            point.chart
        ));
    }
    for pair in solution.iter().flat_map(|solution| &solution.eigenpairs) {
        let branch = pair.branch.map_or(String::new(), |number| format!(" branch {number}"));
        lines.push(format!(
            "returned {} x{} nullity {}{branch}",
            show(&pair.lambda),
            pair.multiplicity,
            pair.nullity
        ));
    }
    for component in solution.iter().flat_map(|solution| &solution.components) {
        lines.extend(
            component.equation.iter().map(|e| format!("returned the equation {}", show(&e.coefficients))),
        );
        let witnesses = component.witnesses.iter().map(|pair| show(&pair.lambda)).join(" ");
        lines.push(format!("returned a component of dimension {} through {witnesses}", component.dimension));
    }
    lines
}

/// The matrices, and the chosen and the listed points, each on a new line.
pub fn details(trial: &Trial, answers: &Answers) -> String {
    let steps = trial.steps.iter().enumerate().flat_map(|(k, case)| {
        let heading = (trial.steps.len() > 1).then(|| format!("step {k}"));
        heading.into_iter().chain(step(case, answers.get(k).and_then(|answer| answer.as_ref().ok())))
    });
    steps.map(|line| format!("\n    {line}")).join("")
}
