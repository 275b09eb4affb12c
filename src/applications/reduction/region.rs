//! Regions of the half plane of nodes.
//!
//! A node e^u (sech v + i tanh v) is at the hyperbolic distance v from the real axis. A region is a rectangle in
//! (u, v), and may be unbounded.

use crate::c64;

/// An unbounded region is split as if it were so deep.
const LAYER: f64 = 1.5;

/// Where one real node may be, or the upper one of a pair.
#[derive(Clone, Copy)]
pub struct Region {
    pub pair: bool,
    pub u: [f64; 2],
    pub v: [f64; 2],
}

/// The u, v and cosh v of a node.
pub type Place = [f64; 3];

pub fn place(node: c64) -> Place {
    [node.norm().ln(), (node.im / node.re).asinh(), node.norm() / node.re]
}

/// sinh²(d/2), for the distance d between nodes that differ by these in u and v and have this product of cosh v.
fn haversine(u: f64, v: f64, product: f64) -> f64 {
    (0.5 * v).sinh().powi(2) + product * (0.5 * u).sinh().powi(2)
}

impl Region {
    pub fn everywhere(pair: bool) -> Self {
        Self { pair, u: [f64::NEG_INFINITY, f64::INFINITY], v: [0.0, if pair { f64::INFINITY } else { 0.0 }] }
    }

    fn middle(&self) -> [f64; 2] {
        [self.u, self.v].map(|[low, high]| 0.5 * (low + high))
    }

    /// The nodes at its centre.
    pub fn nodes(&self) -> impl Iterator<Item = c64> + use<> {
        let [u, v] = self.middle();
        let node = c64::new(v.cosh().recip(), v.tanh()) * u.exp();
        [node, node.conj()].into_iter().take(1 + usize::from(self.pair))
    }

    /// The separation of its furthest corner from its centre.
    pub fn radius(&self) -> f64 {
        let [u, v] = self.middle();
        let far = haversine(self.u[1] - u, self.v[1] - v, v.cosh() * self.v[1].cosh());
        if far.is_finite() { (far / (1.0 + far)).sqrt() } else { 1.0 }
    }

    /// For the pole at each place, the square of the least share of its mode that these nodes leave.
    pub fn shares(&self, places: &[Place]) -> Vec<f64> {
        let gap = |value: f64, [low, high]: [f64; 2]| (low - value).max(value - high).max(0.0);
        let least = self.v[0].cosh();
        let share = |&[u, v, stretch]: &Place| {
            let across = haversine(gap(u, self.u), 0.0, stretch * least);
            let own = |v: f64| 1.0 - (1.0 + across + (0.5 * gap(v, self.v)).sinh().powi(2)).recip();
            own(v) * if self.pair { own(-v) } else { 1.0 }
        };
        places.iter().map(share).collect()
    }

    pub fn halves(self) -> [Self; 2] {
        let ([left, right], [low, high], [u, v]) = (self.u, self.v, self.middle());
        let (v, depth) = if high.is_finite() { (v, high - low) } else { (low + LAYER, LAYER) };
        if depth > (right - left) * if high.is_finite() { v } else { low }.cosh() {
            return [[low, v], [v, high]].map(|v| Self { v, ..self });
        }
        let u = match (left.is_finite(), right.is_finite()) {
            (true, true) => u,
            (true, false) => 2.0 * left + 1.0,
            (false, true) => 2.0 * right - 1.0,
            (false, false) => 0.0,
        };
        [[left, u], [u, right]].map(|u| Self { u, ..self })
    }
}
