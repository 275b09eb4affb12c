"""From the caller's arrays to the library's, which are packed, column-major copies in double precision."""

import math
import mmap
import numbers
import sys
from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from contextlib import suppress
from typing import Any, Protocol, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentTypeError, InvalidArgumentError, NotFiniteError, TooLargeError
from ._scalars import wrong_type


class SparseMatrix(Protocol):
    """A sparse matrix or array of SciPy."""

    def toarray(self) -> Any: ...


Matrix: TypeAlias = ArrayLike | SparseMatrix
Matrices: TypeAlias = Iterable[Matrix]
ComplexArray: TypeAlias = NDArray[np.complex128]
RealArray: TypeAlias = NDArray[np.float64]
IntegerArray: TypeAlias = NDArray[np.int64]
Element = TypeVar("Element", bound=np.generic)


def allocate(shape: tuple[int, ...], dtype: type[Element], name: str, *, lazily: bool = False) -> NDArray[Element]:
    """Zeros. Lazy ones take memory only where they are written, whereas NumPy's come in huge pages."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    try:
        if not lazily:
            return np.zeros(shape, dtype)
        pages = mmap.mmap(-1, size, access=mmap.ACCESS_COPY)
    except (MemoryError, OSError, OverflowError, ValueError):
        raise TooLargeError(f"{name} would take {size:.3g} bytes, which is more than can be allocated") from None
    if sys.platform == "linux":
        with suppress(OSError):  # The kernel has no huge pages.
            pages.madvise(mmap.MADV_NOHUGEPAGE)
    return np.frombuffer(pages, dtype).reshape(shape)


def _is_sparse(value: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def _from_objects(array: NDArray[Any], name: str) -> NDArray[Any]:
    """Converts fractions, long integers, constant symbolic expressions and the like."""
    converted = allocate(array.shape, np.complex128, name)
    for index, entry in np.ndenumerate(array):
        place = f"{name}{list(index)}" if index else name
        if isinstance(entry, str | bytes):
            raise wrong_type(entry, place, "a number")
        try:
            converted[index] = complex(entry)
        except OverflowError:
            raise NotFiniteError(f"{place} is too large for a float") from None
        except (TypeError, ValueError):
            raise wrong_type(entry, place, "a number") from None
    return converted if converted.imag.any() else converted.real


def dense(value: object, name: str) -> NDArray[Any]:
    """An array of numbers, of any shape and type. It may share the caller's memory."""
    if np.ma.is_masked(value):
        raise InvalidArgumentError(f"{name} has masked entries; fill them first")
    try:
        array = np.asarray(value.toarray() if _is_sparse(value) else value)  # type: ignore[attr-defined]
    except (TypeError, ValueError) as error:
        raise InvalidArgumentError(f"{name} is not a rectangular array of numbers: {error}") from None
    if array.dtype.kind == "O":
        if array.ndim == 0 and not isinstance(value, numbers.Number):
            raise wrong_type(value, name, "an array of numbers")
        return _from_objects(array, name)
    if array.dtype.kind not in "biufc":
        raise ArgumentTypeError(f"{name} has entries of type {array.dtype}; they must be numbers")
    return array


def _flat(value: object, name: str) -> NDArray[Any]:
    array = dense(value, name)
    if sum(extent != 1 for extent in array.shape) > 1:
        raise InvalidArgumentError(f"{name} has shape {array.shape}; it must be a vector")
    return array.reshape(-1)


def complex_vector(value: object, name: str, length: int | None = None) -> ComplexArray:
    """Takes a row or a column too."""
    array = _flat(value, name)
    if length is not None and len(array) != length:
        raise InvalidArgumentError(f"{name} has {len(array)} entries; it must have {length}")
    return np.array(array, np.complex128)


def real_vector(value: object, name: str) -> RealArray:
    array = _flat(value, name)
    if array.imag.any():
        raise InvalidArgumentError(f"{name} has complex entries; it must be real")
    return np.array(array.real, np.float64)


def real_matrix(array: NDArray[Any], name: str) -> RealArray:
    """A column-major copy."""
    return real_vector(array.ravel("F"), name).reshape(array.shape, order="F")


def square_matrix(value: object, name: str) -> RealArray:
    array = dense(value, name)
    if array.ndim != 2 or array.shape[0] != array.shape[1] or array.size == 0:
        raise InvalidArgumentError(f"{name} has shape {array.shape}; it must be a square matrix, and not empty")
    return real_matrix(array, name)


