"""The Lamb waves of a free aluminium plate: dispersion curves, group velocities and points of zero group velocity.

    python zero_group_velocity.py [picture.png]

The plate fills -1 < y < 1, in units that make its half thickness, its density and its shear speed 1. A wave has the
displacement (ik a(y), b(y)) exp(ikx - iωt). The parameters are (λ1, λ2) = (k², ω²). The picture needs matplotlib.
"""

import io
import sys
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

import mpencil

Array = NDArray[np.float64]

LONGITUDINAL = 6.32 / 3.1  # against the shear speed
TERMS = 22  # Legendre polynomials in each of a and b
WAVENUMBERS = np.linspace(0.02, 6, 200)
HIGHEST = 10.0  # the largest ω


def plate() -> list[Array]:
    """Galerkin's equations for the coefficients of a and b, as a pencil in k² and ω².

    With c the longitudinal speed, the stresses are σxx = -c²k²a + (c² - 2)b', σyy = -(c² - 2)k²a + c²b' and
    σxy = ik(a' + b). The last two are 0 on both faces.
    """
    y, weights = legendre.leggauss(TERMS)
    # The orthonormal polynomials and their derivatives, with a row for each node. p.T @ dp is an integral.
    series = np.diag(np.sqrt(np.arange(TERMS) + 0.5))
    p, dp = (np.sqrt(weights)[:, np.newaxis] * legendre.legval(y, legendre.legder(series, k)).T for k in (0, 1))
    stiff, unit, zero = LONGITUDINAL**2, np.eye(TERMS), np.zeros((TERMS, TERMS))
    coupling = (stiff - 2) * p.T @ dp - dp.T @ p
    constant = np.block([[-dp.T @ dp, coupling], [zero, -stiff * dp.T @ dp]])
    return [constant, np.block([[-stiff * unit, zero], [coupling.T, -unit]]), np.eye(2 * TERMS)]


class Curves(NamedTuple):
    """ω and dω/dk, with a row for each wavenumber and a column for each branch. They are NaN above HIGHEST."""

    omega: Array
    group_velocity: Array


def dispersion_curves() -> Curves:
    """At each k, the plate is a pencil in ω² alone. Its change with k gives d(ω²)/dk = 2ω dω/dk."""
    constant, by_k2, mass = plate()
    steps = [[constant + k**2 * by_k2, mass] for k in WAVENUMBERS]
    swept = mpencil.sweep(steps, box=(0, HIGHEST**2), vectors="none")
    omega = np.sqrt(swept.branches().real)
    slopes = np.full_like(omega, np.nan)
    for k, step, solution, row in zip(WAVENUMBERS, steps, swept, slopes, strict=True):
        if isinstance(solution, mpencil.MPencilError):
            raise solution
        row[solution.branch] = mpencil.derivatives(step, [2 * k * by_k2, 0 * mass], solution)[:, 0].real
    return Curves(omega, slopes / (2 * omega))


class Points(NamedTuple):
    """Rows (k, ω)."""

    zero_group_velocity: Array
    crossings: Array


def special_points() -> Points:
    """Where k² is a double eigenvalue at a fixed ω², a curve turns back, or two cross. A crossing counts twice."""
    box = np.square([(WAVENUMBERS[0], WAVENUMBERS[-1]), (0, HIGHEST)])
    found = mpencil.critical_points(plate(), parameter=1, box=box, vectors="none")
    places = np.sqrt(found.eigenvalues[:, 1:].real)
    return Points(places[found.multiplicity == 1], places[found.multiplicity > 1])


def draw(curves: Curves, points: Points, path: str) -> None:
    from matplotlib.figure import Figure
    from PIL import Image

    figure = Figure(figsize=(8, 4.2), layout="constrained")
    left, right = figure.subplots(1, 2, sharey=True)
    left.plot(WAVENUMBERS, curves.omega, linewidth=1.2)  # Both axes go through the same colours.
    right.plot(curves.group_velocity, curves.omega, linewidth=1.2)
    right.axvline(0, color="0.7", linewidth=0.8, zorder=0)
    k, omega = points.zero_group_velocity.T
    left.plot(k, omega, "o", color="black", markersize=5, label="zero group velocity")
    right.plot(0 * k, omega, "o", color="black", markersize=5)
    left.plot(*points.crossings.T, "o", color="black", markersize=5, fillstyle="none", label="crossing")
    left.set(xlabel="wavenumber k", ylabel="frequency ω", xlim=(0, WAVENUMBERS[-1]), ylim=(0, HIGHEST))
    right.set(xlabel="group velocity dω/dk")
    left.legend(loc="lower right", frameon=False)
    picture = io.BytesIO()
    figure.savefig(picture, dpi=100)
    Image.open(picture).convert("RGB").quantize(64, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def main() -> None:
    points = special_points()
    print(f"{'point':19} {'k':>7} {'omega':>7}")
    for name, places in zip(("zero group velocity", "crossing"), points, strict=True):
        for k, omega in places:
            print(f"{name:19} {k:7.4f} {omega:7.4f}")
    if len(sys.argv) > 1:
        draw(dispersion_curves(), points, sys.argv[1])


if __name__ == "__main__":
    main()
