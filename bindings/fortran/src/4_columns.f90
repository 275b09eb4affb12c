
! Sparse matrices in compressed columns. Nothing here makes an array temporary, which may lie on the stack.
module mpencil_columns
  use mpencil_calls
  implicit none

  ! Column j has the entries column_start(j) to column_start(j + 1) - 1. All count from 1. The rows may come in any
  ! order, and repeated entries add up. Entries beyond the last column's are ignored.
  type :: mpencil_compressed
    integer(c_int64_t) :: m = 0, n = 0
    integer(c_int64_t), allocatable :: column_start(:), row(:)
    complex(c_double_complex), allocatable :: value(:)
  end type

  ! A copy of (m, n, column_start, row, value), whose integers all have 32 bits or all 64.
  interface mpencil_compressed
    module procedure complex_32, complex_64, real_32, real_64
  end interface

  ! The terms of a block side by side, counted from 0.
  type :: joined_columns
    integer(c_int64_t), allocatable :: column_start(:), row(:)
    complex(c_double_complex), allocatable :: value(:)
  end type

contains

  pure subroutine make_room(a, starts, rows, values)
    type(mpencil_compressed), intent(out) :: a
    integer(c_int64_t), intent(in) :: starts, rows, values

    allocate (a%column_start(starts), a%row(rows), a%value(values))
  end subroutine

  pure type(mpencil_compressed) function complex_32(m, n, column_start, row, value) result(new)
    integer(c_int32_t), intent(in) :: m, n, column_start(:), row(:)
    complex(c_double_complex), intent(in) :: value(:)

    call make_room(new, size(column_start, 1, c_int64_t), size(row, 1, c_int64_t), size(value, 1, c_int64_t))
    new%m = m
    new%n = n
    new%column_start(:) = column_start
    new%row(:) = row
    new%value(:) = value
  end function

  pure type(mpencil_compressed) function complex_64(m, n, column_start, row, value) result(new)
    integer(c_int64_t), intent(in) :: m, n, column_start(:), row(:)
    complex(c_double_complex), intent(in) :: value(:)

    call make_room(new, size(column_start, 1, c_int64_t), size(row, 1, c_int64_t), size(value, 1, c_int64_t))
    new%m = m
    new%n = n
    new%column_start(:) = column_start
    new%row(:) = row
    new%value(:) = value
  end function

  pure type(mpencil_compressed) function real_32(m, n, column_start, row, value) result(new)
    integer(c_int32_t), intent(in) :: m, n, column_start(:), row(:)
    real(c_double), intent(in) :: value(:)

    call make_room(new, size(column_start, 1, c_int64_t), size(row, 1, c_int64_t), size(value, 1, c_int64_t))
    new%m = m
    new%n = n
    new%column_start(:) = column_start
    new%row(:) = row
    new%value(:) = value
  end function

  pure type(mpencil_compressed) function real_64(m, n, column_start, row, value) result(new)
    integer(c_int64_t), intent(in) :: m, n, column_start(:), row(:)
    real(c_double), intent(in) :: value(:)

    call make_room(new, size(column_start, 1, c_int64_t), size(row, 1, c_int64_t), size(value, 1, c_int64_t))
    new%m = m
    new%n = n
    new%column_start(:) = column_start
    new%row(:) = row
    new%value(:) = value
  end function

  ! Checks the matrices of a block. Messages call them A0, A1 and so on, as the library's do.
  subroutine check_terms(a, place, ending)
    type(mpencil_compressed), intent(in) :: a(0:)
    character(*), intent(in) :: place
    class(outcome), intent(inout) :: ending
    character(96) :: name
    integer :: t

    do t = 0, size(a) - 1
      write (name, '(2a, i0, a)') place, ' A', t, ':'
      if (.not. (allocated(a(t)%column_start) .and. allocated(a(t)%row) .and. allocated(a(t)%value))) &
        call refuse(ending, trim(name)//' its arrays are not allocated')
      if (min(a(t)%m, a(t)%n) < 1) call refuse(ending, trim(name)//' m and n must be at least 1')
      call check_extent(ending, trim(name)//' m', a(t)%m, a(0)%m)
      call check_extent(ending, trim(name)//' n', a(t)%n, a(0)%n)
      if (ending%status < 0) return
      call check_extent(ending, trim(name)//' size(column_start) - 1', &
                        size(a(t)%column_start, 1, c_int64_t) - 1, a(t)%n)
      if (ending%status < 0) return
      call check_entries(a(t)%m, a(t)%column_start, a(t)%row, size(a(t)%value, 1, c_int64_t), trim(name), ending)
    end do
  end subroutine

  subroutine check_entries(m, column_start, row, values, name, ending)
    integer(c_int64_t), intent(in) :: m, column_start(:), row(:), values
    character(*), intent(in) :: name
    class(outcome), intent(inout) :: ending
    character(160) :: fault
    integer(c_int64_t) :: k, last

    call check_extent(ending, name//' column_start(1)', column_start(1), 1_c_int64_t)
    if (ending%status < 0) return
    last = size(column_start, 1, c_int64_t)
    do k = 2, last
      if (column_start(k) >= column_start(k - 1)) cycle
      write (fault, '(3(a, i0), a)') ' column_start(', k, ') is ', column_start(k), '; it must be at least the ', &
        column_start(k - 1), ' before it'
      call refuse(ending, name//trim(fault))
      return
    end do
    if (column_start(last) - 1 > min(size(row, 1, c_int64_t), values)) then
      write (fault, '(3(a, i0))') ' the columns have ', column_start(last) - 1, ' entries, but size(row) is ', &
        size(row, 1, c_int64_t), ' and size(value) is ', values
      call refuse(ending, name//trim(fault))
      return
    end if
    do k = 1, column_start(last) - 1
      if (row(k) >= 1 .and. row(k) <= m) cycle
      write (fault, '(3(a, i0))') ' row(', k, ') is ', row(k), '; it must be from 1 to ', m
      call refuse(ending, name//trim(fault))
      return
    end do
  end subroutine

  subroutine start_joining(joined, columns, entries, ending)
    type(joined_columns), intent(out) :: joined
    integer(c_int64_t), intent(in) :: columns, entries
    class(outcome), intent(inout) :: ending
    integer :: stat

    allocate (joined%column_start(0:columns), joined%row(entries), joined%value(entries), stat=stat)
    call check_allocation(ending, 'a copy of the sparse matrices', stat)
    if (stat == 0) joined%column_start(0) = 0
  end subroutine

  ! For matrices that have passed check_terms.
  subroutine join_sparse(a, joined, ending)
    type(mpencil_compressed), intent(in) :: a(:)
    type(joined_columns), intent(out) :: joined
    class(outcome), intent(inout) :: ending
    integer(c_int64_t) :: entries
    integer :: t

    entries = 0
    do t = 1, size(a)
      entries = entries + a(t)%column_start(ubound(a(t)%column_start, 1, c_int64_t)) - 1
    end do
    call start_joining(joined, a(1)%n*size(a), entries, ending)
    if (ending%status < 0) return
    do t = 1, size(a)
      call append((t - 1)*a(t)%n, a(t)%n, a(t)%column_start, a(t)%row, a(t)%value)
    end do

  contains

    subroutine append(before, n, column_start, row, value)
      integer(c_int64_t), intent(in) :: before, n, column_start(:), row(:)
      complex(c_double_complex), intent(in) :: value(:)
      integer(c_int64_t) :: done, k

      done = joined%column_start(before)
      do k = 1, n
        joined%column_start(before + k) = done + column_start(k + 1) - 1
      end do
      do k = 1, column_start(n + 1) - 1
        joined%row(done + k) = row(k) - 1
        joined%value(done + k) = value(k)
      end do
    end subroutine
  end subroutine

  ! The dense a(m, n, terms), for matrices that have passed check_terms. A limit above 0 is the most bytes for it.
  subroutine make_dense(sparse, limit, a, ending)
    type(mpencil_compressed), intent(in) :: sparse(:)
    integer(c_int64_t), intent(in) :: limit
    complex(c_double_complex), allocatable, intent(out) :: a(:, :, :)
    class(outcome), intent(inout) :: ending
    integer :: t, stat

    if (limit > 0 .and. sparse(1)%m > limit/(storage_size(a)/8)/size(sparse)/sparse(1)%n) then
      ending%status = MPENCIL_TOO_LARGE
      ending%message = 'a dense copy of the sparse matrices does not fit memory_limit'
      return
    end if
    allocate (a(sparse(1)%m, sparse(1)%n, size(sparse)), stat=stat)
    call check_allocation(ending, 'a dense copy of the sparse matrices', stat)
    if (stat /= 0) return
    a(:, :, :) = 0
    do t = 1, size(sparse)
      call add(sparse(t)%column_start, sparse(t)%row, sparse(t)%value)
    end do

  contains

    subroutine add(column_start, row, value)
      integer(c_int64_t), intent(in) :: column_start(:), row(:)
      complex(c_double_complex), intent(in) :: value(:)
      integer(c_int64_t) :: j, k

      do j = 1, size(a, 2, c_int64_t)
        do k = column_start(j), column_start(j + 1) - 1
          a(row(k), j, t) = a(row(k), j, t) + value(k)
        end do
      end do
    end subroutine
  end subroutine

  ! By its bits, as a comparison with NaN may trap.
  pure logical function is_zero(x)
    real(c_double), intent(in) :: x

    is_zero = ibclr(transfer(x, 0_c_int64_t), 63) == 0
  end function

  ! The entries of a(m, n, terms) that are not zero.
  subroutine join_dense(a, joined, ending)
    complex(c_double_complex), intent(in) :: a(:, :, :)
    type(joined_columns), intent(out) :: joined
    class(outcome), intent(inout) :: ending
    integer(c_int64_t) :: e(3), i, j, t, done

    e = shape(a, c_int64_t)
    call start_joining(joined, e(2)*e(3), size(a, kind=c_int64_t), ending)
    if (ending%status < 0) return
    done = 0
    do t = 1, e(3)
      do j = 1, e(2)
        do i = 1, e(1)
          if (is_zero(real(a(i, j, t))) .and. is_zero(aimag(a(i, j, t)))) cycle
          done = done + 1
          joined%row(done) = i - 1
          joined%value(done) = a(i, j, t)
        end do
        joined%column_start((t - 1)*e(2) + j) = done
      end do
    end do
  end subroutine
end module mpencil_columns
