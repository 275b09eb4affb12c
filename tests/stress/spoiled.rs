//! Tests of the verdict: right answers are spoiled, and it must reject every one.

use itertools::Itertools;
use mpencil::faer::Mat;
use mpencil::{Component, Eigenpair, Solution, c64};

use crate::case::{Answers, Case, Scope, Trial};
use crate::families::draw_trial;
use crate::infinity::Infinity;
use crate::judge::{angle, length};
use crate::pencils::{combine, options, refs, solve};
use crate::rules::Rules;
use crate::sweeps::is_short;
use crate::verdict::{check, check_structure};

/// How many answers of each family are spoiled in each way.
const SAMPLES: usize = 6;
/// How many problems are drawn at the most to find those.
const SEEDS: u64 = 3000;
const SIMPLE: [&str; 7] = ["plain", "graded", "tall", "system", "wanted", "long-infinite", "long-singular"];
const MULTIPLE: [&str; 3] = ["multiple", "system", "long-jordan"];

/// Spoils right answers to small problems that `suit`, and expects a reason with one of the `words`. `spoil` gives
/// `None` for an answer that it cannot use.
fn rejects_all(
    families: &[&str],
    words: &[&str],
    suit: impl Fn(&Trial) -> bool,
    spoil: impl Fn(&Trial, &mut Answers) -> Option<()>,
) {
    for family in families {
        let trials = (0..SEEDS).map(|seed| (seed, draw_trial(family, seed)));
        let small = trials.filter(|(_, trial)| trial.steps[0].truth.most <= 10 && suit(trial));
        let verdicts = small.filter_map(|(seed, trial)| {
            let mut answers = trial.solve(false);
            let sure = answers.iter().all(|answer| answer.as_ref().is_ok_and(|s| s.doubt.is_none()));
            (sure && check(&trial, &answers) == Ok(None)).then_some(())?;
            spoil(&trial, &mut answers).map(|()| (seed, check(&trial, &answers)))
        });
        let verdicts = verdicts.take(SAMPLES).collect_vec();
        assert_eq!(verdicts.len(), SAMPLES, "too few answers of {family} could be spoiled");
        for (seed, verdict) in verdicts {
            let rejected =
                verdict.as_ref().is_err_and(|reason| words.iter().any(|word| reason.contains(word)));
            assert!(rejected, "seed {seed} of {family} gives {verdict:?}");
        }
    }
}

/// The same for the first step alone.
fn rejects(
    families: &[&str],
    words: &[&str],
    suit: impl Fn(&Case) -> bool,
    spoil: impl Fn(&Case, &mut Solution) -> Option<()>,
) {
    let first = |trial: &Trial, answers: &mut Answers| spoil(&trial.steps[0], answers[0].as_mut().ok()?);
    rejects_all(families, words, |trial| suit(&trial.steps[0]), first);
}

fn any(_: &Case) -> bool {
    true
}

fn has_wild_point(case: &Case) -> bool {
    Rules::new(case).wild.contains(&true)
}

fn has_multiple_point(case: &Case) -> bool {
    case.truth.points.iter().any(|point| point.multiplicity > 1)
}

/// The places in the list of the points whose multiplicity no rounding changes, if they have the `property`.
fn settled(case: &Case, solution: &Solution, property: impl Fn(&Eigenpair) -> bool) -> Vec<usize> {
    let rules = Rules::new(case);
    let is_settled =
        |i: usize| rules.alone(i) && !rules.may_split(i) && !(case.polynomial() && rules.may_be_infinite(i));
    let stands =
        |pair: &Eigenpair| (0..rules.wild.len()).any(|i| is_settled(i) && rules.holds(i, &rules.place(pair)));
    solution.eigenpairs.iter().positions(|pair| property(pair) && stands(pair)).collect()
}

fn simple(case: &Case, solution: &Solution) -> Vec<usize> {
    settled(case, solution, |pair| pair.multiplicity == 1 && pair.lambda[0] == c64::ONE)
}

