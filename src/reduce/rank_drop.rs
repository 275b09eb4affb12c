//! Where a matrix of low normal rank ρ loses more rank: the usual eigenvalues of a singular pencil.
//!
//! If M or its transpose has ρ columns once dependent ones are left out, these points are its solutions.
//! Otherwise they are among those of a larger problem, and the rank tells which. With one parameter that is M
//! above n − ρ random rows. With more it is the common zeros of r random ρ × ρ minors W1, …, Wr, which are
//! the solutions of their [`System::product`]. In a system, each block must fall below its own normal rank.

use faer::Mat;
use itertools::Itertools;

use crate::Result;
use crate::budget::memory;
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::classify::rank;
use crate::classify::rank_drop::Lifter;
use crate::ledger::Account;
use crate::problem::{System, Units};
use crate::runtime::Context;

#[derive(Default)]
pub struct RankDrop {
    /// Whether the child has no other solutions.
    equivalent: bool,
}

impl RankDrop {
    pub fn new(case: &Case) -> Option<Self> {
        case.question.below_normal_rank.then(Self::default)
    }
}

impl<'a> Reduction<'a> for RankDrop {
    fn offer(&self, case: &Case) -> Option<Offer> {
        (case.ranks()?.loss() > 0 && case.ledger.is_original())
            .then(|| Offer::essential("rank drop", Stage::Shortcut))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        let blocks = case.whole().singles().iter().zip(case.decide_ranks()?.each);
        let blocks = blocks.map(|(block, rank)| reduced(block, rank, case.context()));
        let (blocks, equivalent): (_, Vec<bool>) = blocks.process_results(|all| all.unzip())?;
        self.equivalent = equivalent == [true];
        Ok(Some(vec![Child { system: System::stacked(blocks), question: case.question.instead() }]))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], mut answers: Vec<Account>) -> Result<()> {
        let (mut account, ranks, r) = (answers.swap_remove(0), case.decide_ranks()?, case.whole().r);
        account.suspect(account.doubt_of_full_rank());
        let lifter = Lifter::new(case.whole(), &ranks.each, self.equivalent, case.context());
        lifter.lift_entries(&mut account.entries)?;
        account.parts.retain(|part| part.dimension < r);
        let mut doubts = Vec::new();
        for points in account.parts.iter_mut().map(|part| &mut part.witnesses).chain([&mut account.leads]) {
            for point in std::mem::take(points) {
                let (lifted, doubt) = lifter.lift(&point)?;
                points.extend(lifted);
                doubts.extend(doubt);
            }
        }
        account.parts.retain(|part| !part.witnesses.is_empty());
        account.suspect(doubts.into_iter().next());
        (account.rank_loss, account.misses) = (ranks.loss(), Vec::new());
        case.ledger.adopt(account);
        Ok(())
    }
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
    if rank == system.m {
        return Ok((transpose(system), true));
    }
    // Random rows make up for dependent ones too, and a large pencil needs no more.
    let large = system.r == 1 && rank > rank::ENTRYWISE;
    let transposed = if large {
        transpose(system)
    } else {
        without_dependent_rows(&transpose(&without_dependent_rows(system, context)?), context)?
    };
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
