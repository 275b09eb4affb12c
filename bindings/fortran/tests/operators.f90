! The Kronecker determinants are those of the paper.
subroutine test_operators
  use checks
  implicit none

  call printed
  call others

contains

  subroutine printed
    complex(dp), allocatable :: gamma(:, :, :)

    call mpencil_kronecker_determinants(example1, gamma, MPENCIL_SCALING_INTEGER)
    call check('example 1 has three of 6 x 6', [shape(gamma) == [6, 6, 3], lbound(gamma, 3) == 0])
    call check('their first rows are the printed ones', [near(gamma(1, :, 0), [12, 14, -2, 22, 8, 12]), &
      near(gamma(1, :, 1), [0, -14, 2, -14, 2, -12]), near(gamma(1, :, 2), [-8, 0, 0, -10, -6, 0])])
    call mpencil_kronecker_determinants(example2, gamma, MPENCIL_SCALING_INTEGER)
    call check('example 2 has the printed ones', [near([gamma], [-30, -12, 90, 0, 0, 0, 24, 0, -96, &
      24, 24, -72, 0, 0, 0, -12, 0, 84, -6, -12, -6, 0, 0, 0, 0, 0, 0])])
    call mpencil_kronecker_determinants(example3, gamma, MPENCIL_SCALING_INTEGER)
    call check('example 3 has three of 6 x 3', [shape(gamma) == [6, 3, 3]])
    call check('their first columns are the printed ones', &
      [near([gamma(:, 1, :)], [4, 0, 4, 0, 0, 0, -8, 0, -8, 0, 0, 0, -12, 0, -12, 0, 0, 0])])
  end subroutine

  subroutine others
    complex(dp), allocatable :: gamma(:, :, :), orthogonal(:, :, :)
    character(200) :: errmsg
    integer :: stat

    call mpencil_kronecker_determinants(generic_pencil(5, 2, 3), gamma)
    call mpencil_kronecker_determinants(generic_pencil(5, 2, 3), orthogonal, MPENCIL_SCALING_ORTHOGONAL)
    call check('the default scaling is the orthogonal one', [shape(gamma) == [10, 4, 4], gamma == orthogonal])
    call mpencil_kronecker_determinants(example1, gamma, -huge(0), stat, errmsg)
    call check('an unknown scaling is an error', &
      [stat == MPENCIL_INVALID_ARGUMENT, index(errmsg, 'scaling') > 0, size(gamma) == 0])
  end subroutine
end subroutine
