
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

    e = shape(a, c_int64_t)
    address = c_null_ptr
    call prepare(job, options)
    call check_options(solution, job, e(3) - 1)
    if (solution%status == MPENCIL_OK) call record(solution, c_solve(e(1), e(2), e(3) - 1, a, e(1), job%c, address))
    call deliver(address, solution, stat, errmsg)
  end subroutine

  ! The library treats a pencil as real if no entry has an imaginary part.
  recursive subroutine solve_real(a, solution, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call solve_complex(cmplx(a, kind=c_double), solution, options, stat, errmsg)
  end subroutine

  recursive subroutine solve2_complex(a0, a1, a2, solution, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a0(:, :), a1(:, :), a2(:, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    integer(c_int64_t) :: e(2)

    e = shape(a0, c_int64_t)
    call check_extent(solution, 'size(a1, 1)', size(a1, 1, c_int64_t), e(1))
    call check_extent(solution, 'size(a1, 2)', size(a1, 2, c_int64_t), e(2))
    call check_extent(solution, 'size(a2, 1)', size(a2, 1, c_int64_t), e(1))
    call check_extent(solution, 'size(a2, 2)', size(a2, 2, c_int64_t), e(2))
    if (solution%status < 0) then
      call deliver(c_null_ptr, solution, stat, errmsg)
    else
      call solve_complex(reshape([a0, a1, a2], [e, 3_c_int64_t]), solution, options, stat, errmsg)
    end if
  end subroutine

  recursive subroutine solve2_real(a0, a1, a2, solution, options, stat, errmsg)
    real(c_double), intent(in) :: a0(:, :), a1(:, :), a2(:, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call solve2_complex(cmplx(a0, kind=c_double), cmplx(a1, kind=c_double), cmplx(a2, kind=c_double), &
                        solution, options, stat, errmsg)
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

    e = shape(a, c_int64_t)
    address = c_null_ptr
    call prepare(job, options)
    call check_options(solution, job, size(exponents, 1, c_int64_t))
    call check_extent(solution, 'size(exponents, 2)', size(exponents, 2, c_int64_t), e(3))
    if (solution%status == MPENCIL_OK) &
      call record(solution, c_solve_polynomial(e(1), e(2), size(exponents, 1, c_int64_t), e(3), &
                                               int(exponents, c_int64_t), a, e(1), job%c, address))
    call deliver(address, solution, stat, errmsg)
  end subroutine

  recursive subroutine polynomial_real(exponents, a, solution, options, stat, errmsg)
    integer, intent(in) :: exponents(:, :)
    real(c_double), intent(in) :: a(:, :, :)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call polynomial_complex(exponents, cmplx(a, kind=c_double), solution, options, stat, errmsg)
  end subroutine
end module mpencil_solvers
