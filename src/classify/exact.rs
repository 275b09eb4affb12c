//! What is exactly true of the data of one parameter, taken as the rational numbers that they are.
//!
//! A chain of length k blurs all within about ε^(1/k) of it, so no test that allows for rounding can tell a longer
//! chain from an eigenvalue nearby. Modulo a large prime the staircase is exact. Where the entries are too short to
//! have been rounded, that is the truth; and in long numbers the same staircase gives the regular part to rounding.

use faer::{Mat, MatRef};

use super::entry::{Entry, Fate};
use crate::linalg::long::Long;
use crate::linalg::residue::Residue;
use crate::linalg::staircase::{Field, Rows, Staircase, identity};
use crate::linalg::vector::{self, ZERO};
use crate::linalg::{characteristic, reciprocal, size};
use crate::precision::{DISC, ROUNDING, SHARP};
use crate::problem::{Point, System};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, Structure, c64};

/// A number is short if so many of its last bits are zero, which a rounded one's are once in 8,000 times.
const SPARE_BITS: u32 = 13;
/// The operations of a vector kernel that take as long as one multiply-add in long numbers.
const LONG_COST: f64 = 3000.0;

/// Whether no entry can have been rounded.
pub fn is_short(system: &System) -> bool {
    let short = |z: &c64| [z.re, z.im].iter().all(|x| x.to_bits().trailing_zeros() >= SPARE_BITS);
    system.terms.iter().all(|term| (0..system.n).all(|j| term.matrix.col_as_slice(j).iter().all(short)))
}

fn rows<T: From<c64> + Default>(matrix: MatRef<c64>) -> Rows<T> {
    let entry = |z: &c64| if *z == ZERO { T::default() } else { T::from(*z) };
    matrix.row_iter().map(|row| row.iter().map(entry).collect()).collect()
}

fn reserve<T>(pencil: &System, copies: usize, context: &Context) -> Result<()> {
    let bytes = (size_of::<T>() as f64 * copies as f64 + COMPLEX) * (pencil.m * pencil.n) as f64;
    context.reserve_beside(bytes, || "the staircase".into())
}

fn rank(matrix: Rows<Residue>, context: &Context) -> Result<usize> {
    Ok(Staircase::new(vec![Vec::new(); matrix.len()], matrix, &|| context.poll())?.order())
}

/// The normal rank of a pencil.
pub fn normal_rank(pencil: &System, context: &Context) -> Result<usize> {
    let weights: Vec<Residue> = pencil.terms.iter().map(|_| context.random.gaussian(false).into()).collect();
    let entry = |i: usize, j: usize| {
        let parts =
            pencil.terms.iter().zip(&weights).map(|(term, weight)| *weight * term.matrix[(i, j)].into());
        parts.fold(Residue::default(), |sum, part| sum + part)
    };
    rank((0..pencil.m).map(|i| (0..pencil.n).map(|j| entry(i, j)).collect()).collect(), context)
}

/// The lengths of a pencil's chains where this coordinate is zero.
pub fn chains(pencil: &System, axis: usize, context: &Context) -> Result<Vec<usize>> {
    reserve::<Residue>(pencil, 3, context)?;
    // The sweep would go all the way along a left singular block.
    let wide = |i: usize| {
        let matrix = pencil.terms[i].matrix.as_ref();
        rows::<Residue>(if pencil.m > pencil.n { matrix.transpose() } else { matrix })
    };
    if rank(wide(1 - axis), context)? == pencil.m.min(pencil.n) {
        return Ok(Vec::new());
    }
    Ok(Staircase::new(wide(axis), wide(1 - axis), &|| context.poll())?.sweep()?.0)
}

/// The whole Kronecker structure of a pencil, but for where its eigenvalues are.
pub struct Counts {
    pub structure: Structure,
    pub rank: usize,
    /// The chains at zero, if any is longer than 1. They are then no part of the regular part.
    zero_chains: Vec<usize>,
    /// The order of that, and its matrix beside the identity.
    order: usize,
    matrix: Rows<Residue>,
    /// The work of finding it.
    pub cost: f64,
}

/// A square pencil with the other eigenvalues, and its columns in those of the whole if that has full column rank.
pub struct RegularPart {
    pub pencil: System,
    pub basis: Option<Mat<c64>>,
}

/// The counts, the two matrices of the regular part, and the rows that were given below A.
fn reduce<T: Field>(a: Rows<T>, b: Rows<T>, context: &Context) -> Result<(Counts, [Rows<T>; 2], Rows<T>)> {
    let (width, poll) = (b[0].len(), &|| context.poll());
    let mut form = Staircase::new(a, b, poll)?;
    let structure = form.reduce()?;
    let (order, (matrix, basis)) = (form.order(), form.regular_part());
    let mut reversed = Staircase::new([identity(order), basis.clone()].concat(), matrix.clone(), poll)?;
    let mut zero_chains = reversed.sweep()?.0;
    let (cost, rank) = (LONG_COST * (form.work + reversed.work), width - structure.right_indices.len());
    if zero_chains.iter().all(|length| *length == 1) {
        zero_chains.clear();
        return Ok((
            Counts { structure, rank, zero_chains, order, matrix: Vec::new(), cost },
            [matrix, identity(order)],
            basis,
        ));
    }
    let (order, (matrix, basis)) = (reversed.order(), reversed.regular_part());
    Ok((
        Counts { structure, rank, zero_chains, order, matrix: Vec::new(), cost },
        [identity(order), matrix],
        basis,
    ))
}

