# Checks of the arguments. The public functions take any type, so that a wrong one gets a message that names it.

describe(value::Union{Number,Symbol,AbstractString,Nothing,Missing}) = repr(value)
describe(value::Tuple) = all(entry -> entry isa Number, value) ? repr(value) : "a tuple of length $(length(value))"
describe(value::AbstractArray) = "a $(summary(value))"
describe(::Function) = "a function"
describe(value::Any) = "a $(typeof(value))"

function refuse(name::String, @nospecialize(value::Any), expected::String)
    throw(ArgumentError("$(name) is $(describe(value)); it must be $(expected)"))
end

# 4e9 and 2.0 are whole numbers too.
function whole(::Type{T}, value::Any, name::String) where {T<:Integer}
    value isa Real && isinteger(value) || refuse(name, value, "a whole number")
    typemin(T) <= value <= typemax(T) || refuse(name, value, "a whole number that fits an $(T)")
    return T(value)
end

real_number(value::Any, name::String) = value isa Real ? Float64(value) : refuse(name, value, "a real number")

# The code under which a table lists a name, which may also be given as a string.
function code_of(table::Dict{Int,T}, value::Any, name::String) where {T}
    wanted = value isa AbstractString ? Symbol(value) : value
    for (code, known) in table
        isequal(known, wanted) && return code
    end
    refuse(name, value, "one of " * join((repr(table[code]) for code in sort!(collect(keys(table)))), ", "))
end

function check_entries(kind::Type, array::AbstractArray, name::String)
    eltype(array) <: kind && return nothing
    for index in CartesianIndices(array)
        array[index] isa kind && continue
        refuse("entry [$(join(Tuple(index), ", "))] of $(name)", array[index], "a $(kind)")
    end
    return nothing
end

# A vector or a tuple of numbers, as a Vector{T}.
function number_vector(::Type{T}, value::Any, name::String) where {T}
    entries = value isa Tuple ? collect(Any, value) : value
    entries isa AbstractVector || refuse(name, value, "a vector of numbers")
    check_entries(T <: Real ? Real : Number, entries, name)
    entries isa Vector{T} && return entries
    return copyto!(allocate(T, (length(entries),), "a copy of $(name)"), entries)
end

function complex_vector(value::Any, expected::Integer, name::String)
    # The `values` and `vectors` that `refine` returns have one column, and may be its next guess.
    is_column = value isa AbstractMatrix && size(value, 2) == 1
    entries = number_vector(ComplexF64, is_column ? vec(value) : value, name)
    if length(entries) != expected
        throw(DimensionMismatch("$(name) has length $(length(entries)); it must have length $(expected)"))
    end
    return entries
end

# A value of λ, from which λ0 is easily left out.
lambda_vector(value::Any, r::Integer, name::String) = complex_vector(value, r + 1, "$(name) (λ0 to λ$(r))")

# For what is left of the keywords of a function that takes no options.
function refuse_options(keywords::Any, caller::String)
    isempty(keywords) || throw(ArgumentError("$(caller) has no keyword $(first(keys(keywords)))"))
    return nothing
end
