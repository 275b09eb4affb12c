//! A transfer matrix in state space.

use faer::linalg::solvers::Solve;
use faer::{Mat, Scale};
use itertools::{Itertools, iproduct};

use super::minimal::minimal;
use crate::error::require;
use crate::linalg::dense::complex;
use crate::linalg::{self, ldexp};
use crate::precision::SHARP;
use crate::{Error, Result, c64};

/// A numerator and a monic denominator of one length.
type Entry = [Vec<f64>; 2];

/// A, B, C and D of the matrix whose entries, by columns, have these numerators and denominators. Coefficients are by
/// descending powers, and leading zeros are ignored.
///
/// Each denominator of a column, or of a row, gets a companion form. With several entries, the states that no input reaches
/// or no output sees, to the rounding of the coefficients, are then taken out. A single entry keeps any common factor.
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
    let (entries, inputs): (Vec<Entry>, _) =
        (entries.iter().enumerate().map(entry).try_collect()?, count / outputs);
    let by_columns = companions([outputs, inputs], |i, j| &entries[i + j * outputs]);
    let [a, c, b] =
        companions([inputs, outputs], |j, i| &entries[i + j * outputs]).map(|own| own.transpose().to_owned());
    let whole = if a.nrows() < by_columns[0].nrows() { [a, b, c] } else { by_columns };
    let least = (count > 1).then(|| minimal(&whole)).flatten();
    let [a, b, c] = least.filter(|least| respond_alike(least, &whole, &entries)).unwrap_or(whole);
    Ok([a, b, c, Mat::from_fn(outputs, inputs, |i, j| entries[i + j * outputs][0][0])])
}

/// A, B and C, with one form for each distinct denominator of a column.
fn companions<'a>([outputs, inputs]: [usize; 2], entry: impl Fn(usize, usize) -> &'a Entry) -> [Mat<f64>; 3] {
    let is_first = |&(j, i): &(usize, usize)| (0..i).all(|other| entry(other, j)[1] != entry(i, j)[1]);
    let forms =
        iproduct!(0..inputs, 0..outputs).filter(is_first).map(|(j, i)| (j, &entry(i, j)[1])).collect_vec();
    let (n, mut first) = (forms.iter().map(|(_, below)| below.len() - 1).sum(), 0);
    let [mut a, mut b, mut c] = [(n, n), (n, inputs), (outputs, n)].map(|(m, n)| Mat::<f64>::zeros(m, n));
    for (j, below) in forms {
        // The poles have about this many bits.
        let last = below.iter().rposition(|own| *own != 0.0).unwrap_or(0);
        let unit = linalg::exponent(below[last].into()).unwrap_or(0) / last.max(1) as i32;
        for (state, power) in (first..).zip(1..below.len()) {
            let scaled = |value: f64| ldexp(value, unit * (1 - power as i32));
            a[(first, state)] = -scaled(below[power]);
            if power > 1 {
                a[(state, state - 1)] = ldexp(1.0, unit)
            } else {
                b[(state, j)] = 1.0
            }
            for (i, [above, _]) in (0..outputs).map(|i| (i, entry(i, j))).filter(|(_, own)| own[1] == *below)
            {
                c[(i, state)] = scaled(above[power] - above[0] * below[power]);
            }
        }
        first += below.len() - 1;
    }
    [a, b, c]
}

/// Whether each entry is the same to half the digits, at the sizes that the poles have.
fn respond_alike(least: &[Mat<f64>; 3], whole: &[Mat<f64>; 3], entries: &[Entry]) -> bool {
    let ratios = entries.iter().flat_map(|[_, below]| below.windows(2).map(|pair| pair[1] / pair[0]));
    let bits = ratios.filter(|ratio| ratio.is_finite()).filter_map(|ratio| linalg::exponent(ratio.into()));
    bits.chain([0]).map(|own| own / 2).unique().all(|half| {
        let [own, other] = [least, whole].map(|all| {
            let [a, b, c] = all.each_ref().map(|matrix| complex(matrix.as_ref()));
            let s = linalg::scale(c64::new(0.6, 1.1), 2 * half);
            c * (Mat::<c64>::identity(a.nrows(), a.nrows()) * Scale(s) - a).partial_piv_lu().solve(b)
        });
        let size = |i: usize, j: usize| match other[(i, j)].norm() {
            0.0 => other.row(i).norm_max().min(other.col(j).norm_max()),
            size => size,
        };
        iproduct!(0..own.nrows(), 0..own.ncols())
            .all(|(i, j)| (own[(i, j)] - other[(i, j)]).norm() <= SHARP * size(i, j))
    })
}

/// Over the denominator's leading coefficient, and with its length.
fn monic(both: [&[f64]; 2], name: &str) -> Result<Entry> {
    let [above, below] = both.map(|own| &own[own.iter().take_while(|c| **c == 0.0).count()..]);
    require!(!below.is_empty(), "the denominator of {name} is zero");
    require!(
        above.len() <= below.len(),
        "{name} is not proper: its numerator has degree {} and its denominator {}; add fast poles, or give it as a descriptor plant",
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
