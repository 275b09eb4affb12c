//! What an answer must satisfy. Where rounding the data could change a fact, either outcome passes.

use itertools::Itertools;
use mpencil::{Component, Eigenpair, Solution, c64};

use crate::case::{Answers, Case, Indices, LINEAR, MARGIN, Nearest, Scope, Shape, Trial, Truth};
use crate::evidence::{NEGLIGIBLE, backward_error, entrywise_error, possible_nullity};
use crate::fault::{Verdict, require, show};
use crate::infinity::finite_part;
use crate::judge::{angle, length, relative_value};
use crate::matching::unmatched;
use crate::rules::Rules;
use crate::{nearest, sweeps};

/// The square root of rounding. With a second pivot below this, or a squared radius above it, a point's first-order
/// radius may miss a curve.
const NEARLY_DOUBLE: f64 = 1e-8;
/// Beyond this relative value of its equation, a point that is not wild is off a curve.
const NEAR_CURVE: f64 = LINEAR;
/// Below this, even a firm point is on it: an equation that rounding has made has few digits.
const ON_CURVE: f64 = 1e-2;

/// What the components of an answer mean for its points.
enum Curves<'a> {
    /// They are the chosen ones.
    Chosen,
    /// Rounding has broken the chosen one into points, and an answer that lists them all is true of the stored data.
    Broken,
    /// Rounding could make these, which would take in the points on them.
    Made(Vec<&'a Component>),
}

/// One answer, beside the truth.
struct Judge<'a> {
    case: &'a Case,
    rules: &'a Rules<'a>,
    nearest: Option<Nearest>,
    solution: &'a Solution,
}

impl<'a> Judge<'a> {
    fn sure(&self) -> bool {
        self.solution.doubt.is_none()
    }

    /// The listed points, each as often as its multiplicity.
    fn listed(&self) -> Vec<usize> {
        let pairs = self.solution.eigenpairs.iter().enumerate();
        pairs.flat_map(|(j, pair)| vec![j; pair.multiplicity.max(1)]).collect()
    }

    /// Under either status, all that is listed is a solution. Those at `infinity` may be asked for.
    fn pairs_are_solutions(&self, infinity: bool) -> Verdict {
        let Solution { eigenpairs, components, .. } = self.solution;
        for pair in eigenpairs.iter().chain(components.iter().flat_map(|c| &c.witnesses)) {
            let (error, lambda) = (backward_error(self.case, pair), &pair.lambda);
            require!(
                error <= if self.sure() { 1e-12 } else { 1e-10 },
                "backward error {error:.1e} at {}",
                show(lambda)
            );
            let infinite = infinity && lambda[0] == c64::ZERO && length(lambda) > 0.5;
            require!(lambda[0] == c64::ONE || infinite, "not in normal form: {}", show(lambda));
        }
        Ok(())
    }

    /// Whether a component has witnesses, and none of them is a chosen point.
    fn stands_apart(&self, component: &Component) -> bool {
        let chosen =
            |place: Vec<c64>| (0..self.case.truth.points.len()).any(|i| self.rules.coincides(i, &place));
        component.degree() > 0 && !component.witnesses.iter().map(|pair| self.rules.place(pair)).any(chosen)
    }

    /// Whether rounding could make a component. It takes the place of some points, so not all can be firm,
    /// and its witnesses solve the problem entry by entry. A doubtful answer may be at the edge of that.
    fn could_be_made(&self, component: &Component) -> bool {
        let limit = MARGIN * f64::EPSILON * if self.sure() { 1.0 } else { MARGIN };
        // A pivot gathers the changes of a whole row, and the solver leaves ranks open for ten times the margin.
        let pivot = 10.0 * limit * self.case.shape().1 as f64;
        let solves = |pair: &Eigenpair| {
            entrywise_error(self.case, pair) <= limit || possible_nullity(self.case, &pair.lambda, pivot) > 0
        };
        (0..self.rules.wild.len()).any(|i| !self.rules.firm(i)) && component.witnesses.iter().all(solves)
    }

