//! Whether the rank of a singular matrix is below its normal rank at a point, and the null vector that it gains.
//!
//! A small matrix gets a rank decision entry by entry. For a large pencil in one parameter that would be n⁴ work in
//! all. There M is bordered by random rows and columns, which makes it regular and keeps its eigenvalues, and each
//! point takes a few solves of n² work. Only a close case is left to the entries.

use std::cell::OnceCell;
use std::collections::HashMap;

use faer::{Mat, MatRef};
use itertools::Itertools;

use super::chains::Chains;
use super::entry::{Entry, Fate};
use super::rank::ENTRYWISE;
use crate::linalg::dense::{self, Singular};
use crate::linalg::shifted::Shifted;
use crate::linalg::vector;
use crate::precision::{EXACT, MARGIN, SHARP, UNIT, ZERO_WITHIN};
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

    /// Makes each entry one of this system, or rejects it.
    pub fn lift_entries(&self, entries: &mut [Entry]) -> Result<()> {
        let key =
            |lambda: &[c64]| lambda.iter().flat_map(|z| [z.re, z.im + 0.0].map(f64::to_bits)).collect_vec();
        let mut mirrors: HashMap<_, Lifted> = HashMap::new();
        for entry in entries {
            let mirror = mirrors.remove(&key(&entry.point.lambda));
            let (lifted, doubt) = mirror.map_or_else(|| self.lift(&entry.point), Ok)?;
            if self.system.real {
                let mirror = (lifted.as_ref().map(Point::conjugate), doubt.clone());
                mirrors.insert(key(&vector::conjugate(&entry.point.lambda)), mirror);
            }
            entry.doubt = entry.doubt.take().or(doubt);
            match lifted {
                Some(point) => entry.point = Point { simple: false, ..point },
                None => entry.fate = Fate::Rejected,
            }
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

    fn lift_block(&self, system: &System, rank: usize, point: Point) -> Result<Lifted> {
        let (general, mut nearby) = (system.n - rank, point.lambda.clone());
        let direction = self.context.random.direction(system.r + 1, false);
        vector::add_multiple(&mut nearby, SHARP.cbrt().into(), &direction);
        vector::normalize(&mut nearby);
        let large = system.r == 1 && self.system.is_single() && system.is_pencil() && rank > ENTRYWISE;
        if large && let Some(outcome) = self.by_borders(rank, &point, &nearby)? {
            return Ok((outcome, None));
        }
        let (nullity, doubt) = match self.known {
            true => (general + point.nullity, None),
            false => {
                let Chains { nullity, doubtful, .. } =
                    Chains::at(system, &point, 0, &|| self.context.poll())?;
                (nullity, Doubt::of_rank("whether the rank falls below the normal rank", doubtful[0]))
            }
        };
        if nullity <= general {
            return Ok((None, doubt));
        }
        // A long chain brings the rank to the edge of falling over a whole region.
        for other in if system.r == 1 && !self.known { point.around() } else { Vec::new() } {
            let Chains { nullity, doubtful, .. } = Chains::at(system, &other, 0, &|| self.context.poll())?;
            if nullity > general || doubtful[0].is_some() {
                return Ok((None, Some(Doubt::Shadowed)));
            }
        }
        let [own, other] = [&point.lambda, &nearby].map(|lambda| Singular::of(system.at(lambda).as_ref()));
        Ok((Some(furthest(system, point, own?.last_vectors(nullity), other?.last_vectors(general))?), doubt))
    }

    /// The lifted point or none, if the case is clear.
    fn by_borders(&self, rank: usize, point: &Point, nearby: &[c64]) -> Result<Option<Option<Point>>> {
        let (system, bordered, general) = (self.system, self.bordered(rank)?, self.system.n - rank);
        let border = Mat::from_fn(system.m + general, general, |i, j| f64::from(i == system.m + j).into());
        let (random, mut null) = (&self.context.random, None);
        if point.multiplicity == 1 {
            let (basis, residual) = bordered.at(&point.lambda).solve_singular(border.as_ref(), random);
            if !self.known {
                // At an eigenvalue, the residual is no more than the error of λ; and around it, far more.
                if residual > ZERO_WITHIN * EXACT.max(point.radius) {
                    return Ok(Some(None));
                }
                let around =
                    |other: &Point| bordered.at(&other.lambda).solve_singular(border.subcols(0, 0), random).1;
                if point
                    .around()
                    .iter()
                    .any(|other| around(other) <= ZERO_WITHIN * residual.max(UNIT / MARGIN))
                {
                    return Ok(None);
                }
            }
            null = Some(basis).filter(|_| residual <= EXACT);
        }
        let other = bordered.at(nearby).solve(border.as_ref()).subrows(0, system.n).qr().compute_thin_Q();
        let lifted = |null: Mat<c64>| {
            let null = null.subrows(0, system.n).qr().compute_thin_Q();
            let finite = null.is_all_finite() && other.is_all_finite();
            let lifted =
                finite.then(|| furthest(system, point.clone(), null.as_ref(), other.as_ref())).transpose()?;
            Ok(lifted.filter(|lifted| lifted.error <= EXACT))
        };
        if let Some(lifted) = null.map(lifted).transpose()?.flatten() {
            return Ok(Some(Some(lifted)));
        }
        // Random rows keep the chains of an eigenvalue as they are, and add none that is multiple.
        let (null, left_out) =
            dense::null_space(system.at(&point.lambda).as_ref(), general + point.nullity, random);
        let falls = self.known || left_out <= EXACT * system.size(&point.lambda);
        Ok(if falls { lifted(null)?.map(Some) } else { None })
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
