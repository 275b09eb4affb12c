//! From the accounts of problems with the same finite solutions to this ledger.

use itertools::Itertools;

use super::state::Case;
use crate::Result;
use crate::budget::effort;
use crate::classify::components::Part;
use crate::classify::simple::Finding;
use crate::components::Transport;
use crate::linalg::vector;
use crate::precision::{FIRM, MARGIN, SHARP};
use crate::problem::{Guess, Point, discs};
use crate::refine::newton;
use crate::verdict::Doubt;

/// A simple solution with a smaller λ0 must be simple here too.
const FAR: f64 = 1e-3;

impl Case<'_> {
    /// Enters the isolated solutions of a reduced problem, each once: refined here if it is plainly simple here too.
    /// They are `paired` if they are exactly real or exact conjugates. Any other must be well off the `parts`, as the
    /// reduced problem's errors may have broken it off one.
    pub fn inherit(&mut self, mut points: Vec<Point>, paired: bool, parts: &[Part]) -> Result<()> {
        // Of two conjugates, the second follows from the first.
        let height = |point: &Point| {
            let parts = point.lambda.iter().map(|z| (z * point.lambda[0].conj()).im);
            parts.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
        };
        let paired = paired && self.whole().real;
        let leads = |point: &Point| !paired || height(point) >= 0.0 || discs::meet(point, point, true);
        let is_mirrored = |point: &Point| paired && !discs::meet(point, point, true);
        points.retain(leads);
        let (simple, mut rest): (Vec<_>, Vec<_>) =
            points.into_iter().partition(|point| point.multiplicity == 1);
        let guesses = simple.iter().map(|point| Guess::new(point.lambda.clone())).collect();
        let refined = newton::refine(self.system(), guesses, 0.5, self.context())?;
        let (settled, mut entries) =
            (|point: Point| if point.simple { point } else { point.place() }, Vec::new());
        let findings = self.examiner.examine(refined.into_iter().map(settled).collect(), false)?;
        for (point, finding) in simple.into_iter().zip(findings) {
            // The reduction may have lost digits that these entries determine, though their norms do not.
            let finding = match finding {
                Finding::Nothing if point.radius > SHARP => self.examiner.examine_place(&point)?,
                finding => finding,
            };
            match finding {
                Finding::Simple(own)
                    if own.lambda[0] != vector::ZERO
                        && own.radius <= FIRM
                        && vector::angle(&own.lambda, &point.lambda)
                            <= MARGIN * (own.radius + point.radius) =>
                {
                    entries.push(self.examiner.simple(own, &|_| Ok(f64::INFINITY))?)
                }
                // All near infinity solves this problem to rounding, so the errors of the other could have made it.
                _ if vector::abs(point.lambda[0]) < FAR => {}
                _ => rest.push(point),
            }
        }
        rest.extend(rest.iter().filter(|point| is_mirrored(point)).map(Point::conjugate).collect_vec());
        entries.extend(self.examiner.reunite(&mut rest)?);
        let transport = Transport::new(self.whole(), self.slice_question(), self.context());
        for point in rest.into_iter().filter(leads) {
            if point.multiplicity == 1 && transport.distance(parts, &point)? <= FIRM {
                continue;
            }
            let mirrored = is_mirrored(&point);
            let entry = self.examiner.inherited(point)?;
            entries.extend(entry.iter().filter(|_| mirrored).map(|entry| entry.conjugate()).collect_vec());
            entries.extend(entry);
        }
        self.enter(entries);
        Ok(())
    }

    /// The components of a reduced problem in the same parameters, if their witnesses solve this one.
    pub fn inherit_parts(&self, mut parts: Vec<Part>) -> Result<Option<Vec<Part>>> {
        for Part { witnesses, section: (slice, points), .. } in &mut parts {
            for witness in witnesses {
                if !self.examiner.give_vector(witness)? {
                    return Ok(None);
                }
            }
            for point in points {
                point.x = self.whole().null_vectors(&vector::apply(slice.as_ref(), &point.lambda))?;
            }
        }
        Ok(Some(parts))
    }

    /// Ends a reduction, which may have the components. If it has left something open, this problem's own routes may
    /// still close that if it is small. Otherwise the reduction's doubt stands, and no more is sought.
    pub fn conclude(&mut self, doubt: Option<&Doubt>, parts: Option<Vec<Part>>) {
        let work = self.ledger.total() as f64 * effort::path(self.whole());
        if doubt.is_some() || self.ledger.found() != self.ledger.total() {
            if work <= effort::TRIFLE && !self.context().is_late() {
                // Its own routes might see the same multiple points otherwise, and count them again.
                return self.ledger.keep_simple();
            }
            self.clues.hopeless = true;
            self.ledger.suspect(doubt.cloned());
        }
        parts.into_iter().for_each(|parts| self.ledger.enter_components(parts, None));
    }
}
