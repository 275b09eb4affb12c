@testset "a system has the product of its blocks' degrees" begin
    blocks = [generic(4, 3, 3), generic(5, 5, 3)]
    solution = MPencil.solve_system(blocks)
    @test (solution.status, size(solution.values), size(solution.vectors)) == (:ok, (4, 30), (8, 30))
    for (block, part) in zip(blocks, MPencil.parts(blocks, solution.vectors)), k in 1:30
        value = solution.values[:, k]
        @test norm(part[:, k]) ≈ 1 && residual(block, value, part[:, k]) < 1e-13 * norm(value)
    end
    shares = [@test_logs(INCOMPLETE, MPencil.solve_system(blocks; share = (k, 2))) for k in 1:2]
    merged = MPencil.merge_system(blocks, shares)
    @test merged.status == :ok && merged.values ≈ solution.values
end

@testset "one block is a pencil, and a pair is a polynomial" begin
    @test MPencil.solve_system([EXAMPLES[1]]).values == MPencil.solve(EXAMPLES[1]).values
    circle = reshape([-25, 1, 1], 1, 1, 3) => [0 2 0; 0 0 2]
    lines = (Diagonal([3, 4]), zeros(2, 2), -I)
    @test MPencil.solve_system([circle, lines]).values ≈ [1 1 1 1; -4 -3 3 4; 3 4 4 3]
end

@testset "a system and a polynomial are refined, and have null spaces" begin
    circle = reshape([-25, 1, 1], 1, 1, 3) => [0 2 0; 0 0 2]
    blocks = [circle, (sparse(Diagonal([3, 4, 4])), zeros(3, 3), -I)]
    for guess in (nothing, [1, 1, 0.01, 0])
        refined = MPencil.refine_system(blocks, [1, 3.99, 3.01], guess)
        @test refined.values ≈ [1, 4, 3] && refined.vectors ≈ [1, 1, 0, 0]
    end
    one, two = MPencil.null_space_system(blocks, [1, 3, 4])
    @test abs.(one) ≈ [1] && two * two' ≈ Diagonal([0, 1, 1])
    @test size.(MPencil.null_space_system(blocks, [1, 0, 3])) == [(1, 0), (3, 1)]
    roots = ([2 0; 0 9], -I) => [0 2]
    @test MPencil.refine(roots, [1, 1.4]).values ≈ [1, sqrt(2)]
    @test abs.(MPencil.null_space(roots, [1, -3])) ≈ [0, 1]
    @test refuses(() -> MPencil.null_space_system(blocks, [3, 4]), DimensionMismatch, "must have length 3")
    @test refuses(() -> MPencil.refine_system(blocks, [1, 4, 3], [1, 0]), DimensionMismatch, "must have length 4")
end

@testset "a bad system is refused with the number of its block" begin
    good = generic(2, 2, 2)
    @test refuses(() -> MPencil.solve_system([]), ArgumentError, "at least one block")
    @test refuses(() -> MPencil.solve_system([good, generic(2, 2, 3)]), DimensionMismatch, "block 2 has 3 parameters")
    @test refuses(() -> MPencil.solve_system([good, good => [1 2]]), DimensionMismatch, "powers of block 2")
    @test refuses(() -> MPencil.solve_system([good, NaN .* good]), MPencilError, "block 2")
    @test refuses(() -> MPencil.solve_system(good, good), ArgumentError, "solve_system([block1")
    @test refuses(() -> MPencil.parts([good, good], zeros(3, 1)), DimensionMismatch, "4 columns")
end
