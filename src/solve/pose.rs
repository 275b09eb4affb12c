//! The caller's options as a question.

use super::convert::Converter;
use super::search::search;
use crate::Result;
use crate::error::require;
use crate::problem::Problem;
use crate::question::{Extent, Question};
use crate::runtime::Context;

/// The blocks with their solutions at infinity left out, if that is asked for.
pub fn blocks(blocks: Vec<Problem>, context: &Context) -> Vec<Problem> {
    if context.options.finite_only { blocks.into_iter().map(Problem::into_affine).collect() } else { blocks }
}

pub fn question(converter: &Converter, context: &Context) -> Result<Question<'static>> {
    let (system, options) = (&converter.system, &context.options);
    let (parameter, r, blocks) = (options.parameter(system.r)?, system.r, system.singles().len());
    require!(
        !options.structure || (r, blocks) == (1, 1),
        "structure takes one block in one parameter, and here there are {blocks} in {r}"
    );
    let extent = match (options.share, options.wanted) {
        (Some(share), _) if share.count > 1 => Extent::Share(share),
        (_, Some(wanted)) => {
            Extent::Nearest { parameter, target: converter.coordinate_in(options.target, parameter), wanted }
        }
        _ => Extent::All,
    };
    let (below_normal_rank, tolerance) = (options.below_normal_rank, options.tolerance);
    Ok(Question {
        extent,
        below_normal_rank,
        tolerance,
        outermost: true,
        components: None,
        shrunk: false,
        solver: search,
    })
}
