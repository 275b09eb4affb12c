//! A lower bound on the error of every model whose nodes lie in given regions. Each is treated in one of two ways.
//!
//! **Expanded.** If every node of it is within the [`separation`](super::sections::separation) t of its centre, whose
//! factor is F, then that node's factor is (F − w)(1 − w̄F)⁻¹ up to a phase, for some |w| ≤ t. That is
//! F − w + w̄F² + RF with ‖R‖ ≤ 2t²(1 + t), as F is a contraction. All factors commute. So the error is linear in
//! the w but for a rest, which the norms of the partial products bound.
//!
//! **Idle.** If its nodes leave at least the share b_k of the mode of pole k, they leave Π b_k of any x, and they take at
//! most Σ |x_k| √(1 − b_k²) from it.

use itertools::{Itertools, izip};

use super::plant::{Plant, SOLVE};
use super::region::{Place, Region, place};
use crate::c64;
use crate::linalg::vector;

/// A region is idle beyond the second of these radii, and is tried so beyond the first.
const RADII: (f64, f64) = (0.02, 0.4);
/// Sweeps towards the least of the linear part. The bound is true wherever they end.
const SWEEPS: usize = 12;

pub struct Estimate {
    pub bound: f64,
    /// The region that costs the bound most.
    pub loosest: usize,
    /// The error at the centre, if every region was expanded.
    pub centre: f64,
    pub work: f64,
}

pub struct Estimator<'a> {
    plant: &'a Plant,
    /// Those of the nodes of its poles.
    places: Vec<Place>,
    /// A bound for each lower order.
    floors: &'a [f64],
}

/// What the expanded regions leave.
struct Expansion {
    /// Its size for each pole at their centres, and how far it can be from that elsewhere.
    error: Vec<f64>,
    drift: f64,
    bound: f64,
    /// What halving each region would gain.
    gains: Vec<f64>,
}

impl<'a> Estimator<'a> {
    pub fn new(plant: &'a Plant, floors: &'a [f64]) -> Self {
        Self { plant, places: plant.nodes().map(place).collect(), floors }
    }

    /// The best bound of a few ways to treat the regions. It is not improved once it is `enough`.
    pub fn estimate(&self, regions: &[Region], enough: f64) -> Estimate {
        let radii = regions.iter().map(Region::radius).collect_vec();
        let order = (0..regions.len()).sorted_by(|&a, &b| radii[b].total_cmp(&radii[a])).collect_vec();
        let [most, least] =
            [RADII.0, RADII.1].map(|limit| radii.iter().filter(|radius| **radius > limit).count());
        let mut best =
            Estimate { bound: f64::NEG_INFINITY, loosest: order[0], centre: f64::INFINITY, work: 0.0 };
        let mut shares = Vec::new();
        for count in least..=most {
            let (idle, active) = order.split_at(count);
            shares.extend(idle[shares.len()..].iter().map(|&k| regions[k].shares(&self.places)));
            let expansion = self.expand(&active.iter().map(|&k| (regions[k], radii[k])).collect_vec());
            let nodes: usize = active.iter().map(|&k| 1 + usize::from(regions[k].pair)).sum();
            best.work +=
                (self.plant.work() + 12.0 * SOLVE) * (2 * (1 << nodes) + 6 * nodes + 4 * count) as f64;
            if count == 0 {
                best.centre = expansion.size();
            }
            let expansion = Expansion {
                bound: expansion.bound.max(self.floors.get(nodes).copied().unwrap_or(0.0)),
                ..expansion
            };
            let together =
                (0..self.places.len()).map(|k| shares.iter().map(|own: &Vec<f64>| own[k]).product());
            let bound = expansion.after_idle(&together.collect_vec());
            if bound <= best.bound {
                break;
            }
            let size = expansion.size();
            let at_centre = Expansion { drift: 0.0, bound: size, gains: Vec::new(), error: expansion.error };
            let losses =
                shares.iter().map(|own| 0.5 * (size - at_centre.after_idle(own))).chain(expansion.gains);
            // Of regions that could each take everything, the largest goes first.
            let loosest = losses.map(|loss| -loss).position_min_by(f64::total_cmp).unwrap_or(0);
            (best.bound, best.loosest) = (bound, order[loosest]);
            if bound >= enough {
                break;
            }
        }
        best
    }

