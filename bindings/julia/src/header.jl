# mpencil.h, under its own names. test/header.jl compares the two.
#
# A field that is added here needs no other edit: an option becomes a keyword, and a result's field a property.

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

const MPENCIL_VECTORS_RIGHT = 0
const MPENCIL_VECTORS_NONE = 1
const MPENCIL_VECTORS_BOTH = 2

const MPENCIL_SCALING_ORTHOGONAL = 0
const MPENCIL_SCALING_INTEGER = 1

const MPENCIL_COMMUTATOR = 0
const MPENCIL_COMMUTATOR_12 = 1
const MPENCIL_COMMUTATOR_21 = 2
const MPENCIL_ANTICOMMUTATOR = 3
const MPENCIL_ANTICOMMUTATOR_11 = 4
const MPENCIL_ANTICOMMUTATOR_22 = 5

const MPENCIL_TRANSFORM_K = 0
const MPENCIL_TRANSFORM_H = 1
const MPENCIL_TRANSFORM_F = 2
const MPENCIL_TRANSFORM_SD = 3
const MPENCIL_TRANSFORM_SL = 4
const MPENCIL_TRANSFORM_SU = 5
const MPENCIL_TRANSFORM_V = 6
const MPENCIL_TRANSFORM_U = 7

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
    wanted::Int64
    target_parameter::Int64
    target::Ptr{ComplexF64}
    certify::Int64
    finite_only::Int64
    vectors::Int64
    box::Ptr{Float64}
    time_limit::Float64
    trace::Int64
    structure::Int64
    noise::Float64
    skip_count::Int64
    target_length::Int64
    indices_length::Int64
    indices::Ptr{Int64}
end

struct mpencil_block
    m::Int64
    n::Int64
    terms::Int64
    exponents::Ptr{Int64}
    a::Ptr{ComplexF64}
    lda::Int64
end

struct mpencil_sparse_block
    m::Int64
    n::Int64
    terms::Int64
    exponents::Ptr{Int64}
    column_start::Ptr{Int64}
    row::Ptr{Int64}
    value::Ptr{ComplexF64}
end

@result struct mpencil_component
    dimension::Int64
    degree::Int64
    nullity::Int64
    points::Ptr{ComplexF64} => (r + 1, degree)
    vectors::Ptr{ComplexF64} => (n, degree)
    equation_terms::Int64
    equation_exponents::Ptr{Int64} => (r + 1, equation_terms)
    equation_coefficients::Ptr{ComplexF64} => (equation_terms,)
end

struct mpencil_step
    name::Cstring
    depth::Int64
    seconds::Float64
    closed::Int64
    open::Int64
end

@result struct mpencil_solution
    m::Int64
    n::Int64
    r::Int64
    dimension::Int64
    count::Int64
    eigenvalues::Ptr{ComplexF64} => (r + 1, count)
    eigenvectors::Ptr{ComplexF64} => (n, count)
    multiplicity::Ptr{Int64} => (count,)
    nullity::Ptr{Int64} => (count,)
    backward_error::Ptr{Float64} => (count,)
    condition::Ptr{Float64} => (count,)
    component_count::Int64
    components::Ptr{Ptr{mpencil_component}} => (component_count,)
    method::Int64
    normal_rank::Int64
    closest_eigenvalue::Ptr{ComplexF64} => (r + 1,)
    closest_eigenvector::Ptr{ComplexF64} => (n,)
    closest_backward_error::Float64
    branch::Ptr{Int64} => (count,)
    radius::Ptr{Float64} => (count,)
    proved::Int64
    left_vectors::Ptr{ComplexF64} => (m, count)
    index::Ptr{Int64} => (r, count)
    step_count::Int64
    steps::Ptr{mpencil_step} => (step_count,)
    has_structure::Int64
    right_index_count::Int64
    right_indices::Ptr{Int64} => (right_index_count,)
    left_index_count::Int64
    left_indices::Ptr{Int64} => (left_index_count,)
    infinite_chain_count::Int64
    infinite_chains::Ptr{Int64} => (infinite_chain_count,)
end

