//! Elimination of the rows and the columns of a block that have no parameter in them.
//!
//! If yᵀA = 0 for every term but the constant A0, then yᵀA0 x = 0 confines x to a subspace, and a row and a column
//! go. Columns are the same in the transpose. Repeated, that takes A0 + U D(λ) Vᵀ down to the order of D.

use itertools::Itertools;

use super::digits::buried;
use super::matrix::{Columns, Matrix};
use crate::Result;
use crate::linalg::noisy::{Echelon, Noisy, add_multiple};
use crate::precision::{FIRM, NONZERO_BEYOND, SHARP, TWOFOLD_COST};
use crate::runtime::Context;

/// `None` if a decision is too close to call.
pub fn without(mut matrix: Matrix, context: &Context) -> Result<Option<Matrix>> {
    let (mut idle, mut turns) = (0, 0);
    while turns % 2 == 1 || (idle < 2 && (turns > 0 || matrix.may_have_constant_lines())) {
        let Some(gone) = eliminate(&mut matrix.terms, context)? else { return Ok(None) };
        (idle, turns, matrix) = (if gone == 0 { idle + 1 } else { 0 }, turns + 1, matrix.transposed());
    }
    Ok(Some(matrix))
}

/// Which places can be added to the others without drowning one that is far smaller in some term. A rank may rest on
/// that one, and large solutions with it.
fn harmless_places(terms: &[Columns], lines: &[usize], places: &[usize]) -> Vec<bool> {
    let size = |term: &Columns, i: usize| {
        let entries = lines.iter().map(|&k| &term[k][i]).filter(|z| z.significance() > NONZERO_BEYOND);
        entries.map(|z| z.value.size()).fold(0.0, f64::max)
    };
    let sizes = places.iter().map(|&i| terms.iter().map(|term| size(term, i)).collect_vec()).collect_vec();
    let least = sizes.iter().flatten().copied().filter(|size| *size > 0.0).fold(f64::INFINITY, f64::min);
    sizes.iter().map(|own| own.iter().all(|size| FIRM * size <= least)).collect()
}

/// Takes out each combination of the lines that is constant, with one place of every other line. Returns how many.
fn eliminate(terms: &mut [Columns], context: &Context) -> Result<Option<usize>> {
    let (count, length) = (terms[0].len(), terms[0][0].len());
    let joined = (0..count).map(|k| terms[1..].iter().flat_map(|lines| &lines[k]).copied().collect());
    let joined: Columns = joined.collect();
    let echelon = Echelon::of(joined.clone(), &|| context.poll())?;
    context.spend(TWOFOLD_COST * (count * count * length * terms.len()) as f64 / 3.0);
    if echelon.doubtful.is_some() {
        return Ok(None);
    }
    // Dividing by such a pivot would blur it in all that follows.
    if !echelon.free.is_empty() && buried(&joined, context)?.is_some() {
        return Ok(Some(0));
    }
    let mut constants = Vec::new();
    for &k in &echelon.free {
        context.poll()?;
        let mut sum = vec![Noisy::default(); length];
        echelon
            .null_vector(k)
            .into_iter()
            .zip(&terms[0])
            .for_each(|(z, line)| add_multiple(&mut sum, z, line));
        constants.push((k, sum));
    }
    let (mut lines, mut places) =
        (echelon.pivots.iter().map(|(_, k)| *k).sorted().collect_vec(), (0..length).collect_vec());
    // A block keeps a row and a column.
    while places.len() > 1 && lines.len() + constants.len() > 1 {
        context.poll()?;
        let harmless = harmless_places(&terms[1..], &lines, &places);
        let merit = |z: &Noisy, p: usize| (z.significance().min(SHARP.recip()), harmless[p], z.value.size());
        let all = constants.iter().enumerate().cartesian_product(places.iter().enumerate());
        let merits = all.map(|((c, (_, line)), (p, &place))| (merit(&line[place], p), c, p));
        let Some(((significance, ..), c, p)) = merits.reduce(|a, b| if b.0 > a.0 { b } else { a }) else {
            break;
        };
        if significance < NONZERO_BEYOND {
            return Ok(None);
        }
        let ((_, pivots), place) = (constants.swap_remove(c), places.remove(p));
        let inverse = -pivots[place].recip();
        let factors =
            places.iter().map(|&i| (i, pivots[i] * inverse)).filter(|(_, z)| !z.is_absent()).collect_vec();
        let kept = terms.iter_mut().flat_map(|all| all.iter_mut().enumerate());
        let kept = kept.filter(|(k, _)| lines.binary_search(k).is_ok()).map(|(_, line)| line);
        for line in
            kept.chain(constants.iter_mut().map(|(_, line)| line)).filter(|line| !line[place].is_absent())
        {
            factors.iter().for_each(|&(i, factor)| line[i] = line[i] + factor * line[place]);
        }
    }
    for (k, constant) in constants {
        terms.iter_mut().for_each(|all| all[k].fill(Noisy::default()));
        terms[0][k] = constant;
        lines.push(k);
    }
    for all in terms.iter_mut() {
        *all = lines.iter().map(|&k| places.iter().map(|&i| all[k][i]).collect()).collect();
    }
    Ok(Some(length - places.len()))
}
