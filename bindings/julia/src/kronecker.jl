# The paper's operators.

const SCALINGS = Dict{Int,Symbol}(
    MPENCIL_SCALING_ORTHOGONAL => :orthogonal,
    MPENCIL_SCALING_INTEGER => :integer,
)

"""
    kronecker_determinants(A; scaling = :orthogonal) -> Vector{<:Matrix}

The Kronecker determinants Γ0, …, Γr, each binomial(m, r) × binomial(n+r-1, r), and real if `A` is.
`scaling = :integer` gives the matrices printed in the paper.
"""
function kronecker_determinants(A::Matrices; scaling::Symbol = :orthogonal)
    a = pack(ComplexF64, A)
    code = code_of(SCALINGS, scaling, "scaling")
    rows, columns = fill_determinants(a, code, Ptr{ComplexF64}(C_NULL), 0)
    gamma = Array{ComplexF64,3}(undef, rows, columns, size(a, 3))
    fill_determinants(a, code, gamma, length(gamma))
    result = has_real_type(A) ? real(gamma) : gamma
    return [result[:, :, i] for i in 1:size(result, 3)]
end

# Returns the size of each determinant. With NULL for `gamma`, that is all it does.
function fill_determinants(a::Array, scaling::Int, gamma::Union{Array,Ptr}, capacity::Int)
    m, n, r, lda = sizes(a)
    rows, columns = Ref{Int64}(0), Ref{Int64}(0)
    call_library() do options
        ccall(entry(:mpencil_kronecker_determinants), Int32,
            (Int64, Int64, Int64, Ptr{ComplexF64}, Int64, Int32, Ptr{ComplexF64}, Int64, Ref{Int64}, Ref{Int64}),
            m, n, r, a, lda, scaling, gamma, capacity, rows, columns)
    end
    return rows[], columns[]
end
