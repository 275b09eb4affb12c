
! The zeros of a plant.
module mpencil_invariant_zeros
  use mpencil_real_matrices
  implicit none

  ! The solution of the pencil [a - s e, b; c, d], with its eigenvalues as plain numbers and its vectors in their parts.
  ! Directions that the option vectors did not ask for have no columns.
  type, extends(mpencil_solution) :: mpencil_plant_zeros
    complex(c_double_complex), allocatable :: values(:) ! (count)
    complex(c_double_complex), allocatable :: state(:, :), input(:, :) ! (n, count), (inputs, count)
    complex(c_double_complex), allocatable :: left_state(:, :), output(:, :) ! (n, count), (outputs, count)
  end type

contains

  ! The finite zeros of e x' = a x + b u, y = c x + d u, of any shape. An absent d is zero, and an absent e the identity.
  recursive subroutine mpencil_zeros(a, b, c, zeros, d, e, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :), b(:, :), c(:, :)
    type(mpencil_plant_zeros), intent(out) :: zeros
    real(c_double), intent(in), optional :: d(:, :), e(:, :)
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(packed_plant) :: p
    real(c_double), allocatable, target :: packed_e(:, :)
    type(request), target :: job
    type(c_ptr) :: address, descriptor

    address = c_null_ptr
    descriptor = c_null_ptr
    call prepare(job, options)
    call pack_plant(zeros, a, b, c, d, p)
    if (present(e)) call pack_real(zeros, 'e', e, p%n, p%n, packed_e)
    call check_options(zeros, job, 1_c_int64_t)
    if (zeros%status == MPENCIL_OK) then
      if (present(e) .and. p%n > 0) descriptor = c_loc(packed_e)
      call record(zeros, c_zeros(p%n, p%inputs, p%outputs, p%a, p%n, p%b, p%n, p%c, p%outputs, p%d, p%outputs, &
                                 descriptor, p%n, job%c, address))
    end if
    call take_solution(address, zeros%mpencil_solution)
    allocate (zeros%values(zeros%count))
    if (zeros%count > 0) zeros%values(:) = zeros%eigenvalues(1, :)
    call split_rows(zeros%eigenvectors, p%n, zeros%state, zeros%input)
    call split_rows(zeros%left_vectors, p%n, zeros%left_state, zeros%output)
    call report(zeros, stat, errmsg)
  end subroutine

  ! The first n rows and the others. After an error there are none.
  subroutine split_rows(whole, n, upper, lower)
    complex(c_double_complex), intent(in) :: whole(:, :)
    integer(c_int64_t), intent(in) :: n
    complex(c_double_complex), allocatable, intent(out) :: upper(:, :), lower(:, :)
    integer(c_int64_t) :: last

    last = min(n, size(whole, 1, c_int64_t))
    allocate (upper(last, size(whole, 2)), lower(size(whole, 1, c_int64_t) - last, size(whole, 2)))
    upper(:, :) = whole(:last, :)
    lower(:, :) = whole(last + 1:, :)
  end subroutine
end module mpencil_invariant_zeros
