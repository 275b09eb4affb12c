"""All solutions of one problem."""

from typing import Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import IntegerArray, Matrices, Matrix, Pencil, Stack, dense, named_matrices
from ._errors import InvalidArgumentError
from ._library import library
from ._options import Options
from ._solution import Solution, call_for_solution


@overload
def solve(pencil: Matrices, /, **options: Unpack[Options]) -> Solution: ...
@overload
def solve(a0: Matrix, a1: Matrix, /, *more: Matrix, **options: Unpack[Options]) -> Solution: ...
def solve(*matrices: Matrices | Matrix, **options: Unpack[Options]) -> Solution:
    """Finds all solutions of (λ0 A0 + ... + λr Ar) x = 0.

    Call it as `solve([A0, A1, A2])`, as `solve(A0, A1, A2)`, or with an array of shape (r+1, m, n). The matrices
    may be real or complex, and dense or sparse. `Options` lists the keywords. An answer that may be incomplete
    comes with an `IncompleteWarning`.
    """
    pencil = Pencil(matrices[0] if len(matrices) == 1 else matrices, keep_real=True)
    if pencil.is_real:
        return call_for_solution(library.mpencil_solve_real, pencil.arguments, options)
    if pencil.r == 2:
        return call_for_solution(library.mpencil_solve2, (pencil.m, pencil.n, *pencil.data, pencil.m), options)
    return call_for_solution(library.mpencil_solve, pencil.arguments, options)


def exponent_rows(value: object, terms: int) -> IntegerArray:
    given = dense(value, "exponents")
    rows = given[:, np.newaxis] if given.ndim == 1 else given
    if rows.ndim != 2 or len(rows) != terms or rows.size == 0:
        raise InvalidArgumentError(
            f"exponents has shape {given.shape}; it must have a row of powers for each of the {terms} matrices"
        )
    with np.errstate(invalid="ignore"):
        powers = np.array(rows.real, np.int64, order="C")
    for t, i in np.argwhere((powers != rows) | (powers < 0)):
        raise InvalidArgumentError(f"exponents[{t}, {i}] is {rows[t, i]}; it must be a small whole number, 0 or more")
    return powers


def solve_polynomial(matrices: Matrices, exponents: ArrayLike, **options: Unpack[Options]) -> Solution:
    """Finds the finite solutions of M x = 0, where M is the sum over t of `prod(λ ** exponents[t]) * matrices[t]`.

    `exponents` has a row with the powers of λ1, ..., λr for each matrix; for r = 1 it may be a flat list. Terms
    with the same powers add up. Every λ0 in the answer is 1.
    """
    stack = Stack(named_matrices(matrices, "matrices"))
    powers = exponent_rows(exponents, len(stack.data))
    terms, r = powers.shape
    arguments = (stack.m, stack.n, r, terms, powers, stack.data, stack.m)
    return call_for_solution(library.mpencil_solve_polynomial, arguments, options)
