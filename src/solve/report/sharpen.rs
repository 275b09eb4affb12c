//! More digits for the few points that solve the balanced problem to rounding, but not the caller's. Newton's method
//! goes by norms, and a term that is small there may be the largest in other units.

use super::measure;
use crate::budget::effort;
use crate::precision::{EXACT, MARGIN, TWOFOLD_COST};
use crate::problem::{Point, System};
use crate::refine::least_squares::{self, Held};
use crate::refine::local::Equations;
use crate::runtime::Context;
use crate::solve::convert::Converter;
use crate::{Eigenpair, Result};

/// The eigenpairs of solutions, which are `isolated` or else witnesses. Unless the normal rank is `full`, the
/// equations do not hold λ in its place.
pub fn eigenpairs(
    converter: &Converter,
    points: Vec<Point>,
    [isolated, full]: [bool; 2],
    context: &Context,
) -> Result<Vec<Eigenpair>> {
    let system = &converter.system;
    // Only a polynomial's terms can differ so much at one point.
    if system.is_pencil() || system.is_tall() {
        return measure::eigenpairs(converter, points, context);
    }
    let (mut pairs, mut equations) = (measure::eigenpairs(converter, points.clone(), context)?, None);
    let mut spent = 0.0;
    for (pair, mut point) in pairs.iter_mut().zip(points) {
        let regular = !isolated || pair.multiplicity == 1;
        if !(regular && pair.backward_error > EXACT && pair.backward_error.is_finite()) {
            continue;
        }
        let equations = equations.get_or_insert_with(|| Equations::new(system));
        spent += MARGIN * TWOFOLD_COST * equations.effort();
        if !effort::is_slight(spent, system) {
            break;
        }
        context.poll()?;
        let minimize =
            if isolated && full { least_squares::minimize } else { least_squares::minimize_across };
        minimize(equations, &mut point, if full { Held::Zeros } else { Held::Lambda });
        let better = |new: &Eigenpair| {
            new.backward_error < pair.backward_error && is_real(system, new) == is_real(system, pair)
        };
        if let Some(new) = measure::eigenpairs(converter, vec![point], context)?.pop().filter(better) {
            *pair = new;
        }
    }
    Ok(pairs)
}

fn is_real(system: &System, pair: &Eigenpair) -> bool {
    system.real && pair.lambda.iter().all(|z| z.im == 0.0)
}
