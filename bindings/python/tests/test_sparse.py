"""SciPy's sparse matrices stay sparse, and have the answers of their dense forms."""

import pickle
import tracemalloc

import numpy as np
import pytest

import mpencil
from mpencil import PolynomialBlock, _arrays
from packages import sparse
from problems import assert_close, gaussian, run_python
from spy import Spy
from strings import string, string_eigenvalues

A = np.array([[4, 0, 1, 0], [0, 0, 2, 0], [3, 0, 0, 6], [0, 0, 5, 7]])  # with an empty column
B = np.diag([1, 2, 3, 4])
EXPECTED = mpencil.solve(A, B).eigenvalues


def untidy(kind):
    """A's entries in two parts each and in falling order, and a stored zero."""
    lines = A if kind == "csr" else A.T
    major, minor = np.nonzero(lines + np.diag([0, 1, 0, 0]))
    order = np.lexsort((-minor, major)).repeat(2)
    values = lines[major, minor][order] * np.tile([3, -2], len(major))
    return getattr(sparse, f"{kind}_array")((values, minor[order], np.searchsorted(major[order], range(5))), A.shape)


def with_long_indices():
    matrix = sparse.csc_array(A)
    matrix.indices, matrix.indptr = matrix.indices.astype(np.int64), matrix.indptr.astype(np.int64)
    return matrix


KINDS = [f"{kind}_{form}" for kind in ("bsr", "coo", "csc", "csr", "dia", "dok", "lil") for form in ("array", "matrix")]
FORMS = {
    **{kind: lambda kind=kind: getattr(sparse, kind)(A) for kind in KINDS},
    **{dtype: lambda dtype=dtype: sparse.csr_array(A.astype(dtype)) for dtype in ("u1", "f4", "g", "c8", "c16")},
    "untidy csr": lambda: untidy("csr"),
    "untidy csc": lambda: untidy("csc"),
    "untidy coo": lambda: untidy("csr").tocoo(),
    "blocks of 2": lambda: sparse.bsr_array(A, blocksize=(2, 2)),
    "long indices": with_long_indices,
}


@pytest.mark.parametrize("form", FORMS)
def test_any_sparse_matrix_beside_a_dense_one_has_the_dense_answer_and_is_left_alone(form, monkeypatch):
    matrix, spy = FORMS[form](), Spy(monkeypatch, "mpencil_solve_sparse")
    before = pickle.dumps(matrix)
    assert_close(mpencil.solve(matrix, B).eigenvalues, EXPECTED)
    assert pickle.dumps(matrix) == before and spy.statuses == [0]


def test_repeated_entries_add_up_as_in_scipy():
    flags = sparse.coo_array(([True, True], ([0, 0], [0, 0])))
    assert_close(mpencil.solve(flags, [[-1]]).eigenvalues, [[1, flags.toarray()[0, 0]]])


def test_a_sparse_matrix_may_have_no_entries():
    zero = sparse.csr_array((2, 2))
    assert_close(mpencil.solve(zero, np.eye(2)).eigenvalues, [[1, 0]])
    assert mpencil.solve(zero, zero).dimension == 1


@pytest.mark.parametrize("options", [{}, {"wanted": 3, "target": 1j}])
def test_a_system_may_mix_sparse_dense_and_polynomial_blocks(options):
    first, second, powers = gaussian(3, 3, 2, complex), gaussian(2, 2, 2), [[0, 0], [1, 1], [0, 1]]
    expected = mpencil.solve_system([first, PolynomialBlock(second, powers)], **options)
    found = mpencil.solve_system(
        [first, PolynomialBlock([sparse.csr_array(second[0]), *second[1:]], powers)], **options
    )
    assert found.block_columns == (3, 2) and found.count > 0
    assert_close(found.eigenvalues, expected.eigenvalues)
    assert_close(found.eigenvectors, expected.eigenvectors)


N = 3000
LOWEST = string_eigenvalues(N)[:3]


@pytest.mark.parametrize(
    ("solver", "expected"),
    [
        (lambda k, one: mpencil.solve(k, -one, wanted=3), LOWEST),
        (lambda k, one: mpencil.solve_polynomial([k, -one], [0, 2], wanted=1, target=1e-3), LOWEST[:1] ** 0.5),
        (lambda k, one: mpencil.solve_system([[k, -one, 0 * one], [k, one, -one]], wanted=1), 2 * LOWEST[:1]),
        (lambda k, one: mpencil.sweep([[k, -one], [1.01 * k, -one]], wanted=3)[1], 1.01 * LOWEST),
    ],
    ids=["solve", "solve_polynomial", "solve_system", "sweep"],
)
def test_a_large_problem_is_not_made_dense(solver, expected, monkeypatch):
    monkeypatch.delattr(_arrays.Stack, "__init__")  # Its lazy pages would escape tracemalloc.
    k, one = string(N)
    tracemalloc.start()
    try:
        solution = solver(k, one)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert_close(solution.eigenvalues[:, -1], expected, 1e-13)
    assert peak < N * N


def test_a_sweep_may_mix_sparse_and_dense_steps():
    steps = [[A + t * np.eye(4), B] for t in (0, 0.1, 0.2)]
    mixed = [steps[0], map(sparse.coo_array, steps[1]), steps[2]]
    assert_close(mpencil.sweep(mixed).branches(), mpencil.sweep(steps).branches())


def broken(field, place, value):
    matrix = sparse.csr_array(A)
    getattr(matrix, field)[place] = value
    return matrix


@pytest.mark.parametrize(
    ("matrix", "kind", "words"),
    [
        (lambda: broken("indices", 0, 9), mpencil.InvalidArgumentError, "A1 is not a valid sparse matrix"),
        (lambda: broken("indptr", 1, 5), mpencil.InvalidArgumentError, "A1 is not a valid sparse matrix"),
        (lambda: sparse.csr_array(np.where(A == 6, np.nan, A)), mpencil.NotFiniteError, r"A1\(3,4\) is NaN"),
        (lambda: sparse.csr_array(A[:3]), mpencil.InvalidArgumentError, r"A1 has shape \(3, 4\)"),
    ],
)
def test_a_bad_matrix_is_named_with_its_block(matrix, kind, words):
    with pytest.raises(kind, match=rf"^block 2 \(counted from 1\): {words}"):
        mpencil.solve_system([[1, 2, 3], [B, matrix(), B]], wanted=1)


def test_a_bad_matrix_is_named_with_its_step():
    with pytest.raises(mpencil.InvalidArgumentError, match="^step 2 .* block 1 .* A0 is not a valid sparse matrix"):
        mpencil.sweep([[A, B], [broken("indices", 0, -1), B]])


def test_a_large_problem_without_wanted_is_told_how_to_stay_sparse():
    with pytest.raises(mpencil.TooLargeError, match="stays sparse only with wanted, indices or a box"):
        mpencil.solve(string(N), memory_limit=1e7)


def test_the_package_does_without_scipy(tmp_path):
    program = """
import sys
sys.modules["scipy"] = None
import mpencil
equation = mpencil.DifferentialEquation(1, 0, [0, 1], interval=(0, 1), boundary=["dirichlet"] * 2)
print(mpencil.solve([[2]], [[-1]], indices=[0]).index, len(mpencil.solve_equations(equation, wanted=2)))
"""
    assert run_python(program, tmp_path).stdout == "[[0]] 2\n"
