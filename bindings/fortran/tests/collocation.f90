! Second-order equations as blocks.
subroutine test_collocation
  use checks
  implicit none
  real(dp), parameter :: interval(2) = [1.0_dp, exp(1.0_dp)], quarter = acos(0.0_dp)
  real(dp) :: coefficients(24, 0:2, 0:1), boundary(0:1, 2, 0:1), tail
  real(dp), allocatable :: x(:)
  complex(dp), allocatable :: a(:, :, :), y(:)
  type(mpencil_solution) :: s
  character(100) :: errmsg
  integer :: stat

  ! x^2 y'' + x y' + lambda y = 0 with y(1) = 0 and y'(e) = 0 has y = sin(pi/2 log x).
  call mpencil_collocation_points(24, interval, x)
  call check('the points', [size(x) == 24, x([1, 24]) == interval])
  coefficients = 0
  coefficients(:, 1, 0) = x
  coefficients(:, 2, 0) = x**2
  coefficients(:, 0, 1) = 1
  boundary = 0
  boundary(0, 1, 0) = 1
  boundary(1, 2, 0) = 1
  call mpencil_collocation_block(interval, coefficients, boundary, a)
  call mpencil_solve(a, s, mpencil_options(wanted=1))
  call mpencil_collocation_interpolate(interval, s%eigenvectors(:, 1), [2.0_dp, interval(2)], y)
  call mpencil_collocation_tail(s%eigenvectors(:, 1), tail)
  call check('the lowest mode', [lbound(a, 3) == 0, abs(s%eigenvalues(1, 1) - quarter**2) <= accurate, &
                                 abs(y(1)/y(2) - sin(quarter*log(2.0_dp))) <= accurate, tail <= accurate])

  call mpencil_collocation_points(2, interval, x, stat, errmsg)
  call refused('there are 2 points', size(x) == 0)
  call mpencil_collocation_block(interval, coefficients(:, :1, :), boundary, a, stat, errmsg)
  call refused('size(coefficients, 2) is 2; it must be 3', size(a) == 0)
  call mpencil_collocation_block(interval, coefficients, boundary(:, :, :0), a, stat, errmsg)
  call refused('size(boundary, 3) is 1; it must be 2', size(a) == 0)
  call mpencil_collocation_block([1.0_dp, 0.0_dp], coefficients, boundary, a, stat, errmsg)
  call refused('the interval is from 1 to 0', size(a) == 0)
  call mpencil_collocation_interpolate(interval, s%eigenvectors(:, 1), [3.0_dp], y, stat, errmsg)
  call refused('place 1 (counted from 1) is 3', size(y) == 0)
  call mpencil_collocation_tail(s%eigenvectors(:2, 1), tail, stat, errmsg)
  call refused('there are 2 points', tail == 1)

contains

  subroutine refused(words, empty)
    character(*), intent(in) :: words
    logical, intent(in) :: empty

    call check(words, [stat == MPENCIL_INVALID_ARGUMENT, index(errmsg, words) > 0, empty])
  end subroutine
end subroutine
