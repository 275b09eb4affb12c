"""What `certify` adds to an answer."""

import numpy as np
import pytest

import mpencil
from problems import gaussian

PENCIL = gaussian(4, 3, 2)


def test_a_gaussian_pencil_is_proved_with_small_radii():
    for s in (mpencil.solve(PENCIL, certify=True), *mpencil.solve_batch([PENCIL], certify=True)):
        assert s.proved is True and s.radius.shape == (6,) and s.radius.max() < 1e-10
        lines = repr(s).splitlines()
        assert lines[1].endswith(" radius") and lines[2].endswith(f" {s.radius[0]:.1e}")
        assert lines[-1] == "The list is proved complete"


def test_a_double_eigenvalue_is_not_proved():
    s = mpencil.solve([2 * np.eye(2), -np.eye(2)], certify=True)
    assert (s.status, s.proved, list(s.radius)) == ("ok", False, [np.inf])
    assert repr(s).endswith(" inf\nThe list is not proved complete")


def test_an_empty_list_has_a_verdict_too():
    s = mpencil.solve(gaussian(5, 2, 2), certify=True)
    assert s.radius.shape == (0,) and repr(s).endswith("not proved complete")


def test_a_refined_pair_has_a_radius():
    s = mpencil.refine(PENCIL, mpencil.solve(PENCIL).eigenvalues[0], certify=True)
    assert s.radius.item() < 1e-10 and not s.proved


@pytest.mark.parametrize("pencil", [PENCIL, gaussian(5, 2, 2)])
def test_without_the_option_nothing_tells_of_a_proof(pencil):
    s = mpencil.solve(pencil)
    assert s.radius is None and s.proved is False and "radius" not in repr(s) and "proved" not in repr(s)
    np.testing.assert_array_equal(s.eigenvalues, mpencil.solve(pencil, certify=True).eigenvalues)
