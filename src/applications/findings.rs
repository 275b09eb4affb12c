//! What a fit has found, with one verdict on its list and one on its optimum.

use super::deadline::Deadline;
use super::models::{Model, Models};
use crate::verdict::fit::FitDoubt;
use crate::verdict::{Doubt, Verdict};

pub struct Findings {
    /// In ascending order of cost.
    pub models: Vec<Model>,
    /// Whether they are all the stationary points.
    pub list: Verdict,
    /// Whether no model is better than the first.
    pub optimum: Verdict,
    pub lower_bound: f64,
}

/// A verdict that starts with this doubt, if there is one.
pub fn verdict(cause: impl Into<Option<FitDoubt>>) -> Verdict {
    let mut verdict = Verdict::default();
    verdict.suspect(cause.into().map(Doubt::Fit));
    verdict
}

impl Findings {
    /// Those of a fit whose time ran out before it had a model.
    pub fn out_of_time() -> Self {
        let late = verdict(FitDoubt::TimeLimit);
        Self { models: Vec::new(), list: late.clone(), optimum: late, lower_bound: 0.0 }
    }

    /// The caller's answer. The time limit is named before any other doubt, which it may have caused.
    pub fn report(self, deadline: &Deadline) -> Models {
        let Self { models, mut list, optimum, lower_bound } = self;
        list.suspect(deadline.doubt());
        let doubt = deadline.doubt().as_ref().or(optimum.doubt()).map(Doubt::to_string);
        Models { models, doubt, lower_bound, complete: list.is_sure() }
    }
}
