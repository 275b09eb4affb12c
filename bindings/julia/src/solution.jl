# The solution set, copied out of the library's memory.

"""
    Equation

A homogeneous polynomial: term `t` is `coefficients[t] * prod(λ .^ exponents[:, t])`. Call it to evaluate it.
"""
struct Equation
    exponents::Matrix{Int64}
    coefficients::Vector{ComplexF64}
end

function (equation::Equation)(lambda::AbstractVector)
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
end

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
`components`, `closest`, `normal_rank` and `method`.
"""
struct Solution
    values::Matrix{ComplexF64}
    vectors::Matrix{ComplexF64}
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
end

Base.iterate(s::Solution, state::Int = 1) = iterate((s.values, s.vectors), state)
Base.length(::Solution) = 2

function Base.show(io::IO, s::Solution)
    print(io, "Solution(", s.status, ", isolated: ", size(s.values, 2))
    print(io, ", components: ", length(s.components), ")")
end

function copy_component(c::mpencil_component, n::Int64, r::Int64)
    equation = nothing
    if c.equation_terms > 0
        equation = Equation(
            copy_array(c.equation_exponents, r + 1, c.equation_terms),
            copy_array(c.equation_coefficients, c.equation_terms),
        )
    end
    points = copy_array(c.points, r + 1, c.degree)
    return Component(c.dimension, c.degree, c.nullity, points, copy_array(c.vectors, n, c.degree), equation)
end

function copy_solution(s::mpencil_solution, outcome::Outcome)
    components = Component[]
    for address in copy_array(s.components, s.component_count)
        push!(components, copy_component(unsafe_load(address), s.n, s.r))
    end
    closest = nothing
    if s.closest_eigenvalue != C_NULL
        closest = ClosestMiss(
            copy_array(s.closest_eigenvalue, s.r + 1),
            copy_array(s.closest_eigenvector, s.n),
            s.closest_backward_error,
        )
    end
    return Solution(
        copy_array(s.eigenvalues, s.r + 1, s.count),
        copy_array(s.eigenvectors, s.n, s.count),
        status_name(outcome),
        outcome.message,
        s.dimension,
        copy_array(s.multiplicity, s.count),
        copy_array(s.nullity, s.count),
        copy_array(s.backward_error, s.count),
        copy_array(s.condition, s.count),
        components,
        closest,
        s.normal_rank,
        get(METHODS, s.method, :unknown),
    )
end

function release(solution::Ptr{mpencil_solution})
    ccall(entry(:mpencil_solution_free), Cvoid, (Ptr{mpencil_solution},), solution)
end

function call_for_solution(action::Function; keywords...)
    return call_for(action, copy_solution, mpencil_solution; keywords...)
end
