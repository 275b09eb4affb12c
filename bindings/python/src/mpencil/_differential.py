"""Second-order differential equations with parameters, and their blocks."""

import numbers
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _collocation
from ._arrays import ComplexArray, IntegerArray, RealArray, dense, is_list, items, real_vector
from ._errors import InvalidArgumentError, NotFiniteError
from ._scalars import complex_number, integer, wrong_type
from ._solvers import exponent_rows
from ._systems import PolynomialBlock

Function: TypeAlias = complex | Callable[[Any], ArrayLike]
Coefficient: TypeAlias = Function | Sequence[Function] | NDArray[Any]

_ENDS = ("start", "end")
# Against its largest value, p is 0 at a singular end but for rounding.
_VANISHING = 1e-10


@dataclass(frozen=True, eq=False)
class Robin:
    """The boundary condition a y + b y' = 0. Each is a number, or a list of numbers as in `DifferentialEquation`.

    The derivative is by x at both ends, and not along the outward normal.
    """

    a: ArrayLike
    b: ArrayLike


Condition: TypeAlias = Literal["dirichlet", "neumann", "bounded"] | Robin | None
_NAMED = {"dirichlet": Robin(1, 0), "neumann": Robin(0, 1), "bounded": None}


@dataclass(frozen=True, eq=False)
class DifferentialEquation:
    """p y'' + q y' + s y = 0, for `solve_equations`.

    p, q, s: each is a number or a function of x; or a list of r+1 of those, which multiply 1, λ1, ..., λr. A
        function is called with an array of places, or with each alone if it fails on that. It is not called at an
        end that has a condition, so it may be infinite there.
    interval: (start, end), both finite.
    boundary: the conditions at the start and at the end: "dirichlet", "neumann" or a `Robin`. "bounded", or None, is
        for a regular singular end, where p is 0. It sets no condition, which selects the bounded solution.
    points: the number of Chebyshev points, from 3 to 10,000.
    exponents: if given, entry t of a list multiplies `prod(λ ** exponents[t])`, as for `solve_polynomial`.
    """

    p: Coefficient
    q: Coefficient
    s: Coefficient
    _: KW_ONLY
    interval: ArrayLike
    boundary: Sequence[Condition]
    points: int = 32
    exponents: ArrayLike | None = None


def _sample(function: object, name: str, places: RealArray) -> NDArray[Any]:
    if callable(function):
        try:
            returned = function(places.copy())
        except (TypeError, ValueError):  # As from math.sin, or from `if x < 0`.
            returned = [function(x) for x in places.tolist()]
        values = dense(returned, f"the value of {name}")
        if values.shape not in ((), places.shape):
            raise InvalidArgumentError(f"{name} gave shape {values.shape} for {len(places)} places")
    elif isinstance(function, numbers.Complex):
        values = np.array(complex_number(function, name))
    else:
        raise wrong_type(function, name, "a number or a function of x")
    values = np.broadcast_to(values, places.shape)
    for k in np.flatnonzero(~np.isfinite(values)):
        raise NotFiniteError(
            f"{name} is not finite at x = {places[k]:g}; multiply the equation by a factor that is 0 there"
        )
    return values


class Discretized:
    """An equation in r parameters at its points. `block` is its block of the system."""

    def __init__(self, equation: object, r: int) -> None:
        if not isinstance(equation, DifferentialEquation):
            raise wrong_type(equation, "it", "a DifferentialEquation")
        ends = real_vector(equation.interval, "interval").tolist()
        if len(ends) != 2:
            raise InvalidArgumentError(f"interval has {len(ends)} entries; it must be (start, end)")
        self.interval: _collocation.Interval = (ends[0], ends[1])
        self.points = _collocation.points(integer(equation.points, "points"), self.interval)
        self._is_pencil = equation.exponents is None
        self._powers = self._exponents(equation.exponents, r)
        boundary = self._boundary(equation.boundary)
        coefficients = self._coefficients(equation, boundary.any(axis=(0, 2)))
        matrices = _collocation.block(self.interval, coefficients, boundary)
        self.block = matrices if self._is_pencil else PolynomialBlock(matrices, self._powers)

    @staticmethod
    def _exponents(given: object, r: int) -> IntegerArray:
        if given is None:
            return np.eye(r + 1, r, -1, np.int64)
        powers = exponent_rows(given, len(items(given, "exponents", "a list of rows of powers")))
        if powers.shape[1] != r:
            raise InvalidArgumentError(f"exponents has rows of {powers.shape[1]}; there are r = {r} equations")
        return powers

    def _spread(self, value: Any, name: str) -> list[tuple[int, str, object]]:
        """The term, the name and the value of each part of a coefficient."""
        if is_list(value):
            if len(value) != len(self._powers):
                reason = "r+1, where r is the number of equations" if self._is_pencil else "one for each exponent"
                raise InvalidArgumentError(
                    f"{name} has {len(value)} entries; it must have {len(self._powers)}: {reason}"
                )
            return [(t, f"{name}[{t}]", part) for t, part in enumerate(value)]
        for t in np.flatnonzero(~self._powers.any(axis=1)).tolist():
            return [(t, name, value)]
        raise InvalidArgumentError(f"{name} is no list, so it multiplies 1; but exponents has no row of zeros")

    def _boundary(self, given: object) -> ComplexArray:
        conditions = items(given, "boundary", "a pair of conditions, for the start and the end")
        if len(conditions) != 2:
            raise InvalidArgumentError(f"boundary has {len(conditions)} entries; it must have one for each end")
        boundary = np.zeros((len(self._powers), 2, 2), np.complex128)
        for end, condition in enumerate(conditions):
            name = f"boundary[{end}]"
            robin = _NAMED.get(condition, condition) if isinstance(condition, str) else condition
            if robin is None:
                continue
            if not isinstance(robin, Robin):
                raise wrong_type(condition, name, f"{', '.join(map(repr, _NAMED))}, None or a Robin")
            for order, (letter, value) in enumerate([("a", robin.a), ("b", robin.b)]):
                for t, own, part in self._spread(value, f"{name}.{letter}"):
                    boundary[t, end, order] = complex_number(part, own)
                    if not np.isfinite(boundary[t, end, order]):
                        raise NotFiniteError(f"{own} is {part}; it must be finite")
            if not boundary[:, end].any():
                raise InvalidArgumentError(f"{name} has a = b = 0; for no condition, give 'bounded'")
        return boundary

    def _coefficients(self, equation: DifferentialEquation, has_condition: Any) -> ComplexArray:
        used = slice(int(has_condition[0]), len(self.points) - int(has_condition[1]))
        coefficients = np.zeros((len(self._powers), 3, len(self.points)), np.complex128)
        for order, (letter, value) in enumerate([("s", equation.s), ("q", equation.q), ("p", equation.p)]):
            for t, name, part in self._spread(value, letter):
                coefficients[t, order, used] = _sample(part, name, self.points[used])
        leading = np.abs(coefficients[:, 2])
        for end, place in enumerate((0, -1)):
            if (leading[:, place] > _VANISHING * leading.max(axis=1)).any():
                raise InvalidArgumentError(
                    f"the {_ENDS[end]} has no condition, but p is not 0 at x = {self.points[place]:g}; only a "
                    "singular end may do without one"
                )
        return coefficients
