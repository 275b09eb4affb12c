"""A picture of the branches of a sweep."""

import colorsys
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import RealArray, real_vector
from ._errors import InvalidArgumentError
from ._plot import check_axes, new_axes
from ._scalars import choice, wrong_type
from ._sweeps import Sweep

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Part = Literal["real", "imag", "abs", "complex"]
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _colour(branch: int) -> tuple[float, float, float]:
    """Steps of the golden ratio keep the hues of any number of branches apart."""
    return colorsys.hsv_to_rgb((0.58 + branch * (5**0.5 - 1) / 2) % 1, 0.85, 0.8)


def _abscissae(values: ArrayLike | None, steps: int) -> RealArray:
    given = real_vector(range(steps) if values is None else values, "values")
    if len(given) != steps or not np.isfinite(given).all():
        raise InvalidArgumentError(f"values must have a finite number for each of the {steps} steps")
    return given


def plot_sweep(
    sweep: Sweep, values: ArrayLike | None = None, ax: "Axes | None" = None, *, parameter: int = 1, part: Part = "real"
) -> "Axes":
    """Draws each branch as a curve of its own colour, in `ax` or in a new figure. Returns the axes.

    A curve has a gap where its branch is absent or at infinity, and a dot where it lasts for only one step.

    values: the swept quantity, one real number for each step. It is the horizontal axis; by default 0, 1, ...
    parameter: the coordinate of λ to draw, from 1 to r.
    part: "real", "imag" or "abs"; or "complex" for a root locus, with a cross where each branch starts.
    """
    if not isinstance(sweep, Sweep):
        raise wrong_type(sweep, "sweep", "what sweep returns")
    curves = sweep.branches(parameter).T
    name = f"λ{int(parameter)}".translate(_SUBSCRIPTS)
    along = np.broadcast_to(_abscissae(values, len(sweep)), curves.shape), "step" if values is None else ""
    real, imag, size = (curves.real, f"Re {name}"), (curves.imag, f"Im {name}"), (np.abs(curves), f"|{name}|")
    views = [(along, real), (along, imag), (along, size), (real, imag)]
    (xs, xlabel), (ys, ylabel) = views[choice(part, "part", {key: k for k, key in enumerate(get_args(Part))})]
    check_axes(ax, 2)

    target = new_axes(2) if ax is None else ax
    for branch, (x, y) in enumerate(zip(xs, ys, strict=True)):
        present, colour = np.pad(~np.isnan(y), 1), _colour(branch)
        lone = present[1:-1] & ~present[:-2] & ~present[2:]
        target.plot(x, y, color=colour, label=f"branch {branch}", marker="." if lone.any() else "", markevery=lone)
        if part == "complex" and present.any():
            start = present.argmax() - 1
            target.plot(x[start], y[start], color=colour, marker="x", linestyle="")
    target.set(xlabel=xlabel, ylabel=ylabel)
    target.grid(True)
    return target
