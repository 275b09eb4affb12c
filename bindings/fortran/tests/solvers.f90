! Each solver gives the right answer, and every field reaches the caller.
subroutine test_solvers
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
  use checks
  implicit none

  call paper_examples
  call any_r
  call sections
  call degenerate
  call polynomial
  call batch
  call shares
  call at_one_lambda

contains

  subroutine paper_examples
    complex(dp), parameter :: printed(2, 6) = reshape([complex(dp) :: -1.1025_dp, 0.0630_dp, -1.0_dp, 0.0_dp, &
      (-0.8627_dp, -0.1011_dp), (1.2215_dp, -0.8717_dp), (-0.8627_dp, 0.1011_dp), (1.2215_dp, 0.8717_dp), &
      -0.0674_dp, 0.2755_dp, 1.1714_dp, -1.5777_dp], [2, 6])
    type(mpencil_solution) :: s

    call mpencil_solve(example1(:, :, 0), example1(:, :, 1), example1(:, :, 2), s)
    call check('example 1 has six isolated solutions', [s%status == MPENCIL_OK, len(s%message) == 0, s%count == 6, &
      s%dimension == 0, s%normal_rank == 3, size(s%components) == 0, size(s%closest_eigenvalue) == 0])
    call check('they are the printed ones', [s%eigenvalues(0, :) == 1, abs(s%eigenvalues(1:, :) - printed) < 1e-4_dp, &
      solves(cmplx(example1, kind=dp), s%eigenvalues, s%eigenvectors), s%multiplicity == 1, s%nullity == 1, &
      s%backward_error < accurate, s%condition > 0.1_dp])

    call mpencil_solve(example2, s)
    call check('example 2 has a point and a component', &
      [s%status == MPENCIL_OK, s%dimension == 1, s%count == 1, size(s%components) == 1])
    call check('the point is the printed one', &
      [near(s%eigenvalues(:, 1), [1, -2, 1]), near(s%eigenvectors(:, 1)*sqrt(2.0_dp), [1, 1])])
    associate (line => s%components(1))
      call check('the component is the line lambda_2 = 0', [line%dimension == 1, line%degree == 1, line%nullity == 1, &
        solves(cmplx(example2, kind=dp), line%points, line%vectors), near(line%vectors(:, 1), [0, 1]), &
        lbound(line%points, 1) == 0, lbound(line%equation_exponents, 1) == 0, &
        near(matmul(real(line%equation_exponents, dp), line%equation_coefficients), [0, 0, 1])])
    end associate

    call mpencil_solve(example3, s)
    call check('example 3 has one solution', [s%status == MPENCIL_OK, s%dimension == 0, s%count == 1])
    call check('it is the printed one', [near(s%eigenvalues(:, 1), [1, -2, -3]), near(s%eigenvectors(:, 1), [1, 0])])
  end subroutine

  subroutine any_r
    integer, parameter :: counts(4) = [3, 6, 10, 15]
    type(mpencil_solution) :: s
    integer :: r

    do r = 1, 4
      call mpencil_solve(generic_pencil(r + 2, 3, r), s)
      call check('a complex pencil has the binomial count', [s%status == MPENCIL_OK, s%count == counts(r), &
        ubound(s%eigenvalues, 1) == r, solves(generic_pencil(r + 2, 3, r), s%eigenvalues, s%eigenvectors)])
    end do
  end subroutine

  subroutine sections
    real(dp) :: reals(9, -2:4, 6)
    complex(dp) :: complexes(9, -2:4, 6)
    type(mpencil_solution) :: whole, s(3)
    integer :: k

    reals = ieee_value(1.0_dp, ieee_quiet_nan)
    reals(8:2:-2, -2:4:3, 1:5:2) = example1
    complexes = reals
    call mpencil_solve(example1, whole)
    call mpencil_solve(reals(8:2:-2, -2:4:3, 1:5:2), s(1))
    call mpencil_solve(complexes(8:2:-2, -2:4:3, 1:5:2), s(2))
    call mpencil_solve(complexes(8:2:-2, ::3, 1), complexes(8:2:-2, ::3, 3), complexes(8:2:-2, ::3, 5), s(3))
    do k = 1, 3
      call check('a section among NaNs gives the same bits', &
        [s(k)%eigenvalues == whole%eigenvalues, s(k)%eigenvectors == whole%eigenvectors])
    end do
  end subroutine

  subroutine degenerate
    real(dp) :: a(4, 2, 0:2), tolerance
    type(mpencil_solution) :: s

    call mpencil_solve(reshape(real([2, 0, 1, 2, -1, 0, 0, -1], dp), [2, 2, 2]), s)
    call check('a Jordan block is double with one vector', &
      [s%count == 1, s%multiplicity == 2, s%nullity == 1, s%condition > huge(1.0_dp)])

    a = example3
    a(4, 1, 0) = 6.000001_dp
    call mpencil_solve(a, s)
    call check('a perturbed tall pencil has only a closest miss', [s%status == MPENCIL_OK, s%dimension == -1, &
      size(s%eigenvalues) == 0, abs(s%closest_eigenvalue(0:2) - [real(dp) :: 1, -2, -3]) < 1e-4_dp, &
      abs(s%closest_eigenvector - [real(dp) :: 1, 0]) < 1e-4_dp])
    tolerance = 2*s%closest_backward_error
    call mpencil_solve(a, s, mpencil_options(tolerance=tolerance))
    call check('the miss counts at a larger tolerance', [s%count == 1])
  end subroutine

  ! The rows are lambda_1^2 + lambda_2^2 - 25 and lambda_1 - 3.
  subroutine polynomial
    type(mpencil_solution) :: s
    integer :: y

    call mpencil_solve_polynomial(reshape([0, 0, 1, 0, 2, 0, 0, 2], [2, 4]), &
                                  reshape(real([-25, -3, 0, 1, 1, 0, 1, 0], dp), [2, 1, 4]), s)
    call check('a circle meets a line twice', [s%status == MPENCIL_OK, s%count == 2])
    y = merge(-4, 4, real(s%eigenvalues(2, 1)) < 0)
    call check('they meet at (3, +-4)', [near(s%eigenvalues(:, 1), [1, 3, y]), near(s%eigenvalues(:, 2), [1, 3, -y])])
  end subroutine

  subroutine batch
    real(dp) :: a(4, 3, 0:2, 4)
    type(mpencil_solution), allocatable :: s(:)
    integer :: stat, k

    a = spread(example1, 4, 4)
    a(1, 1, 0, 3) = 7
    a(1, 2, 2, 2:4:2) = ieee_value(1.0_dp, ieee_quiet_nan)
    call mpencil_solve_batch(a, s, stat=stat)
    call check('a batch keeps each failure to its pencil', [stat == MPENCIL_INCOMPLETE, s%count == [6, 0, 6, 0], &
      s%status == [MPENCIL_OK, MPENCIL_NOT_FINITE, MPENCIL_OK, MPENCIL_NOT_FINITE], size(s(2)%eigenvalues) == 0, &
      index(s(2)%message, 'pencil 2') > 0, index(s(4)%message, 'pencil 2') == 0, len(s(4)%message) > 0])
    call mpencil_solve_batch(a(:, :, :, 1:3:2), s, stat=stat)
    call check('each pencil of a section has its own answer', [stat == MPENCIL_OK, s%count == [6, 6], &
      (solves(cmplx(a(:, :, :, 2*k - 1), kind=dp), s(k)%eigenvalues, s(k)%eigenvectors), k=1, 2)])
    call mpencil_solve_batch(a(:, :, :, 1:0), s, stat=stat)
    call check('an empty batch has no solutions', [stat == MPENCIL_OK, size(s) == 0])
  end subroutine

  subroutine shares
    type(mpencil_solution) :: parts(0:2), whole, direct
    integer :: k, stat

    do k = 0, 2
      call mpencil_solve(example1, parts(k), mpencil_options(share_index=k, share_count=3))
    end do
    call check('a share is incomplete', [parts%status == MPENCIL_INCOMPLETE, index(parts(1)%message, 'share 1 of 3') > 0])
    call mpencil_merge(example1, parts, whole)
    call mpencil_solve(example1, direct)
    call check('all shares make the whole', [whole%status == MPENCIL_OK, whole%count == 6])
    call check('the whole is that of one solve', [abs(whole%eigenvalues - direct%eigenvalues) < accurate])
    deallocate (parts(2)%eigenvalues)
    call mpencil_merge(example1, parts, whole, stat=stat)
    call check('a missing share is named', [stat == MPENCIL_INCOMPLETE, index(whole%message, 'share 2 of 3 is missing') > 0])
  end subroutine

  subroutine at_one_lambda
    complex(dp), parameter :: guess(5) = [real(dp) :: 1, 0, -2.01_dp, 0.01_dp, -2.99_dp]
    real(dp), parameter :: diagonal(3, 3, 2) = reshape(real([1, 0, 0, 0, 1, 0, 0, 0, 2, 1, 0, 0, 0, 1, 0, 0, 0, 1], dp), &
                                                       [3, 3, 2])
    complex(dp), allocatable :: basis(:, :)
    type(mpencil_solution) :: s(2)

    call mpencil_refine(example3, guess(::2), s(1))
    call mpencil_refine(example3, guess(::2), s(2), x=guess(1:4:3))
    call check('a guess is refined with or without a vector', [s%status == MPENCIL_OK, s%count == 1, &
      near(s(1)%eigenvalues(:, 1), [1, -2, -3]), near(s(2)%eigenvalues(:, 1), [1, -2, -3])])

    call mpencil_null_space(diagonal, [complex(dp) :: 1, -1], basis)
    call check('the null space has an orthonormal vector for each lost rank', [shape(basis) == [3, 2], &
      near(basis(3, :), [0, 0]), near([matmul(conjg(transpose(basis)), basis)], [1, 0, 0, 1])])
    call mpencil_null_space(diagonal, [complex(dp) :: 1, 5], basis)
    call check('it is empty where lambda is no solution', [shape(basis) == [3, 0]])
  end subroutine
end subroutine
