"""Pole placement by static output feedback: every gain K that gives A + BKC chosen eigenvalues.

    python feedback.py

The parameters are the entries of K, row by row. docs/python.md states the problem.
"""

import sys
from typing import NamedTuple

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

    def gains(self, poles: ComplexArray) -> ComplexArray:
        """Every K, complex ones too, that makes A + BKC - sI singular at each of these distinct poles s."""
        terms = [np.outer(column, row) for column in self.b.T for row in self.c]
        blocks = [[self.a - pole * np.eye(len(self.a)), *terms] for pole in poles]
        solution = mpencil.solve_system(blocks, finite_only=True)
        return solution.eigenvalues[:, 1:].reshape(-1, self.b.shape[1], len(self.c))

    def miss(self, gain: Array, poles: ComplexArray) -> float:
        """The largest distance from a chosen pole to the closed loop's nearest."""
        placed = np.linalg.eigvals(self.a + self.b @ gain @ self.c)
        return float(np.abs(np.subtract.outer(poles, placed)).min(axis=1).max())


def real_gains(gains: ComplexArray) -> list[Array]:
    """The smallest first. Complex poles make the blocks complex, so a real gain is real only to rounding."""
    real = [gain.real for gain in gains if np.linalg.norm(gain.imag) <= 1e-8 * np.linalg.norm(gain)]
    return sorted(real, key=lambda gain: float(np.linalg.norm(gain)))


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
    real = real_gains(gains)
    print(f"without feedback, a pole has the real part {np.linalg.eigvals(PLANT.a).real.max():.4f}")
    print(f"{len(gains)} gains place the poles, {len(real)} of them real")
    for gain in real:
        print(f"\nK of norm {np.linalg.norm(gain):.4f}")
        for row in gain:
            print(*(f"{entry:11.6f}" for entry in row))
    return 0 if real and all(PLANT.miss(gain, POLES) < 1e-8 for gain in real) else 1


if __name__ == "__main__":
    sys.exit(main())
