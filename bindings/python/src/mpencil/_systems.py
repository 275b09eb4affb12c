"""Systems of several blocks that share λ."""

import dataclasses
import numbers
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import IntegerArray, Matrices, Stack, Terms, items, named_matrices, parameter_count
from ._columns import Columns
from ._errors import InvalidArgumentError, located
from ._header import mpencil_block, mpencil_sparse_block
from ._library import library, pointer_to
from ._options import Options, check_shapes
from ._shares import Shares, share_arguments
from ._solution import Solution, call_for_solution
from ._solvers import exponent_rows
from ._tables import counted


@dataclasses.dataclass(frozen=True, eq=False)
class PolynomialBlock:
    """A block of a system: the sum over t of `prod(λ ** exponents[t]) * matrices[t]`, as for `solve_polynomial`."""

    matrices: Matrices
    exponents: ArrayLike


AnyBlock: TypeAlias = Matrices | PolynomialBlock
Blocks: TypeAlias = Iterable[AnyBlock]


def _matrices(given: object, name: str) -> Terms:
    """A number stands for a 1 × 1 matrix."""
    listed = given.tolist() if isinstance(given, np.ndarray) and given.ndim == 1 else given
    named = named_matrices(listed, name)
    return Terms({key: [[a]] if isinstance(a, numbers.Number) else a for key, a in named.items()})


class Block:
    """One block, whose shapes have been checked. A pencil has no `exponents`."""

    def __init__(self, block: object) -> None:
        self.exponents: IntegerArray | None = None
        if isinstance(block, PolynomialBlock):
            self.terms = _matrices(block.matrices, "matrices")
            self.exponents = exponent_rows(block.exponents, self.terms.count)
            self.r = int(self.exponents.shape[1])
        else:
            self.terms = _matrices(block, "the pencil")
            self.r = parameter_count(self.terms.count)

    @cached_property
    def _stack(self) -> Stack:
        return Stack(self.terms)

    @cached_property
    def _columns(self) -> Columns:
        return Columns(self.terms)

    def struct(self, sparse: bool) -> mpencil_block | mpencil_sparse_block:
        """It points into a packed copy, which this object keeps."""
        if sparse:
            return self._columns.struct(self.exponents)
        m, n, data = self.terms.m, self.terms.n, self._stack.data
        return mpencil_block(m, n, len(data), pointer_to(self.exponents), pointer_to(data), m)


def struct_array(structs: Sequence[Any]) -> object:
    """A C array of structs of one kind."""
    return (type(structs[0]) * len(structs))(*structs)


class System:
    """All the blocks. If one matrix is sparse, a solve passes them all in compressed columns."""

    def __init__(self, blocks: object) -> None:
        self.blocks: list[Block] = []
        for k, block in enumerate(items(blocks, "blocks", "a list of pencils and PolynomialBlocks")):
            with located("block", k):
                self.blocks.append(Block(block))
                self.r, own = self.blocks[0].r, self.blocks[k].r
                if own != self.r:
                    raise InvalidArgumentError(f"its r is {own}, but that of the first block is {self.r}")
        self.rows = tuple(block.terms.m for block in self.blocks)
        self.m = sum(self.rows)
        self.columns = tuple(block.terms.n for block in self.blocks)
        self.has_sparse = any(block.terms.has_sparse for block in self.blocks)

    def description(self) -> str:
        """What two systems of one call must agree in."""
        return f"{counted(len(self.blocks), 'block')} with r = {self.r}"

    def structs(self, sparse: bool) -> list[mpencil_block | mpencil_sparse_block]:
        structs = []
        for k, block in enumerate(self.blocks):
            with located("block", k):
                structs.append(block.struct(sparse))
        return structs

    def arguments(self, *, sparse: bool = False) -> tuple[object, ...]:
        """The r, block_count and blocks with which the C functions begin. They point into this object's arrays."""
        return self.r, len(self.blocks), struct_array(self.structs(sparse))

    def call(self, function: Any, arguments: Sequence[object], options: Options) -> Solution:
        """For a function whose last arguments are the options and the place for this system's solution."""
        check_shapes(options, self.r)
        return self.with_sizes(call_for_solution(function, arguments, options))

    def with_sizes(self, solution: Solution) -> Solution:
        """The library gives only the sums of the blocks' sizes."""
        return dataclasses.replace(solution, block_rows=self.rows, block_columns=self.columns)


def solve_system(blocks: Blocks, **options: Unpack[Options]) -> Solution:
    """Finds every λ at which each block M_k has an x_k ≠ 0 with M_k(λ) x_k = 0.

    A block is a pencil [A0, ..., Ar] or a `PolynomialBlock`. Each has its own shape, and all have the same r. A
    number stands for a 1 × 1 matrix, so [-5, 0, 1] is the equation λ2 = 5. With any `PolynomialBlock`, only the
    finite solutions are found. `x1, x2 = solution.parts()` gives the eigenvectors of each block.

    With `wanted`, `indices` or a `box`, r square blocks that have sparse matrices stay sparse.
    """
    system = System(blocks)
    function = library.mpencil_solve_sparse if system.has_sparse else library.mpencil_solve_system
    return system.call(function, system.arguments(sparse=system.has_sparse), options)


def merge_system(blocks: Blocks, shares: Shares, **options: Unpack[Options]) -> Solution:
    """`merge_shares` for the shares of `solve_system`. They take pencils whose m - n + 1 add up to r."""
    system = System(blocks)
    return system.call(library.mpencil_merge_system, (*system.arguments(), *share_arguments(shares, system.r)), options)
