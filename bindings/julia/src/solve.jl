# The solvers.

"""
    solve(A0, A1, A2...; options...) -> Solution
    solve(A; options...) -> Solution

Find all solutions of (λ0 A0 + … + λr Ar)x = 0. `A` is a vector or a tuple of matrices of one size, or an
m × n × (r+1) array. Beside square matrices, `I` and its multiples serve as matrices. If any is sparse,
none is made dense here: with `wanted`, `indices` or a `box`, time and memory then follow the sparse factorizations.

The options are `$(join(keyword_names(mpencil_options), "`, `"))`.
`box = [(0, 1), (-Inf, 5)]` lists only the real solutions with λ1 and λ2 in those intervals. `vectors` is `:right`,
`:none` or `:both`.
An answer that may be incomplete logs a warning with the id `:mpencil_incomplete`.
"""
function solve(A::Any; keywords...)
    has_sparse(A) && return solve_blocks([SparseBlock(A, "A")], keywords)
    a = pack_pencil(A)
    m, n, r, lda = sizes(a)
    check_selection(keywords, r)
    solver = a isa Array{Float64} ? mpencil_solve_real : mpencil_solve
    return call_for_solution((options, solution) -> solver(m, n, r, a, lda, options, solution), keywords)
end

solve(A0::AbstractMatrix; keywords...) = solve((A0,); keywords...)
solve(matrices::Any...; keywords...) = solve(matrices; keywords...)

"""
    solve_polynomial(A, powers; options...) -> Solution

Find the finite solutions of Mx = 0, where M is the sum over t of λ1^powers[1, t] ⋯ λr^powers[r, t] A[t].
Terms with the same powers add up. The options are those of [`solve`](@ref).
"""
function solve_polynomial(A::Any, powers::Any; keywords...)
    has_sparse(A) && return solve_blocks([SparseBlock(A, powers, "A", "powers")], keywords)
    a = as_complex(pack(A))
    m, n, terms = size(a)
    exponents = pack_powers(powers, terms, "powers")
    check_selection(keywords, size(powers, 1))
    return call_for_solution(keywords) do options, solution
        mpencil_solve_polynomial(m, n, size(powers, 1), terms, exponents, a, m, options, solution)
    end
end

function pack_powers(powers::Any, terms::Int, name::String)
    powers isa AbstractMatrix || refuse(name, powers, "a matrix with a row for each parameter, such as [0 1 2]")
    if size(powers, 2) != terms
        expected = "one column for each of the $(terms) matrices"
        throw(DimensionMismatch("$(name) is $(join(size(powers), " × ")); it must have $(expected)"))
    end
    return Int64[whole(Int64, power, "an entry of $(name)") for power in powers]
end

"""
    solve_batch(pencils; options...) -> Vector{Union{Solution,MPencilError}}

Solve many pencils of one size, spread over the threads. `pencils` is an m × n × (r+1) × count array, or a
vector of what [`solve`](@ref) takes. A pencil that fails has its error in place of its solution. Unless every
status is `:ok`, a warning tells of the first that is not.
"""
function solve_batch(pencils::Any; keywords...)
    a = check_pencil(pack_batch(pencils), "each of these")
    m, n, r, lda = sizes(a)
    check_selection(keywords, r)
    count = size(a, 4)
    solver = a isa Array{Float64} ? mpencil_solve_batch_real : mpencil_solve_batch
    return call_for_solutions(count, keywords) do options, solutions, statuses
        solver(m, n, r, count, a, lda, options, solutions, statuses)
    end
end

"""
    merge_shares(A, shares; options...) -> Solution

Join the shares of one solve, and confirm their count. `shares[k]` is `solve(A; share = (k, length(shares)))`,
or its `values`, or `nothing` if it is missing. All must have the same seed. Shares take pencils with
m = n+r-1 and find their simple solutions; each share by itself is incomplete.
"""
function merge_shares(A::Any, shares::Any; keywords...)
    a = as_complex(pack_pencil(A))
    m, n, r, lda = sizes(a)
    check_selection(keywords, r)
    counts, eigenvalues = pack_shares(shares, r)
    return call_for_solution(keywords) do options, solution
        mpencil_merge(m, n, r, a, lda, length(counts), counts, eigenvalues, options, solution)
    end
end

function pack_shares(shares::Any, r::Integer)
    shares isa Union{AbstractVector,Tuple} || refuse("shares", shares, "a vector with an entry for each share")
    counts = Int64[]
    eigenvalues = ComplexF64[]
    for (k, share) in enumerate(shares)
        part = share_values(share, r, "share $(k)")
        size(part, 1) == r + 1 || throw(DimensionMismatch("share $(k) must have r+1 = $(r + 1) rows"))
        push!(counts, size(part, 2))
        append!(eigenvalues, vec(part))
    end
    return counts, eigenvalues
end

share_values(share::Solution, ::Integer, ::String) = share.values
share_values(share::AbstractMatrix, ::Integer, name::String) = dense(ComplexF64, share, name)
share_values(::Nothing, r::Integer, ::String) = zeros(ComplexF64, r + 1, 0)
share_values(share::Any, ::Integer, name::String) = refuse(name, share, "a Solution, its values, or nothing")
