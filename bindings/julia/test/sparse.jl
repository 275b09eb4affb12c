# n masses on a string, and its tone that has k below it.
masses(n::Int) = spdiagm(-1 => fill(-1.0, n - 1), 0 => fill(2.0, n), 1 => fill(-1.0, n - 1))
tone(n::Int, k::Int) = 2 - 2cospi((k + 1) / (n + 1))

@testset "sparse matrices are not made dense" begin
    # The limit is half of one dense matrix.
    K, options = masses(1000), (wanted = 2, memory_limit = 8e6)
    s = MPencil.solve(K, -I; options...)
    @test s.values[2, :] ≈ tone.(1000, 0:1) && s.index == [0 1]
    @test cells(shown(s), 2)[end] == "index" && cells(shown(s), 4)[end] == "1"
    @test MPencil.solve_polynomial([K, -I], [0 1]; options...).values ≈ s.values
    @test MPencil.sweep([(K, -I)]; options...)[1].values ≈ s.values
    @test MPencil.solve(masses(2), -I).index === nothing
end

@testset "any sparse matrix serves, beside any other matrix" begin
    A = [2 1; 0 3]
    for given in (SparseMatrixCSC{Float32,Int32}(sparse(A)), sparse([2 0; 1 3])', view(sparse([A A]), :, 3:4))
        s = MPencil.solve(given, Any[-1 0; 0 -1])
        @test s.values ≈ [1 1; 2 3] && residual((A, -I(2)), s.values[:, 2], s.vectors[:, 2]) < 1e-14
    end
    @test MPencil.solve_system([[sparse([2im;][:, :]), -I] => [0 2]]).values[2, :] ≈ [-1 - im, 1 + im]
    @test MPencil.solve(spzeros(2, 2), Diagonal([1, 2])).multiplicity == [2]
    blocks = [sparse.(EXAMPLES[1])]
    @test MPencil.merge_system(blocks, [MPencil.solve_system(blocks)]).count == 6
    @test refuses(() -> MPencil.solve(sparse(A), ones(3, 3)), DimensionMismatch, "matrix 2 of A is 3 × 3")
    @test refuses(() -> MPencil.solve(sparse(A)), MPencilError, "two matrices or more")
    @test refuses(() -> MPencil.solve(sparse(A), sparse([1 NaN; 0 1])), MPencilError, "A1(1,2) is NaN")
end

@testset "modes are chosen by their indices or by a point" begin
    # λ2 + λ1 is a tone of the first string, and λ2 - λ1 one of the second, which is dense.
    blocks = [(masses(40), -I, -I), (Matrix(masses(6)), I, -I)]
    mode(i, j) = [tone(40, i) - tone(6, j), tone(40, i) + tone(6, j)] / 2
    for indices in ([(3, 1), (0, 2)], [3 0; 1 2])
        s = MPencil.solve_system(blocks; indices = indices)
        @test s.index == [3 0; 1 2] && s.values[2:3, :] ≈ [mode(3, 1) mode(0, 2)]
        @test size.(MPencil.parts(blocks, s.vectors)) == [(40, 2), (6, 2)]
    end
    @test MPencil.sweep_system([blocks]; indices = (4, 5))[1].values[2:3, 1] ≈ mode(4, 5)
    @test MPencil.solve(masses(40), -I; indices = 2:4).values[2, :] ≈ tone.(40, 2:4)
    @test MPencil.solve_system(blocks; wanted = 1, target = mode(5, 2) .+ 1e-3).index[:, 1] == [5, 2]
    for (indices, type, text) in (
        ([(0, 0, 0), (1, 1, 1)], DimensionMismatch, "a mode of indices has 3 numbers; it must have r = 2"),
        (0:3, DimensionMismatch, "has 4 numbers"),
        ([(0, 0), (1,)], ArgumentError, "r numbers for each mode"),
        ([], ArgumentError, "r numbers for each mode"),
        ((0, 0.5), ArgumentError, "an entry of indices is 0.5"),
        ((0, -1), MPencilError, "must not be negative"),
    )
        @test refuses(() -> MPencil.solve_system(blocks; indices = indices), type, text)
    end
end

@testset "skip_count silences its own doubt, and no other" begin
    damped, options = (masses(200), (0.5im - 1) * I), (wanted = 1, skip_count = true)
    s = @test_logs MPencil.solve(damped; options...)
    @test s.status == :incomplete && startswith(s.message, "nearer ones may exist")
    @test s.values[2, 1] ≈ tone(200, 0) / (1 - 0.5im)
    @test (@test_logs MPencil.sweep([damped, damped]; options...))[2].status == :incomplete
    steps = [damped, (masses(200), NaN * I)]
    @test (@test_logs INCOMPLETE MPencil.sweep(steps; options...))[2].status == :not_finite
    @test_logs INCOMPLETE MPencil.solve(EXAMPLES[1]; share = (1, 2), skip_count = true)
    too_large_to_count = [(masses(301), -I, (0.5im - 1) * I), (masses(10), I, (0.5im - 1) * I)]
    @test_logs (:warn, r"nearer ones may exist") MPencil.solve_system(too_large_to_count; wanted = 1)
end
