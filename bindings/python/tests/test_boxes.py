"""The option `box`."""

import numpy as np
import pytest

import mpencil
from packages import sparse
from problems import EXAMPLE_1, EXAMPLE_1_EIGENVALUES, UNIT_CIRCLE, assert_close, assert_pairs, gaussian

BOX = [(-np.inf, 0), (-1, 1)]
INSIDE = np.array(EXAMPLE_1_EIGENVALUES)[[0, 1, 4]]
POWERS = [[0, 0], [1, 0], [0, 1]]
SOLVERS = {
    "real": lambda **options: mpencil.solve(EXAMPLE_1, **options),
    "complex": lambda **options: mpencil.solve(np.multiply(1 + 2j, EXAMPLE_1), **options),
    "sparse": lambda **options: mpencil.solve(map(sparse.csr_array, np.array(EXAMPLE_1)), **options),
    "polynomial": lambda **options: mpencil.solve_polynomial(EXAMPLE_1, POWERS, **options),
    "system": lambda **options: mpencil.solve_system([EXAMPLE_1], **options),
    "batch": lambda **options: mpencil.solve_batch([EXAMPLE_1] * 2, **options)[1],
    "sweep": lambda **options: mpencil.sweep([EXAMPLE_1] * 2, **options)[1],
    "merge": lambda **options: mpencil.merge_shares(EXAMPLE_1, [mpencil.solve(EXAMPLE_1)], **options),
    "merge_system": lambda **options: mpencil.merge_system([EXAMPLE_1], [mpencil.solve(EXAMPLE_1)], **options),
}
READERS = {
    **SOLVERS,
    "critical_points": lambda **options: mpencil.critical_points(UNIT_CIRCLE, **options),
    "refine": lambda **options: mpencil.refine(EXAMPLE_1, [1, -1, 0], **options),
    "refine_system": lambda **options: mpencil.refine_system([EXAMPLE_1], [1, -1, 0], **options),
}


@pytest.mark.parametrize("name", SOLVERS)
def test_every_solver_lists_the_real_solutions_inside(name):
    solution = SOLVERS[name](box=BOX)
    assert_close(solution.eigenvalues, INSIDE, 1e-4)
    assert_pairs(EXAMPLE_1, *solution)
    assert not solution.eigenvalues.imag.any()


@pytest.mark.parametrize("name", READERS)
@pytest.mark.parametrize("box", [(0, 1), [(0, 1)] * 3])
def test_no_function_passes_on_a_box_of_another_length(name, box):
    with pytest.raises(mpencil.InvalidArgumentError, match=r"box has shape .* and r is 2"):
        READERS[name](box=box)


def test_the_rows_are_read_in_any_layout_and_the_edge_is_inside():
    assert_close(mpencil.solve(EXAMPLE_1, box=np.asfortranarray(BOX)).eigenvalues, INSIDE, 1e-4)
    for box in (2, 3), [range(2, 4)]:
        assert_close(mpencil.solve(np.diag([1, 2, 3, 4]), -np.eye(4), box=box).eigenvalues[:, 1], [2, 3])


def test_a_box_takes_wanted_and_a_proof():
    assert_close(mpencil.solve(EXAMPLE_1, box=BOX, wanted=1, target=1).eigenvalues, INSIDE[2:], 1e-4)
    assert mpencil.solve(gaussian(5, 4, 2), box=BOX, certify=True).proved


def test_a_branch_is_absent_outside_the_box():
    swept = mpencil.sweep(([np.diag([t, 0.5]), -np.eye(2)] for t in (0.8, 0.9, 1.1)), box=(0, 1))
    assert_close(swept.branches().real, [[0.5, 0.8], [0.5, 0.9], [0.5, np.nan]])


def test_a_sparse_pencil_stays_sparse():
    n = 2000
    string = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (n, n))
    exact = 2 - 2 * np.cos(np.arange(1, n + 1) * np.pi / (n + 1))
    solution = mpencil.solve(string, -sparse.identity(n), box=(1.01, 1.02), memory_limit=2e7)
    assert_close(solution.eigenvalues[:, 1], exact[(exact > 1.01) & (exact < 1.02)])


def test_a_box_selects_the_modes_of_an_equation():
    string = mpencil.DifferentialEquation(1, 0, [0, 1], interval=(0, np.pi), boundary=("dirichlet", "dirichlet"))
    assert_close(mpencil.solve_equations(string, box=(2, 20)).eigenvalues[:, 1], [4, 9, 16])


@pytest.mark.parametrize(
    ("box", "cause"),
    [
        (0, r"box has shape \(\)"),
        ([], r"box has shape \(0,\)"),
        ([0, 1, 0, 1], r"box has shape \(4,\)"),
        ([(0, 1), (0,)], "box is not a rectangular array"),
        ([(0, 1), (0, 1j)], "box has complex entries"),
        ([(0, 1), (0, None)], r"box\[1, 1\] is None"),
        ([(0, 1), (0, np.nan)], "NaN, for parameter 2"),
        ([(0, 1), (1, 0)], "reversed for parameter 2"),
    ],
)
def test_a_bad_box_is_named(box, cause):
    with pytest.raises(mpencil.InvalidArgumentError, match=cause):
        mpencil.solve(EXAMPLE_1, box=box)
