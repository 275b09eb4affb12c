# The solvers.

"""
    solve(A0, A1, A2...; options...) -> Solution
    solve(A; options...) -> Solution

Find all solutions of (λ0 A0 + … + λr Ar)x = 0. `A` is a vector or a tuple of matrices of one size, or an
m × n × (r+1) array. An answer that may be incomplete logs a warning with the id `:mpencil_incomplete`.

# Options
- `method`: `:auto`, `:kronecker`, `:resultant` or `:homotopy`.
- `threads`: the most threads to use; by default, the cores available.
- `seed`: seeds every random choice.
- `tolerance`: the largest backward error that counts as a solution; by default 1e-10.
- `memory_limit`: in bytes; by default, what the machine has.
- `progress`: called with the fraction done; it cancels by returning `true`.
- `below_normal_rank`: where every λ is a solution, find instead where the rank falls below the normal rank.
- `share`: `(k, count)` does only the kth part; see [`merge_shares`](@ref).
"""
function solve(A::Matrices; keywords...)
    a = pack(has_real_type(A) ? Float64 : ComplexF64, A)
    m, n, r, lda = sizes(a)
    return call_for_solution(; keywords...) do options, solution
        if a isa Array{Float64}
            ccall(entry(:mpencil_solve_real), Int32,
                (Int64, Int64, Int64, Ptr{Float64}, Int64, Ref{mpencil_options}, Ref{Ptr{mpencil_solution}}),
                m, n, r, a, lda, options, solution)
        else
            ccall(entry(:mpencil_solve), Int32,
                (Int64, Int64, Int64, Ptr{ComplexF64}, Int64, Ref{mpencil_options}, Ref{Ptr{mpencil_solution}}),
                m, n, r, a, lda, options, solution)
        end
    end
end

solve(A0::AbstractMatrix, rest::AbstractMatrix...; keywords...) = solve((A0, rest...); keywords...)

"""
    solve_polynomial(A, powers; options...) -> Solution

Find the finite solutions of Mx = 0, where M is the sum over t of λ1^powers[1, t] ⋯ λr^powers[r, t] A[t].
Terms with the same powers add up. The options are those of [`solve`](@ref).
"""
function solve_polynomial(A::Matrices, powers::AbstractMatrix{<:Integer}; keywords...)
    a = pack(ComplexF64, A)
    m, n, terms = size(a)
    r, lda = size(powers, 1), m
    if size(powers, 2) != terms
        throw(DimensionMismatch("powers must have one column for each of the $(terms) matrices"))
    end
    exponents = convert(Matrix{Int64}, powers)
    return call_for_solution(; keywords...) do options, solution
        ccall(entry(:mpencil_solve_polynomial), Int32,
            (Int64, Int64, Int64, Int64, Ptr{Int64}, Ptr{ComplexF64}, Int64, Ref{mpencil_options},
                Ref{Ptr{mpencil_solution}}),
            m, n, r, terms, exponents, a, lda, options, solution)
    end
end

"""
    solve_batch(pencils; options...) -> Vector{Union{Solution,MPencilError}}

Solve many pencils of one size, spread over the threads. `pencils` is an m × n × (r+1) × count array, or a
vector of what [`solve`](@ref) takes. A pencil that fails has its error in place of its solution. Unless every
status is `:ok`, a warning tells of the first that is not.
"""
function solve_batch(pencils::AbstractArray{<:Number,4}; keywords...)
    T = eltype(pencils) <: Real ? Float64 : ComplexF64
    a = convert(Array{T,4}, pencils)
    m, n, r, lda = sizes(a)
    count = size(a, 4)
    solutions = fill(Ptr{mpencil_solution}(C_NULL), count)
    statuses = zeros(Int32, count)
    try
        call_library(; keywords...) do options
            if a isa Array{Float64}
                ccall(entry(:mpencil_solve_batch_real), Int32,
                    (Int64, Int64, Int64, Int64, Ptr{Float64}, Int64, Ref{mpencil_options},
                        Ptr{Ptr{mpencil_solution}}, Ptr{Int32}),
                    m, n, r, count, a, lda, options, solutions, statuses)
            else
                ccall(entry(:mpencil_solve_batch), Int32,
                    (Int64, Int64, Int64, Int64, Ptr{ComplexF64}, Int64, Ref{mpencil_options},
                        Ptr{Ptr{mpencil_solution}}, Ptr{Int32}),
                    m, n, r, count, a, lda, options, solutions, statuses)
            end
        end
        results = Union{Solution,MPencilError}[]
        for (address, status) in zip(solutions, statuses)
            outcome = general_outcome(status)
            push!(results, status < 0 ? failure(outcome) : copy_solution(unsafe_load(address), outcome))
        end
        return results
    finally
        foreach(release, solutions)
    end
end

function solve_batch(pencils::AbstractVector; keywords...)
    isempty(pencils) && throw(ArgumentError("a batch must have at least one pencil"))
    T = all(has_real_type, pencils) ? Float64 : ComplexF64
    shape = size(pack(T, first(pencils)))
    a = Array{T,4}(undef, shape..., length(pencils))
    for (k, pencil) in enumerate(pencils)
        packed = pack(T, pencil)
        size(packed) == shape || throw(DimensionMismatch("pencil $(k) differs in size from the first"))
        a[:, :, :, k] = packed
    end
    return solve_batch(a; keywords...)
end

"""
    merge_shares(A, shares; options...) -> Solution

Join the shares of one solve, and confirm their count. `shares[k]` is `solve(A; share = (k, length(shares)))`,
or its `values`, or `nothing` if it is missing. All must have the same seed. Shares take pencils with
m = n+r-1 and find their simple solutions; each share by itself is incomplete.
"""
function merge_shares(A::Matrices, shares::AbstractVector; keywords...)
    a = pack(ComplexF64, A)
    m, n, r, lda = sizes(a)
    counts = Int64[]
    eigenvalues = ComplexF64[]
    for (k, share) in enumerate(shares)
        part = share_values(share, r)
        size(part, 1) == r + 1 || throw(DimensionMismatch("share $(k) must have r+1 = $(r + 1) rows"))
        push!(counts, size(part, 2))
        append!(eigenvalues, vec(part))
    end
    share_count = length(counts)
    return call_for_solution(; keywords...) do options, solution
        ccall(entry(:mpencil_merge), Int32,
            (Int64, Int64, Int64, Ptr{ComplexF64}, Int64, Int64, Ptr{Int64}, Ptr{ComplexF64},
                Ref{mpencil_options}, Ref{Ptr{mpencil_solution}}),
            m, n, r, a, lda, share_count, counts, eigenvalues, options, solution)
    end
end

share_values(share::Solution, ::Integer) = share.values
share_values(share::AbstractMatrix, ::Integer) = share
share_values(::Nothing, r::Integer) = zeros(ComplexF64, r + 1, 0)
