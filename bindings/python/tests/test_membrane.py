"""The example of docs/systems.md."""

import sys

import numpy as np
import pytest

import membrane
from packages import image, integrate, need, special
from problems import ROOT, assert_close


def shoot(potential, odd, points):
    """The even or the odd solution of y'' = potential y, with its largest value 1."""
    start, span = [1 - odd, odd], (0, points[-1])
    found = integrate.solve_ivp(
        lambda t, y: [y[1], potential(t) * y[0]], span, start, "DOP853", points, rtol=1e-12, atol=1e-14
    )
    return normalized(found.y[0])


def normalized(values):
    return values / values[np.abs(values).argmax()]


@pytest.fixture(scope="module")
def modes():
    return membrane.lowest_modes()


@pytest.mark.parametrize("k", range(membrane.SHOWN))
def test_a_mode_solves_both_differential_equations(modes, k):
    # The series meet the conditions at the edge and on the minor axis, so the integrals must do so too.
    family, a, q, g, f = modes[k]
    eta, xi = np.linspace(0, np.pi / 2, 30), np.linspace(0, membrane.EDGE, 30)
    angular = shoot(lambda t: 2 * q * np.cos(2 * t) - a, family.odd, eta)
    radial = shoot(lambda t: a - 2 * q * np.cosh(2 * t), family.odd, xi)
    assert_close(normalized(family.waves(eta) @ g), angular, 1e-9)
    assert_close(normalized(family.polynomials(xi) @ f), radial, 1e-9)
    assert_close(membrane.characteristic_value(family.odd, modes[k].order(), q), a)


@pytest.mark.parametrize(("odd", "m"), [(0, 0), *((odd, m) for odd in (0, 1) for m in range(1, 7))])
def test_each_family_has_scipys_characteristic_values(odd, m):
    assert_close(membrane.characteristic_value(odd, m, 5), (special.mathieu_b if odd else special.mathieu_a)(m, 5))


def test_the_program_prints_the_table_of_the_manual_and_draws(modes, tmp_path, monkeypatch, capsys):
    need("matplotlib.figure")
    monkeypatch.setattr(membrane, "lowest_modes", lambda: modes)
    monkeypatch.setattr(sys, "argv", ["membrane.py", str(tmp_path / "u.png")])
    assert membrane.main() == 0
    assert f"```text\n{capsys.readouterr().out}```" in (ROOT / "docs/systems.md").read_text(encoding="utf-8")
    drawn, shown = (image.imread(path)[..., :3] for path in (tmp_path / "u.png", ROOT / "docs/membrane.png"))
    assert drawn.shape == shown.shape and (np.ptp(drawn, axis=-1) > 0.1).mean() > 0.25
