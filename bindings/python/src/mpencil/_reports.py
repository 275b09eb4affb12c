"""What the options `trace` and `structure` add to a solution."""

from dataclasses import dataclass
from typing import Annotated

from ._arrays import IntegerArray
from ._header import mpencil_solution
from ._records import Shape, copy_record
from ._tables import counted


@dataclass(frozen=True)
class TraceStep:
    """One step of a solve: a route, a reduction or a test.

    name: what was done. Names may change between releases.
    depth: 0 for the caller's problem, and one more for a problem that a step posed.
    seconds: the time that it took, with the steps inside it.
    closed, open: the solutions of its problem that it accounted for, and those that it left.
    """

    name: str
    depth: int
    seconds: float
    closed: int
    open: int


class Trace(tuple[TraceStep, ...]):
    """The steps of a solve, in the order in which they began. It prints as a table, indented by depth."""

    __slots__ = ()

    def table(self) -> list[str]:
        """The headings, and then a line for each step."""
        rows = [("step", "seconds", "closed", "open")]
        rows += [("  " * s.depth + s.name, f"{s.seconds:.6f}", str(s.closed), str(s.open)) for s in self]
        first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
        return ["  ".join([name.ljust(first), *map(str.rjust, cells, widths)]) for name, *cells in rows]

    def __repr__(self) -> str:
        return "\n".join([f"Trace of {counted(len(self), 'step')}", *(self.table() if self else [])])


@dataclass(frozen=True, eq=False, repr=False)
class KroneckerStructure:
    """The minimal indices of a matrix in one parameter, and the lengths of its chains at infinity. Each ascends."""

    right_indices: Annotated[IntegerArray, Shape("right_index_count")]
    left_indices: Annotated[IntegerArray, Shape("left_index_count")]
    infinite_chains: Annotated[IntegerArray, Shape("infinite_chain_count")]

    def __repr__(self) -> str:
        return f"KroneckerStructure({', '.join(f'{name}={array.tolist()}' for name, array in vars(self).items())})"


def copy_trace(struct: mpencil_solution) -> Trace:
    steps = (struct.steps[k] for k in range(struct.step_count))
    return Trace(copy_record(TraceStep, step, {}, name=step.name.decode()) for step in steps)


def copy_structure(struct: mpencil_solution) -> KroneckerStructure | None:
    return copy_record(KroneckerStructure, struct, {}) if struct.has_structure else None
