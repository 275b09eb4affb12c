# The constants and structs of mpencil.h, under its names. check/ compares them with it.

const MPENCIL_OK = 0
const MPENCIL_INCOMPLETE = 1
const MPENCIL_INVALID_ARGUMENT = -1
const MPENCIL_NOT_FINITE = -2
const MPENCIL_TOO_LARGE = -3
const MPENCIL_OUT_OF_MEMORY = -4
const MPENCIL_CANCELLED = -5
const MPENCIL_NO_CONVERGENCE = -6
const MPENCIL_UNSUPPORTED = -7
const MPENCIL_INTERNAL = -8

const MPENCIL_METHOD_AUTO = 0
const MPENCIL_METHOD_KRONECKER = 1
const MPENCIL_METHOD_RESULTANT = 2
const MPENCIL_METHOD_HOMOTOPY = 3

const MPENCIL_SCALING_ORTHOGONAL = 0
const MPENCIL_SCALING_INTEGER = 1

struct mpencil_options
    size::Int64
    method::Int32
    threads::Int32
    seed::Int64
    tolerance::Float64
    memory_limit::Int64
    progress::Ptr{Cvoid}
    user::Ptr{Cvoid}
    below_normal_rank::Int64
    share_index::Int64
    share_count::Int64
end

struct mpencil_component
    dimension::Int64
    degree::Int64
    nullity::Int64
    points::Ptr{ComplexF64}
    vectors::Ptr{ComplexF64}
    equation_terms::Int64
    equation_exponents::Ptr{Int64}
    equation_coefficients::Ptr{ComplexF64}
end

struct mpencil_solution
    m::Int64
    n::Int64
    r::Int64
    dimension::Int64
    count::Int64
    eigenvalues::Ptr{ComplexF64}
    eigenvectors::Ptr{ComplexF64}
    multiplicity::Ptr{Int64}
    nullity::Ptr{Int64}
    backward_error::Ptr{Float64}
    condition::Ptr{Float64}
    component_count::Int64
    components::Ptr{Ptr{mpencil_component}}
    method::Int64
    normal_rank::Int64
    closest_eigenvalue::Ptr{ComplexF64}
    closest_eigenvector::Ptr{ComplexF64}
    closest_backward_error::Float64
end

struct mpencil_models
    count::Int64
    parameter_count::Int64
    parameters::Ptr{Float64}
    cost::Ptr{Float64}
    relative_cost::Ptr{Float64}
    global_::Int64
end
