"""`refine` and `null_space` for systems and polynomials."""

import numpy as np
import pytest

import mpencil
from problems import assert_close, gaussian

CIRCLE = mpencil.PolynomialBlock([-25, 1, 1], [[0, 0], [2, 0], [0, 2]])
HEIGHTS = [np.diag([3, 4, 4]), np.zeros((3, 3)), -np.eye(3)]


def test_a_guess_for_a_system_is_refined():
    blocks = [gaussian(2, 2, 2), gaussian(3, 3, 2)]
    exact = mpencil.solve_system(blocks)
    for vector in None, exact.eigenvectors[0] + 1e-3:
        found = mpencil.refine_system(blocks, exact.eigenvalues[0] + 1e-4, vector)
        assert_close(found.eigenvalues, exact.eigenvalues[:1])
        assert_close(found.parts()[1], exact.parts()[1][:1])


def test_each_block_has_its_null_space():
    first, second = mpencil.null_space_system([CIRCLE, HEIGHTS], [1, 3, 4])
    assert_close(np.abs(first), [[1]])
    assert_close(second @ second.conj().T, np.diag([0, 1, 1]))
    assert [basis.shape for basis in mpencil.null_space_system([HEIGHTS, CIRCLE], [1, 0, 3])] == [(3, 1), (1, 0)]


def test_a_polynomial_is_one_block():
    roots = mpencil.PolynomialBlock([np.diag([2, 9]), -np.eye(2)], [0, 2])
    assert_close(mpencil.refine(roots, [1, 1.4]).eigenvalues, [[1, np.sqrt(2)]])
    assert_close(np.abs(mpencil.null_space(roots, [1, -3])), [[0], [1]])


def test_a_guess_of_the_wrong_length_is_named():
    for function in mpencil.refine_system, mpencil.null_space_system:
        with pytest.raises(mpencil.InvalidArgumentError, match="eigenvalue has 2 entries; it must have 3"):
            function([CIRCLE, HEIGHTS], [4, 3])
    with pytest.raises(mpencil.InvalidArgumentError, match="eigenvector has 3 entries; it must have 4"):
        mpencil.refine_system([CIRCLE, HEIGHTS], [1, 4, 3], [1, 0, 0])
