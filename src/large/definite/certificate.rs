//! Shows that det[x_kᴴ A_ki x_k] keeps its sign, for some blocks k and as many parameters i.
//!
//! That holds exactly if for any signs σ_k there is a direction μ with every σ_k Σ μ_i A_ki positive definite: no
//! combination of the determinant's rows can then vanish. Each vector x gives a linear condition on μ. The shortest μ
//! that meets those known is tested by a factorization, and if it fails, the lowest eigenvector gives the next.

use faer::Mat;
use itertools::Itertools;

use super::branch::Pencil;
use crate::large::block::{Block, Weights};
use crate::linalg::size;
use crate::linalg::vector::{self, ZERO};
use crate::precision::{EXACT, MARGIN};
use crate::problem::are_independent;
use crate::runtime::Context;
use crate::{Result, c64};

/// The conditions that may be added, for each parameter.
const CUTS: usize = 40;

/// The same for all the blocks. Each has a linear term for each parameter, or none.
pub struct Subsystem<'a> {
    pub blocks: Vec<&'a Block>,
    pub parameters: Vec<usize>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Subsystem<'_> {
    /// Whether the determinant is zero for lack of terms.
    pub fn vanishes(&self) -> bool {
        let set = |block: &&Block| {
            let has = |i: usize| {
                block
                    .exponents
                    .iter()
                    .zip(&block.terms)
                    .any(|(powers, term)| powers[i] > 0 && !term.is_zero())
            };
            self.parameters.iter().enumerate().map(|(place, &i)| u64::from(has(i)) << place).sum()
        };
        !are_independent(&self.blocks.iter().map(set).collect_vec(), self.parameters.len())
    }

    /// If it is definite: for each block, a combination of its terms that is positive definite. For one block in several
    /// parameters, that is as far from singular as can be.
    pub fn metrics(&self, context: &Context) -> Result<Option<Vec<Weights>>> {
        let r = self.blocks.len();
        let slopes = |block: &&Block| {
            let origin = vec![ZERO; block.exponents[0].len()];
            self.parameters.iter().map(|&i| block.slope(&origin, i)).collect_vec()
        };
        let slopes = self.blocks.iter().map(slopes).collect_vec();
        // The diagonal entries are the forms of the unit vectors, and for diagonal terms they are all.
        let mut forms = self
            .blocks
            .iter()
            .zip(&slopes)
            .map(|(block, slopes)| diagonal_forms(block, slopes))
            .collect_vec();
        let mut metrics = Some(Vec::new());
        for signs in (0..1usize << r.saturating_sub(1)).rev() {
            let sign = |k: usize| if signs >> k & 1 == 1 { -1.0 } else { 1.0 };
            metrics = self.direction(&slopes, &mut forms, &sign, context)?;
            if metrics.is_none() {
                break;
            }
        }
        Ok(metrics)
    }

    /// The positive definite combinations for one choice of signs. `forms` has unit rows, side by side, and grows.
    fn direction(
        &self,
        slopes: &[Vec<Weights>],
        forms: &mut [Vec<f64>],
        sign: &dyn Fn(usize) -> f64,
        context: &Context,
    ) -> Result<Option<Vec<Weights>>> {
        let r = self.parameters.len();
        let (mut active, mut direction) = (Vec::new(), vec![0.0; r]);
        for _ in 0..=CUTS * r {
            context.poll()?;
            let conditions =
                forms.iter().enumerate().flat_map(|(k, all)| all.chunks(r).map(move |form| (k, form)));
            let margins = conditions.map(|(k, form)| (sign(k) * dot(form, &direction), k, form));
            let worst = margins.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|worst| worst.0 < 0.5);
            if let Some((_, k, form)) = worst {
                let Some(next) = shortest(&active, form.iter().map(|z| z * sign(k)).collect()) else {
                    return Ok(None);
                };
                (active, direction) = next;
                continue;
            }
            let combination = |(k, slopes): (usize, &Vec<Weights>)| {
                let (mut sum, length) = (vec![ZERO; slopes[0].len()], dot(&direction, &direction).sqrt());
                slopes
                    .iter()
                    .zip(&direction)
                    .for_each(|(own, z)| vector::add_multiple(&mut sum, (sign(k) * z / length).into(), own));
                sum
            };
            let (metrics, mut positive) = (slopes.iter().enumerate().map(combination).collect_vec(), true);
            for (k, (block, metric)) in self.blocks.iter().zip(&metrics).enumerate() {
                if is_positive(block, metric)? {
                    continue;
                }
                let pencil = Pencil { block, matrix: metric.clone(), metric: &block.identity() };
                let Some(lowest) = pencil.vector(0, None, &context.random, &|| context.poll())? else {
                    return Ok(None);
                };
                let all = lowest.own_forms;
                let form = unit(slopes[k].iter().map(|slope| vector::dot(slope, &all).re).collect());
                // One that excludes nothing comes from a matrix that is singular to rounding.
                if sign(k) * dot(&form, &direction) >= 0.5 {
                    return Ok(None);
                }
                forms[k].extend(form);
                positive = false;
            }
            if positive {
                return Ok(Some(metrics));
            }
        }
        Ok(None)
    }
}

