@testset "a family of order n has n(n-1) double eigenvalues" begin
    A, B = generic(4, 4, 1)
    s = MPencil.critical_points((A, -I, B); vectors = :both)
    @test (s.status, s.count) == (:ok, 12)
    for k in 1:12
        value, x, y = s.values[:, k], s.vectors[:, k], s.left_vectors[:, k]
        # At a defective eigenvalue, the left and the right vector are orthogonal.
        @test norm((A - value[2] * I + value[3] * B) * x) < 1e-12 * norm(value) && abs(y' * x) < 1e-10
    end
end

@testset "the parameter chooses the direction, and a crossing counts twice" begin
    ellipse = reshape([-4, 1, 4], 1, 1, 3) => [0 2 0; 0 0 2]
    @test MPencil.critical_points(ellipse).values ≈ [1 1; 0 0; -1 1]
    @test MPencil.critical_points(ellipse, 2).values ≈ [1 1; -2 2; 0 0]
    @test MPencil.critical_points(ellipse, 2; box = [(0, 3), (-1, 1)]).values ≈ [1, 2, 0]
    @test MPencil.critical_points(ellipse; wanted = 1, target = -3).values ≈ [1, 0, -1]
    crossing = MPencil.critical_points((sparse([1 0; 0 3]), -I, sparse([1 0; 0 -1])))
    @test crossing.values ≈ [1, 2, 1] && crossing.multiplicity == crossing.nullity == [2]
end

@testset "what has no critical points is refused" begin
    A = generic(2, 2, 2)
    @test refuses(() -> MPencil.critical_points(EXAMPLES[1]), MPencilError, "square")
    @test refuses(() -> MPencil.critical_points(A[1:2]), DimensionMismatch, "A has 1 parameter;")
    @test refuses(() -> MPencil.critical_points(A => [0 1 2]), DimensionMismatch, "A has 1 parameter;")
    @test refuses(() -> MPencil.critical_points(A, 3), MPencilError, "parameter is 3; it must be 1 or 2")
    @test refuses(() -> MPencil.critical_points(A, :k), ArgumentError, "parameter is :k")
    @test refuses(() -> MPencil.critical_points(A...), ArgumentError, "critical_points([A0, A1, A2]")
end
