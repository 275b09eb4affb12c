"""All solutions of one problem."""

from typing import Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import (
    IntegerArray,
    Matrices,
    Matrix,
    Pencil,
    Stack,
    Terms,
    dense,
    named_matrices,
    parameter_count,
    pencil_terms,
    whole_numbers,
)
from ._columns import Columns
from ._errors import InvalidArgumentError
from ._library import library
from ._options import Options, check_shapes
from ._solution import Solution, call_for_solution


def _solve_sparse(terms: Terms, r: int, exponents: IntegerArray | None, options: Options) -> Solution:
    columns = Columns(terms)
    return call_for_solution(library.mpencil_solve_sparse, (r, 1, columns.struct(exponents)), options)


@overload
def solve(pencil: Matrices, /, **options: Unpack[Options]) -> Solution: ...
@overload
def solve(a0: Matrix, a1: Matrix, /, *more: Matrix, **options: Unpack[Options]) -> Solution: ...
def solve(*matrices: Matrices | Matrix, **options: Unpack[Options]) -> Solution:
    """Finds all solutions of (λ0 A0 + ... + λr Ar) x = 0.

    Call it as `solve([A0, A1, A2])`, as `solve(A0, A1, A2)`, or with an array of shape (r+1, m, n). The matrices
    may be real or complex, and dense or sparse. `Options` lists the keywords. With `wanted`, `indices` or a `box`,
    a square sparse pencil in one parameter stays sparse. An answer that may be incomplete comes with an
    `IncompleteWarning`.
    """
    terms = pencil_terms(matrices[0] if len(matrices) == 1 else matrices)
    r = parameter_count(terms.count)
    check_shapes(options, r)
    if terms.has_sparse:
        return _solve_sparse(terms, r, None, options)
    pencil = Pencil(terms, keep_real=True)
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
    return whole_numbers(rows, "exponents")


def solve_polynomial(matrices: Matrices, exponents: ArrayLike, **options: Unpack[Options]) -> Solution:
    """Finds the finite solutions of M x = 0, where M is the sum over t of `prod(λ ** exponents[t]) * matrices[t]`.

    `exponents` has a row with the powers of λ1, ..., λr for each matrix; for r = 1 it may be a flat list. Terms
    with the same powers add up. Every λ0 in the answer is 1.
    """
    terms = Terms(named_matrices(matrices, "matrices"))
    powers = exponent_rows(exponents, terms.count)
    r = powers.shape[1]
    check_shapes(options, r)
    if terms.has_sparse:
        return _solve_sparse(terms, r, powers, options)
    stack = Stack(terms)
    arguments = (stack.m, stack.n, r, terms.count, powers, stack.data, stack.m)
    return call_for_solution(library.mpencil_solve_polynomial, arguments, options)
