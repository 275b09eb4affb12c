//! The memory that each route needs.

use itertools::Itertools;

use crate::linalg::binomial;
use crate::methods::{homotopy, kronecker, resultant};
use crate::problem::{Pattern, System};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Method, Result};

/// Copies of the input that a solve holds at once, and of the answer.
const COPIES: (f64, f64) = (9.0, 3.0);
/// With more solutions than this by its sizes, a system is searched for structure only if infinity is left out.
const WITH_INFINITY: f64 = 1e11;

/// Makes sure of the memory for a route.
pub fn reserve(method: Method, system: &System, context: &Context) -> Result<()> {
    Size::of(system).reserve(method, context)
}

/// The same for a step of a search, whose homotopy may follow the paths of a pattern alone.
pub fn reserve_step(
    method: Method,
    system: &System,
    pattern: Option<&Pattern>,
    context: &Context,
) -> Result<()> {
    if let Some(pattern) = pattern.filter(|_| method == Method::Homotopy) {
        return Size { count: pattern.count as f64, ..Size::of(system) }.reserve(method, context);
    }
    admit_blocks(system, context)?;
    reserve(method, system, context)
}

/// The same for the route that a single block takes first.
pub fn reserve_default(system: &System, context: &Context) -> Result<()> {
    let first = match (context.options.method, system.r) {
        (Method::Auto, 1) => Method::Kronecker,
        (Method::Auto, _) => Method::Homotopy,
        (method, _) => method,
    };
    reserve(first, system, context)
}

/// Makes sure of the memory for a slice with r parameters, on which every monomial appears.
pub fn reserve_slice(system: &System, r: usize, context: &Context) -> Result<()> {
    let size = Size { r, count: 1.0, ..Size::of(system) };
    Size { terms: size.dense_terms(r) as usize, ..size }.reserve(Method::Auto, context)
}

/// Makes sure of the memory to carry so many witnesses between two such slices, beside what the first took.
pub fn reserve_carry(system: &System, r: usize, count: usize, context: &Context) -> Result<()> {
    let size = Size { r, count: count as f64, ..Size::of(system) };
    // Each monomial of degree d comes with d + 1 powers of t, and its matrix is laid out for lanes as well.
    let powers = size.degrees.last().map_or(1.0, |&d| f64::from(d) + 1.0);
    let terms = size.dense_terms(r) * powers;
    let lanes = size.newton(terms) + homotopy::workspace((size.n + r) as f64, terms, terms * powers);
    let bytes = 2.0 * (terms * size.term() + size.answer(1.0)) + lanes * size.threads(context);
    context.reserve_beside(bytes, || format!("the witnesses of a component of degree {count}"))
}

/// Refuses a problem that is too large by its sizes alone. For a polynomial that is only its input.
pub fn admit(m: usize, n: usize, r: usize, polynomial_terms: Option<usize>, context: &Context) -> Result<()> {
    let (mut size, method) = Size::from_shape([m, n, r], polynomial_terms, context);
    size.count = size.count.min(least_listed(r, context));
    size.reserve(method, context)
}

/// Counts the system's own matrices and its answer so far during `work`, whose searches reserve for their systems only.
pub fn holding<T>(system: &System, context: &Context, work: impl FnOnce() -> T) -> T {
    let size = Size::of(system);
    context.holding([size.input(), size.input() + size.answer(1.0)], work)
}

/// The solutions that a call may get by with, where there is a way to a few.
fn least_listed(r: usize, context: &Context) -> f64 {
    let wanted = context.options.wanted.or(context.options.indices.map(<[_]>::len));
    let wanted = wanted.or(context.options.bounds.map(|_| 1));
    let wanted = wanted.filter(|_| r <= 2 && context.options.method == Method::Auto);
    wanted.map_or(f64::INFINITY, |wanted| wanted as f64)
}

/// Makes sure of the memory for so many of the solutions.
pub fn reserve_few(system: &System, count: usize, context: &Context) -> Result<()> {
    Size { count: count as f64, ..Size::of(system) }.reserve(Method::Resultant, context)
}

