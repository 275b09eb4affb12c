"""A picture of a solution set. matplotlib is imported only when one is drawn."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _curves
from ._arrays import ComplexArray, Matrices, Pencil, RealArray, dense, real_vector
from ._errors import InvalidArgumentError, NotDrawnWarning, warn
from ._scalars import wrong_type
from ._solution import Equation, Solution
from ._systems import Blocks, System
from ._tables import counted

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_NAMED_CURVES = 4
_LEGEND_COLUMNS = 2


class _Layer(NamedTuple):
    label: str
    points: RealArray
    style: dict[str, Any]


class _Components:
    """The components of a solution, sorted by how they can be drawn."""

    def __init__(self, solution: Solution, problem: System | None) -> None:
        self.problem = problem
        self.plane: dict[int, tuple[int, Equation]] = {}  # with their degrees
        self.witnesses: list[ComplexArray] = []  # of the curves that have no equation
        self.hidden: list[str] = []
        for k, component in enumerate(solution.components):
            if component.dimension == solution.r:
                self.hidden.append("every λ is a solution")
            elif component.dimension > 1:
                self.hidden.append(f"a component of dimension {component.dimension}")
            elif _curves.is_at_infinity(component):
                self.hidden.append("a curve at infinity")
            elif component.equation is None:
                self.witnesses.append(component.points)
            else:
                self.plane[k] = component.degree, component.equation
        if self.witnesses and problem is None:
            self.hidden.append("curves without an equation")
            warn(NotDrawnWarning("a curve has no equation; pass pencil=[A0, A1, ...] or blocks=[...] to draw it"))

    def landmarks(self, axes: int) -> list[RealArray]:
        """The points that a default view holds. What they leave out joins `hidden`."""
        plane = {k: _curves.plane_landmarks(equation) for k, (_, equation) in self.plane.items()}
        self.hidden += [f"distant turns of curve {k}" for k in plane if plane[k].cropped]
        found = [landmarks.points for landmarks in plane.values()]
        if self.witnesses and self.problem is not None:
            found.append(_curves.space_landmarks(self.problem, axes, np.concatenate(self.witnesses)))
        return found

    def layers(self, box: RealArray) -> list[_Layer]:
        layers = [
            _Layer(f"curve {k}, of degree {degree}", _curves.plane_points(equation, box), {"linewidth": 1.5})
            for k, (degree, equation) in self.plane.items()
        ]
        if self.witnesses and self.problem is not None:
            dots = {"linestyle": "", "marker": ".", "markersize": 3}
            layers.append(_Layer("curves", _curves.space_points(self.problem, box), dots))
        return layers


def _problem(solution: Solution, pencil: object, blocks: object) -> System | None:
    if pencil is not None and (blocks is not None or len(solution.block_columns) > 1):
        raise InvalidArgumentError("pencil is for a single pencil; pass a system as blocks alone")
    if blocks is not None:
        system = System(blocks)
        if (system.m, system.columns, system.r) != (solution.m, solution.block_columns, solution.r):
            raise InvalidArgumentError("blocks must have the shapes and the r of those that were solved")
        return system
    if pencil is None:
        return None
    packed = Pencil(pencil)
    if (packed.m, packed.n, packed.r) != (solution.m, solution.n, solution.r):
        raise InvalidArgumentError(f"pencil must have the solution's {solution.r + 1} matrices, of the same shape")
    return System([packed.data.transpose(0, 2, 1)])


def _given_box(limits: ArrayLike, axes: int) -> RealArray:
    bounds = real_vector(dense(limits, "limits").reshape(-1), "limits")
    if len(bounds) != 2 * axes or not np.isfinite(bounds).all() or not (bounds[::2] < bounds[1::2]).all():
        raise InvalidArgumentError(f"limits must be {axes} pairs (low, high) of finite numbers, with low < high")
    return bounds.reshape(axes, 2)


def _default_box(points: RealArray, has_curves: bool) -> RealArray:
    """A margin around the points, which is wide where branches may run on beyond them."""
    if len(points) == 0:
        points = np.zeros((1, points.shape[1]))
    low, high = points.min(axis=0), points.max(axis=0)
    size = float(np.abs(points).max())
    # An extent that is only rounding is no guide, and gives way to the other axes' or to the distance from 0.
    extent = np.where(high - low > 1e-9 * np.maximum(np.abs(low), np.abs(high)), high - low, 0)
    extent[extent <= 1e-13 * size] = 0
    margin = np.where(extent > 0, extent * (0.4 if has_curves else 0.1), extent.max() / 2 or 2 * size or 1)
    return np.stack([low - margin, high + margin], axis=1)


def _merged(curves: list[_Layer]) -> list[_Layer]:
    """Many curves share one entry of the legend."""
    if len(curves) <= _MOST_NAMED_CURVES:
        return curves
    return [
        _Layer(f"{len(curves)} curves" if k == 0 else "_", curve.points, {**curve.style, "color": "C0"})
        for k, curve in enumerate(curves)
    ]


def check_axes(ax: object, count: int) -> None:
    if ax is not None and (not hasattr(ax, "set_xlim") or hasattr(ax, "set_zlim") != (count == 3)):
        raise wrong_type(ax, "ax", f"matplotlib axes of {count} dimensions")


def new_figure(size: tuple[float, float] | None = None) -> Any:
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("plot needs matplotlib: pip install matplotlib") from error
    return pyplot.figure(figsize=size, layout="constrained")


def new_axes(count: int) -> Any:
    return new_figure().add_subplot(projection="3d" if count == 3 else None)


def _draw(ax: Any, layers: list[_Layer], box: RealArray, labels: list[str], hidden: list[str]) -> None:
    for layer in layers:
        ax.plot(*layer.points.T, label=layer.label, **layer.style)
    for letter, bounds, label in zip("xyz", box, labels, strict=False):
        ax.set(**{f"{letter}lim": tuple(bounds), f"{letter}label": label})
    extents = box[:, 1] - box[:, 0]
    if len(box) == 2 and extents.max() <= 2 * extents.min():
        ax.set_aspect("equal")
    ax.grid(True)
    rows = -(-len(ax.get_legend_handles_labels()[0]) // _LEGEND_COLUMNS)
    if rows:  # Above the axes it covers nothing.
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=_LEGEND_COLUMNS, frameon=False, fontsize=9)
    if hidden:
        notes = [note if hidden.count(note) == 1 else f"{note} (×{hidden.count(note)})" for note in hidden]
        ax.set_title("Not shown: " + "; ".join(dict.fromkeys(notes)), fontsize=9, pad=12 + 14 * rows, wrap=True)


def plot(
    solution: Solution,
    ax: "Axes | None" = None,
    *,
    limits: ArrayLike | None = None,
    pencil: Matrices | None = None,
    blocks: Blocks | None = None,
) -> "Axes":
    """Draws the eigenvalues and the real branches of any curves, in `ax` or in a new figure. Returns the axes.

    These are the real parts of λ1, λ2 and, if there is one, λ3; for one parameter they are the complex plane. Real
    eigenvalues are dots and the others are circles. The title names what is not shown.

    limits: a pair (low, high) for each axis. By default the view holds the eigenvalues and the curves' turns.
    pencil: the matrices. With them a curve that has no equation, as for r >= 3, is traced by solving slices.
    blocks: the same for a system. A polynomial problem is a system of one block.
    """
    if not isinstance(solution, Solution):
        raise wrong_type(solution, "solution", "what solve returns")
    problem = _problem(solution, pencil, blocks)
    finite = _curves.affine(solution.eigenvalues)
    if solution.r == 1:
        places, labels = np.hstack([finite.real, finite.imag]), ["Re λ₁", "Im λ₁"]
    else:
        places, labels = finite.real[:, :3], ["Re λ₁", "Re λ₂", "Re λ₃"]
    axes = places.shape[1]
    check_axes(ax, axes)
    box = None if limits is None else _given_box(limits, axes)

    components = _Components(solution, problem)
    if box is None:
        landmarks = components.landmarks(axes)
        box = _default_box(np.concatenate([places, *landmarks]), any(map(len, landmarks)))
    target = new_axes(axes) if ax is None else ax
    curves = components.layers(box)
    hidden = components.hidden + ["a curve with no real branch here" for curve in curves if not len(curve.points)]
    if len(finite) < solution.count:
        hidden.insert(0, f"{counted(solution.count - len(finite), 'eigenvalue')} at infinity")

    is_real, marks = ~finite.imag.any(axis=1), {"linestyle": "", "marker": "o", "color": "black", "markersize": 5}
    layers = [
        *_merged([curve for curve in curves if len(curve.points)]),
        _Layer("real eigenvalues", places[is_real], marks),
        _Layer("complex eigenvalues", places[~is_real], {**marks, "fillstyle": "none"}),
    ]
    _draw(target, [layer for layer in layers if len(layer.points)], box, labels, hidden)
    return target
