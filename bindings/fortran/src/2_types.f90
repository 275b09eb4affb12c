
! The types that programs see, generated from generate/members.txt by `make sources`. mpencil.h says what
! their components mean. After any call, even one that failed, every array of a result is allocated.
module mpencil_types
  use mpencil_basics
  implicit none

  type :: mpencil_options
    integer :: method = MPENCIL_METHOD_AUTO
    integer :: threads = 0
    integer(c_int64_t) :: seed = 0
    real(c_double) :: tolerance = 0
    integer(c_int64_t) :: memory_limit = 0
    procedure(mpencil_progress), pointer, nopass :: progress => null()
    logical :: below_normal_rank = .false.
    integer(c_int64_t) :: share_index = 0
    integer(c_int64_t) :: share_count = 0
    integer(c_int64_t) :: wanted = 0
    integer(c_int64_t) :: target_parameter = 0
    complex(c_double_complex) :: target = 0
    logical :: certify = .false.
    logical :: finite_only = .false.
    real(c_double) :: time_limit = 0
    logical :: trace = .false.
    logical :: structure = .false.
    real(c_double) :: noise = 0
    logical :: skip_count = .false.
    complex(c_double_complex), allocatable :: target_point(:) ! (r)
    integer, allocatable :: indices(:, :) ! (r, modes)
    integer(c_int64_t) :: vectors = MPENCIL_VECTORS_RIGHT
    real(c_double), allocatable :: box(:, :) ! (2, r)
  end type

  type :: mpencil_component
    integer :: dimension = 0
    integer :: degree = 0
    integer :: nullity = 0
    complex(c_double_complex), allocatable :: points(:, :) ! (0:r, degree)
    complex(c_double_complex), allocatable :: vectors(:, :) ! (n, degree)
    integer, allocatable :: equation_exponents(:, :) ! (0:r, equation_terms)
    complex(c_double_complex), allocatable :: equation_coefficients(:) ! (equation_terms)
  end type

  type :: mpencil_step
    character(:), allocatable :: name
    integer :: depth = 0
    real(c_double) :: seconds = 0
    integer :: closed = 0
    integer :: open = 0
  end type

  type, extends(outcome) :: mpencil_solution
    integer :: dimension = -1
    integer :: count = 0
    integer :: method = MPENCIL_METHOD_AUTO
    integer :: normal_rank = 0
    complex(c_double_complex), allocatable :: eigenvalues(:, :) ! (0:r, count)
    complex(c_double_complex), allocatable :: eigenvectors(:, :) ! (n, count)
    integer, allocatable :: multiplicity(:) ! (count)
    integer, allocatable :: nullity(:) ! (count)
    real(c_double), allocatable :: backward_error(:) ! (count)
    real(c_double), allocatable :: condition(:) ! (count)
    type(mpencil_component), allocatable :: components(:) ! (component_count)
    complex(c_double_complex), allocatable :: closest_eigenvalue(:) ! (0:r)
    complex(c_double_complex), allocatable :: closest_eigenvector(:) ! (n)
    real(c_double) :: closest_backward_error = 0
    integer, allocatable :: branch(:) ! (count)
    real(c_double), allocatable :: radius(:) ! (count)
    logical :: proved = .false.
    type(mpencil_step), allocatable :: steps(:) ! (step_count)
    logical :: has_structure = .false.
    integer, allocatable :: right_indices(:) ! (right_index_count)
    integer, allocatable :: left_indices(:) ! (left_index_count)
    integer, allocatable :: infinite_chains(:) ! (infinite_chain_count)
    integer, allocatable :: index(:, :) ! (r, count)
    complex(c_double_complex), allocatable :: left_vectors(:, :) ! (m, count)
  end type

  type, extends(outcome) :: mpencil_models
    integer :: count = 0
    real(c_double), allocatable :: parameters(:, :) ! (parameter_count, count)
    real(c_double), allocatable :: cost(:) ! (count)
    real(c_double), allocatable :: relative_cost(:) ! (count)
    logical :: global = .false.
    real(c_double) :: lower_bound = 0
    logical :: complete = .false.
    real(c_double), allocatable :: realizations(:, :, :) ! (parameter_count/2, parameter_count/2+2, count)
  end type

  type, extends(outcome) :: mpencil_delays
    real(c_double) :: margin = 0
    integer :: count = 0
    real(c_double), allocatable :: frequency(:) ! (count)
    real(c_double), allocatable :: delay(:) ! (count)
    integer, allocatable :: direction(:) ! (count)
    real(c_double), allocatable :: intervals(:, :) ! (2, interval_count)
  end type