fn unit(mut form: Vec<f64>) -> Vec<f64> {
    let length = dot(&form, &form).sqrt().max(f64::MIN_POSITIVE);
    form.iter_mut().for_each(|z| *z /= length);
    form
}

fn diagonal_forms(block: &Block, slopes: &[Weights]) -> Vec<f64> {
    let terms = slopes
        .iter()
        .map(|slope| slope.iter().position(|z| *z != ZERO).map(|k| &block.terms[k]))
        .collect_vec();
    (0..block.n)
        .flat_map(|j| unit(terms.iter().map(|term| term.map_or(0.0, |own| own.get(j, j).re)).collect()))
        .collect()
}

/// Whether it is positive definite beyond the rounding of its terms: by its diagonal, or else by its factors.
fn is_positive(block: &Block, weights: &[c64]) -> Result<bool> {
    let (mut diagonal, mut sums, mut others) = (vec![0.0; block.n], vec![0.0; block.n], vec![0.0; block.n]);
    for (weight, term) in weights.iter().zip(&block.terms).filter(|(weight, _)| **weight != ZERO) {
        term.each(|i, j, z| {
            sums[j] += size(weight * z);
            if i == j { diagonal[j] += (weight * z).re } else { others[j] += (weight * z).norm() }
        });
    }
    if (0..block.n).all(|j| diagonal[j] - others[j] > EXACT / MARGIN * sums[j]) {
        return Ok(true);
    }
    let least = EXACT / MARGIN * sums.into_iter().fold(0.0, f64::max);
    Ok(Pencil { block, matrix: weights.to_vec(), metric: &block.identity() }.below(least)? == Some(0))
}

/// The shortest μ with w·μ ≥ 1 for the `active` w and a new one, and the w that hold it there.
fn shortest(active: &[Vec<f64>], new: Vec<f64>) -> Option<(Vec<Vec<f64>>, Vec<f64>)> {
    let r = new.len();
    let candidate = |chosen: Vec<&Vec<f64>>| {
        let chosen = chosen.into_iter().chain([&new]).cloned().collect_vec();
        let qr = Mat::from_fn(r, chosen.len(), |i, j| c64::from(chosen[j][i])).qr();
        let mut ones = Mat::full(chosen.len(), 1, c64::ONE);
        qr.thin_R().transpose().solve_lower_triangular_in_place(&mut ones);
        let direction = (qr.compute_thin_Q() * ones).col(0).iter().map(|z| z.re).collect_vec();
        let fits = active.iter().chain([&new]).all(|form| dot(form, &direction) > 0.9);
        (fits && EXACT * dot(&direction, &direction).sqrt() < 1.0).then_some((chosen, direction))
    };
    let candidates = active.iter().powerset().filter(|chosen| chosen.len() < r).filter_map(candidate);
    candidates.min_by(|a, b| dot(&a.1, &a.1).total_cmp(&dot(&b.1, &b.1)))
}