/// Two that no tolerance confuses.
fn two_simple(case: &Case, solution: &Solution) -> Option<(usize, usize)> {
    let (rules, places) = (Rules::new(case), simple(case, solution));
    let place = |j: usize| rules.place(&solution.eigenpairs[j]);
    let mut clear = places
        .into_iter()
        .filter(|&j| case.truth.points.iter().filter(|p| angle(&p.lambda, &place(j)) < 1e-4).count() == 1);
    clear.next_tuple()
}

fn multiple(case: &Case, solution: &Solution) -> Option<usize> {
    settled(case, solution, |pair| pair.multiplicity > 1).pop()
}

/// A copy that differs in the last digits, and so is still a solution.
fn twin(pair: &Eigenpair) -> Option<Eigenpair> {
    let mut twin = pair.clone();
    *twin.lambda[1..].iter_mut().find(|z| **z != c64::ZERO)? *= 1.0 + 4.0 * f64::EPSILON;
    Some(twin)
}

/// A line through one witness.
fn line(witness: Eigenpair) -> Component {
    let mut line = solve(&vec![Mat::full(1, 1, c64::ONE); 3]).components.remove(0);
    (line.witnesses, line.equation) = (vec![witness], None);
    line
}

#[test]
fn a_dropped_point_is_rejected() {
    let drop = |case: &Case, solution: &mut Solution| {
        solution.eigenpairs.remove(*simple(case, solution).first()?);
        Some(())
    };
    rejects(&[&SIMPLE[..], &["curve", "sweep"]].concat(), &["nothing stands for"], any, drop);
    rejects(&["near-singular"], &["nothing stands for"], has_wild_point, drop);
}

#[test]
fn an_extra_point_is_rejected() {
    rejects(&["plain", "tall", "curve", "long-singular"], &["at most", "too many"], any, |case, solution| {
        let extra = twin(&solution.eigenpairs[*simple(case, solution).first()?])?;
        solution.eigenpairs.push(extra);
        (case.exact || case.truth.components.is_empty()).then_some(())
    });
}

#[test]
fn a_point_of_a_curve_is_rejected_as_an_isolated_one() {
    rejects(&["curve"], &["too many"], any, |_, solution| {
        solution.eigenpairs.push(solution.components.first()?.witnesses[0].clone());
        Some(())
    });
}

#[test]
fn a_point_in_the_place_of_another_is_rejected() {
    rejects(&SIMPLE, &["nothing stands for", "out of order", "too many"], any, |case, solution| {
        let (a, b) = two_simple(case, solution)?;
        solution.eigenpairs[b] = twin(&solution.eigenpairs[a])?;
        Some(())
    });
}

#[test]
fn a_moved_point_is_rejected() {
    rejects(&SIMPLE, &["backward error", "nothing stands for", "out of order"], any, |case, solution| {
        let place = *simple(case, solution).first()?;
        let z = solution.eigenpairs[place].lambda.last_mut().filter(|z| **z != c64::ZERO)?;
        *z *= 1.001;
        Some(())
    });
}

#[test]
fn a_wrong_vector_is_rejected() {
    rejects(&["plain", "system"], &["backward error"], any, |_, solution| {
        solution.eigenpairs.first_mut()?.x[0] = f64::NAN.into();
        Some(())
    });
}

#[test]
fn a_multiplicity_that_is_moved_to_another_point_is_rejected() {
    rejects(&MULTIPLE, &["nothing stands for"], has_multiple_point, |case, solution| {
        let (from, to) = (multiple(case, solution)?, *simple(case, solution).first()?);
        solution.eigenpairs[from].multiplicity -= 1;
        solution.eigenpairs[to].multiplicity += 1;
        Some(())
    });
}

#[test]
fn a_multiple_point_in_parts_is_rejected() {
    rejects(&MULTIPLE, &["nothing stands for"], has_multiple_point, |case, solution| {
        let place = multiple(case, solution)?;
        let mut part = twin(&solution.eigenpairs[place])?;
        solution.eigenpairs[place].multiplicity -= 1;
        part.multiplicity = 1;
        solution.eigenpairs.push(part);
        Some(())
    });
}

#[test]
fn a_wild_point_does_not_excuse_the_merging_of_others() {
    rejects(&["near-singular", "near-curve"], &["nothing stands for"], has_wild_point, |case, solution| {
        let (a, b) = two_simple(case, solution)?;
        solution.eigenpairs[a].multiplicity = 2;
        solution.eigenpairs.remove(b);
        Some(())
    });
}

