# The caller's sparse matrices, as the library takes them: side by side, in compressed columns that count from 0.

struct Columns
    m::Int
    n::Int
    terms::Int
    column_start::Vector{Int64}
    row::Vector{Int64}
    value::Vector{ComplexF64}
end

function has_sparse(@nospecialize(A::Any))
    A isa Union{AbstractVector,Tuple} && !(A isa AbstractVector{<:Number}) || return false
    return any(matrix -> matrix isa AbstractMatrix && issparse(matrix), A)
end

function compressed(@nospecialize(matrix::Any), n::Int, name::String)
    matrix isa SparseMatrixCSC && return matrix
    matrix isa UniformScaling && return sparse(matrix, n, n)
    return sparse(eltype(matrix) <: Number ? matrix : dense(ComplexF64, matrix, name))
end

# Copies a matrix, whose first column follows `before` others.
function place!(a::Columns, matrix::SparseMatrixCSC, before::Int)
    done, count = a.column_start[before + 1], nnz(matrix)
    starts, rows = view(a.column_start, before .+ (2:(a.n + 1))), view(a.row, done .+ (1:count))
    starts .= view(matrix.colptr, 2:(a.n + 1)) .+ (done - 1)
    rows .= view(rowvals(matrix), 1:count) .- 1
    copyto!(a.value, done + 1, nonzeros(matrix), 1, count)
    return nothing
end

# Matrices of one size, which may be sparse, dense or multiples of I.
function pack_columns(@nospecialize(A::Any), name::String)
    list = Any[matrix for matrix in A]
    m, n = common_size(list, name)
    what = "a sparse copy of $(name)"
    starts = allocate(Int64, (n * length(list) + 1,), what; copies = 2)
    matrices = SparseMatrixCSC[compressed(matrix, n, name) for matrix in list]
    count = sum(matrix -> Int(nnz(matrix)), matrices)
    a = Columns(m, n, length(list), starts, allocate(Int64, (count,), what), allocate(ComplexF64, (count,), what))
    starts[1] = 0
    for (k, matrix) in enumerate(matrices)
        place!(a, matrix, (k - 1) * n)
    end
    return a
end
