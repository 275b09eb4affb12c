"""How eigenvalues move with the matrices."""

from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import ComplexArray, allocate, dense
from ._calls import call
from ._errors import InvalidArgumentError, within
from ._library import library
from ._options import Options
from ._solution import Solution
from ._status import check
from ._systems import AnyBlock, Blocks, System


def derivatives(
    block: AnyBlock, change: AnyBlock, eigenvalues: Solution | ArrayLike, **options: Unpack[Options]
) -> ComplexArray:
    """The derivatives of (λ1, ..., λr) by t at 0, where the problem is `block` + t `change` and λ0 stays 1.

    Each is a pencil or a `PolynomialBlock`. They have the same r and one shape, with m = n + r - 1, but their terms
    may differ. `eigenvalues` is a `Solution`, or rows (λ0, ..., λr), and the result has a row of r for each; one flat
    row gives one. An eigenvalue that is not simple and finite gets NaN, and brings an `IncompleteWarning`.
    """
    return derivatives_system([block], [change], eigenvalues, **options)


def derivatives_system(
    blocks: Blocks, changes: Blocks, eigenvalues: Solution | ArrayLike, **options: Unpack[Options]
) -> ComplexArray:
    """`derivatives` for the blocks of `solve_system`, with a change for each. Their m - n + 1 must add up to r.

    If there are r square blocks, sparse matrices stay sparse.
    """
    system = System(blocks)
    with within("the changes"):
        moved = System(changes)
        if moved.description() != system.description():
            raise InvalidArgumentError(f"they have {moved.description()}, but the problem has {system.description()}")
    r, sparse = system.r, system.has_sparse or moved.has_sparse
    given = eigenvalues.eigenvalues if isinstance(eigenvalues, Solution) else dense(eigenvalues, "eigenvalues")
    if given.ndim not in (1, 2) or given.shape[-1] != r + 1:
        raise InvalidArgumentError(f"eigenvalues has shape {given.shape}; it must have rows of r+1 = {r + 1} entries")
    values, arguments = np.array(given, np.complex128, order="C"), system.arguments(sparse=sparse)
    with within("the changes"):
        arguments += (moved.arguments(sparse=sparse)[-1], values.size // (r + 1), values)
    slopes = allocate((*given.shape[:-1], r), np.complex128, "the derivatives")
    function = library.mpencil_derivatives_sparse if sparse else library.mpencil_derivatives
    call(lambda struct: check(function(*arguments, struct, slopes)), options).warn()
    return slopes
