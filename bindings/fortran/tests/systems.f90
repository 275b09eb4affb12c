! Systems of blocks.
subroutine test_systems
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_positive_inf
  use checks
  implicit none
  integer, parameter :: squares(2, 3) = reshape([0, 0, 2, 0, 0, 2], [2, 3])
  real(dp), parameter :: circle(1, 1, 3) = reshape([-25, 1, 1], [1, 1, 3])*1.0_dp
  real(dp), parameter :: line(1, 1, 0:2) = reshape([-3, 0, 1], [1, 1, 3])*1.0_dp

  call pencils
  call polynomials
  call shares
  call errors

contains

  logical function solves_each(blocks, lambda, x)
    type(mpencil_block), intent(in) :: blocks(:)
    complex(dp), intent(in) :: lambda(:, :), x(:, :)
    integer :: k

    solves_each = size(x, 2) > 0
    do k = 1, size(blocks)
      if (.not. solves(blocks(k)%a, lambda, x(mpencil_part(blocks, k), :))) solves_each = .false.
    end do
  end function

  subroutine pencils
    type(mpencil_block) :: blocks(0:2)
    type(mpencil_solution) :: s, alone

    blocks(0) = mpencil_block(generic_pencil(4, 3, 3))
    blocks(1) = mpencil_block(generic_pencil(3, 3, 3))
    blocks(2) = mpencil_block(aimag(generic_pencil(2, 2, 3)))
    call check('the rows of each part', [mpencil_part(blocks, 1) == [1, 2, 3], mpencil_part(blocks, 3) == [7, 8]])
    call mpencil_solve_system(blocks(::2), s)
    call check('a rectangular block beside a real square one', [s%status == MPENCIL_OK, s%count == 12, &
      lbound(s%eigenvalues, 1) == 0, solves_each(blocks(::2), s%eigenvalues, s%eigenvectors)])
    call mpencil_solve_system(blocks(1:), s)
    call check('two surfaces meet in a curve', [s%count == 0, size(s%components) == 1, s%components(1)%degree == 6, &
      solves_each(blocks(1:), s%components(1)%points, s%components(1)%vectors)])

    blocks(0) = mpencil_block(example1)
    call mpencil_solve_system(blocks(:0), s)
    call mpencil_solve(example1, alone)
    call check('one block', [s%count == 6, s%eigenvalues == alone%eigenvalues, s%eigenvectors == alone%eigenvectors])
  end subroutine

  subroutine polynomials
    type(mpencil_block) :: blocks(2)
    type(mpencil_solution) :: s

    blocks(1) = mpencil_block(line)
    blocks(2) = mpencil_block(squares, circle)
    call mpencil_solve_system(blocks, s)
    call check('a line meets a circle', [s%count == 2, near(s%eigenvalues(:, 1), [1, -4, 3]), &
      near(s%eigenvalues(:, 2), [1, 4, 3])])
    ! i (lambda_2 - 4) = 0, with two terms.
    blocks(1) = mpencil_block(reshape([0, 1, 0, 0], [2, 2]), reshape([(0.0_dp, 1.0_dp), (0.0_dp, -4.0_dp)], [1, 1, 2]))
    call mpencil_solve_system(blocks, s)
    call check('each polynomial has its own exponents', [s%count == 2, near(s%eigenvalues(:, 1), [1, -3, 4])])
  end subroutine

  subroutine shares
    type(mpencil_block) :: blocks(2)
    type(mpencil_solution) :: parts(2), s
    integer :: k

    blocks(1) = mpencil_block(generic_pencil(3, 3, 2))
    blocks(2) = mpencil_block(generic_pencil(4, 4, 2))
    do k = 1, 2
      call mpencil_solve_system(blocks, parts(k), mpencil_options(share_index=k - 1, share_count=2))
    end do
    call mpencil_merge_system(blocks, parts, s)
    call check('merged shares', [parts%status == MPENCIL_INCOMPLETE, s%status == MPENCIL_OK, s%count == 12, &
      solves_each(blocks, s%eigenvalues, s%eigenvectors)])
    deallocate (parts(2)%eigenvalues)
    call mpencil_merge_system(blocks, parts, s)
    call check('a lost share', [s%count == 6, index(s%message, 'share 1 of 2 is missing') > 0])
  end subroutine

  subroutine refused(blocks, status, text)
    type(mpencil_block), intent(in) :: blocks(:)
    integer, intent(in) :: status
    character(*), intent(in) :: text
    type(mpencil_solution) :: s, lost(1)
    character(200) :: errmsg(2)
    integer :: stat(2)

    call mpencil_solve_system(blocks, s, stat=stat(1), errmsg=errmsg(1))
    call mpencil_merge_system(blocks, lost, s, stat=stat(2), errmsg=errmsg(2))
    call check('"'//trim(errmsg(1))//'" has "'//text//'"', [stat == status, index(errmsg, text) == 1, &
      size(s%eigenvalues) == 0])
  end subroutine

  subroutine errors
    character(*), parameter :: second = 'block 2 (counted from 1): '
    type(mpencil_block) :: blocks(2)

    blocks(1) = mpencil_block(line)
    call refused(blocks(:0), MPENCIL_INVALID_ARGUMENT, 'a system needs at least one block')
    call refused(blocks, MPENCIL_INVALID_ARGUMENT, second//'a is not allocated')
    blocks(2) = mpencil_block(line(:, :, :1))
    call refused(blocks, MPENCIL_INVALID_ARGUMENT, second//'r is 1; it must be 2')
    blocks(2) = mpencil_block(line(:, :, :0))
    call refused(blocks, MPENCIL_INVALID_ARGUMENT, second//'it has no parameter')
    blocks(2) = mpencil_block(squares(:, :0), circle(:, :, :0))
    call refused(blocks, MPENCIL_INVALID_ARGUMENT, second//'it has no matrix')
    blocks(2) = mpencil_block(line(:0, :, :))
    call refused(blocks, MPENCIL_INVALID_ARGUMENT, second//'m is 0')
    blocks(2) = mpencil_block(squares(:, :2), circle)
    call refused(blocks, MPENCIL_INVALID_ARGUMENT, second//'size(exponents, 2) is 2; it must be 3')
    blocks(2) = mpencil_block(-squares, circle)
    call refused(blocks, MPENCIL_INVALID_ARGUMENT, second//'exponents(1,2) is -2')
    blocks(2) = mpencil_block(line)
    blocks(2)%a(1, 1, 2) = ieee_value(1.0_dp, ieee_positive_inf)
    call refused(blocks, MPENCIL_NOT_FINITE, second//'A1(1,1) is infinite')
  end subroutine
end subroutine
