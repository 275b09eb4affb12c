//! The structure of a solution from the derivatives of M there: its nullity, its multiplicity, and whether
//! it is isolated. With one parameter this is the staircase of Jordan chains.
//!
//! The multiplicity is the size of the largest pair (X, N) with Σ A X (λ + N)^e = 0 over the terms, where
//! N1, …, Nr commute and are nilpotent, and no vector is in the null spaces of X and all Nj. The pair grows by
//! one null space for each order, and it grows for ever exactly when the point is not isolated. Each rank is
//! decided against the rounding of the data, entry by entry.
//!
//! Several blocks with one null vector each grow one pair together, in which every block has an entry of x
//! that stays 1. Otherwise the pair is that of their [`System::product`], if that is small.

use itertools::Itertools;

use crate::linalg::noisy::{Echelon, Noisy, add_multiple};
use crate::linalg::vector;
use crate::precision::{DISC, EFFORT, MARGIN, ROUNDING, UNIT, ZERO_WITHIN};
use crate::problem::{Point, System};
use crate::runtime::Random;
use crate::runtime::memory::{self, COMPLEX, NOISY};
use crate::verdict::Doubt;
use crate::{Result, c64};

type Column = Vec<Noisy>;

#[derive(Default)]
pub struct Chains {
    pub nullity: usize,
    /// The least multiplicity that the blocks' nullities allow in a square system, where no component interferes.
    pub least: usize,
    /// The size of the pair so far, which the multiplicity is no less than.
    pub length: usize,
    /// Whether the pair can grow no more.
    pub closed: bool,
    /// The significance of a pivot that was too close to call: for the nullity, and after it.
    pub doubtful: [Option<f64>; 2],
    /// The largest that was taken for zero in the nullity.
    pub dropped: f64,
    /// A null vector, and which of its entries are noise.
    pub vector: Vec<(c64, bool)>,
    /// The multiply-adds that it took.
    pub effort: f64,
}

impl Chains {
    /// Grows the pair at a point until it closes, is longer than `bound`, or would cost too much.
    pub fn at(system: &System, point: &Point, bound: usize, poll: &dyn Fn() -> Result<()>) -> Result<Self> {
        Pair::reserve(system, 0)?;
        let mut pair = Pair::new(system, point);
        let mut chains = Self::default();
        while !chains.closed && chains.length <= bound && chains.effort <= EFFORT {
            let (unknowns, conditions) = pair.conditions();
            chains.effort +=
                (conditions.len() as f64).powi(2) * conditions.first().map_or(0, Vec::len) as f64;
            let echelon = Echelon::of(conditions, poll)?;
            let first = chains.length == 0;
            chains.doubtful[usize::from(!first)] = chains.doubtful[usize::from(!first)].or(echelon.doubtful);
            if first {
                chains.begin(system, &echelon);
            } else {
                (chains.length, chains.closed) =
                    (chains.length + echelon.free.len(), echelon.free.is_empty());
            }
            if chains.closed || chains.length > bound {
                break;
            }
            if chains.nullity > 1 && !system.is_single() {
                return chains.on_product(system, point, bound, poll);
            }
            let together = if first && !system.is_single() { echelon.free.len() } else { 1 };
            Pair::reserve(system, pair.images[0].len() + echelon.free.len())?;
            pair.extend(&unknowns, &echelon, together, poll)?;
        }
        Ok(chains)
    }

    /// Reads the null spaces of the blocks.
    fn begin(&mut self, system: &System, echelon: &Echelon) {
        let mut nullities = Vec::new();
        for block in system.blocks() {
            let free = echelon.free.iter().filter(|j| block.columns.contains(j)).collect_vec();
            nullities.push(free.len());
            let entry = |z: &Noisy| (z.value.high, z.significance() <= ZERO_WITHIN);
            if let Some(&&j) = free.first() {
                self.vector.extend(echelon.null_vector(j)[block.columns].iter().map(entry));
            }
        }
        self.dropped = echelon.dropped;
        self.least = system.least_multiplicity(&nullities);
        self.nullity = nullities.into_iter().fold(1, usize::saturating_mul);
        (self.length, self.closed) = (self.nullity, self.nullity == 0);
    }

    /// The multiplicity, if the pair closed and no decision was close.
    pub fn sure_length(&self) -> Option<usize> {
        (self.closed && self.doubtful == [None; 2]).then_some(self.length)
    }

