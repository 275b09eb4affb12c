//! An open ledger.

use itertools::Itertools;

use super::account::Account;
use super::total::{Source, Total};
use crate::classify::components::Part;
use crate::classify::{Entry, Fate};
use crate::precision::SHARP;
use crate::problem::{Point, System, discs};
use crate::verdict::{Doubt, Verdict};
use crate::{Method, c64};

pub struct Ledger {
    total: Total,
    /// No two of their discs meet.
    entries: Vec<Entry>,
    /// The most that one homotopy, or one reduction, has shown to be at infinity or on a component.
    hidden_ends: usize,
    /// What an adopted account had rejected.
    rejected: usize,
    /// The components, once they have been sought, and the doubt of that search.
    survey: Option<(Vec<Part>, Option<Doubt>)>,
    verdict: Verdict,
    /// The route that has found the most lately.
    pub method: Method,
    notes: Notes,
}

/// What goes into the account without any bearing on the verdict.
#[derive(Default)]
struct Notes {
    /// How far the normal rank is below n.
    rank_loss: usize,
    leads: Vec<Point>,
    misses: Vec<Point>,
    infinite_ends: Vec<Point>,
    gap: Option<Vec<c64>>,
    refusal: Option<String>,
}

impl Ledger {
    pub fn new(total: Total) -> Self {
        let (entries, verdict, method, notes) = Default::default();
        Self { total, entries, hidden_ends: 0, rejected: 0, survey: None, verdict, method, notes }
    }

    pub fn total(&self) -> usize {
        self.total.count()
    }

    pub fn source(&self) -> Source {
        self.total.source()
    }

    /// Whether the total is still that of the problem as it was posed, so that routes can work towards it.
    pub fn is_original(&self) -> bool {
        matches!(self.source(), Source::Degree | Source::Pattern | Source::Region | Source::Unknown)
    }

