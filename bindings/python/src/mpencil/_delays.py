"""The delays at which a system is stable."""

from dataclasses import dataclass
from typing import Annotated, Unpack

import numpy as np

from ._arrays import IntegerArray, Matrix, RealArray, dense, real_matrix, square_matrix
from ._calls import call_for_object
from ._errors import InvalidArgumentError
from ._header import mpencil_delays
from ._library import library
from ._options import Options
from ._plants import packed
from ._records import Shape, copy_record
from ._status import Outcome, Status
from ._tables import counted, number, shortened, table


@dataclass(frozen=True, eq=False, repr=False)
class DelayMargins:
    """How the stability of a system depends on its delay. The crossings are in ascending order of `delay`.

    margin: the least delay at which the system is not stable; infinite if there is none.
    frequency: for each crossing, the ω > 0 at which roots reach the imaginary axis.
    delay: the least delay at which they do. It recurs with the period 2π/ω.
    direction: the pairs of roots that become unstable there as the delay grows, less those that become stable.
    intervals: a row (start, end) for each interval of delays in which the system is stable. The first starts at 0.
    status, message: "ok", or "incomplete" and why. A missing crossing may make the margin too large.
    """

    margin: float
    frequency: Annotated[RealArray, Shape("count")]
    delay: Annotated[RealArray, Shape("count")]
    direction: Annotated[IntegerArray, Shape("count")]
    intervals: Annotated[RealArray, Shape("interval_count", "ends")]
    status: Status
    message: str

    def __repr__(self) -> str:
        def row(k: int) -> list[str]:
            return [number(self.frequency[k]), number(self.delay[k]), f"{self.direction[k]:+d}"]

        def interval(k: int) -> str:
            return f"Stable from {' to '.join(map(number, self.intervals[k]))}"

        count = len(self.delay)
        lines = [f"DelayMargins ({self.status}): margin {number(self.margin)}, {counted(count, 'crossing')}"]
        lines += table(["frequency", "delay", "direction"], count, row) + shortened(len(self.intervals), interval)
        return "\n".join([*lines, self.message] if self.message else lines)


def delay_margins(A: Matrix, B: Matrix, **options: Unpack[Options]) -> DelayMargins:
    """Finds where roots of x' = A x + B x(t - τ) reach the imaginary axis, and the delays τ at which it is stable.

    A and B are real and square, or numbers. A + B must be stable.
    """
    a, given = square_matrix(np.atleast_2d(dense(A, "A")), "A"), dense(B, "B")
    if np.atleast_2d(given).shape != a.shape:
        raise InvalidArgumentError(
            f"B has shape {given.shape}; it must have A's shape, {a.shape}. "
            "For a delayed feedback u = -K x(t - τ), pass -B @ K"
        )
    b = real_matrix(np.atleast_2d(given), "B")

    def copy(struct: mpencil_delays, outcome: Outcome) -> DelayMargins:
        return copy_record(DelayMargins, struct, {"ends": 2}, status=outcome.status, message=outcome.message)

    arguments = (len(a), *packed(a), *packed(b))
    found, outcome = call_for_object(
        library.mpencil_delay_margins, arguments, options, copy, library.mpencil_delays_free
    )
    outcome.warn()
    return found
