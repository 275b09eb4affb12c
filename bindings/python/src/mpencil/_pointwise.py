"""Work at one given λ."""

from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import ComplexArray, Pencil, allocate, complex_vector, split
from ._calls import call
from ._library import library
from ._options import Options, check_shapes
from ._solution import Solution, call_for_solution
from ._status import check
from ._systems import AnyBlock, Blocks, PolynomialBlock, System


def refine(
    pencil: AnyBlock, eigenvalue: ArrayLike, eigenvector: ArrayLike | None = None, **options: Unpack[Options]
) -> Solution:
    """Refines a guess of (λ0, ..., λr), and perhaps of x, to the eigenpair near it.

    The solution holds that one pair. If it is not simple, the answer is incomplete and its multiplicity is 0, for
    unknown. A guess that leads to no solution raises `NoConvergenceError`. `pencil` may be a `PolynomialBlock`.
    """
    if isinstance(pencil, PolynomialBlock):
        return refine_system([pencil], eigenvalue, eigenvector, **options)
    packed = Pencil(pencil)
    check_shapes(options, packed.r)
    value = complex_vector(eigenvalue, "eigenvalue", packed.r + 1)
    vector = None if eigenvector is None else complex_vector(eigenvector, "eigenvector", packed.n)
    return call_for_solution(library.mpencil_refine, (*packed.arguments, value, vector), options)


def refine_system(
    blocks: Blocks, eigenvalue: ArrayLike, eigenvector: ArrayLike | None = None, **options: Unpack[Options]
) -> Solution:
    """`refine` for the blocks of `solve_system`. `eigenvector` has the blocks' parts one after the other."""
    system = System(blocks)
    value = complex_vector(eigenvalue, "eigenvalue", system.r + 1)
    vector = None if eigenvector is None else complex_vector(eigenvector, "eigenvector", sum(system.columns))
    return system.call(library.mpencil_refine_system, (*system.arguments(), value, vector), options)


def null_space(pencil: AnyBlock, eigenvalue: ArrayLike, **options: Unpack[Options]) -> ComplexArray:
    """An orthonormal basis of the null space of λ0 A0 + ... + λr Ar, or of a `PolynomialBlock`, within `tolerance`.

    The vectors are its columns, as in `scipy.linalg.null_space`. It has none if λ is no solution.
    """
    if isinstance(pencil, PolynomialBlock):
        return null_space_system([pencil], eigenvalue, **options)[0]
    packed = Pencil(pencil)
    value = complex_vector(eigenvalue, "eigenvalue", packed.r + 1)
    basis, nullity = allocate((packed.n, packed.n), np.complex128, "the basis"), np.zeros(1, np.int64)
    call(
        lambda struct: check(library.mpencil_null_space(*packed.arguments, value, struct, basis, packed.n, nullity)),
        options,
    ).warn()
    return basis[: nullity[0]].T.copy()


def null_space_system(blocks: Blocks, eigenvalue: ArrayLike, **options: Unpack[Options]) -> tuple[ComplexArray, ...]:
    """The `null_space` of each block of a system. λ is a solution if each has a column."""
    system = System(blocks)
    value, most = complex_vector(eigenvalue, "eigenvalue", system.r + 1), max(system.columns)
    basis = allocate((most, sum(system.columns)), np.complex128, "the basis")
    arguments, nullities = (*system.arguments(), value), np.zeros(len(system.blocks), np.int64)
    call(
        lambda struct: check(library.mpencil_null_space_system(*arguments, struct, basis, most, nullities)), options
    ).warn()
    return tuple(part[:nullity].T.copy() for part, nullity in zip(split(basis, system.columns), nullities, strict=True))
