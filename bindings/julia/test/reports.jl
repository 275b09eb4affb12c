@testset "a trace lists the steps of a solve" begin
    s = MPencil.solve(generic(7, 6, 2); trace = true)
    @test isempty(MPencil.solve(generic(7, 6, 2)).trace) && s.steps === s.trace
    @test (s.trace[1].name, s.trace[1].depth) == ("resultant", 0)
    @test last(filter(step -> step.depth == 0, s.trace)).open == 0
    @test occursin(r"\n  step +seconds +closed +open\n  resultant ", shown(s))
end

@testset "a trace is shown indented by depth" begin
    trace = MPencil.Trace([MPencil.TraceStep("outer", 0, 0.5, 12, 0), MPencil.TraceStep("inner", 1, 0.25, 3, 1)])
    @test shown(trace) == """
        Trace of 2 steps
          step      seconds  closed  open
          outer    0.500000      12     0
            inner  0.250000       3     1"""
    @test shown(MPencil.solve(EXAMPLES[1]).trace) == "Trace of 0 steps"
end

@testset "a time limit ends a solve as incomplete" begin
    s = @test_logs INCOMPLETE MPencil.solve(generic(7, 6, 2); time_limit = 1e-9)
    @test s.status == :incomplete && occursin("time_limit", s.message)
    @test refuses(() -> MPencil.solve(EXAMPLES[1]; time_limit = NaN), MPencilError, "time_limit is NaN")
end

@testset "finite_only leaves out infinity" begin
    A = ([2 0; 0 1], [-1 0; 0 0])
    @test MPencil.solve(A).count == 2 && vec(MPencil.solve(A; finite_only = true).values) ≈ [1, 2]
end

@testset "the structure has minimal indices and chains at infinity" begin
    direct_sum = (parts...) -> cat(parts...; dims = (1, 2))
    A = (direct_sum([1 0], [1, 0], [1 0; 0 1]), direct_sum([0 -1], [0, -1], [0 1; 0 0]))
    s = MPencil.solve(A; structure = true)
    @test (s.structure.right_indices, s.structure.left_indices, s.structure.infinite_chains) == ([1], [1], [2])
    @test endswith(shown(s), "KroneckerStructure(right indices [1], left indices [1], infinite chains [2])")
    row = MPencil.solve([1 0], [0 -1]; structure = true).structure
    @test (row.right_indices, row.left_indices, row.infinite_chains) == ([1], [], [])
    @test MPencil.solve(A).structure === nothing
    @test thrown_status(() -> MPencil.solve(EXAMPLES[1]; structure = true)) == :invalid_argument
end

@testset "noise joins the eigenvalues that it cannot tell apart" begin
    s = MPencil.solve([1 0; 0 1+1e-7], [-1 0; 0 -1]; noise = 1e-6, below_normal_rank = true)
    @test s.multiplicity == [2]
end
