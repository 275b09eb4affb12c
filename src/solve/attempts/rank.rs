//! What the ranks alone decide: whether every λ is a solution, whether a block sets no condition, and whether too
//! few equations are independent for any solution to be isolated.

use faer::Mat;
use itertools::Itertools;

use crate::Result;
use crate::classify::rank;
use crate::ledger::Part;
use crate::linalg::dense::Singular;
use crate::linalg::vector::ZERO;
use crate::problem::{Block, Point, System};
use crate::runtime::Context;
use crate::solve::search::Search;

impl Search<'_> {
    pub fn by_rank(&mut self) -> Result<()> {
        let (system, context) = (self.examiner.square.whole, self.context);
        // One isolated solution rules out both.
        let isolated = self.ledger.points().iter().any(|point| point.simple);
        let (ranks, doubt) = match isolated {
            true => (system.singles().iter().map(|block| block.n).collect(), None),
            false => rank::normal_ranks(system, context)?,
        };
        let loss = system.n - ranks.iter().sum::<usize>();
        let binding =
            system.singles().iter().zip(&ranks).positions(|(block, rank)| *rank == block.n).collect_vec();
        if binding.is_empty() {
            self.ledger.enter_no_isolated_points();
            self.ledger.enter_rank_loss(loss);
            self.ledger.enter_components(vec![everywhere(system, &ranks, context)?], doubt);
        } else if loss > 0 || system.is_reducible() {
            doubt.into_iter().for_each(|doubt| self.ledger.suspect(doubt));
            if loss > 0 {
                self.by_binding_blocks(&binding)?;
                self.ledger.enter_rank_loss(loss);
            }
        } else if system.r == 1 {
            self.ledger.enter_components(Vec::new(), doubt);
        } else if let Some(doubt) = doubt {
            self.ledger.suspect(doubt);
        } else if self.ledger.total() > 0
            && !isolated
            && rank::independent_rows(system, context)?.len() < system.square_rows()
        {
            self.ledger.enter_no_isolated_points();
        }
        Ok(())
    }
}

/// The one component of a system that every λ solves.
fn everywhere(system: &System, ranks: &[usize], context: &Context) -> Result<Part> {
    let mut witness =
        Point { error: 0.0, ..Point::new(context.random.direction(system.r + 1, false), Vec::new()) };
    for (Block { system: block, columns, .. }, rank) in system.blocks().zip(ranks) {
        // Any m + 1 columns are dependent, so a wide matrix needs no more.
        witness.x.extend(
            Singular::of(block.at(&witness.lambda).subcols(0, block.n.min(block.m + 1)))?.last_vector(),
        );
        witness.x.resize(columns.end, ZERO);
        witness.nullity = witness.nullity.saturating_mul(block.n - rank);
    }
    Ok(Part {
        dimension: system.r,
        witnesses: vec![witness],
        section: (Mat::new(), Vec::new()),
        equation: None,
    })
}
