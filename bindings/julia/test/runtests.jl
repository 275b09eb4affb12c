using LinearAlgebra
using MPencil
using Test

const EXAMPLES = (
    ([2 3 1; 2 2 2; 4 4 3; 5 5 4], [3 3 1; 1 2 2; 2 3 3; 4 2 4], [3 1 2; 3 3 3; 3 4 4; 4 4 5]),
    ([1 0; 4 0; 7 0], [2 0; 5 0; 8 0], [3 0; 0 6; 9 0]),
    ([2 4; 6 0; 0 2; 6 0], [1 0; 0 1; 0 0; 0 0], [0 0; 2 0; 0 2; 2 0]),
)
const INCOMPLETE = (:warn, r"may be incomplete")

# Complex matrices with no special structure, the same in every version of Julia.
generic(m::Int, n::Int, r::Int) = [[cis(float(i + m * (j + n * k))^3) for i in 1:m, j in 1:n] for k in 0:r]

residual(A, value::AbstractVector, vector::AbstractVector) = norm(sum(value .* A) * vector)

function thrown_status(action::Function)
    try
        action()
    catch thrown
        return thrown isa MPencilError ? thrown.status : rethrow()
    end
    return :ok
end

@testset "MPencil" begin
    include("solvers.jl")
    include("errors.jl")
    include("applications.jl")

    manual = get(ENV, "MPENCIL_MANUAL", joinpath(@__DIR__, "..", "..", "..", "docs", "julia.md"))
    if isfile(manual)
        @testset "the assertions in the examples of the manual hold" begin
            examples = collect(eachmatch(r"```julia\n(using MPencil.*?)```"s, read(manual, String)))
            @test !isempty(examples)
            for example in examples
                @test include_string(Module(), String(example[1]) * "true")
            end
        end
    end
end
