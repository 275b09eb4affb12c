! Left eigenvectors, and none at all.
subroutine test_vectors
  use checks
  implicit none
  type(mpencil_solution) :: s

  call both_of_a_pencil
  call both_of_a_system
  call none
  call bad_choice

contains

  ! Whether each column of y has unit length and y^H M(lambda) = 0.
  logical function solves_left(a, lambda, y)
    complex(dp), intent(in) :: a(:, :, :), lambda(:, :), y(:, :)

    solves_left = solves(reshape(a, [size(a, 2), size(a, 1), size(a, 3)], order=[2, 1, 3]), lambda, conjg(y))
  end function

  subroutine both_of_a_pencil
    complex(dp) :: a(4, 3, 3)

    a = generic_pencil(4, 3, 2)
    call mpencil_solve(a, s)
    call check('no left vectors by default', shape(s%left_vectors) == [4, 0])
    call mpencil_solve(a, s, mpencil_options(vectors=MPENCIL_VECTORS_BOTH))
    call check('both', [s%count == 6, solves(a, s%eigenvalues, s%eigenvectors), &
                        solves_left(a, s%eigenvalues, s%left_vectors)])
  end subroutine

  subroutine both_of_a_system
    type(mpencil_block) :: blocks(2)
    integer :: k

    blocks(1) = mpencil_block(generic_pencil(3, 2, 3))
    blocks(2) = mpencil_block(conjg(generic_pencil(2, 2, 3)))
    call mpencil_solve_system(blocks, s, mpencil_options(vectors=MPENCIL_VECTORS_BOTH))
    call check('the parts follow the rows', [shape(s%left_vectors) == [5, 6], mpencil_part(blocks, 2, left=.true.) == [4, 5], &
                                             mpencil_part(blocks, 2, left=.false.) == [3, 4]])
    do k = 1, 2
      call check('a left part', [solves_left(blocks(k)%a, s%eigenvalues, s%left_vectors(mpencil_part(blocks, k, .true.), :))])
    end do
  end subroutine

  subroutine none
    type(mpencil_solution) :: usual
    type(mpencil_solution), allocatable :: steps(:)

    call mpencil_solve(example2, usual)
    call mpencil_solve(example2, s, mpencil_options(vectors=MPENCIL_VECTORS_NONE))
    call check('no vectors', [shape(s%eigenvectors) == [2, 0], size(s%left_vectors) == 0, s%count == 1])
    call check('all else is as before', [s%eigenvalues == usual%eigenvalues, s%backward_error == usual%backward_error, &
                                         size(s%components) == 1])
    call mpencil_sweep(spread(example1, 4, 3), steps, mpencil_options(vectors=MPENCIL_VECTORS_NONE))
    call check('branches need none', [shape(mpencil_branches(steps, 1)) == [3, 6], size(steps(3)%eigenvectors) == 0])
  end subroutine

  subroutine bad_choice
    integer :: stat

    call mpencil_solve(example1, s, mpencil_options(vectors=3), stat)
    call check_error(stat, s%message, MPENCIL_INVALID_ARGUMENT, 'vectors is 3')
    call check('an error leaves no left vectors', [size(s%left_vectors) == 0])
  end subroutine
end subroutine
