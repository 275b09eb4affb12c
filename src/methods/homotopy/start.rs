//! A random system with the target's column degrees, whose solutions are known.
//!
//! Each block, of codimension c, is G = [diag(g); W], where g_j is a product of d_j linear forms, and W_ij is a
//! number V_ij times the first d_j of the forms that belong to row i of W. If x has s nonzero entries, one form
//! of each of their g_j vanishes, and those s columns of W lose rank. Where they have one degree, that means
//! that a form vanishes in each of c − s rows. Otherwise it is a small block of the same kind, of codimension
//! c − s. A solution takes one such way for each block.

use faer::Mat;
use itertools::Itertools;

use crate::linalg::dense;
use crate::linalg::vector::{self, ONE};
use crate::problem::substitute::{MatrixPolynomial, product};
use crate::problem::{Guess, Point, System};
use crate::runtime::{Context, Random};
use crate::{Result, c64};

/// The ends of the paths of a homotopy to a smaller system.
pub type Ends = fn(&System, &Context) -> Result<Vec<Option<Point>>>;

/// Tries at a small problem. One fails only by very bad luck.
const TRIES: usize = 3;

/// The linear forms of each row of a block: the n of diag(g), then the c − 1 of W.
type Forms = Vec<Vec<Vec<c64>>>;

pub struct Start {
    pub system: System,
    forms: Vec<Forms>,
}

/// One way for a block to lose rank: forms that vanish, and the small block that must lose rank too.
struct Way<'a> {
    forms: Vec<&'a [c64]>,
    rest: Option<System>,
}

impl Start {
    pub fn new(target: &System, random: &Random) -> Self {
        let (blocks, forms) = target.singles().iter().map(|block| draw_block(block, random)).unzip();
        Self { system: System::stacked(blocks), forms }
    }

    /// Guesses of λ for all the solutions, in an order that depends on the seed alone.
    pub fn solutions(&self, ends: Ends, context: &Context) -> Result<Vec<Guess>> {
        let blocks = self.system.singles().iter().zip(&self.forms);
        let ways: Vec<Vec<Way>> = blocks.map(|(block, forms)| ways(block, forms, context)).try_collect()?;
        let mut solutions = Vec::new();
        for taken in ways.iter().map(|ways| ways.iter()).multi_cartesian_product() {
            context.poll()?;
            let forms = taken.iter().flat_map(|way| way.forms.iter().copied()).collect_vec();
            let rest = taken.iter().flat_map(|way| way.rest.clone()).collect_vec();
            if rest.is_empty() {
                solutions.push(Guess::new(dense::common_zero(&forms)));
            } else {
                solutions.extend(solve_small(&System::stacked(rest), &forms, ends, context)?);
            }
        }
        Ok(solutions)
    }
}

fn draw_block(target: &System, random: &Random) -> (System, Forms) {
    let (m, n, r, degrees) = (target.m, target.n, target.r, &target.degrees);
    let top = degrees.iter().copied().max().unwrap_or(0);
    let draw =
        |row: usize| (0..*degrees.get(row).unwrap_or(&top)).map(|_| random.direction(r + 1, false)).collect();
    let forms: Vec<Vec<Vec<c64>>> = (0..m).map(draw).collect();
    let mut terms = MatrixPolynomial::new();
    for j in 0..n {
        for i in [j].into_iter().chain(n..m) {
            let factor = match i < n {
                // A constant has no form to make it random, and a real one could cancel the target's on the way.
                true if degrees[j] == 0 => random.phase(),
                true => ONE,
                false => random.phase() / (n as f64).sqrt(),
            };
            for (exponents, coefficient) in product(r + 1, &forms[i][..degrees[j] as usize]) {
                terms.entry(exponents).or_insert_with(|| Mat::zeros(m, n))[(i, j)] = factor * coefficient;
            }
        }
    }
    (level(terms, target), forms)
}

/// The block with each column as large as the target's, so that neither system drowns the other.
pub(super) fn level(mut terms: MatrixPolynomial, target: &System) -> System {
    for j in 0..target.n {
        let length = |matrices: &mut dyn Iterator<Item = &Mat<c64>>| {
            matrices.map(|matrix| matrix.col(j).squared_norm_l2()).sum::<f64>().sqrt()
        };
        let wanted = length(&mut target.terms.iter().map(|term| &term.matrix));
        let factor = if wanted > 0.0 { wanted / length(&mut terms.values()) } else { 1.0 };
        terms.values_mut().flat_map(|matrix| matrix.col_as_slice_mut(j)).for_each(|entry| *entry *= factor);
    }
    System::new(target.r, target.degrees.clone(), terms.into_iter().collect())
}

fn ways<'a>(block: &System, forms: &'a Forms, context: &Context) -> Result<Vec<Way<'a>>> {
    let (&System { m, n, r, ref degrees, .. }, codimension) = (block, block.codimension());
    let mut ways = Vec::new();
    for support in
        (1..=codimension.min(n)).flat_map(|size| (0..n).filter(|&j| degrees[j] > 0).combinations(size))
    {
        context.poll()?;
        for chosen in support.iter().map(|&j| forms[j].iter().map(Vec::as_slice)).multi_cartesian_product() {
            if support.len() < codimension && !support.iter().map(|&j| degrees[j]).all_equal() {
                let mut parts =
                    block.parts(|a| Mat::from_fn(m - n, support.len(), |i, k| a[(n + i, support[k])]));
                parts.retain(|(_, matrix)| matrix.norm_max() > 0.0);
                let rest = System::new(r, support.iter().map(|&j| degrees[j]).collect(), parts);
                ways.push(Way { forms: chosen, rest: Some(rest) });
                continue;
            }
            for rows in (n..m).combinations(codimension - support.len()) {
                let choices =
                    rows.iter().map(|&i| forms[i][..degrees[support[0]] as usize].iter().map(Vec::as_slice));
                for more in choices.multi_cartesian_product() {
                    ways.push(Way { forms: [&chosen[..], &more].concat(), rest: None });
                }
            }
        }
    }
    Ok(ways)
}

/// The solutions of some small blocks on the zeros of the forms.
fn solve_small(blocks: &System, forms: &[&[c64]], ends: Ends, context: &Context) -> Result<Vec<Guess>> {
    let frame =
        dense::complement(Mat::from_fn(blocks.r + 1, forms.len(), |i, k| forms[k][i].conj()).as_ref());
    let (small, mut found) = (blocks.restrict(frame.as_ref()), Vec::new());
    for _ in 0..TRIES {
        found = ends(&small, context)?.into_iter().flatten().collect();
        if found.len() == small.count() as usize {
            break;
        }
    }
    Ok(found.iter().map(|point| Guess::new(vector::apply(frame.as_ref(), &point.lambda))).collect())
}
