//! What one parameter has beyond its eigendecomposition: the chains on the axes, and the QZ form.

use itertools::Itertools;

use crate::budget::effort;
use crate::case::{Case, Offer, Route, Stage};
use crate::classify::rank::has_full_rank;
use crate::linalg::vector::ZERO;
use crate::methods::qz::{Spectrum, tropical_roots};
use crate::problem::{Guess, Point, Units};
use crate::refine::newton;
use crate::refine::residuals::errors;
use crate::{Method, Result};

#[derive(Clone, Copy, PartialEq)]
enum Next {
    Axes,
    Clusters,
    Polish,
    OtherUnits,
    Leads,
    Done,
}

pub struct Qz {
    next: Next,
}

impl Qz {
    pub fn new(case: &Case) -> Option<Self> {
        let next = if case.allows(Method::Kronecker) { Next::Axes } else { Next::Leads };
        (case.whole().r == 1).then_some(Self { next })
    }

    /// More work on ill-conditioned eigenvalues is left out if it cannot be afforded.
    fn next(&self, case: &Case) -> Next {
        let skips = self.next == Next::OtherUnits && !affords_all(case);
        if skips { Next::Leads } else { self.next }
    }
}

fn affords_all(case: &Case) -> bool {
    case.context().affords(effort::newton(case.system(), case.ledger.total()))
}

impl Route<'_> for Qz {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let name = match self.next(case) {
            _ if !case.lacks_points() => return None,
            Next::Axes => "chains on the axes",
            Next::Clusters => "qz",
            Next::Polish => "qz: double-double",
            Next::OtherUnits => "qz: other units",
            Next::Leads if !case.whole().is_tall() => {
                return Some(Offer::essential("qz: unconfirmed", Stage::Last));
            }
            Next::Leads | Next::Done => return None,
        };
        Some(Offer::essential(name, Stage::Structure).by(Method::Kronecker))
    }

    fn run(&mut self, case: &mut Case) -> Result<()> {
        let (next, step): (_, fn(&mut Case) -> Result<()>) = match self.next(case) {
            Next::Axes => (Next::Clusters, by_axes),
            Next::Clusters => (Next::Polish, by_clusters),
            Next::Polish => (Next::OtherUnits, |case| case.refine_while_fruitful(unmatched(case), true)),
            Next::OtherUnits => (Next::Leads, by_other_units),
            Next::Leads | Next::Done => (Next::Done, keep_leads),
        };
        self.next = next;
        step(case)
    }
}

fn unmatched(case: &Case) -> Vec<Guess> {
    case.unmatched(&case.clues.spectrum, |_| true)
}

/// The QZ form. Its eigenvalues are kept as guesses, unless there are better ones.
fn spectrum(case: &mut Case) -> Result<Option<Spectrum>> {
    let spectrum = Spectrum::of(case.system(), case.context())?;
    if let Some(spectrum) = spectrum.as_ref().filter(|_| case.clues.spectrum.is_empty()) {
        case.clues.spectrum.clone_from(&spectrum.guesses);
    }
    Ok(spectrum)
}

fn by_axes(case: &mut Case) -> Result<()> {
    let system = case.system();
    for axis in 0..2 {
        let lambda = Point::on_axis(axis).lambda;
        if case.ledger.open() == 0
            || case.ledger.points().iter().any(|point| point.lambda[axis] == ZERO)
            || has_full_rank(system.at(&lambda).as_ref(), system.size(&lambda))
        {
            continue;
        }
        match case.examiner.on_axis(axis, case.ledger.total())? {
            Some(entry) if entry.weight() == 1 => case.enter_points(vec![entry.point], true)?,
            Some(entry) => {
                let (length, is_chain) = (entry.weight(), entry.weight() > entry.point.nullity);
                case.enter([entry]);
                if is_chain && case.ledger.open() > 0 {
                    let beside = case.examiner.beside_chain(axis, length)?;
                    // Those that are known are among them, though perhaps not to within their discs.
                    let taken = case.taken(&beside.iter().map(|entry| &entry.point.lambda[..]).collect_vec());
                    let new = beside.into_iter().enumerate().filter(|(k, _)| !taken.contains(k));
                    case.ledger.enter_last(new.map(|(_, entry)| entry).collect(), true);
                }
            }
            None => {}
        }
    }
    Ok(())
}

fn by_clusters(case: &mut Case) -> Result<()> {
    if let Some(spectrum) = spectrum(case)?.filter(|_| case.system().is_pencil()) {
        case.enter(case.examiner.schur_clusters(&spectrum.into_triangular(), &case.ledger.points())?);
    }
    Ok(())
}

/// QZ in the units of each tropical root.
fn by_other_units(case: &mut Case) -> Result<()> {
    for root in tropical_roots(case.system()) {
        if case.ledger.open() == 0 || !affords_all(case) {
            break;
        }
        let (units, scaled) = Units::around(case.system(), vec![0, root]);
        let spectrum = (!units.are_even()).then(|| Spectrum::of(&scaled, case.context()));
        let Some(spectrum) = spectrum.transpose()?.flatten() else { continue };
        let points = newton::refine(&scaled, spectrum.guesses, 0.1, case.context())?.into_iter();
        let points = points
            .filter(|point| point.simple && !point.clone().snap())
            .map(|point| units.point_back(&scaled, point));
        let new = points.filter(|point| !case.ledger.knows(point)).collect();
        case.enter_points(new, true)?;
    }
    Ok(())
}

/// A regular square problem lists all its eigenvalues, whether or not their multiplicities are sure.
fn keep_leads(case: &mut Case) -> Result<()> {
    let (system, context, mut leads) = (case.system(), case.context(), Vec::new());
    if case.clues.spectrum.is_empty() {
        crate::budget::memory::reserve(Method::Kronecker, system, context)?;
        spectrum(case)?;
    }
    for Guess { lambda, mut x, .. } in unmatched(case) {
        context.poll()?;
        if x.is_empty() {
            x = system.null_vectors(&lambda)?;
        }
        case.ledger.mark_gap(&lambda);
        let lead = Point::new(lambda, x);
        leads.extend((!system.affine || lead.lambda[0] != ZERO).then_some(lead));
    }
    let errors = errors(system, &leads.iter().collect_vec(), context)?;
    leads.iter_mut().zip(errors).for_each(|(lead, error)| lead.error = error);
    case.ledger.keep_leads(leads);
    Ok(())
}
