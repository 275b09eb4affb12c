//! The matrices that the solver gets: a design, mixed as P M Q and put into other units. They are formed in
//! double-double and rounded once, so each entry is within half an ulp of the chosen problem's.

use std::collections::BTreeMap;

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::{Mat, Scale};

use crate::case::Equation;
use crate::design::{Design, Part};
use crate::pencils::{Draw, block_diagonal};
use crate::wide::*;

pub struct Problem {
    pub design: Design,
    pub mixing: &'static str,
    /// P⁻¹ and Q⁻¹.
    pub inverses: [Mat<c64>; 2],
    /// The coefficients of P M Q by their powers of λ0, …, λr. Each row is homogeneous.
    pub terms: BTreeMap<Vec<u32>, Mat<Wide>>,
    /// The design's λ is the solver's times these.
    pub units: Vec<f64>,
    pub blocks: Vec<Equation>,
    /// Whether no entry was rounded.
    pub exact: bool,
}

/// A matrix and its inverse.
pub fn mixer(kind: &str, size: usize, complex: bool, draw: &mut Draw) -> [Mat<c64>; 2] {
    let identity = Mat::<c64>::identity(size, size);
    let [mut matrix, mut inverse] = [identity.clone(), identity.clone()];
    for _ in 0..2 * size {
        let [mut step, mut back] = [identity.clone(), identity.clone()];
        let (i, j) = (draw.below(size), draw.below(size));
        if kind == "unitary" {
            let u = Mat::from_fn(size, 1, |_, _| draw.number(complex));
            step -= &u * u.adjoint() * Scale(c64::from(2.0 / u.squared_norm_l2()));
            back = step.clone();
        } else if (kind == "unimodular" && i != j) || (kind == "triangular" && i < j) {
            step[(i, j)] = draw.nonzero(2).into();
            back[(i, j)] = -step[(i, j)];
        }
        (matrix, inverse) = (matrix * step, back * inverse);
    }
    [matrix, inverse]
}

/// The entries of the design, each as a sum of products: (row, column, coefficient, linear factors).
fn entries(design: &Design) -> Vec<(usize, usize, Wide, Vec<Row>)> {
    let (m, n) = (design.v.len(), design.v[0].len());
    let mut entries = Vec::new();
    for (i, j) in (0..m).cartesian_product(0..n) {
        entries.push((i, j, design.v[i][j], design.forms[i].clone()));
        if (1..design.nodes.len()).contains(&i) {
            entries.push((i, j, design.v[i - 1][j], vec![design.link.clone()]));
        }
    }
    for (i, j) in (0..design.block.len()).cartesian_product(0..design.block.len()) {
        entries.push((m + i, n + j, wide(1.0), vec![design.block[i][j].clone()]));
    }
    entries.retain(|entry| !entry.2.is_zero());
    entries
}

fn expand(factors: &[Row], r: usize) -> BTreeMap<Vec<u32>, Wide> {
    factors.iter().fold([(vec![0; r + 1], wide(1.0))].into(), |product, form| {
        let mut next = BTreeMap::<_, Wide>::new();
        for ((powers, &c), k) in product.iter().cartesian_product(0..=r) {
            let mut powers = powers.clone();
            powers[k] += 1;
            let sum = next.entry(powers).or_default();
            *sum = *sum + c * form[k];
        }
        next
    })
}