/// Refuses several blocks that are too large, each given as its rows, columns and terms, and the least degree of the
/// set where it loses rank. The message names the first with which the system no longer fits.
fn admit_system(r: usize, blocks: &[([usize; 3], f64)], context: &Context) -> Result<()> {
    let codimensions = blocks.iter().map(|&([m, n, _], _)| m.saturating_add(1).saturating_sub(n));
    // The product of the degrees counts the solutions, or else the witnesses of their components.
    let tall = codimensions.fold(0, usize::saturating_add) > r;
    let mut size =
        Size { m: 0, n: 0, r, terms: r.saturating_add(1), count: 1.0, degrees: vec![1], single: false };
    for (k, &([m, n, terms], degree)) in blocks.iter().enumerate() {
        (size.m, size.n, size.terms) =
            (size.m.saturating_add(m), size.n.saturating_add(n), size.terms.max(terms));
        size.count = (size.count * if tall { 1.0 } else { degree.max(1.0) }).min(least_listed(r, context));
        let what = || format!("up to here, a system of {} columns{}", size.n, size.solutions());
        context.reserve(size.bytes(Method::Auto, context), what).map_err(|error| error.in_block(k))?;
    }
    Ok(())
}

/// The same before their entries are read, with whether each is a polynomial. A reduction, or a way to the few that
/// are wanted, may yet leave far fewer solutions than the sizes suggest.
pub fn admit_given(r: usize, blocks: &[([usize; 3], bool)], context: &Context) -> Result<()> {
    if let [([m, n, terms], affine)] = *blocks {
        return admit(m, n, r, affine.then_some(terms), context).map_err(|error| error.in_block(0));
    }
    let degree = |&([m, n, _], affine): &([usize; 3], bool)| if affine { 1.0 } else { binomial(m, n - 1) };
    let (options, count) = (&context.options, blocks.iter().map(degree).product::<f64>());
    let hopeful = options.method == Method::Auto
        && (options.finite_only || options.selects() || count <= WITH_INFINITY);
    admit_system(
        r,
        &blocks.iter().map(|block| (block.0, if hopeful { 1.0 } else { degree(block) })).collect_vec(),
        context,
    )
}

/// The same once the degrees of their columns are known.
fn admit_blocks(system: &System, context: &Context) -> Result<()> {
    let size = |block: &System| ([block.m, block.n, block.terms.len()], block.degree(block.codimension()));
    admit_system(system.r, &system.stack.iter().map(size).collect_vec(), context)
}

/// Makes sure of the memory for the product of several blocks.
pub fn admit_product(system: &System, context: &Context) -> Result<()> {
    let (m, n) = system.product_shape();
    admit(m as usize, n as usize, system.r, Some(system.terms.len()), context)
}

/// The same for work that holds the input and one square matrix.
pub fn admit_one_matrix(m: usize, n: usize, terms: usize, context: &Context) -> Result<()> {
    admit(m.max(n), n, 1, Some(terms), context)
}

/// Makes sure of the memory for the answers to many pencils, and for each thread's work on one.
pub fn admit_batch(shape: [usize; 3], pencils: usize, context: &Context) -> Result<()> {
    let (size, method) = Size::from_shape(shape, None, context);
    let answers = pencils as f64 * (COMPLEX * size.count * (size.n + size.r + 10) as f64 + 1e3);
    let work = context.threads().min(pencils) as f64 * size.bytes(method, context);
    let what = || format!("a batch of {pencils} pencils with {} solutions each", size.count);
    // Each pencil then reserves for its own work.
    context.reserve(answers + work, what).and_then(|()| context.reserve(answers, what))
}

struct Size {
    m: usize,
    n: usize,
    r: usize,
    terms: usize,
    count: f64,
    /// The distinct degrees of the columns, ascending.
    degrees: Vec<u32>,
    /// Whether there is one block.
    single: bool,
}

impl Size {
    fn of(system: &System) -> Self {
        let System { m, n, r, .. } = *system;
        Self {
            m,
            n,
            r,
            terms: system.terms.len(),
            count: system.count(),
            degrees: system.degrees.iter().copied().sorted_unstable().dedup().collect(),
            single: system.is_single(),
        }
    }

