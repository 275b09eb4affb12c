
! Work at one given lambda, for a system or for a polynomial as its one block. Sparse blocks are made dense.
module mpencil_pointwise_systems
  use mpencil_systems
  implicit none

contains

  ! Packs the blocks and, unless there is an error, lambda. n is the sum of the blocks' columns.
  subroutine pack_point(blocks, lambda, job, system, point, n, ending)
    type(mpencil_block), intent(in), target :: blocks(:)
    complex(c_double_complex), intent(in) :: lambda(:)
    type(request), intent(in) :: job
    type(packed_system), intent(out), target :: system
    complex(c_double_complex), allocatable, intent(out) :: point(:)
    integer(c_int64_t), intent(out) :: n
    class(outcome), intent(inout) :: ending

    n = 0
    call pack_system(blocks, system, ending)
    call check_extent(ending, 'size(lambda)', size(lambda, 1, c_int64_t), system%r + 1)
    call pack_dense(blocks, system, job, ending)
    if (ending%status < 0) return
    n = sum(system%c%n)
    allocate (point(size(lambda)), source=lambda)
  end subroutine

  ! The eigenpair near a guess of lambda, and of x if that is present. x has the blocks' parts one after the other.
  recursive subroutine mpencil_refine_system(blocks, lambda, solution, x, options, stat, errmsg)
    type(mpencil_block), intent(in), target :: blocks(:)
    complex(c_double_complex), intent(in) :: lambda(:)
    type(mpencil_solution), intent(out) :: solution
    complex(c_double_complex), intent(in), optional :: x(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(packed_system), target :: system
    type(request), target :: job
    type(c_ptr) :: address, start
    complex(c_double_complex), allocatable, target :: point(:), packed(:)
    integer(c_int64_t) :: n

    address = c_null_ptr
    start = c_null_ptr
    call prepare(job, options)
    call pack_point(blocks, lambda, job, system, point, n, solution)
    if (present(x)) then
      call check_extent(solution, 'size(x)', size(x, 1, c_int64_t), n)
      allocate (packed(size(x)), source=x)
      if (size(x) > 0) start = c_loc(packed)
    end if
    if (solution%status == MPENCIL_OK) &
      call record(solution, c_refine_system(system%r, size(blocks, 1, c_int64_t), system%c, point, start, job%c, address))
    call deliver(address, solution, stat, errmsg)
  end subroutine

  ! An orthonormal basis of each block's null space: that of block k is basis(mpencil_part(blocks, k), :nullities(k)).
  ! The rest of basis(n, maxval(nullities)) is zero.
  recursive subroutine mpencil_null_space_system(blocks, lambda, basis, nullities, options, stat, errmsg)
    type(mpencil_block), intent(in), target :: blocks(:)
    complex(c_double_complex), intent(in) :: lambda(:)
    complex(c_double_complex), allocatable, intent(out) :: basis(:, :)
    integer, allocatable, intent(out) :: nullities(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(packed_system), target :: system
    type(request), target :: job
    type(outcome) :: ending
    complex(c_double_complex), allocatable :: point(:), space(:, :)
    integer(c_int64_t), allocatable :: found(:)
    integer(c_int64_t) :: n, capacity
    integer :: refusal

    call prepare(job, options)
    call pack_point(blocks, lambda, job, system, point, n, ending)
    capacity = 0
    if (ending%status == MPENCIL_OK) capacity = maxval(system%c%n)
    allocate (found(size(blocks)))
    allocate (space(n, capacity), stat=refusal)
    call check_allocation(ending, 'the basis', refusal)
    if (ending%status == MPENCIL_OK) &
      call record(ending, c_null_space_system(system%r, size(blocks, 1, c_int64_t), system%c, point, job%c, space, &
                                              capacity, found))
    if (ending%status < 0) then
      allocate (basis(n, 0), nullities(0))
    else
      allocate (basis(n, maxval(found)), nullities(size(blocks)))
      basis(:, :) = space(:, :size(basis, 2))
      nullities(:) = int(found)
    end if
    call report(ending, stat, errmsg)
  end subroutine
end module mpencil_pointwise_systems
