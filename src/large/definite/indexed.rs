//! The eigenvalue of a definite system with a given index.
//!
//! There, zero is eigenvalue number j_k of block k. Newton's method on those r functions of λ needs only the forms
//! xᴴAx of their eigenvectors.

use itertools::{Itertools, izip};

use super::branch::{Pencil, Zeros};
use super::certificate::Subsystem;
use crate::large::block::{Block, Form, Probe, Weights};
use crate::large::mode::{Mode, inverse};
use crate::large::newton::Progress;
use crate::large::system::{Pair, System};
use crate::linalg::random::Random;
use crate::linalg::vector::{self, ZERO};
use crate::linalg::worse;
use crate::precision::{EXACT, UNIT};
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// The most parameters, as the certificate takes 2^(r−1) directions.
const PARAMETERS: usize = 8;
/// The steps of Newton's method, and those after which it may be going round in a circle and is damped.
const STEPS: (usize, usize) = (120, 12);

pub struct Definite<'a> {
    pub system: &'a System,
    /// For each block, a positive definite combination of its terms.
    pub metrics: Vec<Weights>,
    /// That of one factorization of each block.
    pub work: f64,
}

/// An eigenpair whose index the inertia has confirmed.
pub struct Indexed {
    pub lambda: Vec<c64>,
    pub probes: Vec<Probe>,
    pub zeros: Vec<Zeros>,
}

impl<'a> Definite<'a> {
    pub fn may_be(system: &System) -> bool {
        system.hermitian && system.r() <= PARAMETERS && system.blocks.iter().all(|block| block.degree() == 1)
    }

    /// `None` unless the system is shown to be.
    pub fn of(system: &'a System, context: &Context) -> Result<Option<Self>> {
        let work =
            Block::reserve(&system.blocks, Form::Hermitian, true, 8.0 * (system.r() + 2) as f64, context)?;
        let whole =
            Subsystem { blocks: system.blocks.iter().collect(), parameters: (0..system.r()).collect() };
        let Some(mut metrics) = whole.metrics(context)? else { return Ok(None) };
        // One direction that serves all blocks may barely do so, and its eigenvectors would mislead Newton's method.
        for (block, metric) in izip!(&system.blocks, &mut metrics).filter(|_| system.r() > 1) {
            let alone = Subsystem { blocks: vec![block], parameters: whole.parameters.clone() };
            alone.metrics(context)?.into_iter().flatten().for_each(|own| *metric = own);
        }
        Ok(Some(Self { system, metrics, work }))
    }

    /// Whether the cofactors of a parameter's column keep their signs or vanish, so that it is monotone in each index.
    pub fn is_monotone(&self, parameter: usize, context: &Context) -> Result<bool> {
        let (r, blocks) = (self.system.r(), &self.system.blocks);
        for k in (0..r).filter(|_| r > 1) {
            let blocks = (0..r).filter(|&own| own != k).map(|own| &blocks[own]).collect();
            let minor = Subsystem { blocks, parameters: (0..r).filter(|&i| i != parameter).collect() };
            if !minor.vanishes() && minor.metrics(context)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// With one parameter, whether it rises with the index.
    pub fn is_rising(&self) -> bool {
        vector::dot(&self.system.blocks[0].slope(&self.origin(), 0), &self.metrics[0]).re < 0.0
    }

    fn pencil(&self, k: usize, lambda: &[c64]) -> Pencil<'_> {
        let block = &self.system.blocks[k];
        Pencil { block, matrix: block.at(lambda), metric: &self.metrics[k] }
    }

    /// The x_kᴴM_k x_k at λ, and their derivatives by rows.
    pub fn forms<'p>(
        &self,
        lambda: &[c64],
        probes: impl IntoIterator<Item = &'p Probe>,
    ) -> (Vec<c64>, Vec<Vec<c64>>) {
        let of_block = |(block, probe): (&Block, &Probe)| {
            let forms = probe.own_forms.iter().map(|z| c64::from(z.re)).collect_vec();
            let row = (0..lambda.len()).map(|i| vector::dot(&forms, &block.slope(lambda, i))).collect();
            (vector::dot(&forms, &block.at(lambda)), row)
        };
        self.system.blocks.iter().zip(probes).map(of_block).unzip()
    }

