"""The real points of curves of solutions, for plots. Points are rows, and a box has a row [low, high] for each axis."""

from typing import Any, NamedTuple

import numpy as np

from ._arrays import ComplexArray, RealArray
from ._calls import call_for_object
from ._header import mpencil_points
from ._library import library
from ._records import copy_array
from ._solution import Component, Equation
from ._status import Outcome
from ._systems import System


class Found(NamedTuple):
    """`cropped` says that landmarks leave out turns that lie far beyond them."""

    points: RealArray
    cropped: bool


def affine(points: ComplexArray) -> ComplexArray:
    """(λ1, ..., λr) / λ0 for the rows that are finite."""
    finite = points[points[:, 0] != 0]
    return np.asarray(finite[:, 1:] / finite[:, :1])


def is_at_infinity(component: Component) -> bool:
    """Whether λ0 = 0 all over it. Where there is an equation that decides, as a finite curve has such points too."""
    if component.equation is None:
        return not component.points[:, 0].any()
    return bool(component.equation.exponents[component.equation.coefficients != 0, 0].all())


def _find(function: Any, *arguments: object) -> Found:
    def copy(struct: mpencil_points, _outcome: Outcome) -> Found:
        return Found(copy_array(struct.points, struct.count, struct.axes), bool(struct.cropped))

    return call_for_object(function, arguments, {}, copy, library.mpencil_points_free)[0]


def _terms(equation: Equation) -> tuple[object, ...]:
    coefficients = np.ascontiguousarray(equation.coefficients, np.complex128)
    exponents = np.ascontiguousarray(equation.exponents, np.int64).reshape(len(coefficients), 3)
    return len(coefficients), exponents, coefficients


def plane_landmarks(equation: Equation) -> Found:
    """Real points that a view of the curve should hold."""
    return _find(library.mpencil_plane_curve_landmarks, *_terms(equation))


def plane_points(equation: Equation, box: RealArray) -> RealArray:
    """The real branches within the box, with a row of NaN after each."""
    return _find(library.mpencil_plane_curve_points, *_terms(equation), box).points


def space_landmarks(system: System, axes: int, witnesses: ComplexArray) -> RealArray:
    """Real points that a view of the curves should hold, sought at the scale of some of their complex points."""
    rows = np.ascontiguousarray(witnesses, np.complex128).reshape(-1, system.r + 1)
    return _find(library.mpencil_space_curve_landmarks, *system.arguments(), axes, len(rows), rows).points


def space_points(system: System, box: RealArray) -> RealArray:
    """Real points all along the curves within the box."""
    return _find(library.mpencil_space_curve_points, *system.arguments(), len(box), box).points
