"""Globally optimal models."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import RealArray, real_vector
from ._calls import call_for_object
from ._header import mpencil_models
from ._library import library
from ._options import Options
from ._records import copy_array, copy_record
from ._scalars import integer
from ._status import Outcome, Status
from ._tables import counted, number, table


class ReducedModel(NamedTuple):
    """numerator(s) / denominator(s), by descending powers of s, with the H2 norm of its error as `cost`."""

    numerator: RealArray
    denominator: RealArray
    cost: float
    relative_cost: float


class ArmaModel(NamedTuple):
    """y(k) + alpha y(k-1) = e(k) + gamma e(k-1), with the least ‖e‖² as `cost`."""

    alpha: float
    gamma: float
    cost: float
    relative_cost: float


class Realization(NamedTuple):
    """z(k+2) + alpha1 z(k+1) + alpha2 z(k) = 0, with the least ‖y - z‖² as `cost`."""

    alpha1: float
    alpha2: float
    cost: float
    relative_cost: float


Model = TypeVar("Model", bound=ReducedModel | ArmaModel | Realization)


def _cell(value: Any) -> str:
    return f"[{', '.join(map(number, value))}]" if np.ndim(value) else number(value)


@dataclass(frozen=True, eq=False, repr=False)
class Models(Sequence[Model]):
    """The real stationary points of a cost, best first: a sequence of named tuples.

    Each has its parameters, its `cost`, and as `relative_cost` that over the cost of the zero model. If `is_global`
    is true, the list is complete and its first is the global optimum. If not, `message` says why.
    """

    models: tuple[Model, ...]
    is_global: bool
    status: Status
    message: str

    def __len__(self) -> int:
        return len(self.models)

    @overload
    def __getitem__(self, index: int) -> Model: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Model]: ...
    def __getitem__(self, index: int | slice) -> Model | Sequence[Model]:
        return self.models[index]

    def __repr__(self) -> str:
        verdict = "The first is the global optimum" if self.is_global else self.message
        rows = table(self[0]._fields if self else (), len(self), lambda k: [_cell(value) for value in self[k]])
        return "\n".join([f"Models ({self.status}): {counted(len(self), 'stationary point')}", *rows, verdict])


def _fit(
    function: Any,
    arguments: Sequence[object],
    options: Options,
    model: Callable[..., Model],
    split: Callable[[RealArray], Sequence[Any]] = np.ndarray.tolist,
) -> Models[Model]:
    """`split` turns a row of parameters into the first fields of a model."""

    def copy(struct: mpencil_models, outcome: Outcome) -> Models[Model]:
        rows = copy_array(struct.parameters, struct.count, struct.parameter_count)
        models = tuple(model(*split(row), struct.cost[k], struct.relative_cost[k]) for k, row in enumerate(rows))
        is_global = bool(getattr(struct, "global"))
        return copy_record(
            Models, struct, {}, models=models, is_global=is_global, status=outcome.status, message=outcome.message
        )

    found, outcome = call_for_object(function, arguments, options, copy, library.mpencil_models_free)
    outcome.warn()
    return found


def h2_reduce(
    numerator: ArrayLike, denominator: ArrayLike, order: int, **options: Unpack[Options]
) -> Models[ReducedModel]:
    """Finds every stable stationary model of this order in the H2 reduction of numerator(s) / denominator(s).

    The system is stable, strictly proper and continuous-time. Coefficients are by descending powers of s.
    """
    b, a, order = real_vector(numerator, "numerator"), real_vector(denominator, "denominator"), integer(order, "order")
    arguments = (len(b), b, len(a), a, order)
    return _fit(library.mpencil_h2_reduce, arguments, options, ReducedModel, lambda row: np.split(row, [order]))


def arma11(y: ArrayLike, **options: Unpack[Options]) -> Models[ArmaModel]:
    """Finds every real stationary point of the least-squares ARMA(1,1) fit to a series of 3 values or more.

    The first is the optimum for |gamma| <= 1. If that has gamma = 1 or -1, it is listed although it is not stationary.
    """
    series = real_vector(y, "y")
    return _fit(library.mpencil_arma11, (len(series), series), options, ArmaModel)


def realize2(y: ArrayLike, **options: Unpack[Options]) -> Models[Realization]:
    """Finds the best least-squares realization of order 2, for a series of 4 values or more.

    For up to 20 values, every other real stationary point follows it.
    """
    series = real_vector(y, "y")
    return _fit(library.mpencil_realize2, (len(series), series), options, Realization)
