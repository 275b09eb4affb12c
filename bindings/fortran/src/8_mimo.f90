
! H2 reduction with any numbers of inputs and outputs.
module mpencil_mimo
  use mpencil_real_matrices
  implicit none

  ! The local minima that were found, best first. The parameters and the costs leave d out. realizations has each model's
  ! a, b and c transposed side by side.
  type, extends(mpencil_models) :: mpencil_mimo_reduction
    real(c_double), allocatable :: a(:, :, :) ! (order, order, count)
    real(c_double), allocatable :: b(:, :, :) ! (order, inputs, count)
    real(c_double), allocatable :: c(:, :, :) ! (outputs, order, count)
    real(c_double), allocatable :: d(:, :) ! (outputs, inputs)
  end type

contains

  ! H2-optimal reduction of the stable plant c (sI - a)^-1 b + d, or the same in z if discrete is true.
  recursive subroutine mpencil_h2_reduce_mimo(a, b, c, order, reduced, d, discrete, options, stat, errmsg)
    real(c_double), intent(in) :: a(:, :), b(:, :), c(:, :)
    integer, intent(in) :: order
    type(mpencil_mimo_reduction), intent(out) :: reduced
    real(c_double), intent(in), optional :: d(:, :)
    logical, intent(in), optional :: discrete
    type(mpencil_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(packed_plant) :: p
    type(request), target :: job
    type(c_ptr) :: address
    integer(c_int64_t) :: time

    time = 0
    if (present(discrete)) call pass_option(discrete, time)
    call prepare(job, options)
    call pack_plant(reduced, a, b, c, d, p)
    if (reduced%status == MPENCIL_OK) &
      call record(reduced, c_h2_reduce_mimo(p%n, p%inputs, p%outputs, p%a, p%n, p%b, p%n, p%c, p%outputs, time, &
                                            int(order, c_int64_t), job%c, address))
    if (reduced%status < 0) then
      call take_models(c_null_ptr, reduced%mpencil_models)
      allocate (reduced%a(0, 0, 0), reduced%b(0, 0, 0), reduced%c(0, 0, 0), reduced%d(0, 0))
    else
      call move_alloc(p%d, reduced%d)
      call take_plants(address, int(order, c_int64_t), p%inputs, p%outputs, reduced)
    end if
    call report(reduced, stat, errmsg)
  end subroutine

  ! take_models, which alone would shape the realizations for one input and one output.
  subroutine take_plants(address, order, inputs, outputs, reduced)
    type(c_ptr), intent(in) :: address
    integer(c_int64_t), intent(in) :: order, inputs, outputs
    type(mpencil_mimo_reduction), intent(inout) :: reduced
    type(c_models), pointer :: found
    type(c_models) :: others
    real(c_double), allocatable :: flat(:, :)
    integer(c_int64_t) :: width, j, k

    call c_f_pointer(address, found)
    others = found
    others%realizations = c_null_ptr
    call copy_models(others, reduced%mpencil_models)
    width = order + inputs + outputs
    call copy_array(found%realizations, 1, order, width*others%count, flat)
    call c_models_free(address)
    deallocate (reduced%realizations)
    allocate (reduced%realizations(order, width, others%count), reduced%a(order, order, others%count))
    allocate (reduced%b(order, inputs, others%count), reduced%c(outputs, order, others%count))
    do k = 1, others%count
      reduced%realizations(:, :, k) = flat(:, (k - 1)*width + 1:k*width)
      reduced%a(:, :, k) = reduced%realizations(:, :order, k)
      reduced%b(:, :, k) = reduced%realizations(:, order + 1:order + inputs, k)
      do j = 1, order
        reduced%c(:, j, k) = reduced%realizations(j, order + inputs + 1:, k)
      end do
    end do
  end subroutine
end module mpencil_mimo
