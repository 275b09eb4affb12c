//! Each set of vector instructions against the definition.

use faer::Mat;
use itertools::iproduct;

use super::determinant::{Determinant, Pair};
use super::roots::RootFinder;
use super::{nodes, scalar};
use crate::lanes::{Doubles, dispatch};
use crate::linalg;
use crate::linalg::dense::least_singular_value;
use crate::linalg::vector::{self, ONE};
use crate::runtime::{Context, Isa, Random};
use crate::{Options, c64};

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

/// Both ways to the roots of one block, and two blocks, in each set of instructions.
#[test]
fn scalar_polynomials_give_the_solutions_to_many_digits() {
    fn found<V: Doubles>(pair: &Pair, context: &Context) -> Vec<[c64; 2]> {
        scalar::solutions::<V>(pair, false, context).unwrap().expect("a Gaussian pencil suits them")
    }
    let (random, context) = (Random::new(2), Context::new(&Options::default()).unwrap());
    let pair = |n: usize| Pair {
        n,
        entries: (0..n * (n + 1))
            .map(|_| [(); 2].map(|()| random.gaussian(false) / (n as f64).sqrt()))
            .collect(),
        curved: Vec::new(),
        divisors: Vec::new(),
    };
    let blocks = Pair { divisors: vec![pair(7), pair(4)], ..pair(11) };
    for (isa, whole) in iproduct!(Isa::available(), [&pair(2), &pair(9), &blocks]) {
        let solutions = dispatch!(isa, found(whole, &context));
        assert_eq!(solutions.len(), whole.degree());
        let parts = if whole.divisors.is_empty() { std::slice::from_ref(whole) } else { &whole.divisors };
        for (&[mu, nu], Pair { n, entries, .. }) in iproduct!(&solutions, parts) {
            let entry =
                |i: usize, j: usize| vector::dot(&entries[i * n + j], &[ONE, mu]) + nu * f64::from(i == j);
            let matrix = Mat::from_fn(n + usize::from(whole.divisors.is_empty()), *n, entry);
            assert!(least_singular_value(matrix.as_ref()) < 1e-7 * matrix.norm_l2(), "{isa:?} at n = {n}");
        }
    }
}

#[test]
fn a_start_that_sits_on_another_node_is_moved_off() {
    fn roots<V: Doubles>(pair: &Pair, context: &Context) -> Vec<c64> {
        let mut nodes = nodes::even(pair.degree(), false, 0.0);
        nodes.values[1] = nodes.values[0] * c64::new(1.0, 0.3 / (pair.degree() as f64).sqrt());
        RootFinder::<V>::new(pair, Vec::new(), false, 0.0, context).find_from(nodes).unwrap().values
    }
    let (random, context) = (Random::new(3), Context::new(&Options::default()).unwrap());
    let entries = (0..20).map(|_| [(); 2].map(|()| random.gaussian(false))).collect();
    let pair = Pair { n: 4, entries, curved: Vec::new(), divisors: Vec::new() };
    for isa in Isa::available() {
        for root in dispatch!(isa, roots(&pair, &context)) {
            let [at, beside] = dispatch!(isa, values(&pair, &[Some(root), Some(root + 1e-3)]))[..] else {
                panic!()
            };
            assert!(at.norm() < 1e-6 * beside.norm(), "{isa:?} at {root}");
        }
    }
}
