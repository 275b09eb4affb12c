# The delays at which a system is stable.

"""
    DelayMargins

How the stability of a system depends on its delay. `margin` is the least delay at which it is not stable, or `Inf`.
`intervals` has a tuple (start, stop) for each interval of delays in which it is stable.

At each crossing, roots reach the imaginary axis at `frequency` ω, first at `delay` and then with the period 2π/ω.
`direction` counts the pairs that become unstable there as the delay grows, less those that become stable. `status` is
`:ok`, or `:incomplete` with the reason in `message`; a missing crossing may make the margin too large.
"""
struct DelayMargins
    margin::Float64
    frequency::Vector{Float64}
    delay::Vector{Float64}
    direction::Vector{Int64}
    intervals::Vector{Tuple{Float64,Float64}}
    status::Symbol
    message::String
end

function copy_delays(found::mpencil_delays, outcome::Outcome)
    c = copy_fields(found)
    crossings, intervals = (c[:frequency], c[:delay], c[:direction]), [Tuple(ends) for ends in eachcol(c[:intervals])]
    return DelayMargins(found.margin, crossings..., intervals, status_name(outcome), outcome.message)
end

"""
    delay_margins(A, B; options...) -> DelayMargins

Find where roots of x′ = A x + B x(t - τ) reach the imaginary axis, and the delays τ at which it is stable. A and B are
real and square, or numbers, and B may be a multiple of `I`. A + B must be stable.
"""
function delay_margins(A::Any, B::Any; keywords...)
    as_matrix = value -> value isa Number ? fill(value, 1, 1) : value
    a = square_matrix(as_matrix(A), "A")
    n, b = size(a, 1), matrix_like(a, as_matrix(B), "B", ". For a delayed feedback u = -K x(t - τ), pass -B * K")
    return call_for(mpencil_delays, copy_delays, keywords) do options, delays
        mpencil_delay_margins(n, a, n, b, n, options, delays)
    end::DelayMargins
end
