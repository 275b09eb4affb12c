
! From a transfer matrix to state space.
module mpencil_transfer_matrices
  use mpencil_results
  implicit none

contains

  ! numerators(:, i, j) and denominators(:, i, j) are the coefficients from input j to output i, by descending powers and
  ! after leading zeros. With several entries, the states that no input reaches or no output sees are taken out.
  subroutine mpencil_state_space(numerators, denominators, a, b, c, d, stat, errmsg)
    real(c_double), intent(in) :: numerators(:, :, :), denominators(:, :, :)
    real(c_double), allocatable, intent(out) :: a(:, :), b(:, :), c(:, :), d(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    real(c_double), allocatable :: above(:, :, :), below(:, :, :), system(:, :)
    type(outcome) :: ending
    integer(c_int64_t) :: length, outputs, inputs, most, n
    integer :: failure

    length = max(size(numerators, 1, c_int64_t), size(denominators, 1, c_int64_t))
    outputs = size(numerators, 2, c_int64_t)
    inputs = size(numerators, 3, c_int64_t)
    most = max(length - 1, 0_c_int64_t)*outputs*inputs
    n = 0
    call check_extent(ending, 'size(denominators, 2)', size(denominators, 2, c_int64_t), outputs)
    call check_extent(ending, 'size(denominators, 3)', size(denominators, 3, c_int64_t), inputs)
    call pad(ending, numerators, length, above)
    call pad(ending, denominators, length, below)
    allocate (system(most + outputs, most + inputs), stat=failure)
    call check_allocation(ending, 'the plant', failure)
    if (ending%status == MPENCIL_OK) &
      call record(ending, c_state_space(length, inputs, outputs, above, below, system, most + outputs, n))
    if (failure /= 0 .or. ending%status < 0) then
      allocate (a(0, 0), b(0, 0), c(0, 0), d(0, 0))
    else
      allocate (a(n, n), b(n, inputs), c(outputs, n), d(outputs, inputs))
      a(:, :) = system(:n, :n)
      b(:, :) = system(:n, n + 1:n + inputs)
      c(:, :) = system(n + 1:n + outputs, :n)
      d(:, :) = system(n + 1:n + outputs, n + 1:n + inputs)
    end if
    call report(ending, stat, errmsg)
  end subroutine

  ! A copy with leading zeros, up to this length.
  subroutine pad(ending, coefficients, length, copy)
    type(outcome), intent(inout) :: ending
    real(c_double), intent(in) :: coefficients(:, :, :)
    integer(c_int64_t), intent(in) :: length
    real(c_double), allocatable, intent(out) :: copy(:, :, :)
    integer :: failure

    allocate (copy(length, size(coefficients, 2), size(coefficients, 3)), stat=failure)
    call check_allocation(ending, 'the coefficients', failure)
    if (failure /= 0) return
    copy(:, :, :) = 0
    copy(length - size(coefficients, 1, c_int64_t) + 1:, :, :) = coefficients
  end subroutine
end module mpencil_transfer_matrices
