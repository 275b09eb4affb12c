//! A random system with the target's [`Pattern`], whose solutions are known and finite.
//!
//! A square block is diag(g), where g_j is a product of an affine form on each set of column j. It loses rank where one
//! form vanishes. A block with one more row has other such products w_j there. It loses rank where two g_j vanish, or
//! one together with its w_j.

use faer::Mat;
use itertools::Itertools;

use super::start::level;
use crate::linalg::{dense, vector};
use crate::problem::substitute::{MatrixPolynomial, product};
use crate::problem::{Guess, Pattern, System, Variables, are_independent};
use crate::runtime::{Context, Random};
use crate::{Result, c64};

type Form = (Variables, Vec<c64>);

/// The system, and guesses of λ for all its solutions.
pub fn start(target: &System, pattern: &Pattern, context: &Context) -> Result<(System, Vec<Guess>)> {
    let blocks = target.singles().iter().zip(&pattern.sets);
    let (blocks, forms): (_, Vec<_>) = blocks.map(|(block, sets)| draw(block, sets, &context.random)).unzip();
    let (ways, mut guesses) = (forms.iter().map(ways).collect_vec(), Vec::with_capacity(pattern.count));
    choose(&ways, &mut Vec::new(), target.r, &mut guesses, context)?;
    Ok((System::stacked(blocks), guesses))
}

/// A block, and the factors of each g_j and each w_j.
fn draw(target: &System, sets: &[Vec<Variables>], random: &Random) -> (System, [Vec<Vec<Form>>; 2]) {
    let (&System { m, n, r, .. }, mut terms) = (target, MatrixPolynomial::new());
    let form = |&set: &Variables| {
        let entry =
            |i: usize| if i == 0 || set >> (i - 1) & 1 == 1 { random.gaussian(false) } else { c64::ZERO };
        let mut coefficients = (0..=r).map(entry).collect_vec();
        vector::normalize(&mut coefficients);
        (set, coefficients)
    };
    let factors = |sets: &Vec<Variables>| sets.iter().map(form).collect_vec();
    let forms = [n, n * (m - n)].map(|count| sets[..count].iter().map(factors).collect_vec());
    for (last, entries) in forms.iter().enumerate() {
        for (j, factors) in entries.iter().enumerate() {
            let (i, weight) = [(j, random.phase()), (n, random.phase() / (n as f64).sqrt())][last];
            for (exponents, coefficient) in product(r + 1, factors.iter().map(|(_, form)| form)) {
                terms.entry(exponents).or_insert_with(|| Mat::zeros(m, n))[(i, j)] = weight * coefficient;
            }
        }
    }
    (level(terms, target), forms)
}

/// The forms that vanish together where a block loses rank.
fn ways([diagonal, last]: &[Vec<Vec<Form>>; 2]) -> Vec<Vec<&Form>> {
    if last.is_empty() {
        return diagonal.iter().flatten().map(|form| vec![form]).collect();
    }
    let entries = diagonal.iter().tuple_combinations().chain(diagonal.iter().zip(last));
    entries.flat_map(|(a, b)| a.iter().cartesian_product(b)).map(|(a, b)| vec![a, b]).collect()
}

/// Takes a way of each further block, wherever the forms stay independent.
fn choose<'a>(
    blocks: &[Vec<Vec<&'a Form>>],
    chosen: &mut Vec<&'a Form>,
    r: usize,
    guesses: &mut Vec<Guess>,
    context: &Context,
) -> Result<()> {
    let Some((ways, rest)) = blocks.split_first() else {
        guesses.push(Guess::new(dense::common_zero(&chosen.iter().map(|(_, form)| &form[..]).collect_vec())));
        return Ok(());
    };
    context.poll()?;
    for way in ways {
        chosen.extend(way);
        if are_independent(&chosen.iter().map(|(set, _)| *set).collect_vec(), r) {
            choose(rest, chosen, r, guesses, context)?;
        }
        chosen.truncate(chosen.len() - way.len());
    }
    Ok(())
}
