"""What a solve tells of itself and of infinity: traces, time limits and the Kronecker structure."""

import pickle

import numpy as np
import pytest

import mpencil
from problems import EXAMPLE_1, assert_close, gaussian

# The direct sum of [1, -λ], its transpose, and I + λ [0 1; 0 0].
SINGULAR = np.zeros((2, 5, 5))
SINGULAR[0, [0, 1, 3, 4], [0, 2, 3, 4]] = 1
SINGULAR[1, [0, 2, 3], [1, 2, 4]] = -1, -1, 1


def test_a_trace_lists_the_steps_of_a_solve():
    plain, s = (mpencil.solve(gaussian(7, 6, 2), trace=trace) for trace in (None, True))
    assert plain.trace == () and "seconds" not in repr(plain)
    assert (s.trace[0].name, s.trace[0].depth) == ("resultant", 0)
    assert [step.open for step in s.trace if step.depth == 0][-1] == 0
    assert "\n".join(s.trace.table()[:2]) in repr(s)
    assert repr(pickle.loads(pickle.dumps(s)).trace) == repr(s.trace)


def test_a_trace_prints_indented_by_depth():
    trace = mpencil.Trace([mpencil.TraceStep("outer", 0, 0.5, 12, 0), mpencil.TraceStep("inner", 1, 0.25, 3, 1)])
    assert str(trace).splitlines() == [
        "Trace of 2 steps",
        "step      seconds  closed  open",
        "outer    0.500000      12     0",
        "  inner  0.250000       3     1",
    ]
    assert repr(mpencil.Trace()) == "Trace of 0 steps"


def test_a_time_limit_ends_a_solve_as_incomplete():
    with pytest.warns(mpencil.IncompleteWarning, match="time_limit"):
        assert mpencil.solve(gaussian(7, 6, 2), time_limit=1e-9).status == "incomplete"


def test_finite_only_leaves_out_infinity():
    pencil = [np.diag([2, 1]), np.diag([-1, 0])]
    assert_close(mpencil.solve(pencil).eigenvalues, [[1, 2], [0, 1]])
    assert_close(mpencil.solve(pencil, finite_only=True).eigenvalues, [[1, 2]])


def test_the_structure_has_minimal_indices_and_chains_at_infinity():
    whole, row = (mpencil.solve(pencil, structure=True) for pencil in (SINGULAR, SINGULAR[:, :1, :2]))
    assert repr(whole).endswith("\nKroneckerStructure(right_indices=[1], left_indices=[1], infinite_chains=[2])")
    assert [array.tolist() for array in vars(row.structure).values()] == [[1], [], []]
    assert mpencil.solve(SINGULAR).structure is None


def test_noise_joins_the_eigenvalues_that_it_cannot_tell_apart():
    pencil = np.array([np.diag([1, 1 + 1e-7]), -np.eye(2)])
    assert mpencil.solve(pencil, noise=1e-6, below_normal_rank=True).multiplicity.tolist() == [2]
    assert mpencil.solve(pencil, tolerance=1e-6).multiplicity.tolist() == [1, 1]


@pytest.mark.parametrize(
    "option",
    [{"time_limit": -1}, {"time_limit": np.nan}, {"trace": 2}, {"structure": True}],
)
def test_a_bad_option_is_named(option):
    with pytest.raises(mpencil.InvalidArgumentError, match=next(iter(option))):
        mpencil.solve(EXAMPLE_1, **option)
