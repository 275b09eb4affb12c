# The caller's matrices, as the library takes them: one dense array of three dimensions.

# The size of a list's matrices, which a multiple of I takes from the others.
function common_size(list::Vector{Any}, name::String)
    for (k, matrix) in enumerate(list)
        matrix isa UniformScaling && continue
        hint = matrix isa Union{Number,AbstractVector{<:Number}} ? ", such as reshape(v, :, 1) for one column" : ""
        matrix isa AbstractMatrix || refuse("matrix $(k) of $(name)", matrix, "a matrix$(hint)")
        check_entries(Number, matrix, "matrix $(k) of $(name)")
    end
    sized = findfirst(matrix -> matrix isa AbstractMatrix, list)
    sized === nothing && throw(ArgumentError("$(name) has no matrix that tells the size"))
    m, n = size(list[sized])
    for (k, matrix) in enumerate(list)
        if matrix isa UniformScaling
            advice = "write the ones where you mean them, as in Matrix(I, $(m), $(n))"
            m == n || throw(DimensionMismatch("I is square, but matrix $(sized) of $(name) is $(m) × $(n); $(advice)"))
        elseif size(matrix) != (m, n)
            given = join(size(matrix), " × ")
            throw(DimensionMismatch("matrix $(k) of $(name) is $(given), but matrix $(sized) is $(m) × $(n)"))
        end
    end
    return m, n
end

# The library's type for these entries.
number_type(array::Any) = eltype(array) <: Real ? Float64 : ComplexF64

function dense(::Type{T}, array::AbstractArray, name::String) where {T}
    array isa Array{T} && return array
    check_entries(Number, array, name)
    return copyto!(allocate(T, size(array), "a dense copy of $(name)"), array)
end

# The slices of an array, or a vector or a tuple of matrices, as an Array{Float64,3} if their type is real and
# otherwise as an Array{ComplexF64,3}.
function pack(@nospecialize(A::Any), name::String = "A")
    A isa AbstractArray{<:Any,3} && return dense(number_type(A), A, name)
    if !(A isa Union{AbstractVector,Tuple}) || A isa AbstractVector{<:Number}
        refuse(name, A, "a vector or a tuple of matrices, or an array of three dimensions")
    end
    list = Any[matrix for matrix in A]
    m, n = common_size(list, name)
    T = all(matrix -> number_type(matrix) === Float64, list) ? Float64 : ComplexF64
    a = allocate(T, (m, n, length(list)), "a dense copy of $(name)")
    for (k, matrix) in enumerate(list)
        if matrix isa Matrix
            copyto!(a, (k - 1) * m * n + 1, matrix)
        else
            a[:, :, k] = matrix isa UniformScaling ? Matrix{T}(matrix, m, n) : matrix
        end
    end
    return a
end

function check_pencil(terms::Int, name::String)
    terms >= 2 && return nothing
    throw(MPencilError(:invalid_argument, "a pencil has two matrices or more, but $(name) has $(terms)"))
end

function check_pencil(a::Array, name::String)
    check_pencil(size(a, 3), name)
    return a
end

pack_pencil(@nospecialize(A::Any), name::String = "A") = check_pencil(pack(A, name), name)

# Pencils of one size, as an array of four dimensions.
function pack_batch(@nospecialize(pencils::Any))
    pencils isa AbstractArray{<:Any,4} && return dense(number_type(pencils), pencils, "pencils")
    if !(pencils isa Union{AbstractVector,Tuple})
        refuse("pencils", pencils, "a vector of pencils, or an array of four dimensions")
    end
    isempty(pencils) && throw(ArgumentError("a batch must have at least one pencil"))
    list = Array[pack_pencil(pencil, "pencil $(k)") for (k, pencil) in enumerate(pencils)]
    T = all(pencil -> pencil isa Array{Float64}, list) ? Float64 : ComplexF64
    a = allocate(T, (size(list[1])..., length(list)), "a dense copy of the pencils"; copies = 2)
    for (k, pencil) in enumerate(list)
        if size(pencil) != size(list[1])
            given, expected = join(size(pencil), " × "), join(size(list[1]), " × ")
            throw(DimensionMismatch("pencil $(k) is $(given), but pencil 1 is $(expected)"))
        end
        a[:, :, :, k] = pencil
    end
    return a
end

as_complex(a::Array) = dense(ComplexF64, a, "the matrices")

# m, n, r and lda.
sizes(a::Array) = (size(a, 1), size(a, 2), size(a, 3) - 1, size(a, 1))
