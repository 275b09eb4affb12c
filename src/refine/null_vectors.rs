//! A null vector of one block at each of many solutions, from one factorization in each lane.

use crate::lanes::lu::Lu;
use crate::lanes::program::Program;
use crate::lanes::{Cx, Doubles, dispatch, normalize, read_lane, vectorized, write_lane};
use crate::linalg::vector;
use crate::problem::System;
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// Each has unit length. For a tall block it is only the nearest to one.
pub fn at(block: &System, places: &[Vec<c64>], context: &Context) -> Result<Vec<Vec<c64>>> {
    let mut vectors = match block.m <= block.n {
        true => dispatch!(context.isa, in_lanes(block, places, context))?,
        false => vec![Vec::new(); places.len()],
    };
    // Several zero pivots in a row overflow.
    for (x, lambda) in vectors.iter_mut().zip(places).filter(|(x, _)| !vector::norm(x).is_normal()) {
        context.poll()?;
        *x = block.null_vectors(lambda)?;
    }
    Ok(vectors)
}

fn in_lanes<V: Doubles>(block: &System, places: &[Vec<c64>], context: &Context) -> Result<Vec<Vec<c64>>> {
    let (program, &System { m, n, .. }) = (&Program::of(block), block);
    let start = &context.random.direction(n, block.real);
    let flops = places.len() as f64 * (program.flops() + 3.0 * (n * m * m) as f64);
    let batches = context.map(
        Work { tasks: places.len().div_ceil(V::WIDTH), flops, progress: 0.5 },
        || Lu::<V>::new(n, m, m),
        |lu, task, _| {
            let own = places[task * V::WIDTH..].iter().take(V::WIDTH);
            let (mut slots, mut x) = (Cx::<V>::zeros(program.slot_count()), Cx::<V>::zeros(n));
            own.clone()
                .cycle()
                .take(V::WIDTH)
                .enumerate()
                .for_each(|(lane, own)| write_lane(&mut slots, lane, own));
            let x = vectorized!({
                program.evaluate_monomials(&mut slots);
                for i in 0..m {
                    x.fill(Cx::real(0.0));
                    program.blocks[0].add_row(&slots, i, &mut x);
                    for j in 0..n {
                        let (row, column) = if m < n { (j, i) } else { (i, j) };
                        lu.entries[row * m + column] = x[j];
                    }
                }
                lu.factor();
                for j in 0..n {
                    x[j] = if m < n && j < m { Cx::real(0.0) } else { Cx::splat(start[j]) };
                }
                // The last rows of L⁻¹P annihilate a tall matrix. A square one takes a step of inverse iteration.
                if m < n {
                    lu.forward_transposed(&mut x);
                } else {
                    lu.forward(&mut x);
                    lu.backward(&mut x);
                }
                normalize(&mut x);
                x
            });
            (0..own.len()).map(|lane| read_lane(&x, lane)).collect::<Vec<_>>()
        },
    )?;
    Ok(batches.concat())
}
