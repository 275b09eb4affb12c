"""Many problems in one call."""

from collections.abc import Iterable, Sequence
from ctypes import POINTER
from typing import Any, Unpack

import numpy as np

from ._arrays import Matrices, Stack, Terms, items, named_matrices, parameter_count
from ._calls import call
from ._errors import InvalidArgumentError, MPencilError
from ._header import mpencil_options, mpencil_solution
from ._library import library
from ._options import Options, check_shapes
from ._solution import Solution, copy_solution
from ._status import Outcome, check


def call_for_many(
    function: Any, arguments: Sequence[object], count: int, options: Options
) -> list[Solution | MPencilError]:
    """For a function whose last arguments are the options, and places for `count` solutions and their statuses."""

    def body(struct: mpencil_options) -> tuple[list[Solution | MPencilError], Outcome]:
        pointers, statuses = (POINTER(mpencil_solution) * count)(), np.zeros(count, np.int32)
        try:
            overall = check(function(*arguments, struct, pointers, statuses))
            outcomes = [Outcome.general(code) for code in statuses.tolist()]
            for first in np.flatnonzero(statuses)[:1]:
                outcomes[first] = outcomes[first]._replace(message=overall.message)
            return [
                copy_solution(pointer.contents, outcome, options) if pointer else outcome.error()
                for pointer, outcome in zip(pointers, outcomes, strict=True)
            ], overall
        finally:
            for pointer in pointers:
                library.mpencil_solution_free(pointer)

    answers, overall = call(body, options)
    if not overall.is_expected(options):
        overall.warn()
    return answers


def solve_batch(pencils: Iterable[Matrices], **options: Unpack[Options]) -> list[Solution | MPencilError]:
    """Solves many pencils of one size, spread over the threads, each as `solve` would.

    `pencils` is a list of pencils, or an array of shape (count, r+1, m, n). One that fails has its exception in
    place of its solution. Unless all are "ok", an `IncompleteWarning` tells of the first that is not.
    """
    members = items(pencils, "pencils", "a list of pencils, or an array of shape (count, r+1, m, n)")
    groups = [named_matrices(pencil, f"pencils[{k}]", f"pencils[{k}]: ") for k, pencil in enumerate(members)]
    count, r = len(groups), parameter_count(len(groups[0]))
    for k, group in enumerate(groups):
        if len(group) != r + 1:
            raise InvalidArgumentError(f"pencils[{k}] has {len(group)} matrices, but pencils[0] has {r + 1}")
    check_shapes(options, r)
    stack = Stack(Terms({name: matrix for group in groups for name, matrix in group.items()}), keep_real=True)
    function = library.mpencil_solve_batch_real if stack.is_real else library.mpencil_solve_batch
    return call_for_many(function, (stack.m, stack.n, r, count, stack.data, stack.m), count, options)
