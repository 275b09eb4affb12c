@testset "every solver takes a box, and none passes on one of another length" begin
    A = EXAMPLES[1]
    all_of_them = MPencil.solve(A)
    solvers = Any[
        box -> MPencil.solve(A; box = box),
        box -> MPencil.solve(A .* (1 + 2im); box = box),
        box -> MPencil.solve(sparse.(A); box = box),
        box -> MPencil.solve_polynomial(A, [0 1 0; 0 0 1]; box = box),
        box -> MPencil.solve_system([A]; box = box),
        box -> MPencil.solve_batch([A, A]; box = box)[2],
        box -> MPencil.sweep([A, A]; box = box)[2],
        box -> MPencil.merge_shares(A, [all_of_them]; box = box),
        box -> MPencil.merge_system([A], [all_of_them]; box = box),
    ]
    for solver in solvers
        found = solver([(-Inf, 0), (-1, 1)])
        @test found.status == :ok && isreal(found.values) && found.values ≈ all_of_them.values[:, [1, 2, 5]]
    end
    others = Any[
        box -> MPencil.critical_points(generic(2, 2, 2); box = box),
        box -> MPencil.refine(A, [1, -1, 0]; box = box),
        box -> MPencil.refine_system([A], [1, -1, 0]; box = box),
    ]
    for solver in [solvers; others], box in ((0, 1), fill((0, 1), 3))
        @test refuses(() -> solver(box), DimensionMismatch, "; it must have r = 2")
    end
    @test MPencil.solve(A; box = ([-2, 0], [-1, 1]), certify = true).proved
end

@testset "one interval may stand alone, and its ends are inside" begin
    for box in ((2, 3), [2, 3], [(2, 3.0)])
        @test MPencil.solve(Diagonal(1:4), -I; box = box).values[2, :] ≈ [2, 3]
    end
end

@testset "a sparse pencil stays sparse with a box" begin
    n = 2000
    K = spdiagm(-1 => fill(-1, n - 1), 0 => fill(2, n), 1 => fill(-1, n - 1))
    inside = filter(value -> 1.01 < value < 1.02, 2 .- 2 .* cospi.((1:n) ./ (n + 1)))
    @test MPencil.solve(K, -I; box = (1.01, 1.02), memory_limit = 2e7).values[2, :] ≈ inside
end

@testset "a bad box is named" begin
    for (box, T, text) in (
        ([], ArgumentError, "a pair (low, high) for each parameter"),
        ([0 1; 0 1], ArgumentError, "a pair (low, high) for each parameter"),
        ([0, 1, 0, 1], ArgumentError, "a pair (low, high) for each parameter"),
        ([(0, 1), (0, 1, 2)], ArgumentError, "interval 2 of box is (0, 1, 2)"),
        ([(0, 1), (0, 1im)], ArgumentError, "two real numbers"),
        ([(0, 1), (0, NaN)], MPencilError, "NaN, for parameter 2"),
        ([(0, 1), (1, 0)], MPencilError, "reversed for parameter 2"),
    )
        @test refuses(() -> MPencil.solve(EXAMPLES[1]; box = box), T, text)
    end
end
