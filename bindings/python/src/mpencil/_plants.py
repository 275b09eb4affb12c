"""Plants in state space: from the caller's tuples and objects to checked matrices, and back."""

import math
import sys
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np

from ._arrays import RealArray, dense, real_vector
from ._errors import InvalidArgumentError, NotFiniteError
from ._scalars import real, wrong_type


class StateSpace(Protocol):
    """A state-space object, such as python-control's or SciPy's. It may also have a D."""

    @property
    def A(self) -> Any: ...
    @property
    def B(self) -> Any: ...
    @property
    def C(self) -> Any: ...
    @property
    def dt(self) -> Any: ...


PlantLike: TypeAlias = StateSpace | Sequence[Any]


class Plant(NamedTuple):
    """`dt` is None in continuous time. `rebuild` makes a system of the caller's kind from an A, B, C and D."""

    a: RealArray
    b: RealArray
    c: RealArray
    d: float
    dt: float | None
    rebuild: Callable[..., Any]


def read_plant(plant: Any) -> Plant:
    if all(hasattr(plant, name) for name in ("A", "B", "C", "dt")):
        given = [plant.A, plant.B, plant.C, getattr(plant, "D", None), plant.dt]
    elif isinstance(plant, tuple | list) and 3 <= len(plant) <= 5:
        given = [*plant, None, None][:5]
    else:
        raise wrong_type(plant, "the plant", "(A, B, C[, D[, dt]]), or a state-space object with A, B, C and dt")
    a = dense(given[0], "A")
    if a.ndim != 2 or a.shape[0] != a.shape[1] or a.size == 0:
        raise InvalidArgumentError(f"A has shape {a.shape}; it must be a square matrix, and not empty")
    n = len(a)
    _refuse_extensions(plant, n)
    b, c = _port(given[1], "B", (n, 1), "input"), _port(given[2], "C", (1, n), "output")
    dt, rebuild = _kind(plant, _sample_time(given[4]))
    return Plant(real_vector(a.ravel("F"), "A").reshape(n, n, order="F"), b, c, _direct_term(given[3]), dt, rebuild)


def _port(value: object, name: str, shape: tuple[int, int], port: str) -> RealArray:
    array = dense(value, name)
    if array.shape not in (shape, (max(shape),)):
        raise InvalidArgumentError(
            f"{name} has shape {array.shape}; it must have shape {shape}, for A's states and one {port}"
        )
    return real_vector(array, name)


def _direct_term(value: object) -> float:
    array = dense(0 if value is None else value, "D")
    if array.size != 1:
        raise InvalidArgumentError(f"D has shape {array.shape}; it must be one number, for one input and one output")
    d = float(real_vector(array, "D")[0])
    if not math.isfinite(d):
        raise NotFiniteError(f"D is {d}; it must be finite")
    return d


def _refuse_extensions(plant: object, n: int) -> None:
    """To pass over either would be to reduce another plant."""
    e = getattr(plant, "E", None)
    if e is not None and not np.array_equal(dense(e, "E"), np.eye(n)):
        raise InvalidArgumentError("the plant has a descriptor matrix E; pass E⁻¹A and E⁻¹B in place of A and B")
    for name in dir(plant):
        if "delay" in name.lower() and not name.startswith("_"):
            value = getattr(plant, name)
            if not callable(value) and np.any(value):
                raise InvalidArgumentError(f"the plant has a delay, in {name}; approximate it by states first")


def _sample_time(dt: object) -> float | None:
    if dt is None or isinstance(dt, bool | np.bool_):
        return True if dt else None
    time = real(dt, "dt")
    if not 0 <= time < math.inf:
        raise InvalidArgumentError(f"dt is {time}; it must be None or 0 in continuous time, or else positive or True")
    return time or None


def _is_a(plant: object, module: str, name: str) -> bool:
    """A module that has not been imported has no instances, and a user's own may have the same name."""
    kind = getattr(sys.modules.get(module), name, None)
    return isinstance(kind, type) and isinstance(plant, kind)


def _kind(plant: Any, dt: float | None) -> tuple[float | None, Callable[..., Any]]:
    """The sample time as the plant's own tool means it, and the maker of its systems."""
    if _is_a(plant, "scipy.signal", "dlti"):  # It is discrete even if its dt is 0.
        return dt or True, lambda *matrices: sys.modules["scipy.signal"].dlti(*matrices, dt=plant.dt)
    if _is_a(plant, "scipy.signal", "lti"):
        return None, sys.modules["scipy.signal"].lti
    if _is_a(plant, "control", "StateSpace"):
        if plant.dt is None:
            raise InvalidArgumentError(
                "dt is None, which in python-control leaves open whether time is continuous or discrete; "
                "set it to 0 or to the sample time"
            )
        labels = {"inputs": plant.input_labels, "outputs": plant.output_labels}
        return dt, lambda *matrices: sys.modules["control"].ss(*matrices, plant.dt, **labels)
    return dt, lambda *matrices: matrices if dt is None else (*matrices, dt)