#[test]
fn a_wrong_nullity_is_rejected() {
    rejects(&SIMPLE, &["nullity"], any, |case, solution| {
        let place = *simple(case, solution).first()?;
        solution.eigenpairs[place].nullity += 1;
        Some(())
    });
    rejects(&MULTIPLE, &["nullity"], has_multiple_point, |case, solution| {
        let place = settled(case, solution, |pair| pair.nullity > 1).pop()?;
        solution.eigenpairs[place].nullity -= 1;
        Some(())
    });
    let moderate = |case: &Case| {
        has_multiple_point(case)
            && case.truth.points.iter().all(|p| p.lambda[0].norm() > 1e-3 || p.lambda[0] == c64::ZERO)
    };
    rejects(&MULTIPLE, &["nullity"], moderate, |case, solution| {
        let place = settled(case, solution, |pair| {
            pair.nullity < pair.multiplicity && !pair.lambda[1..].contains(&c64::ZERO)
        })
        .pop()?;
        solution.eigenpairs[place].nullity += 1;
        Some(())
    });
}

#[test]
fn an_invented_component_is_rejected() {
    let words = ["witness", "a component"];
    // Its witness is a solution, so no residual gives it away.
    let invent = |case: &Case, solution: &mut Solution| {
        let place = settled(case, solution, |_| true).pop()?;
        solution.components.push(line(solution.eigenpairs[place].clone()));
        Some(())
    };
    rejects(&["plain", "multiple", "system", "curve", "long-infinite"], &words, any, invent);
    rejects(&["near-singular"], &words, has_wild_point, invent);
    rejects(&["cluster", "near-curve"], &words, any, |case, solution| {
        let rules = Rules::new(case);
        let at_loose = |pair: &&Eigenpair| {
            (0..rules.wild.len())
                .any(|i| !rules.alone(i) && angle(&rules.place(pair), &case.truth.points[i].lambda) < 1e-9)
        };
        let witness = solution.eigenpairs.iter().find(at_loose)?.clone();
        solution.components.push(line(witness));
        Some(())
    });
    rejects(&["plain"], &words, any, |case, solution| {
        solution.doubt = Some("in doubt".into());
        invent(case, solution)
    });
}

#[test]
fn a_component_that_rounding_could_make_does_not_excuse_firm_points() {
    let suit = |trial: &Trial| {
        trial.steps[0].r() == 2 && !trial.steps[0].polynomial() && has_wild_point(&trial.steps[0])
    };
    rejects_all(&["near-curve"], &["nothing stands for"], suit, |trial, answers| {
        // The witness is where the line that the problem nearly has meets one of constant λ2.
        let case = &trial.steps[0];
        let (matrices, height) = (&case.blocks[0].matrices, c64::new(0.3, 0.7) / case.units[2]);
        let slice = vec![combine(matrices, [c64::ONE, c64::ZERO, height]), matrices[1].clone()];
        let cut = mpencil::solve(&refs(&slice), &options(|o| o.threads = Some(1))).ok()?;
        let mut witness = cut.eigenpairs.into_iter().find(|pair| pair.lambda[0] == c64::ONE)?;
        witness.lambda.push(height);
        answers[0].as_mut().ok()?.components = vec![line(witness)];
        check(trial, answers).ok()?;
        let solution = answers[0].as_mut().ok()?;
        solution.eigenpairs.remove(two_simple(case, solution)?.1);
        Some(())
    });
}

#[test]
fn a_missing_or_misjudged_component_is_rejected() {
    let (families, has_component) =
        (["curve", "long-singular"], |case: &Case| !case.truth.components.is_empty());
    let changes: [fn(&mut Vec<Component>); 4] = [
        Vec::clear,
        |components| components.push(components[0].clone()),
        |components| components[0].nullity += 1,
        |components| components[0].dimension += 1,
    ];
    for change in changes {
        rejects(&families, &["component"], has_component, |_, solution| {
            (!solution.components.is_empty()).then(|| change(&mut solution.components))
        });
    }
}

#[test]
fn a_wrong_normal_rank_is_rejected() {
    rejects(&["plain", "long-singular"], &["normal rank"], any, |_, solution| {
        solution.normal_rank -= 1;
        Some(())
    });
}

