//! Elimination of the rows and the columns of a block that have no parameter in them.
//!
//! If yᵀA = 0 for every term but the constant A0, then yᵀA0 x = 0 confines x to a subspace, and a row and a column
//! go. Columns are the same in the transpose. Repeated, that takes A0 + U D(λ) Vᵀ down to the order of D. The work is in
//! numbers that know their noise, so each rank is decided entry by entry.

use faer::Mat;
use itertools::Itertools;

use crate::linalg::dense::least_singular_value;
use crate::linalg::noisy::{Echelon, Noisy, add_multiple};
use crate::precision::{NONZERO_BEYOND, ROUNDING, SHARP, TWOFOLD_COST, ZERO_WITHIN};
use crate::problem::{System, Term};
use crate::runtime::Context;
use crate::runtime::memory::NOISY;
use crate::{Result, c64};

pub struct Smaller {
    /// It leaves out the solutions at infinity.
    pub block: System,
    /// Whether the block that it came from has a null vector all over infinity.
    pub singular_at_infinity: bool,
}

/// For each term its lines, which are columns or rows. The constant term is the first.
type Terms = Vec<Vec<Vec<Noisy>>>;

fn is_constant(term: &Term) -> bool {
    term.exponents[1..].iter().all(|&power| power == 0)
}

/// Whether the other terms are near in norm to sharing a left or a right null vector.
pub fn may_shrink(block: &System) -> bool {
    let (m, n, others) =
        (block.m, block.n, block.terms.iter().filter(|term| !is_constant(term)).collect_vec());
    let dependent = |stacked: Mat<c64>| {
        stacked.nrows() < stacked.ncols()
            || least_singular_value(stacked.as_ref()) <= NONZERO_BEYOND * ROUNDING * stacked.norm_l2()
    };
    n > 1
        && (dependent(Mat::from_fn(others.len() * n, m, |k, i| others[k / n].matrix[(i, k % n)]))
            || dependent(Mat::from_fn(others.len() * m, n, |k, j| others[k / m].matrix[(k % m, j)])))
}

/// `None` if there is no such line, or if a decision is too close to call.
pub fn shrink(block: &System, context: &Context) -> Result<Option<Smaller>> {
    let entries = (block.m * block.n * block.terms.len()) as f64;
    context.reserve_beside(4.0 * NOISY * entries, || "the search for rows without parameters".into())?;
    // Columns of different degrees keep the same monomial in different terms.
    let (mut monomials, mut terms) =
        (vec![vec![0; block.r]], vec![vec![vec![Noisy::default(); block.m]; block.n]]);
    for (term, columns) in block.terms.iter().zip(block.noisy_matrices()) {
        match monomials.iter().position(|known| known[..] == term.exponents[1..]) {
            Some(k) => {
                let one = Noisy::exact(c64::ONE);
                terms[k].iter_mut().zip(&columns).for_each(|(sum, column)| add_multiple(sum, one, column));
            }
            None => (monomials.push(term.exponents[1..].to_vec()), terms.push(columns)).0,
        }
    }
    let (mut singular_at_infinity, mut idle) = (block.m == block.n, 0);
    for side in 0.. {
        let Some(gone) = eliminate(&mut terms, context)? else { return Ok(None) };
        singular_at_infinity |= side == 0 && gone > 0;
        idle = if gone == 0 { idle + 1 } else { 0 };
        terms = terms.iter().map(|lines| transposed(lines)).collect();
        if idle >= 2 && side % 2 == 1 {
            break;
        }
    }
    let (m, n) = (terms[0][0].len(), terms[0].len());
    let value = |z: &Noisy| match z.value.high {
        _ if z.significance() <= ZERO_WITHIN => c64::ZERO,
        value if block.real => value.re.into(),
        value => value,
    };
    let part = |(monomial, columns): (Vec<u32>, &Vec<Vec<Noisy>>)| {
        ([&[0], &monomial[..]].concat(), Mat::from_fn(m, n, |i, j| value(&columns[j][i])))
    };
    let parts = monomials.into_iter().zip(&terms).map(part).collect_vec();
    let smaller = || System { real: block.real, ..System::homogenized(block.r, &parts) };
    Ok((n < block.n).then(|| Smaller { block: smaller(), singular_at_infinity }))
}

fn transposed(lines: &[Vec<Noisy>]) -> Vec<Vec<Noisy>> {
    (0..lines[0].len()).map(|i| lines.iter().map(|line| line[i]).collect()).collect()
}

/// Takes out each combination of the lines that is constant, with one place of every other line. Returns how many.
fn eliminate(terms: &mut Terms, context: &Context) -> Result<Option<usize>> {
    let (count, length) = (terms[0].len(), terms[0][0].len());
    let joined = (0..count).map(|k| terms[1..].iter().flat_map(|lines| &lines[k]).copied().collect());
    let echelon = Echelon::of(joined.collect(), &|| context.poll())?;
    context.spend(TWOFOLD_COST * (count * count * length * terms.len()) as f64 / 3.0);
    if echelon.doubtful.is_some() {
        return Ok(None);
    }
    let mut constants = Vec::new();
    for &k in &echelon.free {
        context.poll()?;
        let mut sum = vec![Noisy::default(); length];
        echelon
            .null_vector(k)
            .into_iter()
            .zip(&terms[0])
            .for_each(|(z, line)| add_multiple(&mut sum, z, line));
        constants.push((k, sum));
    }
    let (mut lines, mut places) =
        (echelon.pivots.iter().map(|(_, k)| *k).sorted().collect_vec(), (0..length).collect_vec());
    // A block keeps a row and a column.
    while places.len() > 1 && lines.len() + constants.len() > 1 {
        context.poll()?;
        let merit = |z: &Noisy| (z.significance().min(SHARP.recip()), z.value.size());
        let all = constants.iter().enumerate().cartesian_product(places.iter().enumerate());
        let merits = all.map(|((c, (_, line)), (p, &place))| (merit(&line[place]), c, p));
        let Some(((significance, _), c, p)) = merits.reduce(|a, b| if b.0 > a.0 { b } else { a }) else {
            break;
        };
        if significance < NONZERO_BEYOND {
            return Ok(None);
        }
        let ((_, pivots), place) = (constants.swap_remove(c), places.remove(p));
        let inverse = -pivots[place].recip();
        let factors =
            places.iter().map(|&i| (i, pivots[i] * inverse)).filter(|(_, z)| !z.is_absent()).collect_vec();
        let kept = terms.iter_mut().flat_map(|all| all.iter_mut().enumerate());
        let kept = kept.filter(|(k, _)| lines.binary_search(k).is_ok()).map(|(_, line)| line);
        for line in
            kept.chain(constants.iter_mut().map(|(_, line)| line)).filter(|line| !line[place].is_absent())
        {
            factors.iter().for_each(|&(i, factor)| line[i] = line[i] + factor * line[place]);
        }
    }
    for (k, constant) in constants {
        terms.iter_mut().for_each(|all| all[k].fill(Noisy::default()));
        terms[0][k] = constant;
        lines.push(k);
    }
    for all in terms.iter_mut() {
        *all = lines.iter().map(|&k| places.iter().map(|&i| all[k][i]).collect()).collect();
    }
    Ok(Some(length - places.len()))
}
