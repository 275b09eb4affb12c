"""Times SciPy's eigs on a real matrix polynomial, and prints the least seconds and the distances from the target.

The arguments are a file of doubles, with the term, row, column and value of each entry; the number of eigenvalues; and
the two parts of the target. The leading term is plus or minus the identity.
"""

import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigs


def main() -> None:
    entries = np.fromfile(sys.argv[1]).reshape(-1, 4)
    count, target = int(sys.argv[2]), complex(*map(float, sys.argv[3:]))
    term, row, column = entries[:, :3].astype(int).T
    n, degree = int(row.max()) + 1, int(term.max())
    side_by_side = sparse.csc_array((entries[:, 3], (row, column + n * term)))
    last = -side_by_side[:, : n * degree] / side_by_side[0, n * degree]
    companion = sparse.vstack([sparse.eye(n * (degree - 1), n * degree, k=n), last]) if degree > 1 else last
    companion = companion.tocsc().astype(complex if target.imag else float)
    least, start = np.inf, time.perf_counter()
    while time.perf_counter() - start < 1:
        before = time.perf_counter()
        values, _ = eigs(companion, count, sigma=target if target.imag else target.real)
        least = min(least, time.perf_counter() - before)
    print(least, *np.sort(np.abs(values - target)))


main()
