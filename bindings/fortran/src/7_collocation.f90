
! Second-order differential equations as blocks. An interval is [start, end].
module mpencil_collocation
  use mpencil_copies
  implicit none

  ! The matrices a(n, n, terms) of an equation, by collocation at the n points. coefficients(n, 0:2, terms) are those
  ! of y, y' and y'' there. boundary(0:1, 2, terms) are those of y and y' in the condition at the start and at the end.
  interface mpencil_collocation_block
    module procedure equation_complex, equation_real
  end interface

contains

  ! The n Chebyshev points of an interval, ascending.
  subroutine mpencil_collocation_points(n, interval, points, stat, errmsg)
    integer, intent(in) :: n
    real(c_double), intent(in) :: interval(2)
    real(c_double), allocatable, intent(out) :: points(:)
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    integer :: failure

    allocate (points(n), stat=failure)
    call check_allocation(ending, 'the points', failure)
    if (failure == 0) call record(ending, c_collocation_points(int(n, c_int64_t), interval(1), interval(2), points))
    if (ending%status < 0 .and. allocated(points)) deallocate (points)
    if (ending%status < 0) allocate (points(0))
    call report(ending, stat, errmsg)
  end subroutine

  subroutine equation_complex(interval, coefficients, boundary, a, stat, errmsg)
    real(c_double), intent(in) :: interval(2)
    complex(c_double_complex), intent(in) :: coefficients(:, :, :), boundary(:, :, :)
    complex(c_double_complex), allocatable, intent(out) :: a(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    integer(c_int64_t) :: e(3)
    integer :: failure
    complex(c_double_complex), allocatable :: inside(:, :, :), ends(:, :, :)

    e = shape(coefficients, c_int64_t)
    call check_extent(ending, 'size(coefficients, 2)', e(2), 3_c_int64_t)
    call check_extent(ending, 'size(boundary, 1)', size(boundary, 1, c_int64_t), 2_c_int64_t)
    call check_extent(ending, 'size(boundary, 2)', size(boundary, 2, c_int64_t), 2_c_int64_t)
    call check_extent(ending, 'size(boundary, 3)', size(boundary, 3, c_int64_t), e(3))
    call copy_in(ending, 'coefficients', coefficients, inside)
    call copy_in(ending, 'boundary', boundary, ends)
    if (ending%status == MPENCIL_OK) then
      allocate (a(e(1), e(1), 0:e(3) - 1), stat=failure)
      call check_allocation(ending, 'the matrices', failure)
    end if
    if (ending%status == MPENCIL_OK) &
      call record(ending, c_collocation_block(e(1), interval(1), interval(2), e(3), inside, ends, a))
    if (ending%status < 0) then
      if (allocated(a)) deallocate (a)
      allocate (a(0, 0, 0))
    end if
    call report(ending, stat, errmsg)
  end subroutine

  subroutine equation_real(interval, coefficients, boundary, a, stat, errmsg)
    real(c_double), intent(in) :: interval(2), coefficients(:, :, :), boundary(:, :, :)
    complex(c_double_complex), allocatable, intent(out) :: a(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: inside(:, :, :), ends(:, :, :)
    type(outcome) :: ending

    call copy_in(ending, 'coefficients', coefficients, inside)
    call copy_in(ending, 'boundary', boundary, ends)
    if (allocated(ends)) then
      call equation_complex(interval, inside, ends, a, stat, errmsg)
    else
      allocate (a(0, 0, 0))
      call report(ending, stat, errmsg)
    end if
  end subroutine

  ! The polynomial that has these values at the points, at other places of the interval.
  subroutine mpencil_collocation_interpolate(interval, values, places, results, stat, errmsg)
    real(c_double), intent(in) :: interval(2), places(:)
    complex(c_double_complex), intent(in) :: values(:)
    complex(c_double_complex), allocatable, intent(out) :: results(:)
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    integer(c_int64_t) :: count
    complex(c_double_complex), allocatable :: z(:)
    real(c_double), allocatable :: x(:)

    count = size(places, 1, c_int64_t)
    allocate (results(count))
    ending%message = ''
    call copy_in(ending, 'values', values, z)
    call copy_reals(ending, 'places', places, x)
    if (count > 0 .and. ending%status == MPENCIL_OK) &
      call record(ending, c_collocation_interpolate(size(values, 1, c_int64_t), interval(1), interval(2), z, count, x, &
                                                    results))
    if (ending%status < 0) deallocate (results)
    if (ending%status < 0) allocate (results(0))
    call report(ending, stat, errmsg)
  end subroutine

  ! That polynomial's last Chebyshev coefficients against its largest, which is about the error of a mode. After an
  ! error it is 1.
  subroutine mpencil_collocation_tail(values, tail, stat, errmsg)
    complex(c_double_complex), intent(in) :: values(:)
    real(c_double), intent(out) :: tail
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    complex(c_double_complex), allocatable :: z(:)

    tail = 1
    call copy_in(ending, 'values', values, z)
    if (allocated(z)) call record(ending, c_collocation_tail(size(values, 1, c_int64_t), z, tail))
    call report(ending, stat, errmsg)
  end subroutine
end module mpencil_collocation
