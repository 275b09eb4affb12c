"""The declarations of mpencil.h. Generated: `make header` in bindings/python writes this file again."""

from ctypes import CFUNCTYPE, POINTER, Structure, c_char_p, c_double, c_int32, c_int64, c_void_p
from typing import Any


class mpencil_complex(Structure):
    _fields_ = (("re", c_double), ("im", c_double))


class mpencil_options(Structure):
    _fields_ = (
        ("size", c_int64),
        ("method", c_int32),
        ("threads", c_int32),
        ("seed", c_int64),
        ("tolerance", c_double),
        ("memory_limit", c_int64),
        ("progress", CFUNCTYPE(c_int32, c_void_p, c_double)),
        ("user", c_void_p),
        ("below_normal_rank", c_int64),
        ("share_index", c_int64),
        ("share_count", c_int64),
        ("wanted", c_int64),
        ("target_parameter", c_int64),
        ("target", POINTER(mpencil_complex)),
        ("certify", c_int64),
        ("finite_only", c_int64),
        ("vectors", c_int64),
        ("box", POINTER(c_double)),
        ("time_limit", c_double),
        ("trace", c_int64),
        ("structure", c_int64),
        ("noise", c_double),
        ("skip_count", c_int64),
        ("target_length", c_int64),
        ("indices_length", c_int64),
        ("indices", POINTER(c_int64)),
    )


class mpencil_points(Structure):
    _fields_ = (
        ("axes", c_int64),
        ("count", c_int64),
        ("points", POINTER(c_double)),
        ("cropped", c_int64),
    )


class mpencil_block(Structure):
    _fields_ = (
        ("m", c_int64),
        ("n", c_int64),
        ("terms", c_int64),
        ("exponents", POINTER(c_int64)),
        ("a", POINTER(mpencil_complex)),
        ("lda", c_int64),
    )


class mpencil_sparse_block(Structure):
    _fields_ = (
        ("m", c_int64),
        ("n", c_int64),
        ("terms", c_int64),
        ("exponents", POINTER(c_int64)),
        ("column_start", POINTER(c_int64)),
        ("row", POINTER(c_int64)),
        ("value", POINTER(mpencil_complex)),
    )


class mpencil_models(Structure):
    _fields_ = (
        ("count", c_int64),
        ("parameter_count", c_int64),
        ("parameters", POINTER(c_double)),
        ("cost", POINTER(c_double)),
        ("relative_cost", POINTER(c_double)),
        ("global", c_int64),
        ("lower_bound", c_double),
        ("complete", c_int64),
        ("realizations", POINTER(c_double)),
    )


class mpencil_delays(Structure):
    _fields_ = (
        ("margin", c_double),
        ("count", c_int64),
        ("frequency", POINTER(c_double)),
        ("delay", POINTER(c_double)),
        ("direction", POINTER(c_int64)),
        ("interval_count", c_int64),
        ("intervals", POINTER(c_double)),
    )


class mpencil_component(Structure):
    _fields_ = (
        ("dimension", c_int64),
        ("degree", c_int64),
        ("nullity", c_int64),
        ("points", POINTER(mpencil_complex)),
        ("vectors", POINTER(mpencil_complex)),
        ("equation_terms", c_int64),
        ("equation_exponents", POINTER(c_int64)),
        ("equation_coefficients", POINTER(mpencil_complex)),
    )


class mpencil_step(Structure):
    _fields_ = (
        ("name", c_char_p),
        ("depth", c_int64),
        ("seconds", c_double),
        ("closed", c_int64),
        ("open", c_int64),
    )


class mpencil_solution(Structure):
    _fields_ = (
        ("m", c_int64),
        ("n", c_int64),
        ("r", c_int64),
        ("dimension", c_int64),
        ("count", c_int64),
        ("eigenvalues", POINTER(mpencil_complex)),
        ("eigenvectors", POINTER(mpencil_complex)),
        ("multiplicity", POINTER(c_int64)),
        ("nullity", POINTER(c_int64)),
        ("backward_error", POINTER(c_double)),
        ("condition", POINTER(c_double)),
        ("component_count", c_int64),
        ("components", POINTER(POINTER(mpencil_component))),
        ("method", c_int64),
        ("normal_rank", c_int64),
        ("closest_eigenvalue", POINTER(mpencil_complex)),
        ("closest_eigenvector", POINTER(mpencil_complex)),
        ("closest_backward_error", c_double),
        ("branch", POINTER(c_int64)),
        ("radius", POINTER(c_double)),
        ("proved", c_int64),
        ("left_vectors", POINTER(mpencil_complex)),
        ("index", POINTER(c_int64)),
        ("step_count", c_int64),
        ("steps", POINTER(mpencil_step)),
        ("has_structure", c_int64),
        ("right_index_count", c_int64),
        ("right_indices", POINTER(c_int64)),
        ("left_index_count", c_int64),
        ("left_indices", POINTER(c_int64)),
        ("infinite_chain_count", c_int64),
        ("infinite_chains", POINTER(c_int64)),
    )


