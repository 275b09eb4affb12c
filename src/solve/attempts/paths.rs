//! The homotopy's attempts. Each of its paths must be accounted for: by a simple point, by a cluster, by
//! infinity, or by a component that its end is shown to lie on.

use std::collections::HashSet;

use itertools::Itertools;

use crate::classify::clusters::point_of;
use crate::classify::simple::Finding;
use crate::ledger::{Entry, Fate};
use crate::linalg::graph::partition;
use crate::linalg::{size, vector};
use crate::precision::{EFFORT, EXACT, MARGIN, SHARP, TWOFOLD_COST, ZERO_WITHIN};
use crate::problem::{Guess, Meeting, Point, discs};
use crate::routes::homotopy::Paths;
use crate::routes::homotopy::descent::{End, FACTORIZATIONS};
use crate::solve::search::Search;
use crate::{Result, Share};

/// One homotopy, and how far its paths are accounted for.
pub struct Run {
    paths: Paths,
    open: Vec<usize>,
    /// The endgame's limit for each path, once it has been sought.
    estimates: Vec<Option<Meeting>>,
    /// The paths that end at infinity or on a component.
    hidden: usize,
    /// Roughly where those at infinity that are not simple end.
    infinite: Vec<Point>,
    /// The simple ends so far, while any path is open. A second path to one of them has strayed.
    simple: Vec<Point>,
}