contains

  subroutine copy_options(c, f)
    type(c_options), intent(inout) :: c
    type(mpencil_options), intent(in), target :: f

    call pass_option(f%method, c%method)
    call pass_option(f%threads, c%threads)
    call pass_option(f%seed, c%seed)
    call pass_option(f%tolerance, c%tolerance)
    call pass_option(f%memory_limit, c%memory_limit)
    call pass_option(f%below_normal_rank, c%below_normal_rank)
    call pass_option(f%share_index, c%share_index)
    call pass_option(f%share_count, c%share_count)
    call pass_option(f%wanted, c%wanted)
    call pass_option(f%target_parameter, c%target_parameter)
    call pass_option(f%target, c%target)
    call pass_option(f%certify, c%certify)
    call pass_option(f%finite_only, c%finite_only)
    call pass_option(f%time_limit, c%time_limit)
    call pass_option(f%trace, c%trace)
    call pass_option(f%structure, c%structure)
    call pass_option(f%noise, c%noise)
    call pass_option(f%skip_count, c%skip_count)
    call pass_option(f%vectors, c%vectors)
  end subroutine

  subroutine copy_component(c, owner, f)
    type(c_component), intent(in) :: c
    type(c_solution), intent(in) :: owner
    type(mpencil_component), intent(inout) :: f

    f%dimension = int(c%dimension)
    f%degree = int(c%degree)
    f%nullity = int(c%nullity)
    call copy_array(c%points, 0, owner%r, c%degree, f%points)
    call copy_array(c%vectors, 1, owner%n, c%degree, f%vectors)
    call copy_array(c%equation_exponents, 0, owner%r, c%equation_terms, f%equation_exponents)
    call copy_array(c%equation_coefficients, 1, c%equation_terms, f%equation_coefficients)
  end subroutine

  subroutine copy_step(c, f)
    type(c_step), intent(in) :: c
    type(mpencil_step), intent(inout) :: f

    call copy_text(c%name, f%name)
    f%depth = int(c%depth)
    f%seconds = c%seconds
    f%closed = int(c%closed)
    f%open = int(c%open)
  end subroutine

  subroutine copy_solution(c, f)
    type(c_solution), intent(in) :: c
    type(mpencil_solution), intent(inout) :: f

    f%dimension = int(c%dimension)
    f%count = int(c%count)
    f%method = int(c%method)
    f%normal_rank = int(c%normal_rank)
    call copy_array(c%eigenvalues, 0, c%r, c%count, f%eigenvalues)
    call copy_array(c%eigenvectors, 1, c%n, c%count, f%eigenvectors)
    call copy_array(c%multiplicity, 1, c%count, f%multiplicity)
    call copy_array(c%nullity, 1, c%count, f%nullity)
    call copy_array(c%backward_error, 1, c%count, f%backward_error)
    call copy_array(c%condition, 1, c%count, f%condition)
    allocate (f%components(c%component_count))
    call copy_array(c%closest_eigenvalue, 0, c%r, f%closest_eigenvalue)
    call copy_array(c%closest_eigenvector, 1, c%n, f%closest_eigenvector)
    f%closest_backward_error = c%closest_backward_error
    call copy_array(c%branch, 1, c%count, f%branch)
    f%branch = f%branch + 1
    call copy_array(c%radius, 1, c%count, f%radius)
    f%proved = c%proved /= 0
    allocate (f%steps(c%step_count))
    f%has_structure = c%has_structure /= 0
    call copy_array(c%right_indices, 1, c%right_index_count, f%right_indices)
    call copy_array(c%left_indices, 1, c%left_index_count, f%left_indices)
    call copy_array(c%infinite_chains, 1, c%infinite_chain_count, f%infinite_chains)
    call copy_array(c%index, 1, c%r, c%count, f%index)
    call copy_array(c%left_vectors, 1, c%m, c%count, f%left_vectors)
  end subroutine

  subroutine copy_models(c, f)
    type(c_models), intent(in) :: c
    type(mpencil_models), intent(inout) :: f

    f%count = int(c%count)
    call copy_array(c%parameters, 1, c%parameter_count, c%count, f%parameters)
    call copy_array(c%cost, 1, c%count, f%cost)
    call copy_array(c%relative_cost, 1, c%count, f%relative_cost)
    f%global = c%global /= 0
    f%lower_bound = c%lower_bound
    f%complete = c%complete /= 0
    call copy_array(c%realizations, &
                    c%parameter_count/2, c%parameter_count/2+2, c%count, f%realizations)
  end subroutine

  subroutine copy_delays(c, f)
    type(c_delays), intent(in) :: c
    type(mpencil_delays), intent(inout) :: f

    f%margin = c%margin
    f%count = int(c%count)
    call copy_array(c%frequency, 1, c%count, f%frequency)
    call copy_array(c%delay, 1, c%count, f%delay)
    call copy_array(c%direction, 1, c%count, f%direction)
    call copy_array(c%intervals, 1, 2_c_int64_t, c%interval_count, f%intervals)
  end subroutine
end module mpencil_types
