//! The problems before mixing: diag(f_1, …, f_m) V, where each f_i is a product of linear forms in λ0, …, λr
//! and no maximal minor of the m × n matrix V is zero. λ is a solution when m − n + 1 of the f_i vanish.
//! In a system V is block diagonal, and that must hold in each block.

use std::ops::Range;

use itertools::Itertools;
use mpencil::c64;

use crate::pencils::Draw;
use crate::wide::*;

/// The rows and columns of one equation of a system.
#[derive(Clone)]
pub struct Part {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

impl Part {
    /// How many of its rows vanish at a solution.
    pub fn conditions(&self) -> usize {
        self.rows.len() + 1 - self.columns.len()
    }
}

/// The row and the factor of forms that meet in a solution.
pub type Meeting = Vec<(usize, usize)>;

#[derive(Clone, Default)]
pub struct Design {
    pub r: usize,
    pub polynomial: bool,
    pub complex: bool,
    /// Whether the forms start with small integers for coefficients.
    pub integer: bool,
    /// The factors of each f_i.
    pub forms: Vec<Vec<Row>>,
    pub v: Vec<Row>,
    pub parts: Vec<Part>,
    /// The first rows have the forms l + t · `link` for these t, and row i gets `link` · V_(i−1) added. That
    /// makes them divided differences in t of rows of the usual kind, and a Jordan chain if the t are equal.
    pub nodes: Vec<f64>,
    pub link: Row,
    /// Whether the last two rows are conjugates, to be mixed into real ones.
    pub paired: bool,
    /// A square diagonal block of linear forms, whose determinant is a component.
    pub block: Vec<Vec<Row>>,
    /// Whether the forms of the first meeting vanish on a whole line.
    pub line: bool,
}

fn rounded(z: c64, scale: f64) -> Wide {
    wide(c64::new((z.re * scale).round(), (z.im * scale).round()))
}

impl Design {
    /// A draw from the family, or `None` if the shape drawn does not suit it.
    pub fn new(family: &str, draw: &mut Draw) -> Option<Self> {
        let (r, polynomial, real) = (1 + draw.below(3), draw.chance(0.45), draw.chance(0.6));
        let n = if polynomial { draw.between(1, 4 - r as i32) } else { draw.between(2, [8, 5, 4][r - 1]) };
        let surplus = if family == "tall" { 1 + draw.below(2) } else { 0 };
        let m = n as usize + r - 1 + surplus;
        let degree = if polynomial { draw.between(2, if r == 1 { 8 / n } else { 4 - n }) } else { 1 };
        // Complex factors times their conjugates give a real polynomial with solutions that are not real.
        let doubled = real && degree % 2 == 0 && family != "curve" && draw.chance(0.4);
        let integer = draw.chance(if family == "multiple" { 0.8 } else { 0.4 });
        let mut design = Self { r, polynomial, complex: !real || doubled, integer, ..Self::default() };
        let factors = if doubled { degree / 2 } else { degree };
        design.forms = (0..m).map(|_| (0..factors).map(|_| design.form(draw)).collect()).collect();
        if polynomial && m > 1 && factors > 1 && surplus == 0 && draw.chance(0.2) {
            design.forms[m - 1].pop();
        }
        let mut entry = |i, j| wide(if i < n { f64::from(i == j) } else { draw.nonzero(4) });
        design.v = (0..m as i32).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
        design.parts = vec![Part { rows: 0..m, columns: 0..n as usize }];

        design.specialize(family, draw)?;
        if doubled {
            design.forms.iter_mut().for_each(|f| f.extend(f.iter().map(|l| conjugate(l)).collect_vec()));
        }
        if real && !polynomial && m >= design.nodes.len().max(r + 1) + 2 && draw.chance(0.4) {
            design.pair_last_rows(draw);
        }
        design.complex = !real;
        design.minors_are_nonzero().then_some(design)
    }

