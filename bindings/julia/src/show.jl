# How results print.

const MOST_ROWS = 10
const MOST_COMPONENTS = 5
const MOST_TERMS = 6

counted(count::Integer, noun::String) = "$(count) $(noun)$(count == 1 ? "" : "s")"

# Adding zero turns -0 into 0.
figure(x::Real) = @sprintf("%.5g", x + 0.0)
function figure(z::Complex)
    return imag(z) == 0 ? figure(real(z)) : string(figure(real(z)), @sprintf("%+.5g", imag(z)), "im")
end
figure(v::AbstractVector) = "[$(join(map(figure, v), ", "))]"
rough(x::Real) = @sprintf("%.2g", x)

# Starts a new line, which is cut at the edge of a terminal.
function print_line(io::IO, line::AbstractString)
    width = get(io, :limit, false) ? max(displaysize(io)[2], 2) : typemax(Int)
    print(io, "\n", length(line) > width ? first(line, width - 1) * "…" : line)
end

print_rest(io::IO, count::Integer, most::Integer) = count > most && print(io, "\n  … and $(count - most) more")

# The first of `count` rows. `row(k)` gives the cells of one.
function print_table(row::Function, io::IO, headings::Vector{String}, count::Integer)
    count == 0 && return nothing
    rows = Vector{String}[headings, (row(k) for k in 1:min(count, MOST_ROWS))...]
    widths = [maximum(cells -> length(cells[j]), rows) for j in eachindex(headings)]
    for cells in rows
        print_line(io, join(lpad(cell, width + 2) for (cell, width) in zip(cells, widths)))
    end
    print_rest(io, count, MOST_ROWS)
    return nothing
end

function term(coefficient::ComplexF64, powers::Vector{Int64})
    factors = ["λ$(k - 1)$(power > 1 ? "^$(power)" : "")" for (k, power) in enumerate(powers) if power > 0]
    number = imag(coefficient) == 0 ? figure(abs(coefficient)) : "($(figure(coefficient)))"
    number == "1" && !isempty(factors) || pushfirst!(factors, number)
    return (imag(coefficient) == 0 && real(coefficient) < 0 ? " - " : " + ") * join(factors, " ")
end

function Base.show(io::IO, equation::Equation)
    # What is only rounding beside the largest coefficient, which is 1, is not shown.
    coefficients = [complex((abs(x) < 1e-12 ? 0.0 : x for x in reim(c))...) for c in equation.coefficients]
    shown = findall(!iszero, coefficients)
    text = join(term(coefficients[t], equation.exponents[:, t]) for t in first(shown, MOST_TERMS))
    print(io, startswith(text, " - ") ? "-" : "", chop(text; head = 3, tail = 0))
    print(io, length(shown) > MOST_TERMS ? " + …" : "", " = 0")
end

function Base.show(io::IO, c::Component)
    print(io, "Component(dimension ", c.dimension, ", degree ", c.degree, ", nullity ", c.nullity)
    print(io, c.equation === nothing ? "" : ": $(c.equation)", ")")
end

function Base.show(io::IO, miss::ClosestMiss)
    print(io, "ClosestMiss(λ = ", figure(miss.value), ", backward error ", rough(miss.backward_error), ")")
end

function Base.show(io::IO, s::KroneckerStructure)
    print(io, "KroneckerStructure(right indices ", figure(s.right_indices), ", left indices ", figure(s.left_indices))
    print(io, ", infinite chains ", figure(s.infinite_chains), ")")
end

# The first `most` steps, with each name indented by its depth.
function print_steps(io::IO, trace::Trace, most::Integer)
    cells = step -> ["  "^step.depth * step.name, @sprintf("%.6f", step.seconds), "$(step.closed)", "$(step.open)"]
    rows = Vector{String}[["step", "seconds", "closed", "open"], (cells(step) for step in first(trace.steps, most))...]
    widths = [maximum(row -> length(row[j]), rows) for j in 1:4]
    for row in rows
        print_line(io, "  " * rpad(row[1], widths[1]) * join(lpad(row[j], widths[j] + 2) for j in 2:4))
    end
    print_rest(io, length(trace), most)
    return nothing
