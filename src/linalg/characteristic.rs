//! The characteristic polynomial of a matrix of residues, and how many distinct roots it has.

use super::residue::Residue;
use super::staircase::{Field, Rows};
use crate::c64;

/// The coefficients from the constant on, by a similarity to Hessenberg form and the recurrence of its minors.
fn polynomial(mut a: Rows<Residue>) -> Vec<Residue> {
    let n = a.len();
    for k in 1..n {
        let Some(pivot) = (k..n).find(|&i| !a[i][k - 1].vanishes()) else { continue };
        a.swap(k, pivot);
        a.iter_mut().for_each(|row| row.swap(k, pivot));
        let (line, inverse) = (a[k].clone(), a[k][k - 1].inverse());
        let factors: Vec<Residue> = a[k + 1..].iter().map(|row| row[k - 1] * inverse).collect();
        for (row, &factor) in a[k + 1..].iter_mut().zip(&factors) {
            row.iter_mut().zip(&line).skip(k - 1).for_each(|(entry, own)| *entry = *entry - factor * *own);
        }
        for row in &mut a {
            row[k] =
                row[k + 1..].iter().zip(&factors).fold(row[k], |sum, (entry, factor)| sum + *entry * *factor);
        }
    }
    let mut minors = vec![vec![Residue::one()]];
    for k in 0..n {
        let (mut next, mut product) = ([&[Residue::default()], &minors[k][..]].concat(), Residue::one());
        for i in (0..=k).rev() {
            let factor = product * a[i][k];
            next.iter_mut().zip(&minors[i]).for_each(|(sum, own)| *sum = *sum - factor * *own);
            product = product * a[i][i.saturating_sub(1)];
        }
        minors.push(next);
    }
    minors.swap_remove(n)
}

/// The order less the degree of what the polynomial shares with its derivative, by Euclid's algorithm.
pub fn distinct_eigenvalues(matrix: Rows<Residue>) -> usize {
    let (order, mut own) = (matrix.len(), polynomial(matrix));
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
            assert_eq!(distinct_eigenvalues(rows), (0..6).filter(|value| values.contains(value)).count());
        }
    }
}
