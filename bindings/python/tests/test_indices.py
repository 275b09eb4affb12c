"""The option indices, and the index of a result."""

import pickle
import re

import numpy as np
import pytest

import mpencil
from problems import assert_close, gaussian
from strings import string, string_eigenvalues


def plate(form=lambda a: a):
    """Two strings, with λ1 an eigenvalue of the first, and λ2 - λ1 one of the second."""
    (k1, i1), (k2, i2) = string(60), string(50)
    return [list(map(form, block)) for block in ([k1, -i1, 0 * i1], [k2, i2, -i2])]


def eigenvalues(indices):
    first, second = string_eigenvalues(60), string_eigenvalues(50)
    return [[1, first[i], first[i] + second[j]] for i, j in indices]


@pytest.mark.parametrize("form", [lambda a: a, lambda a: a.toarray()], ids=["sparse", "dense"])
def test_the_modes_come_in_the_order_of_their_indices(form):
    indices = np.array([[7, 0, 59], [2, 0, 1]], np.uint8).T
    solution = mpencil.solve_system(plate(form), indices=indices)
    assert solution.index.tolist() == indices.tolist()
    assert_close(solution.eigenvalues, eigenvalues(indices))


def test_the_lowest_modes_have_their_nodes_as_their_index():
    solution = mpencil.solve_system(plate(), wanted=3)
    assert solution.index.tolist() == [[0, 0], [1, 0], [0, 1]]
    assert_close(solution.eigenvalues, eigenvalues(solution.index))
    assert [line.split()[-1] for line in repr(solution).splitlines()[1:]] == ["index", "0,0", "1,0", "0,1"]
    assert pickle.loads(pickle.dumps(solution)).index.tolist() == solution.index.tolist()


def test_a_flat_list_is_one_mode_or_for_one_parameter_many():
    assert mpencil.solve_system(plate(), indices=(3, 4)).index.tolist() == [[3, 4]]
    k, one = string(40)
    assert_close(mpencil.solve(k, -one, indices=range(2, 5)).eigenvalues[:, 1], string_eigenvalues(40)[2:5])


def test_a_sweep_and_a_batch_take_indices():
    k, one = string(40)
    pencils = [[t * k, -one] for t in (1, 2)]
    for solver in mpencil.sweep, mpencil.solve_batch:
        last = solver(pencils, indices=[5, 1])[1]
        assert last.index.tolist() == [[5], [1]]
        assert_close(last.eigenvalues[:, 1], 2 * string_eigenvalues(40)[[5, 1]])


def test_there_is_no_index_unless_a_definite_system_is_asked_for_a_few():
    assert mpencil.solve(np.diag([1, 2]), -np.eye(2)).index is None
    assert mpencil.solve(gaussian(5, 5, 1), wanted=2).index is None


@pytest.mark.parametrize("solver", [mpencil.solve_system, lambda blocks, **options: mpencil.sweep([blocks], **options)])
@pytest.mark.parametrize(
    ("indices", "words"),
    [
        ([[0, 1, 2], [3, 4, 5]], "indices has shape (2, 3); it must have a row of r = 2"),
        ([0, 1, 2, 3], "indices has shape (4,)"),
        ([], "indices has shape (0,)"),
        (3, "indices has shape ()"),
        ([[0, 1], [2]], "indices is not a rectangular array"),
        ([[0, -1]], "indices[0, 1] is -1"),
        ([0.5, 1], "indices[0] is 0.5"),
        ([True, False], "indices has entries of type bool"),
    ],
)
def test_bad_indices_are_named(solver, indices, words):
    with pytest.raises(mpencil.InvalidArgumentError, match=re.escape(words)):
        solver(plate(), indices=indices)


def test_indices_must_suit_the_problem():
    with pytest.raises(mpencil.InvalidArgumentError, match="index 50 in block 2"):
        mpencil.solve_system(plate(), indices=[0, 50])
    with pytest.raises(mpencil.InvalidArgumentError, match="wanted"):
        mpencil.solve_system(plate(), indices=[0, 0], wanted=1)
    with pytest.raises(mpencil.InvalidArgumentError, match="takes a definite system"):
        mpencil.solve(gaussian(5, 5, 1), indices=[0])
