//! The solutions of a design, and how far the uncertainty of the entries can move each coordinate.

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::Mat;

use crate::case::{Case, LINEAR, MARGIN, Point, Scope, Shape, Truth};
use crate::design::{Design, Meeting, Part};
use crate::judge::monomial;
use crate::pencils::{Draw, binomial};
use crate::problem::Problem;
use crate::wide::*;

/// The widest relative split of a multiple solution that is tried.
const WIDEST: f64 = 1e-2;

fn meet(design: &Design, meeting: &Meeting) -> Row {
    let mut forms = meeting.iter().map(|&(i, j)| design.forms[i][j].clone()).collect_vec();
    if meeting.get(1).is_some_and(|&(i, _)| i < design.nodes.len()) {
        forms[1] = design.link.clone();
    }
    null_vector(&forms)
}

fn in_chart(lambda: &Row, chart: usize) -> Row {
    let inverse = lambda[chart].inverse();
    lambda.iter().map(|&z| z * inverse).collect()
}

/// Picks the forms that a split moves, by their row and place.
type Moved<'a> = &'a dyn Fn((usize, usize)) -> bool;

/// The design with forms moved by about `step` relative to themselves, so that a multiple solution comes apart.
fn split(design: &Design, step: f64, moved: Moved) -> Design {
    let (mut design, mut draw) = (design.clone(), Draw(1));
    let mut shift = || c64::from_polar(step, std::f64::consts::TAU * draw.uniform());
    let rows = design.forms.iter_mut().enumerate().skip(design.nodes.len());
    let forms = rows.flat_map(|(i, row)| row.iter_mut().enumerate().map(move |(j, form)| ((i, j), form)));
    for (_, form) in forms.filter(|(slot, _)| moved(*slot)) {
        let largest = form.iter().map(|c| c.terms).fold(0.0, f64::max);
        form.iter_mut().for_each(|c| *c = *c + wide(shift() * if c.is_zero() { largest } else { c.terms }));
    }
    // A chain stays one: its nodes move apart instead.
    for i in 1..design.nodes.len() {
        design.forms[i][0] = plus(&design.forms[i][0], wide(step * i as f64), &design.link);
    }
    design
}

/// A simple solution of the design split by `step`, and the first-order radius of each coordinate.
/// `active` lists the rows that vanish there.
fn sensitivity(
    problem: &Problem,
    (step, moved): (f64, Moved),
    meeting: &Meeting,
    active: &[usize],
    chart: usize,
) -> (Vec<c64>, Vec<f64>) {
    let design = split(&problem.design, step, moved);
    let [p_inverse, q_inverse] = &problem.inverses;
    // Newton's interpolation formula turns the divided differences back into rows of the usual kind.
    let nodes = design.nodes.iter().enumerate().map(|(i, &t)| wide(t) + wide(step * i as f64)).collect_vec();
    let undivided = |rows: &[Row], i: usize| {
        let weight = |k: usize| (0..k).map(|t| nodes[i] - nodes[t]).product();
        if i < nodes.len() {
            (1..=i).fold(rows[0].clone(), |sum, k| plus(&sum, weight(k), &rows[k]))
        } else {
            rows[i].clone()
        }
    };
    let lambda = in_chart(&meet(&design, meeting), chart);
    let of_part = |Part { rows, columns }: &Part| {
        let others = rows.clone().filter(|i| !active.contains(i));
        null_vector(&others.map(|i| undivided(&design.v, i)[columns.clone()].to_vec()).collect_vec())
    };
    let x = design.parts.iter().flat_map(of_part).collect_vec();
    let rows =
        |a: &Mat<c64>| a.row_iter().map(|row| row.iter().map(|&z| wide(z)).collect_vec()).collect_vec();
    let (left, mixed_x) =
        (rows(p_inverse), rows(q_inverse).iter().map(|row| dot(row, &x).rounded().norm()).collect_vec());

    // Row i of the meeting gives slope · form(δλ) = −y δM x, with y its row of P⁻¹.
    let forms = meeting.iter().map(|&(i, j)| design.forms[i][j].clone()).collect_vec();
    let mut changes = vec![vec![Wide::default(); left.len()]; design.r + 1];
    for (place, &(i, j)) in meeting.iter().enumerate() {
        let cofactors = design.forms[i].iter().enumerate().filter(|&(k, _)| k != j);
        let slope =
            dot(&undivided(&design.v, i), &x) * cofactors.map(|(_, form)| dot(form, &lambda)).product();
        let mut fixed = forms.clone();
        fixed[place] = (0..=design.r).map(|k| wide(f64::from(k == chart))).collect();
        let direction = null_vector(&fixed);
        let scale = (slope * dot(&forms[place], &direction)).inverse();
        for (change, &along) in changes.iter_mut().zip(&direction) {
            *change = plus(change, along * scale, &undivided(&left, i));
        }
    }
    let lambda = lambda.iter().map(|z| z.rounded()).collect_vec();
    // The bound on coordinate k, for the error in M with its monomials weighed as given.
    let bound = |k: usize, weight: &dyn Fn(&[u32]) -> f64| {
        let entries = (0..left.len()).cartesian_product(0..mixed_x.len());
        let terms = problem.terms.iter().map(|(powers, a)| (weight(powers), a)).cartesian_product(entries);
        let sizes =
            terms.map(|((w, a), (i, j))| changes[k][i].rounded().norm() * w * a[(i, j)].terms * mixed_x[j]);
        MARGIN * f64::EPSILON * sizes.sum::<f64>()
    };
    let derivative = |k: usize, powers: &[u32]| {
        let mut lower = powers.to_vec();
        lower[k] = lower[k].saturating_sub(1);
        f64::from(powers[k]) * monomial(&lower, &lambda).norm()
    };
    // If the Jacobian itself is uncertain, the first order says nothing.
    let drift: f64 = (0..=design.r).map(|k| bound(k, &|powers| derivative(k, powers))).sum();
    let radius =
        |k| if drift < LINEAR { bound(k, &|powers| monomial(powers, &lambda).norm()) } else { f64::INFINITY };
    let radii = (0..=design.r).map(radius).collect();
    (lambda, radii)
}

