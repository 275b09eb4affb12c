"""The lowest modes of an ellipsoid, from the ellipsoidal wave equation. docs/python.md states it.

    python ellipsoid.py [picture.png]

The parameters are two separation constants, and λ3 = ω² SCALE / 4. The picture needs matplotlib.
"""

import io
import itertools
import sys
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import NDArray

import mpencil

Array = NDArray[np.float64]

AXES = np.array([2.0, 1.5, 1.0])  # the semi-axes along x, y and z
SCALE = AXES[0] ** 2 - AXES[1] ** 2
POLES = (AXES[0] ** 2 - AXES**2) / SCALE  # the singular points 0, 1 and c
SURFACE = AXES[0] ** 2 / SCALE
INTERVALS = [(POLES[0], POLES[1]), (POLES[1], POLES[2]), (POLES[2], SURFACE)]
POINTS, SHOWN, WANTED = 20, 12, 4

# The frequencies that MultiParEig finds in multiple precision, as listed in its demo_ellipsoidwave_convergence.m.
PUBLISHED = [
    *(2.344589792808838, 2.943674347484530, 3.207950933790060, 3.577282765053423),
    *(3.786416510636805, 3.826636258473813, 4.130647322833804, 4.232158707906115),
    *(4.386937764424803, 4.388591780850990, 4.615779340352415, 4.707778120270192),
]


def equations(parity: tuple[int, ...]) -> list[mpencil.DifferentialEquation]:
    """One equation on three intervals, for the modes that are odd in each coordinate whose parity is 1."""
    i, j, k = parity
    p = Polynomial.fromroots(POLES)
    q = sum((odd + 0.5) * (p // Polynomial([-pole, 1])) for odd, pole in zip(parity, POLES, strict=True))
    s = Polynomial([-((i + k) ** 2) - POLES[2] * (i + j) ** 2, (i + j + k) * (i + j + k + 1)]) / 4
    return [
        mpencil.DifferentialEquation(
            p,
            q,
            [s, 1, lambda t: t, lambda t: t**2],
            interval=(start, end),
            boundary=("bounded", "dirichlet" if end == SURFACE else "bounded"),
            points=POINTS,
        )
        for start, end in INTERVALS
    ]


class Wave(NamedTuple):
    parity: tuple[int, ...]
    mode: mpencil.Mode

    def frequency(self) -> float:
        return float(2 * np.sqrt(self.mode.eigenvalue[3].real / SCALE))

    def name(self) -> str:
        """The coordinates in which it is odd."""
        return ", ".join(letter for letter, odd in zip("xyz", self.parity, strict=True) if odd)

    def at(self, places: Array) -> Array:
        """The value at each (x, y, z). Its coordinates t are the roots of Σ x² / (t - pole) = SCALE."""
        t = np.linalg.eigvalsh(np.diag(POLES) + places[..., :, np.newaxis] * places[..., np.newaxis, :] / SCALE)
        inside = [t[..., k].clip(*interval) for k, interval in enumerate(INTERVALS)]
        return np.asarray(np.prod(places**self.parity, axis=-1) * self.mode(*inside))


def lowest_waves() -> list[Wave]:
    waves = [
        Wave(parity, mode)
        for parity in itertools.product((0, 1), repeat=3)
        for mode in mpencil.solve_equations(equations(parity), wanted=WANTED, skip_count=True)
    ]
    return sorted(waves, key=Wave.frequency)[:SHOWN]


def draw(waves: list[Wave], path: str) -> None:
    """Each mode on the surface of 0.7 times the size, seen from one side and above."""
    from matplotlib.figure import Figure
    from PIL import Image

    eye = np.array([0.3, -0.75, 0.6])
    right = np.cross([0, 0, 1], eye)
    screen = [axis / np.linalg.norm(axis) for axis in (right, np.cross(eye, right))]
    frame = np.linalg.svd([eye / AXES])[2]  # Its first row points to the middle of the half that is seen.
    frame[0] *= np.sign(frame[0] @ eye)
    polar, around = np.meshgrid(np.linspace(0, np.pi / 2, 30), np.linspace(0, 2 * np.pi, 121))
    sphere = np.stack([np.cos(polar), np.sin(polar) * np.cos(around), np.sin(polar) * np.sin(around)], axis=-1)
    places = 0.7 * AXES * (sphere @ frame)
    across, up = (places @ axis for axis in screen)
    figure = Figure(figsize=(8, 4.6), layout="constrained")
    for k, wave in enumerate(waves):
        u = wave.at(places)
        ax = figure.add_subplot(3, 4, k + 1, aspect="equal")
        ax.contourf(across, up, u / np.abs(u).max(), np.linspace(-1, 1, 12), cmap="RdBu_r")
        ax.plot(across[:, -1], up[:, -1], color="black", linewidth=0.8, clip_on=False)
        ax.set_title(
            f"ω = {wave.frequency():.4f}" + (f", odd in {wave.name()}" if any(wave.parity) else ""), fontsize=10
        )
        ax.set_axis_off()
    picture = io.BytesIO()
    figure.savefig(picture, dpi=100)
    Image.open(picture).convert("RGB").quantize(32, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def main() -> int:
    waves = lowest_waves()
    print("odd in     frequency     published")
    for wave, published in zip(waves, PUBLISHED, strict=True):
        print(f"{wave.name() or '-':6} {wave.frequency():13.10f} {published:13.10f}")
    if len(sys.argv) > 1:
        draw(waves, sys.argv[1])
    return 0 if np.allclose([wave.frequency() for wave in waves], PUBLISHED, rtol=0, atol=1e-10) else 1


if __name__ == "__main__":
    sys.exit(main())