    pub fn doubt_of_nullity(&self) -> Option<Doubt> {
        Doubt::of_nullity(self.doubtful[0])
    }

    /// The entries of the product of several blocks, if its pair may be grown.
    pub fn product_entries(system: &System) -> Option<f64> {
        let (m, n) = system.product_shape();
        (!system.is_single() && m * n * n <= EFFORT / ZERO_WITHIN).then_some(m * n)
    }

    fn on_product(
        self,
        system: &System,
        point: &Point,
        bound: usize,
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<Self> {
        let grown = Self::product_entries(system).map(|entries| {
            let _product = memory::keep(2.0 * COMPLEX * entries * system.terms.len() as f64, what)?;
            Self::at(&system.product(), point, bound, poll)
        });
        Ok(match grown.transpose()?.filter(|grown| grown.nullity == self.nullity) {
            Some(Self { length, closed, doubtful: [first, later], effort, .. }) => {
                Self { length, closed, doubtful: [self.doubtful[0], later.or(first)], effort, ..self }
            }
            None => self,
        })
    }

    /// Gives a point of the system the nullity and the null vector.
    pub fn describe(&self, system: &System, point: &mut Point) -> Result<()> {
        (point.nullity, point.x) = (self.nullity, self.vector.iter().map(|(z, _)| *z).collect());
        system.split(&mut point.x).for_each(vector::normalize_any);
        point.error = system.error(point);
        system.flush(point, |k, _| k.checked_sub(system.r + 1).is_some_and(|j| self.vector[j].1));
        // Elimination may have chosen the worst of several null vectors.
        if point.error > MARGIN * ROUNDING {
            point.x = system.null_vectors(&point.lambda)?;
            point.error = system.error(point);
        }
        Ok(())
    }
}

fn what() -> String {
    "the multiplicity of a point".into()
}

/// An unknown of the next column: entry j of x, or entry k of the new column of N_i.
#[derive(Clone, Copy, PartialEq)]
enum Unknown {
    X(usize),
    Shift(usize, usize),
}

struct Pair<'a> {
    system: &'a System,
    /// The entries of each term.
    matrices: Vec<Vec<(usize, usize, Noisy)>>,
    lambda: Vec<Noisy>,
    /// The coordinates of λ but its largest, which stays fixed.
    free: Vec<usize>,
    /// M(λ), and A X for each term.
    matrix: Vec<Column>,
    images: Vec<Vec<Column>>,
    /// N_i by columns, each as long as the pair was when it joined.
    shifts: Vec<Vec<Column>>,
    /// For each column so far, the unknowns that are 1 there. A new column has these zero, so it is new.
    spent: Vec<Unknown>,
}

impl<'a> Pair<'a> {
    /// Makes sure of the memory for a pair of this size, and for the conditions on its next column.
    fn reserve(system: &System, size: usize) -> Result<()> {
        let [m, n, r, terms, size] =
            [system.m, system.n, system.r, system.terms.len(), size].map(|own| own as f64);
        let (rows, columns) = (m + 0.5 * r * (r - 1.0) * size, n + r * size);
        let entries =
            3.0 * (terms + 1.0) * m * n + (terms + r + 3.0) * size * (m + size) + 3.0 * rows * columns;
        memory::reserve_beside(NOISY * entries, what)
    }

    fn new(system: &'a System, point: &Point) -> Self {
        let (matrices, random, fixed) =
            (system.noisy_entries(), Random::new(1), vector::largest(&point.lambda));
        let changes = |i: usize| [(); 2].map(|()| random.phase() * (point.radius_of(i) * UNIT / DISC));
        let lambda = point.lambda.iter().enumerate().map(|(i, &z)| Noisy::new(z, changes(i))).collect_vec();
        let mut matrix = vec![vec![Noisy::default(); system.m]; system.n];
        for (term, entries) in system.terms.iter().zip(&matrices) {
            let weight =
                factors(&term.exponents).fold(Noisy::exact(c64::ONE), |product, i| product * lambda[i]);
            for &(i, j, z) in entries.iter().filter(|_| !weight.is_absent()) {
                matrix[j][i] = matrix[j][i] + weight * z;
            }
        }
        let (images, shifts) = (vec![Vec::new(); matrices.len()], vec![Vec::new(); system.r + 1]);
        let free = (0..=system.r).filter(|&i| i != fixed).collect();
        Self { system, matrices, lambda, free, matrix, images, shifts, spent: Vec::new() }
    }

