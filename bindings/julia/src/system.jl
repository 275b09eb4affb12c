# Systems of several blocks.

# A block's arrays. A pencil has no powers.
struct Block
    a::Array{ComplexF64,3}
    powers::Union{Nothing,Matrix{Int64}}
end

Block(pencil::Any, name::String) = Block(as_complex(pack_pencil(pencil, name)), nothing)

function Block((matrices, powers)::Pair, name::String)
    a = as_complex(pack(matrices, name))
    return Block(a, pack_powers(powers, size(a, 3), "powers of $(name)"))
end

parameters(block::Block) = block.powers === nothing ? size(block.a, 3) - 1 : size(block.powers, 1)

# Throws unless `count` gives the same for every entry of the list. `name(k)` is that of one.
function check_alike(count::Function, noun::String, list::Vector, name::Function)
    expected = count(list[1])
    k = findfirst(entry -> count(entry) != expected, list)
    k === nothing && return expected
    throw(DimensionMismatch("$(name(k)) has $(counted(count(list[k]), noun)), but $(name(1)) has $(expected)"))
end

# `step` is the name of the system within a sweep.
function pack_blocks(blocks::Any, step::Union{String,Nothing} = nothing)
    if !(blocks isa Union{AbstractVector,Tuple})
        refuse(something(step, "blocks"), blocks, "a vector with an entry for each block")
    end
    isempty(blocks) && throw(ArgumentError("$(something(step, "a system")) must have at least one block"))
    name = k -> step === nothing ? "block $(k)" : "block $(k) of $(step)"
    list = Block[Block(block, name(k)) for (k, block) in enumerate(blocks)]
    return list, check_alike(parameters, "parameter", list, name)
end

# The library's view of a block, which the caller must preserve.
function mpencil_block(block::Block)
    exponents = block.powers === nothing ? Ptr{Int64}(C_NULL) : pointer(block.powers)
    return mpencil_block(size(block.a)..., exponents, pointer(block.a), size(block.a, 1))
end

# Calls `action` with the library's view of the blocks, the options and a place for the solution.
function call_with_blocks(action::Function, list::Vector{Block}, keywords::Any)
    return GC.@preserve list begin
        views = map(mpencil_block, list)
        call_for_solution((options, solution) -> action(views, options, solution), keywords)
    end
end

"""
    solve_system(blocks; options...) -> Solution

Find every λ at which each block has a null vector. A block is a pencil as [`solve`](@ref) takes it, or a polynomial
`A => powers` as [`solve_polynomial`](@ref) does. If any is a polynomial, only finite solutions are described.
[`parts`](@ref) splits the eigenvectors by blocks.
"""
function solve_system(blocks::Any; keywords...)
    list, r = pack_blocks(blocks)
    return call_with_blocks(list, keywords) do views, options, solution
        mpencil_solve_system(r, length(views), views, options, solution)
    end
end

"""
    merge_system(blocks, shares; options...) -> Solution

[`merge_shares`](@ref) for the shares of [`solve_system`](@ref).
"""
function merge_system(blocks::Any, shares::Any; keywords...)
    list, r = pack_blocks(blocks)
    counts, eigenvalues = pack_shares(shares, r)
    return call_with_blocks(list, keywords) do views, options, solution
        mpencil_merge_system(r, length(views), views, length(counts), counts, eigenvalues, options, solution)
    end
end

"""
    parts(blocks, vectors) -> Vector{Matrix}

The rows of `vectors` that belong to each block. `vectors` is that field of a solution or of a component.
"""
function parts(blocks::Any, vectors::Any)
    widths = [size(block.a, 2) for block in first(pack_blocks(blocks))]
    vectors isa AbstractVecOrMat || refuse("vectors", vectors, "a matrix, such as solution.vectors")
    if size(vectors, 1) != sum(widths)
        throw(DimensionMismatch("vectors has $(size(vectors, 1)) rows, but the blocks have $(sum(widths)) columns"))
    end
    return [vectors[(stop - width + 1):stop, :] for (width, stop) in zip(widths, cumsum(widths))]
end
