! The applications give the reference values. The two series are Examples 14 and 17 of Hochstenbach, Kosir and
! Plestenjak, arXiv 2212.01867.
subroutine test_applications
  use checks
  implicit none

  ! The reference values have six digits.
  real(dp), parameter :: digits = 1e-5_dp

  call h2_reduction
  call series

contains

  subroutine h2_reduction
    real(dp), parameter :: b(2) = [1, 4], a(5) = [1, 19, 113, 245, 150]
    real(dp), parameter :: errors(3) = [0.426825_dp, 0.0392904_dp, 0.00130472_dp]
    type(mpencil_models) :: models
    character(200) :: errmsg
    integer :: order, stat

    do order = 1, 3
      call mpencil_h2_reduce(b, a, order, models)
      call check('the reduction is global', [models%status == MPENCIL_OK, models%global, models%count > 0, &
        shape(models%parameters) == [2*order + 1, models%count]])
      call check('it is monic, with the reference error', &
        [models%parameters(order + 1, 1) == 1, abs(models%relative_cost(1)/errors(order) - 1) < digits])
    end do
    call mpencil_h2_reduce(b, a, 4, models, stat=stat, errmsg=errmsg)
    call check('an order that reduces nothing is an error', [stat == MPENCIL_INVALID_ARGUMENT, &
      index(errmsg, 'order') > 0, .not. models%global, size(models%cost) == 0])
  end subroutine

  subroutine series
    real(dp), parameter :: arma(12) = [2.4130_dp, 1.0033_dp, 1.2378_dp, -0.72191_dp, -0.81745_dp, -2.2918_dp, &
      0.18213_dp, 0.073557_dp, 0.55248_dp, 2.0180_dp, 2.6593_dp, 1.1791_dp]
    real(dp), parameter :: response(10) = [0.69582_dp, 0.68195_dp, -0.24647_dp, 0.50437_dp, -0.23207_dp, &
      0.34559_dp, -0.19628_dp, 0.20553_dp, -0.17737_dp, 0.11543_dp]
    real(dp) :: table(2, 10)
    type(mpencil_models) :: models
    integer :: stat

    call mpencil_arma11(arma, models)
    call check('the ARMA fit has three stationary points', [models%global, models%count == 3])
    call check('the best is the reference', &
      [abs([models%parameters(:, 1), models%cost(1)]/[-0.523358_dp, 0.0476192_dp, 13.850842_dp] - 1) < digits])

    call mpencil_arma(arma(12:1:-1), 1, 2, models)
    call check('ARMA(1,2) has its optimum alone', [models%global, .not. models%complete, shape(models%parameters) == [3, 1]])
    call mpencil_arma(arma, 1, 1, models)
    call check('ARMA(1,1) is a case of it', [models%count == 3, abs(models%cost(1)/13.850842_dp - 1) < digits])
    call mpencil_arma([1.0_dp, 2.0_dp, 1.0_dp], 1, 0, models)
    call check('an autoregression is the least-squares fit', &
      [abs([models%parameters(:, 1), models%cost(1)] - [-0.8_dp, 1.8_dp]) < accurate])
    call mpencil_arma(arma(:4), 2, 1, models, stat=stat)
    call check('a short series is refused', &
      [stat == MPENCIL_INVALID_ARGUMENT, index(models%message, 'at least 5') > 0, size(models%cost) == 0])

    table = 0
    table(2, :) = response
    call mpencil_realize2(table(2, :), models)
    call check('the realization of a row has eleven stationary points', [models%global, models%count == 11])
    call check('the best is the reference', &
      [abs([models%parameters(:, 1), models%cost(1)]/[0.600768_dp, -0.265716_dp, 0.0399131_dp] - 1) < digits])

    call mpencil_arma11(arma, models, mpencil_options(threads=-1), stat)
    call check('the options reach the library', [stat == MPENCIL_INVALID_ARGUMENT, models%count == 0])
  end subroutine
end subroutine
