# The eigenvalues t and -t, which cross between the third step and the fourth.
const TIMES = -1:0.4:1
crossing(t) = ([t 0; 0 -t], -I)

@testset "eigenvalues that cross keep their branches" begin
    solutions = MPencil.sweep(crossing(t) for t in TIMES)
    @test solutions[1].branch == [1, 2] && solutions[6].branch == [2, 1]
    @test MPencil.branches(solutions) ≈ [TIMES -TIMES]
    @test last(cells(shown(solutions[6]), 2)) == "branch"
    stacked = cat((MPencil.pack(crossing(t)) for t in TIMES)...; dims = 4)
    @test MPencil.branches(MPencil.sweep(stacked), 1) == MPencil.branches(solutions)
    @test MPencil.solve(crossing(1.0)).branch === nothing
end

@testset "a branch is NaN at a bad step and at infinity" begin
    steps = [crossing(k == 4 ? NaN : t) for (k, t) in enumerate(TIMES)]
    solutions = @test_logs (:warn, r"step 4 .*NaN") MPencil.sweep(steps)
    @test solutions[4] isa MPencilError && solutions[4].status == :not_finite
    table = MPencil.branches(solutions)
    @test all(isnan, table[4, :]) && table[5:6, :] ≈ [0.6 -0.6; 1 -1]
    finite, infinite = MPencil.branches(MPencil.sweep([([2 0; 0 1], [-1 0; 0 0])]))
    @test finite ≈ 2 && isnan(infinite)
end

@testset "a sweep takes polynomials, and systems whose sizes change" begin
    square(c) = reshape([-c^2, 1], 1, 1, 2)
    @test MPencil.branches(MPencil.sweep([square(c) => [0 2] for c in 11:13])) ≈ [-(11:13) 11:13]
    heights(h) = (diagm(h), diagm(0 * h), -I)
    solutions = MPencil.sweep_system([[square(2) => [0 2; 0 0], heights(h)] for h in ([3], [3, 5])])
    @test [size(s.vectors) for s in solutions] == [(2, 2), (3, 4)]
    @test MPencil.branches(solutions)[1, 1:2] ≈ [-2, 2] && MPencil.branches(solutions, 2)[1, 1:2] ≈ [3, 3]
    @test isnan(MPencil.branches(solutions, 2)[1, 3])
end

@testset "a sweep is cancelled or refused as a whole" begin
    one = crossing(1.0)
    @test thrown_status(() -> MPencil.sweep(crossing.(TIMES); progress = >=(0.5))) == :cancelled
    @test refuses(() -> MPencil.sweep([]), ArgumentError, "at least one step")
    @test refuses(() -> MPencil.sweep(one), ArgumentError, "step 1 is a 2×2")
    @test refuses(() -> MPencil.sweep(one, one), ArgumentError, "sweep([pencil1")
    @test refuses(() -> MPencil.sweep([one, EXAMPLES[1]]), DimensionMismatch, "step 2 has 2 parameters, but step 1")
    @test refuses(() -> MPencil.sweep_system([[one], [one, one]]), DimensionMismatch, "step 2 has 2 blocks")
    @test refuses(() -> MPencil.sweep_system([[one], [3]]), ArgumentError, "block 1 of step 2 is 3")
    @test refuses(() -> MPencil.branches([MPencil.solve(one)]), ArgumentError, "the result of a sweep")
    @test refuses(() -> MPencil.branches(MPencil.sweep([one]), 2), ArgumentError, "parameter is 2; it must be from 1")
end
