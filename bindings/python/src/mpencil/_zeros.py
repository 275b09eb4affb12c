"""The zeros of a plant."""

from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np

from ._arrays import ComplexArray, IntegerArray, Matrix
from ._library import library
from ._options import Options, check_shapes
from ._plants import PlantLike, packed, read_plant
from ._solution import Solution, call_for_solution
from ._status import Status
from ._tables import counted, number, table


@dataclass(frozen=True, eq=False, repr=False)
class Zeros:
    """The distinct finite zeros s of a plant. Each array has an entry, or a row, for each of them.

    values, multiplicity: `np.repeat(values, multiplicity)` lists each as often as it counts.
    state_directions, input_directions: x and u, of unit length together, with (A - sE) x + B u = 0 and C x + D u = 0.
        A transfer function has no states of its own, and so None for x.
    output_directions: y with `y.conj() @ G(s) = 0`, unless s is a pole too. It is the end of a left vector of unit
        length. With `vectors="right"` it is None, and with `vectors="none"` all directions are.
    status, message: "ok", or "incomplete" and why.
    solution: that of the pencil [A - sE, B; C, D], with the errors, condition numbers and normal rank.
    """

    values: ComplexArray
    multiplicity: IntegerArray
    # Any stands for None, as in Solution.
    state_directions: ComplexArray | Any
    input_directions: ComplexArray | Any
    output_directions: ComplexArray | Any
    status: Status
    message: str
    solution: Solution

    def __repr__(self) -> str:
        def row(k: int) -> list[str]:
            return [number(self.values[k]), str(self.multiplicity[k])]

        count = len(self.values)
        lines = [
            f"Zeros ({self.status}): {counted(count, 'distinct zero')}",
            *table(["zero", "multiplicity"], count, row),
        ]
        return "\n".join([*lines, self.message] if self.message else lines)


def zeros(plant: PlantLike, *, E: Matrix | None = None, **options: Unpack[Options]) -> Zeros:
    """Finds the finite zeros of E x' = A x + B u, y = C x + D u, of any shape and in either kind of time.

    They are the s at which [A - sE, B; C, D] falls below its usual rank. The plant is as for `h2_reduce_state_space`,
    but need not be stable. E is the keyword, or the plant's attribute, or else the identity; it may be singular.
    `vectors` is "both" by default.
    """
    given = read_plant(plant, E)
    check_shapes(options, 1)
    if options.get("vectors") is None:
        options["vectors"] = "both"
    found = call_for_solution(library.mpencil_zeros, (*given.arguments(), *packed(given.d), *packed(given.e)), options)
    (x, u), (_, y) = (
        (None, None) if vectors is None else np.split(vectors, [len(given.a)], axis=1)
        for vectors in (found.eigenvectors, found.left_vectors)
    )
    states = x if given.own_states else None
    return Zeros(found.eigenvalues[:, 1], found.multiplicity, states, u, y, found.status, found.message, found)
