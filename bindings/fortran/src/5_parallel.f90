
! Many pencils in one call, and one pencil in many.
module mpencil_parallel
  use mpencil_results
  implicit none

  ! Solves the pencils a(m, n, 0:r, count), spread over the threads. One that fails has its own status.
  interface mpencil_solve_batch
    module procedure batch_complex, batch_real
  end interface

  ! Joins the shares of a solve, in order. Only their eigenvalues are read; a missing share has none.
  interface mpencil_merge
    module procedure merge_complex, merge_real
  end interface

contains

  recursive subroutine batch_complex(a, solutions, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :, :)
    type(mpencil_solution), allocatable, intent(out) :: solutions(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: job
    type(outcome) :: ending
    type(c_ptr), allocatable :: addresses(:)
    integer(c_int32_t), allocatable :: statuses(:)
    integer(c_int64_t) :: e(4)
    complex(c_double_complex), allocatable :: z(:, :, :, :)

    e = shape(a, c_int64_t)
    allocate (solutions(e(4)), addresses(e(4)), statuses(e(4)))
    call prepare(job, options)
    ending%message = ''
    call copy_in(ending, 'a', a, z)
    call check_options(ending, job, e(3) - 1)
    if (e(4) > 0 .and. ending%status == MPENCIL_OK) &
      call record(ending, c_solve_batch(e(1), e(2), e(3) - 1, e(4), z, e(1), job%c, addresses, statuses))
    call deliver_each(addresses, statuses, solutions, ending, stat, errmsg)
  end subroutine

  recursive subroutine batch_real(a, solutions, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :, :)
    type(mpencil_solution), allocatable, intent(out) :: solutions(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :, :)
    type(outcome) :: ending

    call copy_in(ending, 'a', a, z)
    if (allocated(z)) then
      call batch_complex(z, solutions, options, stat, errmsg)
    else
      call fail_each(size(a, 4), solutions, ending, stat, errmsg)
    end if
  end subroutine

  ! The count of each share, and unless there is an error all their eigenvalues.
  subroutine join_shares(shares, r, counts, eigenvalues, ending)
    type(mpencil_solution), intent(in) :: shares(:)
    integer(c_int64_t), intent(in) :: r
    integer(c_int64_t), intent(out) :: counts(:)
    complex(c_double_complex), allocatable, intent(out) :: eigenvalues(:, :)
    class(outcome), intent(inout) :: ending
    integer(c_int64_t) :: done
    integer :: k

    counts = 0
    do k = 1, size(shares)
      if (allocated(shares(k)%eigenvalues)) counts(k) = size(shares(k)%eigenvalues, 2, c_int64_t)
      if (counts(k) > 0) call check_extent(ending, 'size(eigenvalues, 1) of a share', &
                                           size(shares(k)%eigenvalues, 1, c_int64_t), r + 1)
    end do
    if (ending%status < 0) return
    allocate (eigenvalues(0:r, sum(counts)))
    done = 0
    do k = 1, size(shares)
      if (counts(k) > 0) eigenvalues(:, done + 1:done + counts(k)) = shares(k)%eigenvalues
      done = done + counts(k)
    end do
  end subroutine

  recursive subroutine merge_complex(a, shares, solution, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :)
    type(mpencil_solution), intent(in) :: shares(:)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: job
    type(c_ptr) :: address
    complex(c_double_complex), allocatable :: eigenvalues(:, :)
    integer(c_int64_t) :: e(3)
    complex(c_double_complex), allocatable :: z(:, :, :)
    integer(c_int64_t), allocatable :: counts(:)

    e = shape(a, c_int64_t)
    address = c_null_ptr
    call prepare(job, options)
    call copy_in(solution, 'a', a, z)
    allocate (counts(size(shares)))
    call check_options(solution, job, e(3) - 1)
    call join_shares(shares, e(3) - 1, counts, eigenvalues, solution)
    if (solution%status == MPENCIL_OK) &
      call record(solution, c_merge(e(1), e(2), e(3) - 1, z, e(1), size(shares, 1, c_int64_t), counts, &
                                    eigenvalues, job%c, address))
    call deliver(address, solution, stat, errmsg)
  end subroutine

  recursive subroutine merge_real(a, shares, solution, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    type(mpencil_solution), intent(in) :: shares(:)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)

    call copy_in(solution, 'a', a, z)
    if (allocated(z)) then
      call merge_complex(z, shares, solution, options, stat, errmsg)
    else
      call deliver(c_null_ptr, solution, stat, errmsg)
    end if
  end subroutine
end module mpencil_parallel
