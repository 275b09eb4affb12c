! The derivatives of eigenvalues along a change of the matrices.
subroutine test_derivatives
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use checks
  implicit none
  complex(dp), allocatable :: d(:, :)
  type(mpencil_solution) :: s
  character(200) :: errmsg
  integer :: stat

  call pencils
  call system
  call not_simple
  call bad_input

contains

  ! With A0 + t A1 and (1 + t) A2, the eigenvalue is (lambda_1 - t, lambda_2 / (1 + t)).
  subroutine pencils
    real(dp) :: change(4, 3, 0:2)
    type(mpencil_compressed) :: a(0:2), da(0:2)

    change = 0
    change(:, :, 0) = example1(:, :, 1)
    change(:, :, 2) = example1(:, :, 2)
    call mpencil_solve(example1, s)
    call mpencil_derivatives(example1, change, s%eigenvalues, d)
    call moved('real', s%eigenvalues(2, :))
    call mpencil_derivatives(example1*(0.0_dp, 2), change*(0.0_dp, 2), s%eigenvalues(:, 6:1:-2), d)
    call moved('complex, at a section', s%eigenvalues(2, 6:1:-2))
    call compress(cmplx(example1, kind=dp), a)
    call compress(cmplx(change, kind=dp), da)
    call mpencil_derivatives(a, da, s%eigenvalues, d)
    call moved('sparse', s%eigenvalues(2, :))
    call mpencil_derivatives(example1, change, s%eigenvalues(:, :0), d)
    call check('no eigenvalue', shape(d) == [2, 0])
  end subroutine

  subroutine moved(kind, lambda_2)
    character(*), intent(in) :: kind
    complex(dp), intent(in) :: lambda_2(:)

    call check(kind//': the shape', shape(d) == [2, size(lambda_2)])
    call check(kind, [abs(d(1, :) + 1) <= accurate, abs(d(2, :) + lambda_2) <= accurate*max(1.0_dp, abs(lambda_2))])
  end subroutine

  ! lambda_1^2 = 4 + 8 t and lambda_2 = lambda_1 + t lambda_1^2.
  subroutine system
    type(mpencil_block) :: blocks(2), changes(2)
    type(mpencil_compressed) :: one(1)

    blocks(1) = mpencil_block(reshape([2, 0, 0, 0], [2, 2]), reshape([1.0_dp, -4.0_dp], [1, 1, 2]))
    blocks(2) = mpencil_block(reshape(real([0, 1, -1], dp), [1, 1, 3]))
    changes(1) = mpencil_block(reshape([0, 0], [2, 1]), reshape([-8.0_dp], [1, 1, 1]))
    changes(2) = mpencil_block(reshape([2, 0], [2, 1]), reshape([1.0_dp], [1, 1, 1]))
    call mpencil_solve_system(blocks, s)
    call mpencil_derivatives(blocks, changes, s%eigenvalues, d)
    call check('a system', [near([d], [-2, 2, 2, 6])])
    call compress(changes(2)%a, one)
    changes(2) = mpencil_block(reshape([2, 0], [2, 1]), one)
    call mpencil_derivatives(blocks, changes, s%eigenvalues, d)
    call check('dense blocks and a sparse change', [near([d], [-2, 2, 2, 6])])

    call mpencil_derivatives(blocks, changes(:1), s%eigenvalues, d, stat=stat, errmsg=errmsg)
    call refused('size(changes) is 1; it must be 2')
  end subroutine

  subroutine not_simple
    real(dp) :: a(3, 3, 0:1)
    integer :: i

    a = 0
    do i = 1, 3
      a(i, i, :) = real([max(i, 2), -1], dp)
    end do
    call mpencil_solve(a, s)
    call mpencil_derivatives(a, a(:, :, 1:0:-1), s%eigenvalues, d, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INCOMPLETE, 'eigenvalue 1 ')
    call check('only the double one has none', [logical :: ieee_is_nan(real(d(1, 1))), near(d(:, 2), [8])])
  end subroutine

  subroutine refused(text)
    character(*), intent(in) :: text

    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, text)
    call check('an error leaves no derivatives', [size(d) == 0])
  end subroutine

  subroutine bad_input
    call mpencil_solve(example1, s)
    call mpencil_derivatives(example1, example1, s%eigenvalues(1:, :), d, stat=stat, errmsg=errmsg)
    call refused('size(eigenvalues, 1) is 2; it must be 3')
    call mpencil_derivatives(example1, example1(:, :, :1), s%eigenvalues, d, stat=stat, errmsg=errmsg)
    call refused('the changes: r is 1; it must be 2')
    call mpencil_derivatives(example1, example2, s%eigenvalues, d, stat=stat, errmsg=errmsg)
    call refused('is 3 x 2, but its block is 4 x 3')
    call mpencil_derivatives(example3, example3, s%eigenvalues, d, stat=stat, errmsg=errmsg)
    call refused('add up to r')
    call mpencil_derivatives(example1(:, :, :-1), example1, s%eigenvalues, d, stat=stat, errmsg=errmsg)
    call refused('it has no parameter')
  end subroutine
end subroutine