#[test]
fn an_eigenvalue_swallowed_by_a_chain_at_infinity_is_rejected() {
    let largest =
        |case: &Case| case.truth.points.iter().any(|p| p.lambda[0] != c64::ZERO && p.lambda[0].norm() < 0.05);
    for polynomial in [false, true] {
        let suit = |case: &Case| case.polynomial() == polynomial && largest(case);
        rejects(&["long-infinite"], &["nothing stands for"], suit, |_, solution| {
            let pairs = &mut solution.eigenpairs;
            let size = |pair: &Eigenpair| (pair.lambda[0] * pair.lambda[1]).norm();
            let swallowed = pairs.remove(pairs.iter().map(size).position_max_by(f64::total_cmp)?);
            if !polynomial {
                pairs.last_mut()?.multiplicity += swallowed.multiplicity;
            }
            Some(())
        });
    }
}

#[test]
fn a_large_eigenvalue_split_off_exact_infinity_is_rejected() {
    let suit = |case: &Case| case.exact && !case.polynomial();
    rejects(&["long-infinite"], &["nothing stands for"], suit, |_, solution| {
        let infinity = solution.eigenpairs.last_mut()?;
        infinity.multiplicity -= 1;
        let mut large = infinity.clone();
        (large.lambda, large.multiplicity, large.nullity) = (vec![c64::ONE, 1e15.into()], 1, 1);
        solution.eigenpairs.push(large);
        Some(())
    });
}

#[test]
fn a_finite_solution_that_is_written_off_is_rejected() {
    let write_off = |_: &Case, solution: &mut Solution| {
        let size = |pair: &Eigenpair| pair.lambda[0].re * length(&pair.lambda);
        let largest = solution.eigenpairs.iter().map(size).position_max_by(f64::total_cmp)?;
        solution.eigenpairs.remove(largest);
        Some(())
    };
    let isolated = |case: &Case| case.truth.components.is_empty() && !has_wild_point(case);
    rejects(
        &["low-rank", "linearized", "factor", "near-low-rank"],
        &["nothing stands for"],
        isolated,
        write_off,
    );
    rejects(&["near-low-rank"], &["at least"], has_wild_point, write_off);
}

fn infinity(case: &Case) -> Option<&Infinity> {
    if let Scope::Apart(infinity) = &case.scope { Some(infinity) } else { None }
}

#[test]
fn a_missing_or_misjudged_component_at_infinity_is_rejected() {
    let suit = |case: &Case| infinity(case).is_some_and(|own| own.components.iter().flatten().count() > 0);
    let changes: [fn(&mut Vec<Component>); 3] =
        [Vec::clear, |components| components[0].nullity += 1, |components| components[0].dimension += 1];
    for change in changes {
        rejects(&["low-rank"], &["at infinity, for"], suit, |_, solution| {
            change(&mut solution.components);
            Some(())
        });
    }
}

#[test]
fn a_misjudged_point_at_infinity_is_rejected() {
    let spoils = |family, word, known, change: fn(&mut Eigenpair)| {
        let suit = |case: &Case| infinity(case).is_some_and(|own| own.points.is_some() == known);
        rejects(&[family], &[word], suit, |_, solution| {
            let isolated = solution.components.is_empty();
            solution.eigenpairs.last_mut().filter(|pair| isolated && pair.lambda[0] == c64::ZERO).map(change)
        });
    };
    spoils("low-rank", "at infinity, for", true, |pair| pair.nullity += 1);
    spoils("low-rank", "at infinity, for", true, |pair| pair.multiplicity += 1);
    spoils("low-rank", "of a total", false, |pair| pair.multiplicity += 1);
    spoils("low-rank", "backward error", true, |pair| pair.x[0] += 1.0);
}

#[test]
fn a_point_at_infinity_is_rejected_with_finite_only() {
    let suit = |case: &Case| matches!(case.scope, Scope::Finite);
    rejects(&["low-rank"], &["normal form"], suit, |case, solution| {
        let whole = Trial::of(Case { scope: Scope::Whole, ..case.clone() }).solve(false).remove(0).ok()?;
        let infinite = whole.eigenpairs.into_iter().find(|pair| pair.lambda[0] == c64::ZERO)?;
        solution.eigenpairs.push(infinite);
        Some(())
    });
}

