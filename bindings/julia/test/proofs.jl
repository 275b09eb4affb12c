@testset "certify proves simple eigenvalues only" begin
    A = generic(4, 3, 2)
    plain, s = MPencil.solve(A), MPencil.solve(A; certify = true)
    @test plain.radius === nothing && plain.proved === false && plain.values == s.values
    @test s.proved && length(s.radius) == 6 && maximum(s.radius) < 1e-10
    @test only(MPencil.solve_batch([A]; certify = true)).proved
    @test only(MPencil.refine(A, s.values[:, 1]; certify = true).radius) < 1e-10
    twice = MPencil.solve([2 0; 0 2], [-1 0; 0 -1]; certify = true)
    @test (twice.status, twice.proved, twice.radius) == (:ok, false, [Inf])

    @test last(cells(shown(s), 2)) == "radius" && endswith(shown(s), "\n  The list is proved complete")
    @test endswith(shown(twice), " Inf\n  The list is not proved complete")
    @test !occursin(r"radius|proved", shown(plain))
end

@testset "an empty list tells whether a proof was tried" begin
    A = generic(6, 2, 2)
    @test MPencil.solve(A; certify = false).radius === nothing
    @test endswith(shown(MPencil.solve(A; certify = true)), "not proved complete")
end
