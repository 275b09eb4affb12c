"""The stack of reduction.py with two inputs and two outputs, reduced to order 2 beside balanced truncation.

    python two_stages.py [picture.png]

The inputs are forces on the two top stages, and the outputs are their velocities. The program needs SciPy, and the
picture matplotlib.
"""

import sys
import warnings

import numpy as np

import mpencil
from reduction import ORDER, System, balanced_truncation, stack

STAGES = (2, 3)


def draw(plant: System, truncated: System, reduced: System, path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    grid = figure.subplots(len(plant.C), plant.B.shape[1], sharex=True, sharey=True)
    omega = np.geomspace(2, 600, 800)
    for name, system, color, style, width in (
        ("plant", plant, "0.7", "-", 3),
        ("balanced truncation", truncated, "C0", "-.", 1.3),
        ("mpencil", reduced, "black", "-", 1.3),
    ):
        response = (system.C @ system.states(1j * omega)).reshape(len(system.C), len(omega), -1)
        for (i, j), axes in np.ndenumerate(grid):
            gain = 20 * np.log10(np.abs(response[i, :, j]))
            axes.semilogx(omega, gain, label=name, color=color, linestyle=style, linewidth=width)
            axes.set_title(f"input {j + 1} to output {i + 1}", fontsize="medium")
    grid[0, 0].set(xlim=(omega[0], omega[-1]), ylim=(-80, 0))
    figure.supxlabel("frequency (rad/s)", fontsize="medium")
    figure.supylabel("gain (dB of m/s per N)", fontsize="medium")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=3, frameon=False)
    figure.savefig(path, dpi=90, pil_kwargs={"optimize": True})


def main() -> None:
    plant = stack(STAGES)
    # The table shows the gap that the warning is about.
    with warnings.catch_warnings(action="ignore", category=mpencil.IncompleteWarning):
        found = mpencil.h2_reduce_state_space(plant, ORDER)
    truncated, reduced = balanced_truncation(plant), System(found[0].A, found[0].B, found[0].C)
    print(f"{'method':20} {'mode (rad/s)':>12} {'relative H2 error':>18}")
    for name, model in (("balanced truncation", truncated), ("mpencil", reduced)):
        print(f"{name:20} {abs(model.poles()[0]):12.1f} {plant.minus(model).norm() / plant.norm():18.4f}")
    print(f"{'lower bound':33} {found.lower_bound / plant.norm():18.4f}")
    if len(sys.argv) > 1:
        draw(plant, truncated, reduced, sys.argv[1])


if __name__ == "__main__":
    main()
