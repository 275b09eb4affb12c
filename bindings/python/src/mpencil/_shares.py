"""One problem in many calls."""

from collections.abc import Iterable
from typing import TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import ComplexArray, Matrices, Pencil, dense, items
from ._errors import InvalidArgumentError
from ._library import library
from ._options import Options, check_shapes
from ._solution import Solution, call_for_solution

Shares: TypeAlias = Iterable[Solution | ArrayLike | None]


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
    check_shapes(options, packed.r)
    return call_for_solution(library.mpencil_merge, (*packed.arguments, *share_arguments(shares, packed.r)), options)
