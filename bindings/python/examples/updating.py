"""Model updating: every stiffness of a few springs that gives a chain of masses its measured frequencies.

    python updating.py

The parameters are the unknown stiffnesses. docs/python.md states the problem.
"""

import sys
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import mpencil

Array = NDArray[np.float64]

MASSES = 30
DAMAGED = {8: 0.55, 15: 0.8, 24: 0.4}  # the springs to find, and the stiffnesses from which the measurements are made


class Chain(NamedTuple):
    """Spring i ties mass i to the one before it, or to the wall. Those at `unknown` have a stiffness to be found."""

    masses: Array
    springs: Array
    unknown: list[int]

    def stiffness(self, values: Array) -> Array:
        springs = self.springs.copy()
        springs[self.unknown] = values
        return np.asarray(self.stretches().T * springs @ self.stretches())

    def stretches(self) -> Array:
        """Row i takes the displacements to the stretch of spring i."""
        return np.eye(len(self.masses)) - np.eye(len(self.masses), k=-1)

    def frequencies(self, values: Array) -> Array:
        """All of them, in ascending order."""
        scaled = self.stiffness(values) / np.sqrt(np.outer(self.masses, self.masses))
        return np.asarray(np.sqrt(np.linalg.eigvalsh(scaled)))

    def blocks(self, measured: Array) -> list[list[Array]]:
        """K(λ) - ω²M for each frequency ω. It takes one for each unknown spring."""
        known = self.stiffness(np.zeros(len(self.unknown)))
        terms = [np.outer(row, row) for row in self.stretches()[self.unknown]]
        return [[known - omega**2 * np.diag(self.masses), *terms] for omega in measured]

    def update(self, measured: Array) -> mpencil.Solution:
        """The real stiffnesses, none of them negative, that make each of those blocks singular."""
        return mpencil.solve_system(self.blocks(measured), box=[(0, np.inf)] * len(self.unknown))


def main() -> int:
    place, truth = np.arange(MASSES), np.array(list(DAMAGED.values()))
    chain = Chain(1.5 + 0.5 * np.sin(place), 1.5 + 0.5 * np.cos(2 * place), list(DAMAGED))
    r = len(truth)
    measured = chain.frequencies(truth)[: r + 1]  # the last is kept back, to choose among the solutions
    solution = chain.update(measured[:r])

    def miss(values: Array) -> float:
        return float(np.abs(chain.frequencies(values)[: r + 1] / measured - 1).max())

    candidates = sorted(solution.eigenvalues[:, 1:].real, key=miss)
    print(f"{solution.count} solutions are real and positive")
    print(*(f"spring {k:2}" for k in DAMAGED), "worst frequency", sep="  ")
    for values in candidates:
        print(*(f"{value:9.6f}" for value in values), f"{miss(values):11.4%} off", sep="  ")
    return 0 if solution.status == "ok" and np.allclose(candidates[0], truth, rtol=1e-8, atol=0) else 1


if __name__ == "__main__":
    sys.exit(main())
