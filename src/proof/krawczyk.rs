//! Krawczyk's inequality, with its rounding errors.
//!
//! Let G be F with every number replaced by its modulus, and let G, G′ and G″ be its value and its derivatives
//! along ρ, at |z̃| + ρ. A sum of k complex products, in any order, is off by less than (k + 2)ε times the sum of
//! their moduli, and a further factor adds 2ε; here ε = 2⁻⁵². With γ the sum of these over the longest chain,
//!
//! - the computed f is within γG of F(z̃), and the computed J has |J − F′(z̃)| ρ ≤ γG′;
//! - the computed Rf and RJ are off by γ|R||f| and γ|R||J|, where |J| ρ ≤ 2G′;
//! - |F′(z) − F′(z̃)| ρ ≤ G″ for all z in Z.
//!
//! So the left side is at most |Rf| + |I − RJ| ρ + |R| (γ|f| + γG + 3γG′ + G″), with the computed products. That
//! is a sum of positive numbers, whose own rounding [`SLACK`] covers. Overflow makes the comparison false, and
//! [`TINY`] covers underflow.

use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, c64};

use super::coordinates::{pivot, size};
use super::equation::ExactEquation;

/// Above the relative rounding error of any sum of products of fewer than 2³⁰ positive numbers.
const SLACK: f64 = 1.0 + 1.0 / (1 << 20) as f64;
/// The factors of any product must multiply to less than this. An underflow loses less than 2⁻¹⁰²², so even once it
/// has been multiplied by them, and in 2⁶⁰ places, the loss is below `TINY`.
const LARGEST: f64 = 1e135;
const TINY: f64 = 1e-150;
/// Each ρ that is tried is the last left side times this, so many times at the most.
const GROWTH: f64 = 1.25;
const TRIES: usize = 8;
/// So many rows of a product are summed at once, in registers.
const STRIP: usize = 4;

/// z·2^power, exact unless it leaves the normal range.
fn scale(mut z: c64, mut power: i32) -> c64 {
    while power != 0 {
        let step = power.clamp(-1000, 1000);
        (z, power) = (z * f64::from_bits(((1023 + step) as u64) << 52), power - step);
    }
    z
}

/// One matrix in its units, its moduli and their sum, and its place among the rows and the columns of the whole.
struct Term {
    exponents: Vec<u32>,
    matrix: Mat<c64>,
    moduli: Mat<f64>,
    sum: f64,
    first: (usize, usize),
}

/// A square problem in units that are powers of two.
pub struct Checker {
    terms: Vec<Term>,
    /// The units of λ, and those of each block's x.
    parameters: Vec<i32>,
    columns: Vec<Vec<i32>>,
    affine: bool,
    rows: usize,
    gamma: f64,
}

impl Checker {
    /// `None` unless there are as many equations as unknowns.
    pub fn new(blocks: &[ExactEquation], parameters: &[i32], affine: bool) -> Option<Self> {
        let (mut terms, mut first, mut degree) = (Vec::new(), (0, 0), 0);
        for ExactEquation { terms: own, rows, columns } in blocks {
            for (exponents, a) in own {
                let unit: i32 = exponents.iter().zip(parameters).map(|(&e, unit)| e as i32 * unit).sum();
                let matrix =
                    Mat::from_fn(a.nrows(), a.ncols(), |i, j| scale(a[(i, j)], unit + rows[i] + columns[j]));
                let moduli = Mat::from_fn(a.nrows(), a.ncols(), |i, j| {
                    matrix[(i, j)].norm_sqr().sqrt().max(TINY * f64::from(a[(i, j)] != c64::ZERO))
                });
                let sum = moduli.sum();
                degree = degree.max(exponents.iter().sum::<u32>() as usize);
                terms.push(Term { exponents: exponents.to_vec(), matrix, moduli, sum, first });
            }
            first = (first.0 + rows.len(), first.1 + columns.len());
        }
        let gamma = (first.0 + terms.len() + 2 * degree + 8) as f64 * f64::EPSILON;
        let columns = blocks.iter().map(|block| block.columns.to_vec()).collect();
        (first.0 + blocks.len() + 1 == first.1 + parameters.len()).then(|| Self {
            terms,
            parameters: parameters.to_vec(),
            columns,
            affine,
            rows: first.0,
            gamma,
        })
    }