# The struct does not have the size of a realization, which is given as n × r.
@result struct mpencil_models
    count::Int64
    parameter_count::Int64
    parameters::Ptr{Float64} => (parameter_count, count)
    cost::Ptr{Float64} => (count,)
    relative_cost::Ptr{Float64} => (count,)
    global_::Int64
    lower_bound::Float64
    complete::Int64
    realizations::Ptr{Float64} => (n, r, count)
end

@result struct mpencil_delays
    margin::Float64
    count::Int64
    frequency::Ptr{Float64} => (count,)
    delay::Ptr{Float64} => (count,)
    direction::Ptr{Int64} => (count,)
    interval_count::Int64
    intervals::Ptr{Float64} => (2, interval_count)
end

struct mpencil_points
    axes::Int64
    count::Int64
    points::Ptr{Float64}
    cropped::Int64
end

@functions begin
    mpencil_plane_curve_points(terms::Int64, exponents::Ptr{Int64}, coefficients::Ptr{ComplexF64}, limits::Ptr{Float64},
        options::Ptr{mpencil_options}, points::Ptr{Ptr{mpencil_points}})::Int32
    mpencil_plane_curve_landmarks(terms::Int64, exponents::Ptr{Int64}, coefficients::Ptr{ComplexF64},
        options::Ptr{mpencil_options}, points::Ptr{Ptr{mpencil_points}})::Int32
    mpencil_space_curve_points(r::Int64, block_count::Int64, blocks::Ptr{mpencil_block}, axes::Int64,
        limits::Ptr{Float64}, options::Ptr{mpencil_options}, points::Ptr{Ptr{mpencil_points}})::Int32
    mpencil_space_curve_landmarks(r::Int64, block_count::Int64, blocks::Ptr{mpencil_block}, axes::Int64,
        witness_count::Int64, witnesses::Ptr{ComplexF64}, options::Ptr{mpencil_options},
        points::Ptr{Ptr{mpencil_points}})::Int32
    mpencil_points_free(points::Ptr{mpencil_points})::Cvoid
    mpencil_branch_table(r::Int64, steps::Int64, counts::Ptr{Int64}, eigenvalues::Ptr{ComplexF64}, branch::Ptr{Int64},
        parameter::Int64, table::Ptr{ComplexF64}, capacity::Int64, rows::Ptr{Int64}, columns::Ptr{Int64})::Int32
    mpencil_transfer_function(order::Int64, parameters::Ptr{Float64}, d::Float64, numerator::Ptr{Float64},
        denominator::Ptr{Float64})::Int32
    mpencil_commutator(m::Int64, n::Int64, a0::Ptr{ComplexF64}, a1::Ptr{ComplexF64}, lda::Int64, kind::Int32,
        result::Ptr{ComplexF64}, capacity::Int64, rows::Ptr{Int64}, columns::Ptr{Int64})::Int32
    mpencil_kronecker_determinants(m::Int64, n::Int64, r::Int64, a::Ptr{ComplexF64}, lda::Int64, scaling::Int32,
        gamma::Ptr{ComplexF64}, capacity::Int64, rows::Ptr{Int64}, columns::Ptr{Int64})::Int32
    mpencil_operator_determinants(m::Int64, n::Int64, r::Int64, a::Ptr{ComplexF64}, lda::Int64, delta::Ptr{ComplexF64},
        capacity::Int64, rows::Ptr{Int64}, columns::Ptr{Int64})::Int32
    mpencil_commuting_matrices(m::Int64, n::Int64, r::Int64, a::Ptr{ComplexF64}, lda::Int64, scaling::Int32,
        alpha::Ptr{ComplexF64}, options::Ptr{mpencil_options}, alpha_used::Ptr{ComplexF64}, matrices::Ptr{ComplexF64},
        capacity::Int64, rows::Ptr{Int64}, columns::Ptr{Int64})::Int32
    mpencil_h2_reduce(numerator_length::Int64, numerator::Ptr{Float64}, denominator_length::Int64,
        denominator::Ptr{Float64}, order::Int64, options::Ptr{mpencil_options}, models::Ptr{Ptr{mpencil_models}})::Int32
    mpencil_h2_reduce_state_space(n::Int64, a::Ptr{Float64}, lda::Int64, b::Ptr{Float64}, c::Ptr{Float64},
        discrete::Int64, order::Int64, options::Ptr{mpencil_options}, models::Ptr{Ptr{mpencil_models}})::Int32
    mpencil_h2_reduce_mimo(n::Int64, inputs::Int64, outputs::Int64, a::Ptr{Float64}, lda::Int64, b::Ptr{Float64},
        ldb::Int64, c::Ptr{Float64}, ldc::Int64, discrete::Int64, order::Int64, options::Ptr{mpencil_options},
        models::Ptr{Ptr{mpencil_models}})::Int32
    mpencil_arma(length::Int64, y::Ptr{Float64}, p::Int64, q::Int64, options::Ptr{mpencil_options},
        models::Ptr{Ptr{mpencil_models}})::Int32
    mpencil_arma11(length::Int64, y::Ptr{Float64}, options::Ptr{mpencil_options},
        models::Ptr{Ptr{mpencil_models}})::Int32
    mpencil_realize2(length::Int64, y::Ptr{Float64}, options::Ptr{mpencil_options},
        models::Ptr{Ptr{mpencil_models}})::Int32
    mpencil_models_free(models::Ptr{mpencil_models})::Cvoid
    mpencil_delay_margins(n::Int64, a::Ptr{Float64}, lda::Int64, b::Ptr{Float64}, ldb::Int64,
        options::Ptr{mpencil_options}, delays::Ptr{Ptr{mpencil_delays}})::Int32
    mpencil_delays_free(delays::Ptr{mpencil_delays})::Cvoid
    mpencil_zeros(n::Int64, inputs::Int64, outputs::Int64, a::Ptr{Float64}, lda::Int64, b::Ptr{Float64}, ldb::Int64,
        c::Ptr{Float64}, ldc::Int64, d::Ptr{Float64}, ldd::Int64, e::Ptr{Float64}, lde::Int64,
        options::Ptr{mpencil_options}, solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_state_space(length::Int64, inputs::Int64, outputs::Int64, numerators::Ptr{Float64},
        denominators::Ptr{Float64}, system::Ptr{Float64}, lds::Int64, n::Ptr{Int64})::Int32
    mpencil_refine(m::Int64, n::Int64, r::Int64, a::Ptr{ComplexF64}, lda::Int64, lambda::Ptr{ComplexF64},
        x::Ptr{ComplexF64}, options::Ptr{mpencil_options}, solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_null_space(m::Int64, n::Int64, r::Int64, a::Ptr{ComplexF64}, lda::Int64, lambda::Ptr{ComplexF64},
        options::Ptr{mpencil_options}, basis::Ptr{ComplexF64}, capacity::Int64, nullity::Ptr{Int64})::Int32
    mpencil_refine_system(r::Int64, block_count::Int64, blocks::Ptr{mpencil_block}, lambda::Ptr{ComplexF64},
        x::Ptr{ComplexF64}, options::Ptr{mpencil_options}, solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_null_space_system(r::Int64, block_count::Int64, blocks::Ptr{mpencil_block}, lambda::Ptr{ComplexF64},
        options::Ptr{mpencil_options}, basis::Ptr{ComplexF64}, capacity::Int64, nullities::Ptr{Int64})::Int32
    mpencil_critical_points(block::Ptr{mpencil_block}, parameter::Int64, options::Ptr{mpencil_options},
        solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_derivatives(r::Int64, block_count::Int64, blocks::Ptr{mpencil_block}, changes::Ptr{mpencil_block},
        count::Int64, eigenvalues::Ptr{ComplexF64}, options::Ptr{mpencil_options}, derivatives::Ptr{ComplexF64})::Int32
    mpencil_derivatives_sparse(r::Int64, block_count::Int64, blocks::Ptr{mpencil_sparse_block},
        changes::Ptr{mpencil_sparse_block}, count::Int64, eigenvalues::Ptr{ComplexF64}, options::Ptr{mpencil_options},
        derivatives::Ptr{ComplexF64})::Int32
    mpencil_solution_free(solution::Ptr{mpencil_solution})::Cvoid
    mpencil_solve2(m::Int64, n::Int64, a0::Ptr{ComplexF64}, a1::Ptr{ComplexF64}, a2::Ptr{ComplexF64}, lda::Int64,
        options::Ptr{mpencil_options}, solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_solve(m::Int64, n::Int64, r::Int64, a::Ptr{ComplexF64}, lda::Int64, options::Ptr{mpencil_options},
        solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_solve_real(m::Int64, n::Int64, r::Int64, a::Ptr{Float64}, lda::Int64, options::Ptr{mpencil_options},
        solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_solve_polynomial(m::Int64, n::Int64, r::Int64, terms::Int64, exponents::Ptr{Int64}, a::Ptr{ComplexF64},
        lda::Int64, options::Ptr{mpencil_options}, solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_solve_batch(m::Int64, n::Int64, r::Int64, count::Int64, a::Ptr{ComplexF64}, lda::Int64,
        options::Ptr{mpencil_options}, solutions::Ptr{Ptr{mpencil_solution}}, statuses::Ptr{Int32})::Int32
    mpencil_solve_batch_real(m::Int64, n::Int64, r::Int64, count::Int64, a::Ptr{Float64}, lda::Int64,
        options::Ptr{mpencil_options}, solutions::Ptr{Ptr{mpencil_solution}}, statuses::Ptr{Int32})::Int32
    mpencil_merge(m::Int64, n::Int64, r::Int64, a::Ptr{ComplexF64}, lda::Int64, share_count::Int64, counts::Ptr{Int64},
        eigenvalues::Ptr{ComplexF64}, options::Ptr{mpencil_options}, solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_solve_system(r::Int64, block_count::Int64, blocks::Ptr{mpencil_block}, options::Ptr{mpencil_options},
        solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_sweep(r::Int64, block_count::Int64, steps::Int64, blocks::Ptr{mpencil_block}, options::Ptr{mpencil_options},
        solutions::Ptr{Ptr{mpencil_solution}}, statuses::Ptr{Int32})::Int32
    mpencil_merge_system(r::Int64, block_count::Int64, blocks::Ptr{mpencil_block}, share_count::Int64,
        counts::Ptr{Int64}, eigenvalues::Ptr{ComplexF64}, options::Ptr{mpencil_options},
        solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_solve_sparse(r::Int64, block_count::Int64, blocks::Ptr{mpencil_sparse_block}, options::Ptr{mpencil_options},
        solution::Ptr{Ptr{mpencil_solution}})::Int32
    mpencil_sweep_sparse(r::Int64, block_count::Int64, steps::Int64, blocks::Ptr{mpencil_sparse_block},
        options::Ptr{mpencil_options}, solutions::Ptr{Ptr{mpencil_solution}}, statuses::Ptr{Int32})::Int32
    mpencil_collocation_points(n::Int64, start::Float64, end_::Float64, points::Ptr{Float64})::Int32
    mpencil_collocation_block(n::Int64, start::Float64, end_::Float64, terms::Int64, coefficients::Ptr{ComplexF64},
        boundary::Ptr{ComplexF64}, a::Ptr{ComplexF64})::Int32
    mpencil_collocation_interpolate(n::Int64, start::Float64, end_::Float64, values::Ptr{ComplexF64}, count::Int64,
        places::Ptr{Float64}, results::Ptr{ComplexF64})::Int32
    mpencil_collocation_tail(n::Int64, values::Ptr{ComplexF64}, tail::Ptr{Float64})::Int32
    mpencil_last_error()::Cstring
    mpencil_status_message(status::Int32)::Cstring
    mpencil_version()::Cstring
    mpencil_transform(n::Int64, kind::Int32, row_indices::Ptr{Int64}, column_indices::Ptr{Int64}, values::Ptr{Float64},
        capacity::Int64, rows::Ptr{Int64}, count::Ptr{Int64})::Int32
    mpencil_decompose(n::Int64, r::Int64, z::Ptr{ComplexF64}, tolerance::Float64, x::Ptr{ComplexF64},
        decomposable::Ptr{Int64})::Int32
end
