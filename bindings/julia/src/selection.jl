# The options `target`, `indices` and `box`, whose shapes depend on r.

const List = Union{AbstractVector,Tuple}

function target_coordinates(@nospecialize(value::Any))
    value isa Number && return ComplexF64[value]
    value isa List && !isempty(value) || refuse("target", value, "a number, or a point with r coordinates")
    return number_vector(ComplexF64, value, "target")
end

whole_numbers(@nospecialize(values::Any)) = Int64[whole(Int64, value, "an entry of indices") for value in values]

# A matrix with a column for each mode, or else a vector: that is one mode, or with one parameter any number of them.
function index_table(@nospecialize(value::Any))
    expected = "r numbers for each mode, as a vector of tuples or as the columns of a matrix"
    value isa Union{List,AbstractMatrix} && !isempty(value) || refuse("indices", value, expected)
    all(mode -> mode isa List, value) || return whole_numbers(value)
    all(mode -> length(mode) == length(first(value)), value) || refuse("indices", value, expected)
    return reshape(whole_numbers(Iterators.flatten(value)), length(first(value)), length(value))
end

is_interval(@nospecialize(value::Any)) = value isa List && length(value) == 2 && all(bound -> bound isa Real, value)

# 2 × r. A matrix is refused: with two parameters, its transpose would pass unnoticed.
function box_ends(@nospecialize(value::Any))
    intervals = is_interval(value) ? (value,) : value
    if !(intervals isa List && !isempty(intervals) && all(interval -> interval isa List, intervals))
        refuse("box", value, "a pair (low, high) for each parameter, as in [(0, 1), (-Inf, 5)]")
    end
    for (k, interval) in enumerate(intervals)
        is_interval(interval) || refuse("interval $(k) of box", interval, "two real numbers, (low, high)")
    end
    return reshape(Float64[bound for interval in intervals for bound in interval], 2, length(intervals))
end

# Checks the shapes that the library cannot see: it gets the indices as one list and one number as a plain target, and
# it would read past a short box.
function check_selection(@nospecialize(keywords::Any), r::Integer)
    for (name, value) in keywords
        if name === :target && value isa List && length(value) != r
            throw(DimensionMismatch("target has $(counted(length(value), "coordinate")); a point has r = $(r)"))
        elseif name === :box && value !== nothing
            count = size(box_ends(value), 2)
            count == r || throw(DimensionMismatch("box has $(counted(count, "interval")); it must have r = $(r)"))
        elseif name === :indices && value !== nothing
            table = index_table(value)
            (size(table, 1) == r || r == 1 && table isa Vector) && continue
            given = counted(size(table, 1), "number")
            throw(DimensionMismatch("a mode of indices has $(given); it must have r = $(r)"))
        end
    end
    return nothing
end
