//! The nearest eigenvalues of a definite system, by a walk over the indices that passes none over.
//!
//! One parameter is monotone in each index. The indices are counted from a corner so that it rises with them all, and
//! are cut into lines along the first. On each line, two cursors move away from where it crosses the target. A line
//! that is not yet open lies beyond the first point of one before it, which is above the target and waits in the
//! queue. So the queue's nearest is a bound on all that has not been seen.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use itertools::{Itertools, izip};

use super::lattice::Lattice;
use crate::budget::effort::PATIENCE;
use crate::large::mode::inverse;
use crate::large::shortlist::Shortlist;
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Error, c64};

/// So many eigenvalues may be found for each that is wanted, however long that takes.
const DETOUR: usize = 20;

/// Why the walk ends early.
pub enum Stop {
    Doubt(Doubt),
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub struct Walk<'a, 'b> {
    lattice: Lattice<'a>,
    list: &'b mut Shortlist,
    context: &'b Context<'b>,
    parameter: usize,
    /// The parameter times this rises along each axis.
    sign: f64,
    /// The order of each block, and whether its indices are counted from the top.
    axes: Vec<(usize, bool)>,
    /// The bits of a distance, a point, and whether its cursor moves up.
    queue: BinaryHeap<Reverse<(u64, Vec<usize>, bool)>>,
    /// The lines whose first point is below the target or has left the queue, with the place of their crossing.
    released: HashMap<Vec<usize>, usize>,
    /// The indices of multiple eigenvalues that have others hardly further away.
    blurred: Vec<Vec<usize>>,
    spent: f64,
}

impl<'a, 'b> Walk<'a, 'b> {
    /// It starts from the corner on the target's side of the bulk of the eigenvalues.
    pub fn new(
        lattice: Lattice<'a>,
        parameter: usize,
        list: &'b mut Shortlist,
        context: &'b Context<'b>,
    ) -> Self {
        let (definite, blocks) = (lattice.definite, &lattice.definite.system.blocks);
        let probes =
            blocks.iter().map(|block| block.probe(context.random.direction(block.n, true))).collect_vec();
        let mut bulk = definite.origin();
        definite.correct(&mut bulk, &probes, 1.0);
        let sign = if list.goal.centre[parameter].re <= bulk[parameter].re { 1.0 } else { -1.0 };
        // A higher index raises its block's form, which λ must then take back.
        let response = inverse(&definite.forms(&bulk, &probes).1);
        let axes = blocks
            .iter()
            .enumerate()
            .map(|(k, block)| (block.n, sign * response[(parameter, k)].re > 0.0))
            .collect();
        let (queue, released, spent) = (BinaryHeap::new(), HashMap::new(), context.spent());
        Self { lattice, list, context, parameter, sign, axes, queue, released, blurred: Vec::new(), spent }
    }

    fn index(&self, point: &[usize]) -> Vec<usize> {
        izip!(point, &self.axes).map(|(&j, &(n, flipped))| if flipped { n - 1 - j } else { j }).collect()
    }

    /// How far the point is above the target. Every eigenvalue that is found is offered to the list.
    fn height(&mut self, point: &[usize]) -> Result<f64, Stop> {
        let index = self.index(point);
        if !self.lattice.points.contains_key(&index) {
            let detour = self.lattice.points.len() / DETOUR > self.list.goal.wanted;
            if detour && self.context.spent() - self.spent > PATIENCE {
                return Err(Stop::Doubt(Doubt::Uncounted));
            }
            let found =
                self.lattice.find(&index, self.context)?.ok_or(Stop::Doubt(Doubt::Index(index.clone())))?;
            let goal = &mut self.list.goal;
            // Any target before the corner gives the same order, and a far one would round the distances away.
            if self.lattice.points.len() == 1
                && goal.weights.iter().filter(|weight| **weight > 0.0).count() == 1
            {
                let [own, corner] =
                    [&goal.centre, &found.lambda].map(|lambda| self.sign * lambda[self.parameter].re);
                goal.centre[self.parameter] = c64::from(self.sign * own.max(corner));
            }
            if self.list.goal.distance(&found.lambda) <= self.list.reach() {
                let mode = self.lattice.definite.mode(&found);
                self.blurred
                    .extend(mode.index.clone().filter(|_| found.zeros.iter().any(|zeros| zeros.blurred)));
                if self.list.enter(mode) {
                    self.context.advance(1.0 / (self.list.goal.wanted as f64 + 2.0))?;
                }
            }
        }
        let [own, target] =
            [&self.lattice.points[&index], &self.list.goal.centre].map(|lambda| lambda[self.parameter].re);
        Ok(self.sign * (own - target) * self.list.goal.weights[self.parameter])
    }