    /// Moves λ by this share of the way to where the forms vanish.
    pub fn correct<'p>(&self, lambda: &mut [c64], probes: impl IntoIterator<Item = &'p Probe>, share: f64) {
        let (values, rows) = self.forms(lambda, probes);
        let response = inverse(&rows);
        let start = lambda.to_vec();
        vector::add_multiple(lambda, (-share).into(), &vector::apply(response.as_ref(), &values));
        // A long step leaves the rounding of where it came from.
        let moved = izip!(&*lambda, start).map(|(now, before)| (now - before) / share).collect_vec();
        let left = izip!(values, &rows).map(|(value, row)| value + vector::dot(row, &moved)).collect_vec();
        vector::add_multiple(lambda, (-share).into(), &vector::apply(response.as_ref(), &left));
    }

    fn each_block<T: Send>(
        &self,
        factorizations: f64,
        context: &Context,
        task: impl Fn(usize, &dyn Fn() -> Result<()>) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let work = Work { tasks: self.system.r(), flops: factorizations * self.work, progress: 0.0 };
        context.map(work, || (), |(), k, pulse| task(k, &|| pulse.poll()))?.into_iter().collect()
    }

    /// From a guess of λ and of some of the vectors. `None` if the iteration fails.
    pub fn find(
        &self,
        index: &[usize],
        mut lambda: Vec<c64>,
        mut probes: Vec<Option<Probe>>,
        context: &Context,
    ) -> Result<Option<Indexed>> {
        let mut progress = Progress::default();
        for step in 0..STEPS.0 {
            let mut settled = vec![false; index.len()];
            if probes.iter().all(Option::is_some) {
                let damped = step > STEPS.1 && step % 2 == 1 && progress.last > EXACT.sqrt();
                self.correct(
                    &mut lambda,
                    probes.iter().flatten(),
                    if damped { 0.2 + 0.5 * context.random.uniform() } else { 1.0 },
                );
                let errors = izip!(&self.system.blocks, probes.iter().flatten())
                    .map(|(block, probe)| probe.error(&block.at(&lambda)));
                let errors = errors.collect_vec();
                let error = errors.iter().copied().fold(0.0, worse);
                if error.is_nan() {
                    return Ok(None);
                }
                settled = errors.iter().map(|own| *own <= UNIT).collect();
                if progress.has_ended(error) {
                    let found = probes.iter_mut().flat_map(Option::take).collect();
                    let Some(found) = self.confirm(lambda.clone(), found, context)? else { return Ok(None) };
                    if izip!(&found.zeros, index).all(|(zeros, j)| zeros.numbers.contains(j)) {
                        return Ok(Some(found));
                    }
                    let kept = izip!(found.probes, &found.zeros, index);
                    probes =
                        kept.map(|(probe, zeros, j)| zeros.numbers.contains(j).then_some(probe)).collect();
                    settled = probes.iter().map(Option::is_some).collect();
                }
            }
            let seed = context.random.uniform().to_bits();
            let better = self.each_block(2.0, context, |k, poll| match settled[k] {
                true => Ok(None),
                false => self.pencil(k, &lambda).vector(
                    index[k],
                    probes[k].as_ref(),
                    &Random::new(seed ^ k as u64),
                    poll,
                ),
            })?;
            for (probe, better, _) in izip!(&mut probes, better, settled).filter(|own| !own.2) {
                let Some(better) = better else { return Ok(None) };
                *probe = Some(better);
            }
        }
        Ok(None)
    }

    /// Counts the eigenvalues of each block below its zero one.
    pub fn confirm(
        &self,
        lambda: Vec<c64>,
        probes: Vec<Probe>,
        context: &Context,
    ) -> Result<Option<Indexed>> {
        let zeros = self.each_block(2.0, context, |k, _| self.pencil(k, &lambda).zeros(&probes[k]))?;
        Ok(zeros.into_iter().collect::<Option<_>>().map(|zeros| Indexed { lambda, probes, zeros }))
    }

    /// The index of an eigenpair that was found in another way.
    pub fn index_of(&self, pair: Pair, context: &Context) -> Result<Option<Vec<usize>>> {
        let probes = izip!(&self.system.blocks, pair.x).map(|(block, x)| block.probe(x)).collect();
        let found = self.confirm(pair.lambda.iter().map(|z| z.re.into()).collect(), probes, context)?;
        Ok(found.map(|found| found.zeros.iter().map(|zeros| zeros.numbers.start).collect()))
    }

    pub fn mode(&self, found: &Indexed) -> Mode {
        let response = inverse(&self.forms(&found.lambda, &found.probes).1);
        let x = found.probes.iter().map(|probe| probe.x.clone()).collect_vec();
        let mode = Mode::new(self.system, Pair { lambda: found.lambda.clone(), x: x.clone() }, &x, &response);
        let nullities = found.zeros.iter().map(|zeros| zeros.numbers.len()).collect_vec();
        let index = Some(found.zeros.iter().map(|zeros| zeros.numbers.start).collect());
        Mode { multiplicity: nullities.iter().product(), nullities, index, ..mode }
    }

    pub fn origin(&self) -> Vec<c64> {
        vec![ZERO; self.system.r()]
    }
}
