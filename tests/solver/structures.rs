//! Pencils that are general but for one feature, and matrices from practice; for the tests and the benchmarks.
#![allow(dead_code)]

use mpencil::c64;
use mpencil::faer::{Mat, Scale};

use super::pencils::{Draw, Pencil, transform};

pub const FEATURES: [&str; 5] = ["double", "nullity-two", "nullity-half", "flat", "curved"];
pub const MATRICES: [&str; 8] =
    ["gaussian", "grid", "descriptor", "stokes", "wilkinson", "hilbert", "triangular", "grcar"];

/// A complex (n + r − 1) × n pencil in random bases. A multiple point lies at (1, 0, …, 0).
pub fn with_feature(name: &str, r: usize, n: usize, draw: &mut Draw) -> Pencil {
    let m = n + r - 1;
    let mut pencil = draw.gaussian(r + 1, m, n);
    let size = match name {
        "flat" => 1,
        "double" | "nullity-two" => 2,
        _ => n / 2,
    };
    match name {
        "flat" | "curved" => {
            pencil.iter_mut().for_each(|a| a.submatrix_mut(size, 0, m - size, size).fill(c64::ZERO))
        }
        _ => pencil[0].subcols_mut(0, size).fill(c64::ZERO),
    }
    if name == "double" {
        (0..m).for_each(|i| pencil[0][(i, 1)] = -pencil[1][(i, 0)]);
    }
    transform(&pencil, &[draw.unitary(m), draw.unitary(n), Mat::identity(r + 1, r + 1)])
}

/// A x = λ B x, as the pencil (A, −B). A grid has the largest square number of points up to n.
pub fn matrix(name: &str, n: usize, draw: &mut Draw) -> Pencil {
    let (random, side) = (draw.real(1, n, n).remove(0), n.isqrt());
    let (n, rank) = match name {
        "grid" => (side * side, n),
        "descriptor" => (n, n / 2),
        "stokes" => (n, n - n / 4),
        _ => (n, n),
    };
    let second_difference = |i: usize, j: usize| 2.0 * f64::from(i == j) - f64::from(i.abs_diff(j) == 1);
    let entry = |i: usize, j: usize| match name {
        "grid" => {
            second_difference(i / side, j / side) * f64::from(i % side == j % side)
                + second_difference(i % side, j % side) * f64::from(i / side == j / side)
        }
        "stokes" if i.max(j) < rank => second_difference(i, j),
        "stokes" => random[(i.max(j), i.min(j))].re * f64::from(i.min(j) < rank),
        "wilkinson" if i == j => (i as f64 - (n - 1) as f64 / 2.0).abs(),
        "wilkinson" => f64::from(i.abs_diff(j) == 1),
        "hilbert" => 1.0 / (1 + i + j) as f64,
        "triangular" => random[(i, j)].re * f64::from(i <= j),
        "grcar" => f64::from((i..i + 4).contains(&j)) - f64::from(i == j + 1),
        _ => random[(i, j)].re,
    };
    let mass = |i: usize, j: usize| c64::from(0.0 - f64::from(i == j && i < rank));
    vec![Mat::from_fn(n, n, |i, j| entry(i, j).into()), Mat::from_fn(n, n, mass)]
}

/// An m × n pencil with ones on a diagonal of each matrix: entry (i, j) is in diagonal j − i.
fn diagonals(m: usize, n: usize, which: [isize; 2]) -> Pencil {
    which.map(|k| Mat::from_fn(m, n, |i, j| f64::from(j as isize - i as isize == k).into())).to_vec()
}

/// A Jordan chain at this λ, or at infinity.
pub fn chain(length: usize, lambda: Option<f64>) -> Pencil {
    let [identity, shift] = <[_; 2]>::try_from(diagonals(length, length, [0, 1])).unwrap();
    match lambda {
        Some(lambda) => vec![shift - &identity * Scale(c64::from(lambda)), identity],
        None => vec![identity, shift],
    }
}

/// The singular block with this right minimal index.
pub fn right_block(index: usize) -> Pencil {
    diagonals(index, index + 1, [0, 1])
}

pub fn left_block(index: usize) -> Pencil {
    diagonals(index + 1, index, [0, -1])
}

/// The same pencil in other bases: integer ones, which keep the entries exact, or unitary ones, which round them.
pub fn disguised(pencil: &Pencil, exact: bool, draw: &mut Draw) -> Pencil {
    let [p, q] = [pencil[0].nrows(), pencil[0].ncols()].map(|n| {
        let mut basis = if exact { Mat::identity(n, n) } else { draw.unitary(n) };
        for _ in 0..if exact && n > 1 { 2 * n } else { 0 } {
            let (i, step, sign) = (draw.below(n), 1 + draw.below(n - 1), [-1.0, 1.0][draw.below(2)]);
            (0..n).for_each(|j| basis[(i, j)] = basis[(i, j)] + basis[((i + step) % n, j)] * sign);
        }
        basis
    });
    pencil.iter().map(|a| &p * a * &q).collect()
}

/// The system pencil of a plant with so many states, three outputs and two inputs. No output sees a tenth of the
/// modes, which are its zeros; the pencil of those comes second.
pub fn plant(states: usize, draw: &mut Draw) -> (Pencil, Pencil) {
    let (hidden, [random]) = (states / 10, draw.real(1, states + 3, states + 2).try_into().unwrap());
    let a = Mat::from_fn(states + 3, states + 2, |i, j| match (i < states, j < states) {
        (false, false) => c64::ZERO,
        _ if i >= hidden && j < hidden => c64::ZERO,
        (true, true) => random[(i, j)] / (states as f64).sqrt(),
        _ => random[(i, j)],
    });
    let pencil = [a, Mat::from_fn(states + 3, states + 2, |i, j| (-f64::from(i == j && i < states)).into())];
    let zeros = pencil.iter().map(|a| a.submatrix(0, 0, hidden, hidden).to_owned()).collect();
    let turn = draw.real(1, states, states)[0].qr().compute_Q();
    let [p, q] = [states + 3, states + 2].map(|n| {
        Mat::from_fn(n, n, |i, j| {
            if i.max(j) < states { turn[(i, j)].re.into() } else { c64::from(f64::from(i == j)) }
        })
    });
    (vec![&p * &pencil[0] * q.transpose(), pencil[1].clone()], zeros)
}

/// Two square blocks in random bases, whose parameters act through matrices of these ranks.
pub fn low_rank(n: usize, ranks: [usize; 2], draw: &mut Draw) -> Vec<Pencil> {
    let mut block = || {
        let terms = [n, ranks[0], ranks[1]].map(|k| &draw.real(1, n, k)[0] * &draw.real(1, k, n)[0]);
        terms.to_vec()
    };
    vec![block(), block()]
}
