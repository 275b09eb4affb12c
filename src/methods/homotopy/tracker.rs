//! Follows one path in each lane along a broken line of complex t. A lane whose path ends takes the next.
//!
//! A step predicts by the Taylor series, factors the Jacobian there, and corrects twice. The series' radius
//! of convergence and the corrector's contraction set the length of the next.

use super::series::{ORDER, Series};
use crate::lanes::jacobian::Jacobian;
use crate::lanes::program::Program;
use crate::lanes::{
    Cx, Doubles, Lanes, Mask, Real, dispatch, length, normalize, read_lane, vectorized, write_lane,
};
use crate::linalg::vector::{self, ONE, ZERO, abs};
use crate::precision::{ROUNDING, UNIT, rounding};
use crate::problem::{Point, Term};
use crate::runtime::{Context, Pulse, Work};
use crate::{Result, c64};

/// How long a step at full pace is, and what is accepted of it.
struct Stride {
    /// The share of the radius of convergence.
    reach: f64,
    /// The contraction of the corrector that steps aim for, and the worst that is accepted.
    contraction: (f64, f64),
    /// The largest correction that is accepted, however well it contracts.
    correction: f64,
}

/// Newton's method cannot change paths below a contraction of about 0.16.
const CAREFUL: Stride = Stride { reach: 0.55, contraction: (0.02, 0.12), correction: 0.05 };
/// In single precision only distinct simple ends count, so a path that strays, one in a thousand, does no harm.
const BOLD: Stride = Stride { reach: 0.7, contraction: (0.06, 0.2), correction: 0.12 };
/// The most that a step grows over the last.
const GROWTH: f64 = 3.0;
/// A path fails when its step is below this share of t, or t below [`SMALLEST_T`].
const SMALLEST_STEP: f64 = 1e-7;
const SMALLEST_T: f64 = 1e-15;
/// Steps at full pace between two stops. A regular path takes some forty, and a singular one two hundred.
const MOST_STEPS: f64 = 600.0;
/// Single precision allows so many times fewer, as it is only meant for regular paths.
const ROUGH_HASTE: f64 = 4.0;
/// Further corrections at a stop where full accuracy is wanted.
const POLISH_STEPS: usize = 8;
/// Paths in one task: for each lane at the least, and in all at the most. Lanes idle at the end of each.
const TASK: (usize, usize) = (7, 128);
/// Tasks between two looks at the work that is allowed, and the steps of a path that they are started for.
const WAVE: usize = 8;
const FEWEST_STEPS: f64 = 30.0;

/// H(λ, t), whose terms have the variables λ, t and 1 − t.
pub struct Homotopy {
    /// The terms of each block.
    pub blocks: Vec<Vec<Term>>,
    pub degrees: Vec<u32>,
}

#[derive(Clone, Copy)]
pub struct Itinerary<'a> {
    /// The values of t, the first being where the paths start.
    pub stops: &'a [c64],
    /// 1 for full steps, and less for more care.
    pub pace: f64,
    /// Whether points are wanted to full accuracy at each stop.
    pub polish: bool,
    /// A path fails below this |t|.
    pub floor: f64,
    pub progress: f64,
}

pub struct Track {
    /// The point at each stop between the first and the last.
    pub samples: Vec<Point>,
    /// The point at the last stop, or the |t| and the point at which the path failed.
    pub end: std::result::Result<Point, (f64, Option<Point>)>,
}

impl Default for Track {
    fn default() -> Self {
        Self { samples: Vec::new(), end: Err((1.0, None)) }
    }
}

impl Homotopy {
    /// Paths that are beyond the work or the time allowed fail at their starts.
    pub fn track(&self, starts: &[&Point], itinerary: Itinerary, context: &Context) -> Result<Vec<Track>> {
        dispatch!(context.isa, track_in_lanes(self, starts, itinerary, context))
    }

    /// The same in single precision, which is twice as fast and gives up sooner.
    pub fn track_roughly(
        &self,
        starts: &[&Point],
        itinerary: Itinerary,
        context: &Context,
    ) -> Result<Vec<Track>> {
        dispatch!(context.isa, track_in_singles(self, starts, itinerary, context))
    }
}

