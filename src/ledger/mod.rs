//! The one place that says whether an answer is complete.
//!
//! A problem with as many equations as unknowns has a known total of solutions, if they are finite. The ledger
//! starts with all of it open. It balances when the weights of its entries add up to the total, every entry's
//! fate is known, and the components have been sought. As many simple points as the total leave no room for a
//! component, so they need no such search. Nothing here depends on the shape of the problem but its total.

mod entry;
#[cfg(test)]
mod tests;

use itertools::Itertools;

pub use crate::verdict::Doubt;
pub use entry::{Account, Entry, Fate, Part};

use crate::precision::SHARP;
use crate::problem::{Point, System, discs};
use crate::{Method, c64};

#[derive(Default)]
pub struct Ledger {
    total: usize,
    entries: Vec<Entry>,
    /// The most paths of one homotopy that were shown to end at infinity or on a component.
    hidden_ends: usize,
    /// The components, once they have been sought, and the doubt of that search.
    survey: Option<(Vec<Part>, Option<Doubt>)>,
    /// How far the normal rank is below n.
    rank_loss: usize,
    leads: Vec<Point>,
    misses: Vec<Point>,
    infinite_ends: Vec<Point>,
    gap: Option<Vec<c64>>,
    refusal: Option<String>,
    doubt: Option<Doubt>,
    pub method: Method,
}

impl Ledger {
    pub fn new(total: usize) -> Self {
        Self { total, ..Self::default() }
    }