/// How many more of a block's rows vanish in these meetings than M has rows beyond its columns.
fn excess(part: &Part, meetings: &[Meeting]) -> usize {
    let rows = meetings.iter().flatten().map(|slot| slot.0).filter(|i| part.rows.contains(i));
    (rows.unique().count() + 1).saturating_sub(part.conditions())
}

/// The product of the blocks' nullities. The rows of a Jordan chain lose one rank together, while the link holds.
fn nullity(design: &Design, raw: &Row, meetings: &[Meeting]) -> usize {
    let chained = meetings.iter().flatten().map(|slot| slot.0).filter(|&i| i < design.nodes.len());
    let held = if dot(&design.link, raw).is_zero() { 0 } else { chained.unique().count().saturating_sub(1) };
    let first = excess(&design.parts[0], meetings) - held;
    first * design.parts[1..].iter().map(|part| excess(part, meetings)).product::<usize>()
}

/// A k-fold solution that moves by ρ has, once split by δ, a sensitivity of about ρ^k / δ^(k−1). The split and
/// the sensitivity therefore add up to at least ρ whatever δ is, and the least such sum is taken.
fn point(problem: &Problem, raw: &Row, meetings: &[Meeting], tall: bool) -> Point {
    let chart = raw.iter().map(|z| z.rounded().norm()).position_max_by(f64::total_cmp).unwrap();
    let lambda = in_chart(raw, chart).iter().map(|z| z.rounded()).collect_vec();
    let at = |step: f64, forms: Moved| {
        let [mut moved, mut bound] = [(); 2].map(|()| vec![0.0f64; lambda.len()]);
        for meeting in meetings {
            let rows = if tall { meetings.concat() } else { meeting.clone() };
            let active = rows.iter().map(|slot| slot.0).collect_vec();
            let (part, changes) = sensitivity(problem, (step, forms), meeting, &active, chart);
            for k in (0..lambda.len()).filter(|&k| k != chart) {
                moved[k] = moved[k].max((part[k] - lambda[k]).norm());
                bound[k] = bound[k].max(changes[k]);
            }
        }
        [moved, bound]
    };
    let multiplicity = if tall { 1 } else { meetings.len() };
    let (nullity, name) = (nullity(&problem.design, raw, meetings), meetings[0].clone());
    if multiplicity == 1 {
        // The formula needs distinct nodes, though its limit is finite at a simple solution.
        let chain = problem.design.nodes.get(1) == Some(&0.0);
        let [_, radius] = at(if chain { 1e-10 } else { 0.0 }, &|_| true);
        return Point { name, ..Point::simple(lambda, chart, radius) };
    }
    let width = |sum: &Vec<f64>| {
        sum.iter().zip(&lambda).map(|(s, z)| if z.norm() > 0.0 { s / z.norm() } else { *s }).sum::<f64>()
    };
    let least = |forms: Moved| {
        let sums = (0..15)
            .map(|k| at(WIDEST / 10f64.powi(k), forms))
            .map(|[moved, bound]| moved.iter().zip(bound).map(|(a, b)| a + b).collect_vec());
        sums.min_by(|a, b| width(a).total_cmp(&width(b))).unwrap()
    };
    // To move every form also parts those that nearly vanish here, and hides the sensitivity that they cause.
    let differs =
        |slot| (1..meetings.len()).contains(&meetings.iter().filter(|own| own.contains(&slot)).count());
    let radius = least(&|_| true).into_iter().zip(least(&differs)).map(|(a, b)| a.max(b)).collect_vec();
    // A split that moves the point ten times as far as the widest should is past the first order too.
    let beyond =
        |(s, z): (f64, &c64)| if s > 10.0 * WIDEST * z.norm() && z.norm() > 0.0 { f64::INFINITY } else { s };
    let radius = radius.into_iter().zip(&lambda).map(beyond).collect_vec();
    let [moved, mut mean_radius] = at(WIDEST, &|_| true);
    // A change that spreads k parts by ρ moves their mean by about ρ^k, even if ρ is past the widest split.
    let shift = radius.iter().copied().fold(0.0, f64::max).powi(multiplicity as i32);
    mean_radius.iter_mut().zip(&radius).for_each(|(mean, &own)| *mean = mean.max(shift.min(own)));
    let berth = (0..lambda.len()).map(|k| moved[k] + 10.0 * radius[k] + WIDEST * lambda[k].norm()).collect();
    Point { lambda, chart, multiplicity, nullity, radius, mean_radius, berth, name }
}

