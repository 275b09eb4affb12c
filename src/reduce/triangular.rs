//! A square problem in one parameter that permutes to block triangular form. Its determinant is the product of the
//! diagonal blocks', so each of those has a ledger of its own.

use faer::Mat;
use itertools::izip;

use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::classify::Entry;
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
    /// The blocks that need no search, with their entries; and the others, with their units.
    scalars: Vec<(usize, Entry)>,
    units: Vec<(usize, Units)>,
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
        if self.blocks.len() < 2 {
            return Ok(None);
        }
        let mut children = Vec::new();
        for (index, block) in self.blocks.iter().enumerate() {
            if let Some(entry) = case.examiner.scalar(block) {
                self.scalars.push((index, entry));
                continue;
            }
            let (units, system) = Units::around(&restricted(system, block), vec![0, 0]);
            self.units.push((index, units));
            children.push(Child { system, question: case.question.inner() });
        }
        Ok(Some(children))
    }

    fn lift(&mut self, case: &mut Case<'a>, children: &[System], answers: Vec<Account>) -> Result<()> {
        if answers.iter().any(|account| account.rank_loss > 0) {
            return Ok(());
        }
        let mut found = std::mem::take(&mut self.scalars);
        case.ledger.enter_difference(&answers, found.iter().map(|own| &own.1));
        case.clues.spectrum.extend(found.iter().map(|(_, entry)| Guess::new(entry.point.lambda.clone())));
        for (account, child, (index, units)) in izip!(answers, children, &self.units) {
            case.ledger.suspect(account.doubt().filter(|_| account.leads.is_empty()).cloned());
            let infinity = Point { multiplicity: account.hidden(), ..Point::on_axis(0) };
            for point in account.points().chain(&account.leads).chain([&infinity]) {
                case.clues
                    .spectrum
                    .extend(std::iter::repeat_n(Guess::new(point.lambda.clone()), point.multiplicity));
            }
            for mut entry in account.entries {
                entry.point.x = units.point_back(child, entry.point.clone()).x;
                found.push((*index, entry));
            }
        }
        case.enter(case.examiner.triangular(&self.blocks, found, &|point| case.ledger.knows(point))?);
        Ok(())
    }
}
