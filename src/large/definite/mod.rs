//! Definite systems: Hermitian blocks for which det[x_kᴴ A_ki x_k] keeps its sign. Each index (j_1, …, j_r) has exactly
//! one eigenvalue, at which zero is eigenvalue number j_k of block k.

mod branch;
mod certificate;
mod indexed;
mod lattice;
mod walk;

pub use indexed::Definite;

use super::block::{Block, Form};
use super::mode::Mode;
use super::shortlist::Shortlist;
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Eigenpair, Result};
use lattice::Lattice;
use walk::{Stop, Walk};

/// The vectors that are held beside the answer and its copy.
const WORKING: f64 = 64.0;

fn lattice<'a>(
    definite: &'a Definite,
    modes: usize,
    earlier: &[Eigenpair],
    context: &Context,
) -> Result<Lattice<'a>> {
    let system = definite.system;
    Block::reserve(&system.blocks, Form::Hermitian, true, WORKING + 2.0 * modes as f64, context)?;
    context.expect(system.r(), 4.0 * modes as f64 * definite.work);
    Ok(Lattice::new(
        definite,
        earlier.iter().filter_map(|pair| pair.index.clone().zip(system.pair_in(pair))).collect(),
    ))
}

/// Fills the list by a walk along which this parameter is monotone. The `earlier` eigenpairs are starts.
pub fn nearest(
    definite: &Definite,
    parameter: usize,
    list: &mut Shortlist,
    earlier: &[Eigenpair],
    context: &Context,
) -> Result<Option<Doubt>> {
    match Walk::new(lattice(definite, list.goal.wanted, earlier, context)?, parameter, list, context).run() {
        Ok(()) => Ok(None),
        Err(Stop::Doubt(doubt)) => Ok(Some(doubt)),
        Err(Stop::Error(error)) => Err(error),
    }
}

/// Appends the mode of each index.
pub fn with_indices(
    definite: &Definite,
    indices: &[usize],
    modes: &mut Vec<Mode>,
    earlier: &[Eigenpair],
    context: &Context,
) -> Result<Option<Doubt>> {
    let indices = indices.chunks(definite.system.r());
    let (mut lattice, mut doubt, count) =
        (lattice(definite, indices.len(), earlier, context)?, None, indices.len());
    for (k, index) in indices.enumerate() {
        match lattice.find(index, context)? {
            Some(found) => {
                doubt = doubt.or(found.zeros.iter().any(|zeros| zeros.blurred).then_some(Doubt::Blurred));
                modes.push(Mode { index: Some(index.to_vec()), ..definite.mode(&found) });
            }
            None => doubt = doubt.or(Some(Doubt::Index(index.to_vec()))),
        }
        context.advance(1.0 / (count - k) as f64)?;
    }
    Ok(doubt)
}
