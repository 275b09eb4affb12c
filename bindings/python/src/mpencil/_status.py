"""From the library's statuses to exceptions and warnings."""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple, Self

from . import _errors, _header
from ._library import library

Status = Literal["ok", "incomplete"]

ERRORS: dict[int, type[_errors.MPencilError]] = {
    _header.MPENCIL_INVALID_ARGUMENT: _errors.InvalidArgumentError,
    _header.MPENCIL_NOT_FINITE: _errors.NotFiniteError,
    _header.MPENCIL_TOO_LARGE: _errors.TooLargeError,
    _header.MPENCIL_OUT_OF_MEMORY: _errors.OutOfMemoryError,
    _header.MPENCIL_CANCELLED: _errors.CancelledError,
    _header.MPENCIL_NO_CONVERGENCE: _errors.NoConvergenceError,
    _header.MPENCIL_UNSUPPORTED: _errors.UnsupportedError,
    _header.MPENCIL_INTERNAL: _errors.InternalError,
}
# The doubt that skip_count brings. In a batch or a sweep, the member is named before it.
_UNCOUNTED = re.compile(r"(\w+ \d+ \(counted from 1\): )?nearer ones may exist")


class Outcome(NamedTuple):
    """How a call ended."""

    code: int
    message: str

    @classmethod
    def general(cls, code: int) -> Self:
        """For a status whose own message is not kept."""
        return cls(code, library.mpencil_status_message(code).decode() if code else "")

    @property
    def status(self) -> Status:
        return "ok" if self.code == _header.MPENCIL_OK else "incomplete"

    def error(self) -> _errors.MPencilError:
        return ERRORS.get(self.code, _errors.MPencilError)(self.message)

    def is_expected(self, options: Mapping[str, object]) -> bool:
        """Whether its doubt is the one that the caller accepted by passing `skip_count`."""
        return bool(options.get("skip_count") and _UNCOUNTED.match(self.message))

    def warn(self) -> None:
        if self.code == _header.MPENCIL_INCOMPLETE:
            _errors.warn(_errors.IncompleteWarning(self.message))


def check(code: int) -> Outcome:
    """Raises the error of the call that this thread has just made, if it failed."""
    outcome = Outcome(code, library.mpencil_last_error().decode(errors="replace") if code else "")
    if code < 0:
        raise outcome.error()
    return outcome
