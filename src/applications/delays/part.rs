//! The crossings of one part of a delay system, as the real solutions of two pencils.
//!
//! Let B = U Vᴴ, and z = (it − 1)/(it + 1), which for real t is every point of the unit circle but 1. Then iω − A − Bz is
//! singular where [iω − A, (1 − it)U; −Vᴴ, 1 + it] is. At a real (ω, t), so is the pencil with the conjugate matrices.

use std::f64::consts::{PI, TAU};

use faer::{Mat, MatRef, Scale};
use itertools::Itertools;

use crate::linalg::dense::{Singular, complement};
use crate::linalg::graph::triangular_blocks;
use crate::linalg::qz::Qz;
use crate::linalg::vector::abs;
use crate::linalg::{self, ldexp, similarity};
use crate::precision::{EXACT, FIRM, MARGIN, ROUNDING};
use crate::runtime::Context;
use crate::verdict::fit::FitDoubt;
use crate::verdict::{Doubt, Verdict};
use crate::{Block, Error, Options, Result, Vectors, c64};

/// The change of θ over which the direction of a multiple root is seen.
const TURN: f64 = 1e-4;

/// Roots that reach the imaginary axis together.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    /// They are at ±iω, with this ω > 0.
    pub frequency: f64,
    /// The least delay at which they are. It recurs with the period 2π/ω.
    pub delay: f64,
    /// The pairs of roots that become unstable as the delay grows, less those that become stable. It is 0 where they only touch.
    pub direction: i64,
}

/// A diagonal block of a triangular form that A and B share. Its time runs 2^unit times as fast as the caller's.
pub struct Part {
    a: Mat<c64>,
    b: Mat<c64>,
    unit: i32,
    /// What rounding has changed its entries by.
    noise: f64,
}

fn schur(matrix: &Mat<c64>, poll: &dyn Fn() -> Result<()>) -> Result<Qz> {
    Qz::schur(matrix.as_ref(), poll)?.ok_or_else(|| Error::NoConvergence("the roots did not converge".into()))
}

impl Part {
    /// Agents in a network, or stages in a chain, have crossings that coincide. Their zeros, or else the Schur vectors of
    /// a combination of A and B, set them apart.
    pub fn all(both: [Mat<c64>; 2], context: &Context) -> Result<Vec<Self>> {
        let (mut waiting, mut parts) =
            (Self::blocks(&both, 0.0).into_iter().map(Self::balanced).collect_vec(), Vec::new());
        while let Some(own) = waiting.pop() {
            let mixed = &own.a + &own.b * Scale(c64::from(0.5 + context.random.uniform()));
            let z = schur(&mixed, &|| context.poll())?.z;
            let zero = 2.0 * MARGIN * own.noise;
            let split =
                |z: &Mat<c64>| Self::blocks(&[&own.a, &own.b].map(|matrix| z.adjoint() * matrix * z), zero);
            let mut inner = split(&z);
            if inner.len() == 1 {
                // Those vectors mix copies of one part, of which an eigenvector reaches only one.
                let one = similarity::reached(&[own.a.as_ref(), own.b.as_ref()], z.col_as_slice(0), zero);
                inner = split(&faer::concat![[one, complement(one.as_ref())]]);
            }
            // The solver takes each entry at its word, so none may be mere rounding.
            let turned = |both: [Mat<c64>; 2]| {
                let turn = context.random.frame(both[0].nrows(), both[0].nrows(), false);
                both.map(|matrix| turn.adjoint() * matrix * &turn)
            };
            match inner.len() {
                1 => parts.push(own),
                _ => waiting.extend(inner.into_iter().map(turned).map(|[a, b]| Self { a, b, ..own })),
            }
        }
        Ok(parts)
    }

    fn blocks(both: &[Mat<c64>; 2], zero: f64) -> Vec<[Mat<c64>; 2]> {
        let present = |i: usize, j: usize| i == j || both.iter().any(|own| linalg::size(own[(i, j)]) > zero);
        let part = |kept: &[usize]| {
            both.each_ref().map(|own| Mat::from_fn(kept.len(), kept.len(), |i, j| own[(kept[i], kept[j])]))
        };
        triangular_blocks(both[0].nrows(), present).into_iter().map(|block| part(&block.columns)).collect()
    }

    fn balanced(both: [Mat<c64>; 2]) -> Self {
        let n = both[0].nrows();
        let bits = |i: usize, j: usize| both.iter().filter_map(|own| linalg::exponent(own[(i, j)])).max();
        let units = similarity::evening(n, bits);
        let sizes =
            (0..n).cartesian_product(0..n).filter_map(|(i, j)| Some(bits(i, j)? + units[j] - units[i]));
        let unit = sizes.max().unwrap_or(0);
        let [a, b] = both
            .each_ref()
            .map(|own| Mat::from_fn(n, n, |i, j| linalg::scale(own[(i, j)], units[j] - units[i] - unit)));
        Self { noise: MARGIN * ROUNDING * (a.norm_l2() + b.norm_l2()), a, b, unit }
    }

    /// The eigenvalues of A + B e^(−iθ).
    fn roots(&self, turn: c64) -> Result<Vec<c64>> {
        Ok(schur(&(&self.a + &self.b * Scale(turn)), &|| Ok(()))?
            .s
            .diagonal()
            .column_vector()
            .iter()
            .copied()
            .collect())
    }

