
! All solutions of multiparameter matrix pencil problems: the module that programs use.
module mpencil
  use mpencil_solvers
  use mpencil_parallel
  use mpencil_pointwise
  use mpencil_systems
  use mpencil_sweeps
  use mpencil_pointwise_systems
  use mpencil_critical
  use mpencil_slopes
  use mpencil_collocation
  use mpencil_operators
  use mpencil_tensors
  use mpencil_applications
  use mpencil_plants
  use mpencil_mimo
  use mpencil_series
  use mpencil_delay_systems
  use mpencil_invariant_zeros
  use mpencil_transfer_matrices
  implicit none
  private

  public :: mpencil_options, mpencil_progress, mpencil_solution, mpencil_component, mpencil_step, mpencil_version
  public :: mpencil_solve, mpencil_solve_polynomial, mpencil_solve_batch, mpencil_merge
  public :: mpencil_block, mpencil_compressed, mpencil_solve_system, mpencil_merge_system, mpencil_part
  public :: mpencil_sweep, mpencil_branches
  public :: mpencil_collocation_points, mpencil_collocation_block, mpencil_collocation_interpolate
  public :: mpencil_collocation_tail
  public :: mpencil_refine, mpencil_null_space, mpencil_refine_system, mpencil_null_space_system
  public :: mpencil_critical_points, mpencil_derivatives
  public :: mpencil_kronecker_determinants, MPENCIL_SCALING_ORTHOGONAL, MPENCIL_SCALING_INTEGER
  public :: mpencil_operator_determinants, mpencil_commuting_matrices, mpencil_kronecker_commutator
  public :: MPENCIL_COMMUTATOR, MPENCIL_COMMUTATOR_12, MPENCIL_COMMUTATOR_21
  public :: MPENCIL_ANTICOMMUTATOR, MPENCIL_ANTICOMMUTATOR_11, MPENCIL_ANTICOMMUTATOR_22
  public :: mpencil_transform, mpencil_sparse, mpencil_decompose
  public :: MPENCIL_TRANSFORM_K, MPENCIL_TRANSFORM_H, MPENCIL_TRANSFORM_F, MPENCIL_TRANSFORM_SD
  public :: MPENCIL_TRANSFORM_SL, MPENCIL_TRANSFORM_SU, MPENCIL_TRANSFORM_V, MPENCIL_TRANSFORM_U
  public :: mpencil_models, mpencil_h2_reduce, mpencil_arma, mpencil_arma11, mpencil_realize2
  public :: mpencil_reduction, mpencil_h2_reduce_state_space, mpencil_mimo_reduction, mpencil_h2_reduce_mimo
  public :: mpencil_delays, mpencil_delay_margins, mpencil_plant_zeros, mpencil_zeros, mpencil_state_space
  public :: MPENCIL_METHOD_AUTO, MPENCIL_METHOD_KRONECKER, MPENCIL_METHOD_RESULTANT, MPENCIL_METHOD_HOMOTOPY
  public :: MPENCIL_VECTORS_RIGHT, MPENCIL_VECTORS_NONE, MPENCIL_VECTORS_BOTH
  public :: MPENCIL_OK, MPENCIL_INCOMPLETE, MPENCIL_INVALID_ARGUMENT, MPENCIL_NOT_FINITE, MPENCIL_TOO_LARGE
  public :: MPENCIL_OUT_OF_MEMORY, MPENCIL_CANCELLED, MPENCIL_NO_CONVERGENCE, MPENCIL_UNSUPPORTED, MPENCIL_INTERNAL

contains

  ! The library's version, as "major.minor.patch".
  function mpencil_version() result(version)
    character(:), allocatable :: version

    call copy_text(c_version(), version)
  end function
end module mpencil
