! Plants with several inputs and outputs, their zeros, and delay margins.
subroutine test_control
  use, intrinsic :: iso_fortran_env, only: int64
  use checks
  implicit none

  ! b has orthogonal rows of length 5, and c orthogonal columns of length 3. So the best model of order 1 is the first mode.
  real(dp), parameter :: a(2, 2) = reshape(real([-1, 0, 0, -4], dp), [2, 2])
  real(dp), parameter :: b(2, 2) = reshape(real([3, -4, 4, 3], dp), [2, 2])
  real(dp), parameter :: c(3, 2) = reshape(real([1, 2, 2, 2, 1, -2], dp), [3, 2])
  ! [s + 3; (s + 3)(s + 5)] / ((s + 1)(s + 2)(s + 4)).
  real(dp), parameter :: tall_a(3, 3) = reshape(real([-7, 1, 0, -14, 0, 1, -8, 0, 0], dp), [3, 3])
  real(dp), parameter :: tall_b(3, 1) = reshape(real([1, 0, 0], dp), [3, 1])
  real(dp), parameter :: tall_c(2, 3) = reshape(real([0, 1, 1, 8, 3, 15], dp), [2, 3])
  type(mpencil_mimo_reduction) :: reduced
  type(mpencil_plant_zeros) :: zeros
  type(mpencil_delays) :: delays
  character(200) :: errmsg
  integer :: stat

  call several_ports
  call directions
  call transfer_matrix
  call delay_margins
  call bad_input

