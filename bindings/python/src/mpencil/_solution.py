"""The solution set, copied out of the library's memory."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import ComplexArray, IntegerArray, RealArray, dense, split
from ._calls import call_for_object
from ._errors import InvalidArgumentError
from ._header import mpencil_component, mpencil_solution
from ._library import library
from ._options import METHODS, Method, Options
from ._records import Shape, copy_array, copy_record
from ._reports import KroneckerStructure, Trace, copy_structure, copy_trace
from ._status import Outcome, Status
from ._tables import counted, number, shortened, table

_METHOD_NAMES = {code: name for name, code in METHODS.items()}
_NO_STEPS = Trace()


@dataclass(frozen=True, eq=False)
class Equation:
    """A homogeneous polynomial, whose term t is `coefficients[t] * prod(λ ** exponents[t])`."""

    exponents: Annotated[IntegerArray, Shape("equation_terms", "r+1")]
    coefficients: Annotated[ComplexArray, Shape("equation_terms")]

    def __call__(self, points: ArrayLike) -> Any:
        """The value at one λ of r+1 entries, or at each row of an array of them."""
        array, length = dense(points, "points").astype(np.complex128), self.exponents.shape[1]
        if array.shape[-1:] != (length,):
            raise InvalidArgumentError(f"points has shape {array.shape}; each must have r+1 = {length} entries")
        return np.prod(array[..., np.newaxis, :] ** self.exponents, axis=-1) @ self.coefficients


@dataclass(frozen=True, eq=False, repr=False)
class Component:
    """One irreducible curve, surface, ... of solutions.

    The rows of `points` and `vectors` are `degree` eigenpairs on it. `nullity` is that at a general point.
    `equation` is None unless the dimension is r - 1, and where it is too large or too ill-conditioned to find.
    """

    dimension: int
    degree: int
    nullity: int
    points: Annotated[ComplexArray, Shape("degree", "r+1")]
    vectors: Annotated[ComplexArray, Shape("degree", "n")]
    equation: Equation | None

    def __repr__(self) -> str:
        return f"Component(dimension={self.dimension}, degree={self.degree}, nullity={self.nullity})"


@dataclass(frozen=True, eq=False)
class ClosestMiss:
    """The pair that came closest to being a solution, and the tolerance at which it would count."""

    eigenvalue: Annotated[ComplexArray, Shape("r+1")]
    eigenvector: Annotated[ComplexArray, Shape("n")]
    backward_error: float


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """The solution set of a problem with m × n matrices and r parameters.

    Each array has a row, or an entry, for each of the `count` distinct isolated eigenvalues.
    `eigenvalues, eigenvectors = solution` takes out the first two.

    eigenvalues: rows (λ0, ..., λr). The finite ones come first, with λ0 = 1; those at infinity have λ0 = 0.
    eigenvectors: rows x of unit length. For a system they are [x_1, x_2, ...], and each of these `parts` is.
        With `vectors="none"`, None.
    left_vectors: with `vectors="both"`, rows y with `y.conj() @ M(λ) = 0`, in the same form; otherwise None.
    multiplicity: algebraic when m = n + r - 1.
    nullity: the dimension of the null space; `null_space` gives a basis.
    backward_error, condition: their product estimates the angle to the true eigenvalue.
    dimension: of the whole set: -1 empty, 0 finite, 1 with curves, ..., r every λ.
    components: the curves, surfaces and so on.
    closest: where there is no solution, the closest miss that was met.
    normal_rank: the rank at a general λ.
    method: the one that gave the answer.
    status, message: "ok", or "incomplete" and why.
    block_rows, block_columns: the m and the n of each block. For a system, `m` and `n` are the sums over the blocks.
    branch: in a sweep, the number of the eigenvalue that each row continues, from 0; otherwise None.
    radius: with `certify`, a simple solution, and no other row's, provably lies within this distance in every
        coordinate. It is infinite where the proof fails. Without `certify`, None.
    proved: whether those are provably all the solutions, or all in the `box`.
    trace: with the option `trace`, the steps of the solve; otherwise empty.
    structure: with the option `structure`, the Kronecker structure, unless that is in doubt; otherwise None.
    index: with `wanted`, `indices` or a `box`, for a definite system, a column for each block: how many eigenvalues of
        the Hermitian M(λ) lie below its zero one. For -y'' - λy, that is the number of nodes. Otherwise None.
    """

    eigenvalues: Annotated[ComplexArray, Shape("count", "r+1")]
    # Any stands for None, so that a type checker asks no test of those who leave `vectors` alone.
    eigenvectors: ComplexArray | Any
    multiplicity: Annotated[IntegerArray, Shape("count")]
    nullity: Annotated[IntegerArray, Shape("count")]
    backward_error: Annotated[RealArray, Shape("count")]
    condition: Annotated[RealArray, Shape("count")]
    m: int
    n: int
    r: int
    count: int
    dimension: int
    components: tuple[Component, ...]
    closest: ClosestMiss | None
    normal_rank: int
    method: Method
    status: Status
    message: str
    block_columns: tuple[int, ...]
    branch: IntegerArray | None = None
    radius: RealArray | None = None
    proved: bool = False
    trace: Trace = _NO_STEPS
    structure: KroneckerStructure | None = None
    index: IntegerArray | None = None
    left_vectors: ComplexArray | None = None
    block_rows: tuple[int, ...] = ()

    def parts(self, vectors: ArrayLike | None = None) -> tuple[ComplexArray, ...]:
        """Each block's columns of the eigenvectors, or of other vectors, such as a component's. They are views."""
        array = self.eigenvectors if vectors is None else np.asarray(dense(vectors, "vectors"), np.complex128)
        if array is None:
            raise InvalidArgumentError("the solution has no eigenvectors, as it was found with vectors='none'")
        if array.shape[-1:] != (self.n,):
            raise InvalidArgumentError(f"vectors has shape {array.shape}; each must have n = {self.n} entries")
        return split(array, self.block_columns)

    def left_parts(self) -> tuple[ComplexArray, ...]:
        """Each block's columns of the left vectors. They are views."""
        if self.left_vectors is None:
            raise InvalidArgumentError("the solution has no left vectors; ask for them with vectors='both'")
        return split(self.left_vectors, self.block_rows)

    def __iter__(self) -> Iterator[ComplexArray]:
        return iter((self.eigenvalues, self.eigenvectors))

    def __repr__(self) -> str:
        def row(k: int) -> list[str]:
            errors = [f"{self.backward_error[k]:.1e}", f"{self.condition[k]:.1e}"]
            if self.radius is not None:
                errors.append(f"{self.radius[k]:.1e}")
            if self.index is not None:
                errors.append(",".join(map(str, self.index[k])))
            return [*map(number, self.eigenvalues[k]), str(self.multiplicity[k]), *errors]

        contents = counted(self.count, "isolated eigenvalue")
        if self.components:
            contents += f" and {counted(len(self.components), 'component')}"
        if len(self.block_columns) > 1:
            contents += f" of {len(self.block_columns)} blocks"
        headings = [*(f"lambda{i}" for i in range(self.r + 1)), "multiplicity", "backward_error", "condition"]
        if self.radius is not None:
            headings.append("radius")
        if self.index is not None:
            headings.append("index")
        lines = [f"Solution ({self.status}): {contents}", *table(headings, self.count, row)]
        lines += shortened(len(self.components), lambda k: repr(self.components[k]))
        if self.closest is not None:
            place = ", ".join(map(number, self.closest.eigenvalue))
            lines.append(f"The closest miss is ({place}), with backward error {self.closest.backward_error:.1e}")
        if self.radius is not None:
            lines.append(f"The list is {'proved' if self.proved else 'not proved'} complete")
        if self.structure is not None:
            lines.append(repr(self.structure))
        if self.trace:
            heading, *steps = self.trace.table()
            lines += [heading, *shortened(len(steps), steps.__getitem__)]
        return "\n".join([*lines, self.message] if self.message else lines)


