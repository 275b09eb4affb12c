"""Loads the shared library, and declares its functions."""

import ctypes
import os
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _header

# The element of each pointer that stands for an array.
DTYPES: dict[Any, np.dtype[Any]] = {
    ctypes.POINTER(ctypes.c_int32): np.dtype(np.int32),
    ctypes.POINTER(ctypes.c_int64): np.dtype(np.int64),
    ctypes.POINTER(ctypes.c_double): np.dtype(np.float64),
    ctypes.POINTER(_header.mpencil_complex): np.dtype(np.complex128),
}
_POINTERS = {dtype: kind for kind, dtype in DTYPES.items()}


def pointer_to(array: NDArray[Any] | None) -> Any:
    """For a field of a struct. The array must be packed, and the struct keeps it alive."""
    if array is None:
        return None
    kind = _POINTERS[array.dtype]
    return (kind._type_ * array.size).from_buffer(array)


class _ArrayArgument:
    """Lets a function take a packed NumPy array, or None, where C has a pointer to numbers."""

    def __init__(self, dtype: np.dtype[Any]) -> None:
        self.dtype = dtype

    def from_param(self, array: NDArray[Any] | None) -> ctypes.c_void_p | None:
        if array is None:
            return None
        if array.dtype != self.dtype or not (array.flags.c_contiguous and array.flags.aligned):
            raise TypeError(f"expected a packed array of {self.dtype}")
        return ctypes.c_void_p(array.ctypes.data)


def _load() -> ctypes.CDLL:
    name = {"win32": "mpencil.dll", "darwin": "libmpencil.dylib"}.get(sys.platform, "libmpencil.so")
    path = os.environ.get("MPENCIL_LIBRARY") or str(Path(__file__).with_name(name))
    try:
        # A CDLL releases the interpreter lock during each call.
        loaded = ctypes.CDLL(path)
        for symbol, (result, *arguments) in _header.FUNCTIONS.items():
            function = getattr(loaded, symbol)
            function.restype = result
            function.argtypes = [_ArrayArgument(DTYPES[kind]) if kind in DTYPES else kind for kind in arguments]
    except (OSError, AttributeError) as error:
        raise ImportError(
            f"cannot use the library {path}: {error}. Install the package with pip, which brings the library, "
            "or set MPENCIL_LIBRARY to the file of a library that is no older than the package"
        ) from error
    return loaded


library = _load()


def constants(prefix: str) -> dict[str, int]:
    """The header's constants that begin with the prefix, by the rest of their names."""
    return {name.removeprefix(prefix): code for name, code in vars(_header).items() if name.startswith(prefix)}


def version() -> str:
    """The version of the library in use, as "major.minor.patch"."""
    return str(library.mpencil_version().decode())
