"""Checks of single arguments. Each takes the value, and the name by which an error speaks of it."""

import numbers
import reprlib
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np

from ._errors import ArgumentTypeError, InvalidArgumentError

Key = TypeVar("Key")


def wrong_type(value: object, name: str, expected: str) -> ArgumentTypeError:
    return ArgumentTypeError(f"{name} is {reprlib.repr(value)}; it must be {expected}")


def real(value: object, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong_type(value, name, "a real number")
    try:
        return float(value)
    except OverflowError:
        raise InvalidArgumentError(f"{name} is too large for a float") from None


def complex_number(value: object, name: str) -> complex:
    if isinstance(value, bool) or not isinstance(value, numbers.Complex):
        raise wrong_type(value, name, "a number")
    return complex(real(value.real, name), real(value.imag, name))


def integer(value: Any, name: str, bits: int = 64) -> int:
    """A whole number, which may be written as 4e9. ctypes would wrap one that does not fit."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong_type(value, name, "a whole number")
    if not isinstance(value, numbers.Integral) and not real(value, name).is_integer():
        raise InvalidArgumentError(f"{name} is {value}; it must be a whole number")
    whole = int(value)  # type: ignore[call-overload]
    if not -(2 ** (bits - 1)) <= whole < 2 ** (bits - 1):
        raise InvalidArgumentError(f"{name} does not fit in a signed integer of {bits} bits")
    return int(whole)


def flag(value: Any, name: str) -> bool:
    if not isinstance(value, numbers.Integral | np.bool_) or value not in (0, 1):
        raise wrong_type(value, name, "True or False")
    return bool(value)


def choice(value: object, name: str, codes: Mapping[Key, int]) -> int:
    """The code of one of a few names."""
    for key, code in codes.items():
        if isinstance(value, type(key)) and value == key:
            return code
    raise InvalidArgumentError(f"{name} is {reprlib.repr(value)}; it must be one of {', '.join(map(repr, codes))}")
