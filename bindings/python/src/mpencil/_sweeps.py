"""Sequences of neighbouring problems, whose eigenvalues are followed from one to the next."""

import dataclasses
import numbers
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias, Unpack, overload

import numpy as np

from ._arrays import ComplexArray, Matrices, Matrix, allocate, items
from ._batches import call_for_many
from ._errors import InvalidArgumentError, MPencilError, located
from ._library import library
from ._options import Options, check_shapes
from ._scalars import integer
from ._solution import Solution
from ._status import check
from ._systems import PolynomialBlock, System, struct_array
from ._tables import counted

Step: TypeAlias = PolynomialBlock | Iterable[Matrix | Matrices | PolynomialBlock]
Answer: TypeAlias = Solution | MPencilError


def _fill_table(steps: Sequence[Answer], r: int, parameter: int, table: ComplexArray | None) -> int:
    """Gives the number of branches. A table gets a row for each."""
    counts, values, numbers = np.zeros(len(steps), np.int64), [np.zeros((0, r + 1), complex)], [np.zeros(0, np.int64)]
    for k, step in enumerate(steps):
        if isinstance(step, Solution):
            if step.branch is None or step.eigenvalues.shape != (len(step.branch), r + 1):
                raise InvalidArgumentError(f"step {k + 1} (counted from 1) is not that of a sweep with r = {r}")
            counts[k] = len(step.branch)
            values.append(step.eigenvalues)
            numbers.append(step.branch)
    joined = np.ascontiguousarray(np.concatenate(values)), np.concatenate(numbers)
    rows, columns = np.zeros((2, 1), np.int64)
    capacity = 0 if table is None else table.size
    check(library.mpencil_branch_table(r, len(steps), counts, *joined, parameter, table, capacity, rows, columns))
    return int(columns[0])


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Sweep(Sequence[Answer]):
    """A sequence with the `Solution`, or the exception, of each step. `branch_count` numbers were given out."""

    steps: tuple[Answer, ...]
    r: int
    branch_count: int

    def branches(self, parameter: int = 1) -> ComplexArray:
        """λ[parameter], for a parameter from 1 to r, with a row for each step and a column for each branch.

        Both parts of an entry are NaN where the branch is absent or at infinity.
        """
        index = integer(parameter, "parameter")
        if not 1 <= index <= self.r:
            raise InvalidArgumentError(f"parameter is {index}; it must be from 1 to r = {self.r}")
        table = allocate((_fill_table(self.steps, self.r, index, None), len(self)), np.complex128, "the table")
        _fill_table(self.steps, self.r, index, table)
        return table.T.copy()

    def __len__(self) -> int:
        return len(self.steps)

    @overload
    def __getitem__(self, index: int) -> Answer: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Answer, ...]: ...
    def __getitem__(self, index: int | slice) -> Answer | tuple[Answer, ...]:
        return self.steps[index]

    def __repr__(self) -> str:
        states = [step.status if isinstance(step, Solution) else "failed" for step in self.steps]
        tally = ", ".join(f"{states.count(state)} {state}" for state in sorted(set(states), reverse=True))
        branches = "1 branch" if self.branch_count == 1 else f"{self.branch_count} branches"
        return f"Sweep: {counted(len(self), 'step')} ({tally}), {branches}"


def _is_block(member: Any) -> bool:
    """Numbers and matrices have 0 and 2 dimensions, so a list of either has 1 or 3."""
    depth = 0
    while depth < 4 and isinstance(member, Sequence | np.ndarray) and np.iterable(member) and len(member):
        if isinstance(member, np.ndarray) and member.dtype.kind != "O":
            break
        depth, member = depth + 1, member[0]
    if hasattr(member, "shape") or isinstance(member, numbers.Number):
        return (depth + len(getattr(member, "shape", ()))) % 2 == 1
    return depth == 0 and isinstance(member, PolynomialBlock | Iterable)


def _system(step: object) -> System:
    if isinstance(step, PolynomialBlock):
        return System([step])
    expected = "a pencil [A0, A1, ...], a PolynomialBlock or a list of blocks"
    # Its rows would pass for scalar equations, but it is far more likely that one pencil was given as the steps.
    if isinstance(step, np.ndarray) and step.ndim == 2 and step.dtype.kind != "O":
        raise InvalidArgumentError(f"it is one matrix; it must be {expected}")
    members = items(step, "it", expected)
    return System(members if _is_block(members[0]) else [members])


def _systems(steps: object) -> list[System]:
    systems: list[System] = []
    for k, step in enumerate(items(steps, "steps", "a list of pencils, or of lists of blocks")):
        with located("step", k):
            systems.append(_system(step))
            own, first = systems[k].description(), systems[0].description()
            if own != first:
                raise InvalidArgumentError(f"it has {own}, but the first step has {first}")
    return systems


def sweep(steps: Iterable[Step], **options: Unpack[Options]) -> Sweep:
    """Solves problems that differ a little from one to the next, and says which eigenvalue continues which.

    A step is a pencil, a `PolynomialBlock`, or a list of blocks as for `solve_system`. All have the same r and the
    same number of blocks, but sizes may change. Each gets the answer that it would get alone, with its `branch`.
    One that fails has its exception in place of its solution, and the branches carry on across it. Unless all are
    "ok", an `IncompleteWarning` tells of the first that is not. `progress` covers the whole sweep.

    With `wanted`, `indices` or a `box`, steps of r square blocks that have sparse matrices stay sparse.
    """
    systems = _systems(steps)
    r, block_count = systems[0].r, len(systems[0].blocks)
    check_shapes(options, r)
    sparse, structs = any(system.has_sparse for system in systems), []
    for k, system in enumerate(systems):
        with located("step", k):
            structs += system.structs(sparse)
    function = library.mpencil_sweep_sparse if sparse else library.mpencil_sweep
    answers = call_for_many(function, (r, block_count, len(systems), struct_array(structs)), len(systems), options)
    for k, answer in enumerate(answers):
        if isinstance(answer, Solution):
            branch = np.zeros(0, np.int64) if answer.branch is None else answer.branch
            answers[k] = dataclasses.replace(systems[k].with_sizes(answer), branch=branch)
    return Sweep(tuple(answers), r, _fill_table(answers, r, 1, None))
