//! Evidence for critical points. Their multiplicity is the order to which the discriminant of the eigenvalues that meet
//! there vanishes.

use itertools::Itertools;

use super::entry::{Entry, Fate};
use crate::linalg::dense::Singular;
use crate::linalg::vector::{self, abs};
use crate::methods::discriminant::ring::Root;
use crate::methods::discriminant::{Sampler, Spectrum, discriminant};
use crate::precision::{CONTRACTS, DISC, EXACT, FIRM, MARGIN, SHARP, UNIT};
use crate::problem::{Curve, Point, discs};
use crate::refine::critical::{Rest, converge};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Result, c64};

/// That of a simple point or a crossing, if Newton's method contracts on its disc.
pub fn of_rest(curve: &Curve, rest: Rest) -> Option<Entry> {
    let (system, multiplicity) = (curve.system, 1 + usize::from(rest.crossing));
    let mut point =
        Point { multiplicity, simple: !rest.crossing, ..curve.point(rest.place, rest.radii, rest.x) };
    point.error = system.error(&point);
    if rest.blur <= CONTRACTS && point.error > DISC {
        point.x = system.null_vectors(&point.lambda).ok()?;
        point.error = system.error(&point);
    }
    if rest.crossing {
        point.nullity = rest.nullity;
    } else {
        let residual = MARGIN * UNIT * system.size(&point.lambda);
        point.sensitivity = point.radii.iter().map(|radius| radius / residual).collect();
        point.condition = point.radius / DISC;
    }
    (rest.blur <= CONTRACTS && point.error <= EXACT)
        .then(|| Entry::new(realized(curve, point), Fate::Solution))
}

fn realized(curve: &Curve, mut point: Point) -> Point {
    if curve.system.real && point.lambda.iter().all(|z| z.im == 0.0) {
        // Either part of a null vector is one, and the larger is as good.
        curve.system.align(&mut point.x);
        discs::make_real(curve.system, &mut point);
    }
    point
}

