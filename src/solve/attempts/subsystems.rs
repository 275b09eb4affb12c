//! Systems of blocks that are not square, from smaller systems with all their solutions.
//!
//! A block that always has a null vector sets no condition, and is left out. Of blocks with too many rows, some
//! make a square system. If the rest share its components, each of its isolated solutions is tested on them.
//! Otherwise the blocks are multiplied into a single tall one, which only small systems can afford.

use itertools::Itertools;

use crate::classify::Chains;
use crate::classify::tall::admitted;
use crate::ledger::{Account, Doubt, Fate};
use crate::linalg::dense::Singular;
use crate::precision::SHARP;
use crate::problem::{Point, System};
use crate::refine::least_squares::{self, Held};
use crate::refine::local::Equations;
use crate::runtime::Context;
use crate::solve::search::{Scope, Search, search};
use crate::solve::{effort, memory};
use crate::{Error, Result};

/// Makes a point of the `chosen` blocks one of the system, with the best x of each other block. With none
/// chosen it is a point of their product, whose nullity is already that of the whole.
pub fn complete(system: &System, chosen: &[usize], point: &mut Point, context: &Context) -> Result<()> {
    let mut known = std::mem::take(&mut point.x).into_iter();
    for (k, block) in system.singles().iter().enumerate() {
        context.poll()?;
        if chosen.contains(&k) {
            point.x.extend(known.by_ref().take(block.n));
            continue;
        }
        let singular = Singular::of(block.at(&point.lambda).as_ref())?;
        point.x.extend(singular.last_vector());
        let small = SHARP.sqrt() * block.size(&point.lambda);
        if !chosen.is_empty() && singular.values.iter().filter(|value| **value <= small).count() > 1 {
            let nullity = Chains::at(block, point, 0, &|| context.poll())?.nullity.max(1);
            point.nullity = point.nullity.saturating_mul(nullity);
        }
    }
    Ok(())
}

impl Search<'_> {
    /// The account of the `chosen` blocks, or of the product if there are none, with points of the whole.
    fn completed(&self, chosen: &[usize], mut account: Account) -> Result<Account> {
        let witnesses = account.parts.iter_mut().flat_map(|part| &mut part.witnesses);
        for point in
            account.points.iter_mut().chain(&mut account.leads).chain(&mut account.misses).chain(witnesses)
        {
            complete(self.system, chosen, point, self.context)?;
            if point.nullity > point.multiplicity && self.system.m != self.system.square_rows() {
                (point.multiplicity, point.simple, point.sensitivity) = (point.nullity, false, Vec::new());
            }
        }
        Ok(account)
    }

    /// The solutions of the blocks that set a condition.
    pub fn by_binding_blocks(&mut self, chosen: &[usize]) -> Result<()> {
        let blocks = System::stacked(chosen.iter().map(|&k| self.system.singles()[k].clone()).collect());
        let account = self.completed(chosen, search(&blocks, self.scope, self.context)?)?;
        self.ledger.adopt(account, Fate::Solution);
        Ok(())
    }

    pub fn by_subsystem(&mut self, skipped: usize) -> Result<()> {
        let (system, context) = (self.system, self.context);
        if skipped >= system.singles().len() {
            return Ok(());
        }
        let chosen = system.choose_blocks(system.r, skipped);
        // A single block has its own way with spare rows, which rounds none of them away.
        let square = match chosen.iter().exactly_one() {
            Ok(&k) => system.singles()[k].clone(),
            Err(_) => system.subsystem(&chosen, system.r, &context.random),
        };
        let account = search(&square, Scope { components: None, ..self.scope }, context)?;
        let (mut account, equations) = (self.completed(&chosen, account)?, Equations::measured(system));
        let (count, wanted) = (account.parts.len(), admitted(self.scope.tolerance));
        // A witness is a general point of its component.
        let solves = |witness: &Point| {
            least_squares::minimize(&equations, &mut witness.clone(), Held::Lambda) <= wanted
        };
        account.parts.retain(|part| part.witnesses.iter().all(solves));
        if account.doubt().is_none() && account.parts.len() == count {
            self.ledger.adopt(account, Fate::Untested);
        } else if self.partial.as_ref().is_none_or(|best| best.points.len() < account.points.len()) {
            self.partial = Some(account);
        }
        Ok(())
    }

    pub fn by_product(&mut self) -> Result<()> {
        let (system, context) = (self.system, self.context);
        if context.affords(effort::product(system)) && memory::admit_product(system, context).is_ok() {
            let product = system.product().reshape(Clone::clone);
            match search(&product, self.scope, context) {
                Err(Error::TooLarge(_)) => {}
                account => {
                    return self
                        .completed(&[], account?)
                        .map(|account| self.ledger.adopt(account, Fate::Solution));
                }
            }
        }
        if let Some(mut account) = self.partial.take() {
            account.leads.clear();
            self.ledger.adopt(account, Fate::Untested);
        }
        self.ledger.suspect(Doubt::SharedBySome);
        Ok(())
    }
}
