# What the options `trace` and `structure` add to a solution.

"""
    TraceStep

One step of a solve, with its `name`, its `depth` among the problems that steps pose, the `seconds` that it took, and
the solutions of its problem that it `closed` and left `open`.
"""
struct TraceStep
    name::String
    depth::Int64
    seconds::Float64
    closed::Int64
    open::Int64
end

TraceStep(c::mpencil_step) = TraceStep(unsafe_string(c.name), c.depth, c.seconds, c.closed, c.open)

"""
    Trace

A vector of the [`TraceStep`](@ref)s of a solve, in the order in which they began. It displays as a table.
"""
struct Trace <: AbstractVector{TraceStep}
    steps::Vector{TraceStep}
end

Base.size(trace::Trace) = size(trace.steps)
Base.getindex(trace::Trace, k::Int) = trace.steps[k]

"""
    KroneckerStructure

The minimal `right_indices` and `left_indices` of a matrix in one parameter, and the lengths of its `infinite_chains`.
Each list ascends.
"""
struct KroneckerStructure
    right_indices::Vector{Int64}
    left_indices::Vector{Int64}
    infinite_chains::Vector{Int64}
end

# Adds `trace` and `structure` to the copied fields of a solution, while the library still holds the steps' names.
function add_reports!(fields::Dict{Symbol,Any})
    fields[:trace] = fields[:steps] = Trace(TraceStep[TraceStep(step) for step in fields[:steps]])
    known = fields[:has_structure] = fields[:has_structure] != 0
    lists = (fields[name] for name in fieldnames(KroneckerStructure))
    fields[:structure] = known ? KroneckerStructure(lists...) : nothing
    return fields
end
