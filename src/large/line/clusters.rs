//! The distinct eigenvalues of the subspace that Arnoldi's method has locked, with their multiplicities.

use faer::Mat;
use itertools::{Itertools, izip};

use super::shift::Shift;
use crate::large::mode::Mode;
use crate::large::system::{Pair, System};
use crate::linalg::dense::Singular;
use crate::linalg::qz::Qz;
use crate::linalg::subspaces::subspaces;
use crate::linalg::vector::{self, abs};
use crate::linalg::{Scalar, reciprocal};
use crate::methods::krylov::arnoldi::Arnoldi;
use crate::precision::{MARGIN, ROUNDING};
use crate::runtime::Context;
use crate::{Result, c64};

/// The residual of the locked subspace. It leaves nothing to refine, which would take a factorization for each eigenvalue.
pub const ACCURACY: f64 = 1e-13;

/// The vectors of so many eigenvalues are formed at a time.
const BATCH: usize = 16;

pub struct Cluster {
    /// Places in the Schur form.
    members: Vec<usize>,
    pub mode: Mode,
    /// Whether its multiplicity is in doubt: it lacks eigenvectors, or another is nearly as close as its members.
    pub blurred: bool,
}

pub struct Locked<'a, T> {
    pub system: &'a System,
    pub shift: &'a Shift<'a>,
    pub arnoldi: &'a Arnoldi<T>,
    pub form: Qz,
}

impl<T: Scalar> Locked<'_, T> {
    /// Those with |θ| above a bound. The closest merge first, as the members of a cluster have radii far beyond its own.
    pub fn clusters(&self, least: f64, context: &Context) -> Result<Vec<Cluster>> {
        let inside = (0..self.form.s.nrows()).filter(|&k| abs(self.form.s[(k, k)]) > least);
        let mut all = Vec::new();
        for groups in inside.map(|k| vec![k]).collect_vec().chunks(BATCH) {
            context.poll()?;
            all.extend(self.examine(groups)?);
        }
        let gap = |all: &[Cluster], (a, b): (usize, usize)| {
            (all[a].mode.pair.lambda[0] - all[b].mode.pair.lambda[0]).norm()
        };
        let within = |all: &[Cluster], times: f64| {
            let apart = |&(a, b): &(usize, usize)| {
                gap(all, (a, b)) > times * (all[a].mode.radii[0] + all[b].mode.radii[0])
            };
            (0..all.len()).tuple_combinations().filter(|pair| !apart(pair)).collect_vec()
        };
        while let Some((a, b)) =
            within(&all, 1.0).into_iter().min_by(|p, q| gap(&all, *p).total_cmp(&gap(&all, *q)))
        {
            context.poll()?;
            let members =
                all.remove(b).members.into_iter().chain(all[a].members.iter().copied()).sorted().collect();
            all[a] = self.examine(&[members])?.remove(0);
        }
        for (a, b) in within(&all, MARGIN) {
            (all[a].blurred, all[b].blurred) = (true, true);
        }
        Ok(all)
    }

    /// Each group as one eigenvalue, at its mean.
    fn examine(&self, groups: &[Vec<usize>]) -> Result<Vec<Cluster>> {
        let (Self { system, shift, arnoldi, form }, n) = (self, self.shift.block.n);
        let frames = groups.iter().map(|members| self.frame(members)).collect::<Result<Vec<_>>>()?;
        let columns =
            frames.iter().flat_map(|frame| (0..frame.right.ncols()).map(move |j| (frame, j))).collect_vec();
        let weights = |side: fn(&Frame) -> &Mat<c64>| {
            &form.z
                * Mat::from_fn(form.z.nrows(), columns.len(), |i, k| side(columns[k].0)[(i, columns[k].1)])
        };
        let (right, left) = (weights(|frame| &frame.right), weights(|frame| &frame.left));
        let [x, w] = [&right, &left].map(|weights| arnoldi.expand(weights.as_ref(), n));
        let y = shift.factors.solve(&(0..w.ncols()).map(|k| w.col_as_slice(k)).collect_vec(), true)?;
        // What locking and rounding have done to the operator.
        let change = MARGIN * (ACCURACY / arnoldi.radius + ROUNDING * arnoldi.norm);
        let mut modes = izip!(0.., &columns, y).map(|(k, (frame, _), y)| {
            let (offset, left) =
                (shift.scale * reciprocal(frame.mean), vector::conjugate(left.col_as_slice(k)));
            let length = vector::norm(&left);
            let stretch = (arnoldi.leak(frame.mean, &left) / length).hypot(1.0);
            let pair = Pair { lambda: vec![shift.centre + offset], x: vec![x.col_as_slice(k).to_vec()] };
            let mut mode = Mode::new(system, pair, &[y], &Mat::full(1, 1, offset * stretch));
            mode.radii[0] += change * length * stretch * offset.norm() / frame.mean.norm();
            mode
        });
        let cluster = |(members, frame): (&Vec<usize>, &Frame)| {
            let mut mode = modes.next().expect("each member has a column");
            mode.radii[0] += modes.by_ref().take(members.len() - 1).map(|other| other.radii[0]).sum::<f64>();
            let zero = mode.radii[0] * frame.mean.norm_sqr() / shift.scale;
            let nullity = frame.spread.iter().filter(|value| **value <= zero).count().max(1);
            (mode.multiplicity, mode.nullities) = (members.len(), vec![nullity]);
            Cluster { members: members.clone(), mode, blurred: nullity < members.len() }
        };
        Ok(groups.iter().zip(&frames).map(cluster).collect())
    }

    fn frame(&self, members: &[usize]) -> Result<Frame> {
        let (s, count) = (&self.form.s, members.len());
        let mean = members.iter().map(|&k| s[(k, k)]).sum::<c64>() / count as f64;
        let (right, left) = subspaces(s.as_ref(), members);
        let mut basis = right.qr().compute_thin_Q();
        let mut spread = vec![0.0];
        if count > 1 && basis.is_all_finite() {
            let mut part = basis.adjoint() * s * &basis;
            (0..count).for_each(|k| part[(k, k)] -= mean);
            let singular = Singular::of(part.as_ref())?;
            (basis, spread) = (basis * singular.vectors.reverse_cols(), singular.values);
        }
        Ok(Frame { mean, left: left.adjoint() * (right.adjoint() * &basis), right: basis, spread })
    }
}

/// The invariant subspaces of some eigenvalues, in the Schur vectors.
struct Frame {
    mean: c64,
    /// Orthonormal, with the best eigenvector for the mean first.
    right: Mat<c64>,
    /// The dual basis.
    left: Mat<c64>,
    /// The singular values of the operator there, less the mean.
    spread: Vec<f64>,
}