    fn components(&self) -> Verdict<Curves<'a>> {
        let (truth, given) = (&self.case.truth, &self.solution.components);
        let (mut missing, mut made) = (truth.components.clone(), Vec::new());
        for component in given {
            let own = Shape::of(component);
            require!(self.stands_apart(component), "an isolated point is the witness of {own:?}");
            // In doubt, a component may be misjudged.
            let misjudged = !self.sure() && truth.components.iter().any(|c| c.dimension >= own.dimension);
            if let Some(place) = missing.iter().position(|&chosen| chosen == own) {
                missing.remove(place);
            } else if !misjudged {
                let possible = truth.components.is_empty() && self.could_be_made(component);
                require!(possible, "a component {own:?} where the problem has {:?}", truth.components);
                made.push(component);
            }
        }
        if !made.is_empty() {
            return Ok(Curves::Made(made));
        }
        if missing.is_empty() || !self.sure() {
            return Ok(Curves::Chosen);
        }
        // The normal rank is that of the data to rounding, so only a smaller component can break up.
        let breakable = !self.case.exact && missing[0].dimension < self.case.r();
        if self.nearest.is_some() {
            return Ok(if breakable { Curves::Broken } else { Curves::Chosen });
        }
        let finite = truth.points.iter().enumerate().filter(|&(i, _)| !self.rules.may_be_infinite(i));
        let (count, finite) = (self.listed().len(), finite.map(|(_, p)| p.multiplicity).sum());
        let all = if self.case.polynomial() { count > finite } else { count == truth.most };
        require!(breakable && all, "the component {:?} is missing", missing[0]);
        Ok(Curves::Broken)
    }

    /// Whether a component that rounding has made could take in point i.
    fn takes_in(&self, component: &Component, i: usize) -> bool {
        let lambda = self.case.expected(&self.case.truth.points[i]);
        let value = component.equation.as_ref().map(|equation| relative_value(equation, &lambda));
        let near = lambda.contains(&c64::ZERO) || value.is_none_or(|value| value < NEAR_CURVE);
        let sensitive = self.case.truth.points[i].radius.iter().any(|radius| radius * radius > NEARLY_DOUBLE);
        let loose =
            !self.rules.firm(i) || sensitive || possible_nullity(self.case, &lambda, NEARLY_DOUBLE) > 1;
        // Rounding the data moves the point's coordinates by this share of themselves.
        let point = &self.case.truth.points[i];
        let shares = point.radius.iter().zip(&point.lambda).filter(|(_, z)| **z != c64::ZERO);
        let reach = shares.map(|(radius, z)| radius / z.norm()).fold(ON_CURVE, f64::max);
        let on = component.dimension == self.case.r() || value.is_some_and(|value| value < reach);
        on || self.rules.wild[i] || (near && loose)
    }

    /// Every chosen point that must be listed is, and every listed one was chosen.
    fn points_match(&self, curves: &Curves) -> Verdict {
        let (points, pairs, rules) = (&self.case.truth.points, &self.solution.eigenpairs, self.rules);
        require!(pairs.iter().all(|pair| pair.multiplicity > 0), "a multiplicity is 0");
        require!(
            pairs.iter().tuple_combinations().all(|(a, b)| a.lambda != b.lambda),
            "a point is listed twice"
        );
        let is_needed = |i: usize| {
            let taken = matches!(curves, Curves::Made(made) if made.iter().any(|c| self.takes_in(c, i)));
            let asked = match self.nearest {
                Some(nearest) => nearest::must_list(nearest, rules, i, pairs),
                None => !self.case.polynomial() || !rules.may_be_infinite(i),
            };
            asked && !taken
        };
        let chosen = (0..points.len()).flat_map(|i| vec![i; points[i].multiplicity]).collect_vec();
        let (needed, listed) = (chosen.iter().positions(|&i| is_needed(i)).collect_vec(), self.listed());
        let places = pairs.iter().map(|pair| (rules.place(pair), pair.multiplicity)).collect_vec();
        let admitted = (0..points.len())
            .map(|i| {
                places.iter().map(|(place, multiplicity)| rules.admits(i, place, *multiplicity)).collect_vec()
            })
            .collect_vec();
        let linked = |i: usize, j: usize| admitted[chosen[i]][listed[j]];

        // If one matching covers the needed points and another the listed ones, a third covers both.
        if let Some(i) = unmatched(&needed, listed.len(), &linked) {
            let point = &points[chosen[i]];
            let (lambda, multiplicity) = (show(&self.case.expected(point)), point.multiplicity);
            return Err(format!("nothing stands for {lambda} of multiplicity {multiplicity}"));
        }
        // A broken curve leaves points anywhere but at those that are alone.
        let at_chosen = |j: usize| (0..points.len()).any(|i| rules.alone(i) && rules.holds(i, &places[j].0));
        let bound = listed.iter().positions(|&j| !matches!(curves, Curves::Broken) || at_chosen(j));
        if let Some(j) = unmatched(&bound.collect_vec(), chosen.len(), &|j, i| linked(i, j)) {
            return Err(format!("one solution too many at {}", show(&pairs[listed[j]].lambda)));
        }
        pairs.iter().enumerate().try_for_each(|(j, pair)| {
            let whole =
                |&i: &usize| admitted[i][j] && rules.alone(i) && points[i].multiplicity == pair.multiplicity;
            let beside = |i: usize| angle(&points[i].lambda, &places[j].0) < NEARLY_DOUBLE;
            let owners = (0..points.len()).filter(|&i| admitted[i][j] && (!rules.wild[i] || beside(i)));
            let places = owners.map(|i| self.case.expected(&points[i]));
            self.nullity(pair, (0..points.len()).find(whole).map(|i| points[i].nullity), places)
        })
    }

    /// A nullity is at least the `chosen` one. It is more only if the matrices are that close to it, at the listed λ
    /// or at one of the `places` that it stands for.
    fn nullity(
        &self,
        pair: &Eigenpair,
        chosen: Option<usize>,
        places: impl Iterator<Item = Vec<c64>>,
    ) -> Verdict {
        let general = self.case.shape().1 - self.case.truth.normal_rank;
        let (given, least) = (pair.nullity, chosen.unwrap_or(general + 1));
        let mut places = places.chain([pair.lambda.clone()]);
        let mut possible = || {
            given <= general + pair.multiplicity
                && places.any(|lambda| given <= possible_nullity(self.case, &lambda, NEGLIGIBLE))
        };
        require!(
            given == least || (given > least && possible()),
            "nullity {given} for {least} at {} of multiplicity {}",
            show(&pair.lambda),
            pair.multiplicity
        );
        Ok(())
    }

    fn check(&self) -> Verdict {
        self.pairs_are_solutions(!self.case.polynomial())?;
        let (count, Truth { least, most, .. }) = (self.listed().len(), &self.case.truth);
        require!(count <= *most, "{count} solutions where at most {most} exist");
        let curves = self.components()?;
        if !self.sure() {
            return Ok(());
        }
        if let Some(nearest) = self.nearest {
            nearest::check_list(nearest, &self.solution.eigenpairs)?;
        }
        let (rank, chosen) = (self.solution.normal_rank, self.case.truth.normal_rank);
        let lowered =
            matches!(&curves, Curves::Made(made) if made.iter().any(|c| c.dimension == self.case.r()));
        require!(if lowered { rank < chosen } else { rank == chosen }, "normal rank {rank} for {chosen}");
        self.points_match(&curves)?;
        require!(count >= *least, "{count} finite solutions where at least {least} exist");
        Ok(())
    }
}

