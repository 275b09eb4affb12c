
! The paper's operators on vectors of n**2 or n**r entries. mpencil.h defines them.
module mpencil_tensors
  use mpencil_copies
  implicit none

  ! A real sparse matrix, sorted by row and then by column. Indices count from 1.
  type :: mpencil_sparse
    integer(c_int64_t) :: rows = 0, columns = 0
    integer(c_int64_t), allocatable :: row_indices(:), column_indices(:)
    real(c_double), allocatable :: values(:)
  end type

  ! The x(n) whose r-fold Kronecker product is z, within the relative tolerance. If there is none, x has size 0.
  interface mpencil_decompose
    module procedure decompose_complex, decompose_real
  end interface

contains

  ! One of the sparse matrices that act on vec(Z), for an n x n matrix Z. kind is one of MPENCIL_TRANSFORM_*.
  recursive subroutine mpencil_transform(n, kind, matrix, stat, errmsg)
    integer, intent(in) :: n, kind
    type(mpencil_sparse), intent(out), target :: matrix
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    integer(c_int64_t) :: order, count, capacity
    integer :: refusal

    order = n
    capacity = 0
    call record(ending, c_transform(order, narrow(kind), c_null_ptr, c_null_ptr, c_null_ptr, capacity, matrix%rows, &
                                    count))
    if (ending%status == MPENCIL_OK) then
      allocate (matrix%row_indices(count), matrix%column_indices(count), matrix%values(count), stat=refusal)
      call check_allocation(ending, 'the result', refusal)
      if (refusal == 0) capacity = count
    end if
    if (capacity > 0) &
      call record(ending, c_transform(order, narrow(kind), c_loc(matrix%row_indices), c_loc(matrix%column_indices), &
                                      c_loc(matrix%values), capacity, matrix%rows, count))
    if (ending%status == MPENCIL_OK) then
      matrix%columns = order**2
      matrix%row_indices(:) = matrix%row_indices + 1
      matrix%column_indices(:) = matrix%column_indices + 1
    else
      matrix = mpencil_sparse()
      allocate (matrix%row_indices(0), matrix%column_indices(0), matrix%values(0))
    end if
    call report(ending, stat, errmsg)
  end subroutine

  ! Whether length is n**r, for n and r of at least 1. The power itself could overflow.
  pure logical function is_power(length, n, r)
    integer(c_int64_t), intent(in) :: length, n, r
    integer(c_int64_t) :: rest, factors

    rest = length
    factors = 0
    do while (n > 1 .and. rest >= n .and. mod(rest, n) == 0)
      rest = rest/n
      factors = factors + 1
    end do
    is_power = rest == 1 .and. (factors == r .or. n == 1)
  end function

  recursive subroutine decompose_complex(z, n, r, x, tolerance, stat, errmsg)
    complex(c_double_complex), intent(in) :: z(:)
    integer, intent(in) :: n, r
    complex(c_double_complex), allocatable, intent(out) :: x(:)
    real(c_double), intent(in), optional :: tolerance
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    character(128) :: text
    real(c_double) :: bound
    integer(c_int64_t) :: e(3), decomposable
    complex(c_double_complex), allocatable :: w(:)

    e(1) = size(z, 1, c_int64_t)
    e(2) = n
    e(3) = r
    bound = 0
    if (present(tolerance)) bound = tolerance
    decomposable = 0
    ! The library refuses an n or r below 1 before it reads z.
    if (min(n, r) >= 1) then
      if (.not. is_power(e(1), e(2), e(3))) then
        write (text, '(3(a, i0))') 'size(z) is ', e(1), '; it must be ', n, '**', r
        call refuse(ending, trim(text))
      end if
    end if
    call copy_in(ending, 'z', z, w)
    allocate (x(min(e(1), e(2))))
    if (ending%status == MPENCIL_OK) call record(ending, c_decompose(e(2), e(3), w, bound, x, decomposable))
    if (decomposable == 0) deallocate (x)
    if (decomposable == 0) allocate (x(0))
    call report(ending, stat, errmsg)
  end subroutine

  recursive subroutine decompose_real(z, n, r, x, tolerance, stat, errmsg)
    real(c_double), intent(in) :: z(:)
    integer, intent(in) :: n, r
    complex(c_double_complex), allocatable, intent(out) :: x(:)
    real(c_double), intent(in), optional :: tolerance
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: w(:)
    type(outcome) :: ending

    call copy_in(ending, 'z', z, w)
    if (allocated(w)) then
      call decompose_complex(w, n, r, x, tolerance, stat, errmsg)
    else
      allocate (x(0))
      call report(ending, stat, errmsg)
    end if
  end subroutine
end module mpencil_tensors
