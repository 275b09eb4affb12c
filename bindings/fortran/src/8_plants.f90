
! H2 reduction from state space.
module mpencil_plants
  use mpencil_real_matrices
  implicit none

  ! The local minima that were found, best first. numerator and denominator go by descending powers, and include d;
  ! the parameters and the costs leave it out.
  type, extends(mpencil_models) :: mpencil_reduction
    real(c_double), allocatable :: a(:, :, :) ! (order, order, count)
    real(c_double), allocatable :: b(:, :), c(:, :) ! (order, count)
    real(c_double) :: d = 0
    real(c_double), allocatable :: numerator(:, :), denominator(:, :) ! (order + 1, count)
  end type

  ! H2-optimal reduction of the stable plant c (sI - a)^-1 b + d, or the same in z if discrete is true.
  interface mpencil_h2_reduce_state_space
    module procedure reduce_vectors, reduce_matrices
  end interface

contains

  recursive subroutine reduce_vectors(a, b, c, order, reduced, d, discrete, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :), b(:), c(:)
    integer, intent(in) :: order
    type(mpencil_reduction), intent(out) :: reduced
    real(c_double), intent(in), optional :: d
    logical, intent(in), optional :: discrete
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    real(c_double), allocatable :: column(:, :), row(:, :)

    if (present(d)) reduced%d = d
    allocate (column(size(b), 1), row(1, size(c)))
    column(:, 1) = b
    row(1, :) = c
    call reduce_plant(a, column, row, order, reduced, discrete, options, 'size(b)', 'size(c)')
    call report(reduced, stat, errmsg)
  end subroutine

  recursive subroutine reduce_matrices(a, b, c, order, reduced, d, discrete, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :), b(:, :), c(:, :)
    real(c_double), intent(in), optional :: d(:, :)
    integer, intent(in) :: order
    logical, intent(in), optional :: discrete
    type(mpencil_reduction), intent(out) :: reduced
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call check_extent(reduced, 'the number of inputs, size(b, 2),', size(b, 2, c_int64_t), 1_c_int64_t)
    call check_extent(reduced, 'the number of outputs, size(c, 1),', size(c, 1, c_int64_t), 1_c_int64_t)
    if (size(b, 2) > 1 .or. size(c, 1) > 1) reduced%message = reduced%message//'; mpencil_h2_reduce_mimo takes several'
    if (present(d)) then
      call check_extent(reduced, 'size(d)', size(d, kind=c_int64_t), 1_c_int64_t)
      if (size(d) == 1) reduced%d = d(1, 1)
    end if
    call reduce_plant(a, b, c, order, reduced, discrete, options, 'size(b, 1)', 'size(c, 2)')
    call report(reduced, stat, errmsg)
  end subroutine

  ! Fills a reduction that has its d, and perhaps an error. b_size and c_size are the caller's names for the lengths.
  recursive subroutine reduce_plant(a, b, c, order, reduced, discrete, options, b_size, c_size)
    real(c_double), intent(in) :: a(:, :), b(:, :), c(:, :)
    integer, intent(in) :: order
    type(mpencil_reduction), intent(inout) :: reduced
    logical, intent(in), optional :: discrete
    type(mpencil_options), intent(in), optional :: options
    character(*), intent(in) :: b_size, c_size
    type(request), target :: job
    type(c_ptr) :: address
    integer(c_int64_t) :: n, time
    type(packed_plant) :: plant

    n = size(a, 1, c_int64_t)
    call check_extent(reduced, 'size(a, 2)', size(a, 2, c_int64_t), n)
    call check_extent(reduced, b_size, size(b, 1, c_int64_t), n)
    call check_extent(reduced, c_size, size(c, 2, c_int64_t), n)
    call check_finite(reduced, 'd', reduced%d)
    call pack_plant(reduced, a, b, c, plant=plant)
    time = 0
    if (present(discrete)) call pass_option(discrete, time)
    address = c_null_ptr
    if (reduced%status >= 0) then
      call prepare(job, options)
      call record(reduced, c_h2_reduce_state_space(n, plant%a, n, plant%b, plant%c, time, int(order, c_int64_t), &
                                                   job%c, address))
    end if
    call take_models(address, reduced%mpencil_models)
    call name_parts(reduced)
  end subroutine

  subroutine name_parts(reduced)
    type(mpencil_reduction), intent(inout) :: reduced
    integer :: order, count, k
    integer(c_int32_t) :: status

    order = size(reduced%realizations, 1)
    count = reduced%count
    allocate (reduced%a(order, order, count), reduced%b(order, count), reduced%c(order, count))
    allocate (reduced%numerator(order + 1, count), reduced%denominator(order + 1, count))
    do k = 1, count
      reduced%a(:, :, k) = reduced%realizations(:, :order, k)
      reduced%b(:, k) = reduced%realizations(:, order + 1, k)
      reduced%c(:, k) = reduced%realizations(:, order + 2, k)
      status = c_transfer_function(int(order, c_int64_t), reduced%parameters(:, k), reduced%d, &
                                   reduced%numerator(:, k), reduced%denominator(:, k))
      if (status < 0) call record(reduced, status)
    end do
  end subroutine
end module mpencil_plants