/// The Kronecker structure, given beside these points, is the chosen one. Only where rounding has brought a
/// polynomial's eigenvalues in from infinity are its chains there shorter, by as many.
pub fn check_structure(case: &Case, given: &Indices, pairs: &[Eigenpair]) -> Verdict {
    let Some(chosen) = &case.truth.structure else { return Ok(()) };
    let finite = case.truth.points.iter().filter(|p| p.lambda[0] != c64::ZERO).map(|p| p.multiplicity);
    let listed = pairs.iter().filter(|pair| pair.lambda[0] != c64::ZERO).map(|pair| pair.multiplicity);
    let arrived = if case.exact { 0 } else { listed.sum::<usize>().saturating_sub(finite.sum()) };
    let [left, all] = [given, chosen].map(|indices| indices[2].iter().sum::<usize>());
    let shortened = given[..2] == chosen[..2] && left + arrived == all;
    require!(if arrived > 0 { shortened } else { given == chosen }, "the structure {given:?} for {chosen:?}");
    Ok(())
}

/// Judges one step. `None` stands for an error.
fn check_step(trial: &Trial, case: &Case, rules: &Rules, solution: Option<&Solution>) -> Verdict {
    let (m, n) = case.shape();
    let square = case.r() == 1 && (m, n) == (n, case.truth.normal_rank) && !case.polynomial();
    let regular = square && trial.nearest.is_none() && !rules.wild.contains(&true);
    let Some(solution) = solution else {
        require!(!regular, "a regular pencil is refused");
        return Ok(());
    };
    let judge = Judge { case, rules, nearest: trial.nearest, solution };
    if let Scope::Apart(infinity) = &case.scope {
        judge.pairs_are_solutions(true)?;
        Judge { solution: &finite_part(solution), ..judge }.check()?;
        return if judge.sure() { infinity.check(case, solution) } else { Ok(()) };
    }
    judge.check()?;
    let count = judge.listed().len();
    require!(!regular || count == n, "{count} of the {n} eigenvalues of a regular pencil");
    solution.structure.clone().map_or(Ok(()), |given| {
        let given = [given.right_indices, given.left_indices, given.infinite_chains];
        check_structure(case, &given, &solution.eigenpairs)
    })
}

/// The reason why the answers are wrong, if they are. Otherwise, where a sweep lost a branch that was hard to follow.
pub fn check(trial: &Trial, answers: &Answers) -> Verdict<Option<String>> {
    require!(answers.len() == trial.steps.len(), "{} answers for {} steps", answers.len(), trial.steps.len());
    let (rules, sweep) = (trial.steps.iter().map(Rules::new).collect_vec(), answers.len() > 1);
    for (k, (case, answer)) in trial.steps.iter().zip(answers).enumerate() {
        let verdict = check_step(trial, case, &rules[k], answer.as_ref().ok());
        verdict.map_err(|reason| if sweep { format!("step {k}: {reason}") } else { reason })?;
    }
    if sweep { sweeps::check_branches(&trial.steps, &rules, answers) } else { Ok(None) }
}
