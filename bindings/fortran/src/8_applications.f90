
! Globally optimal model reduction and identification.
module mpencil_applications
  use mpencil_results
  implicit none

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
    real(c_double), allocatable :: top(:), bottom(:)

    call prepare(job, options)
    address = c_null_ptr
    call copy_reals(models, 'numerator', numerator, top)
    call copy_reals(models, 'denominator', denominator, bottom)
    if (allocated(bottom)) &
      call record(models, c_h2_reduce(size(top, 1, c_int64_t), top, size(bottom, 1, c_int64_t), bottom, &
                                      int(order, c_int64_t), job%c, address))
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
    real(c_double), allocatable :: series(:)

    call prepare(job, options)
    address = c_null_ptr
    call copy_reals(models, 'y', y, series)
    if (allocated(series)) call record(models, c_fit(size(y, 1, c_int64_t), series, job%c, address))
    call take_models(address, models)
  end subroutine
end module mpencil_applications
