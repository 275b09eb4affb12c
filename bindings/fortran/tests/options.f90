! Each option reaches the library.
module callbacks
  use checks
  implicit none

  real(dp) :: latest = -1
  logical :: fell = .false.
  integer :: nested_count = 0

contains

  logical function watch(fraction)
    real(dp), intent(in) :: fraction

    fell = fell .or. fraction < latest
    latest = fraction
    watch = .false.
  end function

  logical function cancel(fraction)
    real(dp), intent(in) :: fraction

    cancel = fraction >= 0
  end function

  logical function nested(fraction)
    real(dp), intent(in) :: fraction
    type(mpencil_solution) :: s

    call mpencil_solve(example3, s, mpencil_options(progress=watch))
    nested_count = s%count
    nested = fraction > 1
  end function
end module callbacks

subroutine test_options
  use callbacks
  implicit none

  call settings
  call proofs
  call progress
  call check('the version is digits and points', &
    [len(mpencil_version()) >= 5, verify(mpencil_version(), '0123456789.') == 0])

contains

  subroutine proofs
    type(mpencil_solution) :: plain, s, one
    type(mpencil_options) :: certify

    certify = mpencil_options(certify=.true.)
    call mpencil_solve(generic_pencil(4, 3, 2), plain)
    call mpencil_solve(generic_pencil(4, 3, 2), s, certify)
    call check('no proof unless asked', [.not. plain%proved, size(plain%radius) == 0])
    call check('a proof', [s%proved, size(s%radius) == 6, s%radius < accurate, s%eigenvalues == plain%eigenvalues])
    call mpencil_refine(generic_pencil(4, 3, 2), s%eigenvalues(:, 1), one, options=certify)
    call check('a refined pair has a radius', [.not. one%proved, size(one%radius) == 1, one%radius < accurate])
    call mpencil_solve(reshape(real([2, 0, 0, 2, -1, 0, 0, -1], dp), [2, 2, 2]), s, certify)
    call check('a double eigenvalue is not proved', [.not. s%proved, size(s%radius) == 1, s%radius > huge(1.0_dp)])
  end subroutine

  subroutine settings
    integer, parameter :: methods(3) = [MPENCIL_METHOD_KRONECKER, MPENCIL_METHOD_RESULTANT, MPENCIL_METHOD_HOMOTOPY]
    real(dp), parameter :: singular(2, 2, 2) = reshape(real([2, 0, 0, 0, -1, 0, 0, 0], dp), [2, 2, 2])
    type(mpencil_solution) :: s(3)
    integer :: k, stat

    do k = 1, 3
      call mpencil_solve(example1, s(k), mpencil_options(method=methods(k), threads=1))
    end do
    call check('the forced method gives the answer', [s%method == methods, s%count == 6])

    do k = 1, 3
      call mpencil_solve(example2, s(k), mpencil_options(seed=max(k, 2)))
    end do
    call check('the seed decides where a curve is cut', [s(1)%components(1)%points == s(2)%components(1)%points, &
      any(s(1)%components(1)%points /= s(3)%components(1)%points)])

    call mpencil_solve(singular, s(1))
    call mpencil_solve(singular, s(2), mpencil_options(below_normal_rank=.true.))
    call check('below_normal_rank finds where a singular pencil drops', &
      [s(1)%dimension == 1, s(2)%normal_rank == 1, near([s(2)%eigenvalues], [1, 2])])

    call mpencil_solve(example1, s(1), mpencil_options(threads=-1), stat)
    call mpencil_solve(example1, s(2), mpencil_options(memory_limit=1), stat)
    call mpencil_solve(generic_pencil(4, 2, 3), s(3), mpencil_options(method=MPENCIL_METHOD_RESULTANT), stat)
    call check('options that cannot be met are errors', [index(s(1)%message, 'threads is -1') > 0, &
      s%status == [MPENCIL_INVALID_ARGUMENT, MPENCIL_TOO_LARGE, MPENCIL_UNSUPPORTED]])
  end subroutine

  subroutine progress
    type(mpencil_solution) :: s
    type(mpencil_solution), allocatable :: batch(:)
    integer :: stat

    call mpencil_solve(example1, s, mpencil_options(progress=watch))
    call check('progress never falls', [s%count == 6, .not. fell, latest >= 0, latest <= 1])
    call mpencil_solve(example1, s, mpencil_options(progress=cancel), stat)
    call check('the callback cancels', [stat == MPENCIL_CANCELLED, s%count == 0])
    call mpencil_solve_batch(spread(example1, 4, 2), batch, mpencil_options(progress=cancel), stat)
    call check('it cancels every pencil of a batch', [stat == MPENCIL_CANCELLED, batch%status == stat])
    call mpencil_solve(example1, s, mpencil_options(progress=nested))
    call check('it may call the library', [s%count == 6, nested_count == 1])
  end subroutine
end subroutine