MPENCIL_COMMUTATOR = 0
MPENCIL_COMMUTATOR_12 = 1
MPENCIL_COMMUTATOR_21 = 2
MPENCIL_ANTICOMMUTATOR = 3
MPENCIL_ANTICOMMUTATOR_11 = 4
MPENCIL_ANTICOMMUTATOR_22 = 5
MPENCIL_SCALING_ORTHOGONAL = 0
MPENCIL_SCALING_INTEGER = 1
MPENCIL_METHOD_AUTO = 0
MPENCIL_METHOD_KRONECKER = 1
MPENCIL_METHOD_RESULTANT = 2
MPENCIL_METHOD_HOMOTOPY = 3
MPENCIL_VECTORS_RIGHT = 0
MPENCIL_VECTORS_NONE = 1
MPENCIL_VECTORS_BOTH = 2
MPENCIL_OK = 0
MPENCIL_INCOMPLETE = 1
MPENCIL_INVALID_ARGUMENT = -1
MPENCIL_NOT_FINITE = -2
MPENCIL_TOO_LARGE = -3
MPENCIL_OUT_OF_MEMORY = -4
MPENCIL_CANCELLED = -5
MPENCIL_NO_CONVERGENCE = -6
MPENCIL_UNSUPPORTED = -7
MPENCIL_INTERNAL = -8
MPENCIL_TRANSFORM_K = 0
MPENCIL_TRANSFORM_H = 1
MPENCIL_TRANSFORM_F = 2
MPENCIL_TRANSFORM_SD = 3
MPENCIL_TRANSFORM_SL = 4
MPENCIL_TRANSFORM_SU = 5
MPENCIL_TRANSFORM_V = 6
MPENCIL_TRANSFORM_U = 7