    fn expand(&self, regions: &[(Region, f64)]) -> Expansion {
        let owners =
            regions.iter().enumerate().flat_map(|(k, (region, _))| region.nodes().map(move |node| (k, node)));
        let (owners, shifts): (Vec<usize>, Vec<_>) =
            owners.map(|(k, node)| (k, self.plant.shifted(node))).unzip();
        // What each subset of the nodes leaves, in the order of the subsets' bits.
        let (n, mut left) = (self.plant.coordinates.len(), self.plant.coordinates.clone());
        for shift in &shifts {
            let known = left.len();
            left.extend_from_within(..);
            shift.reduce(&mut left[known..]);
        }
        let (norms, all) = (left.chunks_exact(n).map(vector::norm).collect_vec(), (1 << shifts.len()) - 1);
        let error = left[all * n..].to_vec();
        // The derivatives by the real part of each w, and for a pair by its imaginary part.
        let mut slopes: Vec<Vec<Vec<c64>>> = regions
            .iter()
            .map(|(region, _)| vec![vec![c64::ZERO; n]; 1 + usize::from(region.pair)])
            .collect();
        for (i, (&k, shift)) in owners.iter().zip(&shifts).enumerate() {
            let (mut again, without) = (error.clone(), &left[(all ^ 1 << i) * n..][..n]);
            shift.reduce(&mut again);
            let turn = if i > 0 && owners[i - 1] == k { -c64::I } else { c64::I };
            for (slope, w) in slopes[k].iter_mut().zip([c64::ONE, turn]) {
                izip!(slope, &again, without)
                    .for_each(|(sum, again, without)| *sum += w.conj() * again - w * without);
            }
        }
        let radii = regions.iter().map(|(_, radius)| *radius).collect_vec();
        let rest = |halved: Option<usize>| {
            rest(
                &owners.iter().map(|&k| radii[k] * if halved == Some(k) { 0.5 } else { 1.0 }).collect_vec(),
                &norms,
            )
        };
        let (whole, (least, losses)) = (rest(None), least_of_linear(&error, &slopes, &radii));
        let reach =
            |own: &Vec<Vec<c64>>| own.iter().map(|slope| vector::norm(slope).powi(2)).sum::<f64>().sqrt();
        let drift = whole + slopes.iter().zip(&radii).map(|(own, radius)| radius * reach(own)).sum::<f64>();
        let gains =
            losses.into_iter().enumerate().map(|(k, loss)| whole - rest(Some(k)) + 0.25 * loss).collect();
        Expansion { error: self.plant.sizes(&error), drift, bound: (least - whole).max(0.0), gains }
    }
}

impl Expansion {
    fn size(&self) -> f64 {
        self.error.iter().map(|entry| entry * entry).sum::<f64>().sqrt()
    }

    /// The bound once idle nodes with these b_k² have taken their part too.
    fn after_idle(&self, shares: &[f64]) -> f64 {
        let kept: f64 = shares.iter().product();
        let taken: f64 =
            self.error.iter().zip(shares).map(|(entry, share)| entry * (1.0 - share).sqrt()).sum();
        let taken = taken + (1.0 - kept).sqrt() * self.drift;
        (self.bound * self.bound * kept).max((self.bound - taken) * (self.bound + taken)).sqrt()
    }
}

/// The most that the error can differ from its linear part, for nodes within these radii of the centres.
fn rest(radii: &[f64], norms: &[f64]) -> f64 {
    let term = |(subset, norm): (usize, &f64)| {
        let (mut outside, mut growth, mut linear) = (1.0, 1.0, 1.0);
        for (i, t) in radii.iter().enumerate() {
            if subset >> i & 1 == 1 {
                (growth, linear) = (growth * (1.0 + t + 2.0 * t * t * (1.0 + t)), linear + t);
            } else {
                outside *= t;
            }
        }
        let counted = [linear, 1.0].get(radii.len() - subset.count_ones() as usize).copied().unwrap_or(0.0);
        outside * (growth - counted) * norm
    };
    norms.iter().enumerate().map(term).sum()
}