end

function Base.show(io::IO, ::MIME"text/plain", trace::Trace)
    print(io, "Trace of ", counted(length(trace), "step"))
    isempty(trace) || get(io, :compact, false) || print_steps(io, trace, length(trace))
    return nothing
end

function Base.show(io::IO, s::Solution)
    print(io, "Solution(", s.status, ", isolated: ", size(s.values, 2))
    print(io, ", components: ", length(s.components), ")")
end

function Base.show(io::IO, ::MIME"text/plain", s::Solution)
    # Inside an array, which would try this form first.
    get(io, :compact, false) && return show(io, s)
    r, count = size(s.values, 1) - 1, size(s.values, 2)
    print(io, "Solution (", s.status, "): ", s.dimension == r ? "every λ" : counted(count, "isolated eigenvalue"))
    isempty(s.components) || s.dimension == r || print(io, " and ", counted(length(s.components), "component"))
    s.status === :ok || print(io, "\n  ", s.message)
    branch, radius = branch_numbers(s), get(s.c_fields, :radius, nothing)
    headings = [""; ["λ$(i)" for i in 0:r]; "multiplicity"; "backward error"]
    index = get(s.c_fields, :index, nothing)
    index === nothing || push!(headings, "index")
    radius === nothing || push!(headings, "radius")
    print_table(io, branch === nothing ? headings : [headings; "branch"], count) do k
        cells = [string(k); map(figure, s.values[:, k]); string(s.multiplicity[k]); rough(s.backward_error[k])]
        index === nothing || push!(cells, join(index[:, k], ","))
        radius === nothing || push!(cells, rough(radius[k]))
        branch === nothing ? cells : [cells; string(branch[k])]
    end
    foreach(component -> print_line(io, "  $(component)"), first(s.components, MOST_COMPONENTS))
    print_rest(io, length(s.components), MOST_COMPONENTS)
    s.closest === nothing || print_line(io, "  $(s.closest)")
    radius === nothing || print_line(io, "  The list is $(s.proved ? "proved" : "not proved") complete")
    structure, trace = get(s.c_fields, :structure, nothing), get(s.c_fields, :trace, ())
    structure === nothing || print_line(io, "  $(structure)")
    isempty(trace) || print_steps(io, trace, MOST_ROWS)
    return nothing
end

function Base.show(io::IO, ::MIME"text/plain", models::Models)
    verdict = models.is_global ? "the first is the global optimum" : models.message
    print(io, counted(length(models), "model"), ": ", verdict)
    isempty(models) && return nothing
    # Matrices do not fit a row.
    names = [name for name in keys(models[1]) if !(models[1][name] isa AbstractMatrix)]
    print_table(io, [""; map(String, names)], length(models)) do k
        [string(k); [figure(models[k][name]) for name in names]]
    end
end

function Base.show(io::IO, ::MIME"text/plain", found::PlantZeros)
    count = length(found.values)
    print(io, "PlantZeros (", found.status, "): ", counted(count, "distinct zero"))
    found.status === :ok || print(io, "\n  ", found.message)
    print_table(io, ["", "zero", "multiplicity"], count) do k
        [string(k), figure(found.values[k]), string(found.multiplicity[k])]
    end
end

function Base.show(io::IO, ::MIME"text/plain", found::DelayMargins)
    count = length(found.delay)
    print(io, "DelayMargins (", found.status, "): margin ", figure(found.margin), ", ", counted(count, "crossing"))
    found.status === :ok || print(io, "\n  ", found.message)
    print_table(io, ["", "frequency", "delay", "direction"], count) do k
        [string(k), figure(found.frequency[k]), figure(found.delay[k]), @sprintf("%+d", found.direction[k])]
    end
    for (start, stop) in first(found.intervals, MOST_ROWS)
        print_line(io, "  Stable from $(figure(start)) to $(figure(stop))")
    end
    print_rest(io, length(found.intervals), MOST_ROWS)
    return nothing
end
