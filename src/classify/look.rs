//! The eigenvalues of a noisy pencil as one cut shows them, and which of them another cut confirms.
//!
//! A true eigenvalue leaves a small residual in the parts that were cut off. But so does every number near a long
//! chain, at infinity above all. It must therefore also stay where it is when the cut changes.

use itertools::Itertools;

use super::scatter::{self, FIRM, VAGUE};
use crate::linalg::vector::{self, abs};
use crate::methods::cut::Cut;
use crate::methods::deflating::{Form, Group};
use crate::precision::{MARGIN, NONZERO_BEYOND, VANISHES, ZERO_WITHIN};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Result, c64};

/// An eigenvalue that the cut has made moves with the cut by about its own size. So its residual gives it a drift of
/// that order, which on operator determinants is above this.
const FREE: f64 = 2.0;
/// Between two cuts, a relative move up to this is none, whatever the drift.
const STILL: f64 = 1e-5;

pub struct Look {
    pub cut: Cut,
    /// The distinct finite numbers that may be eigenvalues.
    pub groups: Vec<Group>,
    pub doubt: Option<Doubt>,
    /// Whether a number was refused whose residual may be magnified noise.
    pub blurred: bool,
}

/// Whether noise could have made the residual of a group. It mixes in the vectors of every other eigenvalue, each of
/// which is given with its residual times the length of its left vector.
fn may_be_noise(group: &Group, others: &[(c64, f64)], noise: f64) -> bool {
    // The eigenvalues that a cut makes may be multiple, and mixing their vectors changes no verdict.
    let error = VANISHES * noise * group.size * group.left.norm_l2();
    let twin = if error <= VAGUE * group.residual.min(1.0) { error } else { 0.0 };
    let share = |(k, (t, reach)): (usize, &(c64, f64))| match abs(t - group.t) {
        gap if gap <= twin || group.members.contains(&k) => 0.0,
        gap => reach / gap,
    };
    group.residual <= VANISHES * noise * others.iter().enumerate().map(share).sum::<f64>()
}

impl Look {
    /// A residual within the tolerance counts even if the noise cannot explain it.
    pub fn at(cut: Cut, tolerance: f64, context: &Context) -> Result<Self> {
        let Some(form) = Form::of(&cut, context)? else {
            let doubt = Some(Doubt::Noise("the Schur form"));
            return Ok(Self { cut, groups: Vec::new(), doubt, blurred: true });
        };
        let mut singles = form.groups((0..cut.core[0].nrows()).map(|k| vec![k]).collect(), context)?;
        let (zero, mut blurred) = (tolerance.max(ZERO_WITHIN * cut.noise), false);
        let reach = |group: &Group| (group.t, group.residual * group.size * group.left.norm_l2());
        let reaches = singles.iter().map(reach).collect_vec();
        singles.retain(|group| {
            blurred |= group.residual > zero && may_be_noise(group, &reaches, cut.noise);
            group.residual <= zero || group.residual.is_nan()
        });
        let (mut groups, joined) = scatter::join(&form, singles, context)?;
        groups.retain(|group| {
            let kept = group.drift() < FREE || group.residual <= NONZERO_BEYOND * cut.noise;
            blurred |= !kept && may_be_noise(group, &reaches, cut.noise);
            kept
        });
        let cases = [(cut.clear, "a rank"), (joined, "whether some eigenvalues are one")];
        let doubt = cases.into_iter().find(|(clear, _)| !clear).map(|(_, what)| Doubt::Noise(what));
        Ok(Self { cut, groups, doubt, blurred })
    }

    /// An eigenvalue as a unit vector, with the angle that it may be off by.
    fn disc(&self, group: &Group) -> ([c64; 2], f64) {
        let mut lambda = self.cut.lambda(group.t);
        let length = vector::normalize(&mut lambda);
        (lambda, group.error() * abs(self.cut.point[0]) / length.powi(2))
    }

    /// The largest error of an eigenvalue that is not free to move.
    pub fn vagueness(&self) -> f64 {
        let bound = self.groups.iter().filter(|group| group.drift() < FREE);
        bound.map(|group| self.disc(group).1).fold(0.0, f64::max)
    }

    /// For each group, whether the other look has it too.
    pub fn stays_in(&self, other: &Self) -> Vec<bool> {
        let others = other.groups.iter().map(|group| (other.disc(group), group)).collect_vec();
        let stays = |group: &Group| {
            let (lambda, radius) = self.disc(group);
            let chords =
                others.iter().map(|((place, reach), its)| (vector::chord(&lambda, place), *reach, *its));
            chords.min_by(|a, b| a.0.total_cmp(&b.0)).is_some_and(|(chord, reach, its)| {
                let moved = chord / abs(lambda[0]);
                let known = group.drift().min(its.drift()) <= FIRM && moved <= VAGUE;
                group.members.len() == its.members.len()
                    && (moved <= STILL || (known && chord <= MARGIN * (radius + reach)))
            })
        };
        self.groups.iter().map(stays).collect()
    }

    /// The multiplicity of the groups that are marked.
    pub fn weight(&self, marks: &[bool]) -> usize {
        self.groups.iter().zip(marks).filter(|(_, mark)| **mark).map(|(group, _)| group.members.len()).sum()
    }

    /// Keeps the groups that stay. That they do bounds their errors too.
    pub fn keep(mut self, stays: &[bool]) -> Self {
        let mut stays = stays.iter();
        self.groups.retain(|_| stays.next() == Some(&true));
        for group in self.groups.iter_mut().filter(|group| group.drift() > VAGUE) {
            group.noise *= MARGIN * STILL / group.drift();
        }
        self
    }
}
