
! How simple eigenvalues move with the matrices.
module mpencil_slopes
  use mpencil_systems
  implicit none

  ! The derivatives(r, count) of eigenvalues(0:r, count) by t at 0, where a pencil, or each block of a system, is M + t dM.
  ! Those of an eigenvalue that is not simple and finite are NaN, and stat is then MPENCIL_INCOMPLETE.
  interface mpencil_derivatives
    module procedure derivatives_complex, derivatives_real, derivatives_sparse, derivatives_system
  end interface

contains

  subroutine pack_changes(changes, system, moved, ending)
    type(mpencil_block), intent(in), target :: changes(:)
    type(packed_system), intent(in) :: system
    type(packed_system), intent(out), target :: moved
    type(outcome), intent(inout) :: ending

    if (ending%status < 0) return
    call check_extent(ending, 'size(changes)', size(changes, 1, c_int64_t), size(system%c, 1, c_int64_t))
    if (ending%status < 0) return
    call pack_system(changes, moved, ending)
    call check_extent(ending, 'r', moved%r, system%r)
    if (ending%status < 0) ending%message = 'the changes: '//ending%message
  end subroutine

  recursive subroutine derivatives_system(blocks, changes, eigenvalues, derivatives, options, stat, errmsg)
    type(mpencil_block), intent(in), target :: blocks(:), changes(:)
    complex(c_double_complex), intent(in) :: eigenvalues(:, :)
    complex(c_double_complex), allocatable, intent(out) :: derivatives(:, :)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(packed_system), target :: system, moved
    type(request), target :: job
    type(outcome) :: ending
    complex(c_double_complex), allocatable :: given(:, :), found(:, :)
    integer(c_int64_t) :: count

    count = size(eigenvalues, 2, c_int64_t)
    call prepare(job, options)
    call pack_system(blocks, system, ending)
    call pack_changes(changes, system, moved, ending)
    ! A step of a sweep that failed has no eigenvalue, and no r either.
    if (count > 0) call check_extent(ending, 'size(eigenvalues, 1)', size(eigenvalues, 1, c_int64_t), system%r + 1)
    allocate (given(size(eigenvalues, 1), count), found(system%r, count))
    given(:, :) = eigenvalues
    if (any(is_sparse(blocks)) .or. any(is_sparse(changes))) then
      call pack_columns(blocks, system, ending)
      call pack_columns(changes, moved, ending)
      if (ending%status == MPENCIL_OK) &
        call record(ending, c_derivatives_sparse(system%r, size(blocks, 1, c_int64_t), system%sparse, moved%sparse, &
                                                 count, given, job%c, found))
    else if (ending%status == MPENCIL_OK) then
      call record(ending, c_derivatives(system%r, size(blocks, 1, c_int64_t), system%c, moved%c, count, given, &
                                        job%c, found))
    end if
    if (ending%status < 0) then
      allocate (derivatives(0, 0))
    else
      call move_alloc(found, derivatives)
    end if
    call report(ending, stat, errmsg)
  end subroutine

  recursive subroutine derivatives_complex(a, change, eigenvalues, derivatives, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :), change(:, :, :)
    complex(c_double_complex), intent(in) :: eigenvalues(:, :)
    complex(c_double_complex), allocatable, intent(out) :: derivatives(:, :)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block) :: blocks(1), changes(1)

    blocks(1) = complex_pencil(a)
    changes(1) = complex_pencil(change)
    call derivatives_system(blocks, changes, eigenvalues, derivatives, options, stat, errmsg)
  end subroutine

  recursive subroutine derivatives_real(a, change, eigenvalues, derivatives, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :), change(:, :, :)
    complex(c_double_complex), intent(in) :: eigenvalues(:, :)
    complex(c_double_complex), allocatable, intent(out) :: derivatives(:, :)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block) :: blocks(1), changes(1)

    blocks(1) = real_pencil(a)
    changes(1) = real_pencil(change)
    call derivatives_system(blocks, changes, eigenvalues, derivatives, options, stat, errmsg)
  end subroutine

  recursive subroutine derivatives_sparse(a, change, eigenvalues, derivatives, options, stat, errmsg)
    type(mpencil_compressed), intent(in) :: a(:), change(:)
    complex(c_double_complex), intent(in) :: eigenvalues(:, :)
    complex(c_double_complex), allocatable, intent(out) :: derivatives(:, :)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(mpencil_block) :: blocks(1), changes(1)

    blocks(1) = sparse_pencil(a)
    changes(1) = sparse_pencil(change)
    call derivatives_system(blocks, changes, eigenvalues, derivatives, options, stat, errmsg)
  end subroutine
end module mpencil_slopes
