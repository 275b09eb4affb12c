@testset "derivatives agree with differences" begin
    blocks = [generic(2, 2, 2), generic(3, 3, 2)]
    changes = [generic(2, 2, 5)[4:6], generic(3, 3, 5)[4:6]]
    after, before = (MPencil.solve_system(blocks + t * changes).values[2:3, :] for t in (1e-6, -1e-6))
    found = MPencil.derivatives_system(blocks, changes, MPencil.solve_system(blocks))
    @test isapprox(found, (after - before) / 2e-6; rtol = 1e-6)
end

@testset "the change may have other terms, and the result has the columns given" begin
    A, dA = (fill(4, 1, 1), -I), [ones(1, 1)] => fill(2, 1, 1)  # 4 - λ + t λ²
    for (values, expected) in ((1, 4) => [16], [1 1; 4 4] => [16 16], zeros(2, 0) => zeros(1, 0))
        found = MPencil.derivatives(A, dA, values)
        @test size(found) == size(expected) && found ≈ expected
    end
end

@testset "sparse matrices stay sparse for derivatives" begin
    n = 2000
    K = spdiagm(-1 => fill(-1, n - 1), 0 => fill(2, n), 1 => fill(-1, n - 1))
    s = MPencil.solve(K, -I; indices = [500, 900], vectors = :none)
    @test MPencil.derivatives((K, -I), (3K, I), s; memory_limit = 2e7) ≈ 4 * s.values[2:2, :]
    @test MPencil.derivatives(([1 0; 0 2], -I), (sparse([1 0; 0 1]), I), [1, 2]) ≈ [3]
end

@testset "a multiple eigenvalue has no derivative" begin
    A = (Diagonal([1, 2, 2]), -I)
    found = @test_logs (:warn, r"no derivative") MPencil.derivatives(A, (Diagonal([5, 6, 7]), 0I), MPencil.solve(A))
    @test found[1] ≈ 5 && isnan(found[2])
end

@testset "a bad change or eigenvalue is named" begin
    A, value = EXAMPLES[1], [1, -1, 0]
    @test refuses(() -> MPencil.derivatives_system([A], [A, A], value), DimensionMismatch, "the change has 2 blocks")
    @test refuses(() -> MPencil.derivatives(A, A[1:2], value), DimensionMismatch, "the change has 1 parameter")
    @test refuses(() -> MPencil.derivatives(A, EXAMPLES[2], value), MPencilError, "is 3 x 2, but its block is 4 x 3")
    @test refuses(() -> MPencil.derivatives(A, A, [-1, 0]), DimensionMismatch, "must have length 3")
    @test refuses(() -> MPencil.derivatives(A, A, zeros(2, 3)), DimensionMismatch, "values has 2 rows")
    @test refuses(() -> MPencil.derivatives(A, A, 1), ArgumentError, "values is 1")
end