impl Problem {
    pub fn new(family: &str, design: Design, draw: &mut Draw) -> Self {
        let (r, singular) = (design.r, family == "near-singular");
        let [m, n] = [design.v.len(), design.v[0].len()].map(|size| size + design.block.len());
        let mixing =
            ["unitary", "unimodular", "triangular", "unmixed"][draw.below(if singular { 2 } else { 4 })];
        let mut parts = design.parts.clone();
        let last = parts.last_mut().unwrap();
        (last.rows.end, last.columns.end) = (m, n);
        let degrees = |part: &Part| {
            design.forms.iter().take(part.rows.end).skip(part.rows.start).map(Vec::len).collect_vec()
        };
        let mut mixers = |kind: &dyn Fn(&Part) -> (&'static str, usize)| -> [Mat<c64>; 2] {
            let own =
                parts.iter().map(kind).map(|(kind, size)| mixer(kind, size, design.complex, draw).to_vec());
            block_diagonal(&own.collect_vec()).try_into().unwrap()
        };
        // Rounding a mixture of rows of different degrees would bring new solutions in from infinity.
        let [mut p, mut p_inverse] = mixers(&|part| {
            (if degrees(part).iter().all_equal() { mixing } else { "unmixed" }, part.rows.len())
        });
        let [mut q, mut q_inverse] = mixers(&|part| (mixing, part.columns.len()));
        if singular {
            let small = 0.5f64.powi(draw.between(10, 40));
            let first = |size, v: f64| {
                Mat::from_fn(size, size, |i, j| c64::from(f64::from(i == j) * if i == 0 { v } else { 1.0 }))
            };
            if n == 1 || draw.chance(0.5) {
                (p, p_inverse) = (p * first(m, small), first(m, 1.0 / small) * p_inverse);
            } else {
                (q, q_inverse) = (first(n, small) * q, q_inverse * first(n, 1.0 / small));
            }
        }
        if design.paired {
            let (a, b) = (design.v.len() - 2, design.v.len() - 1);
            let mut join = Mat::<c64>::identity(m, m);
            (join[(a, b)], join[(b, a)], join[(b, b)]) = (c64::ONE, c64::I, -c64::I);
            let part =
                Mat::from_fn(m, m, |i, j| join[(j, i)].conj() / if i == a || i == b { 2.0 } else { 1.0 });
            (p, p_inverse) = (p * join, part * p_inverse);
        }

        let mut terms = BTreeMap::new();
        for (i, j, weight, factors) in entries(&design) {
            for (powers, c) in expand(&factors, r) {
                let a = terms.entry(powers).or_insert_with(|| Mat::from_fn(m, n, |_, _| Wide::default()));
                for (row, column) in (0..m).cartesian_product(0..n) {
                    a[(row, column)] =
                        a[(row, column)] + wide(p[(row, i)]) * weight * c * wide(q[(j, column)]);
                }
            }
        }

        let (graded, binary) = (family == "graded" || draw.chance(0.25), design.integer || draw.chance(0.3));
        let [row_units, column_units, mut units] = [m, n, r + 1].map(|size| {
            let reach = if graded { 26.0 * draw.uniform().sqrt() } else { 0.0 };
            let powers = (0..size).map(|_| reach * (2.0 * draw.uniform() - 1.0));
            powers.map(|power| if binary { power.round() } else { power }.exp2()).collect_vec()
        });
        units[0] = 1.0;
        let (mut stored, mut exact) = (BTreeMap::new(), true);
        for (powers, a) in &terms {
            let unit: Wide = (1..=r).flat_map(|k| vec![wide(units[k]); powers[k] as usize]).product();
            // Reversed, so that a pencil's matrices are in the order of its parameters.
            let key = powers[1..].iter().rev().copied().collect_vec();
            let sum = stored.entry(key).or_insert_with(|| Mat::<c64>::zeros(m, n));
            for (i, j) in (0..m).cartesian_product(0..n) {
                let entry = a[(i, j)] * unit * wide(row_units[i]) * wide(column_units[j]);
                sum[(i, j)] += entry.rounded();
                assert!(design.complex || sum[(i, j)].im == 0.0, "a real problem has a complex entry");
                exact &= entry.is_double();
            }
        }
        let block = |part: &Part| {
            let polynomial = design.polynomial && (parts.len() == 1 || degrees(part)[0] > 1);
            let Part { rows, columns } = part;
            let own = stored.iter().map(|(key, a)| {
                let a = a.submatrix(rows.start, columns.start, rows.len(), columns.len()).to_owned();
                (key.iter().rev().copied().collect_vec(), a)
            });
            let (exponents, matrices) = own
                .filter(|(e, a)| if polynomial { a.norm_max() > 0.0 } else { e.iter().sum::<u32>() < 2 })
                .unzip();
            Equation { exponents: polynomial.then_some(exponents), matrices }
        };
        let blocks = parts.iter().map(block).collect();
        Self { design, mixing, inverses: [p_inverse, q_inverse], terms, units, blocks, exact }
    }
}
