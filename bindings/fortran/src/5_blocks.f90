
! The blocks of a system, dense or sparse.
module mpencil_blocks
  use mpencil_columns
  implicit none

  ! One equation M(lambda) x = 0. It holds its own copy of the matrices.
  type :: mpencil_block
    complex(c_double_complex), allocatable :: a(:, :, :) ! (m, n, terms)
    integer, allocatable :: exponents(:, :) ! (r, terms); a pencil has none
    type(mpencil_compressed), allocatable :: sparse(:) ! (terms), in place of a
  end type

  ! A block, from the arguments of mpencil_solve or of mpencil_solve_polynomial, or from sparse matrices.
  interface mpencil_block
    module procedure complex_pencil, real_pencil, complex_polynomial, real_polynomial
    module procedure sparse_pencil, sparse_polynomial
  end interface

contains

  pure type(mpencil_block) function complex_pencil(a) result(new)
    complex(c_double_complex), intent(in) :: a(:, :, :)

    allocate (new%a, source=a)
  end function

  pure type(mpencil_block) function real_pencil(a) result(new)
    real(c_double), intent(in) :: a(:, :, :)

    allocate (new%a(size(a, 1), size(a, 2), size(a, 3)))
    new%a(:, :, :) = a
  end function

  pure type(mpencil_block) function complex_polynomial(exponents, a) result(new)
    integer, intent(in) :: exponents(:, :)
    complex(c_double_complex), intent(in) :: a(:, :, :)

    allocate (new%a, source=a)
    allocate (new%exponents, source=exponents)
  end function

  pure type(mpencil_block) function real_polynomial(exponents, a) result(new)
    integer, intent(in) :: exponents(:, :)
    real(c_double), intent(in) :: a(:, :, :)

    new = real_pencil(a)
    allocate (new%exponents, source=exponents)
  end function

  pure type(mpencil_block) function sparse_pencil(a) result(new)
    type(mpencil_compressed), intent(in) :: a(:)
    integer :: t

    allocate (new%sparse(size(a)))
    do t = 1, size(a)
      new%sparse(t) = a(t)
    end do
  end function

  pure type(mpencil_block) function sparse_polynomial(exponents, a) result(new)
    integer, intent(in) :: exponents(:, :)
    type(mpencil_compressed), intent(in) :: a(:)

    new = sparse_pencil(a)
    allocate (new%exponents, source=exponents)
  end function

  elemental logical function is_sparse(one)
    type(mpencil_block), intent(in) :: one

    is_sparse = allocated(one%sparse)
  end function

  ! A block's m, n and terms, which are zero if it has no matrix.
  pure function extents(one) result(e)
    type(mpencil_block), intent(in) :: one
    integer(c_int64_t) :: e(3)

    e = 0
    if (is_sparse(one)) then
      if (size(one%sparse) == 0) return
      associate (first => one%sparse(lbound(one%sparse, 1)))
        e(1) = first%m
        e(2) = first%n
        e(3) = size(one%sparse, 1, c_int64_t)
      end associate
    else if (allocated(one%a)) then
      e = shape(one%a, c_int64_t)
    end if
  end function

  ! Checks what the library cannot see: that the blocks agree on r, and have exponents for each matrix.
  ! It sees sparse matrices only once they are joined and counted from 0, so those are checked here too.
  subroutine check_blocks(blocks, r, ending)
    type(mpencil_block), intent(in) :: blocks(:)
    integer(c_int64_t), intent(out) :: r
    class(outcome), intent(inout) :: ending
    integer(c_int64_t) :: e(3), own
    character(64) :: place
    integer :: k

    r = 0
    if (size(blocks) == 0) call refuse(ending, 'a system needs at least one block')
    do k = 1, size(blocks)
      write (place, '(a, i0, a)') 'block ', k, ' (counted from 1):'
      if (is_sparse(blocks(k))) then
        call check_terms(blocks(k)%sparse, trim(place), ending)
      else if (.not. allocated(blocks(k)%a)) then
        call refuse(ending, trim(place)//' a is not allocated')
      end if
      e = extents(blocks(k))
      own = e(3) - 1
      if (allocated(blocks(k)%exponents)) then
        own = size(blocks(k)%exponents, 1, c_int64_t)
        call check_extent(ending, trim(place)//' size(exponents, 2)', size(blocks(k)%exponents, 2, c_int64_t), e(3))
      end if
      if (own < 1) call refuse(ending, trim(place)//' it has no parameter')
      if (e(3) < 1) call refuse(ending, trim(place)//' it has no matrix')
      if (k == 1) r = own
      call check_extent(ending, trim(place)//' r', own, r)
    end do
  end subroutine

  ! The rows that block k has in an eigenvector: its x is eigenvectors(mpencil_part(blocks, k), j). With left,
  ! those that it has in a left vector.
  function mpencil_part(blocks, k, left) result(rows)
    type(mpencil_block), intent(in) :: blocks(:)
    integer, intent(in) :: k
    logical, intent(in), optional :: left
    integer, allocatable :: rows(:)
    type(outcome) :: ending
    integer(c_int64_t) :: e(3)
    integer :: i, last, side

    if (k < 1 .or. k > size(blocks)) call refuse(ending, 'mpencil_part: k must be from 1 to size(blocks)')
    call report(ending)
    side = 2
    if (present(left)) side = merge(1, 2, left)
    e = 0
    last = 0
    do i = 1, k
      e = extents(blocks(i))
      last = last + int(e(side))
    end do
    allocate (rows(e(side)))
    do i = 1, size(rows)
      rows(i) = last - size(rows) + i
    end do
  end function
end module mpencil_blocks