def _copy_component(struct: mpencil_component, sizes: dict[str, int]) -> Component:
    equation = copy_record(Equation, struct, sizes, "equation_") if struct.equation_terms else None
    return copy_record(Component, struct, sizes, equation=equation)


def copy_solution(struct: mpencil_solution, outcome: Outcome, options: Options) -> Solution:
    """An empty list has no radii and no vectors in C, so only the options tell which were asked for."""
    certify, vectors = options.get("certify"), options.get("vectors")
    has_right = struct.eigenvectors or (vectors != "none" and not struct.count)
    has_left = struct.left_vectors or (vectors == "both" and not struct.count)
    sizes = {"n": struct.n, "r+1": struct.r + 1}
    return copy_record(
        Solution,
        struct,
        sizes,
        eigenvectors=copy_array(struct.eigenvectors, struct.count, struct.n) if has_right else None,
        left_vectors=copy_array(struct.left_vectors, struct.count, struct.m) if has_left else None,
        components=tuple(_copy_component(struct.components[k].contents, sizes) for k in range(struct.component_count)),
        closest=copy_record(ClosestMiss, struct, sizes, "closest_") if struct.closest_eigenvalue else None,
        method=_METHOD_NAMES.get(struct.method, "auto"),
        status=outcome.status,
        message=outcome.message,
        block_rows=(struct.m,),
        block_columns=(struct.n,),
        branch=copy_array(struct.branch, struct.count) if struct.branch else None,
        radius=copy_array(struct.radius, struct.count) if struct.radius or (certify and not struct.count) else None,
        proved=bool(struct.proved),
        trace=copy_trace(struct),
        structure=copy_structure(struct),
        # A definite system has r blocks.
        index=copy_array(struct.index, struct.count, struct.r) if struct.index else None,
    )


def call_for_solution(function: Any, arguments: Sequence[object], options: Options) -> Solution:
    def copy(struct: mpencil_solution, outcome: Outcome) -> Solution:
        return copy_solution(struct, outcome, options)

    solution, outcome = call_for_object(function, arguments, options, copy, library.mpencil_solution_free)
    if not outcome.is_expected(options):
        outcome.warn()
    return solution