/// Those of the points at a root of the discriminant, beside the `known` ones, if their multiplicities make up its own.
pub fn of_root(
    [sampler, twin]: [&Sampler; 2],
    root: Root,
    known: &[&Point],
    context: &Context,
) -> Result<Vec<Entry>> {
    let (curve, way) = (&sampler.curve, context.random.phase());
    let mut nodes =
        [0.0, root.radius, root.reach / MARGIN, root.reach].map(|distance| root.mu + way * distance).to_vec();
    // ν is listed as it is at the μ that is listed. Clusters are not formed there: at an exact μ rounding may not show.
    let mu = curve.snap([c64::ZERO, root.mu], [0.0, MARGIN * root.radius])[1];
    nodes.extend((mu != root.mu).then_some(mu));
    let (spectra, mut shaken) = (sampler.spectra(&nodes, context)?, twin.spectra(&nodes[..1], context)?);
    shaken[0].values.iter_mut().for_each(|theta| *theta /= 1.0 + (twin.shift - sampler.shift) * *theta);
    let nearest = |spectrum: &Spectrum, centre: c64, count: usize| {
        let by_distance = |a: &c64, b: &c64| abs(a - centre).total_cmp(&abs(b - centre));
        spectrum.values.iter().copied().k_smallest_by(count, by_distance).collect_vec()
    };
    let (values, mean) = (&spectra[0].values, |own: &[c64]| own.iter().sum::<c64>() / own.len() as f64);
    let floor = DISC * values.iter().map(|z| abs(*z)).fold(0.0, f64::max);
    let movement = |own: &[c64]| {
        let moved = [&spectra[1], &shaken[0]]
            .map(|other| abs(mean(&nearest(other, mean(own), own.len())) - mean(own)));
        moved[0] + moved[1] + floor
    };
    let moves = values.iter().map(|z| movement(&[*z])).collect_vec();
    let mut labels = (0..values.len()).collect_vec();
    for (i, j) in (0..values.len()).tuple_combinations() {
        if abs(values[i] - values[j]) <= MARGIN * (moves[i] + moves[j]) {
            let (kept, gone) = (labels[i], labels[j]);
            labels.iter_mut().filter(|label| **label == gone).for_each(|label| *label = kept);
        }
    }
    let mut entries = Vec::new();
    for label in labels.iter().duplicates() {
        let own = labels.iter().positions(|other| other == label).map(|k| values[k]).collect_vec();
        let (centre, blur) = (mean(&own), MARGIN * movement(&own));
        let [near, far] = [2, 3].map(|k| discriminant(&nearest(&spectra[k], centre, own.len())));
        let order = far.over(near).ln().re / MARGIN.ln();
        if order.is_nan() || (order - order.round()).abs() > CONTRACTS || order < 0.5 {
            continue;
        }
        // An infinite ν needs a place only to tell it from the other entries.
        let infinite = abs(centre) <= blur;
        // There are no eigenvalues on a line of solutions.
        let there = mean(&nearest(spectra.get(4).unwrap_or(&spectra[0]), centre, own.len()));
        let nu = sampler.nu(if abs(there - centre) <= MARGIN * blur { there } else { centre });
        let (nu, radius) = if infinite { (sampler.shift, 0.0) } else { (nu, blur / centre.norm_sqr()) };
        let (radii, multiplicity) = ([radius, root.radius], order.round() as usize);
        // The radii rest on few samples. And rounding splits a multiple point by far more than it moves its mean.
        let split = |z: c64| if multiplicity > 1 { SHARP * (1.0 + abs(z)) } else { 0.0 };
        let reach = [(nu, radius), (root.mu, root.radius)].map(|(z, own)| MARGIN * own + split(z));
        let mut place = curve.snap([nu, mu], radii.map(|own| MARGIN * own));
        if curve.system.real && (0..2).all(|k| place[k].im.abs() <= reach[k]) {
            place = place.map(|z| z.re.into());
        }
        let [sharp, point] =
            [radii, reach].map(|own| Point { multiplicity, ..curve.point(place, own, Vec::new()) });
        let polished = || {
            let rests =
                (multiplicity == 1).then(|| converge(curve, place, &context.random)).into_iter().flatten();
            let same = |own: &Entry| own.weight() == 1 && discs::meet(&own.point, &point, false);
            rests.filter_map(|rest| of_rest(curve, rest)).find(same)
        };
        let on_line = sampler.layout.lines.iter().any(|(mu, own)| abs(mu - root.mu) <= own + root.radius);
        let spread = own.iter().map(|z| abs(z - centre)).fold(blur, f64::max);
        let on_repeated = spectra[0].repeated.iter().any(|z| abs(z - centre) <= MARGIN * spread);
        entries.extend(match () {
            _ if known.iter().any(|other| discs::meet(other, &point, false)) => None,
            _ if infinite => Some(Entry::new(point, Fate::Infinite)),
            _ if on_line || on_repeated => Some(Entry::new(point, Fate::OnComponent)),
            _ => polished().map_or_else(|| listed(curve, point, sharp.radius), |entry| Ok(Some(entry)))?,
        });
    }
    let whole = entries.iter().map(Entry::weight).sum::<usize>() == root.multiplicity;
    Ok(if whole { entries } else { Vec::new() })
}

/// With its vector and its nullity, if the `error` of its place leaves that firm.
fn listed(curve: &Curve, mut point: Point, error: f64) -> Result<Option<Entry>> {
    let system = curve.system;
    let (singular, size) = (Singular::of(system.at(&point.lambda).as_ref())?, system.size(&point.lambda));
    let zero = size * (EXACT + error);
    (point.x, point.nullity) = (singular.last_vector(), singular.nullity(zero));
    vector::normalize(&mut point.x);
    point.error = system.error(&point);
    let next = singular.values.iter().rev().nth(point.nullity).filter(|value| **value <= 2.0 * MARGIN * zero);
    let doubt = Doubt::of_nullity(next.map(|value| value / (UNIT * size)));
    let firm = error <= FIRM && point.nullity > 0;
    Ok(firm.then(|| Entry::new(realized(curve, point), Fate::Solution).with_doubt(doubt)))
}
