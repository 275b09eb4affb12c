
! Globally optimal model reduction and identification.
module mpencil_applications
  use mpencil_results
  implicit none

  ! The real stationary points, best first. If global is true, the list is complete and its first is the optimum.
  type, extends(outcome) :: mpencil_models
    integer :: count = 0
    real(c_double), allocatable :: parameters(:, :) ! (parameter count, count)
    real(c_double), allocatable :: cost(:), relative_cost(:)
    logical :: global = .false.
  end type

contains

  ! H2-optimal reduction of a transfer function, whose coefficients go by descending powers of s. A model's
  ! parameters are its numerator (order) and then its monic denominator (order + 1).
  recursive subroutine mpencil_h2_reduce(numerator, denominator, order, models, options, stat, errmsg)
    real(c_double), intent(in) :: numerator(:), denominator(:)
    integer, intent(in) :: order
    type(mpencil_models), intent(out) :: models
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: job
    type(c_ptr) :: address

    call prepare(job, options)
    call record(models, c_h2_reduce(size(numerator, 1, c_int64_t), numerator, size(denominator, 1, c_int64_t), &
                                    denominator, int(order, c_int64_t), job%c, address))
    call take_models(address, models)
    call report(models, stat, errmsg)
  end subroutine

  ! The ARMA(1,1) models (alpha, gamma) of a series.
  recursive subroutine mpencil_arma11(y, models, options, stat, errmsg)
    real(c_double), intent(in) :: y(:)
    type(mpencil_models), intent(out) :: models
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call fit(c_arma11, y, models, options)
    call report(models, stat, errmsg)
  end subroutine

  ! The second-order least-squares realizations (alpha1, alpha2) of a series.
  recursive subroutine mpencil_realize2(y, models, options, stat, errmsg)
    real(c_double), intent(in) :: y(:)
    type(mpencil_models), intent(out) :: models
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call fit(c_realize2, y, models, options)
    call report(models, stat, errmsg)
  end subroutine

  recursive subroutine fit(c_fit, y, models, options)
    procedure(c_arma11) :: c_fit
    real(c_double), intent(in) :: y(:)
    type(mpencil_models), intent(inout) :: models
    type(mpencil_options), intent(in), optional :: options
    type(request), target :: job
    type(c_ptr) :: address

    call prepare(job, options)
    call record(models, c_fit(size(y, 1, c_int64_t), y, job%c, address))
    call take_models(address, models)
  end subroutine

  ! Fills new models, all but their status, from the library's, and frees those. NULL gives none.
  subroutine take_models(address, models)
    type(c_ptr), intent(in) :: address
    type(mpencil_models), intent(inout) :: models
    type(c_models), pointer :: c

    if (.not. c_associated(address)) then
      allocate (models%parameters(0, 0), models%cost(0), models%relative_cost(0))
      return
    end if
    call c_f_pointer(address, c)
    allocate (models%parameters(c%parameter_count, c%count), models%cost(c%count), models%relative_cost(c%count))
    models%count = int(c%count)
    models%parameters(:, :) = reshape(reals(c%parameters, c%parameter_count*c%count), [c%parameter_count, c%count])
    models%cost(:) = reals(c%cost, c%count)
    models%relative_cost(:) = reals(c%relative_cost, c%count)
    models%global = c%global /= 0
    call c_models_free(address)
  end subroutine
end module mpencil_applications
