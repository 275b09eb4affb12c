# The solution set, copied out of the library's memory.

"""
    Equation

A homogeneous polynomial: term `t` is `coefficients[t] * prod(λ .^ exponents[:, t])`. Call it with the r+1
entries of λ to evaluate it.
"""
struct Equation
    exponents::Matrix{Int64}
    coefficients::Vector{ComplexF64}
end

function (equation::Equation)(value::Any...)
    lambda = lambda_vector(length(value) == 1 ? value[1] : value, size(equation.exponents, 1) - 1, "the point")
    powers = prod(lambda .^ equation.exponents; dims = 1)
    return sum(equation.coefficients .* vec(powers))
end

"""
    Component

One irreducible curve, surface, … of solutions, with its `dimension`, `degree` and `nullity`. The columns of
`points` and `vectors` are eigenpairs on it. `equation` is `nothing` unless its dimension is r - 1.
"""
struct Component
    dimension::Int64
    degree::Int64
    nullity::Int64
    points::Matrix{ComplexF64}
    vectors::Matrix{ComplexF64}
    equation::Union{Equation,Nothing}
    c_fields::Dict{Symbol,Any}
end

Component(fields::Vararg{Any,6}) = Component(fields..., Dict{Symbol,Any}())

"""
    ClosestMiss

The `value` and `vector` that came closest to a solution, and the `backward_error` at which they would count.
"""
struct ClosestMiss
    value::Vector{ComplexF64}
    vector::Vector{ComplexF64}
    backward_error::Float64
end

"""
    Solution

The solution set. `values` is (r+1) × count and `vectors` is n × count, with a column for each distinct isolated
eigenvalue; `values, vectors = solution` takes them out. `status` is `:ok`, or `:incomplete` with the reason in
`message`. The other fields are `dimension`, `multiplicity`, `nullity`, `backward_error`, `condition`,
`components`, `closest`, `normal_rank` and `method`. The C struct's names serve too, such as `count` and
`eigenvalues`. In a [`sweep`](@ref), `branch` has the number of each eigenvalue's branch, from 1.
With `vectors = :none`, `vectors` is `nothing`. With `vectors = :both`, `left_vectors` is m × count, and each of its
columns has `y' * M(λ) = 0`; otherwise it is `nothing`.
With `wanted`, `indices` or a `box`, a definite system's `index` is r × count: for each block, how many eigenvalues of
its Hermitian matrix lie below the zero one.
With `certify = true`, a simple solution provably lies within `radius` of each eigenvalue (`Inf` where the proof
fails), and `proved` says that those are all the solutions, or all in the `box`. Otherwise `radius` is `nothing`.
The options of the same names fill `trace`, a [`Trace`](@ref), and `structure`, a [`KroneckerStructure`](@ref).
"""
struct Solution
    values::Matrix{ComplexF64}
    vectors::Union{Matrix{ComplexF64},Nothing}
    status::Symbol
    message::String
    dimension::Int64
    multiplicity::Vector{Int64}
    nullity::Vector{Int64}
    backward_error::Vector{Float64}
    condition::Vector{Float64}
    components::Vector{Component}
    closest::Union{ClosestMiss,Nothing}
    normal_rank::Int64
    method::Symbol
    c_fields::Dict{Symbol,Any}
end

Solution(fields::Vararg{Any,13}) = Solution(fields..., Dict{Symbol,Any}())

Base.iterate(s::Solution, state::Int = 1) = iterate((s.values, s.vectors), state)
Base.length(::Solution) = 2

function Base.getindex(::Solution, ::Any...)
    throw(ArgumentError("a Solution has no index; its kth eigenvalue is solution.values[:, k]"))
end

function copy_component(address::Ptr{mpencil_component}, n::Int64, r::Int64)
    c = copy_fields(unsafe_load(address), n, r)
    equation = c[:equation_terms] == 0 ? nothing : Equation(c[:equation_exponents], c[:equation_coefficients])
    return Component(c[:dimension], c[:degree], c[:nullity], c[:points], c[:vectors], equation, c)
end

# An empty list has no radii and no vectors in C, so only the options tell which were asked for.
struct Asked
    certify::Bool
    vectors::Symbol
end

function Asked(@nospecialize(keywords::Any))
    given = Dict{Symbol,Any}(keywords)
    return Asked(get(given, :certify, nothing) == 1, Symbol(something(get(given, :vectors, nothing), :right)))
end

function copy_solution(found::mpencil_solution, outcome::Outcome, asked::Asked)
    s = add_reports!(copy_fields(found))
    asked.vectors === :none && (s[:eigenvectors] = nothing)
    asked.vectors === :both || (s[:left_vectors] = nothing)
    components = Component[copy_component(address, found.n, found.r) for address in pop!(s, :components)]
    s[:branch] === nothing || (s[:branch] .+= 1)
    s[:radius], s[:proved] = asked.certify ? s[:radius] : nothing, found.proved != 0
    closest = nothing
    if s[:closest_eigenvalue] !== nothing
        closest = ClosestMiss(s[:closest_eigenvalue], s[:closest_eigenvector], s[:closest_backward_error])
    end
    return Solution(
        s[:eigenvalues],
        s[:eigenvectors],
        status_name(outcome),
        outcome.message,
        s[:dimension],
        s[:multiplicity],
        s[:nullity],
        s[:backward_error],
        s[:condition],
        components,
        closest,
        s[:normal_rank],
        get(METHODS, s[:method], :unknown),
        s,
    )
end

function call_for_solution(@nospecialize(action::Function), @nospecialize(keywords::Any))
    copy_one = (found, outcome) -> copy_solution(found, outcome, Asked(keywords))
    return call_for(action, mpencil_solution, copy_one, keywords)::Solution
end

# For a call that solves `count` problems. `action` gets the options, and places for their solutions and statuses.
function call_for_solutions(@nospecialize(action::Function), count::Int, @nospecialize(keywords::Any))
    solutions = fill(Ptr{mpencil_solution}(C_NULL), count)
    statuses = zeros(Int32, count)
    copy_all = function (_)
        asked = Asked(keywords)
        return Union{Solution,MPencilError}[solution_or_error(solutions[k], statuses[k], asked) for k in 1:count]
    end
    return call_library(keywords, solutions, copy_all) do options
        action(options, solutions, statuses)
    end::Vector{Union{Solution,MPencilError}}
end

function solution_or_error(address::Ptr{mpencil_solution}, status::Int32, asked::Asked)
    outcome = general_outcome(status)
    return status < 0 ? failure(outcome) : copy_solution(unsafe_load(address), outcome, asked)
end
