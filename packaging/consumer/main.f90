! 6 - 2 lambda_1 = 0 has the one solution lambda_1 = 3.
program main
  use mpencil
  implicit none
  type(mpencil_solution) :: s

  call mpencil_solve(reshape([6d0, -2d0], [1, 1, 2]), s)
  if (s%count /= 1) error stop 1
  if (.not. abs(s%eigenvalues(1, 1) - 3) < 1d-12) error stop 1
end program
