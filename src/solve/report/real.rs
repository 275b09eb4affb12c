//! Solutions that are real to rounding are listed as exactly real, whatever the data.

use itertools::{Itertools, izip};

use crate::Result;
use crate::budget::effort;
use crate::linalg::vector;
use crate::precision::{EXACT, FIRM, MARGIN, ROUNDING};
use crate::problem::{Point, System, discs};
use crate::refine::null_vectors;
use crate::runtime::Context;

pub fn is_real(point: &Point) -> bool {
    point.lambda.iter().all(|z| z.im == 0.0)
}

/// Drops the imaginary parts of each λ whose disc meets its conjugate, if it stays a solution. A box needs that
/// however much it costs, and for a real system the ledger has tried already.
pub fn snap<'a>(
    system: &System,
    points: impl Iterator<Item = &'a mut Point>,
    context: &Context,
) -> Result<()> {
    let needed = context.options.bounds.is_some();
    let near = |point: &&mut Point| {
        !is_real(point)
            && (needed || (!system.real && point.radius <= FIRM))
            && discs::meet(point, point, true)
    };
    let mut rest = Vec::new();
    for point in points.filter(near).filter(|point| point.radius.is_finite()) {
        let (mut real, largest) = (point.clone(), point.lambda[vector::largest(&point.lambda)]);
        system.rescale(&mut real, largest / largest.norm());
        real.lambda.iter_mut().for_each(|z| z.im = 0.0);
        real.error = system.error(&real);
        if real.error <= 2.0 * point.error + ROUNDING { *point = real } else { rest.push((point, real)) }
    }
    if rest.is_empty() || !(needed || effort::is_slight(effort::newton(system, rest.len()), system)) {
        return Ok(());
    }
    let places = rest.iter().map(|(_, real)| real.lambda.clone()).collect_vec();
    for block in system.blocks() {
        for ((_, real), x) in izip!(&mut rest, null_vectors::at(block.system, &places, context)?) {
            real.x[block.columns.clone()].copy_from_slice(&x);
        }
    }
    for (point, mut real) in rest {
        real.error = system.error(&real);
        if real.error <= MARGIN * point.error + EXACT {
            *point = real;
        }
    }
    Ok(())
}
