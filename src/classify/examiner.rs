//! What every test of a point needs.

use std::cell::OnceCell;

use super::chains::Chains;
use super::determinant::Expansion;
use super::entry::{Entry, Fate};
use crate::linalg::vector::ZERO;
use crate::precision::{EXACT, MARGIN, SHARP};
use crate::problem::{Guess, Point, Square};
use crate::refine::local::Equations;
use crate::runtime::Context;
use crate::runtime::memory::{self, Kept, NOISY};
use crate::{Result, c64};

/// About how far a point is from the nearest component; infinite if there is none.
pub type Membership<'a> = &'a dyn Fn(&Point) -> Result<f64>;

pub struct Examiner<'a> {
    pub square: &'a Square<'a>,
    pub context: &'a Context<'a>,
    equations: OnceCell<(Equations<'a>, Kept)>,
    /// With one parameter, the determinant about the point where λ0 is zero, and about that where λ1 is.
    expansions: [OnceCell<Expansion>; 2],
}

impl<'a> Examiner<'a> {
    pub fn new(square: &'a Square, context: &'a Context) -> Self {
        Self { square, context, equations: OnceCell::new(), expansions: Default::default() }
    }

    /// The equations for work in double-double, once there is memory for that.
    pub fn equations(&self) -> Result<&Equations<'a>> {
        if let Some((equations, _)) = self.equations.get() {
            return Ok(equations);
        }
        let what = || "the work in extended precision".into();
        let whole = self.square.whole;
        let product =
            Chains::product_entries(whole).unwrap_or(0.0) * NOISY * (2 * whole.terms.len() + 4) as f64;
        self.context
            .reserve_beside(Equations::workspace(self.square, self.context.threads()) + product, what)?;
        let kept = memory::keep(Equations::workspace(self.square, 0), what)?;
        Ok(&self.equations.get_or_init(|| (Equations::new(self.square.exact()), kept)).0)
    }

    /// The entry for an isolated solution of the square system.
    pub(super) fn entry(&self, point: Point) -> Entry {
        let fate = match self.square.whole {
            whole if whole.affine && point.lambda[0] == ZERO => Fate::Infinite,
            whole if whole.is_tall() => Fate::Untested,
            _ => Fate::Solution,
        };
        Entry::new(point, fate)
    }

    /// The entry for a point on whose disc Newton's method contracts.
    pub fn simple(&self, point: Point, membership: Membership) -> Result<Entry> {
        assert!(point.simple, "a point that is not simple needs other evidence");
        let mut entry = self.entry(point);
        self.place(&mut entry, membership)?;
        Ok(entry)
    }

    /// A curve that rounding has broken leaves simple points, each within its own disc of the curve.
    pub fn place(&self, entry: &mut Entry, membership: Membership) -> Result<()> {
        let point = &entry.point;
        if point.radius > SHARP && !point.is_sharp() && membership(point)? <= point.radius {
            entry.fate = Fate::OnComponent;
        }
        Ok(())
    }

    /// The entry for one solution at this point, if that is on a component to within its own accuracy.
    pub fn on_component(&self, point: &Point, membership: Membership) -> Result<Option<Entry>> {
        let on = membership(point)? <= MARGIN * (point.radius + EXACT);
        Ok(on.then(|| Entry::new(point.place(), Fate::OnComponent)))
    }

    /// The entry for a path on which this coordinate fell without end, and which was last seen here. That plane must be
    /// a component, or the infinity of a polynomial.
    pub fn escaped(&self, axis: usize, lambda: &[c64]) -> Entry {
        let place = Point::new(Guess::new(lambda.to_vec()).lambda, Vec::new());
        Entry::new(
            place,
            if axis == 0 && self.square.whole.affine { Fate::Infinite } else { Fate::OnComponent },
        )
    }

    pub(super) fn expansion(&self, axis: usize) -> Result<&Expansion> {
        if let Some(expansion) = self.expansions[axis].get() {
            return Ok(expansion);
        }
        let expansion = Expansion::of(&self.square.projected, axis, self.context)?;
        Ok(self.expansions[axis].get_or_init(|| expansion))
    }

    /// Whether so many solutions can be where this coordinate is zero. With one parameter the determinant may
    /// refute that, where the derivatives and the paths are too blurred by a long chain to see its end.
    pub fn has_room(&self, axis: usize, weight: usize) -> Result<bool> {
        Ok(self.square.whole.r > 1 || weight < 2 || self.expansion(axis)?.order() >= weight)
    }

    /// The simple eigenvalues beside a chain of this length, which are accurate once the chain is taken as exact.
    /// Rounding would scatter them with it, so Newton's method has no hold there.
    pub fn beside_chain(&self, axis: usize, length: usize) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for mut point in self.expansion(axis)?.roots(length) {
            self.context.poll()?;
            point.x = self.square.projected.null_vectors(&point.lambda)?;
            point.error = self.square.projected.error(&point);
            entries.extend((point.error <= EXACT).then(|| self.entry(point)));
        }
        Ok(entries)
    }
}
