"""Delay margins, against closed forms."""

import pickle

import numpy as np
import pytest

import mpencil
from problems import assert_close


def test_one_state_has_one_crossing():
    found = mpencil.delay_margins(-1, -2)
    margin = 2 * np.pi / 27**0.5
    assert (found.status, found.message, found.direction.tolist()) == ("ok", "", [1])
    assert_close([found.margin, *found.delay, *found.frequency], [margin, margin, 3**0.5])
    assert_close(found.intervals, [[0, margin]])


def test_an_oscillator_loses_and_regains_stability():
    # x'' + 0.1 x' + x = -0.5 x(t - τ), so |1 - ω² + 0.1iω| = 0.5 at a crossing.
    omega = np.sqrt(np.sort(np.roots([1, -1.99, 0.75]))[::-1])
    delay = -np.angle(omega**2 - 1 - 0.1j * omega) % (2 * np.pi) / omega
    found = pickle.loads(pickle.dumps(mpencil.delay_margins([[0, 1], [-1, -0.1]], [[0, 0], [-0.5, 0]])))
    assert_close([found.frequency, found.delay, found.direction], [omega, delay, [1, -1]])
    assert_close(found.intervals, [[0, delay[0]], [delay[1], delay[0] + 2 * np.pi / omega[0]]])
    assert repr(found).splitlines()[-2] == f"Stable from 0 to {delay[0]:.5g}"


def test_a_weak_feedback_is_stable_at_every_delay():
    found = mpencil.delay_margins([[-2]], [[1]])
    assert (found.margin, found.delay.shape, found.intervals.tolist()) == (np.inf, (0,), [[0, np.inf]])
    assert repr(found).splitlines() == ["DelayMargins (ok): margin inf, 0 crossings", "Stable from 0 to inf"]


def test_a_search_that_is_cut_short_warns():
    with pytest.warns(mpencil.IncompleteWarning, match="time"):
        found = mpencil.delay_margins(-1, -2, time_limit=1e-9)
    assert found.status == "incomplete" and repr(found).endswith(found.message)


@pytest.mark.parametrize(
    ("cause", "a", "b"),
    [
        ("without delay", 1, -0.5),
        ("square", np.ones((2, 3)), np.ones((2, 3))),
        ("pass -B @ K", -np.eye(2), [[0], [1]]),
        ("B has complex", -1, 1j),
        (r"B\(1,1\) is NaN", -1, np.nan),
    ],
)
def test_a_bad_system_is_refused_with_its_cause(cause, a, b):
    with pytest.raises(mpencil.InvalidArgumentError, match=cause):
        mpencil.delay_margins(a, b)
