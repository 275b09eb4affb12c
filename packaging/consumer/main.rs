//! 6 - 2 λ1 = 0 has the one solution λ1 = 3.

use mpencil::{Options, faer::mat};

fn main() -> mpencil::Result<()> {
    let solution = mpencil::solve_real(&[mat![[6.0]].as_ref(), mat![[-2.0]].as_ref()], &Options::default())?;
    assert!((solution.eigenpairs[0].lambda[1] - 3.0).norm() < 1e-12);
    Ok(())
}