fn track_in_singles<V: Doubles>(
    homotopy: &Homotopy,
    starts: &[&Point],
    itinerary: Itinerary,
    context: &Context,
) -> Result<Vec<Track>> {
    track_in_lanes::<V::Rough>(homotopy, starts, itinerary, context)
}

fn track_in_lanes<V: Lanes>(
    homotopy: &Homotopy,
    starts: &[&Point],
    itinerary: Itinerary,
    context: &Context,
) -> Result<Vec<Track>> {
    let program = Program::new(homotopy.blocks.iter().map(Vec::as_slice));
    let size = starts.len().div_ceil(WAVE * starts.len().div_ceil(WAVE * TASK.1).max(1));
    let size = size.max(TASK.0 * V::WIDTH).next_multiple_of(V::WIDTH);
    let step_flops =
        (Jacobian::<V>::flops(&program) + 12.0 * program.flops()) * size_of::<V::Real>() as f64 / 8.0;
    let mut tracks = Vec::with_capacity(starts.len());
    for wave in starts.chunks(WAVE * size * (1 + starts.len() / 4096)) {
        if !context.affords(0.0) || context.is_overdue() {
            break;
        }
        let (flops, left) = (FEWEST_STEPS * step_flops * wave.len() as f64, starts.len() - tracks.len());
        let share = itinerary.progress * wave.len() as f64 / starts.len() as f64;
        let progress = share / (1.0 - itinerary.progress * (1.0 - left as f64 / starts.len() as f64));
        let results = context.map_in_time(
            Work { tasks: wave.len().div_ceil(size), flops, progress },
            || Tracker::<V>::new(homotopy, &program, itinerary),
            |tracker, task, pulse| tracker.run(&wave[task * size..wave.len().min((task + 1) * size)], pulse),
        )?;
        let steps: usize = results.iter().map(|(_, steps)| steps * V::WIDTH).sum();
        context.spend(steps as f64 * step_flops - flops);
        tracks.extend(results.into_iter().flat_map(|(tracks, _)| tracks));
    }
    tracks.resize_with(starts.len(), Track::default);
    Ok(tracks)
}

/// Where one lane's path has got to.
#[derive(Clone, Copy)]
struct Walker {
    path: usize,
    t: c64,
    /// The stop that it heads for; 0 until its start has been corrected.
    stop: usize,
    step: f64,
    steps_left: f64,
    /// The corrector's contraction over its first correction: about one over the distance to other paths.
    curvature: f64,
}

impl Walker {
    /// The next t to try, and whether it is the stop.
    fn aim(&self, stops: &[c64]) -> (c64, bool) {
        let ahead = stops[self.stop] - self.t;
        let distance = abs(ahead);
        if distance <= self.step {
            return (stops[self.stop], true);
        }
        (self.t + ahead * (self.step / distance).min(0.7), false)
    }
}

/// What one step showed, for each lane.
struct Outcome<V> {
    accepted: Mask,
    corrections: [V; 2],
    /// The lengths of the series' last two coefficients.
    tail: [V; 2],
}

struct Tracker<'a, V: Lanes> {
    homotopy: &'a Homotopy,
    itinerary: Itinerary<'a>,
    jacobian: Jacobian<'a, V>,
    series: Series<V>,
    /// The series about each lane's last accepted point, from order 0.
    kept: [Vec<Cx<V>>; ORDER + 1],
    trial: Vec<Cx<V>>,
    correction: Vec<Cx<V>>,
    /// The backward error that is rounding.
    solved: f64,
}

impl<'a, V: Lanes> Tracker<'a, V> {
    const ROUNDING: f64 = ROUNDING / UNIT * V::Real::UNIT;
    const STRIDE: Stride = if V::Real::UNIT > UNIT { BOLD } else { CAREFUL };

