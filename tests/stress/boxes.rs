//! The option `box`: on the families' problems, its answer must be the real part of the whole one.

use itertools::{Itertools, izip};
use mpencil::{Eigenpair, Solution, c64};

use crate::case::Trial;
use crate::families::{FAMILIES, draw_trial};
use crate::fault::{Verdict, require};
use crate::pencils::Draw;

/// How far rounding may have moved a point, in each coordinate.
fn blur(pair: &Eigenpair) -> f64 {
    let size = pair.lambda.iter().map(|z| z.norm_sqr()).sum::<f64>();
    if pair.multiplicity == 1 { 1e-13 * pair.condition * size } else { 1e-5 * size }
}

/// Whether it is finite, and inside the box once that has grown by so much.
fn holds(bounds: &[[f64; 2]], pair: &Eigenpair, margin: f64) -> bool {
    let within = |(ends, z): (&[f64; 2], &c64)| {
        z.im.abs() <= margin.max(0.0) && ends[0] - margin <= z.re && z.re <= ends[1] + margin
    };
    pair.lambda[0] == c64::ONE && izip!(bounds, &pair.lambda[1..]).all(within)
}

fn compare(bounds: &[[f64; 2]], whole: &Solution, boxed: &Solution) -> Verdict {
    let same = |a: &Eigenpair, b: &Eigenpair| {
        izip!(&a.lambda, &b.lambda).all(|(z, w)| (z - w).norm() <= blur(a) + blur(b))
    };
    for pair in &boxed.eigenpairs {
        require!(
            pair.lambda.iter().all(|z| z.im == 0.0) && holds(bounds, pair, blur(pair)),
            "{pair:?} is outside"
        );
        require!(
            whole.eigenpairs.iter().any(|other| same(pair, other)),
            "{pair:?} is not in the whole answer"
        );
    }
    let weight = |solution: &Solution, sign: f64| {
        let inside = solution.eigenpairs.iter().filter(|pair| holds(bounds, pair, sign * blur(pair)));
        inside.map(|pair| pair.multiplicity).sum::<usize>()
    };
    let [least, found, most] = [weight(whole, -1.0), weight(boxed, 1.0), weight(whole, 1.0)];
    require!(
        boxed.doubt.is_some() || (least..=most).contains(&found),
        "{found} are listed of {least} to {most}"
    );
    Ok(())
}

/// An end is infinite, or beside a coordinate of some solution.
fn draw_box(r: usize, whole: &Solution, draw: &mut Draw) -> Vec<[f64; 2]> {
    let ends = |i: usize| {
        let values = whole.eigenpairs.iter().map(|pair| pair.lambda[i].re).chain([0.0]).collect_vec();
        let [a, b] = [-1.0, 1.0].map(|sign: f64| match draw.chance(0.4) {
            true => sign * f64::INFINITY,
            false => draw.pick(&values) * (1.0 + 0.1 * draw.complex().re),
        });
        [a.min(b), a.max(b)]
    };
    (1..=r).map(ends).collect()
}

/// Whether the box's answer has a doubt. `None` if the whole one has.
fn run(trial: &Trial, draw: &mut Draw) -> Result<Option<bool>, String> {
    let Some(whole) = trial.solve(false).remove(0).ok().filter(|own| own.doubt.is_none()) else {
        return Ok(None);
    };
    let bounds = draw_box(trial.steps[0].r(), &whole, draw);
    let boxed = trial.solve_within(Some(&bounds), false).remove(0).map_err(|error| error.to_string())?;
    compare(&bounds, &whole, &boxed).map(|()| Some(boxed.doubt.is_some()))
}

#[test]
fn a_box_has_the_real_points_of_the_whole_answer() {
    let families = FAMILIES.map(|own| own.0).into_iter().filter(|name| !["sweep", "wanted"].contains(name));
    let (first, count) = crate::seeds();
    let (mut wrong, mut judged, mut flagged) = (0, 0, 0);
    for (seed, family) in (first..first + count / 10).zip(families.chain(["large"; 5]).cycle()) {
        match run(&Trial { certify: false, ..draw_trial(family, seed) }, &mut Draw(seed)) {
            Ok(doubt) => {
                (judged, flagged) =
                    (judged + doubt.iter().count(), flagged + usize::from(doubt == Some(true)))
            }
            Err(reason) => {
                println!("seed {seed} {family} WRONG in a box: {reason}");
                wrong += 1;
            }
        }
    }
    println!("Of {judged} boxes, {flagged} are flagged.");
    assert!(wrong == 0 && flagged <= crate::tally::flag_limit(judged));
}
