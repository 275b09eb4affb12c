"""A stack of four stages on soft mounts, reduced to order 2: IRKA stops at local optima, and mpencil finds the best.

    python reduction.py [picture.png]

Each stage is a mass, joined to the one below it, or to the floor, by a spring and a damper. The input is a force on
the top stage, and the output is that stage's velocity. The program needs SciPy, and the picture matplotlib.
"""

import sys
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

import mpencil

Array = NDArray[np.float64]

MASSES = np.array([50.0, 10, 2, 1])  # kg, from the floor up
SPRINGS = np.array([2e3, 2e3, 5e3, 5e4])  # N/m
DAMPERS = np.array([10.0, 5, 20, 2])  # N s/m
ORDER = 2


class System(NamedTuple):
    A: Array
    B: Array
    C: Array

    def poles(self) -> NDArray[np.complex128]:
        return np.sort(np.linalg.eigvals(self.A).astype(np.complex128))

    def states(self, s: NDArray[Any]) -> NDArray[Any]:
        """The columns of (sI - A)⁻¹B for each s, side by side."""
        return np.hstack([np.linalg.solve(point * np.eye(len(self.A)) - self.A, self.B) for point in s])

    def dual(self) -> "System":
        return System(self.A.T, self.C.T, self.B.T)

    def gramian(self) -> Array:
        return np.asarray(linalg.solve_continuous_lyapunov(self.A, -self.B @ self.B.T))

    def norm(self) -> float:
        return float(np.sqrt(np.trace(self.C @ self.gramian() @ self.C.T)))

    def minus(self, other: "System") -> "System":
        return System(linalg.block_diag(self.A, other.A), np.vstack([self.B, other.B]), np.hstack([self.C, -other.C]))

    def projected(self, right: NDArray[Any], left: NDArray[Any]) -> "System":
        """The projection on the span of `right`, along that of `left`. Complex columns come in conjugate pairs."""
        v, w = (np.linalg.svd(np.hstack([basis.real, basis.imag]))[0][:, :ORDER] for basis in (right, left))
        inverse = np.linalg.solve(w.T @ v, w.T)
        return System(inverse @ self.A @ v, inverse @ self.B, self.C @ v)


def stack(stages: tuple[int, ...] = (-1,)) -> System:
    """The states are the positions, and then the velocities. Each of these stages has an input and an output."""
    n = len(MASSES)
    stretch = np.eye(n) - np.eye(n, k=-1)
    forces = np.hstack([stretch.T @ np.diag(links) @ stretch for links in (SPRINGS, DAMPERS)])
    c = np.eye(n, 2 * n, n)[list(stages)]
    return System(np.vstack([np.eye(n, 2 * n, n), -forces / MASSES[:, np.newaxis]]), c.T / MASSES[list(stages)], c)


def balanced_truncation(plant: System) -> System:
    values, left, right = linalg.eig(plant.gramian() @ plant.dual().gramian(), left=True)
    kept = np.argsort(-values.real)[:ORDER]
    return plant.projected(right[:, kept], left[:, kept])


def irka(plant: System, shifts: NDArray[Any]) -> System:
    """Interpolates the plant and its derivative at the shifts, and moves them to the model's mirrored poles."""
    for _ in range(200):
        model = plant.projected(plant.states(shifts), plant.dual().states(shifts))
        shifts, before = np.sort_complex(-model.poles()), shifts
        if np.allclose(shifts, before, rtol=1e-10, atol=0):
            return model
    raise ArithmeticError("IRKA did not converge")


def rivals(plant: System) -> dict[str, System]:
    truncated, speeds = balanced_truncation(plant), np.abs(plant.poles())
    return {
        "balanced truncation": truncated,
        "IRKA from its mirrored poles": irka(plant, -truncated.poles()),
        "IRKA from shifts 0.1 and 10": irka(plant, np.logspace(-1, 1, ORDER)),
        "IRKA from shifts across the poles": irka(plant, np.geomspace(speeds.min(), speeds.max(), ORDER)),
    }


def draw(plant: System, models: dict[str, System], path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 4.6), layout="constrained")
    upper, lower = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    omega = np.geomspace(2, 600, 1500)
    curves: list[tuple[str, System, dict[str, Any]]] = [("plant", plant, {"color": "0.7", "linewidth": 3})]
    for (name, model), style in zip(models.items(), ("-.", ":", "--", ":", "-"), strict=True):
        curves.append((name, model, {"linestyle": style, "linewidth": 1.3}))
    curves[-1][2]["color"] = "black"
    for name, system, look in curves:
        response = (system.C @ system.states(1j * omega))[0]
        upper.semilogx(omega, 20 * np.log10(np.abs(response)), label=name, **look)
        lower.semilogx(omega, np.degrees(np.unwrap(np.angle(response))), **look)
    upper.set(ylabel="gain (dB of m/s per N)", ylim=(-80, 0))
    lower.set(ylabel="phase (degrees)", yticks=(-90, 0, 90), xlabel="frequency (rad/s)", xlim=(omega[0], omega[-1]))
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    figure.savefig(path, dpi=90, pil_kwargs={"optimize": True})


def main() -> None:
    plant = stack()
    found = mpencil.h2_reduce_state_space(plant, ORDER)
    models = {**rivals(plant), "mpencil": System(found[0].A, found[0].B, found[0].C)}
    print(f"{'method':34} {'mode (rad/s)':>12} {'relative H2 error':>18}")
    for name, model in models.items():
        print(f"{name:34} {abs(model.poles()[0]):12.1f} {plant.minus(model).norm() / plant.norm():18.4f}")
    print(f"{'lower bound':47} {found.lower_bound / plant.norm():18.4f}")
    if len(sys.argv) > 1:
        draw(plant, models, sys.argv[1])


if __name__ == "__main__":
    main()
