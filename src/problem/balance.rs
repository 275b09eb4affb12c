//! The choice of [`Units`] under which the entries are of like size.
//!
//! Routes work in these units, so the caller's own hardly change their course. Evening out norms finds
//! them for dense matrices. With zeros about, many choices have even norms and some hide entries that
//! matter, so the logarithms of the nonzero entries are first fitted by least squares, which has one answer.

use faer::Mat;
use itertools::Itertools;

use super::blocks::diagonal;
use super::units::LEAVE_ALONE;
use super::{Problem, System, Units};
use crate::c64;
use crate::linalg::vector::ZERO;
use crate::linalg::{self, ldexp};

/// Sweeps over the norms of dense matrices. One undoes a change of units nearly and three fully; many more
/// would blow rounding errors up where they stand for zeros.
const DENSE_SWEEPS: usize = 3;
/// Sweeps for a closer look, enough to carry a grading along a band.
const CLOSE_SWEEPS: usize = 60;
/// An entry this many bits below the fit is more likely small than in other units, and loses weight.
const OUTLIER: f64 = 4.0;
/// Fits, each with the weights that the last one suggests.
const FITS: usize = 4;
/// Mean square of the gradient, in bits, at which a fit ends: far below the rounding to whole bits.
const FITTED: f64 = 1e-11;

/// The binary logarithm of a nonzero entry, and where its row, column and term keep their scales.
struct Entry {
    places: [usize; 3],
    bits: f64,
}

impl Units {
    /// The units of each block. They agree in those of the parameters.
    pub fn of(blocks: &[Problem]) -> Vec<Self> {
        if let [problem] = blocks {
            return Self::of_diagonal(problem, blocks);
        }
        let parts = blocks.iter().map(|block| ((block.m, block.n), block.terms.iter().map(|(e, a)| (e, a))));
        let terms = diagonal(parts.collect());
        let (m, n) = terms[0].1.shape();
        Self::of_diagonal(&Problem { m, n, terms, addends: Vec::new(), ..blocks[0] }, blocks)
    }

    fn of_diagonal(problem: &Problem, blocks: &[Problem]) -> Vec<Self> {
        let (m, n, terms) = (problem.m, problem.n, problem.terms.len());
        let entries = entries(problem.terms.iter().map(|(_, matrix)| matrix));
        let places: usize = blocks.iter().map(|block| block.m * block.n).sum();
        let dense = entries.len() == places * terms && !problem.affine;
        let fitted = if dense { vec![0.0; m + n + problem.r + 1] } else { fit(problem, &entries) };
        let mut parameters: Vec<f64> = fitted[m + n..].to_vec();
        if problem.affine {
            parameters.iter_mut().for_each(|p| *p = p.round());
        }
        let mut scales = [&fitted[..m + n], &term_scales(problem, &parameters)].concat();
        // The terms of a polynomial have no scales of their own.
        let sides: &[usize] = if problem.affine { &[0, 1] } else { &[2, 0, 1] };
        even_out_norms(&entries, &mut scales, sides, if dense { DENSE_SWEEPS } else { 1 });

        // A Hermitian pencil stays so.
        if problem.r == 1
            && problem.terms.iter().all(|(_, matrix)| linalg::dense::is_hermitian(matrix.as_ref()))
        {
            for i in 0..n {
                let mean = 0.5 * (scales[i] + scales[m + i]);
                (scales[i], scales[m + i]) = (mean, mean);
            }
        }
        let mut whole = |range: std::ops::Range<usize>| {
            let (low, high) =
                scales[range.clone()].iter().minmax().into_option().map_or((0.0, 0.0), |p| (*p.0, *p.1));
            if high - low <= LEAVE_ALONE {
                scales[range.clone()].fill(high);
            }
            scales[range].iter().map(|scale| scale.round() as i32).collect::<Vec<_>>()
        };
        let (mut i, mut j) = (0, m);
        let lines = blocks.iter().map(|block| {
            (i, j) = (i + block.m, j + block.n);
            (whole(i - block.m..i), whole(j - block.n..j))
        });
        let lines = lines.collect_vec();
        let parameters = if problem.affine { &parameters } else { &scales[m + n..] };
        let mut parameters = parameters.iter().map(|p| p.round() as i32).collect_vec();
        if !dense && !problem.affine {
            adopt_for_zero_matrices(&mut parameters, &entries, m + n);
        }
        lines
            .into_iter()
            .map(|(rows, columns)| Self { rows, columns, parameters: parameters.clone() })
            .collect()
    }

    /// The units that a caller's pencil with these entries would get, and the pencil in them.
    pub fn anew(pencil: &System) -> (Self, System) {
        let &System { m, n, r, real, .. } = pencil;
        let problem =
            Problem { m, n, r, terms: pencil.parts(Clone::clone), addends: Vec::new(), affine: false, real };
        let units = Self::of(std::slice::from_ref(&problem)).swap_remove(0);
        let system = problem.system(&units);
        (units, System { row_units: Vec::new(), ..system })
    }

