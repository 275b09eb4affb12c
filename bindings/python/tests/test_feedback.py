"""The example of pole placement in docs/python.md."""

import numpy as np
import pytest

import feedback
import mpencil
from problems import ROOT, assert_close


@pytest.mark.parametrize(("inputs", "outputs", "count"), [(1, 3, 1), (2, 2, 2), (2, 3, 5), (3, 2, 5)])
def test_the_gains_have_schuberts_number_and_one_is_the_truth(inputs, outputs, count):
    n, rng = inputs * outputs, np.random.default_rng([inputs, outputs])
    a, b, c, truth = (rng.normal(size=shape) for shape in [(n, n), (n, inputs), (outputs, n), (inputs, outputs)])
    poles = np.linalg.eigvals(a + b @ truth @ c)
    plant = feedback.Plant(a, b, c)
    gains = mpencil.solve_system(plant.blocks(poles), finite_only=True).eigenvalues[:, 1:].reshape(-1, inputs, outputs)
    assert gains.shape == (count, inputs, outputs)
    for gain in gains:
        assert_close(np.poly(a + b @ gain @ c) / np.poly(poles), np.ones(n + 1), 1e-8)
    real = plant.gains(poles)
    assert len(real) == sum(np.linalg.norm(gain.imag) <= 1e-8 * np.linalg.norm(gain) for gain in gains)
    assert_close(min(real, key=lambda gain: np.linalg.norm(gain - truth)), truth, 1e-8)


def test_the_program_prints_the_gains_of_the_manual(capsys):
    assert feedback.main() == 0
    assert f"```text\n{capsys.readouterr().out}```" in (ROOT / "docs/python.md").read_text(encoding="utf-8")
