"""
All solutions of multiparameter matrix pencil problems (λ0 A0 + … + λr Ar)x = 0, through libmpencil.

Start with [`MPencil.solve`](@ref). The environment variable `MPENCIL_LIBRARY` may name the library's file.
"""
module MPencil

import Libdl

export MPencilError

include("header.jl")
include("library.jl")
include("options.jl")
include("arrays.jl")
include("solution.jl")
include("solve.jl")
include("refine.jl")
include("kronecker.jl")
include("applications.jl")

end