    /// The system with these units for its parameters, and rows and columns under which the terms that then
    /// dominate are even.
    pub fn around(system: &System, parameters: Vec<i32>) -> (Self, System) {
        let (m, n) = (system.m, system.n);
        let mut units = Self { rows: Vec::new(), columns: Vec::new(), parameters };
        let terms = system.terms.iter().map(|term| f64::from(units.of_term(&term.exponents)));
        let mut scales = std::iter::repeat_n(0.0, m + n).chain(terms).collect_vec();
        let entries = entries(system.terms.iter().map(|term| &term.matrix));
        even_out_norms(&entries, &mut scales, &[0, 1], CLOSE_SWEEPS);
        [units.rows, units.columns] =
            [0..m, m..m + n].map(|lines| scales[lines].iter().map(|scale| scale.round() as i32).collect());
        let parts = system.terms.iter().map(|term| units.apply(&term.exponents, &term.matrix)).collect();
        let scaled = System::new(system.r, system.degrees.clone(), parts);
        (units, System { real: system.real, affine: system.affine, graded: true, ..scaled })
    }
}

/// A zero matrix counts as the largest does, so its parameter gets the same unit.
fn adopt_for_zero_matrices(parameters: &mut [i32], entries: &[Entry], offset: usize) {
    let Some(largest) = entries.iter().max_by(|a, b| a.bits.total_cmp(&b.bits)) else { return };
    for k in 0..parameters.len() {
        if entries.binary_search_by_key(&(offset + k), |entry| entry.places[2]).is_err() {
            parameters[k] = parameters[largest.places[2] - offset];
        }
    }
}

fn entries<'a>(matrices: impl Iterator<Item = &'a Mat<c64>> + Clone) -> Vec<Entry> {
    let mut entries = Vec::with_capacity(matrices.clone().map(|a| a.nrows() * a.ncols()).sum());
    for (k, matrix) in matrices.enumerate() {
        let (m, n) = matrix.shape();
        for j in 0..n {
            for (i, &z) in matrix.col_as_slice(j).iter().enumerate().filter(|(_, z)| **z != ZERO) {
                entries.push(Entry { places: [i, m + j, m + n + k], bits: bits(z) });
            }
        }
    }
    entries
}

/// log2 of the larger part of z ≠ 0, to within a tenth.
fn bits(z: c64) -> f64 {
    let exponent = linalg::exponent(z).unwrap_or(0);
    f64::from(exponent - 1) + ldexp(z.re.abs().max(z.im.abs()), -exponent)
}

/// The inverse of [`bits`], and 0 far below the range that matters.
fn magnitude(bits: f64) -> f64 {
    let whole = (bits + 4096.0) as i32 - 4096;
    if whole < -400 { 0.0 } else { ldexp(1.0 + bits - f64::from(whole), whole) }
}

fn term_scales(problem: &Problem, parameters: &[f64]) -> Vec<f64> {
    let scale = |exponents: &[u32]| exponents.iter().zip(parameters).map(|(&e, p)| f64::from(e) * p).sum();
    problem.terms.iter().map(|(exponents, _)| scale(exponents)).collect()
}

impl Entry {
    fn shift(&self, scales: &[f64]) -> f64 {
        scales[self.places[0]] + scales[self.places[1]] + scales[self.places[2]]
    }
}

/// The entries of each column of each term. Their sums are made apart, which is faster than adding to memory.
fn runs(entries: &[Entry]) -> Vec<&[Entry]> {
    entries.chunk_by(|a, b| a.places[1] == b.places[1] && a.places[2] == b.places[2]).collect()
}

