# How eigenvalues move with the matrices.

"""
    derivatives(A, dA, values; options...) -> Matrix{ComplexF64}

The derivatives of λ1 to λr by t at 0, where the problem is A + t dA and λ0 stays 1. Each is a pencil or a polynomial
`A => powers`. They have the same r and one size, with m = n+r-1, but their terms may differ. `values` is a `Solution`
or an (r+1) × count matrix, and the result is r × count; one vector gives a vector. An eigenvalue that is not simple
and finite gets `NaN`, and logs a warning with the id `:mpencil_incomplete`.
"""
function derivatives(A::Any, dA::Any, values::Any; keywords...)
    return derive(AnyBlock[pack_block(A, "A")], AnyBlock[pack_block(dA, "dA")], values, keywords)
end

"""
    derivatives_system(blocks, changes, values; options...) -> Matrix{ComplexF64}

[`derivatives`](@ref) for the blocks of [`solve_system`](@ref), with a change for each. Their m-n+1 must add up to r.
If there are r square blocks, sparse matrices stay sparse.
"""
function derivatives_system(blocks::Any, changes::Any, values::Any; keywords...)
    return derive(first(pack_blocks(blocks)), first(pack_blocks(changes, "the change")), values, keywords)
end

eigenvalue_columns(solution::Solution, r::Int) = eigenvalue_columns(solution.values, r)
eigenvalue_columns(value::List, r::Int) = lambda_vector(value, r, "the eigenvalue")
eigenvalue_columns(values::Any, ::Int) = refuse("values", values, "a Solution, its values, or one eigenvalue")

function eigenvalue_columns(values::AbstractMatrix, r::Int)
    rows = size(values, 1)
    rows == r + 1 || throw(DimensionMismatch("values has $(counted(rows, "row")); it must have r+1 = $(r + 1)"))
    return dense(ComplexF64, values, "values")
end

function derive(blocks::Vector{AnyBlock}, changes::Vector{AnyBlock}, @nospecialize(given::Any), keywords::Any)
    name = k -> ("the problem", "the change")[k]
    count = check_alike(length, "block", [blocks, changes], name)
    r = check_alike(parameters ∘ first, "parameter", [blocks, changes], name)
    values = eigenvalue_columns(given, r)
    slopes = allocate(ComplexF64, (r, Base.tail(size(values))...), "the derivatives")
    list = of_one_kind([blocks; changes])
    action = list isa Vector{SparseBlock} ? mpencil_derivatives_sparse : mpencil_derivatives
    GC.@preserve list call_library(keywords) do options
        views = map(library_view, list)
        action(r, count, views[1:count], views[(count + 1):end], size(values, 2), values, options, slopes)
    end
    return slopes
end
