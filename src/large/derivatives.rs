//! How simple eigenvalues move with the matrices.
//!
//! Each left null vector y of a block gives one equation, Σ (yᴴ ∂M/∂λi x) dλi = −yᴴ dM x, and there are r in all.

use itertools::{Itertools, izip};

use super::block::{Block, Form};
use super::input::Input;
use super::mode::inverse;
use super::system::{Pair, System};
use super::{general, newton};
use crate::error::require;
use crate::linalg::vector::{self, ZERO};
use crate::linalg::{reciprocal, scale};
use crate::precision::FIRM;
use crate::runtime::{Context, memory};
use crate::solve::{Converter, at_one_lambda};
use crate::{Error, Options, Result, Vectors, c64};

/// For each block, its null vector and its left ones, in the caller's units.
type Spaces = Vec<(Vec<c64>, Vec<Vec<c64>>)>;

/// `given` has the blocks and their changes.
pub fn derivatives<B>(
    given: [&[B]; 2],
    read: impl Fn(&[B], &Context) -> Result<Input>,
    eigenvalues: &[Vec<c64>],
    options: &Options,
) -> Result<Vec<Option<Vec<c64>>>> {
    let context =
        &Context::new(&Options { certify: false, vectors: Vectors::Right, ..options.unselective() })?;
    let input = read(given[0], context)?;
    let keep = |input: &Input| memory::keep(2.0 * input.bytes(), || "the copies of the matrices".into());
    let _input = keep(&input)?;
    let changes = read(given[1], context).map_err(|error| error.within("the changes"))?;
    let _changes = keep(&changes)?;
    refuse_unfit(&input, &changes, eigenvalues)?;
    let square = input.is_square().then(|| System::of(&input, &[], context)).transpose()?;
    square
        .iter()
        .try_for_each(|own| Block::reserve(&own.blocks, Form::General, false, 32.0, context).map(drop))?;
    let other = square.is_none().then(|| input.dense(context).map(Converter::new)).transpose()?;
    let mut all = Vec::new();
    for (k, given) in eigenvalues.iter().enumerate() {
        context.begin_part(k, eigenvalues.len(), 0.0);
        context.poll()?;
        let lambda = given[1..].iter().map(|z| z * reciprocal(given[0])).collect_vec();
        let spaces = match (&square, &other) {
            _ if !lambda.iter().all(|z| z.is_finite()) => None,
            (Some(system), _) => of_square(system, &lambda, context)?,
            (_, converter) => converter.as_ref().map_or(Ok(None), |own| of_any(own, given, context))?,
        };
        all.push(spaces.and_then(|spaces| slopes(&input, &changes, &lambda, &spaces)));
    }
    context.finish(all)
}

fn refuse_unfit(input: &Input, changes: &Input, eigenvalues: &[Vec<c64>]) -> Result<()> {
    let (r, shapes, others) = (input.r(), input.shapes(), changes.shapes());
    require!(others.len() == shapes.len(), "there are {} changes for {} blocks", others.len(), shapes.len());
    require!(changes.r() == r, "the changes have {} parameters, but the blocks have {r}", changes.r());
    for (own, other, k) in izip!(&shapes, others, 1..) {
        require!(
            (own.m, own.n) == (other.m, other.n),
            "change {k} (counted from 1) is {} x {}, but its block is {} x {}",
            other.m,
            other.n,
            own.m,
            own.n
        );
    }
    let conditions: usize = shapes.iter().map(|own| (own.m + 1).saturating_sub(own.n)).sum();
    require!(
        conditions == r && shapes.iter().all(|own| own.m >= own.n),
        "derivatives take blocks that are not wide and whose m - n + 1 add up to r; they add up to {conditions}, and r is {r}"
    );
    for (lambda, k) in eigenvalues.iter().zip(1..) {
        require!(
            lambda.len() == r + 1,
            "eigenvalue {k} has {} entries; it must have r + 1, and r is {r}",
            lambda.len()
        );
        if !lambda.iter().all(|z| z.is_finite()) {
            return Err(Error::NotFinite(format!(
                "eigenvalue {k} (counted from 1) has an entry that is not finite"
            )));
        }
    }
    Ok(())
}

fn of_square(system: &System, lambda: &[c64], context: &Context) -> Result<Option<Spaces>> {
    let lambda = izip!(lambda, &system.parameters).map(|(z, unit)| scale(*z, -unit)).collect_vec();
    let (random, real) = (&context.random, system.real);
    let x = system.blocks.iter().map(|block| random.direction(block.n, real)).collect();
    let guess = Pair { lambda: lambda.clone(), x };
    let Some(found) = newton::converge(system, guess, random.frame(system.r(), system.r(), real), context)?
    else {
        return Ok(None);
    };
    let near = found.mode(system).reaches(&lambda, &vec![FIRM * vector::norm(&lambda); lambda.len()]);
    let spaces = izip!(&found.parts, &system.units)
        .map(|(part, units)| (units.vector_out(&part.probe.x), vec![units.left_out(&part.y)]));
    Ok((near && general::is_simple(system, &found, random)?).then(|| spaces.collect()))
}

fn of_any(converter: &Converter, lambda: &[c64], context: &Context) -> Result<Option<Spaces>> {
    let pair = match at_one_lambda::refine(converter, lambda, None, context) {
        Err(Error::NoConvergence(_)) => return Ok(None),
        solution => solution?.eigenpairs.remove(0),
    };
    let [given, found] = [lambda, &pair.lambda].map(|own| converter.lambda_in(own, "an eigenvalue"));
    if pair.multiplicity != 1 || vector::angle(&given?, &found?) > FIRM {
        return Ok(None);
    }
    let spaces = converter.system.blocks().enumerate().map(|(k, block)| {
        Ok((pair.x[block.columns].to_vec(), at_one_lambda::left_space(converter, k, &pair.lambda)?))
    });
    spaces.collect::<Result<_>>().map(Some)
}

fn slopes(input: &Input, changes: &Input, lambda: &[c64], spaces: &Spaces) -> Option<Vec<c64>> {
    // A monomial, or its derivative by one parameter.
    let weight = |powers: &[u32], by: Option<usize>| {
        let factor = |(i, (&power, z)): (usize, (&u32, &c64))| match by == Some(i) {
            true => z.powu(power.saturating_sub(1)) * f64::from(power),
            false => z.powu(power),
        };
        powers.iter().zip(lambda).enumerate().map(factor).product::<c64>()
    };
    let (mut rows, mut pushes) = (Vec::new(), Vec::new());
    for (k, (x, left)) in spaces.iter().enumerate() {
        let [own, change] =
            [input, changes].map(|of| (of.shapes().swap_remove(k).exponents, of.images(k, x)));
        for y in left {
            let form = |(exponents, images): &(Vec<&[u32]>, Vec<Vec<c64>>), by: Option<usize>| {
                izip!(exponents, images)
                    .map(|(powers, image)| weight(powers, by) * vector::inner(y, image))
                    .sum::<c64>()
            };
            rows.push((0..lambda.len()).map(|i| form(&own, Some(i))).collect_vec());
            pushes.push(-form(&change, None));
        }
    }
    let slopes = vector::apply(inverse(&rows).as_ref(), &pushes).into_iter().map(|z| z + ZERO).collect_vec();
    slopes.iter().all(|z| z.is_finite()).then_some(slopes)
}
