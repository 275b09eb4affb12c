! mpencil for Fortran 2008. Programs use the last module, mpencil; the others are its private parts.
! SPDX-License-Identifier: MIT OR Apache-2.0

! The constants, structs and functions of mpencil.h. No kind in a struct or an interface is a default one.
module mpencil_abi
  use, intrinsic :: iso_c_binding
  implicit none

  integer, parameter :: MPENCIL_METHOD_AUTO = 0, MPENCIL_METHOD_KRONECKER = 1
  integer, parameter :: MPENCIL_METHOD_RESULTANT = 2, MPENCIL_METHOD_HOMOTOPY = 3
  integer, parameter :: MPENCIL_OK = 0, MPENCIL_INCOMPLETE = 1
  integer, parameter :: MPENCIL_INVALID_ARGUMENT = -1, MPENCIL_NOT_FINITE = -2, MPENCIL_TOO_LARGE = -3
  integer, parameter :: MPENCIL_OUT_OF_MEMORY = -4, MPENCIL_CANCELLED = -5, MPENCIL_NO_CONVERGENCE = -6
  integer, parameter :: MPENCIL_UNSUPPORTED = -7, MPENCIL_INTERNAL = -8
  integer, parameter :: MPENCIL_SCALING_ORTHOGONAL = 0, MPENCIL_SCALING_INTEGER = 1

  type, bind(c) :: c_options
    integer(c_int64_t) :: size
    integer(c_int32_t) :: method, threads
    integer(c_int64_t) :: seed
    real(c_double) :: tolerance
    integer(c_int64_t) :: memory_limit
    type(c_funptr) :: progress
    type(c_ptr) :: user
    integer(c_int64_t) :: below_normal_rank, share_index, share_count
  end type

  type, bind(c) :: c_component
    integer(c_int64_t) :: dimension, degree, nullity
    type(c_ptr) :: points, vectors
    integer(c_int64_t) :: equation_terms
    type(c_ptr) :: equation_exponents, equation_coefficients
  end type

  type, bind(c) :: c_solution
    integer(c_int64_t) :: m, n, r, dimension, count
    type(c_ptr) :: eigenvalues, eigenvectors, multiplicity, nullity, backward_error, condition
    integer(c_int64_t) :: component_count
    type(c_ptr) :: components
    integer(c_int64_t) :: method, normal_rank
    type(c_ptr) :: closest_eigenvalue, closest_eigenvector
    real(c_double) :: closest_backward_error
  end type

  type, bind(c) :: c_models
    integer(c_int64_t) :: count, parameter_count
    type(c_ptr) :: parameters, cost, relative_cost
    integer(c_int64_t) :: global
  end type

  interface
    integer(c_int32_t) function c_solve(m, n, r, a, lda, options, solution) bind(c, name='mpencil_solve')
      import
      integer(c_int64_t), value :: m, n, r, lda
      complex(c_double_complex), intent(in) :: a(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_solve_polynomial(m, n, r, terms, exponents, a, lda, options, solution) &
      bind(c, name='mpencil_solve_polynomial')
      import
      integer(c_int64_t), value :: m, n, r, terms, lda
      integer(c_int64_t), intent(in) :: exponents(*)
      complex(c_double_complex), intent(in) :: a(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_solve_batch(m, n, r, count, a, lda, options, solutions, statuses) &
      bind(c, name='mpencil_solve_batch')
      import
      integer(c_int64_t), value :: m, n, r, count, lda
      complex(c_double_complex), intent(in) :: a(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solutions(*)
      integer(c_int32_t), intent(out) :: statuses(*)
    end function

    integer(c_int32_t) function c_merge(m, n, r, a, lda, share_count, counts, eigenvalues, options, solution) &
      bind(c, name='mpencil_merge')
      import
      integer(c_int64_t), value :: m, n, r, lda, share_count
      integer(c_int64_t), intent(in) :: counts(*)
      complex(c_double_complex), intent(in) :: a(*), eigenvalues(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_refine(m, n, r, a, lda, lambda, x, options, solution) &
      bind(c, name='mpencil_refine')
      import
      integer(c_int64_t), value :: m, n, r, lda
      complex(c_double_complex), intent(in) :: a(*), lambda(*)
      type(c_ptr), value :: x
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_null_space(m, n, r, a, lda, lambda, options, basis, capacity, nullity) &
      bind(c, name='mpencil_null_space')
      import
      integer(c_int64_t), value :: m, n, r, lda, capacity
      complex(c_double_complex), intent(in) :: a(*), lambda(*)
      type(c_options), intent(in) :: options
      complex(c_double_complex), intent(out) :: basis(*)
      integer(c_int64_t), intent(out) :: nullity
    end function

    integer(c_int32_t) function c_kronecker_determinants(m, n, r, a, lda, scaling, gamma, capacity, rows, &
                                                         columns) bind(c, name='mpencil_kronecker_determinants')
      import
      integer(c_int64_t), value :: m, n, r, lda, capacity
      complex(c_double_complex), intent(in) :: a(*)
      integer(c_int32_t), value :: scaling
      type(c_ptr), value :: gamma
      integer(c_int64_t), intent(out) :: rows, columns
    end function

    integer(c_int32_t) function c_h2_reduce(numerator_length, numerator, denominator_length, denominator, &
                                            order, options, models) bind(c, name='mpencil_h2_reduce')
      import
      integer(c_int64_t), value :: numerator_length, denominator_length, order
      real(c_double), intent(in) :: numerator(*), denominator(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: models
    end function

    integer(c_int32_t) function c_arma11(length, y, options, models) bind(c, name='mpencil_arma11')
      import
      integer(c_int64_t), value :: length
      real(c_double), intent(in) :: y(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: models
    end function

    integer(c_int32_t) function c_realize2(length, y, options, models) bind(c, name='mpencil_realize2')
      import
      integer(c_int64_t), value :: length
      real(c_double), intent(in) :: y(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: models
    end function

    subroutine c_solution_free(solution) bind(c, name='mpencil_solution_free')
      import
      type(c_ptr), value :: solution
    end subroutine

    subroutine c_models_free(models) bind(c, name='mpencil_models_free')
      import
      type(c_ptr), value :: models
    end subroutine

    type(c_ptr) function c_last_error() bind(c, name='mpencil_last_error')
      import
    end function

    type(c_ptr) function c_status_message(status) bind(c, name='mpencil_status_message')
      import
      integer(c_int32_t), value :: status
    end function

    type(c_ptr) function c_version() bind(c, name='mpencil_version')
      import
    end function
  end interface
end module mpencil_abi