    fn new(homotopy: &'a Homotopy, program: &'a Program<V::Real>, itinerary: Itinerary<'a>) -> Self {
        let vector = || Cx::zeros(program.variables - 2 + program.n);
        let (jacobian, series, kept) =
            (Jacobian::new(program), Series::new(program), std::array::from_fn(|_| vector()));
        let solved = rounding(&homotopy.degrees) / UNIT * V::Real::UNIT;
        Self { solved, homotopy, itinerary, jacobian, series, kept, trial: vector(), correction: vector() }
    }

    /// The tracks, and the steps that they took in each lane.
    fn run(&mut self, starts: &[&Point], pulse: &Pulse) -> (Vec<Track>, usize) {
        let stops = self.itinerary.stops;
        let (mut tracks, mut steps) = (starts.iter().map(|_| Track::default()).collect::<Vec<_>>(), 0);
        let (mut waiting, mut walkers) = (0..starts.len(), [None::<Walker>; Mask::BITS as usize]);
        while !pulse.stopped() {
            let (mut t, mut change, mut stopping, mut leader) = (Cx::real(0.0), Cx::real(0.0), 0, None);
            for lane in 0..V::WIDTH {
                walkers[lane] =
                    walkers[lane].or_else(|| waiting.next().map(|path| self.begin(lane, path, starts[path])));
                if let Some(walker) = &walkers[lane] {
                    let (next, at_stop) = walker.aim(stops);
                    t.set(lane, next);
                    change.set(lane, next - walker.t);
                    stopping |= Mask::from(at_stop) << lane;
                    leader = leader.or(Some(lane));
                }
            }
            let Some(leader) = leader else { break };
            // Idle lanes copy a busy one, so that they ask for no pivots of their own.
            for lane in (0..V::WIDTH).filter(|&lane| walkers[lane].is_none()) {
                for value in self.kept.iter_mut().flatten().chain([&mut t, &mut change]) {
                    value.set(lane, value.get(leader));
                }
            }
            steps += 1;
            let outcome = self.step(t, change, if self.itinerary.polish { stopping } else { 0 });
            for lane in 0..V::WIDTH {
                let Some(walker) = &mut walkers[lane] else { continue };
                let track = &mut tracks[walker.path];
                if outcome.accepted >> lane & 1 == 1 {
                    self.advance(walker, t.get(lane), &outcome, lane);
                    if stopping >> lane & 1 == 1 {
                        if walker.stop > 0 && walker.stop + 1 < stops.len() {
                            track.samples.push(self.point(lane));
                        }
                        (walker.stop, walker.steps_left) = (walker.stop + 1, MOST_STEPS);
                    }
                } else {
                    walker.step = 0.5 * abs(change.get(lane));
                }
                walker.steps_left -=
                    self.itinerary.pace * if V::Real::UNIT > UNIT { ROUGH_HASTE } else { 1.0 };
                let size = abs(walker.t);
                if walker.stop == stops.len() {
                    track.end = Ok(self.point(lane));
                } else if walker.step >= SMALLEST_STEP * size
                    && size >= SMALLEST_T.max(self.itinerary.floor)
                    && walker.steps_left > 0.0
                {
                    continue;
                } else {
                    track.end = Err((size, (size < 1.0).then(|| self.point(lane))));
                }
                walkers[lane] = None;
            }
        }
        (tracks, steps)
    }

    /// The last point accepted in a lane.
    fn point(&self, lane: usize) -> Point {
        let (lambda, x) = self.kept[0].split_at(self.jacobian.program.variables - 2);
        let (mut lambda, mut x) = (read_lane(lambda, lane), read_lane(x, lane));
        let stretch = vector::normalize(&mut lambda);
        x.iter_mut().zip(&self.homotopy.degrees).for_each(|(z, &d)| *z *= stretch.powi(d as i32));
        for block in &self.jacobian.program.blocks {
            vector::normalize(&mut x[block.columns.clone()]);
        }
        Point::new(lambda, x)
    }

    fn begin(&mut self, lane: usize, path: usize, start: &Point) -> Walker {
        self.kept[1..].iter_mut().flatten().for_each(|entry| entry.set(lane, ZERO));
        write_lane(&mut self.kept[0], lane, &start.lambda);
        write_lane(&mut self.kept[0][start.lambda.len()..], lane, &start.x);
        let t = self.itinerary.stops[0];
        Walker { path, t, stop: 0, step: 0.15 * abs(t), steps_left: MOST_STEPS, curvature: 1.0 }
    }

