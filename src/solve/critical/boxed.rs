//! The real critical points in a box, from the discriminant along its interval of μ.
//!
//! On each piece, only the eigenvalues that come near the interval of ν take part. Their discriminant is analytic while
//! a gap parts them from the others, and it has no roots for points that are far from the box.

use itertools::Itertools;

use super::hunt::Hunt;
use crate::budget::effort::TRIFLE;
use crate::classify::Entry;
use crate::ledger::{Ledger, Total};
use crate::linalg::vector::{ONE, abs};
use crate::linalg::wide::Wide;
use crate::methods::discriminant::{Sampler, Spectrum, discriminant};
use crate::methods::interval::{self, Function, Spot};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Result, c64};

const NODES: usize = 16;
/// The intervals are longer than the box's by about this share.
const SPARE: f64 = 0.01;
/// The gap must be this multiple of the most that its sides move from one node to the next.
const CLEAR: f64 = 1.0;
/// The nodes must show the eigenvalues beyond it to within this share of it.
const RESOLVED: f64 = 1e-3;

struct Along<'a> {
    hunt: &'a Hunt<'a>,
    /// With a real shift, if that saves work.
    sampler: Sampler<'a>,
    /// Those of ν.
    ends: [f64; 2],
    /// For each node of the last piece, the distance from the interval at which the gap is.
    cuts: Vec<(f64, f64)>,
    entries: Vec<Entry>,
    budget: f64,
    context: &'a Context<'a>,
}

/// Fills the ledger, for no more than so much work. `ends` are those of ν and of μ.
pub fn search(
    hunt: &Hunt,
    ends: [[f64; 2]; 2],
    budget: f64,
    ledger: &mut Ledger,
    context: &Context,
) -> Result<()> {
    let widened = |[lower, upper]: [f64; 2]| {
        let length = (upper - lower).min(1.0 + lower.abs().min(upper.abs()));
        let spare = SPARE
            * (1.0 + context.random.uniform())
            * (length + SPARE * (SPARE + lower.abs().min(upper.abs()).min(1e100)));
        [lower - spare, upper + spare]
    };
    let ([ends, range], mut sampler) = (ends.map(widened), hunt.sampler.clone());
    if sampler.layout.spare.is_empty() && ends.iter().all(|end| end.is_finite()) {
        sampler.shift = (ends[0]
            - (0.1 + context.random.uniform()) * (ends[1] - ends[0]).min(1.0 + ends[0].abs()))
        .into();
    }
    let budget = context.spent() + budget.max(10.0 * TRIFLE);
    let mut along = Along { hunt, sampler, ends, cuts: Vec::new(), entries: Vec::new(), budget, context };
    let (spots, whole) = interval::spots(&mut along, range, (range[1] - range[0]) / 16.0, context)?;
    ledger.restart(Total::of_spots(&spots));
    ledger.enter_unmirrored(along.entries);
    ledger.suspect((!whole).then_some(Doubt::UncountedCritical(
        "somewhere in the box they are too close together, or too ill-conditioned",
    )));
    Ok(())
}

fn distance([lower, upper]: [f64; 2], nu: c64) -> f64 {
    abs(nu - nu.re.max(lower).min(upper))
}

impl Function for Along<'_> {
    fn nodes(&self) -> usize {
        NODES
    }

    fn values(&mut self, nodes: &[f64]) -> Result<Option<Vec<Wide>>> {
        let spectra = self.sampler.spectra(&nodes.iter().map(c64::from).collect_vec(), self.context)?;
        let sorted = |spectrum: &Spectrum| {
            let all = spectrum
                .values
                .iter()
                .map(|theta| self.sampler.nu(*theta))
                .map(|nu| (distance(self.ends, nu), nu));
            all.sorted_by(|a, b| a.0.total_cmp(&b.0)).collect_vec()
        };
        let all = spectra.iter().map(sorted).collect_vec();
        let clear = |&count: &usize| {
            let sides = all.iter().map(|own| [count.checked_sub(1).map_or(0.0, |k| own[k].0), own[count].0]);
            sides.tuple_windows().all(|(a, b)| {
                (a[1] - a[0]).min(b[1] - b[0])
                    > CLEAR * ((a[0] - b[0]).abs() + (a[1] - b[1]).abs()) + SPARE * a[1]
            })
        };
        // This sum is analytic unless one of them touches the interval, which it may do between two nodes.
        let resolved = |&count: &usize| {
            let [lower, upper] = self.ends;
            let root =
                |nu: c64| Some(((nu - lower) / (nu - upper)).sqrt()).filter(|z| z.is_finite()).unwrap_or(ONE);
            let sums = all.iter().map(|own| own[count..].iter().map(|own| root(own.1)).sum()).collect_vec();
            let gap = all.iter().map(|own| own[count].0).fold(f64::INFINITY, f64::min);
            interval::roughness(&sums) <= RESOLVED * gap / (gap + upper - lower)
        };
        let bounded = self.ends.iter().all(|end| end.is_finite());
        let count = (0..all[0].len()).filter(|_| bounded).filter(clear).find(resolved);
        let cut = |own: &Vec<(f64, c64)>| {
            count.map_or(f64::INFINITY, |count| {
                0.5 * (own[count].0 + count.checked_sub(1).map_or(0.0, |k| own[k].0))
            })
        };
        self.cuts = nodes.iter().copied().zip(all.iter().map(cut)).collect();
        Ok(Some(match count {
            Some(count) => all
                .iter()
                .map(|own| discriminant(&own[..count].iter().map(|own| own.1).collect_vec()))
                .collect(),
            None => spectra.iter().map(Spectrum::discriminant).collect(),
        }))
    }

    /// Once every root in the discs has its point.
    fn accepts(&mut self, spots: &[Spot], _: bool) -> Result<bool> {
        let (ends, cuts, mut ledger) = (self.ends, &self.cuts, Ledger::new(Total::of_spots(spots)));
        let counted = |[nu, mu]: [c64; 2]| {
            let cut = cuts.iter().min_by(|a, b| abs(mu - a.0).total_cmp(&abs(mu - b.0)));
            spots.iter().any(|spot| spot.holds(mu)) && cut.is_some_and(|cut| distance(ends, nu) < cut.1)
        };
        // The mean of a disc's roots is the better estimate if they are one, and they often are.
        let means = spots
            .iter()
            .filter(|spot| !spot.roots.is_empty())
            .map(|spot| spot.roots.iter().sum::<c64>() / spot.roots.len() as f64);
        let apart = spots.iter().filter(|spot| spot.roots.len() > 1).flat_map(|spot| spot.roots.clone());
        for roots in [means.collect_vec(), apart.collect()] {
            if ledger.open() > 0 {
                self.hunt.pursue(&roots, &counted, &mut ledger)?;
            }
        }
        let balances = ledger.is_sure();
        self.entries.extend(ledger.entries().iter().filter(|_| balances).cloned());
        Ok(balances)
    }

    fn tires(&self, _: f64) -> bool {
        self.context.spent() > self.budget
    }
}
