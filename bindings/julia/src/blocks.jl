# The blocks of a system, dense or sparse.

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

struct SparseBlock
    a::Columns
    powers::Union{Nothing,Matrix{Int64}}
end

function SparseBlock(pencil::Any, name::String)
    a = pack_columns(pencil, name)
    check_pencil(a.terms, name)
    return SparseBlock(a, nothing)
end

function SparseBlock(matrices::Any, powers::Any, name::String, name_of_powers::String)
    a = pack_columns(matrices, name)
    return SparseBlock(a, pack_powers(powers, a.terms, name_of_powers))
end

SparseBlock((matrices, powers)::Pair, name::String) = SparseBlock(matrices, powers, name, "powers of $(name)")
SparseBlock(block::Block) = SparseBlock(pack_columns(eachslice(block.a; dims = 3), "a dense block"), block.powers)
SparseBlock(block::SparseBlock) = block

const AnyBlock = Union{Block,SparseBlock}

function pack_block(@nospecialize(given::Any), name::String)
    return has_sparse(given isa Pair ? first(given) : given) ? SparseBlock(given, name) : Block(given, name)
end

# One call takes one kind of block, so all are sparse if any is.
function of_one_kind(@nospecialize(list::Vector))
    all(block -> block isa Block, list) && return Vector{Block}(list)
    return SparseBlock[SparseBlock(block) for block in list]
end

# m, n and terms.
extents(block::Block) = size(block.a)
extents(block::SparseBlock) = (block.a.m, block.a.n, block.a.terms)

parameters(block::AnyBlock) = block.powers === nothing ? extents(block)[3] - 1 : size(block.powers, 1)
powers_pointer(block::AnyBlock) = block.powers === nothing ? Ptr{Int64}(C_NULL) : pointer(block.powers)

# The library's view of a block, which the caller must preserve.
function library_view(block::Block)
    return mpencil_block(extents(block)..., powers_pointer(block), pointer(block.a), size(block.a, 1))
end

function library_view(block::SparseBlock)
    a = block.a
    arrays = (pointer(a.column_start), pointer(a.row), pointer(a.value))
    return mpencil_sparse_block(extents(block)..., powers_pointer(block), arrays...)
end
