# Globally optimal models.

"""
    Models

The real stationary points of a cost, best first: a vector of named tuples. `is_global` is true if the list is
complete, so that its first is the global optimum. If not, a warning was logged, and `message` says why.
"""
struct Models{T} <: AbstractVector{T}
    list::Vector{T}
    is_global::Bool
    message::String
end

Base.size(models::Models) = size(models.list)
Base.getindex(models::Models, k::Int) = models.list[k]

function release(models::Ptr{mpencil_models})
    ccall(entry(:mpencil_models_free), Cvoid, (Ptr{mpencil_models},), models)
end

# `describe` names the parameters of one model.
function copy_models(describe::Function, found::mpencil_models, outcome::Outcome)
    parameters = copy_array(found.parameters, found.parameter_count, found.count)
    cost = copy_array(found.cost, found.count)
    relative_cost = copy_array(found.relative_cost, found.count)
    list = map(1:found.count) do k
        merge(describe(parameters[:, k]), (cost = cost[k], relative_cost = relative_cost[k]))
    end
    return Models(list, found.global_ != 0, outcome.message)
end

function call_for_models(action::Function, describe::Function; keywords...)
    return call_for(action, (found, outcome) -> copy_models(describe, found, outcome), mpencil_models; keywords...)
end

"""
    h2_reduce(b, a, order; options...) -> Models

Every stable stationary model of this order in the H2 reduction of the stable, strictly proper, continuous-time
system b(s)/a(s). Coefficients are by descending powers of s. Each model has a `numerator`, a monic
`denominator`, its H2 error as `cost`, and its relative H2 error as `relative_cost`.
"""
function h2_reduce(b::AbstractVector{<:Real}, a::AbstractVector{<:Real}, order::Integer; keywords...)
    numerator, denominator = convert(Vector{Float64}, b), convert(Vector{Float64}, a)
    numerator_length, denominator_length = length(b), length(a)
    describe = p -> (numerator = p[1:order], denominator = p[(order + 1):length(p)])
    return call_for_models(describe; keywords...) do options, models
        ccall(entry(:mpencil_h2_reduce), Int32,
            (Int64, Ptr{Float64}, Int64, Ptr{Float64}, Int64, Ref{mpencil_options}, Ref{Ptr{mpencil_models}}),
            numerator_length, numerator, denominator_length, denominator, order, options, models)
    end
end

"""
    arma11(series; options...) -> Models

Every real stationary point of the least ‖e‖² with y(k) + α y(k-1) = e(k) + γ e(k-1). Each model has `alpha`,
`gamma`, `cost` and `relative_cost`. The cost tends to 0 as γ grows, so the global optimum is that for |γ| ≤ 1.
"""
function arma11(series::AbstractVector{<:Real}; keywords...)
    y = convert(Vector{Float64}, series)
    length = size(y, 1)
    return call_for_models(p -> (alpha = p[1], gamma = p[2]); keywords...) do options, models
        ccall(entry(:mpencil_arma11), Int32,
            (Int64, Ptr{Float64}, Ref{mpencil_options}, Ref{Ptr{mpencil_models}}),
            length, y, options, models)
    end
end

"""
    realize2(series; options...) -> Models

Every real stationary point of the least ‖y - z‖² with z(k+2) + α1 z(k+1) + α2 z(k) = 0. Each model has
`alpha1`, `alpha2`, `cost` and `relative_cost`.
"""
function realize2(series::AbstractVector{<:Real}; keywords...)
    y = convert(Vector{Float64}, series)
    length = size(y, 1)
    return call_for_models(p -> (alpha1 = p[1], alpha2 = p[2]); keywords...) do options, models
        ccall(entry(:mpencil_realize2), Int32,
            (Int64, Ptr{Float64}, Ref{mpencil_options}, Ref{Ptr{mpencil_models}}),
            length, y, options, models)
    end
end
