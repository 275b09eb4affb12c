//! Where a matrix of low normal rank ρ loses more rank: the usual eigenvalues of a singular pencil.
//!
//! If M or its transpose has ρ columns once dependent ones are left out, these points are its solutions.
//! Otherwise they are among those of a larger problem, and the rank tells which. With one parameter that is M
//! above n − ρ random rows. With more it is the common zeros of r random ρ × ρ minors W1, …, Wr, which are
//! the solutions of their [`System::product`]. In a system, each block must fall below its own normal rank.

pub mod large;

use faer::Mat;
use itertools::Itertools;

use crate::classify::{Chains, rank};
use crate::ledger::{Account, Doubt, Entry, Fate, Ledger};
use crate::linalg::dense::Singular;
use crate::linalg::vector;
use crate::precision::{EXACT, SHARP};
use crate::problem::{Point, System, Units};
use crate::runtime::Context;
use crate::solve::memory;
use crate::solve::search::{Scope, search};
use crate::{Result, c64};

/// The points and components where the rank of each block is below its normal rank.
pub fn search_below(system: &System, context: &Context) -> Result<Account> {
    let (mut entries, mut parts, mut ledger) = (Vec::new(), Vec::new(), Ledger::new(0));
    let (ranks, doubt) = rank::normal_ranks(system, context)?;
    let mut doubts = Vec::from_iter(doubt);
    if !ranks.contains(&0) {
        let blocks = system.singles().iter().zip(&ranks).map(|(block, &rank)| reduced(block, rank, context));
        let (blocks, equivalent): (_, Vec<bool>) = blocks.process_results(|all| all.unzip())?;
        let account = search(&System::stacked(blocks), Scope::whole(context), context)?;
        doubts.extend(account.doubt_of_full_rank());
        let mut lift = |point: Point| {
            let mut whole = Point { x: Vec::new(), error: 0.0, nullity: 1, ..point.clone() };
            for (block, &rank) in system.singles().iter().zip(&ranks) {
                let (own, doubt) = lift(block, rank, point.clone(), equivalent == [true], context)?;
                doubts.extend(doubt);
                let Some(own) = own else { return Ok(None) };
                whole.x.extend(own.x);
                (whole.error, whole.nullity) = (whole.error.max(own.error), whole.nullity * own.nullity);
            }
            Ok(Some(whole))
        };
        for point in account.points.into_iter().chain(account.leads) {
            let (found, weight) = (lift(point.clone())?, point.multiplicity);
            let fate = if found.is_some() { Fate::Solution } else { Fate::Rejected };
            entries.push(Entry {
                weight,
                ..Entry::new(Point { simple: false, ..found.unwrap_or(point) }, fate)
            });
        }
        for mut part in account.parts.into_iter().filter(|part| part.dimension < system.r) {
            part.witnesses = part.witnesses.into_iter().map(&mut lift).flatten_ok().collect::<Result<_>>()?;
            parts.extend((!part.witnesses.is_empty()).then_some(part));
        }
        ledger = Ledger::new(entries.iter().map(|entry| entry.weight).sum());
        ledger.method = account.method;
    }
    ledger.enter_unmirrored(entries);
    ledger.enter_rank_loss(system.n - ranks.iter().sum::<usize>());
    ledger.enter_components(parts, doubts.into_iter().next());
    Ok(ledger.close(system))
}

fn without_dependent_rows(system: &System, context: &Context) -> Result<System> {
    let rows = rank::independent_rows(system, context)?;
    Ok(system.reshape(|matrix| Mat::from_fn(rows.len(), system.n, |i, j| matrix[(rows[i], j)])))
}

/// A system of full normal rank whose solutions include the points where the rank falls below `rank` > 0, and
/// whether it has no others.
fn reduced(system: &System, rank: usize, context: &Context) -> Result<(System, bool)> {
    if rank == system.n {
        return Ok((system.clone(), true));
    }
    memory::admit_one_matrix(system.m, system.n, system.terms.len(), context)?;
    let transpose = |system: &System| system.reshape(|matrix| matrix.transpose().to_owned());
    let transposed = without_dependent_rows(&transpose(&without_dependent_rows(system, context)?), context)?;
    let (rows, columns) = (transposed.n, transposed.m);
    if columns == rank || rows == rank {
        return Ok((if columns == rank { transpose(&transposed) } else { transposed }, true));
    }
    if system.r == 1 {
        let stacked = transposed.reshape(|matrix| {
            let size = |j: usize| matrix.col(j).norm_max().max(f64::from(!system.affine) * matrix.norm_max());
            let entry = |i: usize, j: usize| match i < columns {
                true => matrix[(i, j)],
                false => context.random.gaussian(system.real) * size(j),
            };
            Mat::from_fn(columns + rows - rank, rows, entry)
        });
        return Ok((Units::around(&stacked, vec![0, 0]).1, false));
    }
    let width = (rank as f64).powi(system.r as i32) as usize;
    memory::admit(width.saturating_mul(system.r), width, system.r, None, context)?;
    let frame = |size: usize| context.random.frame(size, rank, system.real);
    let minor = |_| {
        let (left, right) = (frame(columns), frame(rows));
        transposed.reshape(|matrix| left.adjoint() * matrix * &right)
    };
    Ok((System::stacked((0..system.r).map(minor).collect()).product().reshape(Clone::clone), false))
}

/// The point with a null vector of `system`, if the rank there is below `rank`, as it is `known` to be.
fn lift(
    system: &System,
    rank: usize,
    mut point: Point,
    known: bool,
    context: &Context,
) -> Result<(Option<Point>, Option<Doubt>)> {
    let general = system.n - rank;
    if known {
        point.nullity += general;
    }
    let mut doubt = None;
    if !known {
        let Chains { nullity, doubtful, .. } = Chains::at(system, &point, 0, &|| context.poll())?;
        (point.nullity, doubt) =
            (nullity, rank::doubt("whether the rank falls below the normal rank", doubtful[0]));
    }
    if point.nullity <= general {
        return Ok((None, doubt));
    }
    // Of the null vectors, the furthest from those at a nearby general λ.
    let mut nearby = point.lambda.clone();
    let offset = c64::from(SHARP.cbrt());
    vector::add_multiple(&mut nearby, offset, &context.random.direction(system.r + 1, false));
    let [own, other] = [&point.lambda, &nearby].map(|lambda| Singular::of(system.at(lambda).as_ref()));
    let (own, other) = (own?, other?);
    let null = own.last_vectors(point.nullity);
    let overlap = Singular::of((other.last_vectors(general).adjoint() * null).as_ref())?;
    point.x = vector::apply(null, &overlap.last_vector());
    point.error = system.error(&point).max(EXACT);
    Ok((Some(point), doubt))
}
