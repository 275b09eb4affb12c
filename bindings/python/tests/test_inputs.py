"""The form of a matrix does not change the answer."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import mpencil
from packages import sparse
from problems import EXAMPLE_1, assert_close, gaussian

EXPECTED = mpencil.solve(EXAMPLE_1).eigenvalues


def unaligned(a):
    return np.frombuffer(b"\0" + a.astype(float).tobytes(), offset=1).reshape(a.shape)


def with_repeated_entries(a):
    rows, columns = np.nonzero(a)
    return sparse.coo_array((np.tile(a[rows, columns] / 2, 2), (np.tile(rows, 2), np.tile(columns, 2))))


SPARSE_KINDS = ["csr_matrix", "dok_array", "lil_array", "bsr_array"]
FORMS = {
    **{str(kind): lambda a, kind=kind: a.astype(kind) for kind in ["u1", "i2", "f2", "f4", ">f8", "g", "c8", "G", "O"]},
    "Fortran order": np.asfortranarray,
    "strided": lambda a: np.kron(a, np.ones((2, 3)))[::2, ::3],
    "reversed": lambda a: a[::-1, ::-1].copy()[::-1, ::-1],
    "unaligned": unaligned,
    "np.matrix": lambda a: a.view(np.matrix),
    "masked nowhere": np.ma.array,
    "tuples": lambda a: tuple(map(tuple, a.tolist())),
    "buffer": memoryview,
    "fractions": lambda a: [[Fraction(entry) for entry in row] for row in a.tolist()],
    "decimals": lambda a: [[Decimal(entry) for entry in row] for row in a.tolist()],
    "repeated entries": with_repeated_entries,
    "complex sparse": lambda a: sparse.csc_array(a.astype(complex)),
    **{kind: lambda a, kind=kind: getattr(sparse, kind)(a) for kind in SPARSE_KINDS},
}


@pytest.mark.parametrize("form", FORMS)
def test_a_matrix_may_have_any_form(form):
    a0, a1, a2 = (FORMS[form](np.array(a)) for a in EXAMPLE_1)
    assert_close(mpencil.solve([a0, a1, a2]).eigenvalues, EXPECTED)
    assert_close(mpencil.solve(EXAMPLE_1[0], a1, EXAMPLE_1[2]).eigenvalues, EXPECTED)


def test_a_pencil_may_be_any_ordered_collection():
    cell = np.empty(3, object)
    cell[:] = [np.array(a) for a in EXAMPLE_1]
    for pencil in [iter(EXAMPLE_1), cell, np.moveaxis(np.dstack(EXAMPLE_1), 2, 0)]:
        assert_close(mpencil.solve(pencil).eigenvalues, EXPECTED)


def test_booleans_long_integers_and_complex_objects_are_numbers():
    assert_close(mpencil.solve([[True]], [[True]]).eigenvalues, [[1, -1]])
    assert_close(mpencil.solve([[3 * 10**30]], [[10**30]]).eigenvalues, [[1, -3]])
    assert_close(mpencil.solve(np.array([[2j]], object), [[1]]).eigenvalues, [[1, -2j]])


def test_the_input_is_left_alone():
    matrix = with_repeated_entries(np.array(EXAMPLE_1[0]))
    frozen = gaussian(4, 3, 1)
    frozen.flags.writeable = False
    mpencil.solve(matrix, *frozen)
    assert matrix.nnz == 24 and (frozen == gaussian(4, 3, 1)).all()
