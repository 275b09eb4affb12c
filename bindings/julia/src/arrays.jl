# Between Julia's arrays and the library's, which are dense and column-major.

# Matrices of one size: a vector or a tuple of them, or the slices A[:, :, k].
const Matrices = Union{AbstractVector,Tuple,AbstractArray{<:Number,3}}

pack(::Type{T}, A::AbstractArray{<:Number,3}) where {T} = convert(Array{T,3}, A)

function pack(::Type{T}, A::Union{AbstractVector,Tuple}) where {T}
    if isempty(A) || !all(matrix -> matrix isa AbstractMatrix, A)
        throw(ArgumentError("expected a vector or a tuple of matrices, or an array of three dimensions"))
    end
    m, n = size(first(A))
    a = Array{T,3}(undef, m, n, length(A))
    for (k, matrix) in enumerate(A)
        if size(matrix) != (m, n)
            throw(DimensionMismatch("matrix $(k) has size $(size(matrix)), but the first has $((m, n))"))
        end
        a[:, :, k] = matrix
    end
    return a
end

has_real_type(A::AbstractArray{<:Number,3}) = eltype(A) <: Real
has_real_type(A::Union{AbstractVector,Tuple}) = all(matrix -> eltype(matrix) <: Real, A)

# m, n, r and lda.
sizes(a::Array) = (size(a, 1), size(a, 2), size(a, 3) - 1, size(a, 1))

function complex_vector(v::AbstractVector, expected::Integer, name::String)
    if length(v) != expected
        throw(DimensionMismatch("$(name) has $(length(v)) entries; it must have $(expected)"))
    end
    return convert(Vector{ComplexF64}, v)
end

# A copy of one of the library's arrays. One of length 0 is NULL.
function copy_array(source::Ptr{T}, dims::Int64...) where {T}
    copied = Array{T}(undef, dims...)
    for k in 1:length(copied)
        copied[k] = unsafe_load(source, k)
    end
    return copied
end
