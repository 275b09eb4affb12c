
! Work at one given lambda, which has r + 1 entries.
module mpencil_pointwise
  use mpencil_results
  implicit none

  ! The eigenpair near a guess of lambda, and of x if that is present.
  interface mpencil_refine
    module procedure refine_complex, refine_real
  end interface

  ! An orthonormal basis(n, nullity) of the null space of M(lambda).
  interface mpencil_null_space
    module procedure null_space_complex, null_space_real
  end interface

contains

  recursive subroutine refine_complex(a, lambda, solution, x, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :), lambda(:)
    complex(c_double_complex), intent(in), optional :: x(:)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: job
    type(c_ptr) :: address, start
    complex(c_double_complex), allocatable, target :: packed(:)
    integer(c_int64_t) :: e(3)
    complex(c_double_complex), allocatable :: z(:, :, :), guess(:)

    e = shape(a, c_int64_t)
    address = c_null_ptr
    start = c_null_ptr
    call check_extent(solution, 'size(lambda)', size(lambda, 1, c_int64_t), e(3))
    if (present(x)) then
      call check_extent(solution, 'size(x)', size(x, 1, c_int64_t), e(2))
      allocate (packed(size(x)), source=x)
      if (size(x) > 0) start = c_loc(packed)
    end if
    call prepare(job, options)
    call copy_in(solution, 'a', a, z)
    call copy_in(solution, 'lambda', lambda, guess)
    if (solution%status == MPENCIL_OK) &
      call record(solution, c_refine(e(1), e(2), e(3) - 1, z, e(1), guess, start, job%c, address))
    call deliver(address, solution, stat, errmsg)
  end subroutine

  recursive subroutine refine_real(a, lambda, solution, x, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    complex(c_double_complex), intent(in) :: lambda(:)
    complex(c_double_complex), intent(in), optional :: x(:)
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)

    call copy_in(solution, 'a', a, z)
    if (allocated(z)) then
      call refine_complex(z, lambda, solution, x, options, stat, errmsg)
    else
      call deliver(c_null_ptr, solution, stat, errmsg)
    end if
  end subroutine

  recursive subroutine null_space_complex(a, lambda, basis, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :), lambda(:)
    complex(c_double_complex), allocatable, intent(out) :: basis(:, :)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: job
    type(outcome) :: ending
    complex(c_double_complex), allocatable :: space(:, :)
    integer(c_int64_t) :: e(3), nullity
    integer :: refusal
    complex(c_double_complex), allocatable :: z(:, :, :), place(:)

    e = shape(a, c_int64_t)
    nullity = 0
    allocate (space(e(2), e(2)), stat=refusal)
    call check_allocation(ending, 'the basis', refusal)
    call check_extent(ending, 'size(lambda)', size(lambda, 1, c_int64_t), e(3))
    call prepare(job, options)
    call copy_in(ending, 'a', a, z)
    call copy_in(ending, 'lambda', lambda, place)
    if (ending%status == MPENCIL_OK) &
      call record(ending, c_null_space(e(1), e(2), e(3) - 1, z, e(1), place, job%c, space, e(2), nullity))
    allocate (basis(e(2), nullity))
    if (nullity > 0) basis(:, :) = space(:, :nullity)
    call report(ending, stat, errmsg)
  end subroutine

  recursive subroutine null_space_real(a, lambda, basis, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    complex(c_double_complex), intent(in) :: lambda(:)
    complex(c_double_complex), allocatable, intent(out) :: basis(:, :)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)
    type(outcome) :: ending

    call copy_in(ending, 'a', a, z)
    if (allocated(z)) then
      call null_space_complex(z, lambda, basis, options, stat, errmsg)
    else
      allocate (basis(size(a, 2), 0))
      call report(ending, stat, errmsg)
    end if
  end subroutine
end module mpencil_pointwise
