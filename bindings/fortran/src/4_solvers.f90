
! The solvers. A pencil is a(m, n, 0:r), with any bounds and strides.
module mpencil_solvers
  use mpencil_results
  implicit none

  ! All solutions of (lambda_0 A0 + ... + lambda_r Ar) x = 0, from one array or from three matrices.
  interface mpencil_solve
    module procedure solve_complex, solve_real, solve2_complex, solve2_real
  end interface

  ! The finite solutions of a polynomial problem: a(:, :, t) is multiplied by the powers exponents(:, t)
  ! of lambda_1 to lambda_r.
  interface mpencil_solve_polynomial
    module procedure polynomial_complex, polynomial_real
  end interface

contains

  recursive subroutine solve_complex(a, solution, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: job
    type(c_ptr) :: address
    integer(c_int64_t) :: e(3)
    complex(c_double_complex), allocatable :: z(:, :, :)

    e = shape(a, c_int64_t)
    address = c_null_ptr
    call prepare(job, options)
    call copy_in(solution, 'a', a, z)
    call check_options(solution, job, e(3) - 1)
    if (solution%status == MPENCIL_OK) call record(solution, c_solve(e(1), e(2), e(3) - 1, z, e(1), job%c, address))
    call deliver(address, solution, stat, errmsg)
  end subroutine

  ! The library treats a pencil as real if no entry has an imaginary part.
  recursive subroutine solve_real(a, solution, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)

    call copy_in(solution, 'a', a, z)
    if (allocated(z)) then
      call solve_complex(z, solution, options, stat, errmsg)
    else
      call deliver(c_null_ptr, solution, stat, errmsg)
    end if
  end subroutine

  ! Room for three matrices of these extents, if they agree.
  subroutine make_stack(ending, e, stack)
    class(outcome), intent(inout) :: ending
    integer(c_int64_t), intent(in) :: e(2, 3)
    complex(c_double_complex), allocatable, intent(out) :: stack(:, :, :)
    integer :: failure

    call check_extent(ending, 'size(a1, 1)', e(1, 2), e(1, 1))
    call check_extent(ending, 'size(a1, 2)', e(2, 2), e(2, 1))
    call check_extent(ending, 'size(a2, 1)', e(1, 3), e(1, 1))
    call check_extent(ending, 'size(a2, 2)', e(2, 3), e(2, 1))
    if (ending%status < 0) return
    allocate (stack(e(1, 1), e(2, 1), 3), stat=failure)
    call check_allocation(ending, 'the matrices', failure)
  end subroutine

  recursive subroutine solve2_complex(a0, a1, a2, solution, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a0(:, :), a1(:, :), a2(:, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)
    integer(c_int64_t) :: e(2, 3)

    e(:, 1) = shape(a0, c_int64_t)
    e(:, 2) = shape(a1, c_int64_t)
    e(:, 3) = shape(a2, c_int64_t)
    call make_stack(solution, e, z)
    if (allocated(z)) then
      z(:, :, 1) = a0
      z(:, :, 2) = a1
      z(:, :, 3) = a2
      call solve_complex(z, solution, options, stat, errmsg)
    else
      call deliver(c_null_ptr, solution, stat, errmsg)
    end if
  end subroutine

  recursive subroutine solve2_real(a0, a1, a2, solution, options, stat, errmsg)
    real(c_double), intent(in) :: a0(:, :), a1(:, :), a2(:, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)
    integer(c_int64_t) :: e(2, 3)

    e(:, 1) = shape(a0, c_int64_t)
    e(:, 2) = shape(a1, c_int64_t)
    e(:, 3) = shape(a2, c_int64_t)
    call make_stack(solution, e, z)
    if (allocated(z)) then
      z(:, :, 1) = a0
      z(:, :, 2) = a1
      z(:, :, 3) = a2
      call solve_complex(z, solution, options, stat, errmsg)
    else
      call deliver(c_null_ptr, solution, stat, errmsg)
    end if
  end subroutine

  recursive subroutine polynomial_complex(exponents, a, solution, options, stat, errmsg)
    integer, intent(in) :: exponents(:, :)
    complex(c_double_complex), intent(in) :: a(:, :, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: job
    type(c_ptr) :: address
    integer(c_int64_t) :: e(3)
    complex(c_double_complex), allocatable :: z(:, :, :)
    integer(c_int64_t), allocatable :: powers(:, :)

    e = shape(a, c_int64_t)
    address = c_null_ptr
    call prepare(job, options)
    call copy_in(solution, 'a', a, z)
    allocate (powers(size(exponents, 1), size(exponents, 2)))
    powers(:, :) = exponents
    call check_options(solution, job, size(exponents, 1, c_int64_t))
    call check_extent(solution, 'size(exponents, 2)', size(exponents, 2, c_int64_t), e(3))
    if (solution%status == MPENCIL_OK) &
      call record(solution, c_solve_polynomial(e(1), e(2), size(exponents, 1, c_int64_t), e(3), &
                                               powers, z, e(1), job%c, address))
    call deliver(address, solution, stat, errmsg)
  end subroutine

  recursive subroutine polynomial_real(exponents, a, solution, options, stat, errmsg)
    integer, intent(in) :: exponents(:, :)
    real(c_double), intent(in) :: a(:, :, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)

    call copy_in(solution, 'a', a, z)
    if (allocated(z)) then
      call polynomial_complex(exponents, z, solution, options, stat, errmsg)
    else
      call deliver(c_null_ptr, solution, stat, errmsg)
    end if
  end subroutine
end module mpencil_solvers