impl Counts {
    pub fn of(pencil: &System, context: &Context) -> Result<Self> {
        reserve::<Residue>(pencil, 6, context)?;
        let [a, b] = [0, 1].map(|i| rows::<Residue>(pencil.terms[i].matrix.as_ref()));
        let (counts, [a, b], _) = reduce(a, b, context)?;
        Ok(Self { matrix: if counts.zero_chains.is_empty() { a } else { b }, ..counts })
    }

    pub fn finite(&self) -> usize {
        self.order + self.zero_chains.iter().sum::<usize>()
    }

    pub fn infinite(&self) -> usize {
        self.structure.infinite_chains.iter().sum()
    }

    /// The number of distinct eigenvalues of the regular part.
    pub fn distinct(&self, context: &Context) -> Result<usize> {
        characteristic::polynomial(self.matrix.clone(), &|| context.poll())
            .map(characteristic::distinct_roots)
    }

    /// Rounding the regular part costs its ill-conditioned eigenvalues digits that the data have. Moves those to the
    /// roots of its characteristic polynomial, and returns how many found no root of their own.
    pub fn sharpen(&self, pencil: &System, entries: &mut [Entry], context: &Context) -> Result<usize> {
        let is_blunt = |point: &Point| point.multiplicity == 1 && DISC * point.condition > SHARP;
        let cost = self.cost + LONG_COST * (self.order as f64).powi(3);
        if !entries.iter().any(|entry| is_blunt(&entry.point)) || !context.affords(cost) {
            return Ok(0);
        }
        reserve::<Long>(pencil, 10, context)?;
        let [a, b] = [0, 1].map(|i| rows::<Long>(pencil.terms[i].matrix.as_ref()));
        // The term that is not the identity.
        let own = usize::from(!self.zero_chains.is_empty());
        let matrix = std::mem::take(&mut reduce(a, b, context)?.1[own]);
        let polynomial = characteristic::polynomial(matrix, &|| context.poll())?;
        let (mut roots, mut lost) = (Vec::new(), 0);
        for point in entries.iter_mut().map(|entry| &mut entry.point) {
            context.poll()?;
            if point.multiplicity > 1 || point.lambda.contains(&ZERO) {
                continue;
            }
            let start = -point.lambda[1 - own] * reciprocal(point.lambda[own]);
            let is_new = |z: &c64| roots.iter().all(|other| size(z - other) > ROUNDING * size(*z));
            let Some(root) = characteristic::root_from(&polynomial, start).filter(is_new) else {
                lost += 1;
                continue;
            };
            roots.push(root);
            point.lambda[1 - own] = -root * point.lambda[own];
            vector::normalize(&mut point.lambda);
        }
        Ok(lost)
    }

    /// `None` if it is empty, or beyond the range of a double.
    pub fn regular_part(&self, pencil: &System, context: &Context) -> Result<Option<RegularPart>> {
        if self.order == 0 {
            return Ok(None);
        }
        reserve::<Long>(pencil, 10, context)?;
        let ([mut a, b], full) =
            ([0, 1].map(|i| rows::<Long>(pencil.terms[i].matrix.as_ref())), self.rank == pencil.n);
        a.extend(identity(if full { pencil.n } else { 0 }));
        let (_, [a, b], basis) = reduce(a, b, context)?;
        let rounded = |rows: Rows<Long>| Mat::from_fn(rows.len(), self.order, |i, j| rows[i][j].rounded());
        let parts = vec![(vec![1, 0], rounded(a)), (vec![0, 1], rounded(b))];
        let finite = parts.iter().all(|(_, matrix)| matrix.is_all_finite());
        let pencil = || System { real: pencil.real, ..System::new(1, vec![1; self.order], parts) };
        Ok(finite.then(|| RegularPart { pencil: pencil(), basis: full.then(|| rounded(basis)) }))
    }

    /// The entries at infinity, unless that is left out, and at zero. They have no x, and their nullity is only what
    /// is lost beyond the normal rank.
    pub fn entries(&self, affine: bool) -> Vec<Entry> {
        let axes = [&self.structure.infinite_chains, &self.zero_chains].into_iter().enumerate();
        let entry = |(axis, chains): (usize, &Vec<usize>)| {
            let point =
                Point { multiplicity: chains.iter().sum(), nullity: chains.len(), ..Point::on_axis(axis) };
            Entry::new(point, Fate::Solution)
        };
        axes.skip(usize::from(affine)).filter(|(_, chains)| !chains.is_empty()).map(entry).collect()
    }
}
