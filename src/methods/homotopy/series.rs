//! The Taylor series in t of the path through a point in each lane.
//!
//! Each coefficient of H(λ(t), x(t), t) = 0 is the Jacobian times the path's coefficient of that order, plus
//! terms of lower orders. So one factorization gives them all, at a product and a solve each.

use crate::lanes::jacobian::Jacobian;
use crate::lanes::program::Program;
use crate::lanes::{Cx, Lanes, vectorized};

/// The order of the series. With it a path of a Gaussian pencil takes about forty steps.
pub const ORDER: usize = 4;

pub struct Series<V> {
    /// The coefficients of orders 1 and up of the point.
    pub coefficients: [Vec<Cx<V>>; ORDER],
    /// Those of orders 0 and up of the program's slots.
    slots: [Vec<Cx<V>>; ORDER + 1],
    /// Those of orders 1 and up of the images A_k x.
    images: [Vec<Cx<V>>; ORDER - 1],
}

impl<V: Lanes> Series<V> {
    /// The program's variables are λ, t and 1 − t.
    pub fn new(program: &Program<V::Real>) -> Self {
        Self {
            coefficients: std::array::from_fn(|_| Cx::zeros(program.variables - 2 + program.n)),
            slots: std::array::from_fn(|_| Cx::zeros(program.slot_count())),
            images: std::array::from_fn(|_| Cx::zeros(program.image_count())),
        }
    }

    /// Expands about the point that the Jacobian last evaluated.
    pub fn expand(&mut self, jacobian: &mut Jacobian<V>) {
        vectorized!({
            let (program, split) = (jacobian.program, jacobian.program.variables - 2);
            self.slots[0].copy_from_slice(&jacobian.slots);
            (self.slots[1][split], self.slots[1][split + 1]) = (Cx::real(1.0), Cx::real(-1.0));
            for order in 1..=ORDER {
                self.slots[order][..split].fill(Cx::real(0.0));
                self.multiply(program, order);
                jacobian.residual.fill(Cx::real(0.0));
                program.combine(&self.slots[order], &jacobian.images, &mut jacobian.residual);
                for lower in 1..order {
                    program.combine(
                        &self.slots[order - lower],
                        &self.images[lower - 1],
                        &mut jacobian.residual,
                    );
                }
                let coefficient = &mut self.coefficients[order - 1];
                jacobian.solve(coefficient);
                for entry in coefficient.iter_mut() {
                    *entry = Cx::real(0.0) - *entry;
                }
                if order < ORDER {
                    program.images(&coefficient[split..], &mut self.images[order - 1]);
                    self.slots[order][..split].copy_from_slice(&coefficient[..split]);
                    self.multiply(program, order);
                }
            }
        })
    }

    /// The coefficients of this order of the monomials.
    #[inline(always)]
    fn multiply(&mut self, program: &Program<V::Real>, order: usize) {
        for (k, &(slot, variable)) in program.products.iter().enumerate() {
            let mut sum = Cx::real(0.0);
            for lower in 0..=order {
                sum = sum.plus(self.slots[lower][slot], self.slots[order - lower][variable]);
            }
            self.slots[order][program.variables + 1 + k] = sum;
        }
    }
}