    /// For each coordinate of λ, a distance within which there is a simple eigenvalue; or `None`.
    pub fn enclose(&self, lambda: &[c64], x: &[c64]) -> Option<Vec<f64>> {
        let held = pivot(lambda).filter(|&p| p == 0 || !self.affine)?;
        // The unit of each coordinate of z = (λ, x), in which the largest of each part is near 1.
        let (mut units, mut fixed, mut rest) = (self.parameters.clone(), vec![held], x);
        if !self.affine {
            recentre(lambda, &mut units)?;
        }
        for own in &self.columns {
            let first = units.len();
            units.extend(own);
            fixed.push(first + recentre(rest.split_off(..own.len())?, &mut units[first..])?);
        }
        let z: Vec<c64> = lambda.iter().chain(x).zip(&units).map(|(z, unit)| scale(*z, -unit)).collect();
        // The coordinate that is held must not have been rounded.
        (size(z[held]) > TINY).then_some(())?;
        let free: Vec<usize> = (0..z.len()).filter(|k| !fixed.contains(k)).collect();
        let rho = vectorized(
            #[inline(always)]
            || self.radii(&z, &free),
        )?;
        let back = |i: usize| {
            if i == held { 0.0 } else { scale((SLACK * rho[i]).into(), units[i]).re + f64::MIN_POSITIVE }
        };
        Some((0..lambda.len()).map(back).collect())
    }

    /// A ρ for which the inequality holds. It is zero but in the free coordinates.
    #[inline(always)]
    fn radii(&self, z: &[c64], free: &[usize]) -> Option<Vec<f64>> {
        let (m, (f, slopes)) = (self.rows, self.linearize(z));
        let jacobian = Mat::from_fn(m, m, |i, k| slopes[(i, free[k])]);
        let inverse = jacobian.partial_piv_lu().inverse();
        let (strips, moduli) = (strips(&inverse), Mat::from_fn(m, m, |i, k| size(inverse[(i, k)])));
        let (mut defect, mut step) = (vec![0.0; m * m], vec![0.0; m]);
        times(&strips, &f, None, &mut step);
        for (k, column) in defect.chunks_exact_mut(m).enumerate() {
            times(&strips, jacobian.col_as_slice(k), Some(k), column);
        }
        let mut rho = vec![0.0; z.len()];
        for _ in 0..TRIES {
            let (mut left, errors) = (step.clone(), self.errors(z, &rho)?);
            for k in 0..m {
                add(&mut left, &defect[k * m..], rho[free[k]]);
                add(&mut left, moduli.col_as_slice(k), errors[k] + self.gamma * size(f[k]) + TINY);
            }
            left.iter_mut().for_each(|entry| *entry = SLACK * (*entry + TINY));
            if free.iter().zip(&left).all(|(&k, left)| *left < rho[k]) {
                return Some(rho);
            }
            free.iter().zip(left).for_each(|(&k, left)| rho[k] = GROWTH * left);
        }
        None
    }

