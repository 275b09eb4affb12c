"""The example of model updating in docs/python.md."""

from math import factorial

import numpy as np
import pytest

import mpencil
import updating
from problems import ROOT, assert_close


def test_a_uniform_chain_has_its_known_frequencies():
    chain = updating.Chain(np.full(7, 4.0), np.ones(7), [2])
    assert_close(chain.frequencies(np.ones(1)), np.sin((2 * np.arange(7) + 1) * np.pi / 30))


@pytest.mark.parametrize("r", [1, 2, 3, 4])
def test_each_solution_has_the_measured_frequencies_and_one_is_the_truth(r):
    rng = np.random.default_rng(r)
    chain, truth = updating.Chain(*rng.uniform(1, 2, (2, 12)), [1, 4, 6, 9][:r]), rng.uniform(0.2, 1, r)
    measured = chain.frequencies(truth)[:r]
    every = mpencil.solve_system(chain.blocks(measured), finite_only=True).eigenvalues[:, 1:]
    assert len(every) == factorial(r)
    candidates = chain.update(measured).eigenvalues[:, 1:].real
    assert_close(candidates, every[((every.imag == 0) & (every.real > 0)).all(axis=1)], 1e-8)
    for values in candidates:
        assert_close(np.abs(np.subtract.outer(measured, chain.frequencies(values))).min(axis=1), np.zeros(r))
    assert_close(min(candidates, key=lambda values: np.linalg.norm(values - truth)), truth, 1e-8)


def test_the_program_prints_the_table_of_the_manual(capsys):
    assert updating.main() == 0
    assert f"```text\n{capsys.readouterr().out}```" in (ROOT / "docs/python.md").read_text(encoding="utf-8")
