"""The options wanted, target and target_parameter."""

import gc

import numpy as np
import pytest

import mpencil
from mpencil import _header
from problems import assert_close, gaussian
from spy import Spy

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


def test_the_target_outlives_a_collection(monkeypatch):
    Spy(monkeypatch, "mpencil_solve_real", before=lambda: (gc.collect(), [_header.mpencil_complex() for _ in range(9)]))
    assert_close(mpencil.solve(np.diag([1, 5, 9]), -np.eye(3), wanted=1, target=6).eigenvalues, [[1, 5]])


@pytest.mark.parametrize("solver", [mpencil.solve_system, lambda blocks, **options: mpencil.sweep([blocks], **options)])
@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("wanted", value) for value in (-1, 1.5, True)],
        *[("target_parameter", value) for value in (-1, 3, "1")],
        *[("target", value) for value in (np.nan, complex(0, np.inf), "1", [1, 2], True, 10**400)],
    ],
    ids=lambda value: str(value)[:16],
)
def test_a_bad_option_is_named(solver, name, value):
    with pytest.raises(mpencil.InvalidArgumentError, match=name):
        solver(PAIR, **{"wanted": 2, name: value})
