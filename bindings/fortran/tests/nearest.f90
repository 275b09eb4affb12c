! The eigenvalues nearest a target.
subroutine test_nearest
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_positive_inf
  use checks
  implicit none

  call against_all(mpencil_options(wanted=3), 2)
  call against_all(mpencil_options(wanted=3, target=(0.3_dp, -0.2_dp)), 2)
  call against_all(mpencil_options(wanted=4, target_parameter=1, target=2), 1)
  call refused(mpencil_options(wanted=-1), 'wanted is -1')
  call refused(mpencil_options(wanted=1, target_parameter=3), 'target_parameter is 3')
  call refused(mpencil_options(wanted=1, target=ieee_value(1.0_dp, ieee_positive_inf)), 'it must be finite')
  call positional

contains

  subroutine against_all(options, parameter)
    type(mpencil_options), intent(in) :: options
    integer, intent(in) :: parameter
    type(mpencil_solution) :: whole, few
    logical :: left(21)
    integer :: j, next

    call mpencil_solve(generic_pencil(7, 6, 2), whole)
    call mpencil_solve(generic_pencil(7, 6, 2), few, options)
    call check('so many are listed', [few%status == MPENCIL_OK, few%count == options%wanted, whole%count == 21])
    left = .true.
    do j = 1, few%count
      next = minloc(abs(whole%eigenvalues(parameter, :) - options%target), 1, left)
      left(next) = .false.
      call check('the nearest first', abs(few%eigenvalues(:, j) - whole%eigenvalues(:, next)) <= accurate)
    end do
  end subroutine

  subroutine refused(options, words)
    type(mpencil_options), intent(in) :: options
    character(*), intent(in) :: words
    type(mpencil_solution) :: s
    integer :: stat

    call mpencil_solve(example1, s, options, stat)
    call check(words, [stat == MPENCIL_INVALID_ARGUMENT, index(s%message, words) > 0])
  end subroutine

  subroutine positional
    type(mpencil_options) :: options

    options = mpencil_options(MPENCIL_METHOD_HOMOTOPY, 1, 7, 1e-9_dp, 0, null(), .false., 1, 2)
    call check('the earlier components keep their places', [options%share_count == 2, options%wanted == 0])
  end subroutine
end subroutine