#[test]
fn a_wrong_structure_is_rejected() {
    for seed in 0..20 {
        let case = draw_trial("long-singular", seed).steps.remove(0);
        let chosen = case.truth.structure.clone().unwrap();
        assert_eq!(check_structure(&case, &chosen, &[]), Ok(()));
        for list in 0..3 {
            let mut spoiled = chosen.clone();
            let longest = spoiled[list].pop().unwrap_or(0);
            spoiled[list].push(longest + 1);
            assert!(check_structure(&case, &spoiled, &[]).is_err());
        }
    }
}

#[test]
fn a_nearer_eigenvalue_that_is_passed_over_is_rejected() {
    let suit =
        |trial: &Trial| trial.nearest.is_some_and(|nearest| nearest.wanted < trial.steps[0].truth.most);
    rejects_all(&["wanted"], &["nothing stands for"], suit, |trial, answers| {
        let (case, mut nearest) = (&trial.steps[0], trial.nearest?);
        nearest.wanted += 1;
        let mut longer =
            Trial { nearest: Some(nearest), ..Trial::of(case.clone()) }.solve(false).remove(0).ok()?;
        let distances =
            longer.eigenpairs.iter().map(|pair| (pair.lambda[nearest.parameter] - nearest.target).norm());
        let distances = distances.collect_vec();
        // The last but one is passed over for the last, which is clearly further.
        let place = nearest.wanted - 2;
        (*distances.get(place + 1)?
            > 1.01 * distances[place] + 1e-3 * length(&longer.eigenpairs[place].lambda)
            && simple(case, &longer).contains(&place))
        .then_some(())?;
        longer.eigenpairs.remove(place);
        answers[0] = Ok(longer);
        Some(())
    });
}

#[test]
fn a_list_of_the_nearest_that_is_too_long_or_out_of_order_is_rejected() {
    rejects_all(
        &["wanted"],
        &["are wanted"],
        |_| true,
        |trial, answers| {
            answers[0] = Trial::of(trial.steps[0].clone()).solve(false).remove(0);
            (answers[0].as_ref().ok()?.eigenpairs.len() > trial.nearest?.wanted).then_some(())
        },
    );
    rejects_all(
        &["wanted"],
        &["out of order"],
        |_| true,
        |trial, answers| {
            let (nearest, pairs) = (trial.nearest?, &mut answers[0].as_mut().ok()?.eigenpairs);
            pairs.reverse();
            let distance = |pair: &Eigenpair| (pair.lambda[nearest.parameter] - nearest.target).norm();
            (distance(pairs.first()?) > 1.01 * distance(pairs.last()?)).then_some(())
        },
    );
}

/// Changes the numbers of the last step's first two points, in a sweep whose points are all far apart.
fn rejects_numbers(word: &str, change: impl Fn([Option<usize>; 2]) -> [Option<usize>; 2]) {
    let apart = |case: &Case| {
        let mut angles =
            case.truth.points.iter().tuple_combinations().map(|(a, b)| angle(&a.lambda, &b.lambda));
        case.truth.condition() < 1e8 && angles.all(|angle| angle > 0.02) && !case.polynomial()
    };
    rejects_all(
        &["sweep"],
        &[word],
        |trial| {
            trial.steps.iter().all(apart) && trial.steps.iter().tuple_windows().all(|(a, b)| is_short(a, b))
        },
        |_, answers| {
            let (a, b) = answers.last_mut()?.as_mut().ok()?.eigenpairs.iter_mut().next_tuple()?;
            [a.branch, b.branch] = change([a.branch, b.branch]);
            Some(())
        },
    );
}

#[test]
fn a_branch_that_is_listed_twice_or_not_at_all_is_rejected() {
    rejects_numbers("listed twice", |[a, _]| [a, a]);
    rejects_numbers("no branch", |[a, _]| [a, None]);
}

#[test]
fn a_branch_that_changes_its_number_is_rejected() {
    rejects_numbers("has changed", |[a, b]| [b, a]);
    rejects_numbers("has changed", |[a, _]| [a, Some(1000)]);
}
