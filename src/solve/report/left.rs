//! Left vectors: the right ones of each transposed block, which has units of its own.

use itertools::{Itertools, izip};

use super::measure;
use crate::linalg::vector::{self, ZERO};
use crate::problem::Point;
use crate::refine::null_vectors;
use crate::runtime::Context;
use crate::solve::convert::Converter;
use crate::{Eigenpair, Result};

pub fn attach(converter: &Converter, pairs: &mut [Eigenpair], context: &Context) -> Result<()> {
    pairs.iter_mut().for_each(|pair| pair.y = Some(Vec::with_capacity(converter.system.m)));
    for (problem, _) in converter.given() {
        let transposed = Converter::new(vec![problem.transposed()]);
        let places = pairs.iter().map(|pair| transposed.lambda_in(&pair.lambda, "an eigenvalue"));
        let places = places.collect::<Result<Vec<_>>>()?;
        let vectors = null_vectors::at(&transposed.system, &places, context)?;
        let points = izip!(places, vectors).map(|(lambda, x)| Point { error: 0.0, ..Point::new(lambda, x) });
        for (pair, left) in
            izip!(&mut *pairs, measure::eigenpairs(&transposed, points.collect_vec(), context)?)
        {
            let exists = problem.m >= problem.n || left.backward_error <= context.options.admitted();
            let part = vector::conjugate(&left.x).into_iter().map(|z| if exists { z + ZERO } else { ZERO });
            pair.y.get_or_insert_default().extend(part);
        }
    }
    Ok(())
}
