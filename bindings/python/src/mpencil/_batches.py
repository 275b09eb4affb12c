"""Many problems in one call, and one problem in many calls."""

from collections.abc import Iterable, Sequence
from ctypes import POINTER
from typing import Any, TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import ComplexArray, Matrices, Pencil, Stack, dense, items, named_matrices, parameter_count
from ._calls import call
from ._errors import InvalidArgumentError, MPencilError
from ._header import mpencil_options, mpencil_solution
from ._library import library
from ._options import Options
from ._solution import Solution, call_for_solution, copy_solution
from ._status import Outcome, check

Shares: TypeAlias = Iterable[Solution | ArrayLike | None]


def call_for_many(
    function: Any, arguments: Sequence[object], count: int, options: Options
) -> tuple[list[Solution | MPencilError], Outcome]:
    """For a function whose last arguments are the options, and places for `count` solutions and their statuses."""

    def body(struct: mpencil_options) -> tuple[list[Solution | MPencilError], Outcome]:
        pointers, statuses = (POINTER(mpencil_solution) * count)(), np.zeros(count, np.int32)
        try:
            overall = check(function(*arguments, struct, pointers, statuses))
            outcomes = [Outcome.general(code) for code in statuses.tolist()]
            for first in np.flatnonzero(statuses)[:1]:
                outcomes[first] = outcomes[first]._replace(message=overall.message)
            return [
                copy_solution(pointer.contents, outcome, bool(struct.certify)) if pointer else outcome.error()
                for pointer, outcome in zip(pointers, outcomes, strict=True)
            ], overall
        finally:
            for pointer in pointers:
                library.mpencil_solution_free(pointer)

    return call(body, options)


def solve_quietly(pencils: object, options: Options) -> tuple[list[Solution | MPencilError], Outcome]:
    """`solve_batch` without the warning."""
    members = items(pencils, "pencils", "a list of pencils, or an array of shape (count, r+1, m, n)")
    groups = [named_matrices(pencil, f"pencils[{k}]", f"pencils[{k}]: ") for k, pencil in enumerate(members)]
    count, r = len(groups), parameter_count(len(groups[0]))
    for k, group in enumerate(groups):
        if len(group) != r + 1:
            raise InvalidArgumentError(f"pencils[{k}] has {len(group)} matrices, but pencils[0] has {r + 1}")
    stack = Stack({name: matrix for group in groups for name, matrix in group.items()}, keep_real=True)
    function = library.mpencil_solve_batch_real if stack.is_real else library.mpencil_solve_batch
    return call_for_many(function, (stack.m, stack.n, r, count, stack.data, stack.m), count, options)


def solve_batch(pencils: Iterable[Matrices], **options: Unpack[Options]) -> list[Solution | MPencilError]:
    """Solves many pencils of one size, spread over the threads, each as `solve` would.

    `pencils` is a list of pencils, or an array of shape (count, r+1, m, n). One that fails has its exception in
    place of its solution. Unless all are "ok", an `IncompleteWarning` tells of the first that is not.
    """
    results, outcome = solve_quietly(pencils, options)
    outcome.warn()
    return results


def _share_rows(share: object, name: str, width: int) -> ComplexArray:
    rows = share.eigenvalues if isinstance(share, Solution) else dense([] if share is None else share, name)
    if rows.shape != (0,) and rows.shape[1:] != (width,):
        raise InvalidArgumentError(f"{name} has shape {rows.shape}; it must have rows of r+1 = {width} entries")
    return np.array(rows, np.complex128).reshape(-1, width)


def share_arguments(shares: object, r: int) -> tuple[object, ...]:
    """The share_count, counts and eigenvalues of a merge."""
    expected = "a list with the solution of each share"
    if isinstance(shares, Solution):
        raise InvalidArgumentError(f"shares is one solution; it must be {expected}")
    parts = [_share_rows(share, f"shares[{k}]", r + 1) for k, share in enumerate(items(shares, "shares", expected))]
    counts = np.array([len(part) for part in parts], np.int64)
    return len(parts), counts, np.ascontiguousarray(np.concatenate(parts))


def merge_shares(pencil: Matrices, shares: Shares, **options: Unpack[Options]) -> Solution:
    """Joins the shares of one solve, and confirms their count.

    `shares[k]` is `solve(pencil, share_index=k, share_count=len(shares))`, or its eigenvalues, or None if it is
    missing. All must have the same seed. Shares take pencils with m = n + r - 1 and find their simple solutions;
    each by itself is incomplete.
    """
    packed = Pencil(pencil)
    return call_for_solution(library.mpencil_merge, (*packed.arguments, *share_arguments(shares, packed.r)), options)
