"""The dispersion curves of an aluminium plate in water, from a sweep over the frequency.

    python plate.py [picture.png]

The plate fills -1 < y < 1, in units that make its half thickness, its density and its shear speed 1. A wave has
the displacement (ik a(y), b(y)) exp(ikx - iωt). The pressure above the plate is p exp(ξ(y - 1) + ikx - iωt), so ξ is i
times the water's vertical wavenumber. The parameters are (λ1, λ2) = (k², ξ). The picture needs matplotlib.
"""

import sys
from typing import Final, NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

import mpencil

Array = NDArray[np.float64]
ComplexArray = NDArray[np.complex128]

HALF, SHEAR = 0.5, 3.1  # the units of length and of speed, in mm and km/s
LONGITUDINAL, SOUND, DENSITY = 6.32 / SHEAR, 1.48 / SHEAR, 1 / 2.7  # the last two are the water's
TERMS = 11  # Legendre polynomials in each of a and b
FREQUENCIES = np.linspace(0.04, 6, 150)  # MHz
MOST_DAMPED = 0.5  # Np/mm: a wave that dies out faster is not shown


def angular(frequency: Array) -> Array:
    return 2 * np.pi * frequency * HALF / SHEAR


def plate_block(omega: float, symmetric: bool) -> list[Array]:
    """Galerkin's equations on the upper half, for the coefficients of a and b, and p. A symmetric wave's a is even.

    With c the longitudinal speed, the stresses are σxx = -c²k²a + (c² - 2)b', σyy = -(c² - 2)k²a + c²b' and
    σxy = ik(a' + b). At the surface σxy = 0 and σyy = -p, and the water moves with the plate: ρω²b = ξp.
    """
    y, weights = legendre.leggauss(2 * TERMS)
    unit = np.eye(2 * TERMS)
    even, odd = unit[:, ::2], unit[:, 1::2]
    series = (even, odd) if symmetric else (odd, even)
    # Each has a row for each node. Their products are even, so a.T @ a is the integral over the upper half.
    a, b, da, db = (
        np.sqrt(weights / 2)[:, np.newaxis] * legendre.legval(y, legendre.legder(part, order)).T
        for order in (0, 1)
        for part in series
    )
    stiff, lame, surface = LONGITUDINAL**2, LONGITUDINAL**2 - 2, np.ones(TERMS)
    constant, by_k2, by_xi = np.zeros((3, 2 * TERMS + 1, 2 * TERMS + 1))
    along, across = slice(TERMS), slice(TERMS, -1)
    constant[along, along] = omega**2 * a.T @ a - da.T @ da
    constant[along, across] = lame * a.T @ db - da.T @ b
    constant[across, across] = omega**2 * b.T @ b - stiff * db.T @ db
    constant[across, -1] = -surface
    constant[-1, across] = DENSITY * omega**2 * surface
    by_k2[along, along] = -stiff * a.T @ a
    by_k2[across, along] = lame * db.T @ a - b.T @ da
    by_k2[across, across] = -b.T @ b
    by_xi[-1, -1] = -1
    return [constant, by_k2, by_xi]


def water_block(omega: float) -> mpencil.PolynomialBlock:
    """The wave equation in the water: (ω / its speed)² - k² + ξ² = 0."""
    return mpencil.PolynomialBlock([(omega / SOUND) ** 2, -1, 1], [[0, 0], [1, 0], [0, 2]])


class Waves(NamedTuple):
    """k and ξ, with a row for each frequency and a column for each branch. They are NaN where it is not shown."""

    k: ComplexArray
    xi: ComplexArray

    def velocity(self) -> Array:
        """The phase velocity, in km/s."""
        return np.asarray(SHEAR * angular(FREQUENCIES)[:, np.newaxis] / self.k.real)

    def attenuation(self) -> Array:
        """In Np/mm."""
        return np.asarray(np.abs(self.k.imag) / HALF)


def guided_waves(symmetric: bool) -> Waves:
    swept = mpencil.sweep([plate_block(omega, symmetric), water_block(omega)] for omega in angular(FREQUENCIES))
    k, xi = np.sqrt(swept.branches(1)), swept.branches(2)
    # The equations also allow waves that come in from the water, and others that only grow with the distance.
    leaky, trapped = xi.imag > 0, (xi.imag == 0) & (xi.real < 0)
    shown = (leaky | trapped) & (np.abs(k.imag) < np.minimum(MOST_DAMPED * HALF, k.real))
    return Waves(*(np.where(shown, values, complex(np.nan, np.nan))[:, shown.any(axis=0)] for values in (k, xi)))


def draw(families: dict[str, Waves], path: str) -> None:
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

    figure = Figure(figsize=(8, 3.6), layout="constrained")
    left, right = figure.subplots(1, 2)
    styles: Final = ("-", "--")
    for waves, style in zip(families.values(), styles, strict=True):
        left.plot(FREQUENCIES, waves.velocity(), style)  # Both axes go through the same colours.
        right.plot(FREQUENCIES, waves.attenuation(), style)
    left.set(ylabel="phase velocity (km/s)", ylim=(0, 12))
    right.set(ylabel="attenuation (Np/mm)", ylim=(-0.01, MOST_DAMPED))
    for ax in left, right:
        ax.set(xlabel="frequency (MHz)", xlim=(0, FREQUENCIES[-1]))
    keys = [Line2D([], [], color="black", linestyle=style) for style in styles]
    left.legend(keys, families, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
    figure.savefig(path, dpi=100, pil_kwargs={"optimize": True})


def main() -> None:
    families = {"symmetric": guided_waves(True), "antisymmetric": guided_waves(False)}
    row = np.abs(FREQUENCIES - 2).argmin()
    print(f"at {FREQUENCIES[row]:g} MHz           km/s    Np/mm")
    for name, waves in families.items():
        pairs = np.stack([waves.velocity()[row], waves.attenuation()[row]], axis=1)
        for velocity, attenuation in sorted(pairs[~np.isnan(waves.k[row])].tolist()):
            print(f"{name:14} {velocity:8.4f} {attenuation:8.4f}")
    if len(sys.argv) > 1:
        draw(families, sys.argv[1])


if __name__ == "__main__":
    main()
