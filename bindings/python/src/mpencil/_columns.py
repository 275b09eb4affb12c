"""From the caller's matrices to the library's compressed columns. SciPy is used only through its matrices' methods."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import IntegerArray, Terms, allocate
from ._errors import InvalidArgumentError, TooLargeError
from ._header import mpencil_sparse_block
from ._library import pointer_to

# With more columns than this, and than entries, the starts alone might fill memory before the library could refuse.
_MOST_HOLLOW_COLUMNS = 2**24


class _Compressed(NamedTuple):
    starts: NDArray[Any]
    rows: NDArray[Any]
    values: NDArray[Any]


def _compress(matrix: Any, name: str) -> _Compressed:
    if isinstance(matrix, np.ndarray):
        columns, rows = np.nonzero(matrix.T)
        return _Compressed(np.searchsorted(columns, np.arange(matrix.shape[1] + 1)), rows, matrix[rows, columns])
    try:
        # SciPy's checks and conversions may work in place, and the conversions trust the indices.
        own = matrix.copy()
        if hasattr(own, "check_format"):
            own.check_format(full_check=True)
    except ValueError as error:
        raise InvalidArgumentError(f"{name} is not a valid sparse matrix: {error}") from None
    own = own.tocsc()
    own.sum_duplicates()  # In the matrix's own type, as in its `toarray`.
    return _Compressed(own.indptr, own.indices, own.data)


class Columns:
    """A copy of matrices of one shape, dense or sparse, side by side in compressed columns."""

    def __init__(self, terms: Terms) -> None:
        self.sizes, n = (terms.m, terms.n, terms.count), terms.n
        if n > _MOST_HOLLOW_COLUMNS and n > (stored := sum(matrix.size for matrix in terms.matrices.values())):
            raise TooLargeError(
                f"the matrices have {n} columns and only {stored} entries; with an empty column the problem needs "
                "a dense copy, which is too large"
            )
        parts = [_compress(matrix, name) for name, matrix in terms.matrices.items()]
        count, first = sum(len(part.rows) for part in parts), 0
        self.starts = allocate((n * terms.count + 1,), np.int64, "the starts of the columns")
        self.rows = allocate((count,), np.int64, "the rows of the entries")
        self.values = allocate((count,), np.complex128, "a copy of the entries")
        for k, part in enumerate(parts):
            last = first + len(part.rows)
            self.starts[k * n : (k + 1) * n + 1] = part.starts.astype(np.int64) + first
            self.rows[first:last], self.values[first:last] = part.rows, part.values
            first = last

    def struct(self, exponents: IntegerArray | None) -> mpencil_sparse_block:
        """It points into this object's arrays. A pencil has no exponents."""
        return mpencil_sparse_block(*self.sizes, *map(pointer_to, (exponents, self.starts, self.rows, self.values)))