/// Scales each of the sides in turn: first by its largest entries, which cannot overflow, and then by norms.
fn even_out_norms(entries: &[Entry], scales: &mut [f64], sides: &[usize], sweeps: usize) {
    let mut sizes = vec![0.0; scales.len()];
    let runs = runs(entries);
    for &side in sides {
        sizes.fill(f64::NEG_INFINITY);
        for run in &runs {
            let own = run.iter().map(|entry| (entry.places[0], entry.bits + entry.shift(scales)));
            let larger = |a: f64, b: f64| if a > b { a } else { b };
            match side {
                0 => own.for_each(|(row, bits)| sizes[row] = larger(sizes[row], bits)),
                _ => sizes[run[0].places[side]] = own.fold(sizes[run[0].places[side]], |a, b| larger(a, b.1)),
            }
        }
        scales
            .iter_mut()
            .zip(&sizes)
            .filter(|(_, size)| size.is_finite())
            .for_each(|(scale, size)| *scale -= size);
    }
    let squares: Vec<f64> =
        entries.iter().map(|entry| magnitude(entry.bits + entry.shift(scales)).powi(2)).collect();
    let mut factors = vec![1.0; scales.len()];
    for &side in sides.iter().cycle().take(sides.len() * sweeps + 1) {
        sizes.fill(0.0);
        let mut squares = &squares[..];
        for run in &runs {
            let (places, own) = (run[0].places, squares.split_off(..run.len()).unwrap_or_default());
            let own = run
                .iter()
                .zip(own)
                .map(|(entry, square)| (entry.places[0], square * factors[entry.places[0]]));
            let factor = factors[places[1]] * factors[places[2]];
            match side {
                0 => own.for_each(|(row, square)| sizes[row] += square * factor),
                _ => sizes[places[side]] += own.map(|own| own.1).sum::<f64>() * factor,
            }
        }
        let mean = sizes.iter().sum::<f64>() / sizes.iter().filter(|size| **size > 0.0).count() as f64;
        factors
            .iter_mut()
            .zip(&sizes)
            .filter(|(_, size)| **size > 0.0)
            .for_each(|(f, size)| *f *= mean / size);
    }
    scales.iter_mut().zip(&factors).for_each(|(scale, factor)| *scale += bits((*factor).into()) / 2.0);
}

/// The weight of an entry of this size after scaling. Its pull on the fit fades as it gets smaller.
fn weight(bits: f64) -> f64 {
    (OUTLIER / OUTLIER.max(-bits)).powi(4)
}

/// The scales of rows, columns and parameters that bring the logarithms nearest to zero, by conjugate
/// gradients on the normal equations.
fn fit(problem: &Problem, entries: &[Entry]) -> Vec<f64> {
    let lines = problem.m + problem.n;
    let spread = |unknowns: &[f64]| [&unknowns[..lines], &term_scales(problem, &unknowns[lines..])].concat();
    // Adds a value for each entry to the unknowns that it depends on, times their coefficient to a power.
    let runs = runs(entries);
    let gather = |values: &[f64], power: i32| {
        let (mut sums, mut values) = (vec![0.0; lines + problem.terms.len()], values);
        for run in &runs {
            let (own, mut total) = (values.split_off(..run.len()).unwrap_or_default(), 0.0);
            for (entry, value) in run.iter().zip(own) {
                sums[entry.places[0]] += value;
                total += value;
            }
            run[0].places[1..].iter().for_each(|&place| sums[place] += total);
        }
        let by_term = sums.split_off(lines);
        sums.extend((0..=problem.r).map(|v| {
            problem
                .terms
                .iter()
                .zip(&by_term)
                .map(|((e, _), sum)| f64::from(e[v]).powi(power) * sum)
                .sum::<f64>()
        }));
        sums
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (mut unknowns, mut weights) = (vec![0.0; lines + problem.r + 1], vec![1.0; entries.len()]);
    // Where the fit leaves a choice, a pencil's parameters take what they can, as their units vary most.
    if !problem.affine {
        let (sums, counts) =
            (gather(&entries.iter().map(|entry| entry.bits).collect_vec(), 1), gather(&weights, 1));
        (lines..unknowns.len()).for_each(|v| unknowns[v] = -sums[v] / counts[v].max(1.0));
    }
    for _ in 0..FITS {
        let (scales, diagonal) = (spread(&unknowns), gather(&weights, 2));
        let weighted = || entries.iter().zip(&weights);
        let mut descent =
            gather(&weighted().map(|(e, weight)| -weight * (e.bits + e.shift(&scales))).collect_vec(), 1);
        let (mut direction, mut previous) = (vec![0.0; unknowns.len()], 1.0);
        for _ in 0..2 * unknowns.len() {
            let scaled: Vec<f64> =
                descent.iter().zip(&diagonal).map(|(g, d)| if *d > 0.0 { g / d } else { 0.0 }).collect();
            let square = dot(&descent, &scaled);
            if square <= FITTED {
                break;
            }
            direction.iter_mut().zip(&scaled).for_each(|(p, z)| *p = z + square / previous * *p);
            let scales = spread(&direction);
            let image = gather(&weighted().map(|(e, weight)| weight * e.shift(&scales)).collect_vec(), 1);
            let step = square / dot(&direction, &image);
            unknowns.iter_mut().zip(&direction).for_each(|(u, p)| *u += step * p);
            descent.iter_mut().zip(&image).for_each(|(g, q)| *g -= step * q);
            previous = square;
        }
        let scales = spread(&unknowns);
        weights = entries.iter().map(|entry| weight(entry.bits + entry.shift(&scales))).collect();
        if weights.iter().all(|weight| *weight > 0.5) {
            break;
        }
    }
    unknowns
}
