"""The lowest modes of an elliptic membrane, from Mathieu's equations. docs/systems.md derives them.

    python membrane.py [picture.png]

The parameters are (λ1, λ2) = (a, q). The picture needs matplotlib.
"""

import sys
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

import mpencil

Array = NDArray[np.float64]

MAJOR, MINOR = 2.0, 1.0  # the semi-axes
FOCUS, EDGE = np.sqrt(MAJOR**2 - MINOR**2), np.arctanh(MINOR / MAJOR)
ANGULAR, RADIAL = 14, 10  # the sizes of the two blocks
BOX = [(-np.inf, np.inf), (0, np.inf)]  # any real a, and q ≥ 0
SHOWN = 12

# (odd, m, q, value): Mathieu's characteristic values a_m(q) and b_m(q), from the tests of SciPy 1.17.
TABULATED = [
    (0, 0, 8.0, -10.606729235552648),
    (0, 3, 1.5, 9.193301047680610),
    (1, 1, 15.0, -22.513003497423467),
    (1, 5, 3.0, 25.187079802718513),
]


class Family(NamedTuple):
    """The modes of one symmetry. Their G is a series of cos kη, or of sin kη if odd, with k = first, first + 2, ..."""

    odd: int
    first: int

    def orders(self) -> Array:
        return self.first + 2.0 * np.arange(ANGULAR)

    def waves(self, eta: Array) -> Array:
        """The basis of G, with a row for each angle."""
        return np.asarray((np.sin if self.odd else np.cos)(np.outer(eta, self.orders())))

    def polynomials(self, xi: Array, derivative: int = 0) -> Array:
        """The basis of F, likewise: T_(k+2) - T_k of ξ / EDGE, which is 0 at the edge and has the parity of G."""
        unit = np.eye(2 * RADIAL + 2)
        series = unit[:, self.odd + 2 :: 2] - unit[:, self.odd : -2 : 2]
        return np.asarray(chebyshev.chebval(xi / EDGE, chebyshev.chebder(series, derivative, 1 / EDGE))).T

    def angular_block(self) -> list[Array]:
        """G'' + (a - 2q cos 2η) G = 0, term by term: 2 cos 2η moves each k to k - 2 and to k + 2."""
        moves = np.eye(ANGULAR, k=1) + np.eye(ANGULAR, k=-1)
        if self.first < 2:  # k - 2 is negative, and comes back as 2 - k.
            moves[1 - self.first, 0] += -1 if self.odd else 1
        return [-np.diag(self.orders() ** 2), np.eye(ANGULAR), -moves]

    def radial_block(self) -> list[Array]:
        """F'' - (a - 2q cosh 2ξ) F = 0, at the positive Chebyshev points."""
        xi = EDGE * np.cos((np.arange(RADIAL) + 0.5) * np.pi / (2 * RADIAL))
        f = self.polynomials(xi)
        return [self.polynomials(xi, 2), -f, 2 * np.cosh(2 * xi)[:, np.newaxis] * f]


class Mode(NamedTuple):
    family: Family
    a: float
    q: float
    g: Array
    f: Array

    def frequency(self) -> float:
        return float(2 * np.sqrt(self.q) / FOCUS)

    def order(self) -> int:
        """The m of Mathieu's function: the zeros of G in half a turn."""
        values = self.family.waves((np.arange(101) + 0.5) * np.pi / 100) @ self.g
        return int(np.count_nonzero(np.diff(values > 0)))

    def name(self) -> str:
        return f"{'se' if self.family.odd else 'ce'}{self.order()}"


def lowest_modes() -> list[Mode]:
    modes = []
    for family in Family(0, 0), Family(0, 1), Family(1, 1), Family(1, 2):
        solution = mpencil.solve_system([family.angular_block(), family.radial_block()], box=BOX)
        for (_, a, q), g, f in zip(solution.eigenvalues.real, *solution.parts(), strict=True):
            modes.append(Mode(family, a, q, g.real, f.real))
    return sorted(modes, key=Mode.frequency)[:SHOWN]


def characteristic_value(odd: int, m: int, q: float) -> float:
    """The angular block beside the scalar equation λ2 = q. The eigenvalues come in ascending order of a."""
    family = Family(odd, m % 2 or 2 * odd)
    solution = mpencil.solve_system([family.angular_block(), [-q, 0, 1]])
    return float(solution.eigenvalues[(m - family.first) // 2, 1].real)


def draw(modes: list[Mode], path: str) -> None:
    from matplotlib.figure import Figure

    xi, eta = np.linspace(0, EDGE, 40), np.linspace(0, 2 * np.pi, 201)
    z = FOCUS * np.cosh(xi[:, np.newaxis] + 1j * eta)
    figure = Figure(figsize=(8, 3.9), layout="constrained")
    for k, mode in enumerate(modes):
        u = np.outer(mode.family.polynomials(xi) @ mode.f, mode.family.waves(eta) @ mode.g)
        ax = figure.add_subplot(3, 4, k + 1, aspect="equal")
        ax.contourf(z.real, z.imag, u / np.abs(u).max(), np.linspace(-1, 1, 12), cmap="RdBu_r")
        ax.plot(z[-1].real, z[-1].imag, color="black", linewidth=0.8)
        ax.set_title(f"{mode.name()}, ω = {mode.frequency():.4f}", fontsize=10)
        ax.set_axis_off()
    figure.savefig(path, dpi=100, pil_kwargs={"optimize": True})


def main() -> int:
    modes = lowest_modes()
    print("mode    frequency            a            q")
    for mode in modes:
        print(f"{mode.name():4} {mode.frequency():12.8f} {mode.a:12.8f} {mode.q:12.8f}")
    print("\nvalue        computed      tabulated")
    agree = True
    for odd, m, q, value in TABULATED:
        computed = characteristic_value(odd, m, q)
        print(f"{'ab'[odd]}{m}({q:4.1f}) {computed:12.8f}   {value:12.8f}")
        agree &= abs(computed - value) < 1e-11
    if len(sys.argv) > 1:
        draw(modes, sys.argv[1])
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