    pub fn require_stable(&self) -> Result<()> {
        let Some(root) = self.roots(c64::ONE)?.into_iter().find(|root| root.re >= -self.noise) else {
            return Ok(());
        };
        let (place, advice) = match root.re > self.noise {
            true => ("in the right half plane", "check the sign of B, or stabilize the loop first"),
            false => ("on the imaginary axis, to rounding", "take out that mode, or damp it"),
        };
        let scaled = linalg::scale(root, self.unit);
        let root =
            if root.im.abs() <= self.noise { format!("{:.3e}", scaled.re) } else { format!("{scaled:.3e}") };
        Err(Error::InvalidArgument(format!(
            "the system is not stable without delay: A + B has the eigenvalue {root}, {place}; {advice}"
        )))
    }

    /// The terms in 1, ω and t, from B's singular values and vectors. `None` if B is zero.
    fn pencil(&self, Singular { values, vectors }: &Singular) -> Option<[Mat<c64>; 3]> {
        let n = self.a.nrows();
        let rank = values.iter().filter(|value| **value > self.noise.min(EXACT * values[0])).count();
        let v = if rank == n { Mat::identity(n, n) } else { vectors.subcols(0, rank).to_owned() };
        let u = &self.b * &v;
        let entry = |term: usize, i: usize, j: usize| match (term, i < n, j < n) {
            (0, true, true) => -self.a[(i, j)],
            (0, false, true) => -v[(j, i - n)].conj(),
            (0 | 2, true, false) => u[(i, j - n)] * if term == 0 { c64::ONE } else { -c64::I },
            (0, false, false) => f64::from(i == j).into(),
            (1, true, true) | (2, false, false) => c64::I * f64::from(i == j),
            _ => c64::ZERO,
        };
        (rank > 0).then(|| [0, 1, 2].map(|term| Mat::from_fn(n + rank, n + rank, |i, j| entry(term, i, j))))
    }

    pub fn crossings(&self, options: &Options, verdict: &mut Verdict) -> Result<Vec<Crossing>> {
        let of_b = Singular::of(self.b.as_ref())?;
        let Some(pencil) = self.pencil(&of_b) else { return Ok(Vec::new()) };
        let mirrored = pencil.each_ref().map(|own| own.conjugate().to_owned());
        let blocks = [&pencil, &mirrored].map(|own| Block::pencil(&own.each_ref().map(Mat::as_ref)));
        let reach = Singular::of(self.a.as_ref())?.values[0] + of_b.values[0];
        let bounds = [[0.0, 1.01 * reach], [f64::NEG_INFINITY, f64::INFINITY]];
        let solution = crate::solve_system(
            &blocks,
            &Options { bounds: Some(&bounds), vectors: Vectors::None, ..*options },
        )?;
        let curves = (!solution.components.is_empty()).then(|| "they are not isolated, or nearly so".into());
        verdict.suspect(solution.doubt.or(curves).map(|cause| Doubt::Fit(FitDoubt::Crossings(cause))));
        let mut crossings = Vec::new();
        for pair in solution.eigenpairs {
            let (frequency, angle) = (pair.lambda[1].re, PI + 2.0 * pair.lambda[2].re.atan());
            // A root at zero belongs to no finite delay. It is a multiple solution, which rounding may have moved.
            if frequency > if pair.multiplicity > 1 { FIRM * reach } else { 0.0 } {
                let direction = self.direction(frequency, angle, pair.multiplicity, options)?;
                let frequency = ldexp(frequency, self.unit);
                crossings.push(Crossing { frequency, delay: angle.rem_euclid(TAU) / frequency, direction });
            }
        }
        Ok(crossings)
    }

    /// By the slope of a simple root, or else by the roots on either side.
    fn direction(&self, frequency: f64, angle: f64, multiplicity: usize, options: &Options) -> Result<i64> {
        let (n, root, turn) = (self.a.nrows(), c64::new(0.0, frequency), c64::cis(-angle));
        if multiplicity == 1 {
            let terms = [
                &self.a + &self.b * Scale(turn),
                -Mat::<c64>::identity(n, n),
                &self.b * Scale(-c64::I * turn),
            ];
            let [matrix, unit, change]: [MatRef<c64>; 3] = terms.each_ref().map(Mat::as_ref);
            let blocks = [[Block::pencil(&[matrix, unit])], [Block::polynomial(&[vec![0]], &[change])]];
            let quiet = Options { progress: None, time_limit: None, ..*options };
            if let Some(Some(slope)) =
                crate::derivatives(&blocks[0], &blocks[1], &[vec![c64::ONE, root]], &quiet)?.pop()
            {
                return Ok(slope[0].re.signum() as i64);
            }
        }
        let near = self.roots(turn)?.into_iter().filter(|own| abs(own - root) <= TURN.sqrt() * frequency);
        let count = near.count().clamp(1, multiplicity.max(1));
        let unstable = |angle: f64| {
            let near = self
                .roots(c64::cis(-angle))?
                .into_iter()
                .k_smallest_by(count, |a, b| abs(a - root).total_cmp(&abs(b - root)));
            Ok::<_, Error>(near.filter(|own| own.re > 0.0).count() as i64)
        };
        Ok(unstable(angle + TURN)? - unstable(angle - TURN)?)
    }
}
