# Globally optimal models.

"""
    Models

Real stationary points of a cost, best first: a vector of named tuples. `is_global` is true if the first is the
global optimum. If not, a warning was logged, and `message` says why. No model costs less than `lower_bound`, and
`complete` is true if the list has every stationary point.
"""
struct Models{T} <: AbstractVector{T}
    list::Vector{T}
    is_global::Bool
    message::String
    c_fields::Dict{Symbol,Any}
end

Models{T}(list::Any, is_global::Any, message::Any) where {T} = Models{T}(list, is_global, message, Dict{Symbol,Any}())
Models(list::Vector{T}, is_global::Bool, message::String) where {T} = Models{T}(list, is_global, message)

Base.size(models::Models) = size(models.list)
Base.getindex(models::Models, k::Int) = models.list[k]

# `label` names the parameters of one model, and gets its realization too if `dims` gives the size of one.
function copy_models(label::Function, found::mpencil_models, outcome::Outcome, dims::Union{Tuple,Nothing})
    fields = copy_fields(found, something(dims, (0, 0))...)
    dims === nothing && (fields[:realizations] = nothing)
    parameters = fields[:parameters]::Matrix{Float64}
    cost, relative_cost = fields[:cost]::Vector{Float64}, fields[:relative_cost]::Vector{Float64}
    realizations = fields[:realizations]
    fields[:complete] = found.complete != 0
    list = map(1:found.count) do k
        named = realizations === nothing ? label(parameters[:, k]) : label(parameters[:, k], realizations[:, :, k])
        merge(named, (cost = cost[k], relative_cost = relative_cost[k]))
    end
    return Models(list, pop!(fields, :global_) != 0, outcome.message, fields)
end

function call_for_models(action::Function, label::Function, keywords::Any, dims::Union{Tuple,Nothing} = nothing)
    return call_for(action, mpencil_models, (found, outcome) -> copy_models(label, found, outcome, dims), keywords)
end

function fit_series(fit::Function, label::Function, series::Any, keywords::Any)
    y = number_vector(Float64, series, "the series")
    return call_for_models((options, models) -> fit(length(y), y, options, models), label, keywords)
end

"""
    h2_reduce(b, a, order; options...) -> Models

The stable stationary models of this order in the H2 reduction of the stable, strictly proper, continuous-time
system b(s)/a(s). Coefficients are by descending powers of s. Each model has a `numerator`, a monic
`denominator`, its H2 error as `cost`, and its relative H2 error as `relative_cost`.
"""
function h2_reduce(b::Any, a::Any, order::Any; keywords...)
    numerator = number_vector(Float64, b isa Number ? [b] : b, "the numerator")
    denominator = number_vector(Float64, a, "the denominator")
    k = whole(Int64, order, "order")
    return call_for_models(p -> (numerator = p[1:k], denominator = p[(k + 1):end]), keywords) do options, models
        mpencil_h2_reduce(length(numerator), numerator, length(denominator), denominator, k, options, models)
    end
end

"""
    arma(series, p, q; options...) -> Models

The invertible model with the least ‖e‖² in y(k) + Σ αi y(k-i) = e(k) + Σ γj e(k-j), for q up to 2 and more than 2p
values. Each model has the vectors `alpha` and `gamma`, `cost` and `relative_cost`. With q = 1 every other real
stationary point follows it, as for [`arma11`](@ref).
"""
function arma(series::Any, p::Any, q::Any; keywords...)
    orders = whole(Int64, p, "p"), whole(Int64, q, "q")
    label = own -> (alpha = own[1:orders[1]], gamma = own[(orders[1] + 1):end])
    fit = (count, y, options, models) -> mpencil_arma(count, y, orders..., options, models)
    return fit_series(fit, label, series, keywords)
end

"""
    arma11(series; options...) -> Models

Every real stationary point of the least ‖e‖² with y(k) + α y(k-1) = e(k) + γ e(k-1). Each model has `alpha`,
`gamma`, `cost` and `relative_cost`. The first is the optimum for |γ| ≤ 1. If that has γ = ±1, it is listed although
it is not stationary.
"""
arma11(series::Any; keywords...) = fit_series(mpencil_arma11, p -> (alpha = p[1], gamma = p[2]), series, keywords)

"""
    realize2(series; options...) -> Models

Every real stationary point of the least ‖y - z‖² with z(k+2) + α1 z(k+1) + α2 z(k) = 0. Each model has
`alpha1`, `alpha2`, `cost` and `relative_cost`. For more than 200 values, or with `wanted = 1`, the optimum alone is
listed.
"""
function realize2(series::Any; keywords...)
    return fit_series(mpencil_realize2, p -> (alpha1 = p[1], alpha2 = p[2]), series, keywords)
end
