
! The paper's operators.
module mpencil_operators
  use mpencil_calls
  implicit none

  ! The Kronecker determinants gamma(rows, columns, 0:r) of a pencil. scaling is one of MPENCIL_SCALING_*.
  interface mpencil_kronecker_determinants
    module procedure determinants_complex, determinants_real
  end interface

contains

  recursive subroutine determinants_complex(a, gamma, scaling, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :)
    complex(c_double_complex), allocatable, intent(out), target :: gamma(:, :, :)
    integer, intent(in), optional :: scaling
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    integer(c_int64_t) :: e(3), rows, columns, capacity
    integer(c_int32_t) :: code
    integer :: refusal

    e = shape(a, c_int64_t)
    code = MPENCIL_SCALING_ORTHOGONAL
    if (present(scaling)) code = narrow(scaling)
    capacity = 0
    call fill(c_null_ptr)
    if (ending%status == MPENCIL_OK) then
      allocate (gamma(rows, columns, 0:e(3) - 1), stat=refusal)
      call check_allocation(ending, 'the Kronecker determinants', refusal)
      if (refusal == 0) capacity = size(gamma, kind=c_int64_t)
    end if
    if (capacity > 0) call fill(c_loc(gamma))
    if (ending%status < 0) then
      if (allocated(gamma)) deallocate (gamma)
      allocate (gamma(0, 0, 0))
    end if
    call report(ending, stat, errmsg)

  contains

    recursive subroutine fill(address)
      type(c_ptr), intent(in) :: address

      call record(ending, c_kronecker_determinants(e(1), e(2), e(3) - 1, a, e(1), code, address, capacity, &
                                                   rows, columns))
    end subroutine
  end subroutine

  recursive subroutine determinants_real(a, gamma, scaling, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    complex(c_double_complex), allocatable, intent(out) :: gamma(:, :, :)
    integer, intent(in), optional :: scaling
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call determinants_complex(cmplx(a, kind=c_double), gamma, scaling, stat, errmsg)
  end subroutine
end module mpencil_operators
