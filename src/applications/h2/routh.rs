//! Routh's array, which decides stability and gives an orthonormal basis of the b/a with deg b < deg a.
//!
//! Each step takes from a the multiple αs of its part with the other parity that removes the leading term,
//! and from b the multiple β of the same part. Then ‖b/a‖² = Σ β²/(2α), and a is stable if every α is positive.
//! No roots are found, and the sum has no cancellation.

use crate::applications::jet::Jet;

/// The coordinates of each numerator over `a`, or `None` unless `a` is stable. Coefficients are by descending
/// powers, and each numerator has one fewer than `a`.
pub fn coordinates(mut a: Vec<Jet>, mut numerators: Vec<Vec<Jet>>) -> Option<Vec<Vec<Jet>>> {
    let degree = a.len() - 1;
    for k in 0..degree {
        let alpha = a[k] / a[k + 1];
        if !(alpha.value > 0.0 && alpha.value.is_finite()) {
            return None;
        }
        let (length, rest) = ((alpha + alpha).sqrt(), || (k + 2..degree).step_by(2));
        for b in &mut numerators {
            let beta = b[k] / a[k + 1];
            rest().for_each(|i| b[i] = b[i] - beta * a[i + 1]);
            b[k] = beta / length;
        }
        rest().for_each(|i| a[i] = a[i] - alpha * a[i + 1]);
    }
    Some(numerators)
}
