! Arrays of several megabytes, under a stack of one. A limit of one byte ends each call as it reaches the library.
subroutine test_large_arrays
  use checks
  implicit none
  integer, parameter :: n = 600
  real(dp), allocatable :: a(:, :, :, :), y(:)
  complex(dp), allocatable :: z(:, :, :), matrices(:, :, :), x(:)
  type(mpencil_solution) :: s
  type(mpencil_solution), allocatable :: many(:)
  type(mpencil_block) :: blocks(1)
  type(mpencil_models) :: models
  type(mpencil_reduction) :: reduced
  type(mpencil_options) :: tight
  integer :: stat(11), k

  allocate (a(n, n, 3, 2), z(2*n, n, 2), y(2*n*n))
  a = 1
  z = 1
  y = 1
  tight%memory_limit = 1
  call mpencil_solve(a(:, :, 1:2, 1), s, tight, stat(1))
  call mpencil_solve(z(::2, :, :), s, tight, stat(2))
  call mpencil_solve(a(:, :, 1, 1), a(:, :, 2, 1), a(:, :, 3, 1), s, tight, stat(3))
  call mpencil_solve_polynomial(reshape([0, 1, 2], [1, 3]), a(:, :, :, 1), s, tight, stat(4))
  call mpencil_solve_batch(a(:, :, 1:2, :), many, tight, stat(5))
  call mpencil_refine(a(:, :, 1:2, 1), z(1:2, 1, 1), s, options=tight, stat=stat(6))
  call mpencil_commuting_matrices(a(:, :, 1:2, 1), matrices, options=tight, stat=stat(7))
  blocks(1) = mpencil_block(a(:, :, 1:2, 1))
  call mpencil_solve_system(blocks, s, tight, stat(8))
  call mpencil_arma11(y(::2), models, tight, stat(9))
  call mpencil_h2_reduce_state_space(a(:, :, 1, 1), y(:n), y(:n), 1, reduced, options=tight, stat=stat(10))
  call mpencil_sweep(a(:, :, 1:2, :), many, tight, stat(11))
  if (stat(11) > 0) stat(11) = many(1)%status
  call check('each large call reaches the library', stat == MPENCIL_TOO_LARGE)

  call mpencil_decompose(y(::2), n, 2, x)
  call check('a large real vector is decomposed', [size(x) == n])

  a(:, :, :, 1) = 0
  do k = 1, n
    a(k, k, 1, 1) = -k
    a(k, k, 2, 1) = 1
  end do
  call mpencil_solve(a(:, :, 1:2, 1), s)
  call check('a large real pencil is solved', [near(s%eigenvalues(1, :), [(k, k=1, n)])])
end subroutine
