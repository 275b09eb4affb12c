//! Which of a sweep's few eigenvalues continues which: the one with a like vector, near where the branch was heading.

use itertools::{Itertools, izip};

use crate::linalg::vector::{self, abs};
use crate::{Eigenpair, c64};

/// The least cosine between the vectors of one branch at two steps.
const ALIKE: f64 = 0.5;

struct Branch {
    number: usize,
    /// Where it is expected next, and its last move.
    lambda: Vec<c64>,
    velocity: Option<Vec<c64>>,
    x: Vec<c64>,
    /// The steps since it was last seen alone. It may hide in a multiple eigenvalue.
    unseen: usize,
}

#[derive(Default)]
pub struct Branches {
    open: Vec<Branch>,
    given: usize,
}

fn difference(a: &[c64], b: &[c64]) -> Vec<c64> {
    izip!(a, b).map(|(a, b)| a - b).collect()
}

/// The product of the blocks' cosines, if the vectors have one length.
fn likeness(a: &[c64], b: &[c64], orders: &[usize]) -> f64 {
    let ends = orders.iter().scan(0, |end, n| Some(std::mem::replace(end, *end + n)..*end));
    if a.len() == b.len() {
        ends.map(|own| abs(vector::inner(&a[own.clone()], &b[own]))).product()
    } else {
        1.0
    }
}

impl Branches {
    /// Numbers the eigenpairs of a step, whose blocks have these orders.
    pub fn number(&mut self, pairs: &mut [Eigenpair], orders: &[usize]) {
        self.open.retain(|branch| pairs.first().is_none_or(|pair| pair.lambda.len() == branch.lambda.len()));
        let spans =
            pairs.iter().tuple_combinations().map(|(a, b)| vector::norm(&difference(&a.lambda, &b.lambda)));
        let span = spans.reduce(f64::max).unwrap_or(f64::INFINITY);
        let cost = |branch: &Branch, pair: &Eigenpair| {
            let far = vector::norm(&difference(&branch.lambda, &pair.lambda)) / span;
            // The vector of a multiple eigenvalue is any one of its space.
            let alike =
                if pair.nullity > 1 && far < 0.1 { 1.0 } else { likeness(&branch.x, &pair.x, orders) };
            if alike >= ALIKE { far - alike.ln() } else { f64::INFINITY }
        };
        let costs = self
            .open
            .iter()
            .map(|branch| pairs.iter().map(|pair| cost(branch, pair)).collect_vec())
            .collect_vec();
        let least = |costs: &mut dyn Iterator<Item = f64>| costs.position_min_by(f64::total_cmp);
        let continued = |k: usize| {
            let branch = least(&mut costs.iter().map(|row| row[k])).filter(|&b| costs[b][k].is_finite())?;
            (least(&mut costs[branch].iter().copied()) == Some(k)).then_some(branch)
        };
        let hidden = |b: usize| {
            izip!(&costs[b], &*pairs).any(|(cost, pair)| cost.is_finite() && pair.multiplicity > 1)
        };
        let (continued, hidden) =
            ((0..pairs.len()).map(continued).collect_vec(), (0..costs.len()).map(hidden).collect_vec());
        let mut old = std::mem::take(&mut self.open).into_iter().map(Some).collect_vec();
        for (pair, before) in pairs.iter_mut().zip(continued) {
            let before = before.and_then(|b| old[b].take());
            let number = before.as_ref().map_or(self.given, |own| own.number);
            self.given += usize::from(before.is_none());
            let velocity = before.as_ref().map(|own| {
                let mut moved = difference(&pair.lambda, &own.lambda);
                own.velocity.iter().for_each(|last| vector::add_multiple(&mut moved, 1.0.into(), last));
                moved
            });
            let x = before.filter(|_| pair.nullity > 1).map_or_else(|| pair.x.clone(), |own| own.x);
            pair.branch = Some(number);
            self.open.push(Branch { number, lambda: pair.lambda.clone(), velocity, x, unseen: 0 });
        }
        let waiting =
            izip!(old, hidden).filter_map(|(branch, hidden)| branch.filter(|own| hidden && own.unseen == 0));
        self.open.extend(waiting.map(|branch| Branch { unseen: 1, ..branch }));
        for Branch { lambda, velocity, .. } in &mut self.open {
            velocity.iter().for_each(|moved| vector::add_multiple(lambda, 1.0.into(), moved));
        }
    }
}
