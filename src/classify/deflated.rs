//! Whether a staircase by norms is evidence: for the eigenvalue at infinity, and for those of the rest.

use super::entry::{Entry, Fate};
use super::exact;
use super::rank::is_noise;
use crate::Result;
use crate::methods::deflation::Deflation;
use crate::precision::{FIRM, ROUNDING};
use crate::problem::{Point, System};
use crate::runtime::Context;

/// The entry at infinity, unless B is merely graded.
pub fn infinity(system: &System, deflation: &Deflation, context: &Context) -> Result<Option<Entry>> {
    let (multiplicity, nullity) = (deflation.weight(), deflation.nullities[0]);
    let mut point =
        Point { multiplicity, nullity, x: deflation.basis.col_as_slice(0).to_vec(), ..Point::on_axis(0) };
    let null = deflation.basis.subcols(0, nullity).to_owned();
    if !is_noise(system, &point.lambda, None, &null) && exact::chains(system, 0, context)?.len() != nullity {
        return Ok(None);
    }
    point.error = system.error(&point);
    if multiplicity == 1 {
        point.sensitivity = vec![deflation.sensitivity(), 0.0];
    }
    Ok(Some(Entry::new(point, if system.affine { Fate::Infinite } else { Fate::Solution })))
}

/// Whether an entry of the rest holds under the noise of the staircase, which is more than the rest's own rounding.
/// That noise could have split a multiple eigenvalue.
pub fn survives(entry: &Entry, deflation: &Deflation) -> bool {
    let growth = (deflation.noise / ROUNDING).max(1.0);
    entry.weight() > 1 || (entry.point.simple && entry.point.radius * growth <= FIRM)
}
