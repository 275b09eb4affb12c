"""Systems of several blocks that share λ."""

import dataclasses
import numbers
from collections.abc import Iterable, Sequence
from ctypes import POINTER, c_int64
from typing import Any, TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import IntegerArray, Matrices, Stack, items, named_matrices, parameter_count
from ._errors import InvalidArgumentError, MPencilError
from ._header import mpencil_block, mpencil_complex
from ._library import library
from ._options import Options
from ._shares import Shares, share_arguments
from ._solution import Solution, call_for_solution
from ._solvers import exponent_rows


@dataclasses.dataclass(frozen=True, eq=False)
class PolynomialBlock:
    """A block of a system: the sum over t of `prod(λ ** exponents[t]) * matrices[t]`, as for `solve_polynomial`."""

    matrices: Matrices
    exponents: ArrayLike


Blocks: TypeAlias = Iterable[Matrices | PolynomialBlock]


def _matrices(given: object, name: str) -> Stack:
    """A number stands for a 1 × 1 matrix."""
    listed = given.tolist() if isinstance(given, np.ndarray) and given.ndim == 1 else given
    named = named_matrices(listed, name)
    return Stack({key: [[a]] if isinstance(a, numbers.Number) else a for key, a in named.items()})


class Block:
    """The packed copy of one block. A pencil has no `exponents`."""

    def __init__(self, block: object) -> None:
        self.exponents: IntegerArray | None = None
        if isinstance(block, PolynomialBlock):
            self.stack = _matrices(block.matrices, "matrices")
            self.exponents = exponent_rows(block.exponents, len(self.stack.data))
            self.r = int(self.exponents.shape[1])
        else:
            self.stack = _matrices(block, "the pencil")
            self.r = parameter_count(len(self.stack.data))

    def struct(self) -> mpencil_block:
        """It points into this object's arrays."""
        m, n, data = self.stack.m, self.stack.n, self.stack.data
        exponents = None if self.exponents is None else self.exponents.ctypes.data_as(POINTER(c_int64))
        return mpencil_block(m, n, len(data), exponents, data.ctypes.data_as(POINTER(mpencil_complex)), m)


class System:
    """The packed copies of all the blocks."""

    def __init__(self, blocks: object) -> None:
        self.blocks: list[Block] = []
        for k, block in enumerate(items(blocks, "blocks", "a list of pencils and PolynomialBlocks")):
            try:
                self.blocks.append(Block(block))
                self.r, own = self.blocks[0].r, self.blocks[k].r
                if own != self.r:
                    raise InvalidArgumentError(f"its r is {own}, but that of the first block is {self.r}")
            except MPencilError as error:
                raise type(error)(f"block {k + 1} (counted from 1): {error}") from None
        self.m = sum(block.stack.m for block in self.blocks)
        self.columns = tuple(block.stack.n for block in self.blocks)

    def arguments(self) -> tuple[object, ...]:
        """The r, block_count and blocks with which the C functions begin. They point into this object's arrays."""
        return self.r, len(self.blocks), (mpencil_block * len(self.blocks))(*(block.struct() for block in self.blocks))

    def call(self, function: Any, more: Sequence[object], options: Options) -> Solution:
        """For a function whose arguments are the blocks, any more, the options and the place for a solution."""
        solution = call_for_solution(function, (*self.arguments(), *more), options)
        return dataclasses.replace(solution, block_columns=self.columns)


def solve_system(blocks: Blocks, **options: Unpack[Options]) -> Solution:
    """Finds every λ at which each block M_k has an x_k ≠ 0 with M_k(λ) x_k = 0.

    A block is a pencil [A0, ..., Ar] or a `PolynomialBlock`. Each has its own shape, and all have the same r. A
    number stands for a 1 × 1 matrix, so [-5, 0, 1] is the equation λ2 = 5. With any `PolynomialBlock`, only the
    finite solutions are found. `x1, x2 = solution.parts()` gives the eigenvectors of each block.
    """
    return System(blocks).call(library.mpencil_solve_system, (), options)


def merge_system(blocks: Blocks, shares: Shares, **options: Unpack[Options]) -> Solution:
    """`merge_shares` for the shares of `solve_system`. They take pencils whose m - n + 1 add up to r."""
    system = System(blocks)
    return system.call(library.mpencil_merge_system, share_arguments(shares, system.r), options)
