//! The eigenvalues of one matrix in each lane, by Householder's reduction and the QR algorithm.
//!
//! All lanes deflate together, from the last row up. The shifts are explicit, since a zero on the subdiagonal of one
//! lane would stop the bulge of an implicit one.

use super::{Cx, Doubles, vectorized};
use crate::c64;

/// The sweeps for one eigenvalue; a Jordan block converges slowly until rounding splits it.
const SWEEPS: usize = 120;
/// Every so many sweeps, an ad hoc shift breaks a cycle.
const EXCEPTIONAL: usize = 10;
/// Its square is still a normal number, and it is far below rounding.
const TINY: f64 = 1e-140;

/// Leaves them on the diagonal of a matrix by rows, whose largest entries are near 1. A lane that fails gets NaN.
pub fn diagonalize<V: Doubles>(matrix: &mut [Cx<V>], n: usize) {
    vectorized!({
        let (mut first, mut second) = (Cx::<V>::zeros(n), Cx::<V>::zeros(n));
        for k in 0..n.saturating_sub(2) {
            reflect(matrix, n, k, &mut first, &mut second);
        }
        for last in (1..n).rev() {
            let corner = last * n + last;
            for sweep in 1.. {
                let beside = matrix[corner].square() + matrix[corner - n - 1].square() + V::splat(1e-4);
                let open =
                    (beside * V::splat(0.25 * f64::EPSILON.powi(2))).below(matrix[corner - 1].square());
                if open == 0 || sweep == SWEEPS {
                    matrix[corner] = Cx::real(f64::NAN).select(open, matrix[corner]);
                    break;
                }
                matrix[corner - 1] = matrix[corner - 1].select(open, Cx::real(0.0));
                let mut shift = wilkinson(matrix, n, corner);
                if sweep % EXCEPTIONAL == 0 {
                    shift = shift.plus(Cx::splat(c64::new(0.6, 0.5)), matrix[corner - 1]);
                }
                step(matrix, n, last + 1, shift, &mut first, &mut second);
            }
        }
    })
}

/// Clears column k below the subdiagonal.
#[inline(always)]
fn reflect<V: Doubles>(matrix: &mut [Cx<V>], n: usize, k: usize, v: &mut [Cx<V>], sums: &mut [Cx<V>]) {
    let (start, v) = (k + 1, &mut v[..n - k - 1]);
    let mut square = V::splat(0.0);
    for i in 0..v.len() {
        v[i] = std::mem::replace(&mut matrix[(start + i) * n + k], Cx::real(0.0));
        square = square + v[i].square();
    }
    let (length, head) = (square.sqrt(), v[0].square().sqrt());
    let phase = Cx::real(1.0).select(head.below(V::splat(TINY)), v[0].times(V::splat(1.0) / head));
    matrix[start * n + k] = Cx::real(0.0) - phase.times(length);
    v[0] = v[0] + phase.times(length);
    let factor = V::splat(1.0) / (square + length * head);
    let factor = V::splat(0.0).select(length.below(V::splat(TINY)), factor);
    let sums = &mut sums[..v.len()];
    sums.fill(Cx::real(0.0));
    for i in 0..v.len() {
        Cx::subtract_multiple(
            sums,
            v[i].conj().times(V::splat(0.0) - factor),
            &matrix[(start + i) * n + start..],
        );
    }
    for i in 0..n {
        let row = &mut matrix[i * n + start..][..v.len()];
        if i >= start {
            Cx::subtract_multiple(row, v[i - start], sums);
        }
        let along = Cx::dot(row.iter().zip(&*v)).times(factor);
        for j in 0..v.len() {
            row[j] = row[j].minus(along, v[j].conj());
        }
    }
}

/// The eigenvalue of the last 2 × 2 block that is nearer to its corner.
#[inline(always)]
fn wilkinson<V: Doubles>(matrix: &[Cx<V>], n: usize, corner: usize) -> Cx<V> {
    let (zero, half) = (V::splat(0.0), V::splat(0.5));
    let (gap, product) =
        ((matrix[corner - n - 1] - matrix[corner]).times(half), matrix[corner - n] * matrix[corner - 1]);
    let z = product.plus(gap, gap);
    let major = ((z.square().sqrt() + z.re.max(zero - z.re)) * half).sqrt().max(V::splat(TINY));
    let minor = z.im * half / major;
    let root = Cx { re: minor, im: major }.select(z.re.below(zero), Cx { re: major, im: minor });
    let opposed = (gap.re * root.re).plus(gap.im, root.im).below(zero);
    matrix[corner].minus(product, (gap - root).select(opposed, gap + root).as_pivot().recip())
}

/// H − shift = QR becomes RQ + shift, on the leading block of this size.
#[inline(always)]
fn step<V: Doubles>(
    matrix: &mut [Cx<V>],
    n: usize,
    size: usize,
    shift: Cx<V>,
    cosines: &mut [Cx<V>],
    sines: &mut [Cx<V>],
) {
    for k in 0..size {
        matrix[k * n + k] = matrix[k * n + k] - shift;
    }
    for k in 0..size - 1 {
        let (upper, lower) = matrix[k * n + k..].split_at_mut(n);
        let (upper, lower) = (&mut upper[..size - k], &mut lower[..size - k]);
        let head = upper[0].square().sqrt();
        let length = (upper[0].square() + lower[0].square()).sqrt();
        let phase = Cx::real(1.0).select(head.below(V::splat(TINY)), upper[0].times(V::splat(1.0) / head));
        let (empty, inverse) = (length.below(V::splat(TINY)), V::splat(1.0) / length);
        let cosine = V::splat(1.0).select(empty, head * inverse);
        let sine = Cx::real(0.0).select(empty, (phase * lower[0].conj()).times(inverse));
        let back = sine.conj();
        for j in 0..upper.len() {
            (upper[j], lower[j]) =
                (upper[j].times(cosine).plus(sine, lower[j]), lower[j].times(cosine).minus(back, upper[j]));
        }
        (lower[0], cosines[k].re, sines[k]) = (Cx::real(0.0), cosine, sine);
    }
    for k in 0..size - 1 {
        let (cosine, sine, back) = (cosines[k].re, sines[k], sines[k].conj());
        for row in matrix.chunks_exact_mut(n).take(k + 2) {
            let (left, right) = (row[k], row[k + 1]);
            (row[k], row[k + 1]) =
                (left.times(cosine).plus(back, right), right.times(cosine).minus(sine, left));
        }
    }
    for k in 0..size {
        matrix[k * n + k] = matrix[k * n + k] + shift;
    }
}
