
! ARMA models of any order.
module mpencil_series
  use mpencil_results
  implicit none

contains

  ! The invertible ARMA(p,q) models (alpha_1..alpha_p, gamma_1..gamma_q) of a series, for q up to 2.
  recursive subroutine mpencil_arma(y, p, q, models, options, stat, errmsg)
    real(c_double), intent(in) :: y(:)
    integer, intent(in) :: p, q
    type(mpencil_models), intent(out) :: models
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    real(c_double), allocatable :: series(:)
    type(request), target :: job
    type(c_ptr) :: address
    integer :: failure

    address = c_null_ptr
    call prepare(job, options)
    allocate (series(size(y, 1, c_int64_t)), stat=failure)
    call check_allocation(models, 'y', failure)
    if (failure == 0) then
      series(:) = y
      call record(models, c_arma(size(y, 1, c_int64_t), series, int(p, c_int64_t), int(q, c_int64_t), job%c, address))
    end if
    call take_models(address, models)
    call report(models, stat, errmsg)
  end subroutine
end module mpencil_series
