//! What an answer must say of infinity, where that is known apart from the finite solutions.

use itertools::Itertools;
use mpencil::{Component, Eigenpair, Solution, c64};

use crate::case::{Case, Shape};
use crate::evidence::{NEGLIGIBLE, possible_nullity};
use crate::fault::{Verdict, require};
use crate::pencils::Draw;

/// `None` stands for what the construction does not tell.
#[derive(Clone, Default)]
pub struct Infinity {
    pub components: Option<Vec<Shape>>,
    /// The multiplicity and the nullity of each isolated point.
    pub points: Option<Vec<(usize, usize)>>,
}

fn is_infinite(pair: &Eigenpair) -> bool {
    pair.lambda[0] == c64::ZERO
}

fn lies_at_infinity(component: &Component) -> bool {
    component.degree() > 0 && component.witnesses.iter().all(is_infinite)
}

/// The answer as `finite_only` would give it.
pub fn finite_part(solution: &Solution) -> Solution {
    let mut finite = solution.clone();
    finite.eigenpairs.retain(|pair| !is_infinite(pair));
    finite.components.retain(|component| !lies_at_infinity(component));
    finite
}

impl Infinity {
    /// With what the rank at a general point tells: all of infinity is a component, or else a line there has none.
    pub fn completed(self, case: &Case) -> Self {
        let (r, general) = (case.r(), [vec![c64::ZERO], Draw(1).vector(case.r())].concat());
        match possible_nullity(case, &general, NEGLIGIBLE) {
            0 => Self { components: self.components.or((r == 2).then(Vec::new)), ..self },
            nullity => {
                let whole = Shape { dimension: r - 1, degree: 1, nullity };
                Self { components: Some(vec![whole]), points: Some(vec![]) }
            }
        }
    }

    /// Judges an answer that has no doubt.
    pub fn check(&self, case: &Case, solution: &Solution) -> Verdict {
        let Solution { eigenpairs, components, .. } = solution;
        if let Some(chosen) = &self.components {
            let given = components.iter().filter(|own| lies_at_infinity(own)).map(Shape::of).collect_vec();
            require!(given == *chosen, "the components {given:?} at infinity, for {chosen:?}");
        }
        if let Some(chosen) = &self.points {
            let given = eigenpairs.iter().filter(|pair| is_infinite(pair));
            let given = given.map(|pair| (pair.multiplicity, pair.nullity)).sorted().collect_vec();
            require!(
                given.iter().eq(chosen.iter().sorted()),
                "the points {given:?} at infinity, for {chosen:?}"
            );
        }
        let (count, total) = (eigenpairs.iter().map(|pair| pair.multiplicity).sum::<usize>(), case.total());
        let fits = if components.is_empty() { count == total } else { count < total };
        require!(fits, "{count} isolated solutions with those at infinity, of a total of {total}");
        Ok(())
    }
}
