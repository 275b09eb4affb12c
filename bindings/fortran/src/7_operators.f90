
! The paper's operators on matrices. mpencil.h defines them.
!
! Each asks the library for the shape of its result, makes room, and calls it again. An error leaves a size of 0.
module mpencil_operators
  use mpencil_copies
  implicit none

  ! The Kronecker commutator of two matrices, or what kind names: one of MPENCIL_COMMUTATOR* and
  ! MPENCIL_ANTICOMMUTATOR*. Fortran ignores case, so the name mpencil_commutator is that of the constant.
  interface mpencil_kronecker_commutator
    module procedure commutator_complex, commutator_real
  end interface

  ! The operator determinants delta(m**r, n**r, 0:r) of a pencil.
  interface mpencil_operator_determinants
    module procedure delta_complex, delta_real
  end interface

  ! The Kronecker determinants gamma(rows, columns, 0:r) of a pencil. scaling is one of MPENCIL_SCALING_*.
  interface mpencil_kronecker_determinants
    module procedure gamma_complex, gamma_real
  end interface

  ! The matrices(:, :, 0:r) whose joint eigenvalues are the solutions, for m = n+r-1. If alpha is absent, it is
  ! drawn from the seed. alpha_used(0:r) gets it.
  interface mpencil_commuting_matrices
    module procedure commuting_complex, commuting_real
  end interface

  ! The last arguments of an operator's C function. As it starts, it makes the call a query.
  type :: buffer
    type(c_ptr) :: address = c_null_ptr
    integer(c_int64_t) :: capacity = 0, rows = 0, columns = 0
  end type

