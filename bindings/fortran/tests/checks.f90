! Checks, and the pencils that several tests use.
module checks
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use mpencil
  implicit none

  ! Well above the rounding errors of these small, well-conditioned problems.
  real(dp), parameter :: accurate = 1e-10_dp

  ! The paper's examples, written row by row.
  real(dp), parameter :: example1(4, 3, 0:2) = reshape(real([ &
    2, 3, 1, 2, 2, 2, 4, 4, 3, 5, 5, 4, &
    3, 3, 1, 1, 2, 2, 2, 3, 3, 4, 2, 4, &
    3, 1, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5], dp), [4, 3, 3], order=[2, 1, 3])
  real(dp), parameter :: example2(3, 2, 0:2) = reshape(real([ &
    1, 0, 4, 0, 7, 0, 2, 0, 5, 0, 8, 0, 3, 0, 0, 6, 9, 0], dp), [3, 2, 3], order=[2, 1, 3])
  real(dp), parameter :: example3(4, 2, 0:2) = reshape(real([ &
    2, 4, 6, 0, 0, 2, 6, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 2, 0, 0, 2, 2, 0], dp), [4, 2, 3], order=[2, 1, 3])

contains

  subroutine check(fact, holds)
    character(*), intent(in) :: fact
    logical, intent(in) :: holds(:)

    if (all(holds)) return
    write (error_unit, '(3a, *(l2))') 'FAILED ', fact, ':', holds
    flush (error_unit)
    error stop 1
  end subroutine

  pure logical function near(z, expected)
    complex(dp), intent(in) :: z(:)
    integer, intent(in) :: expected(:)

    near = size(z) == size(expected)
    if (near) near = all(abs(z - real(expected, dp)) <= accurate)
  end function

  ! Whether each column of x has unit length and M(lambda) x = 0, for the same column of lambda.
  pure logical function solves(a, lambda, x)
    complex(dp), intent(in) :: a(:, :, :), lambda(:, :), x(:, :)
    complex(dp) :: residual(size(a, 1))
    integer :: i, j, k

    solves = all(shape(x) == [size(a, 2), size(lambda, 2)]) .and. size(lambda, 1) == size(a, 3)
    do j = 1, size(x, 2)
      residual = 0
      do k = 1, size(a, 3)
        do i = 1, size(a, 2)
          residual = residual + lambda(k, j)*a(:, i, k)*x(i, j)
        end do
      end do
      solves = solves .and. all(abs(residual) <= accurate*sum(abs(lambda(:, j)))) &
               .and. abs(norm2(abs(x(:, j))) - 1) <= accurate
    end do
  end function

  ! The matrices of a pencil in compressed columns. Each entry is there twice, as two halves.
  subroutine compress(a, sparse)
    complex(dp), intent(in) :: a(:, :, :)
    type(mpencil_compressed), intent(out) :: sparse(:)
    integer :: m, n, i, j, t

    m = size(a, 1)
    n = size(a, 2)
    do t = 1, size(a, 3)
      sparse(t) = mpencil_compressed(m, n, [(1 + 2*m*j, j=0, n)], [((i, i=1, m), j=1, 2*n)], &
                                     [(a(:, j, t)/2, a(:, j, t)/2, j=1, n)])
    end do
  end subroutine

  subroutine check_error(stat, errmsg, status, text)
    integer, intent(in) :: stat, status
    character(*), intent(in) :: errmsg, text

    call check('"'//trim(errmsg)//'" has "'//text//'"', [stat == status, index(errmsg, text) > 0])
  end subroutine

  ! A complex pencil whose entries follow no pattern, and are the same in every run.
  pure function generic_pencil(m, n, r) result(a)
    integer, intent(in) :: m, n, r
    complex(dp) :: a(m, n, r + 1)
    integer :: k

    a = reshape([(cmplx(sin(real(k, dp)**2), cos(real(k, dp)**3), dp), k=1, size(a))], shape(a))
  end function
end module checks
