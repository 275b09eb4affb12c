
! What every call shares: the options on the way in, and the status on the way out.
!
! A procedure that is active during a call of the library is recursive, as the callback or another thread
! may call it again.
module mpencil_calls
  use, intrinsic :: iso_fortran_env, only: error_unit
  use mpencil_types
  implicit none

  ! The options as C takes them. c%user points to the whole, so a variable of this type must be a target.
  type :: request
    type(c_options) :: c
    type(mpencil_options) :: options
    integer(c_int64_t), allocatable :: indices(:, :)
  end type

contains

  subroutine prepare(job, options)
    type(request), intent(out), target :: job
    type(mpencil_options), intent(in), optional :: options

    if (present(options)) job%options = options
    call copy_options(job%c, job%options)
    job%c%size = c_sizeof(job%c)
    job%c%user = c_loc(job)
    if (associated(job%options%progress)) job%c%progress = c_funloc(relay_progress)
    if (allocated(job%options%target_point)) then
      job%c%target_length = size(job%options%target_point, 1, c_int64_t)
      if (job%c%target_length > 0) job%c%target = c_loc(job%options%target_point)
    end if
    if (allocated(job%options%indices)) then
      job%indices = job%options%indices
      job%c%indices_length = size(job%indices, kind=c_int64_t)
      if (job%c%indices_length > 0) job%c%indices = c_loc(job%indices)
    end if
  end subroutine

  ! Checks the shapes that the library cannot see: it gets the indices as one list, and one number as a plain target.
  ! It reads 2r ends from a box, so only this passes one.
  subroutine check_options(ending, job, r)
    class(outcome), intent(inout) :: ending
    type(request), intent(inout), target :: job
    integer(c_int64_t), intent(in) :: r

    if (allocated(job%options%box) .and. r > 0) then
      call check_extent(ending, 'size(box, 1)', size(job%options%box, 1, c_int64_t), 2_c_int64_t)
      call check_extent(ending, 'size(box, 2)', size(job%options%box, 2, c_int64_t), r)
      if (ending%status == MPENCIL_OK) job%c%box = c_loc(job%options%box)
    end if
    if (allocated(job%options%target_point)) call check_extent(ending, 'size(target_point)', job%c%target_length, r)
    if (.not. allocated(job%indices)) return
    call check_extent(ending, 'size(indices, 1)', size(job%indices, 1, c_int64_t), r)
    if (job%c%indices_length == 0) call refuse(ending, 'indices has no mode')
  end subroutine

  recursive integer(c_int32_t) function relay_progress(user, fraction) bind(c, name='')
    type(c_ptr), value :: user
    real(c_double), value :: fraction
    type(request), pointer :: job

    call c_f_pointer(user, job)
    relay_progress = 0
    if (job%options%progress(fraction)) relay_progress = 1
  end function

  ! Takes the status of the library's last call, with its message.
  subroutine record(ending, status)
    class(outcome), intent(inout) :: ending
    integer(c_int32_t), intent(in) :: status

    ending%status = status
    ending%message = ''
    if (status /= MPENCIL_OK) call copy_text(c_last_error(), ending%message)
  end subroutine

  ! Unless an error came first, makes it an invalid argument.
  subroutine refuse(ending, message)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: message

    if (ending%status < 0) return
    ending%status = MPENCIL_INVALID_ARGUMENT
    ending%message = message
  end subroutine

  ! Unless an error came first, makes it one that an extent is not as expected.
  subroutine check_extent(ending, name, extent, expected)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in) :: extent, expected
    character(64) :: numbers

    if (extent == expected) return
    write (numbers, '(i0, a, i0)') extent, '; it must be ', expected
    call refuse(ending, name//' is '//trim(numbers))
  end subroutine

  ! Takes the stat of an allocate statement.
  subroutine check_allocation(ending, name, stat)
    class(outcome), intent(inout) :: ending
    character(*), intent(in) :: name
    integer, intent(in) :: stat

    if (stat == 0) return
    ending%status = MPENCIL_OUT_OF_MEMORY
    ending%message = 'there is no memory for '//name
  end subroutine

  ! As for Fortran's own statements, an error stops the program unless stat is present.
  subroutine report(ending, stat, errmsg)
    class(outcome), intent(in) :: ending
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    if (present(errmsg)) errmsg = ending%message
    if (present(stat)) then
      stat = ending%status
    else if (ending%status < 0) then
      write (error_unit, '(2a)') 'mpencil: ', ending%message
      flush (error_unit)
      error stop 1
    end if
  end subroutine
end module mpencil_calls
