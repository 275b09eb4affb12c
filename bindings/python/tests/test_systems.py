"""Systems of blocks."""

import dataclasses
from fractions import Fraction

import numpy as np
import pytest

import mpencil
from mpencil import PolynomialBlock
from packages import linalg, sparse
from problems import EXAMPLE_1, EXAMPLE_2, UNIT_CIRCLE, assert_close, assert_pairs, gaussian

CIRCLE = PolynomialBlock([-25, 1, 1], [[0, 0], [2, 0], [0, 2]])
PAIR = [gaussian(3, 3, 2), gaussian(4, 4, 2, complex)]


@pytest.mark.parametrize("kinds", [(float,) * 3, (complex,) * 3, (float, complex, float)])
@pytest.mark.parametrize(
    ("shapes", "r", "count"),
    [([(3, 3), (4, 4)], 2, 12), ([(2, 2), (1, 1), (3, 3)], 3, 6), ([(4, 3), (2, 2)], 3, 12)],
)
def test_each_part_is_an_eigenvector_of_its_block(shapes, r, count, kinds):
    blocks = [gaussian(m, n, r, kind) for (m, n), kind in zip(shapes, kinds, strict=False)]
    s = mpencil.solve_system(blocks)
    assert (s.status, s.count, s.r, [s.m, s.n]) == ("ok", count, r, np.sum(shapes, axis=0).tolist())
    assert s.block_columns == tuple(n for _, n in shapes)
    for block, part in zip(blocks, s.parts(), strict=True):
        assert_pairs(block, s.eigenvalues, part)


def test_atkinsons_problem_takes_a_minus_sign():
    (a1, b1, c1), (a2, b2, c2) = PAIR
    s = mpencil.solve_system([[a1, -b1, -c1], [a2, -b2, -c2]])
    expected = linalg.eigvals(np.kron(a1, c2) - np.kron(c1, a2), np.kron(b1, c2) - np.kron(c1, b2))
    assert_close(s.eigenvalues[:, 1], np.sort_complex(expected), 1e-9)


@pytest.mark.parametrize(
    "line", [[-3, 0, 1], np.array([-3.0, 0, 1]), (Fraction(-3), 0j, np.float32(1)), [[[-3]], 0, np.eye(1)]]
)
def test_a_polynomial_meets_a_pencil_and_numbers_are_scalar_equations(line):
    s = mpencil.solve_system(iter([CIRCLE, line]))
    assert_close(s.eigenvalues, [[1, -4, 3], [1, 4, 3]])
    assert_close(s.parts(), np.ones((2, 2, 1)))


def test_a_polynomial_block_of_matrices_is_laid_out_like_a_pencil():
    exponents, matrices, pencil = np.array([[0, 0], [1, 0], [0, 2]]), gaussian(3, 2, 2), gaussian(2, 2, 3)
    exponents = np.c_[exponents, [1, 0, 0]]
    s = mpencil.solve_system([pencil, PolynomialBlock(matrices, np.asfortranarray(exponents))])
    assert_pairs(pencil, s.eigenvalues, s.parts()[0])
    assert_pairs(matrices, np.prod(s.eigenvalues[:, np.newaxis, 1:] ** exponents, axis=2), s.parts()[1])


def test_one_block_gives_the_answer_of_the_other_solvers():
    quadratic = gaussian(3, 3, 2), [0, 1, 2]
    for block, alone in [
        (EXAMPLE_2, mpencil.solve(EXAMPLE_2)),
        (PolynomialBlock(*quadratic), mpencil.solve_polynomial(*quadratic)),
    ]:
        np.testing.assert_equal(dataclasses.asdict(mpencil.solve_system([block])), dataclasses.asdict(alone))
        np.testing.assert_equal(alone.parts(), (alone.eigenvectors,))


