# Plants: from the caller's matrices and objects to checked matrices.

struct Plant
    A::Matrix{Float64}
    B::Matrix{Float64}
    C::Matrix{Float64}
    D::Matrix{Float64}
end

function real_matrix(value::AbstractVecOrMat, name::String, dims::Tuple{Int,Int} = size(value))
    check_entries(Real, value, name)
    return reshape(dense(Float64, value, name), dims)
end

function square_matrix(value::Any, name::String)
    value isa AbstractMatrix || refuse(name, value, "a real matrix")
    m, n = size(value)
    m == n || throw(DimensionMismatch("$(name) is $(m) × $(n); it must be square"))
    return real_matrix(value, name)
end

# A matrix of A's size, which may be given as a multiple of I.
function matrix_like(A::Matrix{Float64}, value::Any, name::String, advice::String = "")
    n = size(A, 1)
    given = value isa UniformScaling ? Matrix(value, n, n) : value
    given isa AbstractVecOrMat || refuse(name, value, "a real matrix, or a multiple of I")
    if size(given) != (n, n)
        throw(DimensionMismatch("$(name) is $(describe(value)); it must be $(n) × $(n), as A is$(advice)"))
    end
    return real_matrix(given, name)
end

function vector_or_matrix(value::Any, name::String)
    value isa Number && return [value]
    return value isa AbstractVecOrMat ? value : refuse(name, value, "a real matrix or vector")
end

# B or C, which has the n states along that axis. A vector is one input or output.
function ports(value::Any, name::String, n::Int, axis::Int)
    given = vector_or_matrix(value, name)
    dims = given isa AbstractMatrix ? size(given) : axis == 1 ? (length(given), 1) : (1, length(given))
    if dims[axis] != n || dims[3 - axis] == 0
        own, other, port = axis == 1 ? ("row", "column", "input") : ("column", "row", "output")
        expected = "$(counted(n, own)), as A has, and a $(other) for each $(port)"
        throw(DimensionMismatch("$(name) is $(describe(value)); it must have $(expected)"))
    end
    return real_matrix(given, name, dims)
end

function direct_term(value::Any, dims::Tuple{Int,Int})
    value isa Real && iszero(value) && return zeros(dims)
    given = vector_or_matrix(value, "D")
    if given isa AbstractVector ? length(given) != prod(dims) || !(1 in dims) : size(given) != dims
        expected = "$(dims[1]) × $(dims[2]), for C's outputs and B's inputs, or else 0"
        throw(DimensionMismatch("D is $(describe(value)); it must be $(expected)"))
    end
    D = real_matrix(given, "D", dims)
    bad = findfirst(!isfinite, D)
    bad === nothing && return D
    throw(MPencilError(:not_finite, "D$(length(D) > 1 ? "[$(bad[1]), $(bad[2])]" : "") is $(D[bad])"))
end

function read_plant(A::Any, B::Any, C::Any, D::Any)
    a = square_matrix(A, "A")
    b, c = ports(B, "B", size(a, 1), 1), ports(C, "C", size(a, 1), 2)
    return Plant(a, b, c, direct_term(D, (size(c, 1), size(b, 2))))
end

# The n, inputs, outputs, a, lda, b, ldb, c and ldc with which the C functions begin.
function plant_arguments(plant::Plant)
    n, (outputs, inputs) = size(plant.A, 1), size(plant.D)
    return n, inputs, outputs, plant.A, n, plant.B, n, plant.C, outputs
end

# A system's A, B, C and D. `transfer_call` is what to call with a transfer function instead.
function matrices_of(system::Any, transfer_call::String)
    hasproperty(system, :Tau) && throw(ArgumentError("the system has delays; approximate them by states first"))
    if !all(name -> hasproperty(system, name), (:A, :B, :C, :D))
        other = "for a transfer function, the call is $(transfer_call)"
        refuse("the system", system, "an object with A, B, C and D; $(other)")
    end
    return system.A, system.B, system.C, system.D
end

descriptor_of(system::Any) = hasproperty(system, :E) ? system.E : nothing
