//! The delayed series, whose best combination is taken out at each filter. For multipliers λ that are orthogonal to them,
//! e·T(γ)ᵀλ is y·λ whatever the α are.

use itertools::{Itertools, izip};

use crate::applications::jet::{self, Jet};
use crate::applications::series::branching::Filters;
use crate::applications::series::cells::Taps;
use crate::applications::series::duality::{Batch, Bound, Products, batched, multipliers};
use crate::applications::series::squares;
use crate::applications::series::whitening::{Column, Innovations, Number, columns, shortest_inputs};
use crate::applications::stationary::{Fit, NOISE};

/// Taking them out of y only shifts the α. Done once, its cancellation leaves no noise in the cost.
pub struct Lags {
    /// An orthonormal basis of them, and last what they leave of y.
    columns: Vec<Vec<f64>>,
    /// The coordinates of each of those in the ones before it, and its own length.
    triangle: Vec<Vec<f64>>,
    /// Whether any of them depends on the others, or they leave nothing.
    pub exact: bool,
    pub size: f64,
}

/// Adds in blocks, which keeps the rounding of a long sum small.
fn sum<T: Number>(mut terms: impl ExactSizeIterator<Item = T>) -> T {
    let zero = T::from(0.0);
    (0..terms.len().div_ceil(128))
        .fold(zero, |all, _| all + terms.by_ref().take(128).fold(zero, |own, term| own + term))
}

impl Lags {
    pub fn new(y: &[f64], p: usize) -> Self {
        let (mut own, noise) = (
            Self { columns: Vec::new(), triangle: Vec::new(), exact: false, size: 0.0 },
            NOISE * squares(y).sqrt(),
        );
        for lag in (1..=p).chain([0]) {
            let (mut column, mut coordinates) =
                (y[p - lag..y.len() - lag].to_vec(), vec![0.0; own.columns.len()]);
            for k in (0..coordinates.len()).chain(0..coordinates.len()) {
                let along = sum(izip!(&column, &own.columns[k]).map(|(a, b)| a * b));
                izip!(&mut column, &own.columns[k]).for_each(|(a, b)| *a -= along * b);
                coordinates[k] += along;
            }
            own.size = squares(&column).sqrt();
            own.exact |= own.size <= noise;
            if lag > 0 {
                let length = if own.size <= noise { f64::INFINITY } else { own.size };
                column.iter_mut().for_each(|entry| *entry /= length);
                coordinates.push(length);
            }
            own.columns.push(column);
            own.triangle.push(coordinates);
        }
        own
    }

    pub fn rows(&self) -> usize {
        self.columns[0].len()
    }

    /// The residual for a filter that leads with 1.
    pub fn fit(&self, filter: &[Jet]) -> Fit {
        let mut whitened =
            shortest_inputs(filter, self.columns.iter().map(|own| jet::constants(own)).collect());
        let present = whitened.pop().unwrap_or_default();
        Fit::least_squares(whitened, present)
    }

    /// From the linear parameters of that.
    pub fn alphas(&self, linear: &[f64]) -> Vec<f64> {
        let mut alphas =
            izip!(linear, &self.triangle[linear.len()]).map(|(own, shift)| -own - shift).collect_vec();
        for k in (0..alphas.len()).rev() {
            alphas[k] /= self.triangle[k][k];
            (0..k).for_each(|i| alphas[i] -= alphas[k] * self.triangle[k][i]);
        }
        alphas
    }
}

/// The cost with the best α, without derivatives.
pub struct Profile<'a, T> {
    pub lags: &'a Lags,
    factors: Vec<Column<T>>,
    /// The innovations of each column, less their parts along those before it.
    whitened: Vec<Vec<T>>,
}

impl<'a, T: Number> Profile<'a, T> {
    pub fn new(lags: &'a Lags) -> Self {
        Self { lags, factors: Vec::new(), whitened: vec![Vec::new(); lags.columns.len()] }
    }

    pub fn at(&mut self, taps: [T; 3]) -> T {
        self.factors.clear();
        self.factors.extend(columns(taps).take(self.lags.rows()));
        let (factors, mut squares) = (&self.factors, Vec::new());
        let product =
            |a: &[T], b: &[T]| sum(izip!(a, b, factors).map(|(a, b, column)| *a * *b * column.weight));
        for (k, series) in self.lags.columns.iter().enumerate() {
            let ((before, rest), mut innovations) = (self.whitened.split_at_mut(k), Innovations::new());
            let own = &mut rest[0];
            own.clear();
            own.extend(
                izip!(series, factors).map(|(entry, column)| innovations.next(T::from(*entry), column)),
            );
            for (other, square) in izip!(&*before, &squares) {
                let along = product(own, other) / *square;
                izip!(&mut *own, other).for_each(|(a, b)| *a = *a - along * *b);
            }
            squares.push(product(own, own));
        }
        squares[squares.len() - 1]
    }
}

impl Filters for Profile<'_, Batch> {
    const INVERTIBLE: bool = true;

    fn sizes(&self) -> (usize, f64, f64) {
        let count = self.whitened.len() as f64;
        (self.lags.rows(), count * (1.0 + count / 8.0), self.lags.size)
    }

    fn bounds(&mut self, cells: &[[Taps; 3]]) -> Vec<Bound> {
        let (taps, p) = (batched(cells), self.whitened.len() - 1);
        let (cost, lead) = (self.at(taps[0]), taps[0][2]);
        izip!(&mut self.factors, &self.whitened[p])
            .for_each(|(column, own)| column.weight = column.weight * *own * lead);
        let mut lambda = multipliers(&self.factors).collect_vec();
        let product = |lambda: &[Batch], series: &[f64]| {
            sum(izip!(lambda, series.iter().rev()).map(|(a, b)| *a * Batch::from(*b)))
        };
        // Rounding has left it not quite orthogonal to them.
        for basis in &self.lags.columns[..p] {
            let along = product(&lambda, basis);
            izip!(&mut lambda, basis.iter().rev()).for_each(|(a, b)| *a = *a - along * Batch::from(*b));
        }
        let along = product(&lambda, &self.lags.columns[p]);
        let mut products = Products::new(&taps, lambda.into_iter(), std::iter::repeat(0.0));
        // The cost is that of the taps over their leading one.
        products.along = taps.map(|own| along * own[2]);
        products.bounds(cost * lead * lead, cells.len())
    }

    fn fit(&self, filter: &[Jet]) -> Fit {
        self.lags.fit(filter)
    }
}
