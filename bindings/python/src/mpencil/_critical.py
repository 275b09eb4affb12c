"""The points where eigenvalues meet."""

from typing import Unpack

from ._errors import InvalidArgumentError
from ._library import library
from ._options import Options, check_shapes
from ._scalars import integer
from ._solution import Solution, call_for_solution
from ._systems import AnyBlock, Block


def critical_points(block: AnyBlock, parameter: int = 1, **options: Unpack[Options]) -> Solution:
    """Finds the finite (λ1, λ2) at which λ[parameter] is a multiple eigenvalue, with the other parameter held fixed.

    `block` is a square pencil [A0, A1, A2], or a square `PolynomialBlock` in two parameters. Sparse matrices are made
    dense. `parameter` is 1 or 2. Exceptional points and points of zero group velocity have multiplicity 1 as a rule,
    and a crossing of two branches has 2. `box` and `wanted` select among them.
    """
    packed, index = Block(block), integer(parameter, "parameter")
    if packed.r != 2:
        raise InvalidArgumentError(f"the block has r = {packed.r}; critical points need two parameters")
    check_shapes(options, 2)
    return call_for_solution(library.mpencil_critical_points, (packed.struct(sparse=False), index), options)
