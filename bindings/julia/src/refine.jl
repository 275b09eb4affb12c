# Work at one given λ.

"""
    refine(A, value, vector = nothing; options...) -> Solution

Refine a guess of λ, with r+1 entries, and of x to the eigenpair near it. If the pair is not simple, the answer
is incomplete and its multiplicity is 0, for unknown. A guess that leads to no solution throws
`MPencilError(:no_convergence)`.
"""
function refine(A::Matrices, value::AbstractVector, vector::Union{AbstractVector,Nothing} = nothing; keywords...)
    a = pack(ComplexF64, A)
    m, n, r, lda = sizes(a)
    lambda = complex_vector(value, r + 1, "the eigenvalue")
    x = vector === nothing ? Ptr{ComplexF64}(C_NULL) : complex_vector(vector, n, "the eigenvector")
    return call_for_solution(; keywords...) do options, solution
        ccall(entry(:mpencil_refine), Int32,
            (Int64, Int64, Int64, Ptr{ComplexF64}, Int64, Ptr{ComplexF64}, Ptr{ComplexF64},
                Ref{mpencil_options}, Ref{Ptr{mpencil_solution}}),
            m, n, r, a, lda, lambda, x, options, solution)
    end
end

"""
    null_space(A, value; options...) -> Matrix{ComplexF64}

An orthonormal basis of the null space of λ0 A0 + … + λr Ar at λ = `value`, within `tolerance`. It has no
columns if that is no solution.
"""
function null_space(A::Matrices, value::AbstractVector; keywords...)
    a = pack(ComplexF64, A)
    m, n, r, lda = sizes(a)
    lambda = complex_vector(value, r + 1, "the eigenvalue")
    capacity = n
    basis = zeros(ComplexF64, n, capacity)
    nullity = Ref{Int64}(0)
    call_library(; keywords...) do options
        ccall(entry(:mpencil_null_space), Int32,
            (Int64, Int64, Int64, Ptr{ComplexF64}, Int64, Ptr{ComplexF64}, Ref{mpencil_options},
                Ptr{ComplexF64}, Int64, Ref{Int64}),
            m, n, r, a, lda, lambda, options, basis, capacity, nullity)
    end
    return basis[:, 1:nullity[]]
end
