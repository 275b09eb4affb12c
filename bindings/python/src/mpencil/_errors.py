"""The exceptions and warnings."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager


class MPencilError(Exception):
    """The base of this package's errors. The message names the cause."""


class InvalidArgumentError(MPencilError, ValueError):
    """An argument has the wrong shape, or a value out of range."""


class ArgumentTypeError(InvalidArgumentError, TypeError):
    """An argument has the wrong type, or an option is unknown."""


class NotFiniteError(InvalidArgumentError):
    """The input has a NaN or an infinity."""


class TooLargeError(MPencilError, MemoryError):
    """A size overflows, or the work cannot fit `memory_limit` or the machine."""


class OutOfMemoryError(MPencilError, MemoryError):
    """The system refused the memory that the work needs."""


class CancelledError(MPencilError):
    """`progress` returned True."""


class NoConvergenceError(MPencilError, ArithmeticError):
    """No method got an answer."""


class UnsupportedError(MPencilError):
    """The method that was asked for cannot take this problem."""


class InternalError(MPencilError, RuntimeError):
    """A fault in the library."""


class IncompleteWarning(UserWarning):
    """All that is listed is a solution, but something may be missing or misjudged."""


class UnresolvedWarning(UserWarning):
    """A listed mode of differential equations needs more points, or is no mode of theirs."""


class NotDrawnWarning(UserWarning):
    """A plot leaves out a curve that it could draw if it were given the pencil or the blocks."""


@contextmanager
def within(name: str) -> Iterator[None]:
    """Makes an error say which argument it is about."""
    try:
        yield
    except MPencilError as error:
        raise type(error)(f"{name}: {error}") from None


def located(noun: str, place: int) -> AbstractContextManager[None]:
    """Makes an error say which member of a list it is about, in the library's words."""
    return within(f"{noun} {place + 1} (counted from 1)")


def warn(warning: Warning) -> None:
    """Issues a warning at the line outside this package that led to it."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
