# Second-order differential equations as blocks.

function interval_ends(interval::Any)
    ends = number_vector(Float64, interval, "the interval")
    return length(ends) == 2 ? ends : refuse("the interval", interval, "its two ends, (a, b)")
end

function term_array(value::Any, name::String, shape::String)
    value isa AbstractArray{<:Any,3} || refuse(name, value, "an array of $(shape) × terms")
    return dense(ComplexF64, value, name)
end

"""
    collocation_points(n, (a, b)) -> Vector{Float64}

The `n` Chebyshev points of an interval, ascending from `a` to `b`.
"""
function collocation_points(n::Any, interval::Any)
    count, (start, stop) = whole(Int64, n, "n"), interval_ends(interval)
    points = allocate(Float64, (max(count, 0),), "the points")
    call_library(_ -> mpencil_collocation_points(count, start, stop, points))
    return points
end

"""
    collocation_block((a, b), coefficients, boundary) -> Array{ComplexF64,3}

The n × n × terms matrices of a second-order equation, by collocation at the [`collocation_points`](@ref). Their
eigenvectors hold y there. `coefficients` is n × 3 × terms: those of y, y′ and y″ at the points. `boundary` is
2 × 2 × terms: a column with those of y and y′ for the condition at `a`, and one for `b`. An end where all terms have
zeros gets no condition, and the equation holds there instead.
"""
function collocation_block(interval::Any, coefficients::Any, boundary::Any)
    start, stop = interval_ends(interval)
    inside, ends = term_array(coefficients, "coefficients", "n × 3"), term_array(boundary, "boundary", "2 × 2")
    n, _, terms = size(inside)
    for (name, given, expected) in (("coefficients", inside, (n, 3, terms)), ("boundary", ends, (2, 2, terms)))
        size(given) == expected && continue
        throw(DimensionMismatch("$(name) is $(join(size(given), " × ")); it must be $(join(expected, " × "))"))
    end
    a = allocate(ComplexF64, (n, n, terms), "the matrices"; copies = 2)
    call_library(_ -> mpencil_collocation_block(n, start, stop, terms, inside, ends, a))
    return a
end

"""
    collocation_interpolate((a, b), values, places) -> Vector{ComplexF64}

The polynomial that has `values` at the [`collocation_points`](@ref), at a vector of other places in the interval.
"""
function collocation_interpolate(interval::Any, values::Any, places::Any)
    start, stop = interval_ends(interval)
    y, x = number_vector(ComplexF64, values, "values"), number_vector(Float64, places, "places")
    results = allocate(ComplexF64, size(x), "the results"; copies = 2)
    isempty(x) || call_library(_ -> mpencil_collocation_interpolate(length(y), start, stop, y, length(x), x, results))
    return results
end

"""
    collocation_tail(values) -> Float64

The last Chebyshev coefficients of the polynomial that has `values` at the [`collocation_points`](@ref), against its
largest. That is about the error of a mode; one that the points do not resolve has a tail near 1.
"""
function collocation_tail(values::Any)
    y, tail = number_vector(ComplexF64, values, "values"), Ref(0.0)
    call_library(_ -> mpencil_collocation_tail(length(y), y, tail))
    return tail[]
end
