"""A sparse problem whose eigenvalues have a closed form."""

import numpy as np

from packages import sparse


def string(n):
    """The sparse stiffness and mass matrices of n equal masses between two walls."""
    return sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (n, n)), sparse.identity(n)


def string_eigenvalues(n):
    return 4 * np.sin(np.arange(1, n + 1) * np.pi / (2 * n + 2)) ** 2
