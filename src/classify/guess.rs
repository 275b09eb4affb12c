//! The one solution that a guess has led to, where nothing is known of the others.

use super::chains::Chains;
use super::entry::{Entry, Fate};
use crate::Result;
use crate::precision::{DISC, MARGIN, ROUNDING, is_simple};
use crate::problem::{Point, System, discs};
use crate::refine::local::Equations;
use crate::refine::{gauss_newton, least_squares};
use crate::runtime::Context;
use crate::verdict::Doubt;

/// Unless it is simple, it has a doubt and the multiplicity 0, for unknown.
pub fn entry(system: &System, mut point: Point, context: &Context) -> Result<Entry> {
    gauss_newton::assess(system, &mut point);
    // A near-solution is as uncertain as its own error, and Gauss–Newton leaves no curvature to speak of there.
    let curvature = if point.error <= ROUNDING { point.condition } else { point.error / DISC };
    point.simple = is_simple(point.condition, curvature);
    let doubt = (!point.simple).then_some(Doubt::NotSimple(point.condition));
    if point.simple {
        let mut snapped = point.clone();
        if snapped.snap() {
            least_squares::minimize(&Equations::measured(system), &mut snapped, least_squares::Held::Zeros);
            point = if snapped.error <= point.error + ROUNDING { snapped } else { point };
        }
        if system.real && discs::meet(&point, &point, true) {
            discs::make_real(system, &mut point);
        }
    } else {
        let place = Point { radius: MARGIN * (point.error + DISC), ..point.clone() };
        let nullity = Chains::at(system, &place, 0, &|| context.poll())?.nullity.max(1);
        point = Point { multiplicity: 0, nullity, sensitivity: Vec::new(), ..point };
    }
    Ok(Entry::new(point, Fate::Solution).with_doubt(doubt))
}