    pub fn covers(&self, point: &Point) -> bool {
        self.total.covers(point)
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn points(&self) -> Vec<&Point> {
        self.entries.iter().map(|entry| &entry.point).collect()
    }

    fn weight(&self, hidden: bool) -> usize {
        self.entries.iter().filter(|entry| entry.is_hidden() == hidden).map(|entry| entry.weight()).sum()
    }

    /// The weight at infinity and on components. Entries and the ends of paths count the same solutions.
    pub fn hidden(&self) -> usize {
        self.weight(true).max(self.hidden_ends)
    }

    pub fn found(&self) -> usize {
        self.weight(false) + self.hidden() + self.rejected
    }

    /// The weight that is not accounted for.
    pub fn open(&self) -> usize {
        self.total().saturating_sub(self.found())
    }

    pub fn parts(&self) -> &[Part] {
        self.survey.as_ref().map_or(&[], |(parts, _)| parts)
    }

    /// Whether the total is met by simple points alone.
    fn is_counted(&self) -> bool {
        let simple = |entry: &Entry| entry.point.simple && entry.fate() != Fate::OnComponent;
        self.total() > 0 && self.entries.len() == self.total() && self.entries.iter().all(simple)
    }

    /// Whether there are too many simple points for a component. A square block of degree d is a hypersurface.
    /// Isolated points lie where it cuts the curves that the other blocks share, d for each degree of those. A
    /// component would use up one of their degrees.
    pub fn leaves_no_room(&self, system: &System) -> bool {
        let square = system.singles().iter().filter(|block| block.codimension() == 1);
        let least = square.map(|block| block.degree(1) as usize).max().unwrap_or(0);
        let sharp =
            self.entries.iter().filter(|entry| entry.point.simple && entry.point.radius <= SHARP).count();
        self.source() == Source::Degree
            && system.m == system.square_rows()
            && sharp > 0
            && sharp + least > self.total()
    }

    /// Whether there may be components that have not been sought. Only a degree leaves room for any: a curve
    /// would leave nothing to count in a region, and exact counts are those of one parameter.
    pub fn lacks_survey(&self) -> bool {
        let open = matches!(self.source(), Source::Degree | Source::Pattern | Source::Rank | Source::Unknown);
        open && self.survey.is_none() && !self.is_counted()
    }

    pub fn lacks_tests(&self) -> bool {
        self.entries.iter().any(|entry| entry.fate() == Fate::Untested)
    }

    pub fn knows(&self, point: &Point) -> bool {
        self.entries.iter().any(|entry| discs::meet(&entry.point, point, false))
    }

    /// Adds entries. Of two that meet, the heavier stays, or else the sharper. For a real system, the
    /// conjugate of a simple point is a simple point too, with a disc of its own.
    pub fn enter(&mut self, system: &System, mut new: Vec<Entry>) {
        if system.real && !new.is_empty() {
            new = without_repeats(new, true);
            for k in 0..new.len() {
                let point = &mut new[k].point;
                if point.simple && discs::meet(point, point, true) {
                    discs::make_real(system, point);
                } else if point.simple {
                    new.push(new[k].conjugate());
                }
            }
            if self.entries.is_empty()
                && new.len() <= self.total()
                && new.iter().all(|entry| entry.point.simple && self.covers(&entry.point))
            {
                return self.entries = new;
            }
        }
        self.enter_unmirrored(new);
    }

    /// The same without conjugates.
    pub fn enter_unmirrored(&mut self, mut new: Vec<Entry>) {
        new.retain(|entry| self.covers(&entry.point));
        // A cluster takes the place of lighter entries only.
        new.retain(|entry| {
            let met = || self.entries.iter().filter(|old| discs::meet(&old.point, &entry.point, false));
            entry.weight() == 1 || met().map(|old| old.weight()).sum::<usize>() <= entry.weight()
        });
        new.splice(..0, self.entries.drain(..));
        self.entries = without_repeats(new, false);
        // Some evidence was false. The vaguest goes, so that no more is listed than there can be.
        let (found, total) = (self.found(), self.total());
        while self.weight(false) + self.weight(true) > total {
            self.suspect(Doubt::Excess { found, total });
            let vagueness = |entry: &Entry| (!entry.point.simple, entry.point.radius.to_bits());
            self.entries.iter().position_max_by_key(|entry| vagueness(entry)).map(|k| self.entries.remove(k));
        }
    }

    /// Adds solutions that are simple only for the data as given, if they are all that is open and come
    /// from a `whole` account. Otherwise they might be part of a cluster, and are kept as leads.
    pub fn enter_last(&mut self, mut new: Vec<Entry>, whole: bool) {
        new.retain(|entry| self.covers(&entry.point) && !self.knows(&entry.point));
        let mut new = without_repeats(new, false);
        if whole && new.len() == self.open() {
            self.entries.append(&mut new);
        } else if new.len() > self.notes.leads.len() {
            self.notes.leads =
                new.into_iter().filter(|entry| entry.fate() == Fate::Solution).map(|e| e.point).collect();
        }
    }

    /// The ends of one homotopy's paths that are at infinity or on a component. They may meet.
    pub fn enter_ends(&mut self, ends: &[Entry]) {
        assert!(ends.iter().all(Entry::is_hidden), "any other end needs a place of its own");
        self.hidden_ends = self.hidden_ends.max(ends.iter().map(Entry::weight).sum());
        let infinite = ends.iter().filter(|end| end.fate() == Fate::Infinite && !end.point.simple);
        self.notes.infinite_ends = infinite.map(|end| end.point.clone()).collect();
    }

    /// The children have between them all the solutions that are listed here, with the same multiplicities, but for
    /// the listed ones of the `others`. They also have the hidden ones of those. So if they are complete, the rest of
    /// this total is hidden too.
    pub fn enter_difference<'e>(
        &mut self,
        children: &[Account],
        others: impl IntoIterator<Item = &'e Entry>,
    ) {
        let mut weights = [0; 2];
        others.into_iter().for_each(|entry| weights[usize::from(entry.is_hidden())] += entry.weight());
        let rest = self.rest_beside(children.iter().map(|child| (child, 1)));
        self.hide(rest.map(|rest| (rest + weights[1]).saturating_sub(weights[0])));
    }

