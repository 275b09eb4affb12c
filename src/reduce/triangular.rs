//! A square problem in one parameter that permutes to block triangular form. Its determinant is the product of the
//! diagonal blocks', so each of those has a ledger of its own.

use faer::Mat;

use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::ledger::Account;
use crate::linalg::graph::{DiagonalBlock, triangular_blocks};
use crate::linalg::vector::ZERO;
use crate::problem::{Guess, Point, System, Units};
use crate::{Method, Result};

/// From this n on, a look for the form costs little beside the eigenvalues, and goes first.
const FIRST: usize = 32;

#[derive(Default)]
pub struct Triangular {
    tried: bool,
    blocks: Vec<DiagonalBlock>,
    units: Vec<Units>,
}

impl Triangular {
    pub fn new(case: &Case) -> Option<Self> {
        (case.whole().r == 1 && case.whole().is_square() && case.allows(Method::Kronecker))
            .then(Self::default)
    }
}

fn restricted(system: &System, DiagonalBlock { rows, columns }: &DiagonalBlock) -> System {
    let mut parts =
        system.parts(|a| Mat::from_fn(rows.len(), columns.len(), |i, j| a[(rows[i], columns[j])]));
    parts.retain(|(_, matrix)| matrix.norm_max() > 0.0);
    let degrees = columns.iter().map(|&j| system.degrees[j]).collect();
    System { real: system.real, affine: system.affine, ..System::new(1, degrees, parts) }
}

impl<'a> Reduction<'a> for Triangular {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let stage = if case.whole().n >= FIRST { Stage::Shortcut } else { Stage::Structure };
        (!self.tried && case.lacks_points())
            .then(|| Offer::essential("triangular form", stage).by(Method::Kronecker))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        let system = case.whole();
        let present = |i: usize, j: usize| system.terms.iter().any(|term| term.matrix[(i, j)] != ZERO);
        (self.tried, self.blocks) = (true, triangular_blocks(system.n, present));
        let child = |block: &DiagonalBlock| {
            let (units, system) = Units::around(&restricted(system, block), vec![0, 0]);
            self.units.push(units);
            Child { system, question: case.question.inner() }
        };
        Ok((self.blocks.len() > 1).then(|| self.blocks.iter().map(child).collect()))
    }

    fn lift(&mut self, case: &mut Case<'a>, children: &[System], answers: Vec<Account>) -> Result<()> {
        if answers.iter().any(|account| account.rank_loss > 0) {
            return Ok(());
        }
        case.ledger.enter_difference(&answers, &[]);
        let mut found = Vec::new();
        for (index, account) in answers.into_iter().enumerate() {
            case.ledger.suspect(account.doubt().filter(|_| account.leads.is_empty()).cloned());
            let infinity = Point { multiplicity: account.hidden(), ..Point::on_axis(0) };
            for point in account.points().chain(&account.leads).chain([&infinity]) {
                case.clues
                    .spectrum
                    .extend(std::iter::repeat_n(Guess::new(point.lambda.clone()), point.multiplicity));
            }
            for mut entry in account.entries {
                entry.point.x = self.units[index].point_back(&children[index], entry.point.clone()).x;
                found.push((index, entry));
            }
        }
        case.enter(case.examiner.triangular(&self.blocks, found, &|point| case.ledger.knows(point))?);
        Ok(())
    }
}