# The result's type comes first.
FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "mpencil_collocation_points": (
        c_int32,
        c_int64,  # n
        c_double,  # start
        c_double,  # end
        POINTER(c_double),  # points
    ),
    "mpencil_collocation_block": (
        c_int32,
        c_int64,  # n
        c_double,  # start
        c_double,  # end
        c_int64,  # terms
        POINTER(mpencil_complex),  # coefficients
        POINTER(mpencil_complex),  # boundary
        POINTER(mpencil_complex),  # a
    ),
    "mpencil_collocation_interpolate": (
        c_int32,
        c_int64,  # n
        c_double,  # start
        c_double,  # end
        POINTER(mpencil_complex),  # values
        c_int64,  # count
        POINTER(c_double),  # places
        POINTER(mpencil_complex),  # results
    ),
    "mpencil_collocation_tail": (
        c_int32,
        c_int64,  # n
        POINTER(mpencil_complex),  # values
        POINTER(c_double),  # tail
    ),
    "mpencil_commutator": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        POINTER(mpencil_complex),  # a0
        POINTER(mpencil_complex),  # a1
        c_int64,  # lda
        c_int32,  # kind
        POINTER(mpencil_complex),  # result
        c_int64,  # capacity
        POINTER(c_int64),  # rows
        POINTER(c_int64),  # columns
    ),
    "mpencil_plane_curve_points": (
        c_int32,
        c_int64,  # terms
        POINTER(c_int64),  # exponents
        POINTER(mpencil_complex),  # coefficients
        POINTER(c_double),  # limits
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_points)),  # points
    ),
    "mpencil_plane_curve_landmarks": (
        c_int32,
        c_int64,  # terms
        POINTER(c_int64),  # exponents
        POINTER(mpencil_complex),  # coefficients
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_points)),  # points
    ),
    "mpencil_space_curve_points": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        POINTER(mpencil_block),  # blocks
        c_int64,  # axes
        POINTER(c_double),  # limits
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_points)),  # points
    ),
    "mpencil_space_curve_landmarks": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        POINTER(mpencil_block),  # blocks
        c_int64,  # axes
        c_int64,  # witness_count
        POINTER(mpencil_complex),  # witnesses
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_points)),  # points
    ),
    "mpencil_points_free": (
        None,
        POINTER(mpencil_points),  # points
    ),
    "mpencil_derivatives": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        POINTER(mpencil_block),  # blocks
        POINTER(mpencil_block),  # changes
        c_int64,  # count
        POINTER(mpencil_complex),  # eigenvalues
        POINTER(mpencil_options),  # options
        POINTER(mpencil_complex),  # derivatives
    ),
    "mpencil_derivatives_sparse": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        POINTER(mpencil_sparse_block),  # blocks
        POINTER(mpencil_sparse_block),  # changes
        c_int64,  # count
        POINTER(mpencil_complex),  # eigenvalues
        POINTER(mpencil_options),  # options
        POINTER(mpencil_complex),  # derivatives
    ),
    "mpencil_kronecker_determinants": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        POINTER(mpencil_complex),  # a
        c_int64,  # lda
        c_int32,  # scaling
        POINTER(mpencil_complex),  # gamma
        c_int64,  # capacity
        POINTER(c_int64),  # rows
        POINTER(c_int64),  # columns
    ),
    "mpencil_operator_determinants": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        POINTER(mpencil_complex),  # a
        c_int64,  # lda
        POINTER(mpencil_complex),  # delta
        c_int64,  # capacity
        POINTER(c_int64),  # rows
        POINTER(c_int64),  # columns
    ),
    "mpencil_commuting_matrices": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        POINTER(mpencil_complex),  # a
        c_int64,  # lda
        c_int32,  # scaling
        POINTER(mpencil_complex),  # alpha
        POINTER(mpencil_options),  # options
        POINTER(mpencil_complex),  # alpha_used
        POINTER(mpencil_complex),  # matrices
        c_int64,  # capacity
        POINTER(c_int64),  # rows
        POINTER(c_int64),  # columns
    ),
    "mpencil_h2_reduce": (
        c_int32,
        c_int64,  # numerator_length
        POINTER(c_double),  # numerator
        c_int64,  # denominator_length
        POINTER(c_double),  # denominator
        c_int64,  # order
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_models)),  # models
    ),
    "mpencil_h2_reduce_state_space": (
        c_int32,
        c_int64,  # n
        POINTER(c_double),  # a
        c_int64,  # lda
        POINTER(c_double),  # b
        POINTER(c_double),  # c
        c_int64,  # discrete
        c_int64,  # order
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_models)),  # models
    ),
    "mpencil_h2_reduce_mimo": (
        c_int32,
        c_int64,  # n
        c_int64,  # inputs
        c_int64,  # outputs
        POINTER(c_double),  # a
        c_int64,  # lda
        POINTER(c_double),  # b
        c_int64,  # ldb
        POINTER(c_double),  # c
        c_int64,  # ldc
        c_int64,  # discrete
        c_int64,  # order
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_models)),  # models
    ),
    "mpencil_arma": (
        c_int32,
        c_int64,  # length
        POINTER(c_double),  # y
        c_int64,  # p
        c_int64,  # q
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_models)),  # models
    ),
    "mpencil_arma11": (
        c_int32,
        c_int64,  # length
        POINTER(c_double),  # y
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_models)),  # models
    ),
    "mpencil_realize2": (
        c_int32,
        c_int64,  # length
        POINTER(c_double),  # y
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_models)),  # models
    ),
    "mpencil_models_free": (
        None,
        POINTER(mpencil_models),  # models
    ),
    "mpencil_delay_margins": (
        c_int32,
        c_int64,  # n
        POINTER(c_double),  # a
        c_int64,  # lda
        POINTER(c_double),  # b
        c_int64,  # ldb
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_delays)),  # delays
    ),
    "mpencil_delays_free": (
        None,
        POINTER(mpencil_delays),  # delays
    ),
    "mpencil_zeros": (
        c_int32,
        c_int64,  # n
        c_int64,  # inputs
        c_int64,  # outputs
        POINTER(c_double),  # a
        c_int64,  # lda
        POINTER(c_double),  # b
        c_int64,  # ldb
        POINTER(c_double),  # c
        c_int64,  # ldc
        POINTER(c_double),  # d
        c_int64,  # ldd
        POINTER(c_double),  # e
        c_int64,  # lde
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_state_space": (
        c_int32,
        c_int64,  # length
        c_int64,  # inputs
        c_int64,  # outputs
        POINTER(c_double),  # numerators
        POINTER(c_double),  # denominators
        POINTER(c_double),  # system
        c_int64,  # lds
        POINTER(c_int64),  # n
    ),
    "mpencil_refine": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        POINTER(mpencil_complex),  # a
        c_int64,  # lda
        POINTER(mpencil_complex),  # lambda
        POINTER(mpencil_complex),  # x
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_null_space": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        POINTER(mpencil_complex),  # a
        c_int64,  # lda
        POINTER(mpencil_complex),  # lambda
        POINTER(mpencil_options),  # options
        POINTER(mpencil_complex),  # basis
        c_int64,  # capacity
        POINTER(c_int64),  # nullity
    ),
    "mpencil_refine_system": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        POINTER(mpencil_block),  # blocks
        POINTER(mpencil_complex),  # lambda
        POINTER(mpencil_complex),  # x
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_null_space_system": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        POINTER(mpencil_block),  # blocks
        POINTER(mpencil_complex),  # lambda
        POINTER(mpencil_options),  # options
        POINTER(mpencil_complex),  # basis
        c_int64,  # capacity
        POINTER(c_int64),  # nullities
    ),
    "mpencil_solution_free": (
        None,
        POINTER(mpencil_solution),  # solution
    ),
    "mpencil_solve2": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        POINTER(mpencil_complex),  # a0
        POINTER(mpencil_complex),  # a1
        POINTER(mpencil_complex),  # a2
        c_int64,  # lda
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_solve": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        POINTER(mpencil_complex),  # a
        c_int64,  # lda
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_solve_real": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        POINTER(c_double),  # a
        c_int64,  # lda
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_solve_polynomial": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        c_int64,  # terms
        POINTER(c_int64),  # exponents
        POINTER(mpencil_complex),  # a
        c_int64,  # lda
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_solve_batch": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        c_int64,  # count
        POINTER(mpencil_complex),  # a
        c_int64,  # lda
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solutions
        POINTER(c_int32),  # statuses
    ),
    "mpencil_solve_batch_real": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        c_int64,  # count
        POINTER(c_double),  # a
        c_int64,  # lda
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solutions
        POINTER(c_int32),  # statuses
    ),
    "mpencil_merge": (
        c_int32,
        c_int64,  # m
        c_int64,  # n
        c_int64,  # r
        POINTER(mpencil_complex),  # a
        c_int64,  # lda
        c_int64,  # share_count
        POINTER(c_int64),  # counts
        POINTER(mpencil_complex),  # eigenvalues
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_solve_sparse": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        POINTER(mpencil_sparse_block),  # blocks
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_sweep_sparse": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        c_int64,  # steps
        POINTER(mpencil_sparse_block),  # blocks
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solutions
        POINTER(c_int32),  # statuses
    ),
    "mpencil_last_error": (
        c_char_p,
    ),
    "mpencil_status_message": (
        c_char_p,
        c_int32,  # status
    ),
    "mpencil_version": (
        c_char_p,
    ),
    "mpencil_solve_system": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        POINTER(mpencil_block),  # blocks
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_sweep": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        c_int64,  # steps
        POINTER(mpencil_block),  # blocks
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solutions
        POINTER(c_int32),  # statuses
    ),
    "mpencil_merge_system": (
        c_int32,
        c_int64,  # r
        c_int64,  # block_count
        POINTER(mpencil_block),  # blocks
        c_int64,  # share_count
        POINTER(c_int64),  # counts
        POINTER(mpencil_complex),  # eigenvalues
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_critical_points": (
        c_int32,
        POINTER(mpencil_block),  # block
        c_int64,  # parameter
        POINTER(mpencil_options),  # options
        POINTER(POINTER(mpencil_solution)),  # solution
    ),
    "mpencil_branch_table": (
        c_int32,
        c_int64,  # r
        c_int64,  # steps
        POINTER(c_int64),  # counts
        POINTER(mpencil_complex),  # eigenvalues
        POINTER(c_int64),  # branch
        c_int64,  # parameter
        POINTER(mpencil_complex),  # table
        c_int64,  # capacity
        POINTER(c_int64),  # rows
        POINTER(c_int64),  # columns
    ),
    "mpencil_transfer_function": (
        c_int32,
        c_int64,  # order
        POINTER(c_double),  # parameters
        c_double,  # d
        POINTER(c_double),  # numerator
        POINTER(c_double),  # denominator
    ),
    "mpencil_transform": (
        c_int32,
        c_int64,  # n
        c_int32,  # kind
        POINTER(c_int64),  # row_indices
        POINTER(c_int64),  # column_indices
        POINTER(c_double),  # values
        c_int64,  # capacity
        POINTER(c_int64),  # rows
        POINTER(c_int64),  # count
    ),
    "mpencil_decompose": (
        c_int32,
        c_int64,  # n
        c_int64,  # r
        POINTER(mpencil_complex),  # z
        c_double,  # tolerance
        POINTER(mpencil_complex),  # x
        POINTER(c_int64),  # decomposable
    ),
}
