"""The library's collocation at Chebyshev points, on packed arrays."""

from typing import TypeAlias

import numpy as np

from ._arrays import ComplexArray, RealArray, allocate
from ._library import library
from ._status import check

Interval: TypeAlias = tuple[float, float]


def points(count: int, interval: Interval) -> RealArray:
    # The library checks the count first, so one that is far out of range needs no array to be refused.
    found = np.zeros(count if 0 < count < 2**20 else 0)
    check(library.mpencil_collocation_points(count, *interval, found if found.size else None))
    return found


def block(interval: Interval, coefficients: ComplexArray, boundary: ComplexArray) -> ComplexArray:
    """The matrix of each term. `coefficients` is terms × 3 × points, and `boundary` is terms × 2 ends × 2."""
    terms, _, n = coefficients.shape
    matrices = allocate((terms, n, n), np.complex128, "the matrices")
    check(library.mpencil_collocation_block(n, *interval, terms, coefficients, boundary, matrices))
    return matrices.transpose(0, 2, 1)


def interpolate(interval: Interval, values: ComplexArray, places: RealArray) -> ComplexArray:
    found = allocate(places.shape, np.complex128, "the values")
    if found.size:
        check(library.mpencil_collocation_interpolate(len(values), *interval, values, places.size, places, found))
    return found


def tail(values: ComplexArray) -> float:
    found = np.zeros(1)
    check(library.mpencil_collocation_tail(len(values), values, found))
    return float(found[0])
