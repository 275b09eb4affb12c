
! Sweeps, and their branches as a table.
module mpencil_sweeps
  use mpencil_systems
  implicit none

  ! Solves problems that differ a little from one to the next, each from the answers before it. They are the
  ! pencils a(m, n, 0:r, steps), blocks(steps) or blocks(block_count, steps). One that fails has its own status.
  interface mpencil_sweep
    module procedure sweep_complex, sweep_real, sweep_blocks, sweep_systems
  end interface

contains

  ! Unless there is an error, c points into the blocks and into the systems.
  subroutine pack_steps(blocks, systems, c, ending)
    type(mpencil_block), intent(in), target :: blocks(:, :)
    type(packed_system), intent(out), target :: systems(:)
    type(c_block), intent(out) :: c(:, :)
    type(outcome), intent(inout) :: ending
    character(64) :: place
    integer :: k

    do k = 1, size(systems)
      call pack_system(blocks(:, k), systems(k), ending)
      call check_extent(ending, 'r', systems(k)%r, systems(1)%r)
      if (ending%status < 0) then
        write (place, '(a, i0, a)') 'step ', k, ' (counted from 1):'
        ending%message = trim(place)//' '//ending%message
        return
      end if
      c(:, k) = systems(k)%c
    end do
  end subroutine

  recursive subroutine sweep_systems(blocks, solutions, options, stat, errmsg)
    type(mpencil_block), intent(in), target :: blocks(:, :)
    type(mpencil_solution), allocatable, intent(out) :: solutions(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(packed_system), allocatable, target :: systems(:)
    type(c_block), allocatable :: c(:, :)
    type(c_ptr), allocatable :: addresses(:)
    integer(c_int32_t), allocatable :: statuses(:)
    type(request), target :: job
    type(outcome) :: ending
    integer(c_int64_t) :: e(2)

    e = shape(blocks, c_int64_t)
    allocate (solutions(e(2)), systems(e(2)), c(e(1), e(2)), addresses(e(2)), statuses(e(2)))
    ending%message = ''
    call prepare(job, options)
    call pack_steps(blocks, systems, c, ending)
    if (e(2) > 0 .and. ending%status == MPENCIL_OK) &
      call record(ending, c_sweep(systems(1)%r, e(1), e(2), c, job%c, addresses, statuses))
    call deliver_each(addresses, statuses, solutions, ending, stat, errmsg)
  end subroutine

  recursive subroutine sweep_blocks(blocks, solutions, options, stat, errmsg)
    type(mpencil_block), intent(in) :: blocks(:)
    type(mpencil_solution), allocatable, intent(out) :: solutions(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block), allocatable :: steps(:, :)
    integer :: k

    allocate (steps(1, size(blocks)))
    do k = 1, size(blocks)
      steps(1, k) = blocks(k)
    end do
    call sweep_systems(steps, solutions, options, stat, errmsg)
  end subroutine

  recursive subroutine sweep_complex(a, solutions, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :, :)
    type(mpencil_solution), allocatable, intent(out) :: solutions(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block), allocatable :: steps(:, :)
    integer :: k

    allocate (steps(1, size(a, 4)))
    do k = 1, size(a, 4)
      steps(1, k) = complex_pencil(a(:, :, :, k))
    end do
    call sweep_systems(steps, solutions, options, stat, errmsg)
  end subroutine

  recursive subroutine sweep_real(a, solutions, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :, :)
    type(mpencil_solution), allocatable, intent(out) :: solutions(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call sweep_complex(cmplx(a, kind=c_double), solutions, options, stat, errmsg)
  end subroutine

  ! lambda(parameter) in a sweep, as table(step, branch). It is NaN where the branch is absent or at infinity.
  function mpencil_branches(solutions, parameter) result(table)
    use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
    type(mpencil_solution), intent(in) :: solutions(:)
    integer, intent(in) :: parameter
    complex(c_double_complex), allocatable :: table(:, :)
    type(outcome) :: ending
    real(c_double) :: absent
    integer :: j, k, last

    last = 0
    do k = 1, size(solutions)
      associate (s => solutions(k))
        if (s%count == 0) cycle
        j = 0
        if (allocated(s%branch)) j = size(s%branch)
        if (j /= s%count) call refuse(ending, 'mpencil_branches: the solutions must be those of a sweep')
        if (parameter < 1 .or. parameter > ubound(s%eigenvalues, 1)) &
          call refuse(ending, 'mpencil_branches: parameter must be from 1 to r')
        call report(ending)
        last = max(last, maxval(s%branch))
      end associate
    end do
    absent = ieee_value(1.0_c_double, ieee_quiet_nan)
    allocate (table(size(solutions), last), source=cmplx(absent, absent, c_double))
    do k = 1, size(solutions)
      associate (s => solutions(k))
        do j = 1, s%count
          if (abs(s%eigenvalues(0, j)) > 0) table(k, s%branch(j)) = s%eigenvalues(parameter, j)
        end do
      end associate
    end do
  end function
end module mpencil_sweeps
