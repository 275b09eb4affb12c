"""The example of the ellipsoidal wave equation."""

import sys

import numpy as np
import pytest

import ellipsoid
from packages import image, need
from problems import ROOT, assert_close


@pytest.fixture(scope="module")
def waves():
    return ellipsoid.lowest_waves()


@pytest.mark.parametrize("k", range(ellipsoid.SHOWN))
def test_a_mode_solves_helmholtzs_equation_and_is_zero_on_the_surface(waves, k):
    wave, directions, h = waves[k], np.random.default_rng(k).normal(size=(20, 3)), 1e-3
    surface = ellipsoid.AXES * directions / np.linalg.norm(directions, axis=1, keepdims=True)
    inside = surface * np.linspace(0.1, 0.9, 20)[:, np.newaxis]
    u = wave.at(inside)
    laplacian = sum(wave.at(inside + step) - 2 * u + wave.at(inside - step) for step in h * np.eye(3)) / h**2
    size, square = np.abs(u).max(), wave.frequency() ** 2
    assert_close(-laplacian / square / size, u / size, h**2 * square / 4)  # The differences are of second order.
    assert_close(wave.at(surface) / size, np.zeros(20))


def test_the_program_prints_the_table_of_the_manual_and_draws(waves, tmp_path, monkeypatch, capsys):
    need("matplotlib.figure")
    monkeypatch.setattr(ellipsoid, "lowest_waves", lambda: waves)
    monkeypatch.setattr(sys, "argv", ["ellipsoid.py", str(tmp_path / "u.png")])
    assert ellipsoid.main() == 0
    assert f"```text\n{capsys.readouterr().out}```" in (ROOT / "docs/python.md").read_text(encoding="utf-8")
    drawn, shown = (image.imread(path)[..., :3] for path in (tmp_path / "u.png", ROOT / "docs/ellipsoid.png"))
    assert drawn.shape == shown.shape and (np.ptp(drawn, axis=-1) > 0.1).mean() > 0.25
