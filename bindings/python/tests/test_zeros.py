"""The zeros of plants."""

import pickle
from types import SimpleNamespace

import numpy as np
import pytest

import mpencil
from packages import need, signal
from problems import assert_close

PLANTED = [-2.0, 0.5]
# (s + 3) / (s² + 3s + 2)
A, B, C = [[-3, -2], [1, 0]], [1, 0], [1, 3]


def planted(outputs, inputs, e):
    """A plant that loses rank at those zeros. One that is not square has no others."""
    if outputs < inputs:
        a, b, c, d = planted(inputs, outputs, e.T)
        return a.T, c.T, b.T, d.T
    n, random = len(e), np.random.default_rng(0)
    system, vectors = random.normal(size=(n + outputs, n + inputs)), random.normal(size=(n + inputs, 2))
    images = np.vstack([e @ vectors[:n] * PLANTED, np.zeros((outputs, 2))])
    system += (images - system @ vectors) @ np.linalg.pinv(vectors)
    return system[:n, :n], system[:n, n:], system[n:, :n], system[n:, n:]


@pytest.mark.parametrize("shape", [(3, 2), (1, 3)])
@pytest.mark.parametrize("descriptor", [None, np.triu(np.ones((6, 6)), 1)])
def test_planted_zeros_come_with_their_directions(shape, descriptor):
    e = np.eye(6) if descriptor is None else descriptor
    a, b, c, d = planted(*shape, e)
    found = mpencil.zeros((a, b, c, d), E=descriptor)
    assert (found.status, found.message, found.multiplicity.tolist()) == ("ok", "", [1, 1])
    assert_close(found.values, PLANTED)
    directions = found.state_directions, found.input_directions, found.output_directions
    for s, x, u, y in zip(found.values, *directions, strict=True):
        assert_close([*((a - s * e) @ x + b @ u), *(c @ x + d @ u)], np.zeros(6 + shape[0]))
        assert_close(y.conj() @ (c @ np.linalg.solve(s * e - a, b) + d), np.zeros(shape[1]))
        assert min(np.linalg.norm(u), np.linalg.norm(y)) > 1e-3
    assert_close(mpencil.zeros(SimpleNamespace(A=a, B=b, C=c, D=d, E=e, dt=0.1)).values, PLANTED)


def test_a_transfer_matrix_has_a_zero_that_no_entry_has():
    # The determinant is (1 - s) / ((s + 1)² (s + 3)). An open timebase does not matter.
    plant = need("control").tf([[[1], [2]], [[1], [1]]], [[[1, 1], [1, 3]], [[1, 1], [1, 1]]], None)
    found = mpencil.zeros(plant)
    (u,), (y,) = found.input_directions, found.output_directions
    assert_close([*found.values, u[0] / u[1], y[0] / y[1]], [1, -1, -1])
    assert found.state_directions is None


def test_a_double_zero_is_listed_once_and_prints():
    found = pickle.loads(pickle.dumps(mpencil.zeros(signal.dlti([0.5, 0.5], [0.1, 0.2, 2], 3))))
    assert repr(found).split() == ["Zeros", "(ok):", "1", "distinct", "zero", "zero", "multiplicity", "0", "0.5", "2"]


def test_the_options_select_zeros_and_directions():
    plant = planted(3, 2, np.eye(6))
    right, bare = mpencil.zeros(plant, vectors="right", box=(0, np.inf)), mpencil.zeros(plant, vectors="none")
    assert_close(right.values, [0.5])
    assert right.input_directions.shape == (1, 2) and right.output_directions is None
    assert bare.state_directions is bare.input_directions is bare.output_directions is None


def test_a_plant_without_zeros_has_empty_arrays():
    found = mpencil.zeros((A, B, np.eye(2)))
    arrays = found.values, found.state_directions, found.input_directions, found.output_directions
    assert [array.shape for array in arrays] == [(0,), (0, 2), (0, 1), (0, 2)]


@pytest.mark.parametrize(
    ("cause", "plant", "keywords"),
    [
        (r"A's shape, \(2, 2\)", (A, B, C), {"E": np.eye(3)}),
        ("E has complex", (A, B, C), {"E": 1j * np.eye(2)}),
        (r"E\(1,2\) is NaN", (A, B, C), {"E": [[1, np.nan], [0, 1]]}),
        ("the keyword E", (A, B, C, 0, np.eye(2)), {}),
        ("E of its own", SimpleNamespace(A=A, B=B, C=C, E=A, dt=0), {"E": A}),
        ("box has shape", (A, B, C), {"box": [(0, 1), (0, 1)]}),
    ],
)
def test_bad_input_is_refused_with_its_cause(cause, plant, keywords):
    with pytest.raises(mpencil.InvalidArgumentError, match=cause):
        mpencil.zeros(plant, **keywords)


def test_a_transfer_function_takes_no_descriptor_matrix():
    with pytest.raises(mpencil.InvalidArgumentError, match="beside a transfer function"):
        mpencil.zeros(signal.lti([1, 3], [1, 3, 2]), E=np.eye(2))
