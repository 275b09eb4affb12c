//! What the loop knows of a route and of a reduction.

use super::stage::Stage;
use super::state::Case;
use crate::ledger::Account;
use crate::problem::System;
use crate::question::Question;
use crate::{Method, Result};

/// The next step of a route or a reduction.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    /// Its name in the trace.
    pub name: &'static str,
    pub stage: Stage,
    /// The work that it takes at the least; `None` if it is to be made whatever has been spent.
    pub cost: Option<f64>,
    /// The method that it counts as, whose memory it needs.
    pub method: Option<Method>,
    /// Above 1, it may take this multiple of the usual work, and that is not held against the other steps.
    pub allowance: f64,
}

impl Offer {
    /// A step that is left out if it cannot be afforded, unless it is the first.
    pub fn new(name: &'static str, stage: Stage, cost: f64) -> Self {
        Self { name, stage, cost: Some(cost), method: None, allowance: 1.0 }
    }

    /// A step without which an answer cannot be listed or judged.
    pub fn essential(name: &'static str, stage: Stage) -> Self {
        Self { name, stage, cost: None, method: None, allowance: 1.0 }
    }

    pub fn by(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }
}

/// A way to entries for the ledger. It keeps its state to itself.
pub trait Route<'a> {
    /// Its next step, if it applies and could supply something that the ledger lacks.
    fn offer(&self, case: &Case<'a>) -> Option<Offer>;

    /// Takes the step that it has just offered. It must not offer the same one for ever.
    fn run(&mut self, case: &mut Case<'a>) -> Result<()>;
}

/// A smaller problem, and what is asked of it.
pub struct Child<'a> {
    pub system: System,
    pub question: Question<'a>,
}

/// A way to smaller problems, whose answers it lifts.
pub trait Reduction<'a> {
    /// As for a [`Route`].
    fn offer(&self, case: &Case<'a>) -> Option<Offer>;

    /// The smaller problems, which may be none at all; or `None` if a closer look shows that it does not apply.
    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>>;

    /// Enters what their answers show. Those are in the order of the children.
    fn lift(&mut self, case: &mut Case<'a>, children: &[System], answers: Vec<Account>) -> Result<()>;
}
