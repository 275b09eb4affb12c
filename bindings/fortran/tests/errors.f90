! Bad input gives a status and a message that names the cause.
subroutine test_errors
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_positive_inf
  use checks
  implicit none
  character(200) :: errmsg
  integer :: stat

  call pencils
  call vectors

contains

  subroutine expect(status, text)
    integer, intent(in) :: status
    character(*), intent(in) :: text

    call check_error(stat, errmsg, status, text)
  end subroutine

  subroutine pencils
    real(dp) :: a(4, 3, 0:2)
    type(mpencil_solution) :: s

    a = example1
    call mpencil_solve(a(1:0, :, :), s, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_INVALID_ARGUMENT, 'm is 0')
    call mpencil_solve(a(:, :, 0), a(:, :, 1), a(:, :2, 2), s, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_INVALID_ARGUMENT, 'size(a2, 2) is 2; it must be 3')
    call mpencil_solve_polynomial(reshape([0, 1], [1, 2]), a, s, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_INVALID_ARGUMENT, 'size(exponents, 2) is 2; it must be 3')
    call mpencil_solve_polynomial(reshape([0, 1, -1], [1, 3]), a, s, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_INVALID_ARGUMENT, 'exponents(1,3) is -1')

    call mpencil_solve(a, s, stat=stat, errmsg=errmsg)
    call check('success clears stat and errmsg', [stat == MPENCIL_OK, errmsg == ''])
    a(3, 2, 1) = ieee_value(1.0_dp, ieee_positive_inf)
    call mpencil_solve(a, s, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_NOT_FINITE, 'A1(3,2)')
    call check('an error leaves an empty solution', [s%status == stat, s%message == errmsg, s%count == 0, &
      size(s%eigenvalues) == 0, size(s%condition) == 0, size(s%components) == 0])
  end subroutine

  subroutine vectors
    complex(dp), parameter :: ones(4) = 1
    complex(dp), allocatable :: basis(:, :)
    type(mpencil_solution) :: s, shares(1)

    call mpencil_refine(example1, ones(:2), s, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_INVALID_ARGUMENT, 'size(lambda) is 2; it must be 3')
    call mpencil_refine(example1, ones(:3), s, ones(:0), stat=stat, errmsg=errmsg)
    call expect(MPENCIL_INVALID_ARGUMENT, 'size(x) is 0; it must be 3')
    call mpencil_refine(generic_pencil(6, 2, 2), ones(:3), s, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_NO_CONVERGENCE, 'no solution')
    call mpencil_null_space(example1, ones, basis, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_INVALID_ARGUMENT, 'size(lambda) is 4; it must be 3')
    call check('an error leaves an empty basis', [size(basis) == 0])

    call mpencil_solve(generic_pencil(2, 2, 1), shares(1))
    call mpencil_merge(example1, shares, s, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_INVALID_ARGUMENT, 'of a share is 2; it must be 3')
    call mpencil_merge(example1, shares(:0), s, stat=stat, errmsg=errmsg)
    call expect(MPENCIL_INVALID_ARGUMENT, 'share_count is 0')
  end subroutine
end subroutine
