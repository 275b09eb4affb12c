"""The keyword options. A new one needs only its line in `Options`."""

import difflib
from collections.abc import Callable, Mapping
from ctypes import sizeof
from functools import partial
from typing import Annotated, Any, Literal, TypedDict, get_type_hints

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import ComplexArray, IntegerArray, RealArray, complex_vector, dense, is_list, whole_numbers
from ._errors import ArgumentTypeError, InvalidArgumentError
from ._header import mpencil_options
from ._library import constants, pointer_to
from ._scalars import choice, complex_number, flag, integer, real

Method = Literal["auto", "kronecker", "resultant", "homotopy"]
METHODS = {name.lower(): code for name, code in constants("MPENCIL_METHOD_").items()}
Vectors = Literal["right", "none", "both"]
VECTORS = {name.lower(): code for name, code in constants("MPENCIL_VECTORS_").items()}


def _target(value: object, name: str) -> ComplexArray:
    if not is_list(value):
        return np.array([complex_number(value, name)])
    point = complex_vector(value, name)
    if len(point) == 0:
        raise InvalidArgumentError(f"{name} is empty; it must be a number, or a point (λ1, ..., λr)")
    return point


def _indices(value: object, name: str) -> IntegerArray:
    given = dense(value, name)
    if given.ndim not in (1, 2) or given.size == 0:
        raise InvalidArgumentError(f"{name} has shape {given.shape}; it must have a row of r indices for each mode")
    if given.dtype.kind == "b":
        raise ArgumentTypeError(f"{name} has entries of type bool; they must be whole numbers")
    return whole_numbers(given, name)


def _box(value: object, name: str) -> RealArray:
    given = dense(value, name)
    if given.ndim not in (1, 2) or given.shape[-1] != 2 or given.size == 0:
        raise InvalidArgumentError(f"{name} has shape {given.shape}; it must have a row (low, high) for each parameter")
    if given.imag.any():
        raise InvalidArgumentError(f"{name} has complex entries; it must be real")
    return np.array(given.real, np.float64, order="C")


class Options(TypedDict, total=False):
    """The keywords of the solvers. None means the default.

    method: "auto", or the one method to use.
    threads: the most threads to use; by default, the cores available.
    seed: seeds every random choice.
    tolerance: the largest backward error that counts as a solution; by default 1e-10.
    memory_limit: in bytes; by default, what the machine or its container has.
    progress: True for a tqdm bar, or a function of the fraction done, which cancels by returning True.
    below_normal_rank: where every λ is a solution, find instead where the rank falls further.
    share_index, share_count: do only one part of the work, counted from 0; see `merge_shares`.
    wanted: list only so many finite eigenvalues, the nearest to the target first.
    target_parameter, target: λ[target_parameter] is to be near the number `target`; by default λr, and 0.
        `target` may also be a point (λ1, ..., λr), from which the distance is Euclidean.
    skip_count: with `wanted`, do not show that none nearer was passed over. The answer may then be "incomplete" for
        that reason, without a warning.
    indices: in place of `wanted`, list the modes of a definite system that have these rows as their `Solution.index`.
        A flat list is one mode, or for r = 1 an index for each.
    certify: try to prove the answer; see `radius` and `proved` in `Solution`.
    finite_only: say nothing of infinity, as for a polynomial problem.
    vectors: "right", the default; "none" for no eigenvectors; or "both", which adds `Solution.left_vectors`.
    box: list only the real, finite, isolated solutions inside. It has a row (low, high) for each of λ1, ..., λr, and
        for r = 1 may be that one pair. The ends belong to it, and may be infinite.
    time_limit: in seconds. After them the call returns what it has, as "incomplete".
    trace: record each step of the solve in `Solution.trace`.
    structure: give the Kronecker structure of one block in one parameter, in `Solution.structure`.
    noise: the size of the errors in each matrix, against its norm. With `below_normal_rank`, ranks allow for it.
    """

    # Beside each type is the function that gives the value of the C field of that name. An array also
    # sets the field that has its length, if there is one.
    method: Annotated[Method | None, partial(choice, codes=METHODS)]
    threads: Annotated[int | None, partial(integer, bits=32)]
    seed: Annotated[int | None, integer]
    tolerance: Annotated[float | None, real]
    memory_limit: Annotated[float | None, integer]
    progress: Callable[[float], object] | bool | None
    below_normal_rank: Annotated[bool | None, flag]
    share_index: Annotated[int | None, integer]
    share_count: Annotated[int | None, integer]
    wanted: Annotated[int | None, integer]
    target_parameter: Annotated[int | None, integer]
    target: Annotated[ArrayLike | None, _target]
    skip_count: Annotated[bool | None, flag]
    indices: Annotated[ArrayLike | None, _indices]
    certify: Annotated[bool | None, flag]
    finite_only: Annotated[bool | None, flag]
    vectors: Annotated[Vectors | None, partial(choice, codes=VECTORS)]
    box: Annotated[ArrayLike | None, _box]
    time_limit: Annotated[float | None, real]
    trace: Annotated[bool | None, flag]
    structure: Annotated[bool | None, flag]
    noise: Annotated[float | None, real]


_HINTS = get_type_hints(Options, include_extras=True)


def to_struct(options: Mapping[str, Any]) -> mpencil_options:
    """Sets every field but the callback."""
    struct = mpencil_options(size=sizeof(mpencil_options))
    for name, value in options.items():
        if name not in _HINTS:
            close = difflib.get_close_matches(name, _HINTS, 1, 0.5)
            advice = f"did you mean {close[0]!r}?" if close else f"the options are {', '.join(_HINTS)}"
            raise ArgumentTypeError(f"there is no option {name!r}; {advice}")
        if value is not None and name != "progress":
            field = _HINTS[name].__metadata__[0](value, name)
            if isinstance(field, np.ndarray):
                if hasattr(struct, f"{name}_length"):
                    setattr(struct, f"{name}_length", field.size)
                field = pointer_to(field)
            setattr(struct, name, field)
    return struct


def check_shapes(options: Options, r: int) -> None:
    """The library gets flat lists.

    It would read past a short `box`, cut rows of `indices` anew, and take a point of one entry for a number.
    """
    if (given := options.get("box")) is not None and (box := _box(given, "box")).size != 2 * r:
        raise InvalidArgumentError(
            f"box has shape {box.shape}; it must have a row (low, high) for each parameter, and r is {r}"
        )
    if is_list(target := options.get("target")) and (length := len(_target(target, "target"))) != r:
        raise InvalidArgumentError(f"target has length {length}; it must be a number, or a point of r = {r} numbers")
    if (given := options.get("indices")) is not None:
        shape = _indices(given, "indices").shape
        if shape[-1] != r and (len(shape), r) != (1, 1):
            raise InvalidArgumentError(f"indices has shape {shape}; it must have a row of r = {r} for each mode")
