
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
    type(c_sparse_block), allocatable :: sparse(:, :)
    type(c_ptr), allocatable :: addresses(:)
    integer(c_int32_t), allocatable :: statuses(:)
    type(request), target :: job
    type(outcome) :: ending
    integer(c_int64_t) :: e(2)
    integer :: k

    e = shape(blocks, c_int64_t)
    allocate (solutions(e(2)), systems(e(2)), c(e(1), e(2)), addresses(e(2)), statuses(e(2)))
    ending%message = ''
    call prepare(job, options)
    call pack_steps(blocks, systems, c, ending)
    if (e(2) > 0) call check_options(ending, job, systems(1)%r)
    if (any(is_sparse(blocks))) then
      allocate (sparse(e(1), e(2)))
      do k = 1, size(systems)
        call pack_columns(blocks(:, k), systems(k), ending)
        if (ending%status == MPENCIL_OK) sparse(:, k) = systems(k)%sparse
      end do
      if (ending%status == MPENCIL_OK) &
        call record(ending, c_sweep_sparse(systems(1)%r, e(1), e(2), sparse, job%c, addresses, statuses))
    else if (e(2) > 0 .and. ending%status == MPENCIL_OK) then
      call record(ending, c_sweep(systems(1)%r, e(1), e(2), c, job%c, addresses, statuses))
    end if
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
    complex(c_double_complex), allocatable :: z(:, :, :, :)
    type(outcome) :: ending

    call copy_in(ending, 'a', a, z)
    if (allocated(z)) then
      call sweep_complex(z, solutions, options, stat, errmsg)
    else
      call fail_each(size(a, 4), solutions, ending, stat, errmsg)
    end if
  end subroutine

  ! lambda(parameter) in a sweep, as table(step, branch). It is NaN where the branch is absent or at infinity.
  function mpencil_branches(solutions, parameter) result(table)
    type(mpencil_solution), intent(in) :: solutions(:)
    integer, intent(in) :: parameter
    complex(c_double_complex), allocatable, target :: table(:, :)
    complex(c_double_complex), allocatable :: eigenvalues(:, :)
    integer(c_int64_t), allocatable :: counts(:), branch(:)
    integer(c_int64_t) :: rows, columns

    call join_steps(solutions, parameter, counts, eigenvalues, branch)
    rows = 0
    columns = 0
    call fill(c_null_ptr)
    allocate (table(rows, columns))
    if (columns > 0) call fill(c_loc(table))

  contains

    subroutine fill(address)
      type(c_ptr), intent(in) :: address
      type(outcome) :: ending

      call record(ending, c_branch_table(size(eigenvalues, 1, c_int64_t) - 1, size(counts, 1, c_int64_t), counts, &
                                         eigenvalues, branch, int(parameter, c_int64_t), address, rows*columns, &
                                         rows, columns))
      ending%message = 'mpencil_branches: '//ending%message
      call report(ending)
    end subroutine
  end function

  ! The arrays of the steps, one after another, with the branches counted from 0.
  subroutine join_steps(solutions, parameter, counts, eigenvalues, branch)
    type(mpencil_solution), intent(in) :: solutions(:)
    integer, intent(in) :: parameter
    integer(c_int64_t), allocatable, intent(out) :: counts(:), branch(:)
    complex(c_double_complex), allocatable, intent(out) :: eigenvalues(:, :)
    type(outcome) :: ending
    integer(c_int64_t) :: last
    integer :: k
    logical :: fits

    allocate (counts(size(solutions)))
    counts(:) = solutions%count
    allocate (branch(sum(counts)))
    last = 0
    do k = 1, size(solutions)
      associate (s => solutions(k))
        if (s%count == 0) cycle
        fits = allocated(s%branch) .and. allocated(s%eigenvalues)
        if (fits .and. last == 0) allocate (eigenvalues(size(s%eigenvalues, 1), size(branch)))
        if (fits) fits = size(s%branch) == s%count .and. size(s%eigenvalues, 2) == s%count
        if (fits) fits = size(s%eigenvalues, 1) == size(eigenvalues, 1)
        if (.not. fits) call refuse(ending, 'mpencil_branches: the solutions must be those of a sweep')
        call report(ending)
        eigenvalues(:, last + 1:last + s%count) = s%eigenvalues
        branch(last + 1:last + s%count) = s%branch - 1
        last = last + s%count
      end associate
    end do
    ! Any r serves where there is no eigenvalue.
    if (last == 0) allocate (eigenvalues(0:max(parameter, 1), 0))
  end subroutine
end module mpencil_sweeps
