
! The delays at which a system is stable.
module mpencil_delay_systems
  use mpencil_real_matrices
  implicit none

contains

  ! How the stability of x' = a x + b x(t - tau) depends on tau. a + b must be stable.
  recursive subroutine mpencil_delay_margins(a, b, delays, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :), b(:, :)
    type(mpencil_delays), intent(out) :: delays
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    real(c_double), allocatable :: packed_a(:, :), packed_b(:, :)
    type(request), target :: job
    type(c_delays), pointer :: c
    type(c_ptr) :: address
    integer(c_int64_t) :: n

    n = size(a, 1, c_int64_t)
    call prepare(job, options)
    call pack_real(delays, 'a', a, n, n, packed_a)
    call pack_real(delays, 'b', b, n, n, packed_b)
    if (delays%status == MPENCIL_OK) call record(delays, c_delay_margins(n, packed_a, n, packed_b, n, job%c, address))
    if (delays%status < 0) then
      call copy_delays(c_delays(), delays)
    else
      call c_f_pointer(address, c)
      call copy_delays(c, delays)
      call c_delays_free(address)
    end if
    call report(delays, stat, errmsg)
  end subroutine
end module mpencil_delay_systems
