@testset "each block has its left vectors" begin
    blocks = [generic(4, 3, 3), generic(2, 2, 3)]
    for s in (MPencil.solve_system(blocks; vectors = :both), only(MPencil.sweep_system([blocks]; vectors = "both")))
        @test size(s.left_vectors) == (6, 12)
        for (block, Y) in zip(blocks, MPencil.left_parts(blocks, s.left_vectors)), k in 1:12
            value = s.values[:, k]
            @test norm(Y[:, k]) ≈ 1 && norm(Y[:, k]' * sum(value .* block)) < 1e-12 * norm(value)
        end
    end
    @test refuses(() -> MPencil.left_parts(blocks, zeros(5, 1)), DimensionMismatch, "the blocks have 6 rows")
    @test refuses(() -> MPencil.left_parts(blocks, nothing), ArgumentError, "vectors = :both")
end

@testset "only the vectors that are asked for are there" begin
    shape = found -> found === nothing ? nothing : size(found)
    for (box, count) in ((nothing, 6), ([(8, 9), (8, 9)], 0))
        right, left = (3, count), (4, count)
        for (vectors, shapes) in (:right => (right, nothing), :none => (nothing, nothing), :both => (right, left))
            s = MPencil.solve(EXAMPLES[1]; box = box, vectors = vectors)
            @test (shape(s.vectors), shape(s.left_vectors)) == shapes
        end
    end
end

@testset "a solution without vectors unpacks, prints and has branches" begin
    solution, full = MPencil.solve(EXAMPLES[2]; vectors = :none), MPencil.solve(EXAMPLES[2])
    values, vectors = solution
    @test values == full.values && vectors === nothing && shown(solution) == shown(full)
    @test refuses(() -> MPencil.parts([EXAMPLES[2]], vectors), ArgumentError, "vectors is nothing")
    times = -1:0.4:1
    @test MPencil.branches(MPencil.sweep((([t 0; 0 -t], -I) for t in times); vectors = :none)) ≈ [times -times]
end