impl Search<'_> {
    pub fn by_paths(&mut self, share: Option<Share>) -> Result<()> {
        self.run = None;
        let (mut paths, ends) = Paths::follow(self.system, share, 0.8, self.context)?;
        let (settled, points): (Vec<usize>, _) =
            ends.into_iter().enumerate().filter_map(|(i, end)| Some((i, end?))).unzip();
        let mut entries = Vec::new();
        for (path, finding) in settled.into_iter().zip(self.examiner.examine(points, false)?) {
            if let Finding::Simple(point) = finding {
                paths.waypoints[path] = None;
                entries.push(self.simple_entry(point)?);
            }
        }
        // Two paths to a point that only more digits show to be simple have not been seen to collide.
        let repeats = discs::overlaps(&entries.iter().map(|entry| &entry.point).collect_vec(), false);
        let strayed: HashSet<usize> = repeats.into_iter().map(|(a, b)| a.max(b)).collect();
        let hidden = entries.iter().positions(Entry::is_hidden).filter(|k| !strayed.contains(k)).count();
        paths.lost += strayed.len();
        let open = paths.waypoints.iter().positions(Option::is_some).collect_vec();
        open.iter()
            .take(1)
            .flat_map(|&i| &paths.waypoints[i])
            .for_each(|point| self.ledger.mark_gap(&point.lambda));
        let simple = entries.iter().filter(|_| !open.is_empty()).map(|entry| entry.point.place()).collect();
        self.run = Some(Run {
            estimates: vec![None; paths.waypoints.len()],
            paths,
            open,
            hidden,
            infinite: Vec::new(),
            simple,
        });
        match share {
            Some(_) => self.ledger.enter_unmirrored(entries),
            None => self.ledger.enter(self.system, entries),
        }
        Ok(())
    }

    /// The multiply-adds of a descent along so many paths.
    fn effort(&self, paths: usize) -> Result<f64> {
        Ok(paths as f64 * FACTORIZATIONS * self.examiner.equations()?.effort())
    }

    /// Where the endgame sees all that there is to see, it spares the descent.
    pub fn by_endgame(&mut self) -> Result<()> {
        let Some(mut run) = self.run.take().filter(|run| !run.open.is_empty()) else { return Ok(()) };
        let costly = self.effort(run.open.len())? > EFFORT / ZERO_WITHIN;
        if self.has_components() || (costly && !self.system.affine) {
            let estimates = run.paths.estimate_ends(&run.open, self.context)?;
            run.open.iter().zip(estimates).for_each(|(&path, estimate)| run.estimates[path] = estimate);
        }
        let mut open = Vec::new();
        for &path in &run.open {
            // Beside a coordinate plane, smaller units could show an isolated point that these hide.
            let in_focus = |end: &&Meeting| end.lambda.iter().all(|z| size(*z) > SHARP.sqrt());
            match run.estimates[path].as_ref().filter(in_focus).and_then(point_of) {
                Some(end) if self.distance_to_components(&end)? <= MARGIN * (end.radius + EXACT) => {
                    run.hidden += 1
                }
                _ => open.push(path),
            }
        }
        run.open = open;
        let entries = if costly { self.classify_estimates(&mut run, Fate::Solution)? } else { Vec::new() };
        self.enter_ends(&mut run, entries);
        self.run = Some(run);
        Ok(())
    }

    pub fn by_descent(&mut self) -> Result<()> {
        let Some(mut run) = self.run.take() else { return Ok(()) };
        if !self.context.affords(self.effort(run.open.len())? * TWOFOLD_COST) {
            return Ok(());
        }
        let ends = run.paths.descend(self.examiner.square, &run.open, self.context)?;
        let (mut samples, mut sampled, mut loose) = (Vec::new(), Vec::new(), Vec::new());
        for (&path, end) in run.open.iter().zip(&ends) {
            match end {
                End::Infinity(lambda) => {
                    run.hidden += 1;
                    run.infinite.push(Point::new(Guess::new(lambda.clone()).lambda, Vec::new()));
                }
                End::Limit(sample, diverging) => {
                    samples.push((&**sample, *diverging));
                    sampled.push(path);
                }
                End::Loose => loose.push(path),
            }
        }
        let (mut entries, left) = self.classify_samples(&samples, true)?;
        left.iter().take(1).for_each(|&k| self.ledger.mark_gap(&samples[k].0.point.lambda));
        run.open = loose.into_iter().chain(left.into_iter().map(|k| sampled[k])).collect();
        entries.extend(self.classify_estimates(&mut run, Fate::OnComponent)?);
        self.enter_ends(&mut run, entries);
        Ok(())
    }

    /// The entries where the estimates of open paths meet: those on components, or else the isolated ones.
    fn classify_estimates(&self, run: &mut Run, wanted: Fate) -> Result<Vec<Entry>> {
        let estimate = |&path: &usize| Some((path, point_of(run.estimates[path].as_ref()?)?));
        let (paths, ends): (Vec<usize>, Vec<Point>) = run.open.iter().filter_map(estimate).unzip();
        let gap = |a: usize, b: usize| vector::angle(&ends[a].lambda, &ends[b].lambda);
        let meet = |group: &[usize]| {
            Ok(group.iter().all(|&k| gap(k, group[0]) <= MARGIN * (ends[k].radius + ends[group[0]].radius)))
        };
        let places = ends.iter().chain(&run.simple).map(|end| &end.lambda[..]).collect_vec();
        let (mut entries, taken) =
            (Vec::new(), if wanted == Fate::Solution { self.taken(&places) } else { HashSet::new() });
        for group in partition(ends.len(), gap, meet)? {
            let best = group.iter().map(|&k| &ends[k]).min_by(|a, b| a.radius.total_cmp(&b.radius));
            let Some(best) = best.filter(|_| group.len() > 1 || wanted == Fate::OnComponent) else {
                continue;
            };
            if group.iter().any(|k| taken.contains(k)) {
                continue;
            }
            let entry = self
                .examiner
                .cluster(best.clone(), group.len(), false, &|end| self.distance_to_components(end))?;
            if let Some(entry) =
                entry.filter(|entry| (entry.fate == Fate::OnComponent) == (wanted == Fate::OnComponent))
            {
                run.open.retain(|path| !group.iter().any(|&k| paths[k] == *path));
                entries.push(entry);
            }
        }
        Ok(entries)
    }

    fn enter_ends(&mut self, run: &mut Run, mut entries: Vec<Entry>) {
        entries.retain(|entry| {
            let strayed =
                entry.point.simple && run.simple.iter().any(|other| discs::meet(other, &entry.point, false));
            run.simple.extend(entry.point.simple.then(|| entry.point.place()));
            run.paths.lost += usize::from(strayed);
            run.hidden += if entry.is_hidden() && !strayed { entry.weight } else { 0 };
            run.infinite.extend((entry.fate == Fate::Infinite).then(|| entry.point.clone()));
            !entry.is_hidden()
        });
        self.ledger.mark_infinite(&run.infinite);
        self.ledger.enter_hidden_ends(run.hidden);
        self.enter_last(entries, run.open.is_empty() && run.paths.lost == 0);
    }
}
