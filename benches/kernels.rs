//! The hot kernels in floating-point operations a second, beside faer's complex matrix product, on one thread.

mod support;

use mpencil::c64;
use mpencil::faer::linalg::matmul::matmul;
use mpencil::faer::{Accum, Par};
use support::pencils::Draw;
use support::side_by_side;

/// A size at which faer's product is at its fastest.
const PRODUCT: usize = 192;

fn main() -> mpencil::Result<()> {
    let [a, b, mut product] = [1, 2, 3].map(|seed| Draw(seed).gaussian(1, PRODUCT, PRODUCT).remove(0));
    let product_flops = 8.0 * PRODUCT.pow(3) as f64;
    println!("| kernel | n | Gflop/s | faer's product | share |\n|---|--:|--:|--:|--:|");
    for n in [20, 40, 60] {
        mpencil::kernels::visit(n, &mut |name, flops, kernel| {
            let repeats = (product_flops / flops).ceil();
            let mut ours = || (0..repeats as usize).for_each(|_| kernel());
            let mut limit = || matmul(&mut product, Accum::Replace, &a, &b, c64::ONE, Par::Seq);
            let [ours, limit] = side_by_side(1.0, [&mut ours, &mut limit]);
            let (ours, limit) = (repeats * flops / ours / 1e9, product_flops / limit / 1e9);
            println!("| {name} | {n} | {ours:.1} | {limit:.1} | {:.0}% |", 100.0 * ours / limit);
        })?;
    }
    Ok(())
}
