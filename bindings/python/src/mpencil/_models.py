"""Globally optimal models."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import RealArray, real_vector
from ._calls import call_for_object
from ._errors import InvalidArgumentError
from ._header import mpencil_models
from ._kinds import sample_time, system_like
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

    `system` is the model as an object of the plant's class, if that is python-control's or SciPy's. Otherwise it is
    the tuple (A, B, C, D), with dt as a fifth member in discrete time.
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


class ArmaFit(NamedTuple):
    """y(k) + Σ alpha[i-1] y(k-i) = e(k) + Σ gamma[j-1] e(k-j), with the least ‖e‖² as `cost`."""

    alpha: RealArray
    gamma: RealArray
    cost: float
    relative_cost: float


class Realization(NamedTuple):
    """z(k+2) + alpha1 z(k+1) + alpha2 z(k) = 0, with the least ‖y - z‖² as `cost`."""

    alpha1: float
    alpha2: float
    cost: float
    relative_cost: float


Model = TypeVar("Model", bound=ReducedModel | StateSpaceModel | ArmaModel | ArmaFit | Realization)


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
    split: Callable[[Any], Sequence[Any]] = np.ndarray.tolist,
    read: Callable[[mpencil_models], Iterable[Any]] = _parameters,
) -> Models[Model]:
    """`read` gives the numbers of each model, and `split` turns those into its first fields."""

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
    """Reduces a stable plant with any inputs and outputs. The models are the local minima of the H2 error found.

    The plant is (A, B, C), (A, B, C, D) or (A, B, C, D, dt); an object with A, B, C and dt; a TransferFunction of
    python-control or SciPy; or SciPy's ZerosPolesGain. Time is discrete if dt is positive or True, and for every dlti
    of SciPy. D passes through, and the costs leave it out.
    """
    given, order = read_plant(plant), integer(order, "order")
    if given.e is not None and not np.array_equal(given.e, np.eye(len(given.a))):
        raise InvalidArgumentError("the plant has a descriptor matrix E; pass E⁻¹A and E⁻¹B in place of A and B")
    dt, (outputs, inputs) = sample_time(plant, given.dt), given.d.shape

    def read(struct: mpencil_models) -> Iterable[Any]:
        realizations = copy_array(struct.realizations, struct.count, order + inputs + outputs, order)
        return zip(realizations, _parameters(struct), strict=True)

    def split(model: tuple[RealArray, RealArray]) -> Sequence[Any]:
        a, b, c = np.split(model[0], [order, order + inputs])
        matrices = (a.T, b.T, c, given.d.copy())
        return (*matrices, dt, system_like(plant, dt, tuple(matrix.copy() for matrix in matrices), model[1]))

    arguments = (*given.arguments(), int(dt is not None), order)
    return _fit(library.mpencil_h2_reduce_mimo, arguments, options, StateSpaceModel, split, read)


def arma(y: ArrayLike, p: int, q: int, **options: Unpack[Options]) -> Models[ArmaFit]:
    """Finds the best invertible least-squares ARMA(p, q) model, for q up to 2 and a series of more than 2p values.

    With q = 1 every other real stationary point follows it, as for `arma11`.
    """
    series, p, q = real_vector(y, "y"), integer(p, "p"), integer(q, "q")
    return _fit(library.mpencil_arma, (len(series), series, p, q), options, ArmaFit, lambda row: np.split(row, [p]))


def arma11(y: ArrayLike, **options: Unpack[Options]) -> Models[ArmaModel]:
    """Finds every real stationary point of the least-squares ARMA(1,1) fit to a series of 3 values or more.

    The first is the optimum for |gamma| <= 1. If that has gamma = 1 or -1, it is listed although it is not stationary.
    """
    series = real_vector(y, "y")
    return _fit(library.mpencil_arma11, (len(series), series), options, ArmaModel)


def realize2(y: ArrayLike, **options: Unpack[Options]) -> Models[Realization]:
    """Finds the best least-squares realization of order 2, for a series of 4 values or more.

    For up to 200 values, every other real stationary point follows it, unless `wanted` is 1.
    """
    series = real_vector(y, "y")
    return _fit(library.mpencil_realize2, (len(series), series), options, Realization)
