//! The resultant of two square blocks along an axis: one parameter is μ as it stands, and the other is ν.
//!
//! No rotation mixes in λ0, so p(μ) has the degree of the finite solutions, and each block's companion in ν has only the
//! order of its degree in ν. With L_k(μ) the coefficients of each column's highest power of ν, and A_k(μ) the companions,
//! p = det L_1^(order of A_2) · det L_2^(order of A_1) · Π (α − β) over their eigenvalues. A rotation of μ's own sphere
//! keeps the roots finite.
//!
//! At a root one α is a β, which is ν. So p then grows as t if A_2 is shifted by t, and as tν if it is scaled by 1 + t.

use faer::Mat;
use itertools::Itertools;

use super::determinant::{Determinant, Pair};
use super::frame::even_units;
use super::roots::{LEASH, Polynomial, RootFinder};
use crate::lanes::lu::Lu;
use crate::lanes::{Cx, Doubles, MOST_LANES, dispatch, vectorized};
use crate::linalg::dense::least_singular_value;
use crate::linalg::vector::{self, ONE, ZERO};
use crate::linalg::wide::Wide;
use crate::precision::SHARP;
use crate::problem::{Guess, Point, System};
use crate::runtime::{Context, Random, Work};
use crate::{Result, c64};

/// That t. It is far above rounding, and changes the other factors of p by little.
const NUDGE: f64 = 1e-7;

/// The powers of μ, each with its vector.
type Coefficient = Vec<(usize, Vec<c64>)>;

/// A block as a polynomial in ν.
struct Columns {
    /// The degree of each column.
    degrees: Vec<usize>,
    /// For each column, that of each power of ν.
    parts: Vec<Vec<Coefficient>>,
}

impl Columns {
    fn of(block: &System, mu: usize) -> Self {
        let of_column = |j: usize| {
            let mut powers = vec![Vec::new()];
            for term in &block.terms {
                let (column, own) = (term.matrix.col_as_slice(j), term.exponents[3 - mu] as usize);
                if column.iter().any(|z| *z != ZERO) {
                    powers.resize(powers.len().max(own + 1), Vec::new());
                    powers[own].push((term.exponents[mu] as usize, column.to_vec()));
                }
            }
            powers
        };
        let parts = (0..block.n).map(of_column).collect_vec();
        Self { degrees: parts.iter().map(|powers| powers.len() - 1).collect(), parts }
    }

    fn order(&self) -> usize {
        self.degrees.iter().sum()
    }

    /// Whether it has ν, and L is regular at a place that the data do not know of.
    fn is_regular(&self) -> bool {
        let (n, mu) = (self.degrees.len(), c64::new(0.31, 0.87));
        let entry = |i: usize, j: usize| {
            self.parts[j][self.degrees[j]].iter().map(|(power, own)| own[i] * mu.powu(*power as u32)).sum()
        };
        let leading = Mat::<c64>::from_fn(n, n, entry);
        self.order() > 0 && least_singular_value(leading.as_ref()) > SHARP * leading.norm_l2()
    }

    /// The coefficient of ν^a in column j.
    #[inline(always)]
    fn column<V: Doubles>(&self, j: usize, a: usize, powers: &[Cx<V>], sum: &mut [Cx<V>]) {
        sum.fill(Cx::real(0.0));
        for (power, coefficients) in &self.parts[j][a] {
            for (entry, coefficient) in sum.iter_mut().zip(coefficients) {
                *entry = entry.plus(powers[*power], Cx::splat(*coefficient));
            }
        }
    }

    /// A by rows, on the states ν^a x_j for each a below the degree of column j; and det L.
    fn companion<V: Doubles>(&self, powers: &[Cx<V>]) -> (Vec<Cx<V>>, [Wide; MOST_LANES]) {
        let (n, order) = (self.degrees.len(), self.order());
        vectorized!({
            let (mut lu, mut column) = (Lu::<V>::new(n, n, n), Cx::<V>::zeros(n));
            for j in 0..n {
                self.column(j, self.degrees[j], powers, &mut column);
                for i in 0..n {
                    lu.entries[i * n + j] = column[i];
                }
            }
            lu.factor();
            let (mut matrix, mut state) = (Cx::<V>::zeros(order * order), 0);
            for j in 0..n {
                for a in 0..self.degrees[j] {
                    self.column(j, a, powers, &mut column);
                    lu.forward(&mut column);
                    lu.backward(&mut column);
                    let mut end = 0;
                    for (entry, &degree) in column.iter().zip(&self.degrees) {
                        end += degree;
                        if degree > 0 {
                            matrix[(end - 1) * order + state] = Cx::real(0.0) - *entry;
                        }
                    }
                    if a > 0 {
                        matrix[(state - 1) * order + state] =
                            matrix[(state - 1) * order + state] + Cx::real(1.0);
                    }
                    state += 1;
                }
            }
            let (mantissa, exponent) = lu.determinant();
            (matrix, Wide::unpack(mantissa, exponent))
        })
    }
}

