! What a solve tells of itself and of infinity: traces, time limits and the Kronecker structure.
subroutine test_reports
  use checks
  implicit none

  call finite_only
  call time_limit
  call trace
  call structure
  call noise

contains

  subroutine finite_only
    real(dp), parameter :: a(2, 2, 0:1) = reshape([real(dp) :: 2, 0, 0, 1, -1, 0, 0, 0], [2, 2, 2])
    type(mpencil_solution) :: whole, s

    call mpencil_solve(a, whole)
    call mpencil_solve(a, s, mpencil_options(finite_only=.true.))
    call check('finite_only leaves out infinity', [whole%count == 2, s%status == MPENCIL_OK, &
      near(pack(s%eigenvalues, .true.), [1, 2])])
  end subroutine

  subroutine time_limit
    type(mpencil_solution) :: s
    integer :: stat

    call mpencil_solve(generic_pencil(7, 6, 2), s, mpencil_options(time_limit=1e-9_dp))
    call check('a time limit ends a solve', [s%status == MPENCIL_INCOMPLETE, index(s%message, 'time_limit') > 0])
    call mpencil_solve(example1, s, mpencil_options(time_limit=-1.0_dp, trace=.true.), stat)
    call check('a negative one is refused', [stat == MPENCIL_INVALID_ARGUMENT, index(s%message, 'time_limit') > 0, &
      size(s%steps) == 0, size(s%right_indices) == 0])
  end subroutine

  subroutine trace
    type(mpencil_solution) :: s
    type(mpencil_step) :: last
    integer :: k

    call mpencil_solve(generic_pencil(7, 6, 2), s)
    call check('no steps without trace', [size(s%steps) == 0])
    call mpencil_solve(generic_pencil(7, 6, 2), s, mpencil_options(trace=.true.))
    call check('a trace has steps', [size(s%steps) > 0])
    do k = 1, size(s%steps)
      if (s%steps(k)%depth == 0) last = s%steps(k)
    end do
    call check('they close the solve', [s%steps(1)%name == 'resultant', len(s%steps(1)%name) == 9, &
      s%steps(1)%depth == 0, s%steps%seconds >= 0, s%steps%closed >= 0, last%open == 0])
  end subroutine

  subroutine structure
    real(dp) :: a(5, 5, 0:1)
    type(mpencil_solution) :: s
    integer :: stat

    ! The direct sum of [1, -lambda], its transpose, and I + lambda [0 1; 0 0].
    a = 0
    a(1, 1:2, :) = reshape([real(dp) :: 1, 0, 0, -1], [2, 2])
    a(2:3, 3, :) = a(1, 1:2, :)
    a(4:, 4:, :) = reshape([real(dp) :: 1, 0, 0, 1, 0, 0, 1, 0], [2, 2, 2])
    call mpencil_solve(a, s)
    call check('no structure without the option', [.not. s%has_structure, size(s%infinite_chains) == 0])
    call mpencil_solve(a, s, mpencil_options(structure=.true.))
    call check('the structure', [s%has_structure, size(s%right_indices) == 1, s%right_indices == 1, &
      size(s%left_indices) == 1, s%left_indices == 1, size(s%infinite_chains) == 1, s%infinite_chains == 2])
    call mpencil_solve(a(:1, :2, :), s, mpencil_options(structure=.true.))
    call check('that of a row', [s%has_structure, size(s%right_indices) == 1, size(s%left_indices) == 0])
    call mpencil_solve(example1, s, mpencil_options(structure=.true.), stat)
    call check('it takes one parameter', [stat == MPENCIL_INVALID_ARGUMENT])
  end subroutine

  subroutine noise
    real(dp), parameter :: a(2, 2, 0:1) = reshape([real(dp) :: 1, 0, 0, 1 + 1e-7_dp, -1, 0, 0, -1], [2, 2, 2])
    type(mpencil_solution) :: s

    call mpencil_solve(a, s, mpencil_options(noise=1e-6_dp, below_normal_rank=.true.))
    call check('noise joins two eigenvalues', [s%status == MPENCIL_OK, size(s%multiplicity) == 1, s%multiplicity == 2])
  end subroutine
end subroutine
