//! A system with the same finite solutions, in which structure that is hidden in the numbers shows as exact zeros.
//!
//! Constant rows and columns go, a linearization is undone, and what is left gets the bases, and perhaps the
//! parameters, in which its columns have the fewest monomials. Each step keeps the nullity and the multiplicity at
//! every finite λ. A zero must be zero to the rounding of the entries that it comes from; a close decision ends that step.

mod bases;
mod constant_lines;
mod corner;
mod digits;
mod matrix;
mod parameters;

use faer::Mat;
use itertools::Itertools;

use crate::problem::{Factor, Pattern, System, Term, Units};
use crate::runtime::Context;
use crate::runtime::memory::NOISY;
use crate::{Result, c64};
use matrix::{Matrix, may_be_dependent, rounded};

pub struct Shrunk {
    /// It leaves out the solutions at infinity.
    pub system: System,
    /// (λ1, …, λr) from its own parameters, if those are others.
    pub parameters: Option<Mat<c64>>,
}

fn has_parameters(term: &&Term) -> bool {
    term.exponents[1..].iter().any(|&power| power > 0)
}

/// Whether a few factorizations by norms leave room for any such structure, in the parameters as they are.
pub fn may_shrink(system: &System) -> bool {
    let suspect = |block: &System| {
        let (m, n, others) = (block.m, block.n, block.terms.iter().filter(has_parameters).collect_vec());
        // Any weights serve that the data do not know of.
        let weighted =
            |i, j| others.iter().zip(2..).map(|(term, k)| term.matrix[(i, j)] * f64::from(k).ln()).sum();
        let side_by_side = || Mat::from_fn(others.len() * n, m, |k, i| others[k / n].matrix[(i, k % n)]);
        // The constant term has no bearing on infinity, but may show a factor of the finite part.
        n > 1
            && (block.terms.iter().skip(usize::from(!block.affine)).any(|term| {
                may_be_dependent(&term.matrix) && (term.matrix.norm_max() > 0.0 || !block.affine)
            }) || may_be_dependent(&Mat::from_fn(m, n, weighted))
                || (m > n && may_be_dependent(&side_by_side())))
    };
    system.singles().iter().any(suspect)
}

/// Whether other parameters might show some.
pub fn may_shrink_otherwise(system: &System, context: &Context) -> Result<bool> {
    let plain = system.is_pencil() && system.singles().iter().all(|block| block.m == block.n);
    let terms = |block: &System| block.terms[1..].iter().map(|term| term.matrix.clone()).collect_vec();
    Ok(plain
        && parameters::find(&system.singles().iter().take(2).map(terms).collect_vec(), &context.random)?
            .is_some())
}

/// `None` unless it has fewer solutions to seek, fewer columns, or a factor to split off.
pub fn shrink(system: &System, context: &Context) -> Result<Option<Shrunk>> {
    let entries: usize =
        system.singles().iter().map(|block| block.m * block.n * (block.terms.len() + 2)).sum();
    context.reserve_beside(6.0 * NOISY * entries as f64, || "the search for structure".into())?;
    let smaller: Vec<Matrix> =
        system.singles().iter().map(|block| eliminated(block, context)).try_collect()?;
    let (mut best, mut cost) = (None, cost_of(system));
    let mut consider = |matrices: &[Matrix], parameters: Option<Mat<c64>>| {
        let mut shown = false;
        for candidate in adapted(matrices, &mut shown, context)? {
            let own = cost_of(&candidate);
            if own < cost {
                (best, cost) = (Some(Shrunk { system: candidate, parameters: parameters.clone() }), own);
            }
        }
        Ok::<_, crate::Error>(shown)
    };
    let pencils = smaller.iter().all(|matrix| matrix.degree() == 1 && matrix.shape().0 == matrix.shape().1);
    if !consider(&smaller, None)? && pencils {
        let terms = |matrix: &Matrix| {
            let mut matrix = matrix.clone();
            (0..system.r)
                .map(|i| rounded(matrix.term(&crate::problem::pure_power(system.r - 1, i, 1))))
                .collect_vec()
        };
        if let Some(map) =
            parameters::find(&smaller.iter().take(2).map(terms).collect_vec(), &context.random)?
        {
            let changed = smaller.iter().map(|matrix| parameters::change(matrix, &map, &context.random));
            consider(&changed.collect_vec(), Some(map))?;
        }
    }
    Ok(best)
}

