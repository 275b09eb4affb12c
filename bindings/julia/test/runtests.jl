using LinearAlgebra
using MPencil
using SparseArrays
using Test

const EXAMPLES = (
    ([2 3 1; 2 2 2; 4 4 3; 5 5 4], [3 3 1; 1 2 2; 2 3 3; 4 2 4], [3 1 2; 3 3 3; 3 4 4; 4 4 5]),
    ([1 0; 4 0; 7 0], [2 0; 5 0; 8 0], [3 0; 0 6; 9 0]),
    ([2 4; 6 0; 0 2; 6 0], [1 0; 0 1; 0 0; 0 0], [0 0; 2 0; 0 2; 2 0]),
)
const INCOMPLETE = (:warn, r"may be incomplete")
const CC = Base.shell_split(get(ENV, "CC", "cc"))

# Complex matrices with no special structure, the same in every version of Julia.
generic(m::Int, n::Int, r::Int) = [[cis(float(i + m * (j + n * k))^3) for i in 1:m, j in 1:n] for k in 0:r]

residual(A, value::AbstractVector, vector::AbstractVector) = norm(sum(value .* A) * vector)

shown(value::Any, context::Pair...) = sprint(io -> show(IOContext(io, context...), MIME("text/plain"), value))
cells(text::AbstractString, line::Int) = split(split(text, '\n')[line])

function thrown_status(action::Function)
    try
        action()
    catch thrown
        return thrown isa MPencilError ? thrown.status : rethrow()
    end
    return :ok
end

# Whether `action` throws a T whose message has this text. If not, it says what happened.
function refuses(action::Function, T::Type, text::String)
    try
        action()
    catch thrown
        message = sprint(showerror, thrown)
        thrown isa T && occursin(text, message) && return true
        error("expected $(T) with $(repr(text)), but got $(message)")
    end
    error("expected $(T) with $(repr(text)), but nothing was thrown")
end

# Runs another Julia like this one, and returns the process and all that it printed.
function child(arguments::Cmd, variables::Pair...)
    output = Pipe()
    command = addenv(`$(Base.julia_cmd()) --startup-file=no $(arguments)`, variables...)
    process = run(pipeline(command; stdout = output, stderr = output); wait = false)
    close(output.in)
    # One that hangs fails its test, and does not stall the others.
    watchdog = Timer(_ -> kill(process, Base.SIGKILL), 300)
    text = read(output, String)
    wait(process)
    close(watchdog)
    return process, text
end

function skip_tests(which::String)
    get(ENV, "MPENCIL_NO_SKIP", "") == "1" && error("MPENCIL_NO_SKIP=1 allows no skip of the tests $(which)")
    @info "Skipped the tests $(which)"
end

# The root of the checkout, which has the header and the manual.
const ROOT = joinpath(@__DIR__, "..", "..", "..")

@testset "MPencil on Julia $(VERSION)" begin
    names = """solvers systems sweeps nearest errors arguments options operators applications results proofs reduction
               reports loading sparse collocation boxes vectors critical derivatives plants delays"""
    for name in split(names)
        include("$(name).jl")
    end
    Sys.islinux() ? include("interrupts.jl") : skip_tests("of Ctrl-C, which need Linux")
    if isfile(joinpath(ROOT, "Cargo.toml"))
        include("header.jl")
        include("manual.jl")
    else
        skip_tests("of the header and of the manual, which need a checkout")
    end
end
