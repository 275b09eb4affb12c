//! The route of the resultant along an axis, for two square blocks whose degrees in one parameter are low.

use std::cell::OnceCell;

use itertools::Itertools;

use crate::budget::effort;
use crate::case::{Case, Offer, Route, Stage};
use crate::methods::resultant::{self, axis, axis::Axis};
use crate::{Method, Result};

/// With fewer solutions, the homotopy takes a millisecond.
const LEAST: usize = 20;
/// The values of p that a root takes, with its ν.
const VALUES: f64 = 4.0;
/// Rotations that are tried, while each finds most of what is open.
const ROTATIONS: usize = 3;

pub struct OnAxis {
    /// Sought once the ledger is seen to lack points, which a sweep's seldom does.
    axes: OnceCell<Vec<Axis>>,
    left: usize,
}

impl OnAxis {
    pub fn new(case: &Case) -> Option<Self> {
        let system = case.whole();
        // A dense polynomial is no smaller along an axis than from any other direction.
        let plain = case.pattern.is_none() && system.is_pencil();
        let suits = !plain && case.is_free() && case.lacks_points() && case.ledger.total() >= LEAST;
        suits.then(|| Self { axes: OnceCell::new(), left: ROTATIONS })
    }

    fn axes(&self, case: &Case) -> &[Axis] {
        let system = case.whole();
        let cheap = |axis: &Axis| {
            (case.pattern.is_some() || axis.order() < resultant::order(system))
                && VALUES * axis.flops() < effort::path(system)
        };
        self.axes.get_or_init(|| Axis::all(system).into_iter().filter(cheap).min_set_by_key(Axis::order))
    }
}

impl Route<'_> for OnAxis {
    fn offer(&self, case: &Case) -> Option<Offer> {
        (self.left > 0 && case.lacks_points() && !self.axes(case).is_empty())
            .then(|| Offer::new("resultant on an axis", Stage::Main, 0.0).by(Method::Resultant))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        let (open, points) = (case.ledger.open(), case.ledger.points());
        let known = points.into_iter().flat_map(|point| std::iter::repeat_n(point, point.multiplicity));
        let (known, total) = (known.collect_vec(), case.ledger.total() - case.ledger.hidden());
        let guesses = axis::candidates(self.axes(case), total, &known, case.system().real, case.context())?;
        case.refine(guesses, false)?;
        self.left = if 2 * case.ledger.open() < open { self.left - 1 } else { 0 };
        Ok(())
    }
}
