//! Whether a component's equation holds far from the slices that it was found on.
//!
//! One branch of an irreducible hypersurface can be straight to rounding wherever the parameters are of like
//! size, as the branch near x = 100 of y = (x⁴ − 1)(x − 100) is. It passes the trace test there, and bends only where
//! one parameter dwarfs the others. So an equation's zeros on lines out there must solve the system too.

use faer::Mat;
use itertools::Itertools;

use crate::linalg::dense::least_singular_value;
use crate::linalg::vector::{ONE, ZERO};
use crate::linalg::{exponent, scale};
use crate::precision::SHARP;
use crate::problem::{System, Units};
use crate::question::Question;
use crate::runtime::Context;
use crate::{Equation, Result, c64};

/// The bits that the coefficients on a line span, so that their squares stay in range.
const RANGE: i32 = 400;

/// Whether some zero of the equation is clearly no solution.
pub fn refute(system: &System, equation: &Equation, question: &Question, context: &Context) -> Result<bool> {
    let degree = equation.exponents[0].iter().sum::<u32>() as i32;
    for (free, far) in (0..=system.r).cartesian_product(0..=system.r).filter(|(free, far)| free != far) {
        let phases =
            (0..=system.r).map(|i| if i == free { ONE } else { context.random.phase() }).collect_vec();
        let units = (0..=system.r).map(|i| if i == far { RANGE / degree } else { 0 }).collect_vec();
        for root in roots(equation, free, &phases, &units, question, context)? {
            let (mut lambda, mut units) = (phases.clone(), units.clone());
            units[free] = exponent(root).unwrap_or(0);
            lambda[free] = scale(root, -units[free]);
            let misses = |block: &System| {
                let near = Units::around(block, units.clone()).1;
                least_singular_value(near.at(&lambda).as_ref()) > SHARP.sqrt() * near.size(&lambda)
            };
            if system.singles().iter().any(misses) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The values of coordinate `free` but zero that solve the equation, when each other is a phase times its unit.
fn roots(
    equation: &Equation,
    free: usize,
    phases: &[c64],
    units: &[i32],
    question: &Question,
    context: &Context,
) -> Result<Vec<c64>> {
    let mut sums = vec![ZERO; equation.exponents[0].iter().sum::<u32>() as usize + 1];
    for (exponents, coefficient) in equation.exponents.iter().zip(&equation.coefficients) {
        let factors =
            exponents.iter().zip(phases).zip(units).map(|((&e, z), unit)| scale(z.powu(e), e as i32 * unit));
        sums[exponents[free] as usize] += coefficient * factors.product::<c64>();
    }
    let shift = sums.iter().filter_map(|z| exponent(*z)).max().unwrap_or(0);
    let powers = sums.into_iter().skip_while(|z| *z == ZERO).zip(0..).filter(|(z, _)| *z != ZERO);
    let parts = powers.map(|(z, power)| (vec![0, power], Mat::full(1, 1, scale(z, -shift)))).collect_vec();
    if parts.len() < 2 {
        return Ok(Vec::new());
    }
    let account =
        Question { components: None, ..question.inner() }.ask(&System::homogenized(1, &parts), context)?;
    let values = account.points().map(|point| point.lambda[1] * crate::linalg::reciprocal(point.lambda[0]));
    Ok(values.filter(|z| z.is_finite() && *z != ZERO).collect())
}
