"""The derivatives of eigenvalues."""

import numpy as np
import pytest

import mpencil
from packages import sparse
from problems import EXAMPLE_1, UNIT_CIRCLE, assert_close, gaussian


@pytest.mark.parametrize("shapes", [[(3, 2)], [(2, 2), (3, 3)]])
def test_they_agree_with_differences(shapes):
    blocks, changes = ([gaussian(*shape, 2, complex, seed) for shape in shapes] for seed in (0, 1))
    after, before = (
        mpencil.solve_system(a + t * b for a, b in zip(blocks, changes, strict=True)).eigenvalues[:, 1:]
        for t in (1e-6, -1e-6)
    )
    found = mpencil.derivatives_system(blocks, changes, mpencil.solve_system(blocks))
    np.testing.assert_allclose(found, (after - before) / 2e-6, rtol=1e-6)


def test_the_change_may_have_other_terms_and_the_result_has_the_rows_given():
    pencil, change = [4, -1], mpencil.PolynomialBlock([1], [2])  # 4 - λ + t λ²
    assert_close(mpencil.derivatives(pencil, change, [1, 4]), [16])
    assert_close(mpencil.derivatives(pencil, change, np.asfortranarray([[1, 4]] * 3)), [[16]] * 3)
    assert mpencil.derivatives(pencil, change, mpencil.solve([[4]], [[-1]], box=(0, 1))).shape == (0, 1)


def test_sparse_matrices_stay_sparse():
    n = 2000
    string, unit = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (n, n)), sparse.identity(n)
    solution = mpencil.solve(string, -unit, indices=[500, 900], vectors="none")
    found = mpencil.derivatives([string, -unit], [3 * string, unit], solution, memory_limit=2e7)
    assert_close(found, 4 * solution.eigenvalues[:, 1:])
    assert_close(mpencil.derivatives([np.diag([1, 2]), -np.eye(2)], [sparse.identity(2)] * 2, [1, 2]), [3])


def test_a_multiple_eigenvalue_has_none():
    pencil = [np.diag([1, 2, 2]), -np.eye(3)]
    with pytest.warns(mpencil.IncompleteWarning, match="eigenvalue 2 .* no derivative"):
        found = mpencil.derivatives(pencil, [np.diag([5, 6, 7]), np.zeros((3, 3))], mpencil.solve(pencil))
    assert_close(found, [[5], [np.nan]])


@pytest.mark.parametrize(
    ("changes", "eigenvalues", "cause"),
    [
        ([EXAMPLE_1] * 2, [1, -1, 0], "the changes: they have 2 blocks with r = 2, but the problem has 1 block"),
        ([EXAMPLE_1[:2]], [1, -1, 0], "the changes: they have 1 block with r = 1"),
        ([[[[1]], [[1, 2]], [[1]]]], [1, -1, 0], "the changes: block 1 .* A1 has shape"),
        ([UNIT_CIRCLE], [1, -1, 0], "is 2 x 2, but its block is 4 x 3"),
        ([np.multiply(np.nan, EXAMPLE_1)], [1, -1, 0], "NaN"),
        ([EXAMPLE_1], [-1, 0], r"eigenvalues has shape \(2,\); it must have rows of r\+1 = 3"),
        ([EXAMPLE_1], [1, np.nan, 0], "not finite"),
    ],
)
def test_bad_input_is_named(changes, eigenvalues, cause):
    with pytest.raises(mpencil.InvalidArgumentError, match=cause):
        mpencil.derivatives_system([EXAMPLE_1], changes, eigenvalues)
