//! A system in which λi divides d columns of a square block. Multiplicities add up over the factors of a determinant, so
//! its solutions are those with the columns divided, and d times those of the other blocks where λi = 0.

use itertools::Itertools;

use crate::Result;
use crate::budget::effort;
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::classify::components::Part;
use crate::ledger::Account;
use crate::linalg::vector::ZERO;
use crate::problem::{Factor, Pattern, Point, System, Variables, discs};
use crate::question::Question;

pub struct Factors {
    factor: Factor,
    tried: bool,
}

impl Factors {
    pub fn new(case: &Case) -> Option<Self> {
        super::shrink::stage(case)?;
        Factor::of(case.whole()).map(|factor| Self { factor, tried: false })
    }

    /// Every block loses rank all over the plane, which takes in all that lies there.
    fn lift_beside_plane(&self, case: &mut Case, mut divided: Account, mut plane: Part) -> Result<()> {
        let i = self.factor.parameter;
        let touches = |point: &Point| point.lambda[i].norm() <= point.radius_of(i);
        let (on, apart): (Vec<Point>, Vec<Point>) = divided.points().cloned().partition(touches);
        let Some(nullity) = case.examiner.nullity(&plane.witnesses[0])? else { return Ok(()) };
        plane.witnesses[0].nullity = nullity;
        divided.parts.retain(|part| !part.witnesses.iter().all(touches));
        let parts = divided.parts.drain(..).chain([plane]).collect();
        let Some(parts) =
            case.inherit_parts(parts)?.filter(|_| on.iter().all(|point| point.lambda[i] == ZERO))
        else {
            return Ok(());
        };
        case.inherit(apart, true, &parts)?;
        let copies = on.iter().flat_map(|point| std::iter::repeat_n(point, point.multiplicity));
        let hidden: Vec<_> =
            copies.map(|point| case.examiner.on_component(point, &|_| Ok(0.0))).flatten_ok().try_collect()?;
        case.ledger.method = divided.method;
        case.ledger.enter_difference(std::slice::from_ref(&divided), &hidden);
        case.conclude(divided.doubt(), Some(parts));
        Ok(())
    }
}

impl<'a> Reduction<'a> for Factors {
    fn offer(&self, case: &Case) -> Option<Offer> {
        (!self.tried && case.lacks_points()).then(|| Offer::essential("factor", case.afresh(Stage::Shortcut)))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        self.tried = true;
        let question = case.question.instead();
        let own =
            Variables::from(self.factor.shared).checked_shl(self.factor.parameter as u32 - 1).unwrap_or(0);
        // A second shrinking works on entries that the first has rounded, so it is kept for paths that would be costly.
        let system = self.factor.divide(case.whole());
        let shrunk =
            case.question.shrunk && Pattern::least_count(&system) * effort::path(&system) <= effort::TRIFLE;
        let divided = Question { planes: case.question.planes | own, shrunk, ..question.clone() };
        // The plane takes little time, and without it a time limit would lose what the other has found.
        Ok(Some(vec![
            Child { system: self.factor.on_plane(case.whole()), question },
            Child { system, question: divided },
        ]))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], answers: Vec<Account>) -> Result<()> {
        let Ok([mut plane, divided]) = <[Account; 2]>::try_from(answers) else { return Ok(()) };
        let (i, times) = (self.factor.parameter, self.factor.columns.len());
        let whole_plane =
            plane.parts.pop_if(|part| part.dimension + 1 == case.whole().r && divided.rank_loss == 0);
        if let Some(part) = whole_plane.filter(|_| plane.doubt().is_none()) {
            return self.lift_beside_plane(case, divided, part.off_plane(i));
        }
        // A component of either could take in points of the other.
        if self.factor.shared
            || [&divided, &plane].iter().any(|account| account.rank_loss > 0 || !account.parts.is_empty())
        {
            return Ok(());
        }
        let weighed = |point: &Point| Point {
            multiplicity: point.multiplicity * times,
            nullity: point.nullity * times,
            ..point.off_plane(i)
        };
        let (mut points, mut apart) = (plane.points().map(weighed).collect_vec(), Vec::new());
        for point in divided.points() {
            let touches = point.lambda[i].norm() <= point.radius_of(i);
            match points.iter_mut().filter(|_| touches).find(|other| discs::meet(other, point, false)) {
                Some(both) => {
                    let Some(nullity) = case.examiner.nullity(both)? else { return Ok(()) };
                    (both.multiplicity, both.nullity) = (both.multiplicity + point.multiplicity, nullity);
                }
                None if touches => return Ok(()),
                None => apart.push(point.clone()),
            }
        }
        case.inherit([apart, points].concat(), true, &[])?;
        case.ledger.method = divided.method;
        case.ledger.enter_beyond([(&divided, 1), (&plane, times)]);
        case.conclude(divided.doubt().or(plane.doubt()), Some(Vec::new()));
        Ok(())
    }
}
