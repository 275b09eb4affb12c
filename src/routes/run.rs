//! The ends of one homotopy's paths. Each must be accounted for: by a simple point, by a cluster, by infinity, or by a
//! component that it is shown to lie on.

use std::collections::HashSet;

use itertools::Itertools;

use crate::case::Case;
use crate::classify::clusters::{is_in_focus, point_of};
use crate::classify::components::Part;
use crate::classify::simple::Finding;
use crate::classify::{Entry, Fate};
use crate::linalg::graph::partition;
use crate::linalg::vector;
use crate::methods::homotopy::descent::{End, FACTORIZATIONS};
use crate::methods::homotopy::{Estimate, Paths};
use crate::precision::{EFFORT, MARGIN, NONZERO_BEYOND, SHARP, ZERO_WITHIN};
use crate::problem::{Guess, Meeting, Point, Variables, discs};
use crate::refine::newton;
use crate::{Result, Share};

/// One homotopy, and how far its paths are accounted for.
pub struct Run {
    paths: Paths,
    open: Vec<usize>,
    /// The endgame's limit for each path, once it has been sought.
    estimates: Vec<Option<Estimate>>,
    /// The ends at infinity or on a component.
    hidden: Vec<Entry>,
    /// The simple ends so far, while any path is open. A second path to one of them has strayed.
    simple: Vec<Point>,
}

impl Run {
    pub fn new(share: Option<Share>, case: &mut Case) -> Result<Self> {
        let (mut paths, ends) =
            Paths::follow(case.system(), case.pattern.as_ref(), share, 0.8, case.context())?;
        let (settled, points): (Vec<usize>, _) =
            ends.into_iter().enumerate().filter_map(|(i, end)| Some((i, end?))).unzip();
        let mut entries = Vec::new();
        for (path, finding) in settled.into_iter().zip(case.examiner.examine(points, false)?) {
            // The start system of a pattern may share a solution at infinity, to which a path could have strayed.
            if let Finding::Simple(point) = finding
                && case.ledger.covers(&point)
            {
                paths.waypoints[path] = None;
                entries.push(case.simple_entry(point)?);
            }
        }
        // Two paths to a point that only more digits show to be simple have not been seen to collide.
        let repeats = discs::overlaps(&entries.iter().map(|entry| &entry.point).collect_vec(), false);
        let strayed: HashSet<usize> = repeats.into_iter().map(|(a, b)| a.max(b)).collect();
        let hidden = entries.iter().positions(Entry::is_hidden).filter(|k| !strayed.contains(k));
        let hidden = hidden.map(|k| entries[k].clone()).collect();
        paths.lost += strayed.len();
        let open = paths.waypoints.iter().positions(Option::is_some).collect_vec();
        open.iter()
            .take(1)
            .flat_map(|&i| &paths.waypoints[i])
            .for_each(|point| case.ledger.mark_gap(&point.lambda));
        let simple = entries.iter().filter(|_| !open.is_empty()).map(|entry| entry.point.place()).collect();
        match share {
            Some(_) => case.ledger.enter_unmirrored(entries),
            None => case.enter(entries),
        }
        let mut run = Self { estimates: vec![None; paths.waypoints.len()], paths, open, hidden, simple };
        if case.pattern.is_some() && !run.open.is_empty() && !case.context().is_overdue() {
            run.estimate(case)?;
            let entries = run.refine_estimates(case)?;
            run.enter_ends(entries, case)?;
        }
        Ok(run)
    }

    fn estimate(&mut self, case: &Case) -> Result<()> {
        let estimates = self.paths.estimate_ends(&self.open, case.context())?;
        self.open.iter().zip(estimates).for_each(|(&path, estimate)| self.estimates[path] = estimate);
        Ok(())
    }

    fn end(&self, path: usize) -> Option<&Meeting> {
        self.estimates[path].as_ref()?.sharp()
    }