/// The solutions to seek, without those on a factor; and then the columns.
fn cost_of(system: &System) -> (f64, usize) {
    let divided = Factor::of(system).map(|factor| factor.divide(system));
    (Pattern::least_count(divided.as_ref().unwrap_or(system)), system.n)
}

/// A block without its constant lines, and without its constant corners if that lowers its degree.
fn eliminated(block: &System, context: &Context) -> Result<Matrix> {
    let mut given = Matrix::of(block);
    given.prune();
    let plain = constant_lines::without(given.clone(), context)?.unwrap_or(given);
    let least = |matrix: &Matrix| {
        let degrees = forms(matrix, &mut false, context)?.into_iter().map(|form| form.degree);
        Ok::<_, crate::Error>(degrees.fold(f64::INFINITY, f64::min))
    };
    let mut best = None;
    for turned in [false, true].into_iter().take(if plain.shape().0 == plain.shape().1 { 2 } else { 1 }) {
        let (mut last, mut changed) = (best.as_ref().map_or(&plain, |(matrix, _)| matrix).clone(), false);
        last = if turned { last.transposed() } else { last };
        while let Some(next) = corner::without(&last, context)? {
            (last, changed) = (constant_lines::without(next.clone(), context)?.unwrap_or(next), true);
        }
        if changed {
            // A pencil without constant lines has the same degree in every basis.
            let of_plain = || if plain.degree() == 1 { Ok(degree_of(&plain.block())) } else { least(&plain) };
            let (own, before) =
                (least(&last)?, best.as_ref().map_or_else(of_plain, |(_, degree)| Ok(*degree))?);
            best = if own < before { Some((last, own)) } else { best };
        }
    }
    Ok(best.map_or(plain, |(matrix, _)| matrix))
}

fn degree_of(block: &System) -> f64 {
    block.degree(block.codimension())
}

struct Form {
    block: System,
    /// Without a factor that it shows.
    degree: f64,
}

/// A block in adapted bases, and its transpose too if it is square, unless rounding would change a rank.
/// Sets `shown` if a term with parameters has low rank.
fn forms(matrix: &Matrix, shown: &mut bool, context: &Context) -> Result<Vec<Form>> {
    let ((m, n), mut own) = (matrix.shape(), matrix.clone());
    let form = |mut matrix: Matrix| {
        let factor = if m == n { bases::show_factor(&mut matrix, context)? } else { 0 };
        let block = digits::expose(&mut matrix, context)?.then(|| matrix.block());
        let form = |block: System| Form { degree: degree_of(&block) - factor as f64, block };
        Ok::<_, crate::Error>(block.map(form))
    };
    *shown |= matrix.terms[1..].iter().any(|term| may_be_dependent(&rounded(term)));
    if bases::adapt(&mut own, context)? != Some(true) {
        return Ok(Vec::from_iter(form(matrix.clone())?));
    }
    // A change of the rows keeps the zero columns of each term.
    let mut turned = own.transposed();
    if m > n || digits::has_buried(&own, context)? || bases::adapt(&mut turned, context)?.is_none() {
        return Ok(Vec::from_iter(form(own)?));
    }
    Ok(form(turned.transposed())?.into_iter().chain(form(turned)?).collect())
}

/// The system with each block in the form of least degree: as given where both are alike, or else transposed.
fn adapted(matrices: &[Matrix], shown: &mut bool, context: &Context) -> Result<Vec<System>> {
    let forms: Vec<_> = matrices.iter().map(|matrix| forms(matrix, shown, context)).try_collect()?;
    if forms.iter().any(Vec::is_empty) {
        return Ok(Vec::new());
    }
    let balanced = |block: &System| Units::around(block, vec![0; block.r + 1]).1;
    let system = |turned: bool| {
        let merit = |(k, form): &(usize, &Form)| (form.degree.to_bits(), (*k == 1) != turned);
        let chosen = forms.iter().filter_map(|forms| forms.iter().enumerate().min_by_key(merit));
        System::stacked(chosen.map(|(_, form)| balanced(&form.block)).collect())
    };
    Ok([false, true].into_iter().take(forms.iter().map(Vec::len).max().unwrap_or(1)).map(system).collect())
}
