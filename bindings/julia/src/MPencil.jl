"""
All solutions of multiparameter matrix pencil problems (λ0 A0 + … + λr Ar)x = 0, through libmpencil.

Start with [`MPencil.solve`](@ref). The environment variable `MPENCIL_LIBRARY` may name the library's file.
"""
module MPencil

import Libdl
using LinearAlgebra: UniformScaling
using Printf: @sprintf
using SparseArrays: SparseMatrixCSC, issparse, nnz, nonzeros, rowvals, sparse

export MPencilError

include("declare.jl")
include("header.jl")
include("library.jl")
include("status.jl")
include("memory.jl")
include("arguments.jl")
include("matrices.jl")
include("columns.jl")
include("options.jl")
include("selection.jl")
include("interrupts.jl")
include("call.jl")
include("reports.jl")
include("solution.jl")
include("solve.jl")
include("blocks.jl")
include("system.jl")
include("sweep.jl")
include("collocation.jl")
include("refine.jl")
include("critical.jl")
include("derivatives.jl")
include("operators.jl")
include("tensors.jl")
include("applications.jl")
include("plants.jl")
include("transfer.jl")
include("reduction.jl")
include("zeros.jl")
include("delays.jl")
include("properties.jl")
include("show.jl")
include("usage.jl")
include("precompile.jl")

end
