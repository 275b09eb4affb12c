from functools import reduce

import numpy as np
import pytest

import mpencil
from packages import need
from problems import EXAMPLE_1, EXAMPLE_2, assert_close, gaussian


def dense(kind, n):
    return mpencil.transform(kind, n).toarray()


@pytest.mark.parametrize("dtype", [float, complex])
@pytest.mark.parametrize(("m", "n"), [(4, 3), (2, 3), (3, 1), (1, 1)])
def test_the_commutators_and_their_blocks_are_as_defined(m, n, dtype):
    a, b = gaussian(m, n, 1, dtype)
    left, right = ({"1": dense("V", size), "2": dense("U", size)} for size in (m, n))
    for operator, sign, blocks in [(mpencil.commutator, -1, ["12", "21"]), (mpencil.anticommutator, 1, ["11", "22"])]:
        whole = np.kron(a, b) + sign * np.kron(b, a)
        assert_close(operator(a, b), whole)
        assert operator(a, b).dtype == dtype
        for block in blocks:
            assert_close(operator(a, b, block), left[block[0]] @ whole @ right[block[1]].T)


def test_the_determinants_are_commutators_and_their_compressions():
    a = gaussian(4, 3, 2, complex)
    delta = mpencil.operator_determinants(a)
    assert_close(delta, [mpencil.commutator(a[i - 2], a[i - 1]) for i in range(3)])
    assert_close(mpencil.kronecker_determinants(a), dense("U", 4) @ delta @ dense("V", 3).T)


def test_the_integer_determinants_are_the_printed_ones():
    assert mpencil.kronecker_determinants(EXAMPLE_2, "integer").tolist() == [
        [[-30, 0, 24], [-12, 0, 0], [90, 0, -96]],
        [[24, 0, -12], [24, 0, 0], [-72, 0, 84]],
        [[-6, 0, 0], [-12, 0, 0], [-6, 0, 0]],
    ]


@pytest.mark.parametrize("alpha", [None, [1, 0, 0], [1, 2j, 3]])
def test_the_commuting_matrices_are_the_quotients(alpha):
    matrices, used = mpencil.commuting_matrices(EXAMPLE_1, alpha, "integer", seed=3)
    gamma = mpencil.kronecker_determinants(EXAMPLE_1, "integer")
    assert_close(np.tensordot(used, gamma, 1) @ matrices, gamma, 1e-8)
    assert alpha is None or (used.tolist(), np.iscomplexobj(matrices)) == (alpha, np.iscomplexobj(alpha))


def test_each_transform_does_what_its_name_says():
    z = gaussian(3, 3, 0)[0]
    above, root = np.triu_indices(3, 1), np.sqrt(2)
    expected = {
        "K": z.T,
        "H": (z + z.T) / 2,
        "F": (z - z.T) / 2,
        "SD": np.diag(z),
        "SL": z.T[above],
        "SU": z[above],
        "V": np.r_[np.diag(z), (z + z.T)[above] / root],
        "U": (z.T - z)[above] / root,
    }
    for kind, image in expected.items():
        assert_close(dense(kind, 3) @ z.flatten("F"), image.flatten("F"))


def test_a_transform_converts_to_scipys_form():
    need("scipy.sparse")
    for kind in ["K", "H", "F", "SD", "SL", "SU", "V", "U"]:
        assert_close(mpencil.transform(kind, 3).tocsr().toarray(), dense(kind, 3))


@pytest.mark.parametrize("r", [2, 3])
def test_a_kronecker_power_is_decomposed_within_the_tolerance(r):
    z = reduce(np.kron, [gaussian(1, 5, 0, complex)[0, 0]] * r)
    assert_close(reduce(np.kron, [mpencil.decompose(z, r)] * r), z)
    z[1] += 1e-6
    assert mpencil.decompose(z, r) is None
    assert mpencil.decompose(z, r, tolerance=1e-4).shape == (5,)
