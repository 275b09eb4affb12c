! mpencil for Fortran 2008. Programs use the last module, mpencil; the others are its private parts.
! SPDX-License-Identifier: MIT OR Apache-2.0

! The constants and structs of mpencil.h, generated from it by `make sources`.
module mpencil_structs
  use, intrinsic :: iso_c_binding
  implicit none

  integer, parameter :: MPENCIL_COMMUTATOR = 0
  integer, parameter :: MPENCIL_COMMUTATOR_12 = 1
  integer, parameter :: MPENCIL_COMMUTATOR_21 = 2
  integer, parameter :: MPENCIL_ANTICOMMUTATOR = 3
  integer, parameter :: MPENCIL_ANTICOMMUTATOR_11 = 4
  integer, parameter :: MPENCIL_ANTICOMMUTATOR_22 = 5
  integer, parameter :: MPENCIL_SCALING_ORTHOGONAL = 0
  integer, parameter :: MPENCIL_SCALING_INTEGER = 1
  integer, parameter :: MPENCIL_METHOD_AUTO = 0
  integer, parameter :: MPENCIL_METHOD_KRONECKER = 1
  integer, parameter :: MPENCIL_METHOD_RESULTANT = 2
  integer, parameter :: MPENCIL_METHOD_HOMOTOPY = 3
  integer, parameter :: MPENCIL_VECTORS_RIGHT = 0
  integer, parameter :: MPENCIL_VECTORS_NONE = 1
  integer, parameter :: MPENCIL_VECTORS_BOTH = 2
  integer, parameter :: MPENCIL_OK = 0
  integer, parameter :: MPENCIL_INCOMPLETE = 1
  integer, parameter :: MPENCIL_INVALID_ARGUMENT = -1
  integer, parameter :: MPENCIL_NOT_FINITE = -2
  integer, parameter :: MPENCIL_TOO_LARGE = -3
  integer, parameter :: MPENCIL_OUT_OF_MEMORY = -4
  integer, parameter :: MPENCIL_CANCELLED = -5
  integer, parameter :: MPENCIL_NO_CONVERGENCE = -6
  integer, parameter :: MPENCIL_UNSUPPORTED = -7
  integer, parameter :: MPENCIL_INTERNAL = -8
  integer, parameter :: MPENCIL_TRANSFORM_K = 0
  integer, parameter :: MPENCIL_TRANSFORM_H = 1
  integer, parameter :: MPENCIL_TRANSFORM_F = 2
  integer, parameter :: MPENCIL_TRANSFORM_SD = 3
  integer, parameter :: MPENCIL_TRANSFORM_SL = 4
  integer, parameter :: MPENCIL_TRANSFORM_SU = 5
  integer, parameter :: MPENCIL_TRANSFORM_V = 6
  integer, parameter :: MPENCIL_TRANSFORM_U = 7

  type, bind(c) :: c_options
    integer(c_int64_t) :: size = 0
    integer(c_int32_t) :: method = 0
    integer(c_int32_t) :: threads = 0
    integer(c_int64_t) :: seed = 0
    real(c_double) :: tolerance = 0
    integer(c_int64_t) :: memory_limit = 0
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: user = c_null_ptr
    integer(c_int64_t) :: below_normal_rank = 0
    integer(c_int64_t) :: share_index = 0
    integer(c_int64_t) :: share_count = 0
    integer(c_int64_t) :: wanted = 0
    integer(c_int64_t) :: target_parameter = 0
    type(c_ptr) :: target = c_null_ptr
    integer(c_int64_t) :: certify = 0
    integer(c_int64_t) :: finite_only = 0
    integer(c_int64_t) :: vectors = 0
    type(c_ptr) :: box = c_null_ptr
    real(c_double) :: time_limit = 0
    integer(c_int64_t) :: trace = 0
    integer(c_int64_t) :: structure = 0
    real(c_double) :: noise = 0
    integer(c_int64_t) :: skip_count = 0
    integer(c_int64_t) :: target_length = 0
    integer(c_int64_t) :: indices_length = 0
    type(c_ptr) :: indices = c_null_ptr
  end type

  type, bind(c) :: c_block
    integer(c_int64_t) :: m = 0
    integer(c_int64_t) :: n = 0
    integer(c_int64_t) :: terms = 0
    type(c_ptr) :: exponents = c_null_ptr
    type(c_ptr) :: a = c_null_ptr
    integer(c_int64_t) :: lda = 0
  end type

  type, bind(c) :: c_sparse_block
    integer(c_int64_t) :: m = 0
    integer(c_int64_t) :: n = 0
    integer(c_int64_t) :: terms = 0
    type(c_ptr) :: exponents = c_null_ptr
    type(c_ptr) :: column_start = c_null_ptr
    type(c_ptr) :: row = c_null_ptr
    type(c_ptr) :: value = c_null_ptr
  end type

  type, bind(c) :: c_models
    integer(c_int64_t) :: count = 0
    integer(c_int64_t) :: parameter_count = 0
    type(c_ptr) :: parameters = c_null_ptr
    type(c_ptr) :: cost = c_null_ptr
    type(c_ptr) :: relative_cost = c_null_ptr
    integer(c_int64_t) :: global = 0
    real(c_double) :: lower_bound = 0
    integer(c_int64_t) :: complete = 0
    type(c_ptr) :: realizations = c_null_ptr
  end type

  type, bind(c) :: c_delays
    real(c_double) :: margin = 0
    integer(c_int64_t) :: count = 0
    type(c_ptr) :: frequency = c_null_ptr
    type(c_ptr) :: delay = c_null_ptr
    type(c_ptr) :: direction = c_null_ptr
    integer(c_int64_t) :: interval_count = 0
    type(c_ptr) :: intervals = c_null_ptr
  end type

  type, bind(c) :: c_component
    integer(c_int64_t) :: dimension = 0
    integer(c_int64_t) :: degree = 0
    integer(c_int64_t) :: nullity = 0
    type(c_ptr) :: points = c_null_ptr
    type(c_ptr) :: vectors = c_null_ptr
    integer(c_int64_t) :: equation_terms = 0
    type(c_ptr) :: equation_exponents = c_null_ptr
    type(c_ptr) :: equation_coefficients = c_null_ptr
  end type

  type, bind(c) :: c_step
    type(c_ptr) :: name = c_null_ptr
    integer(c_int64_t) :: depth = 0
    real(c_double) :: seconds = 0
    integer(c_int64_t) :: closed = 0
    integer(c_int64_t) :: open = 0
  end type

  type, bind(c) :: c_solution
    integer(c_int64_t) :: m = 0
    integer(c_int64_t) :: n = 0
    integer(c_int64_t) :: r = 0
    integer(c_int64_t) :: dimension = 0
    integer(c_int64_t) :: count = 0
    type(c_ptr) :: eigenvalues = c_null_ptr
    type(c_ptr) :: eigenvectors = c_null_ptr
    type(c_ptr) :: multiplicity = c_null_ptr
    type(c_ptr) :: nullity = c_null_ptr
    type(c_ptr) :: backward_error = c_null_ptr
    type(c_ptr) :: condition = c_null_ptr
    integer(c_int64_t) :: component_count = 0
    type(c_ptr) :: components = c_null_ptr
    integer(c_int64_t) :: method = 0
    integer(c_int64_t) :: normal_rank = 0
    type(c_ptr) :: closest_eigenvalue = c_null_ptr
    type(c_ptr) :: closest_eigenvector = c_null_ptr
    real(c_double) :: closest_backward_error = 0
    type(c_ptr) :: branch = c_null_ptr
    type(c_ptr) :: radius = c_null_ptr
    integer(c_int64_t) :: proved = 0
    type(c_ptr) :: left_vectors = c_null_ptr
    type(c_ptr) :: index = c_null_ptr
    integer(c_int64_t) :: step_count = 0
    type(c_ptr) :: steps = c_null_ptr
    integer(c_int64_t) :: has_structure = 0
    integer(c_int64_t) :: right_index_count = 0
    type(c_ptr) :: right_indices = c_null_ptr
    integer(c_int64_t) :: left_index_count = 0
    type(c_ptr) :: left_indices = c_null_ptr
    integer(c_int64_t) :: infinite_chain_count = 0
    type(c_ptr) :: infinite_chains = c_null_ptr
  end type
end module mpencil_structs
