! Runs every test. With an argument, it meets that error without stat instead, which must stop it;
! or it runs the test that needs a small stack.
program main
  use checks
  implicit none
  character(20) :: mistake
  type(mpencil_block) :: blocks(1)
  type(mpencil_solution), allocatable :: s(:)

  call get_command_argument(1, mistake)
  select case (mistake)
  case ('no-parameter')
    allocate (s(1))
    call mpencil_solve(example1(:, :, 0:0), s(1))
  case ('no-such-block')
    print *, mpencil_part(blocks, 2)
  case ('no-such-parameter')
    call mpencil_sweep(spread(example1, 4, 1), s)
    print *, mpencil_branches(s, 3)
  case ('large-arrays')
    call test_large_arrays
  case default
    call test_solvers
    call test_systems
    call test_sweeps
    call test_nearest
    call test_sparse
    call test_box
    call test_vectors
    call test_critical
    call test_derivatives
    call test_pointwise_systems
    call test_collocation
    call test_options
    call test_reports
    call test_errors
    call test_operators
    call test_tensors
    call test_applications
    call test_reduction
    call test_control
    print '(a)', 'Fortran: all tests passed'
  end select
end program
