# Systems of several blocks.

# Throws unless `count` gives the same for every entry of the list. `name(k)` is that of one.
function check_alike(count::Function, noun::String, list::Vector, name::Function)
    expected = count(list[1])
    k = findfirst(entry -> count(entry) != expected, list)
    k === nothing && return expected
    throw(DimensionMismatch("$(name(k)) has $(counted(count(list[k]), noun)), but $(name(1)) has $(expected)"))
end

# `step` is the name of the system within a sweep.
function pack_blocks(blocks::Any, step::Union{String,Nothing} = nothing; pack_one::Any = pack_block)
    if !(blocks isa Union{AbstractVector,Tuple})
        refuse(something(step, "blocks"), blocks, "a vector with an entry for each block")
    end
    isempty(blocks) && throw(ArgumentError("$(something(step, "a system")) must have at least one block"))
    name = k -> step === nothing ? "block $(k)" : "block $(k) of $(step)"
    list = AnyBlock[pack_one(block, name(k)) for (k, block) in enumerate(blocks)]
    return list, check_alike(parameters, "parameter", list, name)
end

# Calls `action` with the library's view of the blocks, the options and a place for the solution.
function call_with_blocks(action::Function, list::Vector, keywords::Any)
    check_selection(keywords, parameters(list[1]))
    return GC.@preserve list begin
        views = map(library_view, list)
        call_for_solution((options, solution) -> action(views, options, solution), keywords)
    end
end

function solve_blocks(@nospecialize(given::Vector), @nospecialize(keywords::Any))
    list = of_one_kind(given)
    solver = list isa Vector{SparseBlock} ? mpencil_solve_sparse : mpencil_solve_system
    return call_with_blocks(list, keywords) do views, options, solution
        solver(parameters(list[1]), length(views), views, options, solution)
    end
end

"""
    solve_system(blocks; options...) -> Solution

Find every λ at which each block has a null vector. A block is a pencil as [`solve`](@ref) takes it, or a polynomial
`A => powers` as [`solve_polynomial`](@ref) does. If any is a polynomial, only finite solutions are described.
[`parts`](@ref) splits the eigenvectors by blocks. Sparse and dense matrices may be mixed.
"""
solve_system(blocks::Any; keywords...) = solve_blocks(first(pack_blocks(blocks)), keywords)

"""
    merge_system(blocks, shares; options...) -> Solution

[`merge_shares`](@ref) for the shares of [`solve_system`](@ref).
"""
function merge_system(blocks::Any, shares::Any; keywords...)
    list, r = pack_blocks(blocks; pack_one = Block)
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
    return split_rows(vectors, block_extents(first(pack_blocks(blocks)), 2), "vectors", "columns")
end

"""
    left_parts(blocks, left_vectors) -> Vector{Matrix}

[`parts`](@ref) for the `left_vectors` of a solution that was found with `vectors = :both`.
"""
function left_parts(blocks::Any, left_vectors::Any)
    return split_rows(left_vectors, block_extents(first(pack_blocks(blocks)), 1), "left_vectors", "rows")
end

block_extents(list::Vector, dimension::Int) = Int[extents(block)[dimension] for block in list]

# `lengths` counts the blocks' `unit`, which is their rows or their columns.
function split_rows(vectors::Any, lengths::Vector{Int}, name::String, unit::String)
    if !(vectors isa AbstractVecOrMat)
        hint = vectors === nothing ? ", which the option vectors = :both always fills" : ""
        refuse(name, vectors, "a matrix, such as solution.$(name)$(hint)")
    elseif size(vectors, 1) != sum(lengths)
        throw(DimensionMismatch("$(name) has $(size(vectors, 1)) rows, but the blocks have $(sum(lengths)) $(unit)"))
    end
    return [vectors[(stop - count + 1):stop, :] for (count, stop) in zip(lengths, cumsum(lengths))]
end
