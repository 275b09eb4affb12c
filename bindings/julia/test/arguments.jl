@testset "a multiple of I takes its size from the other matrices" begin
    A = [2 1; 0 3]
    for s in (MPencil.solve(A, -I), MPencil.solve([A, -I]), MPencil.solve((A, -I)), MPencil.solve_batch([(A, -I)])[1])
        @test s.values ≈ [1 1; 2 3]
    end
    @test MPencil.solve(-I, A).values ≈ [1 1; 1/3 1/2]
    @test MPencil.solve(A, im * I).values ≈ [1 1; 2im 3im]
    @test MPencil.solve_polynomial([-4I, [1;][:, :]], [0 2]).values ≈ [1 1; -2 2]
    @test vec(MPencil.refine((A, -I), (1, 2.01)).values) ≈ [1, 2]
    @test MPencil.commutator(A, I) == kron(A, I(2)) - kron(I(2), A)
    @test refuses(() -> MPencil.solve(ones(3, 2), -I), DimensionMismatch, "Matrix(I, 3, 2)")
    @test refuses(() -> MPencil.solve(I, -I), ArgumentError, "no matrix that tells the size")
end

@testset "any array of numbers serves" begin
    A0, A1, A2 = EXAMPLES[1]
    expected = MPencil.solve(A0, A1, A2).values
    @test MPencil.solve(sparse(A0), Matrix{Any}(A1), big.(A2) .// 1).values ≈ expected
    @test MPencil.solve(Array{Any}(cat(A0, A1, A2; dims = 3))).values ≈ expected
    @test MPencil.h2_reduce(2, (1, 3, 2), 1.0) == MPencil.h2_reduce([2], [1, 3, 2], 1)
end

@testset "the answer of refine serves as its next guess" begin
    lambda, x = MPencil.refine(EXAMPLES[1], [1, -1.001, 0])
    @test MPencil.refine(EXAMPLES[1], lambda, x).values ≈ lambda
end

@testset "a wrong argument is named" begin
    A = EXAMPLES[1]
    for (action, text) in (
        (() -> MPencil.solve(), "no matrix"),
        (() -> MPencil.solve("pencil.txt"), "A is \"pencil.txt\"; it must be a vector or a tuple of matrices"),
        (() -> MPencil.solve(A[1], 2), "matrix 2 of A is 2; it must be a matrix"),
        (() -> MPencil.solve([1, 2], [3, 4]), "reshape(v, :, 1)"),
        (() -> MPencil.solve(A[1], A[2], :homotopy), "matrix 3 of A is :homotopy"),
        (() -> MPencil.solve([1 2], [3 missing]), "entry [1, 2] of matrix 2 of A is missing"),
        (() -> MPencil.solve(fill("1", 1, 1, 2)), "entry [1, 1, 1] of A is \"1\""),
        (() -> MPencil.solve_polynomial(A, [0, 1, 2]), "powers is a 3-element Vector"),
        (() -> MPencil.solve_polynomial(A, [0 1 0.5]), "an entry of powers is 0.5"),
        (() -> MPencil.solve_batch(A), "pencil 1 is a 4×3 Matrix"),
        (() -> MPencil.solve_batch(3), "pencils is 3"),
        (() -> MPencil.merge_shares(A, MPencil.solve(A)), "shares is a MPencil.Solution"),
        (() -> MPencil.merge_shares(A, [nothing, 1]), "share 2 is 1"),
        (() -> MPencil.refine(A, 1.5), "the eigenvalue (λ0 to λ2) is 1.5"),
        (() -> MPencil.refine(A, [1, 2, 3], "x"), "the eigenvector is \"x\""),
        (() -> MPencil.refine(A..., [1, 2, 3]), "refine([A0, A1, …], value[, vector]), but 4 arguments were given"),
        (() -> MPencil.solve(A)[1], "solution.values[:, k]"),
        (() -> MPencil.null_space(A), "but 1 argument was given"),
        (() -> MPencil.h2_reduce([1im], [1, 3, 2], 1), "entry [1] of the numerator is 0 + 1im; it must be a Real"),
        (() -> MPencil.h2_reduce([1], [1 3 2], 1), "the denominator is a 1×3 Matrix"),
        (() -> MPencil.h2_reduce([1], [1, 3, 2], 1.5), "order is 1.5; it must be a whole number"),
        (() -> MPencil.arma11(nothing), "the series is nothing"),
        (() -> MPencil.realize2([1, missing, 3, 4]), "entry [2] of the series is missing"),
        (() -> MPencil.kronecker_determinants(A; scaling = 1), "one of :orthogonal, :integer"),
        (() -> MPencil.kronecker_determinants(A; threads = 1), "kronecker_determinants has no keyword threads"),
        (() -> MPencil.commutator(A[1], A[2]; block = 11), "block is 11; it must be one of nothing, 12, 21"),
        (() -> MPencil.commuting_matrices(A; alpha = 1), "alpha is 1"),
        (() -> MPencil.transform(2, :Q), "kind is :Q; it must be one of :K, :H"),
        (() -> MPencil.decompose([1, 2], 0), "r is 0"),
    )
        @test refuses(action, ArgumentError, text)
    end
    @test refuses(() -> MPencil.solve(A[1]), MPencilError, "two matrices or more, but A has 1")
    @test refuses(() -> MPencil.solve_batch([A, A[1:2]]), DimensionMismatch, "pencil 2 is 4 × 3 × 2")
end

@testset "no argument of any function gives an error of Julia's own" begin
    A = EXAMPLES[1]
    for (f, arguments) in (
        MPencil.solve => A,
        MPencil.solve_polynomial => (A, [0 1 0; 0 0 1]),
        MPencil.solve_batch => ([A],),
        MPencil.merge_shares => (A, [nothing]),
        MPencil.refine => (A, [1, -1, 0], [1, 0, 0]),
        MPencil.null_space => (A, [1, -1, 0]),
        MPencil.h2_reduce => ([1], [1, 3, 2], 1),
        MPencil.h2_reduce => ([-1 0; 0 -2], [1, 1], [1 1], 0, 1),
        MPencil.h2_reduce => ((A = [-1 0; 0 -2], B = [1, 1], C = [1 1], D = 0, Ts = 0), 1),
        MPencil.collocation_points => (3, (0, 1)),
        MPencil.collocation_block => ((0, 1), ones(3, 3, 2), ones(2, 2, 2)),
        MPencil.collocation_tail => ([1, 2, 3],),
        MPencil.arma11 => ([1, 2, 4],),
        MPencil.arma => ([1, 2, 4], 1, 0),
        MPencil.plant_zeros => ([-1 0; 0 -2], [1, 1], [1 1], 0),
        MPencil.state_space => ([1], [1, 3, 2]),
        MPencil.delay_margins => (-1, -2),
        MPencil.realize2 => ([1, 2, 4, 3],),
        MPencil.commutator => A[1:2],
        MPencil.anticommutator => A[1:2],
        MPencil.operator_determinants => A,
        MPencil.kronecker_determinants => A,
        MPencil.commuting_matrices => A,
        MPencil.transform => (2, :K),
        MPencil.decompose => ([1, 2, 2, 4], 2),
    ), k in eachindex(arguments), wrong in ("text", missing, sin, [:a], Any[], NaN)
        given = Any[arguments...]
        given[k] = wrong
        @test_throws Union{ArgumentError,DimensionMismatch,MPencilError} f(given...)
    end
end

@testset "what cannot fit in memory is refused before it is allocated" begin
    # The entries are never read.
    blank(dims...) = Array{ComplexF64}(undef, dims)
    side = ceil(Int, (Sys.total_memory() / 16)^(1 / 4))
    for (action, text) in (
        (() -> MPencil.kronecker_determinants(blank(400, 400, 4)), "the Kronecker determinants would need"),
        (() -> MPencil.kronecker_determinants(blank(60, 60, 9)), "the Kronecker determinants would need"),
        (() -> MPencil.kronecker_determinants(blank(200, 2, 101)), "there would be"),
        (() -> MPencil.operator_determinants(blank(400, 400, 4)), "the operator determinants would need"),
        (() -> MPencil.commuting_matrices(blank(402, 400, 4)), "the commuting matrices would need"),
        (() -> MPencil.commutator(blank(side, side), blank(side, side)), "the commutator would need"),
        (() -> MPencil.transform(10^7, :SD), "the sparse matrix would need"),
        (() -> MPencil.solve(Diagonal(1:10^7), -I), "a dense copy of A would need"),
        (() -> MPencil.null_space(blank(1, 10^6, 2), [1, 1]), "the basis would need"),
    )
        @test refuses(action, MPencilError, "MPencilError(:too_large): " * text)
    end
end
