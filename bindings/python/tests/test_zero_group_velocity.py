"""The free plate of docs/python.md, against the Rayleigh-Lamb equations."""

import sys

import numpy as np
import pytest

import zero_group_velocity as example
from packages import image, need
from problems import ROOT, assert_close


def rayleigh_lamb(k, omega):
    """The functions of the symmetric and of the antisymmetric waves, along the first axis."""
    p, q = np.sqrt((omega / example.LONGITUDINAL) ** 2 - k**2 + 0j), np.sqrt(omega**2 - k**2 + 0j)
    symmetric, antisymmetric = (
        (k**2 - q**2) ** 2 * np.cos(s) * np.sinc(t / np.pi) + 4 * k**2 * s * np.sin(s) * np.cos(t)
        for s, t in ((p, q), (q, p))
    )
    return np.array([symmetric.real, antisymmetric.real])


def errors_and_velocities(k, omega, h=1e-5):
    """For each family, Newton's step in ω, and the dω/dk of its level curve."""
    by_k = (rayleigh_lamb(k * (1 + h), omega) - rayleigh_lamb(k * (1 - h), omega)) / (2 * h * k)
    by_omega = (rayleigh_lamb(k, omega * (1 + h)) - rayleigh_lamb(k, omega * (1 - h))) / (2 * h * omega)
    return np.abs(rayleigh_lamb(k, omega) / by_omega), -by_k / by_omega


@pytest.fixture(scope="module")
def curves():
    return example.dispersion_curves()


def test_the_points_are_those_of_the_exact_plate(curves):
    points = example.special_points()
    errors, velocities = errors_and_velocities(*points.zero_group_velocity.T)
    assert_close([errors[0], velocities[0]], np.zeros((2, 2)), 1e-7)
    assert_close(errors_and_velocities(*points.crossings.T)[0], np.zeros((2, 2)), 1e-7)
    assert (curves.group_velocity[1:] * curves.group_velocity[:-1] < 0).sum() == len(points.zero_group_velocity)


def test_the_curves_and_their_slopes_are_those_of_the_exact_plate(curves):
    rows, columns = np.nonzero(~np.isnan(curves.omega))
    errors, velocities = errors_and_velocities(example.WAVENUMBERS[rows], curves.omega[rows, columns])
    assert errors.min(axis=0).max() < 1e-6
    assert_close(curves.group_velocity[rows, columns], errors.argmin(axis=0).choose(velocities), 1e-5)
    # Two waves have no cutoff. The others set in at the multiples of π/2 times either speed.
    assert curves.omega.shape[1] == 2 + sum(example.HIGHEST // (c * np.pi / 2) for c in (1, example.LONGITUDINAL))


def test_the_program_prints_the_table_of_the_manual_and_draws(curves, tmp_path, monkeypatch, capsys):
    need("matplotlib.figure")
    monkeypatch.setattr(example, "dispersion_curves", lambda: curves)
    monkeypatch.setattr(sys, "argv", ["zero_group_velocity.py", str(tmp_path / "curves.png")])
    example.main()
    assert f"```text\n{capsys.readouterr().out}```" in (ROOT / "docs/python.md").read_text(encoding="utf-8")
    drawn, shown = (image.imread(path)[..., :3] for path in (sys.argv[1], ROOT / "docs/zero_group_velocity.png"))
    assert drawn.shape == shown.shape and (np.ptp(drawn, axis=-1) > 0.1).mean() > 0.01
