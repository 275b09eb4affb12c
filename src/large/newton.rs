//! Rayleigh quotient iteration from both sides, with one factorization of each block for a step.

use faer::Mat;
use itertools::{Itertools, izip};

use super::block::{Factors, Form, Probe};
use super::mode::{Mode, inverse};
use super::system::{Pair, System};
use crate::linalg::{vector, worse};
use crate::precision::{CONTRACTS, EXACT, ROUNDING};
use crate::runtime::{Context, Work};
use crate::{Result, c64};

const STEPS: usize = 14;

/// The errors of an iteration that converges fast, until rounding stops it.
pub struct Progress {
    pub last: f64,
    stalls: usize,
}

impl Default for Progress {
    fn default() -> Self {
        Self { last: f64::INFINITY, stalls: 0 }
    }
}

impl Progress {
    /// Whether this error is rounding, or is near it and will not fall.
    pub fn has_ended(&mut self, error: f64) -> bool {
        self.stalls += usize::from(error <= EXACT && error > CONTRACTS * self.last);
        self.last = error;
        error <= ROUNDING || (error <= EXACT && self.stalls > 2)
    }
}

pub struct Converged {
    pub lambda: Vec<c64>,
    pub parts: Vec<Part>,
    /// The derivatives of each yᴴMx.
    pub rows: Vec<Vec<c64>>,
    /// Their inverse. Along its column k, only block k becomes regular.
    pub response: Mat<c64>,
}

/// That of one block.
pub struct Part {
    pub probe: Probe,
    pub y: Vec<c64>,
    /// Those of the last step, which began very near λ.
    pub factors: Factors,
}

impl Converged {
    pub fn mode(&self, system: &System) -> Mode {
        let (x, y): (_, Vec<_>) =
            self.parts.iter().map(|part| (part.probe.x.clone(), part.y.clone())).unzip();
        Mode::new(system, Pair { lambda: self.lambda.clone(), x }, &y, &self.response)
    }
}

/// `response` is that of an eigenvalue nearby, or else any general matrix.
pub fn converge(
    system: &System,
    guess: Pair,
    mut response: Mat<c64>,
    context: &Context,
) -> Result<Option<Converged>> {
    let (Pair { mut lambda, x }, blocks, mut progress) = (guess, &system.blocks, Progress::default());
    let mut probes = izip!(blocks, x).map(|(block, x)| block.probe(x)).collect_vec();
    let flops = blocks.iter().map(|block| block.work(Form::General)).sum::<Result<f64>>()?;
    for _ in 0..STEPS {
        let step = |k: usize| -> Result<Option<Part>> {
            let (block, probe, weights) = (&blocks[k], &probes[k], blocks[k].at(&lambda));
            let pushed = probe.image(&block.along(&lambda, response.col_as_slice(k)));
            let Some((factors, mut solved)) =
                block.invert(&weights, Form::General, probe.size(&weights), &[&pushed])?
            else {
                return Ok(None);
            };
            let probe = block.probe(solved.remove(0));
            let mut y = factors.solve_one(&probe.x, true)?;
            vector::normalize(&mut y);
            Ok(Some(Part { probe, y, factors }))
        };
        let parts =
            context.map(Work { tasks: blocks.len(), flops, progress: 0.0 }, || (), |(), k, _| step(k))?;
        let Some(parts) = parts.into_iter().collect::<Result<Option<Vec<_>>>>()? else { break };
        let forms = parts.iter().map(|part| part.probe.forms(&part.y)).collect_vec();
        let mut rows = Vec::new();
        // The second pass takes up the rounding of a long step, and the curvature of a polynomial.
        for _ in 0..2 {
            let values = izip!(blocks, &forms)
                .map(|(block, forms)| vector::dot(forms, &block.at(&lambda)))
                .collect_vec();
            let row = |k: usize| {
                (0..blocks.len()).map(|i| vector::dot(&forms[k], &blocks[k].slope(&lambda, i))).collect()
            };
            rows = (0..blocks.len()).map(row).collect();
            response = inverse(&rows);
            vector::add_multiple(&mut lambda, (-1.0).into(), &vector::apply(response.as_ref(), &values));
        }
        let error =
            izip!(blocks, &parts).map(|(block, part)| part.probe.error(&block.at(&lambda))).fold(0.0, worse);
        if progress.has_ended(error) {
            return Ok(Some(Converged { lambda, parts, rows, response }));
        }
        if !error.is_finite() {
            break;
        }
        probes = parts.into_iter().map(|part| part.probe).collect();
    }
    Ok(None)
}
