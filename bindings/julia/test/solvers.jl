@testset "the paper's example 1 has the six printed eigenvalues" begin
    s = MPencil.solve(EXAMPLES[1]...)
    @test s.values[1, :] == ones(6)
    @test s.values[2, :] ≈ [-1.1025, -1, -0.8627 - 0.1011im, -0.8627 + 0.1011im, -0.0674, 1.1714] atol = 2e-4
    @test s.values[3, :] ≈ [0.0630, 0, 1.2215 - 0.8717im, 1.2215 + 0.8717im, 0.2755, -1.5777] atol = 2e-4
    @test (s.status, s.dimension, s.normal_rank, s.closest) == (:ok, 0, 3, nothing)
    @test s.multiplicity == s.nullity == ones(6)
    @test all(s.backward_error .< 1e-14) && all(isfinite, s.condition)
end

@testset "example 2 has a point and the line λ2 = 0" begin
    s = MPencil.solve(EXAMPLES[2])
    @test vec(s.values) ≈ [1, -2, 1]
    line = only(s.components)
    @test (line.dimension, line.degree, line.nullity) == (1, 1, 1)
    @test residual(EXAMPLES[2], line.points[:, 1], line.vectors[:, 1]) < 1e-10
    @test line.equation([3, 5, 7]) ≈ 7
end

@testset "example 3 has one solution, and a closest miss once it is perturbed" begin
    lambda, X = MPencil.solve(EXAMPLES[3])
    @test vec(lambda) ≈ [1, -2, -3] && vec(X) ≈ [1, 0]
    a = Float64.(cat(EXAMPLES[3]...; dims = 3))
    a[4, 1, 1] += 1e-6
    s = MPencil.solve(a)
    @test s.dimension == -1 && size(s.values) == (3, 0)
    @test s.closest.value ≈ [1, -2, -3] atol = 1e-4
    @test MPencil.solve(a; tolerance = 1e-6).dimension == 0
end

@testset "a complex pencil has its full count for r = $(r)" for r in 1:3
    A = generic(r + 2, 3, r)
    lambda, X = MPencil.solve(A; threads = 1, seed = 5)
    @test size(lambda) == (r + 1, binomial(r + 2, r))
    @test all(k -> residual(A, lambda[:, k], X[:, k]) < 1e-12 * norm(lambda[:, k]), axes(X, 2))
end

@testset "the type of a matrix does not change the answer" begin
    A0, A1, A2 = EXAMPLES[1]
    mixed = MPencil.solve(Float32.(A0), transpose(permutedims(A1)), view(complex.(A2), :, :))
    @test mixed.values ≈ MPencil.solve(A0, A1, A2).values
end

@testset "the method $(method) can be forced" for method in (:kronecker, :resultant, :homotopy)
    @test MPencil.solve(generic(5, 4, 2); method = method).method == method
end

@testset "below_normal_rank finds where a singular pencil drops rank" begin
    @test vec(MPencil.solve([2 0; 0 0], [-1 0; 0 0]; below_normal_rank = true).values) ≈ [1, 2]
end

@testset "a circle meets a line in two points" begin
    A = [reshape(column, 2, 1) for column in ([-25, 1], [1, 0], [1, 0], [0, 1], [0, -1])]
    @test MPencil.solve_polynomial(A, [0 2 0 1 0; 0 0 2 0 1]).values ≈ [1 1; -4 3; -3 4]
end

@testset "a batch equals its single solves, and a failed pencil spares the others" begin
    pencils = [EXAMPLES[1], generic(4, 3, 2)]
    for (s, A) in zip(MPencil.solve_batch(pencils), pencils)
        @test s.values ≈ MPencil.solve(A).values
    end
    results = @test_logs INCOMPLETE MPencil.solve_batch(reshape([NaN, 1, 3, 1], 1, 1, 2, 2))
    @test results[1] isa MPencilError && results[1].status == :not_finite
    @test vec(results[2].values) ≈ [1, -3]
end

@testset "shares merge to the whole, and a missing one warns" begin
    A = generic(5, 4, 2)
    odd = @test_logs INCOMPLETE MPencil.solve(A; share = (1, 2))
    even = @test_logs INCOMPLETE MPencil.solve(A; share = (2, 2))
    @test MPencil.merge_shares(A, [odd, even.values]).values ≈ MPencil.solve(A).values
    partial = @test_logs INCOMPLETE MPencil.merge_shares(A, [odd, nothing])
    @test partial.status == :incomplete && occursin("missing", partial.message)
end

@testset "a guess is refined with or without its vector" begin
    A = generic(4, 3, 2)
    lambda, X = MPencil.solve(A)
    @test vec(MPencil.refine(A, lambda[:, 2] .+ 1e-4).values) ≈ lambda[:, 2]
    @test vec(MPencil.refine(A, lambda[:, 3] .+ 1e-4, X[:, 3]).values) ≈ lambda[:, 3]
end

@testset "the null space is orthonormal, and empty off the spectrum" begin
    A = (Diagonal([2, 2, 3]), Diagonal([-1, -1, -1]))
    basis = MPencil.null_space(A, [1, 2])
    @test basis * basis' ≈ [1 0 0; 0 1 0; 0 0 0]
    @test size(MPencil.null_space(A, [1, 5])) == (3, 0)
end
