"""Transfer matrices, which the library takes to state space and back."""

from typing import TypeAlias

import numpy as np

from ._arrays import RealArray, allocate
from ._errors import InvalidArgumentError
from ._library import library
from ._status import check

# For each output and then each input, a numerator and a denominator by descending powers.
Entries: TypeAlias = list[list[tuple[RealArray, RealArray]]]


def state_space(entries: Entries) -> tuple[RealArray, RealArray, RealArray, RealArray]:
    """A, B, C and D."""
    outputs, inputs = len(entries), len(entries[0])
    length = max(len(polynomial) for row in entries for entry in row for polynomial in entry)
    coefficients = np.zeros((2, inputs, outputs, length))
    for side, j, i in np.ndindex(2, inputs, outputs):
        polynomial = entries[i][j][side]
        coefficients[side, j, i, length - len(polynomial) :] = polynomial
    most, states = (length - 1) * inputs * outputs, np.zeros(1, np.int64)
    columns = allocate((most + inputs, most + outputs), np.float64, "the plant in state space", lazily=True)
    check(library.mpencil_state_space(length, inputs, outputs, *coefficients, columns, most + outputs, states))
    n = int(states[0])
    if n == 0:
        raise InvalidArgumentError("the transfer function is a constant gain; it must have a pole")
    system = columns[: n + inputs, : n + outputs].T.copy()
    return system[:n, :n], system[:n, n:], system[n:, :n], system[n:, n:]


def model_entries(parameters: RealArray, order: int, d: RealArray) -> Entries:
    """The transfer matrix of a reduced model, with its plant's direct term. No numerator has leading zeros."""
    outputs, inputs = d.shape
    numerators, shared = parameters[: -order - 1].reshape(inputs, outputs, order), parameters[-order - 1 :]

    def entry(i: int, j: int) -> tuple[RealArray, RealArray]:
        numerator, denominator = np.zeros(order + 1), np.zeros(order + 1)
        own = np.concatenate([numerators[j, i], shared])
        check(library.mpencil_transfer_function(order, own, d[i, j], numerator, denominator))
        return numerator[min(np.flatnonzero(numerator), default=order) :], denominator

    return [[entry(i, j) for j in range(inputs)] for i in range(outputs)]