    fn push(&mut self, line: &[usize], place: usize, up: bool) -> Result<(), Stop> {
        let point = [&[place], line].concat();
        let distance = self.height(&point)?.abs();
        self.queue.push(Reverse((distance.to_bits(), point, up)));
        Ok(())
    }

    /// The first place on a line that is not below the target. It is at most `bound`, and near that or else near 0.
    fn crossing(&mut self, line: &[usize], bound: usize, from_bound: bool) -> Result<usize, Stop> {
        let (mut low, mut high, mut stride) = (0, bound, 1);
        while low < high {
            let step = (stride - 1).min((high - low) / 2);
            let place = if from_bound { high - 1 - step.min(high - 1 - low) } else { low + step };
            if self.height(&[&[place], line].concat())? < 0.0 {
                low = place + 1;
            } else {
                high = place;
            }
            stride = stride.saturating_mul(2);
        }
        Ok(low)
    }

    /// Puts a line's cursors in the queue, and returns its crossing.
    fn open(&mut self, line: &[usize], bound: usize, from_bound: bool) -> Result<usize, Stop> {
        let place = self.crossing(line, bound, from_bound)?;
        if place < self.axes[0].0 {
            self.push(line, place, true)?;
        }
        if place > 0 {
            self.push(line, place - 1, false)?;
        }
        Ok(place)
    }

    /// Opens the lines that waited for this one alone, and so on through those that begin below the target.
    fn release(&mut self, line: Vec<usize>, crossing: usize) -> Result<(), Stop> {
        let mut waiting = vec![(line, crossing)];
        while let Some((line, crossing)) = waiting.pop() {
            self.released.insert(line.clone(), crossing);
            for k in 0..line.len() {
                let mut next = line.clone();
                next[k] += 1;
                let before = (0..next.len()).filter(|&i| next[i] > 0).map(|i| {
                    let mut before = next.clone();
                    before[i] -= 1;
                    self.released.get(&before).copied()
                });
                if let Some(bound) = before.min().flatten().filter(|_| next[k] < self.axes[k + 1].0) {
                    let crossing = self.open(&next, bound, true)?;
                    waiting.extend((crossing > 0).then_some((next, crossing)));
                }
            }
        }
        Ok(())
    }

    pub fn run(mut self) -> Result<(), Stop> {
        let (first, n) = (vec![0; self.axes.len() - 1], self.axes[0].0);
        let crossing = self.open(&first, n, false)?;
        if crossing > 0 {
            self.release(first, crossing)?;
        }
        while let Some(Reverse((distance, point, up))) = self.queue.pop() {
            // Of many that are equally near but for rounding, the list has room for only some.
            if f64::from_bits(distance) + self.list.blur() > self.list.reach() {
                break;
            }
            let (place, line) = (point[0], &point[1..]);
            if let Some(next) =
                if up { Some(place + 1).filter(|&next| next < n) } else { place.checked_sub(1) }
            {
                self.push(line, next, up)?;
            }
            if up && place == 0 {
                self.release(line.to_vec(), 0)?;
            }
        }
        let blurred =
            self.list.modes.iter().flat_map(|mode| &mode.index).any(|index| self.blurred.contains(index));
        if blurred { Err(Stop::Doubt(Doubt::Blurred)) } else { Ok(()) }
    }
}