impl Problem {
    /// `None` if the forms drawn happen to be more degenerate than the design means them to be.
    pub fn into_case(self) -> Option<Case> {
        let truth = self.truth()?;
        let field = if self.design.complex { "complex" } else { "real" };
        let label = format!("{field} {}", self.mixing);
        Some(Case {
            blocks: self.blocks,
            units: self.units,
            exact: self.exact,
            label,
            scope: Scope::Whole,
            truth,
        })
    }

    fn truth(&self) -> Option<Truth> {
        let design = &self.design;
        let (r, m, meetings) = (design.r, design.v.len(), design.meetings());
        let needed: usize = design.parts.iter().map(Part::conditions).sum();
        let vanishes = |v: &Row| v.iter().all(|z| z.is_zero());
        let line = meetings[0][..r - 1].iter().map(|&(i, j)| design.forms[i][j].clone()).collect_vec();
        let infinity = (0..=r).map(|k| wide(f64::from(k == 0))).collect();
        if design.line && vanishes(&null_vector(&[line.clone(), vec![infinity]].concat())) {
            return None;
        }

        let mut groups: Vec<(Row, Vec<Meeting>)> = Vec::new();
        for meeting in meetings.iter().skip(usize::from(design.line)).cloned() {
            let raw = meet(design, &meeting);
            let block = design.block.iter().map(|row| row.iter().map(|form| dot(form, &raw)).collect());
            if vanishes(&raw) || determinant(&block.collect_vec()).is_zero() {
                return None;
            }
            let same = |a: &Row| {
                (0..=r).tuple_combinations().all(|(i, j)| (a[i] * raw[j] - a[j] * raw[i]).is_zero())
            };
            match groups.iter_mut().find(|group| same(&group.0)) {
                Some(group) => group.1.push(meeting),
                None => groups.push((raw, vec![meeting])),
            }
        }
        groups.retain(|(raw, meetings)| {
            design.parts.iter().all(|part| excess(part, meetings) > 0)
                && !(design.line && line.iter().all(|form| dot(form, raw).is_zero()))
        });
        let tall = needed > r;
        if groups.iter().any(|group| group.1.len() > if tall { binomial(needed, r) } else { 6 }) {
            return None;
        }

        let points = groups.iter().map(|(raw, meetings)| point(self, raw, meetings, tall)).collect_vec();
        let shape = |dimension, degree| Shape { dimension, degree, nullity: 1 };
        let (components, most) = match design.block.len() {
            0 if tall => (vec![], points.len()),
            0 => (vec![shape(1, 1); usize::from(design.line)], meetings.len()),
            size => (vec![shape(r - 1, size)], binomial(m + size, r)),
        };
        let normal_rank = design.v[0].len() + design.block.len();
        Some(Truth { points, components, least: 0, most, normal_rank, structure: None })
    }
}
