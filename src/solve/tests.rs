use faer::Mat;

use crate::linalg::binomial;
use crate::problem::Problem;
use crate::runtime::{Context, Isa, Random};
use crate::{Method, Options};

#[test]
fn every_kernel_finds_the_same_solutions_and_conditions() {
    for (method, r, n) in [(Method::Resultant, 2, 21), (Method::Homotopy, 3, 6)] {
        let random = Random::new(2);
        let matrices: Vec<_> =
            (0..=r).map(|_| Mat::from_fn(n + r - 1, n, |_, _| random.gaussian(true))).collect();
        let solve = |isa: Isa| {
            let mut context = Context::new(&Options { method, ..Options::default() }).unwrap();
            context.isa = isa;
            let problem = Problem::pencil(&matrices.iter().map(Mat::as_ref).collect::<Vec<_>>()).unwrap();
            super::whole::solve(vec![problem], &context).unwrap().eigenpairs
        };
        let reference = solve(Isa::best());
        for pairs in Isa::available().map(solve) {
            assert_eq!(pairs.len() as f64, binomial(n + r - 1, r));
            for (a, b) in pairs.iter().zip(&reference) {
                assert!((a.lambda[1] / b.lambda[1] - 1.0).norm() < 1e-10 && a.backward_error < 1e-15);
                assert!((a.condition / b.condition - 1.0).abs() < 0.1);
            }
        }
    }
}
