//! The real eigenvalues in a box, from the nearest few: lists grow, or follow each other, until they cover the box's
//! interval of one parameter.

use super::mode::Mode;
use super::shortlist::{Goal, Shortlist};
use super::system::System;
use super::way::Way;
use crate::linalg::vector::ZERO;
use crate::precision::MARGIN;
use crate::problem::Bounds;
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Options, Result};

/// The length of a first list.
pub const FIRST: usize = 16;
/// The most that a way without a count is asked for.
const UNCOUNTED: usize = 2000;

/// Whether the lists are to be about the caller's target, so that the wanted ones come first.
fn aims(options: &Options) -> bool {
    options.wanted.is_some() && options.target_point.is_none()
}

/// The parameters whose intervals lists can cover, the last first. For a `walk`, one end is enough.
pub fn parameters(bounds: &[[f64; 2]], walk: bool, options: &Options) -> Vec<usize> {
    let has_ends = |i: &usize| bounds[*i].iter().filter(|end| end.is_finite()).count() > usize::from(!walk);
    let target =
        options.parameter(bounds.len()).ok().filter(|_| aims(options)).map(|parameter| parameter - 1);
    target.into_iter().chain((0..bounds.len()).rev().filter(has_ends)).collect()
}

/// Appends the modes in the box. It gives up once it expects to need more than `most` eigenvalues.
pub fn fill(
    system: &System,
    (way, most): (Way, f64),
    given: &[[f64; 2]],
    modes: &mut Vec<Mode>,
    nearest: &dyn Fn(&mut Shortlist) -> Result<Option<Doubt>>,
    context: &Context,
) -> Result<Option<Doubt>> {
    let (options, bounds) = (&context.options, Bounds::new(given, system.parameters.iter().copied()));
    let i = if let Way::Definite(i) = way { i } else { parameters(given, false, options)[0] };
    let callers = Goal::of(system, options)?;
    let target = (aims(options) && callers.weights[i] > 0.0).then_some(callers.centre[i].re);
    let (uncounted, count) = (way == Way::Subspace || options.skip_count, Goal::count(system));
    let most = if way == Way::Subspace { most.min(UNCOUNTED as f64) } else { most };
    let (mut open, mut listed, mut doubt) = (vec![bounds.0[i]], 0.0, None);
    let mut wanted = FIRST.max(options.wanted.filter(|_| target.is_some()).unwrap_or(0));
    while let Some([lower, upper]) = open.pop() {
        let centre =
            target.map_or(0.5 * lower + 0.5 * upper, |own| own.clamp(lower, upper)).clamp(-1e150, 1e150);
        let mut goal = Goal {
            centre: vec![ZERO; system.r()],
            weights: vec![0.0; system.r()],
            wanted: wanted.min(count),
        };
        (goal.centre[i], goal.weights[i]) = (centre.into(), 1.0);
        let mut list = Shortlist::new(&goal);
        let own = nearest(&mut list)?;
        let reach =
            if wanted >= count { f64::INFINITY } else { list.reach() - MARGIN * MARGIN * list.blur() };
        for mut mode in list.modes.into_iter().filter(|mode| bounds.hold(&mode.pair.lambda, &mode.radii)) {
            mode.pair.lambda.iter_mut().for_each(|z| z.im = 0.0);
            if !modes.iter().any(|known| known.is_same(&mode)) {
                modes.push(mode);
            }
        }
        doubt = doubt.or(own.clone());
        if own.is_some_and(|own| !uncounted || own != Doubt::Uncounted) {
            break;
        }
        // The walk moves a centre that lies beyond all the eigenvalues to the first of them.
        let moved = list.goal.centre[i].re;
        let ends = [if moved > centre { moved } else { lower }, if moved < centre { moved } else { upper }];
        let rest =
            [[ends[0], moved - reach], [moved + reach, ends[1]]].into_iter().filter(|own| own[0] <= own[1]);
        let rest: Vec<_> = rest.filter(|_| reach.is_finite()).collect();
        let near = modes.iter().filter(|mode| (mode.pair.lambda[i].re - moved).abs() < reach).count();
        if rest.is_empty() && way == Way::Shift && target.is_none() {
            continue;
        } else if rest.is_empty() || options.wanted.is_some_and(|wanted| target.is_some() && near >= wanted) {
            break;
        }
        let widths = if target.is_some() { 2.0 } else { (ends[1] - ends[0]) / (2.0 * reach) };
        listed += wanted as f64;
        if listed + wanted as f64 * widths.min(if way == Way::Shift { f64::MAX } else { 4.0 }) > most {
            return Ok(Some(Doubt::UncountedBox));
        }
        if way == Way::Shift && target.is_none() && reach > 0.0 {
            open.extend(rest);
            wanted = 2 * FIRST;
        } else {
            open.push([lower, upper]);
            wanted = (wanted as f64 * (1.2 * widths).clamp(1.5, 4.0)) as usize;
        }
    }
    Ok(doubt.map(
        |own| if own == Doubt::Uncounted && options.wanted.is_none() { Doubt::UncountedBox } else { own },
    ))
}
