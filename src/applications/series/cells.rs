//! Convex polygons of filters. A filter is its three taps up to a factor, so all of them form a projective plane,
//! which includes those with a root at infinity.

use itertools::Itertools;

/// Coordinates in the plane of one of the four triangles.
type Point = [f64; 2];
pub type Taps = [f64; 3];

/// Halvings of an edge, to find roughly where it leaves a region.
const BISECTIONS: usize = 8;

#[derive(Clone)]
pub struct Cell {
    /// The point (s, t) has the taps (1 − s − t)(z² − 1) + s signs(0) (z − 1)²/2 + t signs(1) (z + 1)²/2.
    signs: [f64; 2],
    corners: Vec<Point>,
}

/// The centre of a cell and two axes, in which no corner has a coordinate above 1 however thin the cell is.
pub struct Frame {
    centre: Point,
    axes: [Point; 2],
}

/// From the weights of z² − 1, (z − 1)²/2 and (z + 1)²/2.
pub fn taps_of([odd, at_one, at_minus_one]: [f64; 3]) -> Taps {
    let even = at_one.midpoint(at_minus_one);
    [even - odd, at_minus_one - at_one, even + odd]
}

fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|k| a[k] + share * (b[k] - a[k]))
}

impl Frame {
    /// The weights of the centre and the axes that give a point.
    fn weights(&self, point: Point) -> [f64; 3] {
        let (step, [first, second]) = (minus(point, self.centre), self.axes);
        [1.0, cross(step, second) / cross(first, second), cross(first, step) / cross(first, second)]
    }
}

impl Cell {
    /// The whole plane. The sides of these triangles have their roots on the unit circle, where the cost
    /// changes fastest. The first has them inside it.
    pub fn all() -> [Self; 4] {
        let corners = vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
        [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]]
            .map(|signs| Self { signs, corners: corners.clone() })
    }

    /// `None` if rounding has left the cell no area.
    pub fn frame(&self) -> Option<Frame> {
        let origin = *self.corners.first()?;
        let (mut area, mut moment) = (0.0, [0.0; 2]);
        for (a, b) in self.corners.iter().map(|&corner| minus(corner, origin)).tuple_windows() {
            area += cross(a, b);
            moment = [0, 1].map(|k| moment[k] + cross(a, b) * (a[k] + b[k]) / 3.0);
        }
        let centre = [0, 1].map(|k| origin[k] + moment[k] / area);
        let spanned = |&(a, b): &(Point, Point)| cross(a, b).abs();
        let steps = self.corners.iter().map(|&corner| minus(corner, centre));
        let axes = steps.tuple_combinations().max_by(|a, b| spanned(a).total_cmp(&spanned(b)))?;
        (area > 0.0 && spanned(&axes) > 0.0).then_some(Frame { centre, axes: axes.into() })
    }

    /// The taps at the centre, and their changes along the axes.
    pub fn taps(&self, frame: &Frame) -> [Taps; 3] {
        let taps = |whole: f64, [s, t]: Point| taps_of([whole - s - t, s * self.signs[0], t * self.signs[1]]);
        [taps(1.0, frame.centre), taps(0.0, frame.axes[0]), taps(0.0, frame.axes[1])]
    }

    pub fn corners(&self, frame: &Frame) -> impl Iterator<Item = [f64; 3]> {
        self.corners.iter().map(|&corner| frame.weights(corner))
    }

    /// The parts on each side of the line on which the weights are orthogonal to `normal`.
    pub fn split(&self, frame: &Frame, normal: [f64; 3]) -> [Self; 2] {
        let height = |point: Point| frame.weights(point).iter().zip(normal).map(|(w, n)| w * n).sum::<f64>();
        let crossing = |a: Point, b: Point| between(a, b, height(a) / (height(a) - height(b)));
        [true, false].map(|side| self.retain(|point| (height(point) > 0.0) == side, crossing))
    }

    /// A smaller cell that still holds all of this one that is outside a convex region.
    pub fn without(&self, frame: &Frame, region: impl Fn([f64; 3]) -> bool) -> Self {
        let outside = |point: Point| !region(frame.weights(point));
        let crossing = |a: Point, b: Point| {
            let (mut inner, mut outer) = if outside(a) { (b, a) } else { (a, b) };
            for _ in 0..BISECTIONS {
                let middle = between(inner, outer, 0.5);
                *(if outside(middle) { &mut outer } else { &mut inner }) = middle;
            }
            inner
        };
        self.retain(outside, crossing)
    }

    /// The corners that are kept, and a point on each edge that joins one of them to one that is not.
    fn retain(&self, keep: impl Fn(Point) -> bool, crossing: impl Fn(Point, Point) -> Point) -> Self {
        let mut corners = Vec::new();
        for (&a, &b) in self.corners.iter().circular_tuple_windows() {
            corners.extend(keep(a).then_some(a));
            corners.extend((keep(a) != keep(b)).then(|| crossing(a, b)));
        }
        corners.dedup();
        Self { signs: self.signs, corners }
    }
}
