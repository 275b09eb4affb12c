# The zeros of a plant.

"""
    PlantZeros

The distinct finite zeros s of a plant, as `values`, with their `multiplicity`. The directions have a column for each.
`state_directions` and `input_directions` are x and u, of unit length together, with (A - sE)x + Bu = 0 and
Cx + Du = 0. `output_directions` are y with `y' * G(s) = 0`, unless s is a pole too. Those that the option `vectors`
leaves out are `nothing`. `status` is `:ok`, or `:incomplete` with the reason in `message`. `solution` is that of the
pencil [A - sE B; C D], with the errors, condition numbers and normal rank.
"""
struct PlantZeros
    values::Vector{ComplexF64}
    multiplicity::Vector{Int64}
    state_directions::Union{Matrix{ComplexF64},Nothing}
    input_directions::Union{Matrix{ComplexF64},Nothing}
    output_directions::Union{Matrix{ComplexF64},Nothing}
    status::Symbol
    message::String
    solution::Solution
end

"""
    plant_zeros(A, B, C[, D]; E = I, options...) -> PlantZeros
    plant_zeros(system; options...) -> PlantZeros

The finite zeros of E x′ = A x + B u, y = C x + D u, of any shape and in either kind of time: the s at which
[A - sE B; C D] falls below its usual rank. E may be singular. A `system` is any object with `A`, `B`, `C`, `D` and
perhaps `E`. `vectors` is `:both` by default.
"""
function plant_zeros(A::Any, B::Any, C::Any, D::Any = 0; E::Any = nothing, vectors::Any = nothing, keywords...)
    plant = read_plant(A, B, C, D)
    n, e = size(plant.A, 1), E === nothing ? C_NULL : matrix_like(plant.A, E, "E")
    check_selection(keywords, 1)
    s = call_for_solution(pairs((; keywords..., vectors = something(vectors, :both)))) do options, solution
        mpencil_zeros(plant_arguments(plant)..., plant.D, size(plant.D, 1), e, n, options, solution)
    end
    x = s.vectors === nothing ? nothing : s.vectors[1:n, :]
    u, y = (own === nothing ? nothing : own[(n + 1):end, :] for own in (s.vectors, s.left_vectors))
    return PlantZeros(s.values[2, :], s.multiplicity, x, u, y, s.status, s.message, s)
end

function plant_zeros(system::Any; keywords...)
    matrices, E = matrices_of(system, "plant_zeros(state_space(numerator, denominator))"), descriptor_of(system)
    E !== nothing && haskey(keywords, :E) && throw(ArgumentError("the system has its own E; leave out the keyword"))
    return plant_zeros(matrices...; E = E, keywords...)
end
