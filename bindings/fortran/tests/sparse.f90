! Sparse blocks, and the options and results of large systems.
subroutine test_sparse
  use, intrinsic :: iso_fortran_env, only: int32, int64
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
  use checks
  implicit none
  type(mpencil_block) :: strings(2)
  type(mpencil_solution) :: s
  integer :: stat

  call stays_sparse
  call every_kind
  call two_strings
  call chosen_modes
  call skipped_count
  call bad_step
  call bad_columns
  call bad_options

contains

  ! A tridiagonal matrix, with each column's rows falling, and room to spare in its arrays.
  type(mpencil_compressed) function band(n, beside, on)
    integer, intent(in) :: n, beside
    complex(dp), intent(in) :: on
    integer :: column_start(n + 1), row(3*n), i, j, k
    complex(dp) :: value(3*n)

    row = 0
    value = 0
    k = 1
    do j = 1, n
      column_start(j) = k
      do i = min(j + abs(beside), n), max(j - abs(beside), 1), -1
        row(k) = i
        value(k) = merge(on, cmplx(beside, kind=dp), i == j)
        k = k + 1
      end do
    end do
    column_start(n + 1) = k
    band = mpencil_compressed(n, n, column_start, row, value)
  end function

  ! The pencil whose eigenvalues are the tones of n masses, plus the shift.
  type(mpencil_block) function string(n, shift)
    integer, intent(in) :: n
    complex(dp), intent(in) :: shift
    type(mpencil_compressed) :: a(0:1)

    a(0) = band(n, -1, 2 + shift)
    a(1) = band(n, 0, (-1.0_dp, 0))
    string = mpencil_block(a)
  end function

  ! The tone that has k below it.
  real(dp) function tone(n, k)
    integer, intent(in) :: n, k

    tone = 2 - 2*cos((k + 1)*acos(-1.0_dp)/(n + 1))
  end function

  subroutine stays_sparse
    type(mpencil_block) :: one

    one = string(1000, (0.0_dp, 0))
    ! Half of one dense matrix.
    call mpencil_solve(one%sparse, s, mpencil_options(wanted=2, memory_limit=8000000))
    call check('a long string', [s%status == MPENCIL_OK, s%count == 2, shape(s%index) == [1, 2]])
    call check('its tones', [abs(s%eigenvalues(1, 2) - tone(1000, 1)) <= accurate, s%index(1, :) == [0, 1]])
  end subroutine

  subroutine every_kind
    ! [2 1; 0 3], with the 3 in two parts.
    integer(int32), parameter :: two = 2, column_start(3) = int([1, 2, 5], int32), row(4) = int([1, 2, 1, 2], int32)
    real(dp), parameter :: value(4) = [2, 1, 1, 2]
    complex(dp), parameter :: dense(2, 2, 2) = reshape([2, 0, 1, 3, -1, 0, 0, -1], [2, 2, 2])
    type(mpencil_compressed) :: given(4), a(0:1)
    type(mpencil_block) :: blocks(1)
    integer :: k

    given(1) = mpencil_compressed(two, two, column_start, row, value)
    given(2) = mpencil_compressed(two, two, column_start, row, cmplx(value, kind=dp))
    given(3) = mpencil_compressed(2_int64, 2_int64, int(column_start, int64), int(row, int64), value)
    given(4) = mpencil_compressed(2_int64, 2_int64, int(column_start, int64), int(row, int64), cmplx(value, kind=dp))
    a(1) = band(2, 0, (-1.0_dp, 0))
    do k = 1, 4
      a(0) = given(k)
      call mpencil_solve(a, s)
      call check('each kind', [near(s%eigenvalues(1, :), [2, 3]), solves(dense, s%eigenvalues, s%eigenvectors), &
                               size(s%index) == 0])
    end do
    blocks(1) = mpencil_block(reshape([0, 2], [1, 2]), a)
    call mpencil_solve_system(blocks, s)
    call check('a sparse polynomial', [near(s%eigenvalues(1, :)**2, [3, 2, 2, 3])])
  end subroutine

  ! lambda_2 + lambda_1 is a tone of 40 masses, and lambda_2 - lambda_1 one of 6. The second block is dense.
  subroutine two_strings
    type(mpencil_compressed) :: a(0:2)
    real(dp) :: b(6, 6, 0:2)
    integer :: i, j

    a(0) = band(40, -1, (2.0_dp, 0))
    a(1:) = band(40, 0, (-1.0_dp, 0))
    b = 0
    do j = 1, 6
      b(:, j, 0) = [(merge(-1, 0, abs(i - j) == 1), i=1, 6)]
      b(j, j, :) = [2, 1, -1]
    end do
    strings(1) = mpencil_block(a)
    strings(2) = mpencil_block(b)
  end subroutine

  function mode(i, j)
    integer, intent(in) :: i, j
    complex(dp) :: mode(2)

    mode = [tone(40, i) - tone(6, j), tone(40, i) + tone(6, j)]/2
  end function

  subroutine chosen_modes
    integer, parameter :: indices(2, 2) = reshape([3, 1, 0, 2], [2, 2])

    call mpencil_solve_system(strings, s, mpencil_options(indices=indices))
    call check('by indices', [s%status == MPENCIL_OK, s%count == 2, &
                              mpencil_part(strings, 2) == [41, 42, 43, 44, 45, 46]])
    call check('in their order', [s%index == indices, abs(s%eigenvalues(1:, 1) - mode(3, 1)) <= accurate, &
                                  abs(s%eigenvalues(1:, 2) - mode(0, 2)) <= accurate])
    call mpencil_solve_system(strings, s, mpencil_options(wanted=1, target_point=mode(5, 2) + 1e-3_dp))
    call check('by a point', [s%status == MPENCIL_OK, s%index(:, 1) == [5, 2]])
  end subroutine

  subroutine skipped_count
    type(mpencil_block) :: steps(2)
    type(mpencil_solution), allocatable :: each(:)

    steps = string(200, (0, 0.5_dp))
    steps(2)%sparse(1)%value(1) = ieee_value(1.0_dp, ieee_quiet_nan)
    call mpencil_sweep(steps, each, mpencil_options(wanted=1, target=(0, 0.5_dp), skip_count=.true.))
    call check('no count', [each(1)%status == MPENCIL_INCOMPLETE, &
                            abs(each(1)%eigenvalues(1, 1) - cmplx(tone(200, 0), 0.5_dp, dp)) <= accurate])
    call check('the one full message goes to its own step', &
               [index(each(1)%message, 'NaN') == 0, index(each(2)%message, 'A0(2,1) is NaN') > 0])
  end subroutine

  subroutine bad_step
    type(mpencil_block) :: steps(3)
    type(mpencil_solution), allocatable :: each(:)
    complex(dp), allocatable :: table(:, :)

    steps(:2) = string(4, (0.0_dp, 0))
    steps(3) = string(4, (1e-3_dp, 0))
    steps(2)%sparse(1)%value(1) = ieee_value(1.0_dp, ieee_quiet_nan)
    call mpencil_sweep(steps, each, mpencil_options(wanted=2))
    call check('the bad step', [each%status == [MPENCIL_OK, MPENCIL_NOT_FINITE, MPENCIL_OK], &
                                index(each(2)%message, 'A0(2,1) is NaN') > 0])
    table = mpencil_branches(each, 1)
    call check('the others', [shape(table) == [3, 2], &
                              abs(table(::2, 2) - tone(4, 1) - [0.0_dp, 1e-3_dp]) <= accurate])
    steps(3)%sparse(2)%row(1) = 0
    call mpencil_sweep(steps, each, stat=stat)
    call check('bad columns fail the sweep', [stat == MPENCIL_INVALID_ARGUMENT, index(each(1)%message, 'step 3 ') == 1])
  end subroutine

  subroutine refused(words)
    character(*), intent(in) :: words

    call check(words, [stat == MPENCIL_INVALID_ARGUMENT, index(s%message, words) > 0, s%count == 0])
  end subroutine

  subroutine bad_matrix(m, column_start, row, words)
    integer, intent(in) :: m, column_start(:), row(:)
    character(*), intent(in) :: words
    type(mpencil_compressed) :: a(0:1)

    a(0) = band(2, 0, (1.0_dp, 0))
    a(1) = mpencil_compressed(m, 2, column_start, row, [1.0_dp, 1.0_dp])
    call mpencil_solve(a, s, stat=stat)
    call refused('block 1 (counted from 1): A1: '//words)
  end subroutine

  subroutine bad_columns
    type(mpencil_compressed) :: unset(2)
    type(mpencil_solution) :: shares(1)

    call bad_matrix(3, [1, 2, 3], [1, 2], 'm is 3; it must be 2')
    call bad_matrix(0, [1, 2, 3], [1, 2], 'm and n must be at least 1')
    call bad_matrix(2, [1, 3], [1, 2], 'size(column_start) - 1 is 1; it must be 2')
    call bad_matrix(2, [0, 1, 2], [1, 2], 'column_start(1) is 0; it must be 1')
    call bad_matrix(2, [1, 4, 3], [1, 2], 'column_start(3) is 3; it must be at least the 4 before it')
    call bad_matrix(2, [1, 2, 4], [1, 2, 1], 'the columns have 3 entries, but size(row) is 3 and size(value) is 2')
    call bad_matrix(2, [1, 2, 3], [1, 3], 'row(2) is 3; it must be from 1 to 2')
    call mpencil_solve(unset, s, stat=stat)
    call refused('A0: its arrays are not allocated')
    call mpencil_merge_system(strings, shares, s, stat=stat)
    call refused('only dense blocks')
  end subroutine

  subroutine bad_options
    type(mpencil_options), parameter :: constant = mpencil_options(wanted=1)
    type(mpencil_options) :: options

    options%indices = reshape([0, 0, 0, 1, 1, 1], [3, 2])
    call mpencil_solve_system(strings, s, options, stat)
    call refused('size(indices, 1) is 3; it must be 2')
    options%indices = reshape([integer ::], [2, 0])
    call mpencil_solve_system(strings, s, options, stat)
    call refused('indices has no mode')
    options = constant
    options%target_point = [1]
    call mpencil_solve(example1, s, options, stat)
    call refused('size(target_point) is 1; it must be 2')
  end subroutine
end subroutine
