"""What a user's type checker must make of the package. mypy checks this file; nothing runs it."""

from typing import Any, assert_type

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

import mpencil

a = np.eye(2)
solution = mpencil.solve([a, a, [[1, 2], [3, 4]]], threads=1, memory_limit=4e9, progress=print)
assert_type(solution.eigenvalues, NDArray[np.complex128])
assert_type(mpencil.solve(a, a, a, method="homotopy"), mpencil.Solution)
assert_type(mpencil.solve_batch(np.ones((5, 3, 4, 3)))[0], mpencil.Solution | mpencil.MPencilError)
assert_type(mpencil.arma11([1.0, 2.0, 4.0])[0].gamma, float)
assert_type(mpencil.h2_reduce([1], [1, 3, 2], 1)[0].denominator, NDArray[np.float64])
reduced = mpencil.h2_reduce_state_space((-a, [1, 1], [1, 2]), 1)
assert_type(reduced[0].A, NDArray[np.float64])
assert_type(mpencil.h2_reduce_state_space(reduced[0], 1).lower_bound, float)
assert_type(mpencil.arma([1.0, 2.0, 4.0], 1, 0)[0].alpha, NDArray[np.float64])
assert_type(mpencil.zeros(reduced[0], E=a, vectors="none").values, NDArray[np.complex128])
assert_type(mpencil.delay_margins(0, -1).margin, float)
assert_type(mpencil.plot(solution), Axes)
system = mpencil.solve_system([[a, a, a], [-5, 0, 1], mpencil.PolynomialBlock([a, a], [[0, 0], [2, 1]])])
assert_type(system.parts()[0], NDArray[np.complex128])
swept = mpencil.sweep(([a, t * a] for t in (1, 2)), wanted=1, target=2j, target_parameter=1)
assert_type(swept[0], mpencil.Solution | mpencil.MPencilError)
assert_type(mpencil.sweep([[[a, a, a], [-5, 0, 1]]]).branches(2), NDArray[np.complex128])
assert_type(mpencil.plot_sweep(swept, [1, 2], part="imag"), Axes)
reported = mpencil.solve(a, a, finite_only=True, time_limit=2.5, trace=True, structure=True)
assert_type(reported.trace[0].seconds, float)
assert_type(reported.structure, mpencil.KroneckerStructure | None)
assert_type(mpencil.solve_system([[a, a, a]] * 2, indices=[[0, 1]]).index, NDArray[np.int64] | None)
assert_type(mpencil.solve(a, a, a, wanted=1, target=[1, 2j], skip_count=True), mpencil.Solution)
boxed = mpencil.critical_points([a, a, a], 2, box=[(0, 1), (-np.inf, 2)], vectors="both")
assert_type(boxed.left_vectors, NDArray[np.complex128] | None)
assert_type(boxed.eigenvectors.real.size, int | Any)
assert_type(mpencil.derivatives([a, a], mpencil.PolynomialBlock([a], [2]), reported), NDArray[np.complex128])
assert_type(mpencil.null_space_system([[a, a, a], [-5, 0, 1]], [1, 2, 5])[0], NDArray[np.complex128])
ends = mpencil.Robin([1, 2], 1)
modes = mpencil.solve_equations(
    [mpencil.DifferentialEquation(np.cos, 0, [lambda x: x**2, 1], interval=(0, 1), boundary=("neumann", ends))],
    wanted=2,
)
assert_type(modes[0].functions[0].tail, float)
assert_type(mpencil.plot_modes(modes[:1]), list[Axes])

# Strict mode reports an ignore that is not needed, so each of these lines must be an error.
mpencil.solve([a, a], method="qz")  # type: ignore[call-overload]
mpencil.DifferentialEquation(1, 0, 1, interval=(0, 1), boundary=["free", None])  # type: ignore[list-item]
mpencil.critical_points([a, a, a], vectors="left")  # type: ignore[arg-type]
mpencil.refine([a, a], [1, 2], tol=1e-8)  # type: ignore[call-arg]
