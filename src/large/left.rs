//! The left vectors of eigenpairs that were found without them.

use itertools::izip;

use super::block::{Form, is_real};
use super::system::System;
use crate::linalg::vector::{self, ZERO};
use crate::runtime::Context;
use crate::solve::normal_form;
use crate::{Eigenpair, Result};

/// One step of inverse iteration from x, which is the singular vector that y belongs to.
pub fn attach(system: &System, pairs: &mut [Eigenpair], context: &Context) -> Result<()> {
    for pair in pairs {
        let Some(own) = system.pair_in(pair) else { continue };
        let mut y = Vec::with_capacity(pair.x.len());
        for (block, units, x) in izip!(&system.blocks, &system.units, own.x) {
            context.poll()?;
            let weights = block.at(&own.lambda);
            let mut part = x.clone();
            if !(system.hermitian && is_real(&weights)) {
                let size = block.probe(x.clone()).size(&weights);
                let factors = block.invert(&weights, Form::General, size, &[&x])?;
                part = factors.map_or(Ok(vec![ZERO; block.n]), |(factors, _)| factors.solve_one(&x, true))?;
            }
            let mut part = units.left_out(&part);
            if vector::norm(&part).is_normal() {
                normal_form(&mut part);
            }
            y.extend(part);
        }
        pair.y = Some(y);
    }
    Ok(())
}
