
! From the library's results to Fortran's own.
module mpencil_results
  use mpencil_copies
  implicit none

contains

  ! Fills a new solution, all but its status, from the library's, and frees that. NULL gives an empty one.
  subroutine take_solution(address, solution)
    type(c_ptr), intent(in) :: address
    type(mpencil_solution), intent(inout) :: solution
    type(c_solution), pointer :: c
    type(c_component), pointer :: component
    type(c_ptr), pointer :: components(:)
    type(c_step), pointer :: steps(:)
    integer(c_int64_t) :: k, extent(1)

    if (.not. c_associated(address)) then
      call copy_solution(c_solution(r=-1, dimension=-1), solution)
      return
    end if
    call c_f_pointer(address, c)
    call copy_solution(c, solution)
    do k = 1, c%component_count
      extent = c%component_count
      call c_f_pointer(c%components, components, extent)
      call c_f_pointer(components(k), component)
      call copy_component(component, c, solution%components(k))
    end do
    do k = 1, c%step_count
      extent = c%step_count
      call c_f_pointer(c%steps, steps, extent)
      call copy_step(steps(k), solution%steps(k))
    end do
    call c_solution_free(address)
  end subroutine

  ! The same for models.
  subroutine take_models(address, models)
    type(c_ptr), intent(in) :: address
    type(mpencil_models), intent(inout) :: models
    type(c_models), pointer :: c

    if (.not. c_associated(address)) then
      call copy_models(c_models(), models)
      return
    end if
    call c_f_pointer(address, c)
    call copy_models(c, models)
    call c_models_free(address)
  end subroutine

  ! The end of a call that returns one solution.
  subroutine deliver(address, solution, stat, errmsg)
    type(c_ptr), intent(in) :: address
    type(mpencil_solution), intent(inout) :: solution
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call take_solution(address, solution)
    call report(solution, stat, errmsg)
  end subroutine

  ! The end of a call that returns many solutions, each with a status. An error of the call is that of each.
  subroutine deliver_each(addresses, statuses, solutions, ending, stat, errmsg)
    type(c_ptr), intent(in) :: addresses(:)
    integer(c_int32_t), intent(in) :: statuses(:)
    type(mpencil_solution), intent(inout) :: solutions(:)
    type(outcome), intent(in) :: ending
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    integer(c_int64_t) :: k, worded
    integer :: failure

    ! The library words only one status. Its message begins with a noun and that problem's number.
    worded = 0
    if (ending%status > 0) then
      read (ending%message(index(ending%message, ' ') + 1:), *, iostat=failure) worded
      if (failure /= 0) worded = 0
    end if
    do k = 1, size(solutions, 1, c_int64_t)
      solutions(k)%status = ending%status
      solutions(k)%message = ending%message
      if (ending%status < 0) then
        call take_solution(c_null_ptr, solutions(k))
        cycle
      end if
      solutions(k)%status = statuses(k)
      if (statuses(k) == MPENCIL_OK) then
        solutions(k)%message = ''
      else if (k /= worded) then
        call copy_text(c_status_message(statuses(k)), solutions(k)%message)
      end if
      call take_solution(addresses(k), solutions(k))
    end do
    call report(ending, stat, errmsg)
  end subroutine

  ! The end of such a call that failed before it reached the library.
  subroutine fail_each(count, solutions, ending, stat, errmsg)
    integer, intent(in) :: count
    type(mpencil_solution), allocatable, intent(out) :: solutions(:)
    type(outcome), intent(in) :: ending
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(c_ptr) :: addresses(0)
    integer(c_int32_t) :: statuses(0)

    allocate (solutions(count))
    call deliver_each(addresses, statuses, solutions, ending, stat, errmsg)
  end subroutine
end module mpencil_results