contains

  pure function square(entries)
    real(dp), intent(in) :: entries(4)
    real(dp) :: square(2, 2)

    square = reshape(entries, [2, 2])
  end function

  subroutine several_ports
    real(dp) :: padded(5, 4)

    padded = 7
    padded(1:5:2, 2:3) = c
    call mpencil_h2_reduce_mimo(a, b, padded(1:5:2, 2:3), 1, reduced)
    call check('the stronger mode is kept', [reduced%global, abs(reduced%cost(1) - 15/sqrt(8.0_dp)) < accurate, &
      abs(reduced%a(1, 1, 1) + 1) < 1e-7_dp, shape(reduced%d) == [3, 2], reduced%d == 0, &
      abs(matmul(reduced%c(:, :, 1), reduced%b(:, :, 1)) - matmul(c(:, :1), b(:1, :))) < 1e-6_dp, &
      shape(reduced%realizations) == [1, 6, reduced%count]])
    call mpencil_h2_reduce_mimo(square([0.8_dp, 0.0_dp, 0.0_dp, 0.5_dp]), b, c, 1, reduced, d=c, discrete=.true.)
    call check('so it is in discrete time, with d', [abs(reduced%cost(1) - 15/sqrt(0.75_dp)) < accurate, reduced%d == c])
    call mpencil_h2_reduce_mimo(tall_a, tall_b, tall_c, 2, reduced)
    associate (p => reduced%parameters(:, 1), own_b => reduced%b(:, 1, 1), own_c => reduced%c(:, :, 1))
      call check('the matrices of order 2 fit the coefficients', [reduced%global, &
        abs(matmul(own_c, own_b) - p(1:3:2)) < accurate, &
        abs(matmul(own_c, matmul(reduced%a(:, :, 1), own_b)) + p(6)*p(1:3:2) - p(2:4:2)) < accurate])
    end associate
  end subroutine

  ! The state is (s^2, s, 1), and the input is the denominator.
  subroutine directions
    call mpencil_zeros(tall_a, tall_b, tall_c, zeros)
    call check('a tall plant has the common zero', [zeros%status == MPENCIL_OK, near(zeros%values, [-3]), &
      near(2*zeros%state(:, 1)/zeros%input(1, 1), [9, -3, 1]), size(zeros%output) == 0])
    call mpencil_zeros(transpose(tall_a), transpose(tall_c), transpose(tall_b), zeros, &
                       options=mpencil_options(vectors=MPENCIL_VECTORS_BOTH))
    call check('so has its transpose', [near(zeros%values, [-3]), shape(zeros%input) == [2, 1], &
      near(2*zeros%left_state(:, 1)/zeros%output(1, 1), [9, -3, 1])])
    ! (2 s + 1) / (s + 1) + 3.
    call mpencil_zeros(square(real([-1, 0, 0, 1], dp)), reshape([1.0_dp, 1.0_dp], [2, 1]), &
                       reshape([1.0_dp, -2.0_dp], [1, 2]), zeros, d=c(:1, :1), e=square(real([1, 0, 2, 0], dp)))
    call check('a descriptor system has the zero of its transfer function', [near(5*zeros%values, [-4])])
    call mpencil_zeros(a, b, c, zeros)
    call check('a plant may have none', [zeros%status == MPENCIL_OK, size(zeros%values) == 0, shape(zeros%state) == [2, 0]])
  end subroutine

  subroutine transfer_matrix
    real(dp), allocatable :: own_a(:, :), own_b(:, :), own_c(:, :), own_d(:, :)
    real(dp) :: above(3, 2, 1), below(4, 2, 1)

    above(:, :, 1) = transpose(tall_c)
    below(:, :, 1) = spread([1.0_dp, -tall_a(1, :)], 2, 2)
    call mpencil_state_space(above, below, own_a, own_b, own_c, own_d)
    call check('the entries share their states', [shape(own_a) == 3, shape(own_d) == [2, 1], own_d == 0, &
      abs(matmul(own_c, matmul(own_a, own_b)) - matmul(tall_c, matmul(tall_a, tall_b))) < accurate])
    call mpencil_state_space(below, above, own_a, own_b, own_c, own_d, stat, errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'not proper')
    call mpencil_state_space(above, below(:, :1, :), own_a, own_b, own_c, own_d, stat, errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'size(denominators, 2) is 1; it must be 2')
    call check('an error leaves empty matrices', [size(own_a) == 0, size(own_d) == 0])
  end subroutine

  ! x'' + 0.1 x' + x + 0.5 x(t - tau) = 0 has a root i omega where (1 - omega^2)^2 + 0.01 omega^2 = 0.25.
  subroutine delay_margins
    real(dp), parameter :: omega(2) = sqrt(0.995_dp + [1, -1]*sqrt(0.995_dp**2 - 0.75_dp))
    real(dp), parameter :: tau(2) = atan2(0.1_dp*omega, omega**2 - 1)/omega

    call mpencil_delay_margins(square([0.0_dp, -1.0_dp, 1.0_dp, -0.1_dp]), square([0.0_dp, -0.5_dp, 0.0_dp, 0.0_dp]), delays)
    call check('an oscillator has two crossings', [delays%status == MPENCIL_OK, delays%count == 2, shape(delays%intervals) == 2])
    call check('it regains its stability once', [abs(delays%frequency - omega) < accurate, &
      abs(delays%delay - tau) < accurate, delays%direction == [1, -1], delays%margin == delays%delay(1), &
      abs(delays%intervals - square([0.0_dp, tau, tau(1) + 2*acos(-1.0_dp)/omega(1)])) < accurate])
    call mpencil_delay_margins(a, a/2, delays)
    call check('weak feedback is stable at every delay', &
      [delays%margin > huge(tau), size(delays%delay) == 0, delays%intervals(2, 1) > huge(tau)])
  end subroutine

  subroutine bad_input
    real(dp) :: d(3, 2)

    call mpencil_h2_reduce_mimo(a, c, c, 1, reduced, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'size(b, 1) is 3; it must be 2')
    call mpencil_h2_reduce_mimo(a, b, c, 1, reduced, d=b, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'size(d, 1) is 2; it must be 3')
    d = 0
    d(3, 2) = transfer(-1_int64, 1.0_dp)
    call mpencil_h2_reduce_mimo(a, b, c, 1, reduced, d=d, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_NOT_FINITE, 'd is NaN')
    call mpencil_h2_reduce_mimo(-a, b, c, 1, reduced, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'not stable')
    call mpencil_zeros(a, b, tall_c, zeros, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'size(c, 2) is 3; it must be 2')
    call mpencil_zeros(a, b(:, :0), c, zeros, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'inputs is 0')
    call mpencil_zeros(a, b, c, zeros, e=c, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'size(e, 1) is 3; it must be 2')
    call mpencil_delay_margins(a, c, delays, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'size(b, 1) is 3; it must be 2')
    call mpencil_delay_margins(b, b, delays, stat=stat, errmsg=errmsg)
    call check_error(stat, errmsg, MPENCIL_INVALID_ARGUMENT, 'without delay')
    call check('an error leaves empty arrays', [size(reduced%c) == 0, size(reduced%d) == 0, size(reduced%cost) == 0, &
      size(zeros%values) == 0, size(zeros%input) == 0, size(delays%intervals) == 0])
  end subroutine
end subroutine
