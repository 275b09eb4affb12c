
! Copies of the library's arrays and text. Fortran has no templates, so each type and rank has its own.
module mpencil_arrays
  use mpencil_abi
  implicit none

  ! Into copy(first:last) or copy(first:last, count), or three extents. An array that is NULL gives one of size 0.
  interface copy_array
    module procedure complex_matrix, complex_vector, real_matrix, real_vector, integer_matrix, integer_vector
    module procedure real_stack
  end interface

contains

  subroutine complex_matrix(address, first, last, count, copy)
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: first
    integer(c_int64_t), intent(in) :: last, count
    complex(c_double_complex), allocatable, intent(out) :: copy(:, :)
    complex(c_double_complex), pointer :: original(:, :)
    integer(c_int64_t) :: extents(2)

    allocate (copy(first:last, merge(count, 0_c_int64_t, c_associated(address))))
    if (.not. c_associated(address)) return
    extents(1) = last - first + 1
    extents(2) = count
    call c_f_pointer(address, original, extents)
    copy(:, :) = original
  end subroutine

  subroutine complex_vector(address, first, last, copy)
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: first
    integer(c_int64_t), intent(in) :: last
    complex(c_double_complex), allocatable, intent(out) :: copy(:)
    complex(c_double_complex), pointer :: original(:)
    integer(c_int64_t) :: extents(1)

    allocate (copy(first:merge(last, first - 1_c_int64_t, c_associated(address))))
    if (.not. c_associated(address)) return
    extents = last - first + 1
    call c_f_pointer(address, original, extents)
    copy(:) = original
  end subroutine

  subroutine real_stack(address, rows, columns, count, copy)
    type(c_ptr), intent(in) :: address
    integer(c_int64_t), intent(in) :: rows, columns, count
    real(c_double), allocatable, intent(out) :: copy(:, :, :)
    real(c_double), pointer :: original(:, :, :)
    integer(c_int64_t) :: extents(3)

    extents(1) = rows
    extents(2) = columns
    extents(3) = count
    if (.not. c_associated(address)) extents = 0
    allocate (copy(extents(1), extents(2), extents(3)))
    if (.not. c_associated(address)) return
    call c_f_pointer(address, original, extents)
    copy(:, :, :) = original
  end subroutine

  subroutine real_matrix(address, first, last, count, copy)
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: first
    integer(c_int64_t), intent(in) :: last, count
    real(c_double), allocatable, intent(out) :: copy(:, :)
    real(c_double), pointer :: original(:, :)
    integer(c_int64_t) :: extents(2)

    allocate (copy(first:last, merge(count, 0_c_int64_t, c_associated(address))))
    if (.not. c_associated(address)) return
    extents(1) = last - first + 1
    extents(2) = count
    call c_f_pointer(address, original, extents)
    copy(:, :) = original
  end subroutine

  subroutine real_vector(address, first, last, copy)
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: first
    integer(c_int64_t), intent(in) :: last
    real(c_double), allocatable, intent(out) :: copy(:)
    real(c_double), pointer :: original(:)
    integer(c_int64_t) :: extents(1)

    allocate (copy(first:merge(last, first - 1_c_int64_t, c_associated(address))))
    if (.not. c_associated(address)) return
    extents = last - first + 1
    call c_f_pointer(address, original, extents)
    copy(:) = original
  end subroutine

  subroutine integer_matrix(address, first, last, count, copy)
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: first
    integer(c_int64_t), intent(in) :: last, count
    integer, allocatable, intent(out) :: copy(:, :)
    integer(c_int64_t), pointer :: original(:, :)
    integer(c_int64_t) :: extents(2)

    allocate (copy(first:last, merge(count, 0_c_int64_t, c_associated(address))))
    if (.not. c_associated(address)) return
    extents(1) = last - first + 1
    extents(2) = count
    call c_f_pointer(address, original, extents)
    copy(:, :) = int(original)
  end subroutine

  subroutine integer_vector(address, first, last, copy)
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: first
    integer(c_int64_t), intent(in) :: last
    integer, allocatable, intent(out) :: copy(:)
    integer(c_int64_t), pointer :: original(:)
    integer(c_int64_t) :: extents(1)

    allocate (copy(first:merge(last, first - 1_c_int64_t, c_associated(address))))
    if (.not. c_associated(address)) return
    extents = last - first + 1
    call c_f_pointer(address, original, extents)
    copy(:) = int(original)
  end subroutine

  ! A subroutine, because gfortran keeps the length of a function's string in a variable that threads share.
  subroutine copy_text(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: bytes(:)
    integer :: extent(1), k

    extent = 1
    do
      call c_f_pointer(address, bytes, extent)
      if (bytes(extent(1)) == c_null_char) exit
      extent = extent + 1
    end do
    allocate (character(extent(1) - 1) :: text)
    do k = 1, len(text)
      text(k:k) = bytes(k)
    end do
  end subroutine
end module mpencil_arrays
