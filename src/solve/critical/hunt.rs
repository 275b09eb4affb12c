//! From estimates of the discriminant's roots to the ledger's entries.

use itertools::Itertools;

use crate::classify::{Entry, critical};
use crate::ledger::Ledger;
use crate::linalg::random::Random;
use crate::linalg::vector::abs;
use crate::methods::discriminant::{Layout, Sampler, Spectrum, ring};
use crate::precision::MARGIN;
use crate::problem::{Curve, discs};
use crate::refine::critical::converge;
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// The pairs of eigenvalues that are tried at one root at the most. Symmetry gives several points the same μ.
const PAIRS: usize = 8;
/// So many searches by circles may fail in one round.
const FAILURES: usize = 3;

pub struct Hunt<'a> {
    pub sampler: Sampler<'a>,
    /// The same for data that rounding has changed. Another shift gives it rounding errors of its own.
    pub twin: Sampler<'a>,
    context: &'a Context<'a>,
}

impl<'a> Hunt<'a> {
    pub fn new(curve: Curve<'a>, [own, other]: [(c64, Layout); 2], context: &'a Context<'a>) -> Self {
        let twin = Sampler::shaken(&curve, other.0, other.1, &context.random);
        let sampler = Sampler::new(curve, own.0, own.1);
        Self { sampler, twin, context }
    }

    /// The μ of the entries with their radii, as often as they weigh.
    pub fn roots(&self, ledger: &Ledger) -> Vec<(c64, f64)> {
        let root = |entry: &Entry| {
            let (place, radii) = self.sampler.curve.place(&entry.point);
            std::iter::repeat_n((place[1], radii[1]), entry.weight())
        };
        ledger.entries().iter().flat_map(root).collect()
    }

    /// Enters the points at these roots whose ν and μ are `counted`: by Newton's method, and else by circles.
    pub fn pursue(
        &self,
        roots: &[c64],
        counted: &(dyn Fn([c64; 2]) -> bool + Sync),
        ledger: &mut Ledger,
    ) -> Result<()> {
        let (sampler, context, curve) = (&self.sampler, self.context, &self.sampler.curve);
        let (spectra, seed) = (sampler.spectra(roots, context)?, context.random.uniform().to_bits());
        let known = ledger.points().into_iter().map(|point| curve.place(point).0).collect_vec();
        let flops = roots.len() as f64 * (1e6 + 30.0 * (curve.system.n as f64).powi(3));
        let found = context.map_in_time(
            Work { tasks: roots.len(), flops, progress: 0.6 },
            || (),
            |(), k, _| {
                let (random, guesses) =
                    (Random::new(seed ^ k as u64), guesses(sampler, roots[k], &spectra[k], &known));
                let rests = guesses.into_iter().flat_map(|guess| converge(curve, guess, &random));
                rests
                    .filter(|rest| counted(rest.place))
                    .filter_map(|rest| critical::of_rest(curve, rest))
                    .collect_vec()
            },
        )?;
        let before = ledger.found();
        let lost = roots.iter().zip(&found).filter(|(_, own)| own.is_empty()).map(|own| *own.0).collect_vec();
        self.enter(found.into_iter().flatten().collect(), counted, ledger);
        context.poll()?;
        // Newton's method may also have led from each of them to a point that was known.
        let mut lost = if lost.is_empty() && ledger.found() == before { roots.to_vec() } else { lost };
        let mut failures = 0;
        while let Some(guess) = lost.pop().filter(|_| ledger.open() > 0 && failures < FAILURES) {
            let (both, before) = ([sampler, &self.twin], ledger.found());
            if let Some(root) = ring::root(both, guess, &self.roots(ledger), context)? {
                self.enter(critical::of_root(both, root, &ledger.points(), context)?, counted, ledger);
                lost.sort_by(|a, b| abs(b - root.mu).total_cmp(&abs(a - root.mu)));
                lost.truncate(lost.len().saturating_sub(root.multiplicity - 1));
            }
            failures += usize::from(ledger.found() == before);
        }
        Ok(())
    }

    /// With their conjugates, for real data.
    fn enter(&self, mut entries: Vec<Entry>, counted: &dyn Fn([c64; 2]) -> bool, ledger: &mut Ledger) {
        let curve = &self.sampler.curve;
        let mirrored = |entry: &&Entry| {
            curve.system.real && !entry.is_hidden() && !discs::meet(&entry.point, &entry.point, true)
        };
        entries.extend(entries.iter().filter(mirrored).map(Entry::conjugate).collect_vec());
        entries.retain(|entry| counted(curve.place(&entry.point).0));
        ledger.enter_unmirrored(entries);
    }
}

/// The middles of the closest pairs of eigenvalues, unless a point is known there.
fn guesses(sampler: &Sampler, mu: c64, spectrum: &Spectrum, known: &[[c64; 2]]) -> Vec<[c64; 2]> {
    let values = spectrum.values.iter().map(|theta| sampler.nu(*theta)).collect_vec();
    let middle = |(a, b): (&c64, &c64)| {
        let middle = 0.5 * (a + b);
        ((a - b).norm_sqr() / (1.0 + middle.norm_sqr()), middle)
    };
    let pairs = values.iter().tuple_combinations().map(middle).filter(|own| own.0.is_finite());
    let is_new = |&(square, nu): &(f64, c64)| {
        let reach = square * (1.0 + nu.norm_sqr());
        !known.iter().any(|own| {
            (own[0] - nu).norm_sqr() <= reach && (own[1] - mu).norm_sqr() <= square * (1.0 + mu.norm_sqr())
        })
    };
    let closest = pairs.k_smallest_by(PAIRS, |a, b| a.0.total_cmp(&b.0)).collect_vec();
    let least = closest.iter().find(|own| is_new(own)).map_or(0.0, |own| own.0);
    closest
        .iter()
        .filter(|own| own.0 <= MARGIN * MARGIN * least && is_new(own))
        .map(|own| [own.1, mu])
        .collect()
}
