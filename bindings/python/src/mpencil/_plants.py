"""Plants: from the caller's tuples and objects to checked matrices."""

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np

from ._arrays import RealArray, dense, is_list, real_matrix, square_matrix
from ._errors import InvalidArgumentError, NotFiniteError
from ._kinds import transfer_entries
from ._scalars import wrong_type
from ._transfer import state_space


class StateSpace(Protocol):
    """A state-space object, such as python-control's or SciPy's. It may also have a D and an E."""

    @property
    def A(self) -> Any: ...
    @property
    def B(self) -> Any: ...
    @property
    def C(self) -> Any: ...
    @property
    def dt(self) -> Any: ...


class TransferFunction(Protocol):
    """A TransferFunction of python-control or SciPy, or SciPy's ZerosPolesGain."""

    @property
    def poles(self) -> Any: ...
    @property
    def dt(self) -> Any: ...


PlantLike: TypeAlias = StateSpace | TransferFunction | Sequence[Any]


class Plant(NamedTuple):
    """E x' = A x + B u, y = C x + D u. `dt` is as the caller gave it, and `own_states` is false if ours stand in."""

    a: RealArray
    b: RealArray
    c: RealArray
    d: RealArray
    e: RealArray | None
    dt: object
    own_states: bool

    def arguments(self) -> Sequence[object]:
        """The n, inputs, outputs, a, lda, b, ldb, c and ldc with which the C functions begin."""
        return (len(self.a), self.b.shape[1], len(self.c), *packed(self.a), *packed(self.b), *packed(self.c))


def packed(matrix: RealArray | None) -> tuple[RealArray | None, int]:
    """A matrix by columns, and its leading dimension."""
    return (None, 0) if matrix is None else (matrix.ravel("F"), len(matrix))


def read_plant(plant: Any, e: object = None) -> Plant:
    """`e` is a descriptor matrix that was given beside the plant."""
    if (entries := transfer_entries(plant)) is not None:
        if e is not None:
            raise InvalidArgumentError("E is given beside a transfer function; leave it out, or pass (A, B, C, D)")
        return Plant(*state_space(entries), None, plant.dt, own_states=False)
    if all(hasattr(plant, name) for name in ("A", "B", "C", "dt")):
        given = [plant.A, plant.B, plant.C, getattr(plant, "D", None), plant.dt]
    elif isinstance(plant, tuple | list) and 3 <= len(plant) <= 5:
        given = [*plant, None, None][:5]
    else:
        kinds = "a state-space object with A, B, C and dt, or a transfer function of python-control or SciPy"
        raise wrong_type(plant, "the plant", f"(A, B, C[, D[, dt]]), {kinds}")
    if is_list(given[4]):
        raise wrong_type(given[4], "dt", "a sample time; a descriptor matrix is the keyword E of zeros")
    a = square_matrix(given[0], "A")
    _refuse_delays(plant)
    b, c = _ports(given[1], "B", len(a), 0), _ports(given[2], "C", len(a), 1)
    d = _direct_term(given[3], (len(c), b.shape[1]))
    return Plant(a, b, c, d, _descriptor(getattr(plant, "E", None), e, a.shape), given[4], own_states=True)


def _ports(value: object, name: str, n: int, axis: int) -> RealArray:
    """B or C, which has the n states along that axis. A vector is one input or output."""
    given = dense(value, name)
    array = np.expand_dims(given, 1 - axis) if given.ndim == 1 else given
    if array.ndim != 2 or array.shape[axis] != n or array.size == 0:
        lines = (
            f"{n} rows, as A has, and a column for each input",
            f"{n} columns, as A has, and a row for each output",
        )
        raise InvalidArgumentError(f"{name} has shape {given.shape}; it must have {lines[axis]}")
    return real_matrix(array, name)


def _direct_term(value: object, shape: tuple[int, int]) -> RealArray:
    array = dense(0 if value is None else value, "D")
    if array.size == 1 and not array.any():
        return np.zeros(shape)
    is_flat = array.size == 1 or array.ndim == 1
    if array.shape != shape and not (is_flat and 1 in shape and array.size == max(shape)):
        raise InvalidArgumentError(
            f"D has shape {array.shape}; it must be 0 or have shape {shape}, for C's outputs and B's inputs"
        )
    d = real_matrix(array.reshape(shape), "D")
    for i, j in np.argwhere(~np.isfinite(d)):
        raise NotFiniteError(f"D{f'[{i}, {j}]' if d.size > 1 else ''} is {d[i, j]}; it must be finite")
    return d


def _descriptor(own: object, beside: object, shape: tuple[int, ...]) -> RealArray | None:
    if own is None and beside is None:
        return None
    if own is not None and beside is not None:
        raise InvalidArgumentError("the plant has an E of its own; leave out the keyword E")
    e = dense(beside if own is None else own, "E")
    if e.shape != shape:
        raise InvalidArgumentError(f"the descriptor matrix E has shape {e.shape}; it must have A's shape, {shape}")
    return real_matrix(e, "E")


def _refuse_delays(plant: object) -> None:
    """To pass over one would be to answer for another plant."""
    for name in dir(plant):
        if "delay" in name.lower() and not name.startswith("_"):
            value = getattr(plant, name)
            if not callable(value) and np.any(value):
                raise InvalidArgumentError(f"the plant has a delay, in {name}; approximate it by states first")
