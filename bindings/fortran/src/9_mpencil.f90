
! All solutions of multiparameter matrix pencil problems: the module that programs use.
module mpencil
  use mpencil_solvers
  use mpencil_parallel
  use mpencil_pointwise
  use mpencil_operators
  use mpencil_applications
  implicit none
  private

  public :: mpencil_options, mpencil_progress, mpencil_solution, mpencil_component, mpencil_version
  public :: mpencil_solve, mpencil_solve_polynomial, mpencil_solve_batch, mpencil_merge
  public :: mpencil_refine, mpencil_null_space
  public :: mpencil_kronecker_determinants, MPENCIL_SCALING_ORTHOGONAL, MPENCIL_SCALING_INTEGER
  public :: mpencil_models, mpencil_h2_reduce, mpencil_arma11, mpencil_realize2
  public :: MPENCIL_METHOD_AUTO, MPENCIL_METHOD_KRONECKER, MPENCIL_METHOD_RESULTANT, MPENCIL_METHOD_HOMOTOPY
  public :: MPENCIL_OK, MPENCIL_INCOMPLETE, MPENCIL_INVALID_ARGUMENT, MPENCIL_NOT_FINITE, MPENCIL_TOO_LARGE
  public :: MPENCIL_OUT_OF_MEMORY, MPENCIL_CANCELLED, MPENCIL_NO_CONVERGENCE, MPENCIL_UNSUPPORTED, MPENCIL_INTERNAL

contains

  ! The library's version, as "major.minor.patch".
  function mpencil_version() result(version)
    character(:), allocatable :: version

    call copy_text(c_version(), version)
  end function
end module mpencil
