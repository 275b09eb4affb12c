# H2 reduction from state space.

# One of B, C and D, which may also be a vector or a number, as a Vector{Float64}.
function port_entries(value::Any, name::String, dims::Tuple{Int,Int})
    given = value isa Number ? [value] : value
    given isa AbstractVecOrMat || refuse(name, value, "a real matrix or vector")
    if given isa AbstractVector ? length(given) != prod(dims) : size(given) != dims
        expected = "$(dims[1]) × $(dims[2]), for one input and one output"
        throw(DimensionMismatch("$(name) is $(describe(value)); it must be $(expected)"))
    end
    return number_vector(Float64, vec(given), name)
end

function sample_time(value::Any)
    Ts = value === nothing ? 0.0 : real_number(value, "Ts")
    0 <= Ts < Inf || Ts == -1 || refuse("Ts", value, "0 for continuous time, a sample time, or -1 for an unknown one")
    return Ts
end

# ControlSystems.jl's `timeevol` has a `Ts` only in discrete time, and warns if a continuous system is asked for one.
function sample_time_of(system::Any)
    hasproperty(system, :timeevol) && return hasproperty(system.timeevol, :Ts) ? system.timeevol.Ts : 0
    hasproperty(system, :Ts) && return system.Ts
    throw(ArgumentError("the system has neither timeevol nor Ts, so its time may be continuous or discrete"))
end

function reduced_model(parameters::Vector{Float64}, realization::Matrix{Float64}, d::Float64, Ts::Float64)
    k = size(realization, 1)
    A, B, C = realization[:, 1:k], realization[:, [k + 1]], permutedims(realization[:, [k + 2]])
    numerator, denominator = zeros(k + 1), zeros(k + 1)
    outcome = last_outcome(mpencil_transfer_function(k, parameters, d, numerator, denominator))
    outcome.code < 0 && throw(failure(outcome))
    return (; A, B, C, D = fill(d, 1, 1), Ts, numerator, denominator)
end

"""
    h2_reduce(A, B, C, [D,] order; Ts = 0, options...) -> Models
    h2_reduce(system, order; options...) -> Models

The local minima that were found in the H2 reduction of a real, stable plant with one input and one output. If
`is_global` is true, the first cost is within a factor 1 + 1e-4 of `lower_bound`.

`Ts` is 0 for continuous time, and otherwise the sample time or -1. A `system` is any object with `A`, `B`, `C`, `D`,
and `timeevol` or `Ts`. Each model has the matrices `A`, `B`, `C` and `D`, `Ts`, a `numerator` and a monic
`denominator` that include D, and a `cost` and a `relative_cost` that do not.
"""
function h2_reduce(A::Any, B::Any, C::Any, D::Any, order::Any; Ts::Any = 0, keywords...)
    A isa AbstractMatrix || refuse("A", A, "a real matrix")
    n = size(A, 1)
    size(A, 2) == n || throw(DimensionMismatch("A is $(n) × $(size(A, 2)); it must be square"))
    check_entries(Real, A, "A")
    a, b, c = dense(Float64, A, "A"), port_entries(B, "B", (n, 1)), port_entries(C, "C", (1, n))
    d = only(port_entries(D, "D", (1, 1)))
    isfinite(d) || throw(MPencilError(:not_finite, "D is $(d)"))
    period, k = sample_time(Ts), whole(Int64, order, "order")
    return call_for_models((p, realization) -> reduced_model(p, realization, d, period), keywords) do options, models
        mpencil_h2_reduce_state_space(n, a, n, b, c, period != 0, k, options, models)
    end
end

h2_reduce(A::Any, B::Any, C::Any, order::Any; keywords...) = h2_reduce(A, B, C, 0, order; keywords...)

function h2_reduce(system::Any, order::Any; keywords...)
    haskey(keywords, :Ts) && throw(ArgumentError("Ts is a keyword only beside matrices; a system has its own"))
    hasproperty(system, :Tau) && throw(ArgumentError("the system has delays, which h2_reduce does not take"))
    if !all(name -> hasproperty(system, name), (:A, :B, :C, :D))
        other = "for a transfer function, the call is h2_reduce(numerator, denominator, order)"
        refuse("the system", system, "an object with A, B, C and D; $(other)")
    end
    if hasproperty(system, :E) && system.E !== nothing && system.E != UniformScaling(1)
        throw(ArgumentError("the system has a descriptor matrix E other than I, which h2_reduce does not take"))
    end
    return h2_reduce(system.A, system.B, system.C, system.D, order; Ts = sample_time_of(system), keywords...)
end
