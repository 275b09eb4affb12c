# Transfer matrices, which the library takes to state space and back.

function coefficient_vector(value::Any, name::String)
    coefficients = number_vector(Float64, value isa Number ? [value] : value, name)
    return isempty(coefficients) ? refuse(name, value, "a vector with a coefficient or more") : coefficients
end

# A matrix of coefficient vectors, from such a matrix or from one polynomial.
function polynomials(value::Any, name::String)
    value isa AbstractMatrix || return fill(coefficient_vector(value, "the $(name)"), 1, 1)
    if all(entry -> entry isa Number, value)
        refuse("the $(name)", value, "a vector of coefficients, or a matrix of such vectors")
    end
    return [coefficient_vector(value[k], "$(name) [$(k[1]), $(k[2])]") for k in CartesianIndices(value)]
end

"""
    state_space(numerator, denominator) -> (; A, B, C, D)

A proper transfer function in state space. Coefficients are by descending powers. For several inputs or outputs,
`numerator` is an outputs × inputs matrix of vectors, and `denominator` is another or one vector for all entries.
The states that no input reaches or no output sees are then taken out; a single entry keeps any common factor.
"""
function state_space(numerator::Any, denominator::Any)
    above, below = polynomials(numerator, "numerator"), polynomials(denominator, "denominator")
    outputs, inputs = size(above)
    if length(below) > 1 && size(below) != size(above)
        expected = "$(outputs) × $(inputs), as the numerator is, or one vector"
        throw(DimensionMismatch("the denominator is $(size(below, 1)) × $(size(below, 2)); it must be $(expected)"))
    end
    count = max(maximum(length, above), maximum(length, below))
    padded = entries -> [c for own in entries for c in [zeros(count - length(own)); own]]
    numerators, denominators = padded(above), padded(length(below) > 1 ? below : fill(below[1], length(above)))
    most, states = (count - 1) * length(above), Ref{Int64}(0)
    system = allocate(Float64, (most + outputs, most + inputs), "the plant in state space")
    status = mpencil_state_space(count, inputs, outputs, numerators, denominators, system, most + outputs, states)
    outcome = last_outcome(status)
    outcome.code < 0 && throw(failure(outcome))
    x, u, y = 1:states[], states[] .+ (1:inputs), states[] .+ (1:outputs)
    return (A = system[x, x], B = system[x, u], C = system[y, x], D = system[y, u])
end

# The numerator and the denominator of a reduced model of order k, with its plant's direct term.
function transfer_function(parameters::Vector{Float64}, k::Int, D::Matrix{Float64})
    denominator = zeros(k + 1)
    numerators = map(LinearIndices(D)) do entry
        own, numerator = [parameters[(entry - 1) * k .+ (1:k)]; parameters[(end - k):end]], zeros(k + 1)
        outcome = last_outcome(mpencil_transfer_function(k, own, D[entry], numerator, denominator))
        outcome.code < 0 ? throw(failure(outcome)) : numerator
    end
    return length(D) == 1 ? only(numerators) : numerators, denominator
end
