//! The routes and the reductions. Of offers in one stage, the earlier in this list goes first.

use crate::case::{Case, Reduction, Route};
use crate::methods::kronecker;
use crate::question::Extent;
use crate::{Error, Method, Result, reduce, routes};

pub enum Tool<'a> {
    Route(Box<dyn Route<'a> + 'a>),
    Reduction(Box<dyn Reduction<'a> + 'a>),
}

pub type Plan<'a> = Vec<Tool<'a>>;

fn route<'a>(route: Option<impl Route<'a> + 'a>) -> Option<Tool<'a>> {
    route.map(|route| Tool::Route(Box::new(route)))
}

fn reduction<'a>(reduction: Option<impl Reduction<'a> + 'a>) -> Option<Tool<'a>> {
    reduction.map(|reduction| Tool::Reduction(Box::new(reduction)))
}

/// Those that apply to a problem of this kind.
pub fn of<'a>(case: &Case<'a>, first: Option<Box<dyn Route<'a> + 'a>>) -> Result<Plan<'a>> {
    refuse_unfit_method(case)?;
    // Every other step takes the data at their word.
    if let Some(noisy) = reduction(reduce::Noisy::new(case)) {
        return Ok(vec![noisy]);
    }
    let tools = [
        first.map(Tool::Route),
        route(routes::Seeds::new(case)),
        route(routes::TallTest::new(case)),
        reduction(reduce::Nearest::new(case)),
        reduction(reduce::Real::new(case)),
        route(routes::Hermitian::new(case)),
        reduction(reduce::Staircase::new(case)),
        reduction(reduce::Triangular::new(case)),
        reduction(reduce::Companion::new(case)),
        reduction(reduce::Horizon::new(case)),
        reduction(reduce::Factors::new(case)),
        reduction(reduce::Shrink::new(case)),
        route(routes::Scatter::new(case)),
        route(routes::OnAxis::new(case)),
        route(routes::Resultant::new(case)),
        route(routes::Joint::new(case)),
        route(routes::Rank::new(case)),
        reduction(reduce::RankDrop::new(case)),
        reduction(reduce::Subsystems::new(case)),
        reduction(reduce::GeneralConstants::new(case)),
        route(routes::Survey::new(case)),
        reduction(reduce::Infinity::new(case)),
        reduction(reduce::Quotient::new(case)),
        route(routes::Sightings::new(case)),
        route(routes::Qz::new(case)),
        // With one parameter, the paths into a long chain cost far more than their estimate.
        route(routes::Clusters::new(case).filter(|_| case.whole().r == 1)),
        route(routes::Homotopy::new(case)),
        route(routes::Clusters::new(case).filter(|_| case.whole().r > 1)),
    ];
    Ok(tools.into_iter().flatten().collect())
}

fn refuse_unfit_method(case: &Case) -> Result<()> {
    let (system, method) = (case.whole(), case.context().options.method);
    let advice = "; leave the method to its default";
    let reason = match (&case.question.extent, method) {
        // Only a count can confirm that shares are complete, and only such a pencil has one.
        (Extent::Share(_) | Extent::Merge(_), _) if !system.is_square() || system.affine => {
            "shares take pencils with m = n + r - 1 only, or systems of pencils whose m - n + 1 add up to r"
                .into()
        }
        (Extent::Share(_), Method::Kronecker | Method::Resultant) => {
            "only the homotopy route can be split into shares".into()
        }
        _ if !case.lacks_points() => return Ok(()),
        (_, Method::Resultant) if !routes::Resultant::takes(system) => format!(
            "the resultant route takes two parameters: in one block with more rows than columns, or in two square ones{advice}"
        ),
        (_, Method::Kronecker) if !kronecker::takes(system) => {
            format!("the Kronecker route takes pencils, and polynomials in one parameter{advice}")
        }
        _ => return Ok(()),
    };
    Err(Error::Unsupported(reason))
}