/// A lower bound on ‖e + Σ J_k w_k‖ for ‖w_k‖ ≤ t_k, and what each k costs it. For any unit y, that norm is at least
/// Re yᴴe − Σ t_k ‖Re J_kᴴy‖. The best y is along the least vector, which projected steps come near.
fn least_of_linear(error: &[c64], slopes: &[Vec<Vec<c64>>], radii: &[f64]) -> (f64, Vec<f64>) {
    let columns = slopes.iter().flatten().collect_vec();
    let gram =
        columns.iter().map(|a| columns.iter().map(|b| vector::inner(a, b).re).collect_vec()).collect_vec();
    let mut gradient = columns.iter().map(|column| vector::inner(column, error).re).collect_vec();
    let mut point = vec![0.0; columns.len()];
    for _ in 0..SWEEPS {
        let mut first = 0;
        for (own, radius) in slopes.iter().zip(radii) {
            let (part, mut next) = (first..first + own.len(), [0.0; 2]);
            let stiffness = part
                .clone()
                .map(|i| part.clone().map(|j| gram[i][j].abs()).sum())
                .fold(f64::MIN_POSITIVE, f64::max);
            part.clone().for_each(|i| next[i - first] = point[i] - gradient[i] / stiffness);
            let shrink = (radius / (next[0] * next[0] + next[1] * next[1]).sqrt()).min(1.0);
            for i in part {
                let change = next[i - first] * shrink - point[i];
                point[i] += change;
                gradient.iter_mut().zip(&gram[i]).for_each(|(entry, coupling)| *entry += change * coupling);
            }
            first += own.len();
        }
    }
    let mut direction = error.to_vec();
    columns.iter().zip(point).for_each(|(column, w)| vector::add_multiple(&mut direction, w.into(), column));
    if vector::normalize(&mut direction) == 0.0 {
        return (0.0, vec![0.0; radii.len()]);
    }
    let pull = |own: &Vec<Vec<c64>>| {
        own.iter().map(|slope| vector::inner(slope, &direction).re.powi(2)).sum::<f64>().sqrt()
    };
    let losses = slopes.iter().zip(radii).map(|(own, radius)| radius * pull(own)).collect_vec();
    (vector::inner(&direction, error).re - losses.iter().sum::<f64>(), losses)
}

#[cfg(test)]
mod tests {
    use faer::Mat;

    use super::*;
    use crate::linalg::random::Random;

    #[test]
    fn no_model_in_a_cell_is_below_its_bound_and_small_cells_are_tight() {
        let (random, mut tight) = (Random::new(1), 0);
        for trial in 0..1500 {
            let n = 1 + trial % 6;
            let pole =
                |_| -c64::from_polar((4.0 * random.uniform() - 2.0).exp(), 3.1 * random.uniform() - 1.55);
            let poles = (0..n).map(pole).collect_vec();
            let t = Mat::from_fn(n, n, |i, j| if i == j { poles[i] } else { c64::ZERO });
            let [b, c] = [1 + trial / 6 % 3, 1].map(|k| Mat::from_fn(n, k, |_, _| random.gaussian(false)));
            let plant = Plant::of_triangle(t.as_ref(), b.as_ref(), c.transpose());
            let region = |_| {
                let mut region = Region::everywhere(random.uniform() < 0.5);
                for _ in 0..(20.0 * random.uniform()) as usize {
                    region = region.halves()[usize::from(random.uniform() < 0.5)];
                }
                region
            };
            let regions = (0..1 + trial % 3).map(region).collect_vec();
            let bound = Estimator::new(&plant, &[]).estimate(&regions, f64::INFINITY).bound;
            // Corners are drawn often.
            let within = |[low, high]: [f64; 2]| {
                let (low, high) = (low.max(high.min(0.0) - 9.0), high.min(low.max(0.0) + 9.0));
                [low + (high - low) * (2.0 * random.uniform() - 0.5).clamp(0.0, 1.0); 2]
            };
            let sample = |_| {
                let nodes = regions
                    .iter()
                    .flat_map(|own| Region { u: within(own.u), v: within(own.v), ..*own }.nodes());
                plant.error(&nodes.collect_vec())
            };
            let least = (0..40).map(sample).fold(f64::INFINITY, f64::min);
            assert!(bound <= least * (1.0 + 1e-12), "trial {trial}: {bound} above {least}");
            tight += usize::from(bound > 0.99 * least && least < 0.95 * plant.norm());
        }
        assert!(tight > 20, "{tight}");
    }
}
