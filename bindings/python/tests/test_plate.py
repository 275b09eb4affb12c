"""The example of docs/sweeps.md."""

import sys

import numpy as np
import pytest

import plate
from packages import image, need
from problems import ROOT, assert_close

OMEGA = plate.angular(plate.FREQUENCIES)[:, np.newaxis]


def characteristic(xi, symmetric):
    """The Rayleigh-Lamb function and the water's load. f and g are the two potentials at the surface."""
    k2 = (OMEGA / plate.SOUND) ** 2 + xi**2
    p, q = np.sqrt((OMEGA / plate.LONGITUDINAL) ** 2 - k2), np.sqrt(OMEGA**2 - k2)
    even, odd = (lambda s: (np.cos(s), -s * np.sin(s))), (lambda s: (np.sin(s) / s, np.cos(s)))
    (f, df), (g, dg) = (even(p), odd(q)) if symmetric else (odd(p), even(q))
    return xi * ((k2 - q**2) ** 2 * f * g - 4 * k2 * df * dg) - plate.DENSITY * OMEGA**4 * df * g


@pytest.fixture(scope="module")
def families():
    return {symmetric: plate.guided_waves(symmetric) for symmetric in (True, False)}


@pytest.mark.parametrize("symmetric", [True, False])
def test_every_point_is_a_root_of_the_characteristic_equation(families, symmetric):
    k, xi = families[symmetric]
    shown = ~np.isnan(k)
    with np.errstate(invalid="ignore"):
        slope = (characteristic(xi + 1e-6, symmetric) - characteristic(xi - 1e-6, symmetric)) / 2e-6
        newton_step = characteristic(xi, symmetric) / slope / k
    assert np.abs(newton_step[shown]).max() < 1e-6
    assert np.abs(k**2 - xi**2 - (OMEGA / plate.SOUND) ** 2)[shown].max() < 1e-10
    # Each family has one leaky and one trapped wave at every frequency, and two more have set in by the last.
    assert (shown.all(axis=0).sum(), shown[-1].sum()) == (2, 4)


def test_the_long_symmetric_wave_has_the_speed_of_a_thin_plate(families):
    thin = 2 * plate.SHEAR * np.sqrt(1 - 1 / plate.LONGITUDINAL**2)
    assert_close(np.nanmax(families[True].velocity()[0]), thin, 1e-3)


def test_the_program_prints_and_draws(families, tmp_path, monkeypatch, capsys):
    need("matplotlib.figure")
    monkeypatch.setattr(plate, "guided_waves", families.get)
    monkeypatch.setattr(sys, "argv", ["plate.py", str(tmp_path / "plate.png")])
    plate.main()
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()[1:]].count("symmetric") == 2
    drawn, shown = (image.imread(path)[..., :3] for path in (tmp_path / "plate.png", ROOT / "docs/plate.png"))
    assert drawn.shape == shown.shape and (np.ptp(drawn, axis=-1) > 0.1).mean() > 0.01
