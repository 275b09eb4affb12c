//! Whether the rank of a singular matrix is below its normal rank at a point, and the null vector that it gains.
//!
//! A small matrix gets a rank decision entry by entry. For a large pencil in one parameter that would be n⁴ work in
//! all. There M is bordered by random rows and columns, which makes it regular and keeps its eigenvalues, and each
//! point takes a few solves of n² work. Only a close case is left to the entries.

use std::cell::OnceCell;

use faer::{Mat, MatRef};

use super::chains::Chains;
use super::entry::{Entry, Fate};
use super::rank::ENTRYWISE;
use crate::linalg::dense::Singular;
use crate::linalg::shifted::Shifted;
use crate::linalg::vector;
use crate::precision::{EXACT, FIRM, MARGIN, SHARP};
use crate::problem::{Point, System};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::verdict::Doubt;
use crate::{Result, c64};

pub struct Lifter<'a> {
    system: &'a System,
    ranks: &'a [usize],
    /// Whether the rank is known to fall at every point that is given.
    known: bool,
    bordered: OnceCell<Shifted>,
    context: &'a Context<'a>,
}

type Lifted = (Option<Point>, Option<Doubt>);

impl<'a> Lifter<'a> {
    pub fn new(system: &'a System, ranks: &'a [usize], known: bool, context: &'a Context<'a>) -> Self {
        Self { system, ranks, known, bordered: OnceCell::new(), context }
    }

    /// Makes the entry one of this system, or rejects it.
    pub fn lift_entry(&self, entry: &mut Entry) -> Result<()> {
        let (lifted, doubt) = self.lift(&entry.point)?;
        entry.doubt = entry.doubt.take().or(doubt);
        match lifted {
            Some(point) => entry.point = Point { simple: false, ..point },
            None => entry.fate = Fate::Rejected,
        }
        Ok(())
    }

    /// The point with a null vector of each block, if all their ranks fall there.
    pub fn lift(&self, point: &Point) -> Result<Lifted> {
        self.context.poll()?;
        let (mut whole, mut first) = (Point { x: Vec::new(), error: 0.0, nullity: 1, ..point.clone() }, None);
        for (block, &rank) in self.system.singles().iter().zip(self.ranks) {
            let (own, doubt) = self.lift_block(block, rank, point.clone())?;
            first = first.or(doubt);
            let Some(own) = own else { return Ok((None, first)) };
            whole.x.extend(own.x);
            (whole.error, whole.nullity) = (whole.error.max(own.error), whole.nullity * own.nullity);
        }
        Ok((Some(whole), first))
    }

    fn lift_block(&self, system: &System, rank: usize, mut point: Point) -> Result<Lifted> {
        let (general, mut doubt) = (system.n - rank, None);
        let large = system.r == 1 && self.system.is_single() && system.is_pencil() && rank > ENTRYWISE;
        let mut nearby = point.lambda.clone();
        let direction = self.context.random.direction(system.r + 1, false);
        vector::add_multiple(&mut nearby, SHARP.cbrt().into(), &direction);
        if large && point.multiplicity == 1 {
            let bordered = self.bordered(rank)?;
            let border =
                Mat::from_fn(system.m + general, general, |i, j| f64::from(i == system.m + j).into());
            let (null, residual) =
                bordered.at(&point.lambda).solve_singular(border.as_ref(), &self.context.random);
            if residual > FIRM.max(MARGIN * point.radius) && !self.known {
                return Ok((None, None));
            }
            vector::normalize(&mut nearby);
            let other = bordered.at(&nearby).solve(border.as_ref());
            let [null, other] = [null, other].map(|basis| basis.subrows(0, system.n).qr().compute_thin_Q());
            if residual <= EXACT && null.is_all_finite() && other.is_all_finite() {
                let lifted = furthest(system, point.clone(), null.as_ref(), other.as_ref())?;
                if lifted.error <= EXACT {
                    return Ok((Some(lifted), None));
                }
            }
        }
        let own = OnceCell::new();
        let singular = || {
            own.get_or_init(|| Singular::of(system.at(&point.lambda).as_ref())).as_ref().map_err(Clone::clone)
        };
        // Random rows keep the chains of an eigenvalue as they are, and add none that is multiple.
        let nullity = if self.known
            || (large && singular()?.values[rank - point.nullity] <= EXACT * system.size(&point.lambda))
        {
            general + point.nullity
        } else {
            let Chains { nullity, doubtful, .. } = Chains::at(system, &point, 0, &|| self.context.poll())?;
            doubt = Doubt::of_rank("whether the rank falls below the normal rank", doubtful[0]);
            nullity
        };
        if nullity <= general {
            return Ok((None, doubt));
        }
        let (null, other) = (singular()?.last_vectors(nullity), Singular::of(system.at(&nearby).as_ref())?);
        point = furthest(system, point.clone(), null, other.last_vectors(general))?;
        Ok((Some(point), doubt))
    }

    /// [M, C; R, 0] for random pencils C and R.
    fn bordered(&self, rank: usize) -> Result<&Shifted> {
        let (&System { m, n, real, .. }, random) = (self.system, &self.context.random);
        let order = m + n - rank;
        if self.bordered.get().is_none() {
            self.context
                .reserve_beside(10.0 * COMPLEX * (order * order) as f64, || "a bordered pencil".into())?;
        }
        Ok(self.bordered.get_or_init(|| {
            let bordered = |term: &crate::problem::Term| {
                let size = term.norm / ((m * n) as f64).sqrt();
                Mat::from_fn(order, order, |i, j| match (i < m, j < n) {
                    (true, true) => term.matrix[(i, j)],
                    (false, false) => c64::ZERO,
                    _ => random.gaussian(real) * size,
                })
            };
            Shifted::new([0, 1].map(|i| bordered(&self.system.terms[i])), real, random)
        }))
    }
}

/// Of the null vectors, the furthest from those at a nearby general λ. Both bases are orthonormal.
fn furthest(system: &System, mut point: Point, null: MatRef<c64>, general: MatRef<c64>) -> Result<Point> {
    point.x = vector::apply(null, &Singular::of((general.adjoint() * null).as_ref())?.last_vector());
    (point.nullity, point.error) = (null.ncols(), system.error(&point).max(EXACT));
    Ok(point)
}
