
! The solution set in Fortran's own arrays. mpencil.h says what the fields mean.
module mpencil_results
  use mpencil_calls
  implicit none

  ! An irreducible curve, surface, ... of solutions.
  type :: mpencil_component
    integer :: dimension = 0, degree = 0, nullity = 0
    complex(c_double_complex), allocatable :: points(:, :)             ! (0:r, degree)
    complex(c_double_complex), allocatable :: vectors(:, :)            ! (n, degree)
    integer, allocatable :: equation_exponents(:, :)                   ! (0:r, terms)
    complex(c_double_complex), allocatable :: equation_coefficients(:) ! (terms)
  end type

  ! After any call, even one that failed, every array is allocated; one with nothing to hold has size 0.
  type, extends(outcome) :: mpencil_solution
    integer :: dimension = -1, count = 0, method = MPENCIL_METHOD_AUTO, normal_rank = 0
    complex(c_double_complex), allocatable :: eigenvalues(:, :)  ! (0:r, count)
    complex(c_double_complex), allocatable :: eigenvectors(:, :) ! (n, count)
    integer, allocatable :: multiplicity(:), nullity(:)
    real(c_double), allocatable :: backward_error(:), condition(:)
    type(mpencil_component), allocatable :: components(:)
    complex(c_double_complex), allocatable :: closest_eigenvalue(:)  ! (0:r)
    complex(c_double_complex), allocatable :: closest_eigenvector(:) ! (n)
    real(c_double) :: closest_backward_error = 0
  end type

contains

  ! These three read an array of the library, which is NULL if it is empty.

  function complexes(address, length) result(copy)
    type(c_ptr), intent(in) :: address
    integer(c_int64_t), intent(in) :: length
    complex(c_double_complex) :: copy(length)
    complex(c_double_complex), pointer :: original(:)

    if (length == 0) return
    call c_f_pointer(address, original, [length])
    copy = original
  end function

  function reals(address, length) result(copy)
    type(c_ptr), intent(in) :: address
    integer(c_int64_t), intent(in) :: length
    real(c_double) :: copy(length)
    real(c_double), pointer :: original(:)

    if (length == 0) return
    call c_f_pointer(address, original, [length])
    copy = original
  end function

  function integers(address, length) result(copy)
    type(c_ptr), intent(in) :: address
    integer(c_int64_t), intent(in) :: length
    integer :: copy(length)
    integer(c_int64_t), pointer :: original(:)

    if (length == 0) return
    call c_f_pointer(address, original, [length])
    copy = int(original)
  end function

  ! Copies a matrix of the library into matrix(first:last, count).
  subroutine copy_columns(address, first, last, count, matrix)
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: first
    integer(c_int64_t), intent(in) :: last, count
    complex(c_double_complex), allocatable, intent(out) :: matrix(:, :)
    complex(c_double_complex), pointer :: original(:, :)

    allocate (matrix(first:last, count))
    if (count == 0) return
    call c_f_pointer(address, original, [last - first + 1, count])
    matrix(:, :) = original
  end subroutine

  subroutine copy_component(address, owner, component)
    type(c_ptr), intent(in) :: address
    type(c_solution), intent(in) :: owner
    type(mpencil_component), intent(out) :: component
    type(c_component), pointer :: c

    call c_f_pointer(address, c)
    component%dimension = int(c%dimension)
    component%degree = int(c%degree)
    component%nullity = int(c%nullity)
    call copy_columns(c%points, 0, owner%r, c%degree, component%points)
    call copy_columns(c%vectors, 1, owner%n, c%degree, component%vectors)
    allocate (component%equation_exponents(0:owner%r, c%equation_terms))
    component%equation_exponents(:, :) = reshape(integers(c%equation_exponents, (owner%r + 1)*c%equation_terms), &
                                                 [owner%r + 1, c%equation_terms])
    allocate (component%equation_coefficients(c%equation_terms))
    component%equation_coefficients(:) = complexes(c%equation_coefficients, c%equation_terms)
  end subroutine

  ! Fills a new solution, all but its status, from the library's, and frees that. NULL gives an empty one.
  subroutine take_solution(address, s)
    type(c_ptr), intent(in) :: address
    type(mpencil_solution), intent(inout) :: s
    type(c_solution), pointer :: c
    type(c_ptr), pointer :: components(:)
    integer(c_int64_t) :: k

    if (.not. c_associated(address)) then
      allocate (s%eigenvalues(0, 0), s%eigenvectors(0, 0), s%multiplicity(0), s%nullity(0), s%backward_error(0), &
                s%condition(0), s%components(0), s%closest_eigenvalue(0), s%closest_eigenvector(0))
      return
    end if
    call c_f_pointer(address, c)
    s%dimension = int(c%dimension)
    s%count = int(c%count)
    s%method = int(c%method)
    s%normal_rank = int(c%normal_rank)
    call copy_columns(c%eigenvalues, 0, c%r, c%count, s%eigenvalues)
    call copy_columns(c%eigenvectors, 1, c%n, c%count, s%eigenvectors)
    allocate (s%multiplicity(c%count), s%nullity(c%count), s%backward_error(c%count), s%condition(c%count))
    s%multiplicity(:) = integers(c%multiplicity, c%count)
    s%nullity(:) = integers(c%nullity, c%count)
    s%backward_error(:) = reals(c%backward_error, c%count)
    s%condition(:) = reals(c%condition, c%count)

    allocate (s%components(c%component_count))
    do k = 1, c%component_count
      call c_f_pointer(c%components, components, [c%component_count])
      call copy_component(components(k), c, s%components(k))
    end do

    k = merge(1, 0, c_associated(c%closest_eigenvalue))
    allocate (s%closest_eigenvalue(0:k*(c%r + 1) - 1), s%closest_eigenvector(k*c%n))
    s%closest_eigenvalue(:) = complexes(c%closest_eigenvalue, k*(c%r + 1))
    s%closest_eigenvector(:) = complexes(c%closest_eigenvector, k*c%n)
    s%closest_backward_error = c%closest_backward_error
    call c_solution_free(address)
  end subroutine

  ! The end of a call that returns one solution.
  subroutine deliver(address, solution, stat, errmsg)
    type(c_ptr), intent(in) :: address
    type(mpencil_solution), intent(inout) :: solution
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg

    call take_solution(address, solution)
    call report(solution, stat, errmsg)
  end subroutine
end module mpencil_results
