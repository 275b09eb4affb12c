"""Problems with one parameter fixed, in which curves become isolated eigenvalues in the others."""

from collections.abc import Iterable, Iterator

import numpy as np

from ._arrays import Pencil, RealArray
from ._batches import solve_quietly
from ._errors import MPencilError
from ._library import library
from ._solution import Solution
from ._systems import Block, PolynomialBlock, System


def _pencil_slices(pencil: Pencil, axis: int, values: RealArray) -> Iterable[Solution | MPencilError]:
    a = pencil.data.transpose(0, 2, 1)
    others = np.delete(a, [0, axis + 1], axis=0)
    return solve_quietly([[a[0] + t * a[axis + 1], *others] for t in values], {})[0]


def _fixed(block: Block, axis: int, value: float) -> PolynomialBlock:
    powers = np.eye(block.r + 1, block.r, -1, np.int64) if block.exponents is None else block.exponents
    with np.errstate(over="ignore", invalid="ignore"):  # The library refuses such a slice.
        matrices = (block.stack.data.T * value ** powers[:, axis]).transpose(2, 0, 1)
    return PolynomialBlock(matrices, np.delete(powers, axis, axis=1))


def _system_slices(system: System, axis: int, values: RealArray) -> Iterator[Solution | MPencilError]:
    for t in values:
        try:
            sliced = System([_fixed(block, axis, t) for block in system.blocks])
            yield sliced.call(library.mpencil_solve_system, (), {}, warn=False)
        except MPencilError as error:
            yield error


def solve_slices(problem: Pencil | System, axis: int, values: RealArray) -> Iterable[Solution | MPencilError]:
    """The answer with λ[axis + 1] at each of the values."""
    if isinstance(problem, System):
        return _system_slices(problem, axis, values)
    return _pencil_slices(problem, axis, values)
