//! Paths from solutions that are known: to a neighbouring system, or from one slice to another.

use faer::{Mat, MatRef};
use itertools::{Itertools, izip};

use super::paths::{PACES, between};
use super::tracker::{Homotopy, Itinerary};
use crate::linalg::dense;
use crate::linalg::vector::{self, ONE, ZERO};
use crate::problem::discs::overlaps;
use crate::problem::substitute::substitute;
use crate::problem::{Guess, Point, System, Term};
use crate::refine::newton;
use crate::runtime::Context;
use crate::{Result, c64};

/// Beyond this degree, expanding the powers of a slice's coordinates costs many terms and many digits.
pub const HIGH: u32 = 6;
/// The height of the arc between two given systems: real ones, whose solutions collide as a rule, and others.
const ARC: (f64, f64) = (3e-3, 1e-5);

/// Where simple solutions of one system arrive at another, if their paths get there. The way is a narrow arc: it
/// misses the places where real solutions collide, and has few other branch points on its wrong side.
pub fn follow(
    from: &System,
    to: &System,
    points: &[&Point],
    context: &Context,
) -> Result<Vec<Option<Guess>>> {
    let stops = [ONE, c64::new(0.5, if from.real && to.real { ARC.0 } else { ARC.1 }), ZERO];
    let itinerary = Itinerary { stops: &stops, pace: PACES[0], polish: false, floor: 0.0, progress: 0.3 };
    let tracks = between(from, to).track(points, itinerary, context)?;
    Ok(tracks.into_iter().map(|track| track.end.ok().map(Guess::from)).collect())
}

/// Follows simple solutions of `system` on the span of `from` while that moves to the span of `to`. The
/// system has as many rows as make those slices square. `None` if a path fails or two collide.
pub fn move_slice(
    system: &System,
    (from, to): (MatRef<c64>, MatRef<c64>),
    points: &[Point],
    context: &Context,
) -> Result<Option<Vec<Point>>> {
    if system.degrees.iter().any(|&degree| degree > HIGH) {
        return move_planes(system, (from, to), points, context);
    }
    let width = from.ncols();
    let both =
        Mat::from_fn(
            from.nrows(),
            2 * width,
            |i, j| if j < width { from[(i, j)] } else { to[(i, j - width)] },
        );
    // λ = t·from·u + (1 − t)·to·u, so each power of a coordinate brings the same power of t or of 1 − t.
    let rename = |exponents: Vec<u32>| {
        let (first, second) = exponents.split_at(width);
        let sums = first.iter().zip(second).map(|(a, b)| a + b);
        sums.chain([first.iter().sum(), second.iter().sum()]).collect()
    };
    let blocks = system.singles().iter().map(|block| Term::list(substitute(block, both.as_ref(), rename)));
    let homotopy = Homotopy { blocks: blocks.collect(), degrees: system.degrees.clone() };
    arrive(&homotopy, &system.restrict(to), points, context)
}

/// The same in the system's own parameters, with the slice as further blocks.
fn move_planes(
    system: &System,
    (from, to): (MatRef<c64>, MatRef<c64>),
    points: &[Point],
    context: &Context,
) -> Result<Option<Vec<Point>>> {
    let (before, after) =
        (system.with_planes(from, &context.random), system.with_planes(to, &context.random));
    let mut homotopy = between(&before, &after);
    for (terms, block) in homotopy.blocks.iter_mut().zip(system.singles()) {
        let fixed = |term: &Term| Term { exponents: [&term.exponents[..], &[0, 0]].concat(), ..term.clone() };
        *terms = block.terms.iter().map(fixed).collect();
    }
    let start = |point: &Point| {
        let mut point = Point::new(vector::apply(from, &point.lambda), point.x.clone());
        point.x.resize(before.n, ONE);
        before.normalize(&mut point);
        point
    };
    let inverse = dense::solve((to.adjoint() * to).as_ref(), to.adjoint().to_owned().as_ref());
    let on_slice = |mut point: Point| {
        point.lambda = vector::apply(inverse.as_ref(), &point.lambda);
        point.radius *= inverse.norm_l2() / vector::norm(&point.lambda);
        (point.x, point.sensitivity) = (point.x[..system.n].to_vec(), Vec::new());
        system.normalize(&mut point);
        point
    };
    let ends = arrive(&homotopy, &after, &points.iter().map(start).collect_vec(), context)?;
    Ok(ends.map(|ends| ends.into_iter().map(on_slice).collect()))
}

/// The ends of the paths, if they are simple and distinct.
fn arrive(
    homotopy: &Homotopy,
    target: &System,
    points: &[Point],
    context: &Context,
) -> Result<Option<Vec<Point>>> {
    for pace in &PACES[1..] {
        let itinerary =
            Itinerary { stops: &[ONE, ZERO], pace: *pace, polish: false, floor: 0.0, progress: 0.01 };
        let tracks = homotopy.track(&points.iter().collect_vec(), itinerary, context)?;
        let Some(ends) = tracks.into_iter().map(|track| track.end.ok().map(Guess::from)).collect() else {
            continue;
        };
        let ends = newton::refine(target, ends, 0.0, context)?;
        if ends.iter().all(|end| end.simple) && overlaps(&ends.iter().collect_vec(), false).is_empty() {
            return Ok(Some(ends));
        }
    }
    Ok(None)
}

/// [`follow`] between polynomials whose columns have other degrees, for the finite points. Their ends have no x.
pub fn follow_finite(
    from: &System,
    to: &System,
    points: &[&Point],
    context: &Context,
) -> Result<Vec<Option<Guess>>> {
    let raised = |system: &System| {
        let blocks = izip!(system.singles(), from.singles(), to.singles());
        let highest =
            |a: &System, b: &System| a.degrees.iter().zip(&b.degrees).map(|(a, b)| *a.max(b)).collect();
        System::stacked(blocks.map(|(own, a, b)| own.with_degrees(highest(a, b))).collect())
    };
    let (from, to, mut ends) = (raised(from), raised(to), vec![None; points.len()]);
    let finite = points.iter().positions(|point| point.lambda[0] != c64::ZERO).collect_vec();
    let start = |&k: &usize| Ok(Point::new(points[k].lambda.clone(), from.null_vectors(&points[k].lambda)?));
    let starts: Vec<Point> = finite.iter().map(start).collect::<Result<_>>()?;
    for (k, end) in finite.into_iter().zip(follow(&from, &to, &starts.iter().collect_vec(), context)?) {
        ends[k] = end.map(|end| Guess::new(end.lambda));
    }
    Ok(ends)
}