    /// Moves the walker to t, and chooses its next step.
    fn advance(&self, walker: &mut Walker, t: c64, outcome: &Outcome<V>, lane: usize) {
        let [first, second] = outcome.corrections.map(|v| -> f64 { v.lanes()[lane].into() });
        let [lower, last] = outcome.tail.map(|v| -> f64 { v.lanes()[lane].into() });
        // A second correction at the level of rounding says nothing about the curvature.
        if second < Self::STRIDE.contraction.1 * first && second > 1e3 * V::Real::UNIT {
            walker.curvature = second / (first * first);
        }
        let reach = Self::STRIDE.reach * self.itinerary.pace.sqrt();
        let error = (Self::STRIDE.contraction.0 * self.itinerary.pace / walker.curvature)
            .min(0.3 * Self::STRIDE.correction);
        let by_error = (error * lower / (last * last)).powf(1.0 / (ORDER + 1) as f64);
        walker.step = (GROWTH * walker.step).min(reach * lower / last).min(by_error);
        walker.t = t;
    }

    /// Predicts `change` ahead to t and corrects, further in the lanes to `polish`. Keeps the new series in
    /// the lanes where that succeeds.
    fn step(&mut self, t: Cx<V>, change: Cx<V>, polish: Mask) -> Outcome<V> {
        vectorized!({
            let split = self.jacobian.program.variables - 2;
            self.predict(change);
            (self.jacobian.slots[split], self.jacobian.slots[split + 1]) = (t, Cx::splat(ONE) - t);
            self.jacobian.evaluate(&self.trial);
            self.jacobian.factor_matrix(&self.trial);
            self.jacobian.factor_border();
            let first = self.correct();
            self.jacobian.evaluate(&self.trial);
            let solved = self.jacobian.error(&self.trial).below(V::splat(self.solved));
            let second = self.correct();
            let contracts = second.below(first * V::splat(Self::STRIDE.contraction.1));
            let accepted = (solved | contracts) & first.max(second).below(V::splat(Self::STRIDE.correction));
            let (mut last, mut rough) = (second, polish & accepted);
            for _ in 0..POLISH_STEPS {
                rough &= V::splat(Self::ROUNDING).below(last);
                if rough == 0 {
                    break;
                }
                self.jacobian.evaluate(&self.trial);
                let next = self.correct();
                rough &= next.below(last * V::splat(0.5));
                last = next;
            }
            self.series.expand(&mut self.jacobian);
            for (kept, new) in
                self.kept.iter_mut().zip([&self.trial].into_iter().chain(&self.series.coefficients))
            {
                for (kept, new) in kept.iter_mut().zip(new) {
                    *kept = new.select(accepted, *kept);
                }
            }
            let tail = [length(&self.kept[ORDER - 1]), length(&self.kept[ORDER])];
            Outcome { accepted, corrections: [first, second], tail }
        })
    }

    /// Sums the series into `trial`, with λ and x of unit length.
    #[inline(always)]
    fn predict(&mut self, change: Cx<V>) {
        for (i, entry) in self.trial.iter_mut().enumerate() {
            *entry = self.kept[ORDER][i];
            for coefficient in self.kept[..ORDER].iter().rev() {
                *entry = coefficient[i].plus(*entry, change);
            }
        }
        let (lambda, x) = self.trial.split_at_mut(self.jacobian.program.variables - 2);
        let stretch = normalize(lambda);
        for (entry, &degree) in x.iter_mut().zip(&self.homotopy.degrees) {
            for _ in 0..degree {
                *entry = entry.times(stretch);
            }
        }
        self.jacobian.program.normalize(x);
    }

    /// One chord step from the last residual. Returns its length.
    #[inline(always)]
    fn correct(&mut self) -> V {
        self.jacobian.solve(&mut self.correction);
        for (entry, change) in self.trial.iter_mut().zip(&self.correction) {
            *entry = *entry - *change;
        }
        length(&self.correction)
    }
}
