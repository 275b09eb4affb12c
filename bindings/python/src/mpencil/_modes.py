"""The modes of r differential equations that share r parameters."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _collocation
from ._arrays import ComplexArray, RealArray, dense, items, real_vector
from ._differential import DifferentialEquation, Discretized
from ._errors import InvalidArgumentError, UnresolvedWarning, located, warn
from ._options import Options
from ._scalars import real
from ._solution import Solution
from ._systems import solve_system
from ._tables import counted, number, table


@dataclass(frozen=True, eq=False, repr=False)
class ModeFunction:
    """The y of one equation in one mode: the polynomial that has `values` at `points`, the largest of them 1.

    `values` has a real type if they are all real. `tail` is the size of the last Chebyshev coefficients against the
    largest, and so about the error.
    """

    interval: tuple[float, float]
    points: RealArray
    values: NDArray[Any]
    tail: float

    def __call__(self, x: ArrayLike) -> Any:
        """The value at a place of the interval, or at each of an array of them."""
        given = dense(x, "x")
        places = real_vector(given.reshape(-1), "x")
        found = _collocation.interpolate(self.interval, np.array(self.values, np.complex128), places)
        return (found if np.iscomplexobj(self.values) else found.real.copy()).reshape(given.shape)[()]

    def __repr__(self) -> str:
        return f"ModeFunction(interval={self.interval}, {len(self.points)} points, tail={self.tail:.1e})"


@dataclass(frozen=True, eq=False)
class Mode:
    """An `eigenvalue` (1, λ1, ..., λr), and the solution of each equation in `functions`.

    `tail` is the largest of theirs, and `resolved` says whether that is within `tail_limit`.
    """

    eigenvalue: ComplexArray
    functions: tuple[ModeFunction, ...]
    tail: float
    resolved: bool

    def __call__(self, *coordinates: ArrayLike) -> Any:
        """The product y1(x1) ⋯ yr(xr). The coordinates are broadcast against each other."""
        if len(coordinates) != len(self.functions):
            given, r = counted(len(coordinates), "coordinate"), len(self.functions)
            raise InvalidArgumentError(f"the mode got {given}; it takes one for each equation, and r is {r}")
        factors = []
        for k, (function, x) in enumerate(zip(self.functions, coordinates, strict=True)):
            with located("coordinate", k):
                factors.append(function(x))
        try:
            return np.prod(np.broadcast_arrays(*factors), axis=0)
        except ValueError:
            shapes = ", ".join(str(factor.shape) for factor in factors)
            raise InvalidArgumentError(f"the coordinates have shapes {shapes}, which do not broadcast") from None


@dataclass(frozen=True, eq=False, repr=False)
class Modes(Sequence[Mode]):
    """A sequence of modes, with the `solution` of the discretized system. They are its first rows, the finite ones."""

    modes: tuple[Mode, ...]
    solution: Solution

    @property
    def eigenvalues(self) -> ComplexArray:
        """A row (1, λ1, ..., λr) for each mode."""
        return self.solution.eigenvalues[: len(self)]

    @property
    def tail(self) -> RealArray:
        """That of each mode."""
        return np.array([mode.tail for mode in self.modes], np.float64)

    def __len__(self) -> int:
        return len(self.modes)

    @overload
    def __getitem__(self, index: int) -> Mode: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Mode, ...]: ...
    def __getitem__(self, index: int | slice) -> Mode | tuple[Mode, ...]:
        return self.modes[index]

    def __repr__(self) -> str:
        def row(k: int) -> list[str]:
            return [*map(number, self[k].eigenvalue[1:]), f"{self[k].tail:.1e}", "yes" if self[k].resolved else "no"]

        headings = [*(f"lambda{i + 1}" for i in range(self.solution.r)), "tail", "resolved"]
        lines = [f"Modes ({self.solution.status}): {counted(len(self), 'mode')}", *table(headings, len(self), row)]
        return "\n".join([*lines, self.solution.message] if self.solution.message else lines)


def _function(equation: Discretized, vector: ComplexArray) -> ModeFunction:
    values = vector / np.abs(vector).max()  # The library has made the largest entry real and positive.
    shown = values if values.imag.any() else values.real.copy()
    return ModeFunction(equation.interval, equation.points.copy(), shown, _collocation.tail(values))


def _warn_of_unresolved(modes: Sequence[Mode], limit: float) -> None:
    if places := [k for k, mode in enumerate(modes) if not mode.resolved]:
        first = modes[places[0]]
        k, worst = max(enumerate(first.functions), key=lambda pair: pair[1].tail)
        verb = "is" if len(places) == 1 else "are"
        message = (
            f"{len(places)} of {counted(len(modes), 'mode')} {verb} not resolved, and may be inaccurate or spurious. "
            f"The first is modes[{places[0]}]: its tail in equation {k + 1} (counted from 1) is {worst.tail:.1e}, "
            f"above tail_limit = {limit:g}. Give that equation more than {len(worst.points)} points, "
            "or want fewer modes"
        )
        warn(UnresolvedWarning(message))


def solve_equations(
    equations: DifferentialEquation | Iterable[DifferentialEquation],
    *,
    tail_limit: float = 1e-6,
    **options: Unpack[Options],
) -> Modes:
    """Finds the modes of r differential equations that share λ1, ..., λr, by collocation at Chebyshev points.

    Pass `wanted`, and perhaps `target`: without it all the discretized system's finite eigenvalues are listed, and
    most of those are not resolved. A mode whose `tail` is above `tail_limit` brings an `UnresolvedWarning`.
    """
    limit = real(tail_limit, "tail_limit")
    if not limit > 0:
        raise InvalidArgumentError(f"tail_limit is {limit}; it must be positive")
    if isinstance(choice := options.get("vectors"), str) and choice == "none":
        raise InvalidArgumentError("vectors is 'none', but a mode's functions and its tail come from its eigenvector")
    alone = isinstance(equations, DifferentialEquation)
    given = items([equations] if alone else equations, "equations", "a list of DifferentialEquations")
    discretized = []
    for k, equation in enumerate(given):
        with located("equation", k):
            discretized.append(Discretized(equation, len(given)))
    # The rows of the boundary conditions bring solutions at infinity, which are no modes. Wanted ones are finite.
    if options.get("finite_only") is None and not options.get("wanted"):
        options["finite_only"] = True
    solution = solve_system([equation.block for equation in discretized], **options)
    modes = []
    for eigenvalue, *vectors in zip(solution.eigenvalues, *solution.parts(), strict=True):
        if eigenvalue[0]:
            functions = tuple(map(_function, discretized, vectors))
            tail = max(function.tail for function in functions)
            modes.append(Mode(eigenvalue.copy(), functions, tail, tail <= limit))
    _warn_of_unresolved(modes, limit)
    return Modes(tuple(modes), solution)
