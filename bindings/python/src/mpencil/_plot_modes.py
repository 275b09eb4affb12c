"""A picture of the modes of differential equations."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _collocation
from ._arrays import items
from ._errors import InvalidArgumentError
from ._modes import Mode
from ._plot import check_axes, new_figure
from ._scalars import wrong_type
from ._tables import number

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_NAMED_MODES = 10
_FEWEST_PLACES, _MOST_PLACES = 200, 10_000


def _axes(given: object, r: int) -> list[Any]:
    if given is None:
        return list(new_figure((3.2 * r + 2.4, 3.6)).subplots(1, r, squeeze=False)[0])
    axes = items([given] if hasattr(given, "set_xlim") else given, "axes", "a list of matplotlib axes")
    if len(axes) != r or any(ax is None for ax in axes):
        raise InvalidArgumentError(f"axes must have matplotlib axes for each equation, and r is {r}")
    for ax in axes:
        check_axes(ax, 2)
    return axes


def plot_modes(modes: Mode | Iterable[Mode], axes: "Axes | Iterable[Axes] | None" = None) -> "list[Axes]":
    """Draws the functions of each equation in their own axes, those given or a new figure's. Returns the axes.

    A mode has one colour throughout, and an imaginary part is dashed. Up to ten modes get a legend of their λ.
    """
    listed = items([modes] if isinstance(modes, Mode) else modes, "modes", "what solve_equations returns, or a part")
    for k, mode in enumerate(listed):
        if not isinstance(mode, Mode) or len(mode.functions) != len(listed[0].functions):
            raise wrong_type(mode, f"modes[{k}]", "a Mode, with as many equations as the others")
    targets = _axes(axes, len(listed[0].functions))
    for k, mode in enumerate(listed):
        label = f"λ = {', '.join(map(number, mode.eigenvalue[1:]))}{'' if mode.resolved else ' (not resolved)'}"
        for ax, function in zip(targets, mode.functions, strict=True):
            x = _collocation.points(min(_FEWEST_PLACES + 4 * len(function.points), _MOST_PLACES), function.interval)
            y = function(x)
            ax.plot(x, y.real, color=f"C{k}", label=label)
            if np.iscomplexobj(y):
                ax.plot(x, y.imag, color=f"C{k}", linestyle="--")
    for k, ax in enumerate(targets):
        ax.set(xlabel=f"$x_{{{k + 1}}}$", ylabel=f"$y_{{{k + 1}}}$")
        ax.grid(True)
    if len(listed) <= _MOST_NAMED_MODES:
        targets[-1].legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, fontsize=9)
    return targets
