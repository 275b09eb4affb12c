//! Where the checker, which knows nothing of how an answer was found, contradicts it.

use mpencil::{Eigenpair, Solution};

use crate::case::Case;
use crate::fault::{Verdict, require, show};
use crate::pencils::{options, refs};

pub fn second_opinion(case: &Case, solution: &Solution) -> Verdict {
    let (pairs, (m, n)) = (&solution.eigenpairs, case.shape());
    let room = solution.components.is_empty() && (case.polynomial() || pairs.len() == case.truth.most);
    require!(!solution.proved || room, "the proof leaves no room for all that is listed");
    if case.blocks.len() > 1 || case.polynomial() || !case.exact || m + 1 != n + case.r() {
        return Ok(());
    }
    // In exact data, no simple solution can be proved at a multiple point or on a component.
    let witnesses = solution.components.iter().flat_map(|component| &component.witnesses);
    let (matrices, certify) =
        (refs(&case.blocks[0].matrices), options(|o| (o.threads, o.certify) = (Some(1), true)));
    for pair in pairs.iter().filter(|pair| pair.multiplicity > 1).chain(witnesses) {
        let refined = mpencil::refine(&matrices, &pair.lambda, Some(&pair.x), &certify);
        let same = |other: &Eigenpair| {
            other.lambda.iter().zip(&pair.lambda).all(|(a, b)| (a - b).norm() <= 1e-12 * b.norm())
        };
        let simple = refined.is_ok_and(|own| {
            own.eigenpairs.iter().any(|other| same(other) && other.radius.is_some_and(f64::is_finite))
        });
        require!(!simple, "{} is proved to be simple", show(&pair.lambda));
    }
    Ok(())
}
