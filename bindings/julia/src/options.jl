# Keywords, as the fields of mpencil_options. A field's type says how its keyword is read, unless `field_value` has a
# case for it.

const METHODS = Dict{Int,Symbol}(
    MPENCIL_METHOD_AUTO => :auto,
    MPENCIL_METHOD_KRONECKER => :kronecker,
    MPENCIL_METHOD_RESULTANT => :resultant,
    MPENCIL_METHOD_HOMOTOPY => :homotopy,
)

const VECTORS =
    Dict{Int,Symbol}(MPENCIL_VECTORS_RIGHT => :right, MPENCIL_VECTORS_NONE => :none, MPENCIL_VECTORS_BOTH => :both)

# The fields that are no keywords.
const MANAGED = (:size, :user, :share_index, :share_count, :target_length, :indices_length)

keyword_names(type::Type) = push!([name for name in fieldnames(type) if !(name in MANAGED)], :share)

read_as(::Type{T}, value::Any, name::String) where {T<:Integer} = whole(T, value, name)
read_as(::Type{Float64}, value::Any, name::String) = real_number(value, name)
function read_as(::Type{Ptr{ComplexF64}}, value::Any, name::String)
    return value isa Number ? ComplexF64[value] : refuse(name, value, "a number")
end

function field_value(type::Type, name::Symbol, @nospecialize(value::Any))
    if name === :method
        return code_of(METHODS, value, "method")
    elseif name === :vectors
        return code_of(VECTORS, value, "vectors")
    elseif name === :seed && value isa Unsigned
        # As `hash` gives them.
        return value % Int64
    elseif name === :memory_limit
        value isa Real && !isnan(value) || refuse("memory_limit", value, "a number of bytes")
        # Rounded away from 0, which is the default.
        bytes = clamp(Float64(value), -9e18, 9e18)
        return bytes < 0 ? floor(Int64, bytes) : ceil(Int64, bytes)
    elseif name === :target
        return target_coordinates(value)
    elseif name === :indices
        return index_table(value)
    elseif name === :box
        return box_ends(value)
    elseif name === :progress
        Base.invokelatest(applicable, value, 0.0) || refuse("progress", value, "a function of the fraction done")
        return value
    end
    return read_as(fieldtype(type, name), value, String(name))
end

function share_fields(share::Any)
    expected = "(k, count), with k from 1 to count"
    share isa Union{Tuple,AbstractVector} && length(share) == 2 || refuse("share", share, expected)
    k, count = (whole(Int64, part, "an entry of share") for part in share)
    1 <= k <= count || refuse("share", (k, count), expected)
    return k - 1, count
end

# The fields of `type` that these keywords set. `nothing` leaves the default.
function read_keywords(type::Type, @nospecialize(keywords::Any))
    fields = Dict{Symbol,Any}(:size => sizeof(type))
    for (name, value) in keywords
        if !(name in keyword_names(type))
            throw(ArgumentError("there is no option $(name); the options are $(join(keyword_names(type), ", "))"))
        elseif value === nothing
            continue
        elseif name === :share
            fields[:share_index], fields[:share_count] = share_fields(value)
        else
            fields[name] = field_value(type, name, value)
            counter = Symbol(name, "_length")
            hasfield(type, counter) && (fields[counter] = length(fields[name]))
        end
    end
    return fields
end

# The struct, with zeros for the other fields. It may point into `fields`, which the caller must preserve.
function fill_struct(type::Type, fields::Dict{Symbol,Any})
    values = Any[get(fields, name, 0) for name in fieldnames(type)]
    return type((value isa Array ? pointer(value) : value for value in values)...)
end