    /// The same for a system of two to four blocks.
    pub fn system(family: &str, draw: &mut Draw) -> Option<Self> {
        let mut conditions = draw.pick(&[&[1, 1][..], &[1, 1], &[1, 1, 1], &[2, 1], &[1, 2]]).to_vec();
        let (r, polynomial) = (conditions.iter().sum(), draw.chance(0.3));
        conditions.extend((family == "tall").then_some(1));
        let (complex, integer) =
            (draw.chance(0.4), draw.chance(if family == "multiple" { 0.8 } else { 0.4 }));
        let mut design = Self { r, complex, integer, ..Self::default() };
        let (mut m, mut n) = (0, 0);
        for surplus in conditions.iter().map(|c| c - 1) {
            let degree = if polynomial { 1 + draw.below(5 - r) } else { 1 };
            let columns = 1 + draw.below(([5, 3][r - 2] - surplus).div_ceil(degree * degree));
            design.parts.push(Part { rows: m..m + columns + surplus, columns: n..n + columns });
            (m, n) = (m + columns + surplus, n + columns);
            while design.forms.len() < m {
                design.forms.push((0..degree).map(|_| design.form(draw)).collect());
            }
            design.polynomial |= degree > 1;
        }
        design.v = vec![vec![Wide::default(); n]; m];
        for Part { rows, columns } in &design.parts {
            for ((i, row), (j, column)) in
                rows.clone().enumerate().cartesian_product(columns.clone().enumerate())
            {
                design.v[row][column] =
                    wide(if i < columns.len() { f64::from(i == j) } else { draw.nonzero(4) });
            }
        }
        design.specialize(family, draw)?;
        design.minors_are_nonzero().then_some(design)
    }

    /// Every choice of r forms from different rows, with no more from a block than it has conditions.
    pub fn meetings(&self) -> Vec<Meeting> {
        let fits = |rows: &Vec<usize>| {
            self.parts.iter().all(|p| rows.iter().filter(|i| p.rows.contains(i)).count() <= p.conditions())
        };
        let slots = |i: usize| (0..self.forms[i].len()).map(move |j| (i, j));
        let rows = (0..self.forms.len()).combinations(self.r).filter(fits);
        rows.flat_map(|rows| rows.into_iter().map(slots).multi_cartesian_product()).collect()
    }

    fn minors_are_nonzero(&self) -> bool {
        self.parts.iter().all(|Part { rows, columns }| {
            let own = rows.clone().map(|i| self.v[i][columns.clone()].to_vec());
            own.combinations(columns.len()).all(|rows| !determinant(&rows).is_zero())
        })
    }

    fn specialize(&mut self, family: &str, draw: &mut Draw) -> Option<()> {
        let (r, m, single) = (self.r, self.forms.len(), self.parts.len() == 1);
        let (close, near) = (draw.gap(4, 23), draw.gap(10, 40));
        let first = self.meetings().swap_remove(0);
        match family {
            "cluster" | "multiple" => {
                if draw.chance(0.25) {
                    self.spread(draw);
                }
                self.coincide(if family == "cluster" { close } else { 0.0 }, draw)?;
            }
            "spread" => self.spread(draw),
            "graded" if draw.chance(0.3) => self.spread(draw),
            "infinity" | "near-infinity" => {
                // Either a form is λ0, or r of them meet at infinity.
                let place = if draw.chance(0.5) { 0 } else { r - 1 };
                let row = first[place].0;
                self.depend((row, 0), &first[..place], if family == "infinity" { 0.0 } else { near }, draw);
                self.forms[row][0][0] = self.forms[row][0][0] + wide(1.0);
                if draw.chance(0.4) {
                    self.coincide(0.0, draw)?;
                }
                if family == "infinity" && m > self.nodes.len() {
                    let shrink = wide(0.5f64.powi(draw.between(0, 44)));
                    self.forms[m - 1].last_mut()?[1..].iter_mut().for_each(|c| *c = *c * shrink);
                }
            }
            "curve" | "near-curve" if r == 1 => return None,
            "curve" if single && !self.polynomial && m <= 4 && draw.chance(0.6) => {
                let size = 1 + draw.below(3);
                let mut entry = || rounded(draw.number(self.complex), 65536.0) * wide(1.0 / 65536.0);
                let mut form = || (0..=r).map(|_| entry()).collect();
                self.block = (0..size).map(|_| (0..size).map(|_| form()).collect()).collect();
            }
            "curve" | "near-curve" => {
                self.line = family == "curve";
                self.depend(first[r - 1], &first[..r - 1], if self.line { 0.0 } else { near }, draw);
            }
            "near-singular" if m == 1 => return None,
            "tall" if !single => {
                let last = self.parts.last()?.rows.clone();
                let mut meetings = self.meetings();
                meetings.retain(|meeting| meeting[r - 1].0 < last.start);
                for row in last.take(draw.below(4)) {
                    self.depend((row, 0), &meetings[draw.below(meetings.len())], 0.0, draw);
                }
            }
            "tall" => {
                let slots = (0..m * self.forms[0].len()).map(|k| (k % m, k / m)).collect_vec();
                for meeting in slots.chunks_exact(m + 1 - self.v[0].len()).take(draw.between(0, 5) as usize) {
                    meeting[r..].iter().for_each(|&slot| self.depend(slot, &meeting[..r], 0.0, draw));
                }
            }
            _ => {}
        }
        Some(())
    }

