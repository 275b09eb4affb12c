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
from ._plants import PlantLike, read_plant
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


class StateSpaceModel(NamedTuple):
    """A reduced plant, with the H2 norm of its error as `cost`. `dt` is None in continuous time.

    `system` is the model as a StateSpace of python-control or SciPy if the plant was one. Otherwise it is the tuple
    (A, B, C, D), with dt as a fifth member in discrete time.
    """

    A: RealArray
    B: RealArray
    C: RealArray
    D: RealArray
    dt: float | None
    system: Any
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


Model = TypeVar("Model", bound=ReducedModel | StateSpaceModel | ArmaModel | Realization)


def _cell(value: Any) -> str:
    return f"[{', '.join(map(number, value))}]" if np.ndim(value) else number(value)


def _columns(model: Any) -> dict[str, Any]:
    """What a table shows of a model."""
    if isinstance(model, StateSpaceModel):
        poles = np.sort_complex(np.linalg.eigvals(model.A))
        return {"poles": poles, "cost": model.cost, "relative_cost": model.relative_cost}
    return dict(model._asdict())


@dataclass(frozen=True, eq=False, repr=False)
class Models(Sequence[Model]):
    """The real stationary points of a cost, best first: a sequence of named tuples.

    Each has its parameters, its `cost`, and as `relative_cost` that over the cost of the zero model. If `is_global`
    is true, the first is the global optimum: the list has every stationary point, and so `complete` is true, or its
    cost is within a factor 1 + 1e-4 of `lower_bound`, which no model can beat. If not, `message` says why.
    """

    models: tuple[Model, ...]
    is_global: bool
    status: Status
    message: str
    lower_bound: float = 0.0
    complete: bool = False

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
        headings = list(_columns(self[0])) if self else []
        rows = table(headings, len(self), lambda k: [_cell(value) for value in _columns(self[k]).values()])
        return "\n".join([f"Models ({self.status}): {counted(len(self), 'stationary point')}", *rows, verdict])


def _parameters(struct: mpencil_models) -> RealArray:
    return copy_array(struct.parameters, struct.count, struct.parameter_count)


def _fit(
    function: Any,
    arguments: Sequence[object],
    options: Options,
    model: Callable[..., Model],
    split: Callable[[RealArray], Sequence[Any]] = np.ndarray.tolist,
    read: Callable[[mpencil_models], RealArray] = _parameters,
) -> Models[Model]:
    """`read` gives an array for each model, and `split` turns that into its first fields."""

    def copy(struct: mpencil_models, outcome: Outcome) -> Models[Model]:
        rows = read(struct)
        models = tuple(model(*split(row), struct.cost[k], struct.relative_cost[k]) for k, row in enumerate(rows))
        flags: dict[str, Any] = {"is_global": bool(getattr(struct, "global")), "complete": bool(struct.complete)}
        return copy_record(Models, struct, {}, models=models, status=outcome.status, message=outcome.message, **flags)

    found, outcome = call_for_object(function, arguments, options, copy, library.mpencil_models_free)
    outcome.warn()
    return found


def h2_reduce(
    numerator: ArrayLike, denominator: ArrayLike, order: int, **options: Unpack[Options]
) -> Models[ReducedModel]:
    """Finds the stable stationary models of this order in the H2 reduction of numerator(s) / denominator(s).

    The system is stable, strictly proper and continuous-time. Coefficients are by descending powers of s.
    """
    b, a, order = real_vector(numerator, "numerator"), real_vector(denominator, "denominator"), integer(order, "order")
    arguments = (len(b), b, len(a), a, order)
    return _fit(library.mpencil_h2_reduce, arguments, options, ReducedModel, lambda row: np.split(row, [order]))


def h2_reduce_state_space(plant: PlantLike, order: int, **options: Unpack[Options]) -> Models[StateSpaceModel]:
    """Reduces a stable plant with one input and one output. The models are the local minima of the H2 error found.

    The plant is (A, B, C), (A, B, C, D) or (A, B, C, D, dt), or an object with A, B, C and dt. Time is discrete if dt
    is positive or True, and for every dlti of SciPy. D passes through, and the costs leave it out.
    """
    (a, b, c, d, dt, rebuild), order = read_plant(plant), integer(order, "order")

    def read(struct: mpencil_models) -> RealArray:
        return copy_array(struct.realizations, struct.count, order + 2, order)

    def split(columns: RealArray) -> Sequence[Any]:
        matrices = (columns[:order].T, columns[order : order + 1].T, columns[order + 1 :], np.array([[d]]))
        return (*matrices, dt, rebuild(*(matrix.copy() for matrix in matrices)))

    arguments = (len(a), a.ravel("F"), len(a), b, c, int(dt is not None), order)
    return _fit(library.mpencil_h2_reduce_state_space, arguments, options, StateSpaceModel, split, read)


def arma11(y: ArrayLike, **options: Unpack[Options]) -> Models[ArmaModel]:
    """Finds every real stationary point of the least-squares ARMA(1,1) fit to a series of 3 values or more.

    The first is the optimum for |gamma| <= 1. If that has gamma = 1 or -1, it is listed although it is not stationary.
    """
    series = real_vector(y, "y")
    return _fit(library.mpencil_arma11, (len(series), series), options, ArmaModel)


def realize2(y: ArrayLike, **options: Unpack[Options]) -> Models[Realization]:
    """Finds the best least-squares realization of order 2, for a series of 4 values or more.

    For up to 64 values, every other real stationary point follows it, unless `wanted` is 1.
    """
    series = real_vector(y, "y")
    return _fit(library.mpencil_realize2, (len(series), series), options, Realization)
