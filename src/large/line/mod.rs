//! The nearest eigenvalues of one square block in one parameter, by shift and invert.

mod clusters;
mod shift;

use faer::{Col, Mat};
use itertools::Itertools;

use super::mode::Mode;
use super::shortlist::Shortlist;
use super::system::{Pair, System};
use super::{newton, regular};
use crate::linalg::{Scalar, vector};
use crate::methods::krylov::arnoldi::{Arnoldi, LOPSIDED, Outcome, Task};
use crate::precision::DISC;
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Result, c64};
use clusters::{ACCURACY, Cluster, Locked};
use shift::Shift;

/// If an eigenvalue is too near the centre, that moves away by this share of the radius, so many times at the most.
const MOVE: (f64, usize) = (0.01, 4);
/// The disc grows so many times at the most, as multiple eigenvalues leave too few distinct ones in it.
const DISCS: usize = 8;
/// The work at one centre may be this multiple of that for a run of the usual length, beside the factorization.
const OVERRUN: f64 = 100.0;
/// The share of a random vector in a start that is made of earlier eigenvectors.
const FRESH: f64 = 1e-4;

enum End {
    Listed(Option<Doubt>),
    /// The centre is too near an eigenvalue, for a disc of about this radius.
    Lopsided(f64),
}

/// Fills the list. The `earlier` eigenpairs are those of a problem nearby.
pub fn nearest(
    system: &System,
    list: &mut Shortlist,
    earlier: &[Pair],
    context: &Context,
) -> Result<Option<Doubt>> {
    let (block, target) = (&system.blocks[0], list.goal.centre[0]);
    let (mut centre, mut radius) = (target, None);
    for attempt in 0..=MOVE.1 {
        let vectors = 3.0 * list.goal.wanted as f64 + 16.0 * f64::from(block.degree());
        let Some(base) = regular::near(system, &[centre], vectors, context)? else { break };
        let shift = Shift::new(block, base, radius, context)?;
        let search = Search { system, shift: &shift, earlier, last: attempt == MOVE.1, context };
        let real = block.real && target.im == 0.0;
        match if real { search.run::<f64>(list) } else { search.run::<c64>(list) }? {
            End::Listed(doubt) => return Ok(doubt),
            End::Lopsided(own) => {
                let way = context.random.direction(1, real)[0] * (1.0 + context.random.uniform());
                (centre, radius) = (target + way * MOVE.0 * own, Some(own));
            }
        }
    }
    Ok(Some(Doubt::Uncounted))
}

#[derive(Clone, Copy)]
struct Search<'a> {
    system: &'a System,
    shift: &'a Shift<'a>,
    earlier: &'a [Pair],
    /// Whether the centre can move no more.
    last: bool,
    context: &'a Context<'a>,
}

impl Search<'_> {
    fn run<T: Scalar>(&self, list: &mut Shortlist) -> Result<End> {
        let (Self { system, shift, context, .. }, wanted) = (*self, list.goal.wanted);
        let (steps, size) = (crate::methods::krylov::arnoldi::steps(wanted), shift.size());
        let budget = context.spent() + OVERRUN * steps * steps * (8.0 * size as f64 + 200.0 * steps);
        let mut arnoldi = Arnoldi::<T>::new(size, ACCURACY, budget);
        let (offset, count) = (shift.centre - list.goal.centre[0], !context.options.skip_count);
        let (mut need, mut start) = (wanted, self.start());
        for disc in 1.. {
            let task = Task { need, offset: offset / shift.scale, start: start.take(), count };
            let outcome = arnoldi.enclose(&|z| shift.apply(z), task, context)?;
            let lopsided =
                matches!(outcome, Outcome::Lopsided(_)) || arnoldi.norm * arnoldi.radius > LOPSIDED;
            if lopsided && !self.last {
                return Ok(End::Lopsided(shift.scale * arnoldi.radius));
            }
            let Some(form) = arnoldi.schur(context)? else { break };
            let radius = if let Outcome::Enclosed(radius) = outcome { radius } else { f64::INFINITY };
            let clusters =
                Locked { system, shift, arnoldi: &arnoldi, form }.clusters(radius.recip(), context)?;
            let (total, reach) = (
                clusters.iter().map(|own| own.mode.multiplicity).sum::<usize>(),
                shift.scale * radius - offset.norm(),
            );
            let distance = |own: &Cluster| list.goal.distance(&own.mode.pair.lambda);
            let nearest = clusters
                .into_iter()
                .sorted_by(|a, b| distance(a).total_cmp(&distance(b)))
                .take(wanted)
                .collect_vec();
            // Those in the rim have no claim to be the nearest.
            let sure = nearest.iter().take_while(|own| distance(own) + own.mode.radii[0] < reach).count();
            let blurred = nearest.iter().any(|own| own.blurred || own.mode.radii[0] >= reach);
            if sure < wanted && radius.is_finite() && disc < DISCS && !(blurred && disc > 2) {
                need = total + ((wanted - sure) * total / sure.max(1)).min(total);
                continue;
            }
            for cluster in
                nearest.into_iter().filter(|own| own.mode.radii[0] < 1.0 + own.mode.pair.lambda[0].norm())
            {
                list.modes.push(self.polished(cluster.mode)?);
            }
            let whole = count && radius.is_finite() && sure == wanted && list.modes.len() == wanted;
            return Ok(End::Listed(if blurred {
                Some(Doubt::Blurred)
            } else {
                (!whole).then_some(Doubt::Uncounted)
            }));
        }
        Ok(End::Listed(Some(Doubt::Uncounted)))
    }

    fn start<T: Scalar>(&self) -> Option<Col<T>> {
        let random = &self.context.random;
        let mut sum = self.earlier.first().map(|_| random.direction(self.shift.size(), T::IS_REAL))?;
        for Pair { lambda, x } in self.earlier {
            vector::add_multiple(&mut sum, random.phase() / FRESH, &self.shift.lift(lambda[0], &x[0]));
        }
        vector::norm(&sum).is_normal().then(|| Col::from_iter(sum.into_iter().map(T::narrow)))
    }

    /// With a backward error of rounding: by a step with the factors at hand, or else with its own.
    fn polished(&self, mut mode: Mode) -> Result<Mode> {
        self.context.poll()?;
        let (block, units) = (self.shift.block, &self.system.units[0]);
        let measure = |pair: &Pair| {
            let weights = block.at(&pair.lambda);
            let residual = block.times(&weights, &pair.x[0]);
            (units.backward_error(&weights, &pair.x[0], &residual), residual)
        };
        let (mut error, residual) = measure(&mode.pair);
        if error > DISC {
            let mut other = mode.pair.clone();
            vector::add_multiple(
                &mut other.x[0],
                (-1.0).into(),
                &self.shift.factors.solve_one(&residual, false)?,
            );
            let own = measure(&other).0;
            if own < error {
                (mode.pair, error) = (other, own);
            }
        }
        if error > DISC
            && let Some(found) =
                newton::converge(self.system, mode.pair.clone(), Mat::identity(1, 1), self.context)?
            && mode.reaches(&found.lambda, &[0.0])
        {
            mode.pair = found.mode(self.system).pair;
        }
        Ok(mode)
    }
}
