//! The true eigenvalues of a noisy pencil as one cut shows them, and whether two cuts agree.
//!
//! A true eigenvalue leaves a small residual in the parts that were cut off. But so does every number near a long
//! chain, at infinity above all. It must therefore also be known well enough not to move when the cut does.

use super::scatter;
use crate::Result;
use crate::linalg::vector::{self, abs};
use crate::methods::cut::Cut;
use crate::methods::deflating::{Form, Group};
use crate::precision::{MARGIN, NONZERO_BEYOND, VANISHES, ZERO_WITHIN};
use crate::runtime::Context;
use crate::verdict::Doubt;

/// The relative error of t up to which an eigenvalue is beyond doubt, and that up to which it is listed.
const DRIFT: [f64; 2] = [0.02, 0.1];

pub struct Look {
    pub cut: Cut,
    /// The distinct finite eigenvalues.
    pub groups: Vec<Group>,
    pub doubt: Option<Doubt>,
}

/// The error of t, against its distance from infinity.
fn drift(group: &Group) -> f64 {
    crate::linalg::worse(group.error() / abs(group.t), 0.0)
}

impl Look {
    /// The declared `noise`, and the residual that counts as an eigenvalue even if that cannot explain it.
    pub fn at(cut: Cut, tolerance: f64, context: &Context) -> Result<Self> {
        let Some(form) = Form::of(&cut, context)? else {
            return Ok(Self { cut, groups: Vec::new(), doubt: Some(Doubt::Noise("the Schur form")) });
        };
        let mut singles = form.groups((0..cut.core[0].nrows()).map(|k| vec![k]).collect(), context)?;
        let (zero, mut decided) = (tolerance.max(ZERO_WITHIN * cut.noise), true);
        singles.retain(|group| {
            if group.residual > zero {
                // An ill-conditioned vector magnifies the noise.
                decided &= group.residual > VANISHES * cut.noise * group.left.norm_l2();
            }
            group.residual <= zero || group.residual.is_nan()
        });
        let (mut groups, joined) = scatter::join(&form, singles, context)?;
        groups.retain(|group| {
            let listed = drift(group) <= DRIFT[1];
            // One that only the tolerance has admitted, and that is free to move, is none.
            decided &= drift(group) <= DRIFT[0] || (!listed && group.residual > NONZERO_BEYOND * cut.noise);
            listed
        });
        let cases = [
            (cut.clear, "a rank"),
            (joined, "whether some eigenvalues are one"),
            (decided, "whether a number is an eigenvalue"),
        ];
        let doubt = cases.into_iter().find(|(clear, _)| !clear).map(|(_, what)| Doubt::Noise(what));
        Ok(Self { cut, groups, doubt })
    }

    /// Each eigenvalue as a unit vector, with the angle that it may be off by.
    fn discs(&self) -> impl Iterator<Item = ([crate::c64; 2], f64)> {
        self.groups.iter().map(|group| {
            let mut lambda = self.cut.lambda(group.t);
            let length = vector::normalize(&mut lambda);
            (lambda, group.error() * abs(self.cut.point[0]) / length.powi(2))
        })
    }

    /// The largest error of an eigenvalue.
    pub fn vagueness(&self) -> f64 {
        self.discs().map(|(_, radius)| radius).fold(0.0, f64::max)
    }

    /// For each eigenvalue, the multiplicity that the other look has there.
    pub fn weights_in(&self, other: &Self) -> Vec<usize> {
        let others: Vec<_> = other.discs().zip(&other.groups).collect();
        let weight = |(lambda, radius): ([crate::c64; 2], f64)| {
            let chords =
                others.iter().map(|((its, reach), group)| (vector::chord(&lambda, its), reach, group));
            let nearest = chords.min_by(|a, b| a.0.total_cmp(&b.0));
            let met = nearest.filter(|(chord, reach, _)| *chord <= MARGIN * (radius + *reach));
            met.map_or(0, |(_, _, group)| group.members.len())
        };
        self.discs().map(weight).collect()
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        let within =
            |a: &Self, b: &Self| a.groups.iter().map(|group| group.members.len()).eq(a.weights_in(b));
        (self.cut.rank, &self.cut.nullities, self.groups.len())
            == (other.cut.rank, &other.cut.nullities, other.groups.len())
            && within(self, other)
            && within(other, self)
    }
}
