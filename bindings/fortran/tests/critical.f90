! Critical points.
subroutine test_critical
  use, intrinsic :: iso_fortran_env, only: int64
  use checks
  implicit none
  ! The determinant is lambda_1^2 + (lambda_2 - 1)^2 - 4: a circle.
  real(dp), parameter :: circle(2, 2, 0:2) = reshape(real([2, 1, 1, 2, 1, 0, 0, -1, 0, -1, -1, 0], dp), [2, 2, 3])
  type(mpencil_solution) :: s
  character(200) :: errmsg
  integer :: stat

  call every_kind
  call selected
  call polynomial
  call bad_input

contains

  subroutine expect(fact, points)
    character(*), intent(in) :: fact
    integer, intent(in) :: points(:)

    call check(fact, [s%status == MPENCIL_OK, near([s%eigenvalues], points)])
  end subroutine

  subroutine every_kind
    type(mpencil_compressed) :: sparse(0:2)

    call mpencil_critical_points(circle, 2, s)
    call expect('a real pencil', [1, -2, 1, 1, 2, 1])
    call mpencil_critical_points(circle(2:1:-1, :, :)*(1.0_dp, 2.0_dp), 2, s)
    call expect('a complex pencil', [1, -2, 1, 1, 2, 1])
    call compress(cmplx(circle, kind=dp), sparse)
    call mpencil_critical_points(sparse, 2, s)
    call expect('a sparse pencil', [1, -2, 1, 1, 2, 1])
    call check('their vectors', [solves(cmplx(circle, kind=dp), s%eigenvalues, s%eigenvectors)])
  end subroutine

  subroutine selected
    call mpencil_critical_points(circle, 1, s, mpencil_options(box=reshape(real([-1, 1, 0, 5], dp), [2, 2])))
    call expect('in a box', [1, 0, 3])
    call mpencil_critical_points(circle, 1, s, mpencil_options(wanted=1, vectors=MPENCIL_VECTORS_BOTH))
    call expect('the nearest', [1, 0, -1])
    call check('the left vector is orthogonal to A1 x', &
               [abs(dot_product(s%left_vectors(:, 1), matmul(circle(:, :, 1), s%eigenvectors(:, 1)))) <= accurate])
  end subroutine

  ! lambda_2 = lambda_1^3 - 3 lambda_1
  subroutine polynomial
    call mpencil_critical_points(mpencil_block(reshape([3, 0, 1, 0, 0, 1], [2, 3]), &
                                               reshape(real([1, -3, -1], dp), [1, 1, 3])), 1, s)
    call expect('the turns of a cubic', [1, -1, 2, 1, 1, -2])
  end subroutine

  subroutine bad_input
    type(mpencil_compressed) :: sparse(0:2)
    type(mpencil_block) :: unset

    call mpencil_critical_points(example1, 1, s, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'the block is 4 x 3')
    call mpencil_critical_points(circle, 3, s, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'parameter is 3')
    call mpencil_critical_points(circle(:, :, :1), 1, s, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'the number of parameters is 1; it must be 2')
    call mpencil_critical_points(mpencil_block(reshape([0, 1, 2], [1, 3]), circle), 1, s, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'the number of parameters is 1; it must be 2')
    call mpencil_critical_points(unset, 1, s, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'a is not allocated')

    call compress(cmplx(circle, kind=dp), sparse)
    call mpencil_critical_points(sparse, 1, s, mpencil_options(memory_limit=191), stat, errmsg)
    call check_error(stat, errmsg, MPENCIL_TOO_LARGE, 'a dense copy')
    sparse%m = huge(0_int64)
    call mpencil_critical_points(sparse, 1, s, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_OUT_OF_MEMORY, 'a dense copy')
    sparse%m = 1
    call mpencil_critical_points(sparse, 1, s, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'A0: row(2) is 2')
    call check('an error leaves an empty solution', [s%count == 0, size(s%eigenvalues) == 0])
  end subroutine
end subroutine
