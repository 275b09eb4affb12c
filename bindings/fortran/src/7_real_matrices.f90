
! Real matrices as the library takes them. They are copied to the heap, as the compiler might pack them on the stack.
module mpencil_real_matrices
  use mpencil_results
  implicit none

  ! d has its zeros if it was left out. After an error, the arrays may not be allocated.
  type :: packed_plant
    integer(c_int64_t) :: n, inputs, outputs
    real(c_double), allocatable :: a(:, :), b(:, :), c(:, :), d(:, :)
  end type

contains

  ! Unless an error came first, copies a matrix that must be rows x columns. One that is absent is zero.
  subroutine pack_real(ending, name, matrix, rows, columns, copy)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    real(c_double), intent(in), optional :: matrix(:, :)
    integer(c_int64_t), intent(in) :: rows, columns
    real(c_double), allocatable, intent(out) :: copy(:, :)
    integer :: failure

    if (present(matrix)) then
      call check_extent(ending, 'size('//name//', 1)', size(matrix, 1, c_int64_t), rows)
      call check_extent(ending, 'size('//name//', 2)', size(matrix, 2, c_int64_t), columns)
    end if
    if (ending%status < 0) return
    allocate (copy(rows, columns), stat=failure)
    call check_allocation(ending, name, failure)
    if (failure /= 0) return
    if (present(matrix)) then
      copy(:, :) = matrix
    else
      copy(:, :) = 0
    end if
  end subroutine

  subroutine pack_plant(ending, a, b, c, d, plant)
    class(outcome), intent(inout) :: ending
    real(c_double), intent(in) :: a(:, :), b(:, :), c(:, :)
    real(c_double), intent(in), optional :: d(:, :)
    type(packed_plant), intent(out) :: plant
    integer(c_int64_t) :: i, j

    plant%n = size(a, 1, c_int64_t)
    plant%inputs = size(b, 2, c_int64_t)
    plant%outputs = size(c, 1, c_int64_t)
    call pack_real(ending, 'a', a, plant%n, plant%n, plant%a)
    call pack_real(ending, 'b', b, plant%n, plant%inputs, plant%b)
    call pack_real(ending, 'c', c, plant%outputs, plant%n, plant%c)
    call pack_real(ending, 'd', d, plant%outputs, plant%inputs, plant%d)
    if (ending%status < 0) return
    do j = 1, plant%inputs
      do i = 1, plant%outputs
        call check_finite(ending, 'd', plant%d(i, j))
      end do
    end do
  end subroutine

  ! By its exponent's bits, as to compare a NaN would stop a program that traps.
  subroutine check_finite(ending, name, value)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    real(c_double), intent(in) :: value

    if (ending%status < 0 .or. ibits(transfer(value, 0_c_int64_t), 52, 11) /= 2047) return
    ending%status = MPENCIL_NOT_FINITE
    ending%message = name//' is NaN or infinite'
  end subroutine
end module mpencil_real_matrices