    pub fn form(&self, draw: &mut Draw) -> Row {
        let coefficient = |z| if self.integer { rounded(z, 3.0) } else { wide(z) };
        (0..=self.r).map(|_| coefficient(draw.number(self.complex))).collect()
    }

    /// Makes a form, given by its row and factor, a combination of others but for `gap`.
    fn depend(&mut self, (i, j): (usize, usize), others: &[(usize, usize)], gap: f64, draw: &mut Draw) {
        let start = self.form(draw).iter().map(|&c| c * wide(gap)).collect_vec();
        self.forms[i][j] =
            others.iter().fold(start, |sum, &(i, j)| plus(&sum, wide(draw.nonzero(2)), &self.forms[i][j]));
    }

    /// Brings solutions within about `gap` of each other, with independent eigenvectors or with one.
    fn coincide(&mut self, gap: f64, draw: &mut Draw) -> Option<()> {
        let (r, m) = (self.r, self.forms.len());
        let count = if r == 1 { 2 + draw.below(3) } else { 2 };
        if draw.chance(0.4) {
            let first = self.meetings().swap_remove(0);
            let others = (0..m).map(|i| (i, 0)).filter(|slot| !first.contains(slot));
            others.take(count - 1).for_each(|slot| self.depend(slot, &first, gap, draw));
            return (m > r).then_some(());
        }
        // In proportion to the form, so that the gap is a relative one.
        let base = self.forms[0][0].clone();
        let sized =
            |(c, b): (Wide, &Wide)| if b.is_zero() { c } else { c * wide(b.terms.log2().round().exp2()) };
        self.link = self.form(draw).into_iter().zip(&base).map(sized).collect();
        let room = if self.polynomial { self.forms[0].len() } else { self.parts[0].rows.len() };
        for k in 0..count.min(room) {
            let form = plus(&base, wide(k as f64 * gap), &self.link);
            if self.polynomial {
                self.forms[0][k] = form;
            } else {
                self.forms[k][0] = form;
                self.nodes.push(k as f64 * gap);
            }
        }
        (room > 1).then_some(())
    }

    /// Moves the forms' zeros to sizes that range over up to 16 decades.
    fn spread(&mut self, draw: &mut Draw) {
        let (reach, monic, skew) = (draw.between(5, 26), draw.chance(0.5), self.r > 1 && draw.chance(0.3));
        for form in self.forms.iter_mut().flatten() {
            let size = draw.between(-reach, reach);
            for (k, c) in form.iter_mut().enumerate() {
                let own = if k == 0 { size } else { 0 } - if monic { 0 } else { size.max(0) };
                *c = *c * wide(2f64.powi(if skew { draw.between(-reach, reach) / 2 } else { own }));
            }
        }
    }

    fn pair_last_rows(&mut self, draw: &mut Draw) {
        let [a, b] = [2, 1].map(|back| self.forms.len() - back);
        self.forms[a][0] = plus(&self.forms[b][0], wide(c64::I), &self.form(draw));
        self.v[a] = plus(&self.v[a], wide(c64::I), &self.v[b]);
        (self.forms[b][0], self.v[b]) = (conjugate(&self.forms[a][0]), conjugate(&self.v[a]));
        self.paired = true;
    }
}

fn conjugate(row: &[Wide]) -> Row {
    row.iter().map(|z| z.conj()).collect()
}
