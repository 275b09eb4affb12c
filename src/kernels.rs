//! The hot kernels as closures, with their operation counts, for `benches/kernels.rs`.

use std::hint::black_box;

use faer::Mat;

use crate::lanes::jacobian::Jacobian;
use crate::lanes::program::Program;
use crate::lanes::{Cx, Doubles, dispatch, write_lane};
use crate::linalg::wide::Wide;
use crate::methods::homotopy::series::{ORDER, Series};
use crate::methods::resultant::aberth::{Secular, UPDATE_FLOPS};
use crate::methods::resultant::determinant::{Determinant, Pair};
use crate::problem::Term;
use crate::runtime::{Context, Isa, Random};
use crate::{Options, Result, c64};

/// Gets a kernel's name, the floating-point operations of one call, and the call.
pub type Visitor<'a> = &'a mut dyn FnMut(&str, f64, &mut dyn FnMut());

/// Visits each kernel on a random complex (n + 1) × n pencil.
pub fn visit(n: usize, visitor: Visitor) -> Result<()> {
    dispatch!(Isa::best(), visit_in_lanes(n, visitor))
}

fn visit_in_lanes<V: Doubles>(n: usize, visitor: Visitor) -> Result<()> {
    let (random, lanes, count) = (Random::new(1), V::WIDTH as f64, n * (n + 1) / 2);
    let places: Vec<c64> = (0..count).map(|_| random.gaussian(false) / random.gaussian(false)).collect();
    let pair = Pair {
        curved: Vec::new(),
        n,
        entries: (0..n * (n + 1)).map(|_| [(); 2].map(|()| random.gaussian(false))).collect(),
        divisors: Vec::new(),
    };
    let (mut determinant, nodes) =
        (Determinant::<V>::new(n), places.iter().copied().map(Some).collect::<Vec<_>>());
    visitor("evaluating p", lanes * Pair::flops(n), &mut || {
        _ = black_box(determinant.evaluate(&pair, &nodes))
    });

    let values = vec![Wide { mantissa: c64::ONE, exponent: 0.0 }; count];
    let secular = Secular::new::<V>(&places, &values, &Context::new(&Options::default())?)?;
    let batch: Vec<usize> = (0..V::WIDTH).collect();
    visitor("Aberth update", lanes * UPDATE_FLOPS * count as f64, &mut || {
        _ = black_box(secular.update::<V>(&batch))
    });

    let mut point = Cx::<V>::zeros(3 + n);
    (0..V::WIDTH).for_each(|lane| write_lane(&mut point, lane, &random.direction(3 + n, false)));
    let (mut step, solve_flops) = (point.clone(), 8.0 * (n * n) as f64);
    for (name, variables) in [("Newton step", 3), ("path step", 5)] {
        let term = |k: usize| {
            let exponents = (0..variables).map(|v| u32::from(v == k || v == 3)).collect();
            (exponents, Mat::from_fn(n + 1, n, |_, _| random.gaussian(false)))
        };
        let program = Program::new([&Term::list((0..3).map(term))[..]]);
        let (mut jacobian, on_path) = (Jacobian::<V>::new(&program), variables > 3);
        let mut series = Series::new(&program);
        jacobian.slots.fill(Cx::real(0.5));
        let (products, solves) = if on_path { (1 + ORDER, 2 + ORDER) } else { (1, 1) };
        let flops =
            Jacobian::<V>::flops(&program) + products as f64 * program.flops() + solves as f64 * solve_flops;
        visitor(name, lanes * flops, &mut || {
            jacobian.evaluate(&point);
            jacobian.factor_matrix(&point);
            jacobian.factor_border();
            jacobian.solve(&mut step);
            if on_path {
                jacobian.evaluate(&point);
                jacobian.solve(&mut step);
                series.expand(&mut jacobian);
            }
            black_box(&step);
        });
    }
    Ok(())
}