    /// The multiply-adds of a descent along the open paths.
    pub fn effort(&self, case: &Case) -> Result<f64> {
        Ok(self.open.len() as f64 * FACTORIZATIONS * case.examiner.equations()?.effort())
    }

    /// Whether the endgame's evidence must do in place of the descent's, which sees further.
    fn is_costly(&self, case: &Case) -> Result<bool> {
        Ok(self.effort(case)? > EFFORT / if case.system().affine { NONZERO_BEYOND } else { ZERO_WITHIN })
    }

    /// Where the endgame sees all that there is to see, it spares the descent.
    pub fn endgame(&mut self, case: &mut Case) -> Result<()> {
        if self.open.is_empty() {
            return Ok(());
        }
        let costly = self.is_costly(case)?;
        if case.pattern.is_none() && (case.has_components() || costly) {
            self.estimate(case)?;
        }
        for path in std::mem::take(&mut self.open) {
            let end = self.end(path).filter(|end| is_in_focus(&end.lambda)).and_then(point_of);
            let on = end.map(|end| case.examiner.on_component(&end, &|end| case.distance_to_components(end)));
            match on.transpose()?.flatten() {
                Some(entry) => self.hidden.push(entry),
                None => self.open.push(path),
            }
        }
        let entries = if costly { self.classify_estimates(Fate::Solution, case)? } else { Vec::new() };
        self.enter_ends(entries, case)
    }

    /// The entries of open paths that were given up on their way to a simple point.
    fn refine_estimates(&mut self, case: &Case) -> Result<Vec<Entry>> {
        let regular = |end: &&Meeting| end.count == 1 && vector::abs(end.lambda[0]) > SHARP;
        let guess = |&path: &usize| Some((path, Guess::new(self.end(path).filter(regular)?.lambda.clone())));
        let (paths, guesses): (Vec<usize>, _) = self.open.iter().filter_map(guess).unzip();
        let mut entries = Vec::new();
        for (path, point) in
            paths.into_iter().zip(newton::refine(case.system(), guesses, 0.1, case.context())?)
        {
            let near = |end: &Meeting| {
                vector::angle(&end.lambda, &point.lambda) <= MARGIN * (end.accuracy + point.radius)
            };
            if point.simple && point.is_sharp() && self.end(path).is_some_and(near) {
                self.open.retain(|open| *open != path);
                entries.push(case.simple_entry(point)?);
            }
        }
        Ok(entries)
    }

    pub fn descend(&mut self, case: &mut Case) -> Result<()> {
        let (r, parts) = (case.system().r, case.ledger.parts());
        let holds = |part: &Part, i: usize| {
            let mut terms = part.equation.iter().flat_map(|own| own.exponents.iter().zip(&own.coefficients));
            part.equation.is_some() && terms.all(|(powers, z)| powers[i] > 0 || *z == vector::ZERO)
        };
        let known = |i: usize| {
            (1..=Variables::BITS as usize).contains(&i) && case.question.planes >> (i - 1) & 1 == 1
        };
        let unlisted = |&i: &usize| {
            (i == 0 && case.system().affine) || known(i) || parts.iter().any(|part| holds(part, i))
        };
        let curves =
            r > 1 && (case.has_components() || case.question.planes != 0 || case.ledger.lacks_survey());
        let planes = if self.is_costly(case)? { (0..=r).filter(unlisted).collect() } else { Vec::new() };
        let ends = self.paths.descend(
            case.examiner.square,
            &self.open,
            &self.estimates,
            (&planes, curves),
            case.context(),
        )?;
        let (mut samples, mut sampled, mut loose) = (Vec::new(), Vec::new(), Vec::new());
        for (&path, end) in self.open.iter().zip(&ends) {
            match end {
                End::Fallen(axis, lambda) => self.hidden.push(case.examiner.escaped(*axis, lambda)),
                End::Limit(sample, _) if curves && self.has_strayed(path, &sample.point) => loose.push(path),
                End::Limit(sample, diverging) => {
                    if let Some(axis) = (1..=r).find(|&i| known(i) && sample.exact.is_zero(i)) {
                        self.hidden.push(case.examiner.escaped(axis, &sample.point.lambda));
                        continue;
                    }
                    samples.push((&**sample, *diverging));
                    sampled.push(path);
                }
                End::Loose => loose.push(path),
            }
        }
        let (mut entries, left) = case.classify_samples(&samples, true)?;
        left.iter().take(1).for_each(|&k| case.ledger.mark_gap(&samples[k].0.point.lambda));
        self.open = loose.into_iter().chain(left.into_iter().map(|k| sampled[k])).collect();
        entries.extend(self.classify_estimates(Fate::OnComponent, case)?);
        self.enter_ends(entries, case)
    }

