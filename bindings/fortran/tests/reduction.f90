! Reduction from state space.
subroutine test_reduction
  use, intrinsic :: iso_fortran_env, only: int64
  use checks
  implicit none

  ! (s + 4) / (s^4 + 19 s^3 + 113 s^2 + 245 s + 150).
  real(dp), parameter :: a(4, 4) = reshape(real([ &
    -19, 1, 0, 0, -113, 0, 1, 0, -245, 0, 0, 1, -150, 0, 0, 0], dp), [4, 4])
  real(dp), parameter :: b(4) = [1, 0, 0, 0], c(4) = [0, 0, 1, 4]
  type(mpencil_reduction) :: reduced
  character(200) :: errmsg
  integer :: stat

  call continuous_time
  call discrete_time
  call transfer_function
  call bad_plants

contains

  ! Whether model k has the transfer function of its coefficients: the denominator times the series
  ! d + c b / s + c a b / s^2 + ... is the numerator.
  logical function consistent(k)
    integer, intent(in) :: k
    real(dp) :: x(size(reduced%b, 1)), series(0:2*size(x)), product(0:3*size(x))
    integer :: i, order

    order = size(x)
    x = reduced%b(:, k)
    series(0) = reduced%d
    do i = 1, 2*order
      series(i) = dot_product(reduced%c(:, k), x)
      x = matmul(reduced%a(:, :, k), x)
    end do
    product = 0
    do i = 0, order
      product(i:i + 2*order) = product(i:i + 2*order) + reduced%denominator(i + 1, k)*series
    end do
    product(:order) = product(:order) - reduced%numerator(:, k)
    consistent = reduced%denominator(1, k) == 1 .and. all(abs(product(:2*order)) < accurate)
  end function

  subroutine continuous_time
    real(dp), parameter :: errors(2) = [0.426825_dp, 0.0392904_dp]
    real(dp) :: padded(6, 5)
    integer :: order

    padded = 7
    padded(2:5, :4) = a
    do order = 1, 2
      call mpencil_h2_reduce_state_space(padded(2:5, :4), b, c, order, reduced)
      call check('the companion form has the reference error', [reduced%status == MPENCIL_OK, reduced%global, &
        .not. reduced%complete, abs(reduced%relative_cost(1)/errors(order) - 1) < 1e-5_dp])
      call check('it meets the bound', &
        [reduced%lower_bound <= reduced%cost(1), reduced%cost(1) <= 1.0001_dp*reduced%lower_bound])
      call check('its matrices fit its coefficients', &
        [shape(reduced%a) == [order, order, reduced%count], reduced%d == 0, consistent(1)])
    end do
    call mpencil_h2_reduce_state_space(a, reshape(b, [4, 1]), reshape(c, [1, 4]), 2, reduced, reshape([3.0_dp], [1, 1]))
    call check('matrices serve too, and d passes through', &
      [reduced%d == 3, consistent(1), abs(reduced%relative_cost(1)/errors(2) - 1) < 1e-5_dp])
  end subroutine

  subroutine discrete_time
    call mpencil_h2_reduce_state_space(reshape([0.9_dp, 0.0_dp, 0.0_dp, -0.9_dp], [2, 2]), [1.0_dp, 1.0_dp], &
                                       [1.0_dp, 0.9_dp], 1, reduced, d=0.5_dp, discrete=.true.)
    call check('there is a minimum near each pole', [reduced%global, reduced%count == 2])
    call check('each fits its coefficients', &
      [reduced%a(1, 1, 1) > 0, reduced%a(1, 1, 2) < 0, reduced%d == 0.5_dp, consistent(1), consistent(2)])
  end subroutine

  subroutine transfer_function
    type(mpencil_models) :: models

    call mpencil_h2_reduce(c(3:), [1.0_dp, -a(1, :)], 1, models)
    call check('a transfer function has a complete list and a bound', &
      [models%complete, models%lower_bound > 0, models%lower_bound <= models%cost(1), size(models%realizations) == 0])
  end subroutine

  subroutine refused(status, words)
    integer, intent(in) :: status
    character(*), intent(in) :: words

    call check(words//', not '//trim(errmsg), [stat == status, index(errmsg, words) > 0, allocated(reduced%a), &
      size(reduced%a) == 0, size(reduced%numerator) == 0, reduced%count == 0])
  end subroutine

  subroutine bad_plants
    call mpencil_h2_reduce_state_space(a(:, :3), b, c, 1, reduced, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'size(a, 2) is 3; it must be 4')
    call mpencil_h2_reduce_state_space(a, b(:3), c, 1, reduced, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'size(b) is 3')
    call mpencil_h2_reduce_state_space(a, a(:, :1), a(:1, :2), 1, reduced, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'size(c, 2) is 2')
    call mpencil_h2_reduce_state_space(a, a(:, :2), a(:1, :), 1, reduced, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'inputs, size(b, 2), is 2')
    call mpencil_h2_reduce_state_space(a, a(:, :1), a(:0, :), 1, reduced, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'outputs, size(c, 1), is 0')
    call mpencil_h2_reduce_state_space(a, a(:, :1), a(:1, :), 1, reduced, a, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'size(d) is 16')
    call mpencil_h2_reduce_state_space(a, b, c, 1, reduced, transfer(-1_int64, 1.0_dp), stat=stat, errmsg=errmsg)
    call refused(MPENCIL_NOT_FINITE, 'd is NaN')
    call mpencil_h2_reduce_state_space(-a, b, c, 1, reduced, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'not stable')
    call mpencil_h2_reduce_state_space(a, b, c, huge(1), reduced, stat=stat, errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'order is')
    call mpencil_h2_reduce_state_space(a, b, c, 1, reduced, options=mpencil_options(threads=-1), stat=stat, &
                                       errmsg=errmsg)
    call refused(MPENCIL_INVALID_ARGUMENT, 'threads')
  end subroutine
end subroutine
