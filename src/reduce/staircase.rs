//! One parameter with exact data, and with singular blocks or a Jordan chain at infinity or at zero, which could
//! swallow an eigenvalue. The staircase counts those exactly, takes them out, and leaves a regular pencil.

use crate::budget::effort;
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::classify::exact::{self, Counts};
use crate::classify::rank_drop::Lifter;
use crate::classify::{Entry, Fate};
use crate::ledger::{Account, Total};
use crate::linalg::vector::{self, ZERO};
use crate::precision::{EXACT, MARGIN};
use crate::problem::{Point, System, Units};
use crate::refine::gauss_newton;
use crate::verdict::Doubt;
use crate::{DEFAULT_TOLERANCE, Method, Result, c64};

enum Next {
    Count,
    /// The long numbers would take longer than the other routes. So those go first, and the counts check them.
    Check,
    Done,
}

pub struct Staircase {
    next: Next,
    /// The pencil, or the polynomial's companion, with its counts.
    counted: Option<(System, Counts)>,
    /// The units of the child, and its columns in the pencil's if those are independent.
    child: Option<(Units, Option<faer::Mat<c64>>)>,
}

impl Staircase {
    pub fn new(case: &Case) -> Option<Self> {
        let (system, question) = (case.whole(), &case.question);
        // A larger tolerance says that the data of a tall problem are not exact.
        let noisy = system.is_tall() && question.tolerance > DEFAULT_TOLERANCE;
        let wanted = question.is_whole() && (system.m >= system.n || question.below_normal_rank);
        (system.r == 1
            && system.is_single()
            && wanted
            && !noisy
            && case.allows(Method::Kronecker)
            && exact::is_short(system))
        .then_some(Self { next: Next::Count, counted: None, child: None })
    }

    fn count(case: &Case) -> Result<Option<(System, Counts)>> {
        let (system, context) = (case.whole(), case.context());
        let pencil = system.companion(&system.degrees);
        let has_chain = |axis| Ok(exact::chains(&pencil, axis, context)?.iter().any(|length| *length > 1));
        let below = case.question.below_normal_rank;
        if !(below && exact::normal_rank(&pencil, context)? < pencil.n || has_chain(0)? || has_chain(1)?) {
            return Ok(None);
        }
        let counts = Counts::of(&pencil, context)?;
        Ok((below || counts.rank == pencil.n).then_some((pencil, counts)))
    }
}

/// The finite eigenvalues that the ledger lists, with multiplicity.
fn listed(case: &Case) -> usize {
    let finite = |entry: &&Entry| entry.fate() == Fate::Solution && entry.point.lambda[0] != ZERO;
    case.ledger.entries().iter().filter(finite).map(|entry| entry.point.multiplicity).sum()
}

impl<'a> Reduction<'a> for Staircase {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let stage = match (&self.next, &self.counted) {
            (Next::Count, _) if case.ledger.is_original() && case.ledger.found() == 0 => Stage::Shortcut,
            (Next::Check, Some((_, counts)))
                if listed(case) != counts.finite() || case.ledger.shortfall().is_some() =>
            {
                Stage::Last
            }
            _ => return None,
        };
        Some(Offer::essential("staircase", stage))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        let (context, first) =
            (case.context(), matches!(std::mem::replace(&mut self.next, Next::Done), Next::Count));
        if first {
            self.counted = Self::count(case)?;
        }
        let Some((pencil, counts)) = &self.counted else { return Ok(None) };
        if first && !effort::is_slight(counts.cost, pencil) {
            self.next = Next::Check;
            return Ok(None);
        }
        let affordable = first || context.affords(counts.cost);
        let part = affordable.then(|| counts.regular_part(pencil, context)).transpose()?.flatten();
        let child = part.map(|part| {
            let (units, system) = Units::anew(&part.pencil);
            self.child = Some((units, part.basis));
            Child { system, question: case.question.instead() }
        });
        Ok(Some(Vec::from_iter(child)))
    }

    fn lift(&mut self, case: &mut Case<'a>, children: &[System], mut answers: Vec<Account>) -> Result<()> {
        let (system, context) = (case.whole(), case.context());
        let Some((pencil, counts)) = self.counted.take() else { return Ok(()) };
        let (mut entries, mut leads, total) =
            (counts.entries(system.affine), Vec::new(), Total::of_counts(&counts, system.affine));
        if answers.is_empty() && entries.iter().map(Entry::weight).sum::<usize>() < total.count() {
            let (found, exact) = (listed(case), counts.finite());
            case.ledger.suspect((found != exact).then_some(Doubt::ExactCount {
                what: "finite",
                found,
                exact,
            }));
            return Ok(());
        }
        if let Some((mut account, (units, basis))) = answers.pop().zip(self.child.take()) {
            for point in account.all_points_mut() {
                units.bring_back(&children[0], point);
                point.x =
                    basis.as_ref().map_or_else(Vec::new, |basis| vector::apply(basis.as_ref(), &point.x));
                if !point.x.is_empty() {
                    vector::normalize_any(&mut point.x);
                    system.lower_from_companion(point);
                }
            }
            let lost = counts.sharpen(&pencil, &mut account.entries, context)?;
            // Rounding the regular part may have joined eigenvalues that the data keep apart.
            let (found, exact) = (account.entries.len() - lost, counts.distinct(context)?);
            case.ledger.suspect(account.doubt_of_full_rank());
            case.ledger.suspect((found != exact).then_some(Doubt::ExactCount {
                what: "distinct",
                found,
                exact,
            }));
            entries.extend(account.entries.into_iter().filter(|entry| entry.point.lambda[0] != ZERO));
            leads = account.leads;
        }
        let (loss, ranks) = (pencil.n - counts.rank, [system.n + counts.rank - pencil.n]);
        let lifter = Lifter::new(system, &ranks, true, context);
        for point in entries.iter_mut().map(|entry| &mut entry.point).chain(&mut leads) {
            context.poll()?;
            match loss {
                0 => give_vector(system, point)?,
                _ => {
                    *point =
                        Point { simple: false, ..lifter.lift(point)?.0.expect("the rank is known to fall") }
                }
            }
        }
        case.ledger.restart(total);
        case.ledger.enter_unmirrored(entries);
        case.ledger.keep_leads(leads);
        case.ledger.enter_rank_loss(loss);
        case.ledger.method = Method::Kronecker;
        Ok(())
    }
}

/// Sets the error of a point, and its x unless it has a good one.
fn give_vector(system: &System, point: &mut Point) -> Result<()> {
    let exact = point.x.is_empty();
    point.error = if exact { f64::INFINITY } else { system.error(point) };
    if point.error > EXACT / MARGIN || point.error.is_nan() {
        point.x = system.null_vectors(&point.lambda)?;
        point.error = system.error(point);
    }
    if exact && point.multiplicity == 1 {
        let mut assessed = point.clone();
        gauss_newton::assess(system, &mut assessed);
        (point.condition, point.sensitivity) = (assessed.condition, assessed.sensitivity);
    }
    Ok(())
}
