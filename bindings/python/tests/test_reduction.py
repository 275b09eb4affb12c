"""The examples of docs/reduction.md and docs/control.md, with quadrature on the stack's own equations of motion."""

import importlib
import sys

import numpy as np
import pytest

import mpencil
from packages import image, need
from problems import ROOT

need("scipy.linalg")
reduction = importlib.import_module("reduction")

PLANT = reduction.stack()
LOGARITHMS, STEP = np.linspace(-20, 30, 100001, retstep=True)
S = 1j * np.exp(LOGARITHMS)


def mobility(s):
    """Each stage adds its mass to the impedance of what is below, which is in series with its spring and damper."""
    below = 0
    for mass, spring, damper in zip(reduction.MASSES, reduction.SPRINGS, reduction.DAMPERS, strict=True):
        below = 1 / (mass * s + 1 / (below + 1 / (spring / s + damper)))
    return below


def response(model, s):
    poles, vectors = np.linalg.eig(model.A)
    return (model.C @ vectors * np.linalg.solve(vectors, model.B).T / np.subtract.outer(s, poles)).sum(axis=1)


def norm(values):
    return np.sqrt(STEP / np.pi * np.sum(np.abs(values) ** 2 * S.imag))


def error(model):
    return norm(mobility(S) - response(model, S))


def test_ours_meets_the_bound_and_about_halves_the_error_of_each_rival():
    found = mpencil.h2_reduce_state_space(PLANT, 2)
    assert found.is_global and found[0].cost == pytest.approx(error(found[0]), rel=1e-8)
    assert found.lower_bound <= error(found[0]) <= 1.0001 * found.lower_bound
    assert min(map(error, reduction.rivals(PLANT).values())) > 1.95 * found[0].cost


def captured(pole):
    """How much of the plant's squared norm the best model with this pole and its conjugate takes away."""
    mirrored = -np.array([pole, pole.conjugate()])
    values = mobility(mirrored)
    return np.vdot(values, np.linalg.solve(1 / np.add.outer(mirrored, mirrored.conj()), values)).real


def test_irka_ends_in_true_local_minima():
    ends = [model for name, model in reduction.rivals(PLANT).items() if name.startswith("IRKA")]
    assert len(ends) == 3
    for model in ends:
        pole = model.poles()[0]
        assert pole.real < 0 and error(model) ** 2 == pytest.approx(norm(mobility(S)) ** 2 - captured(pole), rel=1e-8)
        around = pole + 1e-3 * pole.real * np.exp(2j * np.pi * np.arange(64) / 64)
        assert max(map(captured, around)) < captured(pole)


def test_irka_reaches_ours_from_the_fastest_mode():
    fastest = max(PLANT.poles(), key=abs)
    model = reduction.irka(PLANT, -np.array([fastest, fastest.conjugate()]))
    assert error(model) == pytest.approx(mpencil.h2_reduce_state_space(PLANT, 2)[0].cost, rel=1e-8)


def test_the_program_prints_the_errors_and_draws(tmp_path, monkeypatch, capsys):
    need("matplotlib.figure")
    monkeypatch.setattr(sys, "argv", ["reduction.py", str(tmp_path / "bode.png")])
    reduction.main()
    printed = [float(line.split()[-1]) for line in capsys.readouterr().out.splitlines()[1:]]
    found = mpencil.h2_reduce_state_space(PLANT, 2)
    errors = [*map(error, reduction.rivals(PLANT).values()), error(found[0]), found.lower_bound]
    assert printed == pytest.approx(np.array(errors) / norm(mobility(S)), abs=5.1e-5)
    picture = image.imread(tmp_path / "bode.png")[..., :3]
    assert picture.shape[:2] == image.imread(ROOT / "docs/reduction.png").shape[:2]
    assert (np.ptp(picture, axis=-1) > 0.1).mean() > 0.005


def test_the_program_for_two_stages_prints_the_pages_table_and_draws(tmp_path, monkeypatch, capsys):
    need("matplotlib.figure")
    monkeypatch.setattr(sys, "argv", ["two_stages.py", str(tmp_path / "gains.png")])
    importlib.import_module("two_stages").main()
    assert f"```text\n{capsys.readouterr().out}```" in (ROOT / "docs/control.md").read_text(encoding="utf-8")
    picture = image.imread(tmp_path / "gains.png")[..., :3]
    assert picture.shape[:2] == image.imread(ROOT / "docs/control.png").shape[:2]
    assert (np.ptp(picture, axis=-1) > 0.1).mean() > 0.002