/// Two square blocks with the parameter that is μ.
pub struct Axis {
    mu: usize,
    /// Its usual size.
    unit: f64,
    blocks: [Columns; 2],
    /// The highest power of μ.
    top: usize,
}

impl Axis {
    /// Each that leaves both blocks a companion.
    pub fn all(system: &System) -> Vec<Self> {
        let square = system.r == 2 && system.affine && system.stack.iter().all(|block| block.m == block.n);
        let (Ok(blocks), true) = (<&[System; 2]>::try_from(system.singles()), square) else {
            return Vec::new();
        };
        let (top, units) = (system.degrees.iter().copied().max().unwrap_or(0) as usize, even_units(system));
        let axis = |mu: usize| Self {
            mu,
            unit: units[mu],
            blocks: blocks.each_ref().map(|own| Columns::of(own, mu)),
            top,
        };
        [1, 2].map(axis).into_iter().filter(|axis| axis.blocks.iter().all(Columns::is_regular)).collect()
    }

    pub fn order(&self) -> usize {
        self.blocks.iter().map(Columns::order).sum()
    }

    /// The operations of one value of p.
    pub fn flops(&self) -> f64 {
        let of_block = |block: &Columns| {
            let [n, order] = [block.degrees.len(), block.order()].map(|size| size as f64);
            8.0 * n * n * (n / 3.0 + order) + Pair::flops(block.order())
        };
        Pair::flops(self.order()) + self.blocks.iter().map(of_block).sum::<f64>()
    }

    /// The coordinate that is μ, and its usual size.
    pub fn coordinate(&self) -> (usize, f64) {
        (self.mu, self.unit)
    }

    /// p with μ in that unit, and no rotation.
    pub fn straight(&self, total: usize, random: &Random) -> Rotated<'_> {
        let rotation = Mat::from_fn(2, 2, |i, j| (f64::from(i == j) * [1.0, self.unit][i]).into());
        Rotated { rotation, ..self.rotated(total, true, random) }
    }

    fn rotated(&self, total: usize, real: bool, random: &Random) -> Rotated<'_> {
        let (turn, output) =
            (random.frame(2, 2, real), (0..self.order()).map(|_| random.gaussian(real)).collect());
        let rotation = Mat::from_fn(2, 2, |i, j| turn[(i, j)] * [1.0, self.unit][i]);
        Rotated { axis: self, rotation, output, total }
    }
}

/// Candidates for those of so many solutions that are not `known`, from the axis along which they are spread most evenly.
/// Of two conjugates, only one may be given.
pub fn candidates(
    axes: &[Axis],
    total: usize,
    known: &[&Point],
    real: bool,
    context: &Context,
) -> Result<Vec<Guess>> {
    let real = real && known.is_empty();
    let all = axes.iter().map(|axis| axis.rotated(total, real, &context.random)).collect_vec();
    dispatch!(context.isa, candidates_in_lanes(&all, known, real, context))
}

/// p as a polynomial in s, where (1, μ) is a multiple of the rotation of (1, s).
pub struct Rotated<'a> {
    axis: &'a Axis,
    rotation: Mat<c64>,
    /// The random row c.
    output: Vec<c64>,
    total: usize,
}

/// The companions at one node in each lane.
struct Companions<V> {
    matrices: [Vec<Cx<V>>; 2],
    leading: [[Wide; MOST_LANES]; 2],
}