def test_the_vectors_of_a_component_and_of_a_miss_have_parts_too():
    blocks = [gaussian(2, 2, 3), gaussian(3, 3, 3)]
    s = mpencil.solve_system(blocks)
    (curve,) = s.components
    assert (curve.dimension, curve.degree, [part.shape for part in s.parts()]) == (1, 6, [(0, 2), (0, 3)])
    for block, part in zip(blocks, s.parts(curve.vectors), strict=True):
        assert_pairs(block, curve.points, part)
    s = mpencil.solve_system([UNIT_CIRCLE, [-0.6, 1, 0], [-0.8001, 0, 1]])
    assert [part.shape for part in s.parts(s.closest.eigenvector)] == [(2,), (1,), (1,)]
    with pytest.raises(mpencil.InvalidArgumentError, match="n = 4 entries"):
        s.parts([1, 2, 3])


def test_shares_are_merged_and_a_lost_one_is_named():
    with pytest.warns(mpencil.IncompleteWarning):
        shares = [mpencil.solve_system(PAIR, share_index=k, share_count=3) for k in range(3)]
    whole = mpencil.merge_system(PAIR, [shares[0], shares[1].eigenvalues, shares[2]])
    assert_close(whole.eigenvalues, mpencil.solve_system(PAIR).eigenvalues)
    assert_pairs(PAIR[1], whole.eigenvalues, whole.parts()[1])
    with pytest.warns(mpencil.IncompleteWarning, match="share 1 of 3 is missing"):
        assert mpencil.merge_system(PAIR, [shares[0], None, shares[2]]).count == 8


def test_the_options_reach_the_library():
    assert mpencil.solve_system(PAIR, method="homotopy").method == "homotopy"
    with pytest.raises(mpencil.CancelledError):
        mpencil.solve_system(PAIR, progress=lambda fraction: True)


def test_the_text_counts_the_blocks():
    lines = repr(mpencil.solve_system([CIRCLE, [-3, 0, 1]])).splitlines()
    assert lines[0] == "Solution (ok): 2 isolated eigenvalues of 2 blocks"
    assert lines[2].split()[:5] == ["0", "1", "-4", "3", "1"]


@pytest.mark.parametrize(
    ("block", "kind", "words"),
    [
        (None, mpencil.ArgumentTypeError, "the pencil is None"),
        ([], mpencil.InvalidArgumentError, "the pencil is empty"),
        (np.eye(3), mpencil.InvalidArgumentError, "the pencil has shape (3, 3)"),
        ([1], mpencil.InvalidArgumentError, "a pencil needs two matrices"),
        ([1, 2], mpencil.InvalidArgumentError, "its r is 1, but that of the first block is 2"),
        ([np.eye(2), 1, 1], mpencil.InvalidArgumentError, "A1 has shape (1, 1), but A0 has shape (2, 2)"),
        ([1, np.nan, 1], mpencil.NotFiniteError, "A1(1,1) is NaN"),
        (np.ma.array([1, 2, 3], mask=[0, 1, 0]), mpencil.InvalidArgumentError, "A1 "),
        (PolynomialBlock([1, 1], [0, 2]), mpencil.InvalidArgumentError, "its r is 1"),
        (PolynomialBlock([1, 1], [[0, 2]]), mpencil.InvalidArgumentError, "exponents has shape (1, 2)"),
        (PolynomialBlock([1, 1], [[0, 0], [1, -1]]), mpencil.InvalidArgumentError, "exponents[1, 1] is -1"),
    ],
)
def test_an_error_names_the_block(block, kind, words):
    with pytest.raises(kind) as raised:
        mpencil.solve_system([EXAMPLE_1, block])
    assert str(raised.value).startswith(f"block 2 (counted from 1): {words}")


def test_a_block_may_be_sparse_until_it_is_too_large():
    assert_close(mpencil.solve_system([CIRCLE, [-3, 0, sparse.eye(1)]]).eigenvalues, [[1, -4, 3], [1, 4, 3]])
    with pytest.raises(mpencil.TooLargeError, match="^block 2 "):
        mpencil.solve_system([EXAMPLE_1, [sparse.eye(10**6)] * 3])


@pytest.mark.parametrize(
    ("blocks", "words"), [([], "blocks is empty"), (CIRCLE, "blocks is Polynomial"), (EXAMPLE_1, "block 1 .* a matrix")]
)
def test_what_is_no_list_of_blocks_is_refused(blocks, words):
    with pytest.raises(mpencil.InvalidArgumentError, match=words):
        mpencil.solve_system(blocks)
