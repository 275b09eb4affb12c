"""All solutions of multiparameter matrix pencil problems (λ0 A0 + ... + λr Ar) x = 0.

Start with `solve([A0, A1, A2]).eigenvalues`, which has one eigenvalue (λ0, λ1, λ2) in each row.
"""

from ._batches import solve_batch
from ._critical import critical_points
from ._delays import DelayMargins, delay_margins
from ._derivatives import derivatives, derivatives_system
from ._differential import DifferentialEquation, Robin
from ._errors import (
    ArgumentTypeError,
    CancelledError,
    IncompleteWarning,
    InternalError,
    InvalidArgumentError,
    MPencilError,
    NoConvergenceError,
    NotDrawnWarning,
    NotFiniteError,
    OutOfMemoryError,
    TooLargeError,
    UnresolvedWarning,
    UnsupportedError,
)
from ._library import version
from ._models import (
    ArmaFit,
    ArmaModel,
    Models,
    Realization,
    ReducedModel,
    StateSpaceModel,
    arma,
    arma11,
    h2_reduce,
    h2_reduce_state_space,
    realize2,
)
from ._modes import Mode, ModeFunction, Modes, solve_equations
from ._operators import (
    CommutingMatrices,
    anticommutator,
    commutator,
    commuting_matrices,
    kronecker_determinants,
    operator_determinants,
)
from ._options import Options
from ._plot import plot
from ._plot_modes import plot_modes
from ._plot_sweep import plot_sweep
from ._pointwise import null_space, null_space_system, refine, refine_system
from ._reports import KroneckerStructure, Trace, TraceStep
from ._shares import merge_shares
from ._solution import ClosestMiss, Component, Equation, Solution
from ._solvers import solve, solve_polynomial
from ._sweeps import Sweep, sweep
from ._systems import PolynomialBlock, merge_system, solve_system
from ._tensors import Transform, decompose, transform
from ._zeros import Zeros, zeros

__version__ = version()
__all__ = [
    "ArgumentTypeError",
    "ArmaFit",
    "ArmaModel",
    "CancelledError",
    "ClosestMiss",
    "CommutingMatrices",
    "Component",
    "DelayMargins",
    "DifferentialEquation",
    "Equation",
    "IncompleteWarning",
    "InternalError",
    "InvalidArgumentError",
    "KroneckerStructure",
    "MPencilError",
    "Mode",
    "ModeFunction",
    "Models",
    "Modes",
    "NoConvergenceError",
    "NotDrawnWarning",
    "NotFiniteError",
    "Options",
    "OutOfMemoryError",
    "PolynomialBlock",
    "Realization",
    "ReducedModel",
    "Robin",
    "Solution",
    "StateSpaceModel",
    "Sweep",
    "TooLargeError",
    "Trace",
    "TraceStep",
    "Transform",
    "UnresolvedWarning",
    "UnsupportedError",
    "Zeros",
    "anticommutator",
    "arma",
    "arma11",
    "commutator",
    "commuting_matrices",
    "critical_points",
    "decompose",
    "delay_margins",
    "derivatives",
    "derivatives_system",
    "h2_reduce",
    "h2_reduce_state_space",
    "kronecker_determinants",
    "merge_shares",
    "merge_system",
    "null_space",
    "null_space_system",
    "operator_determinants",
    "plot",
    "plot_modes",
    "plot_sweep",
    "realize2",
    "refine",
    "refine_system",
    "solve",
    "solve_batch",
    "solve_equations",
    "solve_polynomial",
    "solve_system",
    "sweep",
    "transform",
    "version",
    "zeros",
]

# Tracebacks, warnings and pickles then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