    /// Whether the endgame saw a path go on its own to another place. Near a curve that is none, it stops too soon.
    fn has_strayed(&self, path: usize, limit: &Point) -> bool {
        let elsewhere =
            |end: &Meeting| vector::angle(&end.lambda, &limit.lambda) > SHARP.sqrt() + limit.radius;
        self.end(path).is_some_and(|end| end.count == 1 && elsewhere(end))
    }

    /// The entries where the estimates of open paths meet: those on components, or else the isolated ones.
    fn classify_estimates(&mut self, wanted: Fate, case: &Case) -> Result<Vec<Entry>> {
        let listed =
            |end: &Point| wanted != Fate::Solution || !case.system().affine || end.lambda[0] != vector::ZERO;
        let estimate = |&path: &usize| Some((path, point_of(self.end(path)?).filter(listed)?));
        let (paths, ends): (Vec<usize>, Vec<Point>) = self.open.iter().filter_map(estimate).unzip();
        let gap = |a: usize, b: usize| vector::angle(&ends[a].lambda, &ends[b].lambda);
        let meet = |group: &[usize]| {
            Ok(group.iter().all(|&k| gap(k, group[0]) <= MARGIN * (ends[k].radius + ends[group[0]].radius)))
        };
        let places = ends.iter().chain(&self.simple).map(|end| &end.lambda[..]).collect_vec();
        let (mut entries, taken) =
            (Vec::new(), if wanted == Fate::Solution { case.taken(&places) } else { HashSet::new() });
        for group in partition(ends.len(), gap, meet)? {
            let best = group.iter().map(|&k| &ends[k]).min_by(|a, b| a.radius.total_cmp(&b.radius));
            let Some(best) = best.filter(|_| group.len() > 1 || wanted == Fate::OnComponent) else {
                continue;
            };
            if group.iter().any(|k| taken.contains(k)) {
                continue;
            }
            let fits = |entry: &Entry| (entry.fate() == Fate::OnComponent) == (wanted == Fate::OnComponent);
            if let Some(entry) = case.cluster(best.clone(), group.len())?.filter(fits) {
                self.open.retain(|path| !group.iter().any(|&k| paths[k] == *path));
                entries.push(entry);
            }
        }
        Ok(entries)
    }

    fn enter_ends(&mut self, entries: Vec<Entry>, case: &mut Case) -> Result<()> {
        let mut placed = Vec::new();
        for entry in entries {
            let point = &entry.point;
            let strayed = point.simple && self.simple.iter().any(|other| discs::meet(other, point, false));
            self.simple.extend(point.simple.then(|| point.place()));
            self.paths.lost += usize::from(strayed);
            match entry.is_hidden() {
                true => self.hidden.extend((!strayed).then_some(entry)),
                false => placed.push(entry),
            }
        }
        let infinite = self.hidden.iter().filter(|end| end.fate() == Fate::Infinite).map(Entry::weight).sum();
        let sound = case.examiner.has_room(0, infinite)?;
        if sound {
            case.ledger.enter_ends(&self.hidden);
        }
        case.enter_last(placed, sound && self.open.is_empty() && self.paths.lost == 0);
        Ok(())
    }
}
