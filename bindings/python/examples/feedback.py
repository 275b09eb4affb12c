"""Pole placement by static output feedback: every real gain K that gives A + BKC chosen eigenvalues.

    python feedback.py

The parameters are the entries of K, row by row. docs/python.md states the problem.
"""

import sys
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import mpencil

Array = NDArray[np.float64]
ComplexArray = NDArray[np.complex128]


class Plant(NamedTuple):
    """x' = Ax + Bu, y = Cx, with as many states as there are pairs of an input and an output."""

    a: Array
    b: Array
    c: Array

    def blocks(self, poles: ComplexArray) -> list[list[NDArray[Any]]]:
        """A + BKC - sI for each pole s. Complex poles make complex blocks."""
        terms = [np.outer(column, row) for column in self.b.T for row in self.c]
        return [[self.a - pole * np.eye(len(self.a)), *terms] for pole in poles]

    def gains(self, poles: ComplexArray) -> list[Array]:
        """Every real K that gives A + BKC these distinct poles, the smallest first."""
        solution = mpencil.solve_system(self.blocks(poles), box=[(-np.inf, np.inf)] * len(poles))
        gains = solution.eigenvalues[:, 1:].real.reshape(-1, self.b.shape[1], len(self.c))
        return sorted(gains, key=lambda gain: float(np.linalg.norm(gain)))

    def miss(self, gain: Array, poles: ComplexArray) -> float:
        """The largest distance from a chosen pole to the closed loop's nearest."""
        placed = np.linalg.eigvals(self.a + self.b @ gain @ self.c)
        return float(np.abs(np.subtract.outer(poles, placed)).min(axis=1).max())


PLANT = Plant(
    np.array(
        [
            [0.0, 1, 0, 0, 1, 0],
            [-2, 0, 1, 0, 0, 1],
            [0, 1, 1, 1, 0, 0],
            [1, 0, -1, 0, 2, 0],
            [0, -1, 0, 0, -1, 1],
            [1, 0, 0, -2, 0, 0],
        ]
    ),
    np.array([[1.0, 0], [0, 1], [1, 1], [0, -1], [2, 0], [0, 1]]),
    np.array([[1.0, 0, 0, 1, 0, 0], [0, 1, 0, 0, -1, 0], [0, 0, 1, 0, 0, 2]]),
)
POLES = np.array([-1, -2, -1 + 1j, -1 - 1j, -0.5 + 2j, -0.5 - 2j])


def main() -> int:
    gains = PLANT.gains(POLES)
    print(f"without feedback, a pole has the real part {np.linalg.eigvals(PLANT.a).real.max():.4f}")
    print(f"real gains that place the poles: {len(gains)}")
    for gain in gains:
        print(f"\nK of norm {np.linalg.norm(gain):.4f}")
        for row in gain:
            print(*(f"{entry:11.6f}" for entry in row))
    return 0 if gains and all(PLANT.miss(gain, POLES) < 1e-8 for gain in gains) else 1


if __name__ == "__main__":
    sys.exit(main())
