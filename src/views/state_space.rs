//! A transfer matrix in state space.

use faer::Mat;
use itertools::Itertools;

use crate::error::require;
use crate::linalg::dense::{complex, real};
use crate::linalg::{self, ldexp, similarity};
use crate::{Error, Result};

/// A direction is new if it keeps this share of its length beside the earlier ones.
const NEW: f64 = 1e-10;

/// A, B, C and D of the matrix whose entries, by columns, have these numerators and denominators. Coefficients are by
/// descending powers, and leading zeros are ignored.
///
/// Each entry gets a companion form. With several entries, the states that no input reaches or no output sees are
/// then taken out, to 1e-10. A single entry keeps any common factor.
///
/// # Errors
/// If an entry is improper or not finite, or has a denominator of zero; or if they do not fill so many rows.
pub fn state_space(entries: &[[&[f64]; 2]], outputs: usize) -> Result<[Mat<f64>; 4]> {
    let count = entries.len();
    require!(
        count > 0 && count.is_multiple_of(outputs),
        "there are {count} entries, which do not fill {outputs} rows"
    );
    let entry = |(k, both): (usize, &[&[f64]; 2])| {
        monic(*both, &format!("entry ({},{})", k % outputs + 1, k / outputs + 1))
    };
    let entries: Vec<[Vec<f64>; 2]> = entries.iter().enumerate().map(entry).try_collect()?;
    let n = entries.iter().map(|[_, below]| below.len() - 1).sum();
    let [mut a, mut b, mut c, mut d] =
        [(n, n), (n, count / outputs), (outputs, n), (outputs, count / outputs)]
            .map(|(m, n)| Mat::<f64>::zeros(m, n));
    let mut first = 0;
    for (k, [above, below]) in entries.iter().enumerate() {
        let (i, j, degree) = (k % outputs, k / outputs, below.len() - 1);
        // The poles have about this many bits.
        let last = below.iter().rposition(|own| *own != 0.0).unwrap_or(0);
        let unit = linalg::exponent(below[last].into()).unwrap_or(0) / last.max(1) as i32;
        d[(i, j)] = above[0];
        for power in 0..degree {
            a[(first, first + power)] = -ldexp(below[power + 1], -unit * power as i32);
            c[(i, first + power)] =
                ldexp(above[power + 1] - above[0] * below[power + 1], -unit * power as i32);
            if power > 0 {
                a[(first + power, first + power - 1)] = ldexp(1.0, unit)
            } else {
                b[(first, j)] = 1.0
            }
        }
        first += degree;
    }
    for _ in (0..2).filter(|_| count > 1) {
        let (size, [matrix, starts]) =
            (a.norm_max().max(f64::MIN_POSITIVE), [&a, &b].map(|own| complex(own.as_ref())));
        let basis = real(similarity::reached(&[(matrix / size).as_ref()], starts.as_ref(), |length| {
            NEW * length.max(1e-4)
        }));
        let [own, b_own, c_own] = match basis.ncols() < a.nrows() {
            true => [basis.transpose() * &a * &basis, basis.transpose() * &b, &c * &basis],
            false => [a, b, c],
        };
        [a, c, b] = [own, b_own, c_own].map(|matrix| matrix.transpose().to_owned());
    }
    Ok([a, b, c, d])
}

/// Over the denominator's leading coefficient, and with its length.
fn monic(both: [&[f64]; 2], name: &str) -> Result<[Vec<f64>; 2]> {
    let [above, below] = both.map(|own| &own[own.iter().take_while(|c| **c == 0.0).count()..]);
    require!(!below.is_empty(), "the denominator of {name} is zero");
    require!(
        above.len() <= below.len(),
        "{name} is not proper: its numerator has degree {} and its denominator {}",
        above.len() - 1,
        below.len() - 1
    );
    let both = [above, below].map(|own| {
        vec![0.0; below.len() - own.len()].into_iter().chain(own.iter().map(|c| c / below[0])).collect_vec()
    });
    match both.iter().flatten().all(|c| c.is_finite()) {
        true => Ok(both),
        false => Err(Error::NotFinite(format!("a coefficient of {name} is not finite, or overflows"))),
    }
}
