# H2 reduction from state space.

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

function reduced_model(parameters::Vector{Float64}, realization::Matrix{Float64}, D::Matrix{Float64}, Ts::Float64)
    k, inputs = size(realization, 1), size(D, 2)
    A, B, C = realization[:, 1:k], realization[:, k .+ (1:inputs)], permutedims(realization[:, (k + inputs + 1):end])
    numerator, denominator = transfer_function(parameters, k, D)
    return (; A, B, C, D = copy(D), Ts, numerator, denominator)
end

"""
    h2_reduce(A, B, C, [D,] order; Ts = 0, options...) -> Models
    h2_reduce(system, order; options...) -> Models

The local minima that were found in the H2 reduction of a real, stable plant with any inputs and outputs. If
`is_global` is true, the first cost is within a factor 1 + 1e-4 of `lower_bound`.

`Ts` is 0 for continuous time, and otherwise the sample time or -1. A `system` is any object with `A`, `B`, `C`, `D`,
and `timeevol` or `Ts`. Each model has the matrices `A`, `B`, `C` and `D`, `Ts`, a `numerator` and a monic
`denominator` that include D, and a `cost` and a `relative_cost` that do not. With several inputs or outputs,
`numerator` is an outputs × inputs matrix of vectors.
"""
function h2_reduce(A::Any, B::Any, C::Any, D::Any, order::Any; Ts::Any = 0, keywords...)
    plant, period, k = read_plant(A, B, C, D), sample_time(Ts), whole(Int64, order, "order")
    label = (parameters, realization) -> reduced_model(parameters, realization, plant.D, period)
    return call_for_models(label, keywords, (k, k + sum(size(plant.D)))) do options, models
        mpencil_h2_reduce_mimo(plant_arguments(plant)..., period != 0, k, options, models)
    end
end

h2_reduce(A::Any, B::Any, C::Any, order::Any; keywords...) = h2_reduce(A, B, C, 0, order; keywords...)

function h2_reduce(system::Any, order::Any; keywords...)
    haskey(keywords, :Ts) && throw(ArgumentError("Ts is a keyword only beside matrices; a system has its own"))
    matrices, E = matrices_of(system, "h2_reduce(numerator, denominator, order)"), descriptor_of(system)
    if E !== nothing && E != UniformScaling(1)
        throw(ArgumentError("the system has a descriptor matrix E other than I; pass E \\ A and E \\ B as A and B"))
    end
    return h2_reduce(matrices..., order; Ts = sample_time_of(system), keywords...)
end
