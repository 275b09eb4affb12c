//! Many neighbouring problems, each begun from the answers before it.
//!
//! What is carried over only proposes. A step has a ledger of its own, which goes on to the usual routes for what
//! it lacks; and if doubt remains, the step is solved from nothing.

mod branches;
mod carry;
mod forecast;
mod history;

use super::convert::Converter;
use super::search::finish;
use super::{pose, report, whole};
use crate::budget::memory;
use crate::case::Case;
use crate::ledger::Account;
use crate::problem::{Point, Problem, Square, System};
use crate::question::Question;
use crate::reduce::{Nearest, Real};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Eigenpair, Error, Method, Result, Solution};
use branches::Courses;
use carry::Carried;
use history::History;

/// Up to this order, Newton's method on every eigenvalue of a one-parameter problem costs less than finding them.
const ONE_PARAMETER: usize = 100;

type Reader<'a> = &'a dyn Fn(usize, &Context) -> Result<Vec<Problem>>;

pub fn sweep(steps: usize, read: Reader, context: &Context) -> Result<Vec<Result<Solution>>> {
    let (mut history, mut answers, mut held) = (History::default(), Vec::with_capacity(steps), 0.0);
    for index in 0..steps {
        context.begin_part(index, steps, held + history.bytes());
        context.poll()?;
        let answer = read(index, context)
            .and_then(|blocks| step(&mut history, pose::blocks(blocks, context), context));
        match &answer {
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            Err(_) => {}
            Ok(solution) => held += solution.bytes(),
        }
        answers.push(answer);
    }
    Ok(answers)
}

fn step(history: &mut History, mut blocks: Vec<Problem>, context: &Context) -> Result<Solution> {
    if history.is_sound() && carries(context) {
        let converter = history.convert(blocks);
        let question = pose::question(&converter, context)?;
        if is_correctable(&converter.system)
            && Nearest::counter(&converter.system, &question, context).is_none()
            && Real::view(&converter.system, &question, context).is_none()
        {
            history.rebase(&converter);
            let mut courses = Courses::new(history, &converter.system, context)?;
            match carried(&mut courses, question.instead(), context) {
                Ok(account) if account.doubt().is_none() => {
                    let points = branches::points_of(&account);
                    let (solution, outside, seen) = numbered(&converter, courses, points, account, context)?;
                    if solution.doubt.is_none() {
                        let solution = report::certify(&converter, solution, outside, context)?;
                        return Ok(history.record(converter, solution, seen));
                    }
                }
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                _ => {}
            }
        }
        blocks = converter.into_blocks();
        context.start_afresh();
    }
    let converter = pose::converter(blocks, context);
    let (account, structure) = whole::account(&converter, context)?;
    history.rebase(&converter);
    let mut courses = Courses::new(history, &converter.system, context)?;
    let points = branches::points_of(&account);
    if !context.is_late() {
        courses.recognize(&points, context)?;
    }
    let (solution, outside, seen) = numbered(&converter, courses, points, account, context)?;
    let solution = report::certify(&converter, Solution { structure, ..solution }, outside, context)?;
    Ok(history.record(converter, solution, seen))
}

/// Whether the options leave the way to the answer open.
fn carries(context: &Context) -> bool {
    let options = &context.options;
    options.method == Method::Auto
        && !options.structure
        && options.noise == 0.0
        && options.share.is_none_or(|share| share.count == 1)
}

fn is_correctable(system: &System) -> bool {
    system.is_square() && (system.r > 1 || system.n <= ONE_PARAMETER)
}

fn carried(courses: &mut Courses, question: Question, context: &Context) -> Result<Account> {
    let system = courses.system;
    memory::reserve(Method::Homotopy, system, context)?;
    let square = Square::new(system, context)?;
    let mut account = finish(Case::new(&square, question, context), Some(Box::new(Carried::new(courses))))?;
    if account.rank_loss > 0 {
        account.suspect(Doubt::NormalRank);
    }
    Ok(account)
}

/// The solution, the eigenpairs outside its box, and what the history is to keep of the account's `points`.
fn numbered(
    converter: &Converter,
    courses: Courses,
    points: Vec<Point>,
    account: Account,
    context: &Context,
) -> Result<(Solution, Vec<Eigenpair>, history::Seen)> {
    let whole = converter.system.is_square()
        && points.iter().map(|point| point.multiplicity).sum::<usize>() as f64 == converter.system.count();
    let continued = courses.assign(&points, whole);
    let report::Report { solution, origins, outside } = report::of(converter, account, context)?;
    Ok((solution, outside, history::Seen { points, continued, origins, whole }))
}