    /// A pencil's size, and the route whose memory is certain to be needed.
    fn from_shape(
        [m, n, r]: [usize; 3],
        polynomial_terms: Option<usize>,
        context: &Context,
    ) -> (Self, Method) {
        // A pencil with fewer than n + r − 1 rows is solved on a slice with fewer parameters.
        let free = if polynomial_terms.is_some() { 0 } else { r.min(m.saturating_add(1).saturating_sub(n)) };
        let count = if free == 0 { 1.0 } else { binomial(n.saturating_add(free - 1), free) };
        let terms = polynomial_terms.unwrap_or(r.saturating_add(1));
        let method = match (context.options.method, free) {
            (_, 0) => Method::Auto,
            (Method::Auto, 1) => Method::Kronecker,
            (method, _) => method,
        };
        (Self { m, n, r: free.max(1), terms, count, degrees: vec![1], single: true }, method)
    }

    /// The monomials of all the degrees for r parameters, which the homotopy's start system has.
    fn dense_terms(&self, r: usize) -> f64 {
        self.degrees.iter().map(|&d| binomial(r + d as usize, r)).sum()
    }

    /// The bytes of one matrix with its exponents.
    fn term(&self) -> f64 {
        COMPLEX * self.m as f64 * self.n as f64 + 4.0 * self.r as f64 + 100.0
    }

    fn input(&self) -> f64 {
        COPIES.0 * self.terms as f64 * self.term()
    }

    /// With the solutions split into so many shares.
    fn answer(&self, shares: f64) -> f64 {
        let (n, r) = (self.n as f64, self.r as f64);
        COMPLEX * self.count * (COPIES.1 * (n + 2.0 * r + 14.0) / shares + r + 8.0)
    }

    /// The bytes of one thread's Jacobians, in the widest lanes of any processor.
    fn newton(&self, terms: f64) -> f64 {
        let order = self.n as f64 + self.r as f64;
        8.0 * COMPLEX * order * (order + terms + 6.0)
    }

    fn threads(&self, context: &Context) -> f64 {
        (context.threads() as f64).min((self.count / 8.0).ceil())
    }

    /// With [`Method::Auto`], what every route needs.
    fn bytes(&self, method: Method, context: &Context) -> f64 {
        let (n, r, terms) = (self.n as f64, self.r as f64, self.terms as f64);
        let answer = self.answer(context.options.share.map_or(1.0, |share| share.count as f64));
        let (input, newton) = (self.input(), self.newton(terms));
        let (shared, each_thread) = match method {
            Method::Auto => (0.0, 0.0),
            Method::Resultant => {
                let degree = self.degrees.last().map_or(1, |&degree| degree.max(1));
                (resultant::workspace(self.n * degree as usize, degree), newton * f64::from(degree).powi(2))
            }
            Method::Kronecker if self.degrees == [1] => {
                (kronecker::workspace(self.n, self.r, self.count, self.single), newton)
            }
            Method::Kronecker => (kronecker::workspace(self.count as usize, 1, self.count, true), newton),
            Method::Homotopy => {
                let start = self.dense_terms(self.r);
                // The monomials are built from all those of lower degrees.
                let lower = self.dense_terms(self.r + 1);
                let series = homotopy::workspace(n + r, terms + start, terms + start + lower);
                (answer + input / terms * start, newton + series)
            }
        };
        input + answer + shared + each_thread * self.threads(context)
    }

    fn solutions(&self) -> String {
        match self.count {
            1.0 => String::new(),
            count @ ..1e15 => format!(" with {count} solutions"),
            f64::INFINITY => " with more than 1e308 solutions".into(),
            count => format!(" with {count:.3e} solutions"),
        }
    }

    fn reserve(&self, method: Method, context: &Context) -> Result<()> {
        context.reserve(self.bytes(method, context), || {
            let (&Self { m, n, terms, .. }, solutions) = (self, self.solutions());
            let route = if method == Method::Kronecker { "the Kronecker route on " } else { "" };
            match self.single {
                true => format!("{route}a problem of {terms} matrices of size {m} x {n}{solutions}"),
                false => format!("{route}a system of {m} rows and {n} columns in all{solutions}"),
            }
        })
    }
}
