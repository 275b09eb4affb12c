"""Critical points."""

import numpy as np
import pytest

import mpencil
from packages import sparse
from problems import EXAMPLE_1, TWISTED_CUBIC, UNIT_CIRCLE, assert_close, assert_pairs, gaussian


def test_a_family_of_order_n_has_n_times_n_minus_1_double_eigenvalues():
    a, b = gaussian(4, 4, 1)
    pencil = [a, -np.eye(4), b]
    solution = mpencil.critical_points(pencil, vectors="both")
    assert solution.count == 12
    assert_pairs(pencil, *solution)
    # At a defective eigenvalue, the left and the right vector are orthogonal.
    assert_close((solution.left_vectors.conj() * solution.eigenvectors).sum(axis=1), np.zeros(12))


def test_the_parameter_chooses_the_direction():
    ellipse = mpencil.PolynomialBlock([-4, 1, 4], [[0, 0], [2, 0], [0, 2]])
    assert_close(mpencil.critical_points(ellipse).eigenvalues, [[1, 0, -1], [1, 0, 1]])
    assert_close(mpencil.critical_points(ellipse, 2).eigenvalues, [[1, -2, 0], [1, 2, 0]])
    assert_close(mpencil.critical_points(ellipse, 2, box=[(0, 3), (-1, 1)]).eigenvalues, [[1, 2, 0]])
    assert_close(mpencil.critical_points(ellipse, wanted=1, target=-3).eigenvalues, [[1, 0, -1]])


def test_a_crossing_of_sparse_matrices_counts_twice():
    crossing = mpencil.critical_points(map(sparse.diags, ([1.0, 3.0], [-1.0, -1.0], [1.0, -1.0])))
    assert_close(crossing.eigenvalues, [[1, 2, 1]])
    assert (crossing.multiplicity.tolist(), crossing.nullity.tolist()) == ([2], [2])


@pytest.mark.parametrize(
    ("block", "parameter", "cause"),
    [
        (EXAMPLE_1, 1, "square"),
        (UNIT_CIRCLE[:2], 1, "r = 1; critical points need two parameters"),
        (TWISTED_CUBIC, 1, "r = 3"),
        (mpencil.PolynomialBlock([1, 1], [0, 2]), 1, "r = 1"),
        (UNIT_CIRCLE, 0, "parameter is 0; it must be 1 or 2"),
        (UNIT_CIRCLE, 3, "parameter is 3; it must be 1 or 2"),
        (UNIT_CIRCLE, "k", "parameter is 'k'"),
    ],
)
def test_bad_input_is_named(block, parameter, cause):
    with pytest.raises(mpencil.InvalidArgumentError, match=cause):
        mpencil.critical_points(block, parameter)