    /// The same where each solution of a child counts so many times here, and they have only the finite ones.
    pub fn enter_beyond<'c>(&mut self, children: impl IntoIterator<Item = (&'c Account, usize)>) {
        let listed =
            self.entries.iter().filter(|entry| !entry.is_hidden() && entry.point.lambda[0] == c64::ZERO);
        let (listed, children) = (listed.map(Entry::weight).sum(), children.into_iter().collect_vec());
        // The first is in these coordinates. A sweep looks where its paths left.
        let ends = children.iter().take(1).flat_map(|(child, _)| child.infinite.concat());
        self.notes.infinite_ends = ends.map(|end| Point { x: Vec::new(), ..end }).collect();
        self.hide(self.rest_beside(children).map(|rest| rest.saturating_sub(listed)));
    }

    /// What complete children leave of this total.
    pub fn rest_beside<'c>(&self, children: impl IntoIterator<Item = (&'c Account, usize)>) -> Option<usize> {
        let weight = |(child, times): (&Account, usize)| {
            child.doubt_of_full_rank().is_none().then(|| times * (child.total.count() - child.hidden))
        };
        Some(self.total().saturating_sub(children.into_iter().map(weight).sum::<Option<usize>>()?))
    }

    fn hide(&mut self, weight: Option<usize>) {
        self.hidden_ends = self.hidden_ends.max(weight.unwrap_or(0));
    }

    /// What the survey has found.
    pub fn enter_components(&mut self, parts: Vec<Part>, doubt: Option<Doubt>) {
        self.survey = Some((parts, doubt));
    }

    /// Starts afresh with a better count. Any doubt stands.
    pub fn restart(&mut self, total: Total) {
        (self.total, self.entries, self.hidden_ends) = (total, Vec::new(), 0);
        self.notes.leads.clear();
    }

    /// Forgets all evidence but the simple points.
    pub fn keep_simple(&mut self) {
        self.entries.retain(|entry| entry.point.simple && !entry.is_hidden());
        self.hidden_ends = 0;
    }

    /// M has so many null vectors at every λ.
    pub fn enter_rank_loss(&mut self, loss: usize) {
        self.notes.rank_loss = loss;
    }

    /// Starts afresh from the account of another problem, which has every solution of this one. Its total is the
    /// total here, and its doubt stands.
    pub fn adopt(&mut self, account: Account) {
        let Account { entries, leads, parts, misses, rank_loss, method, gap, .. } = account;
        let infinite_ends = account.infinite.concat();
        let mut verdict = account.verdict;
        verdict.suspect(self.verdict.doubt().cloned());
        *self = Self {
            total: account.total.inherited(),
            entries,
            hidden_ends: account.hidden,
            rejected: account.rejected,
            survey: Some((parts, None)),
            verdict,
            method,
            notes: Notes { rank_loss, leads, misses, infinite_ends, gap, refusal: None },
        };
    }

    /// The same for the account of a part of this problem, which has been given the entries of the other part.
    pub fn adopt_under_own_total(&mut self, account: Account) {
        let total = self.total.clone();
        self.adopt(Account { total, ..account });
    }

    /// The entries, for a test of their fates that may also refine their points.
    pub fn entries_to_test(&mut self) -> &mut [Entry] {
        &mut self.entries
    }

    pub fn keep_misses(&mut self, points: Vec<Point>) {
        self.notes.misses.extend(points);
    }

    /// Solutions to list in place of what stays open.
    pub fn keep_leads(&mut self, leads: Vec<Point>) {
        self.notes.leads = leads;
    }

    /// Something is open near this λ.
    pub fn mark_gap(&mut self, lambda: &[c64]) {
        self.notes.gap = Some(lambda.to_vec());
    }

    /// A step was left out, for this reason.
    pub fn mark_refusal(&mut self, reason: String) {
        self.notes.refusal.get_or_insert(reason);
    }

    /// A doubt that no entry can lift. The first is the one that is reported.
    pub fn suspect(&mut self, doubt: impl Into<Option<Doubt>>) {
        self.verdict.suspect(doubt);
    }

    /// The weight that is open or untested.
    pub fn unsettled(&self) -> usize {
        self.open() + self.weight_of(Fate::Untested)
    }

    fn weight_of(&self, fate: Fate) -> usize {
        self.entries.iter().filter(|entry| entry.fate() == fate).map(Entry::weight).sum()
    }

    /// What the books alone leave in doubt.
    pub fn shortfall(&self) -> Option<Doubt> {
        let refusal =
            || self.notes.refusal.iter().map(|why| format!(". Another route was not tried: {why}")).join("");
        let (total, found, open) = (self.total(), self.found(), self.unsettled());
        let of_survey =
            self.survey.as_ref().filter(|_| !self.is_counted()).and_then(|(_, doubt)| doubt.clone());
        let of_entries = || self.entries.iter().find_map(|entry| entry.doubt().cloned());
        let unaccounted = || match self.source() {
            Source::Region => Doubt::Nearest { open, total },
            Source::Discriminant => Doubt::Critical { open, total },
            _ => Doubt::Open { open, total, place: String::new(), refusal: refusal() },
        };
        (open > 0)
            .then(unaccounted)
            .or_else(|| (found > total).then_some(Doubt::Excess { found, total }))
            .or_else(|| self.lacks_survey().then(|| Doubt::NotSurveyed { refusal: refusal() }))
            .or(of_survey)
            .or_else(of_entries)
    }

    /// Whether it would close without a doubt.
    pub fn is_sure(&self) -> bool {
        self.verdict.is_sure() && self.shortfall().is_none()
    }

    /// Ends the accounting. For a real system, the points come out exactly real or exactly conjugate.
    pub fn close(mut self, system: &System) -> Account {
        self.suspect(self.shortfall());
        let (hidden, counted) = (self.hidden(), self.is_counted() && self.is_original());
        let rejected = self.rejected + self.weight_of(Fate::Rejected);
        let (mut leads, open) = (std::mem::take(&mut self.notes.leads), self.open());
        leads.retain(|lead| lead.radius.is_infinite() || !self.knows(lead));
        leads.truncate(open);
        let infinite = self.entries.extract_if(.., |entry| entry.fate() == Fate::Infinite);
        let infinite = [infinite.map(|entry| entry.point).collect(), self.notes.infinite_ends];
        let mut entries = self.entries;
        entries.retain(|entry| entry.fate() == Fate::Solution);
        if system.real && (!counted || system.is_tall()) {
            let lone =
                discs::pair_conjugates(system, entries.iter_mut().map(|entry| &mut entry.point).collect());
            // Its conjugate is a solution too, and only weight without a place can have stood for that.
            self.verdict.suspect((lone > 0 && hidden > 0).then_some(Doubt::NoConjugate));
            discs::pair_conjugates(system, leads.iter_mut().collect());
        }
        let parts = self.survey.filter(|_| !counted).map_or_else(Vec::new, |(parts, _)| parts);
        let Self { total, verdict, method, notes: Notes { misses, rank_loss, gap, .. }, .. } = self;
        Account {
            entries,
            leads,
            infinite,
            parts,
            misses,
            rank_loss,
            method,
            gap,
            total,
            hidden,
            rejected,
            verdict,
        }
    }
}

/// Keeps the better of any two entries that meet. If `mirrored`, a simple point meets its conjugate.
fn without_repeats(mut entries: Vec<Entry>, mirrored: bool) -> Vec<Entry> {
    let mut pairs = discs::overlaps(&entries.iter().map(|entry| &entry.point).collect_vec(), mirrored);
    pairs.retain(|&(i, j)| {
        let (a, b) = (&entries[i].point, &entries[j].point);
        (a.simple && b.simple) || discs::meet(a, b, false)
    });
    let merit = |i: usize| (std::cmp::Reverse(entries[i].weight()), entries[i].point.radius.to_bits(), i);
    let ordered = pairs.into_iter().map(|(i, j)| if merit(i) < merit(j) { (i, j) } else { (j, i) });
    let mut keep = vec![true; entries.len()];
    for (better, worse) in ordered.sorted_by_key(|pair| merit(pair.0)) {
        keep[worse] &= !keep[better];
    }
    let mut keep = keep.into_iter();
    entries.retain(|_| keep.next() == Some(true));
    entries
}
