
! Critical points: where eigenvalues meet.
module mpencil_critical
  use mpencil_systems
  implicit none

  ! The finite points at which lambda(parameter) is a multiple eigenvalue of a square pencil or block in two parameters.
  interface mpencil_critical_points
    module procedure critical_complex, critical_real, critical_sparse, critical_block
  end interface

contains

  ! For an array of one block.
  recursive subroutine find_critical(blocks, parameter, solution, options, stat, errmsg)
    type(mpencil_block), intent(in), target :: blocks(:)
    integer, intent(in) :: parameter
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(packed_system), target :: system
    type(request), target :: job
    type(c_ptr) :: address

    address = c_null_ptr
    call prepare(job, options)
    call pack_system(blocks, system, solution)
    call check_extent(solution, 'the number of parameters', system%r, 2_c_int64_t)
    call check_options(solution, job, system%r)
    call pack_dense(blocks, system, job, solution)
    if (solution%status == MPENCIL_OK) &
      call record(solution, c_critical_points(system%c(1), int(parameter, c_int64_t), job%c, address))
    call deliver(address, solution, stat, errmsg)
  end subroutine

  recursive subroutine critical_complex(a, parameter, solution, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :)
    integer, intent(in) :: parameter
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block) :: blocks(1)

    blocks(1) = complex_pencil(a)
    call find_critical(blocks, parameter, solution, options, stat, errmsg)
  end subroutine

  recursive subroutine critical_real(a, parameter, solution, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    integer, intent(in) :: parameter
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block) :: blocks(1)

    blocks(1) = real_pencil(a)
    call find_critical(blocks, parameter, solution, options, stat, errmsg)
  end subroutine

  recursive subroutine critical_sparse(a, parameter, solution, options, stat, errmsg)
    type(mpencil_compressed), intent(in) :: a(:)
    integer, intent(in) :: parameter
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block) :: blocks(1)

    blocks(1) = sparse_pencil(a)
    call find_critical(blocks, parameter, solution, options, stat, errmsg)
  end subroutine

  recursive subroutine critical_block(a, parameter, solution, options, stat, errmsg)
    type(mpencil_block), intent(in) :: a
    integer, intent(in) :: parameter
    type(mpencil_solution), intent(out) :: solution
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block) :: blocks(1)

    blocks(1) = a
    call find_critical(blocks, parameter, solution, options, stat, errmsg)
  end subroutine
end module mpencil_critical
