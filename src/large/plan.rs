//! Which ways are tried for the few eigenvalues that are wanted, and in which order.

use super::boxed;
use super::definite::Definite;
use super::input::Input;
use super::shortlist::Goal;
use super::way::Way;
use crate::budget::effort::PATIENCE;
use crate::methods::krylov::arnoldi;
use crate::runtime::Context;
use crate::{Method, Options, Result};

/// The largest order at which a sparse system is made dense to be counted: as two pencils, and otherwise.
const COUNTED: (usize, usize) = (300, 64);
/// With one parameter, the walk is cheaper than Arnoldi's method for more than so many eigenvalues, if a factorization
/// takes no more than this work for each row.
const NARROW: (usize, f64) = (30, 2000.0);

/// Whether these options leave the way open, for blocks that the ways here take.
pub fn applies(input: &Input, options: &Options) -> bool {
    let plain =
        !options.structure && options.noise == 0.0 && options.share.is_none_or(|share| share.count == 1);
    let varies = || input.shapes().iter().all(|shape| shape.degree() > 0);
    // A proof that a box has no others needs them all.
    let coverable = |bounds| {
        !(boxed::parameters(bounds, true, options).is_empty() || options.certify && fits_dense(input))
    };
    let few = options.selects() && options.bounds.is_none_or(coverable);
    few && options.method == Method::Auto && plain && input.is_square() && varies()
}

/// Whether all the eigenvalues cost no more than a search for the wanted ones.
pub fn is_small(input: &Input, options: &Options) -> bool {
    let few = |wanted: usize| input.count() <= 2.0 * arnoldi::steps(wanted);
    options.wanted.or(options.bounds.map(|_| boxed::FIRST)).is_some_and(|wanted| {
        few(wanted)
            && ((fits_dense(input) && !options.skip_count) || few(0) || 2.0 * wanted as f64 >= input.count())
    })
}

/// Whether the dense routes may answer in good time. Beyond one parameter, they say so themselves if they cannot.
pub fn fits_dense(input: &Input) -> bool {
    let given = matches!(input, Input::Dense(_));
    match input.r() {
        1 => 30.0 * input.count().powi(3) <= PATIENCE * if given { 100.0 } else { 1.0 },
        2 if input.shapes().iter().all(|shape| shape.degree() == 1) => given || input.largest() <= COUNTED.0,
        _ => input.largest() <= COUNTED.1,
    }
}

pub fn ways(input: &Input, definite: Option<&Definite>, goal: &Goal, context: &Context) -> Result<Vec<Way>> {
    let (r, options, mut walk) = (input.r(), &context.options, None);
    let of_box = |walk: bool| options.bounds.map(|bounds| boxed::parameters(bounds, walk, options));
    for i in of_box(true).unwrap_or_else(|| (0..r).rev().filter(|&i| goal.weights[i] > 0.0).collect()) {
        if let Some(definite) = definite.filter(|_| walk.is_none()) {
            walk = definite.is_monotone(i, context)?.then_some(Way::Definite(i));
        }
    }
    let dense = (fits_dense(input) && !context.options.skip_count).then_some(Way::Dense);
    let narrow = definite.is_some_and(|own| own.work <= NARROW.1 * input.largest() as f64);
    let ways = match r {
        _ if is_small(input, options) => [Some(Way::Dense), walk, None],
        _ if of_box(false).is_some_and(|own| own.is_empty()) => {
            [walk.filter(|_| r > 1 || narrow || dense.is_none()), Some(Way::Dense), None]
        }
        1 if narrow && goal.wanted > NARROW.0 => [walk, Some(Way::Shift), dense],
        1 => [Some(Way::Shift), walk.filter(|_| !context.options.skip_count), dense],
        _ => [walk, dense, Some(Way::Subspace)],
    };
    Ok(ways.into_iter().flatten().collect())
}
