# Work at one given λ.

"""
    refine(A, value, vector = nothing; options...) -> Solution

Refine a guess of λ, with r+1 entries, and of x to the eigenpair near it. If the pair is not simple, the answer
is incomplete and its multiplicity is 0, for unknown. A guess that leads to no solution throws
`MPencilError(:no_convergence)`. `A` is a pencil, or a polynomial `A => powers`.
"""
function refine(A::Any, value::Any, vector::Any = nothing; keywords...)
    a = as_complex(pack_pencil(A))
    m, n, r, lda = sizes(a)
    lambda = lambda_vector(value, r, "the eigenvalue")
    check_selection(keywords, r)
    x = vector === nothing ? C_NULL : complex_vector(vector, n, "the eigenvector")
    return call_for_solution(keywords) do options, solution
        mpencil_refine(m, n, r, a, lda, lambda, x, options, solution)
    end
end

refine(A::Pair, value::Any, vector::Any = nothing; keywords...) = refine_system((A,), value, vector; keywords...)

"""
    refine_system(blocks, value, vector = nothing; options...) -> Solution

[`refine`](@ref) for the blocks of [`solve_system`](@ref). `vector` has the blocks' parts one after the other.
"""
function refine_system(blocks::Any, value::Any, vector::Any = nothing; keywords...)
    list, r = pack_blocks(blocks; pack_one = Block)
    lambda = lambda_vector(value, r, "the eigenvalue")
    x = vector === nothing ? C_NULL : complex_vector(vector, sum(block_extents(list, 2)), "the eigenvector")
    return call_with_blocks(list, keywords) do views, options, solution
        mpencil_refine_system(r, length(views), views, lambda, x, options, solution)
    end
end

"""
    null_space(A, value; options...) -> Matrix{ComplexF64}

An orthonormal basis of the null space of λ0 A0 + … + λr Ar at λ = `value`, within `tolerance`. It has no
columns if that is no solution. `A` may also be a polynomial `A => powers`.
"""
function null_space(A::Any, value::Any; keywords...)
    a = as_complex(pack_pencil(A))
    m, n, r, lda = sizes(a)
    lambda = lambda_vector(value, r, "the eigenvalue")
    basis = allocate(ComplexF64, (n, n), "the basis")
    nullity = Ref{Int64}(0)
    call_library(options -> mpencil_null_space(m, n, r, a, lda, lambda, options, basis, n, nullity), keywords)
    return basis[:, 1:nullity[]]
end

null_space(A::Pair, value::Any; keywords...) = only(null_space_system((A,), value; keywords...))

"""
    null_space_system(blocks, value; options...) -> Vector{Matrix{ComplexF64}}

The [`null_space`](@ref) of each block of a system. `value` is a solution if each has a column.
"""
function null_space_system(blocks::Any, value::Any; keywords...)
    list, r = pack_blocks(blocks; pack_one = Block)
    lambda = lambda_vector(value, r, "the eigenvalue")
    widths, nullities = block_extents(list, 2), zeros(Int64, length(list))
    basis = allocate(ComplexF64, (sum(widths), maximum(widths)), "the basis")
    GC.@preserve list call_library(keywords) do options
        views = map(library_view, list)
        mpencil_null_space_system(r, length(views), views, lambda, options, basis, size(basis, 2), nullities)
    end
    bases = split_rows(view(basis, :, 1:maximum(nullities)), widths, "the basis", "columns")
    return [part[:, 1:nullity] for (part, nullity) in zip(bases, nullities)]
end
