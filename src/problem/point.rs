//! A solution in balanced units, with what is known of its accuracy.

use crate::c64;
use crate::linalg::{self, vector};
use crate::precision::{DISC, FIRM, SHARP};

/// Where to start Newton's method.
#[derive(Clone)]
pub struct Guess {
    /// Of unit length.
    pub lambda: Vec<c64>,
    /// Empty if it is not known.
    pub x: Vec<c64>,
    /// The guess is given up once it strays by this angle.
    pub leash: f64,
}

impl Guess {
    /// A guess of λ alone, of any length.
    pub fn new(mut lambda: Vec<c64>) -> Self {
        vector::normalize(&mut lambda);
        Self { lambda, x: Vec::new(), leash: f64::INFINITY }
    }
}

impl From<Point> for Guess {
    fn from(point: Point) -> Self {
        Self { lambda: point.lambda, x: point.x, leash: f64::INFINITY }
    }
}

/// A place where a route saw some solutions meet.
#[derive(Clone, Debug)]
pub struct Meeting {
    /// Of unit length.
    pub lambda: Vec<c64>,
    pub count: usize,
    /// An estimate of the error in λ.
    pub accuracy: f64,
}

#[derive(Clone, Debug)]
pub struct Point {
    /// Of unit length.
    pub lambda: Vec<c64>,
    /// Each block's part is of unit length.
    pub x: Vec<c64>,
    /// The backward error.
    pub error: f64,
    /// The angle by which rounding the data moves λ, to first order.
    pub radius: f64,
    /// The same for each coordinate, where more is known than `radius`. Otherwise empty.
    pub radii: Vec<f64>,
    /// The normwise condition number of λ and x together.
    pub condition: f64,
    /// The change of each λi under a unit residual, in the system's `row_units`. Empty for a multiple point.
    pub sensitivity: Vec<f64>,
    /// Whether Newton's method contracts on the disc.
    pub simple: bool,
    pub multiplicity: usize,
    pub nullity: usize,
}

impl Point {
    /// A point of which nothing is known yet.
    pub fn new(lambda: Vec<c64>, x: Vec<c64>) -> Self {
        let unknown = f64::INFINITY;
        Self {
            lambda,
            x,
            error: unknown,
            radius: unknown,
            radii: Vec::new(),
            condition: unknown,
            sensitivity: Vec::new(),
            simple: false,
            multiplicity: 1,
            nullity: 1,
        }
    }

    /// A λ alone, known to within this angle.
    pub fn disc(lambda: Vec<c64>, radius: f64) -> Self {
        Self { radius, ..Self::new(lambda, Vec::new()) }
    }

    /// With one parameter, exactly the λ at which this coordinate is zero.
    pub fn on_axis(axis: usize) -> Self {
        let mut point = Self::new((0..2).map(|i| f64::from(i != axis).into()).collect(), Vec::new());
        point.set_radii([0.0; 2]);
        point
    }

    /// Sets the radius from the normwise condition number of λ.
    pub fn set_radius(&mut self, condition: f64) {
        // A polynomial's condition can be far below 1, but angles are not computed any better for that.
        self.radius = if condition < 1.0 { 1.0 } else { condition } * (DISC + self.error);
        self.radii.clear();
    }

    /// Sets the radius of each coordinate, adding that of its own rounding.
    pub fn set_radii(&mut self, radii: impl IntoIterator<Item = f64>) {
        self.radii = radii.into_iter().zip(&self.lambda).map(|(r, z)| r + 0.5 * DISC * z.norm()).collect();
        self.radius = self.radii.iter().sum();
    }

    pub fn radius_of(&self, i: usize) -> f64 {
        self.radii.get(i).copied().unwrap_or(self.radius)
    }

    /// λ1, …, λr where λ0 is 1, and their radii. An unknown radius counts as the most that a firm place has.
    pub fn affine(&self) -> (Vec<c64>, Vec<f64>) {
        let radius = |i: usize| Some(self.radius_of(i)).filter(|own| own.is_finite()).unwrap_or(FIRM);
        let coordinate = |i: usize| {
            let z = self.lambda[i] * linalg::reciprocal(self.lambda[0]);
            (z, (radius(i) + z.norm() * radius(0)) / self.lambda[0].norm())
        };
        (1..self.lambda.len()).map(coordinate).unzip()
    }

    /// Whether each coordinate is known to half its digits.
    pub fn is_sharp(&self) -> bool {
        let known = |(i, z): (usize, &c64)| self.radius_of(i) <= SHARP * linalg::size(*z);
        let snapped = |z: &c64| *z == vector::ZERO && !self.radii.is_empty();
        self.lambda.iter().enumerate().all(|(i, z)| known((i, z)) || snapped(z))
    }

    /// Makes zero the coordinates that may be, and returns whether any changed.
    pub fn snap(&mut self) -> bool {
        let (largest, mut changed) = (vector::largest(&self.lambda), false);
        for i in (0..self.lambda.len()).filter(|&i| i != largest) {
            if self.lambda[i] != vector::ZERO && self.lambda[i].norm() <= self.radius_of(i) {
                (self.lambda[i], changed) = (vector::ZERO, true);
            }
        }
        changed
    }

    /// λ and its disc alone.
    pub fn place(&self) -> Self {
        Self { radii: self.radii.clone(), ..Self::disc(self.lambda.clone(), self.radius) }
    }

    /// With one parameter, the same point a tenth further out and a tenth further in. One on an axis has neither.
    pub fn around(&self) -> Vec<Self> {
        let moved = |factor: f64| {
            let mut lambda = vec![self.lambda[0], self.lambda[1] * factor];
            vector::normalize(&mut lambda);
            Self { lambda, ..self.clone() }
        };
        if self.lambda.contains(&vector::ZERO) { Vec::new() } else { vec![moved(1.1), moved(0.9)] }
    }

    /// A point of a problem on the plane where coordinate i is zero, with that coordinate.
    pub fn off_plane(&self, i: usize) -> Self {
        let mut radii: Vec<f64> = (0..self.lambda.len()).map(|k| self.radius_of(k).min(FIRM)).collect();
        let mut point = Self { sensitivity: Vec::new(), condition: f64::INFINITY, ..self.clone() };
        point.lambda.insert(i, vector::ZERO);
        radii.insert(i, 0.0);
        point.set_radii(radii);
        point
    }

    pub fn conjugate(&self) -> Self {
        let (lambda, x) = (vector::conjugate(&self.lambda), vector::conjugate(&self.x));
        Self { lambda, x, radii: self.radii.clone(), sensitivity: self.sensitivity.clone(), ..*self }
    }
}