impl Rotated<'_> {
    fn homogeneous(&self, node: Option<c64>) -> Vec<c64> {
        vector::apply(self.rotation.as_ref(), &node.map_or([ZERO, ONE], |s| [ONE, s]))
    }

    fn mu(&self, node: Option<c64>) -> c64 {
        let pair = self.homogeneous(node);
        pair[1] / pair[0]
    }

    /// The s of a solution.
    fn place(&self, point: &Point) -> c64 {
        let ([first, own], turn) = ([0, self.axis.mu].map(|i| point.lambda[i]), &self.rotation);
        (turn[(0, 0)] * own - turn[(1, 0)] * first) / (turn[(1, 1)] * first - turn[(0, 1)] * own)
    }

    fn companions<V: Doubles>(&self, nodes: &[Option<c64>]) -> Companions<V> {
        let mut powers = Cx::<V>::zeros(self.axis.top + 1);
        for (lane, &node) in nodes.iter().cycle().take(V::WIDTH).enumerate() {
            let mu = self.mu(node);
            powers.iter_mut().zip(0..).for_each(|(power, k)| power.set(lane, mu.powu(k)));
        }
        let [first, second] = self.axis.blocks.each_ref().map(|block| block.companion(&powers));
        Companions { matrices: [first.0, second.0], leading: [first.1, second.1] }
    }

    /// The determinant of observability of the chosen companions together, with A_2 scaled and then shifted.
    fn observe<V: Doubles>(
        &self,
        determinant: &mut Determinant<V>,
        companions: &Companions<V>,
        chosen: std::ops::Range<usize>,
        [scale, shift]: [f64; 2],
    ) -> [Wide; MOST_LANES] {
        let orders = self.axis.blocks.each_ref().map(Columns::order);
        let (n, skipped) = (orders[chosen.clone()].iter().sum(), orders[..chosen.start].iter().sum());
        vectorized!({
            let (matrix, mut first) = (determinant.matrix(n), 0);
            matrix.fill(Cx::real(0.0));
            for k in chosen.clone() {
                let [scale, shift] = if k == 1 { [scale, shift] } else { [1.0, 0.0] };
                for (i, row) in companions.matrices[k].chunks_exact(orders[k]).enumerate() {
                    let own = &mut matrix[(first + i) * n + first..];
                    for (entry, value) in own.iter_mut().zip(row) {
                        *entry = value.times(V::splat(scale));
                    }
                    own[i] = own[i] + Cx::real(shift);
                }
                first += orders[k];
            }
            for (entry, value) in matrix[n * n..].iter_mut().zip(&self.output[skipped..]) {
                *entry = Cx::splat(*value);
            }
            determinant.eliminate(n)
        })
    }

    /// The solutions at these roots.
    pub fn guesses<V: Doubles>(&self, roots: &[Option<c64>], context: &Context) -> Result<Vec<Guess>> {
        let axis = self.axis;
        let flops = 2.5 * axis.flops() * roots.len() as f64;
        let partners = context.map(
            Work { tasks: roots.len().div_ceil(V::WIDTH), flops, progress: 0.5 },
            || Determinant::<V>::new(axis.order()),
            |determinant, task, _| self.partners(determinant, &roots[task * V::WIDTH..]),
        )?;
        let guess = |(&root, &nu): (&Option<c64>, &c64)| {
            let mut lambda = vec![ONE, nu, nu];
            lambda[axis.mu] = self.mu(root);
            lambda.iter().all(|z| z.is_finite()).then(|| Guess { leash: LEASH, ..Guess::new(lambda) })
        };
        Ok(roots.iter().zip(partners.iter().flat_map(|batch| &batch[..V::WIDTH])).filter_map(guess).collect())
    }

    /// ν at one root in each lane.
    fn partners<V: Doubles>(
        &self,
        determinant: &mut Determinant<V>,
        roots: &[Option<c64>],
    ) -> [c64; MOST_LANES] {
        let companions = self.companions(roots);
        let [plain, scaled, shifted] = [[1.0, 0.0], [1.0 + NUDGE, 0.0], [1.0, NUDGE]]
            .map(|change| self.observe(determinant, &companions, 0..2, change));
        std::array::from_fn(|lane| {
            let [plain, scaled] = [plain, scaled].map(|values| values[lane].over(shifted[lane]).narrow());
            (scaled - plain) / (ONE - plain)
        })
    }
}

impl<V: Doubles> Polynomial<V> for Rotated<'_> {
    fn order(&self) -> usize {
        self.axis.order()
    }

    fn degree(&self) -> usize {
        self.total
    }

    fn flops(&self) -> f64 {
        self.axis.flops()
    }

    fn at(&self, determinant: &mut Determinant<V>, nodes: &[Option<c64>]) -> [Wide; MOST_LANES] {
        let (companions, orders) = (self.companions(nodes), self.axis.blocks.each_ref().map(Columns::order));
        let [mut values, first, second] =
            [0..2, 0..1, 1..2].map(|chosen| self.observe(determinant, &companions, chosen, [1.0, 0.0]));
        for (lane, &node) in nodes.iter().take(V::WIDTH).enumerate() {
            let weight = Wide { mantissa: self.homogeneous(node)[0], exponent: 0.0 };
            let [left, right] = companions.leading.each_ref().map(|own| own[lane]);
            let factors = [(weight, self.total), (left, orders[1]), (right, orders[0])];
            let product = values[lane].over(first[lane]).over(second[lane]);
            values[lane] =
                factors.into_iter().fold(product, |value, (base, power)| value.times_power(base, power));
        }
        values
    }
}

fn candidates_in_lanes<V: Doubles>(
    all: &[Rotated],
    known: &[&Point],
    real: bool,
    context: &Context,
) -> Result<Vec<Guess>> {
    let mut best = None::<(f64, &Rotated, RootFinder<V>)>;
    for rotated in all {
        let places = known.iter().map(|point| rotated.place(point)).collect();
        let mut finder = RootFinder::<V>::new(rotated, places, real, 0.4, context);
        let range = finder.unevenness(rotated.total - known.len(), 1.0)?;
        best = best.filter(|best| best.0 <= range || range.is_nan()).or(Some((range, rotated, finder)));
    }
    let Some((_, rotated, finder)) = best else { return Ok(Vec::new()) };
    rotated.guesses::<V>(&finder.find(rotated.total - known.len())?.without_mirrors(), context)
}
