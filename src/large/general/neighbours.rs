//! The eigenvalues next to a known one.
//!
//! Along one direction, all blocks but one stay singular to first order. That one is a pencil M + tB there. Its
//! eigenvalues t next to 0 come from a short run of Arnoldi's method, with the factors that are at hand.

use faer::Mat;
use itertools::Itertools;

use crate::large::block::{Block, Factors, Form, is_real};
use crate::large::mode::make_real;
use crate::large::newton::Converged;
use crate::linalg::qz::Qz;
use crate::linalg::random::Random;
use crate::linalg::reciprocal;
use crate::linalg::subspaces::right_subspace;
use crate::linalg::vector::{self, ZERO, abs};
use crate::precision::{EXACT, SHARP, UNIT, ZERO_WITHIN};
use crate::{Result, c64};

const STEPS: usize = 10;
/// A Ritz value with a residual up to this share of it is a guess.
const SETTLED: f64 = 0.05;
/// Beside a second null vector, the factors are made anew, so many roundings away.
const ASIDE: f64 = 1e7;

pub struct Neighbour {
    pub t: c64,
    pub x: Vec<c64>,
    /// To the next eigenvalue of the pencil.
    pub gap: f64,
}

pub struct Line {
    /// Those with no other between them and 0.
    pub neighbours: Vec<Neighbour>,
    pub nullity: usize,
}

/// That of block k.
pub fn line(block: &Block, found: &Converged, k: usize, random: &Random) -> Result<Line> {
    let (part, weights) = (&found.parts[k], block.at(&found.lambda));
    let slope = block.along(&found.lambda, found.response.col_as_slice(k));
    let (pushed, noise) = (part.probe.image(&slope), UNIT * block.exposure(&weights, &part.y, &part.probe.x));
    let mut right = part.factors.solve_one(&pushed, false)?;
    vector::normalize(&mut right);
    let gain = vector::inner(&part.y, &block.times(&slope, &right));
    let apply = |factors: &Factors, v: &[c64]| {
        let mut side = block.times(&slope, v);
        let along = vector::inner(&part.y, &side);
        vector::add_multiple(&mut side, -along, &pushed);
        let mut image = factors.solve_one(&side, false)?;
        let along = vector::inner(&part.y, &block.times(&slope, &image));
        vector::add_multiple(&mut image, -along / gain, &right);
        Ok(image)
    };
    let mut all = ritz(block.n, &|v| apply(&part.factors, v), random)?;
    if all.first().is_some_and(|(_, x)| block.probe(x.clone()).error(&weights) <= SHARP.sqrt() * SHARP) {
        let mut aside = weights.clone();
        vector::add_multiple(&mut aside, (ASIDE * noise).into(), &slope);
        if let Some(factors) = block.factor(&aside, Form::General)? {
            all = ritz(block.n, &|v| apply(&factors, v), random)?;
            all.iter_mut().for_each(|(t, _)| *t += ASIDE * noise);
        }
    }
    let count = all.len();
    all.retain(|(t, _)| abs(*t) > ZERO_WITHIN * noise);
    let values = all.iter().map(|(t, _)| *t).collect_vec();
    let (nullity, real) = (1 + count - all.len(), block.real && is_real(&weights) && is_real(&slope));
    let neighbour = |(j, (mut t, mut x)): (usize, (c64, Vec<c64>))| {
        if values[..j].iter().any(|other| abs(t - other) < abs(t)) {
            return None;
        }
        let others = values.iter().enumerate().filter(|(i, _)| *i != j).map(|(_, other)| abs(t - other));
        let gap = others.fold(abs(t), f64::min);
        if real && t.im.abs() <= SHARP * abs(t) {
            t.im = 0.0;
            make_real(&mut x);
        }
        Some(Neighbour { t, x, gap })
    };
    Ok(Line { neighbours: all.into_iter().enumerate().filter_map(neighbour).collect(), nullity })
}

type Operator<'a> = &'a dyn Fn(&[c64]) -> Result<Vec<c64>>;

/// The eigenvalues t that have settled, the least first, with their vectors. The operator's are −1/t.
fn ritz(n: usize, apply: Operator, random: &Random) -> Result<Vec<(c64, Vec<c64>)>> {
    let mut next = apply(&(0..n).map(|_| (random.uniform() - 0.5).into()).collect_vec())?;
    let (mut basis, mut images, mut length) =
        (Vec::<Vec<c64>>::new(), Vec::new(), vector::normalize(&mut next));
    while basis.len() < STEPS.min(n - 1) && length.is_normal() {
        let mut image = vec![ZERO; basis.len() + 1];
        basis.push(next);
        next = apply(&basis[basis.len() - 1])?;
        for j in (0..basis.len()).chain(0..basis.len()) {
            let along = vector::inner(&basis[j], &next);
            vector::add_multiple(&mut next, -along, &basis[j]);
            image[j] += along;
        }
        length = vector::normalize(&mut next);
        length = if length <= EXACT * vector::norm(&image) { 0.0 } else { length };
        image.push(length.into());
        images.push(image);
    }
    let (steps, entry) = (basis.len(), |i: usize, j: usize| images[j].get(i).copied().unwrap_or(ZERO));
    let form =
        if steps == 0 { None } else { Qz::schur(Mat::from_fn(steps, steps, entry).as_ref(), &|| Ok(()))? };
    let Some(Qz { s, z, .. }) = form else { return Ok(Vec::new()) };
    let pair = |(place, k): (usize, usize)| {
        let mut weights = vector::apply(z.as_ref(), right_subspace(s.as_ref(), &[k]).col_as_slice(0));
        vector::normalize(&mut weights);
        let (t, mut x) = (-reciprocal(s[(k, k)]), vec![ZERO; n]);
        let settled = place == 0 || length * abs(weights[steps - 1] * t) <= SETTLED;
        (settled && t.is_finite()).then(|| {
            basis.iter().zip(weights).for_each(|(v, weight)| vector::add_multiple(&mut x, weight, v));
            (t, x)
        })
    };
    let order = (0..steps).sorted_by(|&a, &b| abs(s[(b, b)]).total_cmp(&abs(s[(a, a)])));
    Ok(order.enumerate().filter_map(pair).collect())
}
