//! The Kronecker route's attempts: one for simple solutions, and one for clusters.

use itertools::Itertools;

use crate::classify::clusters::point_of;
use crate::precision::{MARGIN, SHARP, ZERO_WITHIN};
use crate::problem::{Guess, Point, discs};
use crate::routes::kronecker;
use crate::solve::effort;
use crate::solve::search::Search;
use crate::{Error, Method, Result};

/// A guess with so many others at its place is in a heap.
const HEAP: usize = 4;

impl Search<'_> {
    pub fn by_joint_eigenproblem(&mut self) -> Result<()> {
        let candidates = kronecker::candidates(self.system, self.context)?;
        let (refined, mut rest): (Vec<_>, Vec<_>) = candidates.into_iter().partition(|point| point.simple);
        if !refined.is_empty() {
            // Many that were not refined with the others are multiple, and QZ is the quicker way to them.
            rest.truncate(if 8 * rest.len() > refined.len() { 0 } else { rest.len() });
            self.enter_points(refined, false)?;
        }
        if self.system.r == 1 && !self.context.affords(MARGIN * effort::newton(self.system, rest.len())) {
            // Those that lie in a heap are one multiple eigenvalue.
            let places =
                rest.iter().map(|point| Point { radius: ZERO_WITHIN * SHARP, ..point.place() }).collect_vec();
            let heaped = discs::overlaps(&places.iter().collect_vec(), false)
                .into_iter()
                .flat_map(<[usize; 2]>::from)
                .counts();
            let mut index = 0..;
            rest.retain(|_| index.next().and_then(|k| heaped.get(&k)).is_none_or(|near| *near < HEAP));
        }
        self.refine_while_fruitful(rest.into_iter().map(Guess::from).collect(), false)
    }

    pub fn by_schur_clusters(&mut self, margin: f64) -> Result<()> {
        let Some(meetings) = kronecker::clusters(self.system, margin, self.context)? else {
            if self.context.options.method == Method::Kronecker && self.system.r > 1 {
                return Err(Error::Unsupported(
                    "the Kronecker route takes finite solution sets, and here every combination of the \
                     determinants is singular; leave the method to its default"
                        .into(),
                ));
            }
            return Ok(());
        };
        // A nonsingular combination shows that there is no component.
        if self.ledger.lacks_survey() {
            self.ledger.enter_components(Vec::new(), None);
        }
        let taken = self.taken(&meetings.iter().map(|meeting| &meeting.lambda[..]).collect_vec());
        let free =
            meetings.into_iter().enumerate().filter(|(k, _)| !taken.contains(k)).map(|(_, meeting)| meeting);
        let (single, multiple): (Vec<_>, Vec<_>) = free.partition(|meeting| meeting.count == 1);
        for (point, count) in multiple.iter().filter_map(|meeting| Some((point_of(meeting)?, meeting.count)))
        {
            if !self
                .ledger
                .entries()
                .iter()
                .any(|entry| entry.weight >= count && discs::meet(&entry.point, &point, false))
            {
                let entry = self.examiner.cluster(point, count, false, &|_| Ok(f64::INFINITY))?;
                self.ledger.enter(self.system, Vec::from_iter(entry));
            }
        }
        let open = self.ledger.open() > 0;
        self.refine(
            single.into_iter().filter(|_| open).map(|meeting| Guess::new(meeting.lambda)).collect(),
            self.system.r > 1,
        )
    }
}
