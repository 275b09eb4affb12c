! Sweeps.
module sweep_callbacks
  use checks
  implicit none

contains

  logical function halfway(fraction)
    real(dp), intent(in) :: fraction

    halfway = fraction >= 0.5_dp
  end function
end module sweep_callbacks

subroutine test_sweeps
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan, ieee_is_nan
  use sweep_callbacks
  implicit none
  integer, parameter :: times(6) = [-5, -3, -1, 1, 3, 5]
  real(dp) :: a(2, 2, 0:1, 6)
  type(mpencil_solution), allocatable :: s(:)
  complex(dp), allocatable :: table(:, :)
  character(200) :: errmsg
  integer :: stat

  ! The eigenvalues t and -t, which cross between the third step and the fourth.
  a = 0
  a(1, 1, 0, :) = times
  a(2, 2, 0, :) = -times
  a(1, 1, 1, :) = -1
  a(2, 2, 1, :) = -1
  call crossing
  call bad_step
  call systems
  call errors

contains

  elemental logical function absent(z)
    complex(dp), intent(in) :: z

    absent = ieee_is_nan(real(z)) .and. ieee_is_nan(aimag(z))
  end function

  subroutine crossing
    type(mpencil_solution) :: alone

    call mpencil_sweep(a, s)
    table = mpencil_branches(s, 1)
    call check('crossing eigenvalues keep their branches', [s%status == MPENCIL_OK, s(1)%branch == [1, 2], &
      s(6)%branch == [2, 1], shape(table) == [6, 2], near(table(:, 1), times), near(table(:, 2), -times)])
    call mpencil_solve(a(:, :, :, 1), alone)
    call check('no branch outside a sweep', [alone%count == 2, size(alone%branch) == 0])
    call mpencil_sweep(a(:, :, :, :0), s, stat=stat)
    call check('no steps', [stat == MPENCIL_OK, size(s) == 0, size(mpencil_branches(s, 1)) == 0])
    call mpencil_sweep(reshape([complex(dp) :: 2, 0, 0, 1, -1, 0, 0, 0], [2, 2, 2, 1]), s)
    table = mpencil_branches(s, 1)
    call check('infinity is no number', [shape(table) == [1, 2], near(table(:, 1), [2]), absent(table(1, 2))])
  end subroutine

  subroutine bad_step
    real(dp) :: spoilt(2, 2, 0:1, 6)

    spoilt = a
    spoilt(2, 1, 0, 4) = ieee_value(1.0_dp, ieee_quiet_nan)
    call mpencil_sweep(spoilt, s, stat=stat)
    table = mpencil_branches(s, 1)
    call check('a bad step fails alone', [stat == MPENCIL_INCOMPLETE, s(4)%status == MPENCIL_NOT_FINITE, &
      index(s(4)%message, 'step 4 ') == 1, size(s(4)%branch) == 0, s(5)%status == MPENCIL_OK, s(5)%message == ''])
    call check('branches carry on across it', [shape(table) == [6, 2], absent(table(4, :)), &
      near(table(5:, 1), times(5:))])
  end subroutine

  ! lambda_1**2 = 4, and lambda_2 is an eigenvalue of the second block, which grows.
  subroutine systems
    type(mpencil_block) :: blocks(2, 2), roots(3)
    integer :: k

    do k = 1, 2
      blocks(1, k) = mpencil_block(reshape([0, 0, 2, 0], [2, 2]), reshape([real(dp) :: -4, 1], [1, 1, 2]))
    end do
    blocks(2, 1) = mpencil_block(reshape([real(dp) :: 3, 0, -1], [1, 1, 3]))
    blocks(2, 2) = mpencil_block(reshape([real(dp) :: 3, 0, 0, 5, 0, 0, 0, 0, -1, 0, 0, -1], [2, 2, 3]))
    call mpencil_sweep(blocks, s)
    table = mpencil_branches(s, 2)
    call check('systems whose sizes change', [s%status == MPENCIL_OK, s%count == [2, 4], &
      size(s(2)%eigenvectors, 1) == 3, near(table(1, :2), [3, 3]), absent(table(1, 3))])

    do k = 1, 3
      roots(k) = mpencil_block(reshape([0, 2], [1, 2]), reshape([real(dp) :: -(10 + k)**2, 1], [1, 1, 2]))
    end do
    call mpencil_sweep(roots(3:1:-1), s)
    table = mpencil_branches(s, 1)
    call check('one polynomial a step', [shape(table) == [3, 2], near(table(:, 2), [13, 12, 11])])
  end subroutine

  subroutine refused(status, words)
    integer, intent(in) :: status
    character(*), intent(in) :: words

    call check(words, [stat == status, index(errmsg, words) > 0, s%status == status, s%count == 0, &
      s(1)%message == errmsg, size(s(1)%eigenvalues) == 0])
  end subroutine

  subroutine errors
    character(*), parameter :: second = 'step 2 (counted from 1): '
    type(mpencil_block) :: blocks(2)
    type(mpencil_options) :: options

    options%progress => halfway
    call mpencil_sweep(a, s, options, stat, errmsg)
    call refused(MPENCIL_CANCELLED, 'cancel')
    call mpencil_sweep(a, s, mpencil_options(wanted=1, target_parameter=2), stat, errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'target_parameter is 2')
    blocks(1) = mpencil_block(a(:, :, :, 1))
    call mpencil_sweep(blocks, s, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, second//'block 1 (counted from 1): a is not allocated')
    blocks(2) = mpencil_block(example1)
    call mpencil_sweep(blocks, s, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, second//'r is 2; it must be 1')
  end subroutine
end subroutine
