//! The caller's options as a question.

use faer::Mat;
use itertools::Itertools;

use super::convert::Converter;
use super::search::search;
use crate::error::require;
use crate::linalg::exponent;
use crate::methods::joint;
use crate::problem::{Problem, System, Units};
use crate::question::{Extent, Question};
use crate::runtime::Context;
use crate::{Method, Options, Result, c64};

/// The blocks with their solutions at infinity left out, if that is asked for.
pub fn blocks(blocks: Vec<Problem>, context: &Context) -> Vec<Problem> {
    let finite = context.options.finite_only || context.options.bounds.is_some();
    if finite { blocks.into_iter().map(Problem::into_affine).collect() } else { blocks }
}

/// Noise is measured against whole matrices, so their rows and columns then keep the caller's units.
pub fn converter(blocks: Vec<Problem>, context: &Context) -> Converter {
    if context.options.noise == 0.0 || !blocks.iter().map(|block| block.affine).all_equal() {
        return Converter::new(blocks);
    }
    let units = even_terms(&blocks);
    Converter::in_units(blocks, units)
}

/// Units that bring the largest entries of the matrices of pencils near 1.
fn even_terms(blocks: &[Problem]) -> Vec<Units> {
    let size = |(exponents, matrix): &(Vec<u32>, Mat<c64>)| {
        let largest =
            (0..matrix.ncols()).flat_map(|j| matrix.col_as_slice(j)).filter_map(|z| exponent(*z)).max();
        Some((exponents.clone(), largest?))
    };
    let sizes = blocks.iter().map(|block| block.terms.iter().filter_map(size).collect_vec()).collect_vec();
    let top = sizes.iter().flatten().map(|(_, size)| *size).max().unwrap_or(0);
    let largest = |i: usize| {
        let own = sizes.iter().flatten().filter(|(exponents, _)| joint::parameter_of(exponents) == i);
        own.map(|(_, size)| *size).max().unwrap_or(top)
    };
    let parameters = (0..=blocks[0].r).map(|i| largest(0) - largest(i)).collect_vec();
    let units = |(block, sizes): (&Problem, &Vec<(Vec<u32>, i32)>)| {
        let units = Units { rows: Vec::new(), columns: vec![0; block.n], parameters: parameters.clone() };
        let top = sizes.iter().map(|(exponents, size)| size + units.of_term(exponents)).max().unwrap_or(0);
        Units { rows: vec![-top; block.m], ..units }
    };
    blocks.iter().zip(&sizes).map(units).collect()
}

fn refuse_unfit_noise(system: &System, options: &Options) -> Result<()> {
    let (r, blocks) = (system.r, system.singles());
    require!(
        (r, blocks.len()) == (1, 1)
            || (options.finite_only && blocks.len() == r && blocks.iter().all(|block| block.m == block.n)),
        "noise takes one block in one parameter or, with finite_only, r square ones in r; here there are {} in {r}",
        blocks.len()
    );
    require!(
        system.degrees.iter().all(|&degree| degree <= 1),
        "noise takes pencils; linearize the polynomial"
    );
    require!(options.below_normal_rank, "noise needs below_normal_rank, as it may lower the normal rank");
    let others = [
        ("structure", options.structure),
        ("share_count", options.share.is_some_and(|share| share.count > 1)),
        ("this method", !matches!(options.method, Method::Auto | Method::Kronecker)),
    ];
    for (name, set) in others {
        require!(!set, "noise cannot be combined with {name}");
    }
    Ok(())
}

pub fn question(converter: &Converter, context: &Context) -> Result<Question<'static>> {
    let (system, options) = (&converter.system, &context.options);
    let (parameter, r, blocks) = (options.parameter(system.r)?, system.r, system.singles().len());
    require!(
        !options.structure || (r, blocks) == (1, 1),
        "structure takes one block in one parameter, and here there are {blocks} in {r}"
    );
    if options.noise > 0.0 {
        refuse_unfit_noise(system, options)?;
    }
    let extent = match (options.share, options.wanted, options.bounds) {
        (Some(share), ..) if share.count > 1 => Extent::Share(share),
        // A proof that there are no others needs them all.
        (.., Some(_)) if options.certify => Extent::All,
        (.., Some(bounds)) => Extent::Real(converter.bounds_in(bounds)),
        (_, Some(wanted), _) if options.target_point.is_none() => {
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
        planes: 0,
        with_planes: false,
        solver: search,
    })
}