    /// The unknowns of a new column, and by columns the linear conditions on them: the equation itself, and
    /// N_i c_j = N_j c_i for the new columns c of the N.
    fn conditions(&self) -> (Vec<Unknown>, Vec<Column>) {
        let (m, size) = (self.system.m, self.images[0].len());
        let mut slopes = vec![vec![vec![Noisy::default(); m]; size]; self.system.r + 1];
        for (term, images) in self.system.terms.iter().zip(&self.images).filter(|_| size > 0) {
            // The new column of a product has a part for each factor: those before it act as matrices, and
            // those after it as numbers.
            let (order, mut product) = (factors(&term.exponents).collect_vec(), images.clone());
            let mut later = vec![Noisy::exact(c64::ONE); order.len()];
            (1..order.len())
                .rev()
                .for_each(|place| later[place - 1] = later[place] * self.lambda[order[place]]);
            for (place, &i) in order.iter().enumerate() {
                slopes[i]
                    .iter_mut()
                    .zip(&product)
                    .for_each(|(sum, column)| add_multiple(sum, later[place], column));
                if place + 1 < order.len() {
                    product = self.times(&product, i);
                }
            }
        }
        let pairs = self.free.iter().copied().tuple_combinations().collect::<Vec<(usize, usize)>>();
        let column = |unknown: &Unknown| {
            let mut column = match *unknown {
                Unknown::X(j) => self.matrix[j].clone(),
                Unknown::Shift(i, k) => std::mem::take(&mut slopes[i][k]),
            };
            for &(a, b) in &pairs {
                let end = column.len() + size;
                match *unknown {
                    Unknown::Shift(i, k) if i == b => column.extend(&self.shifts[a][k]),
                    Unknown::Shift(i, k) if i == a => column.extend(self.shifts[b][k].iter().map(|z| -*z)),
                    _ => {}
                }
                column.resize(end, Noisy::default());
            }
            column
        };
        let shifts = self.free.iter().flat_map(|&i| (0..size).map(move |k| Unknown::Shift(i, k)));
        let unknowns = (0..self.system.n).map(Unknown::X).chain(shifts).filter(|u| !self.spent.contains(u));
        let unknowns = unknowns.collect_vec();
        let columns = unknowns.iter().map(column).collect();
        (unknowns, columns)
    }

    /// The product of a matrix and λi + N_i.
    fn times(&self, matrix: &[Column], i: usize) -> Vec<Column> {
        let column = |k: usize| {
            let mut sum = vec![Noisy::default(); self.system.m];
            add_multiple(&mut sum, self.lambda[i], &matrix[k]);
            self.shifts[i][k]
                .iter()
                .zip(matrix)
                .for_each(|(factor, column)| add_multiple(&mut sum, *factor, column));
            sum
        };
        (0..matrix.len()).map(column).collect()
    }

    /// Adds the null vectors as columns, so many of them `together` in each.
    fn extend(
        &mut self,
        unknowns: &[Unknown],
        echelon: &Echelon,
        together: usize,
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<()> {
        let size = self.images[0].len();
        for free in echelon.free.chunks(together) {
            poll()?;
            let mut images = vec![vec![Noisy::default(); self.system.m]; self.matrices.len()];
            let mut x = vec![Noisy::default(); self.system.n];
            let mut shifts = vec![vec![Noisy::default(); size]; self.system.r + 1];
            for (unknown, value) in free.iter().flat_map(|&j| unknowns.iter().zip(echelon.null_vector(j))) {
                match *unknown {
                    Unknown::X(j) => x[j] = x[j] + value,
                    Unknown::Shift(i, k) => shifts[i][k] = value,
                }
            }
            for (image, entries) in images.iter_mut().zip(&self.matrices) {
                for &(i, j, z) in entries.iter().filter(|entry| !x[entry.1].is_absent()) {
                    image[i] = image[i] + x[j] * z;
                }
            }
            self.images.iter_mut().zip(images).for_each(|(all, new)| all.push(new));
            self.shifts.iter_mut().zip(shifts).for_each(|(all, new)| all.push(new));
            self.spent.extend(free.iter().map(|&j| unknowns[j]));
        }
        Ok(())
    }
}

/// The variables of a monomial, each as often as its power.
fn factors(exponents: &[u32]) -> impl Iterator<Item = usize> {
    exponents.iter().enumerate().flat_map(|(i, &e)| std::iter::repeat_n(i, e as usize))
}
