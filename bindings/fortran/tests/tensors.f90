! The paper's other operators agree with their definitions and with each other, and refuse bad input.
subroutine test_tensors
  use checks
  implicit none
  character(200) :: errmsg
  integer :: stat

  call commutators
  call determinants
  call transforms
  call quotients
  call powers
  call refusals

contains

  logical function same(a, b)
    complex(dp), intent(in) :: a(:, :), b(:, :)

    same = all(shape(a) == shape(b))
    if (same) same = all(abs(a - b) <= accurate)
  end function

  function dense(kind, n) result(a)
    integer, intent(in) :: kind, n
    complex(dp), allocatable :: a(:, :)
    type(mpencil_sparse) :: sparse
    integer :: k

    call mpencil_transform(n, kind, sparse)
    allocate (a(sparse%rows, sparse%columns), source=(0.0_dp, 0.0_dp))
    do k = 1, size(sparse%values)
      a(sparse%row_indices(k), sparse%column_indices(k)) = sparse%values(k)
    end do
  end function

  function times(a, b) result(c)
    complex(dp), intent(in) :: a(:, :), b(:, :)
    complex(dp) :: c(size(a, 1), size(b, 2))

    c = matmul(a, b)
  end function

  ! Whether small is the 16 x 9 matrix large, compressed from the left and from the right.
  logical function compresses(small, left, large, right)
    complex(dp), intent(in) :: small(:, :), large(:, :)
    integer, intent(in) :: left, right

    compresses = same(small, times(times(dense(left, 4), large), transpose(dense(right, 3))))
  end function

  subroutine commutators
    integer, parameter :: u = MPENCIL_TRANSFORM_U, v = MPENCIL_TRANSFORM_V
    complex(dp) :: a(4, 3, 2), forward(4, 4, 3, 3), backward(4, 4, 3, 3)
    complex(dp), allocatable :: minus(:, :), plus(:, :), part(:, :)
    integer :: i, j

    a = generic_pencil(4, 3, 1)
    do concurrent(i=1:4, j=1:3)
      forward(:, i, :, j) = a(i, j, 1)*a(:, :, 2)
      backward(:, i, :, j) = a(i, j, 2)*a(:, :, 1)
    end do
    call mpencil_kronecker_commutator(a(:, :, 1), a(:, :, 2), minus)
    call mpencil_kronecker_commutator(a(:, :, 1), a(:, :, 2), plus, MPENCIL_ANTICOMMUTATOR)
    call check('the commutators are sums of Kronecker products', &
      [same(minus, reshape(forward - backward, [16, 9])), same(plus, reshape(forward + backward, [16, 9]))])
    call mpencil_kronecker_commutator(a(:, :, 1), a(:, :, 2), part, MPENCIL_COMMUTATOR_12)
    call check('block 12 is a compression', [compresses(part, v, minus, u)])
    call mpencil_kronecker_commutator(a(:, :, 1), a(:, :, 2), part, MPENCIL_ANTICOMMUTATOR_22)
    call check('block 22 is a compression', [compresses(part, u, plus, u)])
    call mpencil_kronecker_commutator(example1(:1, :, 0), example1(:1, :, 1), part, MPENCIL_COMMUTATOR_21)
    call check('a block may be empty', [shape(part) == [0, 6]])
  end subroutine

  subroutine determinants
    complex(dp), allocatable :: delta(:, :, :), gamma(:, :, :), commutator(:, :)
    integer :: i

    call mpencil_operator_determinants(example1, delta)
    call mpencil_kronecker_determinants(example1, gamma)
    do i = 0, 2
      call mpencil_kronecker_commutator(example1(:, :, mod(i + 1, 3)), example1(:, :, mod(i + 2, 3)), commutator)
      call check('delta is a commutator, and gamma its compression', [same(delta(:, :, i), commutator), &
        compresses(gamma(:, :, i), MPENCIL_TRANSFORM_U, commutator, MPENCIL_TRANSFORM_V)])
    end do
  end subroutine

  subroutine transforms
    complex(dp), parameter :: z(4, 1) = reshape([1, 2, 4, 8], [4, 1])

    call check('each transform acts as defined', [near([times(dense(MPENCIL_TRANSFORM_K, 2), z)], [1, 4, 2, 8]), &
      near([times(dense(MPENCIL_TRANSFORM_H, 2), z)], [1, 3, 3, 8]), &
      near([times(dense(MPENCIL_TRANSFORM_SL, 2), z)], [2]), shape(dense(MPENCIL_TRANSFORM_U, 1)) == [0, 1]])
  end subroutine

  subroutine quotients
    complex(dp), parameter :: first(3) = [1, 0, 0]
    complex(dp), allocatable :: gamma(:, :, :), given(:, :, :), drawn(:, :, :), alpha(:), other(:)
    integer :: i

    call mpencil_kronecker_determinants(example1, gamma, MPENCIL_SCALING_INTEGER)
    call mpencil_commuting_matrices(example1, given, MPENCIL_SCALING_INTEGER, first, alpha)
    call check('the commuting matrices are quotients', [near(alpha, [1, 0, 0]), lbound(alpha) == 0, &
      (same(times(gamma(:, :, 0), given(:, :, i)), gamma(:, :, i)), i=0, 2)])
    call mpencil_commuting_matrices(example1, drawn, alpha_used=other)
    call mpencil_commuting_matrices(example1, drawn, alpha_used=alpha, options=mpencil_options(seed=5))
    call mpencil_commuting_matrices(example1, given, alpha=alpha)
    call check('alpha is drawn from the seed', [any(alpha /= other), same(drawn(:, :, 1), given(:, :, 1))])
  end subroutine

  subroutine powers
    real(dp), parameter :: nearly(4) = [1.0_dp, 2.0_dp, 2.0_dp, 4.001_dp]
    complex(dp), allocatable :: x(:), none(:), rough(:)

    call mpencil_decompose(real([1, 2, 2, 4, 2, 4, 4, 8], dp), 2, 3, x)
    call mpencil_decompose(nearly, 2, 2, none)
    call mpencil_decompose(nearly, 2, 2, rough, 0.01_dp)
    call check('a Kronecker power is decomposed', [near(x, [1, 2]), size(none) == 0, size(rough) == 2])
  end subroutine

  subroutine refused(status, text, left)
    integer, intent(in) :: status, left
    character(*), intent(in) :: text

    call check(trim(errmsg)//' (expected: '//text//')', [stat == status, index(errmsg, text) > 0, left == 0])
  end subroutine

  subroutine refusals
    complex(dp), allocatable :: matrix(:, :), matrices(:, :, :), x(:)
    type(mpencil_sparse) :: sparse

    call mpencil_kronecker_commutator(example1(:, :, 0), example2(:, :, 0), matrix, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'size(a1, 1) is 3; it must be 4', size(matrix))
    call mpencil_commuting_matrices(example1, matrices, alpha=[(1.0_dp, 0.0_dp)], stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'size(alpha) is 1; it must be 3', size(matrices))
    call mpencil_commuting_matrices(example2, matrices, alpha_used=x, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_UNSUPPORTED, 'singular', size(matrices) + size(x))
    call mpencil_operator_determinants(generic_pencil(25, 25, 5), matrices, stat, errmsg)
    call refused(MPENCIL_OUT_OF_MEMORY, 'no memory', size(matrices))
    call mpencil_transform(2, 9, sparse, stat, errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'kind is 9', size(sparse%values))
    call mpencil_transform(10000000, MPENCIL_TRANSFORM_K, sparse, stat, errmsg)
    call refused(MPENCIL_OUT_OF_MEMORY, 'no memory', size(sparse%values))
    call mpencil_decompose(example1(:, 1, 0), 2, 66, x, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'size(z) is 4; it must be 2**66', size(x))
    call mpencil_decompose(example1(:, 1, 0), -1, 2, x, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'n is -1', size(x))
  end subroutine
end subroutine
