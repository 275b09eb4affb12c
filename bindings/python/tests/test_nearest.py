"""The options wanted, target, target_parameter and skip_count."""

import gc

import numpy as np
import pytest

import mpencil
from mpencil import _header
from problems import assert_close, gaussian
from spy import Spy
from strings import string, string_eigenvalues

PAIR = [gaussian(12, 12, 2, complex), gaussian(11, 11, 2, complex)]


@pytest.mark.parametrize(
    ("solver", "problem"),
    [
        (mpencil.solve, gaussian(7, 6, 2, complex)),
        (mpencil.solve_system, PAIR),
        (lambda a, **options: mpencil.solve_polynomial(a, [[0, 0], [1, 0], [1, 1]], **options), PAIR[0][:, :4, :3]),
        (lambda a, **options: mpencil.solve_batch([a], **options)[0], gaussian(7, 6, 2, complex)),
        (lambda a, **options: mpencil.sweep([a, a], **options)[1], PAIR),
    ],
)
@pytest.mark.parametrize("options", [{}, {"target": np.float32(2)}, {"target": 1 - 1j, "target_parameter": 1}])
def test_the_nearest_few_are_the_first_of_all_when_sorted(solver, problem, options):
    every = solver(problem).eigenvalues
    distances = np.abs(every[:, options.get("target_parameter", 2)] - options.get("target", 0))
    assert_close(solver(problem, wanted=4, **options).eigenvalues, every[distances.argsort()[:4]])


@pytest.mark.parametrize("point", [(1, -1j), np.array([0.5, 9, -2], np.float32)[::2]])
def test_the_target_may_be_a_point(point):
    blocks = [block[:, :5, :5] for block in PAIR]
    every = mpencil.solve_system(blocks).eigenvalues
    distances = np.linalg.norm(every[:, 1:] - point, axis=1)
    assert_close(mpencil.solve_system(blocks, wanted=4, target=point).eigenvalues, every[distances.argsort()[:4]])


def damped(n=400):
    k, one = string(n)
    return [(1 + 1j) * k, -one]


@pytest.mark.parametrize("solver", [mpencil.solve, lambda pencil, **options: mpencil.sweep([pencil] * 2, **options)[0]])
def test_a_count_that_was_skipped_shows_in_the_status_but_brings_no_warning(solver):
    solution = solver(damped(), wanted=3, skip_count=True)
    assert solution.status == "incomplete" and "nearer ones may exist" in solution.message
    assert_close(solution.eigenvalues[:, 1], (1 + 1j) * string_eigenvalues(400)[:3])


def test_a_count_that_cannot_be_had_brings_a_warning():
    k, minus = damped(70)
    blocks = [[k, *(minus * weight for weight in weights)] for weights in ([1, 0, 0], [-1, 1, 0], [0, -1, 1])]
    with pytest.warns(mpencil.IncompleteWarning, match="^nearer ones may exist"):
        solution = mpencil.solve_system(blocks, wanted=1)
    assert_close(solution.eigenvalues[0, 1:], (1 + 1j) * string_eigenvalues(70)[0] * np.arange(1, 4))


def test_skip_count_silences_no_other_doubt():
    with pytest.warns(mpencil.IncompleteWarning, match="tolerance"):
        mpencil.solve(gaussian(4, 4, 1), wanted=2, skip_count=True, tolerance=1e-30)
    k, minus = damped()
    with pytest.warns(mpencil.IncompleteWarning, match="^step 2 .*NaN"):
        mpencil.sweep([[k, minus], [k * np.nan, minus]], wanted=3, skip_count=True)


def test_the_target_outlives_a_collection(monkeypatch):
    Spy(monkeypatch, "mpencil_solve_real", before=lambda: (gc.collect(), [_header.mpencil_complex() for _ in range(9)]))
    assert_close(mpencil.solve(np.diag([1, 5, 9]), -np.eye(3), wanted=1, target=6).eigenvalues, [[1, 5]])


@pytest.mark.parametrize("solver", [mpencil.solve_system, lambda blocks, **options: mpencil.sweep([blocks], **options)])
@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("wanted", value) for value in (-1, 1.5, True)],
        *[("target_parameter", value) for value in (-1, 3, "1")],
        *[("target", value) for value in (np.nan, complex(0, np.inf), "1", True, 10**400)],
        *[("target", value) for value in ([], [1], [1, 2, 3], [1, np.nan], ["1", "2"], np.eye(2))],
        *[("skip_count", value) for value in (2, "yes")],
    ],
    ids=lambda value: str(value)[:16],
)
def test_a_bad_option_is_named(solver, name, value):
    with pytest.raises(mpencil.InvalidArgumentError, match=name):
        solver(PAIR, **{"wanted": 2, name: value})
