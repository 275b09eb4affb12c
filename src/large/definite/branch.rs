//! The eigenvalues ν of a Hermitian pencil Mx = νBx with B ≻ 0, by their number.
//!
//! The inertia of M − sB says how many lie below s. That keeps inverse iteration on the one that is asked for.

use std::ops::Range;

use crate::large::block::{Block, Factors, Form, Probe, Weights, add_multiple, inner};
use crate::linalg::random::Random;
use crate::linalg::vector::{self, abs};
use crate::precision::{MARGIN, UNIT};
use crate::{Result, c64};

/// The shifts in one search: enough to cross the range of the eigenvalues, and to bisect it down to rounding.
const SHIFTS: usize = 160;
/// Inverse iteration has settled once a step keeps this much of the vector. It has so many steps at each shift.
const SETTLED: (f64, usize) = (0.995, 3);
/// The eigenvalues around zero are first counted this many roundings away, which no growth in the factors reaches.
const WIDE: f64 = 4096.0;

pub struct Pencil<'a> {
    pub block: &'a Block,
    pub matrix: Weights,
    pub metric: &'a [c64],
}

/// The numbers of the eigenvalues that are zero to rounding.
pub struct Zeros {
    pub numbers: Range<usize>,
    /// Whether there are several, and others hardly further away.
    pub blurred: bool,
}

impl Pencil<'_> {
    fn shifted(&self, shift: f64) -> Weights {
        self.matrix.iter().zip(self.metric).map(|(m, b)| m - b * shift).collect()
    }

    /// The Rayleigh quotient, its change under rounding, and xᴴBx.
    pub fn quotient(&self, probe: &Probe) -> [f64; 3] {
        let forms = &probe.own_forms;
        let mass = vector::dot(forms, self.metric).re;
        let size = probe.size(&self.matrix);
        [vector::dot(forms, &self.matrix).re / mass, UNIT * if size > 0.0 { size } else { UNIT } / mass, mass]
    }

    /// An approximation to eigenvector number j, from 0. A good `start` makes it one step of Rayleigh quotient iteration.
    pub fn vector(
        &self,
        j: usize,
        start: Option<&Probe>,
        random: &Random,
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<Option<Probe>> {
        let block = self.block;
        let fresh = || block.probe((0..block.n).map(|_| c64::from(random.uniform() - 0.5)).collect());
        let mut probe = start.cloned().unwrap_or_else(fresh);
        let [first, mut noise, _] = self.quotient(&probe);
        let (mut shift, mut stride) = (if start.is_some() { first } else { 0.0 }, 0.0_f64);
        let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
        for _ in 0..SHIFTS {
            poll()?;
            let (weights, pushed) = (self.shifted(shift), probe.image(self.metric));
            let sides = [&pushed[..], &probe.image(&weights)];
            let Some((factors, solved)) =
                block.invert(&weights, Form::Hermitian, probe.size(&weights), &sides)?
            else {
                return Ok(None);
            };
            let Some(below) = factors.negatives()? else { return Ok(None) };
            *(if below <= j { &mut low } else { &mut high }) = shift;
            let narrow = high - low <= MARGIN * noise.max(UNIT * shift.abs());
            let mut next = None;
            if narrow || below == j || below == j + 1 || stride == 0.0 {
                let (own, above, settled) = self.iterate(&factors, &weights, probe, pushed, solved)?;
                let [value, own_noise, _] = self.quotient(&own);
                let ours = narrow || (below == j && above) || (below == j + 1 && !above);
                if ours && settled {
                    return Ok(Some(own));
                }
                (noise, stride) = (own_noise, stride.max((value - shift).abs()).max(WIDE * own_noise));
                // The quotient of a mixture may lie anywhere, so it must also shorten the bracket.
                let inside = (value - low).min(high - value) > (high - low).min(stride) / (MARGIN * MARGIN);
                next = (ours && inside).then_some(value);
                probe = if ours { own } else { fresh() };
            }
            shift = match next {
                Some(value) => value,
                None if (high - low).is_finite() => 0.5 * (low + high),
                None => {
                    stride *= 4.0;
                    if below <= j { shift + stride } else { shift - stride }
                }
            };
        }
        Ok(None)
    }

    /// Inverse iteration, as a correction of x so that inexact factors do not limit it. `solved` has the inverse
    /// times Bx and times the residual. Returns too whether the eigenvalue is above the shift, and whether x has settled.
    fn iterate(
        &self,
        factors: &Factors,
        weights: &[c64],
        mut probe: Probe,
        mut pushed: Vec<c64>,
        mut solved: Vec<Vec<c64>>,
    ) -> Result<(Probe, bool, bool)> {
        for step in 1.. {
            let [gain, share] = [0, 1].map(|k| inner(&pushed, &solved[k]));
            let scale = abs(share) * vector::norm(&solved[0]);
            let mut x: Vec<c64> = solved[0].iter().map(|z| z * (share / scale)).collect();
            add_multiple(&mut x, gain / scale, &probe.x);
            add_multiple(&mut x, -gain / scale, &solved[1]);
            let before = inner(&probe.x, &pushed).re;
            probe = self.block.probe(if vector::norm(&x).is_normal() { x } else { solved.swap_remove(0) });
            let overlap = inner(&probe.x, &pushed).norm_sqr();
            pushed = probe.image(self.metric);
            let settled = overlap >= SETTLED.0.powi(2) * before * inner(&probe.x, &pushed).re;
            if settled || step == SETTLED.1 {
                return Ok((probe, gain.re > 0.0, settled));
            }
            solved = factors.solve(&[&pushed, &probe.image(weights)], false)?;
        }
        unreachable!("the last step returns")
    }

    /// The number of eigenvalues below a shift.
    pub fn below(&self, shift: f64) -> Result<Option<usize>> {
        self.block
            .factor(&self.shifted(shift), Form::Hermitian)?
            .map_or(Ok(None), |factors| factors.negatives())
    }

    /// Which eigenvalue is zero, where this is a null vector. `None` if the factors do not show one.
    pub fn zeros(&self, probe: &Probe) -> Result<Option<Zeros>> {
        let [value, noise, _] = self.quotient(probe);
        let within = |roundings: f64| {
            let margin = roundings * noise + 2.0 * value.abs();
            Ok::<_, crate::Error>(
                self.below(-margin)?
                    .zip(self.below(margin)?)
                    .map(|(low, high)| low..high)
                    .filter(|own| !own.is_empty()),
            )
        };
        Ok(match within(WIDE)? {
            Some(numbers) if numbers.len() == 1 => Some(Zeros { numbers, blurred: false }),
            Some(wide) => within(MARGIN)?
                .map(|numbers| Zeros { blurred: numbers.len() > 1 && numbers != wide, numbers }),
            None => within(WIDE * WIDE)?
                .filter(|own| own.len() == 1)
                .map(|numbers| Zeros { numbers, blurred: false }),
        })
    }
}
