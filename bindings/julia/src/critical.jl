# The points where eigenvalues meet.

"""
    critical_points(A, parameter = 1; options...) -> Solution

Find the finite (λ1, λ2) at which λ1, or λ2 if `parameter` is 2, is a multiple eigenvalue with the other held fixed.
`A` is a square pencil in two parameters, or such a polynomial `A => powers`. Sparse matrices are made dense.
Exceptional points and points of zero group velocity have multiplicity 1 as a rule, and a crossing of two branches
has 2. `box` and `wanted` select among them.
"""
function critical_points(A::Any, parameter::Any = 1; keywords...)
    block, i = Block(A, "A"), whole(Int64, parameter, "parameter")
    r = parameters(block)
    r == 2 || throw(DimensionMismatch("A has $(counted(r, "parameter")); critical points need two"))
    return call_with_blocks([block], keywords) do views, options, solution
        mpencil_critical_points(views, i, options, solution)
    end
end