def whole_numbers(array: NDArray[Any], name: str) -> IntegerArray:
    """A packed copy of an array of powers or indices."""
    with np.errstate(invalid="ignore"):
        whole = np.array(array.real, np.int64, order="C")
    for place in np.argwhere((whole != array) | (whole < 0)).tolist():
        raise InvalidArgumentError(f"{name}{place} is {array[*place]}; it must be a small whole number, 0 or more")
    return whole


def split(vectors: ComplexArray, lengths: Sequence[int]) -> tuple[ComplexArray, ...]:
    """Views of consecutive parts of each row."""
    return tuple(np.split(vectors, np.cumsum(lengths[:-1], dtype=np.int64), axis=-1))


def is_list(value: object) -> bool:
    return isinstance(value, Sequence | np.ndarray) and not isinstance(value, str | bytes) and np.iterable(value)


def items(value: Any, name: str, expected: str) -> list[Any]:
    """The members of a list, or of any other iterable that has an order."""
    if not isinstance(value, str | bytes | Mapping | AbstractSet) and not _is_sparse(value):
        try:
            members = iter(value)
        except TypeError:
            pass
        else:
            if found := list(members):
                return found
            raise InvalidArgumentError(f"{name} is empty; it must be {expected}")
    raise wrong_type(value, name, expected)


def named_matrices(pencil: object, name: str, prefix: str = "") -> dict[str, object]:
    """The matrices of a pencil, by the names that errors give them."""
    expected = "a list of matrices [A0, A1, ...], or an array with one for each first index"
    if isinstance(pencil, np.ndarray) and pencil.dtype.kind != "O" and pencil.ndim != 3:
        raise InvalidArgumentError(f"{name} has shape {pencil.shape}; it must be {expected}")
    return {f"{prefix}A{k}": matrix for k, matrix in enumerate(items(pencil, name, expected))}


class Terms:
    """The caller's matrices of one shape, by name. Each is an array of numbers or a sparse matrix, and no copy."""

    def __init__(self, named: Mapping[str, object]) -> None:
        self.matrices: dict[str, Any] = {
            name: matrix if _is_sparse(matrix) else dense(matrix, name) for name, matrix in named.items()
        }
        first = next(iter(self.matrices))
        shape = self.matrices[first].shape
        for name, matrix in self.matrices.items():
            if len(matrix.shape) != 2 or 0 in matrix.shape:
                raise InvalidArgumentError(f"{name} has shape {matrix.shape}; it must be a matrix, and not empty")
            if matrix.shape != shape:
                raise InvalidArgumentError(f"{name} has shape {matrix.shape}, but {first} has shape {shape}")
        self.m, self.n, self.count = int(shape[0]), int(shape[1]), len(self.matrices)
        self.is_real = all(matrix.dtype.kind != "c" for matrix in self.matrices.values())
        self.has_sparse = any(map(_is_sparse, self.matrices.values()))


class Stack:
    """A dense copy of matrices of one shape. `data[k]` is the transpose of the kth, which makes it column-major."""

    def __init__(self, terms: Terms, *, keep_real: bool = False) -> None:
        """The data is complex, unless `keep_real` is set and every matrix has a real type."""
        self.m, self.n, self.is_real = terms.m, terms.n, terms.is_real
        dtype = np.float64 if keep_real and self.is_real else np.complex128
        # The library refuses a problem that is too large by its sizes, and sparse ones must not fill memory first.
        extents = (terms.count, self.n, self.m)
        self.data: NDArray[Any] = allocate(extents, dtype, "a dense copy of the matrices", lazily=terms.has_sparse)
        for target, matrix in zip(self.data, terms.matrices.values(), strict=True):
            if isinstance(matrix, np.ndarray):
                target[...] = matrix.T
            else:
                entries = matrix.tocoo(copy=True)
                entries.sum_duplicates()
                target[entries.col, entries.row] = entries.data


def pencil_terms(pencil: object) -> Terms:
    return Terms(named_matrices(pencil, "the pencil"))


class Pencil(Stack):
    """The matrices A0, ..., Ar. `arguments` has the m, n, r, a and lda with which most C functions begin."""

    def __init__(self, pencil: object, *, keep_real: bool = False) -> None:
        super().__init__(pencil if isinstance(pencil, Terms) else pencil_terms(pencil), keep_real=keep_real)
        self.r = parameter_count(len(self.data))
        self.arguments: Sequence[object] = (self.m, self.n, self.r, self.data, self.m)


def parameter_count(matrix_count: int) -> int:
    if matrix_count < 2:
        raise InvalidArgumentError("a pencil needs two matrices at least, A0 and A1")
    return matrix_count - 1
