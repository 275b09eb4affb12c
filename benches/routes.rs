//! Each route on real Gaussian pencils, around the sizes at which the default changes between them.

mod support;

use criterion::{BenchmarkId, Criterion};
use mpencil::Method;
use support::pencils::{Draw, options, solve_with};

fn routes(criterion: &mut Criterion) {
    for (r, sizes) in [(2, [2, 3, 10, 20]), (3, [3, 6, 8, 10]), (5, [2, 4, 5, 6])] {
        let mut group = criterion.benchmark_group(format!("r = {r}"));
        for n in sizes {
            let pencil = Draw(1).family("real", r, n);
            for method in
                [Method::Kronecker, Method::Homotopy].into_iter().chain((r == 2).then_some(Method::Resultant))
            {
                let options = options(|o| o.method = method);
                let id = BenchmarkId::new(format!("{method:?}"), n);
                group.bench_function(id, |bencher| bencher.iter(|| solve_with(&pencil, &options)));
            }
        }
        group.finish();
    }
}

fn main() {
    let second = std::time::Duration::from_secs(1);
    let brief = Criterion::default().sample_size(10).warm_up_time(second / 4).measurement_time(second);
    routes(&mut brief.configure_from_args());
}
