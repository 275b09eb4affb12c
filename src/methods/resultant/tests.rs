//! Each set of vector instructions against the definition.

use faer::Mat;

use super::determinant::{Determinant, Pair};
use crate::c64;
use crate::lanes::{Doubles, dispatch};
use crate::linalg;
use crate::linalg::vector::{self, ONE};
use crate::runtime::{Isa, Random};

fn values<V: Doubles>(pair: &Pair, nodes: &[Option<c64>]) -> Vec<c64> {
    let mut determinant = Determinant::<V>::new(pair.n);
    let batches =
        nodes.chunks(V::WIDTH).flat_map(|batch| determinant.evaluate(pair, batch)[..batch.len()].to_vec());
    batches.map(|value| linalg::scale(value.mantissa, value.exponent as i32)).collect()
}

#[test]
fn every_kernel_gives_the_determinant_of_the_observability_matrix() {
    let random = Random::new(1);
    for n in [1, 2, 3, 6, 9] {
        let pair = Pair {
            curved: Vec::new(),
            n,
            entries: (0..n * (n + 1)).map(|_| [(); 2].map(|()| random.gaussian(false))).collect(),
            divisors: Vec::new(),
        };
        let nodes: Vec<_> = (0..11).map(|k| (k != 4).then(|| random.gaussian(false))).collect();
        let by_definition = |node: &Option<c64>| {
            let weights = node.map_or([vector::ZERO, ONE], |mu| [ONE, mu]);
            let entry = |i: usize, j: usize| vector::dot(&pair.entries[i * n + j], &weights);
            let transposed = Mat::from_fn(n, n, |i, j| entry(j, i));
            let c: Vec<c64> = (0..n).map(|j| entry(n, j)).collect();
            let rows = std::iter::successors(Some(c), |row| Some(vector::apply(transposed.as_ref(), row)));
            let rows: Vec<_> = rows.take(n).collect();
            // The reduction takes the unknowns from the last to the first.
            Mat::from_fn(n, n, |i, j| rows[i][n - 1 - j]).determinant()
        };
        for isa in Isa::available() {
            for (value, node) in dispatch!(isa, values(&pair, &nodes)).iter().zip(&nodes) {
                assert!((value / by_definition(node) - 1.0).norm() < 1e-9, "{isa:?} at n = {n}");
            }
        }
    }
}