    pub fn total(&self) -> usize {
        self.total
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn points(&self) -> Vec<&Point> {
        self.entries.iter().map(|entry| &entry.point).collect()
    }

    fn weight(&self, hidden: bool) -> usize {
        self.entries.iter().filter(|entry| entry.is_hidden() == hidden).map(|entry| entry.weight).sum()
    }

    /// The weight at infinity and on components. Entries and the ends of paths count the same solutions.
    pub fn hidden(&self) -> usize {
        self.weight(true).max(self.hidden_ends)
    }

    pub fn found(&self) -> usize {
        self.weight(false) + self.hidden()
    }

    /// The weight that is not accounted for.
    pub fn open(&self) -> usize {
        self.total.saturating_sub(self.found())
    }

    pub fn parts(&self) -> &[Part] {
        self.survey.as_ref().map_or(&[], |(parts, _)| parts)
    }

    /// Whether the total is met by simple points alone.
    fn is_counted(&self) -> bool {
        let simple = |entry: &Entry| entry.point.simple && entry.fate != Fate::OnComponent;
        self.total > 0 && self.entries.len() == self.total && self.entries.iter().all(simple)
    }

    /// Whether there are too many simple points for a component. A square block of degree d is a hypersurface.
    /// Isolated points lie where it cuts the curves that the other blocks share, d for each degree of those. A
    /// component would use up one of their degrees.
    pub fn leaves_no_room(&self, system: &System) -> bool {
        let square = system.singles().iter().filter(|block| block.codimension() == 1);
        let least = square.map(|block| block.degree(1) as usize).max().unwrap_or(0);
        let sharp =
            self.entries.iter().filter(|entry| entry.point.simple && entry.point.radius <= SHARP).count();
        system.m == system.square_rows() && sharp > 0 && sharp + least > self.total
    }

    pub fn lacks_survey(&self) -> bool {
        self.survey.is_none() && !self.is_counted()
    }

    pub fn lacks_tests(&self) -> bool {
        self.entries.iter().any(|entry| entry.fate == Fate::Untested)
    }

    pub fn knows(&self, point: &Point) -> bool {
        self.entries.iter().any(|entry| discs::meet(&entry.point, point, false))
    }

    /// Adds entries. Of two that meet, the heavier stays, or else the sharper. For a real system, the
    /// conjugate of a simple point is a simple point too, with a disc of its own.
    pub fn enter(&mut self, system: &System, mut new: Vec<Entry>) {
        if system.real {
            new = without_repeats(new, true);
            for k in 0..new.len() {
                let point = &mut new[k].point;
                if point.simple && discs::meet(point, point, true) {
                    discs::make_real(system, point);
                } else if point.simple {
                    let point = point.conjugate();
                    new.push(Entry { point, doubt: None, ..new[k] });
                }
            }
            if self.entries.is_empty()
                && new.len() <= self.total
                && new.iter().all(|entry| entry.point.simple)
            {
                return self.entries = new;
            }
        }
        self.enter_unmirrored(new);
    }

    /// The same without conjugates.
    pub fn enter_unmirrored(&mut self, mut new: Vec<Entry>) {
        // A cluster takes the place of lighter entries only.
        new.retain(|entry| {
            let met = || self.entries.iter().filter(|old| discs::meet(&old.point, &entry.point, false));
            entry.weight == 1 || met().map(|old| old.weight).sum::<usize>() <= entry.weight
        });
        new.splice(..0, self.entries.drain(..));
        self.entries = without_repeats(new, false);
        // Some evidence was false. The vaguest goes, so that no more is listed than there can be.
        let (found, total) = (self.found(), self.total);
        while self.weight(false) + self.weight(true) > total {
            self.suspect(Doubt::Excess { found, total });
            let vagueness = |entry: &Entry| (!entry.point.simple, entry.point.radius.to_bits());
            self.entries.iter().position_max_by_key(|entry| vagueness(entry)).map(|k| self.entries.remove(k));
        }
    }

    /// Adds solutions that are simple only for the data as given, if they are all that is open and come
    /// from a `whole` account. Otherwise they might be part of a cluster, and are kept as leads.
    pub fn enter_last(&mut self, mut new: Vec<Entry>, whole: bool) {
        new.retain(|entry| !self.knows(&entry.point));
        let mut new = without_repeats(new, false);
        if whole && new.len() == self.open() {
            self.entries.append(&mut new);
        } else if new.len() > self.leads.len() {
            self.leads =
                new.into_iter().filter(|entry| entry.fate == Fate::Solution).map(|e| e.point).collect();
        }
    }

    /// So many paths of one homotopy end at infinity or on a component.
    pub fn enter_hidden_ends(&mut self, count: usize) {
        self.hidden_ends = self.hidden_ends.max(count);
    }

    pub fn enter_components(&mut self, parts: Vec<Part>, doubt: Option<Doubt>) {
        self.survey = Some((parts, doubt));
    }

    /// No solution can be isolated, as too few equations are independent.
    pub fn enter_no_isolated_points(&mut self) {
        (self.total, self.entries) = (0, Vec::new());
    }

    /// M has so many null vectors at every λ.
    pub fn enter_rank_loss(&mut self, loss: usize) {
        self.rank_loss = loss;
    }

    /// Starts afresh from the account of another problem, which has every solution of this one. Its points have
    /// this fate here, and its doubt stands.
    pub fn adopt(&mut self, account: Account, fate: Fate) {
        let Account { points, leads, hidden, parts, misses, rank_loss, method, gap, doubt, infinite } =
            account;
        let entries = points.into_iter().map(|point| Entry::new(point, fate)).collect_vec();
        let hidden_ends = hidden.max(parts.len());
        let total = entries.iter().map(|entry| entry.weight).sum::<usize>() + hidden_ends + leads.len();
        let (survey, doubt) = (Some((parts, None)), doubt.or(self.doubt.take()));
        *self = Self {
            total,
            entries,
            hidden_ends,
            survey,
            rank_loss,
            leads,
            misses,
            infinite_ends: infinite.concat(),
            gap,
            refusal: None,
            doubt,
            method,
        };
    }

    /// The entries, for a test of their fates that may also refine their points.
    pub fn entries_to_test(&mut self) -> impl Iterator<Item = (&mut Point, &mut Fate, &mut Option<Doubt>)> {
        self.entries.iter_mut().map(|entry| (&mut entry.point, &mut entry.fate, &mut entry.doubt))
    }

    pub fn keep_miss(&mut self, point: Point) {
        self.misses.push(point);
    }

    /// Solutions to list in place of what stays open.
    pub fn keep_leads(&mut self, leads: Vec<Point>) {
        self.leads = leads;
    }

    /// The paths of one homotopy that left for infinity were last seen at these points.
    pub fn mark_infinite(&mut self, ends: &[Point]) {
        self.infinite_ends = ends.to_vec();
    }

    /// Something is open near this λ.
    pub fn mark_gap(&mut self, lambda: &[c64]) {
        self.gap = Some(lambda.to_vec());
    }

    /// An attempt was left out, for this reason.
    pub fn mark_refusal(&mut self, reason: String) {
        self.refusal.get_or_insert(reason);
    }

    /// A doubt that no entry can lift. The first is the one that is reported.
    pub fn suspect(&mut self, doubt: Doubt) {
        self.doubt.get_or_insert(doubt);
    }

    fn verdict(&self) -> Option<Doubt> {
        let refusal =
            || self.refusal.iter().map(|why| format!(". Another route was not tried: {why}")).join("");
        let untested =
            self.entries.iter().filter(|entry| entry.fate == Fate::Untested).map(|entry| entry.weight);
        let (total, found, open) = (self.total, self.found(), self.open() + untested.sum::<usize>());
        let of_survey =
            self.survey.as_ref().filter(|_| !self.is_counted()).and_then(|(_, doubt)| doubt.clone());
        let of_entries = || self.entries.iter().find_map(|entry| entry.doubt.clone());
        (self.doubt.clone())
            .or_else(|| {
                (open > 0).then(|| Doubt::Open { open, total, place: String::new(), refusal: refusal() })
            })
            .or_else(|| (found > total).then_some(Doubt::Excess { found, total }))
            .or_else(|| self.lacks_survey().then(|| Doubt::NotSurveyed { refusal: refusal() }))
            .or(of_survey)
            .or_else(of_entries)
    }

    /// Ends the accounting. For a real system, the points come out exactly real or exactly conjugate.
    pub fn close(mut self, system: &System) -> Account {
        let (doubt, hidden, counted) = (self.verdict(), self.hidden(), self.is_counted());
        let (mut leads, open) = (std::mem::take(&mut self.leads), self.open());
        leads.retain(|lead| lead.radius.is_infinite() || !self.knows(lead));
        leads.truncate(open);
        let infinite = self.entries.extract_if(.., |entry| entry.fate == Fate::Infinite);
        let infinite = [infinite.map(|entry| entry.point).collect(), self.infinite_ends];
        let listed = self.entries.into_iter().filter(|entry| entry.fate == Fate::Solution);
        let mut points = listed.map(|entry| entry.point).collect_vec();
        if system.real && (!counted || system.is_tall()) {
            discs::pair_conjugates(system, &mut points);
            discs::pair_conjugates(system, &mut leads);
        }
        let parts = self.survey.filter(|_| !counted).map_or_else(Vec::new, |(parts, _)| parts);
        let Self { misses, rank_loss, method, gap, .. } = self;
        Account { points, leads, hidden, infinite, parts, misses, rank_loss, method, gap, doubt }
    }
}

/// Keeps the better of any two entries that meet. If `mirrored`, a simple point meets its conjugate.
fn without_repeats(mut entries: Vec<Entry>, mirrored: bool) -> Vec<Entry> {
    let mut pairs = discs::overlaps(&entries.iter().map(|entry| &entry.point).collect_vec(), mirrored);
    pairs.retain(|&(i, j)| {
        let (a, b) = (&entries[i].point, &entries[j].point);
        (a.simple && b.simple) || discs::meet(a, b, false)
    });
    let merit = |i: usize| (std::cmp::Reverse(entries[i].weight), entries[i].point.radius.to_bits(), i);
    let ordered = pairs.into_iter().map(|(i, j)| if merit(i) < merit(j) { (i, j) } else { (j, i) });
    let mut keep = vec![true; entries.len()];
    for (better, worse) in ordered.sorted_by_key(|pair| merit(pair.0)) {
        keep[worse] &= !keep[better];
    }
    let mut keep = keep.into_iter();
    entries.retain(|_| keep.next() == Some(true));
    entries
}
