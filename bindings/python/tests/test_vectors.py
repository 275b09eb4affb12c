"""The option `vectors`."""

import pickle

import numpy as np
import pytest

import mpencil
from packages import need, pyplot
from problems import EXAMPLE_1, EXAMPLE_2, assert_close, assert_pairs, gaussian

BLOCKS = [gaussian(4, 3, 3, complex), gaussian(2, 2, 3, complex)]


def test_each_block_has_its_left_vectors():
    swept = mpencil.sweep([BLOCKS], vectors="both")
    for solution in mpencil.solve_system(BLOCKS, vectors="both"), pickle.loads(pickle.dumps(swept[0])):
        assert (solution.left_vectors.shape, solution.block_rows) == ((12, 6), (4, 2))
        for block, x, y in zip(BLOCKS, solution.parts(), solution.left_parts(), strict=True):
            assert_pairs(block, solution.eigenvalues, x)
            assert_pairs(block.transpose(0, 2, 1), solution.eigenvalues, y.conj())


def test_a_pencil_of_a_batch_has_its_left_vectors():
    (solution,) = mpencil.solve_batch([EXAMPLE_1], vectors="both")
    assert_pairs(np.transpose(EXAMPLE_1, (0, 2, 1)), solution.eigenvalues, solution.left_parts()[0].conj())


@pytest.mark.parametrize(("box", "count"), [(None, 6), ([(8, 9), (8, 9)], 0)])
def test_only_the_vectors_that_are_asked_for_are_there(box, count):
    for vectors, shapes in {
        None: [(count, 3), None],
        "right": [(count, 3), None],
        "none": [None, None],
        "both": [(count, 3), (count, 4)],
    }.items():
        s = mpencil.solve(EXAMPLE_1, box=box, vectors=vectors)
        assert [None if found is None else found.shape for found in (s.eigenvectors, s.left_vectors)] == shapes


def test_a_solution_without_vectors_unpacks_prints_and_has_branches():
    solution, full = mpencil.solve(EXAMPLE_2, vectors="none"), mpencil.solve(EXAMPLE_2)
    values, vectors = pickle.loads(pickle.dumps(solution))
    assert_close(values, full.eigenvalues)
    assert vectors is None and repr(solution) == repr(full)
    assert solution.parts(solution.components[0].vectors)[0].shape == (1, 2)
    swept = mpencil.sweep(([np.diag([t, -2 * t]), -np.eye(2)] for t in (-3, -1, 1, 3)), vectors="none")
    assert_close(swept.branches().T, [[-3, -1, 1, 3], [6, 2, -2, -6]])
    assert swept[0].eigenvectors is None


def test_a_solution_without_vectors_is_drawn():
    need("matplotlib.pyplot")
    axes = [mpencil.plot(mpencil.solve(EXAMPLE_2, vectors=vectors)) for vectors in ("none", "right")]
    pyplot.close("all")
    assert axes[0].has_data() and axes[0].axis() == axes[1].axis()


def test_what_needs_absent_vectors_says_so():
    string = mpencil.DifferentialEquation(1, 0, [0, 1], interval=(0, 1), boundary=("dirichlet", "dirichlet"))
    for action, cause in [
        (mpencil.solve_system(BLOCKS, vectors="none").parts, "no eigenvectors"),
        (mpencil.solve_system(BLOCKS).left_parts, "no left vectors"),
        (lambda: mpencil.solve_equations(string, wanted=1, vectors="none"), "come from its eigenvector"),
        (lambda: mpencil.solve(EXAMPLE_1, vectors="left"), "one of 'right', 'none', 'both'"),
        (lambda: mpencil.solve(EXAMPLE_1, vectors=0), "vectors is 0"),
    ]:
        with pytest.raises(mpencil.InvalidArgumentError, match=cause):
            action()