    /// F, and its derivatives by every coordinate.
    #[inline(always)]
    fn linearize(&self, z: &[c64]) -> (Vec<c64>, Mat<c64>) {
        let (lambda, x) = z.split_at(self.parameters.len());
        let (mut f, mut slopes) = (vec![c64::ZERO; self.rows], Mat::zeros(self.rows, z.len()));
        for Term { exponents, matrix, first: (row, column), .. } in &self.terms {
            let monomial = |lowered: Option<usize>| {
                let power = |(i, &e): (usize, &u32)| {
                    std::iter::repeat_n(lambda[i], e as usize - usize::from(lowered == Some(i)))
                };
                exponents.iter().enumerate().flat_map(power).product::<c64>()
            };
            let (weight, mut image) = (monomial(None), vec![c64::ZERO; matrix.nrows()]);
            for j in 0..matrix.ncols() {
                add(&mut image, matrix.col_as_slice(j), x[column + j]);
                add(
                    &mut slopes.col_as_slice_mut(lambda.len() + column + j)[*row..],
                    matrix.col_as_slice(j),
                    weight,
                );
            }
            add(&mut f[*row..], &image, weight);
            for (i, &e) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
                add(&mut slopes.col_as_slice_mut(i)[*row..], &image, monomial(Some(i)) * f64::from(e));
            }
        }
        (f, slopes)
    }

    /// γG + 3γG′ + G″, or `None` if a number is too large.
    #[inline(always)]
    fn errors(&self, z: &[c64], rho: &[f64]) -> Option<Vec<f64>> {
        let far: Vec<f64> = z.iter().zip(rho).map(|(z, rho)| z.norm_sqr().sqrt() + rho + TINY).collect();
        let (split, gamma, mut errors) = (self.parameters.len(), self.gamma, vec![0.0; self.rows]);
        let length = 1.0 + far[split..].iter().sum::<f64>();
        for Term { exponents, moduli, sum, first: (row, column), .. } in &self.terms {
            // The monomial, its two derivatives, and the most that any of the term's factors can multiply to.
            let (mut w, mut most) = ([1.0, 0.0, 0.0], (1.0 + sum) * length);
            for i in (0..split).flat_map(|i| std::iter::repeat_n(i, exponents[i] as usize)) {
                w = [w[0] * far[i], w[1] * far[i] + w[0] * rho[i], w[2] * far[i] + 2.0 * w[1] * rho[i]];
                most *= far[i].max(1.0);
            }
            (most < LARGEST).then_some(())?;
            let (of_x, of_rho) = (gamma * w[0] + 3.0 * gamma * w[1] + w[2], 3.0 * gamma * w[0] + 2.0 * w[1]);
            for (j, k) in (split + column..).take(moduli.ncols()).enumerate() {
                add(&mut errors[*row..], moduli.col_as_slice(j), of_x * far[k] + of_rho * rho[k]);
            }
        }
        Some(errors)
    }
}

/// Runs what is inlined in `work` with AVX2 where there is that. The operations and their roundings stay as written.
fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}

/// Shifts the units of a vector so that its largest entry is near 1, and returns which that is.
fn recentre(vector: &[c64], units: &mut [i32]) -> Option<usize> {
    let present = (0..vector.len()).filter(|&k| vector[k] != c64::ZERO);
    let bits =
        |k: usize| (vector[k].re.abs().max(vector[k].im.abs()).to_bits() >> 52) as i32 - 1023 - units[k];
    let (shift, largest) = present.map(|k| (bits(k), k)).max()?;
    units.iter_mut().for_each(|unit| *unit += shift);
    Some(largest)
}

/// sum += factor · column, for as many entries as both have.
#[inline(always)]
fn add<T: Copy + std::ops::AddAssign + std::ops::Mul<Output = T>>(sum: &mut [T], column: &[T], factor: T) {
    sum.iter_mut().zip(column).for_each(|(sum, entry)| *sum += *entry * factor);
}

/// The rows of R in groups of [`STRIP`], each by columns, with the real and the imaginary parts apart.
fn strips(r: &Mat<c64>) -> Vec<[[f64; STRIP]; 2]> {
    let m = r.nrows();
    let mut strips = vec![[[0.0; STRIP]; 2]; m.div_ceil(STRIP) * m];
    for k in 0..m {
        for (i, z) in r.col_as_slice(k).iter().enumerate() {
            let [re, im] = &mut strips[i / STRIP * m + k];
            (re[i % STRIP], im[i % STRIP]) = (z.re, z.im);
        }
    }
    strips
}

/// Sets `sizes` to no less than the moduli of the computed R v, less a column of I.
#[inline(always)]
fn times(strips: &[[[f64; STRIP]; 2]], v: &[c64], unit: Option<usize>, sizes: &mut [f64]) {
    for (s, (strip, sizes)) in strips.chunks_exact(v.len()).zip(sizes.chunks_mut(STRIP)).enumerate() {
        let (mut real, mut imaginary) = ([0.0; STRIP], [0.0; STRIP]);
        for ([re, im], factor) in strip.iter().zip(v) {
            for i in 0..STRIP {
                real[i] += re[i] * factor.re - im[i] * factor.im;
                imaginary[i] += re[i] * factor.im + im[i] * factor.re;
            }
        }
        for (i, size) in sizes.iter_mut().enumerate() {
            *size = (real[i] - f64::from(unit == Some(s * STRIP + i))).abs() + imaginary[i].abs();
        }
    }
}
