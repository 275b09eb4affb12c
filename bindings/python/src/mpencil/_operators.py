"""The paper's operators on matrices. Each result is real if the input has a real type."""

from collections.abc import Callable
from functools import partial
from typing import Any, Literal, NamedTuple, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import ComplexArray, Matrices, Matrix, Pencil, Stack, Terms, allocate, complex_vector
from ._calls import call
from ._header import mpencil_options
from ._library import constants, library
from ._options import Options
from ._scalars import choice
from ._status import check

Scaling = Literal["orthogonal", "integer"]
SCALINGS = {name.lower(): code for name, code in constants("MPENCIL_SCALING_").items()}


def _receive(fill: Callable[..., int], count: int, name: str) -> ComplexArray:
    """Gets `count` matrices from a function that still lacks the buffer, its capacity, rows and columns."""
    rows, columns = np.zeros((2, 1), np.int64)
    check(fill(None, 0, rows, columns))
    buffer = allocate((count, int(columns[0]), int(rows[0])), np.complex128, name)
    check(fill(buffer, buffer.size, rows, columns))
    return buffer.transpose(0, 2, 1)


def _narrowed(array: ComplexArray, is_real: bool) -> NDArray[Any]:
    return array.real.copy() if is_real else array


def _of_pair(a0: Matrix, a1: Matrix, family: str, block: object) -> NDArray[Any]:
    kind = choice(block, "block", {suffix[1:] or None: code for suffix, code in constants(family).items()})
    pair = Stack(Terms({"A0": a0, "A1": a1}))
    fill = partial(library.mpencil_commutator, pair.m, pair.n, *pair.data, pair.m, kind)
    return _narrowed(_receive(fill, 1, "the operator")[0], pair.is_real)


def commutator(a0: Matrix, a1: Matrix, block: Literal["12", "21"] | None = None) -> NDArray[Any]:
    """The Kronecker commutator Δ = A0⊗A1 - A1⊗A0, or its block "12", V Δ Uᵀ, or "21", U Δ Vᵀ."""
    return _of_pair(a0, a1, "MPENCIL_COMMUTATOR", block)


def anticommutator(a0: Matrix, a1: Matrix, block: Literal["11", "22"] | None = None) -> NDArray[Any]:
    """The anti-commutator Δ~ = A0⊗A1 + A1⊗A0, or its block "11", V Δ~ Vᵀ, or "22", U Δ~ Uᵀ."""
    return _of_pair(a0, a1, "MPENCIL_ANTICOMMUTATOR", block)


def operator_determinants(pencil: Matrices) -> NDArray[Any]:
    """Δ0, ..., Δr, in an array of shape (r+1, m**r, n**r). For r = 2, Δ0 is the commutator of A1 and A2."""
    packed = Pencil(pencil)
    fill = partial(library.mpencil_operator_determinants, *packed.arguments)
    return _narrowed(_receive(fill, packed.r + 1, "the operator determinants"), packed.is_real)


def kronecker_determinants(pencil: Matrices, scaling: Scaling = "orthogonal") -> NDArray[Any]:
    """Γ0, ..., Γr, in an array of shape (r+1, C(m, r), C(n+r-1, r)). "integer" scales them as the paper prints them."""
    packed = Pencil(pencil)
    fill = partial(library.mpencil_kronecker_determinants, *packed.arguments, choice(scaling, "scaling", SCALINGS))
    return _narrowed(_receive(fill, packed.r + 1, "the Kronecker determinants"), packed.is_real)


class CommutingMatrices(NamedTuple):
    """`matrices[i]` is Γ⁻¹Γi, where Γ is the sum of `alpha[i]` Γi."""

    matrices: NDArray[Any]
    alpha: NDArray[Any]


def commuting_matrices(
    pencil: Matrices, alpha: ArrayLike | None = None, scaling: Scaling = "orthogonal", **options: Unpack[Options]
) -> CommutingMatrices:
    """For m = n + r - 1, the matrices whose joint eigenvalues are the solutions, scaled so that alpha · λ = 1.

    `alpha` has r+1 entries, and by default is drawn from `seed`. If no draw makes Γ regular, the solution set is
    infinite, which raises `UnsupportedError`.
    """
    packed, code = Pencil(pencil), choice(scaling, "scaling", SCALINGS)
    given = None if alpha is None else complex_vector(alpha, "alpha", packed.r + 1)
    used = np.zeros(packed.r + 1, np.complex128)

    def body(struct: mpencil_options) -> ComplexArray:
        fill = partial(library.mpencil_commuting_matrices, *packed.arguments, code, given, struct, used)
        return _receive(fill, packed.r + 1, "the commuting matrices")

    matrices = call(body, options)
    is_real = packed.is_real and not used.imag.any()
    return CommutingMatrices(_narrowed(matrices, is_real), _narrowed(used, is_real))