contains

  integer(c_int32_t) function choice(given, default)
    integer, intent(in), optional :: given
    integer, intent(in) :: default

    choice = narrow(default)
    if (present(given)) choice = narrow(given)
  end function

  ! After a query, allocates matrices(:, :, 0:r) and points the buffer to them, unless they are empty.
  subroutine make_room(ending, room, r, matrices)
    type(outcome), intent(inout) :: ending
    type(buffer), intent(inout) :: room
    integer(c_int64_t), intent(in) :: r
    complex(c_double_complex), allocatable, intent(inout), target :: matrices(:, :, :)
    integer :: refusal

    if (ending%status < 0) return
    allocate (matrices(room%rows, room%columns, 0:r), stat=refusal)
    call check_allocation(ending, 'the result', refusal)
    if (refusal == 0) room%capacity = size(matrices, kind=c_int64_t)
    if (room%capacity > 0) room%address = c_loc(matrices)
  end subroutine

  subroutine conclude(ending, matrices, stat, errmsg)
    type(outcome), intent(in) :: ending
    complex(c_double_complex), allocatable, intent(inout) :: matrices(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    if (ending%status < 0) then
      if (allocated(matrices)) deallocate (matrices)
      allocate (matrices(0, 0, 0))
    end if
    call report(ending, stat, errmsg)
  end subroutine

  recursive subroutine commutator_complex(a0, a1, delta, kind, stat, errmsg)
    complex(c_double_complex), intent(in) :: a0(:, :), a1(:, :)
    complex(c_double_complex), allocatable, intent(out), target :: delta(:, :)
    integer, intent(in), optional :: kind
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    type(buffer) :: b
    integer(c_int64_t) :: e(2)
    integer :: refusal
    complex(c_double_complex), allocatable :: z0(:, :), z1(:, :)

    e = shape(a0, c_int64_t)
    call check_extent(ending, 'size(a1, 1)', size(a1, 1, c_int64_t), e(1))
    call check_extent(ending, 'size(a1, 2)', size(a1, 2, c_int64_t), e(2))
    call copy_in(ending, 'a0', a0, z0)
    call copy_in(ending, 'a1', a1, z1)
    if (ending%status == MPENCIL_OK) call fill
    if (ending%status == MPENCIL_OK) then
      allocate (delta(b%rows, b%columns), stat=refusal)
      call check_allocation(ending, 'the result', refusal)
      if (refusal == 0) b%capacity = size(delta, kind=c_int64_t)
    end if
    if (b%capacity > 0) then
      b%address = c_loc(delta)
      call fill
    end if
    if (ending%status < 0 .and. allocated(delta)) deallocate (delta)
    if (ending%status < 0) allocate (delta(0, 0))
    call report(ending, stat, errmsg)

  contains

    recursive subroutine fill
      call record(ending, c_commutator(e(1), e(2), z0, z1, e(1), choice(kind, MPENCIL_COMMUTATOR), &
                                       b%address, b%capacity, b%rows, b%columns))
    end subroutine
  end subroutine

  recursive subroutine commutator_real(a0, a1, delta, kind, stat, errmsg)
    real(c_double), intent(in) :: a0(:, :), a1(:, :)
    complex(c_double_complex), allocatable, intent(out) :: delta(:, :)
    integer, intent(in), optional :: kind
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z0(:, :), z1(:, :)
    type(outcome) :: ending

    call copy_in(ending, 'a0', a0, z0)
    call copy_in(ending, 'a1', a1, z1)
    if (allocated(z1)) then
      call commutator_complex(z0, z1, delta, kind, stat, errmsg)
    else
      allocate (delta(0, 0))
      call report(ending, stat, errmsg)
    end if
  end subroutine

  recursive subroutine delta_complex(a, delta, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :)
    complex(c_double_complex), allocatable, intent(out), target :: delta(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    type(buffer) :: b
    integer(c_int64_t) :: e(3)
    complex(c_double_complex), allocatable :: z(:, :, :)

    e = shape(a, c_int64_t)
    call copy_in(ending, 'a', a, z)
    if (allocated(z)) call fill
    call make_room(ending, b, e(3) - 1, delta)
    if (b%capacity > 0) call fill
    call conclude(ending, delta, stat, errmsg)

  contains

    recursive subroutine fill
      call record(ending, c_operator_determinants(e(1), e(2), e(3) - 1, z, e(1), &
                                                  b%address, b%capacity, b%rows, b%columns))
    end subroutine
  end subroutine

  recursive subroutine delta_real(a, delta, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    complex(c_double_complex), allocatable, intent(out) :: delta(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)
    type(outcome) :: ending

    call copy_in(ending, 'a', a, z)
    if (allocated(z)) then
      call delta_complex(z, delta, stat, errmsg)
    else
      call conclude(ending, delta, stat, errmsg)
    end if
  end subroutine

  recursive subroutine gamma_complex(a, gamma, scaling, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :)
    complex(c_double_complex), allocatable, intent(out), target :: gamma(:, :, :)
    integer, intent(in), optional :: scaling
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    type(buffer) :: b
    integer(c_int64_t) :: e(3)
    complex(c_double_complex), allocatable :: z(:, :, :)

    e = shape(a, c_int64_t)
    call copy_in(ending, 'a', a, z)
    if (allocated(z)) call fill
    call make_room(ending, b, e(3) - 1, gamma)
    if (b%capacity > 0) call fill
    call conclude(ending, gamma, stat, errmsg)

  contains

    recursive subroutine fill
      call record(ending, c_kronecker_determinants(e(1), e(2), e(3) - 1, z, e(1), &
                                                   choice(scaling, MPENCIL_SCALING_ORTHOGONAL), &
                                                   b%address, b%capacity, b%rows, b%columns))
    end subroutine
  end subroutine

  recursive subroutine gamma_real(a, gamma, scaling, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    complex(c_double_complex), allocatable, intent(out) :: gamma(:, :, :)
    integer, intent(in), optional :: scaling
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)
    type(outcome) :: ending

    call copy_in(ending, 'a', a, z)
    if (allocated(z)) then
      call gamma_complex(z, gamma, scaling, stat, errmsg)
    else
      call conclude(ending, gamma, stat, errmsg)
    end if
  end subroutine

  recursive subroutine commuting_complex(a, matrices, scaling, alpha, alpha_used, options, stat, errmsg)
    complex(c_double_complex), intent(in) :: a(:, :, :)
    complex(c_double_complex), allocatable, intent(out), target :: matrices(:, :, :)
    integer, intent(in), optional :: scaling
    complex(c_double_complex), intent(in), optional :: alpha(:)
    complex(c_double_complex), allocatable, intent(out), optional :: alpha_used(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(outcome) :: ending
    type(buffer) :: b
    type(request), target :: job
    type(c_ptr) :: start
    complex(c_double_complex), allocatable, target :: given(:)
    complex(c_double_complex), allocatable :: used(:)
    integer(c_int64_t) :: e(3)
    complex(c_double_complex), allocatable :: z(:, :, :)

    e = shape(a, c_int64_t)
    start = c_null_ptr
    if (present(alpha)) then
      call check_extent(ending, 'size(alpha)', size(alpha, 1, c_int64_t), e(3))
      allocate (given(size(alpha)), source=alpha)
      if (size(alpha) > 0) start = c_loc(given)
    end if
    allocate (used(0:e(3) - 1))
    call prepare(job, options)
    call copy_in(ending, 'a', a, z)
    if (ending%status == MPENCIL_OK) call fill
    call make_room(ending, b, e(3) - 1, matrices)
    if (b%capacity > 0) call fill
    call conclude(ending, matrices, stat, errmsg)
    if (ending%status < 0) deallocate (used)
    if (ending%status < 0) allocate (used(0))
    if (present(alpha_used)) call move_alloc(used, alpha_used)

  contains

    recursive subroutine fill
      call record(ending, c_commuting_matrices(e(1), e(2), e(3) - 1, z, e(1), &
                                               choice(scaling, MPENCIL_SCALING_ORTHOGONAL), start, job%c, used, &
                                               b%address, b%capacity, b%rows, b%columns))
    end subroutine
  end subroutine

  recursive subroutine commuting_real(a, matrices, scaling, alpha, alpha_used, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :, :)
    complex(c_double_complex), allocatable, intent(out) :: matrices(:, :, :)
    integer, intent(in), optional :: scaling
    complex(c_double_complex), intent(in), optional :: alpha(:)
    complex(c_double_complex), allocatable, intent(out), optional :: alpha_used(:)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    complex(c_double_complex), allocatable :: z(:, :, :)
    type(outcome) :: ending

    call copy_in(ending, 'a', a, z)
    if (allocated(z)) then
      call commuting_complex(z, matrices, scaling, alpha, alpha_used, options, stat, errmsg)
    else
      if (present(alpha_used)) allocate (alpha_used(0))
      call conclude(ending, matrices, stat, errmsg)
    end if
  end subroutine
end module mpencil_operators
