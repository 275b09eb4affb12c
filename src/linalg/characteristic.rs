//! The characteristic polynomial of a matrix: in residues, how many distinct roots it has; in long numbers, where.

use super::long::Long;
use super::residue::Residue;
use super::size;
use super::staircase::{Field, Rows, pivot};
use crate::precision::FAINT;
use crate::{Result, c64};

/// Newton's steps before a start is given up.
const STEPS: usize = 40;

/// The coefficients from the constant on, by a similarity to Hessenberg form and the recurrence of its minors.
pub fn polynomial<T: Field>(mut a: Rows<T>, poll: &dyn Fn() -> Result<()>) -> Result<Vec<T>> {
    let n = a.len();
    for k in 1..n {
        poll()?;
        let Some((place, _)) = pivot(&a, &Vec::from_iter(k..n), &[k - 1]) else { continue };
        let pivot = k + place;
        a.swap(k, pivot);
        a.iter_mut().for_each(|row| row.swap(k, pivot));
        let (line, inverse) = (a[k].clone(), a[k][k - 1].reciprocal());
        let factors: Vec<T> = a[k + 1..].iter().map(|row| row[k - 1] * inverse).collect();
        for (row, &factor) in a[k + 1..].iter_mut().zip(&factors) {
            row.iter_mut().zip(&line).skip(k - 1).for_each(|(entry, own)| *entry = *entry - factor * *own);
        }
        for row in &mut a {
            row[k] =
                row[k + 1..].iter().zip(&factors).fold(row[k], |sum, (entry, factor)| sum + *entry * *factor);
        }
    }
    let mut minors = vec![vec![T::one()]];
    for k in 0..n {
        poll()?;
        let (mut next, mut product) = ([&[T::default()], &minors[k][..]].concat(), T::one());
        for i in (0..=k).rev() {
            let factor = product * a[i][k];
            next.iter_mut().zip(&minors[i]).for_each(|(sum, own)| *sum = *sum - factor * *own);
            product = product * a[i][i.saturating_sub(1)];
        }
        minors.push(next);
    }
    Ok(minors.swap_remove(n))
}

/// The simple root that Newton's method reaches, if it does.
pub fn root_from(polynomial: &[Long], start: c64) -> Option<c64> {
    let mut root = Long::from(start);
    for _ in 0..STEPS {
        let horner = |(value, slope): (Long, Long), own: &Long| (value * root + *own, slope * root + value);
        let (value, slope) = polynomial.iter().rev().fold(Default::default(), horner);
        let step = (!slope.is_zero()).then(|| value * slope.inverse())?;
        root = root - step;
        if size(step.rounded()) <= FAINT * size(root.rounded()) {
            return Some(root.rounded()).filter(|z| z.is_finite());
        }
    }
    None
}

/// The order less the degree of what the polynomial shares with its derivative, by Euclid's algorithm.
pub fn distinct_roots(mut own: Vec<Residue>) -> usize {
    let order = own.len() - 1;
    let mut other: Vec<Residue> = (1..=order).map(|k| own[k] * c64::from(k as f64).into()).collect();
    while let Some(inverse) = other.last().map(|leading| leading.inverse()) {
        while own.len() >= other.len() {
            let factor = own[own.len() - 1] * inverse;
            own.iter_mut().rev().zip(other.iter().rev()).for_each(|(sum, z)| *sum = *sum - factor * *z);
            while own.pop_if(|leading| leading.vanishes()).is_some() {}
        }
        (own, other) = (other, own);
    }
    order + 1 - own.len()
}

#[cfg(test)]
mod tests {
    use faer::Mat;

    use super::*;
    use crate::linalg::random::Random;

    #[test]
    fn repeated_eigenvalues_count_once_in_any_integer_basis() {
        let random = Random::new(3);
        let below = |bound: usize| (bound as f64 * random.uniform()) as usize;
        for n in 1..12 {
            let values: Vec<usize> = (0..n).map(|_| below(6)).collect();
            let mut a = Mat::from_fn(
                n,
                n,
                |i, j| if i == j { values[i] } else { below(2) * usize::from(i < j) } as f64,
            );
            for (i, j) in (0..2 * n).map(|_| (below(n), below(n))).filter(|(i, j)| i != j) {
                (0..n).for_each(|k| a[(i, k)] += a[(j, k)]);
                (0..n).for_each(|k| a[(k, j)] -= a[(k, i)]);
            }
            let rows = a.row_iter().map(|row| row.iter().map(|&x| c64::from(x).into()).collect()).collect();
            let distinct = distinct_roots(polynomial(rows, &|| Ok(())).unwrap());
            assert_eq!(distinct, (0..6).filter(|value| values.contains(value)).count());
        }
    }

    #[test]
    fn the_roots_of_wilkinsons_polynomial_come_out_exactly() {
        let (n, long) = (20, |x: usize| Long::from(c64::from(x as f64)));
        let mut a: Rows<Long> = (0..n)
            .map(|i| (0..n).map(|j| long(if i == j { i + 1 } else { 1000 * usize::from(i < j) })).collect())
            .collect();
        for (i, j) in (0..3 * n).map(|k| (7 * k % n, (3 * k + 1) % n)).filter(|(i, j)| i != j) {
            (0..n).for_each(|k| a[i][k] = a[i][k] + a[j][k]);
            a.iter_mut().for_each(|row| row[j] = row[j] - row[i]);
        }
        let own = polynomial(a, &|| Ok(())).unwrap();
        for root in (1..=n).map(|k| c64::from(k as f64)) {
            assert_eq!(root_from(&own, root + 0.01), Some(root));
        }
    }
}
