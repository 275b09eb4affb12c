! The real solutions in a box.
subroutine test_box
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_positive_inf, ieee_quiet_nan
  use checks
  implicit none
  real(dp), parameter :: ends(2, 2) = reshape([1.5_dp, 3.0_dp, -9.0_dp, 0.0_dp], [2, 2])
  real(dp) :: a(2, 2, 0:2, 2)
  type(mpencil_block) :: grid(2)
  type(mpencil_solution) :: s
  type(mpencil_solution), allocatable :: each(:)
  character(200) :: errmsg
  integer :: stat

  ! lambda_1 is 1 or 3, and lambda_2 is -2 or 2. Only (3, -2) is inside the ends, on their edge.
  a = 0
  a(:, :, 0, 1) = reshape(real([2, 1, 1, 2], dp), [2, 2])
  a(:, :, 0, 2) = reshape(real([0, 2, 2, 0], dp), [2, 2])
  a(:, :, 1, 1) = reshape(real([-1, 0, 0, -1], dp), [2, 2])
  a(:, :, 2, 2) = a(:, :, 1, 1)
  grid(1) = mpencil_block(a(:, :, :, 1))
  grid(2) = mpencil_block(a(:, :, :, 2))

  call of_systems
  call of_pencils
  call of_a_polynomial
  call every_call_checks(ends(:, :1), 'size(box, 2) is 1; it must be 2')
  call every_call_checks(ends(:1, :), 'size(box, 1) is 1; it must be 2')
  call every_call_checks(ends(:, :0), 'size(box, 2) is 0; it must be 2')
  call bad_ends

contains

  subroutine of_systems
    type(mpencil_compressed) :: sparse(0:2)
    type(mpencil_block) :: steps(2, 2)

    call mpencil_solve_system(grid, s, mpencil_options(box=ends, certify=.true.))
    call check('the edge is inside', [s%status == MPENCIL_OK, near([s%eigenvalues], [1, 3, -2]), size(s%radius) == 1])
    call mpencil_solve_system(grid, s, mpencil_options(box=ends + 10))
    call check('an empty box', [s%status == MPENCIL_OK, s%count == 0, shape(s%eigenvalues) == [3, 0]])

    call compress(grid(2)%a, sparse)
    steps(1, 1) = grid(1)
    steps(2, 1) = mpencil_block(sparse)
    steps(1, 2) = grid(1)
    steps(2, 2) = mpencil_block(cmplx(1, 1, dp)*a(:, :, :, 2))
    call mpencil_solve_system(steps(:, 1), s, mpencil_options(box=ends))
    call check('a sparse system', [s%status == MPENCIL_OK, near([s%eigenvalues], [1, 3, -2])])
    call mpencil_sweep(steps, each, mpencil_options(box=ends))
    call check('a sweep', [each%status == MPENCIL_OK, near([mpencil_branches(each, 2)], [-2, -2])])
  end subroutine

  subroutine of_pencils
    real(dp) :: b(6, 5, 3)
    type(mpencil_options) :: options
    type(mpencil_solution) :: whole, shares(1)
    complex(dp), allocatable :: inside(:, :)
    integer :: j

    b = real(generic_pencil(6, 5, 2))
    call mpencil_solve(b, whole)
    allocate (options%box(0:1, -1:0))
    options%box(1, :) = ieee_value(1.0_dp, ieee_positive_inf)
    options%box(0, :) = [-options%box(1, 0), 0.0_dp]
    inside = whole%eigenvalues(:, pack([(j, j=1, whole%count)], &
                                       all(aimag(whole%eigenvalues) == 0, 1) .and. real(whole%eigenvalues(2, :)) >= 0))
    call check('some are inside', [size(inside, 2) > 0, size(inside, 2) < whole%count])

    call mpencil_solve(b, s, options)
    call check('half a plane', [is_same(s, inside)])
    call mpencil_solve_batch(spread(b, 4, 2), each, options)
    call check('a batch', [is_same(each(1), inside), is_same(each(2), inside)])
    shares(1) = whole
    call mpencil_merge(b, shares, s, options)
    call check('a merge', [is_same(s, inside)])
  end subroutine

  logical function is_same(solution, eigenvalues)
    type(mpencil_solution), intent(in) :: solution
    complex(dp), intent(in) :: eigenvalues(:, :)

    is_same = solution%status == MPENCIL_OK .and. solution%count == size(eigenvalues, 2)
    if (is_same) is_same = all(abs(solution%eigenvalues - eigenvalues) <= accurate)
  end function

  subroutine of_a_polynomial
    call mpencil_solve_polynomial(reshape([0, 4], [1, 2]), reshape([-16.0_dp, 1.0_dp], [1, 1, 2]), s, &
                                  mpencil_options(box=reshape([-1.0_dp, 5.0_dp], [2, 1])))
    call check('a fourth root of 16', [s%status == MPENCIL_OK, near([s%eigenvalues], [1, 2])])
  end subroutine

  subroutine refused(text)
    character(*), intent(in) :: text

    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, text)
  end subroutine

  subroutine every_call_checks(box, text)
    real(dp), intent(in) :: box(:, :)
    character(*), intent(in) :: text
    type(mpencil_options) :: options
    type(mpencil_compressed) :: sparse(0:2)
    type(mpencil_solution) :: shares(1)

    options%box = box
    call compress(grid(1)%a, sparse)
    call mpencil_solve(example1, s, options, stat, errmsg)
    call refused(text)
    call mpencil_solve(sparse, s, options, stat, errmsg)
    call refused(text)
    call mpencil_solve_polynomial(reshape([0, 0, 1, 0, 0, 2], [2, 3]), example1, s, options, stat, errmsg)
    call refused(text)
    call mpencil_solve_system(grid, s, options, stat, errmsg)
    call refused(text)
    call mpencil_solve_batch(a, each, options, stat, errmsg)
    call refused(text)
    call mpencil_sweep(a, each, options, stat, errmsg)
    call refused(text)
    call mpencil_merge(example1, shares, s, options, stat, errmsg)
    call refused(text)
    call mpencil_merge_system(grid, shares, s, options, stat, errmsg)
    call refused(text)
    call mpencil_critical_points(grid(1), 1, s, options, stat, errmsg)
    call refused(text)
    call mpencil_refine_system(grid, cmplx([1.0_dp, 1.01_dp, 2.01_dp], kind=dp), s, options=options)
    call check('refining does not read the box', [near([s%eigenvalues], [1, 1, 2])])
  end subroutine

  subroutine bad_ends
    type(mpencil_options) :: options

    options%box = ends(2:1:-1, :)
    call mpencil_solve(example1, s, options, stat, errmsg)
    call refused('reversed for parameter 1')
    options%box = ends
    options%box(1, 2) = ieee_value(1.0_dp, ieee_quiet_nan)
    call mpencil_solve(example1, s, options, stat, errmsg)
    call refused('NaN, for parameter 2')
  end subroutine
end subroutine
