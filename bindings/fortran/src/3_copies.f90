
! Copies of the caller's arrays on the heap. A temporary of the compiler's may lie on the stack, as it does under
! -Ofast, and a large matrix would overflow that. Fortran has no templates, so each type and rank has its own.
module mpencil_copies
  use mpencil_calls
  implicit none

  ! Unless an error came first, makes a contiguous complex copy. After an error the copy is not allocated.
  interface copy_in
    module procedure complex_rank1, complex_rank2, complex_rank3, complex_rank4
    module procedure real_rank1, real_rank2, real_rank3, real_rank4
  end interface

contains

  subroutine complex_rank1(ending, name, array, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    complex(c_double_complex), intent(in) :: array(:)
    complex(c_double_complex), allocatable, intent(out) :: copy(:)
    integer :: failure

    if (ending%status < 0) return
    allocate (copy(size(array, 1, c_int64_t)), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure == 0) copy(:) = array
  end subroutine

  subroutine complex_rank2(ending, name, array, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    complex(c_double_complex), intent(in) :: array(:, :)
    complex(c_double_complex), allocatable, intent(out) :: copy(:, :)
    integer :: failure

    if (ending%status < 0) return
    allocate (copy(size(array, 1, c_int64_t), size(array, 2, c_int64_t)), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure == 0) copy(:, :) = array
  end subroutine

  subroutine complex_rank3(ending, name, array, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    complex(c_double_complex), intent(in) :: array(:, :, :)
    complex(c_double_complex), allocatable, intent(out) :: copy(:, :, :)
    integer(c_int64_t) :: e(3)
    integer :: failure

    if (ending%status < 0) return
    e = shape(array, c_int64_t)
    allocate (copy(e(1), e(2), e(3)), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure == 0) copy(:, :, :) = array
  end subroutine

  subroutine complex_rank4(ending, name, array, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    complex(c_double_complex), intent(in) :: array(:, :, :, :)
    complex(c_double_complex), allocatable, intent(out) :: copy(:, :, :, :)
    integer(c_int64_t) :: e(4)
    integer :: failure

    if (ending%status < 0) return
    e = shape(array, c_int64_t)
    allocate (copy(e(1), e(2), e(3), e(4)), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure == 0) copy(:, :, :, :) = array
  end subroutine

  subroutine real_rank1(ending, name, array, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    real(c_double), intent(in) :: array(:)
    complex(c_double_complex), allocatable, intent(out) :: copy(:)
    integer :: failure

    if (ending%status < 0) return
    allocate (copy(size(array, 1, c_int64_t)), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure == 0) copy(:) = array
  end subroutine

  subroutine real_rank2(ending, name, array, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    real(c_double), intent(in) :: array(:, :)
    complex(c_double_complex), allocatable, intent(out) :: copy(:, :)
    integer :: failure

    if (ending%status < 0) return
    allocate (copy(size(array, 1, c_int64_t), size(array, 2, c_int64_t)), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure == 0) copy(:, :) = array
  end subroutine

  subroutine real_rank3(ending, name, array, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    real(c_double), intent(in) :: array(:, :, :)
    complex(c_double_complex), allocatable, intent(out) :: copy(:, :, :)
    integer(c_int64_t) :: e(3)
    integer :: failure

    if (ending%status < 0) return
    e = shape(array, c_int64_t)
    allocate (copy(e(1), e(2), e(3)), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure == 0) copy(:, :, :) = array
  end subroutine

  subroutine real_rank4(ending, name, array, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    real(c_double), intent(in) :: array(:, :, :, :)
    complex(c_double_complex), allocatable, intent(out) :: copy(:, :, :, :)
    integer(c_int64_t) :: e(4)
    integer :: failure

    if (ending%status < 0) return
    e = shape(array, c_int64_t)
    allocate (copy(e(1), e(2), e(3), e(4)), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure == 0) copy(:, :, :, :) = array
  end subroutine

  ! The same with a real copy.
  subroutine copy_reals(ending, name, array, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    real(c_double), intent(in) :: array(:)
    real(c_double), allocatable, intent(out) :: copy(:)
    integer :: failure

    if (ending%status < 0) return
    allocate (copy(size(array, 1, c_int64_t)), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure == 0) copy(:) = array
  end subroutine
end module mpencil_copies
