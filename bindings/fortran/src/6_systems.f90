
! Systems of several blocks that share lambda.
module mpencil_systems
  use mpencil_solvers
  use mpencil_parallel
  use mpencil_blocks
  implicit none

  ! The blocks as C takes them. c points into the blocks, exponents and dense, so all must be targets. For the sparse
  ! calls, sparse points into exponents and columns.
  type :: packed_system
    integer(c_int64_t) :: r = 0
    type(c_block), allocatable :: c(:)
    integer(c_int64_t), allocatable :: exponents(:, :)
    type(c_sparse_block), allocatable :: sparse(:)
    type(joined_columns), allocatable :: columns(:)
    type(mpencil_block), allocatable :: dense(:)
  end type

  ! mpencil_solve for a pencil of sparse matrices, a(0:r).
  interface mpencil_solve
    module procedure solve_sparse
  end interface

contains

  subroutine pack_system(blocks, system, ending)
    type(mpencil_block), intent(in), target :: blocks(:)
    type(packed_system), intent(out), target :: system
    class(outcome), intent(inout) :: ending
    integer(c_int64_t) :: e(3), done
    integer :: k

    call check_blocks(blocks, system%r, ending)
    if (ending%status < 0) return
    allocate (system%c(size(blocks)))
    do k = 1, size(blocks)
      e = extents(blocks(k))
      system%c(k) = c_block(m=e(1), n=e(2), terms=e(3), lda=e(1))
      if (all(e > 0) .and. .not. is_sparse(blocks(k))) system%c(k)%a = c_loc(blocks(k)%a)
    end do
    allocate (system%exponents(system%r, sum(system%c%terms)))
    done = 0
    do k = 1, size(blocks)
      if (.not. allocated(blocks(k)%exponents)) cycle
      system%exponents(:, done + 1:done + system%c(k)%terms) = int(blocks(k)%exponents, c_int64_t)
      system%c(k)%exponents = c_loc(system%exponents(1, done + 1))
      done = done + system%c(k)%terms
    end do
  end subroutine

  ! Adds the sparse form of every block, dense ones included, to a packed system.
  subroutine pack_columns(blocks, system, ending)
    type(mpencil_block), intent(in) :: blocks(:)
    type(packed_system), intent(inout), target :: system
    class(outcome), intent(inout) :: ending
    integer :: k

    if (ending%status < 0) return
    allocate (system%sparse(size(blocks)), system%columns(size(blocks)))
    do k = 1, size(blocks)
      if (is_sparse(blocks(k))) then
        call join_sparse(blocks(k)%sparse, system%columns(k), ending)
      else
        call join_dense(blocks(k)%a, system%columns(k), ending)
      end if
      if (ending%status < 0) return
      system%sparse(k) = c_sparse_block(system%c(k)%m, system%c(k)%n, system%c(k)%terms, system%c(k)%exponents)
      system%sparse(k)%column_start = c_loc(system%columns(k)%column_start)
      if (size(system%columns(k)%row, 1, c_int64_t) == 0) cycle
      system%sparse(k)%row = c_loc(system%columns(k)%row)
      system%sparse(k)%value = c_loc(system%columns(k)%value)
    end do
  end subroutine

  ! Adds the dense form of every sparse block to a packed system, for the calls that have no sparse counterpart.
  subroutine pack_dense(blocks, system, job, ending)
    type(mpencil_block), intent(in) :: blocks(:)
    type(packed_system), intent(inout), target :: system
    type(request), intent(in) :: job
    class(outcome), intent(inout) :: ending
    integer :: k

    if (ending%status < 0) return
    allocate (system%dense(size(blocks)))
    do k = 1, size(blocks)
      if (.not. is_sparse(blocks(k))) cycle
      call make_dense(blocks(k)%sparse, job%c%memory_limit, system%dense(k)%a, ending)
      if (ending%status < 0) return
      system%c(k)%a = c_loc(system%dense(k)%a)
    end do
  end subroutine

  ! Every lambda at which each block has an x that is not zero. With any polynomial among the blocks, only the
  ! finite solutions are found.
  recursive subroutine mpencil_solve_system(blocks, solution, options, stat, errmsg)
    type(mpencil_block), intent(in), target :: blocks(:)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(packed_system), target :: system
    type(request), target :: job
    type(c_ptr) :: address

    address = c_null_ptr
    call prepare(job, options)
    call pack_system(blocks, system, solution)
    call check_options(solution, job, system%r)
    if (any(is_sparse(blocks))) then
      call pack_columns(blocks, system, solution)
      if (solution%status == MPENCIL_OK) &
        call record(solution, c_solve_sparse(system%r, size(blocks, 1, c_int64_t), system%sparse, job%c, address))
    else if (solution%status == MPENCIL_OK) then
      call record(solution, c_solve_system(system%r, size(blocks, 1, c_int64_t), system%c, job%c, address))
    end if
    call deliver(address, solution, stat, errmsg)
  end subroutine

  recursive subroutine solve_sparse(a, solution, options, stat, errmsg)
    type(mpencil_compressed), intent(in) :: a(:)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block) :: blocks(1)

    blocks(1) = sparse_pencil(a)
    call mpencil_solve_system(blocks, solution, options, stat, errmsg)
  end subroutine

  ! mpencil_merge for the shares of mpencil_solve_system.
  recursive subroutine mpencil_merge_system(blocks, shares, solution, options, stat, errmsg)
    type(mpencil_block), intent(in), target :: blocks(:)
    type(mpencil_solution), intent(in) :: shares(:)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(packed_system), target :: system
    type(request), target :: job
    type(c_ptr) :: address
    complex(c_double_complex), allocatable :: eigenvalues(:, :)
    integer(c_int64_t) :: counts(size(shares))

    address = c_null_ptr
    call prepare(job, options)
    call pack_system(blocks, system, solution)
    if (any(is_sparse(blocks))) call refuse(solution, 'mpencil_merge_system takes only dense blocks')
    call check_options(solution, job, system%r)
    call join_shares(shares, system%r, counts, eigenvalues, solution)
    if (solution%status == MPENCIL_OK) &
      call record(solution, c_merge_system(system%r, size(blocks, 1, c_int64_t), system%c, &
                                           size(shares, 1, c_int64_t), counts, eigenvalues, job%c, address))
    call deliver(address, solution, stat, errmsg)
  end subroutine
end module mpencil_systems
