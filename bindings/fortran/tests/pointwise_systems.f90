! Refining and null spaces, for systems and polynomials.
subroutine test_pointwise_systems
  use checks
  implicit none
  complex(dp), parameter :: guess(0:2) = [complex(dp) :: 1, 3.01_dp, 2.99_dp], twice(0:2) = [complex(dp) :: 1, 2, 2]
  complex(dp) :: a(3, 3, 0:2)
  complex(dp), allocatable :: basis(:, :)
  integer, allocatable :: nullities(:)
  type(mpencil_compressed) :: sparse(0:2)
  type(mpencil_block) :: blocks(2)
  type(mpencil_solution) :: s
  character(200) :: errmsg
  integer :: stat, i

  ! lambda_1^2 - 5 lambda_2 + 6 = 0, and diag(lambda_1 - 2, lambda_2 - 2, lambda_1 - 3).
  a = 0
  do i = 1, 3
    a(i, i, 0) = -max(i, 2)
    a(i, i, 2 - mod(i, 2)) = 1
  end do
  call compress(a, sparse)
  blocks(1) = mpencil_block(reshape([2, 0, 0, 1, 0, 0], [2, 3]), reshape(real([1, -5, 6], dp), [1, 1, 3]))
  blocks(2) = mpencil_block(a)
  call refining
  call null_spaces
  blocks(2) = mpencil_block(sparse)
  call refining
  call null_spaces
  call bad_input

contains

  subroutine refining
    call mpencil_refine_system(blocks, guess, s)
    call check('a guess', [s%status == MPENCIL_OK, near([s%eigenvalues], [1, 3, 3]), near([s%eigenvectors], [1, 0, 0, 1])])
    call mpencil_refine_system(blocks, guess, s, [complex(dp) :: 2, 0.01_dp, 0, 1], &
                               mpencil_options(vectors=MPENCIL_VECTORS_BOTH))
    call check('with x', [near([s%eigenvalues], [1, 3, 3]), near([s%left_vectors], [1, 0, 0, 1])])
  end subroutine

  subroutine null_spaces
    call mpencil_null_space_system(blocks, twice, basis, nullities)
    call check('the nullities', [nullities == [1, 2], shape(basis) == [4, 2]])
    call check('the bases', [abs(abs(basis(1, 1)) - 1) <= accurate, basis(1, 2) == 0, &
                             solves(a, spread(twice, 2, 2), basis(mpencil_part(blocks, 2), :)), &
                             abs(dot_product(basis(2:, 1), basis(2:, 2))) <= accurate])
    call mpencil_null_space_system(blocks, guess, basis, nullities)
    call check('no solution', [nullities == [0, 0], shape(basis) == [4, 0]])
    call mpencil_null_space_system(blocks(:1), twice(2:0:-1), basis, nullities)
    call check('a polynomial, where lambda_0 is 2', [nullities == [0], shape(basis) == [1, 0]])
  end subroutine

  subroutine bad_input
    call mpencil_refine_system(blocks, guess(1:), s, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'size(lambda) is 2; it must be 3')
    call mpencil_refine_system(blocks, guess, s, guess, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'size(x) is 3; it must be 4')
    call mpencil_null_space_system(blocks(:0), guess, basis, nullities, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'at least one block')
    call mpencil_null_space_system(blocks, 0*guess, basis, nullities, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'lambda')
    call check('an error leaves nothing', [size(basis) == 0, size(nullities) == 0])
  end subroutine
end subroutine
